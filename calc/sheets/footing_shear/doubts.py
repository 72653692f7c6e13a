"""What the paper's tests covered, and doubts about the steel."""

from calc.footing.deep_beam import LONGEST, PUBLISHED_GAMMA, SHORTEST
from calc.sheets.footing_shear.member import Footing
from calc.sheets.footing_shear.method import Checked, flexural_load, steel_area
from calc.sheets.tested import varied
from calc.tracing.expression import Constant, Symbol
from calc.tracing.items import Declared
from calc.tracing.scope import Scope
from calc.tracing.sources import SHIRATO
from inputs.sheets.footing_shear import FootingShear

_WEAKEST_GRADE = Constant(295, "N/mm2")  # SD295


class FootingDoubt(Declared):
    TOP_STEEL = "doubt.top_steel"
    STEEL_GRADE = "doubt.steel_grade"
    STEEL_AREA = "doubt.steel_area"


def of_member(s: Scope, sheet: FootingShear) -> None:
    s.condition("footing.condition_member")
    s.condition("footing.condition_piles")
    if sheet.steel is None and not sheet.flexural_yield:
        s.condition("footing.condition_elastic")
    s.assume("assume.footing_tables")
    s.page.leave_unchecked("unchecked.flexure", "unchecked.punching", "unchecked.stirrups")


def of_materials(s: Scope, f: Footing, sheet: FootingShear) -> None:
    s.condition("footing.condition_concrete", f.Fc, 21 <= round(f.Fc.value, 6) <= 40)
    s.condition("footing.condition_steel", f.pt, f.pt.value >= 0.1)
    deepest = max((x.d for x in f.sections), key=lambda d: d.value)
    width = s.step("footing.width_ratio", "b/d", f.b / deepest, "", SHIRATO.at("2.3"))
    s.condition("footing.condition_width", width, width.value >= 0.4)
    varied(s, "footing.condition_heavy_steel", f.pt, 0, 3)
    if f.fy:
        varied(s, "footing.condition_grade", f.fy, 0, 490)
    if f.pt_top:
        varied(s, "footing.condition_top_steel", f.pt_top, 0.1, 3)
    elif pulling := [row.id for row in sheet.rows if row.reaction < 0]:
        s.doubt(FootingDoubt.TOP_STEEL, names=pulling, pt=f.pt)


def of_gamma(s: Scope, gamma: Symbol) -> None:
    varied(s, "footing.condition_gamma", gamma, 0, max(PUBLISHED_GAMMA.values()))


def of_section(s: Scope, f: Footing, x: Checked) -> None:
    if x.ratio:
        s.condition("footing.condition_span", x.ratio, SHORTEST <= x.ratio.value <= LONGEST)
    # With no steel given, the gain stands only if the weakest grade would not yield.
    if not f.fy and x.a and x.cdc.value > 1:
        work = s.part("SD295")
        work.page.say("footing.weakest_grade")
        Pmu = flexural_load(work, f, x.at, x.a, steel_area(work, f, x.at), _WEAKEST_GRADE)
        if x.S.value > Pmu.value:
            s.doubt(FootingDoubt.STEEL_GRADE, name=x.at.name, S=x.S, Pmu=Pmu)


def of_yield(s: Scope, x: Checked, Pmu: Symbol) -> None:
    if x.cdc.value > 1:
        s.condition("footing.condition_no_yield", Pmu, x.S.value <= Pmu.value)


def of_typed_area(s: Scope, f: Footing, area: Symbol) -> None:
    depths = [*(x.d for x in f.sections), f.d]
    by_ratio = [f.pt.value / 100 * f.b.value * d.value for d in depths]
    if not 0.9 * min(by_ratio) <= area.value <= 1.1 * max(by_ratio):
        s.doubt(FootingDoubt.STEEL_AREA, area=area, pt=f.pt, expected=by_ratio[-1])
