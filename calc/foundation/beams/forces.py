"""The beams' end moments and shears, and the forces on their supports."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from calc.foundation.beams.continuous import BeamForces, ContinuousBeam
from calc.foundation.beams.layout import Run, Span
from calc.tracing.expression import Symbol, indexed
from calc.tracing.items import Head, Table
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from calc.tracing.tables import Entry, table_of
from inputs.loads.grid_lines import Axis, position
from inputs.text import Text


@dataclass(frozen=True)
class Action:
    """A set of moments that the beams are solved for. `kind` is its subscript."""

    kind: str
    name: str
    signed: bool


Moments = dict[tuple[Action, Axis], Symbol]  # at one column


@dataclass(frozen=True)
class SpanForces:
    span: Span
    length: Symbol
    stiffness: Symbol | None
    start: Symbol
    end: Symbol
    shear: Symbol


@dataclass(frozen=True)
class RunForces:
    run: Run
    action: Action
    spans: Sequence[SpanForces]
    supports: Mapping[str, Symbol]  # by column id


def _own(s: Scope, span: Span, direction: Axis) -> Scope:
    """A beam's keys are those of the column that it starts from."""
    return s.member(span.start.id).part(f"beam_{direction}")


def _dimensions(s: Scope, span: Span, direction: Axis) -> tuple[Symbol, Symbol | None]:
    own = _own(s, span, direction)
    distance = round(position(span.end, direction) - position(span.start, direction), 9)
    length = own.datum("beams.span", "l_G", distance, "m", span.end.origin(direction))
    return length, own.given("beams.stiffness", "r_G", span.listed) if span.listed else None


def _traced(
    s: Scope,
    run: Run,
    action: Action,
    dimensions: Sequence[tuple[Symbol, Symbol | None]],
    forces: BeamForces,
    applied: Sequence[Symbol | None],
    table: Table,
) -> RunForces:
    spans, kind = list[SpanForces](), action.kind
    # NumPy is slow to round one number at a time.
    starts, ends, shears, reactions = (np.round(x, 9).tolist() for x in vars(forces).values())

    def solved(own: Scope, label: str, notation: str, value: float, unit: str, at: int) -> Symbol:
        uses = [moment for moment in applied[max(at - 1, 0) : at + 2] if moment]
        symbol = own.solved(label, notation, value, unit, MECHANICS, table, uses)
        symbol.decimals = 1
        return symbol

    for i, (span, (length, stiffness)) in enumerate(zip(run.spans, dimensions, strict=True)):
        own = _own(s, span, run.direction).part(kind)
        start = solved(own, "beams.M_start", "M_Gi", starts[i], "kN*m", i)
        end = solved(own, "beams.M_end", "M_Gj", ends[i], "kN*m", i + 1)
        if action.signed:
            shear = own.step("beams.Q", "Q_G", (start + end) / length, "kN", MECHANICS, decimals=1)
        else:
            shear = solved(own, "beams.Q", "Q_G", shears[i], "kN", i)
        spans.append(SpanForces(span, length, stiffness, start, end, shear))
    supports, notation = {}, indexed(f"V_{kind}", run.direction.upper())
    for i, column in enumerate(run.columns):
        own = s.member(column.id).part(f"beam_{run.direction}_{kind}")
        supports[column.id] = solved(own, "beams.support", notation, reactions[i], "kN", i)
    return RunForces(run, action, spans, supports)


def _rows(found: Sequence[RunForces]) -> Iterator[list[Entry]]:
    several = len({x.action for x in found}) > 1
    heads = {end: Head("", f"V_{end}", "kN") for end in "ij"}
    for each in found:
        for x in each.spans:
            ends = {"i": x.span.start.id, "j": x.span.end.id}
            yield [
                ("beams.line", each.run.line),
                *(("beams.start", ends["i"]), ("beams.end", ends["j"])),
                ("beams.action", Text(each.action.name)) if several else None,
                *(x.length, x.stiffness, x.start, x.end, x.shear),
                *((heads[end], each.supports[name]) for end, name in ends.items()),
            ]


def beam_forces(
    s: Scope, runs: Sequence[Run], actions: Sequence[Action], moments: Mapping[str, Moments]
) -> tuple[list[RunForces], Table]:
    """`moments` are by column id. The table is the derivation of every force."""
    table, found = Table(Text("beams.table"), [], []), []
    for run in runs:
        dimensions = [_dimensions(s, span, run.direction) for span in run.spans]
        beam = ContinuousBeam(*np.array([(x.value, r.value if r else 1) for x, r in dimensions]).T)
        for action in actions:
            applied = [moments[column.id].get((action, run.direction)) for column in run.columns]
            if any(applied):
                values = np.array([moment.value if moment else 0 for moment in applied])
                forces = beam.under(values) if action.signed else beam.at_worst(values)
                found.append(_traced(s, run, action, dimensions, forces, applied, table))
    names = [Text(x.name) for x in actions if any(each.action is x for each in found)]
    table.fill(table_of(table.caption, [*_rows(found)], Text("beams.table_note", actions=names)))
    return found, table
