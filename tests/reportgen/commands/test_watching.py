"""A watched page is always the book that a cold build makes of the same files."""

import re
import shutil
import signal
from argparse import Namespace
from types import SimpleNamespace

import pytest
from helpers import EXAMPLES, boring_xml, example, picture, project, write_project

from calc.sheets import registry
from inputs.sheets.short_column import ShortColumn
from reportgen import build
from reportgen.book.figures import plot
from reportgen.commands import watching
from reportgen.commands.watching import Watched
from reportgen.language.wording import Wording

SAND = [(1.15 + depth, 20, 300) for depth in range(6)]
SHEETS = [
    example("short_column")["sheets"][0] | {"id": "C", "accept": {"absent": "no such doubt"}},
    {"id": "G", "kind": "ground", "ground": {"boring": "log.xml"}},
]


def watched(file, **options):
    usual = {"output": file.parent / "out", "lang": None, "since": None, "detail": None}
    return Watched(file, Namespace(strict=False, **usual | options))


def without_polling(page):
    page = page.replace("'self' file: ", "", 1)
    return re.sub(r"(?s)<script>\n// Only in a page that.*</script>\n", "", page)


def rebuilt(watch):
    assert watch.is_due()
    outcome = watch.rebuild()
    assert outcome.written, outcome.messages
    assert not watch.is_due()
    return without_polling(watch.page.path.read_text(encoding="utf-8"))


def cold(file, **options):
    book = build(file, file.parent / "cold", formats=["html"], **options)
    return book.paths["html"].read_text(encoding="utf-8")


def assert_follows(file, *saves):
    watch = watched(file)
    before = rebuilt(watch)
    for save in saves:
        save()
        page = rebuilt(watch)
        same, stale = page == cold(file), page == before  # not in `assert`, which would diff them
        assert same and not stale
        before = page


def edit(path, old, new):
    def save():
        assert old.encode() in path.read_bytes()
        path.write_bytes(path.read_bytes().replace(old.encode(), new.encode()))

    return save


def test_it_follows_a_log_the_language_an_image_and_the_office(tmp_path):
    (tmp_path / "office").mkdir()
    (log := tmp_path / "log.xml").write_bytes(boring_xml([(8, "砂")], SAND))
    (logo := tmp_path / "logo.png").write_bytes(picture())
    data = project(SHEETS[1]) | {"language": "ja"}
    look = {"templates": "office", "logo": "logo.png"}
    (style := tmp_path / "office/office.css").write_text("h1 { color: navy }")
    file = write_project(tmp_path / "job.yaml", data | {"look": look})
    assert_follows(
        file,
        lambda: log.write_bytes(boring_xml([(3, "粘土"), (8, "砂")], SAND)),
        edit(file, "language: ja", "language: en"),
        lambda: logo.write_bytes(picture(colour="blue")),
        lambda: (
            edit(style, "navy", "teal")(),
            (tmp_path / "office/closing.html").write_text("<p>鬱蒼</p>", encoding="utf-8"),
        ),
    )


@pytest.mark.slow
def test_it_follows_loads_a_section_and_a_schedule(tmp_path):
    data = example("pile_foundation")
    del data["sheets"][0]["piles"][0]["axial"], data["sheets"][0]["piles"][0]["count"]
    data["sheets"][0] |= {"columns": "columns.csv", "lateral": {"total_shear": "800 kN"}}
    rows = "column,pile,count,long,seismic,x,y\nA,P1,2,2000,500,0,0\nB,P1,2,1500,900,6,0\n"
    (columns := tmp_path / "columns.csv").write_text(rows)
    file = write_project(tmp_path / "job.yaml", data)
    assert_follows(
        file,
        edit(columns, "2000", "2001"),
        edit(file, "800 kN", "1900 kN"),
        edit(file, "Fc: 85", "Fc: 105"),
    )


def test_a_sheet_of_formulas_follows_the_sheet_that_it_draws_on(tmp_path):
    steps = [{"name": "Q", "from": "C.N"}]
    own = {"id": "F", "kind": "formulas", "steps": steps}
    file = write_project(tmp_path / "job.yaml", project(SHEETS[0], own))
    assert_follows(file, edit(file, "name: Q", "name: V"), edit(file, "40.6 tf", "30 tf"))


def counted(monkeypatch, holder, name):
    calls, original = [], holder[name]
    monkeypatch.setitem(holder, name, lambda *args: calls.append(1) or original(*args))
    return calls


def test_what_did_not_change_is_not_made_again_and_nothing_piles_up(tmp_path, monkeypatch):
    drawn = counted(monkeypatch, vars(plot), "_drawn")
    worked = counted(monkeypatch, registry.SHEETS, ShortColumn)
    (log := tmp_path / "log.xml").write_bytes(boring_xml([(8, "砂")], SAND))
    watch = watched(write_project(tmp_path / "job.yaml", project(*SHEETS)))
    rebuilt(watch)
    figures, kept = len(drawn), len(watch.memory)
    for depth in (9, 10):
        log.write_bytes(b"no log")
        assert watch.rebuild().status == 2
        log.write_bytes(boring_xml([(depth, "砂")], SAND))
        assert "absent" in rebuilt(watch)
    assert (len(worked), len(drawn), len(watch.memory)) == (1, figures + 2, kept)


def test_a_missing_file_and_the_earlier_edition_are_watched_too(tmp_path):
    file = write_project(tmp_path / "job.yaml", project(SHEETS[1]))
    watch = watched(file, since=tmp_path / "old.yaml")
    assert "log.xml" in watch.rebuild().messages[0]
    (tmp_path / "log.xml").write_bytes(boring_xml([(8, "砂")], SAND))
    assert watch.is_due()
    assert "old.yaml" in watch.rebuild().messages[0]
    shutil.copy(file, tmp_path / "old.yaml")
    assert 'id="changes"' in rebuilt(watch)


def test_it_leaves_one_ordinary_book_and_does_not_undo_another_build(tmp_path):
    file = shutil.copy(EXAMPLES / "short_column.yaml", tmp_path / "job.yaml")
    watch = watched(file)
    page = rebuilt(watch)
    watch.close()
    assert list((tmp_path / "out").iterdir()) == [watch.page.path]
    left = watch.page.path.read_text(encoding="utf-8")
    assert (left == page, "bookNews" in left) == (True, False)
    watch.rebuild()
    watch.page.path.write_text("another")
    watch.close()
    assert watch.page.path.read_text() == "another"


@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
def test_it_ends_even_if_the_signal_arrives_while_garbage_is_freed(tmp_path, monkeypatch):
    class Garbage:
        def __del__(self):
            signal.raise_signal(signal.SIGTERM)

    naps = ["the only one"]
    monkeypatch.setattr(watching, "gc", SimpleNamespace(collect=Garbage))
    monkeypatch.setattr(watching, "time", SimpleNamespace(sleep=lambda _: naps.pop()))
    options = Namespace(files=[tmp_path / "absent.yaml"], output=tmp_path, lang="en", since=None)
    assert watching.watch(options, Wording("en")) == 0
