"""Takes a cap's buoyancy off its estimated weight, in each case where a pile is then pulled."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from calc.foundation.columns.cases import Case, ColumnLoad
from calc.sheets.pile_foundation.buoyancy.method import buoyancy
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.ground_beams.axial import reloaded
from calc.tracing.expression import Symbol
from calc.tracing.recipes import value_in
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.text import Text


class Lifted(NamedTuple):
    dry: Case
    piles: Symbol  # their number
    U: Symbol
    N: Symbol


@dataclass(frozen=True)
class Buoyed:
    piles: Sequence[PileType]  # under the forces to check
    lifted: Sequence[Lifted]


def _lighten(s: Scope, load: ColumnLoad, U: Symbol, lifted: list[Lifted]) -> ColumnLoad:
    def lightened(case: Case, key: str) -> Case:
        if case.N.value >= U.value / load.count.value:
            return case
        s.set_aside(key, f"dry_{key}")
        formula = case.N - U / load.count
        N = s.step("buoyancy.N", "N_U", formula, "kN", MECHANICS, key=key, decimals=1)
        lifted.append(Lifted(case, load.count, U, N))
        return replace(case, N=N)

    long = lightened(load.long_cases[-1], "N_long_min").N
    short = [lightened(case, f"N_{case.name}") for case in load.short]
    heaviest = max(load.short, key=lambda case: case.N.value)
    if max(case.N.value for case in short) < heaviest.N.value:
        short.append(heaviest)  # the water may fall, so the greatest force stays
    least = min((case.N for case in short), key=lambda N: N.value)
    s.supersede("N_short_min", least, "dry")
    return replace(load, lightest=None if long is load.long else long, short=short, least=least)


def _buoy_up(s: Scope, pile: PileType, lifted: list[Lifted]) -> PileType:
    loads, before = {load.column.id: load for load in pile.loads.columns}, len(lifted)
    for cap in pile.caps:
        if (formula := buoyancy(cap, pile)) is None:
            continue
        share = value_in(formula, "kN") / cap.count.value
        pulled = [
            x
            for x in pile.loads.columns
            if x.column.cap == cap.mark
            and x.is_weight_estimated
            and min(x.least.value, x.long_cases[-1].N.value) < share
        ]
        if pulled:
            own, note = (
                s.member(cap.mark).member(pile.id),
                Text("caps.on_pile", cap=cap.mark, pile=pile.id),
            )
            U = own.step(
                "buoyancy.buoyancy", "U_F", formula, "kN", MECHANICS, note=note, decimals=1
            )
            loads |= {x.column.id: _lighten(s.member(x.column.id), x, U, lifted) for x in pulled}
    return reloaded(s.member(pile.id), pile, loads, "dry") if lifted[before:] else pile


def solve_buoyancy(s: Scope, piles: Sequence[PileType]) -> Buoyed:
    lifted = list[Lifted]()
    return Buoyed([_buoy_up(s, pile, lifted) for pile in piles], lifted)
