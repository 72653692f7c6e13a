"""The input that would assess what has not been assessed. The cautious values are ours."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise
from statistics import median
from typing import Any

from calc.ground.cautious import WATER_LEVEL, weight_by_class
from calc.ground.lacking import override_of, unweighed
from calc.ground.liquefaction.coverage import (
    NEVER_SANDY,
    is_covered,
    is_in_reach,
    is_plastic,
    is_susceptible,
    measured,
)
from calc.ground.model import HAIR, Layer, Profile, Slice
from inputs.ground.earthquake import Liquefaction
from inputs.ground.ground import Ground, Override
from inputs.text import Text

_SHAKING = {"acceleration": 2.0, "magnitude": 7.5}
_CLEAN, _SILTIEST_SAND, _SILT = 5, 35, 50  # % of fines
_UNTESTED = 1.5  # m under water, which the tests above and below cannot speak for


@dataclass(frozen=True)
class Plan:
    added: Mapping[str, Any] = field(default_factory=dict)  # to the ground's input, if anything
    assumed: Sequence[Text] = ()
    denied: Sequence[str] = ()  # the marks of layers that are only stated not to liquefy
    untested: Sequence[str] = ()  # those with no N of their own under water
    guessed: Sequence[str] = ()  # those whose fines are assumed
    unsaid: Sequence[str] = ()  # those tried that are not typed as liquefiable

    def applied(self, ground: Ground) -> Ground:
        """Not validated again, since an override here may overrule one of the user's."""
        values = dict(self.added)
        more = (Override.model_construct(**x) for x in self.added.get("overrides", ()))
        values["overrides"] = (*ground.overrides, *more)
        values["liquefaction"] = _spec(ground)
        return ground.model_copy(update=values)


def _spec(ground: Ground) -> Liquefaction:
    return ground.liquefaction or Liquefaction.model_construct(None, **_SHAKING)


def is_denied(layer: Layer) -> bool:
    stated = layer.stated.get("assess"), layer.stated.get("liquefiable")
    return False in stated and not layer.liquefiable


def _is_suspect(piece: Slice, limit: float) -> bool:
    """Only what is known of a soil can contradict a statement."""
    layer, plastic = piece.layer, is_plastic(piece)
    if layer.liquefiable or layer.stated.get("assess"):
        return True
    if measured(piece, "fines"):
        untested_fill = layer.soil == "fill" and plastic is None and not is_denied(layer)
        return is_susceptible(piece, limit) or untested_fill
    if layer.soil in ("organic", "rock"):
        return False
    if layer.soil in ("sand", "gravel") or plastic is False:
        return True
    return layer.soil != "clay" and not plastic and not is_denied(layer)


def _seams(profile: Profile) -> list[Layer]:
    """Sandy layers so thin that they fell between two tests. They borrow another soil's N."""
    gaps = [below.depth.value - x.depth.value for x, below in pairwise(profile.tests)]
    spacing, seams = min(median(gaps or [0]), _UNTESTED), []
    runs = groupby(profile.slices, lambda x: x.borrowed and x.layer.soil not in NEVER_SANDY)
    for run in (list(pieces) for untested, pieces in runs if untested):
        if run[-1].bottom.value - run[0].top_depth < spacing - HAIR:
            seams += [x.layer for x in run]
    return [x for x in seams if not (x.liquefiable or x.stated.get("assess"))]


def _fines(layer: Layer) -> float:
    """A statement has the benefit of the doubt: the most fines that a sand can have."""
    if layer.soil in NEVER_SANDY:
        return _SILT
    clay = layer.typed.get("clay_content")
    return _SILTIEST_SAND if is_denied(layer) else max(_CLEAN, clay.value if clay else 0)


def _water(profile: Profile) -> float:
    """Not in made ground above the boring's mouth, for which no value can be given."""
    level = profile.water_level.value if profile.water_level else WATER_LEVEL
    return max(level, -profile.ground.boring_level) if not profile.layers[0].number else level


def _assumed(
    profile: Profile, water: float, values: Mapping[Layer, Mapping[str, Any]]
) -> list[Text]:
    words = []
    if not profile.ground.liquefaction:
        words.append(Text("assumed.shaking", **_SHAKING))
    if not profile.water_level or water != profile.water_level.value:
        words.append(Text("assumed.water", depth=water))
    if marks := [x.mark for x, own in values.items() if own.get("assess")]:
        words.append(Text("assumed.passed_over", layers=marks))
    for fines in sorted({own["fines"] for own in values.values() if "fines" in own}):
        marks = [x.mark for x, own in values.items() if own.get("fines") == fines]
        words.append(Text("assumed.fines", layers=marks, fines=fines))
    if any("unit_weight" in own for own in values.values()):
        words.append(Text("assumed.weights"))
    return words


def plan_trial(profile: Profile) -> Plan:
    ground, spec, water = profile.ground, _spec(profile.ground), _water(profile)
    limit, deepest = spec.fines_limit, spec.depth_limit
    values: dict[Layer, dict[str, Any]] = {x: {} for x in profile.layers if x.number}
    tried, denied, untested = list[Layer](), [], []
    seams = _seams(profile)
    for layer, own in values.items():
        pieces = profile.slices_of(layer)
        wet = [x for x in pieces if is_in_reach(x, water, deepest)]
        covered = [x for x in wet if is_covered(x, limit)]
        done = covered if ground.liquefaction else []
        left = [x for x in wet if x not in done]
        if is_denied(layer) and left and layer.soil not in NEVER_SANDY:
            denied.append(layer.mark)
        suspects = [x for x in left if _is_suspect(x, limit)]
        # A guess at the water, or another layer's N, cannot contradict a statement.
        if is_denied(layer) and (not profile.water_level or pieces[0].borrowed):
            suspects = []
        if suspects and suspects[0].N and layer not in seams:
            tried.append(layer)
            if any(x not in covered for x in suspects):
                own["assess"] = True
            if not all(measured(x, "fines") for x in (wet if own else covered)):
                own["fines"] = _fines(layer)
            continue
        if covered and not done:
            own["assess"] = False
        missed = not wet and layer.overlap(water, deepest) > _UNTESTED
        if not is_denied(layer) and (suspects or (missed and _is_suspect(pieces[-1], limit))):
            untested.append(layer.mark)
    if not tried:
        return Plan({}, [], denied, untested)
    for layer in unweighed(profile, tried[-1]):
        values[layer]["unit_weight"] = weight_by_class(layer)
    added: dict[str, Any] = {} if ground.liquefaction else {"liquefaction": _SHAKING}
    if not profile.water_level or water != profile.water_level.value:
        added["water_level"] = water
    if overrides := [override_of(profile, x) | own for x, own in values.items() if own]:
        added["overrides"] = overrides
    guessed = [x.mark for x, own in values.items() if "fines" in own]
    unsaid = [x.mark for x in tried if not x.liquefiable]
    return Plan(added, _assumed(profile, water, values), denied, untested, guessed, unsaid)
