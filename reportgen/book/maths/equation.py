"""A step or a condition as broken lines, and those lines as SVG."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from markupsafe import Markup, escape

from calc.tracing import digits
from calc.tracing.expression import Constant, Symbol, symbols_in
from calc.tracing.items import Comparison, Step
from calc.tracing.printing import bare, formula_text
from reportgen import notation
from reportgen.book.maths import boxes
from reportgen.book.maths.boxes import SIZE, Box, Glyphs, Stroke
from reportgen.book.maths.setter import Atom, Atoms, Setter, joined

WIDTH = 618.0
_HANG = 1.3 * SIZE  # of a continued line, past its equals sign
_LINE_COST = 8
RELATIONS = {"<": "<", "<=": "≦", ">": ">", ">=": "≧"}


@dataclass(frozen=True)
class Spot:
    """Where a symbol stands in an equation."""

    symbol: Symbol
    x: str
    y: str
    width: str
    height: str


@dataclass
class Drawing:
    width: str
    height: str
    spoken: str
    marks: Markup = field(default_factory=Markup)
    spots: list[Spot] = field(default_factory=list)


def _px(length: float) -> str:
    return f"{length:.1f}".removesuffix(".0")


def break_lines(atoms: Atoms, width: float) -> list[Atoms]:
    """Breaks before operators, at the least bracket depth, into few and even lines."""
    ends = [0.0]
    for atom in atoms:
        ends.append(ends[-1] + atom.box.width)
    if ends[-1] <= width:
        return [atoms]
    stops = [i for i, atom in enumerate(atoms) if i and atom.penalty is not None] + [len(atoms)]
    best: dict[int, tuple[float, int]] = {0: (0, 0)}
    for stop in stops:
        penalty = (atoms[stop].penalty or 0) if stop < len(atoms) else 0

        def cost(start: int, stop: int = stop, penalty: float = penalty) -> float:
            spare = 1 - (ends[stop] - ends[start] + (_HANG if start else 0)) / width
            return (
                best[start][0]
                + _LINE_COST
                + penalty
                + (2 * spare**2 if spare >= 0 else 1e4 * (1 - spare))
            )

        start = min(best, key=cost)
        best[stop] = (cost(start), start)
    lines, stop = [], len(atoms)
    while stop:
        lines.append(atoms[best[stop][1] : stop])
        stop = best[stop][1]
    return lines[::-1]


def _equals() -> Atom:
    return Atom(boxes.operator("=", SIZE, 0.28))


def _value(text: str, unit: str) -> Atoms:
    return [Atom(boxes.pieces(notation.quantity(text, unit), SIZE))]


def _chain(name: Box, sides: list[Atoms]) -> list[Box]:
    """`name = side = side …`, with each side that starts a line under the first."""
    lines = [[name]]
    fresh = True
    for index, side in enumerate(sides):
        broken = break_lines([_equals(), *side], WIDTH - name.width)
        used = sum(box.width for box in lines[-1])
        fits = len(broken) == 1 and used + joined(broken[0]).width <= WIDTH
        if index and not (fits and (fresh or index == len(sides) - 1)):
            lines.append([Box(name.width)])
        lines[-1].append(joined(broken[0]))
        lines += [[Box(name.width + _HANG), joined(line)] for line in broken[1:]]
        fresh = len(broken) == 1
    return [boxes.row(line) for line in lines]


def _marks(
    box: Box, x: float, y: float, spots: list[Spot]
) -> Iterator[tuple[float, float, Glyphs | Stroke]]:
    if box.symbol:
        spots.append(
            Spot(
                box.symbol,
                _px(x),
                _px(y - box.ascent),
                _px(box.width),
                _px(box.ascent + box.descent),
            )
        )
    for dx, dy, inner in box.contents:
        if isinstance(inner, Box):
            yield from _marks(inner, x + dx, y + dy, spots)
        else:
            yield x + dx, y + dy, inner


def _drawn(lines: list[Box], spoken: str) -> Drawing:
    spots: list[Spot] = []
    texts, path, y = [], [], 1.5
    for line in lines:
        y += line.ascent
        for left, base, mark in _marks(line, 0.5, y, spots):
            if isinstance(mark, Stroke):
                first, *rest = (f"{_px(left + dx)} {_px(base + dy)}" for dx, dy in mark.points)
                path.append(f"M{first}{'C' if mark.curved else 'L'}{' '.join(rest)}")
            elif mark.text.strip():
                size = "" if mark.size == SIZE else f' font-size="{_px(mark.size)}"'
                style = ' font-style="italic"' if mark.italic else ""
                texts.append(
                    f'<text x="{_px(left)}" y="{_px(base)}"{size}{style}>{escape(mark.text)}</text>'
                )
        y += line.descent + 5
    if path:
        texts.append(f'<path d="{"".join(path)}" fill="none" stroke="#000" stroke-width="0.7"/>')
    width = max(line.width for line in lines) + 3
    return Drawing(_px(width), _px(y - 3), spoken, Markup("".join(texts)), spots)


def _name(symbol: Symbol) -> Box:
    return boxes.pieces(notation.symbol(symbol.notation), SIZE)


def spoken_value(symbol: Symbol) -> str:
    name, value = (
        notation.symbol(symbol.notation),
        notation.quantity(digits.shown(symbol), symbol.unit),
    )
    return f"{notation.as_plain(name)} = {notation.as_plain(value)}"


def draw_value(symbol: Symbol) -> Drawing:
    return _drawn(
        _chain(_name(symbol), [_value(digits.shown(symbol), symbol.unit)]), spoken_value(symbol)
    )


def draw_step(step: Step) -> Drawing:
    name = _name(step.symbol)
    room = WIDTH - name.width - 2.7 * SIZE
    sides = []
    renamed = isinstance(step.formula, Symbol) and step.formula.notation == step.symbol.notation
    if symbols_in(step.formula) and not renamed:
        sides.append(Setter(room).atoms(step.formula))
    if not isinstance(bare(step.arithmetic), Symbol | Constant):
        sides.append(Setter(room, step.operand_texts).atoms(step.arithmetic))
    sides.append(_value(step.printed, step.symbol.unit))
    working = f" = {formula_text(step.formula)} = {step.substituted} = "
    return _drawn(_chain(name, sides), spoken_value(step.symbol).replace(" = ", working, 1))


def draw_conditions(conditions: tuple[Comparison, ...]) -> Drawing:
    atoms: Atoms = []
    spoken = []
    for condition in conditions:
        left, unit, setter = condition.left, condition.left.unit, Setter(WIDTH)
        texts = digits.told_apart(left.value, condition.right_value)
        right = _value(digits.trimmed(texts[1]), unit)
        if symbols_in(condition.right):
            right = [*setter.atoms(condition.right), _equals(), *_value(texts[1], unit)]
        relation = RELATIONS[condition.relation]
        if atoms:
            atoms += [Atom(boxes.text(",", SIZE)), Atom(Box(SIZE), 0)]
        atoms += [
            *setter.atoms(left),
            _equals(),
            *_value(texts[0], unit),
            Atom(boxes.operator(relation, SIZE, 0.4)),
            *right,
        ]
        spoken.append(f"{texts[0]} {relation} {texts[1]}")
    return _drawn([joined(line) for line in break_lines(atoms, WIDTH - 80)], ", ".join(spoken))
