"""Chang's solution: a semi-infinite beam on a uniform elastic foundation."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from calc.ground.subgrade import Spring, is_uniform, springs, uniform_kh
from calc.sheets.pile_foundation.conditions.piles import PileType, Segment
from calc.sheets.pile_foundation.lateral.method import (
    characteristic,
    flexural_rigidity,
    in_group,
    reduced,
)
from calc.sheets.pile_foundation.lateral.solution import (
    Beam,
    Deflection,
    Distribution,
    Support,
    grouped,
)
from calc.tracing.expression import PI, Expr, Symbol, atan, cos, exp, minimum, sin, total, unnamed
from calc.tracing.recipes import value_in
from calc.tracing.scope import Scope
from calc.tracing.sources import CHANG, GROUND_MODEL
from calc.tracing.sweep import sweep
from inputs.problems import BadInput
from inputs.sheets.pile_foundation.lateral import Lateral
from inputs.text import Text

LONG_PILE = 3  # βL


def is_layered(pile: PileType) -> bool:
    return bool(pile.profile.layers) and not is_uniform(pile.profile)


def _near_head(s: Scope, pile: PileType, EI: Symbol) -> list[Spring]:
    """Those within 1/β of the head; 1/β grows as softer slices are met."""
    head, found = pile.head_depth.value, list[Spring]()
    for spring in springs(s, pile.profile, pile.D, head, pile.tip_depth.value):
        found.append(spring)
        least = minimum(*(x.kh for x in found))
        beta = value_in(characteristic(least, pile.D, EI), "1/m")
        if (spring.where.bottom.value - head) * beta >= 1:
            break
    return found


@dataclass(frozen=True)
class Chang(Beam):
    EI: Symbol
    relative_length: Symbol  # βL

    def _displacement(self, Q: Symbol, z: Expr) -> Expr:
        u, a = self.beta * z, self.fixity
        return Q / (4 * self.EI * self.beta**3) * exp(-u) * ((2 - a) * cos(u) + a * sin(u))

    def _moment(self, Q: Symbol, z: Expr) -> Expr:
        u, a = self.beta * z, self.fixity
        return Q / (2 * self.beta) * exp(-u) * (a * cos(u) - (2 - a) * sin(u))

    def _shear(self, Q: Symbol, z: Expr) -> Expr:
        u = self.beta * z
        return Q * exp(-u) * (cos(u) - (1 - self.fixity) * sin(u))

    def load(self, s: Scope, Q: Symbol) -> Deflection:
        a, beta = self.fixity, self.beta
        M0 = s.step("lateral.M0", "M_0", a * Q / (2 * beta), "kN*m", CHANG)
        y0 = s.step("lateral.y0", "y_0", (2 - a) * Q / (4 * self.EI * beta**3), "mm", CHANG)
        lm = s.step("lateral.lm", "l_m", (PI / 2 - atan(1 - a)) / beta, "m", CHANG)
        Mg = s.step("lateral.Mg", "M_g", abs(self._moment(Q, lm)), "kN*m", CHANG)
        forces = partial(self._forces, Q, M0, Mg, lm)
        return Deflection(Q, M0, y0, Mg, lm, partial(self._distribution, Q), forces, CHANG)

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
            return abs(value_in(force(unnamed("m", value_in(depth, "m"))), unit))

        return max(depths, key=size)

    def _forces(
        self, Q: Symbol, M0: Symbol, Mg: Symbol, lm: Symbol, s: Scope, segment: Segment
    ) -> tuple[Expr, Expr]:
        a, moment_at, shear_at = self.fixity, partial(self._moment, Q), partial(self._shear, Q)
        depth = self._worst_depth(segment, moment_at, lm, "kN*m")
        if depth is lm or value_in(depth, "m") == 0:
            moment: Expr = Mg if depth is lm else M0
        else:
            moment = abs(moment_at(s.step("lateral.z_M", "z_M", depth, "m", CHANG)))
        depth = self._worst_depth(segment, shear_at, (PI / 2 + atan(a / (2 - a))) / self.beta, "kN")
        shear: Expr = Q
        if value_in(depth, "m") > 0:
            shear = abs(shear_at(s.step("lateral.z_Q", "z_Q", depth, "m", CHANG)))
        return moment, shear

    def _distribution(self, Q: Symbol) -> Distribution:
        s, depths = Scope.scratch(), np.linspace(0, self.pile.length.value, 161)
        z = unnamed("m")
        results = (
            s.step("lateral.y0", "", self._displacement(Q, z), "mm", CHANG),
            s.step("lateral.M", "", self._moment(Q, z), "kN*m", CHANG),
            s.step("lateral.Q", "", self._shear(Q, z), "kN", CHANG),
        )
        return Distribution(depths, *(sweep(result, {z: depths}) for result in results))


@dataclass(frozen=True)
class Uniform(Support):
    EI: Symbol
    kh: Symbol

    def _beam(self, s: Scope, kh: Symbol) -> Chang:
        pile, EI = self.pile, self.EI
        beta = s.step("chang.beta", "β", characteristic(kh, pile.D, EI), "1/m", CHANG)
        length = s.step("chang.beta_L", "βL", beta * pile.length, "", CHANG)
        K = s.step("lateral.K", "K", 4 * EI * beta**3 / (2 - self.fixity), "kN/m", CHANG)
        return Chang(pile, self.fixity, K, kh, beta, EI, length)

    def _tried(self, reduction: float) -> Chang:
        return self._beam(Scope.scratch(), unnamed("kN/m3", reduction * self.kh.value))

    def stiffness(self, reduction: float) -> float:
        return self._tried(reduction).K.value

    @property
    def relative_length(self) -> float:
        """βL."""
        return self._tried(1).relative_length.value

    def beam(self, s: Scope, reduction: Symbol | None) -> Beam:
        kh = reduced(s, self.kh, reduction, "k_h′") if reduction else self.kh
        s.alias("kh", kh)
        beam = self._beam(s, kh)
        if self.relative_length < LONG_PILE:
            text = Text("error.short_pile", pile=self.pile.id, value=beam.relative_length.value)
            raise BadInput.at(self.lateral.origin("method"), text)
        return beam


def uniform_support(s: Scope, pile: PileType, lateral: Lateral, fixity: Symbol) -> Uniform:
    """Where the ground is in layers, the softest near the head stands for it."""
    first, last, near = s.working(), s.working(), []
    EI, xi = flexural_rigidity(first, pile.segments[0]), grouped(first, pile)
    final = "kh" if lateral.kh_reduction == "none" else "kh0"
    key = "single_kh" if xi else final
    if is_layered(pile):
        near = _near_head(first, pile, EI)
        least = minimum(*(x.kh for x in near))
        kh = last.step("subgrade.kh", "k_h", least, "kN/m3", GROUND_MODEL, key=key)
    else:
        kh = uniform_kh(last, pile.profile, pile.D, key=key)
    kh = in_group(last, kh, xi, "k_hG", final) if xi else kh
    return Uniform(pile, lateral, fixity, [(first.group, near), (last.group, [])], EI, kh)
