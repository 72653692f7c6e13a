"""An office's logo and templates, and the engineer's notes and images."""

import io
import re

import pypdf
import pytest
from helpers import example, opened, page_texts, picture, write_project
from PIL import Image

from reportgen import InputError, OutputError, build, calculate
from reportgen.book.document import Document

SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 90 30">{}</svg>'


def job(notes=None, kind="short_column", **look):
    data = example(kind) | {"look": look}
    data["sheets"][0] |= {"notes": notes} if notes else {}
    return data


def with_template(name, text):
    return opened(job(templates="ours"), {f"ours/{name}": text.encode()})


def problem_of(action):
    with pytest.raises(InputError) as failure:
        action()
    (problem,) = failure.value.problems
    return problem


def test_a_book_in_an_offices_look_verifies_and_is_built_again_from_itself(command, tmp_path):
    assert command("init", "office", tmp_path / "共通")[0] == 0
    office = tmp_path / "共通" / "office"
    (office / "logo.png").write_bytes(picture(mode="RGBA"))
    (office / "office.css").write_bytes(
        '@page { @top-right { content: "構造室" } }'.encode("cp932")
    )
    (office / "closing.html").write_text("{{ fields['確認'] }} {{ status }}", encoding="utf-8")
    notes = [{"image": "図.svg", "caption": "詳細図", "at": "end"}]
    data = job(notes, logo="../共通/office/logo.png", templates="..\\共通\\office")
    data["project"]["fields"] = {"確認": "<i>{{ 7 }}"}
    source = write_project(tmp_path / "job" / "job.yaml", data)
    text = '<text y="20" style="font-family: DejaVu Serif">鑿 A</text>'
    (tmp_path / "job" / "図.svg").write_text(SVG.format(text), encoding="utf-8")

    book = build(source, tmp_path)
    pages = page_texts(book.paths["pdf"])
    assert book.warnings == ()
    assert all("構造室" in page for page in pages)
    assert ["<i>{{ 7 }}" in pages[0], "<i>{{ 7 }} OK" in pages[-1]] == [True, True]
    assert re.search(r"鑿\s*A\s*詳細図", "".join(pages))
    (logo,) = pypdf.PdfReader(book.paths["pdf"]).pages[0].images
    assert logo.image.getpixel((5, 5))[:3] == (255, 0, 0)
    assert not logo.indirect_reference.get_object()["/Interpolate"].value, "PDF/A bars it"

    status, out, _ = command("verify", book.paths["pdf"], "--lang", "en")
    assert (status, "templates of its own" in out, "saved again" in out) == (0, True, False)
    extracted = command("extract", book.paths["pdf"], tmp_path / "back")[1].splitlines()[0]
    again = build(extracted, tmp_path / "back", formats=["html"])
    assert again.paths["html"].read_bytes() == book.paths["html"].read_bytes()

    (office / "logo.png").write_bytes(picture(colour="blue"))
    status, out, _ = command("diff", book.paths["pdf"], source)
    assert (status, re.findall(r"look\.\w+", out)) == (1, ["look.logo"])


def test_a_cover_of_ones_own_keeps_the_head_and_foot(tmp_path):
    book = build(with_template("cover.html", "Only {{ project.title }}"), tmp_path, formats=["pdf"])
    cover, contents, *_ = page_texts(book.paths["pdf"])
    assert ["Only RC" in cover, "Prepared" in cover] == [True, False]
    assert ["RC 短柱" in contents, book.results.project.input_hash[:12] in contents] == [True] * 2


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("a\n{% if logo %}\n{% endfor %}", 3, "endfor"),
        ("a\n{{ project.tilte }}", 2, "tilte"),
        ("{{ 1 / 0 }}", 1, "division"),
        ("{{ project.__class__.__mro__ }}", 1, "unsafe"),
        ("{% include 'summary.html' %}", 1, "summary.html"),
        ("<p>a</p><!-- open", None, "not paired"),
        ("<table><tr><td>open", None, "not paired"),
    ],
)
def test_a_fault_in_a_template_is_told_with_its_file_and_line(tmp_path, text, line, words):
    problem = problem_of(lambda: build(with_template("cover.html", text), tmp_path))
    assert (problem.file, problem.line, words in problem.message) == ("ours/cover.html", line, True)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("summary.html", "OK", "verdicts never can"),
        ("Cover.html", "", 'Did you mean "cover.html"'),
        ("office.css", "</STYLE>", "HTML tag"),
        ("readme.txt", "", "holds no template"),
    ],
)
def test_a_template_that_would_not_be_used_is_refused(name, text, words):
    assert words in problem_of(lambda: with_template(name, text)).message


@pytest.mark.parametrize("hidden", [".check", ".summary", ".overall", ".step .maths"])
def test_a_style_cannot_take_results_off_the_page(tmp_path, hidden):
    with pytest.raises(OutputError, match="would not be on its pages"):
        build(with_template("office.css", f"{hidden} {{ display: none }}"), tmp_path)


def test_a_template_reads_no_file(tmp_path):
    (tmp_path / "mine.png").write_bytes(picture())
    with pytest.raises(OutputError, match="could not be drawn"):
        build(
            with_template("cover.html", f'<img src="{(tmp_path / "mine.png").as_uri()}">'), tmp_path
        )


def test_a_template_links_no_style_sheet(tmp_path):
    (tmp_path / "a.css").write_text("@page { size: 10px }")
    link = f'<link rel=stylesheet href="{(tmp_path / "a.css").as_uri()}">'
    with pytest.raises(OutputError, match="could not be drawn"):
        build(with_template("cover.html", link), tmp_path)


def test_a_style_may_drop_the_seals_and_a_slip_in_it_is_warned_of(tmp_path):
    css = ".seals, .contents { display: none }\nh1 { colour: red }"
    book = build(with_template("office.css", css), tmp_path, formats=["pdf"])
    assert "Prepared" not in page_texts(book.paths["pdf"])[0]
    assert ["colour" in warning for warning in book.warnings] == [True]


def test_a_dead_link_in_a_template_is_only_warned_of(tmp_path):
    book = build(with_template("closing.html", '<a href="#nowhere">x</a>'), tmp_path)
    assert ["nowhere" in warning for warning in book.warnings] == [True]


def test_notes_stand_where_they_are_put_and_change_no_result():
    places = ["end", "P1.M0", "P1.M0", "P1.bearing_long", "P1.upper.Ac", "start"]
    notes = [{"text": f"<b>note{n}", "at": at} for n, at in enumerate(places)] + ["note6"]
    results = calculate(opened(job(notes, "pile_foundation")))
    html = Document.of(results).html()
    order = ["note5", "note6", 'sheet1-use">Cond', 'key="F1.P1.upper.Ac"', "note4"]
    order += ['id="check1-1"', "note3", 'id="check1-2"', 'key="F1.P1.M0"', "note1", "note2"]
    order += ['key="F1.P1.y0"', "note0", 'id="symbols"']
    assert re.search(".*".join(order), html[html.index("<main") :], re.DOTALL)
    assert "<b>note" not in html
    assert results.to_dict() == calculate(opened(example("pile_foundation"))).to_dict()


def test_a_note_on_a_tabulated_value_follows_its_table():
    results = calculate(opened(job([{"text": "mine", "at": "P1.count"}], "pile_foundation")))
    items = list(results._traces[0].items())
    (at,) = (i for i, item in enumerate(items) if getattr(item, "text", None) == "mine")
    assert items[at - 1].caption.key == "piles.table"


@pytest.mark.parametrize(
    ("note", "data", "field", "words"),
    [
        ({"text": "a", "at": "V_SC"}, b"", "at", 'Did you mean "V_sc"'),
        ({"title": "a"}, b"", "notes[0]", "a text or an image"),
        ({"text": "a", "width": 50}, b"", "image", "required"),
        ({"image": "absent.png"}, b"", "image", "no file"),
        ({"image": "a.png"}, b"%PDF-1.7", "image", "cannot be read"),
        ({"image": "a.png"}, picture((300, 300))[:-300], "image", "cannot be read"),
        ({"image": "a.png"}, picture((8000, 7000), mode="1"), "image", "too large"),
        ({"image": "a.svg"}, b"<html/>", "image", "cannot be read"),
        ({"image": "a.svg"}, SVG.format('<image href="b.png"/>').encode(), "image", "another file"),
    ],
    ids=range(9),
)
def test_a_bad_note_is_told_with_its_field(note, data, field, words):
    problem = problem_of(lambda: calculate(opened(job([note]), {"a.png": data, "a.svg": data})))
    assert (problem.field.endswith(field), words in problem.message) == (True, True), problem


def turned():
    exif = Image.Exif()
    exif[0x112] = 6
    return picture(kind="JPEG", exif=exif)


def sixteen_bit_grey():
    data = io.BytesIO()
    Image.new("I;16", (40, 20), 0x8000).save(data, "PNG")
    return data.getvalue()


@pytest.mark.parametrize(
    ("data", "size", "colour"),
    [
        (picture(mode="CMYK", kind="JPEG"), (40, 20), (255, 0, 0)),
        (picture(kind="BMP"), (40, 20), (255, 0, 0)),
        (picture(mode="P", kind="GIF"), (40, 20), (255, 0, 0)),
        (turned(), (20, 40), (255, 0, 0)),
        (sixteen_bit_grey(), (40, 20), (128, 128, 128)),
    ],
    ids=["cmyk", "bmp", "gif", "turned", "16 bits"],
)
def test_images_come_out_upright_and_in_their_own_colours(data, size, colour):
    logo = opened(job(logo="a"), {"a": data})._loaded.description.look.logo
    image = Image.open(io.BytesIO(logo.data))
    assert (image.size, image.mode, Image.MIME[image.format]) == (size, "RGB", logo.media_type)
    assert image.getpixel((5, 5)) == pytest.approx(colour, abs=4)
