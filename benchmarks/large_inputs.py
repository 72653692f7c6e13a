"""Seconds and peak memory to read, or to refuse, inputs at the limits. Needs fork.

Arguments choose the cases whose names hold them.
"""

import base64
import io
import json
import multiprocessing
import resource
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterable
from pathlib import Path

from timing import verdict

import reportgen

Inputs = dict[str, str | bytes]
MOST_SECONDS, MOST_MEGABYTES = 30, 2000
HEADS = ["id", "pile", "count", "long (kN)", "seismic (kN)"]
START = "format: 1\nlanguage: en\nproject: {title: t}\n"
LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
SECTION = "sheets:\n- id: S\n  kind: pile_section\n  section: CPRC-600-III\n"
LOAD = "  loads: [{id: A, term: short, N: 500, M: 300}]\n"


def each(form: str, count: int, start: int = 0) -> str:
    return "".join(form.replace("@", str(number)) for number in range(start, start + count))


def foundation(
    columns: str = "[{id: C, pile: P, count: 1, long: 900, seismic: 99}]", ground: str = "E0: 2000"
) -> str:
    return f"""{START}sheets:
- id: F
  kind: pile_foundation
  ground: {{{ground}}}
  lateral: {{total_shear: 100}}
  columns: {columns}
  piles:
  - id: P
    method: driven
    head_depth: 1
    segments: [{{id: a, section: CPRC-600-III, length: 15}}]
    bearing: {{tip_N: 39, friction: []}}
"""


def table(rows: Iterable[str], more_heads: Iterable[str] = (), fields: str = "") -> Inputs:
    text = "\n".join([",".join([*HEADS, *more_heads]), *rows])
    return {"job.yaml": foundation(f"{{file: c.csv, {fields}}}"), "c.csv": text}


def cells(*texts: str) -> str:
    return "".join(f'<c t="inlineStr"><is><t>{text}</t></is></c>' for text in texts)


def links(targets: Iterable[tuple[str, str]]) -> str:
    listed = (
        f'<Relationship Id="{to}" Type="{LINKS}/{kind}" Target="{to}"/>' for kind, to in targets
    )
    return f"<Relationships>{''.join(listed)}</Relationships>"


def workbook(
    rows: str = "", after: str = "", others: Iterable[str] = (), styles: str = "", strings: str = ""
) -> Inputs:
    """A schedule of one column, then `rows`. `others` are the rows of further worksheets."""
    first = f"<row>{cells(*HEADS)}</row><row>{cells('C', 'P', '1', '900', '99')}</row>{rows}"
    sheets = {f"{number}.xml": own for number, own in enumerate([first, *others])}
    tabs = "".join(f'<sheet name="{name}" r:id="{name}"/>' for name in sheets)
    shared = [("styles", "styles.xml"), ("sharedStrings", "strings.xml")]
    parts = {
        "_rels/.rels": links([("officeDocument", "book.xml")]),
        "_rels/book.xml.rels": links([*(("worksheet", name) for name in sheets), *shared]),
        "book.xml": f'<workbook xmlns:r="{LINKS}"><sheets>{tabs}</sheets></workbook>',
        "styles.xml": f"<styleSheet><cellXfs><xf/>{styles}</cellXfs></styleSheet>",
        "strings.xml": f"<sst>{strings}</sst>",
    }
    for name, own in sheets.items():
        parts[name] = f"<worksheet><sheetData>{own}</sheetData>{after}</worksheet>"
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return {"job.yaml": foundation("c.xlsx"), "c.xlsx": data.getvalue()}


def record(tag: str, **parts: object) -> str:
    return f"<{tag}>{''.join(f'<{tag}_{x}>{y}</{tag}_{x}>' for x, y in parts.items())}</{tag}>"


def log(layers: int, tests: int, more: str = "") -> Inputs:
    records = [
        record("岩石土区分", 下端深度=f"{30 * (n + 1) / layers:.5f}", 岩石土名="砂")
        for n in range(layers)
    ]
    records += (
        record("標準貫入試験", 開始深度=f"{29 * n / tests:.5f}", 合計打撃回数=30)
        for n in range(tests)
    )
    text = f'<ボーリング情報 DTD_version="3.00">{"".join(records)}{more}</ボーリング情報>'
    return {"job.yaml": foundation(ground="boring: b.xml"), "b.xml": text}


def svg(inner: str) -> str:
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">{inner}</svg>'


def logo(inner: str) -> Inputs:
    return {"job.yaml": f"{START}look: {{logo: a.svg}}\n{SECTION}{LOAD}", "a.svg": svg(inner)}


def embedded(levels: int) -> str:
    inner = base64.b64encode(svg(embedded(levels - 1) if levels else "").encode()).decode()
    return f'<image href="data:image/svg+xml;base64,{inner}"/>'


def doubled(levels: int) -> str:
    uses = (f'<g id="g{n + 1}">' + f'<use href="#g{n}"/>' * 9 + "</g>" for n in range(levels))
    return f'<rect id="g0"/>{"".join(uses)}'


COLUMN = cells("C@", "P") + "<c><v>1</v></c><c><v>@</v></c><c><v>99</v></c>"
WIDE = [f"h{number}" for number in range(195)]
IGNORED = f"ignore: [{', '.join(WIDE)}]"
CASES: dict[str, Callable[[], Inputs]] = {
    "xlsx, empty cells in column XFD": lambda: workbook(
        each(
            '<row r="@"><c r="XFD@" t="inlineStr"><is><t></t></is></c>'
            '<c r="XFC@" t="str"><f>""</f><v></v></c></row>',
            90_000,
            3,
        )
    ),
    "xlsx, styled cells in column XFD": lambda: workbook(
        each('<row r="@"><c s="0" r="XFD@"/></row>', 1_048_574, 3)
    ),
    "xlsx, 20,000 merged rows": lambda: workbook(
        each(f"<row>{COLUMN}</row>", 19_999), each('<mergeCell ref="E@:XFD@"/>', 19_999, 3)
    ),
    "xlsx, 100,000 merges of the whole worksheet": lambda: workbook(
        each(f"<row>{COLUMN}</row>", 19_999), '<mergeCell ref="F1:XFD1048576"/>' * 100_000
    ),
    "xlsx, 1,000,000 styles": lambda: workbook(
        styles=each('<xf numFmtId="3" borderId="@"/>', 10**6)
    ),
    "xlsx, 1,000,000 shared strings": lambda: workbook(strings=each("<si><t>a@</t></si>", 10**6)),
    "xlsx, 20,000 worksheets": lambda: workbook(others=[f"<row>{cells('a', 'b')}</row>"] * 20_000),
    "xlsx, 300 worksheets of words": lambda: workbook(
        others=(
            each(f"<row>{cells(*(f'語{n}の@{x}' for x in WIDE[:30]))}</row>", 50)
            for n in range(300)
        )
    ),
    "xlsx, 990,000 numbers": lambda: workbook(
        others=[each(f"<row>{'<c><v>@.5</v></c>' * 50}</row>", 19_800)]
    ),
    "xlsx, 99,000 formulas": lambda: workbook(
        others=[
            '<row><c><f t="shared" si="0">ROUND(Z1*2+SUM(Z1:Z3),1)</f><v>0</v></c></row>'
            + ("<row>" + '<c><f t="shared" si="0"/><v>0</v></c>' * 5 + "</row>") * 19_800
        ]
    ),
    "xlsx, 100 MB of numbers": lambda: workbook(
        others=[f"<row>{'<c><v>1</v></c>' * 200}</row>" * 19_000]
    ),
    "xlsx, a row of 2,900,000 cells": lambda: workbook(
        "<row>" + '<c s="0"/>' * 2_900_000 + "</row>"
    ),
    "xlsx, a long text in every cell": lambda: workbook(
        ("<row>" + '<c t="s"><v>0</v></c>' * 40 + "</row>") * 20_000,
        strings=f"<si><t>{'語' * 32_000}</t></si>",
    ),
    "xlsx, nested 1,000,000 deep": lambda: workbook(after="<a>" * 10**6 + "</a>" * 10**6),
    "YAML, 240,000 unknown keys": lambda: {
        "job.yaml": START
        + SECTION
        + LOAD
        + each("  unknown_@: 1\n", 220_000)
        + each("k@: 1\n", 20_000)
    },
    "JSON, 490,000 unknown keys": lambda: {
        "job.json": json.dumps(
            dict.fromkeys(map("{:x}".format, range(490_000)), 1), separators=(",", ":")
        )
    },
    "YAML, 490,000 empty loads": lambda: {
        "job.yaml": f"{START}{SECTION}  loads: [{'{},' * 490_000}]"
    },
    "YAML, 490,000 lists for words": lambda: {
        "job.yaml": foundation(f"{{file: c.csv, ignore: [{'[],' * 490_000}]}}")
    },
    "YAML, one key 490,000 times": lambda: {"job.yaml": START + "a: 1\n" * 490_000},
    "YAML, a long text under 400,000 aliases": lambda: {
        "job.yaml": f"{START}a: &a {'語' * 2000}\nsheets: [{'*a,' * 400_000}]"
    },
    "YAML, 490,000 items under long keys": lambda: {
        "job.yaml": f"{START}a: {('{' + 'k' * 999 + ': ') * 30}[{'1,' * 490_000}]{'}' * 30}"
    },
    "YAML, 90,000 overrides of the ground": lambda: {
        "job.yaml": foundation(
            ground="layers: [{bottom: 30, soil: sand, N: 9}], "
            f"overrides: [{'{layer: 1, E0: 900},' * 90_000}]"
        )
    },
    "YAML, 50,000 overrides of no column": lambda: table(
        (f"C{n},P,1,{n + 1},99" for n in range(20_000)),
        fields=f"overrides: {{{each('D@: {count: 1},', 50_000)}}}",
    ),
    "CSV, one id 20,000 times": lambda: table(["C,P,1,900,99"] * 20_000),
    "CSV, 20,000 rows of 200 numbers": lambda: table(
        (f"C{n},P,1,{n + 1},99{f',{n % 999}' * 195}" for n in range(20_000)), WIDE, IGNORED
    ),
    "CSV, 20,000 rows of 200 words": lambda: table(
        (f"C{n},P,1,{n + 1},99{f',x{n % 999}' * 195}" for n in range(20_000)), WIDE, IGNORED
    ),
    "CSV, 4,000,000 cells with no head": lambda: table(
        f"C{n},P,1,{n + 1},99{f',{n % 999}' * 195}" for n in range(20_000)
    ),
    "CSV, 20 MB of commas": lambda: table(["C,P,1,900,99", *["," * 19] * 990_000]),
    "CSV, 20 MB of footnotes": lambda: table(
        ["C,P,1,900,99", *(f"※{n} {'注記の文。' * 65}" for n in range(20_000))]
    ),
    "log, 1,000 layers and tests": lambda: log(1000, 1000),
    "log, 80,000 tests": lambda: log(10, 80_000),
    "log, 200,000 bad water levels": lambda: log(
        10, 10, record("孔内水位", 孔内水位="x") * 200_000
    ),
    "SVG, nested 600 deep": lambda: logo("<g>" * 600 + "</g>" * 600),
    "SVG, 4,000,000 elements": lambda: logo("<g/>" * 4_000_000),
    "SVG, 99,000 elements": lambda: logo(each('<path d="M0 0L@ 9"/>', 99_000)),
    "SVG, nine uses of nine uses, nine times": lambda: logo(doubled(9)),
    "SVG, embedded 30 times over": lambda: logo(embedded(30)),
    "template, nested 900,000 deep": lambda: {
        "job.yaml": f"{START}look: {{templates: o}}\n{SECTION}{LOAD}",
        "o/cover.html": "<div>" * 900_000,
    },
}


def write(case: str, folder: Path) -> None:
    for name, data in CASES[case]().items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(data if isinstance(data, bytes) else data.encode())


def measure(case: str, folder: Path) -> None:
    start = time.process_time()
    try:
        reportgen.load(next(folder.glob("job.*")), language="en")
        outcome = "read"
    except reportgen.InputError as error:
        outcome = f"{len(error.problems)} × {error.problems[0].message[:44]}"
    seconds = time.process_time() - start
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000
    met = verdict(seconds < MOST_SECONDS and megabytes < MOST_MEGABYTES)
    print(f"{case:44}{seconds:6.1f} s{megabytes:6.0f} MB  {met:7}{outcome}", flush=True)


def main() -> None:
    print(f"CPU time and peak memory. The goal is under {MOST_SECONDS} s and {MOST_MEGABYTES} MB.")
    for case in CASES:
        if not sys.argv[1:] or any(word in case for word in sys.argv[1:]):
            with tempfile.TemporaryDirectory() as folder:
                # Each in a process of its own, so that the peak is the reading's alone.
                for work in (write, measure):
                    process = multiprocessing.get_context("fork").Process(
                        target=work, args=(case, Path(folder))
                    )
                    process.start()
                    process.join()
                if process.exitcode:
                    print(f"{case:44} ended with {process.exitcode}  {verdict(False)}")


if __name__ == "__main__":
    main()
