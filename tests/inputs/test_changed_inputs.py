import datetime

import numpy as np
import pytest
from helpers import EXAMPLES, example

import reportgen
from inputs.fields.validation import changed
from inputs.problems import BadInput


@pytest.fixture(scope="module")
def building():
    return reportgen.load(EXAMPLES / "building.yaml")._loaded.description.sheets[0]


def test_a_cap_with_a_new_spacing_has_new_pile_positions(building):
    cap = building.caps["F1"]
    assert cap.positions == ((-1050, 0), (1050, 0))
    for other in (changed(cap, spacing="3 m"), cap.model_copy(update={"spacing": 3000})):
        assert other.positions == ((-1500, 0), (1500, 0))
        assert other.widths == (3000 + 2 * 1200, 2 * 1200)


def test_a_change_that_is_wrong_is_refused_at_its_own_line(building):
    with pytest.raises(BadInput) as refusal:
        changed(building.caps["F1"], spacing=None)
    assert [x.origin.field for x in refusal.value.problems] == ["sheets[0].caps.F1.spacing"]


def test_a_changed_sheet_keeps_its_log_and_schedule_and_checks_them_again(building):
    ground = changed(building.ground, water_level=4)
    sheet = changed(building, ground=ground, settlement=None)
    assert (sheet.ground.water_level, sheet.settlement) == (4, None)
    assert sheet.ground.boring is building.ground.boring
    assert [x.id for x in sheet.columns.columns] == [x.id for x in building.columns.columns]
    with pytest.raises(BadInput):
        changed(building, piles=building.piles[:1])  # the schedule names the others


def test_a_mapping_calculates_as_its_file_does(monkeypatch):
    monkeypatch.chdir(EXAMPLES)
    by_file = reportgen.calculate("building.yaml").to_dict()
    assert reportgen.calculate(example("building")).to_dict() == by_file


def test_a_mapping_may_hold_a_programs_own_numbers_dates_and_tuples(tmp_path):
    data = example("pile_foundation")
    data["project"]["date"] = datetime.date(2026, 1, 2)
    data["sheets"][0]["lateral"] = {"total_shear": np.float64(1234.5)}
    data["sheets"] = tuple(data["sheets"])
    book = reportgen.build(reportgen.load(data, language="en"), tmp_path, formats=["json"])
    assert book.results.value("F1.total_shear") == 1234.5
    assert book.paths["json"].name == "project.json"


def test_a_fault_in_a_mapping_names_its_field():
    data = example("pile_foundation")
    data["sheets"][0]["piles"][0]["head_depth"] = "deep"
    with pytest.raises(reportgen.InputError) as refusal:
        reportgen.load(data)
    assert [x.field for x in refusal.value.problems] == ["sheets[0].piles[0].head_depth"]


def test_a_mapping_that_holds_itself_is_refused():
    data = {"format": 1}
    data["project"] = data
    with pytest.raises(reportgen.InputError):
        reportgen.load(data)
