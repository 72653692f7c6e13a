"""The table of an N–M diagram's corner points."""

from calc.section.bending import TERM_NAMES, AllowableBending
from calc.section.parts import LimitState
from calc.section.ultimate import Strength
from calc.tracing.expression import Symbol
from calc.tracing.items import Cell, Head, Number
from calc.tracing.scope import Scope
from inputs.sections.precast import Term
from inputs.text import Text


def _inner_points(balanced: float) -> list[tuple[float, Text]]:
    points = [(balanced, Text("corner.balanced")), (0.0, Text("corner.zero"))]
    return sorted(points, key=lambda point: point[0])


def _solved(state: LimitState, prestress_force: float) -> list[list[Cell]]:
    rows: list[list[Cell]] = []
    for N, name in _inner_points(state.envelope.corners.N[1] / 1000 - prestress_force):
        if state.envelope.holds((N + prestress_force) * 1000):
            x = state.envelope.solve((N + prestress_force) * 1000)[0]
            rows.append([name, *map(Number, (x.strain[0], x.curvature[0] * 1000, N, x.M[0] / 1e6))])
    return rows


def _uncracked(bending: AllowableBending) -> list[list[Cell]]:
    return [
        [name, None, None, Number(N), Number(bending.moments(N)[0])]
        for N, name in _inner_points(bending.balanced_force)
    ]


def _curve(
    name: Text, least: Symbol, inner: list[list[Cell]], greatest: Symbol
) -> list[list[Cell]]:
    return [
        [name, Text("corner.tension"), None, None, least, Number(0)],
        *(["", *row] for row in inner),
        ["", Text("corner.compression"), None, None, greatest, Number(0)],
    ]


def corner_table(
    s: Scope, bending: dict[Term, AllowableBending], strength: Strength | None
) -> None:
    rows: list[list[Cell]] = []
    for term, b in bending.items():
        inner = _solved(b.state, b.prestress_force) if b.state else _uncracked(b)
        rows += _curve(Text("figure.allowable", term=TERM_NAMES[term]), b.Nmin, inner, b.Nmax)
    if strength:
        inner = _solved(strength.ultimate, 0)
        rows += _curve(Text("figure.ultimate"), strength.Nmin, inner, strength.Nmax)
    heads = [Head(Text("corner.curve")), Head(Text("corner.point")), Head("", "ε_0")]
    heads += [Head("", "φ", "1/m"), Head("", "N", "kN"), Head("", "M", "kN*m")]
    s.page.table(Text("corner.table"), rows, Text("corner.note"), heads=heads)
