"""Piles off the ground beam's line bend the cap by their own head moments. The rule is ours."""

import numpy as np

from calc.sheets.pile_foundation.caps.reactions import Loading, Loadings
from calc.sheets.pile_foundation.caps.sections import Overhang, overhangs, section_name, section_of
from calc.sheets.pile_foundation.caps.strength import Placings, allowable_moment
from calc.sheets.pile_foundation.conditions.caps import CapShape
from calc.sheets.pile_foundation.lateral.response import Response
from calc.tracing.scope import Scope
from inputs.sheets.pile_foundation.lateral import DIRECTIONS, Direction


def _off_the_line(cap: CapShape, axis: Direction, overhang: Overhang) -> int:
    """The beam's width is not known, so its line is as wide as the column."""
    across: Direction = "y" if axis == "x" else "x"
    offsets = cap.spec.offsets(across)
    return sum(abs(offsets[i]) > cap.column[across].value / 2 for i in overhang.levers)


def _head_moment(x: Loading, axis: Direction, response: Response) -> float:
    """Nothing where the case does not act along the axis, or a couple already holds it."""
    if not x.case.seismic or x.case.direction not in (None, axis) or axis in x.load.moments:
        return 0
    return abs(response.of(x.load.column.pile, x.case.column, axis).M0.value)


def _allowed(cap: CapShape, axis: Direction, top: bool) -> float:
    s, bars = Scope.scratch(), getattr(cap.spec, f"{'top' if top else 'bars'}_{axis}")
    return allowable_moment(s, section_of(s, cap, axis, top, bars), "short")[1].value if bars else 0


def _doubt_along(
    s: Scope, cap: CapShape, axis: Direction, loadings: Loadings, response: Response
) -> None:
    """They sag one side of the cap and hog the other, and the earthquake comes both ways."""
    beyond = list(overhangs(Scope.scratch(), cap, axis, []))
    counts = [_off_the_line(cap, axis, overhang) for overhang in beyond]
    if not any(counts):
        return
    heads = [_head_moment(x, axis, response) for x in loadings.each]
    added, moments = np.outer(heads, counts).ravel(), Placings(loadings, beyond).moments
    for top in (False, True):
        own, Ma = -moments if top else moments, _allowed(cap, axis, top)
        whole = np.where(added > 0, own + added, -np.inf)
        worst = int(whole.argmax())
        fails_anyway = 0 < Ma < own.max()
        if whole[worst] > Ma and not fails_anyway:
            loading, side = divmod(worst, len(beyond))
            (s.part("top") if top else s).doubt(
                "doubt.cap_head_moments",
                section=section_name(cap, axis, top),
                case=loadings.each[loading].case.named,
                M=round(float(own[worst]), 1),
                count=counts[side],
                M0=round(heads[loading], 1),
                whole=round(float(whole[worst]), 1),
                Ma=round(Ma, 1),
                field=f"{'top' if top else 'bars'}_{axis}",
            )


def doubt_head_moments(s: Scope, cap: CapShape, short: Loadings, response: Response) -> None:
    for axis in DIRECTIONS:
        _doubt_along(s.member(axis), cap, axis, short, response)
