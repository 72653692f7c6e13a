"""Chang's solution: a semi-infinite beam on a uniform elastic foundation."""

import math
from collections.abc import Callable

import numpy as np

from calc.ground.subgrade import Spring, is_uniform, springs, uniform_kh
from calc.sheets.pile_foundation.conditions.piles import PileType, Segment
from calc.sheets.pile_foundation.lateral.solution import (
    Distribution,
    Solution,
    characteristic,
    flexural_rigidity,
    spring_table,
)
from calc.tracing.conversion import value_in
from calc.tracing.expression import PI, Expr, Symbol, atan, cos, exp, minimum, sin, total
from calc.tracing.sources import CHANG, GROUND_MODEL
from calc.tracing.sweep import sweep
from calc.tracing.trace import Scope
from inputs.problems import BadInput
from inputs.sheets.pile_foundation import Lateral
from inputs.text import Text

LONG_PILE = 3  # βL


def _softest(s: Scope, pile: PileType, EI: Symbol) -> Symbol:
    """The least kh within 1/β of the head; 1/β grows as softer slices are met."""
    head, found = pile.head_depth.value, list[Spring]()
    for spring in springs(s, pile.profile, pile.D, head, pile.tip_depth.value):
        found.append(spring)
        least = minimum(*(x.kh for x in found))
        beta = value_in(characteristic(least, pile.D, EI), "1/m")
        if (spring.where.bottom.value - head) * beta >= 1:
            break
    spring_table(s, pile, found)
    s.note("chang.softest")
    return s.step("subgrade.kh", "k_h", least, "kN/m3", GROUND_MODEL)


def _stiffness(s: Scope, pile: PileType) -> tuple[Symbol, Symbol, Symbol, Symbol]:
    EI, profile = flexural_rigidity(s, pile.segments[0]), pile.profile
    layered = profile.layers and not is_uniform(profile)
    kh = _softest(s, pile, EI) if layered else uniform_kh(s, profile, pile.D)
    beta = s.step("chang.beta", "β", characteristic(kh, pile.D, EI), "1/m", CHANG)
    return EI, kh, beta, s.step("chang.beta_L", "βL", beta * pile.length, "", CHANG)


def relative_length(pile: PileType) -> float:
    """βL, with nothing printed."""
    return _stiffness(Scope.scratch(), pile)[-1].value


class Chang(Solution):
    def __init__(self, s: Scope, pile: PileType, lateral: Lateral, fixity: Symbol) -> None:
        self.pile = pile
        self.fixity = fixity
        self.EI, self.kh, self.beta, length = _stiffness(s, pile)
        if length.value < LONG_PILE:
            text = Text("error.short_pile", pile=pile.id, value=length.value)
            raise BadInput.at(lateral.origin("method"), text)
        s.condition("chang.long_pile", length, True)
        self.K = s.step("lateral.K", "K", 4 * self.EI * self.beta**3 / (2 - fixity), "kN/m", CHANG)

    def _displacement(self, z: Expr) -> Expr:
        u, a = self.beta * z, self.fixity
        return self.Q / (4 * self.EI * self.beta**3) * exp(-u) * ((2 - a) * cos(u) + a * sin(u))

    def _moment(self, z: Expr) -> Expr:
        u, a = self.beta * z, self.fixity
        return self.Q / (2 * self.beta) * exp(-u) * (a * cos(u) - (2 - a) * sin(u))

    def _shear(self, z: Expr) -> Expr:
        u = self.beta * z
        return self.Q * exp(-u) * (cos(u) - (1 - self.fixity) * sin(u))

    def load(self, s: Scope, Q: Symbol) -> None:
        self.Q, a, beta = Q, self.fixity, self.beta
        self.M0 = s.step("lateral.M0", "M_0", a * Q / (2 * beta), "kN*m", CHANG)
        self.y0 = s.step("lateral.y0", "y_0", (2 - a) * Q / (4 * self.EI * beta**3), "mm", CHANG)
        self.lm = s.step("lateral.lm", "l_m", (PI / 2 - atan(1 - a)) / beta, "m", CHANG)
        self.Mg = s.step("lateral.Mg", "M_g", abs(self._moment(self.lm)), "kN*m", CHANG)

    def _worst_depth(
        self, segment: Segment, force: Callable[[Expr], Expr], peak: Expr, unit: str
    ) -> Expr:
        """The force decays with depth: it is greatest at an end or at the first peak between."""
        above = [x.length for x in self.pile.segments if x.top < segment.top]
        depths = [total(above), total([*above, segment.length])]
        waves = max(math.ceil((segment.top - value_in(peak, "m")) * self.beta.value / math.pi), 0)
        first = peak + waves * PI / self.beta if waves else peak
        depths += [first] if value_in(first, "m") <= segment.bottom else []

        def size(depth: Expr) -> float:
            return abs(value_in(force(Scope.scratch().variable("m", value_in(depth, "m"))), unit))

        return max(depths, key=size)

    def segment_forces(self, s: Scope, segment: Segment) -> tuple[Symbol, Symbol]:
        a = self.fixity
        depth = self._worst_depth(segment, self._moment, self.lm, "kN*m")
        if depth is self.lm or value_in(depth, "m") == 0:
            moment: Expr = self.Mg if depth is self.lm else self.M0
        else:
            moment = abs(self._moment(s.step("lateral.z_M", "z_M", depth, "m", CHANG)))
        M = s.step("lateral.M", "M", moment, "kN*m", CHANG)
        depth = self._worst_depth(
            segment, self._shear, (PI / 2 + atan(a / (2 - a))) / self.beta, "kN"
        )
        shear: Expr = self.Q
        if value_in(depth, "m") > 0:
            shear = abs(self._shear(s.step("lateral.z_Q", "z_Q", depth, "m", CHANG)))
        return M, s.step("lateral.segment_Q", "Q", shear, "kN", CHANG, key="Q")

    def distribution(self) -> Distribution:
        s, depths = Scope.scratch(), np.linspace(0, self.pile.length.value, 161)
        z = s.variable("m")
        y = s.step("lateral.y0", "", self._displacement(z), "mm", CHANG)
        M = s.step("lateral.M", "", self._moment(z), "kN*m", CHANG)
        Q = s.step("lateral.Q", "", self._shear(z), "kN", CHANG)
        return Distribution(depths, *(sweep(result, {z: depths}) for result in (y, M, Q)))
