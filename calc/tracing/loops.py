"""Root finding whose passes run the traced formulas themselves."""

from collections.abc import Callable, Sequence

from calc.tracing.errors import CalculationStopped
from calc.tracing.expression import Symbol
from calc.tracing.items import Head, Solved, Table
from calc.tracing.scope import Scope
from calc.tracing.sources import Source
from inputs.text import Text

# A pass: the trial value first, then what the table shows of it, and the residual last.
Pass = Callable[[Scope, Symbol], Sequence[Symbol]]


def root_between(residual: Callable[[float], float], bracket: tuple[float, float]) -> float:
    from scipy.optimize import brentq  # a third of a second that most sheets never need

    return float(brentq(residual, *bracket))


def find_root(
    s: Scope,
    name: str,
    trial: tuple[str, str, str],
    one_pass: Pass,
    bracket: tuple[float, float],
    tolerance: float,
    source: Source,
    uses: Sequence[Symbol],
) -> Sequence[Symbol]:
    """The converged pass. `trial` is the unknown's label, notation and unit.

    The first pass, at the bracket's first end, is printed in full and every pass as a row.
    """
    label, notation, unit = trial
    passes: list[Sequence[Symbol]] = []
    pending = Table(Text(label), [], [])

    def residual(x: float) -> float:
        own = (s.working() if passes else s).part(f"{name}{len(passes) + 1}")
        own.page.heading(4, "book.first_pass")
        guess = own.solved(label, notation, x, unit, source, pending, uses, key="trial")
        passes.append(one_pass(own, guess))
        value = passes[-1][-1].value
        return 0.0 if abs(value) <= tolerance else value  # an exact zero ends the search

    try:
        root_between(residual, bracket)
    except (ValueError, RuntimeError):
        raise CalculationStopped(s.prefix + name, Text("stop.not_converged")) from None
    last = next((row for row in passes if abs(row[-1].value) <= tolerance), None)
    if last is None:
        raise CalculationStopped(s.prefix + name, Text("stop.not_converged"))
    rows = passes[: passes.index(last) + 1]
    caption = Text("book.passes_for", what=Text(label))
    table = s.iteration(name, caption, [Head.of(symbol) for symbol in last], rows, tolerance)
    for row in passes:
        assert isinstance(row[0].derivation, Solved)
        row[0].derivation.table = table
    return last
