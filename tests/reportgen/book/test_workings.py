"""The workings that the HTML opens from its tables."""

import re
from html import unescape

import pytest
from drafts import document, draft, given, step
from helpers import KINDS, example, obeys_calculator_rule, run

from calc.tracing.items import Check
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


def test_a_bare_ratio_leads_only_to_values_of_the_members_that_it_names():
    s = draft()
    a = given(s, "a", 2)
    for member, name in (("C2", "wrong"), ("C1", "N")):
        step(s.member(member).working(), name, 3 * a)
    step(s.member("P2").working(), "R", 5 * a)
    check = Check("C1.shear", Text("check.shear"), 6, 10, "kN", "P1 <b>", member="C1")
    s.trace.checks.append(check)
    s.page.table(Text("book.item"), [[check]])
    html = document(s).html()
    ratio, force = workings_of(html).values()
    assert re.match(r"C1 Shear P1 <b>.*10.00.kN ≧ N = 6.000.kN.*not recorded", ratio)
    assert (force.startswith("C1 Formula"), "P1 <b>" in html) == (True, False)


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
