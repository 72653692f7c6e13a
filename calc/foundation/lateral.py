"""Shares the total shear among the pile types and finds each segment's forces."""

from calc.foundation import figures
from calc.foundation.chang import Chang
from calc.foundation.layered import Layered
from calc.foundation.piles import PileType
from calc.foundation.response import Solution
from calc.sources import MECHANICS
from calc.tracing.expression import Symbol, total
from calc.tracing.items import Cell, Head
from calc.tracing.trace import Scope
from inputs.sheets.pile_foundation import Lateral
from inputs.text import Text

# The moment and the shear of each segment, by pile id and segment id.
SegmentForces = dict[tuple[str, str], tuple[Symbol, Symbol]]


def _share(s: Scope, shear: Symbol, solutions: list[Solution]) -> list[Symbol]:
    s.heading(3, "lateral.sharing")
    if len(solutions) == 1:
        pile = solutions[0].pile
        return [s.member(pile.id).step("lateral.Q", "Q", shear / pile.count, "kN", MECHANICS)]
    s.say("lateral.same_movement", piles=", ".join(x.pile.id for x in solutions))
    stiffness = total(x.pile.count * x.K for x in solutions)
    K = s.step("lateral.K_total", "ΣnK", stiffness, "kN/m", MECHANICS)
    return [
        s.member(x.pile.id).step(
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
    uniform = solutions[0].beta is not None
    heads = [Head(Text("piles.pile")), Head("", "D", "mm"), Head("", "I_e", "mm4")]
    heads += (
        [Head("", "k_h", "kN/m3"), Head("", "β", "1/m")] if uniform else [Head("", "K", "kN/m")]
    )
    heads += [Head("", "Q", "kN"), Head("", "y_0", "mm"), Head("", "M_0", "kN*m")]
    heads += [Head("", "M_g", "kN*m"), Head("", "l_m", "m")]
    rows: list[list[Cell]] = [
        [
            *(x.pile.id, x.pile.D, x.pile.segments[0].c.Ie),
            *((x.kh, x.beta) if uniform else (x.K,)),
            *(x.Q, x.y0, x.M0, x.Mg, x.lm),
        ]
        for x in solutions
    ]
    s.table(Text("lateral.results_table"), heads, rows)


def lateral_response(s: Scope, lateral: Lateral, piles: list[PileType]) -> SegmentForces:
    s.heading(2, "lateral.heading")
    chang = lateral.method == "chang"
    method = Text("lateral.chang" if chang else "lateral.layered")
    typed = "method" in lateral.model_fields_set
    s.say("lateral.method", method=method if typed else Text("book.as_default", value=method))
    s.assume("assume.elastic_ground", "assume.rigid_cap")
    shear = s.given("lateral.total_shear", "ΣQ", lateral)
    fixity = s.given("lateral.head_fixity", "α_r", lateral)
    limit = lateral.displacement_limit and s.given("lateral.displacement_limit", "y_a", lateral)
    for profile in {id(pile.profile): pile.profile for pile in piles}.values():
        for layer in profile.layers:
            if layer.liquefiable and "kh_factor" not in layer.typed:
                s.remark(Text("lateral.not_reduced", number=layer.number, name=layer.name))
    solutions: list[Solution] = []
    for pile in piles:
        s.heading(3, "lateral.stiffness_heading", pile=pile.id)
        solutions.append((Chang if chang else Layered)(s.member(pile.id), pile, lateral, fixity))
    shares = _share(s, shear, solutions)

    s.heading(2, "lateral.moment_heading")
    results, forces = s.here(), SegmentForces()
    for solution, Q in zip(solutions, shares, strict=True):
        pile, own = solution.pile, s.member(solution.pile.id)
        s.heading(3, "piles.named", pile=pile.id)
        solution.load(own, Q)
        if limit:
            own.check("check.displacement", solution.y0, limit, case=pile.id)
        figures.depth_diagrams(own, solution)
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
    return forces
