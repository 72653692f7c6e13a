"""Turns a `Text` into Japanese or English, as plain text or as HTML.

A wording entry is `key = [Japanese, English]`. In it `$σ_ce$` is a symbol, `{name}` a value with
its unit and `{name:n}` the number alone. Values are put in last, so a user's text is never read.
"""

import re
import tomllib
from collections.abc import Callable
from functools import cache
from importlib.resources import files
from typing import Any

from markupsafe import Markup, escape

from calc.tracing import digits
from calc.tracing.expression import Symbol
from calc.tracing.items import Head
from calc.tracing.sources import Source
from inputs.project import Language
from inputs.text import Text, Verbatim
from reportgen.language import notation

LANGUAGES: tuple[Language, Language] = ("ja", "en")
_PART = re.compile(r"\$([^$]+)\$|\{(\w+)(:n)?\}|([^${]+|.)", re.DOTALL)

# Wraps a symbol's printed value in a link to its definition.
Link = Callable[[Symbol, Markup], Markup]


@cache
def entries() -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for file in files("templates").joinpath("wording").iterdir():
        for topic, table in tomllib.loads(file.read_text(encoding="utf-8")).items():
            found |= {f"{topic}.{name}": pair for name, pair in table.items()}
    return found


def source_names() -> list[str]:
    """What a project file calls each source. Users' files hold these names, so they stay."""
    found = (re.fullmatch(r"source\.(\w+)_standing", key) for key in entries())
    return sorted(match[1] for match in found if match)


@cache
def _fixed_html(language: Language, key: str) -> Markup:
    return Wording(language)._html(Text(key), None)


class Wording:
    def __init__(self, language: Language) -> None:
        self.language = language
        self._column = LANGUAGES.index(language)

    def __call__(self, key: str, /, **values: Any) -> str:
        return self.plain(Text(key, **values))

    def plain(self, value: Any) -> str:
        return "".join(
            part if isinstance(part, str) else notation.as_plain(part[0])
            for part in self._parts(value)
        )

    def runs(self, value: Any) -> list[str | notation.Pieces]:
        """Plain text, with each symbol apart."""
        runs: list[str | notation.Pieces] = []
        for part in self._parts(value):
            if not isinstance(part, str) and part[1] == "symbol":
                runs.append(part[0])
                continue
            text = part if isinstance(part, str) else notation.as_plain(part[0])
            if runs and isinstance(last := runs[-1], str):
                runs[-1] = last + text
            else:
                runs.append(text)
        return runs

    def html(self, value: Any, link: Link | None = None) -> Markup:
        if isinstance(value, Text) and not value.values:
            return _fixed_html(self.language, value.key)
        return self._html(value, link)

    def _html(self, value: Any, link: Link | None) -> Markup:
        html = Markup()
        for part in self._parts(value):
            if isinstance(part, str):
                html += escape(part)
            elif part[1] == "symbol":
                html += Markup('<span class="m">{}</span>').format(notation.as_html(part[0]))
            else:
                printed = notation.as_html(part[0])
                html += link(part[1], printed) if link and isinstance(part[1], Symbol) else printed
        return html

    def source(self, source: Source) -> str:
        return f"{self(source.work)} {self.plain(source.place)}".strip()

    def _parts(self, value: Any, with_unit: bool = True) -> list[str | tuple[notation.Pieces, Any]]:
        if isinstance(value, Verbatim):
            return [value.values["words"]]
        if isinstance(value, Text):
            parts: list[str | tuple[notation.Pieces, Any]] = []
            for symbol, name, bare, words in _PART.findall(entries()[value.key][self._column]):
                if name == "unit" and not value.key.startswith("error."):
                    parts.append((notation.unit(value.values[name]), None))
                elif name:
                    parts += self._parts(value.values[name], not bare)
                else:
                    parts.append((notation.symbol(symbol), "symbol") if symbol else words)
            return parts
        if isinstance(value, Symbol):
            return [(notation.quantity(digits.shown(value), value.unit * with_unit), value)]
        if isinstance(value, float):
            return [(notation.number(digits.brief(value)), None)]
        if isinstance(value, Head):
            unit = [" (", (notation.unit(value.unit), None), ")"] if value.unit else []
            return [(notation.symbol(value.notation), "symbol"), *unit]  # type: ignore[list-item]
        if isinstance(value, list):
            comma = self("book.comma")
            return [part for item in value for part in (comma, *self._parts(item))][1:]
        return [] if value is None else [str(value)]
