"""Small traces written by hand, for tests of the book's form."""

import re
from html import unescape

from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from calc.tracing.trace import Trace
from inputs.problems import Origin
from inputs.project import Cover
from inputs.text import Text
from reportgen.book.document import Document
from reportgen.book.front import Front
from reportgen.language.wording import Wording


def draft():
    return Scope.of(Trace("S", title="Draft"))


def given(s, name, value, unit="kN"):
    return s.datum("book.value", name, value, unit, Origin("job.yaml", 1), key=name)


def step(s, name, formula, unit="kN", **more):
    return s.step("book.formula", name, formula, unit, MECHANICS, key=name, **more)


def document(s, detail="standard"):
    front = Front(Cover(title="t"), Text("cover.kind"), "0" * 64, s.trace.status)
    return Document(front, [s.trace], Wording("en"), detail=detail)


def section(html, name):
    """The words of a section, with single spaces."""
    inside = re.search(rf'<section [^>]*id="{name}".*?</section>', html, re.DOTALL)[0]
    spaced = re.sub(r"</t[dh]>|<div|<br>", r" \g<0>", inside)
    return " ".join(unescape(re.sub(r"<[^>]+>", "", spaced)).split())
