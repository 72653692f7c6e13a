"""The PDF from real Chromium, as a machine without Pango makes it. `.ci/pdf` asks veraPDF."""

import http.server
import io
import json
import os
import re
import shutil
import sys
import threading
from pathlib import Path

import pypdf
import pypdfium2
import pytest
from helpers import EXAMPLES, example, opened, page_texts, project, without_pango, write_project
from illustrated import data_url, placed, svg
from tampering import in_the_record_too, located, overlay, patch, rewritten, words

from reportgen import InputError, OutputError, build
from reportgen.pdf.browser import finding, launching, lettering, printing

TITLE = 'A "hall" \\41 </script><b>&; 倉庫 book:0'
WIDE = f'<p style="white-space: nowrap">{"wide words " * 14}END</p>'
SMALL = {"id": "S", "kind": "formulas", "steps": [{"name": "a", "value": "1 m"}]}


def squeezed(text):
    return re.sub(r"\s", "", text)


def manifest_of(path):
    return json.loads(pypdf.PdfReader(path).attachments["manifest.json"][0])


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    """Two chapters, a table of several pages, figures and an appendix."""
    folder = tmp_path_factory.mktemp("browser")
    loads = [{"id": f"L{n}", "term": "short", "N": 10 * n, "M": 100} for n in range(80)]
    section = {"id": "T", "kind": "pile_section", "section": "CPRC-600-I", "loads": loads}
    data = project(section, example("short_column")["sheets"][0]) | {"language": "en"}
    data["project"]["title"] = TITLE
    with pytest.MonkeyPatch.context() as patched:
        without_pango(patched)
        return build(write_project(folder / "job.yaml", data), folder, formats=["pdf"])


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    folder = tmp_path_factory.mktemp("small")
    source = EXAMPLES / "short_column.yaml"
    return build(source, folder, formats=["pdf"], engine="browser").paths["pdf"]


def styled(folder, **files):
    office = {f"office/{name.replace('_', '.')}": text.encode() for name, text in files.items()}
    data = project(SMALL) | {"look": {"templates": "office"}}
    return build(opened(data, office), folder, formats=["pdf"], engine="browser")


def test_weasyprint_is_the_default_and_the_manifest_says_which_was_used(book, small_book):
    ours, usual = manifest_of(book.paths["pdf"]), manifest_of(small_book)
    assert (ours["engine"], usual["engine"], book.warnings) == ("browser", "weasyprint", ())
    assert re.fullmatch(r"Chromium \d+(\.\d+){3}", ours["versions"]["browser"])
    assert ["pango" in each["versions"] for each in (ours, usual)] == [False, True]


def test_every_page_has_its_head_and_foot_and_a_long_table_its_heads(book):
    texts = list(map(squeezed, page_texts(book.paths["pdf"])))
    stamp = book.results.project.input_hash[:12]
    for number, text in enumerate(texts, 1):
        assert squeezed(TITLE) in text
        assert re.search(rf"{stamp}.*{number}/{len(texts)}", text)
    feet = [re.findall(rf"{stamp}(Chapter\d|Appendix|Symbols)?", text)[0] for text in texts]
    assert list(dict.fromkeys(feet)) == ["", "Chapter1", "Chapter2", "Appendix", "Symbols"]
    with_rows = [text for text in texts if re.search(r"L\d+short-term", text)]
    assert len(with_rows) > 1
    assert all(re.search(r"\(kN\).*?L\d+short-term", text) for text in with_rows)
    assert re.findall(r"L(\d+)short-term", "".join(with_rows)) == list(map(str, range(80)))
    assert "notanarchivecopy" not in texts[0]
    assert re.search(r"strength, jt\s+= g as recommended", page_texts(book.paths["pdf"])[1])


def numbered_links(path):
    """(the anchor, the page that is printed, the page that the link leads to)"""
    reader = pypdf.PdfReader(path)
    places = reader.named_destinations
    for source, page in zip(reader.pages, pypdfium2.PdfDocument(path), strict=True):
        text = page.get_textpage()
        for link in (note.get_object() for note in source["/Annots"]):
            left, bottom, right, top = map(float, link["/Rect"])
            shown = text.get_text_bounded(left, bottom + 2, right, top - 2).strip()
            in_contents = right - left > 250
            if found := re.search(r"(\d+)$" if in_contents else r"^p\.(\d+)$", shown):
                target = reader.get_destination_page_number(places[link["/Dest"]]) + 1
                yield link["/Dest"], int(found[1]), target


def test_every_printed_page_number_is_where_its_link_leads(book):
    links = list(numbered_links(book.paths["pdf"]))
    assert [link for link in links if link[1] != link[2]] == []
    kinds = {re.match("[a-z]+", anchor)[0] for anchor, _, _ in links}
    assert kinds >= {"sheet", "h", "appendix", "symbols", "sources", "check", "from"}


def test_the_bookmarks_are_nested_and_lead_to_their_headings(book):
    texts = page_texts(book.paths["pdf"])
    marks = list(pypdfium2.PdfDocument(book.paths["pdf"]).get_toc())
    assert {mark.level for mark in marks} == {0, 1, 2}
    assert [mark.get_title() for mark in marks[:1]] == ["Contents"]
    for mark in marks:
        assert squeezed(mark.get_title()) in squeezed(texts[mark.get_dest().get_index()])


def test_it_has_what_pdf_a_asks_and_nothing_of_this_machine(book):
    reader = pypdf.PdfReader(book.paths["pdf"])
    assert (reader.xmp_metadata.pdfaid_part, reader.xmp_metadata.pdfaid_conformance) == ("3", "U")
    assert reader.xmp_metadata.dc_title["x-default"] == reader.metadata.title == TITLE
    assert reader.root_object["/OutputIntents"][0]["/DestOutputProfile"]["/N"] == 3
    fonts = (f.get_object() for page in reader.pages for f in page["/Resources"]["/Font"].values())
    assert {font["/Subtype"] for font in fonts} == {"/Type0"}
    assert not any("/A" in link.get_object() for page in reader.pages for link in page["/Annots"])
    record = pypdf.PdfReader(io.BytesIO(reader.attachments["pages.pdf"][0]))
    assert [page.get("/Annots") for page in record.pages] == [None] * len(reader.pages)


def test_without_pango_it_verifies_in_full_and_is_built_again_to_the_byte(
    command, small, tmp_path, monkeypatch
):
    without_pango(monkeypatch)
    status, out, _ = command("verify", small, "--lang", "en")
    assert (status, "All agrees" in out, "saved again" in out) == (0, True, False)
    _, _, told = command("extract", small, tmp_path)
    again = told.partition("reportgen ")[2].split()
    assert again[-2:] == ["--engine", "browser"]
    assert command(*again, "-o", tmp_path, "--format", "pdf")[0] == 0
    assert (tmp_path / small.name).read_bytes() == small.read_bytes()


def test_a_book_of_either_engine_serves_the_other_as_the_one_before(
    command, small, small_book, tmp_path
):
    data = example("short_column")
    data["sheets"][0]["Fc"] = 28
    new = write_project(tmp_path / "new.yaml", data)
    assert command("diff", small, small_book)[0] == 0
    revised = build(new, tmp_path, formats=["pdf", "html"], since=small_book, engine="browser")
    texts, html = page_texts(revised.paths["pdf"]), revised.paths["html"].read_text("utf-8")
    assert "変更箇所一覧" in texts[2]
    body = "".join(text for text in texts if re.search(r"ハッシュ \w+\s*第1章", text))
    assert body.count("変更") == html.count('class="step changed"') > 5
    other = build(new, tmp_path / "other", formats=["html"], since=small)
    assert other.paths["html"].read_bytes() == revised.paths["html"].read_bytes()


def test_each_engines_book_is_checked_in_part_where_there_is_only_the_other(
    command, small, small_book, monkeypatch
):
    with monkeypatch.context() as patched:
        patched.setattr(finding, "installed", list)
        reports = [(command("verify", small, "--lang", "en"), "no Edge, Chrome or Chromium")]
    without_pango(monkeypatch)
    reports.append((command("verify", small_book, "--lang", "en"), "needs Pango"))
    for (status, out, _), cause in reports:
        assert (status, cause in out, "All agrees" in out) == (0, True, False)
        for said in ("against the record", "in the record too would not be found", "is partial"):
            assert said in out
        assert re.findall("[ぁ-んァ-ヶ]+", out.partition("\n")[2]) == []


@pytest.mark.parametrize("has_browser", [True, False])
def test_an_alteration_of_pages_and_record_is_found(
    command, small, tmp_path, monkeypatch, has_browser
):
    if not has_browser:
        monkeypatch.setattr(finding, "installed", list)
    page, box = located(small, "210.7")
    paint = in_the_record_too(lambda w: overlay(w, page, patch(box) + words("0.1", *box[:2])))
    status, out, _ = command("verify", rewritten(small, tmp_path / "a.pdf", paint), "--lang", "en")
    assert (status, "painted over" in out, "was altered" in out) == (1, True, True)


def test_an_offices_paper_margins_and_pages_are_printed_and_counted(tmp_path):
    """On this paper the page cannot foresee its numbers, so it is printed twice."""
    made = styled(
        tmp_path,
        cover_html='<p>Our cover</p><p style="break-before: page">Our preface</p>',
        office_css=r"""@page { size: B5; @top-right { content: "In " string(chapter) } }
            h1::after { content: "\10FFF0" }""",
    )
    path = made.paths["pdf"]
    assert pypdfium2.PdfDocument(path)[0].get_size() == pytest.approx((499, 709), abs=1)
    texts = list(map(squeezed, page_texts(path)))
    assert ["Ourpreface" in texts[1], "InChapter1" in texts[4]] == [True, True]
    links = {anchor: (shown, page) for anchor, shown, page in numbered_links(path)}
    assert (links["summary"], links["sheet1"]) == ((4, 4), (5, 5))
    assert any("not valid PDF/A" in w or "this machine's font" in w for w in made.warnings)


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"office_css": ".overall { display: none }"}, "would not be on its pages"),
        ({"office_css": ".cover { height: 9000000px }"}, "without end"),
        ({"cover_html": WIDE, "office_css": "@page { size: B5 }"}, "wider than the paper"),
        ({"cover_html": '<img src="logo.png">'}, "could not be drawn.*logo.png"),
        ({"office_css": "h1 { background: url(line.png) }"}, "could not be drawn"),
        ({"cover_html": f'<img src="{data_url(b"no bitmap", "image/x-emf")}">'}, "Embed it again"),
    ],
    ids=["hidden", "endless", "wide", "a file", "a file in a style", "unreadable"],
)
def test_what_stops_weasyprint_stops_the_browser(tmp_path, files, message):
    with pytest.raises(OutputError, match=message):
        styled(tmp_path, **files)
    assert list(tmp_path.iterdir()) == []


def test_a_block_that_is_too_wide_is_made_smaller_alone_and_is_not_cut(tmp_path):
    assert "words END" in page_texts(styled(tmp_path, closing_html=WIDE).paths["pdf"])[-1]


def test_text_in_a_nested_svg_is_in_the_books_font(tmp_path):
    inner = data_url(svg('<text y="90" font-size="60">鑿 😀</text>').encode(), "image/svg+xml")
    outer = data_url(svg(placed(inner, width=200)).encode(), "image/svg+xml")
    made = styled(tmp_path, cover_html=f'<img src="{outer}">')
    assert "鑿" in page_texts(made.paths["pdf"])[0]
    assert ["U+1F600" in warning for warning in made.warnings] == [True]


@pytest.fixture
def server():
    """Our own, on this machine: its address, and what it was asked for."""
    asked = []

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler) as listening:
        threading.Thread(target=listening.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{listening.server_port}", asked
        listening.shutdown()


def test_the_browser_has_no_network(server):
    address, asked = server
    printed = launching.print_page(finding.installed()[0], f'Here <img src="{address}/a">', 120)
    assert ("Here" in page_texts(printed.pdf)[0], asked) == (True, [])


def test_nothing_in_a_template_runs_or_leads_away(tmp_path):
    (mine := tmp_path / "mine.html").write_text("Private")
    cover = f"""<p id="own">Plain</p><meta http-equiv="refresh" content="0; url={mine.as_uri()}">
        <script>own.textContent = "Ran"</script><iframe src="{mine.as_uri()}"></iframe>"""
    texts = page_texts(styled(tmp_path, cover_html=cover).paths["pdf"])
    assert re.findall("Plain|Ran|Private", "".join(texts)) == ["Plain"]


@pytest.mark.parametrize(("user", "unprotected"), [(0, True), (1000, False), (None, False)])
def test_only_root_goes_without_the_sandbox(monkeypatch, tmp_path, user, unprotected):
    monkeypatch.setattr(os, "geteuid", lambda: user)
    if user is None:  # as on Windows
        monkeypatch.delattr(os, "geteuid")
    assert ("--no-sandbox" in launching.command(Path("edge"), tmp_path)) == unprotected


def program(path, body=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!{sys.executable}\nimport sys, time\n{body}")
    path.chmod(0o755)
    return path


def test_it_is_found_where_each_system_keeps_it(tmp_path, monkeypatch):
    for name, folder in {"ProgramFiles(x86)": "x86", "LocalAppData": "own", "HOME": "home"}.items():
        monkeypatch.setenv(name, str(tmp_path / folder))
    monkeypatch.setenv("PATH", os.pathsep.join([".", str(tmp_path / "bin")]))
    monkeypatch.chdir(tmp_path)
    program(tmp_path / "chrome")  # among a job's files, so not to be run
    chrome = program(tmp_path / "own/Google/Chrome/Application/chrome.exe")
    edge = program(tmp_path / "x86/Microsoft/Edge/Application/msedge.exe")
    bundle = tmp_path / "home/Applications/Google Chrome.app"
    mac = program(bundle / "Contents/MacOS/Google Chrome")
    assert [finding.installed(each) for each in ("win32", "darwin")] == [[edge, chrome], [mac]]
    linux = program(tmp_path / "bin/microsoft-edge")
    assert finding.installed("linux") == [linux]
    assert [finding.named(x) for x in (str(bundle), "microsoft-edge", "none")] == [mac, linux, None]


def test_a_browser_that_fails_is_named_and_the_next_is_tried(tmp_path, monkeypatch):
    broken = program(tmp_path / "broken", "sys.exit('[1:FATAL] no display')")
    monkeypatch.setenv(finding.SETTING, str(broken))
    with pytest.raises(OutputError, match=r"broken: no display \[1\].*--browser"):
        build(opened(project(SMALL)), tmp_path / "out", engine="browser")
    assert sorted(path.suffix for path in (tmp_path / "out").iterdir()) == [".html", ".json"]
    monkeypatch.delenv(finding.SETTING)
    monkeypatch.setattr(finding, "installed", lambda: [broken, Path(shutil.which("chromium"))])
    assert build(opened(project(SMALL)), tmp_path, formats=["pdf"], engine="browser").warnings == ()


def test_a_browser_that_hangs_is_stopped(tmp_path, monkeypatch):
    monkeypatch.setattr(printing, "_SECONDS", 0)
    monkeypatch.setattr(printing, "_SECONDS_AN_ELEMENT", 0)
    with pytest.raises(OutputError, match="had not finished"):
        stuck = program(tmp_path / "stuck", "time.sleep(600)")
        build(opened(project(SMALL)), tmp_path, formats=["pdf"], browser=stuck)


def test_a_wrong_choice_is_refused_before_anything_is_written(command, tmp_path, monkeypatch):
    job = opened(project(SMALL))
    with pytest.raises(InputError, match="no such browser"):
        build(job, tmp_path, browser=tmp_path / "edge.exe")
    with pytest.raises(InputError, match="only one of the two"):
        build(job, tmp_path, engine="weasyprint", browser="chromium")
    with pytest.raises(ValueError, match="engine must be"):
        build(job, tmp_path, engine="edge")
    without_pango(monkeypatch)
    flags = ("--format", "pdf", "--engine", "weasyprint", "--lang", "en", "-o", tmp_path)
    status, _, err = command("build", EXAMPLES / "short_column.yaml", *flags)
    assert (status, "without Pango" in err, list(tmp_path.iterdir())) == (3, True, [])


def test_glyphs_are_joined_into_runs_and_keep_their_places():
    """At size 10 they are 5, 10 and 5 wide. The third is placed 2 beyond the second's end."""
    start, fonts = b"/F1 10 Tf\n1 0 0 1 0 0 Tm\n", {"/F1": {-1: 1000, 1: 500}}
    apart = start + b"<0001> Tj\n5 0 Td <0002> Tj\n12 0 Td <0001> Tj\n"
    assert lettering.joined(apart + b"ET\n", fonts) == start + b"[<00010002>-200<0001>] TJ\nET\n"
    assert lettering.joined(apart, fonts) == start + b"[<00010002>] TJ\n17.0000 0 Td <0001> Tj\n"
    assert lettering.joined(apart, {"/F1": None}) == apart
    texts = [b"BT\n/F1 10 Tf\n1 0 0 -1 %d 9 Tm\n<0001> Tj\nET\n" % x for x in (20, 25, 31)]
    both = texts[0].replace(b"<0001> Tj", b"[<00010001>] TJ")
    assert lettering.joined(b"".join(texts), fonts) == both + texts[2]
