"""The layers and the tests that a log or the input describes, with the overrides applied."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from string import ascii_lowercase
from typing import Any

from calc.ground.model import Layer, Settings, Test
from calc.tracing.expression import Expr, Symbol, family_of, indexed, minimum
from calc.tracing.scope import Scope
from calc.tracing.sources import GROUND_MODEL, MECHANICS
from inputs.ground.boring import STANDARD_PENETRATION, Soil
from inputs.ground.ground import Ground, LayerProperties, Override
from inputs.problems import Origin
from inputs.text import Text

_FILL_WEIGHT = 18  # kN/m³, of ground made up above the boring's mouth
PROPERTIES = {
    "N": ("ground.N", "N"),
    "qu": ("ground.qu", "q_u"),
    "E0": ("ground.E0", "E_0"),
    "kh": ("ground.kh", "k_h"),
    "kh_alpha": ("ground.kh_alpha", "α_k"),
    "kh_factor": ("ground.kh_factor", "r_k"),
    "unit_weight": ("ground.unit_weight", "γ_t"),
    "fines": ("ground.fines", "F_f"),
    "phi": ("ground.phi", "φ_d"),
    "Vs": ("ground.Vs", "V_s"),
}


@dataclass(frozen=True)
class _Described:
    """A layer, or a part of one, with what was typed of it: the latest comes last."""

    number: int
    mark: str
    bottom: float
    soil: Soil
    name: str
    origin: Origin
    typed: Sequence[LayerProperties]

    def source_of(self, name: str) -> Any:
        given = (x for x in reversed(self.typed) if name in x.model_fields_set)
        return next((x for x in given if getattr(x, name) is not None), None)

    def latest(self, name: str, otherwise: Any) -> Any:
        return getattr(source, name) if (source := self.source_of(name)) else otherwise


def depth_below_ground(
    s: Scope, label: str, notation: str, depth: float, origin: Origin, level: Symbol | None
) -> Symbol:
    """From a depth below the boring's mouth."""
    if level is None:
        return s.datum(label, notation, depth, "m", origin)
    key = f"{label.rpartition('.')[2]}_logged"
    family = family_of(notation)
    primed = f"{family[0]}′{family[1:]}"
    primed = indexed(primed, index) if (index := notation[len(family) + 1 :]) else primed
    logged = s.datum("ground.logged_depth", primed, depth, "m", origin, key=key)
    return s.step(label, notation, logged - level, "m", MECHANICS, decimals=2)


def _parts(whole: _Described, top: float, overrides: Sequence[Override]) -> Iterator[_Described]:
    cuts = {
        depth: override.origin(end)
        for override in overrides
        for end, depth in (("top", override.top), ("bottom", override.bottom))
        if depth is not None and top < depth < whole.bottom
    }
    ends = [*sorted(cuts.items()), (whole.bottom, whole.origin)]
    for letter, (bottom, origin) in zip(ascii_lowercase, ends, strict=False):
        covering = [x for x in overrides if x.covers((top + bottom) / 2)]
        typed = [*whole.typed, *sorted(covering, key=lambda x: x.is_partial)]
        mark = whole.mark + letter if cuts else whole.mark
        yield _Described(whole.number, mark, bottom, whole.soil, whole.name, origin, typed)
        top = bottom


def _described(ground: Ground) -> Iterator[_Described]:
    strata = ground.boring.strata if ground.boring else ()
    wholes = [
        _Described(number, str(number), x.bottom, x.soil, x.name, x.origin, [])
        for number, x in enumerate(strata, 1)
    ] or [
        _Described(number, str(number), x.bottom, x.soil, "", x.origin("bottom"), [x])
        for number, x in enumerate(ground.layers, 1)
    ]
    top = 0.0
    for whole in wholes:
        yield from _parts(whole, top, [x for x in ground.overrides if x.layer == whole.number])
        top = whole.bottom


def _made_up_ground(s: Scope, ground: Ground, level: Symbol) -> Layer:
    """Nothing is known of the ground above the boring's mouth."""
    bottom = s.step("ground.bottom", indexed("z", 0), -level, "m", MECHANICS, decimals=2)
    origin, assumed = ground.origin(), {}
    if ground.laboratory or any(x.unit_weight for x in (*ground.layers, *ground.overrides)):
        label, default = "ground.unit_weight", replace(origin, kind="default")
        assumed["unit_weight"] = s.datum(label, indexed("γ_t", 0), _FILL_WEIGHT, "kN/m3", default)
    return Layer("0", None, bottom, 0, "unknown", "", False, origin, assumed)


def read_layers(s: Scope, ground: Ground, level: Symbol | None) -> list[Layer]:
    layers: list[Layer] = []
    if level and level.value < 0:
        layers.append(_made_up_ground(s.part("layer0"), ground, level))
    for part in _described(ground):
        own, mark, origin = s.part(f"layer{part.mark}"), part.mark, part.origin
        typed = {
            name: own.given(label, indexed(notation, f"L{mark}" if name == "N" else mark), source)
            for name, (label, notation) in PROPERTIES.items()
            if (source := part.source_of(name))
        }
        top = layers[-1].bottom if layers else None
        z = depth_below_ground(own, "ground.bottom", indexed("z", mark), part.bottom, origin, level)
        if z.value > 0:
            soil, name = part.latest("soil", part.soil), part.latest("name", part.name)
            liquefiable = part.latest("liquefiable", part.latest("kh_factor", 1) < 1)
            flags = (x for x in ("liquefiable", "assess", "diluvial") if part.source_of(x))
            stated = {flag: part.latest(flag, False) for flag in flags}
            layer = Layer(mark, top, z, part.number, soil, name, liquefiable, origin, typed, stated)
            layers.append(layer)
    return layers


def read_tests(s: Scope, settings: Settings, level: Symbol | None) -> list[Test]:
    def start(own: Scope, number: int, depth: float, origin: Origin) -> Symbol:
        notation = indexed("z_SPT", number)
        return depth_below_ground(own, "ground.depth", notation, depth, origin, level)

    def counted(own: Scope, number: int, N: Expr | None) -> Symbol:
        """A test that made no advance has no N, and counts as the cap."""
        cap, mark = settings.get("ground.test_N_cap", "N_cap"), indexed("N", f"T{number}")
        N, note = (cap, Text("ground.no_advance")) if N is None else (minimum(N, cap), None)
        return own.step("ground.test_N", mark, N, "", GROUND_MODEL, key="N", note=note, decimals=1)

    ground, tests = settings.ground, []
    for number, x in enumerate(ground.boring.tests if ground.boring else (), 1):
        own, notation = s.part(f"spt{number}"), indexed("s", f"T{number}")
        n = own.datum("ground.blows", indexed("n_SPT", number), x.blows, "", x.origin)
        mm = own.datum("ground.penetration", notation, x.penetration_mm, "mm", x.origin)
        N = n * STANDARD_PENETRATION / mm.number("mm") if mm.value else n
        depth = start(own, number, x.depth, x.origin)
        used = counted(own, number, None if x.impenetrable else N)
        tests.append(Test(number, depth, used, (n, mm)))
    for number, typed in enumerate(ground.tests, 1):
        own, fines = s.part(f"spt{number}"), None
        N = own.given("ground.typed_N", indexed("n_SPT", number), typed, "N")
        depth = start(own, number, typed.depth, typed.origin("depth"))
        if typed.fines is not None:
            fines = own.given("ground.fines", indexed("F_f", f"T{number}"), typed)
        tests.append(Test(number, depth, counted(own, number, N), None, fines))
    return tests
