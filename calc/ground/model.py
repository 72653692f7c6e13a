"""The ground as symbols. Depths are in metres below design ground level."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeVar

import numpy as np

from calc.tracing.arrays import Array
from calc.tracing.expression import Expr, Symbol, indexed, maximum, minimum
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.ground.boring import Soil
from inputs.ground.ground import Ground
from inputs.problems import BadInput, Origin
from inputs.text import Text

HAIR = 1e-9  # m: less than this is rounding, and no length
COHESIVE = ("clay", "organic")
GRADING = ("fines", "clay_content", "plasticity_index")  # of layers, tests and samples alike


@dataclass(frozen=True)
class Test:
    """A standard penetration test. `reading` is a logged one's blows and advance."""

    number: int
    depth: Symbol
    N: Symbol
    reading: tuple[Symbol, Symbol] | None
    fines: Symbol | None = None
    clay_content: Symbol | None = None
    plasticity_index: Symbol | None = None


@dataclass(frozen=True)
class Sample:
    """What a laboratory measured. `depth` is that of the sample's middle."""

    depth: float
    fines: Symbol | None
    density: Symbol | None
    weight: Symbol | None
    silt: Symbol | None  # where the fines are its sum with the clay
    clay_content: Symbol | None
    plasticity_index: Symbol | None
    limits: Sequence[Symbol] = ()  # liquid and plastic, where the index is their difference


@dataclass(frozen=True, eq=False)
class Interval:
    mark: str  # in keys and subscripts: 2 for a layer, 2a for a part of one, T7 for a test's slice
    top: Symbol | None  # None at ground level
    bottom: Symbol

    @property
    def top_depth(self) -> float:
        return self.top.value if self.top else 0.0

    def holds(self, depth: float) -> bool:
        return self.top_depth <= depth < self.bottom.value

    def down_to(self, z: Expr) -> Expr:
        return z - self.top if self.top else z

    def overlap(self, top: float, bottom: float) -> float:
        return max(min(self.bottom.value, bottom) - max(self.top_depth, top), 0)

    def length_within(self, s: Scope, label: str, letter: str, top: Symbol, end: Symbol) -> Symbol:
        length = minimum(self.bottom, end) - maximum(self.top or 0, top)
        return s.step(label, indexed(letter, self.mark), length, "m", MECHANICS, key="length")


@dataclass(frozen=True, eq=False)
class Layer(Interval):
    number: int  # as the log or the input counts it; the parts of a split layer share it
    soil: Soil
    name: str
    liquefiable: bool
    origin: Origin
    typed: Mapping[str, Symbol]  # by the names of the input's fields
    stated: Mapping[str, bool] = field(default_factory=dict)  # its flags, likewise


@dataclass(frozen=True, eq=False)
class Slice(Interval):
    """A thickness with one N. A borrowed N is that of the nearest tests in other layers."""

    layer: Layer
    N: Symbol | None
    test: Test | None = None
    borrowed: bool = False
    thickness: Symbol | None = None  # of a test's slice
    liquefied: "Liquefied | None" = None

    @property
    def liquefies(self) -> bool:
        return self.layer.liquefiable or self.liquefied is not None


@dataclass(frozen=True)
class Liquefied:
    """Of a slice whose FL is under 1."""

    kh_factor: Symbol
    strain: Symbol
    top: float  # of the part that is under water
    bottom: float


@dataclass(frozen=True)
class Movement:
    """The ground's horizontal displacement, linear between its points and zero below them."""

    z: Array
    y: Array  # mm
    basis: Sequence[Symbol]
    shaken: "Movement | None" = None  # without the shear of liquefied slices, where that is known

    def at(self, depths: Array) -> Array:
        return np.asarray(np.interp(depths, self.z, self.y, right=0))


AnInterval = TypeVar("AnInterval", bound=Interval)


def between(intervals: Sequence[AnInterval], top: float, bottom: float) -> list[AnInterval]:
    return [interval for interval in intervals if interval.overlap(top, bottom) > HAIR]


@dataclass(frozen=True)
class Settings:
    """The ground's own values, each printed once a formula needs it."""

    ground: Ground
    place: Scope
    read: dict[str, Symbol] = field(default_factory=dict)

    def get(self, label: str, notation: str) -> Symbol:
        if label not in self.read:
            self.read[label] = self.place.given(label, notation, self.ground)
        return self.read[label]

    def typed(self, label: str, notation: str) -> Symbol | None:
        name = label.rpartition(".")[2]
        given = name in self.ground.model_fields_set and getattr(self.ground, name) is not None
        return self.get(label, notation) if given else None


@dataclass(frozen=True, eq=False)
class Profile:
    name: str
    settings: Settings
    layers: Sequence[Layer]
    tests: Sequence[Test]
    samples: Sequence[Sample]
    slices: Sequence[Slice]
    water_level: Symbol | None
    level: Symbol | None  # of the boring's mouth
    overburden: Mapping[Layer, Symbol]  # at each layer's bottom, as far as weights are known
    mean_N: Mapping[Layer, Symbol | None]
    movement: Movement | None = None

    @property
    def ground(self) -> Ground:
        return self.settings.ground

    def slices_of(self, layer: Layer) -> list[Slice]:
        return [piece for piece in self.slices if piece.layer is layer]

    def for_trial(self, s: Scope) -> "Profile":
        """A copy that records in `s` the settings which no formula has needed so far."""
        place = replace(s, prefix=self.settings.place.prefix)
        return replace(self, settings=Settings(self.ground, place, dict(self.settings.read)))


def layer_needs(layer: Layer, fields: str, window: Text | str = "") -> BadInput:
    text = Text("error.layer_needs", number=layer.number, fields=fields, window=window)
    return BadInput.at(layer.origin, text)


def needed(layer: Layer, name: str) -> Symbol:
    """A property that a laboratory gives."""
    if name in layer.typed:
        return layer.typed[name]
    if not layer.number:
        raise BadInput.at(layer.origin, Text("error.above_boring"))
    text = Text("error.layer_needs_sample", number=layer.number, name=layer.name, fields=name)
    raise BadInput.at(layer.origin, text)
