"""The force on one pile, with what the beams and the couples add."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from calc.foundation.beams.forces import Action
from calc.foundation.beams.signs import named_axis, swing
from calc.foundation.columns.cases import Case, ColumnLoad
from calc.sheets.pile_foundation.conditions.loads import AxialLoads
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.ground_beams.couples import Couple
from calc.sheets.pile_foundation.ground_beams.method import (
    BEND_BACK,
    DESIGN,
    ERROR,
    VARIATION,
    WIND_BACK,
)
from calc.tracing.expression import Expr, Symbol, maximum, total, unsigned
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.loads.grid_lines import ACROSS, Axis
from inputs.sections.precast import TERMS

Senses = Mapping[tuple[Action, Axis], int]  # of each bend-back's forward case


@dataclass
class Added:
    """What one column gains."""

    supports: dict[tuple[Action, Axis], Symbol] = field(default_factory=dict)
    couples: dict[tuple[Action, Axis], Couple] = field(default_factory=dict)

    def of(self, *actions: Action) -> list[Symbol]:
        return [force for (action, _), force in self.supports.items() if action in actions]

    def moments(self, action: Action) -> dict[Axis, Symbol]:
        return {axis: x.moment for (of, axis), x in self.couples.items() if of is action}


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


def _short(s: Scope, load: ColumnLoad, case: Case, added: Added, senses: Senses) -> Case:
    """What has no sign widens the swing: it adds to the greater of two opposite cases."""
    action = WIND_BACK if case.wind else BEND_BACK
    directions = [axis for axis in ACROSS if case.acts_along(axis)]
    supports = {x: V for x in directions if (V := added.supports.get((action, x)))}
    forward, lead = not case.name.startswith("L-"), swing(load, case)
    N: Expr = case.N
    if len(supports) == 1 and (axis := min(supports)) == named_axis(case) and senses[action, axis]:
        along, V = forward == (senses[action, axis] > 0), supports.pop(axis)
        N = _shifted(N, V / load.count, along)
        lead += (2 if along else -2) * V.value / load.count.value
    up = case.name == "max" or (case.name != "min" and (lead > 0 or (lead == 0 and forward)))
    if supports:
        N = _shifted(N, maximum(*map(unsigned, supports.values())) / load.count, up)
    N = _eccentric(N, load, added, up, ERROR, VARIATION)
    key, mean = f"N_{case.name}", None
    if couples := [own.force for x in directions if (own := added.couples.get((action, x)))]:
        mean = case.N if N is case.N else _superseding(s, "beams.N_mean", "N_G", f"mean_{key}", N)
        N = _shifted(mean, maximum(*couples), up)
    if N is case.N:
        return case
    notation = f"N′_{case.name}"
    return replace(case, N=_superseding(s, "beams.N_case", notation, key, N), mean=mean)


def with_added(s: Scope, load: ColumnLoad, added: Added, senses: Senses) -> ColumnLoad:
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
    s.supersede("N_short_min", least, "frame")
    s.supersede("N_short_max", greatest, "frame")
    load = replace(load, moments=added.moments(BEND_BACK), wind_moments=added.moments(WIND_BACK))
    load = replace(load, long=long, lightest=lightest)
    return replace(load, short=short, least=least, greatest=greatest)


def reloaded(s: Scope, pile: PileType, by_id: Mapping[str, ColumnLoad], earlier: str) -> PileType:
    """A force that changes keeps its old value under a key that starts with `earlier`."""
    old = pile.loads
    if not old.columns:
        return pile
    new = AxialLoads.of(old.count, [by_id[x.column.id] for x in old.columns])
    for term in TERMS:
        s.supersede(f"N_{term}_min", new.least(term).N, earlier)
        s.supersede(f"N_{term}_max", new.greatest(term).N, earlier)
    return replace(pile, loads=new)
