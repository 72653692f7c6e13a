"""Anchor bars as a column of the cap's concrete, and its stresses under one pair of forces."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from calc.section.circle import Circle, modular_ratio
from calc.section.concrete import bar_stress
from calc.section.properties import Steel
from calc.tracing.arrays import Array
from calc.tracing.expression import PI, Constant, Expr, Symbol, cos, fraction, maximum, sin, unnamed
from calc.tracing.loops import find_root
from calc.tracing.recipes import value_in
from calc.tracing.scope import Scope
from calc.tracing.sources import ANCHOR_MANUAL, MECHANICS, RC_STANDARD, SS7
from calc.tracing.tables import Entry
from inputs.sections.bars import BAR_AREAS, count_and_size
from inputs.sheets.pile_foundation.head_joint import VIRTUAL_MARGIN, HeadJoint

STRESSES = (("head.sigma_c", "σ_c,v"), ("head.sigma_t", "σ_t,v"), ("head.sigma_s", "σ_s,v"))
MOST_BARS = 0.2  # of the column's area, where the search for the bars required ends
_HALVINGS = 24
_TOLERANCE = 0.01  # kN


@dataclass(frozen=True, eq=False)
class VirtualColumn:
    circle: Circle
    diameter: Symbol
    size: Symbol  # of a bar
    each: Symbol  # its area
    pg: Symbol
    fc: Symbol
    ft: Symbol
    row: list[Entry]

    @property
    def limits(self) -> tuple[Symbol, Symbol, Symbol]:
        """In the order of `STRESSES`."""
        return self.fc, self.ft, self.ft

    def ratios(self, N: Array, M: Array, bar_area: Array | float) -> Array:
        limits = np.array([[limit.value] for limit in self.limits])
        return np.asarray(self.circle.many_stresses(N, M, bar_area) / limits)

    def required_area(self, N: Array, M: Array, groups: NDArray[np.intp] | None = None) -> Array:
        """The least bars that keep every stress allowable, and infinity where none do.

        Of forces with one number in `groups`, those that need less than another are left rough.
        """
        groups = np.arange(len(N)) if groups is None else groups
        most = MOST_BARS * self.circle.area.value
        low, high = np.zeros_like(N), np.full_like(N, most)
        bare = self.ratios(N, M, most / 2**_HALVINGS).max(axis=0) <= 1
        high[bare], live = 0, np.flatnonzero(~bare)
        for _ in range(_HALVINGS):
            middle = (low[live] + high[live]) / 2
            enough = self.ratios(N[live], M[live], middle).max(axis=0) <= 1
            high[live[enough]], low[live[~enough]] = middle[enough], middle[~enough]
            live = live[~(enough & np.isin(groups[live], groups[live[~enough]]))]
        return np.where(high == most, np.inf, high)


def virtual_column(s: Scope, joint: HeadJoint, D: Symbol, Fc: Symbol) -> VirtualColumn:
    assert joint.bars
    assert joint.grade
    (number, name), typed, given = count_and_size(joint.bars), joint.origin("bars"), s.working()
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
    ft = given.step(
        "head.ft", "f_t,v", bar_stress(joint.grade, name, "short"), "N/mm2", RC_STANDARD
    )
    circle = Circle(r, area, Steel(steel, rs), n, unnamed("N/mm2", 20_000))  # any Ec will do
    row: list[Entry] = [count, size, each, ring, diameter, r, rs, area, steel, pg, n, fc, ft]
    return VirtualColumn(circle, diameter, size, each, pg, fc, ft, row)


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
        return (
            angle,
            S,
            inertia,
            own.step("proof.residual", "ΔN", M * S / inertia - N, "kN", MECHANICS),
        )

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
