"""Random formulas against Python, and random text against the parser."""

import math

import pytest
from helpers import obeys_calculator_rule, project, run, sheet_of
from hypothesis import assume, given, seed, settings
from hypothesis import strategies as st

from reportgen import InputError
from reportgen.archive.calculator import gives
from reportgen.book.maths import equation
from reportgen.book.maths.boxes import SIZE, Box, Glyphs, Stroke
from reportgen.book.maths.setter import Setter, joined

NAMES = {"a": 1.2345678, "b": -2.5, "c": 731.0, "d": 1.2345}
PYTHON = {**vars(math), **NAMES, "ln": math.log, "min": min, "max": max, "abs": abs}


def larger(inner):
    operand = inner | inner.map("({})".format)
    signs = st.sampled_from(["+", "-", "*", "/", "**"])
    functions = st.sampled_from(["-", "sqrt", "abs", "sin", "atan", "exp", "log"])
    return st.one_of(
        st.builds("{} {} {}".format, operand, signs, operand),
        st.builds("{} {} {}".format, operand, signs, operand),
        st.builds("{}({})".format, functions, inner),
        st.builds("-{}".format, operand),
        st.builds("max({}, {})".format, inner, inner),
        st.builds("({} if ({}) < 1.7 else {})".format, operand, inner, operand),
    )


FORMULAS = st.recursive(st.sampled_from([*NAMES, "2.", "0.3", "3."]), larger, max_leaves=8)


def results_of(step, values=NAMES):
    steps = [{"name": name, "value": str(value)} for name, value in values.items()]
    return run(project({"id": "T", "kind": "formulas", "steps": [*steps, {"name": "x", **step}]}))


def read_aloud(box):
    """What a reader keys in, from the marks alone: their shapes, sizes and heights."""
    inner = [part for _, _, part in box.contents]
    match inner:
        case [Glyphs(text=text)]:
            return text.replace("−", "-").replace("×", "*")
        case [Box() as top, Stroke(), Box() as bottom] if len(inner[1].points) == 2:
            return f"(({read_aloud(top)})/({read_aloud(bottom)}))"
        case [Box(), Stroke(), Box() as body]:
            return f"sqrt({read_aloud(body)})"
        case [Stroke(points=points)]:
            return "|" if points[0][0] == points[1][0] else "()"[points[0][0] < points[1][0]]
        case [Box() as raised] if box.contents[0][1] < 0:
            return f"**({read_aloud(raised)})"
    return "".join(map(read_aloud, inner))


def keyed_in(line):
    text = ""
    for mark in line:
        opens = not text or text[-1] in "(+-*/,"
        text += ("abs(" if opens else ")") if mark == "|" else mark
    return text.replace("tan**(-1)", "atan").replace("sin**", "sin_to")


@seed(17)
@settings(max_examples=150, deadline=None)
@given(FORMULAS)
def test_the_value_is_pythons_and_the_printed_line_gives_it(formula):
    try:
        expected = eval(formula, dict(PYTHON))
        results = results_of({"formula": formula.replace("**", "^")})
    except (ArithmeticError, ValueError, TypeError):
        assume(False)
    except InputError as error:  # Python goes on through complex and huge numbers
        assert "overflows" in str(error) or "domain" in str(error)
        return
    assert results.value("T.x") == pytest.approx(expected, rel=1e-12, abs=1e-13)
    for step in sheet_of(results)["steps"]:
        assert obeys_calculator_rule(step["substituted"], step["printed"]), step
        assert gives(step["substituted"], step["printed"])
    step = results._traces[0].steps[-1]
    for width in (equation.WIDTH, 2 * SIZE):  # the second sets fractions on one line
        line = keyed_in(
            read_aloud(joined(Setter(width, step.operand_texts).atoms(step.arithmetic)))
        )
        value = eval(line, {**PYTHON, "sin_to": lambda n: lambda x: math.sin(x) ** n})
        assert obeys_calculator_rule(repr(value), step.printed), line


WORDS = (
    "a b L φ p x zz 0 1 2.5 1e99 1e-99 + - * / ^ ( ) ( ) , < >= = != if else and or not sqrt( sin("
    " max( round( atan2( cbrt( degrees( | √ ² ° % mm kN/m pi [ ] . ' _ \\ ； 幅"
)
UNITS = {"a": "3", "b": "0", "L": "2 m", "φ": "30 deg", "p": "5 %"}


@seed(17)
@settings(max_examples=200, deadline=None)
@given(
    st.lists(st.sampled_from(WORDS.split()), max_size=9).map(" ".join) | st.text(max_size=12),
    st.sampled_from(["formula", "check", "condition"]),
)
def test_any_text_is_worked_or_refused_in_words(text, kind):
    try:
        steps = sheet_of(results_of({kind: text}, UNITS))["steps"]
    except InputError as error:
        assert "steps[5]" in str(error)
    else:
        assert all(gives(step["substituted"], step["printed"]) for step in steps)
