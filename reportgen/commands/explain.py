"""One value's derivation as a tree, down to the inputs."""

from collections.abc import Iterator

from calc.tracing import digits
from calc.tracing.expression import Symbol
from calc.tracing.items import Solved, Step
from calc.tracing.printing import formula_text
from reportgen.language import notation
from reportgen.language.wording import Wording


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


def tree(root: Symbol, words: Wording) -> Iterator[str]:
    """A value that was already explained is named and not opened again."""
    seen: set[Symbol] = set()
    stack = [(root, "", "")]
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
        yield from (
            f"{indent}{'│ ' if uses else '  '}{detail}" for detail in _details(symbol, words)
        )
        for position, operand in enumerate(reversed(uses)):
            fork, onward = ("├─ ", "│  ") if position else ("└─ ", "   ")
            stack.append((operand, indent + fork, indent + onward))
