"""What the ground does not bear out of a bearing calculation. The limits are ours."""

from collections.abc import Sequence

from calc.ground.doubts import WELL_ABOVE
from calc.ground.model import HAIR, Profile, Slice, between
from calc.ground.slices import mean_between
from calc.sheets.pile_foundation.bearing.coefficients import Coefficients
from calc.sheets.pile_foundation.bearing.friction import Stretch, strength_of, why_none
from calc.sheets.pile_foundation.conditions.doubts import has_unit
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.expression import Symbol
from calc.tracing.scope import Scope
from inputs.sections.precast import Precast
from inputs.sections.steel_pipe import SteelPipe
from inputs.sheets.pile_foundation.bearing import ShaftFactors
from inputs.text import Text

_LIGHT_LOAD = 0.15  # of Ra: a full load in tf, read as kN, is about a tenth
_LIGHT_STRESS = 2  # N/mm², likewise, in a precast pile's concrete
_LIGHT_SHARE = 0.1  # of the allowable stress, in any other pile
_WIDEST_BELL = 2.2  # times the shaft
_DIAMETERS_BELOW = 3  # in which the ground must bear


def _doubt_tip_N(s: Scope, pile: PileType, k: Coefficients, N: Symbol, D: float) -> None:
    """A typed N, or one from a typed range, against the mean over the usual range.

    That is 4D above the tip and 1D below; 1D either way is usual too, unless the pile is driven.
    """
    tip, spec, means = pile.tip_depth.value, k.spec, []
    own_range = any(name.startswith(("above_tip", "below_tip")) for name in spec.model_fields_set)
    if spec.tip_N is None and (spec.is_certified or not own_range):
        return
    ranges = [(4.0, 1.0)] + [(1, 1)] * (pile.spec.method != "driven")
    if spec.is_certified and own_range:
        above, below = spec.above_tip_length or 0, spec.below_tip_length or 0
        ranges = [(spec.above_tip + above / D, spec.below_tip + below / D)]
        ranges += [(0, ranges[0][1])] if spec.below_tip_weight else []
    for above, below in ranges:
        top, bottom = tip - above * D - 1e-6, tip + below * D + 1e-6
        if pieces := [x for x in between(pile.profile.slices, top, bottom) if x.N]:
            means.append(mean_between(pieces, [x.N.value for x in pieces if x.N], top, bottom))
    if means and min(N.value, spec.tip_N_cap) > WELL_ABOVE * max(means):
        s.doubt("doubt.tip_N_high", pile=pile.id, typed=N, mean=round(max(means), 1))


def doubt_ground_below(s: Scope, pile: PileType, N: float, diameter: float) -> None:
    """The range lies mostly above the tip, so its mean can hide what is underneath."""
    tip = pile.tip_depth.value
    reach, slices = tip + _DIAMETERS_BELOW * diameter, pile.profile.slices
    if pile.spec.bearing.tip_N is None and (end := slices[-1].bottom).value < reach - HAIR:
        s.doubt("doubt.ground_ends", pile=pile.id, end=end, reach=round(reach, 2))
    for piece in between(slices, tip, reach):
        layer, depth = piece.layer.mark, max(piece.top_depth, tip)
        # A layer's typed N is a mean at best, and must not hide its own tests.
        base = min(piece.bottom.value, reach) if "N" in piece.layer.typed else depth
        tested = (x.N for x in pile.profile.tests if depth <= x.depth.value < base)
        least = min(filter(None, (piece.N, *tested)), key=lambda x: x.value, default=None)
        if piece.liquefies or piece.layer.soil in ("fill", "organic"):
            s.doubt("doubt.unfit_below", pile=pile.id, layer=layer, depth=depth)
        elif least and least.value < N / 2:
            s.doubt(
                "doubt.soft_below",
                N=least,
                design=round(N, 1),
                pile=pile.id,
                layer=layer,
                depth=depth,
            )


def doubt_tip(s: Scope, pile: PileType, k: Coefficients, N: Sequence[Symbol], D: Symbol) -> None:
    """`N` is the mean near the tip, and the design value."""
    pipe = isinstance(pile.segments[-1].c.section, SteelPipe)
    if pipe and k.spec.plug_ratio is None and not k.spec.is_certified:
        s.doubt("doubt.open_tip", pile=pile.id)
    if not k.spec.is_certified and D.value > _WIDEST_BELL * pile.segments[-1].outside.value:
        s.doubt("doubt.bell_wide", pile=pile.id, tip=D.value)
    _doubt_tip_N(s, pile, k, N[0], D.value / 1000)
    doubt_ground_below(s, pile, N[1].value, D.value / 1000)


def borne(
    k: Coefficients, profile: Profile, piece: Slice, own: ShaftFactors | None = None
) -> float:
    """The most friction, in kN/m². Clay whose qu is not known is allowed 25·N, and at least 50."""
    layer, N = piece.layer, piece.N.value if piece.N else 0
    if layer.soil == "clay" and not why_none(profile, piece):
        return k.stress("clay", strength_of(profile, piece), own)
    as_clay, as_sand = k.stress("clay", max(25 * N, 50), own), k.stress("sand", N, own)
    if layer.soil in ("sand", "gravel"):
        return as_sand
    return as_clay if layer.soil == "clay" else max(as_clay, as_sand)


def _doubt_typed(s: Scope, pile: PileType, k: Coefficients, stretch: Stretch) -> None:
    profile, own = pile.profile, s.part(f"friction{stretch.mark}")
    pieces = between(profile.slices, stretch.top, stretch.bottom)
    where = {"pile": pile.id, "top": stretch.top, "bottom": stretch.bottom}
    for piece, layer in ((piece, piece.layer) for piece in pieces):
        if piece.liquefies or layer.soil in ("organic", "fill"):
            own.doubt("doubt.unfit_friction", key="unfit", layer=layer.mark, **where)

    known = [piece for piece in pieces if piece.N or "qu" in piece.layer.typed]
    if known and stretch.used:
        typed = k.stress(stretch.soil, stretch.used.value)
        mean = mean_between(
            known, [borne(k, profile, x) for x in known], stretch.top, stretch.bottom
        )
        if typed > WELL_ABOVE * mean:
            sizes = {"typed": round(typed, 1), "mean": round(mean, 1)}
            own.doubt("doubt.friction_high", key="high", **sizes, **where)


def doubt_friction(s: Scope, pile: PileType, k: Coefficients, stretches: Sequence[Stretch]) -> None:
    counted = [x for x in stretches if x.used and x.used.value]
    for stretch in counted:
        if stretch.ends:
            _doubt_typed(s, pile, k, stretch)
    if counted:
        highest = min(stretch.top for stretch in counted)
        for piece in between(pile.profile.slices, highest, pile.tip_depth.value)[::-1]:
            if piece.liquefies and piece.top_depth > highest + HAIR:
                layer, depth = piece.layer, round(piece.bottom.value + 0.00049, 3)
                s.doubt("doubt.friction_floats", pile=pile.id, layer=layer.mark, depth=depth)
    if lacking := [x.mark for x in stretches if x.basis.key == "bearing.none_without_qu"]:
        s.page.remark(Text("bearing.without_qu", pile=pile.id, layers=lacking))


def _lightly_stressed(pile: PileType, N: Symbol) -> bool:
    c = pile.segments[0].c
    share = _LIGHT_SHARE * c.allowable["long"].compression.value
    return 1000 * N.value / c.Ae.value < (
        _LIGHT_STRESS if isinstance(c.section, Precast) else share
    )


def doubt_tonnes(s: Scope, piles: Sequence[PileType], bearing: Sequence[Symbol]) -> None:
    pairs = [(pile.loads.greatest("long").N, Ra) for pile, Ra in zip(piles, bearing, strict=True)]
    light = (_lightly_stressed(pile, N) for pile, (N, _) in zip(piles, pairs, strict=True))
    if all(light) and all(
        0 < N.value < _LIGHT_LOAD * Ra.value and not has_unit(N) for N, Ra in pairs
    ):
        s.doubt("doubt.light_loads", N=pairs[0][0], Ra=pairs[0][1])
