"""Typed values of the ground that its N values do not bear out. The limits are ours."""

from collections.abc import Sequence

from calc.ground.model import Layer, Profile, Slice, between
from calc.ground.slices import mean_between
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
_GREATEST_PER_N = {"E0_per_N": 1400, "qu_per_N": 25}  # kN/m²: twice the usual
_GREATEST_ALPHA = 80  # /m


class StiffnessDoubt(Declared):
    HIGH = "doubt.stiffness_high", "*_high"


def _greatest_E0(N: float | None, whole_ground: bool) -> float:
    """A layer's own may be measured, and clay of N = 0 often gives up to 3000 kN/m²."""
    if N is None:
        return _USUAL_E0_PER_N * _REFUSAL
    return (
        max(3 * _USUAL_E0_PER_N * N, 1500) if whole_ground else max(4 * _USUAL_E0_PER_N * N, 3000)
    )


def _doubt_layer(s: Scope, profile: Profile, layer: Layer) -> None:
    top, bottom, qu = layer.top_depth, layer.bottom.value, layer.typed.get("qu")
    N = _mean_N(profile.slices_of(layer), top, bottom)
    if qu and N is not None and layer.soil == "clay" and qu.value > 60 * (max(N, 1) + 1):
        s.doubt("doubt.qu_high", layer=layer.mark, qu=qu, N=round(N, 1))
    if (alpha := layer.typed.get("kh_alpha")) and alpha.value > _GREATEST_ALPHA:
        s.doubt("doubt.kh_alpha_high", layer=layer.mark, alpha=alpha)
    measured = [test.N.value for test in profile.tests if top <= test.depth.value < bottom]
    if measured and (typed := layer.typed.get("N")):
        mean = sum(measured) / len(measured)
        if min(typed.value, _REFUSAL) > WELL_ABOVE * mean + 2:
            s.doubt("doubt.N_high", layer=layer.mark, typed=typed, mean=round(mean, 1))
    # A log's name is overruled on purpose; a typed one should agree with its own class.
    named = classify(layer.name) if profile.ground.layers else "unknown"
    if layer.soil in _WEAKER and named in _WEAKER[layer.soil]:
        s.doubt("doubt.name_differs", layer=layer.mark, name=layer.name, soil=layer.soil)


def _mean_N(pieces: Sequence[Slice], top: float, bottom: float) -> float | None:
    known = [x for x in between(pieces, top, bottom) if x.N and not x.borrowed]
    return mean_between(known, [x.N.value for x in known if x.N], top, bottom) if known else None


def doubt_slips(s: Scope, profile: Profile) -> None:
    for name, greatest in _GREATEST_PER_N.items():
        if (typed := getattr(profile.ground, name) or 0) > greatest:
            s.doubt("doubt.per_N", key=f"{name}_high", field=name, value=typed, limit=greatest)
    cap = Ground.model_fields["test_N_cap"].default
    if any(test.N.value > cap for test in profile.tests):
        s.doubt("doubt.test_N_cap_high", cap=profile.ground.test_N_cap, usual=cap)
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
        s.doubt(
            StiffnessDoubt.HIGH,
            typed.key,
            what=typed.label,
            value=typed,
            N="—" if N is None else round(N, 1),
            top=round(top, 2),
            bottom=round(bottom, 2),
        )
