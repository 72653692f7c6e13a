"""The lateral force on all the piles, in X and in Y."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial

from calc.sheets.pile_foundation.conditions.doubts import has_unit
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.expression import Expr, Symbol, indexed, maximum, minimum, root, sqrt
from calc.tracing.lineage import lineage
from calc.tracing.scope import Scope
from calc.tracing.sources import PRACTICE, SS7
from inputs.fields.model import Model
from inputs.loads.ss7 import PileShears
from inputs.sheets.pile_foundation.lateral import DIRECTIONS, Basement, Direction, Lateral
from inputs.text import Text

_LEAST_COEFFICIENT = 0.035  # 0.1·(1 − H/40)·Z, at H = 20 m and Z = 0.7
_SHARES = 0.03, 1.0  # of the long-term load
_AS_EXPORTED = 0.99  # SS7 rounds up
_ABOVE_BASEMENT = 0.5  # m, by which a head may stand above the underside
_LEAST_BARE_SHARE = 0.05  # without a unit, it may be in tf


def _given(s: Scope, label: str, notation: str, lateral: Lateral, direction: Direction) -> Symbol:
    name = label.rpartition(".")[2]
    if isinstance(both := getattr(lateral, name), Model):
        mark = indexed(notation, direction.upper())
        return s.given(label, mark, both, direction, key=f"{name}_{direction}")
    return s.known(label) or s.given(label, notation, lateral)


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
    for direction in DIRECTIONS if by_direction else DIRECTIONS[:1]:
        given = partial(_given, inputs, lateral=lateral, direction=direction)
        force: Expr
        if lateral.total_shear is None:
            storey = given("lateral.storey_shear", "Q_S")
            force = storey + given("lateral.seismic_coefficient", "k_E") * given(
                "lateral.foundation_weight", "W"
            )
        elif share:
            force = _given(
                inputs.part("building"), "lateral.total_shear", "Q_B", lateral, direction
            )
        else:
            found[direction if by_direction else None] = given("lateral.total_shear", "ΣQ")
            continue
        notation = indexed("ΣQ", direction.upper()) if by_direction else "ΣQ"
        key = f"total_shear_{direction}" if by_direction else "total_shear"
        source = PRACTICE if share else SS7
        force = (1 - share) * force if share else force
        found[direction if by_direction else None] = s.step(
            "lateral.total_shear", notation, force, "kN", source, key=key
        )
    ordered = sorted(found.items(), key=lambda pair: -pair[1].value)
    s.alias("total_shear", ordered[0][1])
    return dict(ordered)


def doubt_force(s: Scope, shears: Iterable[Symbol], piles: Sequence[PileType]) -> None:
    """Against the long-term load, with a typed range at its middle."""
    weight = 0.0
    for loads in (pile.loads for pile in piles):
        carried = sum(load.count.value * load.long.value for load in loads.columns)
        weight += (
            carried if loads.columns else loads.count.value * float(loads.values("long").mean())
        )
    for shear in shears:
        sources = lineage([shear])
        whole = max(
            x.value
            for x in sources
            if x.unit == "kN" and x.label.key != "lateral.foundation_weight"
        )
        least = _SHARES[0] if has_unit(shear) else _LEAST_BARE_SHARE
        if weight > 0 and not least * weight <= whole <= _SHARES[1] * weight:
            share = round(100 * whole / weight, 1)
            s.doubt("doubt.shear_share", shear=whole, weight=float(round(weight)), share=share)
        for k in (x for x in sources if x.label.key == "lateral.seismic_coefficient"):
            if k.value < _LEAST_COEFFICIENT:
                s.doubt("doubt.coefficient_low", k=k)


def doubt_transcription(
    s: Scope, shears: Mapping[Direction | None, Symbol], exported: PileShears
) -> None:
    """The force is typed by hand, though an SS7 export states it too."""
    if not exported.whole:
        s.page.remark(Text("lateral.export_unread"))
    for axis in DIRECTIONS:
        typed, theirs = shears.get(axis) or shears[None], exported.forces.get(axis, 0)
        if typed.value < theirs * _AS_EXPORTED:
            s.doubt(
                "doubt.below_export",
                key=f"below_export_{axis}",
                axis=axis.upper(),
                shear=typed,
                exported=round(theirs, 1),
            )


def doubt_settings(s: Scope, lateral: Lateral, piles: Sequence[PileType]) -> None:
    if "kappa" in lateral.model_fields_set and not lateral.plastic_limit:
        s.doubt("doubt.kappa_unused")
    for pile in piles:
        own, head = s.member(pile.id), pile.head_depth
        if lateral.basement and lateral.basement.depth > head.value + _ABOVE_BASEMENT:
            own.doubt("doubt.in_basement", pile=pile.id, head=head, depth=lateral.basement.depth)
        most = max((load.column.count for load in pile.loads.columns), default=0)
        if pile.spec.per_cap and pile.spec.per_cap < most and not pile.caps:
            own.doubt("doubt.per_cap_low", pile=pile.id, typed=pile.spec.per_cap, most=most)
