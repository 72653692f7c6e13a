"""A layer's mean N, and where a layer of one N is cut for liquefaction. Worked by hand."""

import pytest
from helpers import project, run, values_of
from pytest import approx


def found(**ground):
    return values_of(run(project({"id": "G", "kind": "ground", "ground": ground})))


def test_a_layers_mean_N_weighs_each_test_by_its_slice():
    tests = [{"depth": z, "N": N} for z, N in ((1, 4), (3, 10), (9, 30))]
    values = found(layers=[{"bottom": 10, "soil": "sand"}], tests=tests)
    assert values["ground_layer1_N"] == approx((4 * 2 + 10 * 4 + 30 * 4) / 10)


@pytest.mark.parametrize(
    ("top", "bottom", "cuts"), [(2.94, 5.06, [3, 4, 5]), (2.96, 5.04, [4]), (3.5, 5.5, [4, 5])]
)
def test_a_layer_is_cut_at_whole_metres_over_50_mm_from_its_ends(top, bottom, cuts):
    layers = [
        {"bottom": z, "soil": soil, "N": 8, "unit_weight": 18, "fines": fines}
        for z, soil, fines in ((top, "clay", 90), (bottom, "sand", 5), (21, "clay", 90))
    ]
    values = found(layers=layers, water_level=1, liquefaction={"acceleration": 2})
    parts = (key for key in values if key.startswith("ground_layer2s") and key.endswith("_bottom"))
    assert [values[key] for key in parts] == cuts
