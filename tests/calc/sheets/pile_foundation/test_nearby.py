"""Searches among columns, against a comparison of every pair."""

from itertools import combinations
from math import dist

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from calc.foundation.nearby import Nearby
from calc.sheets.pile_foundation.settlement.solve import _steepest

PLACES = st.lists(st.tuples(st.integers(-20, 20), st.integers(-20, 20)), min_size=2, max_size=15)


@given(PLACES, st.integers(1, 30))
def test_every_later_column_within_reach_is_found_in_order(places, reach):
    nearby = Nearby(np.array(places, dtype=float))
    for index, (x, y) in enumerate(places):
        found = nearby.after(index, reach).tolist()
        within = {i for i, (u, v) in enumerate(places) if max(abs(u - x), abs(v - y)) <= reach}
        assert found == sorted(found)
        assert {i for i in within if i > index} <= set(found) <= set(range(index + 1, len(places)))


@given(PLACES, st.lists(st.integers(0, 9), min_size=15, max_size=15))
def test_no_pair_of_columns_is_steeper_than_the_one_found(places, sunk):
    def angle(a, b):
        return abs(sunk[a] - sunk[b]) / (dist(places[a], places[b]) or np.inf)

    pair = _steepest(np.array(places, dtype=float), np.array(sunk[: len(places)], dtype=float))
    assert angle(*pair) == approx(max(angle(*x) for x in combinations(range(len(places)), 2)))
