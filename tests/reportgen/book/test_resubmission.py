"""The 回答書 and the list of changes."""

import copy
import re

import pypdf
import pytest
from drafts import section
from helpers import KINDS, example, opened, page_texts, project, run, write_project

from reportgen import InputError, build, calculate
from reportgen.book.document import Document
from reportgen.commands.schema import project_schema
from reportgen.language.fields import choice_names
from reportgen.results.changes import Changes, between, edition_of

LOAD = {"id": "A", "term": "short", "N": 500, "M": 300, "Q": 100}
SECTION = {"id": "S1", "kind": "pile_section", "section": "CPRC-600-III", "loads": [LOAD]}


def commented(*places, **more):
    comments = [{"comment": "Why?", "answer": "Because.", "at": at} for at in places]
    return project(SECTION | more) | {"comments": comments}


def listed(old, new, language="en"):
    """The rows of the list of changes, from what a book keeps of them."""
    results = calculate(opened(new, language=language))
    kept = between(edition_of(run(old)), edition_of(results)).model_dump_json()
    html = Document.of(results, Changes.model_validate_json(kept)).printout().html
    return section(html.replace("</tr>", "</td>| </tr>"), "changes")


def test_each_answer_has_the_page_of_its_place_and_the_book_verifies(command, tmp_path):
    notes = [{"title": "Policy", "text": "Fixed heads.", "at": "end"}]
    data = commented("S1", ["S1.A.bending", "policy"], "適用範囲", "S1.A.Ma", [], notes=notes)
    data["comments"][1] |= {"number": "2-1", "answer": "<b>0.10 OK</b> {{7*7}}"}
    old = write_project(tmp_path / "old.yaml", project(SECTION | {"section": "CPRC-600-I"}))
    source = write_project(tmp_path / "job.yaml", data | {"language": "en"})
    book = build(source, tmp_path, formats=["pdf"], since=old)
    texts = [" ".join(text.split()) for text in page_texts(book.paths["pdf"])]

    def page_with(pattern):
        return next(n for n, text in enumerate(texts[5:], 6) if re.search(pattern, text))

    patterns = ["Chapter 1", r"Bending.*Ratio 0\.", "Fixed heads", "Conditions of use"]
    number = re.search(r"\(A?1\.\d+\)", texts[2])[0]
    expected = [*map(page_with, patterns), page_with(rf"\] {re.escape(number)}")]
    assert list(map(int, re.findall(r"p\.(\d+)", texts[2]))) == expected
    assert len(set(expected)) > 1
    assert re.search(r"1 Why.*2-1 Why\? <b>0.10 OK</b> {{7\*7}}.*5 Why\? Because. —", texts[2])
    assert "List of changes" in texts[3]
    assert "Answers to the checker's comments" in str(pypdf.PdfReader(book.paths["pdf"]).outline)
    assert book.warnings == ()
    assert command("verify", book.paths["pdf"])[0] == 0


def test_an_unknown_key_is_an_error_and_an_unknown_title_a_warning(tmp_path):
    with pytest.raises(InputError, match=r'mean "S1\.A\.bending"') as failure:
        build(opened(commented("S1.A.bendin")), tmp_path, formats=["html"])
    assert failure.value.problems[0].field == "comments[0].at"
    book = build(opened(commented("Conditions of us")), tmp_path, formats=["html"])
    assert re.fullmatch(r'job.json.*comments\[0\].at.*mean "Conditions of use".*', *book.warnings)


@pytest.mark.parametrize(
    ("second", "words"), [({"number": 1}, "number 1"), ({"answer": ""}, r"comments\[1\].answer")]
)
def test_a_repeated_number_and_an_empty_answer_are_refused(second, words):
    data = commented("S1", "S1")
    data["comments"][1] |= second
    with pytest.raises(InputError, match=words):
        opened(data)


def test_changed_inputs_are_in_the_books_words_and_a_new_block_is_one_line():
    old = example("pile_foundation")
    new = copy.deepcopy(old) | {"comments": [{"comment": "Why?", "answer": "Because."}]}
    new["sheets"][0]["lateral"] |= {"total_shear": "25000 kN", "method": "layered"}
    joint = {"bars": "8-D19", "grade": "SD345", "circle": "350 mm", "Fc": 24}
    new["sheets"][0]["piles"][0]["head_joint"] = joint
    steps = [{"name": "Mb", "from": "F1.P1.M0"}]
    new["sheets"].append({"id": "T.1", "kind": "formulas", "title": "梁", "steps": steps})
    rows = listed(old, new, "ja").partition("最大の検定比")[0].split("|")[1:-1]
    assert [row.strip() for row in rows] == [
        "F1 / 地震時水平力 / 杭設計用総水平力 ΣQ 23291 kN 25000 kN",
        "F1 / 地震時水平力 / 解法 — 多層地盤",
        "F1 / 杭の種類 P1 / 杭頭接合部 — 追加",
        "第2章 梁 (T.1) — 追加",
    ]
    back = listed(new, old, "ja")
    assert "杭の種類 P1 / 杭頭接合部 — 削除" in back
    assert "計算シート T.1 — 削除" in back


def test_an_inserted_layer_is_one_line_and_so_is_a_long_list():
    def ground(*bottoms, N=10):
        layers = [{"soil": "sand", "bottom": bottom, "N": N} for bottom in bottoms]
        return project({"id": "G", "kind": "ground", "ground": {"layers": layers}})

    text = listed(ground(2, 6, 9), ground(2, 4, 6, 9))
    assert text.split("|")[1:-1] == [" Ground / Layers 2 — added "]
    text = listed(ground(*range(1, 31)), ground(*range(1, 31), N=12))
    assert (text.count("|"), "30 changed (1, 2, 3, 4, 5, …)" in text) == (2, True)


def test_each_members_governing_ratio_is_given_before_and_after():
    def loaded(*loads):
        return project(SECTION | {"loads": [LOAD | load for load in loads]})

    old = loaded({}, {"id": "B"}, {"id": "C"})
    new = loaded({"M": 900}, {"id": "B"}, {"id": "D", "M": 200})
    was, now = (
        {c.key: c.ratio_text for c in run(data)._traces[0].checks} for data in (old, new)
    )  # fmt: skip
    text = listed(old, new)
    assert "Verdict OK → NG" in text
    assert re.search(rf"\| A {was['A.bending']} Bending[^|]* {now['A.bending']} NG Bending", text)
    assert re.search(rf"\| C {was['C.bending']} [^|]* — \|", text)
    assert f"| D — {now['D.bending']}" in text
    assert "| B " not in text
    assert "Checks that now fail, 1: A Bending" in text
    assert "Checks that now hold, 1: A Bending" in listed(new, old)


@pytest.mark.parametrize("kind", KINDS)
def test_no_key_of_the_program_is_listed_whichever_input_changes(kind):
    results = calculate(opened(example(kind), language="ja"))
    empty = edition_of(run(project(SECTION | {"id": "Z"})))
    everything = between(empty, edition_of(results)).inputs
    inputs = [c.model_copy(update={"old": "1"}) for c in everything if c.new and not c.old]
    for start in range(0, min(len(inputs), 1500), 500):
        some = inputs[start : start + 500 : 1 + len(inputs) // 200]
        changes = Changes(since="0" * 64, inputs=some, verdicts=[], checks=[], values=[])
        lines = Document.of(results, changes)._change_list["inputs"]
        names = " ".join(name.striptags() for line in lines for name in line.names)
        assert lines
        assert re.findall(r"[a-z]{2,}_\w*|\[\d|sheets|None", names) == []


def test_every_choice_has_a_name():
    def choices(node):
        if isinstance(node, dict):
            yield from node.get("enum", ())
        for inner in node.values() if isinstance(node, dict) else node:
            if isinstance(inner, dict | list):
                yield from choices(inner)

    words = {x for x in choices(project_schema("en")) if str(x).islower()}
    assert words - choice_names().keys() == set()
