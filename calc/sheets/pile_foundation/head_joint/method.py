"""Anchor bars as a column of the cap's concrete, their anchorage, and the concrete round a head."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calc.section.circle import Circle, modular_ratio
from calc.section.concrete import bar_stress, for_term
from calc.section.properties import Steel
from calc.tracing.arrays import Array
from calc.tracing.expression import (
    PI,
    Constant,
    Expr,
    Symbol,
    cos,
    fraction,
    maximum,
    minimum,
    sin,
    unnamed,
)
from calc.tracing.items import Group
from calc.tracing.loops import find_root
from calc.tracing.recipes import value_in
from calc.tracing.scope import Scope
from calc.tracing.sources import ANCHOR_MANUAL, MECHANICS, RC_STANDARD, SS7
from inputs.sections.bars import BAR_AREAS, count_and_size
from inputs.sections.precast import Term
from inputs.sheets.pile_foundation.head_joint import VIRTUAL_MARGIN, HeadJoint

STRESSES = (("head.sigma_c", "σ_c,v"), ("head.sigma_t", "σ_t,v"), ("head.sigma_s", "σ_s,v"))
_TOLERANCE = 0.01  # kN


@dataclass(frozen=True, eq=False)
class VirtualColumn:
    circle: Circle
    diameter: Symbol
    grade: str
    size: Symbol  # of a bar
    each: Symbol  # its area
    pg: Symbol
    fc: Symbol
    ft: Symbol
    values: Sequence[Symbol]  # all that it is worked from, in order
    working: Group

    @property
    def limits(self) -> tuple[Symbol, Symbol, Symbol]:
        """In the order of `STRESSES`."""
        return self.fc, self.ft, self.ft

    def ratios(self, N: Array, M: Array, bar_area: Array | float) -> Array:
        limits = np.array([[limit.value] for limit in self.limits])
        return np.asarray(self.circle.many_stresses(N, M, bar_area) / limits)


def virtual_column(s: Scope, joint: HeadJoint, D: Symbol, Fc: Symbol) -> VirtualColumn:
    assert joint.bars
    assert joint.grade
    number, name = count_and_size(joint.bars)
    s, given, typed = s.working(), s.working(), joint.origin("bars")
    count = given.datum("head.bar_count", "n_v", number, "", typed)
    size = given.datum("head.bar_size", "d_v", name, "mm", typed)
    each = given.datum("head.bar_area", "a_v", BAR_AREAS[name], "mm2", typed)
    ring = given.given("head.circle", "D_s,v", joint)
    if joint.diameter:
        diameter = given.given("head.diameter", "D_v", joint)
    else:
        diameter = s.step("head.diameter", "D_v", D + Constant(VIRTUAL_MARGIN, "mm"), "mm", SS7)
    r = given.step("head.radius", "r_v", diameter / 2, "mm", MECHANICS)
    rs = given.step("head.ring_radius", "r_s,v", ring / 2, "mm", MECHANICS)
    area = s.step("head.area", "A_v", PI * r**2, "mm2", MECHANICS)
    steel = s.step("head.steel", "A_s,v", count * each, "mm2", MECHANICS)
    pg = given.step("head.pg", "p_g,v", steel / area, "%", MECHANICS)
    n = given.step("head.n", "n_E,v", modular_ratio(Fc.value), "", RC_STANDARD)
    fc = s.step("head.fc", "f_c,v", 2 * Fc / 3, "N/mm2", RC_STANDARD)
    allowed = bar_stress(joint.grade, name, "short")
    ft = given.step("head.ft", "f_t,v", allowed, "N/mm2", RC_STANDARD)
    circle = Circle(r, area, Steel(steel, rs), n, unnamed("N/mm2", 20_000))  # any Ec will do
    values = [count, size, each, ring, diameter, r, rs, area, steel, pg, n, fc, ft]
    return VirtualColumn(circle, diameter, joint.grade, size, each, pg, fc, ft, values, s.group)


def _segment(circle: Circle, angle: Expr) -> tuple[Expr, Expr]:
    """The axial force and the moment of a stress that grows by one for each mm from the axis."""
    r, steel = circle.radius, circle.n * circle.bars.area
    first = fraction(2, 3) * sin(angle) ** 3
    area = r**2 * (angle - sin(angle) * cos(angle))
    second = (angle - sin(4 * angle) / 4) / 4 - first * cos(angle)
    return (
        r**3 * first - r * cos(angle) * (area + steel),
        r**4 * second + steel * circle.bars.radius**2 / 2,
    )


def _cracked(s: Scope, circle: Circle, N: Symbol, M: Symbol) -> tuple[list[Expr], Symbol | None]:
    def one_pass(own: Scope, angle: Symbol) -> Sequence[Symbol]:
        first, second = _segment(circle, angle)
        S = own.step("head.S", "S_n,v", first, "mm3", MECHANICS)
        inertia = own.step("head.I", "I_n,v", second, "mm4", MECHANICS)
        residual = own.step("proof.residual", "ΔN", M * S / inertia - N, "kN", MECHANICS)
        return angle, S, inertia, residual

    def residual(angle: float) -> float:
        return one_pass(Scope.scratch(), unnamed("rad", angle))[-1].value

    r, rs, n, steel = circle.radius, circle.bars.radius, circle.n, circle.bars.area
    if residual(math.pi) <= 0:
        mean = N / (circle.area + n * steel)
        slope = M / (circle.area * r**2 / 4 + n * steel * rs**2 / 2)
        return [mean + slope * r, n * (slope * rs - mean), n * (mean + slope * rs)], None
    if residual(0) >= 0:
        swing = 2 * M / (steel * rs)
        return [(N / steel + swing * r / rs) / n, swing - N / steel, swing + N / steel], None
    bracket = math.pi / 2, 0 if residual(math.pi / 2) > 0 else math.pi
    trial = "head.angle", "θ_v", "rad"
    angle, _, inertia, _ = find_root(
        s, "axis", trial, one_pass, bracket, _TOLERANCE, MECHANICS, [N, M]
    )
    heights = r * (1 - cos(angle)), n * (rs + r * cos(angle)), n * (rs - r * cos(angle))
    return [M * height / inertia for height in heights], angle


def stresses(
    s: Scope, column: VirtualColumn, N: Symbol, M: Symbol | None
) -> tuple[list[Symbol], Symbol | None]:
    """The three stresses, and the half angle of the compressed segment where there is an axis."""
    circle, angle = column.circle, None
    if M and M.value:
        formulas, angle = _cracked(s, circle, N, M)
    else:
        steel = circle.bars.area
        mean = N / (circle.area + circle.n * steel)
        formulas = [mean, -N / steel, circle.n * mean]
    found = []
    for (label, notation), formula in zip(STRESSES, formulas, strict=True):
        stress = formula if value_in(formula, "N/mm2") >= 0 else maximum(formula, 0)
        found.append(s.step(label, notation, stress, "N/mm2", MECHANICS))
    return found, angle


def anchorage_length(s: Scope, stress: Symbol, size: Symbol, Fc: Symbol) -> tuple[Symbol, Symbol]:
    """The bond strength, and the length that anchors a bar at that stress."""
    fb = s.step("head.fb", "f_b,v", Fc / 40 + Constant(0.9, "N/mm2"), "N/mm2", ANCHOR_MANUAL)
    length = 1.25 * stress * size / (10 * fb)
    return fb, s.step("head.anchorage_required", "l_ab", length, "mm", ANCHOR_MANUAL)


def top_bearing(N: Expr, D: Expr) -> Expr:
    return N / (PI * D**2 / 4)


def bearing_limit(Fc: Expr, term: Term, spread: Expr | None = None) -> Expr:
    """`spread` is the diameter of the concrete that bears, in diameters of the pile."""
    share = 0.3 if spread is None else minimum(0.25 + 0.05 * spread**2, 0.5)
    return for_term(share * Fc, term)


def side_bearing(Q: Expr, M: Expr | None, D: Expr, length: Expr) -> Expr:
    """With M where the embedment alone holds the head."""
    stress = Q / (D * length)
    return stress if M is None else stress + 6 * M / (D * length**2)
