"""The paper's macro model: section 3, and the two loops of 3.8."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from calc.tracing.errors import CalculationStopped
from calc.tracing.expression import Expr, Symbol, log, maximum, minimum
from calc.tracing.items import Comparison, Head
from calc.tracing.recipes import value_in
from calc.tracing.scope import Scope
from calc.tracing.sources import JIN, MECHANICS, SUPPLIED
from inputs.sheets.unbonded_beam import UnbondedBeam
from inputs.text import Text

eq = JIN.equation

TOLERANCE = 1e-5  # on the relative change of both assumed values
MAX_PASSES = 200
_START = Text("beam.start")


@dataclass(frozen=True)
class State:
    xn: Symbol
    shortening: Symbol
    Tt: Symbol
    Tc: Symbol
    eps_t: Symbol
    eps_c: Symbol


@dataclass(frozen=True)
class _Pass:
    row: Sequence[Symbol]
    outcome: tuple[Symbol, Symbol]  # the new values of what was assumed
    state: State


class Beam:
    def __init__(self, s: Scope, sheet: UnbondedBeam) -> None:
        tendons = sheet.tendons
        self.b = s.given("strength.b", "b", sheet)
        self.D = s.given("strength.D", "D", sheet)
        self.l = s.given("beam.shear_span", "l", sheet)
        self.sigma_B = s.given("strength.Fc", "σ_B", sheet)
        self.Ec = s.given("section.Ec", "E_c", sheet)
        self.eps_cu = s.given("ultimate.eps_cu", "ε_cu", sheet, "ultimate_strain")
        area = s.given("beam.area", "ΣA_t", tendons)
        force = s.given("beam.initial_force", "ΣT_t0", tendons)
        self.L = s.given("beam.length", "L", tendons)
        self.dp = s.given("beam.depth", "d_p", tendons)
        self.sigma_te = s.given("beam.sigma_te", "σ_te", tendons.elastic_limit, "stress")
        self.eps_te = s.given("beam.eps_te", "ε_te", tendons.elastic_limit, "strain")
        self.sigma_ty = s.given("beam.sigma_ty", "σ_ty", tendons.yield_point, "stress")
        self.eps_ty = s.given("beam.eps_ty", "ε_ty", tendons.yield_point, "strain")

        self.At = s.step("beam.At", "A_t", area / 2, "mm2", MECHANICS)
        self.T0 = s.step("beam.T0", "T_t0", force / 2, "kN", MECHANICS)
        self.d = s.step("beam.d", "d", 2 * self.dp - self.D, "mm", eq(7))
        self.E1 = s.step("beam.E1", "E_t1", self.sigma_te / self.eps_te, "N/mm2", eq(4))
        slope = (self.sigma_ty - self.sigma_te) / (self.eps_ty - self.eps_te)
        self.E2 = s.step("beam.E2", "E_t2", slope, "N/mm2", eq(4))
        self.eps_t0 = s.step("beam.eps_t0", "ε_t0", self.T0 / (self.At * self.E1), "%", eq(5))
        self.sigma_c0 = s.step("beam.sigma_c0", "σ_c0", force / (self.b * self.D), "N/mm2", eq(1))
        eps_c0 = s.step("beam.eps_c0", "ε_c0", self.sigma_c0 / self.Ec, "", eq(21))
        self.l0 = s.step("beam.l0", "l_0", eps_c0 * self.l, "mm", eq(21))

    def tendon_force(self, s: Scope, label: str, notation: str, strain: Symbol) -> Symbol:
        """Equations (3) and (5): one tendon's force, in kN."""
        note = None
        if slack := Comparison(strain, "<=", 0):
            force: Expr | float = 0
            when, note = [slack], Text("beam.slack")
        elif elastic := Comparison(strain, "<", self.eps_te):
            force, when = self.At * self.E1 * strain, [elastic]
        elif hardening := Comparison(strain, "<", self.eps_ty):
            stress = self.E2 * (strain - self.eps_te) + self.sigma_te
            force, when = self.At * stress, [elastic, hardening]
        else:
            force, when = self.At * self.sigma_ty, [hardening]
        return s.step(label, notation, force, "kN", eq("3, 5"), when=when, note=note)

    def _shortening(self, s: Scope, beta: Symbol, xn: Symbol, area: Expr) -> Symbol:
        """Equation (18). `area` is xn·εn."""
        D, span = self.D, self.l
        e = s.step("beam.e", "e", self.dp - beta * self.d, "mm", eq("7, 8"))
        L1 = s.step("beam.L1", "L_1", (D - xn) * span / (3 * e - xn), "mm", eq("9, 10"))
        within = area * span / (3 * e - xn) * log(D / xn)
        beyond = (area / D - 3 * area * (e - D / 3) / (2 * D**2)) * (span - L1)
        return s.step("beam.shortening", "Δ_c,ex", within + beyond, "mm", eq(18))

    def _compressed_tendon(self, s: Scope, xn: Symbol, shortening: Symbol) -> tuple[Symbol, Symbol]:
        squeezed = (xn - (self.D - self.dp)) / (xn * self.L) * shortening
        strain = -squeezed + self.l0 / self.L + self.eps_t0
        eps = s.step("beam.eps_c", "ε_t,c", strain, "%", eq("19, 22, 24"))
        return eps, self.tendon_force(s, "beam.Tc_new", "T_t,c′", eps)

    def _within_section(self, depth: Expr) -> Expr:
        # Equation (18) needs an open joint, so a pass may not go beyond xn = D.
        return minimum(depth, self.D)

    def elastic_limit(self, s: Scope) -> State:
        """3.8 (1), equations (26) to (29): the stretched tendon at its elastic limit."""
        Tt = s.step("beam.Tt", "T_t,t", self.At * self.sigma_te, "kN", eq(5))

        def one_pass(s: Scope, Tc: Symbol, xn: Symbol) -> _Pass:
            beta = s.step("beam.beta", "β", Tc / (Tt + Tc), "", eq(26))
            balancing = 2 * (Tt + Tc) / (self.Ec * self.b)
            area = s.step("beam.x_eps", "x_n·ε_n", balancing, "mm", eq("27, 28"))
            shortening = self._shortening(s, beta, xn, area)
            eps, Tc_new = self._compressed_tendon(s, xn, shortening)
            opening = (self.eps_te - self.eps_t0) * self.L + shortening - self.l0
            if value_in(opening, "mm") <= 0:
                raise CalculationStopped(s.prefix + "xn_new", Text("beam.joint_closed"))
            depth = self._within_section(self.dp * shortening / opening)
            xn_new = s.step("beam.xn_new", "x_n′", depth, "mm", eq(29))
            state = State(xn, shortening, Tt, Tc_new, self.eps_te, eps)
            row = [Tc, xn, beta, area, shortening, eps, Tc_new, xn_new]
            return _Pass(row, (Tc_new, xn_new), state)

        Tc = s.step("beam.Tc", "T_t,c", self.T0, "kN", JIN.at("3.8 (1)"), note=_START)
        xn = s.step("beam.xn", "x_n", self.D / 3, "mm", JIN.at("3.8 (1)"), note=_START)
        return _iterate(s, Text("beam.elastic_passes"), one_pass, (Tc, xn), (Tt, self.D))

    def ultimate(self, s: Scope) -> State:
        """3.8 (2), equations (30) and (31): the concrete at its crushing strain."""

        def one_pass(s: Scope, Tc: Symbol, Tt: Symbol) -> _Pass:
            beta = s.step("beam.beta", "β", Tc / (Tt + Tc), "", eq(30))
            depth = self._within_section(2 * (Tt + Tc) / (self.b * self.sigma_B))
            xn = s.step("beam.xn", "x_n", depth, "mm", eq(31))
            shortening = self._shortening(s, beta, xn, xn * self.eps_cu)
            eps_c, Tc_new = self._compressed_tendon(s, xn, shortening)
            strain = (self.dp - xn) / (xn * self.L) * shortening + self.l0 / self.L + self.eps_t0
            eps_t = s.step("beam.eps_t", "ε_t,t", strain, "%", eq("20, 23, 25"))
            Tt_new = self.tendon_force(s, "beam.Tt_new", "T_t,t′", eps_t)
            state = State(xn, shortening, Tt_new, Tc_new, eps_t, eps_c)
            row = [Tc, Tt, beta, xn, shortening, eps_c, eps_t, Tc_new, Tt_new]
            return _Pass(row, (Tc_new, Tt_new), state)

        Tc = s.step("beam.Tc", "T_t,c", self.T0, "kN", JIN.at("3.8 (2)"), note=_START)
        yielded = self.At * self.sigma_ty
        Tt = s.step("beam.Tt", "T_t,t", yielded, "kN", JIN.at("3.8 (2)"), note=_START)
        return _iterate(s, Text("beam.ultimate_passes"), one_pass, (Tc, Tt), (Tt, Tt))


def _next(s: Scope, old: Symbol, new: Symbol, share: float, key: str) -> Symbol:
    if share == 1:
        return new
    partly = old + share * (new - old)
    return s.step("beam.next_trial", old.notation, partly, old.unit, SUPPLIED, key=key)


def _iterate(
    s: Scope,
    caption: Text,
    one_pass: Callable[[Scope, Symbol, Symbol], _Pass],
    assumed: tuple[Symbol, Symbol],
    scales: tuple[Symbol, Symbol],
) -> State:
    """Feeds each pass's outcome to the next, taking only part of the change if it oscillates."""
    rows: list[Sequence[Symbol]] = []
    share, previous = 1.0, float("inf")
    for number in range(1, MAX_PASSES + 1):
        own = (s.working() if number > 1 else s).part(f"pass{number}")
        own.page.heading(4, "book.first_pass")
        found = one_pass(own, *assumed)
        changes = zip(found.outcome, assumed, scales, strict=True)
        change = maximum(*(abs(new - old) / scale for new, old, scale in changes))
        residual = own.step("beam.residual", "δ", change, "", SUPPLIED, decimals=6)
        rows.append([*found.row, residual])
        if residual.value <= TOLERANCE:
            s.iteration("loop", caption, [Head.of(symbol) for symbol in rows[0]], rows, TOLERANCE)
            if share < 1:
                s.page.note("beam.relaxed", share=share)
            return found.state
        overshot = found.state.Tt.value == 0  # with both tendons slack, no next pass could start
        if overshot or (residual.value > 0.9 * previous and number > 2):
            share = max(share / 2, 1 / 16)
        previous = residual.value
        (a, b), (new_a, new_b) = assumed, found.outcome
        assumed = _next(own, a, new_a, share, "next0"), _next(own, b, new_b, share, "next1")
    raise CalculationStopped(s.prefix + "loop", Text("stop.not_converged"))
