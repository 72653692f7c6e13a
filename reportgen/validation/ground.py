"""The ground in an earthquake, against the two examples of AIJ 2019, both second-hand."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from inputs.text import Text
from reportgen.results.results import Results
from reportgen.validation.cases import run
from reportgen.validation.comparison import Group, apart, within

_WEIGHTS = ((2, "sand", 17), (11, "sand", 18), (16, "clay", 15), (25, "sand", 20))
_BLOWS = (8, 3, 2, 2, 12, 10, 15, 10, 15, 22, 23, 2, 2, 3, 3, 16, 42, 45, 38, 50)
_FINES = (25, 31, 8, 5, 4, 3, 5, 22, 15, 7, 5, 95, 93, 92, 88, 63, 3, 2, 12, 3)
# Bottom, unit weight and Vs.
_STRATA = (
    (1.5, 15, 90), (2.5, 16, 120), (8.5, 18, 170), (17.5, 16, 120), (21.65, 15, 120),
    (25.6, 15, 160), (29.3, 15, 200), (30.4, 15, 400), (32.7, 20, 400),
)  # fmt: skip


def _assessed(**ground: Any) -> Results:
    return run([{"id": "G", "kind": "ground", "ground": ground}])


def aij_examples() -> Iterator[Group]:
    tests = enumerate(zip(_BLOWS, _FINES, strict=True), 1)
    first = _assessed(
        water_level=2,
        liquefaction={"acceleration": 2},
        layers=[{"bottom": z, "soil": soil, "unit_weight": w} for z, soil, w in _WEIGHTS],
        tests=[{"depth": z, "N": N, "fines": fines} for z, (N, fines) in tests],
    )
    bedrock = {"depth": 32.7, "Vs": 400, "unit_weight": 20}
    second = _assessed(
        layers=[{"bottom": z, "soil": "clay", "unit_weight": w, "Vs": Vs} for z, w, Vs in _STRATA],
        displacement={"level": 2, "soil": "clay", "bedrock": bedrock},
    )
    values = first.to_dict()["sheets"][0]["values"]
    depths = [z for z in range(1, 21) if values.get(f"ground_spt{z}_FL", {"value": 1})["value"] < 1]
    Dmax, Dcy = second.value("G.ground_Dmax"), first.value("G.ground_Dcy")
    named = [
        (within("liquefied tests", "5", len(depths), "", amount=0), "compared.liquefied"),
        (within("shallowest", "3", min(depths), "m", amount=0), "compared.shallowest"),
        (within("deepest", "7", max(depths), "m", amount=0), "compared.deepest"),
        (within("Dmax", "127.4", Dmax, "mm", percent=0.6), "movement.Dmax"),
    ]
    title, note = Text("validation.aij"), Text("validation.aij_note")
    yield Group("confirmed", title, note, [replace(row, meaning=Text(x)) for row, x in named])
    strain = apart("Dcy", "155", Dcy, "mm", (-4, -2), Text("validation.aij_strain"))
    yield Group("known", title, note, [replace(strain, meaning=Text("liquefaction.Dcy"))])
