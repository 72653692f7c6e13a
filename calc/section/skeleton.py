"""M–φ at one axial force: the full curve and its crack, yield and ultimate skeleton."""

from dataclasses import dataclass

import numpy as np

from calc.section.proof import State, prove
from calc.section.roots import NotConverged
from calc.section.ultimate import Strength
from calc.tracing.arrays import Array
from calc.tracing.errors import CalculationStopped
from calc.tracing.expression import Symbol
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.text import Text

CURVE_POINTS = 60


@dataclass(frozen=True)
class Point:
    name: Text
    limit: Text
    strain: Symbol
    curvature: Symbol
    moment: Symbol
    cracked: bool = True


@dataclass(frozen=True)
class Skeleton:
    points: list[Point]
    curvatures: Array  # 1/m
    moments: Array  # kN·m


def _point(s: Scope, name: Text, state: State, key: str, notation: str) -> Point:
    state.curvature.notation = notation
    s.alias(key, state.curvature)
    return Point(name, state.limit.name, state.strain, state.curvature, state.moment)


def _yield_point(s: Scope, strength: Strength, N: Symbol, last: Point) -> Point | None:
    envelope = strength.yielding.envelope
    if envelope.at(N.value * 1000).curvature * 1000 >= last.curvature.value * (1 - 1e-6):
        s.page.note("skeleton.ultimate_first")
        return None
    state = prove(s, strength.yielding, N, "skeleton.My", "M_y", "My")
    return _point(s, Text("skeleton.yield"), state, "phi_y", "φ_y")


def _crack_point(s: Scope, strength: Strength, N: Symbol, after: Point) -> Point | None:
    c = strength.c
    M = strength.cracking_moment(s, N, "uncracked_M")
    if M.value <= 0:
        s.page.note("skeleton.cracked_by_N")
        return None
    elastic = M / (c.Ec * c.Ie)
    phi = s.step("skeleton.phi_cr", "φ_cr", elastic, "1/m", MECHANICS, key="uncracked_phi")
    if M.value >= after.moment.value or phi.value >= after.curvature.value:
        s.page.note("skeleton.crack_after", point=after.name, M=after.moment, phi=after.curvature)
        return None
    eps = s.step("proof.eps", "ε_0", N / (c.Ec * c.Ae), "", MECHANICS, key="uncracked_eps")
    s.alias("Mcr", M)
    s.alias("phi_cr", phi)
    return Point(Text("skeleton.crack"), Text("limit.cracking"), eps, phi, M, cracked=False)


def derive_skeleton(
    s: Scope, strength: Strength, N: Symbol, ultimate: State, crack: Scope, yielding: Scope
) -> Skeleton:
    """`crack` and `yielding` are the places in the book for those two points."""
    points = [_point(s, Text("skeleton.ultimate"), ultimate, "phi_u", "φ_u")]
    least, _, greatest = (strength.yielding.envelope.corners.N / 1000).tolist()
    try:
        if least < N.value < greatest:
            if point := _yield_point(yielding, strength, N, points[0]):
                points.insert(0, point)
            if point := _crack_point(crack, strength, N, points[0]):
                points.insert(0, point)
        else:
            for place in (crack, yielding):
                place.page.note("skeleton.yielded_by_N", least=least, greatest=greatest)
        # Close together at first, where the curve bends.
        spread = ultimate.curvature.value * np.linspace(0, 1, CURVE_POINTS) ** 2
        curvatures = np.unique([*spread, *(point.curvature.value for point in points)])
        states = strength.ultimate.envelope.moment_curvature(N.value * 1000, curvatures / 1000)
    except NotConverged:
        raise CalculationStopped(N.key, Text("stop.not_converged")) from None
    return Skeleton(points, curvatures, states.M / 1e6)
