"""What an assessment of liquefaction contradicts, or leaves out. The limits are ours."""

from calc.ground.model import Profile
from calc.ground.slips import WELL_ABOVE
from calc.tracing.scope import Scope
from inputs.ground.earthquake import Liquefaction

_LEVEL_1 = 1.5  # m/s²
_USUAL = {"a": 0.45, "Cr": 0.57}


def doubt_assessment(s: Scope, profile: Profile, spec: Liquefaction) -> None:
    weak = spec.acceleration < _LEVEL_1 or spec.magnitude < 7
    if weak or spec.Cs < 75 or any(getattr(spec, name) > usual for name, usual in _USUAL.items()):
        s.doubt(
            "doubt.lenient_assessment",
            acceleration=spec.acceleration,
            magnitude=float(spec.magnitude),
        )
    for piece in profile.slices:
        typed, state = piece.layer.typed.get("kh_factor"), piece.liquefied
        if typed and state and typed.value > WELL_ABOVE * state.kh_factor.value:
            own = s.part(f"layer{piece.layer.mark}")
            own.doubt(
                "doubt.kh_factor_high", layer=piece.layer.mark, typed=typed, chart=state.kh_factor
            )
