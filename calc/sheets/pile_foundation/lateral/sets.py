"""A pile type's piles, in sets that have one group factor: it belongs to a column's own cap."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from calc.foundation.columns.cases import ColumnLoad
from calc.ground.subgrade import group_factor
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.expression import Symbol
from calc.tracing.items import Group, Head, Table
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from calc.tracing.tables import Entry, table_of
from inputs.loads.doubts import listed
from inputs.text import Text

Cluster = tuple[Symbol, Symbol]  # so many piles in one cap, at such a spacing


@dataclass(frozen=True, eq=False, kw_only=True)
class PileSet(PileType):
    """The set with the least ξ has the type's own keys, and each other a `tag` before them."""

    name: str
    tag: str
    count: Symbol
    columns: frozenset[str]
    xi: Symbol | None
    working: Group


def _clusters(s: Scope, pile: PileType) -> Iterator[tuple[ColumnLoad | None, list[Cluster]]]:
    """A typed `per_cap` binds every column."""
    spec, caps = pile.spec, {cap.mark: cap for cap in pile.caps}
    typed = s.given("piles.per_cap", "n_G", spec) if spec.per_cap and spec.spacing else None
    spacing = s.given("piles.spacing", "R_G", spec) if spec.spacing else None
    loads: Sequence[ColumnLoad | None] = pile.loads.columns
    for load in loads or [None]:
        cap = caps.get(load.column.cap or "") if load else None
        own = [(cap.count, cap.spacing)] if cap and cap.spacing else []
        if spacing and (count := typed or (load and load.count)):
            own.append((count, spacing))
        yield load, own


def pile_sets(s: Scope, pile: PileType) -> list[PileSet]:
    s, factors = s.member(pile.id).working(), dict[tuple[float, float], float]()

    def factor(x: Cluster | None) -> float:
        if x and (x[0].value, x[1].value) not in factors:
            factors[x[0].value, x[1].value] = group_factor(Scope.scratch(), *x, pile.D).value
        return factors[x[0].value, x[1].value] if x else 1

    alike = dict[float, tuple[Cluster | None, list[ColumnLoad]]]()
    for load, clusters in _clusters(s, pile):
        least = min(clusters, key=factor, default=None)
        cluster, loads = alike.get(factor(least), (None, []))
        loads += [load] if load else []
        alike[factor(least)] = cluster or least, loads
    table, found = Table(Text("lateral.sets", pile=pile.id), [], []), list[PileSet]()
    rows = list[list[Entry]]()
    for number, (cluster, loads) in enumerate((alike[xi] for xi in sorted(alike)), 1):
        tag, name, count = f"set{number}" if number > 1 else "", pile.id, pile.loads.count
        own, names = s.working().part(tag) if tag else s, [load.column.id for load in loads]
        xi = group_factor(own, *cluster, pile.D) if cluster else None
        if len(alike) > 1:
            name, counts = f"{pile.id} [{number}]", [load.count for load in loads]
            piles, place = sum(x.value for x in counts), s.working().part(f"set{number}")
            count = place.solved("piles.count", "n", piles, "", MECHANICS, table, counts)
            count.decimals = 0
            row: list[Entry] = [("piles.pile", name), ("loads.column", listed(names)), count]
            rows.append(
                [*row, (Head("", "n_G"), cluster and cluster[0]), cluster and cluster[1], xi]
            )
        more: dict[str, Any] = {"columns": frozenset(names), "xi": xi, "working": own.group}
        found.append(PileSet(**vars(pile), **more, name=name, tag=tag, count=count))
    if rows:
        table.fill(table_of(table.caption, rows, Text("lateral.sets_note")))
        s.group.items.insert(0, table)
    return found
