"""Members of the four papers for tests, fixed and random."""

import math

from helpers import example, project, run
from hypothesis import strategies as st

KGF = 9.80665


OTHER_UNITS = {
    "mm": ("cm", 0.1),
    "mm2": ("cm2", 0.01),
    "N/mm2": ("kgf/cm2", 100 / KGF),
    "kN": ("tf", 1 / KGF),
}


def changed(kind, **fields):
    sheet = example(kind)["sheets"][0]
    for key, value in fields.items():
        sheet[key] = sheet[key] | value if isinstance(value, dict) and key in sheet else value
    return run(project({key: value for key, value in sheet.items() if value is not None}))


def typed(node, other):
    """Turns each (value, unit) into text, in SI or in the old units."""
    if isinstance(node, tuple):
        unit, factor = OTHER_UNITS[node[1]] if other else (node[1], 1)
        return f"{node[0] * factor!r} {unit}"
    if isinstance(node, dict):
        return {key: typed(value, other) for key, value in node.items()}
    return [typed(item, other) for item in node] if isinstance(node, list) else node


def mm(low, high):
    return st.integers(low, high).map(lambda value: (value, "mm"))


def stress(low, high):
    return st.integers(low, high).map(lambda value: (value + 0.5, "N/mm2"))


@st.composite
def piles(draw):
    outer = draw(st.integers(150, 600))
    wall, prestress = outer * draw(st.floats(0.25, 0.45)), draw(st.floats(3, 10))
    area = prestress * math.pi * wall * (2 * outer - wall) / draw(st.floats(550, 950))
    return {
        "kind": "pile_shear",
        "outer_radius": (outer, "mm"),
        "inner_radius": (outer - wall, "mm"),
        "prestress": (prestress, "N/mm2"),
        "Fc": draw(stress(50, 125)),
        "Ft": draw(stress(3, 8)),
        "Ec": (40_000, "N/mm2"),
        "tendons": {
            "area": (area, "mm2"),
            "radius": (outer - wall / 2, "mm"),
            "fy": (1275, "N/mm2"),
        },
        "shear_span": (outer * draw(st.floats(1.5, 10)), "mm"),
        "crack_spacing": draw(mm(80, 400)),
    }


@st.composite
def footings(draw):
    distances = draw(st.lists(st.integers(200, 9000), min_size=1, max_size=4, unique=True))
    d = draw(st.integers(250, 6000))
    return {
        "kind": "footing_shear",
        "support": draw(st.sampled_from(["cantilever", "simple"])),
        "b": draw(mm(500, 15_000)),
        "d": (d + 0.3, "mm"),
        "h": (d + 150.3, "mm"),
        "Fc": draw(stress(15, 60)),
        "pt": draw(st.floats(0.05, 2)),
        "failure_probability": draw(st.sampled_from([5, 2.3, 1, 10])),
        "steel": {"fy": (345, "N/mm2")},
        "rows": [
            {
                "id": f"r{i}",
                "distance": (L, "mm"),
                "reaction": (draw(st.integers(-2000, 9000)), "kN"),
            }
            for i, L in enumerate(distances)
        ],
    }


@st.composite
def columns(draw):
    b, D, Fc = draw(st.integers(200, 1000)), draw(st.integers(200, 1000)), draw(st.integers(15, 80))
    bars = {"area": (127, "mm2"), "diameter": (13, "mm"), "face_distance": (D - 60, "mm")}
    return {
        "kind": "short_column",
        "b": (b, "mm"),
        "D": (D, "mm"),
        "clear_height": (D * draw(st.floats(1, 5)), "mm"),
        "Fc": (Fc, "N/mm2"),
        "N": (b * D * Fc * draw(st.integers(-20, 60)) / 1e5, "kN"),
        "bars": bars | {"per_face": draw(st.integers(2, 8)), "mid_layers": draw(st.integers(0, 5))},
        "hoops": {"pw": draw(st.integers(0, 25)) / 10, "fy": draw(stress(235, 1275))},
        "effectiveness": draw(st.sampled_from(["paper", "guideline"])),
    }


@st.composite
def beams(draw):
    b, D = draw(st.integers(200, 800)), draw(st.integers(300, 1200))
    area, span = b * D * draw(st.floats(0.002, 0.035)), D * draw(st.floats(2, 8))
    return {
        "kind": "unbonded_beam",
        "b": (b, "mm"),
        "D": (D, "mm"),
        "shear_span": (span, "mm"),
        "Fc": draw(stress(30, 120)),
        "Ec": draw(stress(25_000, 45_000)),
        "tendons": {
            "area": (area, "mm2"),
            "initial_force": (area * 0.9 * draw(st.floats(0.05, 0.97)), "kN"),
            "length": (span * draw(st.floats(1.05, 6)), "mm"),
            "depth": (D * draw(st.floats(0.52, 0.93)), "mm"),
            "elastic_limit": {"stress": (901, "N/mm2"), "strain": 0.46},
            "yield_point": {"stress": (1009, "N/mm2"), "strain": 0.7},
        },
    }
