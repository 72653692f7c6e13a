"""What the words around a schedule say about its numbers."""

import re
from collections.abc import Iterable

from inputs.reading import scalars

_UNIT_WORDS = {
    **dict.fromkeys(
        ("トン", "重量トン", "tonne", "tonnes", "tons", "ton", "tonf", "tf", "t"), "tf"
    ),
    **dict.fromkeys(("キロニュートン", "kn"), "kN"),
    **dict.fromkeys(("ニュートン", "newtons"), "N"),
    **{unit: unit for unit in ("m", "mm", "cm", "kg", "kgf")},
}
_ALONE = r"(?<![A-Za-z0-9/ァ-ヶー])(?:{})(?![A-Za-z0-9ァ-ヶー]|/[cm]|[・·*]c?m|\s*=)"
# N and t are also symbols and names, so they count only where a unit is expected.
_LETTER = (
    r"(?:(?<=[(\[【〔])|単位\W*[はを]?\s*|(?i:units?|in)\W+|[はも:]\s*){0}(?![A-Za-z0-9/値棟=])"
)
_FORCE = _ALONE.format(r"(?i:tf|ton(?:f|s|nes?)?|kgf?|kips?|newtons)|MN|トン|ニュートン")
_SCALE = r"[×x*]\s*10+(?![\d.]|\s*c?m)|(?:単位\W*|[(\[])10+\s*kN|10+\s*kN\s*単位|[千百]\s*kN"
_OTHER_UNITS = {
    "kN": re.compile(
        rf"{_FORCE}|{_LETTER.format('[Nt]')}|(?<![A-Za-z\d])[Nt]\s*(?:単位|表示|表記)"
        rf"|(?<![A-Za-z\d])(?:{_SCALE})"
    ),
    "m": re.compile(r"(?<!\d )" + _ALONE.format("mm|cm|ミリ(?:メートル)?")),
}
_PER_PILE = re.compile(
    r"(?i)(?:(?<![\d柱])(?<!柱 )[1一]\s*[本杭]|杭|(?<![\d一\s])本)\s*(?:当た?り|あたり|毎|ごと|分)"
    r"(?!の?(?:長期|短期)?(?:許容|支持力))"
    r"|杭\s*[1一]\s*本(?:の|に作用する)(?:軸力|反力|荷重|値)|[Nft]\s*/\s*(?:本|pile)|単杭の?(?:軸力|反力)"
    r"|本数で(?:割|除)|\b(?:per[- ](?:single )?|(?:on|for) (?:each|one|a single) )pile\b(?! cap)"
)
_TENSION_POSITIVE = re.compile(
    r"(?i)引[張抜]りき?.?正|引[張抜][りき]?力?側?\s*[をがは:(]?\s*(?:正|\+|プラス)"
    r"|圧縮力?側?\s*[をがは:(]?\s*(?:負(?!担)|-(?!\w)|マイナス)"
    r"|tension\W+(?:is )?positive|compression\W+(?:is )?negative"
)
_VARIATION = re.compile(r"(?i)変動|付加軸力|増分|増減|variation")
_CORRECTION = re.compile(
    r"(?i)(?:\d\s*倍|加算|割り?増|上乗せ)(?!.{0,4}(?:済|した|込み|を?含む|不要|しない|なし))"
    r"|乗じ(?!た)|加え(?!た)|別途.{0,8}(?:考慮|見込|計上)|未(?:加算|考慮|計上|算入)"
    r"|(?:荷重|重量|自重|軸力|反力|kN|tf).{0,6}(?:別途|含ま(?:ず|ない)|を除く|を?追加(?!済))"
    r"|^\+\s*\d[\d,.]*\s*(?:kN|tf?)|\b(?:add|multiply|to be added|not included|excludes?)\b"
)
_CANCELLED = re.compile(
    r"(?i)削除|中止|欠番|廃止|取り?(?:止め|やめ|消)|撤去|不採用|^(?:不要|無効)$"
    r"|\b(?:deleted?|cancell?ed|removed|void|omit(?:ted)?|not used)\b"
)
_OPENS_A_NOTE = re.compile(r"(?i)[※*(\[【・]|注|備考|凡例|単位|以上$|(?:notes?|units?|remarks?)\b")
_SENTENCE = 15  # characters: longer than a column's mark


def unit_named(word: str) -> str:
    """A unit in capitals or in words, as the unit reader spells it."""
    return _UNIT_WORDS.get(word.lower(), word)


def _first(pattern: re.Pattern[str], texts: Iterable[str]) -> str:
    return next((text for text in texts if pattern.search(scalars.plain(text))), "")


def naming_other_unit(texts: Iterable[str], unit: str) -> str:
    """The words that name a unit or a multiplier other than `unit`, which is kN or m."""
    found = (_OTHER_UNITS[unit].search(scalars.plain(text)) for text in texts)
    return next((re.sub(r"^(?:単位|[はも:])\W*", "", match[0]) for match in found if match), "")


def saying_per_pile(texts: Iterable[str]) -> str:
    return _first(_PER_PILE, texts)


def saying_tension_positive(texts: Iterable[str]) -> str:
    return _first(_TENSION_POSITIVE, texts)


def saying_variation(texts: Iterable[str]) -> str:
    return _first(_VARIATION, texts)


def saying_to_correct(texts: Iterable[str]) -> str:
    return _first(_CORRECTION, texts)


def saying_cancelled(texts: Iterable[str]) -> str:
    return _first(_CANCELLED, texts)


def changing_a_force(footnotes: Iterable[str], marks: set[str]) -> str:
    """A note that names a column, or tells the reader to add or multiply."""
    for note in footnotes:
        plain = scalars.plain(note)
        named = marks.intersection(re.findall(r"[\d-]*[A-Za-z][A-Za-z\d-]*", plain))
        if named or _CORRECTION.search(plain):
            return note
    return ""


def is_footnote(texts: list[str]) -> bool:
    """Whether the filled cells of a row are a note, and not a column that lacks its forces."""
    if any(re.fullmatch(r"[-+▲△]?[\d.,]+\s*[A-Za-z]{0,3}", scalars.plain(x)) for x in texts):
        return False
    plain = [scalars.plain(text) for text in texts]
    if _OPENS_A_NOTE.match(plain[0]):
        return True
    telling = naming_other_unit(plain, "kN") or saying_per_pile(plain) or "kN" in plain[0]
    return len(plain) == 1 and bool(telling or len(plain[0]) > _SENTENCE)
