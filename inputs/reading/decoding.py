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
        # EUC-JP often passes for cp932, as a run of half-width kana.
        if text is None or (encoding == "cp932" and _reads_as(data, "euc_jp") is not None):
            continue
        text = re.sub(r"\r\r?\n|\r", "\n", text).lstrip("\ufeff").removesuffix("\x1a")
        if control := _CONTROL.search(text):
            line = text.count("\n", 0, control.start()) + 1
            code = f"U+{ord(control[0]):04X}"
            raise BadInput.at(Origin(name, line), Text("error.control", code=code))
        return text
    raise BadInput.at(Origin(name, _first_bad_line(data)), Text("error.encoding"))
