"""パイルキャップの検討: each cap's worst checks in full, and then the tables of them all."""

from collections.abc import Iterator

from calc.section.bending import TERM_NAMES
from calc.sheets.pile_foundation.caps.doubts import CapDoubt
from calc.sheets.pile_foundation.caps.drawing import cap_drawing
from calc.sheets.pile_foundation.caps.solve import Caps, CheckedCap
from calc.tracing.expression import Symbol
from calc.tracing.items import Head, worst_of
from calc.tracing.page import Page
from calc.tracing.tables import Entry
from inputs.text import Text

_OF_JOB = CapDoubt.MISSING, CapDoubt.UNUSED, CapDoubt.OVERLAP, CapDoubt.SHIFTED
_OF_SECTION = CapDoubt.CROWDED, CapDoubt.FACE, CapDoubt.UPLIFT
_NOTES = {
    "caps.sections_table": None,
    "caps.piles_table": Text("caps.piles_note"),
    "caps.reactions_table": Text("caps.reactions_note"),
    "caps.bending_table": None,
    "caps.shear_table": Text("caps.shear_note"),
    "caps.bond_table": Text("caps.bond_note"),
    "caps.punching_table": None,
}
Rows = Iterator[tuple[str, list[Entry]]]  # each with its table's caption


def _work(page: Page, x: CheckedCap) -> None:
    """Prints the worst check of each kind, after what it rests on that no table explains."""
    working = {*x.reactions.working, *(own.b0 for own in x.punching)}
    working.update(symbol for _, weight in x.loads for symbol in weight.working)
    for shear in (face.shear for face in x.faces if face.shear):
        working.update(filter(None, (shear.Q, shear.bond.length)))
    shown: set[Symbol] = set()

    def show(symbol: Symbol) -> None:
        if symbol not in shown:
            shown.add(symbol)
            for operand in symbol.derivation.uses if symbol.derivation else ():
                if operand in working:
                    show(operand)
            page.show(symbol)

    for kind in dict.fromkeys(check.kind for check in x.checks):
        worst = worst_of(check for check in x.checks if check.kind == kind)
        assert worst.symbols
        demand, capacity = worst.symbols
        show(demand)
        if capacity and capacity.unit == "N/mm2":  # one formula in every cap
            page.example(f"{kind} allowed").show(capacity)
        elif capacity:
            show(capacity)
        page.add(worst)


def _cap(page: Page, x: CheckedCap) -> None:
    page.heading(3, "caps.named", cap=x.cap.mark, count=x.cap.spec.count)
    page.add(cap_drawing(x.cap, max(pile.D.value for pile in x.piles)))
    for estimate in dict.fromkeys(w.symbol for _, w in x.loads if w.symbol and w.estimated):
        page.say("caps.estimated")
        page.show(estimate)
    page.doubts({*CapDoubt} - {*_OF_SECTION, CapDoubt.HEAD_MOMENTS})
    for way in x.ways:
        for section in way.sections if way.overhangs else ():
            page.example("section of a cap").add(section.working)
        page.member(way.axis).doubts(_OF_SECTION)
        if not way.overhangs:
            page.say("caps.no_overhang", axis=way.axis.upper())
    if not x.punching:
        page.say("caps.no_punching")
    _work(page, x)
    page.doubts(CapDoubt)


def _given_rows(x: CheckedCap) -> Rows:
    mark: Entry = "caps.mark", x.cap.mark
    for way in x.ways:
        for own in way.sections:
            row: list[Entry] = [("caps.section", own.name)]
            row += [("caps.bars", f"D{own.size} ({own.grade})"), own.count, *own.given]
            yield "caps.sections_table", [*row, own.d, own.j, own.at, own.perimeter]
        for piles in way.rows:
            counts = "caps.row_piles", " / ".join(map(str, piles.counts))
            row = [mark, ("caps.axis", way.axis.upper()), counts, piles.offset, piles.lever]
            yield "caps.piles_table", row
    for loading, (mean, each) in x.reactions.traced.items():
        row = [mark, ("loads.load_case", loading.case.named), (Head("", "N", "kN"), loading.N)]
        row += [loading.weight, loading.load.count, (Head("", "P_F", "kN"), mean)]
        M = loading.load.moments[loading.axis] if loading.axis else None
        row.append(M and (Head(Text("caps.moment"), "", "kN*m"), M))
        for label, pick in (("caps.least", min), ("caps.greatest", max)):
            row.append(M and (Head(Text(label), "P_F", "kN"), pick(each, key=lambda R: R.value)))
        yield "caps.reactions_table", row


def _check_rows(x: CheckedCap) -> Rows:
    for face in x.faces:
        names: list[Entry] = [("caps.section", face.section.name)]
        names.append(("term.heading", TERM_NAMES[face.term]))
        row: list[Entry] = [*names, ("loads.load_case", face.case.named), face.M, face.ft, face.Ma]
        yield "caps.bending_table", [*row, ("book.ratio", face.check)]
        if shear := face.shear:
            deep = shear.deep
            row = [*names, ("loads.load_case", shear.case.named), shear.Q, shear.tau]
            row += [x.fs[face.term], ("book.ratio", shear.check), deep.Sdc if deep else None]
            yield "caps.shear_table", row
            yield "caps.bond_table", [*names, *shear.bond, ("book.ratio", shear.bond_check)]
            if deep:
                yield "caps.deep_beam", [*names, *deep.rests_on, deep.Sdc]
    for own in x.punching:
        row = [("caps.mark", x.cap.mark), ("term.heading", TERM_NAMES[own.term])]
        row += [("loads.load_case", own.case.named), ("caps.outside", str(own.outside))]
        row += [own.Q, own.b0, own.j, x.fs[own.term], own.limit, ("book.ratio", own.check)]
        yield "caps.punching_table", row


def present_caps(page: Page, caps: Caps | None) -> None:
    if caps is None:
        return
    page.heading(2, "caps.heading")
    page.say("caps.method")
    page.doubts(_OF_JOB)
    if not caps.each:
        return
    tables: dict[str, list[list[Entry]]] = {}
    for x in caps.each:
        _cap(page.member(x.cap.mark), x)
        for caption, row in (*_given_rows(x), *_check_rows(x)):
            tables.setdefault(caption, []).append(row)
    page.heading(3, "caps.results")
    for caption, note in _NOTES.items():
        page.table(Text(caption), tables.get(caption, []), note)
    if rows := tables.get("caps.deep_beam"):
        appendix = page.routine("caps.deep_beam")
        for face in (face for x in caps.each for face in x.faces):
            if face.shear and face.shear.deep:
                appendix.example("deep beam").add(face.shear.deep.working)
        appendix.table(Text("caps.deep_beam"), rows)
