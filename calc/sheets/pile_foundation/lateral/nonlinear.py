"""Piles on springs that soften or yield, in ground that may move: the cases and their envelope."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from calc.sheets.pile_foundation.conditions.piles import Segment
from calc.sheets.pile_foundation.lateral.elements import TOLERANCE, NoEquilibrium, equilibrium
from calc.sheets.pile_foundation.lateral.layered import Sliced, top_beta
from calc.sheets.pile_foundation.lateral.meshing import Meshed, State, meshed, state_of
from calc.sheets.pile_foundation.lateral.reaction import plastic_limit, reaction, secant
from calc.sheets.pile_foundation.lateral.solution import (
    Deflected,
    Deflection,
    Distribution,
    Keys,
    Solution,
    Support,
    forces_along,
)
from calc.tracing.errors import CalculationStopped
from calc.tracing.expression import Expr, Symbol, indexed, maximum, total, unsigned
from calc.tracing.items import Group, Head, Number, Table
from calc.tracing.scope import Scope
from calc.tracing.sources import AIJ, GROUND_MODEL, MECHANICS, Source
from inputs.text import Text

_SECTION = AIJ.at("6.6")
# The sense in which the ground moves, and the words for it.
_CASES = {
    "alone": (0, Text("nonlinear.alone")),
    "with": (1, Text("nonlinear.with")),
    "against": (-1, Text("nonlinear.against")),
}


@dataclass(frozen=True)
class Loaded:
    """One pile type in one case."""

    name: str
    state: State
    table: Table  # of the passes
    uses: Sequence[Symbol]

    @property
    def words(self) -> Text:
        return _CASES[self.name][1]

    def read(
        self,
        s: Scope,
        label: str,
        notation: str,
        value: float,
        unit: str,
        source: Source = _SECTION,
    ) -> Symbol:
        return s.solved(label, notation, value, unit, source, self.table, self.uses)

    def listed(self, s: Scope, label: str, family: str, value: float, unit: str) -> Symbol:
        notation = indexed(family, f"c{list(_CASES).index(self.name) + 1}")
        return self.read(s.part(self.name).working(), label, notation, value, unit)


@dataclass(frozen=True)
class Outcome:
    """What the book lists of one case."""

    case: Loaded
    Q: Symbol
    y0: Symbol
    M0: Symbol
    within: Mapping[Segment, tuple[Symbol, Symbol]]  # the greatest moment and shear


@dataclass(frozen=True)
class Envelope(Deflection):
    """The greatest over the cases. The case with the greatest moment is worked and proved."""

    pile: Meshed
    outcomes: Sequence[Outcome]
    worst: Loaded
    spring_working: Group
    resultants: Sequence[tuple[Text | str, Symbol]]  # of the ground's reaction, by layer
    residual: Symbol

    @property
    def slip(self) -> float:
        states = (outcome.case.state for outcome in self.outcomes)
        return max(float(np.abs(x.y - x.yg)[x.p != 0].max(initial=0)) for x in states)


def _solve_case(s: Scope, piles: Sequence[Meshed], shear: Symbol, name: str) -> list[Loaded]:
    sign, words = _CASES[name]
    meshes = [pile.mesh(sign) for pile in piles]
    try:
        states, passes = equilibrium(meshes, shear.value)
    except NoEquilibrium:
        cause = "nonlinear.cannot_hold" if piles[0].kappa else "nonlinear.not_converged"
        raise CalculationStopped(s.prefix + name, Text(cause, case=words, shear=shear)) from None
    heads = [Head("", "y_0", "mm"), Head(Text("book.residual"), "ΔQ", "kN")]
    rows = [[Number(1000 * y, 3), Number(residual, 4)] for y, residual in passes]
    table = s.iteration(name, Text("nonlinear.passes", case=words), heads, rows, TOLERANCE)
    found = []
    for pile, mesh, u in zip(piles, meshes, states, strict=True):
        movement = pile.pile.profile.movement
        each = [x for span in pile.support.spans for x in (span.kh, span.EI)]
        each += [shear, pile.support.fixity, pile.kappa]
        each += movement.basis if movement and sign else ()
        found.append(Loaded(name, state_of(mesh, u), table, [*dict.fromkeys(filter(None, each))]))
    return found


def _work_one_spring(s: Scope, pile: Meshed, case: Loaded) -> None:
    """Where the ground pushes hardest."""
    index = int(np.abs(case.state.p).argmax())
    span, piece, x = pile.spans[index // 2], pile.slices[index // 2], case.state
    assert span.kh is not None
    z = case.read(s, "reaction.z", "z_p", x.z[index] + pile.pile.head_depth.value, "m")
    slip = case.read(s, "reaction.slip", "y_r", x.y[index] - x.yg[index], "mm")
    kh = secant(s, span.kh, slip) if pile.support.lateral.kh_reduction == "local" else span.kh
    B, py = span.segment.c.D, None
    if piece and pile.kappa:
        py = plastic_limit(s, pile.pile.profile, piece, z, B, pile.kappa)
    reaction(s, kh, slip, B, py)


def _resultants(s: Scope, pile: Meshed, case: Loaded) -> list[tuple[Text | str, Symbol]]:
    def resultant(part: str, mark: str, force: float) -> Symbol:
        return case.read(s.part(part), "reaction.R", indexed("P_g", mark), force, "kN", MECHANICS)

    forces = (case.state.p[::2] + case.state.p[1::2]) / 2 * np.diff(pile.z)
    marks = [piece.layer.mark if piece else "0" for piece in pile.slices]
    found: list[tuple[Text | str, Symbol]] = [
        (mark, resultant(f"layer{mark}", mark, forces[np.array(marks) == mark].sum()))
        for mark in dict.fromkeys(marks)
    ]
    if pile.support.lateral.tip == "hinged":
        found.append((Text("nonlinear.tip"), resultant("tip", "t", case.state.Q[-1])))
    return found


def _prove(s: Scope, resultants: Sequence[Symbol], Q: Symbol) -> Symbol:
    """The ground's reactions, summed layer by layer, balance the head's shear."""
    gap = s.step("nonlinear.residual", "ΔQ", total(resultants) - Q, "kN", MECHANICS, decimals=1)
    if abs(gap.value) > 2 * TOLERANCE:
        raise CalculationStopped(gap.key, Text("stop.not_converged"))
    return gap


def _envelope(symbols: Sequence[Symbol]) -> Expr:
    return maximum(*map(unsigned, symbols))


def _outcome(keys: Keys, pile: Meshed, case: Loaded) -> Outcome:
    s, x, within = keys.of(pile.pile.id), case.state, {}
    Q = case.listed(s, "lateral.Q", "Q_0", x.Q[0], "kN")
    y0 = case.listed(s, "lateral.y0", "y_0", x.y[0], "mm")
    M0 = case.listed(s, "lateral.M0", "M_0", x.M[0], "kN*m")
    ends = np.repeat([span.segment.id for span in pile.spans], 2)
    for segment in pile.pile.segments:
        own, here = keys.of(pile.pile.id, segment.id), ends == segment.id
        moment = case.listed(own, "lateral.M", "M_d", np.abs(x.M[here]).max(), "kN*m")
        shear = case.listed(own, "lateral.unfactored_Q", "Q_e", np.abs(x.Q[here]).max(), "kN")
        within[segment] = moment, shear
    return Outcome(case, Q, y0, M0, within)


def _deflection(keys: Keys, pile: Meshed, cases: Sequence[Loaded]) -> Envelope:
    s, outcomes = keys.of(pile.pile.id), [_outcome(keys, pile, case) for case in cases]
    governing = max(outcomes, key=lambda outcome: np.abs(outcome.case.state.M).max())
    worst, spring, proof = governing.case, s.working(), s.working().part("proof")
    _work_one_spring(spring.part("spring"), pile, worst)
    resultants = _resultants(proof, pile, worst)
    residual = _prove(proof, [force for _, force in resultants], governing.Q)
    Q = s.step("lateral.Q", "Q_0", _envelope([x.Q for x in outcomes]), "kN", GROUND_MODEL)
    y0 = s.step("lateral.y0", "y_0", _envelope([x.y0 for x in outcomes]), "mm", GROUND_MODEL)
    M0 = s.step("lateral.M0", "M_0", _envelope([x.M0 for x in outcomes]), "kN*m", GROUND_MODEL)
    # The peak underground: the greatest moment below the first change of sign, or turn.
    x = worst.state
    start = int(np.argmax(np.diff(np.abs(x.M)) > 1e-6))
    peak = start + int(np.abs(x.M[start:]).argmax())
    Mg = worst.read(s.working(), "lateral.Mg", "M_g", abs(x.M[peak]), "kN*m", GROUND_MODEL)
    lm = worst.read(s.working(), "lateral.lm", "l_m", x.z[peak], "m", GROUND_MODEL)

    def greatest(_: Scope, segment: Segment) -> tuple[Expr, Expr]:
        moments, shears = zip(*(outcome.within[segment] for outcome in outcomes), strict=True)
        return _envelope(moments), _envelope(shears)

    head = Q, M0, y0, Mg, lm, lambda: Distribution(x.z, x.y, x.M, x.Q), greatest, GROUND_MODEL
    return Envelope(*head, pile, outcomes, worst, spring.group, resultants, residual)


def solve_nonlinear(
    kappa: Symbol | None,
    keys: Keys,
    supports: Sequence[Support],
    shear: Symbol,
    factor: Symbol | None,
) -> Solution:
    piles = [meshed(x, kappa) for x in supports if isinstance(x, Sliced)]
    names = list(_CASES) if any(x.pile.profile.movement for x in piles) else ["alone"]
    passes, found = keys.working().of(), {}
    solved = [_solve_case(passes, piles, shear, name) for name in names]
    for each, *cases in zip(piles, *solved, strict=True):
        pile, loaded, along = each.pile, keys.working(), keys.working()
        top, kh = next((span, span.kh) for span in each.support.spans if span.kh)
        beta = top_beta(keys.working().of(pile.id), pile, top, kh)
        deflection = _deflection(loaded, each, cases)
        forces = forces_along(along, pile, deflection, factor)
        workings = Group(), loaded.s.group, along.s.group
        found[pile.id] = Deflected(None, pile, kh, beta, deflection, forces, *workings)
    return Solution(keys.name, found, passes.group, None)
