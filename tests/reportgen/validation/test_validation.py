"""Published values. The data is the validation report's own."""

import json
import re

import pytest
from helpers import ROOT

from reportgen.language.wording import Wording
from reportgen.validation import report
from reportgen.validation.comparison import within


@pytest.fixture(scope="module")
def groups():
    return report.compare_all()


def rows_of(groups, standing, title):
    (group,) = (g for g in groups if (g.standing, g.title.key) == (standing, f"validation.{title}"))
    return {row.name: row for row in group.rows}


@pytest.mark.parametrize(
    ("standing", "title", "count"),
    [
        ("confirmed", "example", 20),
        ("confirmed", "table", 288),
        ("confirmed", "phc", 36),
        ("confirmed", "sc", 40),
        ("confirmed", "stiffness", 3),
        ("confirmed", "pile_shear", 1),
        ("confirmed", "columns", 28 * 3 - 1 + 6),
        ("fitted", "phc_ultimate", 12),
        ("fitted", "prc", 15),
        ("confirmed", "mk785", 4),
        ("confirmed", "circle", 6),
        ("confirmed", "magnum", 1),
        ("fitted", "named", 46),
        ("fitted", "ss7", 8),
        ("fitted", "sc_ultimate", 10),
        ("fitted", "beams", 12),
    ],
)
def test_published_values_are_reproduced(groups, standing, title, count):
    rows = rows_of(groups, standing, title)
    assert len(rows) == count
    assert [row for row in rows.values() if not row.holds] == []


def test_copita_design_example_headline_values(groups):
    rows = rows_of(groups, "confirmed", "example")
    published = {"Ra_long": 1411, "kh": 7422, "beta": 0.266, "M0": 434, "upper.Qa_at_min": 276}
    published |= {"upper.Qa_at_max": 387, "upper.NQlim": 2561, "upper.Qlim": 414}
    assert {key: rows[key].ours for key in published} == pytest.approx(published, rel=0.003)


def test_known_differences_are_asserted_as_they_are(groups):
    known = [row for group in groups if group.standing == "known" for row in group.rows]
    assert len(known) == 17
    for row in known:
        assert row.holds, row
        assert row.band[0] * row.band[1] > 0, "the band would also pass agreement"


def test_every_row_is_named_in_words(groups):
    names = [Wording("ja").plain(report._cells(row)[0]) for group in groups for row in group.rows]
    assert [name for name in names if not re.search("[ぁ-んァ-ヶ一-龥]{2}", name)] == []
    assert "CPRC-600-III: 短期全引張軸力 Nmin" in names


def test_a_value_outside_its_band_does_not_hold():
    assert not within("x", "276", 277.1, "kN").holds


def test_the_validation_page_shows_todays_figures(groups):
    page = (ROOT / "docs" / "validation.md").read_text(encoding="utf-8")
    words = Wording("en")
    table = [[words.plain(cell) for cell in report.overview_row(group)[:4]] for group in groups]
    rows = re.findall(r"^\| ((?:Confirmed|Fitted|Known).*) \|$", page, re.MULTILINE)
    assert [row.split(" | ") for row in rows] == table


def test_validate_writes_the_report(command, tmp_path):
    status, out, _ = command("validate", "-o", tmp_path, "--format", "html,json")
    rows = json.loads((tmp_path / "validation.json").read_text(encoding="utf-8"))
    assert status == 0
    assert {row["standing"] for row in rows} == {"confirmed", "fitted", "known"}
    assert "COPITA" in out
    page = (tmp_path / "validation.html").read_text(encoding="utf-8")
    assert "検証書" in page
    assert "×10^" not in page
