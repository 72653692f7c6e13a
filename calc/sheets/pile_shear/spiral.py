"""The shear that the spiral carries across a crack."""

from calc.sheets.pile_shear.doubts import spiral_condition
from calc.sheets.pile_shear.member import Pile
from calc.tracing.expression import PI, Symbol, tan
from calc.tracing.scope import Scope
from calc.tracing.sources import WATANABE
from inputs.sheets.pile_shear import Spiral

eq = WATANABE.equation


def spiral_share(s: Scope, spiral: Spiral, p: Pile) -> Symbol:
    """Equations (28) to (31): Q_r, in kN."""
    area = s.given("pile_shear.spiral_area", "a_s", spiral, "area")
    pitch = s.given("shear.spiral_pitch", "s_w", spiral, "pitch")
    fy = s.given("pile_shear.spiral_fy", "f_wy", spiral, "fy")
    angle = s.given("pile_shear.crack_angle", "θ", spiral)
    spiral_condition(s, p, area, pitch)
    if spiral.radius is None:
        s.alias("rw", rw := p.rs)
        s.page.note("pile_shear.note_rw")
    else:
        rw = s.given("pile_shear.rw", "r_w", spiral, "radius")
    ls = s.step("pile_shear.ls", "l_s", rw / tan(angle.number("deg") * PI / 180), "mm", eq(28))
    Qr = s.step("pile_shear.Qr", "Q_r", PI * area * fy * ls / pitch, "kN", eq("29, 30"))
    s.step("pile_shear.Qr_hoops", "Q_r′", 4 * area * fy * ls / pitch, "kN", eq(31))
    return Qr
