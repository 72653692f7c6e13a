"""What the checks of a cap leave out, where it would decide the result. Most limits are ours."""

from collections.abc import Iterator

import numpy as np

from calc.footing.strength import allowable_moment, head_punching
from calc.foundation.nearby import Nearby
from calc.sheets.pile_foundation.caps.method import (
    Way,
    bars_field,
    cap_section,
    head_forces,
    section_name,
)
from calc.sheets.pile_foundation.caps.reactions import Loading
from calc.sheets.pile_foundation.caps.solve import Caps, CheckedCap
from calc.sheets.pile_foundation.conditions.caps import CapShape
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.ground_beams.method import CENTRED, centroid
from calc.sheets.pile_foundation.lateral.response import Response
from calc.tracing.causes import one_cause
from calc.tracing.expression import unnamed
from calc.tracing.items import Declared
from calc.tracing.recipes import value_in
from calc.tracing.scope import Scope
from inputs.loads.doubts import listed
from inputs.loads.grid_lines import ACROSS, Axis
from inputs.sections.bars import LEAST_PITCH
from inputs.sections.precast import TERMS
from inputs.sheets.pile_foundation.sheet import PileFoundation

_BEYOND_CAST_PILE = 200  # mm from its face
_LEAST_LEVER = 0.2  # of the concrete above the heads
_CONCRETE = 24e-9  # kN/mm³
_MOSTLY_SOIL = 2  # times the concrete's weight


class CapDoubt(Declared):
    MISSING = "doubt.cap_missing"
    UNUSED = "doubt.cap_unused"
    OVERLAP = "doubt.caps_overlap"
    SHIFTED = "doubt.cap_shifted"
    SPACING = "doubt.cap_spacing"
    EDGE = "doubt.cap_edge"
    COLUMN = "doubt.cap_column"
    LEVER = "doubt.cap_lever"
    BURIED = "doubt.cap_buried"
    MOMENT = "doubt.cap_moment", "cap_moment_*"  # a released key, which `no_couple_*` covers
    THIN = "doubt.cap_thin"
    CROWDED = "doubt.cap_crowded"
    FACE = "doubt.cap_face"
    UPLIFT = "doubt.cap_uplift"
    HEAD_MOMENTS = "doubt.cap_head_moments"


def least_spacing(pile: PileType) -> float:
    """The usual one, in diameters."""
    return 2.5 if pile.spec.method == "driven" else 2


def _overlapping(sheet: PileFoundation) -> Iterator[str]:
    placed = [
        (column.id, 1000 * column.x + cap.centre[0], 1000 * column.y + cap.centre[1], *cap.widths)
        for column in (sheet.columns.columns if sheet.columns else ())
        if (cap := sheet.cap_of(column)) and column.x is not None and column.y is not None
    ]
    if not placed:
        return
    plans = np.array([row[1:] for row in placed])
    nearby, widest = Nearby(plans[:, :2]), plans[:, 2:].max()
    x, y, width, breadth = plans.T
    for index in range(len(plans)):
        near = nearby.after(index, widest)
        for at, size in ((y, breadth), (x, width)):
            near = near[np.abs(at[near] - at[index]) - (size[near] + size[index]) / 2 < -1]
        if near.size:
            yield f"{placed[index][0]}–{placed[near[0]][0]}"


def _shifted(sheet: PileFoundation) -> Iterator[str]:
    """A typed eccentricity reaches the beams. The cap is checked as its own layout places it."""
    typed = sheet.ground_beams.eccentricity if sheet.ground_beams else {}
    for column in sheet.columns.columns if sheet.columns else ():
        if (cap := sheet.cap_of(column)) and (offset := typed.get(column.id)):
            for axis in (axis for axis in ACROSS if axis in offset.model_fields_set):
                e, own = getattr(offset, axis), -centroid(cap, axis)
                central = cap.count == 1 and abs(own) <= CENTRED
                if abs(e - own) > (getattr(cap.column, axis) / 2 if central else CENTRED):
                    yield column.id
                    break


def _layout(s: Scope, x: CheckedCap) -> None:
    cap, piles = x.cap, x.piles
    least = round(max(least_spacing(p) * p.D.value for p in piles), 1)
    if cap.spacing and cap.spacing.value < least:
        s.doubt(CapDoubt.SPACING, cap=cap.mark, spacing=cap.spacing.value, least=least)
    cast = all(pile.spec.method == "cast_in_place" for pile in piles)
    edge = least / 4 + _BEYOND_CAST_PILE if cast else least / 2
    if cap.edge.value < edge - 0.1:
        s.doubt(CapDoubt.EDGE, cap=cap.mark, edge=round(cap.edge.value, 1), least=edge)
    for axis, centre in zip(ACROSS, cap.spec.centre, strict=True):
        if cap.column[axis].value + 2 * abs(centre) > cap.widths[axis].value + 0.1:
            s.doubt(CapDoubt.COLUMN, cap=cap.mark, axis=axis.upper())


def _place(s: Scope, sheet: PileFoundation, x: CheckedCap) -> None:
    """Against its beams, and the soil on it."""
    cap, beams = x.cap, sheet.ground_beams
    above = cap.depth.value - cap.embedment.value
    if beams and sheet.lateral and beams.lever < _LEAST_LEVER * above:
        s.doubt(CapDoubt.LEVER, cap=cap.mark, lever=beams.lever, above=above)
    concrete = _CONCRETE * cap.widths["x"].value * cap.widths["y"].value * cap.depth.value
    for load, _ in x.loads:
        weight = load.footing
        estimated = weight and load.is_weight_estimated and weight.value > _MOSTLY_SOIL * concrete
        if weight and estimated and load.least.value * load.count.value < weight.value - concrete:
            sizes = {"weight": weight, "concrete": round(concrete, 1)}
            s.doubt(CapDoubt.BURIED, cap=cap.mark, column=load.column.id, **sizes)


def _cover(s: Scope, x: CheckedCap) -> None:
    """Without a `head_joint`, nothing else looks at the concrete over the head."""
    cap = x.cap
    for pile in x.piles:
        if pile.spec.head_joint or cap.spec.is_under_column(pile.D.value):
            continue
        for term, loadings in x.loaded.items():
            N = loadings.values[[own.load.column.pile == pile.id for own in loadings.each]].max()
            stress = head_punching(unnamed("kN", float(N)), pile.D, cap.depth - cap.embedment)
            if (tau := value_in(stress, "N/mm2")) > x.fs[term].value:
                s.doubt(CapDoubt.THIN, cap=cap.mark, pile=pile.id, tau=round(tau, 2), fs=x.fs[term])


def _face(x: CheckedCap, axis: Axis) -> float:
    """The offset beyond which a pile may come to stand outside the column."""
    return x.cap.column[axis].value / 2 - (x.error.value if x.error else 0)


def _section(s: Scope, x: CheckedCap, way: Way) -> None:
    """A pile whose centre is just inside the column's face still has nearly half of it outside."""
    cap, bottom, D = x.cap, way.sections[0], max(pile.D.value for pile in x.piles)
    where = {"cap": cap.mark, "axis": way.axis.upper()}
    if (pitch := bottom.b.value / bottom.count.value) < LEAST_PITCH * bottom.size:
        s.doubt(CapDoubt.CROWDED, **where, pitch=round(pitch, 1), size=bottom.size)
    for side in (1, -1):
        beyond = side * np.array(cap.spec.offsets(way.axis)) - _face(x, way.axis)
        shares = np.where(beyond > 0.05, 1, np.clip(beyond / D + 0.5, 0, 1))
        for term in TERMS if ((shares > 0) & (shares < 1)).any() else ():
            force = float((x.loaded[term].values * shares).sum(axis=1).max())
            if (tau := 1000 * force / (bottom.b.value * bottom.j.value)) > x.fs[term].value:
                s.doubt(CapDoubt.FACE, **where, tau=round(tau, 2), fs=x.fs[term])
    if way.hogging > 0 and not way.sections[-1].top:
        with one_cause(s):
            s.doubt(CapDoubt.UPLIFT, **where, M=round(way.hogging, 1), field=f"top_{way.axis}")


def _head_moment(x: Loading, axis: Axis, response: Response) -> float:
    """Nothing where the case does not act along the axis, or a couple already holds it."""
    head = None if axis in x.moments else head_forces(x, axis, response)
    return abs(head.M0.value) if head else 0


def _allowed(cap: CapShape, axis: Axis, top: bool) -> float:
    if getattr(cap.spec, bars_field(axis, top)) is None:
        return 0
    s = Scope.scratch()
    _, Ma = allowable_moment(s, cap_section(s, cap, axis, top), "short")
    return Ma.value


def _head_moments(s: Scope, x: CheckedCap, way: Way, response: Response) -> None:
    """Piles off the ground beam's line, taken as wide as the column, bend the cap by their own.

    They sag one side of the cap and hog the other, and the force comes both ways.
    """
    cap, axis, loadings = x.cap, way.axis, x.loaded["short"].each
    offsets, half = cap.spec.offsets(ACROSS[axis]), _face(x, ACROSS[axis])
    counts = [sum(abs(offsets[i]) > half for i in side) for side in way.overhangs]
    if not any(counts):
        return
    heads = [_head_moment(loading, axis, response) for loading in loadings]
    added, moments = np.outer(heads, counts).ravel(), way.placed["short"].moments
    for top in (False, True):
        own, Ma = -moments if top else moments, _allowed(cap, axis, top)
        whole = np.where(added > 0, own + added, -np.inf)
        worst = int(whole.argmax())
        fails_anyway = 0 < Ma < own.max()
        if whole[worst] > Ma and not fails_anyway:
            loading, side = divmod(worst, len(counts))
            sizes = {"M": own[worst], "M0": heads[loading], "whole": whole[worst], "Ma": Ma}
            # Bars that are missing are one cause in every cap; too few are each cap's own.
            with one_cause(s, top, cap.mark if Ma else ""):
                (s.part("top") if top else s).doubt(
                    CapDoubt.HEAD_MOMENTS,
                    section=section_name(cap, axis, top),
                    case=loadings[loading].case.named,
                    count=counts[side],
                    field=bars_field(axis, top),
                    **{name: round(float(size), 1) for name, size in sizes.items()},
                )


def doubt_caps(s: Scope, caps: Caps | None) -> None:
    if caps is None:
        return
    sheet = caps.sheet
    columns = sheet.columns.columns if sheet.columns else ()
    if bare := [column.id for column in columns if not column.cap]:
        s.doubt(CapDoubt.MISSING, columns=listed(bare))
    if unused := [mark for mark in sheet.caps if all(x.cap != mark for x in columns)]:
        s.doubt(CapDoubt.UNUSED, caps=listed(unused))
    if pairs := list(_overlapping(sheet)):
        s.doubt(CapDoubt.OVERLAP, columns=listed(pairs))
    if shifted := list(_shifted(sheet)):
        s.doubt(CapDoubt.SHIFTED, columns=listed(shifted))
    for x in caps.each:
        own = s.member(x.cap.mark)
        _layout(own, x)
        _place(own, sheet, x)
        _cover(own, x)
        for way in x.ways:
            _section(own.member(way.axis), x, way)
        if caps.response and (sheet.ground_beams or sheet.schedule_holds_bend_back):
            for way in x.ways:
                _head_moments(own.member(way.axis), x, way, caps.response)
