"""The JSON Schema takes what the program takes, and still finds a wrong key or number."""

import re

import jsonschema
import pytest
import yaml
from helpers import EXAMPLES, KINDS, ROOT, run, values_of

from reportgen.commands.schema import as_typed, project_schema

AS_TYPED = """
format: 1
project: {title: 2026}
sheets:
- id: 1.5
  kind: pile_foundation
  ground:
    water_level: GL-1.5
    layers:
    - {soil: 埋土, bottom: ＧＬ－２ｍ, N: 3, liquefiable: いいえ}
    - {soil: 砂礫, bottom: GL-30, N: 50}
  lateral: {total_shear: {x: 900, y: 100 tf}, method: 多層, tip: ピン, kh_reduction: 杭頭}
  piles:
  - id: P1
    method: 打込み杭
    count: 10本
    head_depth: GL+0.5
    segments: [{id: 上杭, section: CPRC-600-Ⅳ, length: 20}]
    axial: {long: 800, short: {min: 100, max: 1500 kN}}
"""


@pytest.fixture(scope="module")
def validator():
    schema = as_typed(project_schema("en"))
    jsonschema.Draft202012Validator.check_schema(schema)
    return jsonschema.Draft202012Validator(schema)


def as_an_editor_reads(text):
    return yaml.safe_load(re.sub(r"(\d{4}-\d\d-\d\d)", r'"\1"', text))


def test_every_example_fits(validator):
    texts = [(EXAMPLES / f"{kind}.yaml").read_text(encoding="utf-8") for kind in KINDS]
    for page in (ROOT / "docs").glob("*.md"):
        blocks = re.findall(r"(?ms)^```yaml\n(.*?)^```", page.read_text(encoding="utf-8"))
        texts += [block for block in blocks if "format: 1" in block]
    for text in [*texts, AS_TYPED]:
        assert [
            error.message[-200:] for error in validator.iter_errors(as_an_editor_reads(text))
        ] == []


@pytest.mark.parametrize("slip", [("head_depth", "head_dept"), ("length: 20", "length: 2000")])
def test_a_slip_does_not(validator, slip):
    assert not validator.is_valid(as_an_editor_reads(AS_TYPED.replace(*slip)))


def test_japanese_words_levels_and_a_single_value_are_read():
    found = values_of(run(yaml.load(AS_TYPED, yaml.BaseLoader)))
    keys = ["ground_water_level", "ground_layer1_bottom", "P1.head_depth", "P1.bearing_alpha"]
    assert [found[key] for key in keys] == [1.5, 2, -0.5, 300]
    assert found["P1.N_long_min"] == found["P1.N_long_max"] == 800
