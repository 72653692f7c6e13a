import pytest
from helpers import EXAMPLES, example, opened, run, sheet_of
from sample_foundations import foundation, pile

from reportgen import InputError


def refusal(path, key):
    data = node = example("pile_foundation")
    for part in path:
        node = node[part]
    node[key] = 1
    with pytest.raises(InputError) as refused:
        opened(data)
    return refused.value.problems[0].message


@pytest.mark.parametrize(
    ("path", "typed", "elsewhere"),
    [
        (["sheets", 0, "piles", 0], "tip_depth", "depth"),
        (["sheets", 0], "ultimate", "ultimate_strain"),
    ],
)
def test_a_key_that_is_valid_only_elsewhere_or_is_there_already_is_not_suggested(
    path, typed, elsewhere
):
    assert elsewhere not in refusal(path, typed)


def test_a_key_that_is_valid_in_that_place_is_suggested():
    assert "kh_reduction" in refusal(["sheets", 0, "lateral"], "kh_reducton")


def test_a_condition_that_is_not_met_says_so():
    bearing = {"certificate": "X", "alpha": {"sand": 300}, "beta": 3, "gamma": 0.5}
    doubts = sheet_of(foundation(pile(method="certified", bearing=bearing)))["doubts"]
    assert "is not met" in next(x["message"] for x in doubts if x["key"] == "P.tip_soil")


def test_calc_names_the_governing_column_and_its_case(command):
    checks = sheet_of(run(example("building")))["checks"]
    worst = max(
        (x for x in checks if x["key"].startswith("X") and "bearing_long" in x["key"]),
        key=lambda x: x["ratio"],
    )
    lines = command("calc", EXAMPLES / "building.yaml", "--lang", "en")[1].splitlines()
    column = worst["key"].partition(".")[0]
    assert any("bearing_long" in line and line.endswith(f"{column} L") for line in lines)


def test_explain_finds_the_line_of_a_range_that_was_typed_as_one_force(command, project_file):
    data = example("pile_foundation")
    data["sheets"][0]["piles"][0]["axial"]["long"] = "900 kN"
    printed = command("explain", project_file(data), "P1.N_long_max", "--lang", "en")[1]
    assert "job.yaml:" in printed
    assert "default" not in printed
