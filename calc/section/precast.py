"""The constants and allowable stresses of PHC, PRC and SC sections."""

from calc.section.doubts import doubt_constant, doubt_fields
from calc.section.properties import Allowable, Constants, Steel
from calc.tracing.expression import PI, Expr, Symbol, total
from calc.tracing.recipes import value_in
from calc.tracing.scope import Scope
from calc.tracing.sources import COPITA, MECHANICS, ORDER, SECTION_MODEL
from inputs.sections.precast import PHC, PRC, SC, TERMS, Precast, SteelRing, Term
from inputs.text import Text

_TERM_MARK = {"long": "L", "short": "S"}


def _allowable(given: Scope, s: Scope, c: Constants, term: Term) -> Allowable:
    assert isinstance(c.section, Precast)
    stresses, mark = getattr(c.section.allowable, term), _TERM_MARK[term]

    def stress(label: str, notation: str, name: str, key: str) -> Symbol | None:
        if not hasattr(stresses, name):
            return None
        return given.given(label, notation + mark, stresses, name, key=f"{key}_{term}")

    long = term == "long"
    fc = stress("section.fc_long" if long else "section.fc_short", "f_c", "compression", "fc")
    ft = stress("section.ft_long" if long else "section.ft_short", "f_t", "tension", "ft")
    sd = stress("section.sd_long" if long else "section.sd_short", "σ_d", "diagonal", "sigma_d")
    steel_label = "section.fs_long" if long else "section.fs_short"
    fs = stress(steel_label, "f_s", "steel", "fs")
    if isinstance(c.section, SC) and long:
        clause = ORDER.at(Text("section.steel_clause"))
        fs = s.step(steel_label, "f_sL", c.F / 1.5, "N/mm2", clause)
    elif isinstance(c.section, SC):
        s.alias("fs_short", fs := c.F)
    assert fc is not None
    return Allowable(fc, ft, sd, fs)


def _concrete(s: Scope, c: Constants, outer: Expr) -> None:
    R = c.outer = s.step("section.R", "r_o", outer, "mm", MECHANICS)
    r = c.inner = s.step("section.r", "r_i", c.D / 2 - c.t, "mm", MECHANICS)
    c.Ac = s.step("section.Ac", "A_c", PI * (R**2 - r**2), "mm2", MECHANICS)
    c.Ic = s.step("section.Ic", "I_c", PI * (R**4 - r**4) / 4, "mm4", MECHANICS)


def _steel(given: Scope, s: Scope, c: Constants, ring: SteelRing, tendons: bool) -> Steel:
    tag = "ps" if tendons else "r"
    area = given.given("section.Ap" if tendons else "section.Ar", f"A_{tag}", ring, "area")
    label = "section.rp" if tendons else "section.rr"
    if ring.pitch_diameter is None:
        s.assume("assume.mid_wall")
        return Steel(area, s.step(label, f"r_{tag}", (c.D - c.t) / 2, "mm", SECTION_MODEL))
    typed = "section.Dp" if tendons else "section.Dr"
    circle = given.given(typed, f"D_{tag}", ring, "pitch_diameter")
    return Steel(area, s.step(label, f"r_{tag}", circle / 2, "mm", MECHANICS))


def _prestressed(given: Scope, s: Scope, c: Constants) -> tuple[Expr, Expr] | None:
    section = c.section
    assert isinstance(section, PHC | PRC)
    c.prestress = given.given("section.prestress", "σ_ce", section)
    _concrete(s, c, c.D / 2)
    c.S0 = s.step("section.S0", "S_0", 2 * (c.outer**3 - c.inner**3) / 3, "mm3", MECHANICS)
    if section.tendons is None:
        s.page.note("section.no_layout")
        return None
    rings = [_steel(given, s, c, section.tendons, tendons=True)]
    c.tendons = rings[0]
    if isinstance(section, PRC):
        c.bars = _steel(given, s, c, section.bars, tendons=False)
        rings.append(c.bars)
        c.n = given.given("section.n", "n_E", section)
        c.As = s.step("section.As", "A_s", c.tendons.area + c.bars.area, "mm2", COPITA.at("2"))
        mean = total(ring.area * ring.radius for ring in rings) / c.As
        c.steel_radius = s.step("section.r_mean", "r_s", mean, "mm", SECTION_MODEL)
    else:
        c.Es = given.given("section.Ep", "E_p", section.tendons, "E")
        c.n = s.step("section.n", "n_E", c.Es / c.Ec, "", MECHANICS)
        c.As = c.tendons.area
    steel_inertia = total(ring.area * ring.radius**2 for ring in rings) / 2
    return c.Ac + (c.n - 1) * c.As, c.Ic + (c.n - 1) * steel_inertia


def _tubed(given: Scope, s: Scope, c: Constants) -> tuple[Expr, Expr]:
    assert isinstance(c.section, SC)
    tube = c.section.tube
    ts = given.given("section.ts", "t_s", tube, "thickness")
    corrosion = given.given("section.corrosion", "t_cor", tube)
    c.F = given.given("section.F", "F", tube)
    c.Es = given.given("section.Es", "E_s", tube, "E")
    _concrete(s, c, c.D / 2 - ts)
    Rs = c.tube_outer = s.step("section.Rs", "r_so", c.D / 2 - corrosion, "mm", MECHANICS)
    c.steel_radius = s.step("section.rs", "r_st", (Rs + c.outer) / 2, "mm", MECHANICS)
    area = PI * (Rs**2 - c.outer**2)
    c.As = s.step("section.tube_area", "A_st", area, "mm2", MECHANICS, key="As")
    Is = s.step("section.Is", "I_st", PI * (Rs**4 - c.outer**4) / 4, "mm4", MECHANICS)
    c.n = s.step("section.n", "n_E", c.Es / c.Ec, "", MECHANICS)
    return c.Ac + c.n * c.As, c.Ic + c.n * Is


def _formulas_of(section: Precast) -> str:
    """The same for sections whose constants are worked by the same formulas."""
    rings = [getattr(section, name, None) for name in ("tendons", "bars")]
    typed = [section.Ae, section.Ie, *(ring.pitch_diameter for ring in rings if ring)]
    return f"constants of {section.type} {[value is None for value in typed]}"


def assume_named(s: Scope, section: Precast) -> None:
    if section.origin().kind == "catalogue" and not isinstance(section, PRC):
        s.assume("assume.named_phc" if isinstance(section, PHC) else "assume.named_sc")


def precast_constants(s: Scope, given: Scope, section: Precast) -> Constants:
    c, before = Constants(section), len(s.trace.values)
    example = s.example(_formulas_of(section))
    work = example.routine("section.constants_of", type=section.type, D=section.D)
    c.D = given.given("section.D", "D", section)
    c.t = given.given("section.t", "t", section)
    c.Fc = given.given("section.Fc", "F_c", section)
    c.Ec = given.given("section.Ec", "E_c", section)
    transformed = (_tubed if isinstance(section, SC) else _prestressed)(given, work, c)

    def constant(label: str, notation: str, index: int, unit: str) -> Symbol:
        name = label.rpartition(".")[2]
        if transformed is None or getattr(section, name) is not None:
            whole = value_in(transformed[index], unit) if transformed else None
            doubt_constant(s, section, name, (c.Ac, c.Ic)[index].value, whole)
            return given.given(label, notation, section)
        return work.step(label, notation, transformed[index], unit, MECHANICS)

    c.Ae = constant("section.Ae", "A_e", 0, "mm2")
    c.Ie = constant("section.Ie", "I_e", 1, "mm4")
    c.Ze = work.step("section.Ze", "Z_e", c.Ie / c.outer, "mm3", MECHANICS)
    c.E, c.I = c.Ec, c.Ie
    c.headline = [c.Ac, c.Ae, c.Ic, c.Ie, c.Ze, c.S0]
    c.symbols = list(s.trace.values.values())[before:]
    c.allowable = {term: _allowable(given, work, c, term) for term in TERMS}
    assume_named(s, section)
    doubt_fields(s, section, c.Ac.value)
    return c
