"""The sheet in the order of the COPITA design example."""

from calc.ground.describe import describe_ground
from calc.sheets.pile_foundation import slips
from calc.sheets.pile_foundation.bearing.capacity import check_bearing
from calc.sheets.pile_foundation.body import Body, advise, check_shear, check_stresses
from calc.sheets.pile_foundation.columns import check_columns, tabulate_columns
from calc.sheets.pile_foundation.conditions import soil_column as figures
from calc.sheets.pile_foundation.conditions.loads import axial_loads
from calc.sheets.pile_foundation.conditions.piles import describe_piles, list_piles
from calc.sheets.pile_foundation.cross_check import cross_check
from calc.sheets.pile_foundation.lateral.response import lateral_response
from calc.sheets.pile_foundation.plan import pile_plan
from calc.tracing.trace import Scope
from inputs.project import Description
from inputs.sheets.pile_foundation import PileFoundation


def calculate(s: Scope, sheet: PileFoundation, project: Description) -> None:
    s.condition("foundation.condition_piles")
    s.condition("foundation.condition_loads")
    s.assume("assume.signs", "assume.constant_axial", "assume.bearing_rules")
    s.leave_unchecked(
        "unchecked.settlement",
        "unchecked.negative_friction",
        "unchecked.liquefaction",
        "unchecked.pile_head",
        "unchecked.joints",
        "unchecked.group",
        "unchecked.second_stage",
    )

    s.heading(1, "foundation.conditions")
    if project.project.building:
        s.heading(2, "foundation.building")
        s.say("book.verbatim", text=project.project.building)
    s.heading(2, "foundation.ground")
    grounds = ({"": sheet.ground} if sheet.ground else {}) | sheet.grounds
    profiles, drawings = {}, {}
    for name, ground in grounds.items():
        if name:
            s.heading(3, "foundation.named_ground", name=name)
        drawings[name] = s.here()
        profiles[name] = describe_ground(s, name, ground)
    s.heading(2, "foundation.loads")
    load_place = s.here()
    s.heading(2, "foundation.piles")
    list_place = s.here()
    piles = describe_piles(s, sheet.piles, profiles, project)
    loads = axial_loads(load_place, piles, sheet.columns)
    list_piles(list_place, piles)
    for name, profile in profiles.items():
        figures.soil_column(drawings[name], profile, [p for p in piles if p.profile is profile])

    s.heading(1, "foundation.design")
    s.heading(2, "foundation.bearing")
    capacities = {p.id: check_bearing(s.member(p.id), p, loads[p.id]) for p in piles}
    for pile in piles:
        slips.doubt_forces(load_place.member(pile.id), pile, loads[pile.id])
    slips.doubt_tonnes(load_place, loads, capacities)
    response = None
    if sheet.lateral and sheet.lateral.total_shear:
        slips.doubt_shear(load_place, sheet.lateral.total_shear, piles, loads)
        response = lateral_response(s, sheet.lateral, piles)
    else:
        s.leave_unchecked("unchecked.lateral")
        s.doubt("doubt.no_lateral")
    for pile in piles:
        slips.doubt_ground(s.member(pile.id), pile, capacities[pile.id], response)
    forces = response.forces if response else {}
    bodies = [
        Body(p, segment, loads[p.id], *forces.get((p.id, segment.id), (None, None)))
        for p in piles
        for segment in p.segments
    ]
    s.heading(2, "foundation.stresses")
    check_stresses(s, bodies)
    if response:
        s.heading(2, "foundation.shear")
        check_shear(s, bodies)
        cross_check(s, response, bodies)
    advise(s, bodies)

    if sheet.columns:
        s.heading(2, "foundation.columns")
        results = [
            result
            for p in piles
            for result in check_columns(
                loads[p.id], capacities[p.id], [b for b in bodies if b.pile is p]
            )
        ]
        worst = [(x.load.column, check) for x in results if (check := x.worst())]
        pile_plan(s, worst)
        tabulate_columns(s, sheet.columns, results)
