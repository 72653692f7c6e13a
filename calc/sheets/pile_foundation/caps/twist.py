"""The twist of a cap's overhang, by the heads that it holds, under a force across it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calc.footing.torsion import Concrete, Reinforced, plain_torsion, reinforced_torsion
from calc.foundation.columns.cases import Case
from calc.sheets.pile_foundation.caps.method import Overhang, Way, face_shear, head_forces
from calc.sheets.pile_foundation.caps.reactions import Loading, Reactions
from calc.sheets.pile_foundation.conditions.caps import CapShape
from calc.sheets.pile_foundation.lateral.response import PileResponse, Response
from calc.tracing.expression import Constant, Expr, Symbol, minimum, total, unsigned
from calc.tracing.items import Check
from calc.tracing.recipes import value_in
from calc.tracing.scope import Scope
from calc.tracing.sources import CAP_MODEL, MECHANICS, RC_STANDARD
from inputs.loads.grid_lines import ACROSS, Axis
from inputs.sections.precast import TERMS, Term
from inputs.text import Text


class Twisting(NamedTuple):
    """The forces on the section at the column's face."""

    piles: Symbol | None  # their number, where a lateral force acts
    head: PileResponse | None
    share: Symbol | None  # of the couple, that these piles make among themselves
    couple: Symbol | None
    Q: Symbol
    T: Symbol


@dataclass(frozen=True)
class Twist:
    name: Text
    term: Term
    case: Case
    height: Symbol
    forces: Twisting
    concrete: Concrete
    bars: Reinforced | None
    check: Check

    @property
    def working(self) -> Iterator[Symbol]:
        forces = self.forces
        yield from filter(None, (self.height, forces.share, forces.Q, forces.T))
        yield from (self.concrete.T0, self.concrete.Q0)
        yield from self.bars.steps[2:] if self.bars else ()


def _heads(x: Loading, across: Axis, response: Response | None) -> PileResponse | None:
    """A case whose piles make a couple across the overhang is taken only with that couple."""
    with_force = x.axis == (across if across in x.moments else None)
    return head_forces(x, across, response) if with_force else None


def _couple_share(cap: CapShape, x: Loading, side: Overhang, across: Axis) -> float:
    """The part of the cap's couple that an overhang's reactions make about their own centre."""
    if x.axis != across or x.arms is None:
        return 0
    places = np.array(cap.spec.offsets(across))[list(side)]
    return round(float(x.arms[list(side)] @ (places - places.mean()) / (x.arms @ x.arms)), 4)


def _head_torque(head: PileResponse, height: Symbol) -> Expr:
    """About the section's centre, which the shear at the head misses by half the height."""
    return unsigned(head.M0) + unsigned(head.Q) * height / 2


@dataclass(frozen=True)
class _Overhangs:
    cap: CapShape
    way: Way
    height: Symbol
    response: Response | None
    error: Symbol | None

    def torques(self, term: Term) -> list[float]:
        """For each placing. Only the worst is then traced, by `forces`."""
        placed, across = self.way.placed[term], ACROSS[self.way.axis]
        found, of_head = [], dict[tuple[Symbol, Symbol], float]()
        for index, Q in enumerate(placed.shears.tolist()):
            (x, side), T = placed[index], 0.0
            if head := _heads(x, across, self.response):
                if (key := (head.M0, head.Q)) not in of_head:
                    of_head[key] = value_in(_head_torque(head, self.height), "kN*m")
                T = len(side) * of_head[key]
                if share := _couple_share(self.cap, x, side, across):
                    T -= share * x.moments[across].value
            found.append(abs(T) + (abs(Q) * self.error.value / 1000 if self.error else 0))
        return found

    def forces(self, s: Scope, x: Loading, side: Overhang, R: Sequence[Symbol]) -> Twisting:
        across, origin = ACROSS[self.way.axis], self.cap.spec.origin("piles")
        Q = face_shear(s, R, side, sum(R[i].value for i in side) < 0, "Q")
        count, share, couple, parts = None, None, None, list[Expr]()
        if head := _heads(x, across, self.response):
            count = s.datum("twisting.count", "n_T", len(side), "", origin)
            torque = count * _head_torque(head, self.height)
            if part := _couple_share(self.cap, x, side, across):
                share, couple = (
                    s.datum("twisting.share", "k_T", part, "", origin),
                    x.moments[across],
                )
                torque = abs(torque - share * couple)
            parts.append(torque)
        if self.error:
            parts.append(Q * self.error)
        T = s.step("twisting.T", "T_F", total(parts), "kN*m", CAP_MODEL, decimals=1)
        return Twisting(count, head, share, couple, Q, T)


def is_twisted(way: Way, response: Response | None, error: Symbol | None) -> bool:
    return bool(way.overhangs and (response or error))


def check_twist(
    s: Scope,
    cap: CapShape,
    way: Way,
    fs: Mapping[Term, Symbol],
    reactions: Reactions,
    response: Response | None,
    error: Symbol | None,
) -> Iterator[Twist]:
    """An overhang holds by its concrete alone, or else by its torsion bars."""
    if not is_twisted(way, response, error):
        return
    height = s.step("twisting.height", "h_T", cap.depth - cap.embedment, "mm", MECHANICS)
    overhangs = _Overhangs(cap, way, height, response, error)
    section = min(way.sections, key=lambda x: x.j.value)
    spec, name = getattr(cap.spec, f"torsion_{way.axis}"), way.sections[0].name
    for term in TERMS if error else TERMS[1:]:
        own, placed = s.part(f"twist_{term}"), way.placed[term]
        concrete = plain_torsion(own, section, height, fs[term])
        bars = reinforced_torsion(own, concrete, spec, fs[term], term) if spec else None
        torques = np.array(overhangs.torques(term))
        ratios = (torques / concrete.T0.value) ** 2 + (placed.shears / concrete.Q0.value) ** 2
        if bars:
            ratios = np.minimum(ratios, torques / bars.Ta.value)
        if not torques.any():
            continue
        x, side = placed[int(np.where(torques > 0, ratios, -1).argmax())]
        forces = overhangs.forces(own, x, side, reactions.of(x))
        formula = (forces.T / concrete.T0) ** 2 + (forces.Q / concrete.Q0) ** 2
        if bars:
            formula = minimum(formula, forces.T / bars.Ta)
        used = own.step("twisting.used", "η_T", formula, "", RC_STANDARD)
        limit = own.step("twisting.limit", "η_a,T", Constant(1), "", RC_STANDARD)
        words = Text("body.words", first=name, second=x.case.named)
        key = f"cap_twist_{term}"
        check = s.check("check.cap_twist", used, limit, key=key, case=words, under=x.case)
        yield Twist(name, term, x.case, height, forces, concrete, bars, check)
