"""設計方針: the kind of foundation, what it bears on, the methods, and the account."""

from calc.foundation.account import present_account
from calc.ground.tables import SOIL_NAMES
from calc.sheets.pile_foundation.conditions.piles import METHOD_NAMES
from calc.sheets.pile_foundation.lateral.present import method_name
from calc.sheets.pile_foundation.solve import Foundation
from calc.tracing.items import Paragraph
from calc.tracing.page import Page
from inputs.text import Text


def _pile_type(x: Foundation, index: int) -> Text:
    pile, layer = x.piles[index], x.bearing.piles[index].capacities.layer
    sections = " + ".join(segment.section for segment in pile.segments)
    named = Text(
        "policy.pile", pile=pile.id, method=METHOD_NAMES[pile.spec.method], sections=sections
    )
    if layer is None:
        return Text("policy.without_log", pile=named, tip=pile.tip_depth.value)
    soil = layer.layer.name or SOIL_NAMES[layer.layer.soil]
    return Text(
        "policy.bears_on", pile=named, tip=pile.tip_depth.value, layer=layer.layer.mark, soil=soil
    )


def present_policy(page: Page, x: Foundation) -> None:
    page.heading(1, "policy.heading")
    count = round(sum(pile.loads.count.value for pile in x.piles))
    page.say("policy.foundation", count=count, types=len(x.piles))
    for index in range(len(x.piles)):
        page.add(Paragraph(_pile_type(x, index), "bullet"))
    sources = {each.capacities.k.source.work: None for each in x.bearing.piles}
    page.say("policy.bearing", sources=[Text(work) for work in sources])
    if x.pushed:
        run = x.pushed.response.runs[0]
        names = (method_name(each, run.solution.sharing is None) for each in run.supports)
        page.say("policy.lateral", methods=list({name.key: name for name in names}.values()))
    page.say("policy.account")
    present_account(page)
