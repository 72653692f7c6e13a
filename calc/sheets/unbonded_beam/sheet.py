"""The `unbonded_beam` sheet: joint opening, the tendon's elastic limit and the ultimate."""

from calc.sheets.commentary import annotate
from calc.sheets.demand import check_demand
from calc.sheets.unbonded_beam import figures
from calc.sheets.unbonded_beam.doubts import BeamDoubt, state_conditions
from calc.sheets.unbonded_beam.model import Beam, State
from calc.sheets.unbonded_beam.points import force_and_rotation, joint_opening
from calc.tracing.errors import CalculationStopped
from calc.tracing.expression import Symbol
from calc.tracing.items import Curve, Head, Series
from calc.tracing.scope import Scope
from calc.tracing.tables import Entry
from inputs.project import Description
from inputs.sheets.unbonded_beam import UnbondedBeam
from inputs.text import Text

# How the paper was read, by the label or the key of the step that each note stands under.
_NOTES = {
    "beam.At": Text("beam.note_both"),
    "beam.L1": Text("beam.note_9"),
    "beam.eps_c": Text("beam.note_24"),
    "beam.x_eps": Text("beam.note_27"),
    "beam.sigma_tb": Text("beam.note_1"),
    "beam.R_e": Text("beam.note_2"),
    "u_pass1_xn": Text("beam.note_31"),
}


def _elastic_limit(s: Scope, beam: Beam, ultimate: State, R_u: Symbol) -> State | None:
    """None when the concrete crushes first."""
    if ultimate.eps_t.value <= beam.eps_te.value:
        s.doubt(BeamDoubt.CRUSHES_FIRST, strain=ultimate.eps_t, limit=beam.eps_te)
        return None
    state = beam.elastic_limit(s.part("el"))
    if state.xn.value >= beam.D.value or 100 * state.shortening.value / state.xn.value >= R_u.value:
        s.doubt(BeamDoubt.LIMIT_AFTER_ULTIMATE, R=R_u)
        return None
    return state


def calculate(s: Scope, sheet: UnbondedBeam, project: Description) -> None:
    s.page.heading(1, "strength.inputs")
    drawing = s.here()
    beam = Beam(s, sheet)
    drawing.page.add(figures.drawing(beam))
    state_conditions(s, beam)
    s.assume("assume.rigid_beam")
    s.page.leave_unchecked("unchecked.beam_shear", "unchecked.cyclic")

    s.page.heading(1, "beam.opening")
    points = [joint_opening(s, beam, sheet)]
    s.page.heading(1, "beam.elastic_limit")
    middle = s.here()
    s.page.heading(1, "beam.ultimate")
    ultimate = beam.ultimate(s.part("u"))
    if ultimate.xn.value >= beam.D.value:
        raise CalculationStopped(ultimate.xn.key, Text("beam.joint_closed"))
    last = force_and_rotation(s, beam, ultimate, ultimate=True)
    states = [(last[0], ultimate)]
    if elastic := _elastic_limit(middle, beam, ultimate, last[1]):
        points.append(force_and_rotation(middle, beam, elastic, ultimate=False))
        states.append((points[-1][0], elastic))
    points.append(last)
    if slack := [name for name, state in states if state.eps_c.value <= 0]:
        s.doubt(BeamDoubt.GOES_SLACK, name=slack)
    R, P = [0, *(x.value for _, x, _ in points)], [0, *(x.value for _, _, x in points)]
    rising = R[1] < R[2] and P[1] < P[2]
    s.condition("beam.condition_rising", Text("book.yes" if rising else "book.no"), rising)

    s.page.heading(1, "beam.skeleton_figure")
    rows: list[list[Entry]] = [
        [("corner.point", name), (Head("", "R_b"), angle), (Head("", "P_b"), force)]
        for name, angle, force in points
    ]
    s.page.table(Text("beam.points_table"), rows)
    s.page.curve(Curve("skeleton", Series("R", "%", R), Series("P", "kN", P)))
    s.page.add(figures.skeleton(points))
    s.page.add(figures.tendon_law(beam, states))
    s.trace.headline += [symbol for point in points for symbol in (point[2], point[1])]
    check_demand(s, sheet, last[2])
    annotate(s, _NOTES)
