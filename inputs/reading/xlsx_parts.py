"""The XML parts of an xlsx file. A small file can unpack into more than is quickly read."""

import contextlib
import posixpath
import re
import zipfile
from collections import Counter, deque
from collections.abc import Iterator
from io import BytesIO
from xml.etree.ElementTree import Element, iterparse
from xml.parsers import expat

from inputs import limits
from inputs.problems import Invalid
from inputs.reading import effort
from inputs.text import Text

_EMPTY_CELL = re.compile(rb'<(?:x:)?c (?:[st]="\w*" ){0,2}r="[^<>]*(?:/>|></(?:x:)?c>)')
_MOST = {
    "cells": limits.CELLS,
    "formulas": limits.CELL_FORMULAS,
    "characters": limits.DATA_BYTES,
    "elements": limits.WORKBOOK_ELEMENTS,
    "bytes": limits.UNZIPPED_BYTES,  # again, since many worksheets may name one part
}


def _refuse_entities(data: bytes) -> None:
    """They are declared before the first element. defusedxml's own parser is far slower."""

    def refuse(*_: object) -> None:
        raise ValueError("entity")

    def stop(*_: object) -> None:
        raise StopIteration

    parser = expat.ParserCreate()
    parser.EntityDeclHandler = refuse
    parser.StartElementHandler = stop
    with contextlib.suppress(StopIteration):
        parser.Parse(data, True)


def _refuse_if_deep(element: Element, depth: int) -> None:
    level = [element]
    while level := [child for parent in level for child in parent]:
        depth += 1
        if effort.exceeds(depth, limits.NESTING):
            raise Invalid(Text("error.deep_workbook", limit=limits.NESTING))


class Parts:
    """Raises Invalid past a limit."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._names = set(archive.namelist())
        self._spent: Counter[str] = Counter()

    def spend(self, what: str, amount: int) -> None:
        self._spent[what] += amount
        if effort.exceeds(self._spent[what], _MOST[what]):
            raise Invalid(Text("error.big_workbook", **_MOST))

    def elements(self, part: str) -> Iterator[Element]:
        """Each as it ends, without its namespace, in which strict and transitional files differ.

        A row is emptied once it has been seen, and cells that hold nothing are left out.
        """
        data = self._archive.read(part)
        self.spend("bytes", len(data))
        _refuse_entities(data)
        data = _EMPTY_CELL.sub(b"", data)
        self.spend("elements", data.count(b"<") - data.count(b"</"))
        names: dict[str, str] = {}
        for _, element in iterparse(BytesIO(data)):
            if element.tag not in names:
                names[element.tag] = element.tag.rpartition("}")[2]
            element.tag = names[element.tag]
            yield element
            if element.tag == "row":
                _refuse_if_deep(element, 3)
                element.clear()
        _refuse_if_deep(element, 1)

    def root(self, part: str) -> Element:
        return deque(self.elements(part), maxlen=1)[0]

    def linked(self, part: str, kind: str) -> dict[str, str]:
        folder, name = posixpath.split(part)
        links = posixpath.join(folder, "_rels", f"{name}.rels")
        targets = {
            link.attrib["Id"]: posixpath.normpath(posixpath.join(folder, link.attrib["Target"]))
            for link in (self.root(links) if links in self._names else ())
            if link.attrib["Type"].endswith(f"/{kind}")
        }
        return {x: to.lstrip("/") for x, to in targets.items() if to.lstrip("/") in self._names}
