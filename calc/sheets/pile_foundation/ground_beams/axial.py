"""The force on one pile, with what the beams and the couples add."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from calc.foundation.beams.forces import Action
from calc.foundation.beams.signs import named_axis, swing
from calc.foundation.columns.cases import Case, ColumnLoad
from calc.sheets.pile_foundation.conditions.loads import AxialLoads
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.ground_beams.couples import Couple
from calc.sheets.pile_foundation.ground_beams.method import BEND_BACK, DESIGN, ERROR, VARIATION
from calc.tracing.expression import Expr, Symbol, maximum, total, unsigned
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.loads.grid_lines import ACROSS, Axis
from inputs.sections.precast import TERMS


@dataclass
class Added:
    """What one column gains."""

    supports: dict[tuple[Action, Axis], Symbol] = field(default_factory=dict)
    couples: dict[Axis, Couple] = field(default_factory=dict)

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
    if couples := [added.couples[x].force for x in directions if x in added.couples]:
        mean = case.N if N is case.N else _superseding(s, "beams.N_mean", "N_G", f"mean_{key}", N)
        N = _shifted(mean, maximum(*couples), up)
    if N is case.N:
        return case
    notation = f"N′_{case.name}"
    return replace(case, N=_superseding(s, "beams.N_case", notation, key, N), mean=mean)


def _replace_key(s: Scope, key: str, old: Symbol, new: Symbol) -> None:
    if new is not old:
        s.set_aside(key, f"frame_{key}")
        s.alias(key, new)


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
    _replace_key(s, "N_short_min", load.least, least)
    _replace_key(s, "N_short_max", load.greatest, greatest)
    moments = {axis: x.moment for axis, x in added.couples.items()}
    load = replace(load, long=long, lightest=lightest, moments=moments)
    return replace(load, short=short, least=least, greatest=greatest)


def reloaded(s: Scope, pile: PileType, by_id: Mapping[str, ColumnLoad]) -> PileType:
    old = pile.loads
    if not old.columns:
        return pile
    new = AxialLoads.of(old.count, [by_id[x.column.id] for x in old.columns])
    for term in TERMS:
        _replace_key(s, f"N_{term}_min", old.least(term).N, new.least(term).N)
        _replace_key(s, f"N_{term}_max", old.greatest(term).N, new.greatest(term).N)
    return replace(pile, loads=new)
