"""The grammar of a formula, which binds as Python's does. Nothing typed is ever executed."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from inputs import limits
from inputs.fields.validation import suggestion
from inputs.sheets.formulas.tokens import Misread, Token, tokens
from inputs.text import Text

Form = Literal["value", "test", "equation"]

_SINGLE = "sqrt cbrt abs exp ln log10 sin cos tan asin acos atan sinh cosh tanh erfc floor ceil"
# The fewest and the most arguments.
FUNCTIONS = {
    **dict.fromkeys((*_SINGLE.split(), "radians", "degrees"), (1, 1)),
    **dict.fromkeys(("log", "round"), (1, 2)),
    **dict.fromkeys(("pow", "atan2"), (2, 2)),
    **dict.fromkeys(("min", "max"), (2, 50)),
}
_OTHER_NAMES = {"arcsin": "asin", "arccos": "acos", "arctan": "atan", "power": "pow"}
_CLOSING = {"(": ")", "[": "]", "{": "}", "|": "|"}
_RELATIONS = ("<", "<=", ">", ">=", "==", "!=", "=")
_TESTS = ("compare", "and", "or", "not")
LARGEST = 1e100


@dataclass(frozen=True, slots=True, eq=False)
class Node:
    """`kind` is number, name, if, neg, a sign, a function, or one of the tests."""

    kind: str
    token: Token
    operands: tuple["Node", ...] = ()
    relations: tuple[Token, ...] = ()

    def walk(self) -> Iterator["Node"]:
        waiting = [self]
        while waiting:
            yield (node := waiting.pop())
            waiting += reversed(node.operands)

    @property
    def names(self) -> list[str]:
        return [node.token.text for node in self.walk() if node.kind == "name"]


def _value(node: Node) -> Node:
    if node.kind in _TESTS:
        raise Misread(node.token.column, Text("formula_error.not_a_value"))
    return node


def _test(node: Node) -> Node:
    if node.kind not in _TESTS:
        raise Misread(node.token.column, Text("formula_error.not_a_test"))
    return node


class _Parser:
    def __init__(self, found: list[Token]) -> None:
        self.waiting = found[::-1]
        self.depth = 0

    def take(self, *signs: str) -> Token | None:
        token = self.waiting[-1]
        return self.waiting.pop() if token.kind == "sign" and token.text in signs else None

    def unexpected(self) -> Misread:
        token = self.waiting[-1]
        if token.kind == "end":
            return Misread(token.column, Text("formula_error.unfinished"))
        return Misread(token.column, Text("formula_error.unexpected", word=token.text))

    def deeper(self, rule: Callable[[], Node]) -> Node:
        self.depth += 1
        if self.depth > limits.FORMULA_DEPTH:
            text = Text("formula_error.deep", limit=limits.FORMULA_DEPTH)
            raise Misread(self.waiting[-1].column, text)
        node = rule()
        self.depth -= 1
        return node

    def choice(self) -> Node:
        node = self.either()
        if not (token := self.take("if")):
            return node
        test = _test(self.either())
        if not self.take("else"):
            raise Misread(token.column, Text("formula_error.no_else"))
        return Node("if", token, (_value(node), test, _value(self.deeper(self.choice))))

    def chain(self, rule: Callable[[], Node], checked: Callable[[Node], Node], *signs: str) -> Node:
        node = rule()
        while token := self.take(*signs):
            node = Node(token.text, token, (checked(node), checked(rule())))
        return node

    def either(self) -> Node:
        return self.chain(lambda: self.chain(self.comparison, _test, "and"), _test, "or")

    def comparison(self) -> Node:
        if token := self.take("not"):
            return Node("not", token, (_test(self.deeper(self.comparison)),))
        sides, relations = [self.sum()], []
        while token := self.take(*_RELATIONS):
            relations.append(token._replace(text="==") if token.text == "=" else token)
            sides.append(self.sum())
        if not relations:
            return sides[0]
        return Node("compare", relations[0], tuple(map(_value, sides)), tuple(relations))

    def sum(self) -> Node:
        return self.chain(lambda: self.chain(self.signed, _value, "*", "/"), _value, "+", "-")

    def signed(self) -> Node:
        if token := self.take("-", "+"):
            operand = _value(self.deeper(self.signed))
            return Node("neg", token, (operand,)) if token.text == "-" else operand
        first, node = self.waiting[-1], self.atom()
        if not (token := self.take("^")):
            return node
        if first.unit not in ("", "%", "deg"):
            raise Misread(token.column, Text("formula_error.power_of_unit"))
        return Node("pow", token, (_value(node), _value(self.deeper(self.signed))))

    def close(self, opening: Token) -> None:
        if not self.take(_CLOSING[opening.text]):
            if self.waiting[-1].kind == "end":
                raise Misread(opening.column, Text("formula_error.unclosed"))
            raise self.unexpected()

    def atom(self) -> Node:
        if token := self.take(*_CLOSING):
            node = self.deeper(self.choice)
            self.close(token)
            return Node("abs", token, (_value(node),)) if token.text == "|" else node
        if token := self.take("√"):
            return Node("sqrt", token, (_value(self.deeper(self.atom)),))
        if self.waiting[-1].kind not in ("number", "name"):
            raise self.unexpected()
        token = self.waiting.pop()
        if token.kind == "number":
            digits = token.text.lower().partition("e")[0].strip("0.")
            if digits and not 1 / LARGEST <= float(token.text) <= LARGEST:
                raise Misread(token.column, Text("formula_error.overflow"))
            return Node("number", token)
        if opening := self.take("("):
            return self.call(token, opening)
        return Node("pi" if token.text in ("pi", "π") else "name", token)

    def call(self, token: Token, opening: Token) -> Node:
        name = _OTHER_NAMES.get(token.text.lower(), token.text.lower())
        if name == "pi" and self.take(")"):
            return Node("pi", token)
        # A spreadsheet's LOG is to base ten, and its ATAN2 takes x first.
        if name not in FUNCTIONS or token.text in ("LOG", "ATAN2"):
            hint = suggestion("log10" if name == "log" else name, FUNCTIONS.keys() - {name})
            known = sorted(FUNCTIONS)
            text = Text("formula_error.function", name=token.text, hint=hint, known=known)
            raise Misread(token.column, text)
        arguments = [_value(self.deeper(self.choice))]
        while self.take(","):
            arguments.append(_value(self.deeper(self.choice)))
        self.close(opening)
        fewest, most = FUNCTIONS[name]
        if not fewest <= len(arguments) <= most:
            count = f"{fewest}–{most}" if fewest < most else most
            raise Misread(token.column, Text("formula_error.arguments", name=name, count=count))
        return Node(name, token, tuple(arguments))


@lru_cache(4096)
def parse(formula: str, form: Form = "value") -> Node:
    """An equation comes back as a comparison of two sides. Raises Misread."""
    found = list(tokens(formula[: limits.FORMULA_LENGTH]))
    if len(formula) > limits.FORMULA_LENGTH or len(found) > limits.FORMULA_TOKENS + 1:
        text = Text("formula_error.long", length=limits.FORMULA_LENGTH, limit=limits.FORMULA_TOKENS)
        raise Misread(found[: limits.FORMULA_TOKENS + 1][-1].column, text)
    parser = _Parser(found)
    if form == "value":
        parser.take("=")  # as a spreadsheet's formula starts
    node = parser.choice()
    if parser.waiting[-1].kind != "end":
        raise parser.unexpected()
    if form != "equation":
        return _value(node) if form == "value" else _test(node)
    if [relation.text for relation in node.relations] != ["=="]:
        raise Misread(node.token.column, Text("formula_error.not_an_equation"))
    return node
