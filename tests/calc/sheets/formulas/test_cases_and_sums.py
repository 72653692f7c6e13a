"""Steps under `when`, sums over rows, masses, and the doubts that rows share."""

import math

import pytest
import yaml
from helpers import assert_traceable, checks_of, keys_of, opened, project, run, sheet_of, values_of
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from reportgen import InputError, build


def job(steps, **more):
    listed = yaml.load(steps, yaml.BaseLoader) if isinstance(steps, str) else steps
    return project({"id": "T", "kind": "formulas", "steps": listed, **more})


def encoded(files):
    return {f"{name}.yml": text.encode() for name, text in files.items()}


def worked(steps, more=None, **files):
    results = run(job(steps, **(more or {})), encoded(files))
    assert_traceable(results)
    return results


def refusal(steps, more=None, **files):
    with pytest.raises(InputError) as raised:
        worked(steps, more, **files)
    return str(raised.value)


def page_of(folder, steps, more=None, **files):
    book = build(opened(job(steps, **(more or {})), encoded(files)), folder, formats=["html"])
    return book.paths["html"].read_text(encoding="utf-8")


FOOTING = """
- {name: e, value: %s m}
- {name: B, value: 3 m}
- {name: q, when: e <= B / 6, formula: 60 kPa * (1 + 6 * e / B)}
- {name: q, when: e > B / 6, formula: 120 kPa * B / (3 * (B / 2 - e))}
- {name: bearing, check: q <= 200 kPa}
- {heading: Lifted, when: e > B / 6}
- {name: x, formula: 3 * (B / 2 - e)}
- {name: contact, label: Width in contact, check: x >= B / 2}
- {heading: Always}
- {name: core, check: e <= B / 3}
"""


@pytest.mark.parametrize(
    ("e", "q", "more"), [(0.25, 90, []), (0.5, 120, []), (0.7, 150, ["contact"])]
)
def test_only_the_case_that_applies_is_worked(e, q, more):
    results = worked(FOOTING % e)
    assert (results.value("T.q"), results.status) == (pytest.approx(q), "OK")
    assert list(checks_of(results)) == ["bearing", *more, "core"]
    assert ("x" in values_of(results)) == bool(more)


def test_a_check_that_did_not_apply_says_so_in_the_body_and_the_summary(tmp_path):
    page = page_of(tmp_path, FOOTING % 0.25)
    assert "is not worked or checked: x, Width in contact (contact)" in page
    assert page.count("Width in contact (contact) (the case e &gt; B / 6 does not apply)") == 2
    assert "Checks: 2," in page


def test_a_plot_follows_the_cases():
    results = worked(FOOTING % 0.25 + "- {plot: q, against: e, between: [0 m, 1 m]}")
    curve = sheet_of(results)["curves"][0]["y"]["values"]
    assert (curve[0], curve[40], curve[-1]) == pytest.approx((60, 120, 240))


A = "- {name: a, value: 3}\n"
OK = "- {name: ok, check: 1 < 2}\n"


def test_a_sheet_whose_checks_did_not_apply_is_not_ok():
    data = job(A + "- {name: c, when: a > 5, check: a < 9}")
    data["sheets"].append({**job(OK)["sheets"][0], "id": "U"})
    assert (run(data).status, keys_of(run(data))) == ("WARNING", {"nothing_checked"})


@pytest.mark.parametrize(
    ("first", "second", "name", "doubts"),
    [
        ("a < 3", "a > 3", "d", {"c-no_case"}),
        ("a > 4", "a > 4", "c", {"c-no_case"}),
        ("a <= 3", "a > 3", "d", set()),
        ("a > 4", "a > 5", "d", set()),
    ],
)
def test_a_gap_between_cases_is_a_doubt(first, second, name, doubts):
    steps = f"- {{name: c, when: {first}, check: a < 9}}\n"
    steps += f"- {{name: {name}, when: {second}, check: a < 8}}"
    assert keys_of(worked(A + OK + steps)) == doubts


@pytest.mark.parametrize(
    ("when", "check", "doubts"),
    [
        ("a < 2", "b <= 12", set()),
        ("a < 2", "a >= 1", set()),
        ("a < 2", "1 <= b", {"c-no_case"}),
        ("a < 2", "2 * b >= a", {"c-no_case"}),
    ],
)
def test_rules_that_limit_different_things_leave_no_gap(when, check, doubts):
    steps = "- {name: b, value: 5}\n- {name: c, when: a > 4, check: b >= 4}\n"
    assert keys_of(worked(f"{A}{OK}{steps}- {{name: d, when: {when}, check: {check}}}")) == doubts


def test_cases_that_meet_or_have_their_own_values_leave_a_gap_whatever_they_check():
    meeting = "- {name: c, when: a > 3, check: a >= 4}\n- {name: d, when: a < 3, check: a <= 2}"
    own = "".join(
        f"- {{name: q{n}, when: {when}, formula: a}}\n"
        f"- {{name: {n}, when: {when}, check: q{n} < 9}}\n"
        for n, when in (("c", "a > 4"), ("d", "a < 2"))
    )
    assert keys_of(worked(A + OK + meeting)) == keys_of(worked(A + OK + own)) == {"c-no_case"}


@pytest.mark.parametrize(
    ("steps", "words"),
    [
        ("- {name: x, when: a > 5, value: 1}\n- {name: c, check: x < 2}", "has no value"),
        ("- {name: x, when: a > 1, value: 1}\n- {name: x, when: a > 2, value: 2}", "applies too"),
        ("- {name: x, when: a > 5, value: 1}\n- {name: x, value: 2}", "already defined"),
        ("- {name: x, when: a > 5, formula: 2 * aa}", "not defined"),
        ("- {name: x, when: a > 5 m, value: 1}", "dimensions differ"),
        ("- {name: x, when: a, value: 1}", "Write a comparison"),
        ("- {name: x, sum: B.W}", "not a value of any"),
        ("- {name: x, sum: W}", "B.W"),
        ("- {name: x, formula: sum(B.W)}", "step of its own"),
        ("- {name: x, running_sum: a}", "used with `rows`"),
        ("- {name: m, value: 5 kg}\n- {name: W, formula: m * g, unit: kN}", "masses: true"),
    ],
)
def test_a_fault_says_how_to_fix_it(steps, words):
    assert words in refusal(A + steps)


def test_a_branch_not_taken_may_rest_on_a_step_that_did_not_apply():
    steps = """- {name: u, when: a < 3, formula: sqrt(3 - a) * 1 m}
- {name: v, when: a >= 3, value: 2 m}
- {name: x, formula: u if a < 3 and u > 0 else v}
- {name: c, check: (u if a < 3 else v) <= 3 m}"""
    assert worked(A + steps).value("T.x") == 2


COLUMN = """steps:
- {name: N, unit: kN}
- {name: M, unit: kN*m}
- {name: small, condition: abs(N) <= 500 kN}
- {name: push, when: N >= 0, check: N / 1000 kN + M / 100 kN*m <= 1}
- {name: T, when: N < 0, formula: -N}
- {name: pull, when: N < 0, check: T <= 400 kN}
"""


def columns(*forces):
    rows = [{"id": f"C{i}", "N": str(N), "M": str(M)} for i, (N, M) in enumerate(forces, 1)]
    return [{"name": "C", "use": "column.yml", "rows": rows}]


def test_each_case_is_printed_for_a_row_and_the_others_are_marked(tmp_path):
    steps = [*columns((300, 20), (400, 30), (-100, 0)), {"name": "T", "sum": "C.T"}]
    results, page = worked(steps, column=COLUMN), page_of(tmp_path, steps, column=COLUMN)
    assert list(checks_of(results)) == ["C.C1.push", "C.C2.push", "C.C3.pull"]
    assert results.value("T.T") == 100
    assert "C2, which governs" in page
    assert "The working for C3" in page
    assert "The working for C1" not in page
    assert page.count(">n/a<") == 3


@pytest.mark.parametrize(
    ("accept", "keys", "status"),
    [
        ([], {"C.small", "C.M-negative"}, "WARNING"),
        (["C.small", "T.C.M-negative"], {"C.small", "C.M-negative"}, "OK"),
        (
            ["C.C1.small", "C.C2.small", "C.M-negative"],
            {"C.C1.small", "C.C2.small", "C.M-negative"},
            "OK",
        ),
        (["C.C1.small", "C.M-negative"], {"C.C1.small", "C.C2.small", "C.M-negative"}, "WARNING"),
    ],
)
def test_rows_share_a_doubt_and_answers_by_row_still_hold(accept, keys, status):
    more = {"accept": dict.fromkeys(accept, "seen")}
    results = worked(columns((600, -50), (700, -40), (100, 10)), more, column=COLUMN)
    assert (keys_of(results), results.status) == (keys, status)


STOREY = """masses: true
steps:
- {name: m, unit: t}
- {name: n, value: 2}
- {name: W, formula: m * g, unit: kN}
- {name: W_i, running_sum: W}
"""


def storeys(masses):
    rows = [{"id": name, "m": str(mass)} for name, mass in masses.items()]
    sums = [{"name": f"Σ{name}", "sum": f"S.{name}"} for name in ("W", "n", "m")]
    return [{"name": "S", "use": "storey.yml", "rows": rows}, *sums, {"name": "ok", "check": "1<2"}]


@seed(23)
@settings(max_examples=15, deadline=None)
@given(st.lists(st.integers(1, 900), min_size=1, max_size=70))
def test_sums_are_those_of_the_rows(masses):
    found = values_of(worked(storeys({f"r{i}": m for i, m in enumerate(masses)}), storey=STOREY))
    assert (found["Σm"], found["Σn"]) == (sum(masses), 2 * len(masses))
    assert found["ΣW"] == pytest.approx(9.80665 * sum(masses))
    for i in range(len(masses)):
        assert found[f"S.r{i}.W_i"] == pytest.approx(9.80665 * sum(masses[: i + 1]))


def test_weights_added_up_from_the_ground_floor_are_a_doubt():
    assert keys_of(worked(storeys({"1F": 4, "2F": 3, "RF": 2}), storey=STOREY)) == {"S.W_i-order"}
    assert keys_of(worked(storeys({"RF": 2, "2F": 3, "1F": 4}), storey=STOREY)) == set()


MASSES = """
- {name: m, value: 2.5 t}
- {name: ρ, value: 2400 kg/m3}
- {name: P, value: 2 tf}
- {name: M, formula: m + ρ * 0.5 m3 + 300 kg, unit: kg}
- {name: W, formula: M * g + P, unit: kN}
- {name: ω, formula: sqrt(1000 kN/mm / M), unit: rad/s}
- {name: k, lookup: M, table: {1000 kg: 1, 5 t: 2}}
- {name: y, formula: sqrt(M), in: {M: t}}
- {name: μ, formula: ρ * 0.1 m2}
- {name: ok, check: M <= 5 t}
""".replace("name: m,", "name: m_0,").replace(": m +", ": m_0 +")


def test_masses(tmp_path):
    results = worked(MASSES, {"masses": "true"})
    expected = {"M": 4000, "W": 6 * 9.80665, "ω": 500, "k": 1.75, "y": 2, "μ": 240}
    assert {name: results.value(f"T.{name}") for name in expected} == pytest.approx(expected)
    assert (results.status, sheet_of(results)["values"]["μ"]["unit"]) == ("OK", "kilogram/m")
    page = page_of(tmp_path, MASSES, {"masses": "true"})
    assert "2.5\u00a0t<" in page


def test_without_masses_t_and_kg_are_forces_and_a_step_may_be_named_g():
    steps = "- {name: g, value: 2 t}\n- {name: W, formula: g + 500 kg, unit: kN}\n"
    assert worked(steps + OK).value("T.W") == pytest.approx(2.5 * 9.80665)


@pytest.mark.parametrize(
    ("steps", "doubt", "sound", "key", "value"),
    [
        (
            """[{name: N, value: 900 kN}, {name: M, value: -180 kN*m},
            {name: r, formula: N / 1000 kN + M / 100 kN*m}, {name: c, check: r <= 1}]""",
            "M-negative",
            ("+ M", "+ abs(M)"),
            "r",
            2.7,
        ),
        (
            "[{name: ω, value: 12.57 rad/s}, {name: f, formula: ω}, {name: c, check: 8 Hz <= f}]",
            "c-hertz",
            ("formula: ω", "formula: ω / (2 * pi)"),
            "f",
            12.57 / math.tau,
        ),
        (
            "[{name: w, formula: 1.4 - 0.5 * log(5)}, {name: c, check: w <= 0.9}]",
            "log-base",
            ("log", "log10"),
            "w",
            1.0505,
        ),
    ],
)
def test_a_wrong_ok_is_a_doubt_and_fails_once_it_is_fixed(steps, doubt, sound, key, value):
    assert (worked(steps).status, keys_of(worked(steps))) == ("WARNING", {doubt})
    fixed = worked(steps.replace(*sound))
    assert (fixed.status, keys_of(fixed)) == ("NG", set())
    assert fixed.value(f"T.{key}") == pytest.approx(value, rel=1e-4)


@pytest.mark.parametrize(
    "step",
    [
        "{name: x, value: 12 rad/s, unit: Hz}",
        "{name: x, from: T.ω, unit: Hz}",
        "{name: x, lookup: ω, table: {1 Hz: 1, 20 Hz: 2}}",
        "{name: x, formula: 0.1 * ω, in: {ω: Hz}}",
        "{name: x, condition: ω >= 8 Hz}",
        "{name: x, formula: sin(2 Hz * 0.1 s)}",
    ],
)
def test_every_way_from_radians_to_hertz_is_a_doubt(step):
    assert keys_of(worked(f"- {{name: ω, value: 12 rad/s}}\n{OK}- {step}")) == {"x-hertz"}


def test_a_doubted_formula_is_still_plotted():
    steps = """- {name: ω, value: 12 rad/s}
- {name: f, formula: ω * log(3), unit: Hz}
- {plot: f, against: ω, between: [1, 20]}"""
    assert len(sheet_of(worked(steps))["curves"][0]["x"]["values"]) == 81
