"""A pile cut into pieces of one kh and one EI, and the forces within a piece."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from calc.sheets.pile_foundation.conditions.piles import PileType, Segment
from calc.sheets.pile_foundation.lateral import beam
from calc.sheets.pile_foundation.lateral.solution import flexural_rigidity
from calc.tracing.expression import Expr, Symbol, cos, cosh, indexed, root, sin, sinh
from calc.tracing.sources import MECHANICS
from calc.tracing.trace import Scope

MOMENT, SHEAR = 2, 3  # in a state


@dataclass(frozen=True)
class Piece:
    number: int
    segment: Segment
    kh: Symbol
    EI: Symbol
    numbers: beam.Piece


def cut_pieces(s: Scope, pile: PileType, layers: Sequence[tuple[float, Symbol]]) -> list[Piece]:
    """`layers` has each slice's bottom, below the head, with its kh."""
    pieces: list[Piece] = []
    for index, segment in enumerate(pile.segments, 1):
        EI = flexural_rigidity(s.member(segment.id), segment, indexed("EI", index))
        inside = [z for z, _ in layers if segment.top + 1e-6 < z < segment.bottom - 1e-6]
        for top, bottom in pairwise([segment.top, *inside, segment.bottom]):
            kh = next(kh for z, kh in layers if z > (top + bottom) / 2)
            whole = beam.Piece(top, bottom - top, EI.value, kh.value * segment.c.D.value / 1000)
            count = max(math.ceil(whole.beta * whole.length / beam.LONGEST_PIECE), 1)
            for part in range(count):
                start, length = top + part * whole.length / count, whole.length / count
                numbers = replace(whole, top=start, length=length)
                pieces.append(Piece(len(pieces) + 1, segment, kh, EI, numbers))
    return pieces


def force_within(s: Scope, piece: Piece, top: Sequence[Symbol], x: Symbol, component: int) -> Expr:
    """The moment or the shear at `x` below the top of a piece, from the state there."""
    y, theta, M, Q = top
    if piece.numbers.k == 0:
        return M - Q * x if component == MOMENT else Q

    def basic(order: int, formula: Expr, unit: str) -> Symbol:
        return s.step("layered.F", f"F_{order}", formula, unit, MECHANICS, key=f"F{order}")

    k = s.step("layered.k", "k", piece.kh * piece.segment.c.D, "kN/m2", MECHANICS)
    b = s.step("chang.beta", "β", root(k / (4 * piece.EI), 4), "1/m", MECHANICS)
    u = s.step("layered.u", "u", b * x, "", MECHANICS)
    F0 = basic(0, cosh(u) * cos(u), "")
    F1 = basic(1, (cosh(u) * sin(u) + sinh(u) * cos(u)) / (2 * b), "m")
    F2 = basic(2, sinh(u) * sin(u) / (2 * b**2), "m2")
    F3 = basic(3, (cosh(u) * sin(u) - sinh(u) * cos(u)) / (4 * b**3), "m3")
    if component == MOMENT:
        return k * (y * F2 + theta * F3) + M * F0 - Q * F1
    return Q * F0 + k * (M * F3 / piece.EI - y * F1 - theta * F2)
