"""Typed values of the ground that its N values do not bear out. The limits are ours."""

from collections.abc import Sequence
from dataclasses import replace

from calc.ground.model import Layer, Profile, Slice, between
from calc.ground.slices import mean_between
from calc.tracing.causes import one_cause
from calc.tracing.expression import Symbol
from calc.tracing.items import Declared
from calc.tracing.scope import Scope
from inputs.ground.ground import Ground
from inputs.ground.soil_names import classify

WELL_ABOVE = 1.2  # times the ground's value, a typed one is in doubt
_REFUSAL = 60  # N
_WEAKER = {
    "gravel": ("clay", "organic", "fill"),
    "sand": ("clay", "organic", "fill"),
    "clay": ("organic", "fill"),
}
_USUAL_E0_PER_N = 700  # kN/m²
_GREATEST_ALPHA = 80  # /m


class GroundDoubt(Declared):
    INCLINED = "doubt.inclined"
    WATER_UNSOUND = "doubt.water_unsound"
    WATER_CONFINED = "doubt.water_confined"
    WATER_BELOW_LOG = "doubt.water_below_log"
    SEVERAL_HOLES = "doubt.several_holes"
    E0_PER_N = "doubt.per_N", "E0_per_N_high"
    QU_PER_N = "doubt.per_N", "qu_per_N_high"
    TEST_N_CAP = "doubt.test_N_cap_high"
    QU_HIGH = "doubt.qu_high"
    KH_ALPHA_HIGH = "doubt.kh_alpha_high"
    N_HIGH = "doubt.N_high"
    NAME_DIFFERS = "doubt.name_differs"


class StiffnessDoubt(Declared):
    """Raised and printed by the stage that uses the modulus. * is the modulus's key."""

    HIGH = "doubt.stiffness_high", "*_high"


def _greatest_E0(N: float | None, whole_ground: bool) -> float:
    """A layer's own may be measured, and clay of N = 0 often gives up to 3000 kN/m²."""
    if N is None:
        return _USUAL_E0_PER_N * _REFUSAL
    usual = _USUAL_E0_PER_N * N
    return max(3 * usual, 1500) if whole_ground else max(4 * usual, 3000)


def _doubt_layer(s: Scope, profile: Profile, layer: Layer) -> None:
    qu = layer.typed.get("qu")
    N = _mean_N(profile.slices_of(layer), layer.top_depth, layer.bottom.value)
    if qu and N is not None and layer.soil == "clay" and qu.value > 60 * (max(N, 1) + 1):
        s.doubt(GroundDoubt.QU_HIGH, layer=layer.mark, qu=qu, N=round(N, 1))
    if (alpha := layer.typed.get("kh_alpha")) and alpha.value > _GREATEST_ALPHA:
        s.doubt(GroundDoubt.KH_ALPHA_HIGH, layer=layer.mark, alpha=alpha)
    measured = [test.N.value for test in profile.tests if layer.holds(test.depth.value)]
    if measured and (typed := layer.typed.get("N")):
        mean = sum(measured) / len(measured)
        if min(typed.value, _REFUSAL) > WELL_ABOVE * mean + 2:
            s.doubt(GroundDoubt.N_HIGH, layer=layer.mark, typed=typed, mean=round(mean, 1))
    # A log's name is overruled on purpose; a typed one should agree with its own class.
    named = classify(layer.name) if profile.ground.layers else "unknown"
    if named in _WEAKER.get(layer.soil, ()):
        s.doubt(GroundDoubt.NAME_DIFFERS, layer=layer.mark, name=layer.name, soil=layer.soil)


def _mean_N(pieces: Sequence[Slice], top: float, bottom: float) -> float | None:
    known = [x for x in between(pieces, top, bottom) if x.N and not x.borrowed]
    return mean_between(known, [x.N.value for x in known if x.N], top, bottom) if known else None


def _doubt_files(s: Scope, ground: Ground) -> None:
    """Several grounds may share a log or a table."""
    if log := ground.boring:
        with one_cause(s, log.file):
            if log.inclination:
                name = log.name or log.file.rpartition("/")[2]
                s.doubt(GroundDoubt.INCLINED, name=name, angle=log.inclination)
            if ground.water_level is None and (water := log.water_doubt):
                s.doubt(GroundDoubt(water.key), **water.values)
    for sample in (x for x in ground.laboratory if x.is_stray):
        at = sample.origin("depth")
        with one_cause(s, at.file, at.field):
            file = at.file.rpartition("/")[2]
            s.doubt(GroundDoubt.SEVERAL_HOLES, file=file, line=at.line, depth=sample.depth)


def doubt_profile(s: Scope, profile: Profile) -> None:
    _doubt_files(replace(s, owner=profile.name or "ground"), profile.ground)
    for kind, name, greatest in (  # kN/m²: twice the usual
        (GroundDoubt.E0_PER_N, "E0_per_N", 1400),
        (GroundDoubt.QU_PER_N, "qu_per_N", 25),
    ):
        if (typed := getattr(profile.ground, name) or 0) > greatest:
            s.doubt(kind, field=name, value=typed, limit=greatest)
    cap = Ground.model_fields["test_N_cap"].default
    if any(test.N.value > cap for test in profile.tests):
        s.doubt(GroundDoubt.TEST_N_CAP, cap=profile.ground.test_N_cap, usual=cap)
    for layer in profile.layers:
        _doubt_layer(s.part(f"layer{layer.mark}"), profile, layer)


def doubt_stiffness(
    s: Scope, profile: Profile, typed: Symbol, kh_per_E0: float, top: float, bottom: float
) -> None:
    """`typed` is an E0 or a kh that holds a pile between two depths."""
    N = _mean_N(profile.slices, top, bottom)
    E0 = typed.value if typed.unit == "kN/m2" else typed.value / kh_per_E0
    whole = not any(typed in layer.typed.values() for layer in profile.layers)
    if _greatest_E0(N, whole) < E0:
        where = {"top": round(top, 2), "bottom": round(bottom, 2)}
        mean = "—" if N is None else round(N, 1)
        s.doubt(StiffnessDoubt.HIGH, typed.key, what=typed.label, value=typed, N=mean, **where)
