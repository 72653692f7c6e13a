"""The lateral force, its shares, and the springs that hold a pile: the equations alone."""

from collections.abc import Sequence
from functools import cache

from calc.sheets.pile_foundation.conditions.piles import Segment
from calc.tracing.expression import (
    Constant,
    Expr,
    Symbol,
    indexed,
    maximum,
    minimum,
    root,
    sqrt,
    total,
)
from calc.tracing.scope import Scope
from calc.tracing.sources import AIJ, MECHANICS, PRACTICE, SS7
from inputs.fields.model import Model
from inputs.sheets.pile_foundation.lateral import DIRECTIONS, Basement, Direction, Lateral

REDUCED_FROM = Constant(10, "mm")


def _basement_share(s: Scope, basement: Basement) -> Symbol:
    H = s.given("lateral.basement_height", "H", basement, "height")
    Df = s.given("lateral.basement_depth", "D_f", basement, "depth")
    share = maximum(1 - 0.2 * sqrt(H.number("m")) / root(Df.number("m"), 4), 0)
    return s.step("lateral.basement_share", "α_B", minimum(share, 0.7), "", PRACTICE)


def total_shears(s: Scope, lateral: Lateral) -> dict[Direction | None, Symbol]:
    """The greater first. Where the two directions are typed as one, its key is None."""
    by_direction = any(isinstance(value, Model) for name, value in lateral if name != "basement")
    inputs, found = s.here(), dict[Direction | None, Symbol]()
    share = lateral.basement and _basement_share(s, lateral.basement)
    typed = inputs.part("building") if share and lateral.total_shear is not None else inputs

    @cache
    def once(label: str, notation: str) -> Symbol:
        return typed.given(label, notation, lateral)

    def given(label: str, notation: str, way: Direction | None) -> Symbol:
        name = label.rpartition(".")[2]
        if way and isinstance(both := getattr(lateral, name), Model):
            mark = indexed(notation, way.upper())
            return typed.given(label, mark, both, way, key=f"{name}_{way}")
        return once(label, notation)

    for way in DIRECTIONS if by_direction else [None]:
        if lateral.total_shear is None:
            storey = given("lateral.storey_shear", "Q_S", way)
            k = given("lateral.seismic_coefficient", "k_E", way)
            force = storey + k * given("lateral.foundation_weight", "W", way)
        else:
            force = given("lateral.total_shear", "Q_B" if share else "ΣQ", way)
        notation = indexed("ΣQ", way.upper()) if way else "ΣQ"
        key, source = f"total_shear_{way}" if way else "total_shear", PRACTICE if share else SS7
        force = (1 - share) * force if share else force
        if not isinstance(force, Symbol):
            force = s.step("lateral.total_shear", notation, force, "kN", source, key=key)
        found[way] = force
    ordered = sorted(found.items(), key=lambda pair: -pair[1].value)
    s.alias("total_shear", ordered[0][1])
    return dict(ordered)


def flexural_rigidity(s: Scope, segment: Segment, notation: str = "EI") -> Symbol:
    return s.step("lateral.EI", notation, segment.c.E * segment.c.I, "kN*m2", MECHANICS)


def characteristic(kh: Expr, B: Expr, EI: Expr) -> Expr:
    """β."""
    return root(kh * B / (4 * EI), 4)


def in_group(s: Scope, kh: Symbol, xi: Symbol, notation: str, key: str = "kh") -> Symbol:
    return s.step("subgrade.in_group", notation, xi * kh, "kN/m3", AIJ.equation("6.6.12"), key=key)


def reduction_factor(s: Scope, y0: Symbol) -> Symbol:
    return s.step("lateral.reduction", "r_y", 1 / sqrt(maximum(y0 / REDUCED_FROM, 1)), "", SS7)


def reduced(s: Scope, kh: Symbol, reduction: Symbol, notation: str, key: str = "kh") -> Symbol:
    return s.step("lateral.reduced_kh", notation, reduction * kh, "kN/m3", SS7, key=key)


def total_stiffness(s: Scope, piles: Sequence[tuple[Symbol, Symbol]]) -> Symbol:
    """Each pair is a count and a stiffness. The heads all move alike."""
    return s.step("lateral.K_total", "ΣnK", total(n * K for n, K in piles), "kN/m", MECHANICS)
