"""Finds the columns near one, so that no search compares every pair."""

import numpy as np
from numpy.typing import NDArray

from calc.tracing.arrays import Array


class Nearby:
    def __init__(self, places: Array) -> None:
        """`places` has a row of x and y for each column."""
        self._along = max(places.T, key=lambda own: len(np.unique(own)))
        self._order = np.argsort(self._along)
        self._sorted = self._along[self._order]

    def after(self, index: int, reach: float) -> NDArray[np.intp]:
        """In order, every later one that is within `reach` in both x and y, and some others."""
        at, reach = self._along[index], reach * 1.001
        first, last = self._sorted.searchsorted((at - reach, at + reach))
        found = self._order[first:last]
        return np.sort(found[found > index])
