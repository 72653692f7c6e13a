"""パイルキャップの検討: the stage, in the book's order."""

from collections.abc import Iterator, Sequence

from calc.foundation.columns.cases import ColumnLoad
from calc.sheets.pile_foundation.caps.doubts import doubt_layout, doubt_marks, doubt_moments
from calc.sheets.pile_foundation.caps.drawing import cap_drawing
from calc.sheets.pile_foundation.caps.head_moments import doubt_head_moments
from calc.sheets.pile_foundation.caps.omissions import doubt_cover, doubt_section
from calc.sheets.pile_foundation.caps.placing import doubt_place, doubt_plan
from calc.sheets.pile_foundation.caps.reactions import Loadings, Reactions, Weight
from calc.sheets.pile_foundation.caps.sections import Section, overhangs, section_of
from calc.sheets.pile_foundation.caps.strength import (
    Face,
    Placings,
    Tables,
    allowable_shear,
    check_face,
    check_punching,
)
from calc.sheets.pile_foundation.conditions.caps import CapShape, cap_weight
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.lateral.response import Response
from calc.tracing.expression import Symbol
from calc.tracing.items import Check
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.loads.schedule import Schedule
from inputs.sections.precast import TERMS, Term
from inputs.sheets.pile_foundation.lateral import DIRECTIONS
from inputs.sheets.pile_foundation.sheet import PileFoundation
from inputs.text import Text


def _weighed(
    s: Scope, cap: CapShape, pile: PileType, schedule: Schedule
) -> Iterator[tuple[ColumnLoad, Weight]]:
    """The columns of one pile type under a cap, and the weight that their pile forces hold."""
    estimate = None
    for load in (x for x in pile.loads.columns if x.column.cap == cap.mark):
        own = s.member(load.column.id).working()
        if not (schedule.export and schedule.export.holds_cap_weight):
            yield load, Weight(own.known("loads.footing"))
        elif (held := schedule.held_weights.get(load.column.id)) is None:
            if estimate is None:
                s.page.say("caps.estimated")
                estimate = cap_weight(s, cap, pile.head_depth, pile.id)
            yield load, Weight(estimate, estimated=True)
        elif held.is_force:
            bare = own.datum("caps.bare_force", "P_L,F", held.value, "kN", held.origin)
            less = (own.known("loads.long") or load.long * load.count) - bare
            weight = own.step("loads.footing", "W_f", less, "kN", MECHANICS, key="held")
            yield load, Weight(weight, working=(bare, weight))
        else:
            weight = own.datum("loads.footing", "W_f", held.value, "kN", held.origin, key="held")
            yield load, Weight(weight)


def _checks(
    s: Scope, cap: CapShape, piles: Sequence[PileType], loaded: dict[Term, Loadings],
    reactions: Reactions, appendix: Scope, tables: Tables,
) -> Iterator[Check]:  # fmt: skip
    fs = {term: allowable_shear(s.working(), cap.Fc, term) for term in TERMS}
    for pile in piles:
        doubt_cover(s, cap, pile, loaded, fs)
    bottoms: list[Section] = []
    for axis in DIRECTIONS:
        own = s.member(axis)
        beyond = list(overhangs(own, cap, axis, tables.piles))
        placed = {term: Placings(loaded[term], beyond) for term in TERMS}
        bars, top = (getattr(cap.spec, f"{name}_{axis}") for name in ("bars", "top"))
        sections = [
            (own, section_of((own.working() if not beyond else own), cap, axis, False, bars))
        ]
        bottoms.append(sections[0][1])
        doubt_section(own, bottoms[-1], max(pile.D.value for pile in piles), loaded, fs)
        lifted = min(float(x.moments.min(initial=0)) for x in placed.values())
        if lifted < 0 and top:
            sections.append((own.part("top"), section_of(own.part("top"), cap, axis, True, top)))
        elif lifted < 0:
            own.doubt(
                "doubt.cap_uplift",
                cap=cap.mark,
                axis=axis.upper(),
                M=round(-lifted, 1),
                field=f"top_{axis}",
            )
        tables.sections += [section.row for _, section in sections]
        if not beyond:
            s.page.say("caps.no_overhang", axis=axis.upper())
        for place, section in sections if beyond else ():
            for term in TERMS:
                face = Face(section, term, reactions)
                yield from check_face(
                    place.working(), face, placed[term], fs[term], appendix, tables
                )
    shallower = min(bottoms, key=lambda section: section.d.value)
    punched = [
        check_punching(s.working(), Face(shallower, t, reactions), loaded[t], fs[t], tables)
        for t in TERMS
    ]
    if not any(punched):
        s.page.say("caps.no_punching")
    yield from filter(None, punched)


def _work(s: Scope, checks: Sequence[Check], working: set[Symbol]) -> None:
    """Prints the worst check of each kind, after what it rests on that no table explains."""
    shown: set[Symbol] = set()

    def show(symbol: Symbol) -> None:
        if symbol not in shown:
            shown.add(symbol)
            for operand in symbol.derivation.uses if symbol.derivation else ():
                if operand in working:
                    show(operand)
            s.page.show(symbol)

    for label in dict.fromkeys(check.label.key for check in checks):
        worst = max((x for x in checks if x.label.key == label), key=lambda x: x.severity)
        demand, capacity = worst.symbols or (None, None)
        if demand:
            show(demand)
        if capacity:  # an allowable stress has one formula in every cap
            if capacity.unit == "N/mm2":
                s.example(f"{label} allowed").page.show(capacity)
            else:
                show(capacity)
        s.page.add(worst)


def _tabulate(s: Scope, tables: Tables, appendix: Scope) -> None:
    for place, caption, rows, note in (
        (s, "caps.sections_table", tables.sections, None),
        (s, "caps.piles_table", tables.piles, "caps.piles_note"),
        (s, "caps.reactions_table", tables.reactions, "caps.reactions_note"),
        (s, "caps.bending_table", tables.bending, None),
        (s, "caps.shear_table", tables.shear, "caps.shear_note"),
        (s, "caps.bond_table", tables.bond, "caps.bond_note"),
        (s, "caps.punching_table", tables.punching, None),
        (appendix, "caps.deep_beam", tables.deep_beam, None),
    ):
        if rows:
            place.page.table(Text(caption), rows, Text(note) if note else None)


def check_caps(
    s: Scope, sheet: PileFoundation, piles: Sequence[PileType], response: Response | None
) -> None:
    if not sheet.caps:
        return
    s.page.heading(2, "caps.heading")
    s.page.say("caps.method")
    doubt_marks(s, sheet)
    doubt_plan(s, sheet)
    used = {cap.mark: cap for pile in piles for cap in pile.caps}
    if not (used and sheet.columns):
        return
    tables, appendix = Tables(), s.working()
    for cap in (used[mark] for mark in sheet.caps if mark in used):
        own, under = s.member(cap.mark), [pile for pile in piles if cap in pile.caps]
        s.page.heading(3, "caps.named", cap=cap.mark, count=cap.spec.count)
        s.page.add(cap_drawing(cap, max(pile.D.value for pile in under)))
        loads = [pair for pile in under for pair in _weighed(s, cap, pile, sheet.columns)]
        doubt_layout(own, cap, under)
        doubt_place(own, sheet, cap, under)
        doubt_moments(own, cap, [load for load, _ in loads])
        loaded = {term: Loadings(cap.spec, loads, term) for term in TERMS}
        reactions = Reactions(own, cap)
        reactions.working.update(x for _, weight in loads for x in weight.working)
        checks = list(_checks(own, cap, under, loaded, reactions, appendix, tables))
        _work(s, checks, reactions.working)
        if response and (sheet.ground_beams or sheet.schedule_holds_bend_back):
            doubt_head_moments(own, cap, loaded["short"], response)
        tables.reactions += reactions.rows
    s.page.heading(3, "caps.results")
    _tabulate(s, tables, appendix)
    if tables.deep_beam:
        s.routine("caps.deep_beam").page.add(appendix.group)
