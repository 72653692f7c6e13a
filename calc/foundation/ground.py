"""The ground as symbols: layers, penetration tests, and each layer's N."""

from dataclasses import dataclass, field

from calc.sources import MECHANICS, PRACTICE
from calc.tracing.expression import Symbol, maximum, minimum, total
from calc.tracing.items import Cell, Head, Number
from calc.tracing.trace import Scope
from inputs.boring import STANDARD_PENETRATION, BoringLog, Soil
from inputs.ground import Ground, LayerProperties
from inputs.problems import Origin
from inputs.text import Text

SOIL_NAMES: dict[Soil, Text] = {
    "sand": Text("soil.sand"),
    "gravel": Text("soil.gravel"),
    "clay": Text("soil.clay"),
    "organic": Text("soil.organic"),
    "fill": Text("soil.fill"),
    "rock": Text("soil.rock"),
    "alternating": Text("soil.alternating"),
    "unknown": Text("soil.unknown"),
}
_PROPERTIES = (
    ("ground.N", "N"),
    ("ground.qu", "q_u"),
    ("ground.E0", "E_0"),
    ("ground.kh", "k_h"),
    ("ground.kh_factor", "r_k"),
)


@dataclass(frozen=True)
class Test:
    number: int
    depth: float
    N: Symbol


@dataclass
class Layer:
    number: int
    top: Symbol | None  # None at ground level
    bottom: Symbol
    soil: Soil
    name: str
    liquefiable: bool
    origin: Origin
    typed: dict[str, Symbol]  # by the names of the input's fields
    N: Symbol | None = None

    @property
    def top_depth(self) -> float:
        return self.top.value if self.top else 0.0


@dataclass
class Profile:
    name: str
    ground: Ground
    scope: Scope  # where a default goes when a formula first needs it
    layers: list[Layer] = field(default_factory=list)
    tests: list[Test] = field(default_factory=list)
    water_level: Symbol | None = None

    def setting(self, label: str, notation: str) -> Symbol:
        return self.scope.known(label) or self.scope.given(label, notation, self.ground)

    def tests_between(self, top: float, bottom: float) -> list[Test]:
        return [test for test in self.tests if top - 1e-9 <= test.depth < bottom - 1e-9]


def from_tests(tests: list[Test]) -> Text:
    if len(tests) == 1:
        return Text("ground.one_test", number=tests[0].number)
    return Text("ground.mean_of", first=tests[0].number, last=tests[-1].number)


def mean_N(s: Scope, label: str, notation: str, tests: list[Test]) -> Symbol:
    mean = total(test.N for test in tests) / len(tests) if len(tests) > 1 else tests[0].N
    return s.step(label, notation, mean, "", MECHANICS)


def _penetration_tests(s: Scope, profile: Profile, log: BoringLog) -> None:
    cap = profile.setting("ground.test_N_cap", "N_cap")
    rows: list[list[Cell]] = []
    for number, test in enumerate(log.tests, 1):
        own = s.part(f"spt{number}").tabulated()
        blows = own.datum("ground.blows", f"n_{number}", test.blows, "", test.origin)
        advance = own.datum(
            "ground.penetration", f"s_{number}", test.penetration_mm, "mm", test.origin
        )
        standard = blows * STANDARD_PENETRATION / advance.number("mm") if advance.value else blows
        N = own.step(
            "ground.test_N",
            f"N_T{number}",
            minimum(standard, cap),
            "",
            PRACTICE,
            key="N",
            decimals=1,
        )
        profile.tests.append(Test(number, test.depth, N))
        rows.append([str(number), Number(test.depth, 2), blows, advance, N])
    heads = [Head(Text("ground.number")), Head(Text("ground.test_depth"), "", "m")]
    heads += [
        Head(Text("ground.blows"), "n"),
        Head(Text("ground.penetration"), "s", "mm"),
        Head("", "N"),
    ]
    half = (len(rows) + 1) // 2
    blank: list[Cell] = [""] * len(heads)
    paired = [left + right for left, right in zip(rows[:half], [*rows[half:], blank], strict=False)]
    s.table(Text("ground.tests_table"), heads * 2, paired, Text("ground.tests_note"))
    s.show(profile.tests[0].N)


def _layers(s: Scope, profile: Profile) -> None:
    ground = profile.ground
    overrides = {override.layer: override for override in ground.overrides}
    strata = ground.boring.strata if ground.boring else ()
    described: list[tuple[float, Soil, str, Origin, list[LayerProperties]]]
    described = [(x.bottom, x.soil, x.name, x.origin, []) for x in strata]
    described += [(x.bottom, x.soil, x.name or "", x.origin("bottom"), [x]) for x in ground.layers]
    for number, (depth, soil, name, origin, typed) in enumerate(described, 1):
        own = s.part(f"layer{number}").tabulated()
        typed += [overrides[number]] if number in overrides else []

        def latest(attribute: str, typed: list[LayerProperties] = typed) -> LayerProperties | None:
            return next(
                (
                    x
                    for x in typed[::-1]
                    if attribute in x.model_fields_set and getattr(x, attribute) is not None
                ),
                None,
            )

        symbols = {}
        for label, notation in _PROPERTIES:
            if source := latest(key := label.rpartition(".")[2]):
                mark = f"{notation},{number}" if "_" in notation else f"{notation}_L{number}"
                symbols[key] = own.given(label, mark, source)
        classed, named, liquefies = latest("soil"), latest("name"), latest("liquefiable")
        reduced = "kh_factor" in symbols and symbols["kh_factor"].value < 1
        layer = Layer(
            number,
            profile.layers[-1].bottom if profile.layers else None,
            own.datum("ground.bottom", f"z_{number}", depth, "m", origin),
            (classed and classed.soil) or soil,
            (named and named.name) or name,
            liquefies.liquefiable if liquefies else reduced,
            origin,
            symbols,
            symbols.get("N"),
        )
        if layer.N is None and (tests := profile.tests_between(layer.top_depth, depth)):
            layer.N = mean_N(own, "ground.N", f"N_L{number}", tests)
        profile.layers.append(layer)


def _layer_table(s: Scope, profile: Profile) -> None:
    overridden = {override.layer for override in profile.ground.overrides}
    shown = [
        (label, notation)
        for label, notation in _PROPERTIES[1:]
        if any(label.rpartition(".")[2] in x.typed for x in profile.layers)
    ]

    def remarks(layer: Layer) -> Text:
        tests = profile.tests_between(layer.top_depth, layer.bottom.value)
        words: list[Text] = []
        if tests and "N" not in layer.typed:
            words.append(from_tests(tests))
        words += [Text("ground.liquefiable")] if layer.liquefiable else []
        words += [Text("ground.overridden")] if layer.number in overridden else []
        return Text("book.list", items=words)

    heads = [
        Head(Text("ground.layer")),
        Head(Text("ground.bottom"), "z", "m"),
        Head(Text("ground.name")),
    ]
    heads += [Head(Text("ground.class")), Head("", "N")]
    heads += [
        Head("", notation, LayerProperties.unit_of(label.rpartition(".")[2]))
        for label, notation in shown
    ]
    rows = [
        [
            *(str(x.number), x.bottom, x.name, SOIL_NAMES[x.soil], x.N),
            *(x.typed.get(label.rpartition(".")[2]) for label, _ in shown),
            remarks(x),
        ]
        for x in profile.layers
    ]
    note = Text("ground.from_log" if profile.ground.boring else "ground.from_input")
    s.table(Text("ground.layers_table"), [*heads, Head(Text("ground.remarks"))], rows, note)


def describe_ground(s: Scope, name: str, ground: Ground) -> Profile:
    s = s.part(f"ground_{name}" if name else "ground")
    log = ground.boring
    if log:
        s.say(
            "ground.log",
            name=log.name or "—",
            file=log.file.rpartition("/")[2],
            version=log.version,
        )
        s.assume("assume.log_level")
        if log.inclination:
            s.remark(Text("ground.inclined", name=log.name or log.file, angle=log.inclination))
    profile = Profile(name, ground, s.here())
    for label, notation in (("ground.E0", "E_0"), ("ground.kh", "k_h")):
        if getattr(ground, label.rpartition(".")[2]) is not None:
            profile.setting(label, notation)
    if ground.water_level is not None:
        profile.water_level = profile.setting("ground.water_level", "z_w")
    elif log and log.water_level is not None:
        profile.water_level = profile.scope.datum(
            "ground.water_level", "z_w", log.water_level, "m", Origin(log.file)
        )
    layers = s.here()
    if log and log.tests:
        _penetration_tests(s, profile, log)
    _layers(s, profile)
    if profile.layers:
        _layer_table(layers, profile)
    return profile


def length_within(
    s: Scope, layer: Layer, top: Symbol, bottom: Symbol, label: str, letter: str
) -> Symbol:
    lower = minimum(layer.bottom, bottom)
    upper = maximum(layer.top or 0, top)
    return s.step(label, f"{letter}_{layer.number}", lower - upper, "m", MECHANICS, key="length")
