"""Published tables, read with the interpolation shown."""

from bisect import bisect_left
from dataclasses import dataclass

from calc.tracing.expression import Constant, Symbol
from calc.tracing.items import Comparison, Head, Number
from calc.tracing.scope import Scope
from calc.tracing.sources import Source
from inputs.text import Text


@dataclass(frozen=True)
class Lookup:
    """Linear between its points. Beyond its ends it never gives more than the end value."""

    label: str
    notation: str
    unit: str
    argument_unit: str
    points: dict[float, float]
    source: Source
    falls_below: bool = False  # the first slope goes on below the first point

    def show(self, s: Scope, argument: Symbol) -> None:
        heads = [Head("", argument.notation, self.argument_unit)]
        heads += [Head(Number(x, as_typed=True).text) for x in self.points]
        name = Text("book.notation_unit", notation=Head("", self.notation, self.unit))
        row = [Number(y, as_typed=True) for y in self.points.values()]
        s.page.table(Text(self.label), [[name, *row]], heads=heads)

    def read(self, s: Scope, argument: Symbol) -> Symbol:
        xs = [Constant(x, self.argument_unit) for x in self.points]
        ys = [Constant(y, self.unit) for y in self.points.values()]
        i = bisect_left(xs, True, key=lambda x: bool(Comparison(argument, "<=", x)))
        below = self.falls_below and Comparison(argument, "<", xs[0])
        if i in (0, len(xs)) and not below:
            end = 0 if i == 0 else -1
            when = [Comparison(argument, "<=", xs[end])]
            return s.step(self.label, self.notation, ys[end], self.unit, self.source, when=when)
        i = max(i, 1)
        lower, upper = xs[i - 1], xs[i]
        between = [Comparison(argument, ">", lower), Comparison(argument, "<=", upper)]
        when = [below] if below else between
        beyond = argument.number(self.argument_unit) - lower.value
        share = beyond / (Constant(upper.value) - lower.value)
        flat = ys[i].value == ys[i - 1].value
        formula = ys[i] if flat else ys[i - 1] + (ys[i] - ys[i - 1]) * share
        return s.step(self.label, self.notation, formula, self.unit, self.source, when=when)
