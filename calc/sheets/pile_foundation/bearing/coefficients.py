"""The coefficients and caps of one pile type's bearing formula, and what they rest on."""

from dataclasses import replace

from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.expression import Symbol
from calc.tracing.scope import Scope
from calc.tracing.sources import CERTIFICATE, ENGINEER, NOTICE_BEARING
from inputs.ground.soil_names import Soil
from inputs.sheets.pile_foundation.bearing import AlphaBySoil, Bearing, ShaftFactors

_ALPHA = {"driven": 300, "cement_milk": 200, "cast_in_place": 150}
_NOTICE = {
    "beta": 10 / 3,
    "gamma": 0.5,
    "tip_N_cap": 60,
    "sand_N_cap": 30,
    "qu_cap": 200,
    "uplift_long": 4 / 15,
    "uplift_short": 8 / 15,
}
_NOT_IN_NOTICE = ("beta_0", "gamma_0", "uplift_tip_long", "uplift_tip_short")
_SUPPLIED = ("Ra_long", "Rt_long", "Rt_short")
_ROUNDING = 1.015  # 4/15 is often typed as 0.27


def typed_alphas(spec: Bearing) -> list[float]:
    alphas = dict(spec.alpha).values() if isinstance(spec.alpha, AlphaBySoil) else [spec.alpha]
    return [alpha for alpha in alphas if alpha]


def _beyond_notice(pile: PileType) -> dict[str, tuple[float, float]]:
    """Each typed value that the notice does not allow, with what it does."""
    spec, last = pile.spec.bearing, pile.segments[-1].c.D.value
    limits = _NOTICE | dict.fromkeys((*_NOT_IN_NOTICE, *_SUPPLIED), 0)
    typed = [
        (name, getattr(source, name, None), limit)
        for source in (spec, *spec.by_segment.values())
        for name, limit in limits.items()
    ]
    typed += [("alpha", alpha, _ALPHA.get(pile.spec.method, 0)) for alpha in typed_alphas(spec)]
    if pile.spec.method != "cast_in_place":
        typed.append(("tip_diameter", spec.tip_diameter, last))
    typed += [("node_diameter", x.node and x.node.value, x.c.D.value) for x in pile.segments]
    return {name: (x, float(limit)) for name, x, limit in typed if x and x > limit * _ROUNDING}


class Coefficients:
    def __init__(self, s: Scope, pile: PileType) -> None:
        self.spec = pile.spec.bearing
        self.place = s.working()  # of the inputs
        self.certified = pile.spec.method == "certified"
        self._notice = _NOTICE | {"alpha": _ALPHA.get(pile.spec.method, 0)}
        self._printed: dict[str, Symbol] = {}
        self.beyond_notice = _beyond_notice(pile)
        self.source = ENGINEER if self.beyond_notice else NOTICE_BEARING
        if (self.certified or self.beyond_notice) and self.spec.is_certified:
            self.source = CERTIFICATE

    def value(self, name: str, factors: ShaftFactors | None = None) -> float:
        typed = (getattr(source, name, None) for source in (factors, self.spec))
        return float(next((x for x in typed if x is not None), self._notice.get(name, 0)))

    def get(self, label: str, notation: str) -> Symbol:
        """An input or its default, printed only once a formula needs it."""
        name, s = label.rpartition(".")[2], self.place.part("bearing")
        if name not in self._printed:
            origin, unit = self.spec.origin(name), self.spec.unit_of(name)
            if getattr(self.spec, name) is None:
                origin = replace(origin, kind="default")
            self._printed[name] = s.datum(label, notation, self.value(name), unit, origin)
        return self._printed[name]

    def typed(self, label: str, notation: str) -> Symbol | None:
        given = getattr(self.spec, label.rpartition(".")[2]) is not None
        return self.get(label, notation) if given else None

    def supplied(self, label: str, notation: str) -> Symbol | None:
        """A maker's capacity, under the key that ours would have."""
        given = getattr(self.spec, label.rpartition(".")[2]) is not None
        return self.place.given(label, notation, self.spec) if given else None

    def stress(self, soil: Soil, strength: float, factors: ShaftFactors | None = None) -> float:
        """The friction, in kN/m², of an N or a qu: for curves and comparisons."""
        factor, bound = ("gamma", "qu") if soil == "clay" else ("beta", "sand_N")
        if strength < self.value(f"{bound}_least"):
            return 0
        capped = min(strength, self.value(f"{bound}_cap"))
        return self.value(f"{factor}_0", factors) + self.value(factor, factors) * capped
