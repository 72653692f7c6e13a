"""Inputs at the limits. benchmarks/large_inputs.py times them at full size."""

import base64
import difflib
import io
import re
import zipfile

import pytest
from helpers import boring_xml, example, opened, picture, write_project
from hypothesis import given, settings
from hypothesis import strategies as st
from schedules import read, workbook

from inputs import limits
from inputs.fields.validation import suggestion
from inputs.problems import BadInput
from inputs.reading import effort, xlsx_parts
from inputs.reading.tables import read_grids
from reportgen import InputError, load

HEADS = ["id", "pile", "count", "long (kN)", "seismic (kN)"]
ROWS = [HEADS, ["C1", "P1", 1, 900, 100]]
SHEET = "xl/worksheets/sheet1.xml"


def loaded(folder, data, files=None):
    for name, content in (files or {}).items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(content)
    return load(write_project(folder / "job.yaml", data), language="en")


def problems_of(action, *arguments):
    with pytest.raises(InputError) as failure:
        action(*arguments)
    return failure.value.problems


def edited(data, before, added, part=SHEET):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            text = old.read(name).decode()
            assert name != part or before in text
            new.writestr(name, text.replace(before, added + before, 1) if name == part else text)
    return file.getvalue()


def refusal_of(data):
    with pytest.raises(BadInput) as failure:
        read_grids(data, "a.xlsx")
    return failure.value.problems[0].text.key


@pytest.mark.parametrize(
    "cell",
    [
        '<c r="XFD9" s="0"/>',
        '<c s="0" r="XFD9"></c>',
        '<c r="XFD9" t="inlineStr"><is><t> </t></is></c>',
        '<c r="XFD9" t="str"><f>""</f><v></v></c>',
    ],
)
def test_an_empty_cell_in_the_last_column_is_nothing(cell):
    (grid,) = read_grids(edited(workbook(ROWS), "</sheetData>", f'<row r="9">{cell}</row>'), "a")
    assert grid.rows == [(1, HEADS), (2, ["C1", "P1", "1", "900", "100"])]


def test_a_value_in_the_last_column_is_refused_and_one_in_the_last_row_is_read():
    far = '<row r="1048576"><c r="{}1048576"><v>7</v></c></row>'
    wide, tall = (edited(workbook(ROWS), "</sheetData>", far.format(x)) for x in ("XFD", "B"))
    assert refusal_of(wide) == "error.many_columns"
    assert read_grids(tall, "a")[0].rows[-1] == (1_048_576, ["", "7"])


@settings(max_examples=15)
@given(st.lists(st.tuples(st.integers(1, 6), st.integers(0, 3), st.integers(0, 1)), max_size=3))
def test_a_merge_covers_its_own_cells_but_the_first(shapes):
    references, covered = "", {}
    for left, (top, down, across) in zip((4, 0, 2), shapes, strict=False):
        references += (
            f'<mergeCell ref="{"ABCDEF"[left]}{top}:{"ABCDEF"[left + across]}{top + down}"/>'
        )
        for y in range(top, top + down + 1):
            covered |= {(y, x): (top, left) for x in range(left, left + across + 1)}
        del covered[top, left]
    whole = '<mergeCell ref="H1:XFD1048576"/>'
    data = edited(
        workbook([[1] * 7] * 9), "<pageM", f"<mergeCells>{references}{whole}</mergeCells>"
    )
    merges = read_grids(data, "a")[0].merges
    places = [(y, x) for y in range(1, 10) for x in range(7)]
    assert {place: first for place in places if (first := merges.covering(place))} == covered
    assert merges.covering((9, 150)) == (1, 7)


@pytest.mark.parametrize("what", ["cells", "formulas", "characters", "elements"])
def test_a_workbook_that_holds_too_much_is_refused_unless_it_is_in_a_book(monkeypatch, what):
    data = workbook([["words", "=1+1"]] * 300)
    assert len(read_grids(data, "a")[0].rows) == 300
    monkeypatch.setitem(xlsx_parts._MOST, what, 299)
    assert refusal_of(data) == "error.big_workbook"
    with effort.one_project(archived=True):
        assert len(read_grids(data, "a")[0].rows) == 300


@pytest.mark.parametrize(
    ("part", "before", "depth"),
    [(SHEET, "</row>", 3), (SHEET, "</worksheet>", 1), ("xl/styles.xml", "</styleSheet>", 1)],
)
def test_every_part_of_a_workbook_keeps_to_the_nesting_limit(part, before, depth):
    def nested(levels):
        return edited(workbook(ROWS), before, "<a>" * levels + "</a>" * levels, part)

    assert read_grids(nested(32 - depth), "a")
    assert refusal_of(nested(33 - depth)) == "error.deep_workbook"


def test_a_workbook_declares_no_entities():
    data = edited(workbook(ROWS), "<worksheet", '<!DOCTYPE a [<!ENTITY b "c">]>')
    assert refusal_of(data) == "error.workbook"


def test_thousands_of_unknown_keys_are_counted_and_only_the_first_get_a_suggestion(monkeypatch):
    asked, match = [], difflib.get_close_matches
    monkeypatch.setattr(limits, "PROBLEMS", 300)
    monkeypatch.setattr(
        difflib, "get_close_matches", lambda x, _, **__: asked.append(x) or match(x, ["client"])
    )
    data = example("short_column")
    data["project"] |= {f"client{number}": 1 for number in range(1000)}
    notice, first, *rest = problems_of(opened, data)
    assert "at least 1000 faults" in notice.message
    assert (first.field, '"client"' in first.message) == ("project.client0", True)
    assert (len(rest) + 2, len(asked)) == (200, 200)


def test_validation_stops_at_thousands_of_faulty_entries(monkeypatch):
    monkeypatch.setattr(limits, "PROBLEMS", 150)
    data = example("pile_section")
    data["sheets"][0]["loads"] = [{"id": f"L{n}", "term": "short", "N": "x"} for n in range(900)]
    notice, *listed = problems_of(opened, data)
    assert 150 < int(re.search(r"at least (\d+) faults", notice.message)[1]) < 900
    assert any(problem.field == "sheets[0].loads[0].N" for problem in listed)


@pytest.mark.parametrize("row", ["C,P1,1,900,100", "C{},P1,1,900,100,stray", "C{},P1,1,x,100"])
def test_reading_stops_at_thousands_of_faulty_rows(monkeypatch, row):
    monkeypatch.setattr(limits, "PROBLEMS", 210)
    table = "\n".join([",".join(HEADS), *map(row.format, range(900))])
    notice, *listed = problems_of(read, table)
    assert (notice.file, "at least 211 faults" in notice.message) == ("table", True)
    assert (len(listed), listed[0].line <= 3) == (199, True)


@pytest.mark.parametrize("typed", ["D12345-a", "C12345-b", "C1234S-a"])
def test_a_slip_is_found_among_twenty_thousand_names(typed):
    hint = suggestion(typed, [f"C{number}-a" for number in range(20_000)])
    assert sum(a != b for a, b in zip(hint.values["name"], typed, strict=False)) <= 2
    assert hint.values["name"].startswith("C1234")


def test_a_text_past_the_limit_is_refused_once_however_many_aliases_it_has(tmp_path):
    (problem,) = problems_of(loaded, tmp_path, f"a: &a {'1 ' * 9000}\nsheets: [{'*a,' * 500}]")
    assert (problem.line, problem.field, "2000 characters" in problem.message) == (1, "a", True)


def with_ground(**ground):
    data = example("pile_foundation")
    data["sheets"][0]["ground"] |= ground
    return data


def test_a_log_of_too_many_tests_is_refused_unless_it_is_in_a_book(tmp_path):
    files = {"b.xml": boring_xml([(40, "砂")], [(n / 40, 30, 300) for n in range(1001)])}
    (problem,) = problems_of(loaded, tmp_path, with_ground(boring="b.xml"), files)
    assert (problem.line, "more than 1000 records" in problem.message) == (1005, True)
    assert opened(with_ground(boring="b.xml"), files)


def test_too_many_overrides_of_a_ground_are_refused(tmp_path):
    layers, overrides = [{"bottom": 40, "soil": "sand", "N": 30}], [{"layer": 1}] * 501
    (problem,) = problems_of(loaded, tmp_path, with_ground(layers=layers, overrides=overrides))
    assert (problem.field, "500 items" in problem.message) == ("sheets[0].ground.overrides", True)


def svg(inner):
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">{inner}</svg>'


def groups(levels):
    return "<g>" * levels + "</g>" * levels


def url(data):
    return f"data:image/svg+xml;base64,{base64.b64encode(data).decode()}"


def embedding(inner):
    return f'<image href="{url(svg(inner).encode())}"/>'


def chain(levels, link):
    parts = (f'<g id="g{n + 1}">{link.replace("{}", f"#g{n}")}</g>' for n in range(levels))
    return f'<rect id="g0"/>{"".join(parts)}'


def with_look(**look):
    return example("short_column") | {"look": look}


@pytest.mark.parametrize(
    ("inner", "words"),
    [
        (groups(32), "limit of 32"),
        (groups(600), "limit of 32"),
        (f"<g>{embedding(groups(29))}</g>", "limit of 32"),
        (embedding(groups(600)), "limit of 32"),
        (chain(600, '<use href="{}"/>'), "limit of 32"),
        (chain(6, '<use href="{}"/>' * 9), "more than 100000 elements"),
        (chain(6, '<rect style="fill: url({})"/>' * 9), "more than 100000 elements"),
    ],
    ids=["33", "600", "33 in two files", "embedded", "use", "uses", "patterns"],
)
def test_an_svg_past_a_limit_is_refused_unless_it_is_in_a_book(tmp_path, inner, words):
    data, files = with_look(logo="a.svg"), {"a.svg": svg(inner).encode()}
    (problem,) = problems_of(loaded, tmp_path, data, files)
    assert (problem.field, words in problem.message) == ("look.logo", True)
    assert opened(data, files)._loaded.description.look.logo.data == files["a.svg"]


@pytest.mark.parametrize(
    "inner",
    [
        groups(31),
        f"<g>{embedding(groups(28))}</g>",
        chain(3, '<use href="{}"/>' * 9),
        '<clipPath id="c"><use href="#r"/></clipPath><rect id="r" clip-path="url(#c)"/>',
    ],
    ids=["32", "32 in two files", "uses", "circle"],
)
def test_an_svg_within_the_limits_is_read(tmp_path, inner):
    files = {"a.svg": svg(f"{inner}<text>杭</text>").encode()}
    assert (
        loaded(tmp_path, with_look(logo="a.svg"), files)._loaded.description.look.logo.text == "杭"
    )


def test_a_bitmap_inside_an_svg_keeps_to_the_limit_of_pixels(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "PIXELS", 799)
    files = {"a.svg": svg(f'<image href="{url(picture((40, 20)))}"/>').encode()}
    (problem,) = problems_of(loaded, tmp_path, with_look(logo="a.svg"), files)
    assert "megapixels" in problem.message


@pytest.mark.parametrize(
    ("name", "form"),
    [
        ("cover.html", "<p><br><li>\n{divs}"),
        ("closing.html", '\n<img src="{url}">'),
        ("print.css", '/* ((( */ a {{ content: "{{" }}\n{braces}'),
        ("office.css", "\nh1 {{ background: url({url}) }}"),
    ],
)
def test_an_offices_files_keep_to_the_nesting_limit(tmp_path, name, form):
    def files(levels):
        divs, image = "<div>" * levels + "</div>" * levels, svg(groups(levels - 1)).encode()
        braces = "@media print {" * levels + "}" * levels
        return {f"o/{name}": form.format(divs=divs, braces=braces, url=url(image)).encode()}

    assert loaded(tmp_path, with_look(templates="o"), files(32))
    (problem,) = problems_of(loaded, tmp_path, with_look(templates="o"), files(33))
    assert (problem.line, "limit of 32" in problem.message) == (2, True)
    assert opened(with_look(templates="o"), files(33))
