"""Head joints and pile caps."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from calc.sheets.pile_foundation.head_joint import method
from calc.tracing.expression import unnamed
from calc.tracing.recipes import value_in
from calc.tracing.scope import Scope
from inputs.sheets.pile_foundation.head_joint import HeadJoint
from inputs.text import Text
from reportgen.results.results import find_symbol
from reportgen.validation.cases import run
from reportgen.validation.comparison import Group, labelled, within
from reportgen.validation.other_piles import SS7_PIPE, circle_rows, ss7_sheet

# The job's columns with its lightest pile and its heaviest cap, as SS7 printed them.
_COLUMNS = [
    {"id": "1-B", "count": 1, "long": 206.4, "footing": 17.8,
     "cases": {"L+Ex": 99.4, "L-Ex": 313.3, "L+Ey": 128.7, "L-Ey": 284.0}},
    {"id": "6-D", "cap": "F2", "count": 2, "long": 797.3, "footing": 59.4,
     "cases": {"L+Ex": 762.4, "L-Ex": 832.3, "L+Ey": 968.8, "L-Ey": 625.9}},
]  # fmt: skip
_CAP = {
    "piles": 2, "spacing": 1100, "along": "y", "width_x": 1350, "width_y": 2000, "depth": 800,
    "embedment": 100, "column": {"x": 800, "y": 800}, "Fc": 21,
    "bars_x": {"bars": "11-D13", "grade": "SD295", "dt": 190},
    "bars_y": {"bars": "7-D16", "grade": "SD295", "dt": 175},
}  # fmt: skip
_PRINTED = {
    "1-B.head_pg_required": "0.89", "F2.y.M_long": "60", "F2.y.Ma_long": "125",
    "F2.y.tau_long": "0.65", "F2.y.M_short": "73", "F2.y.Ma_short": "189", "F2.y.tau_short": "0.79",
}  # fmt: skip


def head_joints() -> Iterator[Group]:
    s = Scope.scratch()
    Fc, D = unnamed("N/mm2", 21), unnamed("mm", 600)
    joint = {"bars": "10-D32", "grade": "SD390", "circle": 633.4, "diameter": 864, "Fc": 21}
    column = method.virtual_column(s, HeadJoint.model_validate(joint), D, Fc)

    def stresses(N: float) -> list[float]:
        found, _ = method.stresses(s.part(f"N{N}"), column, unnamed("kN", N), unnamed("kN*m", 670))
        return [stress.value for stress in found]

    rows = circle_rows(stresses)
    _, length = method.anchorage_length(s, column.ft, column.size, Fc)
    rows.append(labelled("anchorage", "1095", length))
    side = value_in(method.side_bearing(unnamed("kN", 100.3), unnamed("kN*m", 90), D, D), "N/mm2")
    rows.append(replace(within("side", "2.78", side, "N/mm2"), meaning=Text("head.side")))
    title, note = Text("validation.head_joint"), Text("validation.head_joint_note")
    yield Group("confirmed", title, note, rows)


def ss7_caps() -> Iterator[Group]:
    joint = {"bars": "13-D13", "grade": "SD295", "circle": 147.4, "Fc": 21}
    # Its other 23 piles, which share the lateral force.
    rest: dict[str, Any] = {"id": "rest", "count": 23, "long": 9200, "seismic": 0}
    columns = {"columns": [column | {"pile": "P"} for column in (*_COLUMNS, rest)]}
    # These forces hold the bend-back already, which caps under a lateral force would add again.
    heads = ss7_sheet({"head_joint": joint}) | columns
    caps = ss7_sheet({}) | columns | {"id": "G", "caps": {"F2": _CAP}, "lateral": None}
    results = run([heads, caps], pipe=SS7_PIPE)
    rows = [
        labelled(key, printed, find_symbol(results, f"{'F' if 'head' in key else 'G'}.{key}"))
        for key, printed in _PRINTED.items()
    ]
    yield Group("fitted", Text("validation.ss7_caps"), Text("validation.ss7_caps_note"), rows)
