"""What a result was derived from."""

from collections.abc import Iterable

from calc.tracing.expression import Symbol
from calc.tracing.scope import Scope, SheetDoubt


def lineage(results: Iterable[Symbol]) -> set[Symbol]:
    """The results, with every value that any of them rests on."""
    found, waiting = set[Symbol](), list(results)
    while waiting:
        if (symbol := waiting.pop()) not in found:
            found.add(symbol)
            waiting += symbol.derivation.uses if symbol.derivation else ()
            waiting += [symbol.drawn_from] if symbol.drawn_from else []
    return found


def doubt_set_aside(s: Scope, applying: Iterable[Symbol], used: set[Symbol]) -> None:
    """Raises a doubt for each typed value that applies to a member and reached no result."""
    for symbol in applying:
        if symbol not in used:
            assert symbol.origin is not None
            member, field = s.owner, symbol.origin.field
            sizes = {"what": symbol.label, "value": symbol}
            s.doubt(SheetDoubt.SET_ASIDE, symbol.key, member=member, field=field, **sizes)
