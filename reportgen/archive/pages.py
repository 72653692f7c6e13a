"""Compares the visible pages of a PDF with what they should show."""

import re
from collections.abc import Iterator, Mapping
from itertools import accumulate

import numpy as np
import pypdfium2

from inputs.text import Text
from reportgen.language import notation

_EQUATION = re.compile(r"\](\(A?\d+\.\d+\))")  # its number follows its source's closing bracket
_CONTEXT = 14


def page_texts(data: bytes) -> list[str]:
    """Without white space, which depends on who extracts the text."""
    with pypdfium2.PdfDocument(data) as document:
        return [re.sub(r"\s", "", page.get_textpage().get_text_range()) for page in document]


def _looks_alike(found: pypdfium2.PdfPage, fresh: pypdfium2.PdfPage) -> bool:
    if not np.allclose(found.get_size(), fresh.get_size(), atol=0.1):
        return False
    one, other = (page.render(grayscale=True).to_numpy().astype(int) for page in (found, fresh))
    return one.shape == other.shape and int((np.abs(one - other) > 96).sum()) < 3


def _first_difference(one: str, other: str) -> int:
    pairs = enumerate(zip(one, other, strict=False))
    return next((at for at, (a, b) in pairs if a != b), min(len(one), len(other)))


def differences(found: bytes, fresh: bytes) -> Iterator[Text]:
    """The first difference on each page: in its text, or failing that in its picture."""
    texts, expected = page_texts(found), page_texts(fresh)
    if len(texts) != len(expected):
        yield Text("verify.page_count", found=len(texts), expected=len(expected))
    with pypdfium2.PdfDocument(found) as one, pypdfium2.PdfDocument(fresh) as other:
        for index, (text, right) in enumerate(zip(texts, expected, strict=False)):
            if text != right:
                at = _first_difference(text, right)
                near = slice(max(at - _CONTEXT, 0), at + _CONTEXT)
                numbers = _EQUATION.findall(right[: at + 1])
                where = Text("verify.near", number=numbers[-1]) if numbers else ""
                yield Text(
                    "verify.page_text",
                    page=index + 1,
                    where=where,
                    found=text[near],
                    expected=right[near],
                )
            elif not _looks_alike(one[index], other[index]):
                yield Text("verify.page_picture", page=index + 1)


def missing_results(found: bytes, printed: Mapping[str, str]) -> Iterator[Text]:
    """For a book that cannot be drawn again: each equation, by its number, must show its result."""
    texts = page_texts(found)
    whole, ends = "".join(texts), list(accumulate(map(len, texts)))
    marks = list(_EQUATION.finditer(whole))
    stops = [mark.start() for mark in marks[1:]] + [len(whole)]
    spans = {mark[1]: (mark.end(), stop) for mark, stop in zip(marks, stops, strict=False)}
    for number, result in printed.items():
        start, stop = spans.get(number, (0, 0))
        shown = "".join(piece.text for piece in notation.number(result))
        if f"={shown}" not in whole[start:stop]:
            page = next((i for i, end in enumerate(ends, 1) if start < end), 0) if stop else "?"
            yield Text("verify.result_not_shown", page=page, number=number, result=result)
