"""When a schedule's seismic forces count as signed. The limits are ours."""

import pytest
from helpers import values_of
from pytest import approx
from uniform_ground import BETA, pushed

# Three equal moments on spans of 5 and 7 m: the middle support does not turn.
MIDDLE = 1.5 * (150 / (2 * BETA) + 150 * 0.9) * (1 / 5 - 1 / 7)


def added_at_the_middle(forces, axis):
    """What the beams add to the greatest force of the middle column."""
    columns = [
        {"id": f"C{i}", "pile": "P", "long": 1300, "x": 0, "y": 0, "seismic_x": 0, "seismic_y": 0}
        | {axis: place, f"seismic_{axis}": force}
        for i, (place, force) in enumerate(zip((0, 5, 12), forces, strict=True))
    ]
    own, beams = {"count": None, "axial": None}, {"lever": 900}
    results = pushed({"total_shear": 450}, own=own, columns=columns, ground_beams=beams)
    return values_of(results)["C1.N_short_max"] - 1300 - abs(forces[1])


@pytest.mark.parametrize(("axis", "way"), [("x", 1), ("y", -1)])
@pytest.mark.parametrize(
    ("forces", "signed"),
    [
        # Their sum is under half the sum of their sizes.
        ((-100, -60, 479), True),
        ((-100, -60, 480), False),
        # About their mean place, 17/3 m, the net moment is over a third of the whole.
        ((129, -300, 200), True),
        ((130, -300, 200), False),
    ],
)
def test_signed_forces_are_relieved_where_magnitudes_are_widened(forces, signed, axis, way):
    added = added_at_the_middle([way * x for x in forces], axis)
    assert added == approx(-MIDDLE if signed else MIDDLE)
