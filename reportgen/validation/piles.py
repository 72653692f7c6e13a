"""The COPITA example and table, the makers' tables, and an outside check of `layered`."""

from collections.abc import Iterator
from typing import Any

from inputs.sections.precast import TERMS
from inputs.text import Text
from reportgen.results.results import find_symbol
from reportgen.validation.cases import at_zero, published_table, run, run_example
from reportgen.validation.comparison import Group, Row, apart, found, labelled

_EXAMPLE = {
    "Ra_long": "1411", "kh": "7422", "beta": "0.266", "Q": "231", "M0": "434",
    "upper.Ac": "1.442e5", "upper.Ae": "1.676e5", "upper.Ic": "4.834e9", "upper.S0": "1.183e7",
    "upper.shear_span_ratio": "3.39", "upper.be": "241", "upper.d": "555", "upper.j": "486",
    "upper.kp": "0.863", "upper.Qa_at_min": "276", "upper.Qa_at_max": "387",
    "upper.Q_at_Nmin": "115", "upper.NQlim": "2561", "upper.Nmax_short": "7121",
    "upper.Qlim": "414",
}  # fmt: skip
_AT_FORCE = {"upper.Qa_at_min": "(N_1)", "upper.Qa_at_max": "(N_2)"}
_PHC_PRODUCTS = ("phc_japanpile_nph85", "JP-NPH85", 85), ("phc_mitani_mshi105", "MS-hi105", 105)
# A maker's column, and the result of `at_zero` that answers to it.
_ALLOWABLE = {"Mal": "X.L.Ma", "Mas": "X.S.Ma", "Qal": "X.L.Qa", "Qas": "X.S.Qa"}
_CONSTANTS = {"Ae": "X.Ae", "Ie": "X.Ie"}


def design_example() -> Iterator[Group]:
    results = run_example("pile_foundation")
    rows = [
        labelled(key, published, find_symbol(results, f"F1.P1.{key}"), _AT_FORCE.get(key, ""))
        for key, published in _EXAMPLE.items()
    ]
    yield Group("confirmed", Text("validation.example"), Text("validation.example_note"), rows)
    Nmin, Ie = (results.value(f"F1.P1.upper.{key}") for key in ("Nmin_short", "Ie"))
    rows = [
        Row("Nmin", "-2396", Nmin, "kN", (-541, -539), Text("validation.why_Nmin")),
        apart("Ie", "5.574e9", Ie, "mm4", (0.3, 0.4), Text("validation.why_Ie")),
    ]
    yield Group("known", Text("validation.example"), Text("validation.known_note"), rows)


def table_2_1() -> Iterator[Group]:
    rows, ratios = [], ("1.0", "1.5", "2.0")
    forces = ("Nmin", "Nmin_short", 1), ("NQlim", "NQlim", 1.3), ("Nmax", "Nmax_short", 1)
    for line in published_table("copita_table_2_1"):
        name = line["name"]
        sheet = {"kind": "pile_section", "section": name}
        results = run([sheet | {"id": r, "shear_span_ratio": r} for r in ratios])
        for c, key, amount in forces:
            rows.append(found(results, f"1.0.{key}", f"{name} {c}", line[c], amount=amount))
        for r in ratios:
            rows.append(found(results, f"{r}.Qlim", f"{name} Qlim ({r})", line[f"Qlim_{r}"]))
    yield Group("confirmed", Text("validation.table"), Text("validation.table_note"), rows)


def _prestressed(line: dict[str, str], Fc: int, **allowable: tuple[float, float]) -> dict[str, Any]:
    stresses = {
        "compression": (24, 48) if Fc == 85 else (30, 60),
        "diagonal": (1.2, 1.8),
        **allowable,
    }
    return {
        "D": line["D"],
        "t": line["t"],
        "Fc": Fc,
        "prestress": line["sigma_e"],
        "tendons": {"area": line["Ap"], "pitch_diameter": line["PCD"]},
        "allowable": {term: {k: v[i] for k, v in stresses.items()} for i, term in enumerate(TERMS)},
    }


def phc_tables() -> Iterator[Group]:
    allowable, fitted = [], []
    for table, product, Fc in _PHC_PRODUCTS:
        for line in published_table(table):
            name, prestress = f"{product} {line['cls']}", float(line["sigma_e"])
            tension = (min(prestress / 4, 2.5), min(prestress / 2, 5))
            section = {"type": "PHC", **_prestressed(line, Fc, tension=tension)}
            results = at_zero(section, moment_curvature=[{"id": "C", "N": 0}])
            for c, key in _ALLOWABLE.items():
                allowable.append(found(results, key, f"{name} {c}", line[c], amount=1.5))
            for c, key in _CONSTANTS.items():
                allowable.append(found(results, key, f"{name} {c}", line[c], percent=0.1))
            fitted.append(found(results, "X.S.Mu", f"{name} Mu", line["Mu"], percent=3.7))
            fitted.append(found(results, "X.C.Mcr", f"{name} Mcr", line["Mcr"], percent=4.5))
    yield Group("confirmed", Text("validation.phc"), Text("validation.makers_note"), allowable)
    yield Group("fitted", Text("validation.phc_ultimate"), Text("validation.ultimate_note"), fitted)


def prc_table() -> Iterator[Group]:
    fitted, known = [], []
    for line in published_table("prc_japanpile_nprc105"):
        name = f"JP-NPRC105 {line['type']}"
        spiral = {"diameter": line["spiral_dia"], "pitch": line["spiral_pitch"], "strength": 490}
        section = {
            "type": "PRC",
            **_prestressed(line, 105, steel=(195 if line["bar"] == "D29" else 215, 345)),
            "bars": {"area": line["Ar"], "pitch_diameter": line["barPCD"], "fy": 345},
            "spiral": spiral,
        }
        results = at_zero(section, shear_span_ratio=1)
        for c, key, percent in (("Mal", "L.Ma", 1.1), ("Mas", "S.Ma", 0.5), ("Mu", "S.Mu", 1.4)):
            fitted.append(found(results, f"X.{key}", f"{name} {c}", line[c], percent=percent))
        short, why = results.value("X.S.Qa"), Text("validation.why_Qas")
        known.append(apart(f"{name} Qas", line["Qas10"], short, "kN", (17.6, 20.5), why))
        long, why = results.value("X.L.Qa"), Text("validation.why_Qal")
        known.append(apart(f"{name} Qal", line["Qal"], long, "kN", (-24, -10), why))
    yield Group("fitted", Text("validation.prc"), Text("validation.prc_note"), fitted)
    yield Group("known", Text("validation.prc_shear"), Text("validation.known_note"), known)


def sc_table() -> Iterator[Group]:
    allowable, fitted = [], []
    for line in published_table("sc_mitani_hisc105"):
        for corrosion, prefix in ((0, ""), (1, "c1_")):
            name = f"Hi-SC105 ts={line['ts']}" + "−1" * corrosion
            tube = {"thickness": line["ts"], "F": 325, "corrosion": corrosion}
            stresses = {"long": {"compression": 30}, "short": {"compression": 60}}
            sizes = {"D": line["D"], "t": line["T"], "tube": tube}
            results = at_zero({"type": "SC", **sizes, "Fc": 105, "allowable": stresses})
            for c, key in (_CONSTANTS if corrosion else _CONSTANTS | _ALLOWABLE).items():
                allowable.append(found(results, key, f"{name} {c}", line[prefix + c], percent=0.4))
            fitted.append(found(results, "X.S.Mu", f"{name} Mu", line[prefix + "Mu"], percent=0.2))
    yield Group("confirmed", Text("validation.sc"), Text("validation.makers_note"), allowable)
    yield Group("fitted", Text("validation.sc_ultimate"), Text("validation.ultimate_note"), fitted)


def named_sections() -> Iterator[Group]:
    rows = []
    for table, product, _ in _PHC_PRODUCTS:
        for line in published_table(table):
            results = at_zero(name := f"PHC-600-{line['cls']}")
            for c, key in (_ALLOWABLE | _CONSTANTS).items():
                rows.append(found(results, key, f"{name} ({product}) {c}", line[c], percent=0.6))
    for line in published_table("sc_mitani_hisc105"):
        results = at_zero(name := f"SC-600-{line['ts']}-490")
        for c, key in _CONSTANTS.items():
            rows.append(found(results, key, f"{name} (Hi-SC105) {c}", line[f"c1_{c}"], percent=0.4))
    yield Group("fitted", Text("validation.named"), Text("validation.named_note"), rows)


def head_stiffness() -> Iterator[Group]:
    stresses = {"compression": 8, "tension": 0, "diagonal": 0.4}
    sizes = {"D": 1200, "t": 599, "Ae": 1130973, "Ie": 1.01788e11}
    concrete = {"Fc": 24, "Ec": 25000, "prestress": 1, "allowable": dict.fromkeys(TERMS, stresses)}
    springs = (5, 3466), (17, 6586), (23, 34661), (25, 86654)
    ground = {"layers": [{"bottom": z, "soil": "sand", "kh": kh} for z, kh in springs]}
    pile = {
        "id": "P",
        "count": 1,
        "method": "driven",
        "head_depth": 0,
        "segments": [{"id": "all", "section": "solid", "length": 25}],
        "bearing": {"tip_N": 50},
        "axial": {term: {"min": 0, "max": 0} for term in TERMS},
    }
    lateral = {"total_shear": 100, "method": "layered", "tip": "hinged"}
    sheet = {"id": "F", "kind": "pile_foundation", "ground": ground, "lateral": lateral}
    results = run([sheet | {"piles": [pile]}], solid={"type": "PHC", **sizes, **concrete})
    published = {"K1": "33490", "K2": "120476", "K4": "807526"}
    rows = [found(results, f"F.P.{key}", key, x, percent=0.02) for key, x in published.items()]
    yield Group("confirmed", Text("validation.stiffness"), Text("validation.stiffness_note"), rows)
