"""What a stored line of numbers must look like in print, however it was set."""

import ast
import re

from reportgen.language import notation

_SIGNS = {ast.Add: r"\+", ast.Sub: "−", ast.Mult: "×"}
_IN_NAME = {"acos": "−1", "asin": "−1", "atan": "−1", "atan2": "2", "log10": "10"}


def as_printed(number: str) -> str:
    return "".join(piece.text for piece in notation.number(number))


def _pattern(node: ast.expr, line: str) -> str:
    match node:
        case ast.Constant():
            shown = re.escape(as_printed(line[node.col_offset : node.end_col_offset]))
            return re.sub("^1×", "(?:1×)?", shown)  # a unit's factor is a bare power of ten
        case ast.UnaryOp(operand=operand):
            return f"−{_pattern(operand, line)}"
        case ast.BinOp(base, ast.Pow(), ast.BinOp(ast.Constant(1), ast.Div(), degree)):
            body, root = _pattern(base, line), _pattern(degree, line)
            return f"(?:{root})?{body}(?:1{root})?"  # under a root sign, or to a power
        case ast.BinOp(ast.Call() as call, ast.Pow(), ast.Constant() as exponent):
            power = _pattern(exponent, line)
            return f"(?:{power})?{_pattern(call, line)}(?:{power})?"  # before it in sin²θ
        case ast.BinOp(left, sign, right):
            return _pattern(left, line) + _SIGNS.get(type(sign), "") + _pattern(right, line)
        case ast.Call(ast.Name(name), arguments):
            return _IN_NAME.get(name, "") + "".join(_pattern(each, line) for each in arguments)
    return ""


def is_shown(substituted: str, printed: str) -> bool:
    """Only digits and signs are compared, since bars and root signs are no text."""
    try:
        tree = ast.parse(substituted, mode="eval").body
        pattern = _pattern(tree, substituted)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return False
    alone = tree.operand if isinstance(tree, ast.UnaryOp) else tree
    if isinstance(alone, ast.Constant | ast.Name):  # printed once, as the result
        return True
    return bool(re.fullmatch(pattern, re.sub(r"[^0-9.+−×]", "", printed)))
