"""A rectangle under torsion and shear, by allowable stresses, in the order of RC規準."""

from collections.abc import Sequence
from typing import NamedTuple

from calc.footing.strength import Section
from calc.section.concrete import bar_stress
from calc.tracing.expression import Constant, Symbol, fraction, maximum, minimum
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS, RC_STANDARD
from inputs.sections.bars import BAR_AREAS, count_and_size, yield_stress
from inputs.sections.precast import Term
from inputs.sheets.pile_foundation.caps import TorsionBars

_STIRRUP_LONG, _STIRRUP_MOST = 195, 390  # N/mm²


class Concrete(NamedTuple):
    lesser: Symbol  # of the sides
    greater: Symbol
    T0: Symbol  # allowed with no shear
    Q0: Symbol  # allowed with no torsion


def plain_torsion(s: Scope, x: Section, height: Symbol, fs: Symbol) -> Concrete:
    bT = s.step("twisting.bT", "b_T", minimum(x.b, height), "mm", RC_STANDARD)
    DT = s.step("twisting.DT", "D_T", maximum(x.b, height), "mm", RC_STANDARD)
    T0 = s.step("twisting.T0", "T_0", 1.15 * bT**2 * DT * fs / 3, "kN*m", RC_STANDARD)
    Q0 = s.step("twisting.Q0", "Q_0,F", x.b * x.j * fs, "kN", RC_STANDARD)
    return Concrete(bT, DT, T0, Q0)


class Reinforced(NamedTuple):
    given: Sequence[Symbol]
    steps: Sequence[Symbol]

    @property
    def Ta(self) -> Symbol:
        return self.steps[-1]


def reinforced_torsion(
    s: Scope, concrete: Concrete, bars: TorsionBars, fs: Symbol, term: Term
) -> Reinforced:
    """The least that the concrete, the stirrups and the bars along the member allow."""
    (stirrup, apart), typed = bars.size_and_pitch, bars.origin("stirrups")
    number, size = count_and_size(bars.bars)
    aw = s.datum("twisting.aw", "a_w,T", BAR_AREAS[stirrup], "mm2", typed)
    pitch = s.datum("twisting.pitch", "x_T", apart, "mm", typed)
    area = s.datum("twisting.bars", "a_s,T", number * BAR_AREAS[size], "mm2", bars.origin("bars"))
    dt = s.given("twisting.dt", "d_t,T", bars)
    short = min(yield_stress(bars.stirrup_grade), _STIRRUP_MOST)
    allowed = Constant(_STIRRUP_LONG if term == "long" else short, "N/mm2")
    wft = s.step("twisting.wft", "f_w,T", allowed, "N/mm2", RC_STANDARD)
    ft = s.step("caps.ft", "f_t,T", bar_stress(bars.grade, size, term), "N/mm2", RC_STANDARD)
    bT, DT = concrete.lesser, concrete.greater
    A0 = s.step("twisting.A0", "A_0,T", (bT - 2 * dt) * (DT - 2 * dt), "mm2", MECHANICS)
    phi0 = s.step("twisting.phi0", "φ_0,T", 2 * (bT + DT - 4 * dt), "mm", MECHANICS)
    limits = (
        s.step("twisting.Tc", "T_c", fraction(4, 3) * bT**2 * DT * fs, "kN*m", RC_STANDARD),
        s.step("twisting.Tw", "T_w", 2 * aw * wft * A0 / pitch, "kN*m", RC_STANDARD),
        s.step("twisting.Ts", "T_s", 2 * area * ft * A0 / phi0, "kN*m", RC_STANDARD),
    )
    Ta = s.step("twisting.Ta", "T_a", minimum(*limits), "kN*m", RC_STANDARD)
    return Reinforced((aw, pitch, area, dt), (wft, ft, A0, phi0, *limits, Ta))
