"""A recipe must give what the converted formula gives, to the last bit."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.tracing.conversion import converted
from calc.tracing.errors import DimensionError
from calc.tracing.evaluation import evaluate
from calc.tracing.expression import Constant, Symbol, apply, maximum, minimum, root, sqrt
from calc.tracing.recipes import value_in
from inputs.text import Text


def symbol(value, unit=""):
    return Symbol("x", "x", Text(""), value, unit)


def outcome(work):
    try:
        return repr(float(work()))
    except (ArithmeticError, ValueError, DimensionError) as error:
        return type(error)


SIZES = st.floats(-1e3, 1e3) | st.sampled_from([0.0, 1e200])
UNITS = st.sampled_from(["m", "mm", "cm"])
LENGTHS = st.recursive(
    st.builds(symbol, SIZES, UNITS) | st.builds(Constant, SIZES, UNITS) | st.just(Constant(0)),
    lambda x: st.one_of(
        st.builds(apply, st.sampled_from(["add", "sub", "min", "max", "mul"]), x, x),
        st.builds(lambda a, b, c: a * b / c, x, x, x),
        st.builds(maximum, x, x, x),
        st.builds(lambda a, b: sqrt(a**2 - b**2), x, x),
        st.builds(lambda a: root(abs(-a) ** 3, 3), x),
        st.builds(lambda a, one, other: (2 * a.number(one)).with_unit(other), x, UNITS, UNITS),
    ),
    max_leaves=8,
)


@given(LENGTHS, UNITS)
def test_any_formula_has_the_value_or_the_fault_of_its_printed_arithmetic(formula, unit):
    expected = outcome(lambda: evaluate(converted(formula, unit)))
    assert outcome(lambda: value_in(formula, unit)) == expected


def test_formulas_of_one_shape_keep_their_own_values_units_and_exponents():
    a = symbol(3, "m")
    assert value_in(a - a, "m") == 0
    assert value_in(a - symbol(1, "m"), "m") == 2
    assert value_in(a - symbol(1000, "mm"), "m") == 2
    assert value_in(a ** symbol(2), "m2") == 9
    for cubed in (a ** symbol(3), a**3):
        with pytest.raises(DimensionError):
            value_in(cubed, "m2")


def test_a_cap_does_not_hide_an_overflow():
    with pytest.raises(OverflowError):
        value_in(minimum(symbol(1e200) * symbol(1e200), 1), "")
