"""The 回答書: each of the checker's comments, its answer, and where the book shows it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from markupsafe import Markup

from inputs.fields.validation import suggestion
from inputs.office.comments import Comment, numbers_of
from inputs.problems import BadInput, Problem
from inputs.reading import scalars
from inputs.text import Text
from reportgen.book.blocks import Block
from reportgen.book.chapter import Chapter
from reportgen.book.fonts import SANS
from reportgen.book.places import Places, Spot
from reportgen.language.wording import Wording

_NARROW_EMS = 300  # a longer text takes the page's width, as its column could outgrow a page
_KEY = re.compile(r"\S+\.[A-Za-z]\w*", re.ASCII)


@dataclass(frozen=True)
class Replies:
    rows: list[Block]
    warnings: list[str]


def replies_to(
    comments: tuple[Comment, ...], chapters: Sequence[Chapter], words: Wording
) -> Replies:
    """Raises BadInput for an unknown key. An unknown title is only warned of, since a later
    release may reword a heading, and must still open the file."""
    places, rows, warnings, problems = Places(chapters, words), [], [], []
    for number, comment in zip(numbers_of(comments), comments, strict=True):
        spots: list[Spot] = []
        for typed in filter(None, map(scalars.plain, comment.at)):
            if not (found := places.find(typed)):
                origin, hint = comment.origin("at"), suggestion(typed, places.names())
                if _KEY.fullmatch(typed):
                    problems.append(Problem(origin, Text("error.no_place", key=typed, hint=hint)))
                fault = words("reply.no_title", title=typed, hint=hint)
                warnings.append(f"{origin.place}: {origin.field}: {fault}")
            spots += found or [Spot("", Markup.escape(typed))]
        lengthy = max(map(SANS.width, (comment.comment, comment.answer))) > _NARROW_EMS
        spots = list(dict.fromkeys(spots))
        rows.append({"number": number, "comment": comment, "spots": spots, "lengthy": lengthy})
    if problems:
        raise BadInput(problems)
    return Replies(rows, warnings)
