"""The force on one pile under a column, in each load case."""

from collections.abc import Iterator

from calc.foundation.columns.cases import Case, ColumnLoad
from calc.tracing.expression import Expr, Symbol, maximum, unsigned
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.loads.cases import LoadCase
from inputs.loads.column import SEISMIC_FIELDS, CaseForce, Column

_SEISMIC = {
    "seismic": ("loads.seismic", "P_E"),
    "seismic_x": ("loads.seismic_x", "P_EX"),
    "seismic_y": ("loads.seismic_y", "P_EY"),
}
_FIELD_OF = {case: name for name, case in SEISMIC_FIELDS.items()}

Given = dict[LoadCase, Symbol]


def in_order(case: LoadCase) -> tuple[int, str, str]:
    return ("S", "W", "E", "min", "max").index(case.action), case.axis or "", case.sign


def _notation(letter: str, case: LoadCase, name: str) -> str:
    return f"{letter}_E,{name}" if case.is_range else f"{letter}_{name}"  # N_max is a section's


def _given(s: Scope, column: Column, force: CaseForce) -> Symbol:
    if (name := _FIELD_OF.get(force.case)) and getattr(column, name) is not None:
        return s.given(*_SEISMIC[name], column)
    symbol = force.case.symbol
    label = "loads.combined" if force.case.combined else "loads.variation"
    notation = _notation("P", force.case, symbol)
    return s.datum(label, notation, force.value, "kN", force.origin, key=f"P_{symbol}")


def _variations(given: Given) -> Iterator[tuple[LoadCase, Symbol, bool]]:
    """Each case, its force, and whether that is added. One given in one sense acts in both."""
    for case, force in given.items():
        if case.combined or case.action == "S":
            continue
        signed = case.signed
        yield signed, force, True
        if not any(signed.opposite.name in other.names for other in given if other != case):
            yield signed.opposite, force, False


def _formulas(
    given: Given, long: Symbol, weight: Symbol | None, count: Symbol
) -> dict[LoadCase, Expr]:
    formulas = {
        case: long + force / count if added else long - force / count
        for case, force, added in _variations(given)
    }
    for case, force in given.items():
        if case.combined:
            formulas[case] = (force if weight is None else force + weight) / count
        elif case.action == "S":
            formulas[case] = long + force / count
    return {case: formulas[case] for case in sorted(formulas, key=in_order)}


def _force(s: Scope, case: LoadCase, formula: Expr) -> Symbol:
    notation, key = _notation("N", case, case.name), f"N_{case.name}"
    return s.step("loads.N_case", notation, formula, "kN", MECHANICS, key=key, decimals=1)


def _cases(column: Column, forces: dict[LoadCase, Symbol]) -> list[Case]:
    """Forces in one direction alone must meet the lateral force of the other too."""
    directed = not column.only_direction
    return [
        Case(N, column.id, x.name, x.seismic, x.axis if x.seismic and directed else None)
        for x, N in forces.items()
    ]


def _footing(s: Scope, column: Column, weight: Symbol | None) -> Symbol:
    footing = weight or s.given("loads.footing", "W_f", column)
    s.alias("footing", footing)
    return footing


def swinging_load(s: Scope, column: Column, weight: Symbol | None = None) -> ColumnLoad:
    """For a schedule of seismic variations alone, whose greatest gives the envelope."""
    count = s.given("loads.count", "n_p", column)
    force = s.given("loads.long", "P_L", column)
    footing = _footing(s, column, weight)
    given = {x.case: _given(s, column, x) for x in column.forces}
    long = s.step("loads.N_long", "N_L", (force + footing) / count, "kN", MECHANICS, decimals=1)
    swing = maximum(*map(unsigned, given.values())) / count
    least = s.step("loads.N_short_min", "N_1", long - swing, "kN", MECHANICS, decimals=1)
    greatest = s.step("loads.N_short_max", "N_2", long + swing, "kN", MECHANICS, decimals=1)
    widest, forces = max(abs(symbol.value) for symbol in given.values()), {}
    formulas = _formulas(given, long, footing, count)
    for case, variation, added in _variations(given):
        if abs(variation.value) == widest:
            forces[case] = greatest if added == (variation.value >= 0) else least
            s.alias(f"N_{case.name}", forces[case])
        else:
            forces[case] = _force(s, case, formulas[case])
    short = _cases(column, forces)
    return ColumnLoad(column, count, long, least, greatest, short, force, footing, given)


def load_by_cases(
    s: Scope, column: Column, weighed: bool, weight: Symbol | None = None
) -> ColumnLoad:
    """`weighed` says that the footing's weight is to be added: `weight`, or the typed one."""
    count = s.given("loads.count", "n_p", column)
    force = s.given("loads.long", "P_L", column)
    footing = _footing(s, column, weight) if weighed else None
    given = {x.case: _given(s, column, x) for x in column.forces}
    total = force + footing if footing else force
    long = s.step("loads.N_long", "N_L", total / count, "kN", MECHANICS, decimals=1)
    formulas = _formulas(given, long, footing, count)
    forces = {case: _force(s, case, formula) for case, formula in formulas.items()}
    least, greatest = (pick(forces.values(), key=lambda N: N.value) for pick in (min, max))
    s.alias("N_short_min", least)
    s.alias("N_short_max", greatest)
    short = _cases(column, forces)
    return ColumnLoad(column, count, long, least, greatest, short, force, footing, given)
