"""Steel pipes, cast-in-place piles and a certified method."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from calc.section.cast_in_place import circle_of
from calc.section.constants import derive_constants
from calc.tracing.scope import Scope
from inputs.sections.cast_in_place import CastInPlace
from inputs.text import Text
from reportgen.results.results import find_symbol
from reportgen.validation.cases import at_zero, run
from reportgen.validation.comparison import Group, Row, found, labelled, within

_CAST = {"type": "cast_in_place", "grade": "SD390"}
# The bottom in m, the soil, N, and what else the job typed.
_SS7_LAYERS: list[tuple[float, str, int, dict[str, float]]] = [
    (1.28, "sand", 2, {}), (2.28, "clay", 1, {"E0": 914}), (6.18, "clay", 1, {"E0": 914}),
    (7.08, "sand", 8, {}), (13.98, "clay", 0, {"kh_alpha": 60}), (15.48, "sand", 4, {}),
    (16.18, "clay", 2, {"kh_alpha": 60}), (16.88, "clay", 4, {"kh_alpha": 60}),
    (18.13, "sand", 6, {}), (20.38, "sand", 13, {}), (21.78, "sand", 7, {}),
    (24.58, "sand", 13, {}), (27.0, "sand", 18, {}),
]  # fmt: skip
SS7_PIPE = {"type": "steel_pipe", "D": 267.4, "t": 9.3, "F": 325, "E": 200_000}
_SS7_PRINTED = {
    "total_shear": "1202.9", "P.Q": "46.3", "P.y0": "12.5", "P.M0": "53.9", "P.upper.Q": "70",
    "P.upper.Nmax_short": "2082", "P.upper.Ma_at_max": "90", "P.upper.Qa_at_max": "629",
}  # fmt: skip


def cast_in_place() -> Iterator[Group]:
    rows = []
    for D, Fc, long, short in ((400, 29.8, "55.7", "83.6"), (700, 36.6, "185.3", "278.0")):
        section = _CAST | {"D": D, "Fc": Fc, "casting": "dry", "bars": "8-D19", "cover": 100}
        results = at_zero(section)
        rows.append(found(results, "X.L.Qa", f"D={D} Fc={Fc} Qal", long))
        rows.append(found(results, "X.S.Qa", f"D={D} Fc={Fc} Qas", short))
    yield Group("confirmed", Text("validation.mk785"), Text("validation.mk785_note"), rows)


def circle_rows(stresses: Callable[[float], Sequence[float]]) -> list[Row]:
    """The published circle's three stresses at each axial force, under 670 kN·m."""
    names = "σc", "σst", "σsc"
    return [
        within(f"N={N} {name}", published, ours, "N/mm2", percent=0.1)
        for N, printed in ((589, "15.519 316.9 148.1"), (1767, "14.775 169.0 161.5"))
        for name, published, ours in zip(names, printed.split(), stresses(N), strict=True)
    ]


def cracked_circle() -> Iterator[Group]:
    column = _CAST | {"D": 864, "Fc": 24, "n": 15, "bars": "10-D32", "circle": 633.4}
    circle = circle_of(derive_constants(Scope.scratch(), CastInPlace.model_validate(column)))
    rows = circle_rows(lambda N: circle.stresses(N, 670))
    yield Group("confirmed", Text("validation.circle"), Text("validation.circle_note"), rows)


def _foundation(layers: list[dict[str, Any]], pile: dict[str, Any]) -> dict[str, Any]:
    piles = [{"id": "P", "method": "certified", **pile}]
    return {"id": "F", "kind": "pile_foundation", "ground": {"layers": layers}, "piles": piles}


def ss7_sheet(more: dict[str, Any]) -> dict[str, Any]:
    """The job's ground, lateral force and pile type, which takes `more` fields."""
    layers = [{"bottom": z, "soil": soil, "N": N, **own} for z, soil, N, own in _SS7_LAYERS]
    pile = {
        "count": 26,
        "head_depth": 1.1,
        "segments": [{"id": "upper", "section": "pipe", "length": 23.5}],
        "bearing": {"certificate": "-", "Ra_long": 450, "Ra_short": 900},
    }
    force = {"storey_shear": 827.5, "foundation_weight": 3754.1, "seismic_coefficient": 0.1}
    analysis = {"method": "layered", "tip": "hinged", "kh_reduction": "head", "shear_factor": 1.5}
    return _foundation(layers, pile | more) | {"lateral": force | analysis}


def ss7_job() -> Iterator[Group]:
    axial = {"long": 428.35, "short": {"min": 117.2, "max": 642.7}}
    results = run([ss7_sheet({"axial": axial})], pipe=SS7_PIPE)
    rows = [labelled(key, x, find_symbol(results, f"F.{key}")) for key, x in _SS7_PRINTED.items()]
    yield Group("fitted", Text("validation.ss7"), Text("validation.ss7_note"), rows)


def end_bearing() -> Iterator[Group]:
    layers = [{"soil": "sand", "bottom": 19, "N": 36}, {"soil": "sand", "bottom": 30, "N": 47.5}]
    bearing = {"certificate": "-", "alpha": 654, "beta": 0, "gamma": 0, "tip_diameter": 1200}
    bearing |= {"above_tip": 0, "above_tip_length": 2, "below_tip": 2, "below_tip_weight": 3}
    pile = {
        "count": 1,
        "head_depth": 1,
        "segments": [{"id": "all", "section": "PHC-1200-A", "length": 18}],
        "bearing": bearing,
        "axial": {"long": 5000, "short": {"min": 4000, "max": 6000}},
    }
    results = run([_foundation(layers, pile)])
    rows = [labelled("P.Ra_long", "1.10e4", find_symbol(results, "F.P.Ra_long"))]
    yield Group("confirmed", Text("validation.magnum"), Text("validation.magnum_note"), rows)
