"""What an xlsx file stores.

openpyxl's streaming reader drops hidden rows, merges and struck-out runs, and its full reader
makes an object of every empty styled cell. So the parts are read here.
"""

import re
from dataclasses import dataclass, field
from functools import cache
from xml.etree.ElementTree import Element

from openpyxl.formula.translate import Translator
from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.utils.cell import column_index_from_string, range_boundaries

from inputs import limits
from inputs.reading.grid import Place, is_error_value, letters
from inputs.reading.xlsx_parts import Parts

_EAST_ASIAN_DATES = {*range(27, 37), *range(50, 59)}
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\ufffe\uffff]")
_USUAL_FORMULA = 100  # characters: a longer one counts as several
_LEAST_HEIGHT, _LEAST_WIDTH = 3, 0.5  # points and characters: nothing can be read in less


@dataclass(frozen=True)
class Style:
    format: str = "General"
    date: bool = False
    struck: bool = False
    white_on_white: bool = False


@dataclass(frozen=True, slots=True)
class Stored:
    value: str | float | None  # None: a formula with no result
    style: Style
    struck: bool
    formula: str | None
    other_kind: bool  # a date, a truth value or an error


@dataclass
class Worksheet:
    cells: dict[Place, Stored] = field(default_factory=dict)
    hidden_lines: set[int] = field(default_factory=set)
    hidden_indexes: set[int] = field(default_factory=set)
    merges: list[tuple[Place, Place]] = field(default_factory=list)
    asides: list[str] = field(default_factory=list)


def corners(reference: str) -> tuple[Place, Place]:
    left, top, right, bottom = range_boundaries(reference)
    if not (left and top and right and bottom):
        raise ValueError(reference)
    return (top, left - 1), (bottom, right - 1)


@cache
def _index(column: str) -> int:
    return int(column_index_from_string(column)) - 1


def _on(flag: str | None) -> bool:
    return flag in ("1", "true")


def _strikes(font: Element) -> bool:
    strike = font.find("strike")
    return strike is not None and _on(strike.get("val", "1"))


def _is_white(font: Element) -> bool:
    colour = font.find("color")
    if colour is None or colour.get("tint"):
        return False
    return colour.get("theme") == "0" or colour.get("rgb", "").upper()[-6:] == "FFFFFF"


def _unescaped(text: str) -> str:
    """_x000D_ is a character by its UTF-16 code, and _x005F_ the underscore of text like it."""
    if "_x" not in text:
        return text
    units = _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)
    whole = units.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return _CONTROL.sub(" ", whole)


def _runs(text: Element) -> list[tuple[str, bool | None]]:
    """Each run, and whether it is struck out; None leaves that to the cell. No furigana."""
    runs = [(run, run.find("rPr")) for run in (text, *text.findall("r"))]
    return [
        (_unescaped(words), None if font is None else _strikes(font))
        for run, font in runs
        if (words := run.findtext("t"))
    ]


def _styles(root: Element) -> list[Style]:
    formats = dict(BUILTIN_FORMATS)
    for entry in root.iterfind("numFmts/numFmt"):
        formats[int(entry.attrib["numFmtId"])] = entry.get("formatCode", "")
    fonts = root.findall("fonts/font") or [Element("font")]
    unlisted_dates = _EAST_ASIAN_DATES - {*formats}

    @cache
    def is_date(number: int) -> bool:
        code = re.sub(r"\\.", "", formats.get(number, "General"))
        return is_date_format(code) or number in unlisted_dates

    @cache
    def style(number: int, font: int, filled: bool) -> Style:
        white = _is_white(fonts[font]) and not filled
        return Style(formats.get(number, "General"), is_date(number), _strikes(fonts[font]), white)

    return [
        style(int(xf.get("numFmtId", 0)), int(xf.get("fontId", 0)), xf.get("fillId", "0") != "0")
        for xf in root.iterfind("cellXfs/xf")
    ]


class Workbook:
    def __init__(self, parts: Parts) -> None:
        self.parts = parts
        (main,) = parts.linked("", "officeDocument").values()
        root, sheets = parts.root(main), parts.linked(main, "worksheet")
        self._part_of: dict[str, str] = {}
        self.hidden: dict[str, bool] = {}  # by title, in the order of the tabs
        for tab in root.iterfind("sheets/sheet"):
            link = next(value for name, value in tab.items() if name.endswith("}id"))
            if link in sheets:
                self._part_of[tab.attrib["name"]] = sheets[link]
                self.hidden[tab.attrib["name"]] = tab.get("state", "visible") != "visible"
        settings = next((entry.attrib for entry in root.iterfind("calcPr")), {})
        self.awaits_calculation = (
            _on(settings.get("fullCalcOnLoad"))
            or not _on(settings.get("calcCompleted", "1"))
            or (settings.get("calcMode") == "manual" and not _on(settings.get("calcOnSave", "1")))
        )
        self.rounds_as_shown = not _on(settings.get("fullPrecision", "1"))
        strings, styles = (parts.linked(main, k).values() for k in ("sharedStrings", "styles"))
        self._strings = [_runs(s) for part in strings for s in parts.root(part).iterfind("si")]
        self._styles = [s for part in styles for s in _styles(parts.root(part))] or [Style()]
        self._read: dict[str, Worksheet] = {}

    def _stored(self, cell: Element, formula: str | None) -> Stored | None:
        kind, text = cell.get("t", "n"), cell.findtext("v")
        style = self._styles[int(cell.get("s", 0))]
        inline = cell.find("is")
        value: str | float | None = text or ("" if kind == "str" else None)
        struck = style.struck
        if inline is not None or (kind == "s" and text):
            runs = self._strings[int(text or 0)] if inline is None else _runs(inline)
            kept = "".join(words for words, own in runs if not (struck if own is None else own))
            self.parts.spend("characters", sum(len(words) + 1 for words, _ in runs))
            struck = not kept.strip()
            value = "".join(words for words, _ in runs).strip() if struck else kept
        elif kind == "e" or (kind == "n" and text and is_error_value(text)):
            # An error that is newer than the format has `vm`, and is saved as #VALUE!.
            kind, value = "e", "#SPILL!, #CALC!, …" if cell.get("vm") else text or "#VALUE!"
        elif kind == "str" and text:
            value = _unescaped(text)
        elif kind == "n" and text:
            value = float(text)
        if formula is None and value in (None, ""):
            return None
        other_kind = kind in ("b", "d", "e") or (style.date and isinstance(value, float))
        return Stored(value, style, struck, formula, other_kind)

    def _read_row(
        self, row: Element, line: int, sheet: Worksheet, shared: dict[str, Translator]
    ) -> None:
        if _on(row.get("hidden")) or float(row.get("ht", _LEAST_HEIGHT)) < _LEAST_HEIGHT:
            sheet.hidden_lines.add(line)
        index = -1
        before = len(sheet.cells)
        for cell in row.findall("c"):
            index = _index(at.rstrip("0123456789")) if (at := cell.get("r")) else index + 1
            if not len(cell):
                continue
            formula = None
            if (source := cell.find("f")) is not None:
                formula, group, at = source.text or "", source.get("si"), f"{letters(index)}{line}"
                if group and formula:
                    shared[group] = Translator(f"={formula}", at)
                elif group in shared:
                    formula = shared[group].translate_formula(at)[1:]
                self.parts.spend("formulas", 1 + len(formula) // _USUAL_FORMULA)
            if stored := self._stored(cell, formula):
                sheet.cells[line, index] = stored
        self.parts.spend("cells", len(sheet.cells) - before)

    def worksheet(self, title: str) -> Worksheet:
        if title in self._read:
            return self._read[title]
        part, sheet, line = self._part_of[title], Worksheet(), 0
        shared: dict[str, Translator] = {}
        for element in self.parts.elements(part):
            tag = element.tag
            if tag == "row":
                line = int(element.get("r", line + 1))
                self._read_row(element, line, sheet, shared)
            elif tag == "col" and "min" in element.attrib:
                if _on(element.get("hidden")) or float(element.get("width", 9)) < _LEAST_WIDTH:
                    first, last = (int(element.attrib[end]) for end in ("min", "max"))
                    sheet.hidden_indexes.update(range(limits.TABLE_COLUMNS)[first - 1 : last])
            elif tag == "mergeCell":
                sheet.merges.append(corners(element.attrib["ref"]))
            elif tag in ("oddHeader", "oddFooter"):
                sheet.asides.append(re.sub(r'&(?:"[^"]*"|\d+|[A-Z])', " ", element.text or ""))
        for kind, tag in (("comments", "text"), ("drawing", "p")):
            for linked in self.parts.linked(part, kind).values():
                found = self.parts.root(linked).iterfind(f".//{tag}")
                sheet.asides += [_unescaped("".join(text.itertext())) for text in found]
        self._read[title] = sheet
        return sheet
