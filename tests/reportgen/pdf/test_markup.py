"""The quick parser must build the tree that an HTML parser does."""

import pytest
import tinyhtml5
from drafts import document, draft, given, step
from helpers import example, opened

from inputs.office.notes import Note
from reportgen import calculate
from reportgen.book.document import Document
from reportgen.pdf.markup import Halves


def parsed(html):
    return tinyhtml5.parse(html, namespace_html_elements=False)


def shape(element):
    """Space between the parts of a table is not shown."""
    shown = element.tag not in ("table", "tbody")
    inside = [(shape(child), shown and child.tail) for child in element]
    return element.tag, element.attrib, shown and element.text, inside


def quickly_parsed_chapters(html):
    halves = Halves.of(html)
    halves.put_back(root := parsed(halves.html))
    assert shape(root) == shape(parsed(html))
    return len(halves.chapters)


@pytest.mark.parametrize("kind", ["pile_foundation", "formulas", "short_column"])
def test_an_examples_chapters(kind):
    html = Document.of(calculate(opened(example(kind), language="ja"))).printout().html
    assert quickly_parsed_chapters(html) == html.count(" data-head=") >= 2


@pytest.mark.parametrize(
    ("words", "chapters"),
    [("</section> <br> &nbsp; ]]> '\" <!-- a\r\n b\u00a0", 2), ("a\x0cb", 1)],
    ids=["markup", "no XML"],
)
def test_a_users_words(words, chapters):
    s = draft()
    step(s, "b", 3 * given(s, "a", 2))
    s.page.add(Note.model_construct(text=words))
    assert quickly_parsed_chapters(document(s).printout().html) == chapters
