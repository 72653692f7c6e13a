"""Solving a ground prints nothing, and a trial leaves no mark on the real trace."""

from helpers import opened, project
from sample_foundations import foundation, pile

from calc.ground.displacement.solve import solve_displacement
from calc.ground.liquefaction.solve import solve_liquefaction
from calc.sheets.ground.sheet import present, solve
from calc.tracing.items import Doubt, Heading
from calc.tracing.scope import Scope

SAND = {"bottom": 25, "soil": "sand", "N": 6, "fines": 5, "unit_weight": 18}
BEDROCK = {"depth": 20, "Vs": 400, "unit_weight": 20}
GROUND = {"water_level": 2, "layers": [SAND], "liquefaction": {"acceleration": 1.4}}
GROUND["displacement"] = {"level": 1, "soil": "sand", "bedrock": BEDROCK}


def solved():
    description = opened(
        project({"id": "G", "kind": "ground", "ground": GROUND})
    )._loaded.description
    s = Scope.scratch()
    return s, solve(s.working(), description.sheets[0], description)


def test_presenting_adds_no_value_and_prints_every_doubt():
    s, result = solved()
    values, doubts = dict(s.trace.values), list(s.trace.doubts.values())
    assert [x.key for x in doubts] == ["ground_lenient_assessment", "ground_soft_bedrock"]
    assert list(s.trace.items()) == []
    present(s.page, result)
    assert s.trace.values == values
    assert [x for x in s.trace.items() if isinstance(x, Doubt)] == doubts


def test_a_trial_changes_neither_the_trace_nor_the_profile():
    s, result = solved()
    values, trial = dict(s.trace.values), Scope.scratch()
    profile = result.surveyed.for_trial(trial)
    again = solve_liquefaction(trial, profile, profile.ground.liquefaction)
    moved = solve_displacement(trial, again.profile, profile.ground.displacement)
    assert list(moved.movement.y) == list(result.profile.movement.y)
    assert any(x.liquefied for x in again.profile.slices)
    assert not any(x.liquefied for x in again.before.slices)
    assert moved.profile.settings.get("ground.water_level", "z_w") is result.profile.water_level
    tried = moved.profile.settings.get("ground.E0_per_N", "c_E")
    assert s.trace.values == values
    assert result.profile.settings.get("ground.E0_per_N", "c_E") is not tried


def test_a_named_ground_s_doubt_is_printed_under_its_own_name():
    ground = {"layers": [SAND | {"N": 40}], "E0_per_N": 2000}
    results = foundation(pile(), pile(id="Q", ground="B"), ground=ground, grounds={"B": ground})
    printed = [
        x.key if isinstance(x, Doubt) else x.title.key
        for x in results._traces[0].items()
        if isinstance(x, Doubt | Heading)
    ]
    at = printed.index("foundation.named_ground")
    assert [printed[at - 1], printed[at + 1]] == ["ground_E0_per_N_high", "ground_B_E0_per_N_high"]
