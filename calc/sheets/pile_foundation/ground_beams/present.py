"""曲げ戻し: the moments, the beams' forces, the couples and the piles' new axial forces."""

from collections import Counter
from collections.abc import Sequence
from itertools import product

from calc.foundation.beams.diagram import draw_beams
from calc.foundation.beams.forces import Action
from calc.foundation.beams.signs import forward_case
from calc.sheets.pile_foundation.ground_beams.doubts import BeamDoubt
from calc.sheets.pile_foundation.ground_beams.method import (
    BEND_BACK,
    DESIGN,
    ERROR,
    VARIATION,
    WIND_BACK,
)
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


def _bend_back_table(page: Page, x: Carried, action: Action, caption: str) -> None:
    """Columns with the same piles and the same forces share a row."""
    alike: dict[tuple[object, ...], list[str]] = {}
    for name, own in x.bent.items():
        load, moments = x.loads[name], (own[action, axis].moment.value for axis in ACROSS)
        alike.setdefault((load.column.pile, load.count.value, *moments), []).append(name)
    rows, kinds = list[list[Entry]](), Counter(key[:2] for key in alike)
    for key, (name, *others) in alike.items():
        load, found = x.loads[name], {axis: x.bent[name][action, axis] for axis in ACROSS}
        names: Text | str = ", ".join([name, *others])
        if others and kinds[key[:2]] == 1:  # the piles then tell which the others are
            names = Text("beams.and_others", column=name, count=len(others))
        row: list[Entry] = [("loads.column", names), ("piles.pile", load.column.pile), load.count]
        shared = found["x"] is found["y"]
        for axis, (head, moment) in list(found.items())[: 1 if shared else 2]:
            direction = None if shared else ("beams.direction", axis.upper())
            forces = (Head("", "M_0", "kN*m"), head.M0), (Head("", "Q_0", "kN"), head.Q)
            rows.append([*row, direction, *forces, moment])
    _show_greatest(page, [own[action, axis].moment for own in x.bent.values() for axis in ACROSS])
    _table(page, caption, rows)


def _bend_backs(page: Page, x: Carried) -> None:
    page.heading(3, "beams.bend_back_heading")
    page.say("beams.intro" if x.sheet.ground_beams else "beams.intro_caps")
    page.add(x.lever)
    _bend_back_table(page, x, BEND_BACK, "beams.bend_back_table")
    if any((WIND_BACK, "x") in own for own in x.bent.values()):
        _bend_back_table(page, x, WIND_BACK, "beams.wind_table")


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
    for action in (BEND_BACK, WIND_BACK, DESIGN):
        draw_beams(page, [own for own in x.forces if own.action is action])


def _couples(page: Page, x: Carried) -> None:
    rows = list[list[Entry]]()
    windy = any(own.moments(WIND_BACK) for own in x.added.values())
    for action, axis in product((BEND_BACK, WIND_BACK), ACROSS):
        for name, own in x.added.items():
            if couple := own.couples.get((action, axis)):
                row: list[Entry] = [("loads.column", name), ("beams.direction", axis.upper())]
                row.append(("beams.action", Text(action.name)) if windy else None)
                rows.append([*row, ("caps.moment", couple.moment), *couple[1:]])
    if rows:
        page.heading(3, "beams.couples_heading")
        page.say("beams.couples_intro")
        _show_greatest(page, [c.force for own in x.added.values() for c in own.couples.values()])
        _table(page, "beams.couples_table", rows)


def _say_how(page: Page, x: Carried) -> None:
    page.heading(3, "beams.axial_heading")
    page.say("beams.axial_intro")
    for (action, axis), way in x.senses.items():
        if not any((action, axis) in own.supports for own in x.added.values()):
            continue
        wind = action is WIND_BACK
        words = {"direction": axis.upper(), "load": Text("beams.wind" if wind else "beams.quake")}
        if way:
            towards = f"{'+' if way > 0 else '−'}{axis.upper()}"
            page.say("beams.by_sign", case=forward_case(axis, wind), towards=towards, **words)
        else:
            page.say("beams.by_magnitude", **words)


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
            row += [_directed(supports.get(key), key[1]) for key in x.senses]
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
        if any(own.of(WIND_BACK) for own in x.added.values()):
            page.say("beams.wind_not_held")
    _couples(page, x)
    page.doubts(BeamDoubt)
    if x.senses:
        _say_how(page, x)
        _axial(page, x)
