"""Pages are set in batches; the reader must not be able to tell."""

import io
import re

import numpy as np
import pypdf
import pypdfium2
import pytest
from helpers import example, opened, page_texts, project

from reportgen import build, calculate
from reportgen.book.document import Document
from reportgen.book.maths.equation import draw_step
from reportgen.commands import progress_bar
from reportgen.language.wording import Wording
from reportgen.pdf import engine, flow


def two_chapters():
    loads = [{"id": f"L{n}", "term": "short", "N": 10 * n, "M": 100} for n in range(80)]
    section = {"id": "T", "kind": "pile_section", "section": "CPRC-600-I", "loads": loads}
    return opened(project(section, example("short_column")["sheets"][0]))


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    """The same book in batches of about two pages, and in one batch."""
    paths = []
    for size in (700, 10**6):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(flow, "BATCH", size)
            folder = tmp_path_factory.mktemp("batches")
            paths.append(build(two_chapters(), folder, formats=["pdf"]).paths["pdf"])
    return paths


@pytest.mark.slow
def test_batches_break_pages_where_one_run_does_and_lose_no_row(books):
    batched, whole = ([re.sub(r"\s", "", text) for text in page_texts(book)] for book in books)
    assert len(whole) > 9
    assert batched == whole
    assert re.findall(r"L(\d+)short-term", "".join(batched)) == list(map(str, range(80)))


@pytest.mark.slow
def test_every_printed_page_number_is_where_its_link_leads(books):
    reader = pypdf.PdfReader(books[0])
    places = {
        name: reader.get_destination_page_number(destination) + 1
        for name, destination in reader.named_destinations.items()
    }
    checked = set()
    for number, page in enumerate(pypdfium2.PdfDocument(books[0]), 1):
        text = page.get_textpage()
        assert f"{number} / {len(reader.pages)}" in text.get_text_range()
        for link in (note.get_object() for note in reader.pages[number - 1].get("/Annots", [])):
            left, top, right, bottom = map(float, link["/Rect"])
            shown = text.get_text_bounded(left, bottom + 2, right, top - 2).strip()
            if found := re.search(r"(?:\.\.\.|p\.)\s*(\d+)$", shown):
                assert int(found[1]) == places[link["/Dest"]], (number, shown)
                checked.add(re.match(r"[a-z]+", link["/Dest"])[0])
    assert checked >= {"sheet", "h", "symbols", "sources", "check"}


def test_a_formula_is_painted_as_weasyprint_paints_its_svg():
    from reportgen.pdf.press import Press

    results = calculate(opened(example("short_column")))
    printout = Document.of(results).printout()
    drawing = max(map(draw_step, results._traces[0].steps), key=lambda each: len(each.strokes))
    drawing.spots.clear()
    picture = f'<img style="display:block" src="{printout.address(drawing)}">'
    engine.load(Wording("en"))
    inks = []
    for body in (picture, drawing.svg()):
        printout.html = f"<style>svg {{ display: block }}</style>{body}"
        press = Press(printout)
        data = press.write(
            [press.paint(page) for page in press.lay_out(press.root)], lambda _: None
        )
        page = pypdfium2.PdfDocument(io.BytesIO(data))[0]
        inks.append(page.render(scale=3, grayscale=True).to_numpy() < 128)
    assert len(drawing.strokes) > 3
    assert np.count_nonzero(inks[0] ^ inks[1]) < 0.15 * np.count_nonzero(inks[1])


def test_a_long_build_shows_its_progress_and_a_short_one_does_not(
    command, project_file, tmp_path, monkeypatch
):
    arguments = ["build", project_file(example("short_column")), "-o", tmp_path, "--lang", "en"]
    shown = []
    for seconds in (0, 1e6):
        monkeypatch.setattr(progress_bar, "QUIET_SECONDS", seconds)
        shown.append(set(re.findall(r"(?m)^(\w+).* \d+%$", command(*arguments)[2])))
    assert shown == [{"Drawing", "Setting", "Finishing"}, set()]
