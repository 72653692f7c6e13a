"""The displacement of very soft clay, where the input gives none. The assumed values are ours."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from calc.ground.cautious import weight_by_class, with_stresses
from calc.ground.displacement.doubts import SOFT_FOR_BEDROCK
from calc.ground.displacement.solve import Displaced, solve_displacement
from calc.ground.lacking import override_of, unweighed
from calc.ground.model import COHESIVE, Profile, Slice, between
from calc.tracing.errors import CalculationStopped
from calc.tracing.scope import Scope
from inputs.ground.earthquake import Bedrock, Displacement
from inputs.problems import BadInput
from inputs.text import Text

_SOFT, _FIRM = 2, 50  # N: of clay that moves much though it does not liquefy, and of bedrock
_BEDROCK_VS, _BEDROCK_WEIGHT = 400, 20  # m/s, kN/m³


@dataclass(frozen=True)
class Sway:
    moved: Displaced
    Dmax: float  # mm, without the shear of liquefied slices
    added: Mapping[str, Any]  # to the ground's input
    assumed: Text


def is_soft(piece: Slice) -> bool:
    return piece.layer.soil in COHESIVE and piece.N is not None and piece.N.value <= _SOFT


def _bedrock_depth(profile: Profile) -> float:
    """The top of the first firm slice with nothing soft under it, or 0."""
    depth = 0.0
    for piece in reversed(profile.slices):
        Vs, N = piece.layer.typed.get("Vs"), None if piece.borrowed else piece.N
        if Vs.value >= _BEDROCK_VS if Vs else N and N.value >= _FIRM:
            depth = piece.top_depth
        elif N and N.value < SOFT_FOR_BEDROCK:
            break
    return round(depth, 6)


def sway_of(profile: Profile) -> Sway | None:
    """By the simplified method at level 1. None with no bedrock, or outside the method's range."""
    if (depth := _bedrock_depth(profile)) < 1:
        return None
    above = between(profile.layers, 0, depth)
    clay = sum(x.overlap(0, depth) for x in above if x.soil in COHESIVE)
    method: dict[str, Any] = {"level": 1, "soil": "clay" if 2 * clay >= depth else "sand"}
    bedrock = {"depth": depth, "Vs": _BEDROCK_VS, "unit_weight": _BEDROCK_WEIGHT}
    base = Bedrock.model_construct(None, **bedrock)
    s, spec = Scope.scratch(), Displacement.model_construct(None, **method, bedrock=base)
    try:
        moved = solve_displacement(s, with_stresses(s, profile), spec)
    except (BadInput, CalculationStopped):
        return None
    assert moved.surface
    added: dict[str, Any] = {"displacement": method | {"bedrock": bedrock}}
    if lacking := unweighed(profile, above[-1]):
        added["overrides"] = [
            override_of(profile, x) | {"unit_weight": weight_by_class(x)} for x in lacking
        ]
    Dmax = moved.surface.Dmax.value
    assumed = Text("assumed.sways", depth=round(depth, 2), Vs=_BEDROCK_VS, Dmax=round(Dmax))
    return Sway(replace(moved, before=profile), Dmax, added, assumed)
