"""An XML file as a list of elements that know their lines."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from inputs import limits
from inputs.problems import BadInput, Origin
from inputs.text import Text


@dataclass
class Element:
    tag: str
    line: int
    attributes: dict[str, str]
    text: str = ""
    children: dict[str, "Element"] = field(default_factory=dict)  # the first of each tag
    inner: list["Element"] = field(default_factory=list)

    def part(self, name: str) -> str:
        child = self.children.get(f"{self.tag}_{name}")
        return child.text.strip() if child else ""

    def descendants(self) -> Iterator["Element"]:
        for child in self.inner:
            yield child
            yield from child.descendants()


def read_elements(text: str, file: str) -> list[Element]:
    """Every element in document order. expat itself never fetches a DTD."""
    parser = expat.ParserCreate("utf-8")
    elements: list[Element] = []
    open_elements: list[Element] = []

    def stop(why: Text) -> None:
        raise BadInput.at(Origin(file, parser.CurrentLineNumber), why)

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = Element(tag, parser.CurrentLineNumber, attributes)
        if open_elements:
            open_elements[-1].children.setdefault(tag, element)
            open_elements[-1].inner.append(element)
        open_elements.append(element)
        elements.append(element)
        if len(open_elements) > limits.NESTING:
            stop(Text("error.deep", limit=limits.NESTING))
        if len(elements) > limits.NODES:
            stop(Text("error.many_nodes", limit=limits.NODES))

    def characters(data: str) -> None:
        if len(open_elements[-1].text) < limits.TEXT_LENGTH:
            open_elements[-1].text += data

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: open_elements.pop()
    parser.CharacterDataHandler = characters
    parser.EntityDeclHandler = lambda *_: stop(Text("error.entity"))
    parser.SkippedEntityHandler = lambda *_: stop(Text("error.entity"))
    body = re.sub(r"^(\s*)<\?xml.*?\?>", r"\1", text, count=1)
    try:
        parser.Parse(body.encode(), True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        raise BadInput.at(Origin(file, error.lineno), Text("error.xml", cause=cause)) from None
    return elements
