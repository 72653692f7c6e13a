"""A figure of a book, drawn only when it is needed, and perhaps by another process."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

from markupsafe import Markup

from calc.tracing.figure import Figure
from inputs.text import Text
from reportgen.book.figures.labels import WIDTH
from reportgen.language.wording import Wording

_ADDED = "−\u00a0"  # by the axes and the lettering


class _Said(Text):
    """Words already put into a language."""

    __slots__ = ()


class _Recital(Wording):
    def plain(self, value: Any) -> Any:
        return value.values["plain"] if isinstance(value, _Said) else super().plain(value)

    def runs(self, value: Any) -> Any:
        return value.values["runs"] if isinstance(value, _Said) else super().runs(value)


def _reworded(figure: Figure, reword: Callable[[Text | str], Any]) -> Figure:
    def own(part: Any, **inner: Any) -> Any:
        held = ((field.name, getattr(part, field.name)) for field in fields(part))
        return replace(part, **{k: reword(v) for k, v in held if isinstance(v, Text | str)} | inner)

    panels = [own(panel, marks=list(map(own, panel.marks))) for panel in figure.panels]
    reworded: Figure = own(figure, panels=panels)
    return reworded


@dataclass(eq=False)
class Picture:
    figure: Figure
    prefix: str
    words: Wording
    notations: Sequence[str]  # of its chapter
    drawn: Markup | None = None

    @property
    def size(self) -> tuple[float, float]:
        """In CSS pixels."""
        return WIDTH / 25.4 * 96, self.figure.height / 25.4 * 96

    @property
    def text(self) -> str:
        """Holds every character that the drawing will, but for ASCII."""
        runs: list[Any] = [_ADDED]
        _reworded(
            self.figure, lambda text: runs.extend([self.words.plain(text), *self.words.runs(text)])
        )
        return "".join(r if isinstance(r, str) else "".join(p.text for p in r) for r in runs)

    def svg(self) -> Markup:
        if self.drawn is None:
            from reportgen.book.figures.plot import draw_figure  # matplotlib is slow to import

            self.drawn = draw_figure(self.figure, self.prefix, self.words, self.notations)
        return self.drawn

    def __reduce__(self) -> tuple[Any, ...]:
        """Without the symbols in its words, which would bring the whole calculation with them."""

        def said(text: Text | str) -> Text | str:
            if isinstance(text, str):
                return text
            return _Said(text.key, plain=self.words.plain(text), runs=self.words.runs(text))

        figure, words = _reworded(self.figure, said), _Recital(self.words.language)
        return Picture, (figure, self.prefix, words, self.notations, self.drawn)
