"""Euler's load of a length of pile that no ground holds. The end conditions are ours."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calc.ground.model import Slice, between
from calc.ground.subgrade import Spring, springs, uniform_kh
from calc.sheets.pile_foundation.conditions.piles import PileType, Segment
from calc.sheets.pile_foundation.lateral.method import characteristic
from calc.tracing.expression import PI, Expr, Symbol, indexed, minimum, total
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS, VERTICAL_MODEL


@dataclass(frozen=True)
class Held:
    """A slice of the ground that holds one end."""

    spring: Spring
    beta: Symbol
    length: Symbol | None  # None for the last, of which only a part is needed


@dataclass(frozen=True)
class End:
    """The length over which the ground comes to fix the pile: 1/β, or where Σβ·h reaches 1."""

    slices: Sequence[Held]
    length: Symbol
    fixed: bool  # or else the pile ends first


def segment_at(pile: PileType, depth: float) -> Segment:
    below = (x for x in pile.segments if pile.head_depth.value + x.bottom > depth)
    return next(below, pile.segments[-1])


def held_slices(s: Scope, pile: PileType, pieces: Sequence[Slice]) -> Iterator[Held]:
    """As many of them as it takes to fix the pile."""
    head, tip, reached = pile.head_depth, pile.tip_depth, 0.0
    for piece in pieces:
        own = s.part(f"slice{piece.mark}").example("ground that holds an end")
        top, bottom = max(piece.top_depth, head.value), min(piece.bottom.value, tip.value)
        c = segment_at(pile, (top + bottom) / 2).c
        spring = next(springs(own, pile.profile, c.D, top, bottom))
        formula = characteristic(spring.kh, c.D, c.E * c.I)
        beta = own.step("chang.beta", indexed("β_k", piece.mark), formula, "1/m", MECHANICS)
        if (reached := reached + beta.value * (bottom - top)) >= 1:
            yield Held(spring, beta, None)
            return
        yield Held(spring, beta, piece.length_within(own, "bearing.length", "h_k", head, tip))


def end_in_slices(s: Scope, pile: PileType, pieces: Sequence[Slice], upper: bool) -> End:
    held = list(held_slices(s, pile, pieces))
    whole = [(x.beta, x.length) for x in held if x.length]
    terms: list[Expr] = [h for _, h in whole]
    if fixed := held[-1].length is None:
        terms.append((1 - total(beta * h for beta, h in whole) if whole else 1) / held[-1].beta)
    label, notation = ("buckling.above", "l_kU") if upper else ("buckling.below", "l_kD")
    return End(held, s.step(label, notation, total(terms), "m", VERTICAL_MODEL), fixed)


def end_in_uniform_ground(s: Scope, pile: PileType) -> End:
    c = segment_at(pile, 0).c
    formula = characteristic(uniform_kh(s, pile.profile, c.D, "k_hk"), c.D, c.E * c.I)
    beta = s.step("chang.beta", "β_k", formula, "1/m", MECHANICS)
    length = minimum(1 / beta, pile.tip_depth)
    below = s.step("buckling.below", "l_kD", length, "m", VERTICAL_MODEL)
    return End((), below, beta.value * pile.tip_depth.value >= 1)


def along(pile: PileType) -> list[Slice]:
    return between(pile.profile.slices, pile.head_depth.value, pile.tip_depth.value)


def buckling_length(s: Scope, lengths: Sequence[Symbol], factor: Expr | None) -> Symbol:
    length = total(lengths)
    return s.step("buckling.l", "l_k", factor * length if factor else length, "m", VERTICAL_MODEL)


def euler_load(s: Scope, segment: Segment, length: Symbol) -> Symbol:
    """A steel pipe's is that of its corroded section."""
    EI = s.step("buckling.EI", "EI_k", segment.c.E * segment.c.Ie, "kN*m2", MECHANICS)
    return s.step("buckling.Euler", "N_crE", PI**2 * EI / length**2, "kN", MECHANICS)
