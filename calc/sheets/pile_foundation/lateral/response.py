"""Shares the lateral force among the pile types and finds each segment's forces."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from calc.foundation.columns.cases import Case
from calc.ground.subgrade import is_uniform
from calc.section.positions import position_name
from calc.sheets.pile_foundation.conditions.piles import PileType, Segment
from calc.sheets.pile_foundation.lateral.chang import LONG_PILE, Uniform, uniform_support
from calc.sheets.pile_foundation.lateral.diagrams import depth_diagrams
from calc.sheets.pile_foundation.lateral.force import (
    doubt_force,
    doubt_settings,
    doubt_transcription,
    total_shears,
)
from calc.sheets.pile_foundation.lateral.layered import Sliced, sliced_support, top_beta
from calc.sheets.pile_foundation.lateral.meshing import meshed
from calc.sheets.pile_foundation.lateral.nonlinear import nonlinear_deflections
from calc.sheets.pile_foundation.lateral.reduction import head_reduction, prove_reduction
from calc.sheets.pile_foundation.lateral.solution import Beam, Deflection, Forces, Keys, Support
from calc.tracing.expression import Symbol, total
from calc.tracing.items import Head
from calc.tracing.scope import Scope
from calc.tracing.sources import CHANG, MECHANICS, SS7
from calc.tracing.tables import Entry
from inputs.loads.ss7 import PileShears
from inputs.sheets.pile_foundation.lateral import Direction, Lateral
from inputs.text import Text

_ELASTIC = 15  # mm: beyond it a linear kh is too stiff
_LARGE = 0.1  # of the diameter


@dataclass(frozen=True)
class PileResponse:
    pile: PileType
    kh: Symbol  # at its top
    beta: Symbol
    deflection: Deflection
    forces: Mapping[str, Forces]  # by segment id

    @property
    def Q(self) -> Symbol:
        return self.deflection.Q

    @property
    def M0(self) -> Symbol:
        return self.deflection.M0

    @property
    def y0(self) -> Symbol:
        return self.deflection.y0


Solution = Mapping[str, PileResponse]  # by pile id


@dataclass(frozen=True)
class Response:
    piles: Solution  # under the greater force
    lesser: Mapping[Direction | None, Solution]  # in the other direction, where that is less
    fuller: Solution | None  # by the layered method, where Chang's kh came from layers

    @property
    def by_direction(self) -> bool:
        return bool(self.lesser)

    def of(self, pile: str, column: str = "", direction: Direction | None = None) -> PileResponse:
        """Of one pile under a column. With no column or no direction, the greatest of any."""
        return self.lesser.get(direction, self.piles)[pile]

    def under(self, pile: str, case: Case) -> PileResponse | None:
        """None where no lateral force acts with the case."""
        return self.of(pile, case.column, case.direction) if case.seismic else None

    def solved_from(self, pile: str) -> list[Symbol]:
        """Results that rest on every spring of that pile type."""
        return [x[pile].y0 for x in (self.piles, self.fuller) if x]


def _share(keys: Keys, shear: Symbol, beams: Sequence[Beam]) -> list[Symbol]:
    keys.s.page.heading(4 if keys.name else 3, "lateral.sharing")
    if len(beams) == 1:
        pile = beams[0].pile
        return [
            keys.of(pile.id).step("lateral.Q", "Q_0", shear / pile.loads.count, "kN", MECHANICS)
        ]
    keys.s.page.say("lateral.same_movement", piles=", ".join(x.pile.id for x in beams))
    stiffness = total(x.pile.loads.count * x.K for x in beams)
    K = keys.of().step("lateral.K_total", "ΣnK", stiffness, "kN/m", MECHANICS)
    notes = (Text("piles.named", pile=x.pile.id) for x in beams)
    return [
        keys.of(x.pile.id).step("lateral.Q", "Q_0", shear * x.K / K, "kN", MECHANICS, note=note)
        for x, note in zip(beams, notes, strict=True)
    ]


def _forces(s: Scope, deflection: Deflection, segment: Segment, factor: Symbol | None) -> Forces:
    moment, shear = deflection.greatest(s, segment)
    note, source = Text("piles.segment_named", segment=position_name(segment.id)), deflection.source
    M = s.step("lateral.M", "M_d", moment, "kN*m", source, note=note)
    if factor is None:
        Q = s.step("lateral.segment_Q", "Q_d", shear, "kN", source, key="Q", note=note)
        return Forces(M, Q, Q)
    Q = s.step("lateral.unfactored_Q", "Q_e", shear, "kN", source, note=note)
    return Forces(
        M, s.step("lateral.segment_Q", "Q_d", factor * Q, "kN", SS7, key="Q", note=note), Q
    )


def _is_nonlinear(lateral: Lateral, piles: Iterable[PileType]) -> bool:
    moves = any(pile.profile.movement for pile in piles)
    return moves or lateral.plastic_limit or lateral.kh_reduction == "local"


def _linear(
    keys: Keys, supports: Sequence[Support], shear: Symbol
) -> tuple[list[tuple[Symbol, Symbol]], Iterator[Deflection]]:
    """Each pile type's kh and β, and its deflection, which is worked when it is asked for."""
    reduction, assumed, beams = None, None, []
    if supports[0].lateral.kh_reduction == "head":
        reduction, assumed = head_reduction(keys.of(), supports, shear)
    for support in supports:
        keys.s.page.heading(
            4 if keys.name else 3, "lateral.stiffness_heading", pile=support.pile.id
        )
        beams.append(support.beam(keys.of(support.pile.id), reduction))

    def load(beam: Beam, Q: Symbol) -> Deflection:
        deflection = beam.load(keys.of(beam.pile.id), Q)
        if assumed and beam is beams[0]:
            prove_reduction(keys.of(), assumed, deflection.y0)
        if not keys.name:
            depth_diagrams(keys.of(beam.pile.id), beam.pile, deflection)
        return deflection

    return [(beam.kh, beam.beta) for beam in beams], map(load, beams, _share(keys, shear, beams))


def _nonlinear(
    keys: Keys, supports: Sequence[Support], shear: Symbol
) -> tuple[list[tuple[Symbol, Symbol]], Iterator[Deflection]]:
    s, lateral = keys.s, supports[0].lateral
    sliced, kappa = [x for x in supports if isinstance(x, Sliced)], None
    if lateral.plastic_limit:
        kappa = s.known("reaction.kappa") or s.given("reaction.kappa", "κ", lateral)
    tops = []
    for support in sliced:
        top, kh = next((span, span.kh) for span in support.spans if span.kh)
        tops.append((kh, top_beta(keys.of(support.pile.id).working(), support.pile, top, kh)))
    return tops, nonlinear_deflections(keys, [meshed(x, kappa) for x in sliced], shear)


def _solve(
    keys: Keys, supports: Sequence[Support], shear: Symbol, factor: Symbol | None
) -> Solution:
    s, piles, found = keys.s, [support.pile for support in supports], {}
    method = _nonlinear if _is_nonlinear(supports[0].lateral, piles) else _linear
    tops, deflections = method(keys, supports, shear)
    s.page.heading(4 if keys.name else 2, "lateral.moment_heading")
    overview = s.here()
    for pile, top in zip(piles, tops, strict=True):
        s.page.heading(4 if keys.name else 3, "piles.named", pile=pile.id)
        deflection = next(deflections)
        forces = {
            x.id: _forces(keys.of(pile.id, x.id), deflection, x, factor) for x in pile.segments
        }
        found[pile.id] = PileResponse(pile, *top, deflection, forces)
    _results_table(overview, found, Text("lateral.results_table"))
    return found


def _results_table(s: Scope, solution: Solution, caption: Text) -> None:
    rows: list[list[Entry]] = [
        [
            ("piles.pile", name),
            r.pile.D,
            (Head("", "k_h"), r.kh),
            r.beta,
            x.Q,
            x.y0,
            x.M0,
            x.Mg,
            x.lm,
        ]
        for name, r, x in ((name, r, r.deflection) for name, r in solution.items())
    ]
    layered = any(response.deflection.source is not CHANG for response in solution.values())
    s.page.table(caption, rows, Text("layered.at_top") if layered else None)


def _from_layers(pile: PileType) -> bool:
    return bool(pile.profile.layers) and not is_uniform(pile.profile)


def _support(
    s: Scope, pile: PileType, lateral: Lateral, fixity: Symbol, nonlinear: bool
) -> Support:
    plain = pile.is_prismatic and pile.head_depth.value >= 0
    chang = lateral.method == "chang" or (
        not lateral.method and plain and not (nonlinear or _from_layers(pile))
    )
    if chang and not plain:
        s.doubt("doubt.not_prismatic", pile=pile.id)
        chang = False
    elif chang and _from_layers(pile):
        length = uniform_support(Scope.scratch(), pile, lateral, fixity).relative_length
        if not (chang := length >= LONG_PILE):
            s.doubt("doubt.not_chang", pile=pile.id, length=round(length, 2))
    name = Text(
        "lateral.chang" if chang else "nonlinear.method" if nonlinear else "lateral.layered"
    )
    name = name if lateral.method else Text("book.as_default", value=name)
    s.page.say("lateral.method", pile=pile.id, method=name)
    return (uniform_support if chang else sliced_support)(s, pile, lateral, fixity)


def _check_displacement(
    s: Scope, lateral: Lateral, solution: Solution, limit: Symbol | None
) -> None:
    for pile, response in solution.items():
        if limit:
            s.member(pile).check("check.displacement", response.deflection.y0, limit, case=pile)
        s.trace.headline += [response.deflection.y0, response.deflection.M0]
    y0 = round(max(x.deflection.slip or x.deflection.y0.value for x in solution.values()), 2)
    D = min(x.pile.D.value for x in solution.values())
    if lateral.kh_reduction == "none" and y0 > _ELASTIC:
        s.doubt("doubt.kh_not_reduced", y0=y0)
    elif y0 > max(_LARGE * D, _ELASTIC):
        s.doubt("doubt.large_displacement", y0=y0, D=D)


def lateral_response(
    s: Scope, lateral: Lateral | None, piles: Sequence[PileType], exported: PileShears | None
) -> Response | None:
    if lateral is None or not any(x.value for x in total_shears(Scope.scratch(), lateral).values()):
        s.page.leave_unchecked("unchecked.lateral")
        s.doubt("doubt.no_lateral")
        return None
    s.page.heading(2, "lateral.heading")
    nonlinear = _is_nonlinear(lateral, piles)
    secant = "assume.secant_ground" if lateral.kh_reduction == "head" else "assume.elastic_ground"
    s.page.assume("assume.nonlinear_ground" if nonlinear else secant, "assume.rigid_cap")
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
    shears = total_shears(s, lateral)
    (_, shear), *others = shears.items()
    doubt_force(s, shears.values(), piles)
    if exported:
        doubt_transcription(s, shears, exported)
    doubt_settings(s, lateral, piles)
    supports = [_support(s.member(pile.id), pile, lateral, fixity, nonlinear) for pile in piles]
    found, lesser, fuller = (
        _solve(Keys(s), supports, shear, factor),
        dict[Direction | None, Solution](),
        None,
    )
    _check_displacement(s, lateral, found, limit)
    for direction, other in others:
        if direction and 0 < other.value < shear.value:
            place = s.routine("lateral.lesser", direction=direction.upper())
            lesser[direction] = _solve(Keys(place, direction), supports, other, factor)
            _results_table(
                s, lesser[direction], Text("lateral.lesser", direction=direction.upper())
            )
    if any(isinstance(x, Uniform) and _from_layers(x.pile) for x in supports):
        keys = Keys(s.working(), "layered")
        sliced = [sliced_support(keys.of(pile.id), pile, lateral, fixity) for pile in piles]
        fuller = _solve(keys, sliced, shear, factor)
    return Response(found, lesser, fuller)
