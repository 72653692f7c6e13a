"""Typed values of the ground that its N values do not bear out. The limits are ours."""

from collections.abc import Sequence

from calc.ground.model import Profile, Slice, between
from calc.ground.slices import mean_between
from calc.tracing.expression import Symbol
from calc.tracing.trace import Scope

_USUAL_E0_PER_N = 700  # kN/m²
_GREATEST_PER_N = {"E0_per_N": 1400, "qu_per_N": 25}  # kN/m²: twice the usual
_GREATEST_ALPHA = 80  # /m


def _greatest_E0(N: float) -> float:
    """Four times the usual. Soft clay of N = 0 is often measured at up to 3000 kN/m²."""
    return max(4 * _USUAL_E0_PER_N * N, 3000)


def _mean_N(pieces: Sequence[Slice], top: float, bottom: float) -> float | None:
    known = [x for x in between(pieces, top, bottom) if x.N and not x.borrowed]
    return mean_between(known, [x.N.value for x in known if x.N], top, bottom) if known else None


def doubt_slips(s: Scope, profile: Profile) -> None:
    for name, greatest in _GREATEST_PER_N.items():
        if (typed := getattr(profile.ground, name) or 0) > greatest:
            s.doubt("doubt.per_N", key=f"{name}_high", field=name, value=typed, limit=greatest)
    for layer in profile.layers:
        own, qu = s.part(f"layer{layer.mark}"), layer.typed.get("qu")
        N = _mean_N(profile.slices_of(layer), layer.top_depth, layer.bottom.value)
        if qu and N is not None and layer.soil == "clay" and qu.value > 60 * (max(N, 1) + 1):
            own.doubt("doubt.qu_high", layer=layer.mark, qu=qu, N=round(N, 1))
        if (alpha := layer.typed.get("kh_alpha")) and alpha.value > _GREATEST_ALPHA:
            own.doubt("doubt.kh_alpha_high", layer=layer.mark, alpha=alpha)


def doubt_stiffness(
    s: Scope, profile: Profile, typed: Symbol, kh_per_E0: float, top: float, bottom: float
) -> None:
    """`typed` is an E0 or a kh that holds a pile between two depths."""
    N = _mean_N(profile.slices, top, bottom)
    E0 = typed.value if typed.unit == "kN/m2" else typed.value / kh_per_E0
    if N is not None and _greatest_E0(N) < E0:
        s.doubt(
            "doubt.stiffness_high",
            key=f"{typed.key}_high",
            what=typed.label,
            value=typed,
            N=round(N, 1),
            top=round(top, 2),
            bottom=round(bottom, 2),
        )
