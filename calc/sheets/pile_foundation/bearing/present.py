"""The pages of the bearing and the uplift."""

import math
from collections.abc import Sequence

from calc.ground.tables import SOIL_NAMES
from calc.sheets.pile_foundation.bearing import doubts
from calc.sheets.pile_foundation.bearing.capacity import Friction, Tip
from calc.sheets.pile_foundation.bearing.curve import bearing_curve
from calc.sheets.pile_foundation.bearing.doubts import BearingDoubt
from calc.sheets.pile_foundation.bearing.friction import Stretch
from calc.sheets.pile_foundation.bearing.solve import Bearings, Borne
from calc.sheets.pile_foundation.bearing.tip import BearingLayer
from calc.sheets.pile_foundation.conditions.piles import METHOD_NAMES, PileType
from calc.tracing.digits import ratio_text
from calc.tracing.items import Head, worst_of
from calc.tracing.page import Page
from calc.tracing.tables import Entry
from inputs.sections.precast import TERMS
from inputs.text import Text


def _layer(page: Page, pile: PileType, x: BearingLayer) -> None:
    name = x.layer.name or SOIL_NAMES[x.layer.soil]
    row: list[Entry] = [("ground.layer", x.layer.mark), ("ground.name", name)]
    row += [("piles.tip_depth", pile.tip_depth), ("bearing.embedment", x.embedment)]
    row.append(("bearing.layer_below", x.below))
    note = Text("bearing.log_ends") if x.is_last else None
    page.table(Text("bearing.layer", pile=pile.id), [row], note)
    page.example("bearing layer").show(x.embedment, x.below)


def _tip(page: Page, name: str, tip: Tip) -> None:
    page.show(*tip.ground.ends)
    for mean in tip.ground.means:
        rows: list[list[Entry]] = []
        for x, h in mean.lengths.items():
            marks = ("ground.layer", x.layer.mark), ("ground.slice", x.mark)
            rows.append([*marks, ("ground.bottom", x.bottom), h, x.N])
        page.table(Text("bearing.tip_table", pile=name), rows)
        for h in mean.lengths.values():
            page.example("length in the tip's range").show(h)
        page.show(mean.N)
    page.show(tip.N)
    page.doubts(doubts.AT_THE_TIP)
    page.show(tip.Ap)


def _friction_row(x: Stretch) -> Sequence[Entry]:
    top, bottom = x.ends or (x.top, x.bottom)
    return [
        ("ground.layer", x.mark),
        ("ground.class", SOIL_NAMES[x.soil]),
        (Head(Text("bearing.depths"), "", "m"), Text("bearing.span", top=top, bottom=bottom)),
        ("bearing.length", x.length),
        (Head(Text("bearing.strength")), x.strength),
        (Head(Text("bearing.capped")), x.used),
        ("bearing.basis", x.basis),
    ]


def _friction(page: Page, name: str, friction: Friction) -> None:
    page.doubts([BearingDoubt.NO_SUCH_SEGMENT])
    page.add(friction.working)
    for part in friction.parts:
        caption = Text("bearing.friction_table", pile=f"{name} {part.shaft.name}".strip())
        page.table(caption, list(map(_friction_row, part.stretches)), Text("bearing.friction_note"))
        page.add(part.working)
    page.doubts(doubts.ON_THE_SHAFT)
    if lacking := [x.mark for x in friction.stretches if x.basis.key == "bearing.none_without_qu"]:
        page.remark(Text("bearing.without_qu", pile=name, layers=lacking))
    if not friction.uniform:
        page.show(friction.RF)


def _pile(page: Page, borne: Borne) -> None:
    pile, found, spec = borne.pile, borne.capacities, borne.pile.spec.bearing
    page.heading(3, "bearing.pile_heading", pile=pile.id, method=METHOD_NAMES[pile.spec.method])
    if spec.certificate:
        page.say("bearing.certificate", number=spec.certificate)
    page.add(found.k.place.group)
    page.doubts([BearingDoubt.BEYOND_NOTICE])
    if found.layer:
        _layer(page, pile, found.layer)
    if found.tip:
        _tip(page, pile.id, found.tip)
    if found.friction:
        _friction(page, pile.id, found.friction)
    page.doubts([*doubts.SUPPLIED, *doubts.AT_THE_TIP])
    page.show(*(Ra for Ra in found.bearing.values() if Ra.derivation))
    if any(value is not None for value in (spec.Ra_long, spec.Rt_long, spec.Rt_short)):
        page.remark(Text("bearing.supplied", pile=pile.id))
    page.doubts([BearingDoubt.UPLIFT_ORDER, BearingDoubt.UPLIFT_SHARE])
    uplift = page.in_detail(all(pile.loads.least(term).N.value >= 0 for term in TERMS))
    uplift.add(found.uplift_working)
    if found.k.certified and None in (spec.uplift_long, spec.uplift_short):
        uplift.note("bearing.certified_uplift")
    page.add(borne.working)
    if not pile.loads.columns and 1 < (worst := worst_of(borne.checks).severity) < math.inf:
        count = math.ceil(pile.loads.count.value * worst)
        page.remark(Text("bearing.needed", pile=pile.id, ratio=ratio_text(worst), count=count))
    bearing_curve(page.example("bearing against depth"), pile, found)


def present_bearing(page: Page, result: Bearings) -> None:
    page.heading(2, "foundation.bearing")
    for borne in result.piles:
        _pile(page.member(borne.pile.id), borne)
    page.doubts([BearingDoubt.LIGHT_LOADS])
