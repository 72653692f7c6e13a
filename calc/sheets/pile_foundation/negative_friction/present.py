"""The pages of the negative friction."""

import numpy as np

from calc.sheets.pile_foundation.negative_friction.doubts import DragDoubt
from calc.sheets.pile_foundation.negative_friction.solve import Dragged, Drags
from calc.tracing.figure import Dots, Figure, Label, Line, Mark, Panel
from calc.tracing.items import Curve, Series
from calc.tracing.page import Page
from calc.tracing.tables import Entry
from inputs.text import Text

_OF_A_PILE = (DragDoubt.TIP_SETTLES, DragDoubt.SUPPLIED)


def _figure(page: Page, x: Dragged, reduction: float) -> None:
    """Below the neutral point, friction takes off at most what it can."""
    z, N = [x.pile.head_depth.value], [x.pile.loads.greatest("long").N.value]
    for side, factor in ((x.drag.above, reduction), (x.drag.below, -1)):
        for length in side:
            z += [length.top.value, length.bottom.value]
            N += [N[-1], max(N[-1] + factor * length.force.value, 0)]
    page.curve(Curve("N_by_depth", Series("z", "m", z), Series("N", "kN", N)))
    peak, tip = int(np.argmax(N)), x.pile.tip_depth.value
    marks: list[Mark] = [Line((0, 0), (0, tip), "thin"), Line(N, z), Dots([N[peak]], [z[peak]])]
    marks.append(Label((N[peak], z[peak]), Text("drag.at_neutral", N=round(N[peak], 1))))
    panel = Panel(marks, Text("axis.N"), Text("axis.depth"), y_range=(tip, min(z[0], 0)))
    page.add(Figure(Text("drag.figure", pile=x.pile.id), [panel], 58))


def _pile(page: Page, dragged: Dragged) -> None:
    drag, name, rows = dragged.drag, dragged.pile.id, list[list[Entry]]()
    page.heading(3, "piles.named", pile=name)
    page.doubts([DragDoubt.TIP_SETTLES])
    page.add(drag.neutral_working)
    for x in (*drag.above, *drag.below):
        row: list[Entry] = [("drag.length", x.mark), ("ground.layer", x.piece.layer.mark)]
        rows.append(
            [*row, x.top, x.bottom, None if x.sigma else x.piece.N, x.sigma, x.tau, x.force]
        )
    page.table(Text("drag.table", pile=name), rows, Text("drag.note"))
    page.add(drag.working)
    page.show(drag.PFN, dragged.N, drag.RF)
    page.doubts(_OF_A_PILE)
    page.show(drag.Ra)
    page.add(dragged.working)
    page.trace.headline.append(drag.PFN)


def present_negative_friction(page: Page, result: Drags) -> None:
    page.doubts(x for x in DragDoubt if x not in _OF_A_PILE)
    if result.rule:
        page.heading(2, "drag.heading")
        page.show(*result.rule)
        for x in result.dragged:
            _pile(page.member(x.pile.id), x)
            _figure(page.member(x.pile.id), x, result.rule.reduction.value)
    elif any(pile.profile.ground.consolidating_to == 0 for pile in result.piles):
        page.heading(2, "drag.heading")
        page.say("drag.none")
