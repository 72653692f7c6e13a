"""Finds a limit state with the solver, then proves it with traced steps."""

import math
from dataclasses import dataclass

from calc.section import solver
from calc.section.parts import Branch, LimitState, Part, StrainLimit
from calc.section.roots import NotConverged
from calc.tracing.errors import CalculationStopped
from calc.tracing.expression import (
    PI,
    Constant,
    Expr,
    Operation,
    Symbol,
    acos,
    cos,
    fraction,
    indexed,
    maximum,
    minimum,
    sin,
    symbols_in,
    total,
)
from calc.tracing.items import Head, Number
from calc.tracing.recipes import value_in
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS, SECTION_MODEL
from calc.tracing.tables import Entry
from inputs.text import Text


@dataclass(frozen=True)
class State:
    strain: Symbol
    curvature: Symbol
    moment: Symbol
    limit: StrainLimit


@dataclass(frozen=True)
class _Above:
    """Area, first moment and second moment of what lies above a cut."""

    A: Expr | None = None
    S: Expr | None = None
    I: Expr | None = None  # noqa: E741

    def __sub__(self, other: "_Above") -> "_Above":
        def less(a: Expr | None, b: Expr | None) -> Expr | None:
            return a if b is None else -b if a is None else a - b

        return _Above(less(self.A, other.A), less(self.S, other.S), less(self.I, other.I))


def _whole(part: Part) -> _Above:
    if part.solid:
        return _Above(part.area, None, part.area * part.outer**2 / 4)
    if part.inner is None:
        return _Above(part.area, None, part.area * part.outer**2 / 2)
    return _Above(part.area, None, part.area * (part.outer**2 + part.inner**2) / 4)


def _boundary(branch: Branch) -> tuple[str, str, Text]:
    """The label and the notation of the place where a branch begins, and its name."""
    if branch.start is None:
        return "proof.neutral_axis", "e_n", Text("proof.at_neutral_axis")
    if branch.start_value < 0:
        return "proof.tension_yield", "e_t", Text("proof.at_tension_yield")
    return "proof.compression_yield", "e_c", Text("proof.at_compression_yield")


def _cut(
    s: Scope, part: Part, number: int, branch: Branch, height: Expr
) -> tuple[_Above, list[Entry]]:
    tag, R, r = f"{part.index}{part.law.index(branch)}", part.outer, part.inner
    label, family, name = _boundary(branch)
    s = s.part(f"{part.tag}{number}")
    y = s.example(label).step(label, indexed(family, tag), height, "mm", MECHANICS, key="y")
    s = s.example("cut of a disc" if part.solid else "cut of a ring" if r else "cut of a circle")
    to = s.step("proof.theta_o", indexed("ω_o", tag), acos(y / R), "rad", MECHANICS)
    ti = None
    if part.solid:
        area, first = R**2 * (to - sin(to) * cos(to)), fraction(2, 3) * R**3 * sin(to) ** 3
        second = R**4 / 4 * (to - sin(4 * to) / 4)
    elif r is None:
        area, first = part.area * to / PI, part.area * R * sin(to) / PI
        second = part.area * R**2 * (to + sin(to) * cos(to)) / (2 * PI)
    else:
        reach = y / r if abs(y.value) < r.value else maximum(minimum(y / r, 1), -1)
        ti = s.step("proof.theta_i", indexed("ω_i", tag), acos(reach), "rad", MECHANICS)
        area = R**2 * (to - sin(to) * cos(to)) - r**2 * (ti - sin(ti) * cos(ti))
        first = fraction(2, 3) * (R**3 * sin(to) ** 3 - r**3 * sin(ti) ** 3)
        second = R**4 / 4 * (to - sin(4 * to) / 4) - r**4 / 4 * (ti - sin(4 * ti) / 4)
    A = s.step("proof.A", indexed("A", tag), area, "mm2", MECHANICS)
    S = s.step("proof.S", indexed("S", tag), first, "mm3", MECHANICS)
    inertia = s.step("proof.I", indexed("I", tag), second, "mm4", MECHANICS)
    names: list[Entry] = [("proof.part", part.name), ("proof.boundary", name), ("proof.index", tag)]
    return _Above(A, S, inertia), [*names, (Head("", "e"), y), to, ti, A, S, inertia]


def _resultant(
    branch: Branch, strain: Expr, curvature: Expr | None, lower: Expr | None, higher: Expr | None
) -> list[Expr]:
    """∫σ·yⁿ dA over a zone, given the zone's ∫yⁿ dA (`lower`) and ∫yⁿ⁺¹ dA (`higher`)."""
    terms = [] if branch.stress is None or lower is None else [branch.stress * lower]
    if branch.slope is not None:
        excess = strain if branch.through is None else strain - branch.through
        inner = None if lower is None else excess * lower
        if higher is not None and curvature is not None:
            if inner is not None and isinstance(higher, Operation) and higher.name == "neg":
                inner = inner - curvature * higher.operands[0]
            else:
                inner = curvature * higher if inner is None else inner + curvature * higher
        terms += [] if inner is None else [branch.slope * inner]
    return terms


def _branch_at(part: Part, strain: float) -> int:
    return sum(branch.start_value <= strain for branch in part.law[1:])


def uniform_force(state: LimitState, strain: Symbol) -> Expr:
    """The axial force when the whole section has one strain."""
    force: Expr | None = None
    for part in state.parts:
        own: Expr = strain if part.prestrain is None else strain + part.prestrain
        value = strain.value + (part.prestrain.value if part.prestrain else 0)
        if terms := _resultant(part.law[_branch_at(part, value)], own, None, part.area, None):
            term = total(terms)
            force = term if force is None else force - term if part.removed else force + term
    assert force is not None
    return force


def _part_resultants(
    s: Scope, part: Part, centre: Symbol, phi: Symbol, rows: list[list[Entry]]
) -> tuple[Expr, Expr]:
    swing = phi.value * part.outer.value / 1000
    lowest = _branch_at(part, centre.value - swing * (1 - 1e-9))
    highest = _branch_at(part, centre.value + swing * (1 - 1e-9))
    bounds = [_whole(part)]
    for number, branch in enumerate(part.law[lowest + 1 : highest + 1], 1):
        height = (-centre if branch.start is None else branch.start - centre) / phi
        above, row = _cut(s, part, number, branch, height)
        bounds.append(above)
        rows.append(row)
    bounds.append(_Above())
    forces, moments = list[Expr](), list[Expr]()
    for index, branch in enumerate(part.law[lowest : highest + 1]):
        zone = bounds[index] - bounds[index + 1]
        forces += _resultant(branch, centre, phi, zone.A, zone.S)
        moments += _resultant(branch, centre, phi, zone.S, zone.I)
    if part.removed:
        force, moment = (-total(terms) if terms else Constant(0) for terms in (forces, moments))
        return force, moment
    return total(forces), total(moments)


def _equilibrium(
    s: Scope, state: LimitState, eps: Symbol, phi: Symbol, N: Symbol, what: Text
) -> Expr:
    """Checks the sum of the parts' forces, and returns the sum of their moments."""
    own: dict[Symbol | None, Symbol] = {None: eps}
    for part in state.parts:
        if part.prestrain is not None and part.prestrain not in own:
            notation, key, strain = f"ε_0,{part.index}", f"eps_{part.tag}", eps + part.prestrain
            own[part.prestrain] = s.step(
                "proof.own_strain", notation, strain, "", MECHANICS, key=key, note=part.name
            )
    rows: list[list[Entry]] = []
    cuts = s.working()
    sums = [_part_resultants(cuts, p, own[p.prestrain], phi, rows) for p in state.parts]
    if rows:
        cuts.page.table(Text("proof.cuts"), rows)
        cuts.example("formulas of the cuts").page.note("proof.cuts_note")
        s.routine("proof.cuts_of", what=what, phi=phi).page.add(cuts.group)

    def each(label: str, letter: str, index: int, unit: str) -> Expr:
        return total(
            s.step(
                label, f"{letter}_({part.index})", pair[index], unit, MECHANICS,
                key=f"{letter}_{part.tag}", note=part.name,
            )
            for part, pair in zip(state.parts, sums, strict=True)
            if symbols_in(pair[index]) or (index == 0 and part is state.parts[0])
        )  # fmt: skip

    forces = each("proof.force", "N", 0, "kN")
    residual = s.step("proof.residual", "ΔN", forces - N, "kN", MECHANICS, decimals=1)
    if abs(residual.value) > 2 * solver.TOLERANCE / 1000:
        raise CalculationStopped(residual.key, Text("stop.not_converged"))
    return each("proof.moment", "M", 1, "kN*m")


def prove(s: Scope, state: LimitState, N: Symbol, label: str, notation: str, key: str) -> State:
    """The moment at which the section first reaches one of the limits under the force N."""
    work = s.part(key)
    try:
        found = state.envelope.at(N.value * 1000)
    except NotConverged:
        raise CalculationStopped(s.prefix + key, Text("stop.not_converged")) from None
    limit = state.limits[state.envelope.governing(found.strain, found.curvature)]
    heads = [Head("", "φ", "1/m"), Head("", "ΣN", "kN"), Head(Text("book.residual"), "ΔN", "kN")]
    rows = [
        [Number(x * 1000, significant=7), Number(N.value + r / 1000, 2), Number(r / 1000, 5)]
        for x, r in found.passes
    ]
    table = s.iteration(key, Text("proof.passes", N=N), heads, rows, solver.TOLERANCE / 1000)
    uses = [N, *symbols_in(*(e for x in state.limits for e in (x.strain, x.radius)))]
    phi = work.solved("proof.phi", "φ", found.curvature * 1000, "1/m", SECTION_MODEL, table, uses)
    lever = phi * limit.radius
    centre = limit.strain - lever if limit.compression else limit.strain + lever
    note = Text("proof.governs", limit=limit.name)
    eps = work.step("proof.eps", "ε_0", centre, "", MECHANICS, note=note)
    concrete = state.parts[0]
    if phi.value > 1e-9:
        edge = eps if concrete.prestrain is None else eps + concrete.prestrain
        work.step("proof.xn", "x_n", concrete.outer + edge / phi, "mm", MECHANICS)
    moments = _equilibrium(work, state, eps, phi, N, Text(label))
    traced = value_in(moments, "kN*m")
    if not math.isclose(found.M / 1e6, traced, rel_tol=1e-6, abs_tol=1e-4):
        raise CalculationStopped(s.prefix + key, Text("stop.not_converged"))
    # At the very ends of the axial range rounding may leave a moment a hair below zero.
    moments = moments if traced >= 0 else maximum(moments, 0)
    return State(eps, phi, s.step(label, notation, moments, "kN*m", MECHANICS, key=key), limit)
