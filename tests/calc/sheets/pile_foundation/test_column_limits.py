"""Where a column's check changes kind, a cap's doubt begins, and an item counts as checked."""

import pytest
from helpers import checks_of, keys_of, sheet_of
from uniform_ground import KH, pushed

BARS = {"bars": "20-D22", "grade": "SD345", "dt": 100}
CAP = {"piles": 4, "spacing": 1800, "edge": 750, "depth": 450, "embedment": 100, "Fc": 24}
CAP |= {"column": {"x": 1800, "y": 1800}, "bars_x": BARS, "bars_y": BARS}


def one_column(own=None, sheet=None, **column):
    columns = [{"id": "C", "pile": "P", "long": 900, "seismic": 90} | column]
    own = {"count": None, "axial": None} | (own or {})
    return pushed({"total_shear": 100}, own=own, columns=columns, **sheet or {})


@pytest.mark.parametrize(("least", "lifts"), [(0.1, False), (0, False), (-0.1, True)])
def test_a_column_lifts_only_below_no_force(least, lifts):
    assert ("C.uplift_short" in checks_of(one_column(seismic=900 - least))) == lifts


@pytest.mark.parametrize(("share", "doubted"), [(0.999, False), (1.001, True)])
def test_piles_under_the_columns_face_shear_the_cap_with_half_their_force(share, doubted):
    allowed = 0.73 * 3300 * 7 / 8 * 250 / 1000  # fs·b·j, on halves of two of the four piles
    results = one_column(sheet={"caps": {"K": CAP}}, cap="K", long=4 * share * allowed)
    assert ("K.x.cap_face" in keys_of(results)) == doubted


def standing(results, way):
    return next(row["standing"] for row in sheet_of(results)["account"] if row["key"] == way)


def test_a_group_is_only_tried_unless_its_spacing_is_known():
    assert standing(one_column(count=4), "group") == "tried"
    assert standing(one_column(count=1), "group") == "absent"
    assert standing(one_column(count=4, own={"spacing": 1800}), "group") == "checked"
    assert standing(one_column(sheet={"caps": {"K": CAP}}, cap="K"), "group") == "checked"


@pytest.mark.parametrize(("own", "expected"), [({}, "checked"), ({"ground": "B"}, "absent")])
def test_the_drag_stands_by_the_piles_own_ground(own, expected):
    layers = [{"bottom": 40, "soil": "sand", "N": 20, "unit_weight": 18}]
    silent = {"kh": KH, "layers": layers, "water_level": 1}
    sheet = {"ground": silent | {"consolidating_to": 5}, "grounds": {"B": silent}}
    assert standing(one_column(own, sheet), "negative_friction") == expected
