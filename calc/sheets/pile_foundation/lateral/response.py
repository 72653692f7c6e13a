"""Shares the lateral force among the pile types and finds each segment's forces."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import reduce

from calc.ground.subgrade import is_uniform
from calc.sheets.pile_foundation.conditions.piles import PileType, Segment
from calc.sheets.pile_foundation.lateral.chang import LONG_PILE, Uniform, uniform_support
from calc.sheets.pile_foundation.lateral.diagrams import depth_diagrams
from calc.sheets.pile_foundation.lateral.force import doubt_force, total_shears
from calc.sheets.pile_foundation.lateral.layered import Layered, sliced_support
from calc.sheets.pile_foundation.lateral.reduction import head_reduction, prove_reduction
from calc.sheets.pile_foundation.lateral.solution import Beam, Deflection, Forces, Support
from calc.tracing.expression import Symbol, total
from calc.tracing.items import Head
from calc.tracing.sources import MECHANICS, SS7
from calc.tracing.tables import Entry
from calc.tracing.trace import Scope
from inputs.sheets.pile_foundation.lateral import Direction, Lateral
from inputs.text import Text

_ELASTIC = 15  # mm: beyond it a linear kh is too stiff
_LARGE = 0.1  # of the diameter


@dataclass(frozen=True)
class PileResponse:
    beam: Beam
    deflection: Deflection
    forces: Mapping[str, Forces]  # by segment id


Solution = Mapping[str, PileResponse]  # by pile id


@dataclass(frozen=True)
class Response:
    piles: Solution  # under the greater force
    lesser: Mapping[Direction | None, Solution]  # in the other direction, where that is less
    fuller: Solution | None  # by the layered method, where Chang's kh came from layers


@dataclass(frozen=True)
class _Keys:
    """Where a solution writes. One beside the main solution has a name before its keys."""

    s: Scope
    name: str = ""

    def of(self, *members: str) -> Scope:
        own = reduce(Scope.member, members, self.s)
        return own.part(self.name) if self.name else own


def _share(keys: _Keys, shear: Symbol, beams: Sequence[Beam]) -> list[Symbol]:
    keys.s.heading(4 if keys.name else 3, "lateral.sharing")
    if len(beams) == 1:
        pile = beams[0].pile
        return [
            keys.of(pile.id).step("lateral.Q", "Q_0", shear / pile.loads.count, "kN", MECHANICS)
        ]
    keys.s.say("lateral.same_movement", piles=", ".join(x.pile.id for x in beams))
    stiffness = total(x.pile.loads.count * x.K for x in beams)
    K = keys.of().step("lateral.K_total", "ΣnK", stiffness, "kN/m", MECHANICS)
    notes = (Text("piles.named", pile=x.pile.id) for x in beams)
    return [
        keys.of(x.pile.id).step("lateral.Q", "Q_0", shear * x.K / K, "kN", MECHANICS, note=note)
        for x, note in zip(beams, notes, strict=True)
    ]


def _forces(s: Scope, deflection: Deflection, segment: Segment, factor: Symbol | None) -> Forces:
    moment, shear = deflection.greatest(s, segment)
    note, source = Text("piles.segment_named", segment=segment.id), deflection.source
    M = s.step("lateral.M", "M_d", moment, "kN*m", source, note=note)
    if factor is None:
        Q = s.step("lateral.segment_Q", "Q_d", shear, "kN", source, key="Q", note=note)
        return Forces(M, Q, Q)
    Q = s.step("lateral.unfactored_Q", "Q_e", shear, "kN", source, note=note)
    return Forces(
        M, s.step("lateral.segment_Q", "Q_d", factor * Q, "kN", SS7, key="Q", note=note), Q
    )


def _solve(
    keys: _Keys, supports: Sequence[Support], shear: Symbol, factor: Symbol | None
) -> Solution:
    s, reduction, assumed = keys.s, None, None
    level = 4 if keys.name else 3
    if supports[0].lateral.kh_reduction == "head":
        reduction, assumed = head_reduction(keys.of(), supports, shear)
    beams = []
    for support in supports:
        s.heading(level, "lateral.stiffness_heading", pile=support.pile.id)
        beams.append(support.beam(keys.of(support.pile.id), reduction))
    shares, found = _share(keys, shear, beams), {}
    s.heading(level if keys.name else 2, "lateral.moment_heading")
    overview = s.here()
    for beam, Q in zip(beams, shares, strict=True):
        pile = beam.pile
        s.heading(level, "piles.named", pile=pile.id)
        deflection = beam.load(keys.of(pile.id), Q)
        if assumed and beam is beams[0]:
            prove_reduction(keys.of(), assumed, deflection.y0)
        forces = {
            x.id: _forces(keys.of(pile.id, x.id), deflection, x, factor) for x in pile.segments
        }
        if not keys.name:
            depth_diagrams(keys.of(pile.id), pile, deflection)
        found[pile.id] = PileResponse(beam, deflection, forces)
    _results_table(overview, found, Text("lateral.results_table"))
    return found


def _results_table(s: Scope, solution: Solution, caption: Text) -> None:
    pairs = [(response.beam, response.deflection) for response in solution.values()]
    rows: list[list[Entry]] = [
        [
            *(("piles.pile", b.pile.id), b.pile.D, (Head("", "I", "mm4"), b.pile.segments[0].c.I)),
            *((Head("", "k_h"), b.kh), b.beta, x.Q, x.y0, x.M0, x.Mg, x.lm),
        ]
        for b, x in pairs
    ]
    layered = any(isinstance(b, Layered) for b, _ in pairs)
    s.tabulate(caption, rows, Text("layered.at_top") if layered else None)


def _from_layers(pile: PileType) -> bool:
    return bool(pile.profile.layers) and not is_uniform(pile.profile)


def _support(s: Scope, pile: PileType, lateral: Lateral, fixity: Symbol) -> Support:
    plain = pile.is_prismatic and pile.head_depth.value >= 0
    chang = lateral.method == "chang" or (not lateral.method and plain and not _from_layers(pile))
    if chang and not plain:
        s.doubt("doubt.not_prismatic", pile=pile.id)
        chang = False
    elif chang and _from_layers(pile):
        length = uniform_support(Scope.scratch(), pile, lateral, fixity).relative_length
        if not (chang := length >= LONG_PILE):
            s.doubt("doubt.not_chang", pile=pile.id, length=round(length, 2))
    name = Text("lateral.chang" if chang else "lateral.layered")
    name = name if lateral.method else Text("book.as_default", value=name)
    s.say("lateral.method", pile=pile.id, method=name)
    return (uniform_support if chang else sliced_support)(s, pile, lateral, fixity)


def _check_displacement(
    s: Scope, lateral: Lateral, solution: Solution, limit: Symbol | None
) -> None:
    for pile, response in solution.items():
        if limit:
            s.member(pile).check("check.displacement", response.deflection.y0, limit, case=pile)
        s.trace.headline += [response.deflection.y0, response.deflection.M0]
    y0, D = response.deflection.y0, min(x.beam.pile.D.value for x in solution.values())
    if lateral.kh_reduction == "none" and y0.value > _ELASTIC:
        s.doubt("doubt.kh_not_reduced", y0=y0)
    elif y0.value > max(_LARGE * D, _ELASTIC):
        s.doubt("doubt.large_displacement", y0=y0, D=D)


def lateral_response(
    s: Scope, lateral: Lateral | None, piles: Sequence[PileType]
) -> Response | None:
    if lateral is None or not any(x.value for x in total_shears(Scope.scratch(), lateral).values()):
        s.leave_unchecked("unchecked.lateral")
        s.doubt("doubt.no_lateral")
        return None
    s.heading(2, "lateral.heading")
    linear = lateral.kh_reduction == "none"
    s.assume("assume.elastic_ground" if linear else "assume.secant_ground", "assume.rigid_cap")
    given = s.here()
    fixity = given.given("lateral.head_fixity", "α_r", lateral)
    factor = (
        given.given("lateral.shear_factor", "k_Q", lateral) if lateral.shear_factor > 1 else None
    )
    limit = (
        given.given("lateral.displacement_limit", "y_a", lateral)
        if lateral.displacement_limit
        else None
    )
    (_, shear), *others = total_shears(s, lateral).items()
    doubt_force(s, [shear, *(other for _, other in others)], piles)
    supports = [_support(s.member(pile.id), pile, lateral, fixity) for pile in piles]
    found, lesser, fuller = (
        _solve(_Keys(s), supports, shear, factor),
        dict[Direction | None, Solution](),
        None,
    )
    _check_displacement(s, lateral, found, limit)
    for direction, other in others:
        if direction and 0 < other.value < shear.value:
            place = s.routine("lateral.lesser", direction=direction.upper())
            lesser[direction] = _solve(_Keys(place, direction), supports, other, factor)
            _results_table(
                s, lesser[direction], Text("lateral.lesser", direction=direction.upper())
            )
    if any(isinstance(x, Uniform) and _from_layers(x.pile) for x in supports):
        keys = _Keys(s.tabulated(), "layered")
        sliced = [sliced_support(keys.of(pile.id), pile, lateral, fixity) for pile in piles]
        fuller = _solve(keys, sliced, shear, factor)
    return Response(found, lesser, fuller)
