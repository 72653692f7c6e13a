"""The coefficients and caps of one pile type's bearing formula."""

from dataclasses import replace

from calc.foundation.piles import PileType
from calc.sources import CERTIFICATE, NOTICE_1113
from calc.tracing.expression import Symbol
from calc.tracing.trace import Scope


class Coefficients:
    def __init__(self, s: Scope, pile: PileType) -> None:
        self.spec = pile.spec.bearing
        self.place = s.here()
        self.source = CERTIFICATE if pile.spec.method == "certified" else NOTICE_1113

    def get(self, label: str, notation: str, default: float | None = None) -> Symbol:
        """An input or its default, printed only once a formula needs it."""
        name, s = label.rpartition(".")[2], self.place.part("bearing")
        if known := s.known(label):
            return known
        typed, origin = getattr(self.spec, name), self.spec.origin(name)
        if typed is None:
            assert default is not None
            typed, origin = default, replace(origin, kind="default")
        return s.datum(label, notation, typed, self.spec.unit_of(name), origin)
