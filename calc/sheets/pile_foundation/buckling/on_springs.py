"""The buckling load of a whole pile on the ground's springs, proved by Rayleigh's quotient."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

import numpy as np

from calc.ground.model import HAIR, between
from calc.ground.subgrade import Spring, springs, uniform_kh
from calc.sheets.pile_foundation.buckling.method import segment_at
from calc.sheets.pile_foundation.buckling.mode import Mode, first_mode
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.lateral.beam import Piece
from calc.tracing.expression import Expr, Symbol, indexed
from calc.tracing.items import Cell, Group, Head, Number, Table
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.sheets.pile_foundation.lateral import Lateral
from inputs.text import Text

_AT_REST = 1e-5  # of the quotient's terms: the elements at either end that add less are not listed
_COLUMNS = (
    *(("z", "m"), ("h", "m"), ("EI", "kN*m2"), ("k_g", "kN/m2"), ("φ", ""), ("φ′", "1/m")),
    *(("U_M", "kN/m"), ("U_G", "kN/m"), ("W_N", "1/m")),
)


@dataclass(frozen=True)
class _Holding:
    top: float
    bottom: float
    kh: Symbol
    spring: Spring | None  # None in ground with no layers


@dataclass(frozen=True)
class OnSprings:
    springs: Sequence[Spring]
    Ncr: Symbol
    spring_working: Group
    working: Group


def _holding(s: Scope, pile: PileType) -> Iterator[_Holding]:
    """By depth. Liquefied slices hold nothing."""
    head, profile = pile.head_depth.value, pile.profile
    for number, (_, alike) in enumerate(groupby(pile.segments, lambda x: x.c.D.value), 1):
        segments, own = list(alike), s.part(f"width{number}")
        B, top, bottom = segments[0].c.D, head + segments[0].top, head + segments[-1].bottom
        if not profile.layers:
            yield _Holding(max(top, 0), bottom, uniform_kh(own, profile, B, "k_hk"), None)
        for liquefies, group in groupby(
            between(profile.slices, top, bottom), lambda x: x.liquefies
        ):
            slices = list(group)
            start, end = max(top, slices[0].top_depth), min(bottom, slices[-1].bottom.value)
            for x in () if liquefies else springs(own, profile, B, start, end):
                yield _Holding(
                    max(start, x.where.top_depth), min(end, x.where.bottom.value), x.kh, x
                )


def _pieces(
    pile: PileType, holding: Sequence[_Holding], EI: Sequence[Symbol], xi: float
) -> Iterator[Piece]:
    head = pile.head_depth.value
    edges = {head, *(head + x.bottom for x in pile.segments)}
    edges |= {z for x in holding if x.top < x.bottom for z in (x.top, x.bottom)}
    for top, bottom in (pair for pair in pairwise(sorted(edges)) if pair[1] - pair[0] > HAIR):
        middle = (top + bottom) / 2
        segment = segment_at(pile, middle)
        kh = next((x.kh.value for x in holding if x.top < middle < x.bottom), 0)
        k = xi * kh * segment.c.D.value / 1000
        yield Piece(top - head, bottom - top, EI[pile.segments.index(segment)].value, k)


def _table(pile: PileType, x: Mode) -> Table:
    terms = x.bending, x.ground, x.shortening
    shares = sum(term / (term.sum() or 1) for term in terms)
    first, last = np.flatnonzero(np.asarray(shares) > _AT_REST)[[0, -1]]
    rows, h = list[list[Cell]](), np.diff(x.z)
    for i in range(first, last + 2):
        element: list[Cell] = [None] * 6
        if i <= last:
            element = [Number(h[i], 4), Number(x.EI[i]), Number(x.k[i])]
            element += [Number(x.bending[i], 3), Number(x.ground[i], 3), Number(x.shortening[i], 5)]
        shape = Number(x.y[i], 5), Number(x.theta[i], 5)
        rows.append([Number(x.z[i], 3), *element[:3], *shape, *element[3:]])
    heads = [Head("", notation, unit) for notation, unit in _COLUMNS]
    return Table(Text("buckling.mode_table", pile=pile.id), heads, rows, Text("buckling.mode_note"))


def on_springs(s: Scope, lateral: Lateral | None, pile: PileType, xi: Symbol | None) -> OnSprings:
    """A steel pipe's EI is that of its corroded section."""
    ground, s, EI = s.working(), s.working(), list[Symbol]()
    holding = list(_holding(ground, pile))
    for n, x in enumerate(pile.segments, 1):
        notation, formula = indexed("EI_e", n), x.c.E * x.c.Ie
        EI.append(s.step("lateral.EI", notation, formula, "kN*m2", MECHANICS, key=f"EI{n}"))
    pieces = list(_pieces(pile, holding, EI, xi.value if xi else 1))
    fixity = s.given("lateral.head_fixity", "α_r", lateral) if lateral else None
    hinged = lateral is not None and lateral.tip == "hinged"
    mode = first_mode(pieces, fixity.value if fixity else 1, hinged)
    table = s.routine("buckling.mode_table", pile=pile.id).page.add(_table(pile, mode))
    uses = [*dict.fromkeys(filter(None, (*(x.kh for x in holding), *EI, xi, fixity)))]

    def read(label: str, notation: str, value: float, unit: str) -> Symbol:
        return s.solved(label, notation, value, unit, MECHANICS, table, uses)

    energy: Expr = read("buckling.bending", "ΣU_M", mode.bending.sum(), "kN/m")
    energy += read("buckling.ground", "ΣU_G", mode.ground.sum(), "kN/m")
    if mode.turning:
        spring = read("buckling.turning", "K_θ", mode.turning, "kN*m")
        energy += spring * read("buckling.slope", "φ_0′", mode.theta[0], "1/m") ** 2
    shortening = read("buckling.shortening", "ΣW_N", mode.shortening.sum(), "1/m")
    Ncr = s.step("buckling.on_springs", "N_crS", energy / shortening, "kN", MECHANICS, key="Ncr")
    return OnSprings([x.spring for x in holding if x.spring], Ncr, ground.group, s.group)
