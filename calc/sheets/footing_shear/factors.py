"""The factors of the paper's capacity: its tables 1 to 3, γ and c_dc."""

from dataclasses import dataclass
from statistics import NormalDist

from calc.sheets.footing_shear.member import Footing
from calc.tracing.expression import Expr, Symbol, erfc, maximum, sqrt
from calc.tracing.items import Comparison, Head, Number
from calc.tracing.lookup import Lookup
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS, SHIRATO, SUPPLIED
from inputs.problems import BadInput
from inputs.sheets.footing_shear import FootingShear, Statistics
from inputs.text import Text

eq = SHIRATO.equation


def _table(number: int) -> Text:
    return Text("book.table_number", number=str(number))


TAU_C = Lookup(
    "footing.tau_c", "τ_c", "N/mm2", "N/mm2",
    {21: 0.33, 24: 0.35, 27: 0.36, 30: 0.37, 40: 0.41}, SHIRATO.at(_table(1)), falls_below=True,
)  # fmt: skip
C_E = Lookup(
    "footing.ce", "c_e", "", "m", {0.3: 1.4, 1: 1.0, 3: 0.7, 5: 0.6, 10: 0.5}, SHIRATO.at(_table(2))
)
C_PT = Lookup(
    "footing.cpt", "c_pt", "", "%",
    {0.1: 0.7, 0.2: 0.9, 0.3: 1.0, 0.5: 1.2, 1: 1.5}, SHIRATO.at(_table(3)), falls_below=True,
)  # fmt: skip
PUBLISHED_GAMMA = {5.0: 0.66, 2.3: 0.57}
SHORTEST, LONGEST = 0.4, 3.0  # the a/d of the calibration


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
    table = s.page.table(
        Text("footing.normal_table"),
        [[alpha, Number(index)]],
        heads=[Head.of(alpha), Head("", "β")],
    )
    beta = s.solved("footing.beta", "β", index, "", MECHANICS, table, [alpha])
    s.step("footing.alpha_back", "α′", erfc(beta / sqrt(2)) / 2, "%", MECHANICS)
    gamma = s.step("footing.gamma", "γ", (1 - beta * cov) * mean, "", eq(18))
    if gamma.value <= 0:
        raise BadInput.at(sheet.origin("failure_probability"), Text("footing.no_gamma"))
    return gamma


def factor_formula(ratio: Expr) -> Expr:
    return 14 / (1 + ratio**2)


def arch_factor(s: Scope, ratio: Symbol) -> Symbol:
    """Equation (11): c_dc, held within the a/d of its calibration."""
    too_long = Comparison(ratio, ">", LONGEST)
    if too_long:
        return s.step(
            "footing.cdc", "c_dc", 1, "", SUPPLIED, when=[too_long], note=Text("footing.too_long")
        )
    too_short = Comparison(ratio, "<", SHORTEST)
    used = maximum(ratio, SHORTEST) if too_short else ratio
    note = Text("footing.too_short") if too_short else None
    return s.step(
        "footing.cdc",
        "c_dc",
        factor_formula(used),
        "",
        eq(11),
        when=[too_short, too_long],
        note=note,
    )
