"""Section 6 of the paper: one pile, in which only the spiral was varied."""

from calc.sheets.pile_shear.member import Pile
from calc.sheets.tested import held, varied
from calc.tracing.expression import Symbol
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS, WATANABE


def state_conditions(s: Scope, p: Pile) -> None:
    s.condition("pile_shear.condition_member")
    slenderness = s.step("strength.a_over_D", "a/D", p.a / (2 * p.r2), "", MECHANICS)
    wall = s.step("pile_shear.wall_thickness", "t_c", p.r2 - p.r1, "mm", MECHANICS)
    held(s, "pile_shear.condition_size", p.r2, 200)
    held(s, "pile_shear.condition_hole", p.r1, 125)
    held(s, "pile_shear.condition_wall", wall, 75)
    held(s, "pile_shear.condition_span", slenderness, 1.5)
    held(s, "pile_shear.condition_concrete", p.Fc, 81.2)
    held(s, "pile_shear.condition_tensile_strength", p.Ft, 6.28)
    held(s, "pile_shear.condition_modulus", p.Ec, 37_400)
    held(s, "pile_shear.condition_prestress", p.sigma_g, 7.85)
    held(s, "pile_shear.condition_tendon_area", p.Asp, 931)
    held(s, "pile_shear.condition_tendon_radius", p.rs, 165)
    held(s, "pile_shear.condition_tendon_strength", p.fy, 1383)
    held(s, "pile_shear.condition_tendon_modulus", p.Es, 196_000)
    held(s, "pile_shear.condition_crack_spacing", p.Cs, 233)
    s.page.leave_unchecked("unchecked.flexure", "unchecked.axial_force", "unchecked.cyclic")


def spiral_condition(s: Scope, p: Pile, area: Symbol, pitch: Symbol) -> None:
    ratio = 2 * area / (2 * (p.r2 - p.r1) * pitch)
    pw = s.step("shear.pw", "p_w", ratio, "%", WATANABE.at("6"))
    varied(s, "pile_shear.condition_spiral_ratio", pw, 0, 1.15)
