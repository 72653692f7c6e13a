"""The `unbonded_beam` sheet: joint opening, the tendon's elastic limit and the ultimate."""

from calc.sheets.demand import check_demand
from calc.sheets.tested import held
from calc.sheets.unbonded_beam import figures
from calc.sheets.unbonded_beam.conditions import state_conditions
from calc.sheets.unbonded_beam.model import Beam, State, eq
from calc.tracing.errors import CalculationStopped
from calc.tracing.expression import Symbol, sqrt
from calc.tracing.items import Curve, Head, Series
from calc.tracing.sources import MECHANICS
from calc.tracing.trace import Scope
from inputs.project import Description
from inputs.sheets.unbonded_beam import UnbondedBeam
from inputs.text import Text

_Point = tuple[Text, Symbol, Symbol]  # name, R, P


def _joint_opening(s: Scope, beam: Beam, sheet: UnbondedBeam) -> _Point:
    if sheet.flexural_tensile_strength is None:
        strength = (0.24 * sqrt(beam.sigma_B.number("N/mm2"))).with_unit("N/mm2")
        sigma_tb = s.step(
            "beam.sigma_tb", "σ_tb", strength, "N/mm2", eq(1), note=Text("beam.note_1")
        )
    else:
        sigma_tb = s.given("beam.sigma_tb", "σ_tb", sheet, "flexural_tensile_strength")
        held(s, "beam.condition_joint_strength", sigma_tb, 0.24 * beam.sigma_B.value**0.5)
    Z = s.step("beam.Z", "Z", beam.b * beam.D**2 / 6, "mm3", MECHANICS)
    Ib = s.step("beam.Ib", "I_b", beam.b * beam.D**3 / 12, "mm4", MECHANICS)
    P = s.step("beam.P_e", "P_b(e)", (sigma_tb + beam.sigma_c0) * Z / beam.l, "kN", eq(1))
    R = s.step(
        "beam.R_e",
        "R_b(e)",
        P * beam.l**2 / (3 * beam.Ec * Ib),
        "%",
        eq(2),
        note=Text("beam.note_2"),
    )
    return Text("beam.opening"), R, P


def _force_and_rotation(s: Scope, beam: Beam, state: State, ultimate: bool) -> _Point:
    mark, xn = ("u" if ultimate else "el"), state.xn
    s.say("beam.last_pass")
    moment = (beam.D - beam.dp - xn / 3) * state.Tc + (beam.dp - xn / 3) * state.Tt
    M = s.step("beam.M_u" if ultimate else "beam.M_el", f"M_({mark})", moment, "kN*m", eq(32))
    P = s.step("beam.P_u" if ultimate else "beam.P_el", f"P_b({mark})", M / beam.l, "kN", eq(33))
    R = s.step(
        "beam.R_u" if ultimate else "beam.R_el", f"R_b({mark})", state.shortening / xn, "%", eq(6)
    )
    for name, symbol in (("xn", xn), ("Tt", state.Tt), ("Tc", state.Tc)):
        s.alias(f"{name}_{mark}", symbol)
    return Text("beam.ultimate" if ultimate else "beam.elastic_limit"), R, P


def _elastic_limit(s: Scope, beam: Beam, ultimate: State, R_u: Symbol) -> State | None:
    """None when the concrete crushes first."""
    if ultimate.eps_t.value <= beam.eps_te.value:
        s.doubt("doubt.crushes_first", strain=ultimate.eps_t, limit=beam.eps_te)
        return None
    state = beam.elastic_limit(s.part("el"))
    if state.xn.value >= beam.D.value or 100 * state.shortening.value / state.xn.value >= R_u.value:
        s.doubt("doubt.limit_after_ultimate", R=R_u)
        return None
    return state


def calculate(s: Scope, sheet: UnbondedBeam, project: Description) -> None:
    s.heading(1, "strength.inputs")
    drawing = s.here()
    beam = Beam(s, sheet)
    drawing.add(figures.drawing(beam))
    state_conditions(s, beam)
    s.assume("assume.rigid_beam", "assume.beam_fitted")
    s.leave_unchecked("unchecked.beam_shear", "unchecked.cyclic")

    s.heading(1, "beam.opening")
    points = [_joint_opening(s, beam, sheet)]
    s.heading(1, "beam.elastic_limit")
    middle = s.here()
    s.heading(1, "beam.ultimate")
    ultimate = beam.ultimate(s.part("u"))
    if ultimate.xn.value >= beam.D.value:
        raise CalculationStopped(ultimate.xn.key, Text("beam.joint_closed"))
    last = _force_and_rotation(s, beam, ultimate, ultimate=True)
    states = [(last[0], ultimate)]
    if elastic := _elastic_limit(middle, beam, ultimate, last[1]):
        points.append(_force_and_rotation(middle, beam, elastic, ultimate=False))
        states.append((points[-1][0], elastic))
    points.append(last)
    if slack := [name for name, state in states if state.eps_c.value <= 0]:
        s.doubt("doubt.goes_slack", name=slack)
    R, P = [0, *(x.value for _, x, _ in points)], [0, *(x.value for _, _, x in points)]
    rising = R[1] < R[2] and P[1] < P[2]
    s.condition("beam.condition_rising", Text("book.yes" if rising else "book.no"), rising)

    s.heading(1, "beam.skeleton_figure")
    heads = [Head(Text("corner.point")), Head("", "R_b", "%"), Head("", "P_b", "kN")]
    s.table(Text("beam.points_table"), heads, points)
    s.curve(Curve("skeleton", Series("R", "%", R), Series("P", "kN", P)))
    s.add(figures.skeleton(points))
    s.add(figures.tendon_law(beam, states))
    s.trace.headline += [symbol for point in points for symbol in (point[2], point[1])]
    check_demand(s, sheet, last[2])
