"""The N–Ma and N–Qas diagrams of each segment."""

from collections.abc import Sequence
from dataclasses import replace

from calc.section import figures
from calc.section.shear import AllowableShear
from calc.sheets.pile_foundation.body.cases import Checked
from calc.sheets.pile_foundation.body.shear import Shear
from calc.sheets.pile_foundation.body.stresses import Stresses
from calc.tracing.scope import Scope
from inputs.sections.precast import Term
from inputs.text import Text


def _governing(checked: Checked | None) -> figures.Governing | None:
    if checked is None:
        return None
    case = checked.case
    name = case.named if case.column else Text("term.short")
    return figures.Governing.of(replace(checked.check, case=name), case.N)


def draw_diagrams(s: Scope, stresses: Sequence[Stresses], shears: Sequence[Shear]) -> None:
    s.page.heading(2, "foundation.diagrams")
    by_body = {shear.stresses.body: shear for shear in shears}
    for each in stresses:
        body, own = each.body, each.body.scope(s)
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
        s.page.add(figures.side_by_side(body.title, moments, shears_at))
