"""Chang's solution: a semi-infinite beam on a uniform elastic foundation."""

import math
from collections.abc import Callable

import numpy as np

from calc.foundation.piles import PileType, Segment
from calc.foundation.response import Distribution, Solution, flexural_rigidity
from calc.foundation.subgrade import is_uniform, layer_kh, uniform_kh
from calc.sources import CHANG, MECHANICS
from calc.tracing.conversion import value_in
from calc.tracing.expression import PI, Expr, Symbol, atan, cos, exp, minimum, root, sin, total
from calc.tracing.sweep import sweep
from calc.tracing.trace import Scope
from inputs.problems import BadInput
from inputs.sheets.pile_foundation import Lateral
from inputs.text import Text

LONG_PILE = 3  # βL


class Chang(Solution):
    beta: Symbol

    def __init__(self, s: Scope, pile: PileType, lateral: Lateral, fixity: Symbol) -> None:
        self.pile = pile
        self.fixity = fixity
        self.EI = flexural_rigidity(s, pile.segments[0])
        profile = pile.profile
        self.kh = (
            uniform_kh(s, pile) if is_uniform(profile) or not profile.layers else self._softest(s)
        )
        if is_uniform(profile) and any("kh_factor" in layer.typed for layer in profile.layers):
            s.remark(Text("chang.factor_unused", pile=pile.id))
        self.beta = s.step("chang.beta", "β", self._beta(self.kh), "1/m", CHANG)
        length = s.step("chang.beta_L", "βL", self.beta * pile.length, "", CHANG)
        if length.value < LONG_PILE:
            text = Text("error.short_pile", pile=pile.id, value=length.value)
            raise BadInput.at(lateral.origin("method"), text)
        s.condition("chang.long_pile", length, True)
        self.K = s.step("lateral.K", "K", 4 * self.EI * self.beta**3 / (2 - fixity), "kN/m", CHANG)

    def _beta(self, kh: Expr) -> Expr:
        return root(kh * self.pile.D / (4 * self.EI), 4)

    def _softest(self, s: Scope) -> Symbol:
        """The least kh within 1/β of the head; 1/β grows as softer layers are met."""
        head, found = self.pile.head_depth.value, list[Symbol]()
        for layer in self.pile.profile.layers:
            if found:
                beta = value_in(self._beta(minimum(*found)), "1/m")
                if (layer.top_depth - head) * beta >= 1:
                    break
            if layer.bottom.value > head:
                found.append(layer_kh(s, self.pile, layer)[0])
        s.note("chang.softest")
        return s.step("subgrade.kh", "k_h", minimum(*found), "kN/m3", MECHANICS)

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
