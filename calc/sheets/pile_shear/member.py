"""The pile's inputs, typed or taken from a named PHC section."""

from dataclasses import dataclass

from calc.section.precast import assume_named
from calc.tracing.expression import Symbol
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS, SECTION_MODEL
from inputs.project import Description
from inputs.sections.precast import PHC
from inputs.sheets.pile_shear import PileShear


@dataclass(frozen=True)
class Pile:
    r1: Symbol
    r2: Symbol
    rs: Symbol
    sigma_g: Symbol
    Fc: Symbol
    Ec: Symbol
    Asp: Symbol
    Es: Symbol
    fy: Symbol
    Ft: Symbol
    a: Symbol
    Cs: Symbol


def _radii_of(given: Scope, s: Scope, section: PHC) -> tuple[Symbol, Symbol, Symbol]:
    assert section.tendons is not None
    D = given.given("section.D", "D", section)
    t = given.given("section.t", "t_w", section, key="wall")
    r1 = s.step("pile_shear.r1", "r_1", D / 2 - t, "mm", MECHANICS)
    r2 = s.step("pile_shear.r2", "r_2", D / 2, "mm", MECHANICS)
    if section.tendons.pitch_diameter is None:
        s.assume("assume.mid_wall")
        return r1, r2, s.step("pile_shear.rs", "r_s", (r1 + r2) / 2, "mm", SECTION_MODEL)
    circle = given.given("section.Dp", "D_p", section.tendons, "pitch_diameter")
    return r1, r2, s.step("pile_shear.rs", "r_s", circle / 2, "mm", MECHANICS)


def read_pile(given: Scope, s: Scope, sheet: PileShear, project: Description) -> Pile:
    source = project.section(sheet.section) if sheet.section else sheet
    assert isinstance(source, PHC | PileShear)
    tendons = source.tendons
    assert tendons is not None
    if isinstance(source, PHC):
        s.page.say("pile_shear.named_section", name=sheet.section)
        assume_named(s, source)
        radii = _radii_of(given, s, source)
    else:
        radii = (
            given.given("pile_shear.r1", "r_1", sheet, "inner_radius"),
            given.given("pile_shear.r2", "r_2", sheet, "outer_radius"),
            given.given("pile_shear.rs", "r_s", tendons, "radius"),
        )
    return Pile(
        *radii,
        sigma_g=given.given("section.prestress", "σ_g", source),
        Fc=given.given("strength.Fc", "F_c", source),
        Ec=given.given("section.Ec", "E_c", source),
        Asp=given.given("section.Ap", "ΣA_sp", tendons, "area"),
        Es=given.given("section.Ep", "E_s", tendons, "E"),
        fy=given.given("ultimate.fpy", "f_y", tendons, "fy"),
        Ft=given.given("pile_shear.Ft", "F_t", sheet),
        a=given.given("strength.shear_span", "a", sheet),
        Cs=given.given("pile_shear.crack_spacing", "C_s", sheet),
    )
