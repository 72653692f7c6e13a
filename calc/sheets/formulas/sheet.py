"""The engineer's steps in order."""

from collections.abc import Iterator

from calc.sheets.formulas.doubts import FormulaDoubt
from calc.sheets.formulas.files import list_unchecked, use
from calc.sheets.formulas.names import Budget, Names, Shared
from calc.sheets.formulas.runs import ACTIONS, Run
from calc.tracing.scope import Scope, SheetDoubt
from inputs.loads.doubts import listed
from inputs.project import Description
from inputs.reading import scalars
from inputs.reading.document import Fields
from inputs.sheets.formulas.sheet import Formulas


def _quoted_keys(project: Description) -> Iterator[str]:
    for sheet in project.sheets:
        for step in sheet.steps if isinstance(sheet, Formulas) else ():
            for each in step.use.steps if step.use else (step,):
                if each.from_:
                    yield scalars.plain(each.from_)


def calculate(s: Scope, sheet: Formulas, project: Description) -> None:
    typed = [scalars.plain(key) for key in sheet.accept]
    answered = {*typed, *(key.removeprefix(f"{sheet.id}.") for key in typed)}
    shared = Shared(Budget(sheet.origin("steps")), answered, set(_quoted_keys(project)))
    names = Names.of(sheet.steps, shared, sheet.masses)
    run = Run(s, names, Fields(sheet.origin())).work({**ACTIONS, "use": use})
    run.draw()
    list_unchecked(s, {"": run})
    if shared.bare_logs:
        s.doubt(FormulaDoubt.BARE_LOG, names=listed(shared.bare_logs))
    if s.trace.not_checked and not s.trace.checks:  # a check that did not apply is no OK
        s.doubt(SheetDoubt.NOTHING_CHECKED)
