"""Piles on springs that soften or yield, in ground that may move: the cases and their envelope."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from calc.ground.model import HAIR
from calc.section.positions import position_name
from calc.sheets.pile_foundation.conditions.piles import Segment
from calc.sheets.pile_foundation.lateral.diagrams import case_diagrams
from calc.sheets.pile_foundation.lateral.elements import TOLERANCE, NoEquilibrium, equilibrium
from calc.sheets.pile_foundation.lateral.meshing import Meshed, State, state_of
from calc.sheets.pile_foundation.lateral.reaction import plastic_limit, reaction, secant
from calc.sheets.pile_foundation.lateral.solution import Deflection, Distribution, Keys
from calc.tracing.errors import CalculationStopped
from calc.tracing.expression import Expr, Symbol, family_of, indexed, maximum, total, unsigned
from calc.tracing.items import Head, Number, Table
from calc.tracing.scope import Scope
from calc.tracing.sources import AIJ, GROUND_MODEL, MECHANICS
from calc.tracing.tables import Entry, side_by_side, table_of
from inputs.text import Text

_CASES = {
    "alone": (0, Text("nonlinear.alone")),
    "with": (1, Text("nonlinear.with")),
    "against": (-1, Text("nonlinear.against")),
}
_ROW_EVERY = 1.0  # m, in the table of a state


@dataclass(frozen=True)
class _Loaded:
    """One pile type in one case."""

    name: str
    state: State
    table: Table  # of the passes
    uses: Sequence[Symbol]

    def solved(
        self, s: Scope, label: str, family: str, value: float, unit: str, key: str = ""
    ) -> Symbol:
        number = list(_CASES).index(self.name) + 1
        own, notation = s.part(self.name).working(), indexed(family, f"c{number}")
        return own.solved(
            label, notation, value, unit, AIJ.at("6.6"), self.table, self.uses, key=key
        )


def _solve_case(s: Scope, piles: Sequence[Meshed], shear: Symbol, name: str) -> list[_Loaded]:
    sign, words = _CASES[name]
    meshes = [pile.mesh(sign) for pile in piles]
    try:
        states, passes = equilibrium(meshes, shear.value)
    except NoEquilibrium:
        cause = "nonlinear.cannot_hold" if piles[0].kappa else "nonlinear.not_converged"
        raise CalculationStopped(s.prefix + name, Text(cause, case=words, shear=shear)) from None
    heads = [Head("", "y_0", "mm"), Head(Text("book.residual"), "ΔQ", "kN")]
    rows = [[Number(1000 * y, 3), Number(residual, 4)] for y, residual in passes]
    table = s.iteration(name, Text("nonlinear.passes", case=words), heads, rows, TOLERANCE)
    found = []
    for pile, mesh, u in zip(piles, meshes, states, strict=True):
        movement = pile.pile.profile.movement
        each = [x for span in pile.support.spans for x in (span.kh, span.EI)]
        each += [
            shear,
            pile.support.fixity,
            pile.kappa,
            *(movement.basis if movement and sign else ()),
        ]
        found.append(
            _Loaded(name, state_of(mesh, u), table, list(dict.fromkeys(filter(None, each))))
        )
    return found


def _state_table(s: Scope, pile: Meshed, case: _Loaded) -> None:
    x, rows = case.state, list[list[Entry]]()
    tops = np.unique(np.searchsorted(pile.z[:-1], np.arange(0, pile.z[-2], _ROW_EVERY) - HAIR))
    for element, index in [*((i, 2 * i) for i in tops), (len(pile.spans) - 1, -1)]:
        columns = [("z", "m", x.z, 2), ("y_g", "mm", x.yg, 2), ("y", "mm", x.y, 2)]
        columns += [("p_y", "kN/m2", pile.py.T.ravel(), 1)] * bool(
            pile.kappa and pile.slices[element]
        )
        columns += [("p", "kN/m", x.p, 2), ("Q", "kN", x.Q, 1), ("M", "kN*m", x.M, 1)]
        cells = {
            name: (Head("", name, unit), Number(values[index], n))
            for name, unit, values, n in columns
        }
        rows.append(
            [
                cells["z"],
                pile.spans[element].kh,
                *(cells.get(name) for name in ("y_g", "y", "p_y", "p", "Q", "M")),
            ]
        )
    caption = Text("nonlinear.state", pile=pile.pile.id, case=_CASES[case.name][1])
    s.routine("layered.states", pile=pile.pile.id).page.table(
        caption, rows, Text("nonlinear.state_note")
    )


def _work_one_spring(s: Scope, pile: Meshed, case: _Loaded) -> None:
    """Where the ground pushes hardest."""
    index = int(np.abs(case.state.p).argmax())
    span, piece, x = pile.spans[index // 2], pile.slices[index // 2], case.state
    assert span.kh is not None
    s, source = s.part("spring"), AIJ.at("6.6")
    s.page.heading(4, "nonlinear.one_spring", pile=pile.pile.id, case=_CASES[case.name][1])
    depth = x.z[index] + pile.pile.head_depth.value
    z = s.solved("reaction.z", "z_p", depth, "m", source, case.table, case.uses)
    slip = s.solved(
        "reaction.slip", "y_r", x.y[index] - x.yg[index], "mm", source, case.table, case.uses
    )
    kh = secant(s, span.kh, slip) if pile.support.lateral.kh_reduction == "local" else span.kh
    B, py = span.segment.c.D, None
    if piece and pile.kappa:
        py = plastic_limit(s, pile.pile.profile, piece, z, B, pile.kappa)
    reaction(s, kh, slip, B, py)


def _prove(s: Scope, pile: Meshed, case: _Loaded, Q: Symbol) -> None:
    """The ground's reactions, summed layer by layer, balance the head's shear."""
    s, x, rows, parts = s.part("proof"), case.state, list[list[Entry]](), []
    resultants = (x.p[::2] + x.p[1::2]) / 2 * np.diff(pile.z)
    marks = np.array([piece.layer.mark if piece else "0" for piece in pile.slices])
    for mark in dict.fromkeys(marks):
        own, force = s.part(f"layer{mark}").working(), resultants[marks == mark].sum()
        parts.append(
            own.solved(
                "reaction.R", indexed("P_g", mark), force, "kN", MECHANICS, case.table, case.uses
            )
        )
        rows.append([("ground.layer", str(mark)), parts[-1]])
    if pile.support.lateral.tip == "hinged":
        own = s.part("tip").working()
        parts.append(
            own.solved(
                "reaction.R", indexed("P_g", "t"), x.Q[-1], "kN", MECHANICS, case.table, case.uses
            )
        )
        rows.append([("ground.layer", Text("nonlinear.tip")), parts[-1]])
    caption = Text("nonlinear.resultants", pile=pile.pile.id, case=_CASES[case.name][1])
    s.routine("nonlinear.resultants_of", pile=pile.pile.id).page.add(
        side_by_side(table_of(caption, rows))
    )
    gap = s.step("nonlinear.residual", "ΔQ", total(parts) - Q, "kN", MECHANICS, decimals=1)
    if abs(gap.value) > 2 * TOLERANCE:
        raise CalculationStopped(gap.key, Text("stop.not_converged"))


def _envelope(symbols: Sequence[Symbol]) -> Expr:
    return maximum(*map(unsigned, symbols))


def _deflection(keys: Keys, pile: Meshed, cases: Sequence[_Loaded]) -> Deflection:
    s, source, rows = keys.of(pile.pile.id), GROUND_MODEL, list[list[Entry]]()
    ends = np.repeat([span.segment.id for span in pile.spans], 2)
    heads, within = [], {segment: list[tuple[Symbol, Symbol]]() for segment in pile.pile.segments}
    for case in cases:
        x = case.state
        heads.append(
            (
                case.solved(s, "lateral.Q", "Q_0", x.Q[0], "kN"),
                case.solved(s, "lateral.y0", "y_0", x.y[0], "mm"),
                case.solved(s, "lateral.M0", "M_0", x.M[0], "kN*m"),
            )
        )
        rows.append([("body.case", _CASES[case.name][1]), *heads[-1]])
        for segment, found in within.items():
            own, here = keys.of(pile.pile.id, segment.id), ends == segment.id
            M = case.solved(own, "lateral.M", "M_d", np.abs(x.M[here]).max(), "kN*m")
            found.append(
                (M, case.solved(own, "lateral.unfactored_Q", "Q_e", np.abs(x.Q[here]).max(), "kN"))
            )
            rows[-1] += [
                (Head(position_name(segment.id), family_of(y.notation)), y) for y in found[-1]
            ]
    s.page.table(Text("nonlinear.cases", pile=pile.pile.id), rows)
    worst = max(range(len(cases)), key=lambda index: np.abs(cases[index].state.M).max())
    _work_one_spring(s.example("one spring"), pile, cases[worst])
    _prove(s, pile, cases[worst], heads[worst][0])
    _state_table(s, pile, cases[worst])
    shears, moved, moments = zip(*heads, strict=True)
    Q = s.step("lateral.Q", "Q_0", _envelope(shears), "kN", source)
    y0 = s.step("lateral.y0", "y_0", _envelope(moved), "mm", source)
    M0 = s.step("lateral.M0", "M_0", _envelope(moments), "kN*m", source)
    # The peak underground: the greatest moment below the first change of sign, or turn.
    x, table, uses = cases[worst].state, cases[worst].table, cases[worst].uses
    start = int(np.argmax(np.diff(np.abs(x.M)) > 1e-6))
    peak, quiet = start + int(np.abs(x.M[start:]).argmax()), s.working()
    Mg = quiet.solved("lateral.Mg", "M_g", abs(x.M[peak]), "kN*m", source, table, uses)
    lm = quiet.solved("lateral.lm", "l_m", x.z[peak], "m", source, table, uses)

    def greatest(_: Scope, segment: Segment) -> tuple[Expr, Expr]:
        return _envelope([M for M, _ in within[segment]]), _envelope(
            [Q for _, Q in within[segment]]
        )

    if not keys.name:
        case_diagrams(s, pile.pile, [(_CASES[case.name][1], case.state) for case in cases], worst)
    slip = max(float(np.abs(c.state.y - c.state.yg)[c.state.p != 0].max(initial=0)) for c in cases)
    return Deflection(Q, M0, y0, Mg, lm, Distribution(x.z, x.y, x.M, x.Q), greatest, source, slip)


def nonlinear_deflections(
    keys: Keys, piles: Sequence[Meshed], shear: Symbol
) -> Iterator[Deflection]:
    """Each pile type's, worked when it is asked for."""
    s, moves = keys.of(), any(pile.pile.profile.movement for pile in piles)
    s.page.say("nonlinear.intro")
    if moves:
        s.page.say("nonlinear.combinations")
    solved = [_solve_case(s, piles, shear, name) for name in list(_CASES)[: 3 if moves else 1]]
    return (_deflection(keys, pile, cases) for pile, *cases in zip(piles, *solved, strict=True))
