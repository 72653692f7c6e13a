"""Every kind of sheet: its input model and its calculation."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from calc.sheets.answers import answer_doubts
from calc.sheets.footing_shear import sheet as footing_shear
from calc.sheets.formulas import sheet as formulas
from calc.sheets.ground import sheet as ground
from calc.sheets.notes import place_notes
from calc.sheets.pile_foundation import sheet as pile_foundation
from calc.sheets.pile_section import sheet as pile_section
from calc.sheets.pile_shear import sheet as pile_shear
from calc.sheets.short_column import sheet as short_column
from calc.sheets.unbonded_beam import sheet as unbonded_beam
from calc.tracing.errors import CalculationStopped
from calc.tracing.scope import Scope, SheetDoubt
from calc.tracing.trace import Trace
from inputs.problems import BadInput, Problem
from inputs.project import Description, Sheet
from inputs.sheets.footing_shear import FootingShear
from inputs.sheets.formulas.sheet import Formulas
from inputs.sheets.ground import GroundSheet
from inputs.sheets.pile_foundation.sheet import PileFoundation
from inputs.sheets.pile_section import PileSection
from inputs.sheets.pile_shear import PileShear
from inputs.sheets.short_column import ShortColumn
from inputs.sheets.unbonded_beam import UnbondedBeam
from inputs.text import Text

# A short sheet is laid out as it is solved. A long one is solved first, and has a report.
SHEETS: dict[type[Sheet], Callable[[Scope, Any, Description], object]] = {
    PileFoundation: pile_foundation.solve,
    GroundSheet: ground.solve,
    PileSection: pile_section.calculate,
    PileShear: pile_shear.calculate,
    FootingShear: footing_shear.calculate,
    ShortColumn: short_column.calculate,
    UnbondedBeam: unbonded_beam.calculate,
    Formulas: formulas.calculate,
}
_REPORTS: dict[type[Sheet], Callable[[Scope, Any, Description], None]] = {
    PileFoundation: pile_foundation.report,
    GroundSheet: ground.report,
}


def _traced(trace: Trace, sheet: Sheet, project: Description, presented: bool) -> Trace:
    result = SHEETS[type(sheet)](Scope.of(trace), sheet, project)
    if presented:
        if report := _REPORTS.get(type(sheet)):
            report(Scope.of(trace), result, project)
        place_notes(trace, sheet)
    return trace


def trace_sheets(
    project: Description,
    recalled: Callable[..., Trace] = lambda make, *_: make(),
    presented: bool = True,
) -> list[Trace]:
    """`recalled(make, *inputs)` may give what `make` gave before for the same inputs."""
    traces, problems = list[Trace](), list[Problem]()
    for sheet in project.sheets:
        title = sheet.title or Text(f"kind.{sheet.kind}")
        trace = Trace(sheet.id, sheet.kind, title, sheet.origin())
        try:
            if isinstance(sheet, Formulas):  # the only kind that reads other sheets
                trace.earlier = tuple(traces)
                _traced(trace, sheet, project, presented)
            else:
                make = partial(_traced, trace, sheet, project, presented)
                trace = recalled(make, sheet, project.project, project.sections)
        except BadInput as failure:
            problems += failure.problems
        except CalculationStopped as stop:
            raise CalculationStopped(f"{sheet.id}.{stop.step}", stop.cause) from None
        # What is added below must not reach a trace that is kept.
        traces.append(replace(trace, doubts={**trace.doubts}, answers={}, remarks=[*trace.remarks]))
    if problems:
        raise BadInput(problems)
    checking = [trace for trace in traces if trace.kind != "ground"]  # a ground has no checks
    if checking and not any(trace.checks for trace in checking):
        Scope.of(checking[0]).working().doubt(SheetDoubt.NOTHING_CHECKED)
    for trace, sheet in zip(traces, project.sheets, strict=True):
        answer_doubts(trace, sheet)
    return traces
