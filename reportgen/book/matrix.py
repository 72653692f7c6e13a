"""Each member's governing check of each kind."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from calc.tracing.items import Check, Table
from inputs.text import Text
from reportgen.book.index import Index

_MOST_KINDS = 8  # across a page
_MOST_LISTED = 6  # tabulated members that still get a row each


@dataclass
class Row:
    """One member; or, with `pooled`, all those of a table, which `name` then describes."""

    name: Text | str
    pooled: bool
    checks: list[Check] = field(default_factory=list)

    @property
    def kinds(self) -> dict[str, Text]:
        return {check.kind: check.label for check in self.checks}

    @property
    def members(self) -> list[str]:
        return list(dict.fromkeys(check.member for check in self.checks))

    def governing(self, kind: str) -> Check | None:
        among = (check for check in self.checks if check.kind == kind)
        return max(among, key=lambda check: check.severity, default=None)


@dataclass(frozen=True)
class Matrix:
    kinds: dict[str, Text]
    rows: list[Row]


def _rows(index: Index) -> list[Row]:
    worked = {item.member for item in index.items if isinstance(item, Check)}
    tables = {
        (cell.member, cell.symbols is None): table
        for table in reversed(index.items)
        if isinstance(table, Table)
        for row in table.rows
        for cell in row
        if isinstance(cell, Check) and cell.key
    }
    unworked = {check.member for check in index.trace.checks if check.symbols} - worked
    listed = worked | unworked if len(unworked) <= _MOST_LISTED else worked
    rows: dict[str | Table | None, Row] = {}
    for check in index.trace.checks:
        member = check.member
        if check.symbols and member in listed:
            row = rows.setdefault(member, Row(member, False))
        else:
            table = tables.get((member, check.symbols is None))
            name = (table and table.heads[0].words) or Text("summary.others")
            row = rows.setdefault(table, Row(name, True))
        row.checks.append(check)
    return list(rows.values())


def _families(rows: list[Row]) -> list[list[Row]]:
    """Members that share a kind of check share a matrix, so that few of its cells are empty."""
    families: list[list[Row]] = []
    for row in (row for row in rows if not row.pooled):
        akin = [f for f in families if any(row.kinds.keys() & other.kinds.keys() for other in f)]
        if not akin:
            families.append([row])
            continue
        akin[0] += [*(other for family in akin[1:] for other in family), row]
        families = [f for f in families if not any(f is merged for merged in akin[1:])]
    for row in (row for row in rows if row.pooled):
        hosts = (f for f in families if row.kinds.keys() <= {k for r in f for k in r.kinds})
        if host := next(hosts, None):
            host.append(row)
        else:
            families.append([row])
    return families


def matrices(index: Index) -> Iterator[Matrix]:
    for family in _families(_rows(index)):
        kinds = list({key: label for row in family for key, label in row.kinds.items()}.items())
        # Kinds that differ only in their term stand side by side.
        stems = [key.rpartition("_")[0] or key for key, _ in kinds]
        kinds.sort(key=lambda kind: (stems.index(kind[0].rpartition("_")[0] or kind[0]), kind[0]))
        pieces = -(-len(kinds) // _MOST_KINDS)
        width = -(-len(kinds) // pieces)
        for start in range(0, len(kinds), width):
            own = dict(kinds[start : start + width])
            yield Matrix(own, [row for row in family if row.kinds.keys() & own.keys()])
