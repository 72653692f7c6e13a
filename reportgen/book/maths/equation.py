"""A step or a condition as lines that fit the page."""

from calc.tracing import digits
from calc.tracing.expression import Constant, Expr, Measure, Operation, Symbol, symbols_in
from calc.tracing.items import Comparison, Step
from calc.tracing.printing import bare, formula_text
from reportgen.book.maths import boxes
from reportgen.book.maths.boxes import SIZE, Box
from reportgen.book.maths.drawing import Drawing
from reportgen.book.maths.setter import Atom, Atoms, Setter, joined
from reportgen.language import notation

WIDTH = 618.0
_HANG = 1.3 * SIZE  # of a continued line, past its equals sign
_LINE_COST = 8
RELATIONS = {"<": "<", "<=": "≦", ">": ">", ">=": "≧", "==": "=", "!=": "≠"}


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
        signed = (
            [_equals(), *side] if index or name.width else side
        )  # a side of a check has no name
        broken = break_lines(signed, WIDTH - name.width)
        used = sum(box.width for box in lines[-1])
        first = joined(broken[0])
        fits = len(broken) == 1 and used + first.width <= WIDTH
        if index and not (fits and (fresh or index == len(sides) - 1)):
            lines.append([Box(name.width)])
        lines[-1].append(first)
        lines += [[Box(name.width + _HANG), joined(line)] for line in broken[1:]]
        fresh = len(broken) == 1
    return [boxes.row(line) for line in lines]


def _name(symbol: Symbol) -> Box:
    return boxes.pieces(notation.symbol(symbol.notation), SIZE)


def spoken_value(symbol: Symbol) -> str:
    name, value = (
        notation.symbol(symbol.notation),
        notation.quantity(digits.shown(symbol), symbol.unit),
    )
    return f"{notation.as_plain(name)} = {notation.as_plain(value)}".removeprefix(" = ")


def draw_value(symbol: Symbol) -> Drawing:
    return Drawing.of(
        _chain(_name(symbol), [_value(digits.shown(symbol), symbol.unit)]), spoken_value(symbol)
    )


def _has_measure(expr: Expr) -> bool:
    if isinstance(expr, Operation):
        return any(map(_has_measure, expr.operands))
    return isinstance(expr, Measure)


def _named(expr: Expr) -> Atoms:
    """What goes before a value in a condition. A side worked on a line of its own has no name."""
    if isinstance(expr, Symbol) and not expr.notation:
        return []
    return [*Setter(WIDTH).atoms(expr), _equals()]


def draw_step(step: Step) -> Drawing:
    name = _name(step.symbol)
    room = WIDTH - name.width - 2.7 * SIZE
    sides = []
    renamed = isinstance(step.formula, Symbol) and step.formula.notation == step.symbol.notation
    if (symbols_in(step.formula) or _has_measure(step.formula)) and not renamed:
        sides.append(Setter(room).atoms(step.formula))
    if not isinstance(bare(step.arithmetic), Symbol | Constant):
        sides.append(Setter(room, step.operand_texts).atoms(step.arithmetic))
    sides.append(_value(step.printed, step.symbol.unit))
    working = f" = {formula_text(step.formula)} = {step.substituted} = "
    spoken = ("" if step.symbol.notation else " = ") + spoken_value(step.symbol)
    return Drawing.of(_chain(name, sides), spoken.replace(" = ", working, 1).removeprefix(" = "))


def draw_conditions(conditions: tuple[Comparison, ...]) -> Drawing:
    atoms: Atoms = []
    spoken = []
    for condition in conditions:
        left, unit = condition.left, condition.left.unit
        texts = digits.told_apart(left.value, condition.right_value)
        right = _value(digits.trimmed(texts[1]), unit)
        if symbols_in(condition.right):
            right = [*_named(condition.right), *_value(texts[1], unit)]
        relation = RELATIONS[condition.relation]
        if atoms:
            atoms += [Atom(boxes.text(",", SIZE)), Atom(Box(SIZE), 0)]
        atoms += [
            *_named(left),
            *_value(texts[0], unit),
            Atom(boxes.operator(relation, SIZE, 0.4)),
            *right,
        ]
        spoken.append(f"{texts[0]} {relation} {texts[1]}")
    return Drawing.of([joined(line) for line in break_lines(atoms, WIDTH - 80)], ", ".join(spoken))
