"""Steps that apply only `when` a test holds, and what the book says of those that do not."""

import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import pairwise

from calc.sheets.formulas.doubts import FormulaDoubt
from calc.sheets.formulas.names import Case, Names
from calc.sheets.formulas.slips import doubt_slips
from calc.sheets.formulas.terms import Absent
from calc.sheets.formulas.working import Working
from calc.tracing import digits
from calc.tracing.expression import Expr, Symbol
from calc.tracing.items import Comparison, Head
from calc.tracing.scope import Scope
from inputs.sheets.formulas.sheet import SheetStep
from inputs.sheets.formulas.steps import OwnStep
from inputs.sheets.formulas.syntax import Form, parse
from inputs.sheets.formulas.tokens import Misread
from inputs.text import Text, Verbatim

_MOST_PAIRED = 20  # checks, since a list may have thousands
_SIGNS = {"<=": "≦", ">=": "≧", "==": "=", "!=": "≠"}
_FORMS: dict[str, Form] = {
    "formula": "value",
    "lookup": "value",
    "solve": "equation",
    "check": "test",
    "condition": "test",
    "when": "test",
}


def _key_of(guard: OwnStep, names: Names) -> str:
    """For the working of its test. No name has a dash, so it is the key of no step."""
    namesakes = [step for step, _ in names.listed if step.when and step.name == guard.name]
    count = next(count for count, step in enumerate(namesakes, 1) if step is guard)
    if not guard.name:
        return f"when-{count}"
    return f"{guard.name}-when{count if count > 1 else ''}"


def _settled(s: Scope, guard: OwnStep, names: Names) -> Case:
    typed = guard.when or ""
    if typed not in names.cases:
        name = _key_of(guard, names)
        shown = re.sub("[<>=!]=", lambda sign: _SIGNS[sign[0]], typed)
        w = Working(s, OwnStep.model_construct(name=name, label=shown, condition=typed), names)
        with w.reading(typed, guard.origin("when"), "test") as node:
            with suppress(Absent):
                w.reader.unused(node)
            names.cases[typed] = Case(shown, w.decide(node), w.when)
            doubt_slips(w, node)
        w.doubt_bare_functions()
    return names.cases[typed]


def settle(s: Scope, guards: Sequence[OwnStep], names: Names) -> Case | None:
    """The first that fails, or else the last. None for a step that always applies."""
    case = None
    for guard in guards:
        if not (case := _settled(s, guard, names)).holds:
            break
    return case


def refuse_unknown_names(w: Working) -> None:
    """A typing error must not wait for the job in which its step applies."""
    for field, form in _FORMS.items():
        if typed := getattr(w.step, field):
            with w.reading(typed, w.step.origin(field), form):
                for node in parse(typed, form).walk():
                    name = node.token.text
                    if node.kind == "name" and name not in w.names.steps and name != "g":
                        raise Misread(node.token.column, w.names.lacking(name, w.name))


def _side(side: Expr, text: str, unit: str) -> Text:
    amount = Text("formulas.measure", size=digits.trimmed(text).replace("-", "−"), unit=unit)
    if isinstance(side, Symbol) and side.notation:
        return Text("formulas.named", name=Head("", side.notation), amount=amount)
    return amount


def _in_numbers(compared: Comparison) -> Text:
    texts, unit = digits.told_apart(compared.left.value, compared.right_value), compared.left.unit
    left, right = _side(compared.left, texts[0], unit), _side(compared.right, texts[1], unit)
    sign = _SIGNS.get(compared.relation, compared.relation)
    return Text("formulas.compared", left=left, sign=sign, right=right)


def title_of(step: OwnStep) -> Verbatim:
    return Verbatim(f"{step.label} ({step.name})" if step.label else step.id)


def announce(s: Scope, case: Case, steps: Iterable[OwnStep], under_heading: bool) -> None:
    """Once for the steps that follow one another under one test."""
    said = {"test": case.typed, "numbers": [_in_numbers(x) for x in case.comparisons]}
    titles = [title_of(step) for step in steps if step.name]
    if case.holds and under_heading:
        s.page.say("formulas.section_applies", **said)
    elif case.holds and titles:
        s.page.say("formulas.applies", steps=titles, **said)
    elif titles:
        s.page.say("formulas.does_not_apply", steps=titles, **said)
    elif under_heading:
        s.page.say("formulas.section_does_not_apply", **said)


def checks_anything(step: OwnStep) -> bool:
    file = step.use if isinstance(step, SheetStep) else None
    return any(each.check for each in (file.steps if file else (step,)))


def _subjects(step: OwnStep, names: Names) -> set[tuple[str, bool]]:
    """The names that a check limits, each with whether it is on the lesser side."""
    tests = (x for x in parse(step.check or "", "test").walk() if x.kind == "compare")
    return {
        ("" if name in names.absent else name, side is pair[">" in token.text])
        for test in tests
        for token, pair in zip(test.relations, pairwise(test.operands), strict=True)
        for side in pair
        for name in side.names
    }


def _are_alternatives(one: tuple[OwnStep, Case], other: tuple[OwnStep, Case], names: Names) -> bool:
    """Unlike two rules, one for large members and one for small, that limit different things.

    Sections, files and checks of values that exist only in their own case count as alternatives.
    """
    steps = (one[0], other[0])
    if not all(step.when and step.check for step in steps):
        return True
    meet = math.isclose(*(case.comparisons[-1].right_value for _, case in (one, other)))
    return meet or bool(_subjects(steps[0], names) & _subjects(steps[1], names))


def doubt_gaps(
    s: Scope, names: Names, made: Iterable[Case], skipped: Sequence[tuple[OwnStep, Case]]
) -> None:
    """Checks that share out a value's range, or a name, and of which none applies."""
    covered = {compared.left for case in made for compared in case.comparisons}
    earlier: dict[tuple[Symbol, bool], list[tuple[OwnStep, Case]]] = {}
    ids = [step.id for step, _ in skipped]
    for step, case in skipped:
        last = case.comparisons[-1]
        opposite = []
        if last.relation not in ("==", "!=") and last.left not in covered:
            earlier.setdefault((last.left, "<" in last.relation), []).append((step, case))
            opposite = earlier.get((last.left, "<" not in last.relation), [])
        if ids.count(step.id) > 1:
            s.doubt(FormulaDoubt.NO_CASE, step.id, checks=[step.id])
        elif others := [
            x[0].id for x in opposite[:_MOST_PAIRED] if _are_alternatives(x, (step, case), names)
        ]:
            s.doubt(FormulaDoubt.NO_CASE, others[0], checks=[others[0], step.id])
            covered.add(last.left)  # one doubt for each value
