"""What the sheet covers, and its design conditions in the book's order."""

from calc.ground.describe import assess_ground, describe_ground, unassessed
from calc.sheets.pile_foundation.conditions.caps import describe_caps, weigh_caps
from calc.sheets.pile_foundation.conditions.loads import axial_loads
from calc.sheets.pile_foundation.conditions.piles import PileType, describe_piles, list_piles
from calc.sheets.pile_foundation.conditions.slips import doubt_forces
from calc.sheets.pile_foundation.conditions.soil_column import soil_column
from calc.tracing.scope import Scope
from inputs.project import Description
from inputs.sheets.pile_foundation.sheet import PileFoundation


def state_scope(s: Scope, sheet: PileFoundation) -> None:
    s.condition("foundation.condition_piles")
    s.condition("foundation.condition_loads")
    s.page.assume("assume.signs", "assume.constant_axial")
    grounds = [
        x for pile in sheet.piles if (x := sheet.grounds.get(pile.ground or "", sheet.ground))
    ]
    alone = [  # or in caps, which give their spacing
        (
            x.per_cap
            or max((1 if sheet.cap_of(c) else c.count for c in sheet.columns_on(x)), default=2)
        )
        == 1
        for x in sheet.piles
    ]
    unchecked = {
        "unchecked.settlement": sheet.settlement is None,
        "unchecked.group_settlement": sheet.settlement is not None,
        "unchecked.negative_friction": any(x.consolidating_to is None for x in grounds),
        **dict.fromkeys(unassessed(grounds), True),
        "unchecked.pile_head": any(pile.head_joint is None for pile in sheet.piles),
        "unchecked.caps": not sheet.caps,
        "unchecked.bend_back": not (sheet.carries_bend_back or sheet.schedule_holds_bend_back),
        "unchecked.bend_back_beams": sheet.schedule_holds_bend_back and not sheet.ground_beams,
        "unchecked.beam_design": sheet.ground_beams is not None,
        "unchecked.group": any(
            not (x.spacing or one) for x, one in zip(sheet.piles, alone, strict=True)
        ),
        "unchecked.joints": any(
            None in (x.splice_reduction, x.slenderness_reduction) for x in sheet.piles
        ),
        "unchecked.buckling": any(pile.head_depth < 0 for pile in sheet.piles),
        "unchecked.second_stage": True,
    }
    s.page.leave_unchecked(*(label for label, applies in unchecked.items() if applies))


def design_conditions(
    s: Scope, shaken: Scope, sheet: PileFoundation, project: Description
) -> list[PileType]:
    """The ground's assessments, which the piles stand on, are printed in `shaken`."""
    s.page.heading(1, "foundation.conditions")
    if project.project.building:
        s.page.heading(2, "foundation.building")
        s.page.say("book.verbatim", text=project.project.building)
    s.page.heading(2, "foundation.ground")
    profiles, drawings = {}, {}
    for name, ground in (({"": sheet.ground} if sheet.ground else {}) | sheet.grounds).items():
        if name:
            s.page.heading(3, "foundation.named_ground", name=name)
        drawings[name] = s.here()
        profiles[name] = assess_ground(shaken, describe_ground(s, name, ground))
    s.page.heading(2, "foundation.loads")
    if sheet.carries_bend_back:
        s.page.say("beams.added_later")
    load_place = s.here()
    s.page.heading(2, "foundation.piles")
    list_place = s.here()
    shapes = describe_piles(s, sheet.piles, profiles, project)
    caps = describe_caps(s, sheet)
    weigh_caps(load_place, sheet, caps, {shape.id: shape.head_depth for shape in shapes})
    loads = axial_loads(load_place, sheet.piles, sheet.columns)
    piles = [
        PileType(**vars(x), loads=loads[x.id], caps=[caps[mark] for mark in sheet.caps_on(x.spec)])
        for x in shapes
    ]
    list_piles(list_place, piles)
    for name, profile in profiles.items():
        soil_column(drawings[name], profile, [p for p in piles if p.profile is profile])
    for name, profile in profiles.items():
        if not any(pile.profile is profile for pile in piles):
            drawings[name].doubt(
                "doubt.ground_unused",
                key=f"ground_{name}_unused".replace("__", "_"),
                name=name or "ground",
            )
    for pile in piles:
        doubt_forces(load_place.member(pile.id), pile)
    return piles
