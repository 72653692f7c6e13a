"""Allowable shear force."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from calc.section.bending import AllowableBending, centroid_stress
from calc.section.doubts import expect
from calc.section.properties import Constants
from calc.tracing.arrays import Array
from calc.tracing.expression import (
    PI,
    Constant,
    Expr,
    Symbol,
    fraction,
    maximum,
    minimum,
    sqrt,
    unnamed,
)
from calc.tracing.items import Group, Step
from calc.tracing.lookup import Lookup
from calc.tracing.page import Page
from calc.tracing.recipes import value_in
from calc.tracing.scope import Scope
from calc.tracing.sources import CAST_PILE, COPITA, MECHANICS, SECTION_MODEL, SS7
from calc.tracing.sweep import sweep
from inputs.sections.precast import PHC, PRC, SC
from inputs.sections.steel_pipe import SteelPipe
from inputs.text import Text

_FORMULA = COPITA.at("2")
KU = Lookup(
    "shear.ku", "k_u", "", "mm", {300: 0.82, 350: 0.76, 400: 0.73, 450: 0.72, 1000: 0.72}, _FORMULA
)
AXIAL_CAP = Constant(2.79, "N/mm2")
_NO_SHEAR = 1e-9  # kN
SPIRAL_CAP = Constant(4.87, "N/mm2")


@dataclass(frozen=True)
class ShearConstants:
    """What the COPITA formula needs of a PRC section, whatever the forces."""

    be: Symbol
    d: Symbol
    j: Symbol
    pg: Symbol
    ku: Symbol
    kp: Symbol
    tau_w: Symbol
    NQlim: Symbol
    working: Group


def _spiral_stress(s: Scope, section: PRC, be: Symbol) -> Symbol:
    spiral = section.spiral
    if spiral.pw_sigma is not None:
        return s.given("shear.pw_sigma", "p_w·σ_spa", spiral)
    size = s.given("shear.spiral_diameter", "d_w", spiral, "diameter")
    pitch = s.given("shear.spiral_pitch", "s_w", spiral, "pitch")
    strength = s.given("shear.spiral_strength", "σ_spa", spiral, "strength")
    aw = s.step("shear.aw", "a_w", 2 * PI * size**2 / 4, "mm2", _FORMULA)
    pw = s.step("shear.pw", "p_w", aw / (be * pitch), "", _FORMULA)
    return s.step("shear.pw_sigma", "p_w·σ_spa", pw * strength, "N/mm2", _FORMULA)


def doubt_shear_constants(s: Scope, c: Constants, k: ShearConstants) -> None:
    section = c.section
    assert isinstance(section, PRC)
    if section.ku is None:
        s.condition("shear.ku_diameters", c.D, 300 <= c.D.value <= 1000)
        s.condition("shear.ku_strength", c.Fc, abs(c.Fc.value - 85) < 0.5)
    else:
        tabulated = KU.read(Scope.scratch(), c.D).value
        expect(s, "ku", "ku", k.ku.value, "", Text("slip.ku"), most=tabulated + 0.005)


def show_shear_constants(page: Page, c: Constants, k: ShearConstants) -> None:
    """Worked for the first section of a sheet that uses these formulas; a row for any other."""
    assert isinstance(c.section, PRC)
    formulas = f"shear constants {c.section.ku is None} {c.section.spiral.pw_sigma is None}"
    page.example(formulas).add(k.working)
    page.assume("assume.copita_shear")
    if not any(group is k.working for group, _ in page.trace.placed()):
        made = (x.symbol if isinstance(x, Step) else x for x in k.working.items)
        page.table(Text("shear.constants_table"), [[x for x in made if isinstance(x, Symbol)]])


def derive_shear_constants(s: Scope, c: Constants) -> ShearConstants:
    s, section = s.working(), c.section
    assert isinstance(section, PRC)
    assert c.prestress is not None
    alpha = s.step("shear.alpha", "α_b", -1.24 * (c.t / c.D) + 1.19, "", _FORMULA)
    be = s.step("shear.be", "b_e", alpha * c.Ac / c.D, "mm", _FORMULA)
    d = s.step("shear.d", "d", c.D - c.t / 2, "mm", _FORMULA)
    j = s.step("shear.j", "j", fraction(7, 8) * d, "mm", _FORMULA)
    pg = s.step("shear.pg", "p_g", c.As / (be * j), "", _FORMULA)
    pt = s.step("shear.pt", "p_t", pg / 4, "", _FORMULA)
    kp = s.step("shear.kp", "k_p", 0.82 * (100 * pt) ** 0.23, "", _FORMULA)
    if section.ku is None:
        KU.show(s.example("table of ku"), c.D)
        ku = KU.read(s, c.D)
    else:
        ku = s.given("shear.ku", "k_u", section)
    spiral = minimum(0.657 * _spiral_stress(s, section, be), SPIRAL_CAP)
    tau_w = s.step("shear.tau_w", "τ_w", spiral, "N/mm2", _FORMULA)
    at_cap = (AXIAL_CAP / 0.102 - c.prestress) * be * j
    NQlim = s.step("shear.NQlim", "N_Qlim", at_cap, "kN", _FORMULA)
    return ShearConstants(be, d, j, pg, ku, kp, tau_w, NQlim, s.group)


def span_ratio(s: Scope, k: ShearConstants, M: Expr, Q: Expr) -> Symbol:
    label, notation = "shear.shear_span_ratio", "M/(Q·d)"
    if value_in(Q, "kN") < _NO_SHEAR:
        return s.step(label, notation, 1, "", SECTION_MODEL, note=Text("shear.no_force"))
    return s.step(label, notation, M / (Q * k.d), "", _FORMULA)


class AllowableShear:
    """Qa for one term: diagonal tension for PHC and long-term PRC, the tube alone for SC.

    A steel pipe is such a tube, and a cast-in-place pile has its concrete alone.
    """

    def __init__(self, bending: AllowableBending) -> None:
        self.bending = bending
        self.c = bending.c
        self.notation = "Q_al" if bending.term == "long" else "Q_as"
        self._kinks: list[float] = []

    @property
    def assumptions(self) -> list[str]:
        by_diagonal = isinstance(self.c.section, PHC | PRC) and not isinstance(self, CopitaShear)
        return ["assume.steel_relieves_concrete"] if by_diagonal else []

    def _derive(self, s: Scope, N: Symbol, key: str) -> Symbol:
        c, allowable = self.c, self.c.allowable[self.bending.term]
        if allowable.shear is not None:
            force = fraction(3, 4) * allowable.shear * c.Ac
            return s.step("shear.Qa", self.notation, force, "kN", CAST_PILE, key=key)
        if isinstance(c.section, SC | SteelPipe):
            source = SECTION_MODEL if isinstance(c.section, SC) else SS7
            assert allowable.steel is not None
            force = c.As * allowable.steel / (2 * sqrt(3))
            return s.step("shear.Qa", self.notation, force, "kN", source, key=key)
        assert allowable.diagonal is not None
        assert c.S0 is not None
        work = s.part(key)
        sigma_g = centroid_stress(work, c, N)
        # Tension beyond σd alone uses up the diagonal strength and leaves no shear.
        square = maximum((sigma_g + 2 * allowable.diagonal) ** 2 - sigma_g**2, 0)
        tau = work.step("shear.tau_a", "τ_a", sqrt(square) / 2, "N/mm2", MECHANICS)
        force = 2 * c.t * c.Ic / c.S0 * tau
        return s.step("shear.Qa", self.notation, force, "kN", SECTION_MODEL, key=key)

    def at(self, s: Scope, N: Symbol, key: str) -> Symbol | None:
        """Qa with its derivation, or None when the section cannot carry N."""
        if not self.bending.holds(N.value):
            s.page.note("bending.outside", N=N, least=self.bending.Nmin, greatest=self.bending.Nmax)
            return None
        return self._derive(s, N, key)

    def forces(self, N: ArrayLike) -> Array:
        """Qa at many forces; NaN where the section cannot carry the force."""
        scratch, axial = Scope.scratch(), np.atleast_1d(np.asarray(N, dtype=float))
        variable = unnamed("kN")
        capacity = sweep(self._derive(scratch, variable, "Qa"), {variable: axial})
        return np.where(self.bending.holds(axial), capacity, np.nan)

    def outline(self, points: int = 100) -> tuple[Array, Array]:
        least, greatest = self.bending.Nmin.value, self.bending.Nmax.value
        kinks = np.clip(self._kinks, least, greatest)
        axial = np.sort(np.append(np.linspace(least, greatest, points), kinks))
        return axial, np.nan_to_num(self.forces(axial))


class CopitaShear(AllowableShear):
    """Short-term Qas of a PRC section at one shear span ratio, with both of its caps."""

    def __init__(
        self, s: Scope, bending: AllowableBending, k: ShearConstants, ratio: Symbol
    ) -> None:
        super().__init__(bending)
        self.k = k
        self.ratio = ratio
        self._kinks = [k.NQlim.value]
        used = s.step("shear.span_ratio_used", "λ", maximum(ratio, 1), "", SECTION_MODEL)
        strength = self.c.Fc + Constant(17.7, "N/mm2")
        share = 0.115 * k.ku * k.kp * strength / (used + 0.115)
        self.tau_c = s.step("shear.tau_c", "τ_c", share, "N/mm2", _FORMULA)

    def _force(self, axial_share: Expr) -> Expr:
        return fraction(2, 3) * 0.8 * self.k.be * self.k.j * axial_share

    def _derive(self, s: Scope, N: Symbol, key: str) -> Symbol:
        work, k = s.part(key), self.k
        assert self.c.prestress is not None
        mean = self.c.prestress + N / (k.be * k.j)
        sigma = work.step("shear.sigma", "σ", mean, "N/mm2", _FORMULA)
        capped = minimum(0.102 * sigma, AXIAL_CAP)
        tau_N = work.step("shear.tau_N", "τ_N", capped, "N/mm2", _FORMULA)
        shares = self.tau_c + k.tau_w + tau_N
        # Great tension can outweigh the other two shares.
        exhausted = self.tau_c.value + k.tau_w.value + tau_N.value < 0
        force = self._force(maximum(shares, 0) if exhausted else shares)
        return s.step("shear.Qa", "Q_as", force, "kN", _FORMULA, key=key)

    def forces(self, N: ArrayLike) -> Array:
        return np.maximum(super().forces(N), 0)

    def derive_ends(self, s: Scope) -> tuple[Symbol, Symbol]:
        """The capacity at Nmin, and its upper limit."""
        s.page.heading(4, "shear.ends")
        at_least = self._derive(s, self.bending.Nmin, "Q_at_Nmin")
        at_least.notation, at_least.label = "Q_min", Text("shear.Q_at_Nmin")
        capped = self._force(self.tau_c + self.k.tau_w + AXIAL_CAP)
        return at_least, s.step("shear.Qlim", "Q_lim", capped, "kN", _FORMULA)
