"""The coefficients and caps of one pile type's bearing formula, and what they rest on."""

from dataclasses import replace

from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.expression import Symbol
from calc.tracing.sources import CERTIFICATE, ENGINEER, NOTICE_1113
from calc.tracing.trace import Scope

_ALPHA = {"driven": 300, "cement_milk": 200}
_NOTICE = {
    "beta": 10 / 3,
    "gamma": 0.5,
    "tip_N_cap": 60,
    "sand_N_cap": 30,
    "qu_cap": 200,
    "uplift_long": 4 / 15,
    "uplift_short": 8 / 15,
}
_ROUNDING = 1.015  # 4/15 is often typed as 0.27


class Coefficients:
    def __init__(self, s: Scope, pile: PileType) -> None:
        self.spec = spec = pile.spec.bearing
        self.place = s.here()
        self.certified = pile.spec.method == "certified"
        self._notice = _NOTICE | {"alpha": _ALPHA.get(pile.spec.method, 0)}
        limits = self._notice | {"tip_diameter": pile.D.value}
        beyond = {
            name: (typed, limit)
            for name, limit in limits.items()
            if (typed := getattr(spec, name) or 0) > limit * _ROUNDING
        }
        self.source = NOTICE_1113
        if (self.certified or beyond) and spec.is_certified:
            self.source = CERTIFICATE
        elif beyond:
            self.source = ENGINEER
            for name, (typed, limit) in beyond.items():
                s.doubt(
                    "doubt.beyond_notice",
                    key=f"{name}_beyond_notice",
                    pile=pile.id,
                    field=name,
                    value=typed,
                    limit=float(limit),
                )

    def value(self, name: str) -> float:
        typed = getattr(self.spec, name)
        return float(self._notice[name] if typed is None else typed)

    def get(self, label: str, notation: str) -> Symbol:
        """An input or its default, printed only once a formula needs it."""
        name, s = label.rpartition(".")[2], self.place.part("bearing")
        if known := s.known(label):
            return known
        origin = self.spec.origin(name)
        if getattr(self.spec, name) is None:
            origin = replace(origin, kind="default")
        return s.datum(label, notation, self.value(name), self.spec.unit_of(name), origin)
