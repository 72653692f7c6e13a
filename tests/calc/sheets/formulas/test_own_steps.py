import math
import re

import pytest
from helpers import assert_traceable, checks_of, example, keys_of, opened, project, run, sheet_of

from reportgen import InputError, build

PASSING = {"name": "always", "check": "1 < 2"}


def job(*steps, **values):
    given = [{"name": name, "value": value} for name, value in values.items()]
    return project({"id": "T", "kind": "formulas", "steps": [*given, *steps]})


def worked(*steps, files=None, **values):
    results = run(job(*steps, PASSING, **values), files)
    assert_traceable(results)
    return results


def refusal(*steps, files=None, **values):
    with pytest.raises(InputError) as raised:
        run(job(*steps, **values), files)
    return str(raised.value)


VALUES = {"a": "3", "b": "-2", "L": "1.5 m", "D": "700 mm", "φ": "30 deg", "p": "5 %", "W": "2 t"}


@pytest.mark.parametrize(
    ("formula", "unit", "expected"),
    [
        ("-a^2", "", -9),
        ("b²", "", 4),
        ("2^a^2", "", 512),
        ("a^b", "", 1 / 9),
        ("a - (b - a)", "", 8),
        ("ａ×（ｂ－１）÷１０²", "", -0.09),
        ("|b| + √4", "", 4),
        ("tan(45° - φ/2)^2", "", 1 / 3),
        ("sin(φ)^-1", "", 2),
        ("sin(radians(φ))", "", 0.5),
        ("φ + atan(1)", "deg", 75),
        ("atan2(D, 0.7 m)", "deg", 45),
        ("atan(1) * 180 / pi", "deg", 45),
        ("sin(φ * (pi * L^2) / (4 * L^2))", "", math.sin(math.pi**2 / 24)),
        ("a * cos(3 * φ)", "", 0),
        ("φ", "rad", math.pi / 6),
        ("L * radians(φ)", "mm", 250 * math.pi),
        ("(1 + p)^a", "", 1.157625),
        ("sqrt(p)", "", math.sqrt(0.05)),
        ("D / L", "%", 140 / 3),
        ("2^(L / D)", "", 2 ** (15 / 7)),
        ("sqrt(L * D)", "cm", math.sqrt(10500)),
        ("(L^(1/3))^3", "mm", 1500),
        ("cbrt(b * 4)", "", -2),
        ("W / L", "kN/m", 19.6133 / 1.5),
        ("max(D, 80 cm, 0)", "m", 0.8),
        ("L / 3 min", "mm/s", 1500 / 180),
        ("ceil(2.1 / 0.3) + floor(0.3 / 0.1)", "", 10),
        ("round(2.5) + round(-1.005, 2)", "", 1.99),
        ("log(8, 2) + log10(100)", "", 5),
        ("0.1 + 0.2 - 0.3", "", 0),
        ("1 if D <= 0.7 m else 2", "", 1),
        ("(0 if a > b else L) + D", "m", 0.7),
        ("1 / (a - 3) if a != 3 and 1 / (a - 3) > 0 else 7", "", 7),
        ("1 if not 0 < b < a or a + b == 5 else 2", "", 1),
    ],
)
def test_a_formula_has_the_value_that_an_engineer_expects(formula, unit, expected):
    results = worked({"name": "x", "formula": formula, "unit": unit or "-"}, **VALUES)
    assert (results.value("T.x"), results.status) == (
        pytest.approx(expected, rel=1e-12, abs=0),
        "OK",
    )


def test_fixed_units_take_numbers_and_know_degrees():
    step = {"name": "x", "formula": "D * tan(1.5 * φ)", "in": {"D": "cm", "φ": "deg"}, "unit": "kN"}
    assert worked(step, **VALUES).value("T.x") == pytest.approx(70)


@pytest.mark.parametrize(
    ("formula", "column", "words"),
    [
        ("L + Dd", 5, "not defined"),
        ("L + W", 3, "dimensions differ"),
        ("L if a > 0 else W", 3, "dimensions differ"),
        ("1 if a > 0 else zz", 17, "not defined"),
        ("45 + φ", 4, "dimensions differ"),
        ("sin(φ * pi / 180)", 1, "converted for you"),
        ("sin(φ * 3.14 / 180)", 1, "converted for you"),
        ("sqrt(L)", 1, "fixed units"),
        ("L^a", 2, "exponent"),
        ("1 + exp(L)", 5, "pure number"),
        ("1 + 9^9^9", 6, "overflows"),
        ("1 + a / (a - 3)", 7, "divide by zero"),
        ("1 + b^0.5", 6, "negative"),
        ("1 + x", 5, "x → x"),
        ("2 a", 3, "needs its *"),
        ("1,000 * a", 1, "comma"),
        ("1½", 2, "cannot hold"),
        ("LOG(a)", 1, "log10"),
        ("__import__('os')", 1, "cannot hold"),
        ("max(a", 4, "quotes"),
        ("(" * 30 + "a" + ")" * 30, 22, "nested"),
        ("a+" * 200 + "a", 251, "Split"),
    ],
)
def test_a_fault_gets_its_line_its_column_and_its_mend(formula, column, words):
    message = refusal({"name": "x", "formula": formula}, **VALUES)
    assert message.startswith(f"job.json:1: sheets[0].steps[7].formula: column {column} of")
    assert words in message


def test_the_longest_formula_is_printed(tmp_path):
    data = job({"name": "x", "formula": "L" + "+D" * 124}, **VALUES)
    assert build(opened(data), tmp_path, formats=["html"]).results.value("T.x") == pytest.approx(
        88.3
    )


def test_names_that_come_too_late_or_could_be_units():
    x, y = {"name": "x", "formula": "y + 1"}, {"name": "y", "formula": "2 * x"}
    assert "x → y → x" in refusal(x, y)
    assert "Move that step up" in refusal(x, {"name": "y", "value": "1"})
    assert "both a unit and a name" in refusal({"name": "x", "formula": "2 t"}, t="9 mm")
    assert worked({"name": "x", "formula": "2 [t]", "unit": "kgf"}, t="9 mm").value("T.x") == 2000


@pytest.mark.parametrize(
    ("check", "ok", "ratio"),
    [
        ("L >= D", True, 7 / 15),
        ("D >= L", False, 15 / 7),
        ("D <= 0.7 m", True, 1),
        ("D < 0.7 m", False, None),
        ("b >= -4", True, 0.5),
        ("b >= -1", False, 2),
        ("b <= -4", False, 2),
        ("b < 0", True, 0),
        ("b >= 0", False, None),
        ("a <= b", False, None),
        ("0 <= D", True, 0),
        ("a + b <= 0", False, None),
        ("a - 3 >= 0", True, 1),
        ("p >= 0.2", False, 4),
        ("D / L >= 50 %", False, 15 / 14),
    ],
)
def test_a_checks_verdict_and_ratio(check, ok, ratio):
    results = worked({"name": "c", "check": check}, **VALUES)
    found = checks_of(results)["c"]
    assert (found["ok"], found["ratio"]) == (ok, ratio and pytest.approx(ratio))
    assert results.status == ("OK" if ok else "NG")


def test_every_link_of_a_chain_is_checked():
    checks = checks_of(worked({"name": "c", "check": "1 <= a <= 2 and b < a"}, **VALUES))
    assert [checks[f"c-{n}"]["ok"] for n in (1, 2, 3)] == [True, False, True]
    assert "no ratio" in refusal({"name": "c", "check": "a < 1 or a > 2"}, **VALUES)


def solving(equation, low, high):
    return {"name": "x", "solve": equation, "between": [str(low), str(high)]}


@pytest.mark.parametrize(
    ("step", "root", "doubts"),
    [
        (solving("x^2 - 2 = 0", 0, 5), math.sqrt(2), set()),
        (solving("1 / x = 4", 0, 1e4), 0.25, set()),
        (solving("cos(x) = 0", 0, 3), math.pi / 2, set()),
        (solving("x^2 = 4", 0, 2), 2, set()),
        (solving("(x if x < 1 else 3 * x - 2) = 4", 0, 7), 2, set()),
        (solving("x^2 = L * 6 m", 0, "9 * L"), 3, set()),
        (solving("(x - 1) * (x - 2) * (x - 3) = 0", 0, 7), 1, {"x-roots"}),
        (solving("(x - 1.001) * (x - 1.002) * (x - 5) = 0", 0, 7), 1.001, {"x-roots"}),
        (solving("(x - 1.3)^2 * (x - 5) = 0", 0, 7), 1.3, {"x-roots"}),
        (solving("tan(x) = -1", 0.1, 3), 0.75 * math.pi, {"x-break"}),
    ],
)
def test_a_root_is_trusted_only_when_it_is_alone(step, root, doubts):
    results = worked(step, **VALUES)
    assert (results.value("T.x"), keys_of(results)) == (pytest.approx(root), doubts)


@pytest.mark.parametrize(
    ("equation", "words"),
    [
        ("x^2 = -1", "does not change sign"),
        ("exp(-20 * x) = 0", "does not change sign"),
        ("1 / (x - 1.01) = 0", "pole"),
        ("1 / (x - 1) = 0", "pole"),
        ("floor(x) = 2.5", "jump"),
    ],
)
def test_no_root_is_an_error(equation, words):
    assert words in refusal(solving(equation, 0, 4))


@pytest.mark.parametrize(
    ("at", "read", "expected", "status"),
    [
        ("L", "linear", 15, "OK"),
        ("L", "below", 10, "OK"),
        ("L", "above", 20, "OK"),
        ("D", "above", 4, "OK"),
        ("2 * L", "linear", 20, "WARNING"),
        ("D / 2", "linear", 4, "WARNING"),
    ],
)
def test_a_table(at, read, expected, status):
    table = {"2 m": "20 kN", "0.7 m": "4000 N", "100 cm": "10"}
    results = worked({"name": "x", "lookup": at, "table": table, "read": read}, **VALUES)
    assert (results.value("T.x"), results.status) == (pytest.approx(expected), status)


@pytest.mark.parametrize(
    ("step", "doubt"),
    [
        ({"condition": "1 m <= L <= 2 * D"}, "x"),
        ({"formula": "tan(3 * φ)"}, "x-digits"),
        ({"formula": "sin(10 * a)"}, "x-angle"),
        ({"formula": "(1e16 + a) - 1e16"}, "x-digits"),
    ],
)
def test_what_never_passes_as_ok(step, doubt):
    data = job({"name": "x", **step}, PASSING, **VALUES)
    assert (run(data).status, keys_of(run(data))) == ("WARNING", {doubt})


def test_the_example_against_a_hand_calculation():
    results = run(example("formulas"))
    moment, steel = (18 * 3.2**3 / 6 + 9.80665 * 3.2**2 / 2) / 3, 15 * 1320
    depth = (math.sqrt(steel**2 + 2000 * steel * 280) - steel) / 1000
    assert results.value("T1.σ_t") == pytest.approx(moment * 1e6 / 1320 / (280 - depth / 3))
    assert results.value("T2.B.B3.Q_a") == pytest.approx(300 * 385 * 0.73 / 1000)
    curve = sheet_of(results)["curves"][0]
    at_four = (18 * 64 / 6 + 9.80665 * 8) / 3
    assert curve["y"]["values"][-1] == pytest.approx(at_four * 1e6 / 1320 / (280 - depth / 3))


USE = {"name": "B", "use": "formulas-shear.yml"}


def test_any_failing_row_fails_the_sheet_and_governs(tmp_path):
    rows = {"rows.csv": "符号,b (cm),d,Q (t),備考\nG1,30,540,8,\nG2,30,540,-11,x\n".encode("cp932")}
    book = build(opened(job({**USE, "rows": "rows.csv"}), rows), tmp_path, formats=["html"])
    assert checks_of(book.results)["B.G2.shear"]["ratio"] == pytest.approx(11 * 9.80665 / 99.225)
    assert book.results.status == "NG"
    assert "G2, which governs" in book.paths["html"].read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("id,b,d,Q\nG1,300,540,\n", "D2 Q"),
        ("id,b,D,Q\nG1,300,540,8\n", "not a `value`"),
        ("id,b,d\nG1,300,540\n", "no value for Q"),
        ("id,b,d,Q\nG1,300,540,8 m\n", "row G1"),
        ("id,b,d,Q\nG1,300,540,8\nG1,300,540,8\n", "rows.csv:3"),
    ],
)
def test_a_schedules_faults(table, words):
    assert words in refusal({**USE, "rows": "rows.csv"}, files={"rows.csv": table.encode()})


def test_a_users_words_stay_text(tmp_path):
    words = "<script>$a_b$ {x}</script>"
    steps = [
        {"heading": words},
        {"text": words},
        {"name": "幅_許容", "label": words, "source": words, "formula": "2 * L"},
        {"name": "c", "label": words, "check": "L <= 幅_許容"},
    ]
    page = build(opened(job(*steps, **VALUES)), tmp_path, formats=["html"]).paths["html"]
    html = page.read_text(encoding="utf-8")
    assert words not in html
    assert html.count("&lt;script&gt;$a_b$ {x}") >= 5


def test_a_plot_has_gaps_where_a_step_fails_and_our_own_words_are_english(tmp_path):
    steps = [
        {"name": "x", "formula": "sqrt(L / D - 1) if a > b + 1 else 0"},
        {"name": "y", "lookup": "x + 1", "table": {"0": "1", "9": "2"}},
        solving("x^2 = a", 0, 9) | {"name": "z", "solve": "z^2 = a"},
        {"plot": "x", "against": "D", "between": ["0", "3 m"]},
        PASSING,
    ]
    book = build(opened(job(*steps, **VALUES)), tmp_path, formats=["html"])
    along = sheet_of(book.results)["curves"][0]["x"]["values"]
    assert (along[0], along[-1]) == (37.5, 1500)
    html = book.paths["html"].read_text(encoding="utf-8")
    assert re.findall("[ぁ-んァ-ヶ一-龥、。]+", html[html.index("<body") :]) == []


def test_a_result_of_an_earlier_sheet_is_linked_and_a_later_one_refused(tmp_path):
    data = job({"name": "x", "formula": "2 * L"}, PASSING, L="1.5 m")
    steps = [{"name": "y", "from": "T.x", "unit": "cm"}]
    data["sheets"].append({"id": "U", "kind": "formulas", "steps": steps})
    book = build(opened(data), tmp_path, formats=["html"])
    assert book.results.value("U.y") == pytest.approx(300)
    assert 'href="#eq1-1">T.x (1.1)' in book.paths["html"].read_text(encoding="utf-8")
    data["sheets"].reverse()
    with pytest.raises(InputError, match="not among the results before"):
        run(data)
