"""Lines of boxes, flattened into marks for SVG or for the PDF."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from html import escape

from markupsafe import Markup

from calc.tracing.expression import Symbol
from reportgen.book.fonts import TEXT
from reportgen.book.maths.boxes import SIZE, Box, Glyphs, Stroke

STROKE_WIDTH = 0.7


@lru_cache(4096)
def _text_tail(glyphs: Glyphs) -> str:
    size = "" if glyphs.size == SIZE else f' font-size="{glyphs.size:.1f}"'
    style = ' font-style="italic"' if glyphs.italic else ""
    style += f' font-family="{TEXT}"' if glyphs.words else ""
    return f"{size}{style}>{escape(glyphs.text)}"


@lru_cache(4096)
def _link_head(anchor: str, tip: str) -> str:
    return f'<a href="#{anchor}"><title>{escape(tip)}</title>'


@dataclass(slots=True)
class Spot:
    """Where a symbol stands in an equation, and where it leads."""

    symbol: Symbol | None
    x: float
    y: float
    width: float
    height: float
    anchor: str = ""
    tip: str = ""

    def svg(self) -> str:
        return (
            f'{_link_head(self.anchor, self.tip)}<rect x="{round(self.x)}"'
            f' y="{round(self.y)}" width="{round(self.width)}" height="{round(self.height)}"/></a>'
        )


@dataclass
class Drawing:
    spoken: str
    width: float = 0
    height: float = 0
    texts: list[tuple[float, float, Glyphs]] = field(default_factory=list)
    strokes: list[Stroke] = field(default_factory=list)
    spots: list[Spot] = field(default_factory=list)
    words: dict[int, int] = field(
        default_factory=dict
    )  # runs of `texts`: each one's start and stop

    @classmethod
    def of(cls, lines: list[Box], spoken: str) -> "Drawing":
        drawing, y = cls(spoken), 1.0
        for line in lines:
            drawing._place(line, 0.5, y + line.ascent)
            y += line.ascent + line.descent + 4
        drawing.width = round(max(line.width for line in lines) + 3, 1)
        drawing.height = round(y - 3, 1)
        return drawing

    def _place(self, box: Box, x: float, y: float) -> None:
        if box.symbol:
            height = box.ascent + box.descent
            self.spots.append(Spot(box.symbol, x, y - box.ascent, box.width, height))
        start = len(self.texts)
        for dx, dy, inner in box.contents:
            if type(inner) is Glyphs:
                if not inner.text.isspace():
                    self.texts.append((x + dx, y + dy, inner))
            elif type(inner) is Box:
                self._place(inner, x + dx, y + dy)
            elif type(inner) is Stroke:
                points = tuple([(x + dx + u, y + dy + v) for u, v in inner.points])
                self.strokes.append(Stroke(points, inner.curved))
        if box.is_word and len(self.texts) > start + 1:
            self.words[start] = len(self.texts)

    def _text_tags(self) -> Iterator[str]:
        """A browser's search does not cross from one `text` to the next."""
        pieces = [f' x="{x:.1f}" y="{y:.1f}"{_text_tail(text)}' for x, y, text in self.texts]
        at = 0
        while at < len(pieces):
            if stop := self.words.get(at):
                yield f"<text><tspan{'</tspan><tspan'.join(pieces[at:stop])}</tspan></text>"
            else:
                yield f"<text{pieces[at]}</text>"
            at = stop or at + 1

    def svg(self) -> Markup:
        width, height = self.width, self.height
        tags = [
            f'<svg width="{width}" height="{height}" viewBox="0 0 {width} {height}"'
            f' font-family="Book Math" font-size="{SIZE:g}" role="group"'
            f' aria-label="{escape(self.spoken)}">'
        ]
        tags += self._text_tags()
        path = ""
        for stroke in self.strokes:
            first, *rest = (f"{x:.1f} {y:.1f}" for x, y in stroke.points)
            path += f"M{first}{'C' if stroke.curved else 'L'}{' '.join(rest)}"
        if path:
            tags.append(
                f'<path d="{path}" fill="none" stroke="#000" stroke-width="{STROKE_WIDTH}"/>'
            )
        return Markup("".join([*tags, *(spot.svg() for spot in self.spots), "</svg>"]))
