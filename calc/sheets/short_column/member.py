"""The column's inputs, under the paper's symbols."""

from dataclasses import dataclass

from calc.tracing.expression import Symbol
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.sheets.short_column import ShortColumn


@dataclass(frozen=True, kw_only=True)
class Column:
    b: Symbol
    D: Symbol
    L: Symbol
    sigma_B: Symbol
    N: Symbol
    a_b: Symbol  # the area of one bar
    d_b: Symbol
    n_t: Symbol  # bars on each face
    g: Symbol
    m: Symbol  # layers of intermediate bars
    n: Symbol
    p_w: Symbol | None
    sigma_wy: Symbol | None
    sigma_B_kgf: Symbol

    @property
    def layer_on_axis(self) -> bool:
        return round(self.m.value) % 2 == 1


def read_column(s: Scope, sheet: ShortColumn) -> Column:
    bars, hoops = sheet.bars, sheet.hoops
    return Column(
        b=s.given("strength.b", "b", sheet),
        D=s.given("strength.D", "D", sheet),
        L=s.given("column.clear_height", "L", sheet),
        sigma_B=(sigma_B := s.given("strength.Fc", "σ_B", sheet)),
        N=s.given("force.N", "N", sheet),
        a_b=s.given("column.bar_area", "a_b", bars, "area"),
        d_b=s.given("column.bar_diameter", "d_b", bars, "diameter"),
        n_t=s.given("column.per_face", "n_t", bars),
        g=s.given("column.face_distance", "g", bars),
        m=s.given("column.mid_layers", "m", bars),
        n=s.given("section.n", "n", sheet),
        p_w=s.given("shear.pw", "p_w", hoops) if hoops else None,
        sigma_wy=s.given("column.hoop_fy", "σ_wy", hoops, "fy") if hoops else None,
        sigma_B_kgf=s.step("column.Fc_kgf", "σ_B′", sigma_B, "kgf/cm2", MECHANICS),
    )
