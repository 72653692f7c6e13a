"""Table 1 of the paper: three beams of one size, with two sizes of tendon."""

from calc.sheets.tested import assumed, held, varied
from calc.sheets.unbonded_beam.model import Beam
from calc.tracing.items import Declared
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS


class BeamDoubt(Declared):
    CRUSHES_FIRST = "doubt.crushes_first"
    LIMIT_AFTER_ULTIMATE = "doubt.limit_after_ultimate"
    GOES_SLACK = "doubt.goes_slack"


def state_conditions(s: Scope, beam: Beam) -> None:
    ratio = s.step("beam.prestress_ratio", "η", beam.sigma_c0 / beam.sigma_B, "", MECHANICS)
    steel = s.step("beam.steel_ratio", "p_g", 2 * beam.At / (beam.b * beam.D), "%", MECHANICS)
    tension = s.step("beam.tensioning", "ε_t0/ε_te", beam.eps_t0 / beam.eps_te, "", MECHANICS)
    s.condition("beam.condition_member")
    held(s, "beam.condition_width", beam.b, 250)
    held(s, "beam.condition_depth", beam.D, 400)
    varied(s, "beam.condition_concrete", beam.sigma_B, 77, 86)
    varied(s, "beam.condition_prestress", ratio, 0.06, 0.11)
    varied(s, "beam.condition_tendon_ratio", steel, 0.69, 1.07)
    held(s, "beam.condition_tensioning", tension, 0.87)
    held(s, "beam.condition_tendon_length", beam.L, 2050)
    held(s, "beam.condition_elastic_stress", beam.sigma_te, 901)
    held(s, "beam.condition_elastic_strain", beam.eps_te, 0.46)
    held(s, "beam.condition_yield_stress", beam.sigma_ty, 1008)
    held(s, "beam.condition_yield_strain", beam.eps_ty, 0.7)
    assumed(s, "strength.condition_crushing", beam.eps_cu, 0.003)
    # These three were fitted to the paper's results, and Ec is the least well fixed by them.
    held(s, "beam.condition_span", beam.l, 1425)
    held(s, "beam.condition_tendon_depth", beam.dp, 290)
    held(s, "beam.condition_modulus", beam.Ec, 35_000, tolerance=0.2)
