"""The first buckling mode of a pile on linear springs. Units are kN and m."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calc.sheets.pile_foundation.lateral.beam import Piece
from calc.sheets.pile_foundation.lateral.elements import Mesh
from calc.tracing.arrays import Array

_LONGEST = 0.25  # βh, of an element
_FEWEST, _MOST = 12, 200  # elements, as far as the layers allow
_SLIVER = 0.02  # m: so short an element would spoil the matrix, so its neighbour takes it in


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


def _stiffness(mesh: Mesh, k: Array) -> Array:
    band = mesh.banded(np.array([k, k]), 0)
    lower = sum(np.diag(band[i, :-i], -i) for i in (1, 2, 3))
    return np.asarray(np.diag(band[0]) + lower + np.transpose(lower))


def _geometric(h: Array) -> Array:
    """For a unit axial force, and a cubic deflection within each element."""
    one, matrix = np.ones_like(h), np.zeros((2 * len(h) + 2,) * 2)
    rows = [
        [36 / h, 3 * one, -36 / h, 3 * one],
        [3 * one, 4 * h, -3 * one, -h],
        [-36 / h, -3 * one, 36 / h, -3 * one],
        [3 * one, -h, -3 * one, 4 * h],
    ]
    first = 2 * np.arange(len(h))
    for i, j in np.ndindex(4, 4):
        matrix[first + i, first + j] += rows[i][j] / 30
    return matrix


def first_mode(pieces: Sequence[Piece], fixity: float, hinged: bool) -> Mode:
    """Of the least N that makes K − N·Kg singular, under a head that can sway.

    Dense matrices are small here, and spare most sheets the import of SciPy.
    """
    z, EI, k = _elements(pieces)
    # With no spring at all, holding the tip only stops the pile from sliding as a whole.
    mesh = Mesh(1, z, EI, 0 * k, lambda y: k * y, hinged or not k.any(), fixity)
    free, h, turning = np.delete(np.arange(2 * len(z)), mesh.held), mesh.h, 0.0
    K, Kg = (x[np.ix_(free, free)] for x in (_stiffness(mesh, k), _geometric(h)))
    if 0 < fixity < 1 and k.any():
        turning = fixity / (1 - fixity) / float(np.linalg.inv(K)[1, 1])
        K[1, 1] += turning
    # The shift leaves the modes as they are, and lets a mechanism be factored.
    inverse = np.linalg.inv(np.linalg.cholesky(K + EI.max() / z[-1] ** 2 * Kg))
    u = np.zeros(2 * len(z))
    u[free] = inverse.T @ np.linalg.eigh(inverse @ Kg @ inverse.T)[1][:, -1]
    u /= max(u[::2], key=abs)
    y, theta = u[::2], u[1::2]
    chord = np.diff(y) / h
    a, b = theta[:-1] - chord, theta[1:] - chord
    bending = 4 * EI / h * (a**2 + a * b + b**2)
    ground = k * h * (y[:-1] ** 2 + y[1:] ** 2) / 2
    shortening = h * (chord**2 + (2 * a**2 - a * b + 2 * b**2) / 15)
    return Mode(z, EI, k, y, theta, turning, bending, ground, shortening)
