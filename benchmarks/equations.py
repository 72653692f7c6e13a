"""500 equations, each with its formula, its numbers and its result, by us and by three others.

To HTML, all run in this process after their imports. To PDF, both are whole commands; ours
starts from a project file, and Chromium from finished MathML.
"""

import math
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from timing import best_seconds, verdict

from calc.tracing.expression import Constant, Expr, Operation, Symbol
from calc.tracing.items import Step
from calc.tracing.printing import bare
from inputs.project import Cover
from inputs.sheets.formulas.syntax import parse
from inputs.text import Text
from reportgen import Results, calculate
from reportgen.book.document import Document
from reportgen.book.front import Front
from reportgen.language.wording import Wording
from reportgen.pdf.printer import pdf_of
from reportgen.results.project import open_project

COUNT = 500
INPUTS = {"a": 600.0, "b": 241.3, "c": 85.0, "d": 5.5}
FORMULAS = (
    "{k} * a * b / (c + d)",
    "sqrt((c + {k} * d) ** 2 - d ** 2) / 2",
    "(0.115 * {k} * (c + 17.7) / (a / b + 0.115) + 0.657 * d) * b",
    "a ** 4 / 64 - (a - 2 * {k} * c) ** 4 / 64",
    "{k} * sqrt(a * b / (4 * c * d)) + b / a",
)


def equations() -> Iterator[tuple[str, str]]:
    """No two are alike, so that nobody gains by a cache."""
    for n in range(COUNT):
        yield f"x_{n}", FORMULAS[n % len(FORMULAS)].format(k=f"{1 + n / 1000:.3f}")


COMPILED = [(name, compile(formula, name, "eval")) for name, formula in equations()]


def our_results() -> Results:
    """From the text of a project file, as a user would write it."""
    steps = [f"{{name: {name}, value: {value}}}" for name, value in INPUTS.items()]
    steps += [f"{{name: {name}, formula: {formula}}}" for name, formula in equations()]
    lines = ["format: 1", "project: {title: Equations}", "sheets:", "- id: B", "  kind: formulas"]
    text = "\n".join([*lines, "  steps:", *(f"  - {step}" for step in steps)])
    parse.cache_clear()  # or each repeat would gain by the one before
    return calculate(open_project("equations.yaml", {"equations.yaml": text.encode()}, "en"))


def our_book() -> Document:
    front = Front(Cover(title="Equations"), Text("cover.kind"), "", None)
    return Document(front, our_results()._traces, Wording("en"))


def by_efficalc() -> str:
    import efficalc
    from efficalc.report_builder import ReportBuilder

    def calculation() -> None:
        names = {name: efficalc.Input(name, value) for name, value in INPUTS.items()}
        for name, formula in COMPILED:
            efficalc.Calculation(name, eval(formula, {"sqrt": efficalc.sqrt}, names))

    return str(ReportBuilder(calculation).get_html_as_str())


def by_handcalcs() -> str:
    from handcalcs.handcalcs import LatexRenderer

    source = "\n".join(f"{name} = {formula}" for name, formula in equations())
    results: dict[str, Any] = {**INPUTS, "sqrt": math.sqrt}
    exec(source, results)
    options = {"precision": 3, "sci_not": None, "override": ""}
    return str(LatexRenderer(source, results, options).render())


def mathml(expr: Expr, digits: dict[Symbol, str] | None, binding: int = 0) -> str:
    expr = bare(expr)
    if isinstance(expr, Symbol):
        return f"<mn>{digits[expr]}</mn>" if digits else f"<mi>{expr.notation}</mi>"
    if isinstance(expr, Constant):
        return f"<mn>{expr.value:g}</mn>"
    assert isinstance(expr, Operation)
    strength = {"add": 1, "sub": 1, "mul": 2, "pow": 3}.get(expr.name, 0)
    parts = [mathml(operand, digits, strength) for operand in expr.operands]
    if tag := {"div": "mfrac", "pow": "msup", "sqrt": "msqrt"}.get(expr.name):
        return f"<{tag}>{''.join(parts)}</{tag}>"
    row = f"<mo>{ {'add': '+', 'sub': '−', 'mul': '×'}[expr.name] }</mo>".join(parts)
    return (
        f"<mrow><mo>(</mo>{row}<mo>)</mo></mrow>" if strength < binding else f"<mrow>{row}</mrow>"
    )


def mathml_page() -> str:
    def line(step: Step) -> str:
        name = f"<msub><mi>x</mi><mn>{step.symbol.key[2:]}</mn></msub>"
        working = mathml(step.formula, None), mathml(step.arithmetic, step.operand_texts)
        sides = "<mo>=</mo>".join([name, *working, f"<mn>{step.printed}</mn>"])
        return f'<p>Depth [Mechanics]</p><math display="block">{sides}</math>'

    return (
        f"<!DOCTYPE html><meta charset=utf-8>{''.join(map(line, our_results()._traces[0].steps))}"
    )


def chromium_command(folder: Path) -> list[str]:
    page = folder / "mathml.html"
    page.write_text(mathml_page(), encoding="utf-8")
    flags = ["headless", "disable-gpu", "disable-quic", "no-first-run", "disable-sync"]
    flags += ["disable-background-networking", "disable-component-update"]
    flags += [f"user-data-dir={folder / 'profile'}", f"print-to-pdf={folder / 'chromium.pdf'}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags.append("no-sandbox")
    return [shutil.which("chromium") or "chrome", *(f"--{flag}" for flag in flags), page.as_uri()]


def main(folder: Path) -> None:
    ours = best_seconds(lambda: our_book().html())
    print(f"to HTML: {ours:.3f} s")
    for name, work, goal in (("efficalc", by_efficalc, 10), ("handcalcs", by_handcalcs, 100)):
        theirs = best_seconds(work, 2)
        met = verdict(theirs >= goal * ours)
        print(f"  {name}: {theirs:.2f} s, {theirs / ours:.1f} times ours; at least {goal}: {met}")
    ours, theirs = (
        best_seconds(lambda c=command: subprocess.run(c, capture_output=True, check=True), 3)
        for command in ([sys.executable, __file__, folder / "ours.pdf"], chromium_command(folder))
    )
    print(f"to PDF: {ours:.2f} s; Chromium: {theirs:.2f} s")
    print(f"  {ours / theirs:.2f} times; at most 1: {verdict(ours <= theirs)}")


if __name__ == "__main__":
    if len(sys.argv) > 1:
        Path(sys.argv[1]).write_bytes(pdf_of(our_book())[0])
    else:
        with tempfile.TemporaryDirectory() as temporary:
            main(Path(temporary))
