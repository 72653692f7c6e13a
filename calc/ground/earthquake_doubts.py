"""Input that hides liquefaction, or lessens the ground's displacement. The limits are ours."""

from collections.abc import Iterator

from calc.ground.model import HAIR, Layer, Movement, Profile, Slice, Test, between
from calc.ground.slips import WELL_ABOVE
from calc.tracing.scope import Scope
from inputs.ground.earthquake import Displacement
from inputs.reading import scalars

_LOOSE = 15  # N
_ASSESSED_TO = 20  # m
_SANDY_FINES = 35  # %
_THINNEST_SAND = 0.5  # m
_SANDY = ("sand", "gravel")
_MAYBE_SANDY = (*_SANDY, "fill", "alternating", "unknown")
_HIDDEN = 0.6  # of a typed N
_SAMPLE_REACH = 1.5  # m
_WATER_GAP = 1  # m
_SOFT_FOR_BEDROCK = 20  # N
_LEAST_BARE = 2  # mm: without a unit, less was probably meant in metres


def _is_declared(layer: Layer) -> bool:
    return layer.liquefiable or "liquefiable" in layer.stated or layer.stated.get("assess") is False


def _is_stated(piece: Slice) -> bool:
    own = piece.test.fines if piece.test and not piece.borrowed else None
    fines = own or piece.layer.typed.get("fines")
    return _is_declared(piece.layer) or (fines is not None and fines.value > _SANDY_FINES)


def doubt_loose_sand(s: Scope, profile: Profile) -> None:
    """With no water level the ground counts as saturated, but only its sand and gravel as sandy."""
    water = profile.water_level
    sandy = _MAYBE_SANDY if water else _SANDY
    loose = [
        (x.layer.mark, x.overlap(water.value if water else 0, _ASSESSED_TO))
        for x in profile.slices
        if x.layer.soil in sandy and x.N and x.N.value <= _LOOSE and not _is_stated(x)
    ]
    if (thickness := sum(h for _, h in loose)) >= _THINNEST_SAND:
        layers = list(dict.fromkeys(mark for mark, h in loose if h > HAIR))
        s.doubt("doubt.loose_sand", layers=layers, thickness=round(thickness, 2))


def _loose_tests(profile: Profile, layer: Layer) -> Iterator[Test]:
    top = max(layer.top_depth, profile.water_level.value if profile.water_level else 0)
    for test in profile.tests:
        if (
            top <= test.depth.value < min(layer.bottom.value, _ASSESSED_TO)
            and test.N.value <= _LOOSE
        ):
            yield test


def _doubt_layer(s: Scope, profile: Profile, layer: Layer) -> None:
    ground, fines, loose = (
        profile.ground,
        layer.typed.get("fines"),
        list(_loose_tests(profile, layer)),
    )
    depths = ((x.middle - ground.boring_level, x.fines) for x in ground.laboratory)
    measured = [*depths, *((x.depth.value, x.fines.value) for x in profile.tests if x.fines)]
    samples = {
        z: value
        for z, value in measured
        if value is not None and layer.top_depth <= z < layer.bottom.value
    }
    N, silty = layer.typed.get("N"), fines is not None and fines.value > _SANDY_FINES
    if N and not silty and (hidden := [x for x in loose if x.N.value < _HIDDEN * N.value]):
        s.doubt(
            "doubt.hides_loose", layer=layer.mark, typed=N, N=hidden[0].N, depth=hidden[0].depth
        )
    if fines is None or not samples:
        return
    if fines.value > WELL_ABOVE * (mean := sum(samples.values()) / len(samples)) + 3:
        s.doubt("doubt.fines_high", layer=layer.mark, typed=fines, mean=round(mean, 1))
    elif silty and fines.value in samples.values():
        far = (x for x in loose if min(abs(x.depth.value - z) for z in samples) > _SAMPLE_REACH)
        if test := next(far, None):
            s.doubt("doubt.fines_far", layer=layer.mark, fines=fines, N=test.N, depth=test.depth)


def doubt_hidden_sand(s: Scope, profile: Profile) -> None:
    for layer in between(profile.layers, 0, _ASSESSED_TO):
        if layer.soil in _SANDY and not _is_declared(layer):
            _doubt_layer(s.part(f"layer{layer.mark}"), profile, layer)
    ground, log = profile.ground, profile.ground.boring
    if log and log.water_level is not None and ground.water_level is not None:
        logged = log.water_level - ground.boring_level
        drained = between(profile.layers, logged, min(ground.water_level, _ASSESSED_TO))
        sandy = any(x.soil in _MAYBE_SANDY and not _is_declared(x) for x in drained)
        if (sandy or ground.liquefaction) and ground.water_level > logged + _WATER_GAP:
            s.doubt("doubt.water_deep", typed=ground.water_level, logged=round(logged, 2))


def doubt_movement(s: Scope, profile: Profile, spec: Displacement, found: Movement) -> None:
    if spec.bedrock is None:
        typed = (x.origin.typed for x in found.basis if x.origin and x.unit == "mm")
        bare = not any(scalars.number_and_unit(text)[1] for text in typed if text)
        if bare and 0 < (most := float(abs(found.y).max())) < _LEAST_BARE:
            s.doubt("doubt.movement_small", y=most)
        return
    for layer in profile.layers:
        if layer.liquefiable and not any(x.liquefied for x in profile.slices_of(layer)):
            s.part(f"layer{layer.mark}").doubt("doubt.no_strain", layer=layer.mark)
    for piece in between(profile.slices, spec.bedrock.depth + _THINNEST_SAND, float("inf")):
        if piece.N and piece.N.value < _SOFT_FOR_BEDROCK and "Vs" not in piece.layer.typed:
            s.doubt(
                "doubt.soft_bedrock", N=piece.N, layer=piece.layer.mark, depth=spec.bedrock.depth
            )
