"""What PDF/A and strict readers need of fonts and images. `.ci/pdf` asks the readers."""

import base64
import io
import re

import numpy as np
import pypdf
import pypdfium2
import pytest
from fontTools.pens.recordingPen import RecordingPen
from fontTools.ttLib import TTFont
from helpers import ROOT, example, opened, page_texts
from hypothesis import given, settings
from hypothesis import strategies as st
from illustrated import BITMAPS, data_url, placed, svg, write

from reportgen import OutputError, build, calculate
from reportgen.archive.pages.old_fonts import has_misnumbered_fonts
from reportgen.archive.pages.reading import Pdf
from reportgen.book import fonts
from reportgen.book.document import Document
from reportgen.pdf import engine
from reportgen.pdf.printer import pdf_of

RELEASED = ROOT / "tests" / "format1"


@pytest.fixture(scope="module")
def illustrated(tmp_path_factory):
    folder = tmp_path_factory.mktemp("illustrated")
    return build(write(folder), folder, formats=["pdf", "html"])


def lost_characters(path):
    """Looks each CID up in its font's charset, as ISO 32000 9.7.4.2 says: (lost, looked up)."""
    lost, count = [], 0
    for reference in pypdf.PdfReader(path).pages[0]["/Resources"]["/Font"].values():
        font = reference.get_object()
        descriptor = font["/DescendantFonts"][0].get_object()["/FontDescriptor"]
        if "/FontFile3" in descriptor:
            program = TTFont(io.BytesIO(descriptor["/FontFile3"].get_data()))
            pairs = re.findall(r"<(\w{4})> <(\w{4})>", font["/ToUnicode"].get_data().decode())
            for cid, code in pairs[1:]:  # the first is the code space
                count += 1
                if program.getBestCmap().get(int(code, 16)) != f"cid{int(cid, 16):05}":
                    lost.append(chr(int(code, 16)))
    return lost, count


def test_each_cid_on_the_pages_leads_to_its_own_character(small_book):
    lost, count = lost_characters(small_book)
    assert (lost, count > 300) == ([], True)
    assert "構" in lost_characters(RELEASED / "archived.pdf")[0]


@settings(max_examples=8)
@given(st.sets(st.sampled_from(sorted(fonts.SANS.characters)), min_size=1), st.booleans())
def test_any_subset_has_its_glyph_numbers_for_cids(characters, bold):
    _, data = (fonts.SANS_BOLD if bold else fonts.SANS).subset(characters, compressed=False)
    order = TTFont(io.BytesIO(data)).getGlyphOrder()
    assert order[1:] == [f"cid{number:05}" for number in range(1, len(order))]
    assert not fonts.misnumbered(data)


def test_the_htmls_font_leads_from_each_character_to_its_own_outline(illustrated):
    def outline(font, character):
        pen = RecordingPen()
        font.getGlyphSet()[font.getBestCmap()[ord(character)]].draw(pen)
        return pen.value

    html = illustrated.paths["html"].read_text(encoding="utf-8")
    packed = re.search(r"data:font/woff;base64,([^)]+)", html)[1]
    subset, whole = TTFont(io.BytesIO(base64.b64decode(packed))), TTFont(fonts.SANS.path)
    for character in "構造髙𠮷A1":
        assert outline(subset, character) == outline(whole, character) != []


@pytest.mark.parametrize("name", ["archived", "styled"])
def test_verify_says_how_to_remake_an_affected_book(command, tmp_path, monkeypatch, name):
    saved_again = tmp_path / "old.pdf"
    pypdf.PdfWriter(clone_from=RELEASED / f"{name}.pdf").write(saved_again)
    assert has_misnumbered_fonts(Pdf(saved_again.read_bytes()))
    monkeypatch.setattr(engine, "_imported", lambda: __import__("no_pango"))  # for speed
    _, out, _ = command("verify", RELEASED / f"{name}.pdf", "--lang", "en")
    assert "Remake this book" in out
    assert f'reportgen extract "{RELEASED / name}.pdf" remade' in out


def test_a_sound_book_is_not_taken_for_an_affected_one(command, small_book, illustrated):
    status, out, _ = command("verify", small_book, "--lang", "en")
    assert (status, "Remake" in out) == (0, False)
    assert not has_misnumbered_fonts(Pdf(illustrated.paths["pdf"].read_bytes()))


def test_no_image_is_cmyk_or_interpolated(illustrated):
    reader = pypdf.PdfReader(illustrated.paths["pdf"])
    objects = (reader.get_object(number) for number in reader.xref[0] if number)
    images = [o for o in objects if isinstance(o, dict) and o.get("/Subtype") == "/Image"]
    assert len(images) > len(BITMAPS)
    assert {image["/ColorSpace"] for image in images} == {"/DeviceRGB", "/DeviceGray"}
    assert not any(image["/Interpolate"].value for image in images)


def test_bitmaps_in_an_svg_keep_their_colours(illustrated):
    number = next(n for n, text in enumerate(page_texts(illustrated.paths["pdf"])) if "鑿" in text)
    page = pypdfium2.PdfDocument(illustrated.paths["pdf"])[number]
    pixels = np.asarray(page.render().to_pil().convert("RGB"))
    images = page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE])
    for name, (_, colour) in BITMAPS.items():
        left, bottom, right, top = next(images).get_bounds()
        shown = pixels[round(page.get_height() - (top + bottom) / 2), round((left + right) / 2)]
        assert shown.tolist() == pytest.approx(colour, abs=5), name


def test_text_in_nested_svgs_is_in_the_books_font_or_shown_by_its_code(illustrated):
    text = "".join("".join(page_texts(illustrated.paths["pdf"])).split())
    assert all(words in text for words in ("鑿岩", "礫層B", "[U+1F600]"))
    (warning,) = illustrated.warnings
    assert "U+1F600 GRINNING FACE" in warning


def printed(drawing, css=""):
    data = example("short_column") | {"look": {"logo": "a.svg", "templates": "ours"}}
    files = {"a.svg": svg(drawing).encode(), "ours/office.css": css.encode()}
    return pdf_of(Document.of(calculate(opened(data, files))))


def test_what_cannot_be_made_archival_is_warned_of():
    drawing = '<rect width="9" height="9" opacity="0.5" fill="device-cmyk(0 1 1 0)"/>'
    _, warnings = printed(drawing, r'h1::after { content: "\10FFF0" }')
    assert any(re.search(r"not valid PDF/A.*U\+10FFF0.*device-cmyk", w) for w in warnings)


def test_an_unreadable_image_in_an_svg_stops_the_pdf():
    with pytest.raises(OutputError, match=r"data:image/x-emf.*Embed it again"):
        printed(placed(data_url(b"\x01\0\0\0 no bitmap", "image/x-emf")))
