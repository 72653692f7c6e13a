"""The caps' shapes and weights, which the piles' forces and the group factor need."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from calc.tracing.expression import Constant, Symbol, minimum
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS, SS7
from inputs.loads.schedule import Schedule
from inputs.sheets.pile_foundation.caps import Cap
from inputs.sheets.pile_foundation.lateral import DIRECTIONS, Direction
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


def cap_shape(s: Scope, mark: str, cap: Cap) -> CapShape:
    layout = cap.origin("piles")
    edge = s.given("caps.edge", "e_F", cap) if cap.edge else None
    spans, widths, column = {}, {}, {}
    for axis in DIRECTIONS:
        span = max(cap.offsets(axis)) - min(cap.offsets(axis))
        spans[axis] = s.datum(_SPANS[axis], f"s_F{axis}", round(span, 1), "mm", layout)
        column[axis] = s.given(_SIDES[axis], f"c_F{axis}", cap.column, axis)
        if edge and not getattr(cap, f"width_{axis}"):
            width = spans[axis] + 2 * edge
            widths[axis] = s.step(_WIDTHS[axis], f"B_F{axis}", width, "mm", MECHANICS)
        else:
            widths[axis] = s.given(_WIDTHS[axis], f"B_F{axis}", cap)
    if not edge or cap.width_x or cap.width_y:
        least = minimum(*(widths[axis] - spans[axis] for axis in DIRECTIONS)) / 2
        edge = s.step("caps.edge", "e_F", least, "mm", MECHANICS, key="least_edge")
    spacing = None
    if cap.least_spacing:
        pitch = round(cap.least_spacing, 1)
        spacing = s.datum("piles.spacing", "R_G", pitch, "mm", layout, key="least_spacing")
    count = s.datum("piles.per_cap", "n_G", cap.count, "", layout, key="piles")
    depth, embedment = s.given("caps.depth", "h_F", cap), s.given("caps.embedment", "l_F", cap)
    Fc = s.given("section.Fc", "F_c", cap, key="cap_Fc")
    return CapShape(mark, cap, count, spacing, edge, spans, widths, column, depth, embedment, Fc)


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
    s: Scope, schedule: Schedule, caps: Mapping[str, CapShape], heads: Mapping[str, Symbol]
) -> dict[str, Symbol]:
    """By the id of each column that has a cap, and no weight of its own or in its force."""
    if schedule.export and schedule.export.holds_cap_weight:
        return {}
    weight = cache(lambda mark, pile: cap_weight(s, caps[mark], heads[pile], pile))
    bare = (x for x in schedule.columns if x.cap in caps and "footing" not in x.model_fields_set)
    return {x.id: weight(x.cap, x.pile) for x in bare}
