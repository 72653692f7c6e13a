"""The caps' shapes and weights, which the piles' forces and the group factor need."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calc.tracing.expression import Constant, Symbol, minimum
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS, SS7
from calc.tracing.tables import Entry
from inputs.loads.column import Column
from inputs.sheets.pile_foundation.caps import Cap
from inputs.sheets.pile_foundation.lateral import DIRECTIONS, Direction
from inputs.sheets.pile_foundation.sheet import PileFoundation
from inputs.text import Text

_WITH_SOIL, _CONCRETE = Constant(20, "kN/m3"), Constant(24, "kN/m3")
_WIDTHS = {"x": "caps.width_x", "y": "caps.width_y"}
_SPANS = {"x": "caps.span_x", "y": "caps.span_y"}
_SIDES = {"x": "caps.column_x", "y": "caps.column_y"}


@dataclass(frozen=True, eq=False)
class CapShape:
    mark: str
    spec: Cap
    count: Symbol
    spacing: Symbol | None  # the least
    edge: Symbol  # the least, from a pile's centre
    spans: Mapping[Direction, Symbol]  # between the outermost piles
    widths: Mapping[Direction, Symbol]
    column: Mapping[Direction, Symbol]
    depth: Symbol
    embedment: Symbol
    Fc: Symbol


def _shape(s: Scope, mark: str, cap: Cap) -> CapShape:
    layout = cap.origin("piles")
    edge = s.given("caps.edge", "e_F", cap) if cap.edge else None
    spans, widths, column = {}, {}, {}
    for axis in DIRECTIONS:
        span = max(cap.offsets(axis)) - min(cap.offsets(axis))
        spans[axis] = s.datum(_SPANS[axis], f"s_F{axis}", round(span, 1), "mm", layout)
        column[axis] = s.given(_SIDES[axis], f"c_F{axis}", cap.column, axis)
        if edge and not getattr(cap, f"width_{axis}"):
            widths[axis] = s.step(
                _WIDTHS[axis], f"B_F{axis}", spans[axis] + 2 * edge, "mm", MECHANICS
            )
        else:
            widths[axis] = s.given(_WIDTHS[axis], f"B_F{axis}", cap)
    if not edge or cap.width_x or cap.width_y:
        least = minimum(*(widths[axis] - spans[axis] for axis in DIRECTIONS)) / 2
        edge = s.step("caps.edge", "e_F", least, "mm", MECHANICS, key="least_edge")
    spacing = None
    if cap.least_spacing:
        pitch = round(cap.least_spacing, 1)
        spacing = s.datum("piles.spacing", "R_G", pitch, "mm", layout, key="least_spacing")
    return CapShape(
        mark, cap, s.datum("piles.per_cap", "n_G", cap.count, "", layout, key="piles"),
        spacing, edge, spans, widths, column, s.given("caps.depth", "h_F", cap),
        s.given("caps.embedment", "l_F", cap), s.given("section.Fc", "F_c", cap, key="cap_Fc"),
    )  # fmt: skip


def describe_caps(s: Scope, sheet: PileFoundation) -> dict[str, CapShape]:
    caps = {mark: _shape(s.member(mark).working(), mark, x) for mark, x in sheet.caps.items()}
    rows: list[list[Entry]] = [
        [
            *(("caps.mark", x.mark), x.count, x.spacing, *x.spans.values(), x.edge),
            *(*x.widths.values(), x.depth, x.embedment, *x.column.values(), x.Fc),
        ]
        for x in caps.values()
    ]
    if rows:
        s.page.table(Text("caps.table"), rows, Text("caps.table_note"))
    return caps


def cap_weight(s: Scope, cap: CapShape, head_depth: Symbol, pile: str) -> Symbol:
    """With the soil on it. One that stands out of the ground weighs as its concrete."""
    area, underside = cap.widths["x"] * cap.widths["y"], head_depth + cap.embedment
    buried = 1000 * head_depth.value + cap.embedment.value >= cap.depth.value
    weight = _WITH_SOIL * area * underside if buried else _CONCRETE * area * cap.depth
    note = Text("caps.on_pile", cap=cap.mark, pile=pile)
    source = SS7 if buried else MECHANICS
    own = s.member(cap.mark).member(pile)
    return own.step("loads.footing", "W_f", weight, "kN", source, note=note, decimals=1)


def weigh_caps(
    s: Scope, sheet: PileFoundation, caps: Mapping[str, CapShape], heads: Mapping[str, Symbol]
) -> None:
    """Gives a `footing` to each column that has a cap, and no weight of its own or in its force."""
    schedule = sheet.columns
    if not schedule or (schedule.export and schedule.export.holds_cap_weight):
        return
    bare: Sequence[Column] = [
        x for x in schedule.columns if x.cap in caps and "footing" not in x.model_fields_set
    ]
    if bare:
        s.page.say("caps.weighed")
    weights: dict[tuple[str, str], Symbol] = {}
    for column in bare:
        mark, pile = kind = column.cap or "", column.pile
        if kind not in weights:
            weights[kind] = cap_weight(s, caps[mark], heads[pile], pile)
        s.member(column.id).alias("footing", weights[kind])
