"""The constants and allowable stresses of a cast-in-place pile."""

from calc.section.circle import Circle, modular_ratio
from calc.section.doubts import doubt_cast
from calc.section.properties import Allowable, Constants, Steel
from calc.tracing.expression import PI, Constant, Symbol, minimum, root
from calc.tracing.scope import Scope
from calc.tracing.sources import CAST_PILE, MECHANICS, RC_STANDARD
from inputs.sections.bars import BAR_AREAS, long_term_stress, yield_stress
from inputs.sections.cast_in_place import CastInPlace
from inputs.text import Text


def circle_of(c: Constants) -> Circle:
    assert c.bars is not None
    return Circle(c.outer, c.Ac, c.bars, c.n, c.Ec)


def _bars(given: Scope, s: Scope, section: CastInPlace, D: Symbol) -> Steel:
    typed = section.origin("bars")
    count = given.datum("cast.bar_count", "n_r", section.count, "", typed)
    each = given.datum("cast.bar_area", "a_r", BAR_AREAS[section.size], "mm2", typed)
    area = s.step("section.Ar", "A_r", count * each, "mm2", MECHANICS)
    if section.circle is not None:
        radius = given.given("section.Dr", "D_r", section, "circle") / 2
    else:
        cover = given.given("cast.cover", "t_c", section)
        hoop = given.datum("cast.hoop", "d_w", section.hoop_size, "mm", section.origin("hoop"))
        size = given.datum("cast.bar_size", "d_r", section.size, "mm", typed)
        radius = D / 2 - cover - hoop - size / 2
    return Steel(area, s.step("section.rr", "r_r", radius, "mm", MECHANICS))


def _moduli(given: Scope, s: Scope, section: CastInPlace, Fc: Symbol) -> tuple[Symbol, Symbol]:
    if section.Ec is None:
        weight = Constant(23 if Fc.value <= 36 else 23.5 if Fc.value <= 48 else 24)
        modulus = 33_500 * (weight / 24) ** 2 * root(Fc.number("N/mm2") / 60, 3)
        Ec = s.step("section.Ec", "E_c", modulus.with_unit("N/mm2"), "N/mm2", RC_STANDARD)
    else:
        Ec = given.given("section.Ec", "E_c", section)
    if section.n is not None:
        return Ec, given.given("section.n", "n_E", section)
    n, note = modular_ratio(Fc.value), Text("cast.n_by_Fc", Fc=Fc)
    return Ec, s.step("section.n", "n_E", n, "", RC_STANDARD, note=note)


def _allowable(s: Scope, c: Constants, section: CastInPlace) -> None:
    Fc, dry = c.Fc, section.casting == "dry"
    note = Text("cast.dry" if dry else "cast.slurry")
    compression = Fc / 4 if dry else minimum(Fc / 4.5, Constant(6, "N/mm2"))
    fc = s.step("section.fc_long", "f_cL", compression, "N/mm2", CAST_PILE, note=note)
    fc_short = s.step("section.fc_short", "f_cS", 2 * fc, "N/mm2", CAST_PILE)
    shear = minimum(Fc / (40 if dry else 45), 0.75 * (Constant(0.49, "N/mm2") + Fc / 100))
    fv = s.step("cast.fv_long", "f_vL", shear, "N/mm2", CAST_PILE)
    fv_short = s.step("cast.fv_short", "f_vS", 1.5 * fv, "N/mm2", CAST_PILE)
    stress = Constant(long_term_stress(section.grade, section.size), "N/mm2")
    note = Text("book.verbatim", text=f"{section.grade}, D{section.size}")
    fs = s.step("section.fs_long", "f_sL", stress, "N/mm2", RC_STANDARD, note=note)
    s.alias("fs_short", c.F)
    c.allowable = {
        "long": Allowable(fc, None, None, fs, fv),
        "short": Allowable(fc_short, None, None, c.F, fv_short),
    }


def cast_constants(s: Scope, given: Scope, section: CastInPlace) -> Constants:
    """Stiffness and cracking take the concrete's whole circle, without the bars."""
    c, before = Constants(section), len(s.trace.values)
    typed = [value is None for value in (section.circle, section.Ec, section.n)]
    work = s.example(f"constants of a cast pile {typed}").routine("cast.constants_of", D=section.D)
    c.D = given.given("section.D", "D", section)
    c.Fc = given.given("section.Fc", "F_c", section)
    fy = yield_stress(section.grade)
    c.F = given.datum("ultimate.fry", "f_ry", fy, "N/mm2", section.origin("grade"))
    c.bars = _bars(given, work, section, c.D)
    c.As = c.bars.area
    c.Ec, c.n = _moduli(given, work, section, c.Fc)
    R = c.outer = work.step("section.R", "r_o", c.D / 2, "mm", MECHANICS)
    c.Ae = c.Ac = work.step("section.Ac", "A_c", PI * R**2, "mm2", MECHANICS)
    c.Ie = c.Ic = work.step("section.Ic", "I_c", PI * R**4 / 4, "mm4", MECHANICS)
    c.Ze = work.step("cast.Zc", "Z_c", c.Ic / R, "mm3", MECHANICS)
    c.E, c.I = c.Ec, c.Ic
    c.headline = [c.Ac, c.Ic, c.As, c.bars.radius, c.n]
    c.symbols = list(s.trace.values.values())[before:]
    formulas = f"stresses of a cast pile {section.casting} {section.grade} {section.size >= 29}"
    _allowable(s.example(formulas), c, section)
    s.assume("assume.cast_section")
    doubt_cast(s, section, modular_ratio(section.Fc))
    return c
