"""The first buckling mode of a pile on linear springs. Units are kN and m."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calc.sheets.pile_foundation.lateral.beam import Piece
from calc.sheets.pile_foundation.lateral.elements import Mesh
from calc.tracing.arrays import Array

_LONGEST = 0.15  # βh, of an element: the load is then under 1 % too high
_FEWEST, _MOST = 12, 400  # elements, as far as the layers allow
_SLIVER = 0.02  # m: so short an element would spoil the matrix, so its neighbour takes it in
_TOLERANCE = 1e-4  # of the load; the quotient is then far closer
_RIGID = 1e20


@dataclass(frozen=True)
class Mode:
    """Its greatest y is 1. The last three are each element's terms of Rayleigh's quotient."""

    z: Array
    EI: Array
    k: Array
    y: Array
    theta: Array
    turning: float  # the spring of a head that is partly fixed
    bending: Array
    ground: Array
    shortening: Array


def _elements(pieces: Sequence[Piece]) -> tuple[Array, Array, Array]:
    """The nodes, and each element's EI and k."""
    L = pieces[-1].top + pieces[-1].length
    nodes, own = [0.0], list[Piece]()
    for piece in pieces:
        end = piece.top + piece.length
        if (length := end - nodes[-1]) > min(_SLIVER, L / _MOST):
            per_metre = np.clip(piece.beta / _LONGEST, _FEWEST / L, _MOST / L)
            count = math.ceil(length * per_metre)
            nodes += list(np.linspace(nodes[-1], end, count + 1)[1:])
            own += [piece] * count
    return np.array([*nodes[:-1], L]), np.array([x.EI for x in own]), np.array([x.k for x in own])


def _geometric(h: Array) -> Array:
    """Kg as a lower band, for a cubic deflection within each element."""
    one, band = np.ones_like(h), np.zeros((4, 2 * len(h) + 2))
    rows = [
        [36 / h],
        [3 * one, 4 * h],
        [-36 / h, -3 * one, 36 / h],
        [3 * one, -h, -3 * one, 4 * h],
    ]
    for i, row in enumerate(rows):
        for j, entry in enumerate(row):
            band[i - j, j : 2 * len(h) + j : 2] += entry / 30
    return band


def _solve(band: Array, loads: Array) -> Array | None:
    """None unless the matrix is positive definite.

    Every sheet comes here, and this takes far less time than importing SciPy's solver.
    """
    columns, x = band.T.tolist() + [[0.0] * 4 for _ in range(3)], [*loads.tolist(), 0, 0, 0]
    for i in range(len(loads)):
        pivot, *below = columns[i]
        if pivot <= 0:
            return None
        for j, entry in enumerate(below):
            x[i + j + 1] -= entry / pivot * x[i]
            for m in range(j, 3):
                columns[i + j + 1][m - j] -= entry / pivot * below[m]
    for i in reversed(range(len(loads))):
        pivot, a, b, c = columns[i]
        x[i] = (x[i] - a * x[i + 1] - b * x[i + 2] - c * x[i + 3]) / pivot
    return np.array(x[:-3])


def _least_mode(K: Array, Kg: Array, scale: float) -> Array:
    """Closes in on the greatest N at which K − N·Kg is stable. Any load then gives the mode."""
    low, high, u = -scale, math.inf, np.linspace(1, 2, K.shape[1])
    while high - low > _TOLERANCE * max(low, scale):
        N = (low + high) / 2 if high < math.inf else 4 * abs(low)
        if (moved := _solve(K - N * Kg, u)) is None:
            high = N
        else:
            low, u = N, moved / np.abs(moved).max()
    for _ in range(2):
        moved = _solve(K - low * Kg, u)
        assert moved is not None
        u = moved / max(moved[::2], key=abs)
    return u


def first_mode(pieces: Sequence[Piece], fixity: float, hinged: bool) -> Mode:
    """Under a head that can sway."""
    z, EI, k = _elements(pieces)
    # With no spring at all, holding the tip only stops the pile from sliding as a whole.
    mesh = Mesh(1, z, EI, 0 * k, lambda y: k * y, hinged or not k.any(), fixity)
    K, h, turning = mesh.banded(np.array([k, k]), 0), mesh.h, 0.0
    K[0, mesh.held] *= _RIGID
    if 0 < fixity < 1 and (turned := _solve(K, np.eye(1, 2 * len(z), 1)[0])) is not None:
        turning = fixity / (1 - fixity) / float(turned[1])
        K[0, 1] += turning
    u = _least_mode(K, _geometric(h), EI.min() / z[-1] ** 2)
    y, theta = u[::2], u[1::2]
    chord = np.diff(y) / h
    a, b = theta[:-1] - chord, theta[1:] - chord
    bending = 4 * EI / h * (a**2 + a * b + b**2)
    ground = k * h * (y[:-1] ** 2 + y[1:] ** 2) / 2
    shortening = h * (chord**2 + (2 * a**2 - a * b + 2 * b**2) / 15)
    return Mode(z, EI, k, y, theta, turning, bending, ground, shortening)
