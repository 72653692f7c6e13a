"""A lateral force that looks wrong, and a method outside its range. The limits are ours."""

from collections.abc import Iterable, Mapping, Sequence

from calc.sheets.pile_foundation.conditions.doubts import has_unit
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.lateral.chang import LONG_PILE, Chang, Uniform
from calc.sheets.pile_foundation.lateral.solution import Keys, Solution, Support
from calc.sheets.pile_foundation.lateral.solve import Pushed, is_plain, uniform_length
from calc.tracing.expression import Symbol
from calc.tracing.items import Declared
from calc.tracing.lineage import lineage
from calc.tracing.scope import Scope
from inputs.loads.ss7 import PileShears
from inputs.sheets.pile_foundation.lateral import DIRECTIONS, Direction, Lateral

_LEAST_COEFFICIENT = 0.035  # 0.1·(1 − H/40)·Z, at H = 20 m and Z = 0.7
_SHARES = 0.03, 1.0  # of the long-term load
_AS_EXPORTED = 0.99  # SS7 rounds up
_ABOVE_BASEMENT = 0.5  # m, by which a head may stand above the underside
_LEAST_BARE_SHARE = 0.05  # without a unit, it may be in tf
_ELASTIC = 15  # mm: beyond it a linear kh is too stiff
_LARGE = 0.1  # of the diameter


class LateralDoubt(Declared):
    NONE = "doubt.no_lateral"
    SHARE = "doubt.shear_share"
    COEFFICIENT_LOW = "doubt.coefficient_low"
    BELOW_EXPORT = "doubt.below_export", "below_export_*"
    KAPPA_UNUSED = "doubt.kappa_unused"
    IN_BASEMENT = "doubt.in_basement"
    PER_CAP_LOW = "doubt.per_cap_low"


class MethodDoubt(Declared):
    NOT_PRISMATIC = "doubt.not_prismatic"
    NOT_CHANG = "doubt.not_chang"
    KH_NOT_REDUCED = "doubt.kh_not_reduced"
    LARGE_DISPLACEMENT = "doubt.large_displacement"


def _doubt_force(s: Scope, shears: Iterable[Symbol], piles: Sequence[PileType]) -> None:
    """Against the long-term load, with a typed range at its middle."""
    weight = sum(
        sum(load.count.value * load.long.value for load in loads.columns)
        if loads.columns
        else loads.count.value * float(loads.values("long").mean())
        for loads in (pile.loads for pile in piles)
    )
    for shear in shears:
        sources = lineage([shear])
        forces = (x for x in sources if x.label.key != "lateral.foundation_weight")
        whole = max(x.value for x in forces if x.unit == "kN")
        least = _SHARES[0] if has_unit(shear) else _LEAST_BARE_SHARE
        if weight > 0 and not least * weight <= whole <= _SHARES[1] * weight:
            share = round(100 * whole / weight, 1)
            s.doubt(LateralDoubt.SHARE, shear=whole, weight=float(round(weight)), share=share)
        for k in (x for x in sources if x.label.key == "lateral.seismic_coefficient"):
            if k.value < _LEAST_COEFFICIENT:
                s.doubt(LateralDoubt.COEFFICIENT_LOW, k=k)


def _doubt_transcription(
    s: Scope, shears: Mapping[Direction | None, Symbol], exported: PileShears
) -> None:
    """The force is typed by hand, though an SS7 export states it too."""
    for axis in DIRECTIONS:
        typed, theirs = shears.get(axis) or shears[None], exported.forces.get(axis, 0)
        if typed.value < theirs * _AS_EXPORTED:
            sizes = {"shear": typed, "exported": round(theirs, 1)}
            s.doubt(LateralDoubt.BELOW_EXPORT, axis, axis=axis.upper(), **sizes)


def _doubt_settings(s: Scope, lateral: Lateral, piles: Sequence[PileType]) -> None:
    if "kappa" in lateral.model_fields_set and not lateral.plastic_limit:
        s.doubt(LateralDoubt.KAPPA_UNUSED)
    for pile in piles:
        own, head, basement = s.member(pile.id), pile.head_depth, lateral.basement
        if basement and basement.depth > head.value + _ABOVE_BASEMENT:
            own.doubt(LateralDoubt.IN_BASEMENT, pile=pile.id, head=head, depth=basement.depth)
        most = max((load.column.count for load in pile.loads.columns), default=0)
        if pile.spec.per_cap and pile.spec.per_cap < most and not pile.caps:
            own.doubt(LateralDoubt.PER_CAP_LOW, pile=pile.id, typed=pile.spec.per_cap, most=most)


def _doubt_method(s: Scope, x: Support) -> None:
    if x.lateral.method == "chang" and not is_plain(x.pile):
        s.doubt(MethodDoubt.NOT_PRISMATIC, pile=x.pile.id)
    elif x.lateral.method == "chang" and not isinstance(x, Uniform):
        length = uniform_length(x.pile, x.lateral, x.fixity)
        s.doubt(MethodDoubt.NOT_CHANG, pile=x.pile.id, length=round(length, 2))


def _doubt_length(s: Scope, solution: Solution) -> None:
    for name, x in solution.piles.items():
        if isinstance(x.beam, Chang):
            own, length = Keys(s, solution.name).of(name), x.beam.relative_length
            own.condition("chang.long_pile", length, length.value >= LONG_PILE)


def _doubt_displacement(s: Scope, lateral: Lateral, solution: Solution) -> None:
    y0 = round(max(x.deflection.slip for x in solution.piles.values()), 2)
    D = min(x.pile.D.value for x in solution.piles.values())
    if lateral.kh_reduction == "none" and y0 > _ELASTIC:
        s.doubt(MethodDoubt.KH_NOT_REDUCED, y0=y0)
    elif y0 > max(_LARGE * D, _ELASTIC):
        s.doubt(MethodDoubt.LARGE_DISPLACEMENT, y0=y0, D=D)


def doubt_lateral(s: Scope, x: Pushed | None, exported: PileShears | None) -> None:
    if x is None:
        s.doubt(LateralDoubt.NONE)
        return
    piles = [support.pile for support in x.supports]
    _doubt_force(s, x.shears.values(), piles)
    if exported:
        _doubt_transcription(s, x.shears, exported)
    _doubt_settings(s, x.spec, piles)
    for support in x.supports:
        _doubt_method(s.member(support.pile.id), support)
    _doubt_length(s, x.response.main)
    _doubt_displacement(s, x.spec, x.response.main)
    for solution in x.response.lesser.values():
        _doubt_length(s, solution)
