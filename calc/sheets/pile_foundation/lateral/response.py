"""Shares the total shear among the pile types and finds each segment's forces."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from calc.ground.subgrade import is_uniform
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.lateral.chang import LONG_PILE, Chang, chang_beam, relative_length
from calc.sheets.pile_foundation.lateral.diagrams import depth_diagrams
from calc.sheets.pile_foundation.lateral.layered import Layered, layered_beam
from calc.sheets.pile_foundation.lateral.solution import Beam, Deflection, Forces
from calc.tracing.expression import Symbol, total
from calc.tracing.sources import MECHANICS
from calc.tracing.tables import Entry
from calc.tracing.trace import Scope
from inputs.sheets.pile_foundation import Lateral
from inputs.text import Text


@dataclass(frozen=True)
class PileResponse:
    beam: Beam
    deflection: Deflection
    forces: Mapping[str, Forces]  # by segment id


@dataclass(frozen=True)
class Response:
    piles: Mapping[str, PileResponse]
    fuller: "Response | None" = None  # by the layered method, where Chang's kh came from layers


def _share(
    s: Scope, shear: Symbol, beams: Sequence[Beam], own: Callable[[PileType], Scope]
) -> list[Symbol]:
    s.heading(3, "lateral.sharing")
    if len(beams) == 1:
        pile = beams[0].pile
        return [own(pile).step("lateral.Q", "Q", shear / pile.loads.count, "kN", MECHANICS)]
    s.say("lateral.same_movement", piles=", ".join(x.pile.id for x in beams))
    stiffness = total(x.pile.loads.count * x.K for x in beams)
    K = s.step("lateral.K_total", "ΣnK", stiffness, "kN/m", MECHANICS)
    notes = (Text("piles.named", pile=x.pile.id) for x in beams)
    return [
        own(x.pile).step("lateral.Q", "Q", shear * x.K / K, "kN", MECHANICS, note=note)
        for x, note in zip(beams, notes, strict=True)
    ]


def _results_table(s: Scope, responses: Iterable[PileResponse]) -> None:
    pairs = [(response.beam, response.deflection) for response in responses]
    rows: list[list[Entry]] = [
        [
            *(("piles.pile", b.pile.id), b.pile.D, b.pile.segments[0].c.Ie, b.kh, b.beta),
            *(x.Q, x.y0, x.M0, x.Mg, x.lm),
        ]
        for b, x in pairs
    ]
    layered = any(isinstance(b, Layered) for b, _ in pairs)
    s.tabulate(Text("lateral.results_table"), rows, Text("layered.at_top") if layered else None)


def _from_layers(pile: PileType) -> bool:
    return bool(pile.profile.layers) and not is_uniform(pile.profile)


def _beam(s: Scope, pile: PileType, lateral: Lateral, fixity: Symbol) -> Beam:
    s.heading(3, "lateral.stiffness_heading", pile=pile.id)
    method = lateral.method or ("layered" if _from_layers(pile) else "chang")
    if method == "chang" and _from_layers(pile) and (length := relative_length(pile)) < LONG_PILE:
        s.doubt("doubt.not_chang", pile=pile.id, length=round(length, 2))
        method = "layered"
    name = Text("lateral.chang" if method == "chang" else "lateral.layered")
    s.say("lateral.method", method=name if lateral.method else Text("book.as_default", value=name))
    return (chang_beam if method == "chang" else layered_beam)(s, pile, lateral, fixity)


def _respond(s: Scope, beam: Beam, Q: Symbol, limit: Symbol | None) -> PileResponse:
    pile, forces = beam.pile, {}
    s.heading(3, "piles.named", pile=pile.id)
    deflection = beam.load(s, Q)
    if limit:
        s.check("check.displacement", deflection.y0, limit, case=pile.id)
    depth_diagrams(s, pile, deflection)
    for x in pile.segments:
        s.heading(4, "lateral.segment_heading", segment=x.id, top=x.top, bottom=x.bottom)
        forces[x.id] = deflection.derive_forces(s.member(x.id), x)
    s.trace.headline += [deflection.y0, deflection.M0]
    return PileResponse(beam, deflection, forces)


def _fuller(
    s: Scope, lateral: Lateral, piles: Sequence[PileType], shear: Symbol, fixity: Symbol
) -> Response:
    s = s.tabulated()

    def own(pile: PileType) -> Scope:
        return s.member(pile.id).part("layered")

    beams, found = [layered_beam(own(pile), pile, lateral, fixity) for pile in piles], {}
    for beam, Q in zip(beams, _share(s.part("layered"), shear, beams, own), strict=True):
        deflection, place = beam.load(own(beam.pile), Q), s.member(beam.pile.id)
        forces = {
            x.id: deflection.derive_forces(place.member(x.id).part("layered"), x)
            for x in beam.pile.segments
        }
        found[beam.pile.id] = PileResponse(beam, deflection, forces)
    return Response(found)


def lateral_response(
    s: Scope, lateral: Lateral | None, piles: Sequence[PileType]
) -> Response | None:
    if lateral is None or not lateral.total_shear:
        s.leave_unchecked("unchecked.lateral")
        s.doubt("doubt.no_lateral")
        return None
    s.heading(2, "lateral.heading")
    s.assume("assume.elastic_ground", "assume.rigid_cap")
    shear = s.given("lateral.total_shear", "ΣQ", lateral)
    fixity = s.given("lateral.head_fixity", "α_r", lateral)
    limit = None
    if lateral.displacement_limit:
        limit = s.given("lateral.displacement_limit", "y_a", lateral)
    beams = [_beam(s.member(pile.id), pile, lateral, fixity) for pile in piles]
    shares = _share(s, shear, beams, lambda pile: s.member(pile.id))

    s.heading(2, "lateral.moment_heading")
    table = s.here()
    found = {
        beam.pile.id: _respond(s.member(beam.pile.id), beam, Q, limit)
        for beam, Q in zip(beams, shares, strict=True)
    }
    _results_table(table, found.values())
    simplified = any(isinstance(beam, Chang) and _from_layers(beam.pile) for beam in beams)
    return Response(found, _fuller(s, lateral, piles, shear, fixity) if simplified else None)
