"""The limits on the concrete over and beside a pile's head, in the checks that use them.

The stresses are those of 道路橋示方書 (second-hand), worked by hand. Their limits are unconfirmed.
"""

import math

import pytest
from helpers import checks_of
from pytest import approx
from uniform_ground import BETA, pushed

JOINT = {"Fc": 24, "embedment": 500, "above": 700}
BARS = {"bars": "10-D25", "grade": "SD345", "circle": 500}


def checks(joint, shear=1000):
    return checks_of(pushed({"total_shear": shear}, own={"head_joint": joint}))


@pytest.mark.parametrize(
    ("bars", "per_kN"), [(BARS, 1 / 300), ({}, 1 / 300 + 6 / (2 * BETA) / (600 * 0.5**2))]
)
def test_side_bearing_is_allowed_045_Fc(bars, per_kN):
    for share, ok in ((0.999, True), (1.001, False)):
        check = checks(JOINT | bars, 10 * share * 10.8 / per_kN)["P.head.head_side"]
        assert (check["demand"], check["capacity"], check["ok"]) == approx((share * 10.8, 10.8, ok))


@pytest.mark.parametrize(("term", "N", "factor"), [("long", 900e3, 1), ("short", 1400e3, 1.5)])
def test_bearing_and_punching_over_the_head(term, N, factor):
    found = checks(JOINT)
    bearing, punching = (found[f"P.head.{term}_head_{name}"] for name in ("bearing", "punching"))
    assert (bearing["demand"], bearing["capacity"]) == approx(
        (N / (math.pi * 300**2), factor * 7.2)
    )
    expected = N / (math.pi * 1300 * 700), factor * 0.73
    assert (punching["demand"], punching["capacity"]) == approx(expected)
