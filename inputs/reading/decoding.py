"""Bytes to text, for every file that is read."""

import codecs
import re

from inputs.problems import BadInput, Origin
from inputs.text import Text

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]")
# Half-width kana as words are spelt: a small kana or a sound mark follows a kana that can take it.
_SYLLABLE = "(?:[ｳｶ-ﾄﾊ-ﾎ]ﾞ|[ﾊ-ﾎ]ﾟ|[ｦｱ-ﾝ])[ｧ-ｮ]?ｰ?ｯ?"
_WORD = f"{_SYLLABLE}(?:･?{_SYLLABLE})*+"
_SPELT = re.compile(f"{_WORD}|｢(?:{_WORD}|[ -~])*+｣|(?:(?<=[ｦ-ﾟ!-~])[､｡ｰ]|･)(?![ｦ-ﾟ])")
_KANA = re.compile("[｡-ﾟ]")
_FIRST_RARE_KANJI = b"\xe0"  # in cp932
# What pairs of half-width kana pass for in UTF-8: rare Latin letters, and some other scripts.
_STRAY_LETTERS = re.compile(r"(?:[\0-\x7f]|(?<![a-z])[\u0100-\u02af\u0500-\u07ff](?![a-z]))*+")


def _encodings(data: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return [encoding]
    start = data[:2000]
    if b"\0" in start:
        return ["utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"]
    if re.match(rb"\s*<\?xml[^>]*encoding=.euc-jp", start, re.IGNORECASE):
        return ["utf-8", "euc_jp"]
    return ["utf-8", "cp932"]


def _reads_as(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None


def _is_japanese(text: str) -> bool:
    """EUC-JP often passes for cp932, as kana that spell nothing, mixed with rare kanji."""
    rest = _SPELT.sub("", text)
    return not _KANA.search(rest) and all(
        letter.encode("cp932") < _FIRST_RARE_KANJI for letter in set(rest)
    )


def _is_misread(data: bytes, encoding: str, text: str) -> bool:
    if encoding == "cp932":
        return _reads_as(data, "euc_jp") is not None and not _is_japanese(text)
    if encoding == "utf-8" and not text.isascii() and _STRAY_LETTERS.fullmatch(text):
        kana = _reads_as(data, "cp932") if "cp932" in _encodings(data) else None
        return kana is not None and _SPELT.sub("", kana).isascii()
    return False


def _first_bad_line(data: bytes) -> int | None:
    """In whichever encoding reads furthest."""
    ends = []
    for encoding in _encodings(data):
        try:
            data.decode(encoding)
        except UnicodeDecodeError as error:
            ends.append(error.start)
    return data.count(b"\n", 0, max(ends)) + 1 if ends else None


def decode(data: bytes, name: str) -> str:
    """The file's text, with every line end made a line feed."""
    for encoding in _encodings(data):
        text = _reads_as(data, encoding)
        if text is None or _is_misread(data, encoding, text):
            continue
        text = re.sub(r"\r\r?\n|\r", "\n", text).lstrip("\ufeff").removesuffix("\x1a")
        if control := _CONTROL.search(text):
            line = text.count("\n", 0, control.start()) + 1
            code = f"U+{ord(control[0]):04X}"
            raise BadInput.at(Origin(name, line), Text("error.control", code=code))
        return text
    raise BadInput.at(Origin(name, _first_bad_line(data)), Text("error.encoding"))
