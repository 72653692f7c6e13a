"""Section 4 of the paper: the strength of the arch that remains after cracking."""

from collections.abc import Sequence

from calc.sheets.pile_shear.cracking import Steel
from calc.sheets.pile_shear.member import Pile
from calc.sheets.tested import assumed, held
from calc.tracing.errors import CalculationStopped
from calc.tracing.expression import PI, Expr, Symbol, acos, maximum, minimum, sin, sqrt, unnamed
from calc.tracing.items import Comparison
from calc.tracing.loops import find_root, root_between
from calc.tracing.scope import Scope
from calc.tracing.sources import SUPPLIED, WATANABE
from inputs.sheets.pile_shear import PileShear
from inputs.text import Text

eq = WATANABE.equation
_PROCEDURE = WATANABE.at("4 d)")


def _segment(radius: Symbol, height: Expr) -> Expr:
    """The area of a circle beyond a chord at `height` from its centre."""
    return radius**2 * acos(height / radius) - height * sqrt(radius**2 - height**2)


class Arch:
    def __init__(self, s: Scope, sheet: PileShear, p: Pile, steel: Steel) -> None:
        self.p = p
        self.steel = steel
        self.sheet = sheet
        self.alpha = s.given("pile_shear.alpha", "α", sheet)
        self.beta = s.given("pile_shear.beta", "β", sheet)
        assumed(s, "pile_shear.condition_alpha", self.alpha, 0.85)
        assumed(s, "pile_shear.condition_beta", self.beta, 0.40)
        self.prestrain = steel.eps_so + steel.eps_co

    def _compression(self, s: Scope, y: Symbol) -> tuple[Symbol, Symbol]:
        """Equations (20) and (21): the compressed area in mm², and its force in kN."""
        r1, r2 = self.p.r1, self.p.r2
        area = r2**2 * acos((r2 - y) / r2) - (r2 - y) * sqrt(2 * y * r2 - y**2)
        into_hole = Comparison(y, ">", r2 - r1)
        area = area - _segment(r1, r2 - y) if into_hole else area
        Ac = s.step("pile_shear.Ac", "A_c", area, "mm2", eq(21), when=[into_hole])
        return Ac, s.step("pile_shear.Cc", "C_c", self.alpha * self.p.Fc * Ac, "kN", eq(20))

    def flexural_depth(self, s: Scope) -> Symbol:
        """y0 in mm, typed or from equilibrium at flexural failure."""
        if self.sheet.y0 is not None:
            y0 = s.given("pile_shear.y0", "y_0", self.sheet)
            held(s, "pile_shear.condition_y0", y0, 71)  # what equilibrium gives the tested pile
            return y0
        p = self.p
        s.page.note("pile_shear.note_y0")
        eps_cu = s.given("ultimate.eps_cu", "ε_cu", self.sheet, "ultimate_strain")
        assumed(s, "strength.condition_crushing", eps_cu, 0.003)

        def one_pass(s: Scope, y: Symbol) -> Sequence[Symbol]:
            Ac, Cc = self._compression(s, y)
            phi = s.step("proof.phi", "φ", eps_cu / y, "1/m", SUPPLIED)
            strain = phi * (p.r2 - y) + self.prestrain
            mean = s.step("pile_shear.eps_m", "ε_m", strain, "", SUPPLIED)
            reach = maximum(minimum((p.fy / p.Es - mean) / (phi * p.rs), 1), -1)
            psi = s.step("pile_shear.psi", "ψ", acos(reach), "rad", SUPPLIED)
            beyond_yield = ((mean - p.fy / p.Es) * psi + phi * p.rs * sin(psi)) / PI
            force = p.Asp * p.Es * (mean - beyond_yield)
            Rn = s.step("pile_shear.Rn", "R_n", force, "kN", SUPPLIED)
            residual = s.step("proof.residual", "ΔN", Cc - Rn, "kN", SUPPLIED, decimals=3)
            return y, Ac, Cc, phi, mean, psi, Rn, residual

        bracket = (p.r2.value, 0.02 * p.r2.value)
        if one_pass(Scope.scratch(), unnamed("mm", bracket[0]))[-1].value <= 0:
            raise CalculationStopped(s.prefix + "y0", Text("pile_shear.deep_axis"))
        trial, uses = ("pile_shear.y0", "y_0", "mm"), [p.Fc, p.Asp, p.fy, eps_cu]
        y0, *_ = find_root(s, "flexure", trial, one_pass, bracket, 0.005, SUPPLIED, uses)
        s.alias("y0", y0)
        return y0

    def _moment(self, s: Scope, y: Symbol) -> list[Symbol]:
        """Equations (23) to (26): the arch's moment in kN·m, last, after what leads to it."""
        p, t = self.p, self.steel.t
        Ac, Cc = self._compression(s, y)
        curvature = (Cc / (2 * PI * p.rs * t * p.Es) - self.prestrain) / (p.r2 - y)
        note = Text("pile_shear.note_24")
        phi = s.step("proof.phi", "φ", curvature, "1/m", eq("23, 24"), note=note)
        Rm = s.step("pile_shear.Rm", "R_m", PI * p.rs**3 * t * p.Es * phi, "kN*m", eq(25))
        Mar = s.step("pile_shear.Mar", "M_ar", Rm + Cc * (p.r2 - self.beta * y), "kN*m", eq(26))
        return [y, Ac, Cc, phi, Rm, Mar]

    def strength(self, s: Scope, y0: Symbol) -> Symbol:
        """Equation (27): Q_ar in kN, at the y where (12) agrees with (18) and (19)."""
        p, steel = self.p, self.steel

        def one_pass(s: Scope, y: Symbol) -> Sequence[Symbol]:
            state = self._moment(s, y)
            by_shape, by_moment = p.a - y0 / y * steel.d, steel.Mo / state[-1] * p.a
            lo1 = s.step("pile_shear.lo_shape", "l_o1", by_shape, "mm", eq("18, 19"))
            lo2 = s.step("pile_shear.lo_moment", "l_o2", by_moment, "mm", eq(12))
            gap = s.step("pile_shear.lo_gap", "Δl_o", lo1 - lo2, "mm", _PROCEDURE, decimals=3)
            return [*state, lo1, lo2, gap]

        def above_Mo(y: float) -> float:
            return self._moment(Scope.scratch(), unnamed("mm", y))[-1].value - steel.Mo.value

        if y0.value >= 0.99 * p.r2.value:
            raise CalculationStopped(y0.key, Text("pile_shear.deep_axis"))
        if above_Mo(y0.value) <= 0:
            raise CalculationStopped(s.prefix + "Qar", Text("pile_shear.no_arch"))
        has_root = one_pass(Scope.scratch(), unnamed("mm", y0.value))[-1].value > 0
        answer = Text("book.yes" if has_root else "book.no")
        s.condition("pile_shear.condition_root", answer, has_root)
        if has_root:
            s.page.note("pile_shear.note_bracket")
            bracket = (y0.value, root_between(above_Mo, (1e-3 * y0.value, y0.value)))
            trial, uses = ("pile_shear.y", "y", "mm"), [y0, steel.Mo, p.a]
            last = find_root(s, "arch", trial, one_pass, bracket, 0.005, _PROCEDURE, uses)
        else:
            s.page.note("pile_shear.flexure_first")
            last = one_pass(s.part("arch"), y0)
        y, _, _, phi, _, Mar, *_ = last
        s.alias("y", y)
        s.alias("Mar", Mar)
        stress = (phi * (p.r2 - y + p.rs) + self.prestrain) * p.Es
        sigma = s.step("pile_shear.sigma_ps", "σ_ps", stress, "N/mm2", eq(22))
        s.condition("pile_shear.condition_elastic", sigma, sigma.value <= p.fy.value)
        s.condition("pile_shear.condition_curvature", phi, phi.value > 0)
        return s.step("pile_shear.Qar", "Q_ar", Mar / p.a, "kN", eq(27))
