"""What a very long book leaves out, and that it says so."""

import re

import numpy as np
from drafts import document, draft, given, section, step
from helpers import assert_traceable, example, project, run

from calc.tracing.figure import Dots, Figure, Panel
from calc.tracing.items import Table
from inputs.text import Text
from reportgen.book import excerpts, outline
from reportgen.book.figures.plot import _thinned
from reportgen.book.index import Index


def schedule(count):
    """Forces rise from 100 to 399 against 300, in a scattered order. C7 is worked in full."""
    s, given_rows, checked_rows = draft(), [], []
    limit = given(s, "R", 300)
    for i in range(count):
        own = s.member(f"C{i}").working()
        force = given(own, "P", 100 + i * 77 % 300)
        check = own.check("check.axial", step(own, "N", force * 1.0), limit)
        given_rows.append([f"C{i}", force])
        checked_rows.append([f"C{i}", check.symbols[0], limit, check])
    s.page.show(checked_rows[7][1])
    tables = [s.page.table(Text("columns.table"), rows) for rows in (given_rows, checked_rows)]
    return s, tables


def test_a_long_table_prints_its_extremes_its_worst_and_what_is_quoted(monkeypatch):
    monkeypatch.setitem(excerpts.MOST_ROWS, False, 299)
    s, tables = schedule(300)
    book = document(s)
    forces, checked = (book.indexes[0].rows(table) for table in tables)
    assert sorted(row[1].value for row in checked) == [100, 100 + 7 * 77 % 300, *range(350, 400)]
    assert [row[0] for row in forces] == [row[0] for row in checked]
    html = book.html()
    words = section(html, "sheet1")
    assert words.count("Of 300 rows, 52 are printed") == 2
    assert "Of those left out, 48 are NG" in words  # 301 to 349, but for C7
    assert "99 NG" in section(html, "summary")
    assert set(re.findall(r'href="#([^"]+)"', html)) <= set(re.findall(r' id="([^"]+)"', html))
    assert "are printed" not in section(document(s, "full").html(), "sheet1")


def test_a_table_within_the_limit_is_whole():
    s, tables = schedule(2000)
    assert len(Index(s.trace, 1).rows(tables[1])) == 2000


def figures(trace, full=False):
    return [item for item in Index(trace, 1, full).items if isinstance(item, Figure)]


def test_figures_of_one_kind_stop_at_a_limit_with_a_note():
    s = draft()
    for caption in ["figure.plan"] * (outline.MOST_FIGURES + 3) + ["figure.section"]:
        s.page.add(Figure(Text(caption), [Panel([])]))
    *_, note, last = Index(s.trace, 1).items
    assert note.text.values == {"shown": outline.MOST_FIGURES, "count": 3}
    assert last.caption.key == "figure.section"
    assert len(figures(s.trace, True)) - len(figures(s.trace)) == 3


def test_a_crowd_of_dots_keeps_its_ends_and_a_stray_one():
    x, y = np.linspace(0, 1000, 50_000), np.full(50_000, 10.0)
    y[20_000], y[30_000] = 90, 50
    kept = set(map(tuple, _thinned(Dots(x, y)).T))
    assert {(0, 10), (1000, 10), (x[20_000], 90), (x[30_000], 50)} <= kept
    assert len(kept) < 200


def test_many_curves_are_all_tabulated_and_the_first_ten_drawn():
    forces = [{"id": f"N{i}", "N": 100 * i} for i in range(12)]
    sheet = {"id": "S", "kind": "pile_section", "section": "CPRC-600-III"}
    results = run(project(sheet | {"moment_curvature": forces}))
    assert_traceable(results)
    (trace,) = results._traces
    drawn = [sum(x.caption.key == "figure.Mphi" for x in figures(trace, y)) for y in (False, True)]
    assert drawn == [10, 12]
    index = Index(trace, 1)
    assert all(trace.values[f"N{i}.Mu"] in index.homes for i in range(12))
    assert sum(curve.key.endswith(".Mphi") for curve in trace.curves) == 12


def test_a_building_whose_tables_are_cut_still_prints_every_operand(monkeypatch):
    monkeypatch.setitem(excerpts.MOST_ROWS, False, 59)
    monkeypatch.setattr(excerpts, "_WORST", 1)
    monkeypatch.setattr(excerpts, "_FEW", 8)
    results = run(example("building"))
    assert_traceable(results)
    index = Index(results._traces[0], 1)
    long = [x for x in index.items if isinstance(x, Table) and len(x.rows) >= 60]
    assert len(long) >= 5
    assert all(len(index.rows(table)) < len(table.rows) for table in long)
