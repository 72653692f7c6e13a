"""Chooses each pile type's method, and solves the piles under each force and ground."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from calc.foundation.columns.cases import ColumnLoad
from calc.ground.liquefaction.before import before_liquefaction
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.lateral.chang import (
    LONG_PILE,
    Uniform,
    is_layered,
    uniform_support,
)
from calc.sheets.pile_foundation.lateral.layered import sliced_support
from calc.sheets.pile_foundation.lateral.linear import solve_linear
from calc.sheets.pile_foundation.lateral.method import total_shears, wind_shears
from calc.sheets.pile_foundation.lateral.nonlinear import solve_nonlinear
from calc.sheets.pile_foundation.lateral.response import Response, Run
from calc.sheets.pile_foundation.lateral.sets import PileSet, pile_sets
from calc.sheets.pile_foundation.lateral.solution import Keys, Solution, Solver, Support
from calc.sheets.pile_foundation.lateral.twist import can_turn, twist
from calc.tracing.expression import Symbol
from calc.tracing.items import Check, Group
from calc.tracing.scope import Scope
from inputs.sheets.pile_foundation.lateral import DIRECTIONS, Direction, Lateral


@dataclass(frozen=True)
class Pushed:
    spec: Lateral
    piles: Sequence[PileType]
    shears: Mapping[Direction | None, Symbol]  # of the earthquake, the greater first
    winds: Mapping[Direction | None, Symbol]
    working: Group
    kappa: Symbol | None
    response: Response
    displacements: Mapping[str, Check]  # by pile id


def is_nonlinear(lateral: Lateral, piles: Sequence[PileType]) -> bool:
    moves = any(pile.profile.movement for pile in piles)
    return moves or lateral.plastic_limit or lateral.kh_reduction == "local"


def is_plain(pile: PileType) -> bool:
    """As Chang's solution needs it."""
    return pile.is_prismatic and pile.head_depth.value >= 0


def is_placed(piles: Sequence[PileType]) -> bool:
    """Whether every pile's place in the plan is known."""
    return all(
        x.loads.columns and all(c.column.x is not None for c in x.loads.columns) for x in piles
    )


def uniform_length(pile: PileSet, lateral: Lateral, fixity: Symbol) -> float:
    """βL, in the uniform ground that would stand for the layers."""
    return uniform_support(Keys(Scope.scratch()), pile, lateral, fixity).relative_length


def _support(
    keys: Keys, pile: PileSet, lateral: Lateral, fixity: Symbol, nonlinear: bool
) -> Support:
    if is_layered(pile):
        asked = lateral.method == "chang" and is_plain(pile)
        chang = asked and uniform_length(pile, lateral, fixity) >= LONG_PILE
    else:
        chang = is_plain(pile) and lateral.method != "layered" and not nonlinear
    return (uniform_support if chang else sliced_support)(keys, pile, lateral, fixity)


@dataclass(frozen=True)
class _Runner:
    s: Scope
    solver: Solver
    factor: Symbol | None
    turns: bool

    def _run(
        self, name: str, supports: Sequence[Support], force: Symbol, ways: Sequence[Direction]
    ) -> Run:
        def solve(keys: Keys, force: Symbol) -> Solution:
            return self.solver(keys, supports, force, self.factor)

        keys = Keys(self.s, name)
        plain = solve(keys, force)
        turned = twist(keys, force, ways, supports, plain, solve) if self.turns else None
        return Run(force, ways, False, False, supports, plain, turned)

    def runs(
        self, name: str, supports: Sequence[Support], forces: Mapping[Direction | None, Symbol]
    ) -> Iterator[Run]:
        """The greater force stands for both directions, unless the other is less, and not zero."""
        most = next(iter(forces.values()))
        lesser = {way: x for way, x in forces.items() if way and 0 < x.value < most.value}
        yield self._run(name, supports, most, [way for way in DIRECTIONS if way not in lesser])
        for way, force in lesser.items():
            yield self._run(f"{name}_{way}".lstrip("_"), supports, force, [way])


def _at_rest(x: Support) -> Support:
    return replace(x, pile=replace(x.pile, profile=replace(x.pile.profile, movement=None)))


def _has_wind(load: ColumnLoad, winds: Mapping[Direction | None, Symbol]) -> bool:
    """Whether the column has a wind case in each direction that the wind blows in."""
    own = {case.direction for case in load.short if case.wind}
    blowing = (way for way in DIRECTIONS if (x := winds.get(way) or winds.get(None)) and x.value)
    return None in own or own.issuperset(blowing)


def _name_greatest(s: Scope, pile: PileType, response: Response) -> None:
    """A pile type's keys hold the greatest of its columns, in the ground as it ends up.

    `greatest_…` are over every state of the ground, and the wind.
    """
    shaken = Response([x for x in response.runs if not (x.wind or x.before)], None, False)
    own, most, design = s.member(pile.id), shaken.of(pile.id), response.of(pile.id, wind=None)
    for name in ("Q", "M0", "y0"):
        own.supersede(name, getattr(most, name), "first")
        own.alias(f"greatest_{name}", getattr(design, name))
    for segment, forces in most.forces.items():
        own.member(segment).supersede("M", forces.M, "first")
        own.member(segment).supersede("Q", forces.Q, "first")
    for column in (load.column.id for load in pile.loads.columns):
        s.member(column).alias("Q", shaken.of(pile.id, column).Q)


def solve_lateral(s: Scope, lateral: Lateral | None, piles: Sequence[PileType]) -> Pushed | None:
    if lateral is None or not any(x.value for x in total_shears(Scope.scratch(), lateral).values()):
        return None
    own, factor, limit, kappa = s.working(), None, None, None
    fixity = own.given("lateral.head_fixity", "α_r", lateral)
    if lateral.shear_factor > 1:
        factor = own.given("lateral.shear_factor", "k_Q", lateral)
    if lateral.displacement_limit:
        limit = own.given("lateral.displacement_limit", "y_a", lateral)
    if lateral.plastic_limit:
        kappa = s.given("reaction.kappa", "κ", lateral)
    shears, winds = total_shears(own, lateral), wind_shears(own, lateral)
    nonlinear, sets = is_nonlinear(lateral, piles), [x for p in piles for x in pile_sets(s, p)]
    solver: Solver = partial(solve_nonlinear, kappa) if nonlinear else solve_linear
    columns = [load for pile in piles for load in pile.loads.columns]
    runner = _Runner(s, solver, factor, lateral.twist and is_placed(piles) and can_turn(columns))
    supports = [_support(Keys(s), pile, lateral, fixity, nonlinear) for pile in sets]
    runs, firm, fuller = list(runner.runs("", supports, shears)), list(supports), None
    for index, pile in enumerate(sets):
        if (ground := before_liquefaction(pile.profile)) is not pile.profile:
            pile = replace(pile, profile=ground, working=Group())
            firm[index] = _support(Keys(s, "before"), pile, lateral, fixity, nonlinear)
    if any(a is not b for a, b in zip(firm, supports, strict=True)):
        runs += (replace(x, before=True) for x in runner.runs("before", firm, shears))
    if any(force.value for force in winds.values()):
        runs += (replace(x, wind=True) for x in runner.runs("wind", [*map(_at_rest, firm)], winds))
    if any(isinstance(x, Uniform) and is_layered(x.pile) for x in supports):
        keys = Keys(s, "layered")
        sliced = [sliced_support(keys, pile, lateral, fixity) for pile in sets]
        fuller = solver(keys, sliced, runs[0].force, factor)
    blown = all(x.loads.columns for x in piles) and all(_has_wind(x, winds) for x in columns)
    response, checks = Response(runs, fuller, blown), {}
    for each in piles:
        _name_greatest(s, each, response)
        if limit:
            y0 = response.of(each.id, wind=None).y0
            checks[each.id] = s.member(each.id).check("check.displacement", y0, limit, case=each.id)
    return Pushed(lateral, piles, shears, winds, own.group, kappa, response, checks)
