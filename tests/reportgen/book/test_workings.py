"""The workings that the HTML opens from its tables."""

import re
from html import unescape

import pytest
from drafts import document, draft, given, step
from helpers import KINDS, example, obeys_calculator_rule, run

from calc.tracing.items import Check
from calc.tracing.scope import Scope
from inputs.text import Text
from reportgen.book import workings
from reportgen.book.document import Document
from reportgen.book.maths.inline import in_numbers

AS_KEYED = (
    (r"(cos|sin|tan)<sup>−1</sup>", r"a\1"),
    (r"<sup>(.*?)</sup>", r"**(\1)"),
    (r"\|([^|]+)\|", r"abs(\1)"),
    (r"([\d.]+)°", r"radians(\1)"),
    (r"\^", "**"),
    *(("×", "*"), ("−", "-"), ("√", "sqrt"), ("π", "pi"), (r"\bln\(", "log(")),
)


def workings_of(html):
    found = re.findall(r'<div id="(work[^"]+)" tabindex="-1">(.*)</div>', html)
    return {name: unescape(re.sub("<[^>]+>", "", text)) for name, text in found}


@pytest.mark.parametrize("kind", KINDS)
def test_a_line_of_numbers_keeps_the_calculator_rule(kind):
    for each in (each for trace in run(example(kind))._traces for each in trace.steps):
        line = in_numbers(each.arithmetic, each.operand_texts)
        for pattern, replacement in AS_KEYED:
            line = re.sub(pattern, replacement, line)
        assert obeys_calculator_rule(line, each.printed), each.symbol.key


def a_column(s):
    a = given(s, "a", 2)

    def derive():
        own = Scope.scratch().member("C1")
        return step(own, "N", 3 * a), step(own, "R", 5 * a)

    label = Text("check.shear")
    s.trace.checks.append(Check("C1.shear", label, 6, 10, "kN", "P1 <b>", None, "C1", None, derive))
    s.page.table(Text("book.item"), [s.trace.checks])
    return document(s).html()


def test_a_check_of_bare_numbers_is_worked_out_for_the_reader():
    html = a_column(draft())
    ratio, force, capacity = workings_of(html).values()
    assert re.match(r"C1 Shear P1 <b>.*R = 10.00.kN ≧ N = 6.000.kN", ratio)
    assert ("5 × 2" in capacity, "3 × 2" in force, "P1 <b>" in html) == (True, True, False)


def test_past_the_limit_such_a_check_says_how_to_get_its_steps(monkeypatch):
    monkeypatch.setattr(workings, "MOST_UNPRINTED", 0)
    (ratio,) = workings_of(a_column(draft())).values()
    assert re.search(r"10.00.kN ≧ 6.000.kN.*reportgen explain.*C1.shear", ratio)


@pytest.mark.parametrize("kind", ["building", "apartment"])
def test_every_column_s_steps_give_the_numbers_of_its_check(kind):
    """The checks come from NumPy's sweep, and the steps from the printed formulas."""
    checks = [c for trace in run(example(kind))._traces for c in trace.checks if not c.symbols]
    assert len(checks) > 50
    for check in checks:
        demand, capacity = check.worked
        found = abs(demand.value), capacity.value
        assert found == pytest.approx((abs(check.demand), check.capacity), rel=2e-4), check.key


def test_past_the_limit_every_cell_still_has_its_working(monkeypatch):
    monkeypatch.setattr(workings, "MOST_UNPRINTED", 2)
    s = draft()
    a, quiet = given(s, "a", 2), s.working()
    cells = [step(quiet, f"c{i}", 2 * step(quiet, f"b{i}", i * a)) for i in range(3)]
    s.page.table(Text("book.item"), [cells])
    assert [re.search(r"(\w+) =", x)[1][-2:] for x in workings_of(document(s).html()).values()] == [
        "c0", "c1", "c2",
    ]  # fmt: skip


def test_paper_has_no_workings_and_keeps_its_minus_signs():
    html = Document.of(run(example("pile_foundation"))).printout().html
    assert re.findall('"#?work\\d|class="minus"', html) == []
