"""The `short_column` sheet, in the paper's order."""

from calc.sheets.commentary import annotate
from calc.sheets.demand import check_demand
from calc.sheets.short_column import doubts, figures, method
from calc.sheets.short_column.member import Column, read_column
from calc.tracing.expression import Symbol
from calc.tracing.scope import Scope
from inputs.project import Description
from inputs.sheets.short_column import ShortColumn
from inputs.text import Text


def _notes(sheet: ShortColumn, c: Column, V_DT: Symbol) -> dict[str, Text]:
    """How the paper was read, by the key of the step that each note stands under."""
    nu = Text("column.nu_paper" if sheet.effectiveness == "paper" else "column.nu_guideline")
    width = Text("column.note_1" if c.layer_on_axis else "column.off_axis")
    chosen = "effectiveness" in sheet.model_fields_set
    return {
        "Fc_kgf": Text("column.note_kgf"),
        "Ae": Text("column.note_n"),
        "b_eff": Text("column.on_axis"),
        "V_DT": width if V_DT.value else Text("column.cracked_by_N"),
        "nu": nu if chosen else Text("book.as_default", value=nu),
        **({} if sheet.hoops else {"psi_w": Text("column.no_hoops")}),
        "tan_theta": Text("column.note_tan"),
        "g_cot": Text("column.note_cot"),
        "g_arch": Text("column.note_2"),
    }


def calculate(s: Scope, sheet: ShortColumn, project: Description) -> None:
    s.page.heading(1, "strength.inputs")
    s.page.add(figures.drawing(sheet))
    c = read_column(s, sheet)
    doubts.state_conditions(s, c, sheet.bars)

    s.page.heading(1, "column.V_DT")
    bars = method.bar_moments(s, c)
    V_DT = method.V_DT(s, c, bars)

    s.page.heading(1, "column.sc_heading")
    by_paper = sheet.effectiveness == "paper"
    nu = method.nu(s, c, by_paper)
    psi = method.psi_w(s, c, nu)
    doubts.hoop_index_condition(s, psi, by_paper)
    tan = method.tan_theta(s, c)
    s.page.heading(2, "column.V_sc")
    V_sc = method.V_sc(s, c, jt=c.g, nu=nu, psi=psi, tan=tan)
    s.page.heading(2, "column.V_sc_jt")
    jt = method.j_t(s, bars)
    V_sc_jt = method.V_sc(s, c, jt=jt, nu=nu, psi=psi, tan=tan)

    s.page.heading(1, "strength.mode_heading")
    V_u = method.V_u(s, V_DT, V_sc)
    s.page.say("column.mode_tension" if V_DT.value >= V_sc.value else "column.mode_compression")
    curves = [figures.against_hoops(c, lever, nu, tan) for lever in (c.g, jt)]
    s.page.add(figures.strength_diagram(curves, psi, V_DT, V_sc))
    s.trace.headline += [V_DT, V_sc, V_sc_jt, V_u]
    check_demand(s, sheet, V_u)
    if sheet.Q and abs(sheet.Q) <= V_u.value:
        doubts.doubt_light_bars(s, c, V_sc, abs(sheet.Q))
    annotate(s, _notes(sheet, c, V_DT))
