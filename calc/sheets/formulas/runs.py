"""A list of steps, worked once."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby, islice

from calc.sheets.formulas.cases import (
    announce,
    checks_anything,
    doubt_gaps,
    refuse_unknown_names,
    settle,
)
from calc.sheets.formulas.checks import check, condition
from calc.sheets.formulas.names import Case, Names, Overworked, Unavailable
from calc.sheets.formulas.plots import plot
from calc.sheets.formulas.terms import term_of
from calc.sheets.formulas.values import DEFINING, supply
from calc.sheets.formulas.working import Working
from calc.tracing.items import Check, Doubt, Heading, Paragraph
from calc.tracing.scope import Scope
from inputs.problems import BadInput, Origin, Problem
from inputs.reading.document import Fields
from inputs.sheets.formulas.steps import Guarded, OwnStep
from inputs.text import Text, Verbatim

Actions = dict[str, Callable[[Working], None]]
ACTIONS: Actions = {**DEFINING, "check": check, "condition": condition}
_GRAVITY = 9.80665  # m/s2, as in a kgf


def _alike_guards(listed: Sequence[Guarded]) -> Iterator[list[tuple[int, Guarded]]]:
    """Steps that follow one another under the same tests, with their places. No heading joins."""

    def tests(placed: tuple[int, Guarded]) -> tuple[object, ...]:
        place, (step, guards) = placed
        return (place if step.heading is not None else None, *(guard.when for guard in guards))

    return (list(group) for _, group in groupby(enumerate(listed), tests))


@dataclass
class Run:
    """Plots wait, since only a row printed in full needs them."""

    s: Scope
    names: Names
    given: Fields
    caller: Names | None = None  # the sheet's names, for a file of steps
    applied: dict[int, list[Check]] = field(default_factory=dict)  # by the step's place
    skipped: dict[int, Case] = field(default_factory=dict)
    doubts: list[Doubt] = field(default_factory=list)
    _plots: list[Working] = field(default_factory=list)
    _problems: list[Problem] = field(default_factory=list)
    _lines: dict[str, int | None] = field(default_factory=dict)  # of the steps that applied

    @property
    def checks(self) -> list[Check]:
        return [check for checks in self.applied.values() for check in checks]

    @property
    def severity(self) -> tuple[float, int]:
        return max((check.severity for check in self.checks), default=0), len(self.doubts)

    @property
    def unchecked(self) -> list[tuple[OwnStep, Case]]:
        """The checks that did not apply, and had no namesake that did."""
        steps = ((self.names.listed[place].step, case) for place, case in self.skipped.items())
        return [(x, case) for x, case in steps if checks_anything(x) and x.id not in self._lines]

    def draw(self) -> None:
        for waiting in self._plots:
            plot(waiting)

    def work(self, actions: Actions) -> "Run":
        doubts = len(self.s.trace.doubts)
        for group in _alike_guards(self.names.listed):
            try:
                self._work_group(group, actions)
            except Overworked:
                raise
            except (BadInput, Unavailable) as failure:  # in the test itself
                self._fail(failure, [step for _, (step, _) in group])
        if self._problems:
            raise BadInput(self._problems)
        if self.names.failed:
            raise Unavailable
        listed, cases = self.names.listed, self.names.cases
        checked = (listed[place].guards for place, checks in self.applied.items() if checks)
        made = (cases[x.when or ""] for xs in checked for x in xs)
        doubt_gaps(self.s, self.names, made, self.unchecked)
        self.doubts = list(islice(self.s.trace.doubts.values(), doubts, None))
        return self

    def _fail(self, failure: Exception, steps: list[OwnStep]) -> None:
        self._problems += failure.problems if isinstance(failure, BadInput) else ()
        self.names.failed.update(step.name or "" for step in steps)

    def _work_group(self, group: list[tuple[int, Guarded]], actions: Actions) -> None:
        steps, (first, guards) = [step for _, (step, _) in group], group[0][1]
        if first.heading is not None:
            self.s.page.add(Heading(4 if self.caller else 1, Verbatim(first.heading)))
        if any(name == "g" for guard in guards for name in guard.mentioned):
            self._give_gravity()
        case = settle(self.s, guards, self.names)
        if case and first.heading is not None:
            section = [step for step, own in self.names.listed if own and own[0] is first]
            announce(self.s, case, section, under_heading=True)
        elif case and (
            guards[0].heading is None or case is not settle(self.s, guards[:1], self.names)
        ):
            announce(self.s, case, steps, under_heading=False)
        for place, (step, _) in group:
            w, checks = Working(self.s, step, self.names), len(self.s.trace.checks)
            try:
                self.names.budget.spend(10)
                if case and not case.holds:
                    self.skipped[place] = case
                    self.names.absent[w.name] = case
                    refuse_unknown_names(w)
                else:
                    self._work_step(w, actions)
                    self.applied[place] = self.s.trace.checks[checks:]
            except Overworked:
                raise
            except (BadInput, Unavailable) as failure:
                self._fail(failure, [step])

    def _work_step(self, w: Working, actions: Actions) -> None:
        step, kind = w.step, w.step.kind
        if w.name in self._lines:
            text = Text("formula_error.both_apply", name=w.name, line=self._lines[w.name])
            raise BadInput.at(step.origin("when"), text)
        if w.name:
            self._lines[w.name] = step.origin().line
        if w.name in self.names.steps:
            self.names.steps[w.name] = step
        if "g" in step.mentioned:
            self._give_gravity()
        if self.caller and w.name in self.given and kind == "value":
            supply(w, self.given[w.name], self.given.origins[w.name], self.caller)
        elif kind == "text":
            self.s.page.add(Paragraph(Verbatim(step.text or "")))
        elif kind == "plot":
            self._plots.append(Working(self.s.here(), step, self.names))
        elif kind != "heading":
            actions[kind](w)
            w.doubt_bare_functions()

    def _give_gravity(self) -> None:
        """Printed as an input before the first step that needs it, unless a step is named g."""
        taken = "g" in self.names.terms or any(x.name == "g" for x, _ in self.names.listed)
        if not taken:
            g = self.s.datum("formulas.g", "g", _GRAVITY, "m/s2", Origin())
            self.names.terms["g"] = term_of(g)
