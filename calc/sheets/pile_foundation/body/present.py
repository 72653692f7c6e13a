"""The segments' tables, their governing workings, their diagrams, and what would do for an NG."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from calc.section import figures
from calc.section.advice import advice
from calc.section.bending import METHOD_NOTES, TERM_NAMES
from calc.section.doubts import SectionDoubt
from calc.section.search import Demand
from calc.section.shear import AllowableShear, CopitaShear, show_shear_constants
from calc.sheets.pile_foundation.body.cases import Body, Checked
from calc.sheets.pile_foundation.body.doubts import BodyDoubt
from calc.sheets.pile_foundation.body.shear import Shear
from calc.sheets.pile_foundation.body.solve import Bodies, Compared
from calc.sheets.pile_foundation.body.stresses import Stresses
from calc.tracing.items import Check, Group, Head
from calc.tracing.page import Page
from calc.tracing.tables import Entry
from inputs.sections.kinds import Section
from inputs.sections.precast import TERMS, Term
from inputs.text import Text

_CASE_HEADINGS = {"min": "body.at_least", "max": "body.at_greatest", "worst": "body.at_worst"}
_LONG_TERM = {
    "PHC": "body.long_shear_diagonal",
    "PRC": "body.long_shear_diagonal",
    "SC": "body.long_shear_tube",
    "steel_pipe": "body.long_shear_tube",
    "cast_in_place": "body.long_shear_cast",
}


def _axial_ranges(page: Page, found: Sequence[Stresses]) -> None:
    sections = set[str]()
    for x in found:
        segment = x.body.segment
        if segment is x.body.pile.segments[0]:
            page.show(*x.reductions)
        if segment.section not in sections:
            sections.add(segment.section)
            own = page.example(f"axial range of {segment.c.section.type}")
            own.heading(4, "body.range_of", name=segment.section)
            own.show(*(end for each in x.bending.values() for end in (each.Nmin, each.Nmax)))
        for term, limit in x.compression.items():
            page.example(term).show(*[limit] if x.reductions else ())
        if x.bent:
            page.add(x.bent.between)


def _axial_table(page: Page, found: Sequence[Stresses]) -> None:
    """Every segment's ratios, and the line of the worst check of each kind."""
    rows: list[list[Entry]] = []
    for x in found:
        for term, bending in x.bending.items():
            loads, limit = x.body.pile.loads, x.compression[term]
            checks = {c.kind: c for c in x.axial}
            rows.append(
                [
                    *(("piles.segment", x.body.name), ("term.heading", TERM_NAMES[term])),
                    (Head(Text("body.least"), "N", "kN"), loads.least(term).N),
                    (Head("", "N_min", "kN"), bending.Nmin),
                    ("book.ratio", checks.get(f"tension_{term}")),
                    (Head(Text("body.greatest"), "N", "kN"), loads.greatest(term).N),
                    (Head("", "N_max", "kN"), bending.Nmax),
                    None if limit is bending.Nmax else (Head("", "N_a", "kN"), limit),
                    ("book.ratio", checks.get(f"compression_{term}")),
                ]
            )
    page.table(Text("body.axial_table"), rows)
    ordered = sorted((check for x in found for check in x.axial), key=lambda check: check.severity)
    worst = {check.kind: check for check in ordered}
    for check in dict.fromkeys(
        [*(worst[key] for key in sorted(worst)), *(c for c in ordered if not c.ok)]
    ):
        page.add(check)


def _case_rows(body: Body, checked: Checked, notation: str) -> list[list[Entry]]:
    rows = list[list[Entry]]()
    for x in checked.worked:
        case, unit = x.case, x.demand.unit
        ratio = Check("", Text(""), x.demand.value, x.capacity.value if x.capacity else None, unit)
        row: list[Entry] = [("piles.segment", body.name), ("piles.section", body.segment.section)]
        row.append(("loads.column", case.column) if case.column else None)
        row.append(("body.case", case.title) if case.name else None)
        row += [(Head("", "N", "kN"), case.N), x.demand, (Head("", notation, unit), x.capacity)]
        rows.append([*row, ("book.ratio", ratio)])
    return rows


def _cases_worked(checked: Checked, page: Page) -> None:
    for x in checked.worked:
        own = page.in_detail(x is not checked.governing)
        column = x.case.column and Text("body.of_column", column=x.case.named)
        own.heading(4, _CASE_HEADINGS[x.where], N=x.case.N, column=column)
        own.add(x.working)


def _places(page: Page, checks: Mapping[Body, Check]) -> dict[Body, Page]:
    """Works in full the worst segment of each type of section, and every one that fails."""
    ordered, places = sorted(checks, key=lambda body: checks[body].severity), {}
    worst = {body.segment.c.section.type: body for body in ordered}.values()
    for body in (x for x in checks if x in worst or not checks[x].ok):
        page.heading(3, "body.heading", name=body.title)
        places[body] = page.here()
        page.add(checks[body])
    if others := [body for body in checks if body not in places]:
        page.heading(3, "body.others")
    for body in others:
        places[body] = page.in_detail()
        places[body].heading(4, "body.heading", name=body.title)
        page.add(checks[body])
    return places


def _stresses(page: Page, found: Sequence[Stresses]) -> None:
    page.heading(2, "foundation.stresses")
    for kind in dict.fromkeys(x.body.segment.c.section.type for x in found):
        page.say(METHOD_NOTES[kind])
    page.heading(3, "body.axial_heading")
    _axial_ranges(page, found)
    _axial_table(page, found)
    if bent := {x.body: x.bent for x in found if x.bent}:
        page.heading(3, "body.bending_heading")
        rows = [row for body, x in bent.items() for row in _case_rows(body, x, "M_a")]
        page.table(Text("body.bending_table"), rows, Text("body.worked_note"))
        for body, place in _places(page, {body: x.check for body, x in bent.items()}).items():
            _cases_worked(bent[body], place)


def _copita_row(x: Shear) -> list[Entry]:
    shear, short = x.capacity, x.capacity.bending
    assert isinstance(shear, CopitaShear) and x.ends
    (at_least, cap), k = x.ends, shear.k
    row: list[Entry] = [("piles.segment", x.stresses.body.name), shear.ratio, k.be, k.j, k.ku, k.kp]
    return [*row, k.tau_w, shear.tau_c, short.Nmin, at_least, k.NQlim, short.Nmax, cap]


def _shears(page: Page, found: Sequence[Shear], copita: Mapping[Body, CopitaShear]) -> None:
    by_body = {x.stresses.body: x for x in found}
    page.heading(2, "foundation.shear")
    page.say("body.shear_intro")
    for note in dict.fromkeys(_LONG_TERM[body.segment.c.section.type] for body in by_body):
        page.say(note)
    rows = [row for body, x in by_body.items() for row in _case_rows(body, x.checked, "Q_as")]
    page.table(Text("body.shear_table"), rows, Text("body.worked_note"))
    page.table(Text("body.copita_table"), [_copita_row(x) for x in found if x.ends])
    for body, x in by_body.items():
        if body in copita:
            page.heading(3, "body.shear_constants", name=body.segment.section)
            show_shear_constants(page, body.segment.c, copita[body].k)
            page.member(body.pile.id).member(body.segment.id).doubts(SectionDoubt)
        page.assume(*x.capacity.assumptions)
    for body, place in _places(
        page, {body: x.checked.check for body, x in by_body.items()}
    ).items():
        x = by_body[body]
        place.add(Group([x.working, x.checked.between]))
        _cases_worked(x.checked, place)
        if x.ends:
            place.routine("body.ends", name=body.name).add(x.ends_working)


def _governing(checked: Checked | None) -> figures.Governing | None:
    if checked is None:
        return None
    case = checked.governing.case
    name = case.named if case.column else Text("term.short")
    return figures.Governing.of(replace(checked.check, case=name), case.N)


def _diagrams(page: Page, stresses: Sequence[Stresses], shears: Sequence[Shear]) -> None:
    page.heading(2, "foundation.diagrams")
    by_body = {shear.stresses.body: shear for shear in shears}
    for each in stresses:
        body, own = each.body, page.member(each.body.pile.id).member(each.body.segment.id)
        if (shear := by_body.get(body)) is None:
            figures.moment_diagram(own, body.title, each.bending, body.points("M"))
            continue
        moments = figures.moment_panel(
            own, each.bending, body.points("M"), None, _governing(each.bent)
        )
        both: dict[Term, AllowableShear] = {
            "long": AllowableShear(each.bending["long"]),
            "short": shear.capacity,
        }
        shears_at = figures.shear_panel(
            own, both, body.points("Q"), moments, _governing(shear.checked)
        )
        page.add(figures.side_by_side(body.title, moments, shears_at))


def _comparison(page: Page, compared: Sequence[Compared]) -> None:
    page.heading(2, "cross_check.heading")
    heads = [Head(Text("piles.segment")), Head(Text("book.check"))]
    for method in (Text("cross_check.chang"), Text("cross_check.layered")):
        heads += [Head(method), Head(Text("book.ratio"))]
    rows: list[list[Entry]] = []
    for x in compared:
        simple, full = replace(x.simple, key=""), replace(x.full, key="")
        rows.append(
            [
                x.name,
                simple.label,
                simple.symbols[0] if simple.symbols else None,
                simple,
                x.force,
                full,
            ]
        )
    page.table(Text("cross_check.table"), rows, Text("cross_check.note"), heads)
    page.doubts(BodyDoubt)


def _advise(page: Page, found: Bodies, own: Mapping[str, Section]) -> None:
    sheared = {shear.stresses.body for shear in found.shears if not shear.checked.check.ok}
    for each in found.stresses:
        body, loads = each.body, each.body.pile.loads
        checks = [*each.axial, *([each.bent.check] if each.bent else [])]
        if body in sheared or not all(check.ok for check in checks):
            share = each.compression["long"].value / each.bending["long"].Nmax.value
            demands = [Demand(term, loads.values(term), compression_share=share) for term in TERMS]
            if forces := body.forces:
                factor = forces.Q.value / (forces.unfactored_Q.value or 1) or 1
                demands.append(
                    Demand("short", body.axial, forces.M.value, forces.Q.value, shear_factor=factor)
                )
            lightest = advice(demands, body.segment.c.section, own)
            page.remark(Text("body.advice", name=body.title, advice=lightest))


def present_bodies(page: Page, found: Bodies, sections: Mapping[str, Section]) -> None:
    _stresses(page, found.stresses)
    if found.shears:
        _shears(page, found.shears, found.copita)
    _diagrams(page, found.stresses, found.shears)
    if found.compared:
        _comparison(page, found.compared)
    _advise(page, found, sections)
