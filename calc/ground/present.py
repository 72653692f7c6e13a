"""The survey of one ground: its settings, layers, tests and samples."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import product

from calc.ground.doubts import GroundDoubt
from calc.ground.model import GRADING, Layer, Profile
from calc.ground.survey import PROPERTIES
from calc.ground.tables import SOIL_NAMES, basis_of
from calc.tracing.expression import Symbol
from calc.tracing.items import Declared, Head, Number
from calc.tracing.page import Page
from calc.tracing.tables import Entry, side_by_side, table_of
from inputs.text import Text


def show_doubts(page: Page, profile: Profile, kinds: Iterable[Declared]) -> None:
    """Asks for each by its whole key, since one ground's prefix may begin another's."""
    places = [page, *(page.part(f"layer{x.mark}") for x in profile.layers)]
    for own, kind in product(places, kinds):
        replace(own, prefix=own.prefix + kind.key).doubts([kind])


def _logged(depth: Symbol) -> Symbol | None:
    """The depth below the boring's mouth, where that is not ground level."""
    uses = depth.derivation.uses if depth.derivation else ()
    return uses[0] if len(uses) == 2 else None


def _layer_table(page: Page, profile: Profile) -> None:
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
    page.table(Text("ground.layers_table"), rows, note)


def _test_table(page: Page, profile: Profile) -> None:
    rows: list[list[Entry]] = []
    for test in profile.tests:
        assert test.N.derivation is not None
        reading = test.reading or test.N.derivation.uses[:1]
        known = [
            _logged(test.depth),
            test.depth,
            *reading,
            test.N,
            *(getattr(test, x) for x in GRADING),
        ]
        own = [x for x in profile.slices if x.test is test and x.thickness]
        rows += [[("ground.number", x.mark), *known, x.bottom, x.thickness] for x in own]
        if not own:
            rows.append([("ground.number", f"T{test.number}"), *known, None, None])
    note = Text("ground.tests_note" if profile.ground.boring else "ground.typed_tests_note")
    page.add(side_by_side(table_of(Text("ground.tests_table"), rows, note)))
    page.show(profile.tests[0].N)
    page.show(*[x.N for x in profile.slices if x.borrowed and x.N][:1])


def _sample_table(page: Page, profile: Profile) -> None:
    depth = Head(Text("ground.sample_depth"), "", "m")
    rows: list[list[Entry]] = [
        [
            *(("ground.number", f"S{number}"), (depth, Number(x.depth, 2))),
            *(x.silt, x.clay_content, x.fines, *(x.limits or (None, None))),
            *(x.plasticity_index, x.density, x.weight),
        ]
        for number, x in enumerate(profile.samples, 1)
    ]
    page = page.routine("ground.samples")
    page.table(Text("ground.samples"), rows, Text("ground.samples_note"))
    page.show(*[x.fines for x in profile.samples if x.silt and x.fines][:1])
    page.show(*[x.plasticity_index for x in profile.samples if x.limits and x.plasticity_index][:1])


def present_profile(page: Page, profile: Profile) -> None:
    if log := profile.ground.boring:
        file = log.file.rpartition("/")[2]
        page.say("ground.log", name=log.name or "—", file=file, version=log.version)
        show_doubts(page, profile, [GroundDoubt.INCLINED])
    page.add(profile.settings.place.group)
    _layer_table(page, profile)
    if profile.tests:
        _test_table(page, profile)
    _sample_table(page, profile)
    show_doubts(page, profile, GroundDoubt)
