"""A finite pile with kh by slice and EI by segment."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import groupby, pairwise
from typing import Any

import numpy as np

from calc.ground.subgrade import Spring, springs, uniform_kh
from calc.sheets.pile_foundation.conditions.piles import Segment
from calc.sheets.pile_foundation.lateral import beam
from calc.sheets.pile_foundation.lateral.method import (
    characteristic,
    flexural_rigidity,
    in_group,
    reduced,
)
from calc.sheets.pile_foundation.lateral.pieces import (
    MOMENT,
    SHEAR,
    Piece,
    Span,
    cut_pieces,
    force_within,
)
from calc.sheets.pile_foundation.lateral.sets import PileSet
from calc.sheets.pile_foundation.lateral.solution import (
    Beam,
    Deflection,
    Distribution,
    Keys,
    Support,
)
from calc.tracing.arrays import Array
from calc.tracing.expression import Expr, Symbol, indexed, unsigned
from calc.tracing.items import Group, Head, Number, Table
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from calc.tracing.tables import Entry, table_of
from inputs.problems import BadInput
from inputs.sheets.pile_foundation.lateral import Lateral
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

    def _within(self, s: Scope, piece: Piece, distance: float, component: int, label: str) -> Expr:
        top, name = self.tops[piece.number - 1], s.owner.replace(".", " ")
        s = s.routine("layered.peak", name=name, what=Text(label))
        s.page.say("layered.within", piece=piece.number, top=piece.numbers.top)
        x = s.solved("layered.x", "x", distance, "m", MECHANICS, self.table, top)
        return abs(force_within(s, piece, top, x, component))

    def underground_peak(self, s: Scope) -> tuple[Symbol, Symbol]:
        """The greatest moment of the sign opposite to the head's, and its depth."""
        samples = []
        for piece, state in zip(self.pieces, self.numbers, strict=True):
            x = np.linspace(0, piece.numbers.length, 2001)
            moments = (piece.numbers.transfer(x) @ state)[:, MOMENT]
            samples.append((float(moments.min()), float(x[moments.argmin()]), piece))
        _, distance, piece = min(samples, key=lambda sample: sample[0])
        moment = self._within(s.part("Mg"), piece, distance, MOMENT, "lateral.Mg")
        Mg = s.step("lateral.Mg", "M_g", moment, "kN*m", MECHANICS)
        depth, head = piece.numbers.top + distance, self.tops[0]
        return Mg, s.working().solved("lateral.lm", "l_m", depth, "m", MECHANICS, self.table, head)

    def _greatest(self, s: Scope, segment: Segment, component: int, more: list[Symbol]) -> Expr:
        own = [p for p in self.pieces if p.segment is segment]
        peaks = [(beam.peak(p.numbers, self.numbers[p.number - 1], component), p) for p in own]
        (distance, size), piece = max(peaks, key=lambda peak: peak[0][1])
        ends = [top[component] for top in self.tops[own[0].number - 1 : own[-1].number + 1]]
        known = max([*ends, *more], key=lambda symbol: abs(symbol.value))
        if abs(known.value) >= size * (1 - 1e-6):
            return unsigned(known)
        label = "lateral.M" if component == MOMENT else "lateral.segment_Q"
        return self._within(s, piece, distance, component, label)

    def forces(self, Mg: Symbol, lm: Symbol, s: Scope, segment: Segment) -> tuple[Expr, Expr]:
        peak = [Mg] if segment.top <= lm.value <= segment.bottom else []
        moment = self._greatest(s.part("M"), segment, MOMENT, peak)
        return moment, self._greatest(s.part("Q"), segment, SHEAR, [])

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
        place = s.routine("layered.states", pile=self.pile.name)
        table = place.page.add(Table(Text("layered.states_table", pile=self.pile.name), [], []))
        assert self.head[0].derivation is not None
        tops, uses = [head], [*head, *self.head[0].derivation.uses]
        for piece, state in list(zip(self.pieces, numbers, strict=True))[1:]:
            own = s.part(f"piece{piece.number}").working()
            tops.append([])
            for (label, name, unit, scale), x in zip(_STATE, state, strict=True):
                mark = indexed(name, f"i{piece.number}")
                tops[-1].append(own.solved(label, mark, x * scale, unit, MECHANICS, table, uses))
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
        greatest = partial(states.forces, Mg, lm)
        return Deflection(Q, M0, y0, Mg, lm, states.distribution, greatest, MECHANICS)


def top_beta(s: Scope, pile: PileSet, top: Piece | Span, kh: Symbol) -> Symbol:
    """What Chang's solution would take from the top piece alone, for comparison."""
    s.alias("kh", kh)
    s.alias("EI", top.EI)
    formula = characteristic(kh, top.segment.c.D, top.EI)
    beta = s.example("top β").step("chang.beta", "β", formula, "1/m", MECHANICS)
    s.working().step("chang.beta_L", "βL", beta * pile.length, "", MECHANICS)
    return beta


def _stiffness_table(
    s: Scope, pile: PileSet, lateral: Lateral, pieces: Sequence[Piece], stiffness: Sequence[Array]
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
    caption = Text("layered.stiffness_table", pile=pile.name)
    return s.page.table(caption, rows, Text("layered.stiffness_note", tip=tip))


@dataclass(frozen=True)
class Sliced(Support):
    spans: Sequence[Span]

    def _stiffnesses(self, pieces: Sequence[Piece]) -> list[Array]:
        return beam.stiffnesses([p.numbers for p in pieces], self.lateral.tip == "hinged")

    def stiffness(self, reduction: float) -> float:
        (K2, K4), (K1, _) = self._stiffnesses(cut_pieces(self.spans, reduction))[0]
        return float(_condensed(K1, K2, K4, self.fixity.value))

    def _reduced(self, s: Scope, reduction: Symbol) -> list[Span]:
        lowered: dict[Symbol | None, Symbol] = {}
        for number, span in enumerate(self.spans, 1):
            if span.kh and span.kh not in lowered:
                own = s.part(f"span{number}").example("reduced kh")
                lowered[span.kh] = reduced(own, span.kh, reduction, indexed("k_h", f"r{number}"))
        return [replace(span, kh=lowered.get(span.kh)) for span in self.spans]

    def beam(self, s: Scope, reduction: Symbol | None) -> Beam:
        pile = self.pile
        spans = self._reduced(s, reduction) if reduction else self.spans
        pieces = cut_pieces(spans)
        top, kh = next((piece, piece.kh) for piece in pieces if piece.kh)
        beta, stiffness = top_beta(s, pile, top, kh), self._stiffnesses(pieces)
        place = s.routine("lateral.stiffness_heading", pile=pile.name)
        table, head = _stiffness_table(place, pile, self.lateral, pieces, stiffness), stiffness[0]
        each = (y for x in spans for y in (x.segment.c.D, x.kh, x.EI, x.segment.length))
        uses = list(dict.fromkeys(filter(None, each)))
        K1 = place.solved("layered.K1", "K_1", head[1, 0], "kN/m", MECHANICS, table, uses)
        K2 = place.solved("layered.K2", "K_2", head[0, 0], "kN/rad", MECHANICS, table, uses)
        K4 = place.solved("layered.K4", "K_4", head[0, 1], "kN*m/rad", MECHANICS, table, uses)
        K = s.step("lateral.K", "K", _condensed(K1, K2, K4, self.fixity), "kN/m", MECHANICS)
        return Layered(pile, self.fixity, K, kh, beta, pieces, stiffness, (K1, K2, K4))


def _condensed(K1: Any, K2: Any, K4: Any, fixity: Any) -> Any:
    """The head's stiffness against shear alone, of symbols or of numbers."""
    return (K1 * K4 - K2**2) / (K4 - fixity * K2**2 / K1)


def _subgrade(
    s: Scope, pile: PileSet, run: Sequence[Segment], key: str
) -> tuple[list[tuple[float, Symbol | None]], list[Spring]]:
    """For segments of one diameter: each slice's bottom, below the head, with its kh."""
    head, D = pile.head_depth.value, run[0].c.D
    top, bottom = head + run[0].top, head + run[-1].bottom
    air: list[tuple[float, Symbol | None]] = [(-head, None)] if top < 0 else []
    if bottom <= 0:
        return air, []
    if not pile.profile.layers:
        return [*air, (run[-1].bottom, uniform_kh(s, pile.profile, D, key=key))], []
    found = list(springs(s, pile.profile, D, top, bottom))
    return [*air, *((spring.where.bottom.value - head, spring.kh) for spring in found)], found


def sliced_support(keys: Keys, pile: PileSet, lateral: Lateral, fixity: Symbol) -> Sliced:
    keys, spans, xi = keys.working(), [], pile.xi
    workings: list[tuple[Group, Sequence[Spring]]] = [(pile.working, [])]
    plain = lateral.kh_reduction != "head" and pile.head_depth.value >= 0 and not xi
    for _, group in groupby(pile.segments, lambda segment: segment.c.D.value):
        run = list(group)
        lower = None if run[0] is pile.segments[0] else run[0]
        layers, found = _subgrade(keys.of(pile, lower), pile, run, "kh" if plain else "kh0")
        workings.append((keys.s.group, found))
        keys = keys.working()
        for index, (z, kh) in enumerate(layers if xi else ()):
            if kh and xi:
                place = keys.of(pile, lower).part(f"group{index + 1}").example("kh in a group")
                layers[index] = z, in_group(place, kh, xi, indexed("k_h", f"G{index + 1}"))
        for x in run:
            number = pile.segments.index(x) + 1
            own = keys.of(pile).member(x.id).example("EI")  # as released: P1.layered_upper.EI
            EI = flexural_rigidity(own, x, indexed("EI", number))
            inside = [z for z, _ in layers if x.top + 1e-6 < z < x.bottom - 1e-6]
            for top, bottom in pairwise([x.top, *inside, x.bottom]):
                kh = next(kh for z, kh in layers if z > (top + bottom) / 2)
                spans.append(Span(top, bottom, x, EI, kh))
    if not any(span.kh and span.kh.value for span in spans):
        raise BadInput.at(
            lateral.origin("method"), Text("error.no_lateral_support", pile=pile.name)
        )
    return Sliced(pile, lateral, fixity, [*workings, (keys.s.group, [])], spans)
