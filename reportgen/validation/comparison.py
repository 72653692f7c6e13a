"""A published value, ours, and how far apart they may be."""

from dataclasses import dataclass, replace
from typing import Literal

from calc.tracing.digits import last_place
from calc.tracing.expression import Symbol
from calc.tracing.items import Head
from inputs.text import Text
from reportgen.results.results import Results, find_symbol

Standing = Literal["confirmed", "fitted", "known"]


@dataclass(frozen=True)
class Row:
    """`band` bounds ours minus published. For a known difference it does not contain zero."""

    name: str
    published: str
    ours: float
    unit: str
    band: tuple[float, float]
    remark: Text | None = None
    meaning: Text | None = None  # printed for a name that is only a key

    @property
    def difference(self) -> float:
        return self.ours - float(self.published)

    @property
    def percent(self) -> float:
        return 100 * self.difference / abs(float(self.published))

    @property
    def holds(self) -> bool:
        return self.band[0] <= self.difference <= self.band[1]


@dataclass(frozen=True)
class Group:
    standing: Standing
    title: Text
    note: Text
    rows: list[Row]


def within(
    name: str,
    published: str,
    ours: float,
    unit: str,
    *,
    percent: float = 0,
    amount: float | None = None,
) -> Row:
    """Within `percent`, or `amount`; which is one unit of the last printed digit unless given."""
    least = last_place(published) if amount is None else amount
    room = max(abs(float(published)) * percent / 100, least)
    return Row(name, published, ours, unit, (-room, room))


def found(results: Results, key: str, name: str, published: str, **room: float) -> Row:
    symbol = find_symbol(results, key)
    return within(name, published, symbol.value, symbol.unit, **room)


def labelled(key: str, published: str, symbol: Symbol, suffix: str = "") -> Row:
    """Printed under the symbol's own label and notation."""
    notation = Head(notation=symbol.notation + suffix)
    meaning = Text("validation.meaning", label=symbol.label, symbol=notation)
    return replace(within(key, published, symbol.value, symbol.unit), meaning=meaning)


def apart(
    name: str, published: str, ours: float, unit: str, percent: tuple[float, float], why: Text
) -> Row:
    size = abs(float(published)) / 100
    return Row(name, published, ours, unit, (percent[0] * size, percent[1] * size), why)
