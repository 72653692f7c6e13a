"""A formula as numbers, names and signs, each with the column at which it was typed."""

import re
import unicodedata
from collections.abc import Iterator
from typing import Literal, NamedTuple

from inputs import limits
from inputs.problems import Invalid
from inputs.reading import scalars, units
from inputs.text import Text

KEYWORDS = ("if", "else", "and", "or", "not")
_RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-", strict=True))
_SPELLINGS = {
    **dict.fromkeys("×·・⋅∙∗", "*"),
    **dict.fromkeys("÷∕⁄", "/"),
    **dict.fromkeys("≦≤", "<="),
    **dict.fromkeys("≧≥", ">="),
    **dict.fromkeys("′’", "'"),
    "≠": "!=",
    "、": ",",
    "∆": "Δ",
}
_NAME = re.compile(r"[^\W\d_][\w'\u0304\u3099\u309a]*")
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_SIGN = re.compile(r"\*\*|[<>=!]=|[-+*/^<>=(),\[\]{}|√]")
_THOUSANDS = re.compile(r"[0-9]{1,3},[0-9]{3}(?![0-9])")
_UNIT_WORD = re.compile(r"[*/]?(?:[A-Za-z]+(?:(?:\^|\*\*)?[2-9](?![0-9.]))?|[%°度])(?![\w'])")
_BRACKETED = re.compile(r"\s*\[([^\]]{1,30})\]")


class Token(NamedTuple):
    kind: Literal["number", "name", "sign", "end"]
    text: str
    column: int
    unit: str = ""
    unit_word: str = ""  # the unit's last word, which might have been meant as a name
    mass_unit: str = ""  # the unit where `t` and `kg` are masses


class Misread(Exception):
    """What is wrong at one place in a formula."""

    def __init__(self, column: int, text: Text) -> None:
        super().__init__(column, text)
        self.column = column
        self.text = text

    def within(self, formula: str) -> Text:
        start = max(self.column - 41, 0)
        before, after = formula[start : self.column - 1], formula[self.column - 1 :]
        marked = f"{'…' * bool(start)}{before}▶{after[:40]}{'…' * (len(after) > 40)}"
        marked = " ".join(marked.split())
        return Text("formula_error.at", column=self.column, formula=marked, cause=self.text)


def _narrowed(typed: str) -> tuple[str, list[int]]:
    """Plain spelling, and the typed column of each character. NFKC alone would make 10² 102."""
    parts, columns = [], list[int]()
    for index, character in enumerate(typed):
        if character in _RAISED:
            part = "^" * (not index or typed[index - 1] not in _RAISED) + _RAISED[character]
        elif character.isascii() or character.isspace():
            part = character
        elif unicodedata.category(character) == "No" and character not in "₀₁₂₃₄₅₆₇₈₉":
            part = "?"  # 1½ must not become 11/2
        else:
            part = "".join(_SPELLINGS.get(c, c) for c in scalars.plain(character))
        parts.append(part)
        columns += [index + 1] * len(part)
    return "".join(parts), [*columns, len(typed) + 1]


def name_of(typed: object) -> str:
    """A step's name as formulas spell it."""
    name = unicodedata.normalize("NFC", _narrowed(typed)[0]).strip() if type(typed) is str else ""
    if not _NAME.fullmatch(name) or len(name) > limits.ID_LENGTH or name in (*KEYWORDS, "pi", "π"):
        raise Invalid(Text("formula_error.name", name=str(typed)[:60], limit=limits.ID_LENGTH))
    return name


def known_unit(unit: str, masses: bool = False) -> str | None:
    try:
        return units.spelling(unit, masses)
    except Invalid:
        return None


def _unit_after(text: str, start: int) -> tuple[str, str, int]:
    """The longest unit that follows a number, as typed; its last word; and where it ends."""
    if (bracketed := _BRACKETED.match(text, start)) and known_unit(bracketed[1]):
        return bracketed[1], "", bracketed.end()
    found = "", "", start
    first = end = len(text) - len(text[start:].lstrip())
    while (word := _UNIT_WORD.match(text, end)) and known_unit(unit := text[first : word.end()]):
        end = word.end()
        found = unit, re.split(r"\^|\*\*", word[0].lstrip("*/"))[0], end
    return found


def tokens(typed: str) -> Iterator[Token]:
    text, columns = _narrowed(typed)
    at = 0
    while at < len(text):
        column = columns[at]
        if text[at].isspace():
            at += 1
        elif found := _NUMBER.match(text, at):
            if _THOUSANDS.match(text, at):
                raise Misread(column, Text("formula_error.comma"))
            unit, word, at = _unit_after(text, found.end())
            force, mass = (unit and units.spelling(unit, masses) for masses in (False, True))
            yield Token("number", found[0], column, force, word, mass)
        elif found := _NAME.match(text, at) or _SIGN.match(text, at):
            word, at = unicodedata.normalize("NFC", found[0]), found.end()
            named = found.re is _NAME and word not in KEYWORDS
            yield Token("name" if named else "sign", "^" if word == "**" else word, column)
        elif re.search(r"(?i)(?:\bsum|Σ)\s*\(\w+$", text[:at]):
            raise Misread(column, Text("formula_error.sum_in_formula"))
        else:
            raise Misread(column, Text("formula_error.character", character=typed[column - 1]))
    yield Token("end", "", columns[-1])
