"""The four strength papers' own calculated values."""

from collections.abc import Iterator
from statistics import fmean, stdev

from inputs.reading.units import factor
from inputs.text import Text
from reportgen.validation.cases import published_table, run, run_example
from reportgen.validation.comparison import Group, Row, apart, found, within

_SHEARS = ("V_DT", "V_sc_jt", "V_sc")
_STATISTICS = {"V_DT": ("1.07", "0.054"), "V_sc_jt": ("1.22", "0.087"), "V_sc": ("1.18", "0.090")}


def pile_shear() -> Iterator[Group]:
    results = run_example("pile_shear")
    Qs, Qar = (results.value(f"S1.{key}") * float(factor("kN", "tf")) for key in ("Qs", "Qar"))
    title, row = Text("validation.pile_shear"), within("Qs", "31.3", Qs, "tf", amount=0.05)
    yield Group("confirmed", title, Text("validation.pile_shear_note"), [row])
    row = apart("Qar", "28.6", Qar, "tf", (4.5, 5.5), Text("validation.why_Qar"))
    yield Group("known", title, Text("validation.known_note"), [row])


def _column(line: dict[str, str]) -> dict[str, float]:
    """The specimen's three shears over ν·σB·b·g."""
    bars = {"area": 127, "diameter": 13, "per_face": 4, "face_distance": 150}
    specimen = {
        "Fc": f"{line['sigma_B']} kgf/cm2",
        "N": f"{float(line['sigma_0']) * 400:.0f} kgf",
        "bars": bars | {"mid_layers": int(line["name"][-1]) // 2},
        "hoops": {"pw": line["pw"], "fy": "2512 kgf/cm2"},
    }
    sizes = {"b": "20 cm", "D": "20 cm", "clear_height": "40 cm"}
    results = run([{"id": "C", "kind": "short_column", **sizes, **specimen}])
    scale = results.value("C.nu") * results.value("C.Fc") * 200 * 150 / 1000
    return {key: results.value(f"C.{key}") / scale for key in _SHEARS}


def short_columns() -> Iterator[Group]:
    rows, known = list[Row](), list[Row]()
    ratios: dict[str, list[float]] = {key: [] for key in _SHEARS}
    for line in published_table("tadehara_table_3"):
        for key, ours in _column(line).items():
            name = f"{line['name']} {key}"
            if name == "D-2 V_DT":
                why = Text("validation.why_D2")
                known.append(Row(name, line[key], ours, "", (-0.0055, -0.0045), why))
            else:
                rows.append(within(name, line[key], ours, "", amount=0.002))
            if measured := line["V_DT_measured" if key == "V_DT" else "V_sc_measured"]:
                ratios[key].append(float(measured) / ours)
    for key, (mean, deviation) in _STATISTICS.items():
        rows.append(within(f"{key} exp./cal. μ", mean, fmean(ratios[key]), "", amount=0.006))
        rows.append(within(f"{key} exp./cal. σ", deviation, stdev(ratios[key]), "", amount=0.003))
    yield Group("confirmed", Text("validation.columns"), Text("validation.columns_note"), rows)
    yield Group("known", Text("validation.columns"), Text("validation.known_note"), known)


def beams() -> Iterator[Group]:
    rows = []
    for line in published_table("jin_tables_1_2"):
        tendons = {
            "area": line["area"],
            "initial_force": line["initial_force"],
            "length": 2050,
            "depth": 290,
            "elastic_limit": {"stress": 901, "strain": 0.46},
            "yield_point": {"stress": line["yield_stress"], "strain": line["yield_strain"]},
        }
        sizes = {"b": 250, "D": 400, "shear_span": 1425, "Fc": line["Fc"], "Ec": 35000}
        results = run([{"id": "B", "kind": "unbonded_beam", **sizes, "tendons": tendons}])
        for key in ("P_el", "R_el", "P_u", "R_u"):
            name, percent = f"{line['name']} {key}", 1 if key[0] == "P" else 4
            rows.append(found(results, f"B.{key}", name, line[key], percent=percent))
    yield Group("fitted", Text("validation.beams"), Text("validation.beams_note"), rows)


def footing_factors() -> Iterator[Group]:
    sizes = {"b": 8000, "d": 2000, "Fc": 24, "pt": 0.4}
    sheet = {"id": "F", "kind": "footing_shear", **sizes, "statistics": {}}
    sheet["rows"] = [{"id": "1", "distance": 2000, "reaction": 1}]
    rows, why = [], Text("validation.why_gamma")
    for probability, published in ((5, "0.66"), (2.3, "0.57")):
        ours = run([sheet | {"failure_probability": probability}]).value("F.gamma")
        rows.append(Row(f"γ ({probability} %)", published, ours, "", (-0.008, -0.005), why))
    yield Group("known", Text("validation.footing"), Text("validation.known_note"), rows)
