"""Each weaker clay under a pile type's tip, under one pile and under its caps' groups."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calc.ground.model import COHESIVE, HAIR, Slice
from calc.sheets.pile_foundation.bearing import tip_ground
from calc.sheets.pile_foundation.bearing.solve import Bearings, Borne
from calc.sheets.pile_foundation.below_tip import method
from calc.sheets.pile_foundation.below_tip.method import Cluster
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.expression import Symbol
from calc.tracing.items import Check, Group, ratio_of
from calc.tracing.scope import Scope

_BEARING_CLAY = 20  # N: clay that is commonly taken as a bearing layer itself


@dataclass(frozen=True)
class Pressed:
    """One clay under one pile or one group."""

    piece: Slice
    cluster: Cluster
    H: Symbol
    A: Symbol
    p: Symbol
    q: Symbol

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


def clay_below(pile: PileType) -> list[Slice]:
    slices, tip = pile.profile.slices, pile.tip_depth.value
    return [x for x in slices if x.layer.soil in COHESIVE and x.bottom.value > tip + HAIR]


def strength_of(piece: Slice) -> float | None:
    """qu in kN/m², where anything tells it."""
    if qu := piece.layer.typed.get("qu"):
        return qu.value
    return tip_ground.QU_PER_N * piece.N.value if piece.N else None


def weaker_clays(x: Borne) -> list[Slice]:
    """Without those under a clay that is as weak, which cannot govern."""
    pile, tip, found = x.pile, x.capacities.tip, list[tuple[Slice, float]]()
    bears_nothing = x.capacities.alpha and tip and not x.capacities.alpha.value * tip.N.value
    if bears_nothing or pile.loads.greatest("long").N.value <= 0:
        return []
    N, at_tip = tip.N.value if tip else tip_ground.mean_around(pile), tip_ground.slice_at_tip(pile)
    # A tip in clay has its bearing from that clay, so only a much weaker one counts.
    in_clay = at_tip and at_tip.layer.soil in COHESIVE
    limit = max((N or 0) / 2, 0 if in_clay else min(N or _BEARING_CLAY, _BEARING_CLAY))
    for piece in clay_below(pile):
        if (qu := strength_of(piece)) is None or (found and found[-1][1] <= qu):
            continue
        if min(qu / tip_ground.QU_PER_N, piece.N.value if piece.N else limit) < limit:
            found.append((piece, qu))
    return [piece for piece, _ in found]


def _clusters(s: Scope, pile: PileType) -> Iterator[Cluster]:
    yield Cluster(pile.loads.greatest("long"))
    spec, caps = pile.spec, {cap.mark: cap for cap in pile.caps}
    spacing = s.given("piles.spacing", "R_G", spec) if spec.spacing else None
    if spec.per_cap and spec.per_cap > 1:
        yield Cluster(pile.loads.greatest("long"), s.given("piles.per_cap", "n_G", spec), spacing)
    by_force = sorted(pile.loads.columns, key=lambda load: load.long.value)
    heaviest = {(x.column.cap, x.column.count): x for x in by_force if x.column.count > 1}
    for load in (x for x in heaviest.values() if x.long.value > 0):
        yield Cluster(load.long_cases[0], load.count, spacing, caps.get(load.column.cap or ""))


def _punched(s: Scope, x: Borne, clays: Sequence[Slice]) -> Punched:
    pile, k, own = x.pile, x.capacities.k, s.part("below").working()
    D = k.typed("bearing.tip_diameter", "D_t") or pile.segments[-1].outside
    clusters, share = list(_clusters(own, pile)), method.tip_share(own, x.capacities)
    rows = list[Pressed]()
    for piece in clays:
        clay = own.working().part(f"slice{piece.mark}")
        H, q = method.thickness(clay, piece, pile.tip_depth), method.clay_bearing(clay, piece)
        for number, cluster in enumerate(clusters):
            place, mark = clay.part(f"group{number}"), str(len(rows) + 1)
            A = method.spread_area(place, cluster, D, H, mark)
            p = method.pressure(place, cluster, share, A, mark)
            rows.append(Pressed(piece, cluster, H, A, p, q))
    worst = max(rows, key=lambda row: row.severity)
    check = worst.cluster.case.check(s.working(), "check.below_tip", worst.p, worst.q, pile.id)
    return Punched(pile, own.group, rows, check)


def solve_below_tip(s: Scope, bearing: Bearings) -> list[Punched]:
    found = ((x, weaker_clays(x)) for x in bearing.piles)
    return [_punched(s.member(x.pile.id), x, clays) for x, clays in found if clays]
