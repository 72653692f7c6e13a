"""Ways to fail that are checked only where the input asks, since they need its data."""

from collections.abc import Callable, Iterable

from calc.foundation.account import CHECKED, Finding
from calc.sheets.pile_foundation.solve import Foundation
from inputs.loads.doubts import listed
from inputs.sections.precast import TERMS
from inputs.text import Text


def _unless_lacking(field: str, members: Iterable[str]) -> Finding:
    if names := listed(members):
        return Finding("unchecked", Text("why.lacks", field=field, members=names))
    return CHECKED


def _not_asked(field: str) -> Finding:
    return Finding("unchecked", Text("why.not_asked", field=field))


def always(x: Foundation) -> Finding:
    return CHECKED


def no_method(why: str = "why.no_method") -> Callable[[Foundation], Finding]:
    return lambda _: Finding("unchecked", Text(why))


def uplift(x: Foundation) -> Finding:
    pulled = any(pile.loads.least(term).N.value < 0 for pile in x.piles for term in TERMS)
    return CHECKED if pulled else Finding("absent", Text("why.no_tension"))


def splice(x: Foundation) -> Finding:
    specs = (pile.spec for pile in x.piles)
    bare = (p.id for p in specs if None in (p.splice_reduction, p.slenderness_reduction))
    found = _unless_lacking("splice_reduction, slenderness_reduction", bare)
    return Finding("stated", Text("why.typed_reductions")) if found is CHECKED else found


def settlement(x: Foundation) -> Finding:
    return CHECKED if x.settlements else _not_asked("settlement")


def head_joint(x: Foundation) -> Finding:
    return _unless_lacking("head_joint", (p.id for p in x.piles if p.spec.head_joint is None))


def head_seat(x: Foundation) -> Finding:
    if (found := head_joint(x)) is not CHECKED:
        return found
    seats = (each.seat for joint in x.joints for each in joint.seats)
    return _unless_lacking(
        "embedment, above", (y.name for y in seats if not (y.above and y.embedment))
    )


def head_weld(x: Foundation) -> Finding:
    if head_joint(x) is CHECKED and not any(joint.bars for joint in x.joints):
        return Finding("absent", Text("why.no_anchor_bars"))
    return no_method()(x)


def cap(x: Foundation) -> Finding:
    if not x.sheet.caps:
        return _not_asked("caps")
    bare = [pile.id for pile in x.piles if not pile.loads.columns]
    bare += (y.column.id for p in x.piles for y in p.loads.columns if not y.column.cap)
    return _unless_lacking("cap", bare)
