"""Tables 1 and 2 of the paper: what its tests covered."""

from dataclasses import replace

from calc.sheets.short_column import method
from calc.sheets.short_column.member import Column
from calc.sheets.tested import assumed, held, varied
from calc.tracing.expression import Symbol, unnamed
from calc.tracing.items import Declared
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.sheets.short_column import Bars


class ColumnDoubt(Declared):
    LIGHT_BARS = "doubt.light_bars"


def state_conditions(s: Scope, c: Column, bars: Bars) -> None:
    span = s.step("strength.a_over_D", "a/D", c.L / (2 * c.D), "", MECHANICS)
    axial = s.step("column.axial_ratio", "η_0", c.N / (c.b * c.D * c.sigma_B), "", MECHANICS)
    pt = s.step("shear.pt", "p_t", c.n_t * c.a_b / (c.b * c.D), "%", MECHANICS)
    pm = s.step("column.pm", "p_m", 2 * c.m * c.a_b / (c.b * c.D), "%", MECHANICS)
    lever = s.step("column.g_over_D", "g/D", c.g / c.D, "", MECHANICS)
    s.condition("column.condition_member")
    held(s, "column.condition_width", c.b, 200)
    held(s, "column.condition_depth", c.D, 200)
    held(s, "column.condition_span", span, 1)
    varied(s, "column.condition_axial", axial, 0.27, 0.35)
    varied(s, "column.condition_concrete", c.sigma_B_kgf, 221.5, 306.5)
    held(s, "column.condition_tension_steel", pt, 1.27)
    held(s, "column.condition_bar_size", c.d_b, 13)
    held(s, "column.condition_bar_distance", lever, 0.75)
    if bars.fy is None:
        s.condition("column.condition_bar_strength")
    else:
        fy = s.given("ultimate.fry", "σ_y", bars, "fy")
        held(s, "column.condition_bar_strength", fy, 391, 0.15)
    varied(s, "column.condition_layers", c.m, 0, 3)
    varied(s, "column.condition_mid_steel", pm, 0, 1.91)
    assumed(s, "column.condition_modular_ratio", c.n, 10)
    if c.p_w and c.sigma_wy:
        varied(s, "column.condition_hoop_ratio", c.p_w, 0, 1.33)
        if c.p_w.value:
            held(s, "column.condition_hoop_strength", c.sigma_wy, 246)
    s.assume("assume.bars_lower_cracking")
    s.page.leave_unchecked("unchecked.flexure", "unchecked.bond", "unchecked.cyclic")


def hoop_index_condition(s: Scope, psi: Symbol, by_paper: bool) -> None:
    varied(s, "column.condition_hoops", psi, 0, 0.17 if by_paper else 0.201)


def doubt_light_bars(s: Scope, c: Column, V_sc: Symbol, Q: float) -> None:
    """V_DT rises as the bars shrink, so a check that holds must hold with the heaviest too."""
    scratch = Scope.scratch()
    area = 1.1 * 0.0127 * c.b.value * c.D.value / c.n_t.value
    heavier = replace(c, a_b=unnamed("mm2", area))
    V_DT = method.V_DT(scratch, heavier, method.bar_moments(scratch, heavier))
    if max(V_DT.value, V_sc.value) < Q:
        s.doubt(ColumnDoubt.LIGHT_BARS, area=area, V_DT=V_DT.value)
