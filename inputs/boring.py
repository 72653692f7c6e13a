"""Boring logs in the XML of 地質・土質成果電子納品要領, DTD 2.10 to 5.00."""

import re
from dataclasses import dataclass, field
from typing import Literal
from xml.parsers import expat

from inputs import limits, scalars
from inputs.decoding import decode
from inputs.problems import BadInput, Invalid, Origin, Problem
from inputs.text import Text

Soil = Literal["sand", "gravel", "clay", "organic", "fill", "rock", "alternating", "unknown"]

# By major version: the layer element, its name child, millimetres in a unit of penetration.
_FIELD_NAME = "工学的地質区分名現場土質名"
_LAYOUTS = {
    "2": ("土質岩種区分", "土質岩種区分1", 10),
    "3": ("岩石土区分", "岩石土名", 10),
    "4": (_FIELD_NAME, _FIELD_NAME, 1),
    "5": (_FIELD_NAME, _FIELD_NAME, 1),
}
_LAST_WORDS: tuple[tuple[Soil, str], ...] = (
    ("rock", r"岩|岩盤|土丹"),
    ("gravel", r"礫|れき|レキ|礫質土|砂利|玉石"),
    ("sand", r"砂|砂質土"),
    ("clay", r"シルト|粘土|粘性土|ローム"),
)
_NO_WATER = (-99.99, 99.99, -999.99, 999.99, 9999.99, -9999.99)
STANDARD_PENETRATION = 300  # mm


@dataclass(frozen=True)
class Stratum:
    bottom: float
    name: str
    soil: Soil
    origin: Origin


@dataclass(frozen=True)
class PenetrationTest:
    depth: float
    blows: int
    penetration_mm: float
    origin: Origin
    impenetrable: bool = False  # no advance, or 貫入不能 in words: then the blows may be 0

    @property
    def N(self) -> float:
        """Blows for 300 mm. A test that did not advance at all counts as its blows."""
        return self.blows * STANDARD_PENETRATION / (self.penetration_mm or STANDARD_PENETRATION)


@dataclass(frozen=True)
class BoringLog:
    file: str
    name: str
    version: str
    strata: tuple[Stratum, ...]
    tests: tuple[PenetrationTest, ...]
    water_level: float | None
    inclination: float


@dataclass
class _Element:
    tag: str
    line: int
    attributes: dict[str, str]
    text: str = ""
    children: dict[str, "_Element"] = field(default_factory=dict)

    def part(self, name: str) -> str:
        child = self.children.get(f"{self.tag}_{name}")
        return child.text.strip() if child else ""


def classify(name: str) -> Soil:
    """The class that a soil name's last word gives it: 砂質シルト is cohesive."""
    plain = scalars.plain(name)
    if re.search(r"埋土|盛土|表土|埋め?戻|埋立|客土", plain):
        return "fill"
    core = re.sub(r"\(.*?\)|層$|\s", "", plain)
    core = re.sub(r"([微細中粗])[・~〜]", r"\1", core)  # 細～中砂 is one sand
    if "互層" in plain or re.search(r"[・~〜/]", re.split(r"混じり|混り|まじり", core)[-1]):
        return "alternating"
    return next((soil for soil, words in _LAST_WORDS if re.search(f"({words})$", core)), "unknown")


def _elements(text: str, file: str) -> list[_Element]:
    """Every element in document order. expat itself never fetches a DTD."""
    parser = expat.ParserCreate("utf-8")
    elements: list[_Element] = []
    open_elements: list[_Element] = []

    def stop(why: Text) -> None:
        raise BadInput.at(Origin(file, parser.CurrentLineNumber), why)

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = _Element(tag, parser.CurrentLineNumber, attributes)
        if open_elements:
            open_elements[-1].children.setdefault(tag, element)
        open_elements.append(element)
        elements.append(element)
        if len(open_elements) > limits.NESTING:
            stop(Text("error.deep", limit=limits.NESTING))
        if len(elements) > limits.NODES:
            stop(Text("error.many_nodes", limit=limits.NODES))

    def characters(data: str) -> None:
        if len(open_elements[-1].text) < limits.TEXT_LENGTH:
            open_elements[-1].text += data

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: open_elements.pop()
    parser.CharacterDataHandler = characters
    parser.EntityDeclHandler = lambda *_: stop(Text("error.entity"))
    parser.SkippedEntityHandler = lambda *_: stop(Text("error.entity"))
    body = re.sub(r"^(\s*)<\?xml.*?\?>", r"\1", text, count=1)
    try:
        parser.Parse(body.encode(), True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        raise BadInput.at(Origin(file, error.lineno), Text("error.xml", cause=cause)) from None
    return elements


class _Reader:
    def __init__(self, file: str, elements: list[_Element]) -> None:
        self.file = file
        self.elements = elements
        self.problems: list[Problem] = []

    def all(self, tag: str) -> list[_Element]:
        return [element for element in self.elements if element.tag == tag]

    def first_text(self, *tags: str) -> str:
        return next((e.text.strip() for tag in tags for e in self.all(tag)), "")

    def origin(self, element: _Element, part: str) -> Origin:
        tag = f"{element.tag}_{part}"
        return Origin(self.file, element.children.get(tag, element).line, tag)

    def number(self, element: _Element, part: str, low: float, high: float) -> float | None:
        """None, with a problem noted, when it is no number between low and high."""
        typed = element.part(part)
        try:
            if not typed:
                raise Invalid(Text("error.empty"))
            value = float(scalars.number(typed))
            if not low <= value <= high:
                raise Invalid(Text("error.range", value=typed, low=low, high=high, unit=""))
        except Invalid as fault:
            self.problems.append(Problem(self.origin(element, part), fault.text))
            return None
        return value

    def strata(self, tag: str, name_part: str) -> list[Stratum]:
        strata: list[Stratum] = []
        for element in self.all(tag):
            name = element.part(name_part)
            if not name and not element.part("下端深度"):
                continue
            bottom = self.number(element, "下端深度", 0, 3000)
            if bottom is None:
                continue
            # DTD 2.10 writes alternating layers as two names.
            if second := element.part("土質岩種区分2"):
                name = f"{name}・{second}"
            origin = self.origin(element, "下端深度")
            above = strata[-1].bottom if strata else 0.0
            if bottom <= above:
                self.problems.append(Problem(origin, Text("error.layer_order", above=above)))
            strata.append(Stratum(bottom, name, classify(name), origin))
        return strata

    def tests(self, millimetres: int) -> list[PenetrationTest]:
        tests = []
        for element in self.all("標準貫入試験"):
            typed = {part: element.part(part) for part in ("合計打撃回数", "合計貫入量")}
            if not any(typed.values()):
                continue
            depth = self.number(element, "開始深度", 0, 3000)
            # No blows: the rod sank by itself. No penetration: it would not go in.
            blows, advance = (self.number(element, p, 0, 10_000) if typed[p] else 0 for p in typed)
            if depth is not None and blows is not None and advance is not None:
                origin = self.origin(element, "合計打撃回数")
                stuck = blows > 0 and advance == 0
                tests.append(
                    PenetrationTest(depth, round(blows), advance * millimetres, origin, stuck)
                )
        # A test short of refusal goes about 300 mm. If most do not, the unit is not the DTD's.
        ordinary = [test for test in tests if 0 < test.blows < 50 and test.penetration_mm]
        odd = [test for test in ordinary if not 100 <= test.penetration_mm <= 1500]
        if 2 * len(odd) > len(ordinary):
            text = Text(
                "error.penetration_unit", blows=odd[0].blows, penetration=odd[0].penetration_mm
            )
            self.problems.append(Problem(odd[0].origin, text))
        return sorted(tests, key=lambda test: test.depth)

    def water_level(self) -> float | None:
        """The last level measured."""
        measured = [e for e in self.all("孔内水位") if e.part("孔内水位").strip("-－―")]
        levels = [self.number(element, "孔内水位", -1e4, 1e4) for element in measured]
        real = [level for level in levels if level is not None and level not in _NO_WATER]
        return real[-1] if real else None

    def inclination(self) -> float:
        try:
            return float(scalars.number(self.first_text("掘進角度", "角度")))
        except Invalid:
            return 0.0


def read_boring(data: bytes, file: str) -> BoringLog:
    elements = _elements(decode(data, file), file)
    root = elements[0]
    version = scalars.plain(root.attributes.get("DTD_version", ""))
    if root.tag != "ボーリング情報" or version.split(".")[0] not in _LAYOUTS:
        raise BadInput.at(Origin(file, root.line), Text("error.dtd", version=version or "?"))
    tag, name_part, millimetres = _LAYOUTS[version.split(".")[0]]
    reader = _Reader(file, elements)
    log = BoringLog(
        file,
        reader.first_text("ボーリング名"),
        version,
        tuple(reader.strata(tag, name_part)),
        tuple(reader.tests(millimetres)),
        reader.water_level(),
        reader.inclination(),
    )
    if not log.strata and not reader.problems:
        raise BadInput.at(Origin(file, root.line), Text("error.no_layers", tag=tag))
    if reader.problems:
        raise BadInput(reader.problems)
    return log
