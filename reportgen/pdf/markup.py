"""Parses the chapters as XML, which is many times quicker than WeasyPrint's HTML parser.

They are ours and regular. The office's pages, and a chapter that XML refuses, stay HTML.
"""

import re
from dataclasses import dataclass
from xml.etree.ElementTree import Element, ParseError, SubElement, fromstring

_CHAPTER = re.compile(
    r'<section class="(?:sheet|back)" id="\w+" data-head=.*?</section>', re.DOTALL
)
_VOID = re.compile(r"(<(?:img|br)\b[^<>]*)>")
_PLACE = "data-parsed"


def _parsed(html: str) -> Element:
    section = fromstring(_VOID.sub(r"\1/>", html).replace("&nbsp;", "\u00a0"))
    for table in section.iter("table"):
        if rows := table.findall("tr"):
            table[:] = [part for part in table if part.tag != "tr"]
            SubElement(table, "tbody").extend(rows)
    return section


@dataclass(frozen=True)
class Halves:
    html: str  # with an empty section for each chapter
    chapters: list[Element]

    @classmethod
    def of(cls, html: str) -> "Halves":
        chapters: list[Element] = []

        def taken_out(chapter: re.Match[str]) -> str:
            try:
                chapters.append(_parsed(chapter[0]))
            except ParseError:
                return chapter[0]
            return f'<section {_PLACE}="{len(chapters) - 1}"></section>'

        return cls(_CHAPTER.sub(taken_out, html), chapters)

    def put_back(self, root: Element) -> None:
        """`root` is `html`, parsed."""
        places = {section.get(_PLACE): section for section in root.iter("section")}
        for number, chapter in enumerate(self.chapters):
            if (place := places.get(str(number))) is not None:
                place.attrib, place.text, place[:] = chapter.attrib, chapter.text, list(chapter)
