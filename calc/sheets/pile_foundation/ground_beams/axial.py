"""The force on one pile, with what the beams and the couples add."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from calc.foundation.columns.cases import Case, ColumnLoad
from calc.sheets.pile_foundation.conditions.loads import AxialLoads
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.ground_beams.moments import (
    BEND_BACK,
    DESIGN,
    ERROR,
    VARIATION,
    Action,
    directed,
)
from calc.sheets.pile_foundation.ground_beams.signs import named_axis, swing
from calc.tracing.expression import Expr, Symbol, maximum, total, unsigned
from calc.tracing.items import Head
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from calc.tracing.tables import Entry
from inputs.loads.grid_lines import ACROSS, Axis
from inputs.sections.precast import TERMS
from inputs.text import Text


@dataclass
class Added:
    """What one column gains."""

    supports: dict[tuple[Action, Axis], Symbol] = field(default_factory=dict)
    couples: dict[Axis, Symbol] = field(default_factory=dict)  # on one pile
    moments: dict[Axis, Symbol] = field(default_factory=dict)  # that the couples balance

    def of(self, *actions: Action) -> list[Symbol]:
        return [force for (action, _), force in self.supports.items() if action in actions]


def _shifted(N: Expr, by: Expr, up: bool) -> Expr:
    return N + by if up else N - by


def _eccentric(N: Expr, load: ColumnLoad, added: Added, up: bool, *doubtful: Action) -> Expr:
    if design := added.of(DESIGN):
        N = N + total(design) / load.count
    either_way = added.of(*doubtful)
    return _shifted(N, total(either_way) / load.count, up) if either_way else N


def _superseding(s: Scope, label: str, notation: str, key: str, formula: Expr) -> Symbol:
    s.set_aside(key, f"frame_{key}")
    return s.step(label, notation, formula, "kN", MECHANICS, key=key, decimals=1)


def _short(
    s: Scope, load: ColumnLoad, case: Case, added: Added, senses: Mapping[Axis, int]
) -> Case:
    """What has no sign widens the swing: it adds to the greater of two opposite cases."""
    directions = [axis for axis in ACROSS if case.seismic and case.direction in (None, axis)]
    supports = {x: V for x in directions if (V := added.supports.get((BEND_BACK, x)))}
    forward, lead = not case.name.startswith("L-"), swing(load, case)
    N: Expr = case.N
    if len(supports) == 1 and (axis := min(supports)) == named_axis(case) and senses[axis]:
        along, V = forward == (senses[axis] > 0), supports.pop(axis)
        N = _shifted(N, V / load.count, along)
        lead += (2 if along else -2) * V.value / load.count.value
    up = case.name == "max" or (case.name != "min" and (lead > 0 or (lead == 0 and forward)))
    if supports:
        N = _shifted(N, maximum(*map(unsigned, supports.values())) / load.count, up)
    N = _eccentric(N, load, added, up, ERROR, VARIATION)
    key, mean = f"N_{case.name}", None
    if couples := [added.couples[x] for x in directions if x in added.couples]:
        mean = case.N if N is case.N else _superseding(s, "beams.N_mean", "N_G", f"mean_{key}", N)
        N = _shifted(mean, maximum(*couples), up)
    if N is case.N:
        return case
    notation = f"N′_{case.name}"
    return replace(case, N=_superseding(s, "beams.N_case", notation, key, N), mean=mean)


def _replace_key(s: Scope, key: str, symbol: Symbol) -> None:
    if s.trace.values.get(s.prefix + key) is not symbol:
        s.set_aside(key, f"frame_{key}")
        s.alias(key, symbol)


def with_added(s: Scope, load: ColumnLoad, added: Added, senses: Mapping[Axis, int]) -> ColumnLoad:
    if not (added.supports or added.couples):
        return load
    long, lightest = load.long, None
    if added.of(DESIGN, ERROR):
        formula = _eccentric(load.long, load, added, True, ERROR)
        long = _superseding(s, "beams.N_long", "N′_L", "N_long", formula)
    if added.of(ERROR):
        formula = _eccentric(load.long, load, added, False, ERROR)
        lightest = _superseding(s, "beams.N_long_min", "N′_L1", "N_long_min", formula)
    short = [_short(s, load, case, added, senses) for case in load.short]
    least, greatest = (pick((x.N for x in short), key=lambda N: N.value) for pick in (min, max))
    _replace_key(s, "N_short_min", least)
    _replace_key(s, "N_short_max", greatest)
    ends = replace(load, long=long, least=least, greatest=greatest, lightest=lightest)
    return replace(ends, short=short, moments=added.moments)


def reloaded(s: Scope, pile: PileType, by_id: Mapping[str, ColumnLoad]) -> PileType:
    if not pile.loads.columns:
        return pile
    loads = AxialLoads.of(pile.loads.count, [by_id[x.column.id] for x in pile.loads.columns])
    for term in TERMS:
        _replace_key(s.member(pile.id), f"N_{term}_min", loads.least(term).N)
        _replace_key(s.member(pile.id), f"N_{term}_max", loads.greatest(term).N)
    return replace(pile, loads=loads)


def _range_row(pile: PileType) -> list[Entry]:
    words = ("loads.long_least", "loads.long_greatest", "loads.short_least", "loads.short_greatest")
    ends = (x for term in TERMS for x in (pile.loads.least(term), pile.loads.greatest(term)))
    cells = ((Head(Text(label), "", "kN"), x.N) for label, x in zip(words, ends, strict=True))
    return [("piles.pile", pile.id), *cells]


def _show_means(s: Scope, piles: Sequence[PileType]) -> None:
    rows: list[list[Entry]] = [
        [("loads.column", x.column), ("loads.load_case", x.title), x.mean]
        for pile in piles
        for x in pile.loads.cases["short"]
        if x.mean and x.mean.label.key == "beams.N_mean"
    ]
    if rows:
        s.routine("beams.N_mean").page.table(Text("beams.N_mean"), rows)


def show_added(s: Scope, piles: Sequence[PileType], added: Mapping[str, Added]) -> None:
    """Each pile type's governing columns in full, and every column's envelope."""
    rows: list[list[Entry]] = []
    words = ("loads.long_least", "term.long", "loads.short_least", "loads.short_greatest")
    lightest, long, least, greatest = (Head(Text(label), "", "kN") for label in words)
    for pile in piles:
        for case in (pile.loads.least("short"), pile.loads.greatest("short")):
            if case.N.label.key == "beams.N_case":
                s.page.heading(4, "loads.governing", pile=pile.id, column=case.column)
                worked = (N for N in (case.mean, case.N) if N and N.label.key.startswith("beams."))
                s.page.show(*worked)
        for load in pile.loads.columns:
            own = added[load.column.id]
            rows.append(
                [
                    *(("loads.column", load.column.id), load.count),
                    *(directed(own.supports.get((BEND_BACK, axis)), axis) for axis in ACROSS),
                    load.lightest and (lightest, load.lightest),
                    *((long, load.long), (least, load.least), (greatest, load.greatest)),
                ]
            )
    _show_means(s, piles)
    place = s.page.for_table("beams.axial_table", len(rows))
    place.table(Text("beams.axial_table"), rows)
    s.page.table(Text("beams.range_table"), [_range_row(pile) for pile in piles])
