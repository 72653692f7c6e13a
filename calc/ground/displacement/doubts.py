"""Input that lessens the ground's displacement. The limits are ours."""

import math

from calc.ground.displacement.solve import Displaced
from calc.ground.model import between
from calc.tracing.items import Declared
from calc.tracing.scope import Scope
from inputs.reading import scalars

_LEAST_BARE = 2  # mm: without a unit, less was probably meant in metres
SOFT_FOR_BEDROCK = 20  # N
_INTO_BEDROCK = 0.5  # m, within which it may still be soft


class DisplacementDoubt(Declared):
    SMALL = "doubt.movement_small"
    NO_STRAIN = "doubt.no_strain"
    SOFT_BEDROCK = "doubt.soft_bedrock"


def doubt_displacement(s: Scope, result: Displaced) -> None:
    profile, bedrock = result.before, result.spec.bedrock
    if result.points:
        typed = (y.origin.typed for _, y in result.points if y.origin)
        bare = not any(scalars.number_and_unit(text)[1] for text in typed if text)
        if bare and 0 < (most := max(abs(y.value) for _, y in result.points)) < _LEAST_BARE:
            s.doubt(DisplacementDoubt.SMALL, y=most)
        return
    for layer in profile.layers:
        if layer.liquefiable and not any(x.liquefied for x in profile.slices_of(layer)):
            s.part(f"layer{layer.mark}").doubt(DisplacementDoubt.NO_STRAIN, layer=layer.mark)
    if bedrock is None:
        return
    for x in between(profile.slices, bedrock.depth + _INTO_BEDROCK, math.inf):
        if x.N and x.N.value < SOFT_FOR_BEDROCK and "Vs" not in x.layer.typed:
            s.doubt(DisplacementDoubt.SOFT_BEDROCK, N=x.N, layer=x.layer.mark, depth=bedrock.depth)
