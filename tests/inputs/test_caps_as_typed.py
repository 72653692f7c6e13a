"""Caps and head joints as people type them."""

import pytest
from helpers import example, opened

from reportgen import InputError


def sheet_with(cap, joint):
    data = example("building")
    data["sheets"][0]["caps"]["F1"] |= cap
    data["sheets"][0]["piles"][0]["head_joint"] |= joint
    return opened(data)._loaded.description.sheets[0]


def test_an_embedment_in_metres_is_not_read_as_millimetres():
    with pytest.raises(InputError) as failure:
        sheet_with({"embedment": "0.2"}, {"embedment": "0.1"})
    assert sorted(x.field.removeprefix("sheets[0].") for x in failure.value.problems) == [
        "caps.F1.embedment",
        "piles[0].head_joint.embedment",
    ]
    assert sheet_with({"embedment": "0.2 m"}, {}).caps["F1"].embedment == 200


@pytest.mark.parametrize("typed", ["14本-D32", "D32 14本", "Ｄ３２×１４本", "d32-14本"])
def test_a_count_of_bars_may_follow_their_size(typed):
    assert sheet_with({}, {"bars": typed}).piles[0].head_joint.bars == "14-D32"


def test_what_may_be_a_pitch_is_not_read_as_a_count():
    with pytest.raises(InputError, match="16-D25"):
        sheet_with({}, {"bars": "D19-200"})
