"""What a spreadsheet's number format does to a value on the screen."""

import operator
import re
from dataclasses import dataclass
from functools import lru_cache

from inputs.reading import scalars
from inputs.reading.grid import Cell, StoredNumber, Unusable
from inputs.text import Text

_TOKEN = re.compile(r'(?is)"[^"]*"|\[[^\]]*\]|[\\_*].|General|G/標準|(?<=[0#])E[-+]|.')
_DIGIT = re.compile(r"(?i)[0#?@]|General|G/標準")
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)(-?\d+(?:\.\d+)?)\]")
_COMPARE = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}


@dataclass(frozen=True)
class _Section:
    before: str
    digits: str
    after: str
    brackets: str  # colours and conditions
    scales: bool


def _printed(tokens: list[str]) -> str:
    shown = (t.strip('"').removeprefix("\\") for t in tokens if t[0] not in "[_*.,")
    return scalars.plain("".join(shown))


def _section(tokens: list[str]) -> _Section:
    brackets = "".join(token for token in tokens if token[0] == "[")
    at = [index for index, token in enumerate(tokens) if _DIGIT.fullmatch(token)]
    if not at:
        return _Section(_printed(tokens), "", "", brackets, False)
    digits, rest = "".join(tokens[at[0] : at[-1] + 1]), tokens[at[-1] + 1 :]
    # A comma after the digits divides by 1000; a quoted point among them fakes a decimal.
    scales = "%" in tokens or "," in rest[:2] or bool(re.search(r',\.|["\\!]\.', digits))
    return _Section(_printed(tokens[: at[0]]), digits, _printed(rest), brackets, scales)


@lru_cache(maxsize=1000)
def _sections(code: str) -> list[_Section]:
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(code or "General"):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    return [_section(part) for part in parts]


def _section_for(value: float, sections: list[_Section]) -> tuple[_Section, bool]:
    """The section that prints the value, and whether it must print the sign itself."""
    if _CONDITION.search(sections[0].brackets):
        for section in sections:
            test = _CONDITION.search(section.brackets)
            if not test or _COMPARE[test[1]](value, float(test[2])):
                return section, False
    numeric = [section for section in sections[:3] if section.digits != "@"] or sections
    if value < 0 and len(numeric) > 1:
        return numeric[1], True
    return numeric[2 if value == 0 and len(numeric) > 2 else 0], False


def shown_number(value: float, code: str) -> Cell:
    """Unusable where the screen shows another number, or none. Rounding is not another number."""
    section, own_sign = _section_for(value, _sections(code))
    text = f"{value:.15g}"
    minus = bool(re.search("[-▲△]", section.before)) or section.after == "-"
    marked = minus or "(" in section.before or bool(section.brackets)  # red is negative too
    wrong_sign = not marked if own_sign else minus and not re.search(r"\w", section.before)
    if value and (not section.digits or section.scales or wrong_sign):
        percent = f"{100 * value:.12g}" if section.after == "%" and not wrong_sign else ""
        return Unusable(Text("error.cell_format", value=text, format=code), percent)
    if re.fullmatch("00+", section.digits) and value.is_integer():
        text = text.zfill(len(section.digits))
    number = StoredNumber(text)
    if section.digits:
        number.before, number.after = section.before, section.after
    return number


def shown_text(text: str, code: str) -> Cell:
    sections = _sections(code)
    if text.strip() and len(sections) > 3 and not sections[3].digits:
        return Unusable(Text("error.cell_format", value=text, format=code))
    return text
