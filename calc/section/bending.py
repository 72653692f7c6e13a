"""Allowable axial force and bending moment."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from calc.section import distribution
from calc.section.cast_in_place import circle_of
from calc.section.parts import Branch, LimitState, Part, StrainLimit
from calc.section.proof import prove
from calc.section.properties import Constants
from calc.tracing.arrays import Array
from calc.tracing.expression import Expr, Symbol, maximum, minimum, unnamed
from calc.tracing.recipes import value_in
from calc.tracing.scope import Scope
from calc.tracing.sources import CAST_PILE, MECHANICS, SECTION_MODEL, SS7
from calc.tracing.sweep import sweep
from inputs.sections.cast_in_place import CastInPlace
from inputs.sections.precast import PHC, SC, Term
from inputs.sections.steel_pipe import SteelPipe
from inputs.text import Text

METHOD_NOTES = {
    "PHC": "section.method_PHC",
    "PRC": "section.method_PRC",
    "SC": "section.method_SC",
    "steel_pipe": "pipe.method",
    "cast_in_place": "cast.method",
}
TERM_NAMES = {"long": Text("term.long"), "short": Text("term.short")}


def centroid_stress(s: Scope, c: Constants, N: Symbol) -> Symbol:
    assert c.prestress is not None
    return s.step("bending.sigma_g", "σ_g", c.prestress + N / c.Ae, "N/mm2", MECHANICS)


def _axial_range(c: Constants, term: Term) -> tuple[Expr, Expr]:
    fc, ft, fs = (getattr(c.allowable[term], name) for name in ("compression", "tension", "steel"))
    if isinstance(c.section, SteelPipe):
        return -fc * c.As, fc * c.As
    if isinstance(c.section, CastInPlace):
        return circle_of(c).axial_range(fc, fs)
    if c.prestress is not None and fs is None:
        return -(ft + c.prestress) * c.Ae, (fc - c.prestress) * c.Ae
    squash = fc if fc.value <= fs.value / c.n.value else minimum(fc, fs / c.n)
    if c.prestress is None:
        return -fs * c.As, squash * c.Ae
    return -(c.prestress * c.Ae + fs * c.As), (squash - c.prestress) * c.Ae


def _cracked_elastic(c: Constants, term: Term) -> LimitState:
    fc, fs = c.allowable[term].compression, c.allowable[term].steel
    assert fs is not None
    if isinstance(c.section, CastInPlace):
        return circle_of(c).allowable(fc, fs)
    law = [Branch(), Branch(slope=c.Ec)]
    parts = [Part("c", Text("part.concrete"), c.Ac, c.outer, c.inner, law)]
    if isinstance(c.section, SC):
        modulus: Expr = c.Es
        radius, law = c.steel_radius, [Branch(slope=modulus)]
        parts.append(Part("s", Text("part.tube"), c.As, c.tube_outer, c.outer, law))
    else:
        assert c.bars is not None
        modulus = c.n * c.Ec
        # In compression the steel stands in place of concrete that is already counted.
        law = [Branch(slope=modulus), Branch(slope=(c.n - 1) * c.Ec)]
        steel = Part("s", Text("part.steel"), c.As, c.steel_radius, None, law, own_law=law[:1])
        parts.append(steel)
        radius = max(c.steel_radius, c.bars.radius, key=lambda symbol: symbol.value)
    limits = [
        StrainLimit(Text("limit.concrete_allowable"), c.outer, fc / c.Ec, True),
        StrainLimit(Text("limit.steel_compression"), radius, fs / modulus, True),
        StrainLimit(Text("limit.steel_tension"), radius, -fs / modulus, False),
    ]
    return LimitState(parts, limits)


class AllowableBending:
    """Nmin, Nmax and Ma for one term. PHC and steel pipes are uncracked, the rest cracked."""

    def __init__(self, s: Scope, c: Constants, term: Term) -> None:
        self.c = c
        self.term = term
        least, greatest = _axial_range(c, term)
        long = term == "long"
        source = {"steel_pipe": SS7, "cast_in_place": CAST_PILE}.get(c.section.type, SECTION_MODEL)
        label = "bending.Nmin_long" if long else "bending.Nmin_short"
        self.Nmin = s.step(label, "N_min,L" if long else "N_min", least, "kN", source)
        label = "bending.Nmax_long" if long else "bending.Nmax_short"
        self.Nmax = s.step(label, "N_max,L" if long else "N_max", greatest, "kN", source)
        self.state = None if isinstance(c.section, PHC | SteelPipe) else _cracked_elastic(c, term)
        self.prestress_force = 0.0 if c.prestress is None else c.prestress.value * c.Ae.value / 1000

    def holds(self, N: ArrayLike) -> np.typing.NDArray[np.bool_]:
        forces = np.asarray(N, dtype=float)
        inside = (self.Nmin.value <= forces) & (forces <= self.Nmax.value)
        if self.state:  # narrower only when a typed Ae is not the geometry's
            inside = inside & self.state.envelope.holds((forces + self.prestress_force) * 1000)
        return np.asarray(inside)

    def _pipe(self, s: Scope, N: Symbol, key: str) -> Symbol:
        c, fc = self.c, self.c.allowable[self.term].compression
        sigma_g = s.part(key).step("bending.sigma_g", "σ_g", N / c.As, "N/mm2", MECHANICS)
        spare, margin = fc - abs(sigma_g), fc.value - abs(sigma_g.value)
        moment = (spare if margin >= 0 else maximum(spare, 0)) * c.Ze
        Ma = s.step("bending.Ma", "M_a", moment, "kN*m", SS7, key=key)
        s.page.add(distribution.uncracked(c, N, sigma_g.value, max(margin, 0), N.value >= 0))
        return Ma

    def _uncracked(self, s: Scope, N: Symbol, key: str) -> Symbol:
        if isinstance(self.c.section, SteelPipe):
            return self._pipe(s, N, key)
        c, work = self.c, s.part(key)
        fc, ft = c.allowable[self.term].compression, c.allowable[self.term].tension
        assert ft is not None
        sigma_g = centroid_stress(work, c, N)
        spare = minimum(fc - sigma_g, ft + sigma_g)
        sigma_b = work.step("bending.sigma_b", "σ_b", spare, "N/mm2", SECTION_MODEL)
        moment = sigma_b * c.Ze if sigma_b.value >= 0 else maximum(sigma_b, 0) * c.Ze
        Ma = s.step("bending.Ma", "M_a", moment, "kN*m", SECTION_MODEL, key=key)
        compressed = fc.value - sigma_g.value < ft.value + sigma_g.value
        s.page.add(distribution.uncracked(c, N, sigma_g.value, max(sigma_b.value, 0), compressed))
        return Ma

    def _with_prestress(self, N: Symbol) -> Expr:
        return N if self.c.prestress is None else N + self.c.prestress * self.c.Ae

    def foresee(self, forces: Iterable[Symbol]) -> None:
        """Makes `at` quicker for each of these."""
        if self.state:
            own = [value_in(self._with_prestress(N), "kN") * 1000 for N in forces]
            self.state.envelope.foresee(own)

    def at(self, s: Scope, N: Symbol, key: str) -> Symbol | None:
        """Ma with its derivation and drawing, or None when the section cannot carry N.

        In a tabulated scope nothing is printed, and Ma needs only a table's cell.
        """
        if not self.holds(N.value):
            s.page.note("bending.outside", N=N, least=self.Nmin, greatest=self.Nmax)
            return None
        if self.state is None:
            return self._uncracked(s, N, key)
        Ne = N
        if self.c.prestress is not None:
            force = self._with_prestress(N)
            Ne = s.part(key).step("bending.Ne", "N_e", force, "kN", SECTION_MODEL)
        found = prove(s, self.state, Ne, "bending.Ma", "M_a", key)
        s.page.add(distribution.cracked(self.state, found, N))
        return found.moment

    def moments(self, N: ArrayLike) -> Array:
        """Ma at many forces; NaN where the section cannot carry the force."""
        forces = np.atleast_1d(np.asarray(N, dtype=float))
        if self.state is None:
            variable = unnamed("kN")
            Ma = self._uncracked(Scope.scratch(), variable, "Ma")
            moments = np.maximum(sweep(Ma, {variable: forces}), 0)
        else:
            moments = self.state.envelope.moments((forces + self.prestress_force) * 1000) / 1e6
        return np.where(self.holds(forces), moments, np.nan)

    @property
    def balanced_force(self) -> float:
        """Where the governing limit changes from tension to compression."""
        if self.state is None:
            return (self.Nmin.value + self.Nmax.value) / 2
        return float(self.state.envelope.corners.N[1]) / 1000 - self.prestress_force

    def outline(self, points: int = 100) -> tuple[Array, Array]:
        evenly = np.linspace(self.Nmin.value, self.Nmax.value, points - 1)
        forces = np.sort(np.append(evenly, np.clip(self.balanced_force, evenly[0], evenly[-1])))
        return forces, np.nan_to_num(self.moments(forces))
