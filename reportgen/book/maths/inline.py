"""A formula as a line of HTML. It costs a tenth of a drawing, and a book may hold thousands."""

import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from html import escape

from calc.tracing.expression import Expr, Symbol, symbols_in
from calc.tracing.printing import substituted_text
from reportgen.language import notation

_NUMBER = r"\d+(?:\.\d+)?"
_SPELLING = (
    (rf" \*\* ({_NUMBER}|\{{\d+\}})(?![\d.e])", r"<sup>\1</sup>"),
    (r" \*\* ", "^"),
    (r"(?<![\d.])1e\+?(-?)0*(\d+)", r"10<sup>\1\2</sup>"),
    (rf"({_NUMBER})e\+?(-?)0*(\d+)", r"(\1×10<sup>\2\3</sup>)"),
    (r"radians\(([^() ]+)\)", r"\1°"),
    (r"abs\(([^()]+)\)", r"|\1|"),
    (r"\ba(cos|sin|tan)\(", r"\1<sup>-1</sup>("),
    (r"\blog\(", "ln("),
    (r"sqrt", "√"),
    (r"\bpi\b", "π"),
    (r"\*", "×"),
    (r"-", "−"),
)
_COMPOUND = re.compile("[/·]")


@lru_cache(4096)
def _spelled(python: str) -> str:
    for pattern, replacement in _SPELLING:
        python = re.sub(pattern, replacement, python)
    return python


def _filled(expr: Expr, html_of: Callable[[Symbol], str]) -> str:
    symbols = symbols_in(expr)
    blanks = {symbol: f"{{{count}}}" for count, symbol in enumerate(symbols)}
    return _spelled(substituted_text(expr, blanks)).format(*map(html_of, symbols))


@lru_cache(4096)
def name_html(name: str) -> str:
    return str(notation.as_html(notation.symbol(name)))


@lru_cache(4096)
def number_html(text: str, unit: str = "") -> str:
    if not unit and "e" not in text:
        return escape(text.replace("-", "−"))
    return str(notation.as_html(notation.quantity(text, unit)))


def in_symbols(formula: Expr, link: Callable[[Symbol, str], str]) -> str:
    def named(symbol: Symbol) -> str:
        html = link(symbol, name_html(symbol.notation) or "□")
        return f"({html})" if _COMPOUND.search(symbol.notation) else html

    return _filled(formula, named)


def in_numbers(arithmetic: Expr, texts: Mapping[Symbol, str]) -> str:
    def number(symbol: Symbol) -> str:
        text = texts[symbol]
        return f"({number_html(text)})" if text[0] == "-" or "e" in text else text

    return _filled(arithmetic, number)
