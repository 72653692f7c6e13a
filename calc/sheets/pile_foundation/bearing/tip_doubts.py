"""What a closer look at the tip finds, though no ratio shows it. The limits are ours."""

from collections.abc import Collection
from typing import Any, NamedTuple

from calc.ground.model import HAIR
from calc.sheets.pile_foundation.bearing import tip_ground
from calc.sheets.pile_foundation.bearing.solve import Bearings, Borne
from calc.tracing.causes import one_cause
from calc.tracing.items import Declared
from calc.tracing.scope import Scope
from inputs.text import Text

_ROUNDING = 0.95  # of a typed N


class TipDoubt(Declared):
    """Where the way to fail is only tried, these are its trial's findings."""

    SHALLOW = "doubt.shallow_tip"
    UNDERCUT = "doubt.tip_N_undercut"
    TYPED_ON_WEAK = "doubt.typed_on_weak"


class Fault(NamedTuple):
    kind: TipDoubt
    values: dict[str, Any]

    @property
    def text(self) -> Text:
        return Text(self.kind.wording, **self.values)


def tip_ground_fault(x: Borne) -> Fault | None:
    pile, tip, typed = x.pile, x.capacities.tip, x.pile.spec.bearing.tip_N
    depth, piece = tip_ground.embedment(pile), tip_ground.slice_at_tip(pile)
    if piece and depth is not None and depth < tip_ground.LEAST_EMBEDMENT - HAIR:
        where = {"pile": pile.id, "layer": piece.layer.mark}
        return Fault(TipDoubt.SHALLOW, {**where, "depth": round(depth, 2)})
    if typed and tip and tip.near and not x.capacities.idle_tip:
        mean = tip.near.N.value
        if mean < _ROUNDING * min(typed, pile.spec.bearing.tip_N_cap):
            sizes = {"typed": typed, "mean": round(mean, 1)}
            return Fault(TipDoubt.UNDERCUT, {"pile": pile.id, **sizes})
    return None


def friction_pile_fault(x: Borne) -> Fault | None:
    spec = x.pile.spec.bearing
    field = "Ra_long" if spec.Ra_long else "tip_N" if spec.tip_N else None
    if field and tip_ground.is_friction_pile(x.pile):
        return Fault(TipDoubt.TYPED_ON_WEAK, {"pile": x.pile.id, "field": field})
    return None


def doubt_tips(s: Scope, result: Bearings, further: Collection[str]) -> None:
    finders = {"tip_ground": tip_ground_fault, "friction_pile": friction_pile_fault}
    for x in result.piles:
        own, piece = s.member(x.pile.id), tip_ground.slice_at_tip(x.pile)
        for fault in filter(None, (find(x) for way, find in finders.items() if way in further)):
            with one_cause(own, x.pile.profile.name, piece and piece.layer.mark):
                own.doubt(fault.kind, **fault.values)
