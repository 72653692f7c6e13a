"""The tip's load, spread down to a weaker clay, against that clay's bearing. It is unconfirmed."""

from dataclasses import dataclass

from calc.foundation.columns.cases import Case
from calc.ground.model import HAIR, Slice
from calc.sheets.pile_foundation.bearing.capacity import Capacities
from calc.sheets.pile_foundation.bearing.tip_ground import QU_PER_N
from calc.sheets.pile_foundation.conditions.caps import CapShape
from calc.tracing.expression import PI, Constant, Expr, Symbol, indexed, sqrt
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS, VERTICAL_MODEL
from inputs.text import Text

_SPREAD = 0.3  # on each side, for each unit of depth
_SAFETY = 3
_CLOSEST = 2  # diameters between piles whose spacing is not known


@dataclass(frozen=True)
class Cluster:
    """The piles of one cap under their greatest long-term force. With no count, one pile."""

    case: Case
    count: Symbol | None = None
    spacing: Symbol | None = None
    cap: CapShape | None = None


def tip_share(s: Scope, found: Capacities) -> Symbol | None:
    """None stands for the whole load: a maker's capacity does not say how it is shared."""
    if not (found.alpha and found.tip and found.friction and found.friction.RF.value):
        return None
    end = found.alpha * found.tip.N * found.tip.Ap
    return s.step("below_tip.share", "r_p", end / (end + found.friction.RF), "", VERTICAL_MODEL)


def thickness(s: Scope, piece: Slice, tip: Symbol) -> Symbol:
    """From the tip down to the clay."""
    under = piece.top - tip if piece.top and piece.top_depth > tip.value + HAIR else 0
    return s.step("below_tip.H", indexed("H_b", piece.mark), under, "m", MECHANICS, decimals=2)


def clay_bearing(s: Scope, piece: Slice) -> Symbol:
    """6cu."""
    qu, note = piece.layer.typed.get("qu"), None
    strength: Expr | None = qu
    if strength is None:
        assert piece.N is not None
        strength, note = Constant(QU_PER_N, "kN/m2") * piece.N, Text("below_tip.from_N")
    notation = indexed("c_u", piece.mark)
    cu = s.step("below_tip.cu", notation, strength / 2, "kN/m2", VERTICAL_MODEL, note=note)
    return s.step("below_tip.q", indexed("q_b", piece.mark), 6 * cu, "kN/m2", VERTICAL_MODEL)


def spread_area(s: Scope, cluster: Cluster, D: Symbol, H: Symbol, mark: str) -> Symbol:
    """A circle under one pile, and a rectangle under a group: a square where it has no cap."""
    width, note = D + 2 * Constant(_SPREAD) * H, None
    if cluster.cap:
        area = (cluster.cap.spans["x"] + width) * (cluster.cap.spans["y"] + width)
    elif cluster.count:
        area = ((sqrt(cluster.count) - 1) * (cluster.spacing or _CLOSEST * D) + width) ** 2
        note = Text("below_tip.square" if cluster.spacing else "below_tip.no_spacing")
    else:
        area = PI * width**2 / 4
    return s.step("below_tip.A", indexed("A_b", mark), area, "m2", VERTICAL_MODEL, note=note)


def pressure(s: Scope, cluster: Cluster, share: Symbol | None, A: Symbol, mark: str) -> Symbol:
    load: Expr = Constant(_SAFETY)
    for factor in filter(None, (cluster.count, share, cluster.case.N)):
        load = load * factor
    return s.step("below_tip.p", indexed("p_b", mark), load / A, "kN/m2", VERTICAL_MODEL)
