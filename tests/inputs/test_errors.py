import contextlib
import datetime
import json

import pytest
from helpers import EXAMPLES, KINDS, example, opened, run, values_of
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import ValidationError

from inputs.fields.model import Quantity
from inputs.problems import Invalid
from inputs.reading import scalars
from reportgen import InputError, ReportgenError, calculate, load

DESIGN = (EXAMPLES / "pile_foundation.yaml").read_text(encoding="utf-8")


def problems(project_file, text, name="job.yaml"):
    with pytest.raises(InputError) as error:
        load(project_file(text, name), language="en")
    return error.value.problems


def line_of(words):
    return DESIGN[: DESIGN.index(words)].count("\n") + 1


def test_every_problem_is_reported_at_once_with_its_line_field_and_mend(project_file):
    edits = {
        "D: 600 mm": ("D: 0.6", "sections.PHC600A.D", "write it after the number"),
        "E0: 2000 kN/m2": ("E0: 2000 kN", "sheets[0].ground.E0", "cannot be converted to kN/m2"),
        "head_fixity:": ("head_fixty:", "sheets[0].lateral.head_fixty", 'mean "head_fixity"'),
        "method: driven": ("method: pushed", "sheets[0].piles[0].method", "'cement_milk'"),
        "CPRC-600-III": (
            "CPRC-600-IIII",
            "sheets[0].piles[0].segments[0].section",
            'mean "CPRC-600-III"',
        ),
        "number: EX-001": ("title: again", "project.title", "also on line"),
    }
    text = DESIGN
    for old, (new, _, _) in edits.items():
        text = text.replace(old, new)
    found = {problem.field: problem for problem in problems(project_file, text)}
    assert len(found) == len(edits)
    for old, (_, field, mend) in edits.items():
        assert (found[field].line, found[field].file[-8:]) == (line_of(old), "job.yaml")
        assert mend in found[field].message


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("format: 1", "format: 2", "update reportgen"),
        ("        head_depth: 1.1 m\n", "", "required"),
        ("t: 90 mm", "t: 300 mm", "less than D/2"),
        ("1470e2 mm2", "1470e3 mm2", "power of ten"),
        ("tip_N: 39", "tip_N: .nan", "not a number"),
        ("tip_N: 39", "tip_N: 1e999", "not a number"),
        ("tip_N: 39", "tip_N: 3,9", "decimal mark"),
        ("count: 101", "count: 10.5", "whole number"),
        ("bottom: 25.1 m", "bottom: 26 m", "between the head"),
        ("min: 22 kN", "min: 2200 kN", "greater than min"),
        ("id: lower", "id: upper", "used twice"),
        ("kind: pile_foundation", "kind: pile", "Choose one of"),
        ("2026-12-20", "12/20/2026", "year first"),
        ("  number:", "\tnumber:", "no tabs"),
        ("  number:", "\u3000number:", "space"),
        ("EX-001", "!!python/object/apply:os.getcwd []", "Write text"),
        ("EX-001", '"\\x1b[2J"', "control character"),
        ("EX-001", "&a [*a]", "contains itself"),
    ],
)
def test_bad_input_names_its_cause(project_file, old, new, words):
    assert words in " ".join(p.message for p in problems(project_file, DESIGN.replace(old, new)))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "not a project file"),
        ("a: " + "[" * 5000, "nesting"),
        (
            "a0: &a0 [x, x]\n"
            + "".join(f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(60)),
            "aliases",
        ),
        ("#" * 5_000_001, "5 MB"),
    ],
    ids=["empty", "deep", "aliases", "large"],
)
def test_files_past_a_limit_are_refused(project_file, text, words):
    assert words in problems(project_file, text)[0].message


def test_json_is_read_like_yaml_and_has_lines(project_file):
    data = example("pile_foundation")
    data["project"]["title"] = "𠮷田\\ud842"
    text = json.dumps(data, indent="\t")
    results = calculate(project_file(text, "job.json"))
    assert results.project.title == "𠮷田\\ud842"
    assert values_of(results) == values_of(calculate(EXAMPLES / "pile_foundation.yaml"))
    (problem,) = problems(project_file, text.replace('"90 mm"', '"90 kN"'), "job.json")
    assert '"t"' in text.splitlines()[problem.line - 1]


@pytest.mark.parametrize(
    ("typed", "unit", "value"),
    [
        ("８２８ kgf/cm²", "N/mm2", 828 * 0.0980665),
        ("24N/㎜²", "N/mm2", 24),
        ("24 MPa", "N/mm2", 24),
        ("６００\u3000㎜", "mm", 600),
        ("１，２３４.5", "kN", 1234.5),
        ("▲12 tf", "kN", -12 * 9.80665),
        ("−3 kN・m", "kN*m", -3),
        ("3 tf·m", "kN*m", 3 * 9.80665),
        ("3kNm", "kN*m", 3),
        ("1470×10² mm2", "mm2", 147_000),
        ("2 ㎡", "mm2", 2e6),
        ("80 %", "", 0.8),
        ("45°", "deg", 45),
    ],
)
def test_quantities_as_people_type_them(typed, unit, value):
    assert Quantity(unit, -1e9, 1e9).read(typed) == pytest.approx(value, rel=1e-14)


@pytest.mark.parametrize(
    "typed", ["10²", "1,23", "0,600", "(5)", "1/2", "1 000", "5 mm mm mm", "inf", "5 9**9**9"]
)
def test_an_ambiguous_number_is_refused(typed):
    with pytest.raises(Invalid):
        Quantity("mm", -1e9, 1e9).read(typed)


def test_a_coefficient_may_be_a_fraction():
    assert Quantity("", 0, 1).read("１/3") == 1 / 3


@pytest.mark.parametrize(
    "typed", ["2026/12/20", "令和8年12月20日", "R8.12.20", "２０２６年１２月２０日"]
)
def test_dates_as_people_type_them(typed):
    assert scalars.date(typed) == datetime.date(2026, 12, 20)


@pytest.mark.parametrize("name", ["1E2", "010", "NO", "1.10"])
def test_ids_stay_text(project_file, name):
    text = DESIGN.replace("id: P1", f"id: {name}").replace("600-III", "600-Ⅲ")
    assert calculate(project_file(text)).value(f"F1.{name}.Ra_long") == pytest.approx(1411, abs=0.5)


@pytest.mark.parametrize("encoding", ["cp932", "utf-8-sig", "utf-16", "utf-16-be"])
def test_a_project_file_in_any_usual_encoding(tmp_path, encoding):
    (tmp_path / "job.yaml").write_bytes(DESIGN.replace("\n", "\r\n").encode(encoding))
    assert load(tmp_path / "job.yaml").title == "8階建て事務所ビル 杭基礎計算書"


def test_wide_colons_and_spaces_after_a_key_are_read(project_file):
    text = DESIGN.replace("D: 600", "D:\u3000６００").replace("tip_N: ", "tip_N：")
    results = calculate(
        project_file(text.replace("kind: pile_foundation", "kind: pile_foundation\u3000"))
    )
    assert values_of(results) == values_of(calculate(EXAMPLES / "pile_foundation.yaml"))


def test_anchors_and_merges_are_read(project_file):
    text = (
        DESIGN.replace("      - id: P1", "      - &first\n        id: P1")
        + "      - {<<: *first, id: P2, count: 1}\n"
    )
    assert calculate(project_file(text)).value("F1.P2.Q") == pytest.approx(23291 / 102)


def test_models_are_frozen():
    with pytest.raises(ValidationError):
        opened(example("short_column"))._loaded.description.sheets[0].b = 1


def places(node):
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        yield node, key
        if isinstance(value, dict | list):
            yield from places(value)


@settings(max_examples=settings.default.max_examples * 8)
@given(st.sampled_from(KINDS), st.data())
def test_one_wrong_field_gives_a_result_or_a_message_and_never_a_traceback(kind, data):
    description = example(kind)
    node, key = data.draw(st.sampled_from(list(places(description))))
    wrong = [None, "", "x", 0, -1, 1e9, [], {}, [1], [{}], {"a": 1}, True, "drop"]
    with contextlib.suppress(Invalid, TypeError):
        size, unit = scalars.number_and_unit(node[key])
        wrong += [
            f"{float(size) * factor} {unit}" for factor in (0.03, 0.1, 0.3, 0.6, 2, 3, 10, 30)
        ] * 2
    node[key] = data.draw(st.sampled_from(wrong))
    if node[key] == "drop":
        del node[key]
    try:
        assert json.dumps(run(description).to_dict(), allow_nan=False)
    except ReportgenError as error:
        assert str(error).startswith(("job.json", "building-"))
