import re

from drafts import document, draft, given, section
from helpers import example, run
from hypothesis import given as for_any
from hypothesis import strategies as st

from calc.tracing.items import Check, Head
from calc.tracing.scope import SheetDoubt
from inputs.text import Text
from reportgen.book.document import Document
from reportgen.book.index import Index
from reportgen.book.matrix import matrices

LABELS = [
    f"check.{kind}_{term}"
    for kind in ("bearing", "uplift", "compression", "bending", "shear")
    for term in ("long", "short")
]


def check(s, member, label, demand):
    own, name = s.member(member), label.rpartition(".")[2]
    own.check(label, given(own, f"{name}1", demand), given(own, f"{name}2", 100))


def schedule(s, demands):
    checks = [
        Check(f"C{n}.shear", Text("check.shear"), demand, 100, "kN", member=f"C{n}")
        for n, demand in enumerate(demands, 1)
    ]
    s.trace.checks += checks
    s.page.table(Text("book.item"), [["C", x] for x in checks], heads=[Head("Post"), Head("ratio")])


def test_the_summary_has_the_governing_ratios_and_all_that_qualifies_them():
    s = draft()
    check(s, "P1", "check.bearing_long", 50)
    check(s, "P1.top", "check.bending_short", 80)
    schedule(s, [90, 130, 110])
    s.page.leave_unchecked("unchecked.flexure")
    for key in ("first", "second"):
        s.doubt(SheetDoubt.OUT_OF_RANGE, key, member="", subject=key, actual="")
    s.trace.answers["second"] = "Looked into."
    html = document(s).html()
    parts = [
        "Overall NG.*Checks: 5, of which 2 NG. Doubts: 1 open, 1 answered.*not checked: 1",
        "Bearing, long-term P1 0.50",
        "Bending, short-term P1.top 0.80",
        r"Post \(worst of 3\) 1.30 NG C2",
        "2 with an NG: C2, C3",
        r"Open doubts.*\[first\] The engineer's answers.*Looked into.*Not checked flexural",
    ]
    assert re.search(".*".join(parts), section(html, "summary"))
    assert re.findall(r'"gauge"><div style="width:(\d+)%', html) == ["50", "80", "100"]


def test_a_book_that_checked_nothing_does_not_look_passed():
    data = example("short_column")
    del data["sheets"][0]["Q"]
    data["sheets"][0]["accept"] = {"nothing_checked": "Capacities only."}
    results = run(data)
    html = Document.of(results).printout().html
    assert results.status == "OK"
    assert "OK" not in section(html, "summary")
    assert 'class="overall unchecked"' in html


@for_any(
    st.dictionaries(
        st.tuples(st.integers(1, 12), st.sampled_from(LABELS)),
        st.tuples(st.integers(0, 200), st.booleans()),
        min_size=1,
    )
)
def test_no_check_is_worse_than_the_one_cell_that_stands_for_it(cases):
    s = draft()
    for (member, label), (demand, quiet) in cases.items():
        check(s.working() if quiet else s, f"M{member}", label, demand)
    found = list(matrices(Index(s.trace, 1)))
    for each in s.trace.checks:
        kind = each.kind
        (row,) = (r for m in found if kind in m.kinds for r in m.rows if each in r.checks)
        assert row.governing(kind).demand >= each.demand
    assert max(len(matrix.kinds) for matrix in found) <= 8
