"""The `short_column` sheet: the notes to the paper's table 3, in order."""

from dataclasses import dataclass, replace

import numpy as np

from calc.sheets.demand import check_demand
from calc.sheets.short_column import figures
from calc.sheets.tested import assumed, held, varied
from calc.tracing.errors import CalculationStopped
from calc.tracing.expression import Symbol, maximum, minimum, sqrt, total
from calc.tracing.items import Comparison
from calc.tracing.sources import MECHANICS, SUPPLIED, TADEHARA, Source
from calc.tracing.sweep import sweep
from calc.tracing.trace import Scope
from inputs.project import Description
from inputs.sheets.short_column import Bars, ShortColumn
from inputs.text import Text

eq = TADEHARA.equation


def _footnote(number: int) -> Source:
    return TADEHARA.at(Text("column.footnote", number=number))


@dataclass(frozen=True)
class _Column:
    b: Symbol
    D: Symbol
    L: Symbol
    sigma_B: Symbol
    N: Symbol
    a: Symbol
    phi: Symbol
    per_face: Symbol
    g: Symbol
    layers: Symbol
    n: Symbol


def _bars(s: Scope, c: _Column) -> tuple[Symbol, Symbol, Symbol]:
    """The area of all bars, their first moment on one side of the axis, and their second moment."""
    count = round(c.layers.value)
    heights = [
        s.step(
            "column.y", f"y_{k}", c.g / 2 - k * c.g / (c.layers + 1), "mm", MECHANICS, key=f"y{k}"
        )
        for k in range(1, count // 2 + 1)
    ]
    Ag = s.step("column.Ag", "A_g", 2 * (c.per_face + c.layers) * c.a, "mm2", MECHANICS)
    first = total([c.per_face * c.g / 2, *(2 * y for y in heights)])
    second = total([c.per_face * (c.g / 2) ** 2, *(2 * y**2 for y in heights)])
    Ss = s.step("column.Ss", "S_s", c.a * first, "mm3", MECHANICS)
    return Ag, Ss, s.step("column.Is", "I_s", 2 * c.a * second, "mm4", MECHANICS)


def _diagonal_cracking(
    s: Scope, c: _Column, kgf: Symbol, Ag: Symbol, Ss: Symbol, Is: Symbol
) -> Symbol:
    tensile = (1.8 * sqrt(kgf.number("kgf/cm2"))).with_unit("kgf/cm2")
    in_kgf = s.step("column.sigma_t_kgf", "σ_t′", tensile, "kgf/cm2", _footnote(4))
    sigma_t = s.step("column.sigma_t", "σ_t", in_kgf, "N/mm2", MECHANICS)
    Ae = s.step(
        "section.Ae",
        "A_e",
        c.b * c.D + (c.n - 1) * Ag,
        "mm2",
        _footnote(4),
        note=Text("column.note_n"),
    )
    Se = s.step("column.Se", "S_e", c.b * c.D**2 / 8 + (c.n - 1) * Ss, "mm3", _footnote(4))
    Ie = s.step("section.Ie", "I_e", c.b * c.D**3 / 12 + (c.n - 1) * Is, "mm4", _footnote(4))
    j = s.step("column.j_DT", "j_DT", Ie / Se, "mm", _footnote(4))
    sigma_0 = s.step("column.sigma_0", "σ_0", c.N / Ae, "N/mm2", _footnote(4))
    on_axis = round(c.layers.value) % 2 == 1
    note = Text("column.on_axis" if on_axis else "column.off_axis")
    width = s.step(
        "column.b_eff", "b′", c.b - 2 * c.phi if on_axis else c.b, "mm", _footnote(4), note=note
    )
    uncracked = Comparison(sigma_0, ">", -sigma_t)
    if not uncracked:
        return s.step(
            "column.V_DT",
            "V_DT",
            0,
            "kN",
            SUPPLIED,
            when=[uncracked],
            note=Text("column.cracked_by_N"),
        )
    strength = sqrt(sigma_t * (sigma_t + sigma_0)) * width * j
    return s.step("column.V_DT", "V_DT", strength, "kN", eq(1), note=Text("column.note_1"))


def _shear_compression(
    s: Scope, c: _Column, jt: Symbol, nu: Symbol, tan: Symbol, psi: Symbol, all_bars: bool
) -> Symbol:
    work = s.part("jt" if all_bars else "g")
    limits = [jt / (c.D * tan)] + ([sqrt(1 / psi - 1)] if psi.value else [])
    note = None if all_bars else Text("column.note_cot")
    cot = work.step("column.cot", "cotφ", minimum(2, *limits), "", SUPPLIED, note=note)
    beta = work.step("column.beta", "β", (1 + cot**2) * psi, "", _footnote(5))
    truss = work.step("column.truss", "V_t", c.b * jt * psi * nu * c.sigma_B * cot, "kN", eq(2))
    note = None if all_bars else Text("column.note_2")
    arch = work.step(
        "column.arch",
        "V_a",
        tan * (1 - beta) * c.b * c.D * nu * c.sigma_B / 2,
        "kN",
        eq(2),
        note=note,
        decimals=1,
    )
    return s.step(
        "column.V_sc_jt" if all_bars else "column.V_sc",
        "V_sc,jt" if all_bars else "V_sc",
        truss + arch,
        "kN",
        eq(2),
    )


def _conditions(s: Scope, c: _Column, kgf: Symbol, bars: Bars) -> None:
    """Tables 1 and 2 of the paper."""
    span = s.step("strength.a_over_D", "a/D", c.L / (2 * c.D), "", MECHANICS)
    axial = s.step("column.axial_ratio", "η_0", c.N / (c.b * c.D * c.sigma_B), "", MECHANICS)
    pt = s.step("shear.pt", "p_t", c.per_face * c.a / (c.b * c.D), "%", MECHANICS)
    pm = s.step("column.pm", "p_m", 2 * c.layers * c.a / (c.b * c.D), "%", MECHANICS)
    lever = s.step("column.g_over_D", "g/D", c.g / c.D, "", MECHANICS)
    s.condition("column.condition_member")
    held(s, "column.condition_width", c.b, 200)
    held(s, "column.condition_depth", c.D, 200)
    held(s, "column.condition_span", span, 1)
    varied(s, "column.condition_axial", axial, 0.27, 0.35)
    varied(s, "column.condition_concrete", kgf, 221.5, 306.5)
    held(s, "column.condition_tension_steel", pt, 1.27)
    held(s, "column.condition_bar_size", c.phi, 13)
    held(s, "column.condition_bar_distance", lever, 0.75)
    if bars.fy is None:
        s.condition("column.condition_bar_strength")
    else:
        held(
            s,
            "column.condition_bar_strength",
            s.given("ultimate.fry", "σ_y", bars, "fy"),
            391,
            0.15,
        )
    varied(s, "column.condition_layers", c.layers, 0, 3)
    varied(s, "column.condition_mid_steel", pm, 0, 1.91)
    assumed(s, "column.condition_modular_ratio", c.n, 10)
    s.assume("assume.bars_lower_cracking")
    s.leave_unchecked("unchecked.flexure", "unchecked.bond", "unchecked.cyclic")


def _hoop_conditions(s: Scope, pw: Symbol, fy: Symbol) -> None:
    varied(s, "column.condition_hoop_ratio", pw, 0, 1.33)
    if pw.value:
        held(s, "column.condition_hoop_strength", fy, 246)


def _doubt_light_bars(s: Scope, c: _Column, kgf: Symbol, V_sc: Symbol, Q: float) -> None:
    """V_DT rises as the bars shrink, so a check that holds must hold with the heaviest too."""
    scratch = Scope.scratch()
    area = 1.1 * 0.0127 * c.b.value * c.D.value / c.per_face.value
    heavier = replace(c, a=scratch.variable("mm2", area))
    V_DT = _diagonal_cracking(scratch, heavier, kgf, *_bars(scratch, heavier))
    if max(V_DT.value, V_sc.value) < Q:
        s.doubt("doubt.light_bars", area=area, V_DT=V_DT.value)


def calculate(s: Scope, sheet: ShortColumn, project: Description) -> None:
    s.heading(1, "strength.inputs")
    s.add(figures.drawing(sheet))
    bars = sheet.bars
    c = _Column(
        s.given("strength.b", "b", sheet),
        s.given("strength.D", "D", sheet),
        s.given("column.clear_height", "L", sheet),
        s.given("strength.Fc", "σ_B", sheet),
        s.given("force.N", "N", sheet),
        s.given("column.bar_area", "a_b", bars, "area"),
        s.given("column.bar_diameter", "d_b", bars, "diameter"),
        s.given("column.per_face", "n_t", bars),
        s.given("column.face_distance", "g", bars),
        s.given("column.mid_layers", "m", bars),
        s.given("section.n", "n", sheet),
    )
    hoops = sheet.hoops and (
        s.given("shear.pw", "p_w", sheet.hoops),
        s.given("column.hoop_fy", "σ_wy", sheet.hoops, "fy"),
    )
    kgf = s.step(
        "column.Fc_kgf", "σ_B′", c.sigma_B, "kgf/cm2", MECHANICS, note=Text("column.note_kgf")
    )
    _conditions(s, c, kgf, bars)
    if hoops:
        _hoop_conditions(s, *hoops)

    s.heading(1, "column.V_DT")
    Ag, Ss, Is = _bars(s, c)
    V_DT = _diagonal_cracking(s, c, kgf, Ag, Ss, Is)

    s.heading(1, "column.sc_heading")
    paper = sheet.effectiveness == "paper"
    note = Text("column.nu_paper" if paper else "column.nu_guideline")
    note = (
        note if "effectiveness" in sheet.model_fields_set else Text("book.as_default", value=note)
    )
    effectiveness = (0.8 if paper else 0.7) - kgf.number("kgf/cm2") / 2000
    nu = s.step(
        "column.nu",
        "ν",
        effectiveness,
        "",
        _footnote(1) if paper else TADEHARA.at("3.2"),
        note=note,
    )
    if nu.value <= 0:
        raise CalculationStopped(nu.key, Text("column.no_nu"))
    index = minimum(hoops[0] * hoops[1] / (nu * c.sigma_B), 0.5) if hoops else 0
    psi = s.step(
        "column.psi_w",
        "ψ_w",
        index,
        "",
        _footnote(2),
        note=None if hoops else Text("column.no_hoops"),
    )
    varied(s, "column.condition_hoops", psi, 0, 0.17 if paper else 0.201)
    tan = s.step(
        "column.tan_theta",
        "tanθ",
        sqrt((c.L / c.D) ** 2 + 1) - c.L / c.D,
        "",
        _footnote(5),
        note=Text("column.note_tan"),
    )
    s.heading(2, "column.V_sc")
    V_sc = _shear_compression(s, c, c.g, nu, tan, psi, all_bars=False)
    s.heading(2, "column.V_sc_jt")
    jt = s.step("column.jt", "j_t", Is / Ss, "mm", _footnote(5))
    V_sc_jt = _shear_compression(s, c, jt, nu, tan, psi, all_bars=True)

    s.heading(1, "strength.mode_heading")
    Vu = s.step("column.V_u", "V_u", maximum(V_DT, V_sc), "kN", TADEHARA.at("5"))
    s.say("column.mode_tension" if V_DT.value >= V_sc.value else "column.mode_compression")
    indices, variable = np.linspace(1e-6, 0.5, 101), s.variable("", 0.1)
    by_g, by_jt = (
        sweep(
            _shear_compression(Scope.scratch(), c, lever, nu, tan, variable, False),
            {variable: indices},
        )
        for lever in (c.g, jt)
    )
    s.add(figures.strength_diagram(indices, (by_g, by_jt), psi, V_DT, V_sc))
    s.trace.headline += [V_DT, V_sc, V_sc_jt, Vu]
    check_demand(s, sheet, Vu)
    if sheet.Q and abs(sheet.Q) <= Vu.value:
        _doubt_light_bars(s, c, kgf, V_sc, abs(sheet.Q))
