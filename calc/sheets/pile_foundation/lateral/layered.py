"""A finite pile with kh by slice and EI by segment."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from calc.ground.subgrade import springs, uniform_kh
from calc.sheets.pile_foundation.conditions.piles import PileType, Segment
from calc.sheets.pile_foundation.lateral import beam
from calc.sheets.pile_foundation.lateral.pieces import (
    MOMENT,
    SHEAR,
    Piece,
    cut_pieces,
    force_within,
)
from calc.sheets.pile_foundation.lateral.solution import (
    Beam,
    Deflection,
    Distribution,
    Forces,
    characteristic,
    spring_table,
)
from calc.tracing.arrays import Array
from calc.tracing.expression import Expr, Symbol, indexed, unsigned
from calc.tracing.items import Head, Number, Table
from calc.tracing.sources import MECHANICS
from calc.tracing.tables import Entry, table_of
from calc.tracing.trace import Scope
from inputs.problems import BadInput
from inputs.sheets.pile_foundation import Lateral
from inputs.text import Text

_STATE = (
    ("layered.y", "y", "mm", 1000),
    ("layered.theta", "θ", "rad", 1),
    ("layered.M", "M", "kN*m", 1),
    ("layered.Q", "Q", "kN", 1),
)


def _place(piece: Piece) -> list[Entry]:
    top = Head(Text("layered.top"), "z", "m"), Number(piece.numbers.top, 3)
    return [("layered.piece", str(piece.number)), top]


@dataclass(frozen=True)
class _States:
    """At the top of each piece, as numbers and as symbols."""

    pieces: Sequence[Piece]
    numbers: Sequence[Array]
    tops: Sequence[Sequence[Symbol]]
    table: Table

    def _within(self, s: Scope, piece: Piece, distance: float, component: int) -> Expr:
        top = self.tops[piece.number - 1]
        x = s.solved("layered.x", "x", distance, "m", MECHANICS, self.table, top)
        s.say("layered.within", piece=piece.number, top=piece.numbers.top)
        return abs(force_within(s, piece, top, x, component))

    def underground_peak(self, s: Scope) -> tuple[Symbol, Symbol]:
        """The greatest moment of the sign opposite to the head's, and its depth."""
        samples = []
        for piece, state in zip(self.pieces, self.numbers, strict=True):
            x = np.linspace(0, piece.numbers.length, 2001)
            moments = (piece.numbers.transfer(x) @ state)[:, MOMENT]
            samples.append((float(moments.min()), float(x[moments.argmin()]), piece))
        _, distance, piece = min(samples, key=lambda sample: sample[0])
        s.heading(4, "lateral.Mg")
        moment = self._within(s.part("Mg"), piece, distance, MOMENT)
        Mg, depth = (
            s.step("lateral.Mg", "M_g", moment, "kN*m", MECHANICS),
            piece.numbers.top + distance,
        )
        quiet = s.tabulated()
        return Mg, quiet.solved(
            "lateral.lm", "l_m", depth, "m", MECHANICS, self.table, self.tops[0]
        )

    def _greatest(self, s: Scope, segment: Segment, component: int, more: list[Symbol]) -> Expr:
        own = [p for p in self.pieces if p.segment is segment]
        peaks = [(beam.peak(p.numbers, self.numbers[p.number - 1], component), p) for p in own]
        (distance, size), piece = max(peaks, key=lambda peak: peak[0][1])
        ends = [top[component] for top in self.tops[own[0].number - 1 : own[-1].number + 1]]
        known = max([*ends, *more], key=lambda symbol: abs(symbol.value))
        if abs(known.value) >= size * (1 - 1e-6):
            return unsigned(known)
        return self._within(s, piece, distance, component)

    def forces(self, Mg: Symbol, lm: Symbol, s: Scope, segment: Segment) -> Forces:
        peak = [Mg] if segment.top <= lm.value <= segment.bottom else []
        moment = self._greatest(s.part("M"), segment, MOMENT, peak)
        M = s.step("lateral.M", "M", moment, "kN*m", MECHANICS)
        shear = self._greatest(s.part("Q"), segment, SHEAR, [])
        return Forces(M, s.step("lateral.segment_Q", "Q", shear, "kN", MECHANICS, key="Q"))

    def distribution(self) -> Distribution:
        depths, values = [], []
        for piece, state in zip(self.pieces, self.numbers, strict=True):
            x = np.linspace(0, piece.numbers.length, 21)
            depths.append(piece.numbers.top + x)
            values.append(piece.numbers.transfer(x) @ state)
        y, _, M, Q = np.concatenate(values).T
        return Distribution(np.concatenate(depths), y * 1000, M, Q)


@dataclass(frozen=True)
class Layered(Beam):
    pieces: Sequence[Piece]
    stiffness: Sequence[Array]
    head: tuple[Symbol, Symbol, Symbol]  # K1, K2 and K4

    def _states(self, s: Scope, head: list[Symbol]) -> _States:
        plain = [piece.numbers for piece in self.pieces]
        numbers = beam.states(plain, self.stiffness, head[0].value / 1000, head[1].value)
        table = s.table(Text("layered.states_table", pile=self.pile.id), [], [])
        assert self.head[0].derivation is not None
        tops, uses = [head], [*head, *self.head[0].derivation.uses]
        for piece, state in list(zip(self.pieces, numbers, strict=True))[1:]:
            own, number = s.part(f"piece{piece.number}").tabulated(), piece.number
            tops.append(
                [
                    own.solved(
                        label, indexed(name, number), x * scale, unit, MECHANICS, table, uses
                    )
                    for (label, name, unit, scale), x in zip(_STATE, state, strict=True)
                ]
            )
        heads = [Head("", name, unit) for _, name, unit, _ in _STATE]
        rows: list[list[Entry]] = [
            [*_place(piece), *zip(heads, top, strict=True)]
            for piece, top in zip(self.pieces, tops, strict=True)
        ]
        table.fill(table_of(table.caption, rows, Text("layered.states_note")))
        return _States(self.pieces, numbers, tops, table)

    def load(self, s: Scope, Q: Symbol) -> Deflection:
        K1, K2, K4 = self.head
        M0 = s.step("lateral.M0", "M_0", self.fixity * Q * K2 / K1, "kN*m", MECHANICS)
        y0 = s.step("lateral.y0", "y_0", Q / self.K, "mm", MECHANICS)
        slope = (self.fixity - 1) * Q * K2 / (K1 * K4 - K2**2)
        theta0 = s.step("lateral.theta0", "θ_0", slope, "rad", MECHANICS)
        states = self._states(s, [y0, theta0, M0, Q])
        Mg, lm = states.underground_peak(s)
        return Deflection(Q, M0, y0, Mg, lm, states.distribution(), partial(states.forces, Mg, lm))


def _subgrade(s: Scope, pile: PileType) -> list[tuple[float, Symbol]]:
    head = pile.head_depth.value
    if not pile.profile.layers:
        return [(pile.length.value, uniform_kh(s, pile.profile, pile.D))]
    found = list(springs(s, pile.profile, pile.D, head, pile.tip_depth.value))
    spring_table(s, pile, found)
    return [(spring.where.bottom.value - head, spring.kh) for spring in found]


def _top_beta(s: Scope, pile: PileType, top: Piece) -> Symbol:
    """What Chang's solution would take from the top piece alone, for comparison."""
    s.alias("kh", top.kh)
    s.alias("EI", top.EI)
    formula = characteristic(top.kh, pile.D, top.EI)
    beta = s.step("layered.top_beta", "β", formula, "1/m", MECHANICS, key="beta")
    s.tabulated().step("chang.beta_L", "βL", beta * pile.length, "", MECHANICS)
    return beta


def _stiffness_table(
    s: Scope, pile: PileType, lateral: Lateral, pieces: Sequence[Piece], stiffness: Sequence[Array]
) -> Table:
    heads = [Head("", "β", "1/m"), Head("", "K_1", "kN/m")]
    heads += [Head("", "K_2", "kN/rad"), Head("", "K_4", "kN*m/rad")]
    rows: list[list[Entry]] = [
        [
            *(*_place(p), (Head("", "h", "m"), Number(p.numbers.length, 3)), p.kh, p.EI),
            *zip(heads, map(Number, (p.numbers.beta, K[1, 0], K[0, 0], K[0, 1])), strict=True),
        ]
        for p, K in zip(pieces, stiffness, strict=True)
    ]
    tip = Text("layered.hinged" if lateral.tip == "hinged" else "layered.free")
    tip = tip if "tip" in lateral.model_fields_set else Text("book.as_default", value=tip)
    caption = Text("layered.stiffness_table", pile=pile.id)
    return s.tabulate(caption, rows, Text("layered.stiffness_note", tip=tip))


def layered_beam(s: Scope, pile: PileType, lateral: Lateral, fixity: Symbol) -> Beam:
    subgrade = _subgrade(s, pile)
    pieces = cut_pieces(s, pile, subgrade)
    if not any(piece.numbers.k for piece in pieces):
        raise BadInput.at(lateral.origin("method"), Text("error.no_lateral_support", pile=pile.id))
    beta = _top_beta(s, pile, pieces[0])
    stiffness = beam.stiffnesses([p.numbers for p in pieces], lateral.tip == "hinged")
    table, head = _stiffness_table(s, pile, lateral, pieces, stiffness), stiffness[0]
    uses = [pile.D, *(kh for _, kh in subgrade)]
    uses += dict.fromkeys(x for p in pieces for x in (p.EI, p.segment.length))
    K1 = s.solved("layered.K1", "K_1", head[1, 0], "kN/m", MECHANICS, table, uses)
    K2 = s.solved("layered.K2", "K_2", head[0, 0], "kN/rad", MECHANICS, table, uses)
    K4 = s.solved("layered.K4", "K_4", head[0, 1], "kN*m/rad", MECHANICS, table, uses)
    condensed = (K1 * K4 - K2**2) / (K4 - fixity * K2**2 / K1)
    K = s.step("lateral.K", "K", condensed, "kN/m", MECHANICS)
    return Layered(pile, fixity, K, pieces[0].kh, beta, pieces, stiffness, (K1, K2, K4))
