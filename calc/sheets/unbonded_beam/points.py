"""The points of the skeleton curve."""

from calc.sheets.tested import held
from calc.sheets.unbonded_beam.model import Beam, State, eq
from calc.tracing.expression import Symbol, sqrt
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.sheets.unbonded_beam import UnbondedBeam
from inputs.text import Text

Point = tuple[Text, Symbol, Symbol]  # name, R, P


def joint_opening(s: Scope, beam: Beam, sheet: UnbondedBeam) -> Point:
    """Equations (1) and (2): P in kN and R in % as the joint opens."""
    if sheet.flexural_tensile_strength is None:
        strength = (0.24 * sqrt(beam.sigma_B.number("N/mm2"))).with_unit("N/mm2")
        sigma_tb = s.step("beam.sigma_tb", "σ_tb", strength, "N/mm2", eq(1))
    else:
        sigma_tb = s.given("beam.sigma_tb", "σ_tb", sheet, "flexural_tensile_strength")
        held(s, "beam.condition_joint_strength", sigma_tb, 0.24 * beam.sigma_B.value**0.5)
    Z = s.step("beam.Z", "Z", beam.b * beam.D**2 / 6, "mm3", MECHANICS)
    Ib = s.step("beam.Ib", "I_b", beam.b * beam.D**3 / 12, "mm4", MECHANICS)
    P = s.step("beam.P_e", "P_b(e)", (sigma_tb + beam.sigma_c0) * Z / beam.l, "kN", eq(1))
    R = s.step("beam.R_e", "R_b(e)", P * beam.l**2 / (3 * beam.Ec * Ib), "%", eq(2))
    return Text("beam.opening"), R, P


def force_and_rotation(s: Scope, beam: Beam, state: State, ultimate: bool) -> Point:
    """Equations (32), (33) and (6): P in kN and R in % of a converged state."""
    mark, xn = ("u" if ultimate else "el"), state.xn
    s.page.say("beam.last_pass")
    moment = (beam.D - beam.dp - xn / 3) * state.Tc + (beam.dp - xn / 3) * state.Tt
    M = s.step("beam.M_u" if ultimate else "beam.M_el", f"M_({mark})", moment, "kN*m", eq(32))
    P = s.step("beam.P_u" if ultimate else "beam.P_el", f"P_b({mark})", M / beam.l, "kN", eq(33))
    rotation = state.shortening / xn
    R = s.step("beam.R_u" if ultimate else "beam.R_el", f"R_b({mark})", rotation, "%", eq(6))
    for name, symbol in (("xn", xn), ("Tt", state.Tt), ("Tc", state.Tc)):
        s.alias(f"{name}_{mark}", symbol)
    return Text("beam.ultimate" if ultimate else "beam.elastic_limit"), R, P
