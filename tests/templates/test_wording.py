import ast
import re
import string

from helpers import KINDS, ROOT, declared_doubts

from reportgen.book import fonts
from reportgen.language.wording import entries

JAPANESE = re.compile("[ぁ-んァ-ヶ一-龥、。]")


def keys_in_source():
    topics = {key.partition(".")[0] for key in entries()}
    files = [p for d in ("inputs", "calc", "reportgen", "templates") for p in (ROOT / d).rglob("*")]
    text = "".join(p.read_text(encoding="utf-8") for p in files if p.suffix in (".py", ".html"))
    found = {f"{t}.{n}" for t, n in re.findall(r"""["'](\w+)\.(\w+)["']""", text) if t in topics}
    found -= {
        "book.html",
        "book.css",
        "cover.html",
        "changes.html",
        "summary.html",
        "changes.json",
        "validation.json",
    }
    works = {key for key in found if key.startswith("source.")}
    found |= {f"{work}_{part}" for work in works for part in ("title", "standing")}
    found |= {f"{key}_mend" for key in found if key.startswith("doubt.")}
    found |= {"status.OK", "status.NG", "status.WARNING"}
    return found | {f"kind.{kind}" for kind in KINDS if kind not in ("building", "apartment")}


def test_no_wording_is_missing_and_none_is_unused():
    assert keys_in_source() == set(entries())


def test_every_entry_has_both_languages_with_the_same_values():
    for key, (japanese, english) in entries().items():
        ja, en = (set(re.findall(r"\{(\w+)", text)) for text in (japanese, english))
        assert japanese.strip()
        assert english.strip()
        assert ja == en or key in ("cover.day", "error.missing_head"), key
        assert not JAPANESE.search(english), key
        assert japanese.count("$") % 2 == english.count("$") % 2 == 0, key


def test_every_text_is_given_the_values_that_its_wording_needs():
    calls, doubts = 0, {str(kind): kind.wording for kind in declared_doubts()}
    for path in (p for d in ("inputs", "calc", "reportgen") for p in (ROOT / d).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            name = isinstance(node, ast.Call) and getattr(
                node.func, "id", getattr(node.func, "attr", "")
            )
            if name in ("Text", "words", "say", "note", "heading", "doubt"):
                for key in (doubts.get(ast.unparse(a), getattr(a, "value", "")) for a in node.args):
                    texts = (*entries().get(key, ""), *entries().get(f"{key}_mend", ""))
                    needed = set(re.findall(r"\{(\w+)", " ".join(texts)))
                    given = {keyword.arg for keyword in node.keywords}
                    assert None in given or needed <= given, (path, key)
                    calls += 1
    assert calls > 500


def test_the_bundled_fonts_draw_all_our_own_wording():
    assert fonts.missing(string.printable[:95] + "".join(map("".join, entries().values()))) == []


def test_every_doubt_is_declared():
    worded = {key for key in entries() if re.fullmatch(r"doubt\.\w+(?<!_mend)", key)}
    assert {kind.wording for kind in declared_doubts()} == worded
