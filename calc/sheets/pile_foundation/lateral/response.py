"""Shares the total shear among the pile types and finds each segment's forces."""

from collections.abc import Callable
from dataclasses import dataclass

from calc.ground.subgrade import is_uniform
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.lateral.chang import LONG_PILE, Chang, relative_length
from calc.sheets.pile_foundation.lateral.diagrams import depth_diagrams
from calc.sheets.pile_foundation.lateral.layered import Layered
from calc.sheets.pile_foundation.lateral.solution import Solution
from calc.tracing.expression import Symbol, total
from calc.tracing.items import Cell, Head
from calc.tracing.sources import MECHANICS
from calc.tracing.trace import Scope
from inputs.sheets.pile_foundation import Lateral
from inputs.text import Text

Member = Callable[[PileType], Scope]


@dataclass(frozen=True)
class Response:
    """By pile id, and the moment and the shear of each segment by pile id and segment id."""

    solutions: dict[str, Solution]
    forces: dict[tuple[str, str], tuple[Symbol, Symbol]]
    limit: Symbol | None  # of the heads' displacement
    fuller: "Response | None" = None  # by the layered method, where Chang's kh came from layers


def _share(s: Scope, shear: Symbol, solutions: list[Solution], own: Member) -> list[Symbol]:
    s.heading(3, "lateral.sharing")
    if len(solutions) == 1:
        pile = solutions[0].pile
        return [own(pile).step("lateral.Q", "Q", shear / pile.count, "kN", MECHANICS)]
    s.say("lateral.same_movement", piles=", ".join(x.pile.id for x in solutions))
    stiffness = total(x.pile.count * x.K for x in solutions)
    K = s.step("lateral.K_total", "ΣnK", stiffness, "kN/m", MECHANICS)
    return [
        own(x.pile).step(
            "lateral.Q",
            "Q",
            shear * x.K / K,
            "kN",
            MECHANICS,
            note=Text("piles.named", pile=x.pile.id),
        )
        for x in solutions
    ]


def _results_table(s: Scope, solutions: list[Solution]) -> None:
    heads = [Head(Text("piles.pile")), Head("", "D", "mm"), Head("", "I_e", "mm4")]
    heads += [Head("", "k_h", "kN/m3"), Head("", "β", "1/m")]
    heads += [Head("", "Q", "kN"), Head("", "y_0", "mm"), Head("", "M_0", "kN*m")]
    heads += [Head("", "M_g", "kN*m"), Head("", "l_m", "m")]
    rows: list[list[Cell]] = [
        [x.pile.id, x.pile.D, x.pile.segments[0].c.Ie, x.kh, x.beta, x.Q, x.y0, x.M0, x.Mg, x.lm]
        for x in solutions
    ]
    layered = any(isinstance(solution, Layered) for solution in solutions)
    s.table(Text("lateral.results_table"), heads, rows, Text("layered.at_top") if layered else None)


def _from_layers(pile: PileType) -> bool:
    return bool(pile.profile.layers) and not is_uniform(pile.profile)


def _method(s: Scope, pile: PileType, lateral: Lateral) -> type[Chang | Layered]:
    method = lateral.method or ("layered" if _from_layers(pile) else "chang")
    if method == "chang" and _from_layers(pile) and (length := relative_length(pile)) < LONG_PILE:
        s.doubt("doubt.not_chang", pile=pile.id, length=round(length, 2))
        method = "layered"
    name = Text("lateral.chang" if method == "chang" else "lateral.layered")
    s.say("lateral.method", method=name if lateral.method else Text("book.as_default", value=name))
    return Chang if method == "chang" else Layered


def _fuller(
    s: Scope, lateral: Lateral, piles: list[PileType], shear: Symbol, fixity: Symbol
) -> Response:
    s = s.tabulated()

    def own(pile: PileType) -> Scope:
        return s.member(pile.id).part("layered")

    solutions: list[Solution] = [Layered(own(pile), pile, lateral, fixity) for pile in piles]
    forces = {}
    for x, Q in zip(solutions, _share(s.part("layered"), shear, solutions, own), strict=True):
        x.load(own(x.pile), Q)
        for segment in x.pile.segments:
            place = s.member(x.pile.id).member(segment.id).part("layered")
            forces[x.pile.id, segment.id] = x.segment_forces(place, segment)
    return Response({x.pile.id: x for x in solutions}, forces, None)


def lateral_response(s: Scope, lateral: Lateral, piles: list[PileType]) -> Response:
    s.heading(2, "lateral.heading")
    s.assume("assume.elastic_ground", "assume.rigid_cap")
    shear = s.given("lateral.total_shear", "ΣQ", lateral)
    fixity = s.given("lateral.head_fixity", "α_r", lateral)
    limit = None
    if lateral.displacement_limit:
        limit = s.given("lateral.displacement_limit", "y_a", lateral)
    solutions: list[Solution] = []
    for pile in piles:
        s.heading(3, "lateral.stiffness_heading", pile=pile.id)
        own = s.member(pile.id)
        solutions.append(_method(own, pile, lateral)(own, pile, lateral, fixity))
    shares = _share(s, shear, solutions, lambda pile: s.member(pile.id))

    s.heading(2, "lateral.moment_heading")
    results, forces = s.here(), {}
    for solution, Q in zip(solutions, shares, strict=True):
        pile, own = solution.pile, s.member(solution.pile.id)
        s.heading(3, "piles.named", pile=pile.id)
        solution.load(own, Q)
        if limit:
            own.check("check.displacement", solution.y0, limit, case=pile.id)
        depth_diagrams(own, solution)
        for segment in pile.segments:
            s.heading(
                4,
                "lateral.segment_heading",
                segment=segment.id,
                top=segment.top,
                bottom=segment.bottom,
            )
            forces[pile.id, segment.id] = solution.segment_forces(own.member(segment.id), segment)
        s.trace.headline += [solution.y0, solution.M0]
    _results_table(results, solutions)
    simplified = any(isinstance(x, Chang) and _from_layers(x.pile) for x in solutions)
    fuller = _fuller(s, lateral, piles, shear, fixity) if simplified else None
    return Response({x.pile.id: x for x in solutions}, forces, limit, fuller)
