"""Small foundations for the account's rows for axial force."""

import math

import yaml
from helpers import assert_traceable, checks_of, keys_of, project, run, sheet_of
from one_pile import AREA, PERIMETER, layer, loaded
from pytest import approx

CAST = {"type": "cast_in_place", "D": 1500, "Fc": 30, "bars": "28-D29", "grade": "SD390"}
SECTIONS = {
    "cast": CAST | {"cover": 100},
    "dry": CAST | {"cover": 100, "casting": "dry"},
    "pipe": {"type": "steel_pipe", "D": 139.8, "t": 6.6, "F": 325, "corrosion": 1},
}
CAST_AREA = math.pi * 0.75**2
CERTIFIED = {"certificate": "X", "alpha": 270, "beta": 0, "gamma": 0}


def pile(length=15, P=1000, section="CPRC-600-IV", name="P", head=1.5, own=None, **bearing):
    method = "cast_in_place" if section in ("cast", "dry") else "driven"
    segments = [{"id": "a", "section": section, "length": length}]
    spec = {"id": name, "method": method, "count": 10, "head_depth": head, "segments": segments}
    return spec | loaded(P) | {"bearing": bearing} | (own or {})


def job(layers, *piles, ground=None, **sheet):
    ground = {"layers": layers, "water_level": 60} | (ground or {})  # so that nothing liquefies
    data = {"id": "F", "kind": "pile_foundation", "ground": ground}
    accept = {} if "lateral" in sheet else {"no_lateral": "Checked apart"}
    accept |= sheet.pop("accept", {})
    return run(project(data | {"piles": list(piles), "accept": accept} | sheet, sections=SECTIONS))


def doubts(results):
    return keys_of(results) - {"no_lateral"}


def row(results, key):
    found = next(x for x in sheet_of(results)["account"] if x["key"] == key)
    return found["standing"], found["ratio"]


def assert_tried_and_asked(make, way, check, ratio):
    """The doubt's own lines turn the trial into a check of the same ratio."""
    tried = make()
    assert row(tried, way) == ("tried", approx(ratio, rel=1e-4))
    (doubt,) = (x for x in sheet_of(tried)["doubts"] if f"[{way}]" in x["mend"])
    asked = make(**yaml.safe_load(doubt["mend"].partition("real values: ")[2]))
    assert (tried.status, asked.status) == ("WARNING", "NG")
    assert checks_of(asked)[check]["ratio"] == approx(ratio, rel=1e-4)
    assert row(asked, way)[0] == "checked"
    assert_traceable(asked)
    return asked


def over_clay(top=18.4, **clay):
    lower = layer("clay", 40, **(clay or {"N": 3, "qu": 60}))
    return [layer("clay", 14, 4), layer("gravel", top, 55), lower]


SHARE = 300 * 55 * AREA / (300 * 55 * AREA + 100 * 2.5 * PERIMETER)


def on_columns(spec, *columns):
    return {x: y for x, y in spec.items() if x not in ("axial", "count")}, [
        {"id": f"C{n}", "pile": "P", "long": P, "seismic": 50} | more
        for n, (P, more) in enumerate(columns, 1)
    ]
