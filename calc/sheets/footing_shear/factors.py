"""The factors that all the sections share: those of the materials, and γ."""

from dataclasses import dataclass
from statistics import NormalDist

from calc.footing.deep_beam import C_PT, PUBLISHED_GAMMA, TAU_C, eq
from calc.sheets.footing_shear.member import Footing
from calc.tracing.expression import Symbol, erfc, sqrt
from calc.tracing.items import Head, Number
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.problems import BadInput
from inputs.sheets.footing_shear import FootingShear, Statistics
from inputs.text import Text


@dataclass(frozen=True)
class Materials:
    tau_c: Symbol
    cpt: Symbol
    cpt_top: Symbol | None


def materials(s: Scope, f: Footing) -> Materials:
    """Tables 1 and 3: τ_c in N/mm², and c_pt of each face's steel."""
    tau_c, cpt = TAU_C.read(s, f.Fc), C_PT.read(s, f.pt)
    if top := f.pt_top and C_PT.read(s.part("top"), f.pt_top):
        top.notation, top.label = "c_pt′", Text("footing.cpt_top")
    return Materials(tau_c, cpt, top)


def reliability_factor(s: Scope, sheet: FootingShear) -> Symbol:
    """Equations (18) and (19): γ for a probability of failure."""
    alpha = s.given("footing.failure_probability", "α", sheet)
    if sheet.statistics is None and (published := PUBLISHED_GAMMA.get(round(alpha.value, 9))):
        return s.step("footing.gamma", "γ", published, "", eq(19))
    statistics = sheet.statistics or Statistics()
    mean = s.given("footing.mean", "P̄", statistics)
    cov = s.given("footing.cov", "V_P", statistics)
    index = NormalDist().inv_cdf(1 - alpha.value / 100)
    heads = [Head.of(alpha), Head("", "β")]
    table = s.page.table(Text("footing.normal_table"), [[alpha, Number(index)]], heads=heads)
    beta = s.solved("footing.beta", "β", index, "", MECHANICS, table, [alpha])
    s.step("footing.alpha_back", "α′", erfc(beta / sqrt(2)) / 2, "%", MECHANICS)
    gamma = s.step("footing.gamma", "γ", (1 - beta * cov) * mean, "", eq(18))
    if gamma.value <= 0:
        raise BadInput.at(sheet.origin("failure_probability"), Text("footing.no_gamma"))
    return gamma
