"""How the paper was read, by the key of the step that each note stands under."""

from calc.sheets.short_column.member import Column
from calc.tracing.expression import Symbol
from inputs.sheets.short_column import ShortColumn
from inputs.text import Text


def notes(sheet: ShortColumn, c: Column, V_DT: Symbol) -> dict[str, Text]:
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
