"""Load cases, by the names that offices and frame programs give them."""

import re
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Literal

from inputs.reading import scalars

Action = Literal["L", "S", "W", "E", "max", "min"]  # max and min end a short-term range

# A name is read word by word, and the first pattern that fits takes the word.
_WORDS = {
    "": r"軸方向力|軸力|反力|荷重|鉛直|支点|柱|方向|加力|力|ケース|時|axial|force|load|case|term",
    "short": r"短期|short|ns(?!eismic)",
    "variation": r"変動分?|付加|増分|variation",
    "L": r"長期|常時|long|g\+p|dl\+ll|d\+l|n?l",
    "max": r"最大値?|max(?:imum)?",
    "min": r"最小値?|min(?:imum)?",
    "E": r"地震|seismic|earthquake|n?eq?|k",
    "S": r"積雪|雪|snow|s",
    "W": r"暴風|風圧?|wind|n?w",
    "x": "x",
    "y": "y",
    "±": r"±|\+/?-|正負",
    "+": r"\+|正",
    "-": "-|負",
}
_WORD = re.compile("|".join(f"({pattern})" for pattern in _WORDS.values()))
_JOINING_HYPHEN = re.compile(r"(?<=long|hort|term|smic|wind)-(?=[a-z])")
_PUNCTUATION = re.compile(r"[\s_.:・()\[\]【】]")
_ACTIONS: tuple[Action, ...] = ("max", "min", "S", "W", "E")


@dataclass(frozen=True)
class LoadCase:
    action: Action
    axis: Literal["x", "y"] | None = None
    sign: str = ""  # of the lateral load. With none, it acts both ways
    combined: bool = False  # whether its force holds the long-term one

    @property
    def is_range(self) -> bool:
        return self.action in ("max", "min")

    @property
    def seismic(self) -> bool:
        return self.action == "E" or self.is_range

    @cached_property
    def opposite(self) -> "LoadCase":
        if self.is_range:
            return replace(self, action="min" if self.action == "max" else "max")
        return replace(self, sign={"+": "-", "-": "+"}.get(self.sign, ""))

    @cached_property
    def signed(self) -> "LoadCase":
        """In its positive sense, if it acts both ways."""
        return replace(self, sign=self.sign or "+")

    @cached_property
    def name(self) -> str:
        """With the long-term force, as checks name it: L+S, L-Ex."""
        if self.is_range or self.action == "L":
            return self.action
        return f"L{self.sign or '+'}{self.action}{self.axis or ''}"

    @cached_property
    def names(self) -> frozenset[str]:
        """Of every combination that it gives."""
        if self.sign or self.action not in ("W", "E"):
            return frozenset([self.name])
        return frozenset(replace(self, sign=sign).name for sign in "+-")

    @property
    def symbol(self) -> str:
        """As it was given: L-Ex, or EX- alone."""
        if self.combined:
            return self.name
        return f"{self.action}{(self.axis or '').upper()}{self.sign}"

    @property
    def key(self) -> str:
        """A spelling that `case_named` reads back."""
        if self.is_range:
            return f"short_{self.action}"
        return "wind" if self.symbol == "W" else self.symbol


def _words(text: str) -> list[str] | None:
    tags, at = [], 0
    while word := _WORD.match(text, at):
        tags.append(list(_WORDS)[(word.lastindex or 1) - 1])
        at = word.end()
    return list(filter(None, tags)) if at == len(text) else None


def _sign(words: list[str], added: bool) -> str | None:
    signs = [word for word in words if word in ("+", "-", "±")]
    if added and len(signs) == 2 and signs[0] == "+":  # L+EX-
        signs = signs[1:]
    return None if signs[1:] else "".join(signs).strip("±")


def _bare(typed: str) -> str:
    text = _JOINING_HYPHEN.sub("", scalars.plain(typed).lower())
    return _PUNCTUATION.sub("", text.replace("ケース", "").replace("ー", "-"))


def is_of_case_words(typed: str) -> bool:
    return _words(_bare(typed)) is not None


@lru_cache(maxsize=1000)
def case_named(typed: str) -> LoadCase | None:
    text = _bare(typed)
    words = _words(text)
    if not words or text == "w" or {"x", "y"} <= {*words}:  # W alone may be a weight
        return None
    if {*words} == {"L"}:
        return LoadCase("L")
    added, actions = "L" in words, [action for action in _ACTIONS if action in words]
    axis: Literal["x", "y"] | None = "x" if "x" in words else "y" if "y" in words else None
    sign = _sign(words, added)
    combined = added or ("short" in words and "variation" not in words)
    if sign is None or (added and ("variation" in words or not {"+", "-"} & {*words})):
        return None
    if actions[:1] in (["max"], ["min"]):
        whole = actions[1:] == ["E"] or (not actions[1:] and combined)
        plain = not (added or axis or sign or "variation" in words)
        return LoadCase(actions[0], combined=True) if whole and plain else None
    if actions == ["S"]:
        return None if axis or sign == "-" else LoadCase("S", combined=combined)
    if not actions and axis and ("variation" in words or (combined and sign)):
        actions = ["E"]
    if len(actions) != 1 or (combined and not sign):
        return None
    return LoadCase(actions[0], axis, sign, combined)


def without_both_signs(typed: object) -> object:
    """±700 as 700, for a force that acts both ways."""
    return re.sub(r"^\s*(?:[±∓]|[+＋]/?[-－−])", "", typed) if isinstance(typed, str) else typed
