"""The plan turning: each column's shear, and the forces that follow from it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from calc.foundation.columns.cases import ColumnLoad
from calc.foundation.twist import TOLERANCE, NoRest, Turn, turn
from calc.sheets.pile_foundation.lateral.elements import NoEquilibrium, equilibrium
from calc.sheets.pile_foundation.lateral.method import reduction_factor
from calc.sheets.pile_foundation.lateral.nonlinear import Envelope
from calc.sheets.pile_foundation.lateral.solution import (
    Deflected,
    Forces,
    Keys,
    PileResponse,
    Solution,
    Support,
)
from calc.tracing.arrays import Array
from calc.tracing.errors import CalculationStopped
from calc.tracing.expression import Expr, Symbol, family_of, indexed, sqrt, unnamed, unsigned
from calc.tracing.items import Group, Head, Number, Table
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from calc.tracing.tables import Entry, table_of
from inputs.loads.grid_lines import ACROSS, position
from inputs.sheets.pile_foundation.lateral import Direction
from inputs.text import Text

_NEGLIGIBLE = 1.001  # times a pile's share without twist
_SAMPLES = 0.6, 0.8, 1.15, 1.3, 1.5, 1.75, 2, 2.5, 3, 4, 6, 10  # of that share, for its curve


class _Curve:
    """One pile's head shear against its displacement in m, with the ground at rest."""

    def __init__(self, x: Deflected, support: Support) -> None:
        shear, moved = x.deflection.inertial
        self._deflection, self._support = x.deflection, support
        self._Q, self._y = shear.value, moved.value / 1000
        self._points, self._waiting = {self._y: self._Q}, list(_SAMPLES)
        self.k = self._Q / self._y

    def _solve_more(self, x: Envelope) -> None:
        Q = self._waiting.pop(0) * self._Q
        try:
            (state,), _ = equilibrium([replace(x.pile.mesh(0), count=1)], Q)
            self._points[state[0]] = Q
        except NoEquilibrium:  # the ground has yielded, and holds no more
            self._points[1e3], self._waiting = max(self._points.values()), []

    def at(self, moved: Array) -> Array:
        if not isinstance(x := self._deflection, Envelope):
            if self._support.lateral.kh_reduction == "none":
                return self.k * moved
            sizes, places = np.unique(moved, return_inverse=True)
            grid = sizes if len(sizes) <= 12 else np.geomspace(sizes[0], sizes[-1], 12)
            factors = (reduction_factor(Scope.scratch(), unnamed("m", y)).value for y in grid)
            secants = [self._support.stiffness(factor) for factor in factors]
            return moved * np.interp(sizes, grid, secants)[places]
        if np.allclose(moved, self._y, rtol=_NEGLIGIBLE - 1, atol=0):
            return self.k * moved
        while self._waiting and (self._waiting[0] < 1 or max(self._points) < moved.max()):
            self._solve_more(x)
        # Straight between its points on logarithmic axes, as a power law is.
        y, Q = np.log(sorted(self._points.items())).T
        below = np.minimum(np.log(moved) - y[0], 0) * (Q[1] - Q[0]) / (y[1] - y[0])
        return np.asarray(np.exp(np.interp(np.log(moved), y, Q) + below))


@dataclass(frozen=True)
class Turned:
    """Under a force in one direction."""

    direction: Direction
    working: Group  # the passes, the centres and the angle
    table: Table  # of the columns' places and stiffnesses
    shears: Mapping[str, Symbol]  # by column id, where twist adds to its share
    most: float  # the greatest displacement, in m


@dataclass(frozen=True)
class Twist:
    """Of one solution."""

    turned: Sequence[Turned]
    force: Symbol | None  # that moves every head as far as twist moves any
    farthest: Solution | None  # under that force, on springs that are not linear
    columns: Mapping[tuple[str, Direction], PileResponse]  # those whose share it adds to
    factors: Mapping[tuple[str, Direction], Symbol]


def _passes(s: Scope, passes: Sequence[Turn], across: str) -> Table:
    heads = [Head("", "ΣnK", "kN/m"), Head("", f"{across}_s", "m"), Head("", "θ_t", "rad")]
    heads.append(Head(Text("book.residual"), "ΔQ", "kN"))
    rows = [
        [Number(x.K), Number(x.across, 3), Number(x.theta), Number(x.residual, 3)] for x in passes
    ]
    return s.iteration("passes", Text("twist.passes"), heads, rows, TOLERANCE)


def _turned(
    keys: Keys, H: Symbol, way: Direction, columns: Sequence[tuple[ColumnLoad, Deflected]],
    force: Callable[[Array], Array], k: Array,
) -> Turned:  # fmt: skip
    s, loads, across = (
        keys.working().of().part(f"twist_{way}"),
        [x for x, _ in columns],
        ACROSS[way],
    )
    places = np.array([[position(x.column, axis) for x in loads] for axis in (across, way)])
    counts = np.array([x.count.value for x in loads])
    weights = np.maximum([x.long.value for x in loads], 1e-9) * counts
    at = float(np.average(places[0], weights=weights))
    try:
        passes = turn(H.value, at, places, counts, k, force)
    except NoRest:
        raise CalculationStopped(f"{s.prefix}theta", Text("stop.not_converged")) from None
    last, table = passes[-1], Table(Text("twist.columns", direction=way.upper()), [], [])
    source = _passes(s, passes, across) if passes[1:] else table

    def summed(label: str, notation: str, value: float, unit: str) -> Symbol:
        return s.solved(label, notation, round(value, 9), unit, MECHANICS, table, [])

    centre = summed("twist.centre", f"{across}_g", at, "m")
    stiff = summed("twist.across", f"{across}_s", last.across, "m")
    level = summed("twist.along", f"{way}_s", last.along, "m")
    K, J = summed("twist.K", "ΣnK_t", last.K, "kN/m"), summed("twist.J", "J_t", last.J, "kN*m")
    theta = s.step("twist.theta", "θ_t", H * (centre - stiff) / J, "", MECHANICS)
    rows, shears = list[list[Entry]](), {}
    for (load, each), secant, (a, b) in zip(
        columns, last.k.tolist(), places.T.tolist(), strict=True
    ):
        column, (share, moved) = load.column, each.deflection.inertial
        own = keys.s.working().member(column.id).part(s.prefix.rstrip("_"))
        u = own.datum("twist.place", f"{across}_C", a, "m", column.origin(across), key=across)
        v = own.datum("twist.place", f"{way}_C", b, "m", column.origin(way), key=way)
        stiffness = own.solved("twist.k", "K_t", secant, "kN/m", MECHANICS, source, [share, moved])
        resultant = stiffness * sqrt(
            (H / K + theta * (u - stiff)) ** 2 + (theta * (v - level)) ** 2
        )
        Q = own.step("twist.Q", "Q_t", resultant, "kN", MECHANICS)
        rows.append([("loads.column", column.id), u, v, load.count, load.long, stiffness, share, Q])
        if Q.value > _NEGLIGIBLE * share.value:
            shears[column.id] = Q
    table.fill(table_of(table.caption, rows, Text("twist.columns_note", across=across, along=way)))
    return Turned(way, s.group, table, shears, float(last.moved.max()))


def _increased(
    s: Scope, Q: Symbol, plain: Deflected, farthest: Deflected | None, way: Direction
) -> tuple[PileResponse, Symbol]:
    """In proportion on linear springs. On others, on the chord to the farthest solution.

    As springs soften, the moments grow faster than the shear, so the chord lies above them.
    """
    share, near = plain.deflection.inertial[0], PileResponse.of(plain)
    far = PileResponse.of(farthest) if farthest else near
    if farthest is None:
        t = s.step("twist.factor", "λ_t", Q / share, "", MECHANICS)
    else:
        most = farthest.deflection.inertial[0]
        between: Expr | float = (Q - share) / (most - share) if most.value > Q.value else 1
        t = s.step("twist.share", "t_t", between, "", MECHANICS)

    def raised(own: Scope, key: str, a: Symbol, b: Symbol) -> Symbol:
        formula = a + t * (b - a) if farthest else t * unsigned(a)
        notation = indexed(a.notation, f"t{way.upper()}")
        return own.step(a.label.key, notation, formula, a.unit, MECHANICS, key=key)

    forces = {}
    for name, (a, b) in ((name, (near.forces[name], far.forces[name])) for name in near.forces):
        own = s.part(name)
        M, bare = raised(own, "M", a.M, b.M), raised(own, "Qe", a.unfactored_Q, b.unfactored_Q)
        forces[name] = Forces(
            M, bare if a.Q is a.unfactored_Q else raised(own, "Q", a.Q, b.Q), bare
        )
    M0, y0 = raised(s, "M0", near.M0, far.M0), raised(s, "y0", near.y0, far.y0)
    Q0 = raised(s, "Q0", near.Q, far.Q) if farthest else Q
    return replace(near, Q=Q0, M0=M0, y0=y0, forces=forces), t


def _mark_as_farthest(solution: Solution) -> None:
    """Its results meet those without twist in one formula, so they need symbols of their own."""
    for each in solution.piles:
        x = PileResponse.of(each)
        within = (y for forces in x.forces.values() for y in vars(forces).values())
        for symbol in {x.Q, x.M0, x.y0, each.deflection.inertial[0], *within}:
            symbol.notation = indexed(family_of(symbol.notation), "F")


def can_turn(columns: Sequence[ColumnLoad]) -> bool:
    return len({(x.column.x, x.column.y) for x in columns}) > 1


def twist(
    keys: Keys,
    H: Symbol,
    directions: Sequence[Direction],
    supports: Sequence[Support],
    plain: Solution,
    solve: Callable[[Keys, Symbol], Solution],
) -> Twist:
    """`solve` solves the same piles under another force."""
    curves = [_Curve(*pair) for pair in zip(plain.piles, supports, strict=True)]
    members = [
        (load, index)
        for index, x in enumerate(plain.piles)
        for load in x.pile.loads.columns
        if load.column.id in x.pile.columns
    ]
    of_set = np.array([index for _, index in members])

    def force(moved: Array) -> Array:
        held = np.empty_like(moved)
        for index, curve in enumerate(curves):
            held[of_set == index] = curve.at(moved[of_set == index])
        return held

    columns = [(load, plain.piles[index]) for load, index in members]
    k = np.array([curve.k for curve in curves])[of_set]
    turned = [_turned(keys, H, way, columns, force, k) for way in directions]
    whole = farthest = None
    linear = plain.sharing is not None and supports[0].lateral.kh_reduction == "none"
    if not linear and any(x.shears for x in turned):
        worst = max(turned, key=lambda x: x.most)
        counts = [load.count.value for load, _ in members]
        held = float(force(np.full(len(members), worst.most)) @ counts)
        far = Keys(keys.s.working(), f"{keys.name}_far".lstrip("_"))
        whole = far.of().solved("twist.force", "ΣQ_t", held, "kN", MECHANICS, worst.table, [H])
        farthest = solve(far, whole)
        _mark_as_farthest(farthest)
    found, factors = {}, {}
    for x in turned:
        for load, index in (pair for pair in members if pair[0].column.id in x.shears):
            name, there = load.column.id, farthest.piles[index] if farthest else None
            own = keys.s.working().member(name).part(f"{keys.name}_twist_{x.direction}".lstrip("_"))
            key, Q = (name, x.direction), x.shears[name]
            found[key], factors[key] = _increased(own, Q, plain.piles[index], there, x.direction)
    return Twist(turned, whole, farthest, found, factors)
