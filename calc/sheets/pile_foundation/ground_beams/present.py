"""曲げ戻し: the moments, the beams' forces, the couples and the piles' new axial forces."""

from collections.abc import Sequence

from calc.foundation.beams.diagram import draw_beams
from calc.sheets.pile_foundation.ground_beams.doubts import BeamDoubt
from calc.sheets.pile_foundation.ground_beams.method import BEND_BACK, DESIGN, ERROR, VARIATION
from calc.sheets.pile_foundation.ground_beams.solve import Carried
from calc.tracing.expression import Symbol
from calc.tracing.items import Head
from calc.tracing.page import Page
from calc.tracing.tables import Entry
from inputs.loads.grid_lines import ACROSS, Axis
from inputs.sections.precast import TERMS
from inputs.text import Text

_ENDS = "loads.long_least", "loads.long_greatest", "loads.short_least", "loads.short_greatest"


def _directed(symbol: Symbol | None, axis: Axis) -> Entry:
    """A cell whose head says its direction."""
    return symbol and ("beams.in_x" if axis == "x" else "beams.in_y", symbol)


def _force(label: str, N: Symbol | None) -> Entry:
    return N and (Head(Text(label), "", "kN"), N)


def _show_greatest(page: Page, symbols: Sequence[Symbol]) -> None:
    if symbols:
        page.show(max(symbols, key=lambda symbol: abs(symbol.value)))


def _table(page: Page, label: str, rows: Sequence[Sequence[Entry]]) -> None:
    page.for_table(label, len(rows)).table(Text(label), rows)


def _bend_backs(page: Page, x: Carried) -> None:
    """Columns with the same piles share a row."""
    page.heading(3, "beams.bend_back_heading")
    page.say("beams.intro" if x.sheet.ground_beams else "beams.intro_caps")
    page.add(x.lever)
    alike: dict[tuple[object, ...], list[str]] = {}
    for name, moments in x.bent.items():
        load = x.loads[name]
        key = load.column.pile, load.count.value, *(M.value for M in moments.values())
        alike.setdefault(key, []).append(name)
    rows = []
    for name, *others in alike.values():
        load, moments = x.loads[name], x.bent[name]
        names = Text("beams.and_others", column=name, count=len(others)) if others else name
        row: list[Entry] = [("loads.column", names), ("piles.pile", load.column.pile), load.count]
        if moments["x"] is moments["y"]:
            rows.append([*row, moments["x"]])
        else:
            rows.append([*row, *(_directed(M, axis) for axis, M in moments.items())])
    _show_greatest(page, [M for own in x.bent.values() for M in own.values()])
    page.table(Text("beams.bend_back_table"), rows)


def _eccentric(page: Page, x: Carried) -> None:
    page.heading(3, "beams.eccentric_heading")
    page.say("beams.eccentric_intro")
    if x.error:
        page.show(x.error)
    moments = [pair for own in x.eccentric.values() for pair in own.moments.items()]
    for action in (DESIGN, ERROR, VARIATION):
        _show_greatest(page, [M for (of, _), M in reversed(moments) if of is action])
    rows = []
    for name, own in x.eccentric.items():
        row: list[Entry] = [("loads.column", name), own.load.count, own.load.long, own.swing]
        row += [_directed(e, axis) for axis, e in own.offsets.items()]
        for action in (DESIGN, VARIATION):
            row += [_directed(own.moments.get((action, axis)), axis) for axis in ACROSS]
        rows.append([*row, own.moments.get((ERROR, "x"))])
    _table(page, "beams.eccentric_table", rows)


def _beams(page: Page, x: Carried) -> None:
    page.heading(3, "beams.forces_heading")
    page.say("beams.model")
    if x.forces:
        signed = [own for own in x.forces if own.action.signed]
        _show_greatest(page, [span.shear for own in signed for span in own.spans])
        page.for_table("beams.table", len(x.table.rows), most=30).add(x.table)
        page.trace.exported.append(x.table)
    for action in (BEND_BACK, DESIGN):
        draw_beams(page, [own for own in x.forces if own.action is action])


def _couples(page: Page, x: Carried) -> None:
    rows: list[list[Entry]] = [
        [("loads.column", name), ("beams.direction", axis.upper()), *own.couples[axis]]
        for axis in ACROSS
        for name, own in x.added.items()
        if axis in own.couples
    ]
    if rows:
        page.heading(3, "beams.couples_heading")
        page.say("beams.couples_intro")
        _show_greatest(page, [c.force for own in x.added.values() for c in own.couples.values()])
        _table(page, "beams.couples_table", rows)


def _say_how(page: Page, x: Carried) -> None:
    page.heading(3, "beams.axial_heading")
    page.say("beams.axial_intro")
    for axis, way in x.senses.items():
        if not any((BEND_BACK, axis) in own.supports for own in x.added.values()):
            continue
        if way:
            towards = f"{'+' if way > 0 else '−'}{axis.upper()}"
            page.say("beams.by_sign", direction=axis.upper(), case=f"L+E{axis}", towards=towards)
        else:
            page.say("beams.by_magnitude", direction=axis.upper())


def _axial(page: Page, x: Carried) -> None:
    """Each pile type's governing columns in full, and every column's envelope."""
    of_frame = {case.N for load in x.loads.values() for case in load.short}
    means, columns, ranges = list[list[Entry]](), list[list[Entry]](), list[list[Entry]]()
    for pile in x.piles:
        loads = pile.loads
        for case in (loads.least("short"), loads.greatest("short")):
            if case.column and case.N not in of_frame:
                page.heading(4, "loads.governing", pile=pile.id, column=case.column)
                page.show(*(N for N in (case.mean, case.N) if N and N not in of_frame))
        for case in loads.cases["short"]:
            if case.mean and case.mean not in of_frame:
                title = "loads.load_case", case.title
                means.append([("loads.column", case.column), title, case.mean])
        for load in loads.columns:
            supports = x.added[load.column.id].supports
            row: list[Entry] = [("loads.column", load.column.id), load.count]
            row += [_directed(supports.get((BEND_BACK, axis)), axis) for axis in ACROSS]
            row += [_force("loads.long_least", load.lightest), _force("term.long", load.long)]
            row.append(_force("loads.short_least", load.least))
            columns.append([*row, _force("loads.short_greatest", load.greatest)])
        ends = [case.N for term in TERMS for case in (loads.least(term), loads.greatest(term))]
        ranges.append([("piles.pile", pile.id), *map(_force, _ENDS, ends)])
    page.routine("beams.N_mean").table(Text("beams.N_mean"), means)
    _table(page, "beams.axial_table", columns)
    page.table(Text("beams.range_table"), ranges)


def present_ground_beams(page: Page, x: Carried | None) -> None:
    if x is None:
        return
    page.heading(2, "beams.heading" if x.sheet.ground_beams else "beams.heading_caps")
    page.doubts([BeamDoubt.NO_COLUMNS])
    if x.bent:
        _bend_backs(page, x)
    if x.eccentric:
        _eccentric(page, x)
    if x.runs and (x.bent or x.eccentric):
        _beams(page, x)
    if x.loads and x.sheet.schedule_holds_bend_back:
        page.say("beams.held")
    _couples(page, x)
    page.doubts(BeamDoubt)
    if x.senses:
        _say_how(page, x)
        _axial(page, x)
