import math

import pytest
from helpers import obeys_calculator_rule
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from calc.tracing import digits
from calc.tracing.errors import CalculationStopped, DimensionError
from calc.tracing.expression import PI, cos, maximum, minimum, root, sqrt
from calc.tracing.items import Check, Comparison
from calc.tracing.lookup import Lookup
from calc.tracing.printing import formula_text
from calc.tracing.scope import Scope
from calc.tracing.sources import Source
from calc.tracing.sweep import sweep
from inputs.problems import Origin
from inputs.text import Text
from reportgen.archive import calculator

SOURCE = Source("source.mechanics")


def scope_with(**quantities):
    s = Scope.scratch()
    return s, *(s.datum(name, name, *pair, Origin()) for name, pair in quantities.items())


def step(s, formula, unit="", name="x"):
    return s.step(name, name, formula, unit, SOURCE)


def test_one_expression_gives_value_formula_and_numbers():
    s, a, b = scope_with(a=(2, "m"), b=(-3, "m"))
    x = step(s, (a + b) * a - b * b, "m2")
    assert x.value == -11
    assert formula_text(x.derivation.formula) == "(a + b) * a - b * b"
    assert x.derivation.substituted == "(2 + (-3)) * 2 - (-3) * (-3)"
    assert x.derivation.uses == [a, b]


def test_unit_conversions_are_written_in_as_factors():
    s, N, A, sigma = scope_with(N=(22, "kN"), A=(1000, "mm2"), sigma=(5.5, "N/mm2"))
    x = step(s, sigma + N / A, "N/mm2")
    assert (x.value, x.derivation.substituted) == (27.5, "5.5 + 22 * 1e3 / 1000")
    assert step(s, sigma, "kgf/cm2", "y").derivation.substituted == "5.5 / 0.0980665"


def test_an_empirical_formula_takes_its_fixed_units():
    s, B = scope_with(B=(0.16, "m"))
    assert step(s, sqrt(B.number("cm")).with_unit("tf"), "kN").value == pytest.approx(4 * 9.80665)


@pytest.mark.parametrize(
    ("formula", "unit"),
    [
        (lambda L, F: L + F, "m"),
        (lambda L, F: L * F, "kN"),
        (lambda L, F: cos(L), ""),
        (lambda L, F: L + 1, "m"),
    ],
)
def test_unlike_dimensions_are_refused(formula, unit):
    s, L, F = scope_with(L=(1, "m"), F=(1, "kN"))
    with pytest.raises(DimensionError, match="x"):
        step(s, formula(L, F), unit)


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        (lambda a: 1 / (a - a), "stop.division"),
        (lambda a: sqrt(-a), "stop.domain"),
        (lambda a: (-a) ** 0.5, "stop.domain"),
        (lambda a: minimum(a * 1e308 * 10, 1), "stop.not_finite"),
        (lambda a: a * math.nan, "stop.not_finite"),
    ],
)
def test_an_undefined_result_stops_with_the_steps_name(formula, cause):
    s, a = scope_with(a=(2, ""))
    with pytest.raises(CalculationStopped) as stop:
        step(s.member("P1"), formula(a))
    assert (stop.value.step, stop.value.cause.key) == ("P1.x", cause)


def test_a_line_prints_more_digits_when_rounding_would_break_the_rule():
    s, one = scope_with(one=(1, ""))
    a, b = step(s, one + 1 / 3000, name="a"), step(s, one + 1 / 7000, name="b")
    x = step(s, a - b)
    assert (a.derivation.printed, x.derivation.printed) == ("1.000", "1.905e-4")
    assert obeys_calculator_rule(x.derivation.substituted, "1.905e-4")


def test_a_cap_says_which_side_was_taken():
    s, a = scope_with(a=(1500, "mm"))
    b = s.datum("b", "b", 1.2, "m", Origin())
    choice = step(s, minimum(a, b), "mm").derivation.choice
    assert (choice.values, choice.taken) == ([1500, 1200], 1)
    assert Comparison(a, "<", b).relation == ">="


@pytest.mark.parametrize(("x", "y"), [(0.5, 0.5), (1, 1), (1.5, 1.5), (3, 3), (4, 2), (9, 1)])
def test_a_table_is_interpolated_and_never_extrapolated_upward(x, y):
    table = Lookup("y", "y", "", "m", {1: 1, 3: 3, 5: 1}, SOURCE, falls_below=True)
    s, argument = scope_with(x=(x * 1000, "mm"))
    assert table.read(s, argument).value == pytest.approx(y)


def test_a_sweep_runs_the_traced_formulas_and_refuses_a_branch():
    s, a = scope_with(a=(1, ""))
    capped = step(s, minimum(step(s, 2 * a, name="b"), 5))
    assert list(sweep(capped, {a: [1, 2, 3]})) == [2, 4, 5]
    branch = s.step("c", "c", a, "", SOURCE, when=[Comparison(a, ">", 0)])
    with pytest.raises(TypeError):
        sweep(branch, {a: [-1]})


def test_small_values_keep_their_digits_and_zero_has_no_sign():
    assert [digits.rounded(x) for x in (1.23456e-7, -0.0, 144199.1)] == ["1.235e-7", "0", "144199"]
    assert digits.rounded(-1e-9, decimals=1) == "0.0"


@given(st.floats(0.99, 1.01) | st.floats(-1e-12, 1e-12).map(lambda x: 1 + x))
def test_a_printed_ratio_never_contradicts_the_verdict(demand):
    check = Check("", Text(""), demand, 1.0, "")
    assert (float(check.ratio_text) <= 1) == check.ok == (demand <= 1)
    assert (float(check.sides[0]) <= float(check.sides[1])) == check.ok


@pytest.mark.parametrize("capacity", [None, 0.0, -5.0])
def test_no_capacity_is_never_ok(capacity):
    assert not Check("", Text(""), 1.0, capacity, "").ok


# A random tree is a pair of functions: one builds the expression, the other is plain arithmetic.
LENGTHS = {"mm": 1e-3, "cm": 1e-2, "m": 1}
leaves = st.tuples(st.floats(1e-4, 1e6), st.sampled_from([1, -1]), st.sampled_from(list(LENGTHS)))
OPERATIONS = {
    "add": (lambda a, b: a + b,) * 2,
    "sub": (lambda a, b: a - b,) * 2,
    "neg": (lambda a, b: -a - b,) * 2,
    "min": (minimum, min),
    "max": (maximum, max),
    "ratio": (lambda a, b: a * a / b,) * 2,
    "hypot": (lambda a, b: sqrt(a**2 + b**2), math.hypot),
    "root": (lambda a, b: root(abs(a**3 * b), 4), lambda a, b: abs(a**3 * b) ** 0.25),
    "wave": (
        lambda a, b: PI * a * (2 + cos(a**2 / (a**2 + b**2))),
        lambda a, b: math.pi * a * (2 + math.cos(a**2 / (a**2 + b**2))),
    ),
}
trees = st.recursive(
    leaves, lambda inner: st.tuples(st.sampled_from(list(OPERATIONS)), inner, inner), max_leaves=8
)


def grown(s, tree):
    """The expression, its value in metres, and the largest size met on the way."""
    if isinstance(tree[0], str):
        (a, x, p), (b, y, q) = grown(s, tree[1]), grown(s, tree[2])
        assume(
            min(abs(x), abs(y)) > 1e-4 * max(p, q) * 1e-3
            and abs(x) > 1e-4 * p
            and abs(y) > 1e-4 * q
        )
        traced, plain = OPERATIONS[tree[0]]
        return traced(a, b), plain(x, y), max(abs(plain(x, y)), abs(x), abs(y))
    size, sign, unit = tree
    name = f"v{len(s.trace.values)}"
    typed = s.datum(f"{name}_typed", name, sign * size, unit, Origin())
    return step(s, typed / 3, unit, name), sign * size / 3 * LENGTHS[unit], 0


@settings(max_examples=400)
@given(trees, st.sampled_from(list(LENGTHS)))
def test_random_expressions_obey_the_calculator_rule(tree, unit):
    s = Scope.scratch()
    expression, metres, size = grown(s, tree)
    x = step(s, expression, unit)
    assert x.value * LENGTHS[unit] == pytest.approx(metres, rel=1e-6, abs=1e-6 * size)
    assert obeys_calculator_rule(x.derivation.substituted, x.derivation.printed)
    assert calculator.gives(x.derivation.substituted, x.derivation.printed)


@pytest.mark.parametrize(
    "line", ["1 + 2", "__import__('os')", "9 ** 9 ** 9", "(1).real", "1 / 0", "(" * 500]
)
def test_the_calculator_rejects_wrong_lines_and_anything_but_arithmetic(line):
    assert not calculator.gives(line, "1.0")
