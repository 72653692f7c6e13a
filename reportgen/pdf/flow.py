"""Cuts a book into batches of a few pages, since a page holds megabytes while it is laid out."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise
from xml.etree.ElementTree import Element, SubElement

# In place of `id`, under which WeasyPrint works out the styles of a whole subtree afresh.
ANCHOR = "data-anchor"
BATCH = 3000  # elements; about twelve pages
_LONG_TABLE = 40  # rows
_SHARED = "shared-style-"


@dataclass(frozen=True, eq=False)
class Unit:
    """What may start a page: a block of a section, or a row of a long table in one."""

    section: Element
    block: Element
    row: Element | None
    opens_block: bool

    @property
    def element(self) -> Element:
        return self.block if self.row is None else self.row

    @property
    def anchor(self) -> str:
        return self.element.attrib[ANCHOR]

    @cached_property
    def floats(self) -> bool:
        return self.block.tag == "figure" or self.block.find("figure") is not None

    @property
    def is_check(self) -> bool:
        """No page starts with one."""
        return "check" in self.block.get("class", "").split()

    @cached_property
    def size(self) -> int:
        return len(list(self.element.iter()))

    @property
    def must_show(self) -> list[str]:
        """The anchors that no style may hide. `data-free` marks the office's sections."""
        if "data-free" in self.section.attrib:
            return []
        parts = (part for part in self.element.iter() if part.tag != "span")  # those are empty
        return [part.attrib[ANCHOR] for part in parts if ANCHOR in part.attrib]


def _units(section: Element) -> Iterator[Unit]:
    for block in section:
        rows = block.findall(".//tbody/tr")
        if len(rows) > _LONG_TABLE and "data-free" not in section.attrib:
            yield from (Unit(section, block, row, row is rows[0]) for row in rows)
        else:
            yield Unit(section, block, None, True)


def share_styles(root: Element) -> None:
    """Steps' `style` attributes become classes: WeasyPrint shares no styles under one."""
    names: dict[str, str] = {}
    for section in root.iterfind("body/main/section[@class='sheet']"):
        for line in section.iterfind("div[@data-key]/p[@style]"):
            name = names.setdefault(line.attrib.pop("style"), f"{_SHARED}{len(names)}")
            line.set("class", f"{line.get('class', '')} {name}")
    # In the document, so that it outranks our sheets and the office's, as the attribute did.
    sheet = SubElement(root, "style")
    sheet.text = "".join(f".{name}{{{style}}}" for style, name in names.items())


def runs_of(root: Element) -> list[list[Unit]]:
    """The front matter, each chapter and the back matter: each starts on a new page.

    A unit with no anchor gets one, with a colon, so that it can be found on the pages.
    """
    runs, after_chapter = list[list[Unit]](), True
    for section in root.iterfind("body/main/section"):
        is_chapter = section.get("class") == "sheet"
        if is_chapter or after_chapter:
            runs.append([])
        after_chapter = is_chapter
        if "data-free" not in section.attrib:
            for element in section.findall(".//*[@id]"):
                element.set(ANCHOR, element.attrib.pop("id"))
            for count, link in enumerate(section.iterfind(".//a[@class='later']")):
                link.set(ANCHOR, f"later:{len(runs)}-{count}")
        for unit in _units(section):
            unit.element.attrib.setdefault(ANCHOR, f"unit:{len(runs)}-{len(runs[-1])}")
            runs[-1].append(unit)
    return runs


def batch_of(units: Sequence[Unit], size: int, tried: Container[Unit]) -> Sequence[Unit]:
    """It ends at a figure not yet `tried`: if that has to move, all after it is set again."""
    at_figure = False
    for count, (unit, following) in enumerate(pairwise(units), 1):
        size -= unit.size
        at_figure |= unit.floats and unit not in tried
        if at_figure and not (following.floats or following.is_check):
            return units[:count]
        # A short remainder is taken now, which saves setting a page twice.
        if size < 0 and sum(rest.size for rest in units[count : count + BATCH]) > BATCH / 3:
            return units[:count]
    return units


def _with_rows(element: Element, rows: list[Element], captioned: bool) -> Element:
    if element.tag != "tbody" and element.find(".//tbody") is None:
        return element
    copy = Element(element.tag, element.attrib)
    if element.tag == "table" and not captioned:
        copy.set("style", "margin-top:0")  # as it would be at the top of a page in one run
    if element.tag == "tbody":
        copy.extend(rows)
    else:
        kept = (child for child in element if captioned or child.get("class") != "caption")
        copy.extend([_with_rows(child, rows, captioned) for child in kept])
    return copy


def blank_pages(root: Element, count: int) -> tuple[Element, Element]:
    """A document like `root`, and the element that its contents go on in."""
    tree = Element(root.tag, root.attrib)
    main = SubElement(SubElement(tree, "body"), "main", root.findall("body/main")[0].attrib)
    main.extend([Element("div", {"class": "leaf", "data-head": ""}) for _ in range(count)])
    return tree, main


def page_tree(root: Element, batch: Sequence[Unit], blanks: int) -> Element:
    tree, main = blank_pages(root, blanks)
    tree.extend(root.findall("style"))
    for section, units in groupby(batch, lambda unit: unit.section):
        copy = SubElement(main, section.tag, section.attrib)
        for block, group in groupby(units, lambda unit: unit.block):
            own = list(group)
            if not len(copy) and not (block is section[0] and own[0].opens_block):
                copy.set("data-resumed", "")
            rows = [unit.row for unit in own if unit.row is not None]
            copy.append(_with_rows(block, rows, own[0].opens_block) if rows else block)
    return tree


def last_clean_break(batch: Sequence[Unit], anchors: Sequence[set[str]]) -> tuple[int, int]:
    """How many pages, and the units that fill them, end before the last page that a unit starts.

    The rest is set again with the next batch, so the break falls where it would in one long run.
    """
    for page in range(len(anchors) - 1, 0, -1):
        first = next((i for i, unit in enumerate(batch) if unit.anchor in anchors[page]), 0)
        if first and batch[first].anchor not in anchors[page - 1]:
            continues = not batch[first].opens_block
            if continues or batch[first - 1].block.get(ANCHOR) not in anchors[page]:
                return page, first
    return 0, 0
