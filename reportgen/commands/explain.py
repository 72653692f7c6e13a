"""A value's or a check's derivation as a tree, down to the inputs."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from calc.tracing import digits
from calc.tracing.expression import Symbol
from calc.tracing.items import Check, Solved, Step
from calc.tracing.printing import formula_text
from calc.tracing.trace import Trace
from inputs.fields.validation import suggestion
from reportgen.language import notation
from reportgen.language.wording import Wording
from reportgen.results.errors import input_error
from reportgen.results.results import verdict_of


def _details(symbol: Symbol, words: Wording) -> list[str]:
    if isinstance(step := symbol.derivation, Step):
        return [
            f"= {formula_text(step.formula)}",
            f"= {step.substituted}  [{words.source(step.source)}]",
        ]
    if isinstance(step, Solved):
        return [words("explain.solved", table=step.table.caption)]
    origin = symbol.origin
    assert origin is not None
    if origin.kind == "catalogue" or not origin.file:
        where = words("origin.catalogue" if origin.kind == "catalogue" else "origin.default")
        return [f"← {where} {origin.field.lstrip('.')}"]
    typed = f"({words('origin.default')})" if origin.kind == "default" else origin.typed
    return [f"← {origin.place} {origin.field} {typed}".rstrip()]


def _forks(symbols: Sequence[Symbol], indent: str) -> list[tuple[Symbol, str, str]]:
    """For a stack: the last comes first."""
    return [
        (symbol, indent + ("├─ " if position else "└─ "), indent + ("│  " if position else "   "))
        for position, symbol in enumerate(reversed(symbols))
    ]


def _tree(stack: list[tuple[Symbol, str, str]], words: Wording) -> Iterator[str]:
    """A value that was already explained is named and not opened again."""
    seen: set[Symbol] = set()
    while stack:
        symbol, branch, indent = stack.pop()
        value = notation.as_plain(notation.quantity(digits.shown(symbol), symbol.unit))
        line = f"{branch}{symbol.key} = {value}  {words.plain(symbol.label)}"
        if symbol in seen:
            yield f"{line}  {words('explain.above')}"
            continue
        seen.add(symbol)
        yield line
        uses = list(symbol.derivation.uses) if symbol.derivation else []
        uses += [symbol.drawn_from] if symbol.drawn_from else []
        yield from (
            f"{indent}{'│ ' if uses else '  '}{detail}" for detail in _details(symbol, words)
        )
        stack += _forks(uses, indent)


def _sides(check: Check, trace: Trace) -> tuple[list[Symbol], bool]:
    """The values that a check rests on, and whether its capacity is among them.

    A table's check holds bare numbers. They are sought among the members that its case names.
    """
    if check.symbols:
        return [symbol for symbol in check.symbols if symbol], True
    member = check.member
    case = f" {Wording('en').plain(check.case)} "  # which names members by their ids
    near = {
        symbol: None
        for key, symbol in trace.values.items()
        if "." in key and all(f" {part} " in case for part in key.split(".")[:-1])
    }
    alike = [symbol for symbol in near if symbol.unit == check.unit]
    demand = [symbol for symbol in alike if abs(symbol.value) == abs(check.demand)][:1]
    if capacity := [symbol for symbol in alike if symbol.value == check.capacity][:1]:
        return demand + capacity, True
    own = [s for s in near if s.key.startswith(f"{member}.") and s.derivation and s not in demand]
    return demand + own, check.capacity is None


def _check(check: Check, trace: Trace, words: Wording) -> Iterator[str]:
    demand, capacity = (
        text and notation.as_plain(notation.quantity(text, check.unit)) for text in check.sides
    )
    yield f"{check.key}  {words.plain(check.label)}  {words.plain(check.case)}".rstrip()
    yield "│ " + words(
        "explain.check",
        demand=demand,
        capacity=capacity or words("book.no_capacity"),
        ratio=check.ratio_text,
        verdict=verdict_of(trace, check, words),
    )
    symbols, whole = _sides(check, trace)
    if not whole:
        yield "│ " + words("explain.from_curve")
    yield from _tree(_forks(symbols, ""), words)


def _named(trace: Trace, key: str) -> list[Symbol | Check]:
    checks = [check for check in trace.checks if check.key == key]
    return [*checks, trace.values[key]] if key in trace.values else [*checks]


def explanation(traces: list[Trace], key: str, file: Path, words: Wording) -> Iterator[str]:
    """The sheet's id may be left off a key that only one sheet has. Raises InputError."""
    own = [(t, key[len(t.id) + 1 :]) for t in traces if key.startswith(f"{t.id}.")]
    found = [(trace, named) for trace, rest in own if (named := _named(trace, rest))][:1]
    found = found or [(trace, named) for trace in traces if (named := _named(trace, key))]
    if len(found) > 1:
        keys = [f"{trace.id}.{key}" for trace, _ in found]
        raise input_error(file, words("explain.ambiguous", key=key, keys=keys))
    if not found:
        keys = [f"{t.id}.{k}" for t in traces for k in (*t.values, *(c.key for c in t.checks))]
        raise input_error(file, words("explain.no_key", key=key, hint=suggestion(key, keys)))
    trace, named = found[0]
    for result in named:
        if isinstance(result, Check):
            yield from _check(result, trace, words)
        else:
            yield from _tree([(result, "", "")], words)
