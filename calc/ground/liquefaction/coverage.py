"""Which slices an assessment covers."""

from calc.ground.model import HAIR, Slice
from calc.tracing.expression import Expr, Symbol
from calc.tracing.recipes import value_in

NEVER_SANDY = ("clay", "organic", "rock")  # so that they need no fines
_PLASTIC_ABOVE = {"clay_content": 10, "plasticity_index": 15}


def measured(piece: Slice, name: str) -> Symbol | None:
    """A laboratory's value: that of the slice's own test, or its layer's."""
    tested = getattr(piece.test, name) if piece.thickness and piece.test else None
    return tested or piece.layer.typed.get(name)


def is_plastic(piece: Slice) -> bool | None:
    """None where the tests do not tell."""
    known = [
        x.value > limit for name, limit in _PLASTIC_ABOVE.items() if (x := measured(piece, name))
    ]
    if not all(known):
        return False
    return True if len(known) == len(_PLASTIC_ABOVE) else None


def is_susceptible(piece: Slice, fines_limit: float) -> bool:
    """By what is known of its soil, whatever is stated of its layer."""
    if (fines := measured(piece, "fines")) is None:
        return piece.layer.soil not in NEVER_SANDY
    silt = piece.layer.soil not in ("organic", "rock") and is_plastic(piece) is False
    return fines.value <= fines_limit or silt


def is_covered(piece: Slice, fines_limit: float) -> bool:
    return piece.layer.stated.get("assess", is_susceptible(piece, fines_limit))


def depth_of(piece: Slice) -> Expr:
    """A typed test's depth, or the middle of a logged one or of a slice that has none."""
    test = piece.test if piece.thickness else None
    if test is None:
        return (piece.top + piece.bottom) / 2 if piece.top else piece.bottom / 2
    return test.depth + test.reading[1] / 2 if test.reading else test.depth


def is_assessed_between(piece: Slice, water: float, deepest: float) -> bool:
    return max(water - HAIR, HAIR) <= value_in(depth_of(piece), "m") <= deepest + HAIR


def is_in_reach(piece: Slice, water: float, deepest: float) -> bool:
    """A slice with no test of its own is assessed in parts, so any of it counts."""
    if piece.thickness:
        return is_assessed_between(piece, water, deepest)
    return piece.overlap(water, deepest) > HAIR
