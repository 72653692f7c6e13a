"""Solving makes every check and doubt. Presenting only reads."""

import pytest
from helpers import EXAMPLES, KINDS, ROOT, example, opened

import reportgen
from calc.sheets.registry import trace_sheets
from calc.tracing.items import Doubt


def outcome(trace):
    checks = [(x.key, x.member, x.kind, x.demand, x.capacity) for x in trace.checks]
    return trace.status, checks, list(trace.doubts)


def doubtful_building():
    data = example("building")
    sheet = data["sheets"][0]
    sheet["lateral"] |= {"total_shear": "60000 kN", "kappa": 2}
    sheet["caps"]["F1"]["spacing"] = "1500 mm"
    sheet["piles"][0]["bearing"] = {"alpha": 500, "tip_N": 150}
    sheet["piles"][1]["head_joint"]["Fc"] = 36
    return opened(data)


PROJECTS = [*(EXAMPLES / f"{kind}.yaml" for kind in KINDS), ROOT / "tests/format1/whole.yaml", None]


@pytest.mark.parametrize("path", PROJECTS, ids=lambda path: path.stem if path else "doubtful")
def test_leaving_out_the_presentation_changes_no_check_doubt_or_status(path):
    description = (reportgen.load(path) if path else doubtful_building())._loaded.description
    whole, bare = trace_sheets(description), trace_sheets(description, presented=False)
    assert list(map(outcome, bare)) == list(map(outcome, whole))
    for trace in bare:
        assert trace.kind not in ("pile_foundation", "ground") or not trace.body.items


def test_each_stage_prints_its_doubts_once():
    (trace,) = trace_sheets(doubtful_building()._loaded.description)
    printed = [item.key for item in trace.items() if isinstance(item, Doubt)]
    assert len(printed) >= 4
    assert sorted(printed) == sorted(trace.doubts)


def test_a_check_knows_its_member_kind_and_load_case():
    (trace,) = reportgen.calculate(EXAMPLES / "building.yaml")._traces
    checks = {check.key: check for check in trace.checks}
    punching, bending = checks["P1.head.F1.long_head_punching"], checks["X1Y1.bending_short"]
    assert (punching.member, punching.kind) == ("P1.head.F1", "head_punching")
    assert (bending.member, bending.kind, bending.under.column) == ("X1Y1", "bending_short", "X1Y1")
    assert bending.under.name in ("L+Ex", "L-Ex", "L+Ey", "L-Ey")
