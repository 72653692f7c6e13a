"""A finite pile with kh by layer and EI by segment."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from calc.ground.subgrade import springs, uniform_kh
from calc.sheets.pile_foundation.conditions.piles import PileType, Segment
from calc.sheets.pile_foundation.lateral import beam
from calc.sheets.pile_foundation.lateral.solution import (
    Distribution,
    Solution,
    characteristic,
    flexural_rigidity,
    spring_table,
)
from calc.tracing.expression import Expr, Symbol, cos, cosh, root, sin, sinh, unsigned
from calc.tracing.items import Cell, Head, Number
from calc.tracing.sources import MECHANICS
from calc.tracing.trace import Scope
from inputs.problems import BadInput
from inputs.sheets.pile_foundation import Lateral
from inputs.text import Text

_MOMENT, _SHEAR = 2, 3
_STATE = (
    ("layered.y", "y", "mm", 1000),
    ("layered.theta", "θ", "rad", 1),
    ("layered.M", "M", "kN*m", 1),
    ("layered.Q", "Q", "kN", 1),
)


@dataclass(frozen=True)
class _Piece:
    number: int
    segment: Segment
    kh: Symbol
    EI: Symbol
    numbers: beam.Piece


class Layered(Solution):
    def __init__(self, s: Scope, pile: PileType, lateral: Lateral, fixity: Symbol) -> None:
        self.pile = pile
        self.fixity = fixity
        subgrade = self._subgrade(s)
        self.pieces = self._pieces(s, subgrade)
        if not any(piece.numbers.k for piece in self.pieces):
            raise BadInput.at(
                lateral.origin("method"), Text("error.no_lateral_support", pile=pile.id)
            )
        self._at_top(s)
        self.stiffness = beam.stiffnesses([p.numbers for p in self.pieces], lateral.tip == "hinged")
        heads = [
            Head(Text("layered.piece")),
            Head(Text("layered.top"), "z", "m"),
            Head("", "h", "m"),
        ]
        heads += [Head("", "k_h", "kN/m3"), Head("", "EI", "kN*m2"), Head("", "β", "1/m")]
        heads += [Head("", "K_1", "kN/m"), Head("", "K_2", "kN/rad"), Head("", "K_4", "kN*m/rad")]
        rows: list[list[Cell]] = [
            [
                *(str(p.number), Number(p.numbers.top, 3), Number(p.numbers.length, 3), p.kh, p.EI),
                *map(Number, (p.numbers.beta, K[1, 0], K[0, 0], K[0, 1])),
            ]
            for p, K in zip(self.pieces, self.stiffness, strict=True)
        ]
        tip = Text("layered.hinged" if lateral.tip == "hinged" else "layered.free")
        tip = tip if "tip" in lateral.model_fields_set else Text("book.as_default", value=tip)
        table = s.table(
            Text("layered.stiffness_table", pile=pile.id),
            heads,
            rows,
            Text("layered.stiffness_note", tip=tip),
        )
        self.uses = [
            pile.D,
            *(kh for _, kh in subgrade),
            *dict.fromkeys(x for p in self.pieces for x in (p.EI, p.segment.length)),
        ]
        head = self.stiffness[0]
        self.K1 = s.solved("layered.K1", "K_1", head[1, 0], "kN/m", MECHANICS, table, self.uses)
        self.K2 = s.solved("layered.K2", "K_2", head[0, 0], "kN/rad", MECHANICS, table, self.uses)
        self.K4 = s.solved("layered.K4", "K_4", head[0, 1], "kN*m/rad", MECHANICS, table, self.uses)
        K = (self.K1 * self.K4 - self.K2**2) / (self.K4 - fixity * self.K2**2 / self.K1)
        self.K = s.step("lateral.K", "K", K, "kN/m", MECHANICS)

    def _subgrade(self, s: Scope) -> list[tuple[float, Symbol]]:
        """Each slice's bottom, below the head, with its kh."""
        pile, head = self.pile, self.pile.head_depth.value
        if not pile.profile.layers:
            return [(pile.length.value, uniform_kh(s, pile.profile, pile.D))]
        found = list(springs(s, pile.profile, pile.D, head, pile.tip_depth.value))
        spring_table(s, pile, found)
        return [(spring.where.bottom.value - head, spring.kh) for spring in found]

    def _at_top(self, s: Scope) -> None:
        """What Chang's solution would take from the top piece alone, for comparison."""
        top, quiet = self.pieces[0], s.tabulated()
        s.alias("kh", top.kh)
        s.alias("EI", top.EI)
        self.kh, beta = top.kh, characteristic(top.kh, self.pile.D, top.EI)
        self.beta = s.step("layered.top_beta", "β", beta, "1/m", MECHANICS, key="beta")
        quiet.step("chang.beta_L", "βL", self.beta * self.pile.length, "", MECHANICS)

    def _pieces(self, s: Scope, layers: list[tuple[float, Symbol]]) -> list[_Piece]:
        pieces: list[_Piece] = []
        for index, segment in enumerate(self.pile.segments, 1):
            EI = flexural_rigidity(s.member(segment.id), segment, f"EI_{index}")
            inside = [z for z, _ in layers if segment.top + 1e-6 < z < segment.bottom - 1e-6]
            for top, bottom in pairwise([segment.top, *inside, segment.bottom]):
                kh = next(kh for z, kh in layers if z > (top + bottom) / 2)
                k = kh.value * self.pile.D.value / 1000
                whole = beam.Piece(top, bottom - top, EI.value, k)
                count = max(math.ceil(whole.beta * whole.length / beam.LONGEST_PIECE), 1)
                for part in range(count):
                    numbers = beam.Piece(
                        top + part * whole.length / count, whole.length / count, EI.value, k
                    )
                    pieces.append(_Piece(len(pieces) + 1, segment, kh, EI, numbers))
        return pieces

    def load(self, s: Scope, Q: Symbol) -> None:
        self.Q = Q
        self.M0 = s.step(
            "lateral.M0", "M_0", self.fixity * Q * self.K2 / self.K1, "kN*m", MECHANICS
        )
        self.y0 = s.step("lateral.y0", "y_0", Q / self.K, "mm", MECHANICS)
        slope = (self.fixity - 1) * Q * self.K2 / (self.K1 * self.K4 - self.K2**2)
        theta0 = s.step("lateral.theta0", "θ_0", slope, "rad", MECHANICS)
        numbers = [piece.numbers for piece in self.pieces]
        self.states = beam.states(numbers, self.stiffness, self.y0.value / 1000, theta0.value)
        heads = [Head(Text("layered.piece")), Head(Text("layered.top"), "z", "m")]
        heads += [Head("", notation, unit) for _, notation, unit, _ in _STATE]
        rows: list[list[Cell]] = []
        self.table = s.table(
            Text("layered.states_table", pile=self.pile.id),
            heads,
            rows,
            Text("layered.states_note"),
        )
        self.tops = [[self.y0, theta0, self.M0, Q]]
        for piece, state in list(zip(self.pieces, self.states, strict=True))[1:]:
            own = s.part(f"piece{piece.number}").tabulated()
            self.tops.append(
                [
                    own.solved(
                        label,
                        f"{notation}_{piece.number}",
                        value * scale,
                        unit,
                        MECHANICS,
                        self.table,
                        [*self.tops[0], *self.uses],
                    )
                    for (label, notation, unit, scale), value in zip(_STATE, state, strict=True)
                ]
            )
        rows += [
            [str(p.number), Number(p.numbers.top, 3), *top]
            for p, top in zip(self.pieces, self.tops, strict=True)
        ]
        self._underground_peak(s)

    def _along(self, s: Scope, piece: _Piece, distance: float, component: int) -> Expr:
        """The moment or the shear at `distance` below the top of a piece."""
        y, theta, M, Q = self.tops[piece.number - 1]
        uses = [y, theta, M, Q]
        x = s.solved("layered.x", "x", distance, "m", MECHANICS, self.table, uses)
        s.say("layered.within", piece=piece.number, top=piece.numbers.top)
        if piece.numbers.k == 0:
            return M - Q * x if component == _MOMENT else Q
        k = s.step("layered.k", "k", piece.kh * self.pile.D, "kN/m2", MECHANICS)
        b = s.step("chang.beta", "β", root(k / (4 * piece.EI), 4), "1/m", MECHANICS)
        u = s.step("layered.u", "u", b * x, "", MECHANICS)
        F0 = s.step("layered.F", "F_0", cosh(u) * cos(u), "", MECHANICS, key="F0")
        F1 = s.step(
            "layered.F",
            "F_1",
            (cosh(u) * sin(u) + sinh(u) * cos(u)) / (2 * b),
            "m",
            MECHANICS,
            key="F1",
        )
        F2 = s.step("layered.F", "F_2", sinh(u) * sin(u) / (2 * b**2), "m2", MECHANICS, key="F2")
        F3 = s.step(
            "layered.F",
            "F_3",
            (cosh(u) * sin(u) - sinh(u) * cos(u)) / (4 * b**3),
            "m3",
            MECHANICS,
            key="F3",
        )
        if component == _MOMENT:
            return k * (y * F2 + theta * F3) + M * F0 - Q * F1
        return Q * F0 + k * (M * F3 / piece.EI - y * F1 - theta * F2)

    def _underground_peak(self, s: Scope) -> None:
        """The greatest moment of the sign opposite to the head's."""
        samples = []
        for piece, state in zip(self.pieces, self.states, strict=True):
            x = np.linspace(0, piece.numbers.length, 2001)
            moments = (piece.numbers.transfer(x) @ state)[:, _MOMENT]
            samples.append((float(moments.min()), float(x[moments.argmin()]), piece))
        _, distance, piece = min(samples, key=lambda sample: sample[0])
        s.heading(4, "lateral.Mg")
        self.Mg = s.step(
            "lateral.Mg",
            "M_g",
            abs(self._along(s.part("Mg"), piece, distance, _MOMENT)),
            "kN*m",
            MECHANICS,
        )
        self.lm = s.tabulated().solved(
            "lateral.lm",
            "l_m",
            piece.numbers.top + distance,
            "m",
            MECHANICS,
            self.table,
            self.tops[0],
        )

    def _greatest(self, s: Scope, segment: Segment, component: int) -> Expr:
        own = [p for p in self.pieces if p.segment is segment]
        peaks = [(beam.peak(p.numbers, self.states[p.number - 1], component), p) for p in own]
        (distance, size), piece = max(peaks, key=lambda peak: peak[0][1])
        ends = [top[component] for top in self.tops[own[0].number - 1 : own[-1].number + 1]]
        if component == _MOMENT and segment.top <= self.lm.value <= segment.bottom:
            ends.append(self.Mg)
        known = max(ends, key=lambda symbol: abs(symbol.value))
        if abs(known.value) >= size * (1 - 1e-6):
            return unsigned(known)
        return abs(self._along(s, piece, distance, component))

    def segment_forces(self, s: Scope, segment: Segment) -> tuple[Symbol, Symbol]:
        M = s.step(
            "lateral.M", "M", self._greatest(s.part("M"), segment, _MOMENT), "kN*m", MECHANICS
        )
        shear = self._greatest(s.part("Q"), segment, _SHEAR)
        return M, s.step("lateral.segment_Q", "Q", shear, "kN", MECHANICS, key="Q")

    def distribution(self) -> Distribution:
        depths, values = [], []
        for piece, state in zip(self.pieces, self.states, strict=True):
            x = np.linspace(0, piece.numbers.length, 21)
            depths.append(piece.numbers.top + x)
            values.append(piece.numbers.transfer(x) @ state)
        y, _, M, Q = np.concatenate(values).T
        return Distribution(np.concatenate(depths), y * 1000, M, Q)
