"""The tip's load, spread down to weak ground, against that ground's bearing. It is unconfirmed."""

from dataclasses import dataclass

from calc.foundation.columns.cases import Case
from calc.ground.model import HAIR, Slice
from calc.sheets.pile_foundation.bearing.capacity import Capacities, Friction
from calc.sheets.pile_foundation.bearing.tip_ground import QU_PER_N
from calc.sheets.pile_foundation.below_tip.ground import GRANULAR, Stratum
from calc.sheets.pile_foundation.conditions.caps import CapShape
from calc.tracing.expression import PI, Constant, Expr, Symbol, indexed, maximum, sqrt, total
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS, VERTICAL_MODEL
from inputs.text import Text

SAFETY = {"long": Constant(3), "short": Constant(1.5)}
_SPREAD = 0.3  # on each side, for each unit of depth
_CLOSEST = 2  # diameters between piles whose spacing is not known
_SAND_PER_N = Constant(150, "kN/m2")  # the least of the notice's factors for a tip
_RESIDUAL_PER_N = Constant(1, "kN/m2")


@dataclass(frozen=True)
class Cluster:
    """The piles of one cap under their greatest force. With no count, one pile."""

    case: Case
    count: Symbol | None = None
    spacing: Symbol | None = None
    cap: CapShape | None = None

    def spans(self, D: Symbol) -> list[Expr]:
        """Between the outermost piles, the lesser first. A group with no cap is square."""
        if self.cap:
            return [*sorted(self.cap.spans.values(), key=lambda span: span.value)]
        return [(sqrt(self.count) - 1) * (self.spacing or _CLOSEST * D)] * 2 if self.count else []


def tip_share(s: Scope, found: Capacities, RF: Symbol | None, notation: str) -> Symbol | None:
    """None stands for the whole load: a maker's capacity does not say how it is shared."""
    if not (found.alpha and found.tip and RF and RF.value):
        return None
    end = found.alpha * found.tip.N * found.tip.Ap
    return s.step("below_tip.share", notation, end / (end + RF), "", VERTICAL_MODEL)


def thickness(s: Scope, piece: Slice, tip: Symbol) -> Symbol:
    """From the tip down to the slice."""
    under = piece.top - tip if piece.top and piece.top_depth > tip.value + HAIR else 0
    return s.step("below_tip.H", indexed("H_b", piece.mark), under, "m", MECHANICS, decimals=2)


def shear_strength(s: Scope, stratum: Stratum, mark: str) -> Symbol | None:
    """cu, or what is left of a liquefied slice's strength. Sand and gravel have none."""
    piece, notation = stratum.piece, indexed("c_u", mark)
    strength: Expr
    if stratum.liquefied:
        strength, note = _RESIDUAL_PER_N * (piece.N or 0), Text("below_tip.residual")
    elif piece.layer.soil in GRANULAR:
        return None
    elif qu := piece.layer.typed.get("qu"):
        return s.step("below_tip.cu", notation, qu / 2, "kN/m2", VERTICAL_MODEL)
    else:
        assert piece.N is not None
        strength, note = Constant(QU_PER_N, "kN/m2") * piece.N / 2, Text("below_tip.from_N")
    return s.step("below_tip.cu", notation, strength, "kN/m2", VERTICAL_MODEL, note=note)


def loaded_area(
    s: Scope, cluster: Cluster, D: Symbol, H: Symbol, mark: str
) -> tuple[Symbol, Symbol]:
    """The lesser width and the area: a circle under one pile, and a rectangle under a group."""
    own, note = D + 2 * Constant(_SPREAD) * H, None
    widths = [span + own for span in cluster.spans(D)] or [own]
    if cluster.count and not cluster.cap:
        note = Text("below_tip.square" if cluster.spacing else "below_tip.no_spacing")
    B = s.step("below_tip.B", indexed("B_b", mark), widths[0], "m", VERTICAL_MODEL, note=note)
    area = B * widths[1] if cluster.cap else B**2 if cluster.count else PI * B**2 / 4
    return B, s.step("below_tip.A", indexed("A_b", mark), area, "m2", VERTICAL_MODEL)


def squeezing(s: Scope, stratum: Stratum, B: Symbol, mark: str) -> Symbol | None:
    """Nc of a thin seam between firm layers, after Meyerhof and Chaplin. None where it is 6."""
    first, last = stratum.seam or (None, None)
    if not (first and first.top and last) or 3 * (last.bottom.value - first.top_depth) >= B.value:
        return None
    factor = maximum(5 + B / (3 * (last.bottom - first.top)), 6)
    return s.step("below_tip.Nc", indexed("N_cb", mark), factor, "", VERTICAL_MODEL)


def unit_bearing(piece: Slice, cu: Symbol | None, Nc: Symbol | None) -> Expr:
    if cu:
        return (Nc or 6) * cu
    assert piece.N is not None
    return _SAND_PER_N * piece.N


def block_friction(s: Scope, cluster: Cluster, friction: Friction, D: Symbol, mark: str) -> Symbol:
    """The piles' own friction for each unit of area, on the perimeter of their group."""
    x, y = cluster.spans(D)
    spans = x + y if cluster.cap else 2 * x
    sides = (z.RF * 2 * (spans + 2 * z.shaft.D) / (PI * z.shaft.D) for z in friction.parts)
    return s.step("below_tip.RB", indexed("R_B", mark), total(sides), "kN", VERTICAL_MODEL)
