"""A pile's spans as elements, whose springs are the traced formulas swept over its nodes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np

from calc.ground.model import HAIR, Slice
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.lateral.elements import LONGEST, Mesh
from calc.sheets.pile_foundation.lateral.layered import Sliced
from calc.sheets.pile_foundation.lateral.pieces import Span
from calc.sheets.pile_foundation.lateral.reaction import plastic_limit, reaction, secant
from calc.tracing.arrays import Array
from calc.tracing.expression import Symbol, unnamed
from calc.tracing.scope import Scope
from calc.tracing.sweep import sweep, sweeper
from inputs.problems import BadInput
from inputs.text import Text

_UNLIMITED = 1e12  # kN/m²


@dataclass(frozen=True)
class State:
    """Along a pile, at the top and the bottom of each element in turn. y and yg are in mm."""

    z: Array
    y: Array
    yg: Array
    M: Array
    Q: Array
    p: Array


@dataclass(frozen=True)
class Meshed:
    support: Sliced
    z: Array  # of the nodes, below the head
    spans: Sequence[Span]  # of each element
    slices: Sequence[Slice | None]
    kappa: Symbol | None  # with a plastic limit

    @property
    def pile(self) -> PileType:
        return self.support.pile

    @cached_property
    def _ends(self) -> Array:
        """The depths of each element's ends, a hair inside it, since the ground may jump there."""
        return np.asarray(
            np.array([self.z[:-1] + HAIR, self.z[1:] - HAIR]) + self.pile.head_depth.value
        )

    @cached_property
    def py(self) -> Array:
        limits, start = np.full_like(self._ends, _UNLIMITED), 0
        for (piece, segment), run in groupby(
            zip(self.slices, (x.segment for x in self.spans), strict=True)
        ):
            elements = slice(start, start := start + len(list(run)))
            if piece and self.kappa:
                s = Scope.scratch()
                z = unnamed("m", piece.bottom.value)
                py = plastic_limit(s, self.pile.profile, piece, z, segment.c.D, self.kappa)
                limits[:, elements] = sweep(py, {z: self._ends[:, elements]})
        return limits

    def mesh(self, sign: int) -> Mesh:
        s, lateral, movement = Scope.scratch(), self.support.lateral, self.pile.profile.movement
        kh0, slip, B, py = (unnamed(unit, 1) for unit in ("kN/m3", "mm", "mm", "kN/m2"))
        kh = secant(s, kh0, slip) if lateral.kh_reduction == "local" else kh0
        pressure = sweeper(reaction(s, kh, slip, B, py), slip, kh0, B, py)
        moduli = np.array([x.kh.value if x.kh else 0 for x in self.spans], dtype=float)
        widths = np.array([x.segment.c.D.value for x in self.spans])
        return Mesh(
            count=self.pile.loads.count.value,
            z=self.z,
            EI=np.array([span.EI.value for span in self.spans]),
            yg=sign * movement.at(self._ends) / 1000 if movement else 0 * self._ends,
            reaction=lambda moved: np.sign(moved) * pressure(1000 * moved, moduli, widths, self.py),
            hinged=lateral.tip == "hinged",
            fixity=self.support.fixity.value,
        )


def state_of(mesh: Mesh, u: Array) -> State:
    shear, top, _, bottom = mesh.end_forces(u)
    slip = mesh.slip(u)
    p = mesh.reaction(slip)
    Q = np.array([shear + p[0] * mesh.h / 2, shear - p[1] * mesh.h / 2])
    z, M = np.array([mesh.z[:-1], mesh.z[1:]]), np.array([top, -bottom])
    columns = z, 1000 * (slip + mesh.yg), 1000 * mesh.yg, M, Q, p
    return State(*(column.T.ravel() for column in columns))


def meshed(support: Sliced, kappa: Symbol | None) -> Meshed:
    pile, head = support.pile, support.pile.head_depth.value
    if kappa and not pile.profile.layers:
        raise BadInput.at(support.lateral.origin("plastic_limit"), Text("error.needs_layers"))
    movement = pile.profile.movement
    edges = [x.bottom.value for x in pile.profile.slices] + ([movement.z[-1]] if movement else [])
    nodes, spans = [0.0], list[Span]()
    for span in support.spans:
        inside = sorted({round(z - head, 6) for z in edges if span.top < z - head < span.bottom})
        for end in (*inside, span.bottom):
            # A sliver of an element would spoil the matrix, so its neighbour takes it in.
            if end - nodes[-1] > LONGEST / 5:
                count = math.ceil((end - nodes[-1]) / LONGEST - 1e-6)
                nodes += list(np.linspace(nodes[-1], end, count + 1)[1:])
                spans += [span] * count
    z = np.array([*nodes[:-1], pile.length.value])
    middles = head + (z[:-1] + z[1:]) / 2
    slices = pile.profile.slices
    index = np.searchsorted([x.bottom.value for x in slices], middles)
    within = [
        slices[i] if slices and depth > 0 else None for i, depth in zip(index, middles, strict=True)
    ]
    return Meshed(support, z, spans, within, kappa)
