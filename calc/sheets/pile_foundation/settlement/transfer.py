"""Marches up a pile from its tip, and proves the state that it finds. Units are kN and m."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calc.ground.tables import SOIL_NAMES
from calc.sheets.pile_foundation.settlement.method import Length, mobilised
from calc.tracing.arrays import Array
from calc.tracing.errors import CalculationStopped
from calc.tracing.items import Cell, Head, Number, Table
from calc.tracing.scope import Scope
from inputs.text import Text

TOLERANCE = 0.01  # kN
_SLIP_TOLERANCE = 1e-7  # m
_POINTS = 400
_HEADS = (
    Head(Text("bearing.depths"), "", "m"),
    Head(Text("ground.class")),
    *(Head("", *x) for x in (("EA", "kN"), ("D", "mm"), ("τ_u", "kN/m2"), ("S_m", "mm"))),
    *(Head("", *x) for x in (("m_f", ""), ("ΔR", "kN"), ("N", "kN"), ("S", "mm"))),
)


@dataclass(frozen=True)
class Transfer:
    lengths: Sequence[Length]
    strength: float  # of the tip
    sinks: Callable[[Array], Array]  # the tip, at a share of that

    def march(self, share: Array | float) -> tuple[Array, Array]:
        """The axial force and the settlement at the top of each length, and last at the tip."""
        N, w = np.asarray(share * self.strength), self.sinks(np.asarray(share))
        forces, settlements = [N], [w]
        for x in reversed(self.lengths):
            h, EA = x.bottom - x.top, x.EA.value
            friction = x.strength * mobilised(x.soil, w + N * h / (2 * EA)) if x.tau else 0
            N, w = N + friction, w + (N + friction / 2) * h / EA
            forces.append(N)
            settlements.append(w)
        return np.array(forces[::-1]), np.array(settlements[::-1])

    @cached_property
    def curve(self) -> tuple[Array, Array, Array]:
        """The tip's share, and the head's force and settlement in mm."""
        shares = np.linspace(0, 1, _POINTS) ** 2
        forces, settlements = self.march(shares)
        return shares, forces[0], 1000 * settlements[0]

    def settlement(self, P: float) -> float:
        """In mm; infinite beyond the pile's strength."""
        return float(np.interp(P, *self.curve[1:], right=math.inf))


@dataclass(frozen=True)
class State:
    friction: float
    shortening: float
    table: Table


def proved_state(s: Scope, name: str, model: Transfer, share: float) -> State:
    """Sums the friction that the march's own slips call up, and the shortening under it.

    The calculation stops unless those sums give the march's force and settlement at every depth.
    """
    N, S = model.march(share)
    Rp, Sp = share * model.strength, float(model.sinks(np.asarray(share)))
    friction = shortening = 0.0
    rows: list[list[Cell]] = [
        [Text("settlement.tip"), *[None] * 7, Number(Rp, 1), Number(1000 * Sp, 3)]
    ]
    for top, x in reversed(list(enumerate(model.lengths))):
        give = (x.bottom - x.top) / x.EA.value  # m/kN
        slip = S[top + 1] + N[top + 1] * give / 2
        part = float(mobilised(x.soil, slip)) if x.tau else 0
        friction += part * x.strength
        shortening += (N[top] + N[top + 1]) / 2 * give
        balanced = abs(Rp + friction - N[top]) <= TOLERANCE
        if not (balanced and abs(Sp + shortening - S[top]) <= _SLIP_TOLERANCE):
            raise CalculationStopped(f"{s.prefix}friction", Text("settlement.not_proved"))
        span = Text("bearing.span", top=round(x.top, 3), bottom=round(x.bottom, 3))
        row: list[Cell] = [span, SOIL_NAMES[x.soil] if x.tau else None, x.EA, x.D, x.tau]
        row += [Number(1000 * slip, 3), Number(part, 4), Number(part * x.strength, 2)]
        rows.append([*row, Number(N[top], 1), Number(1000 * S[top], 3)])
    table = Table(Text("settlement.table", pile=name), _HEADS, rows[::-1], Text("settlement.note"))
    return State(friction, shortening, table)
