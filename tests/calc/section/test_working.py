"""What the section's working prints, and what it leaves to tables."""

from collections import defaultdict

import pytest
from helpers import assert_traceable, example, project, run

from calc.section import figures
from calc.section.bending import AllowableBending
from calc.section.constants import derive_constants
from calc.section.shear import AllowableShear
from calc.tracing.expression import Symbol, unnamed
from calc.tracing.figure import Dots, Figure, Label
from calc.tracing.items import Check, Step
from calc.tracing.scope import Scope
from inputs.sections import catalogue

MEMBERS = ["pile_section", "pile_shear", "footing_shear", "short_column", "unbonded_beam"]


def printed(trace, kind):
    return [item for item in trace.items() if isinstance(item, kind)]


def drawings(trace, caption):
    return [figure for figure in printed(trace, Figure) if figure.caption.key == caption]


def loaded(*loads):
    sheet = {"id": "S", "kind": "pile_section", "section": "CPRC-600-III", "loads": [*loads]}
    results = run(project(sheet))
    assert_traceable(results)
    return results._traces[0]


@pytest.mark.parametrize("kind", MEMBERS)
def test_a_symbol_has_one_meaning_and_no_step_only_renames(kind):
    for trace in run(example(kind))._traces:
        meanings = defaultdict(set)
        for symbol in trace.values.values():
            meanings[symbol.notation].add(symbol.label.key)
        assert {name: labels for name, labels in meanings.items() if len(labels) > 1} == {}
        renamed = [
            step.symbol.label.key
            for step in trace.steps
            if isinstance(step.formula, Symbol) and step.formula.unit == step.symbol.unit
        ]
        assert set(renamed) <= {"beam.Tc"}  # the value that a loop starts from


def test_a_second_section_of_a_type_is_tabulated_and_still_traceable():
    data = example("pile_foundation")
    upper, lower = data["sheets"][0]["piles"][0]["segments"]
    upper["section"], lower["section"] = "CPRC-600-III", "CPRC-600-I"
    results = run(data)
    assert_traceable(results)
    trace = results._traces[0]
    for label in ("section.Ae", "shear.be"):
        assert sum(step.symbol.label.key == label for step in trace.steps) == 2
        assert sum(step.symbol.label.key == label for step in printed(trace, Step)) == 1


def test_each_check_is_worked_only_at_the_point_that_governs_it():
    trace = loaded(
        {"id": "A", "term": "short", "N": 2900, "M": 100, "Q": 50},
        {"id": "B", "term": "short", "N": -500, "M": -350, "Q": 60},
        {"id": "C", "term": "short", "N": 0, "M": -200, "Q": -190},
    )
    assert {check.key for check in printed(trace, Check)} == {"A.axial", "B.bending", "C.shear"}
    assert len(drawings(trace, "figure.at_allowable")) == 1
    for caption, place in (("figure.NM", (-500, 350)), ("figure.NQ", (0, 190))):
        marks = drawings(trace, caption)[0].panels[0].marks
        assert [x.at for x in marks if isinstance(x, Label) and x.strong] == [place]


@pytest.mark.parametrize(("N", "panel", "stress"), [(-500, 2, -345), (2900, 1, 48)])
def test_the_drawing_of_Ma_marks_the_allowable_stress_that_is_reached(N, panel, stress):
    trace = loaded({"id": "A", "term": "short", "N": N, "M": 300})
    panels = drawings(trace, "figure.at_allowable")[0].panels
    dots = [(i, x.x[0]) for i, p in enumerate(panels) for x in p.marks if isinstance(x, Dots)]
    assert dots == [(panel, pytest.approx(stress))]


def test_a_tabulated_capacity_prints_nothing_and_leaves_the_example_to_the_next():
    s = Scope.scratch()
    c = derive_constants(s.working(), catalogue.section("CPRC-600-III"))
    bending, N = AllowableBending(s.working(), c, "short"), unnamed("kN", 22)
    quiet = bending.at(s.working(), N, "quiet")
    AllowableShear(bending).at(s.working(), N, "Qa")
    assert list(s.trace.items()) == []
    assert bending.at(s, N, "Ma").value == quiet.value
    assert "proof.neutral_axis" in {step.symbol.label.key for step in printed(s.trace, Step)}


def test_both_diagrams_share_one_figure():
    s = Scope.scratch()
    c = derive_constants(s, catalogue.section("CPRC-600-III"))
    bending = {"short": AllowableBending(s, c, "short")}
    moments = figures.moment_panel(s.page, bending, {})
    shears = figures.shear_panel(s.page, {"short": AllowableShear(bending["short"])}, {}, moments)
    figure = figures.side_by_side("P1", moments, shears)
    assert [panel.y_axis.key for panel in figure.panels] == ["axis.M", "axis.Q"]
    assert [curve.key for curve in s.trace.curves] == ["NM_short", "NQ_short"]


def test_a_load_point_is_worked_alike_alone_and_among_others():
    forces = (-3000, -900, 0, 0, 1400, 6000, 30_000)
    loads = [{"id": f"E{i}", "term": "short", "N": N} for i, N in enumerate(forces)]

    def working(trace, name):
        values = {key: x.value for key, x in trace.values.items() if key.startswith(f"{name}.")}
        return values, [x.table.rows for x in trace.iterations if x.key.startswith(f"{name}.")]

    together = loaded(*loads)
    for load in loads:
        assert working(together, load["id"]) == working(loaded(load), load["id"])
