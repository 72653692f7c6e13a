"""The tables of the layers and of the penetration tests."""

from collections.abc import Sequence

from calc.ground.model import Layer, Profile, Slice
from calc.ground.survey import PROPERTIES
from calc.tracing.expression import Symbol
from calc.tracing.scope import Scope
from calc.tracing.tables import Entry, side_by_side, table_of
from inputs.ground.boring import Soil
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


def _logged(depth: Symbol) -> Symbol | None:
    """The depth below the boring's mouth, where that is not ground level."""
    uses = depth.derivation.uses if depth.derivation else ()
    return uses[0] if len(uses) == 2 else None


def layer_table(s: Scope, profile: Profile) -> None:
    overridden = {override.layer for override in profile.ground.overrides}

    def remarks(layer: Layer) -> Text:
        slices = profile.slices_of(layer)
        words = [basis_of(slices)] if slices[0].test else []
        words += [Text("ground.liquefiable")] if layer.liquefiable else []
        words += [Text("ground.overridden")] if layer.number in overridden else []
        return Text("book.list", items=words)

    rows: list[list[Entry]] = [
        [
            *(("ground.layer", x.mark), _logged(x.bottom), ("ground.bottom", x.bottom)),
            *(("ground.name", x.name), ("ground.class", SOIL_NAMES[x.soil]), profile.mean_N[x]),
            *(x.typed.get(name) for name in PROPERTIES if name != "N"),
            profile.overburden.get(x),
            ("ground.remarks", remarks(x)),
        ]
        for x in profile.layers
    ]
    note = Text("ground.from_log" if profile.ground.boring else "ground.from_input")
    s.page.table(Text("ground.layers_table"), rows, note)


def test_table(s: Scope, profile: Profile) -> None:
    rows: list[list[Entry]] = []
    for test in profile.tests:
        assert test.N.derivation is not None
        reading = test.reading or test.N.derivation.uses[:1]
        known = [_logged(test.depth), test.depth, *reading, test.N, test.fines]
        own = [x for x in profile.slices if x.test is test and x.thickness]
        rows += [[("ground.number", x.mark), *known, x.bottom, x.thickness] for x in own]
        rows += [] if own else [[("ground.number", f"T{test.number}"), *known, None, None]]
    note = Text("ground.tests_note" if profile.ground.boring else "ground.typed_tests_note")
    s.page.add(side_by_side(table_of(Text("ground.tests_table"), rows, note)))
    s.page.show(profile.tests[0].N)
    s.page.show(*[x.N for x in profile.slices if x.borrowed and x.N][:1])
