"""The `footing_shear` sheet: a section at every pile row."""

from calc.footing.deep_beam import C_E, C_PT, TAU_C
from calc.sheets.commentary import annotate
from calc.sheets.footing_shear import doubts, factors, figures, method, other_rules
from calc.sheets.footing_shear.member import Footing, read_footing
from calc.sheets.footing_shear.method import Checked
from calc.tracing.expression import Symbol
from calc.tracing.items import Head
from calc.tracing.scope import Scope
from calc.tracing.tables import Entry
from inputs.project import Description
from inputs.sheets.footing_shear import FootingShear
from inputs.text import Text

_NOTES = {
    "footing.gamma": Text("footing.note_gamma"),
    "footing.S_jsce": Text("footing.note_12"),
    "footing.jsce_sum": Text("footing.note_sum"),
}


def _support(sheet: FootingShear) -> Text:
    name = Text("footing.cantilever" if sheet.support == "cantilever" else "footing.simple")
    return name if "support" in sheet.model_fields_set else Text("book.as_default", value=name)


def _row(x: Checked) -> list[Entry]:
    return [
        ("footing.section", x.at.name),
        (Head("", "L"), x.at.L),
        x.a or (Head("", "a", "mm"), None),
        x.ratio or (Head("", "a/d"), None),
        *(x.cdc, x.Sc, x.Sdc),
        (Head("", "S"), x.S),
        ("book.ratio", x.check),
    ]


def _compare(
    s: Scope, sheet: FootingShear, f: Footing, checked: list[Checked], gamma: Symbol
) -> None:
    s.page.say("footing.compare_intro")
    overview, rows, shares = s.here(), list[list[Entry]](), list[Symbol]()
    governing = max(checked, key=lambda x: (x.at.P is not None, x.check.severity))
    work = s.routine("footing.compare_working", name=governing.at.name)
    typed = None
    if sheet.steel and sheet.steel.area:
        typed = s.given("footing.As", "A_s", sheet.steel, "area")
        doubts.of_typed_area(s, f, typed)
    for x in checked:
        own = (work if x is governing else work.working()).member(x.at.name)
        old = other_rules.capacity_1996(own, f, x, gamma)
        jsce = x.a and other_rules.jsce_capacity(own, f, x.at.d, x.a)
        alone = share = Pmu = None
        if x.at.P:
            alone, share = other_rules.damage(own, f, x, x.at.P, len(shares) + 1)
            shares.append(share)
        if f.fy and x.a:
            As = typed or method.steel_area(own, f, x.at)
            Pmu = method.flexural_load(own, f, x.at, x.a, As, f.fy)
            doubts.of_yield(own, x, Pmu)
        row: list[Entry] = [("footing.section", x.at.name), (Head("", "S"), x.S)]
        row += [("footing.proposed", x.Sdc), ("footing.rule_1996", old)]
        row += [(Head(Text("footing.jsce"), "S_JSCE", "kN"), jsce), alone, share]
        rows.append([*row, f.fy and (Head("", "P_mu", "kN"), Pmu)])
    overview.page.table(Text("footing.compare_table"), rows)
    if len(shares) == 1:
        s.alias("jsce_sum", shares[0])
    else:
        s.page.heading(3, "footing.jsce_sum")
        other_rules.summed_damage(s, shares)


def calculate(s: Scope, sheet: FootingShear, project: Description) -> None:
    doubts.of_member(s, sheet)
    s.page.heading(1, "strength.inputs")
    s.page.say("footing.support_is", support=_support(sheet))
    drawing = s.page.here()
    f = read_footing(s, sheet)

    s.page.heading(1, "footing.factors_heading")
    for lookup, argument in ((TAU_C, f.Fc), (C_E, f.d), (C_PT, f.pt)):
        lookup.show(s, argument)
    materials = factors.materials(s, f)
    doubts.of_materials(s, f, sheet)
    gamma = factors.reliability_factor(s, sheet)
    doubts.of_gamma(s, gamma)

    s.page.heading(1, "footing.sections_heading")
    overview, checked = s.here(), list[Checked]()
    for x in f.sections:
        s.page.heading(2, "footing.section_heading", name=x.name)
        checked.append(method.check_section(s.member(x.name), f, x, materials, gamma))
        doubts.of_section(s.member(x.name), f, checked[-1])
    overview.page.table(Text("footing.sections_table"), [_row(x) for x in checked])
    drawing.add(figures.drawing(checked, sheet.d / 1000, sheet.h and sheet.h / 1000, f.cantilever))
    overview.page.add(figures.factor_diagram(checked))
    overview.page.add(figures.shear_diagram(checked))

    s.page.heading(1, "footing.compare_heading")
    _compare(s, sheet, f, checked, gamma)
    annotate(s, _NOTES)
