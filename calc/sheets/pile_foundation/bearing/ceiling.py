"""The most that the ground could give a pile whose capacity is typed. The values are ours."""

import math

from calc.ground.doubts import WELL_ABOVE
from calc.ground.model import Slice, between
from calc.sheets.pile_foundation.bearing.coefficients import Coefficients, typed_alphas
from calc.sheets.pile_foundation.bearing.solve import Borne
from calc.sheets.pile_foundation.bearing.tip_ground import mean_around, slice_at_tip, tip_diameter
from calc.sheets.pile_foundation.conditions.piles import PileType
from inputs.sections.steel_pipe import SteelPipe
from inputs.sheets.pile_foundation.bearing import ShaftFactors

_BULB_ALPHA, _WING_ALPHA = 500, 300
_WING = 2.5  # times a steel pipe's diameter
_KAPPA = 100  # on N·Ap, the ultimate pull of a wing or a bell
_NODULAR = {"sand": (30, 5.5), "clay": (20, 0.7)}  # a + b·N and a + b·qu, in kN/m²
_QU_PER_N, _LEAST_QU = 25, 50  # kN/m², of clay whose qu is not known
_PULLED = 0.8  # of the friction in pushing


def _stress(k: Coefficients, piece: Slice) -> float:
    """In kN/m². A strength that is not known is taken at its cap."""
    soil, N = piece.layer.soil, piece.N.value if piece.N else math.inf
    typed, spec = piece.layer.typed.get("qu"), k.spec
    qu = typed.value if typed else max(_QU_PER_N * N, _LEAST_QU)
    factors = (spec, *spec.by_segment.values())

    def as_soil(clay: bool) -> float:
        names = [x for x in ShaftFactors.model_fields if x.startswith("gamma") == clay]
        if any(getattr(spec, name) is not None for name in names):
            own = (k.stress("clay", qu, x) if clay else k.stress("sand", N, x) for x in factors)
            return WELL_ABOVE * max(own)
        a, b = _NODULAR["clay" if clay else "sand"]
        return a + b * (min(qu, spec.qu_cap) if clay else min(N, spec.sand_N_cap))

    if soil in ("sand", "gravel", "clay"):
        return as_soil(soil == "clay")
    return max(as_soil(True), as_soil(False))


def _friction(pile: PileType, k: Coefficients, shaken: bool) -> float:
    """In kN. Ground that settles gives none; nor, when shaken, does any over what liquefies."""
    head, slices = pile.head_depth.value, pile.profile.slices
    along = between(slices, head, pile.tip_depth.value)
    liquid = (x.bottom.value for x in along if shaken and x.liquefies)
    top = max(k.spec.friction_from or 0, pile.profile.ground.consolidating_to or 0, *liquid)
    return sum(
        _stress(k, piece)
        * piece.overlap(max(head + x.top, top), head + x.bottom)
        * (math.pi * x.outside.value / 1000)
        for x in pile.segments
        for piece in along
    )


def _tip(pile: PileType) -> tuple[float, float]:
    """The ultimate push and pull, in kN. They have no bound where they need an unknown N."""
    spec, last, piece = pile.spec.bearing, pile.segments[-1], slice_at_tip(pile)
    blows = [mean_around(pile), piece.N.value] if piece and piece.N else [spec.tip_N]
    known = [min(N, spec.tip_N_cap) for N in blows if N is not None]
    D, alpha, pipe = tip_diameter(pile), typed_alphas(spec), isinstance(last.c.section, SteelPipe)
    winged = pipe and not spec.tip_diameter
    unit = max(known, default=math.inf) * math.pi / 4 * (_WING * D if winged else D) ** 2
    push = WELL_ABOVE * max(alpha) if alpha else _WING_ALPHA if pipe else _BULB_ALPHA
    anchored = pipe or last.outside.value < 1000 * D - 1e-6
    return push * unit, _KAPPA * unit if anchored else 0


def beyond_ground(x: Borne) -> dict[str, object] | None:
    """The doubt's values, where a typed capacity passes a load that generous coefficients fail."""
    pile, found, k = x.pile, x.capacities, x.capacities.k
    for check in (check for check in x.checks if check.ok and pile.profile.layers):
        way, _, term = check.kind.partition("_")
        field = f"Rt_{term}" if way == "uplift" else "Ra_long"
        if not getattr(k.spec, field):
            continue
        (push, pull), RF = _tip(pile), _friction(pile, k, shaken=term == "short")
        share = 2 / 3 if term == "short" else 1 / 3
        most = share * (push + RF)
        if way == "uplift":
            most = share * (pull + _PULLED * RF) + found.wp.value
        if check.demand > most:
            sizes = {"load": round(check.demand, 1), "most": round(most, 1)}
            return {"pile": pile.id, "check": check.label, "field": field, **sizes}
    return None
