"""The weak ground under a pile type's tip, under one pile and under its caps' groups."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import mul

from calc.ground.model import Slice
from calc.sheets.pile_foundation.bearing.solve import Bearings, Borne
from calc.sheets.pile_foundation.below_tip import method
from calc.sheets.pile_foundation.below_tip.ground import Stratum, block_strata, weak_strata
from calc.sheets.pile_foundation.below_tip.method import SAFETY, Cluster
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.negative_friction.solve import Drags
from calc.tracing.expression import Expr, Symbol, indexed, total
from calc.tracing.items import Check, Group, ratio_of
from calc.tracing.scope import Scope
from calc.tracing.sources import VERTICAL_MODEL
from inputs.sections.precast import Term
from inputs.text import Text


@dataclass(frozen=True)
class Loading:
    """One state of the piles, and the ground that is checked in it."""

    name: Text
    strata: Sequence[Stratum]
    clusters: Sequence[Cluster]
    safety: Expr
    share: Symbol | None = None
    drag: Symbol | None = None
    as_block: bool = False


@dataclass(frozen=True)
class Pressed:
    """One slice under one pile or one group."""

    piece: Slice
    loading: Loading
    cluster: Cluster
    H: Symbol
    A: Symbol
    p: Symbol
    q: Symbol
    steps: Sequence[Symbol]

    @property
    def severity(self) -> float:
        ratio = ratio_of(self.p.value, self.q.value)
        return float("inf") if ratio is None else ratio


@dataclass(frozen=True)
class Punched:
    pile: PileType
    working: Group
    rows: Sequence[Pressed]
    check: Check


def _bears_on_tip(x: Borne) -> bool:
    alpha, tip = x.capacities.alpha, x.capacities.tip
    return not (alpha and tip) or alpha.value * tip.N.value > 0


def _may_sink_whole(x: Borne) -> bool:
    pile, friction = x.pile, x.capacities.friction
    counts = [load.column.count for load in pile.loads.columns if load.long.value > 0]
    is_group = max([pile.spec.per_cap or 1, *counts]) > 1
    return is_group and friction is not None and friction.RF.value > 0


def has_ground_to_check(x: Borne) -> bool:
    if x.pile.loads.greatest("long").N.value <= 0:
        return False
    return bool((_bears_on_tip(x) and weak_strata(x)) or (_may_sink_whole(x) and block_strata(x)))


def _clusters(
    pile: PileType, term: Term, per_cap: Symbol | None, spacing: Symbol | None
) -> Iterator[Cluster]:
    yield Cluster(pile.loads.greatest(term))
    if per_cap:
        yield Cluster(pile.loads.greatest(term), per_cap, spacing)
    caps = {cap.mark: cap for cap in pile.caps}
    groups = (x for x in pile.loads.columns if x.column.count > 1)
    cases = ((x, y) for x in groups for y in (x.long_cases if term == "long" else x.short))
    by_force = sorted(cases, key=lambda pair: pair[1].N.value)
    heaviest = {(x.column.cap, x.column.count): (x, y) for x, y in by_force if y.N.value > 0}
    for load, case in heaviest.values():
        yield Cluster(case, load.count, spacing, caps.get(load.column.cap or ""))


def _loadings(s: Scope, x: Borne, drags: Drags) -> Iterator[Loading]:
    pile, spec, found = x.pile, x.pile.spec, x.capacities
    spacing = s.given("piles.spacing", "R_G", spec) if spec.spacing else None
    per_cap = s.given("piles.per_cap", "n_G", spec) if (spec.per_cap or 1) > 1 else None
    long = list(_clusters(pile, "long", per_cap, spacing))
    if _bears_on_tip(x) and (strata := weak_strata(x)):
        share = method.tip_share(s, found, found.friction.RF if found.friction else None, "r_p")
        solid = [y for y in strata if not y.liquefied]
        yield Loading(Text("below_tip.long"), solid, long, SAFETY["long"], share)
        if liquid := [y for y in strata if y.liquefied]:
            short = list(_clusters(pile, "short", per_cap, spacing))
            yield Loading(Text("below_tip.liquefied"), liquid, short, SAFETY["short"], share)
        drag = next((y.drag for y in drags.dragged if y.pile.id == pile.id), None)
        if solid and drag and drags.rule:
            share = method.tip_share(s.part("drag"), found, drag.RF, "r_pN")
            yield Loading(Text("below_tip.drag"), solid, long, drags.rule.safety, share, drag.PFN)
    if _may_sink_whole(x):
        name = Text("below_tip.block")
        yield Loading(name, block_strata(x), long[1:], SAFETY["long"], as_block=True)


def _pressed(
    s: Scope, x: Borne, loading: Loading, stratum: Stratum, cluster: Cluster, H: Symbol, mark: str
) -> Pressed:
    found, side = x.capacities, None
    D = found.k.typed("bearing.tip_diameter", "D_t") or x.pile.segments[-1].outside
    B, A = method.loaded_area(s, cluster, D, H, mark)
    cu = method.shear_strength(s, stratum, mark)
    Nc = method.squeezing(s, stratum, B, mark) if cu else None
    bearing = method.unit_bearing(stratum.piece, cu, Nc)
    if loading.as_block and found.friction:
        side = method.block_friction(s, cluster, found.friction, D, mark)
        bearing += side / A
    q = s.step("below_tip.q", indexed("q_b", mark), bearing, "kN/m2", VERTICAL_MODEL)
    weight = found.weight.W if found.weight else None
    force = total(filter(None, (cluster.case.N, loading.drag, weight)))
    load = reduce(mul, filter(None, (cluster.count, loading.share, force)), loading.safety)
    p = s.step("below_tip.p", indexed("p_b", mark), load / A, "kN/m2", VERTICAL_MODEL)
    steps = [*filter(None, (H, B, A, cu, Nc, side, q, p))]
    return Pressed(stratum.piece, loading, cluster, H, A, p, q, steps)


def _punched(s: Scope, x: Borne, drags: Drags) -> Punched:
    pile, own = x.pile, s.part("below").working()
    loadings, quiet = list(_loadings(own, x, drags)), own.working()
    pieces = dict.fromkeys(y.piece for loading in loadings for y in loading.strata)
    H = {y: method.thickness(quiet.part(f"slice{y.mark}"), y, pile.tip_depth) for y in pieces}
    each = ((a, b, c) for a in loadings for b in a.strata for c in a.clusters)
    rows = [
        _pressed(quiet.part(f"row{n}"), x, loading, stratum, cluster, H[stratum.piece], str(n))
        for n, (loading, stratum, cluster) in enumerate(each, 1)
    ]
    worst = max(rows, key=lambda row: row.severity)
    check = worst.cluster.case.check(s.working(), "check.below_tip", worst.p, worst.q, pile.id)
    return Punched(pile, own.group, rows, check)


def solve_below_tip(s: Scope, bearing: Bearings, drags: Drags) -> list[Punched]:
    piles = filter(has_ground_to_check, bearing.piles)
    return [_punched(s.member(x.pile.id), x, drags) for x in piles]
