"""What the ground does not bear out of a bearing calculation. The limits are ours."""

from collections.abc import Sequence

from calc.ground.model import HAIR, Slice, between
from calc.ground.slices import mean_between
from calc.ground.slips import WELL_ABOVE
from calc.sheets.pile_foundation.bearing.coefficients import Coefficients
from calc.sheets.pile_foundation.bearing.friction import Stretch, strength_of, why_none
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.expression import Symbol
from calc.tracing.lineage import lineage
from calc.tracing.trace import Scope
from inputs.ground.soil_names import Soil
from inputs.reading import scalars
from inputs.text import Text

_LIGHT_LOAD = 0.15  # of Ra: a full load in tf, read as kN, is about a tenth


def _has_unit(force: Symbol) -> bool:
    typed = (x.origin.typed for x in lineage([force]) if x.origin and x.unit == "kN")
    return any(scalars.number_and_unit(text)[1] for text in typed if text)


_LIGHT_STRESS = 2  # N/mm², likewise, in the pile's concrete
_DIAMETERS_BELOW = 3  # in which the ground must bear


def doubt_tip_N(s: Scope, pile: PileType, k: Coefficients, N: Symbol, D: float) -> None:
    """A typed N, or one from a typed range, against the mean over the usual range.

    That is 4D above the tip and 1D below; 1D either way is usual too, unless the pile is driven.
    """
    tip, spec, means = pile.tip_depth.value, k.spec, []
    own_range = bool({"above_tip", "below_tip"} & spec.model_fields_set)
    if spec.tip_N is None and (spec.is_certified or not own_range):
        return
    ranges = [(4.0, 1.0)] + [(1, 1)] * (pile.spec.method != "driven")
    if spec.is_certified and own_range:
        ranges = [(spec.above_tip, spec.below_tip)]
    for above, below in ranges:
        top, bottom = tip - above * D - 1e-6, tip + below * D + 1e-6
        if pieces := [x for x in between(pile.profile.slices, top, bottom) if x.N]:
            means.append(mean_between(pieces, [x.N.value for x in pieces if x.N], top, bottom))
    if means and min(N.value, spec.tip_N_cap) > WELL_ABOVE * max(means):
        s.doubt("doubt.tip_N_high", pile=pile.id, typed=N, mean=round(max(means), 1))


def doubt_ground_below(s: Scope, pile: PileType, N: Symbol, diameter: Symbol) -> None:
    """The range lies mostly above the tip, so its mean can hide what is underneath."""
    tip = pile.tip_depth.value
    reach, slices = tip + _DIAMETERS_BELOW * diameter.value / 1000, pile.profile.slices
    if pile.spec.bearing.tip_N is None and (end := slices[-1].bottom).value < reach - HAIR:
        s.doubt("doubt.ground_ends", pile=pile.id, end=end, reach=round(reach, 2))
    for piece in between(slices, tip, reach):
        layer, depth = piece.layer.mark, max(piece.top_depth, tip)
        if piece.layer.liquefiable or piece.layer.soil in ("fill", "organic"):
            s.doubt("doubt.unfit_below", pile=pile.id, layer=layer, depth=depth)
        elif piece.N and piece.N.value < N.value / 2:
            s.doubt("doubt.soft_below", N=piece.N, design=N, pile=pile.id, layer=layer, depth=depth)


def _doubt_typed(s: Scope, pile: PileType, k: Coefficients, stretch: Stretch) -> None:
    profile, own = pile.profile, s.part(f"friction{stretch.mark}")
    pieces = between(profile.slices, stretch.top, stretch.bottom)
    where = {"pile": pile.id, "top": stretch.top, "bottom": stretch.bottom}
    for layer in (piece.layer for piece in pieces):
        if layer.liquefiable or layer.soil in ("organic", "fill"):
            own.doubt("doubt.unfit_friction", key="unfit", layer=layer.mark, **where)

    def stress(soil: Soil, strength: float) -> float:
        factor, cap = ("gamma", "qu_cap") if soil == "clay" else ("beta", "sand_N_cap")
        return k.value(factor) * min(strength, k.value(cap))

    def borne(piece: Slice) -> float:
        """Clay whose qu is not known is allowed 25·N, twice the usual, and at least 50."""
        layer, N = piece.layer, piece.N.value if piece.N else 0
        if layer.soil == "clay" and not why_none(profile, piece):
            return stress("clay", strength_of(profile, piece))
        as_clay = stress("clay", max(25 * N, 50))
        if layer.soil in ("sand", "gravel"):
            return stress("sand", N)
        return as_clay if layer.soil == "clay" else max(as_clay, stress("sand", N))

    known = [piece for piece in pieces if piece.N or "qu" in piece.layer.typed]
    if known and stretch.used:
        typed = stress(stretch.soil, stretch.used.value)
        mean = mean_between(known, [borne(x) for x in known], stretch.top, stretch.bottom)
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
        for layer in between(pile.profile.layers, highest, pile.tip_depth.value)[::-1]:
            if layer.liquefiable and layer.top_depth > highest + HAIR:
                depth = layer.bottom.value
                s.doubt("doubt.friction_floats", pile=pile.id, layer=layer.mark, depth=depth)
    if lacking := [x.mark for x in stretches if x.basis.key == "bearing.none_without_qu"]:
        s.remark(Text("bearing.without_qu", pile=pile.id, layers=lacking))


def doubt_tonnes(s: Scope, piles: Sequence[PileType], bearing: Sequence[Symbol]) -> None:
    pairs = [(pile.loads.greatest("long").N, Ra) for pile, Ra in zip(piles, bearing, strict=True)]
    stresses = (
        1000 * N.value / pile.segments[0].c.Ae.value
        for pile, (N, _) in zip(piles, pairs, strict=True)
    )
    if max(stresses) < _LIGHT_STRESS and all(
        0 < N.value < _LIGHT_LOAD * Ra.value and not _has_unit(N) for N, Ra in pairs
    ):
        s.doubt("doubt.light_loads", N=pairs[0][0], Ra=pairs[0][1])
