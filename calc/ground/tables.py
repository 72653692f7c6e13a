"""The tables of the layers and of the penetration tests."""

from collections.abc import Mapping, Sequence

from calc.ground.model import Layer, Profile, Slice
from calc.ground.survey import PROPERTIES
from calc.tracing.expression import Symbol
from calc.tracing.items import Cell, Head
from calc.tracing.trace import Scope
from inputs.ground.boring import Soil
from inputs.ground.ground import LayerProperties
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


def basis_of(slices: Sequence[Slice]) -> Text:
    """Where the N of one layer's slices comes from."""
    first, last = slices[0].test, slices[-1].test
    if first is None or last is None:
        return Text("origin.input")
    if slices[0].borrowed:
        return Text("ground.borrowed")
    if first is last:
        return Text("ground.one_test", number=first.number)
    return Text("ground.tests", first=first.number, last=last.number)


def _logged(depth: Symbol) -> list[Cell]:
    """The depth below the boring's mouth, where that is not ground level."""
    return list(depth.derivation.uses[:1]) if depth.derivation else []


def layer_table(s: Scope, profile: Profile, means: Mapping[Layer, Symbol | None]) -> None:
    overridden = {override.layer for override in profile.ground.overrides}
    shown = [name for name in list(PROPERTIES)[1:] if any(name in x.typed for x in profile.layers)]

    def remarks(layer: Layer) -> Text:
        slices = profile.slices_of(layer)
        words = [basis_of(slices)] if slices[0].test else []
        words += [Text("ground.liquefiable")] if layer.liquefiable else []
        words += [Text("ground.overridden")] if layer.number in overridden else []
        return Text("book.list", items=words)

    heads = [Head(Text("ground.layer"))]
    heads += [Head(Text("ground.logged_depth"), "z′", "m")] * bool(profile.ground.boring_level)
    heads += [Head(Text("ground.bottom"), "z", "m"), Head(Text("ground.name"))]
    heads += [Head(Text("ground.class")), Head("", "N")]
    heads += [Head("", PROPERTIES[x][1].rstrip(","), LayerProperties.unit_of(x)) for x in shown]
    rows = [
        [
            *(x.mark, *(_logged(x.bottom) if x.number else [None]), x.bottom),
            *(x.name, SOIL_NAMES[x.soil], means[x]),
            *(x.typed.get(name) for name in shown),
            remarks(x),
        ]
        for x in profile.layers
    ]
    note = Text("ground.from_log" if profile.ground.boring else "ground.from_input")
    s.table(Text("ground.layers_table"), [*heads, Head(Text("ground.remarks"))], rows, note)


def test_table(s: Scope, profile: Profile) -> None:
    rows: list[list[Cell]] = []
    for test in profile.tests:
        assert test.N.derivation is not None
        reading = test.reading or test.N.derivation.uses[:1]
        known: list[Cell] = [*_logged(test.depth), test.depth, *reading, test.N]
        own = [x for x in profile.slices if x.test is test and x.thickness]
        rows += [[x.mark, *known, x.bottom, x.thickness] for x in own]
        rows += [] if own else [[f"T{test.number}", *known, None, None]]
    heads = [Head(Text("ground.number"))]
    heads += [Head("", "d′", "m")] * bool(profile.ground.boring_level)
    heads += [
        Head("", "d", "m"),
        Head("", "n"),
        *[Head("", "s", "mm")] * bool(profile.ground.boring),
    ]
    heads += [Head("", "N"), Head("", "z", "m"), Head("", "h", "m")]
    half = (len(rows) + 1) // 2
    blank: list[Cell] = [""] * len(heads)
    paired = [left + right for left, right in zip(rows[:half], [*rows[half:], blank], strict=False)]
    note = Text("ground.tests_note" if profile.ground.boring else "ground.typed_tests_note")
    s.table(Text("ground.tests_table"), heads * 2, paired, note)
    s.show(profile.tests[0].N)
    s.show(*[x.N for x in profile.slices if x.borrowed and x.N][:1])
