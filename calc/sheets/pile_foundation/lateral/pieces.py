"""A pile cut into pieces of one kh and one EI, and the forces within a piece."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from calc.sheets.pile_foundation.conditions.piles import Segment
from calc.sheets.pile_foundation.lateral import beam
from calc.tracing.expression import Expr, Symbol, cos, cosh, root, sin, sinh
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.text import Text

MOMENT, SHEAR = 2, 3  # in a state


@dataclass(frozen=True)
class Piece:
    number: int
    segment: Segment
    kh: Symbol | None  # None above the ground
    EI: Symbol
    numbers: beam.Piece


@dataclass(frozen=True)
class Span:
    """A length of one segment in one slice, from `top` to `bottom` m below the head."""

    top: float
    bottom: float
    segment: Segment
    EI: Symbol
    kh: Symbol | None


def cut_pieces(spans: Iterable[Span], reduction: float = 1) -> list[Piece]:
    pieces: list[Piece] = []
    for span in spans:
        k = reduction * span.kh.value * span.segment.c.D.value / 1000 if span.kh else 0
        whole = beam.Piece(span.top, span.bottom - span.top, span.EI.value, k)
        count = max(math.ceil(whole.beta * whole.length / beam.LONGEST_PIECE), 1)
        for part in range(count):
            start, length = span.top + part * whole.length / count, whole.length / count
            numbers = replace(whole, top=start, length=length)
            pieces.append(Piece(len(pieces) + 1, span.segment, span.kh, span.EI, numbers))
    return pieces


def force_within(s: Scope, piece: Piece, top: Sequence[Symbol], x: Symbol, component: int) -> Expr:
    """The moment or the shear at `x` below the top of a piece, from the state there."""
    y, theta, M, Q = top
    if piece.kh is None or piece.numbers.k == 0:
        return M - Q * x if component == MOMENT else Q
    s, table = s.example("basic solutions"), s.here()

    def basic(order: int, formula: Expr, unit: str) -> Symbol:
        return s.step("layered.F", f"F_{order}", formula, unit, MECHANICS, key=f"F{order}")

    k = s.step("layered.k", "k_g", piece.kh * piece.segment.c.D, "kN/m2", MECHANICS)
    b = s.step("chang.beta", "β", root(k / (4 * piece.EI), 4), "1/m", MECHANICS)
    u = s.step("layered.u", "u", b * x, "", MECHANICS)
    F0 = basic(0, cosh(u) * cos(u), "")
    F1 = basic(1, (cosh(u) * sin(u) + sinh(u) * cos(u)) / (2 * b), "m")
    F2 = basic(2, sinh(u) * sin(u) / (2 * b**2), "m2")
    F3 = basic(3, (cosh(u) * sin(u) - sinh(u) * cos(u)) / (4 * b**3), "m3")
    table.page.table(Text("layered.basic_table"), [[k, b, u, F0, F1, F2, F3]])
    if component == MOMENT:
        return k * (y * F2 + theta * F3) + M * F0 - Q * F1
    return Q * F0 + k * (M * F3 / piece.EI - y * F1 - theta * F2)
