"""Runs the examples of the README and of docs/, as a reader would, from the top of each page."""

import json
import re
import runpy
import shlex
import tomllib
from itertools import pairwise
from typing import get_args

import pytest
from helpers import EXAMPLES, ROOT, opened, picture, project

from calc.sheets.registry import SHEETS
from reportgen import build, calculate
from reportgen.language.wording import entries

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks_of(page):
    return re.findall(r"(?ms)^```(\w*)\n(.*?)^```", page.read_text(encoding="utf-8"))


def assert_shown_truly(shown, real):
    """The page may leave things out, and rounds its numbers."""
    if isinstance(shown, dict):
        for key, value in shown.items():
            assert_shown_truly(value, real[key])
    elif isinstance(shown, list) and all(isinstance(item, dict) for item in shown):
        for item in shown:
            name = "id" if "id" in item else "key"
            assert_shown_truly(item, next(each for each in real if each[name] == item[name]))
    else:
        assert shown == (pytest.approx(real, rel=1e-3) if isinstance(shown, float) else real)


def arguments_of(line):
    """Watching never ends, and a second PDF is slow. Both have tests of their own."""
    program, *arguments = shlex.split(line, comments=True)
    assert program == "reportgen"
    if {"--watch", "--since"} & set(arguments):
        return [x for x in arguments if x != "--watch"] + ["--format", "html"]
    return arguments


def assert_printed(shown, printed):
    """`…` stands for anything. The page must show every warning."""
    lines = [" ".join(line.split()) for line in printed.splitlines()]
    patterns = [
        ".*".join(map(re.escape, " ".join(line.split()).split("…")))
        for line in shown.splitlines()
        if line.strip(" …")
    ]
    for pattern in patterns:
        assert any(re.fullmatch(pattern, line) for line in lines), (pattern, printed)
    for warning in (line for line in lines if line.startswith(("注意", "疑義 "))):
        assert any(re.fullmatch(pattern, warning) for pattern in patterns), warning


def edited(text, diff):
    for hunk in diff.partition("\n")[2].split(" …\n"):
        lines = hunk.splitlines(keepends=True)
        old, new = ("".join(x[1:] for x in lines if x[0] != other) for other in "+-")
        assert text.count(old) == 1, old
        text = text.replace(old, new)
    return text


@pytest.mark.parametrize(
    "page",
    [
        pytest.param(p, id=p.name, marks=[pytest.mark.slow] * (p.stem in ("README", "guide.ja")))
        for p in PAGES
        if blocks_of(p) and p.stem != "architecture"
    ],
)
def test_the_examples_work(page, command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("logo.png", "plan.png"):
        (tmp_path / name).write_bytes(picture())
    projects = set()
    for (language, text), (following, shown) in pairwise([*blocks_of(page), ("", "")]):
        if language == "sh":
            printed = ""
            for line in text.splitlines():
                status, out, err = command(*arguments_of(line))
                assert status == (1 if line.startswith("reportgen diff") else 0), out + err
                printed += out + err
            assert_printed(shown if following == "text" else "", printed)
        elif language == "python":
            exec(text, {})
        elif language == "json":
            real = calculate(EXAMPLES / "pile_foundation.yaml").to_dict()
            example = json.loads(text)
            example["sheets"][0]["checks"][0].pop("case")
            assert_shown_truly(example, real)
        elif language != "text":  # a file or an edit of one, named in its first line
            file = tmp_path / re.match(r"\W+ (\S+\.\w+)", text)[1]
            if language == "diff":
                text = edited(file.read_text(encoding="utf-8"), text)
            file.write_text(text, encoding="utf-8")
            if "format: 1" in text:
                projects.add(file)
    for file in projects:
        assert calculate(file).status == "OK"


def test_each_sheet_has_one_page():
    kinds = {get_args(model.model_fields["kind"].annotation)[0] for model in SHEETS}
    assert {page.stem for page in (ROOT / "docs" / "sheets").iterdir()} == kinds


def test_the_architectures_new_sheet_makes_a_book_with_the_renderer_as_it_is(tmp_path, monkeypatch):
    blocks = dict(blocks_of(ROOT / "docs" / "architecture.md"))
    names = {"__name__": __name__}
    exec(blocks["python"], names)
    monkeypatch.setitem(SHEETS, names["Prism"], names["calculate"])
    for topic, table in tomllib.loads(blocks["toml"]).items():
        for key, pair in table.items():
            monkeypatch.setitem(entries(), f"{topic}.{key}", pair)
    sheet = {"id": "S", "kind": "prism", "b": "50 cm", "Fc": 25, "Q": 301}
    book = build(opened(project(sheet)), tmp_path, formats=["html"])
    assert book.results.value("S.Qu") == pytest.approx(0.24 * 5 * 500**2 / 1000)
    assert book.results.status == "NG"
    assert "Shear of a prism" in book.paths["html"].read_text(encoding="utf-8")


def test_the_input_reference_is_current():
    generator = runpy.run_path(str(ROOT / "docs" / "input_reference.py"))
    assert generator["PAGE"].read_text(encoding="utf-8") == generator["page"]()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    text = page.read_text(encoding="utf-8")
    for link in re.findall(r"\]\(([^)]+)\)", text):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.is_file(), link
        if anchor:
            heads = re.findall(r"(?m)^#+ (.+)", target.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in heads]
