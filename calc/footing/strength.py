"""Bending, shear, bond and punching by allowable stresses, in the order of RC規準."""

from dataclasses import dataclass
from typing import NamedTuple

from calc.section.concrete import bar_stress, bond_stress, shear_stress
from calc.tracing.expression import PI, Expr, Symbol
from calc.tracing.items import Group
from calc.tracing.recipes import value_in
from calc.tracing.scope import Scope
from calc.tracing.sources import CAP_MODEL, MECHANICS, RC_STANDARD, SS7
from inputs.sections.bars import BAR_AREAS, BAR_PERIMETERS, BarLayer, count_and_size
from inputs.sections.precast import Term
from inputs.text import Text


@dataclass(frozen=True, eq=False)
class Section:
    """A rectangle with its bars in tension, at the bottom or at the top."""

    name: Text
    b: Symbol
    Fc: Symbol
    top: bool
    grade: str
    size: int  # of a bar
    count: Symbol
    given: tuple[Symbol, ...]  # a bar's area, its perimeter and dt
    d: Symbol
    j: Symbol
    at: Symbol
    perimeter: Symbol
    working: Group


def section_of(
    s: Scope, name: Text, b: Symbol, height: Expr, Fc: Symbol, bars: BarLayer, top: bool
) -> Section:
    number, size = count_and_size(bars.bars)
    inputs, own, typed = s.working(), s.working(), bars.origin("bars")
    count = inputs.datum("caps.bar_count", "n_F", number, "", typed)
    each = inputs.datum("caps.bar_area", "a_F", BAR_AREAS[size], "mm2", typed)
    around = inputs.datum("caps.bar_perimeter", "u_F", BAR_PERIMETERS[size], "mm", typed)
    dt = inputs.given("caps.dt", "d_t,F", bars)
    d = own.step("caps.d", "d_F", height - dt, "mm", SS7, note=name)
    j = own.step("caps.j", "j_F", 7 * d / 8, "mm", RC_STANDARD)
    at = own.step("caps.at", "a_t,F", count * each, "mm2", MECHANICS)
    psi = own.step("caps.perimeter", "ψ_F", count * around, "mm", MECHANICS)
    given = each, around, dt
    return Section(name, b, Fc, top, bars.grade, size, count, given, d, j, at, psi, own.group)


def allowable_moment(s: Scope, x: Section, term: Term) -> tuple[Symbol, Symbol]:
    """ft, and Ma = at·ft·j."""
    stress = bar_stress(x.grade, x.size, term)
    ft = s.step("caps.ft", "f_t,F", stress, "N/mm2", RC_STANDARD, key=f"ft_{term}")
    return ft, s.step("caps.Ma", "M_a,F", x.at * ft * x.j, "kN*m", SS7, key=f"Ma_{term}")


def allowable_shear(s: Scope, Fc: Symbol, term: Term) -> Symbol:
    fs = shear_stress(Fc, term)
    return s.step("caps.fs", "f_s,F", fs, "N/mm2", RC_STANDARD, key=f"cap_fs_{term}")


def mean_shear(s: Scope, x: Section, Q: Symbol, term: Term) -> Symbol:
    return s.step("caps.tau", "τ_F", Q / (x.b * x.j), "N/mm2", SS7, key=f"tau_{term}")


class Bond(NamedTuple):
    local: Symbol
    length: Symbol | None
    mean: Symbol | None
    fa: Symbol

    @property
    def stress(self) -> Symbol:
        return self.mean if self.mean and self.mean.value < self.local.value else self.local


def bond(s: Scope, x: Section, Q: Symbol, M: Symbol, reach: Expr, term: Term) -> Bond:
    """By the shear. Where that is too much, by the mean over the bars' `reach` past the section."""
    allowed, by_shear = bond_stress(x.Fc, term, x.top), Q / (x.perimeter * x.j)
    fa = s.step("caps.fa", "f_a,F", allowed, "N/mm2", RC_STANDARD, key=f"fa_{term}")
    local = s.step("caps.bond", "τ_a1", by_shear, "N/mm2", RC_STANDARD, key=f"bond_{term}")
    if local.value <= fa.value or value_in(reach, "mm") <= 0:
        return Bond(local, None, None, fa)
    ld = s.step("caps.bond_length", "l_d,F", reach, "mm", CAP_MODEL, key=f"ld_{term}")
    spread = M / (0.8 * x.j * x.perimeter * ld)
    mean = s.step("caps.mean_bond", "τ_a2", spread, "N/mm2", CAP_MODEL, key=f"mean_bond_{term}")
    return Bond(local, ld, mean, fa)


def column_punching(s: Scope, x: Section, cx: Expr, cy: Expr, fs: Symbol) -> tuple[Symbol, Symbol]:
    """The perimeter b0, at d/2 from a column of cx by cy, and the force that it allows."""
    b0 = s.step("caps.b0", "b_0,F", 2 * (cx + cy) + PI * x.d, "mm", RC_STANDARD)
    return b0, s.step("caps.Qpa", "Q_PA,F", 1.5 * b0 * x.j * fs, "kN", RC_STANDARD)


def head_punching(N: Expr, D: Expr, h: Expr) -> Expr:
    """The stress in concrete h thick, over a round head of diameter D (道路橋示方書)."""
    return N / (PI * (D + h) * h)
