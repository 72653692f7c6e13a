import copy
import io
import json
import math
from decimal import Decimal
from pathlib import Path

import pypdfium2
import yaml
from PIL import Image

from calc.tracing.items import Declared, Solved, Step
from reportgen import calculate
from reportgen.book.index import Index
from reportgen.pdf import engine
from reportgen.results.project import open_project

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "inputs" / "examples"
KINDS = sorted(path.stem for path in EXAMPLES.glob("*.yaml"))
_NAMES = {**vars(math), "min": min, "max": max, "abs": abs, "__builtins__": {}}


def example(kind):
    return yaml.load((EXAMPLES / f"{kind}.yaml").read_text(encoding="utf-8"), yaml.BaseLoader)


def without_pango(monkeypatch):
    monkeypatch.setattr(engine, "_imported", lambda: __import__("no_pango"))


def project(*sheets, sections=None):
    return {"format": 1, "project": {"title": "t"}, "sections": sections or {}, "sheets": [*sheets]}


def write_project(path, data):
    text = data if isinstance(data, str) else yaml.dump(data, allow_unicode=True, sort_keys=False)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def opened(data, files=None, language="en"):
    """A project from memory, beside `files` and the examples' own."""
    contents = {path.name: path.read_bytes() for path in EXAMPLES.glob("*-*")}
    contents |= {"job.json": json.dumps(data).encode(), **(files or {})}
    return open_project("job.json", contents, language)


def run(data, files=None):
    return calculate(opened(data, files))


def sheet_of(results, index=0):
    return results.to_dict()["sheets"][index]


def values_of(results, index=0):
    return {key: symbol.value for key, symbol in results._traces[index].values.items()}


def checks_of(results):
    return {check["key"]: check for check in sheet_of(results)["checks"]}


def obeys_calculator_rule(substituted, printed):
    unit = 10.0 ** Decimal(printed).as_tuple().exponent
    return abs(eval(substituted, _NAMES) - float(printed)) <= 1.000001 * unit


def assert_traceable(results):
    """Every line obeys the calculator rule, and every operand of a printed step is printed."""
    data = results.to_dict()
    json.dumps(data, allow_nan=False)
    for sheet, trace in zip(data["sheets"], results._traces, strict=True):
        for step in sheet["steps"]:
            assert obeys_calculator_rule(step["substituted"], step["printed"]), step
            assert set(step["uses"]) <= set(sheet["values"])
        for iteration in sheet["iterations"]:
            assert abs(iteration["residual"]) <= iteration["tolerance"]
        index = Index(trace, 1)
        for item in index.items:
            if isinstance(item, Step):
                assert [s.key for s in item.uses if s not in index.homes] == [], item.symbol.key
            if isinstance(item, Solved):
                assert item.table in index.items


def picture(size=(40, 20), colour="red", mode="RGB", kind="PNG", **options):
    data = io.BytesIO()
    Image.new("RGB", size, colour).convert(mode).save(data, kind, **options)
    return data.getvalue()


def page_texts(path):
    return [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(path)]


def boring_xml(layers, tests, version="4.00", water=("2.5",)):
    """Penetration is given in mm, and written in the unit of the DTD version."""
    field_name = "工学的地質区分名現場土質名"
    tag, name = {"2": ("土質岩種区分", "土質岩種区分1"), "3": ("岩石土区分", "岩石土名")}.get(
        version[0], (field_name, field_name)
    )

    def record(tag, **parts):
        return f"<{tag}>{''.join(f'<{tag}_{k}>{v}</{tag}_{k}>' for k, v in parts.items())}</{tag}>"

    per_unit = 10 if version[0] in "23" else 1
    lines = [
        '<?xml version="1.0" encoding="Shift_JIS"?>',
        '<!DOCTYPE ボーリング情報 SYSTEM "BED.DTD">',
        f'<ボーリング情報 DTD_version="{version}"><コア情報>',
        *(record(tag, 下端深度=bottom, **{name: soil}) for bottom, soil in layers),
        *(
            record("標準貫入試験", 開始深度=z, 合計打撃回数=n, 合計貫入量=mm and mm // per_unit)
            for z, n, mm in tests
        ),
        *(record("孔内水位", 孔内水位=level) for level in water),
        "</コア情報></ボーリング情報>",
    ]
    return "\r\n".join(lines).encode("cp932")


def with_field(data, path, value):
    data = node = copy.deepcopy(data)
    *parents, name = path.split(".")
    for parent in parents:
        node = node[parent]
    node[name] = value
    return data


def keys_of(results):
    return {doubt["key"] for doubt in sheet_of(results)["doubts"]}


def declared_doubts():
    return [kind for stage in Declared.__subclasses__() for kind in stage]
