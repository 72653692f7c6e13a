"""A finite beam on elastic springs, exact piece by piece. Units are kN and m.

The state is (y, θ, M, Q), with z downward: y' = θ, θ' = −M/EI, M' = −Q, Q' = −k·y. Carrying a
state down a long pile overflows, so the stiffness of all that lies below is carried up instead.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calc.tracing.arrays import Array

LONGEST_PIECE = 3  # βh: bounds the cancellation within a piece to about e³
_TERMS = 14
# F_j = Σ (−k/EI)ⁿ·x^(4n + j)/(4n + j)!
_SERIES = np.array([[1 / math.factorial(4 * n + j) for j in range(4)] for n in range(_TERMS)])


@dataclass(frozen=True)
class Piece:
    top: float
    length: float
    EI: float
    k: float  # kh·B

    @property
    def beta(self) -> float:
        return float((self.k / (4 * self.EI)) ** 0.25)

    def transfer(self, x: Array) -> Array:
        """One matrix for each distance x. Series, unlike cosh·cos, also hold where k is 0."""
        k, EI = self.k, self.EI
        F0, F1, F2, F3 = (
            np.vander(-k / EI * x**4, _TERMS, True) @ _SERIES * np.vander(x, 4, True)
        ).T
        rows = [
            [F0, F1, -F2 / EI, F3 / EI],
            [-k / EI * F3, F0, -F1 / EI, F2 / EI],
            [k * F2, k * F3, F0, -F1],
            [-k * F1, -k * F2, k / EI * F3, F0],
        ]
        return np.moveaxis(np.array(rows), -1, 0)


def stiffnesses(pieces: Sequence[Piece], hinged: bool) -> list[Array]:
    """At the top of each piece, the matrix that gives (M, Q) from (y, θ)."""
    allowed = np.eye(4)[:, [1, 3] if hinged else [0, 1]]
    found = []
    for piece in reversed(pieces):
        top = piece.transfer(np.array([-piece.length]))[0] @ allowed
        found.append(top[2:] @ np.linalg.inv(top[:2]))
        allowed = np.vstack([np.eye(2), found[-1]])
    return found[::-1]


def states(
    pieces: Sequence[Piece], stiffness: Sequence[Array], y: float, theta: float
) -> list[Array]:
    """The state at the top of each piece, from the head's displacement and slope."""
    movement, found = np.array([y, theta]), []
    for piece, matrix in zip(pieces, stiffness, strict=True):
        found.append(np.concatenate([movement, matrix @ movement]))
        movement = (piece.transfer(np.array([piece.length]))[0] @ found[-1])[:2]
    return found


def peak(piece: Piece, state: Array, component: int) -> tuple[float, float]:
    """Where in the piece a component is greatest in size, and that size."""
    low, high = 0.0, piece.length
    for _ in range(4):
        x = np.linspace(low, high, 41)
        sizes = np.abs((piece.transfer(x) @ state)[:, component])
        best = int(sizes.argmax())
        low, high = x[max(best - 1, 0)], x[min(best + 1, 40)]
    return float(x[best]), float(sizes[best])
