"""What a cell under a head stands for."""

import re
from contextlib import suppress

from inputs.loads import remarks
from inputs.loads.cases import without_both_signs
from inputs.loads.heads import NO_UNIT, Head
from inputs.problems import Invalid
from inputs.reading import scalars, units
from inputs.reading.grid import StoredNumber, is_error_value
from inputs.text import Text

_NONE = re.compile(r"[-ー─━]+|なし|無し?")


def _quantity(cell: str, head: Head) -> str:
    """The number with its unit, which the cell, its format or its head gives."""
    if isinstance(cell, StoredNumber):
        shown = remarks.unit_named(f"{cell.before} {cell.after}".strip(" ()[]+-±▲△"))
        if shown:
            wanted = head.wanted_unit if head.unit in NO_UNIT else head.unit
            with suppress(Invalid):
                if units.factor(shown, wanted) == 1 or head.unit in NO_UNIT:
                    return f"{cell} {shown}"
            raise Invalid(Text("error.format_unit", unit=shown, wanted=wanted))
    if head.unit in NO_UNIT or scalars.number_and_unit(cell)[1]:
        return cell
    return f"{cell} {head.unit}"


def typed_value(cell: str, head: Head) -> str | None:
    """A dash is no variation and no weight. A combined case with one is absent: None."""
    if (head.wanted_unit or head.field == "count") and is_error_value(cell):
        raise Invalid(Text("error.cell_kind", value=cell))
    if (head.case or head.field == "footing") and _NONE.fullmatch(scalars.plain(cell)):
        return None if head.case and head.case.combined else "0"
    if head.case and len(head.case.names) == 2 and not isinstance(cell, StoredNumber):
        cell = str(without_both_signs(cell))
    if head.wanted_unit:
        return _quantity(cell, head)
    if isinstance(cell, StoredNumber) and head.field != "count":
        return f"{cell.before}{cell}{cell.after}"  # a mark such as C1, made by the format
    return cell
