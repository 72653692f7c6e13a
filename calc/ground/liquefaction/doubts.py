"""Input that hides liquefaction, or that its assessment contradicts. The limits are ours."""

from calc.ground.doubts import WELL_ABOVE
from calc.ground.liquefaction.solve import Assessment
from calc.ground.model import HAIR, Layer, Profile, Slice, between
from calc.tracing.items import Declared
from calc.tracing.scope import Scope

_LOOSE = 15  # N
_ASSESSED_TO = 20  # m
_SANDY_FINES = 35  # %
_THINNEST_SAND = 0.5  # m
_SANDY = ("sand", "gravel")
_MAYBE_SANDY = (*_SANDY, "fill", "alternating", "unknown")
_HIDDEN = 0.6  # of a typed N
_SAMPLE_REACH = 1.5  # m
_WATER_GAP = 1  # m
_LEVEL_1 = 1.5  # m/s²


class LiquefactionDoubt(Declared):
    LENIENT = "doubt.lenient_assessment"
    LOOSE_SAND = "doubt.loose_sand"
    KH_FACTOR_HIGH = "doubt.kh_factor_high"
    HIDES_LOOSE = "doubt.hides_loose"
    FINES_HIGH = "doubt.fines_high"
    FINES_FAR = "doubt.fines_far"
    WATER_DEEP = "doubt.water_deep"


def _is_declared(layer: Layer) -> bool:
    return layer.liquefiable or "liquefiable" in layer.stated or layer.stated.get("assess") is False


def _is_stated(piece: Slice) -> bool:
    own = piece.test.fines if piece.test and not piece.borrowed else None
    fines = own or piece.layer.typed.get("fines")
    return _is_declared(piece.layer) or (fines is not None and fines.value > _SANDY_FINES)


def _doubt_loose_sand(s: Scope, profile: Profile) -> None:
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
        s.doubt(LiquefactionDoubt.LOOSE_SAND, layers=layers, thickness=round(thickness, 2))


def _doubt_assessment(s: Scope, result: Assessment) -> None:
    spec = result.spec
    weak = spec.acceleration < _LEVEL_1 or spec.magnitude < 7
    if weak or spec.Cs < 75 or spec.a > 0.45 or spec.Cr > 0.57:
        magnitude = float(spec.magnitude)
        s.doubt(LiquefactionDoubt.LENIENT, acceleration=spec.acceleration, magnitude=magnitude)
    for piece in result.profile.slices:
        typed, state = piece.layer.typed.get("kh_factor"), piece.liquefied
        if typed and state and typed.value > WELL_ABOVE * state.kh_factor.value:
            mark, kind = piece.layer.mark, LiquefactionDoubt.KH_FACTOR_HIGH
            s.part(f"layer{mark}").doubt(kind, layer=mark, typed=typed, chart=state.kh_factor)


def _doubt_layer(s: Scope, profile: Profile, layer: Layer) -> None:
    water = profile.water_level.value if profile.water_level else 0
    tests = [x for x in profile.tests if layer.holds(x.depth.value)]
    loose = [x for x in tests if water <= x.depth.value < _ASSESSED_TO and x.N.value <= _LOOSE]
    samples = {x.depth: x.fines.value for x in profile.samples if x.fines and layer.holds(x.depth)}
    samples |= {x.depth.value: x.fines.value for x in tests if x.fines}
    mark, N, fines = layer.mark, layer.typed.get("N"), layer.typed.get("fines")
    silty = fines is not None and fines.value > _SANDY_FINES
    hidden = (x for x in loose if N and x.N.value < _HIDDEN * N.value)
    if not silty and (test := next(hidden, None)):
        s.doubt(LiquefactionDoubt.HIDES_LOOSE, layer=mark, typed=N, N=test.N, depth=test.depth)
    if fines is None or not samples:
        return
    far = (x for x in loose if min(abs(x.depth.value - z) for z in samples) > _SAMPLE_REACH)
    if fines.value > WELL_ABOVE * (mean := sum(samples.values()) / len(samples)) + 3:
        s.doubt(LiquefactionDoubt.FINES_HIGH, layer=mark, typed=fines, mean=round(mean, 1))
    elif silty and fines.value in samples.values() and (test := next(far, None)):
        s.doubt(LiquefactionDoubt.FINES_FAR, layer=mark, fines=fines, N=test.N, depth=test.depth)


def doubt_liquefaction(s: Scope, profile: Profile, result: Assessment | None) -> None:
    if result:
        _doubt_assessment(s, result)
    else:
        _doubt_loose_sand(s, profile)
    for layer in between(profile.layers, 0, _ASSESSED_TO):
        if layer.soil in _SANDY and not _is_declared(layer):
            _doubt_layer(s.part(f"layer{layer.mark}"), profile, layer)
    typed, log = profile.ground.water_level, profile.ground.boring
    if log and log.water_level is not None and typed is not None:
        logged = log.water_level - profile.ground.boring_level
        drained = between(profile.layers, logged, min(typed, _ASSESSED_TO))
        sandy = any(x.soil in _MAYBE_SANDY and not _is_declared(x) for x in drained)
        if (sandy or result) and typed > logged + _WATER_GAP:
            s.doubt(LiquefactionDoubt.WATER_DEEP, typed=typed, logged=round(logged, 2))
