"""Chooses each pile type's method, and solves the piles under each lateral force."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.lateral.chang import (
    LONG_PILE,
    Uniform,
    is_layered,
    uniform_support,
)
from calc.sheets.pile_foundation.lateral.layered import sliced_support
from calc.sheets.pile_foundation.lateral.linear import solve_linear
from calc.sheets.pile_foundation.lateral.method import total_shears
from calc.sheets.pile_foundation.lateral.nonlinear import solve_nonlinear
from calc.sheets.pile_foundation.lateral.response import Response
from calc.sheets.pile_foundation.lateral.solution import Keys, Solver, Support
from calc.tracing.expression import Symbol
from calc.tracing.items import Check, Group
from calc.tracing.scope import Scope
from inputs.sheets.pile_foundation.lateral import Direction, Lateral


@dataclass(frozen=True)
class Pushed:
    spec: Lateral
    shears: Mapping[Direction | None, Symbol]  # the greater first
    working: Group
    kappa: Symbol | None
    supports: Sequence[Support]
    response: Response
    displacements: Mapping[str, Check]  # by pile id


def is_nonlinear(lateral: Lateral, piles: Sequence[PileType]) -> bool:
    moves = any(pile.profile.movement for pile in piles)
    return moves or lateral.plastic_limit or lateral.kh_reduction == "local"


def is_plain(pile: PileType) -> bool:
    """As Chang's solution needs it."""
    return pile.is_prismatic and pile.head_depth.value >= 0


def uniform_length(pile: PileType, lateral: Lateral, fixity: Symbol) -> float:
    """βL, in the uniform ground that would stand for the layers."""
    return uniform_support(Scope.scratch(), pile, lateral, fixity).relative_length


def _support(
    s: Scope, pile: PileType, lateral: Lateral, fixity: Symbol, nonlinear: bool
) -> Support:
    if is_layered(pile):
        asked = lateral.method == "chang" and is_plain(pile)
        chang = asked and uniform_length(pile, lateral, fixity) >= LONG_PILE
    else:
        chang = is_plain(pile) and lateral.method != "layered" and not nonlinear
    return (uniform_support if chang else sliced_support)(s, pile, lateral, fixity)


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
    shears, nonlinear = total_shears(own, lateral), is_nonlinear(lateral, piles)
    (_, shear), *others = shears.items()
    solver: Solver = partial(solve_nonlinear, kappa) if nonlinear else solve_linear
    supports = [_support(s.member(pile.id), pile, lateral, fixity, nonlinear) for pile in piles]
    main, fuller = solver(Keys(s), supports, shear, factor), None
    checks = {
        name: s.member(name).check("check.displacement", x.deflection.y0, limit, case=name)
        for name, x in main.piles.items()
        if limit
    }
    lesser = {
        direction: solver(Keys(s, direction or ""), supports, other, factor)
        for direction, other in others
        if 0 < other.value < shear.value
    }
    if any(isinstance(x, Uniform) and is_layered(x.pile) for x in supports):
        keys = Keys(s, "layered")
        sliced = [sliced_support(keys.of(pile.id), pile, lateral, fixity) for pile in piles]
        fuller = solver(keys, sliced, shear, factor)
    response = Response(main, lesser, fuller)
    return Pushed(lateral, shears, own.group, kappa, supports, response, checks)
