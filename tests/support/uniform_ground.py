"""Ten PHC piles in ground of one kh, with Chang's constants for a fixed head worked by hand."""

import math

from sample_foundations import foundation, pile, segments

KH = 10_000
# Of PHC-600-B: a wall of 90 mm, with 1479 mm² of tendons at mid-wall and n = 5.
EI = 40_000 * (math.pi * (600**4 - 420**4) / 64 + 4 * 1479 * 255**2 / 2) / 1e9
BETA = (KH * 0.6 / (4 * EI)) ** 0.25
K = 4 * EI * BETA**3 / 1000  # kN/mm, of one pile


def pushed(lateral, length=30, own=None, **fields):
    usual = {"segments": segments(("PHC-600-B", length)), "bearing": {"tip_N": 40}}
    return foundation(
        pile(**usual | (own or {})), lateral=lateral, **{"ground": {"kh": KH}} | fields
    )
