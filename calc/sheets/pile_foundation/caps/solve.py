"""Bending, shear, bond and punching of each cap, under the loading that is worst for each."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from calc.footing import strength
from calc.footing.deep_beam import DeepBeam, deep_beam
from calc.footing.strength import Bond, Section
from calc.foundation.columns.cases import Case, ColumnLoad
from calc.sheets.pile_foundation.caps import method
from calc.sheets.pile_foundation.caps.reactions import Loadings, Reactions, Weight
from calc.sheets.pile_foundation.conditions.caps import CapShape, cap_weight
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.lateral.response import Response
from calc.tracing.expression import Symbol
from calc.tracing.items import Check
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.loads.grid_lines import ACROSS, Axis
from inputs.loads.schedule import Schedule
from inputs.sections.precast import TERMS, Term
from inputs.sheets.pile_foundation.sheet import PileFoundation
from inputs.text import Text


@dataclass(frozen=True)
class Way:
    """A cap along one axis."""

    axis: Axis
    rows: Sequence[method.PileRow]
    overhangs: Sequence[method.Overhang]
    placed: Mapping[Term, method.Placings]
    hogging: float  # kN·m, the most that uplift gives
    sections: Sequence[Section]  # the bottom, and the top where it has bars that are needed


@dataclass(frozen=True)
class Shear:
    case: Case
    Q: Symbol
    tau: Symbol
    check: Check
    bond: Bond
    bond_check: Check
    deep: DeepBeam | None  # for comparison


@dataclass(frozen=True)
class Face:
    """One section in one term: its bending, and its shear where that has the same sign."""

    section: Section
    term: Term
    case: Case
    M: Symbol
    ft: Symbol
    Ma: Symbol
    check: Check
    shear: Shear | None


@dataclass(frozen=True)
class Punching:
    term: Term
    case: Case
    outside: int  # piles
    Q: Symbol
    b0: Symbol
    j: Symbol
    limit: Symbol
    check: Check


@dataclass(frozen=True)
class CheckedCap:
    cap: CapShape
    piles: Sequence[PileType]
    loads: Sequence[tuple[ColumnLoad, Weight]]
    loaded: Mapping[Term, Loadings]
    reactions: Reactions
    fs: Mapping[Term, Symbol]
    ways: Sequence[Way]
    faces: Sequence[Face]
    punching: Sequence[Punching]

    @property
    def checks(self) -> list[Check]:
        shears = [x.shear for x in self.faces if x.shear]
        checks = [x.check for x in self.faces] + [x.check for x in shears]
        return checks + [x.bond_check for x in shears] + [x.check for x in self.punching]


@dataclass(frozen=True)
class Caps:
    sheet: PileFoundation
    response: Response | None
    each: Sequence[CheckedCap]  # that a column names


def _weighed(
    s: Scope, cap: CapShape, pile: PileType, schedule: Schedule
) -> Iterator[tuple[ColumnLoad, Weight]]:
    """The columns of one pile type under a cap, and the weight that their pile forces hold."""
    estimate = None
    for load in (x for x in pile.loads.columns if x.column.cap == cap.mark):
        own = s.member(load.column.id)
        if not (schedule.export and schedule.export.holds_cap_weight):
            yield load, Weight(load.footing)
        elif (held := schedule.held_weights.get(load.column.id)) is None:
            estimate = estimate or cap_weight(s, cap, pile.head_depth, pile.id)
            yield load, Weight(estimate, estimated=True)
        elif held.is_force:
            bare = own.datum("caps.bare_force", "P_L,F", held.value, "kN", held.origin)
            less = load.force - bare
            weight = own.step("loads.footing", "W_f", less, "kN", MECHANICS, key="held")
            yield load, Weight(weight, working=(bare, weight))
        else:
            weight = own.datum("loads.footing", "W_f", held.value, "kN", held.origin, key="held")
            yield load, Weight(weight)


def _way(s: Scope, cap: CapShape, axis: Axis, loaded: Mapping[Term, Loadings]) -> Way:
    rows, overhangs = method.overhangs(s, cap, axis)
    placed = {term: method.Placings(loaded[term], overhangs) for term in TERMS}
    hogging = -min(float(x.moments.min(initial=0)) for x in placed.values())
    sections = [method.cap_section(s, cap, axis, top=False)]
    if hogging > 0 and getattr(cap.spec, f"top_{axis}"):
        sections.append(method.cap_section(s.part("top"), cap, axis, top=True))
    return Way(axis, rows, overhangs, placed, hogging, sections)


def _face(
    s: Scope, cap: CapShape, way: Way, x: Section, term: Term, fs: Symbol, reactions: Reactions
) -> Face | None:
    """None where no loading puts these bars in tension."""

    def check(label: str, demand: Symbol, capacity: Symbol, case: Case) -> Check:
        key = f"{label.removeprefix('check.')}_{term}"
        words = Text("body.words", first=x.name, second=case.named)
        return s.check(label, demand, capacity, key=key, case=words, under=case)

    among, sign = way.placed[term], -1 if x.top else 1
    moments, shears = sign * among.moments, sign * among.shears
    most_bent = int(moments.argmax())
    if moments[most_bent] <= 0:
        return None
    bent, side = among[most_bent]
    M = method.face_moment(s, reactions.of(bent), side, x.top, f"M_{term}")
    ft, Ma = strength.allowable_moment(s, x, term)
    bending = check("check.cap_bending", M, Ma, bent.case)
    if shears.max() <= 0:
        return Face(x, term, bent.case, M, ft, Ma, bending, None)

    together = shears[most_bent] == shears.max()
    sheared, side = among[most_bent if together else int(shears.argmax())]
    R = reactions.of(sheared)
    Q = method.face_shear(s, R, side, x.top, f"Q_{term}")
    tau = strength.mean_shear(s, x, Q, term)
    shear_check = check("check.cap_shear", tau, fs, sheared.case)
    bond = strength.bond(s, x, Q, M, method.bars_reach(cap, way.axis), term)
    bond_check = check("check.cap_bond", bond.stress, bond.fa, sheared.case)
    deep = None
    if not x.top and min(R[i].value for i in side) >= 0:  # or no arch forms
        own = s.part(f"deep_{term}")
        deep = deep_beam(own, x, M if together else method.face_moment(own, R, side, False, "M"), Q)
    shear = Shear(sheared.case, Q, tau, shear_check, bond, bond_check, deep)
    return Face(x, term, bent.case, M, ft, Ma, bending, shear)


def _cap(s: Scope, cap: CapShape, piles: Sequence[PileType], schedule: Schedule) -> CheckedCap:
    loads = [pair for pile in piles for pair in _weighed(s, cap, pile, schedule)]
    s = s.member(cap.mark)
    loaded = {term: Loadings(cap.spec, loads, term) for term in TERMS}
    reactions = Reactions(s, cap.spec)
    fs = {term: strength.allowable_shear(s, cap.Fc, term) for term in TERMS}
    ways = [_way(s.member(axis), cap, axis, loaded) for axis in ACROSS]
    faces, punching = [], []
    for way in (way for way in ways if way.overhangs):
        for x in way.sections:
            own = s.member(way.axis).part("top") if x.top else s.member(way.axis)
            faces += [_face(own, cap, way, x, term, fs[term], reactions) for term in TERMS]

    shallower = min((way.sections[0] for way in ways), key=lambda x: x.d.value)
    outside = method.outside_perimeter(cap.spec, shallower.d.value)
    for term in TERMS if outside else ():
        own, forces = s.part(term), loaded[term].values.take(outside, axis=1).sum(axis=1)
        worst = loaded[term].each[index := int(np.abs(forces).argmax())]
        Q = method.punching_force(own, reactions.of(worst), outside, forces[index] < 0)
        cx, cy = cap.column["x"], cap.column["y"]
        b0, limit = strength.column_punching(own, shallower, cx, cy, fs[term])
        words = Text("body.words", first=cap.mark, second=worst.case.named)
        check = own.check("check.cap_punching", Q, limit, case=words, under=worst.case)
        punching.append(Punching(term, worst.case, len(outside), Q, b0, shallower.j, limit, check))
    checked = [face for face in faces if face]
    return CheckedCap(cap, piles, loads, loaded, reactions, fs, ways, checked, punching)


def solve_caps(
    s: Scope, sheet: PileFoundation, piles: Sequence[PileType], response: Response | None
) -> Caps | None:
    if not sheet.caps:
        return None
    used, each = {cap.mark: cap for pile in piles for cap in pile.caps}, []
    for cap in (used[mark] for mark in sheet.caps if mark in used):
        assert sheet.columns
        each.append(_cap(s, cap, [pile for pile in piles if cap in pile.caps], sheet.columns))
    return Caps(sheet, response, each)
