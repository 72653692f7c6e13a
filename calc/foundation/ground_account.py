"""What the accounts of both sheets know of a ground in an earthquake."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from calc.foundation.account import Finding, sentences
from calc.ground.lacking import flow
from calc.ground.liquefaction.doubts import LiquefactionDoubt, doubt_kh_factors
from calc.ground.model import Profile, Slice
from calc.ground.stages import SolvedGround, solve_ground
from calc.ground.trial import Plan, is_denied, plan_trial
from calc.tracing.scope import Scope
from inputs.text import Text

NO_LAYERS = Finding("unchecked", Text("why.no_layers"))


@dataclass(frozen=True)
class TriedGround(SolvedGround):
    plan: Plan


@lru_cache(8)  # several rows ask
def _planned(surveyed: Profile) -> tuple[Plan, TriedGround | None]:
    plan = plan_trial(surveyed) if surveyed.layers else Plan()
    if not plan.added:
        return plan, None
    x = solve_ground(Scope.scratch(), surveyed.name, plan.applied(surveyed.ground))
    return plan, TriedGround(x.surveyed, x.liquefaction, x.displacement, x.profile, plan)


def plan_of(ground: SolvedGround) -> Plan:
    return ground.plan if isinstance(ground, TriedGround) else _planned(ground.surveyed)[0]


def fully_assessed(ground: SolvedGround) -> SolvedGround:
    """With whatever the input leaves out of the assessment tried."""
    return ground if isinstance(ground, TriedGround) else _planned(ground.surveyed)[1] or ground


def newly_liquefied(ground: SolvedGround) -> list[Slice]:
    known = {x.mark for x in ground.profile.slices if x.liquefied}
    return [x for x in fully_assessed(ground).profile.slices if x.liquefied and x.mark not in known]


def contradiction(ground: SolvedGround) -> Text | None:
    """Of a layer's statement, or of its typed factor on kh where its fines are known."""
    found, s = newly_liquefied(ground), Scope.scratch()
    if denied := _of_layers(
        "why.contradicted", [x.layer.mark for x in found if is_denied(x.layer)]
    ):
        return denied[0]
    doubt_kh_factors(s, [x for x in found if x.layer.mark not in plan_of(ground).guessed])
    return next((doubt.text for doubt in s.trace.doubts.values()), None)


def doubt_key(ground: SolvedGround) -> str:
    return "_".join(filter(None, ("ground", ground.profile.name, LiquefactionDoubt.TRIED.key)))


def of_each(words: Iterable[tuple[SolvedGround, Sequence[Text]]]) -> Text | None:
    named = [
        Text("assumed.in_ground", name=x.profile.name, words=sentences(own))
        if x.profile.name
        else sentences(own)
        for x, own in words
        if own
    ]
    return sentences(named) if named else None


def _of_layers(label: str, marks: Sequence[str]) -> list[Text]:
    return [Text(label, layers=list(dict.fromkeys(marks)))] if marks else []


def _outcome(ground: SolvedGround) -> list[Text]:
    plan, found = plan_of(ground), [x.layer.mark for x in newly_liquefied(ground)]
    outcome = _of_layers("assumed.liquefies", found) or [Text("assumed.holds")]
    untested = _of_layers("why.untested", plan.untested)
    return [*plan.assumed, *(outcome if plan.added else ()), *untested]


def assumed_of(grounds: Iterable[SolvedGround]) -> Text:
    return of_each((x, _outcome(x)) for x in grounds) or Text("assumed.holds")


def sheared_of(grounds: Iterable[SolvedGround]) -> Text | None:
    marks = ((x, [y.layer.mark for y in x.profile.slices if y.liquefied]) for x in grounds)
    return of_each((x, _of_layers("assumed.sheared", own)) for x, own in marks)


def _stated_of(grounds: Iterable[SolvedGround]) -> Text | None:
    return of_each((x, _of_layers("why.denied", plan_of(x).denied)) for x in grounds)


def lines_of(added: Mapping[str, Mapping[str, Any]], **more: Any) -> str:
    """What is added to each ground, by its name, and to the sheet's other fields."""
    named = {name: x for name, x in added.items() if name}
    fields = {"ground": added.get(""), "grounds": named} | more
    return ", ".join(f"{name}: {flow(x)}" for name, x in fields.items() if x)


def _unknown(grounds: Sequence[SolvedGround]) -> Finding | None:
    if not all(x.profile.layers for x in grounds):
        return NO_LAYERS
    why = of_each((x, _of_layers("why.untested", plan_of(x).untested)) for x in grounds)
    return Finding("unchecked", why) if why else None


def without_trial(grounds: Sequence[SolvedGround]) -> Finding:
    """How liquefaction stands where trying it finds nothing new."""
    if unknown := _unknown(grounds):
        return unknown
    if stated := _stated_of(grounds):
        return Finding("stated", stated)
    if any(plan_of(x).added for x in grounds):
        return Finding("tried", assumed_of(grounds))
    if any(x.liquefaction for x in grounds):
        holds = not any(piece.liquefies for x in grounds for piece in x.profile.slices)
        return Finding("checked", Text("why.nothing_liquefies") if holds else "", rated=not holds)
    return Finding("absent", Text("why.no_wet_sand"))


def unless_liquefied(grounds: Sequence[SolvedGround]) -> Finding | None:
    """How what follows from liquefaction stands, where nothing is found to liquefy."""
    if any(x.liquefies for each in grounds for x in fully_assessed(each).profile.slices):
        return None
    return _unknown(grounds) or Finding("absent", Text("why.nothing_liquefies"))


def spreading(grounds: Sequence[SolvedGround]) -> Finding:
    return unless_liquefied(grounds) or Finding("unchecked", Text("why.no_method"))
