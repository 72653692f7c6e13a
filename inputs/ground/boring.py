"""Boring logs in the XML of 地質・土質成果電子納品要領, DTD 1.10 to 5.00."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from inputs import limits
from inputs.ground.soil_names import Soil, classify, common_class, name_of_code
from inputs.problems import BadInput, Invalid, Origin, Problem, stop_if_many
from inputs.reading import effort, scalars
from inputs.reading.decoding import decode
from inputs.reading.elements import Element, read_elements
from inputs.text import Text

__all__ = [
    "STANDARD_PENETRATION",
    "BoringLog",
    "PenetrationTest",
    "Soil",
    "Stratum",
    "classify",
    "read_boring",
]

# By major version: the layer element, its depth, its names, millimetres in a unit of penetration.
_FIELD_NAME = "工学的地質区分名現場土質名"
_LAYOUTS = {
    "1": ("地質区分", "深度", ("地質名称1", "地質名称2"), 10),
    "2": ("土質岩種区分", "下端深度", ("土質岩種区分1", "土質岩種区分2"), 10),
    "3": ("岩石土区分", "下端深度", ("岩石土名",), 10),
    "4": (_FIELD_NAME, "下端深度", (_FIELD_NAME,), 1),
    "5": (_FIELD_NAME, "下端深度", (_FIELD_NAME,), 1),
}
_NO_WATER = re.compile(r"-?9{2,}(\.9+)?|-9\.99+")  # what stands in for a level, as -99.99
_NO_WATER_WORDS = re.compile(
    r"(?i)無水|[な無]し|^無$|不明|不能|不可|未(測定|計測|確認)|欠測|せず|[さら]れず|できず|^(dry|none|n/?a|-*)$"
)
_DRY_HOLE = re.compile(r"水位は?([な無]し|不明|未|(確認|測定|認め)(せず|[さら]れず|できず|不))")
_UNSOUND_WATER = re.compile(
    r"(?<![非無])(泥水|被圧)(?!.{0,3}([な無][しい]|前|せず|していない|不使用|未使用|洗浄|置換))"
)
_SAME_WATER = 1  # m between a confined head and the free level
# Inferred from the specimen logs, in which DTD 4.00 gives words in place of these codes.
_WATER_KINDS = {"13": "清水位、被圧", "91": "水位無し"}
_IMPENETRABLE = re.compile(
    r"(貫入|打撃|打込み?)(不能|不可|困難|せず|しない|できず)|^不能$|反発|跳ね?返|バウンド"
)
_SANK = re.compile("自沈|自重")
_AGES = {"11100": "完新世", "11200": "更新世"}  # DTD 2.10 may give the code alone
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
class WaterReading:
    depth: float
    kind: str  # as the log words it

    @property
    def is_sound(self) -> bool:
        """The level of drilling mud, or the head of confined water, is not the water table."""
        return not _UNSOUND_WATER.search(self.kind)

    @property
    def is_confined(self) -> bool:
        return any(found[1] == "被圧" for found in _UNSOUND_WATER.finditer(self.kind))


@dataclass(frozen=True)
class ShearWave:
    top: float
    bottom: float
    Vs: float  # m/s


@dataclass(frozen=True)
class GeologicalAge:
    top: float
    bottom: float
    name: str


@dataclass(frozen=True)
class BoreholeModulus:
    depth: float
    E: float  # kN/m2


@dataclass(frozen=True)
class BoringLog:
    file: str
    name: str
    version: str
    strata: tuple[Stratum, ...]
    tests: tuple[PenetrationTest, ...]
    water_readings: tuple[WaterReading, ...]  # in the file's order
    inclination: float
    shear_waves: tuple[ShearWave, ...] = ()
    ages: tuple[GeologicalAge, ...] = ()
    moduli: tuple[BoreholeModulus, ...] = ()

    @property
    def _bottom(self) -> float:
        return max((x.bottom for x in self.strata), default=0)

    @property
    def _water(self) -> WaterReading | None:
        def rank(x: WaterReading) -> tuple[bool, bool, float]:
            return x.depth > self._bottom, not x.is_sound, x.depth

        return min(self.water_readings, key=rank, default=None)

    @property
    def water_level(self) -> float | None:
        """The shallowest sound reading within the hole; with none, the shallowest of the others."""
        return self._water.depth if self._water else None

    @property
    def water_doubt(self) -> Text | None:
        """For whatever rests on `water_level`."""
        if (water := self._water) is None:
            return None
        name, level = self.name or self.file.rpartition("/")[2], water.depth
        if level > self._bottom:
            return Text("doubt.water_below_log", name=name, level=level, bottom=self._bottom)
        if not water.is_sound:
            return Text("doubt.water_unsound", name=name, level=level, kind=water.kind)
        heads = (x.depth for x in self.water_readings if x.is_confined)
        if apart := [head for head in heads if abs(head - level) > _SAME_WATER + 1e-9]:
            return Text("doubt.water_confined", name=name, level=level, head=min(apart))
        return None


def _optional(element: Element, part: str) -> float | None:
    """For what no calculation rests on: a log is not refused over it."""
    try:
        return float(scalars.number(element.part(part)))
    except Invalid:
        return None


def _names(layer: Element, name_parts: tuple[str, ...]) -> list[str]:
    """Before DTD 3.00 an alternating layer has two names. A blank name is read from its code."""
    names = []
    for number, part in enumerate(name_parts, 1):
        code = layer.part(f"分類コード{number}") or layer.part(f"地質コード{number}")
        if number == 1:
            code = code or layer.part("分類コード")
        names.append(layer.part(part) or name_of_code(code))
    if not any(names):
        coded = (e for e in layer.descendants() if e.tag.endswith(("_岩相", "_岩石")))
        names = [name_of_code(e.text) for e in coded]
    return [name for name in names if name]


def _total(test: Element, quantity: str) -> str:
    """The test's total as typed, or else the sum of its steps."""
    typed = scalars.plain(test.part(f"合計{quantity}")).strip("-")
    steps = [tag.partition("_")[2] for tag in test.children if re.search(rf"\d{quantity}$", tag)]
    values = [value for step in steps if (value := _optional(test, step)) is not None]
    return typed or (f"{sum(values):g}" if values else "")


def _water_kind(reading: Element) -> str:
    coded = _WATER_KINDS.get(scalars.plain(reading.part("水位種別コード")), "")
    words = (scalars.plain(reading.part(part)) for part in ("水位種別", "水位種別備考"))
    return "、".join(dict.fromkeys(filter(None, (coded, *words))))


class _Reader:
    def __init__(self, file: str, elements: list[Element]) -> None:
        self.file = file
        self.elements = elements
        self.problems: list[Problem] = []

    def all(self, tag: str) -> list[Element]:
        return [element for element in self.elements if element.tag == tag]

    def first_text(self, *tags: str) -> str:
        return next((e.text.strip() for tag in tags for e in self.all(tag)), "")

    def origin(self, element: Element, part: str) -> Origin:
        tag = f"{element.tag}_{part}"
        return Origin(self.file, element.children.get(tag, element).line, tag)

    def number(
        self, element: Element, part: str, low: float, high: float, typed: str = ""
    ) -> float | None:
        """None, with a problem noted, when it is no number between low and high."""
        typed = typed or element.part(part)
        try:
            if not typed:
                raise Invalid(Text("error.empty"))
            value = float(scalars.number(typed))
            if not low <= value <= high:
                raise Invalid(Text("error.range", value=typed, low=low, high=high, unit=""))
        except Invalid as fault:
            self.problems.append(Problem(self.origin(element, part), fault.text))
            stop_if_many(self.problems)
            return None
        return value

    def strata(self, tag: str, depth_part: str, name_parts: tuple[str, ...]) -> list[Stratum]:
        strata: list[Stratum] = []
        for element in self.all(tag):
            if not any(map(element.part, (depth_part, *name_parts))):
                continue
            bottom = self.number(element, depth_part, 0, 3000)
            if bottom is None:
                continue
            origin = self.origin(element, depth_part)
            above = strata[-1].bottom if strata else 0.0
            if bottom <= above:
                self.problems.append(Problem(origin, Text("error.layer_order", above=above)))
            names = _names(element, name_parts)
            classes = set(map(classify, names))
            soil = "fill" if "fill" in classes else common_class(classes)
            strata.append(Stratum(bottom, "・".join(names), soil, origin))
        return strata

    def test(self, element: Element, millimetres: int) -> PenetrationTest | None:
        typed = [_total(element, quantity) for quantity in ("打撃回数", "貫入量")]
        words = [*typed, scalars.plain(element.part("備考"))]
        stuck, sank = (any(map(kind.search, words)) for kind in (_IMPENETRABLE, _SANK))
        if not (any(typed) or stuck or sank):
            return None
        count, length = ("" if _IMPENETRABLE.search(x) or _SANK.search(x) else x for x in typed)
        count = re.sub(r"^[>≧≥]|(回?以上|回|[+<])$", "", count)
        depth = self.number(element, "開始深度", 0, 3000)
        blows = self.number(element, "合計打撃回数", 0, 10_000, count or "0")
        advance = self.number(element, "合計貫入量", 0, 10_000, length or "0")
        if depth is None or blows is None or advance is None:
            return None
        advance *= millimetres
        if blows and not length and not stuck:
            advance = STANDARD_PENETRATION  # a blank is not a record of no advance
        # Where both numbers are given they hold, whatever the remark says.
        in_words = stuck and not sank and (not advance or bool(_IMPENETRABLE.search(typed[0])))
        impenetrable = in_words or (blows > 0 and not advance)
        origin = self.origin(element, "合計打撃回数")
        return PenetrationTest(depth, round(blows), advance, origin, impenetrable)

    def tests(self, millimetres: int) -> list[PenetrationTest]:
        tests = [test for e in self.all("標準貫入試験") if (test := self.test(e, millimetres))]
        # A test short of refusal goes about 300 mm. If most do not, the unit is not the DTD's.
        ordinary = [test for test in tests if 0 < test.blows < 50 and test.penetration_mm]
        odd = [test for test in ordinary if not 100 <= test.penetration_mm <= 1500]
        if 2 * len(odd) > len(ordinary):
            text = Text(
                "error.penetration_unit", blows=odd[0].blows, penetration=odd[0].penetration_mm
            )
            self.problems.append(Problem(odd[0].origin, text))
        return sorted(tests, key=lambda test: test.depth)

    def water_readings(self) -> Iterator[WaterReading]:
        for element in self.all("孔内水位"):
            typed = scalars.plain(element.part("孔内水位"))
            if _NO_WATER_WORDS.search(typed):
                continue
            number = "0" if typed == "自噴" else re.sub(r"^GL\s*-|\s*m$", "", typed)
            depth, kind = self.number(element, "孔内水位", -1e4, 1e4, number), _water_kind(element)
            if depth is None or _NO_WATER.fullmatch(f"{depth:g}"):
                continue
            if depth or not _DRY_HOLE.search(kind):  # a dry hole may be entered as 0.00
                yield WaterReading(depth, kind)

    def spans(self, tag: str) -> Iterator[tuple[float, float, Element]]:
        for element in self.all(tag):
            top, bottom = _optional(element, "上端深度"), _optional(element, "下端深度")
            if top is not None and bottom is not None and top < bottom:
                yield top, bottom, element

    def shear_waves(self) -> Iterator[ShearWave]:
        for top, bottom, element in self.spans("S波試験"):
            if (speed := _optional(element, "速度") or 0) > 0:
                yield ShearWave(top, bottom, speed)

    def ages(self) -> Iterator[GeologicalAge]:
        for top, bottom, element in self.spans("地質時代"):
            code = element.part("コード")
            if (
                name := element.part("地質時代名")
                or element.part("時代名")
                or _AGES.get(code, code)
            ):
                yield GeologicalAge(top, bottom, name)

    def moduli(self) -> Iterator[BoreholeModulus]:
        for element in self.all("孔内水平載荷試験") + self.all("孔内載荷試験"):
            depth, modulus = _optional(element, "試験深度"), _optional(element, "変形係数") or 0
            if depth is not None and modulus > 0:
                yield BoreholeModulus(depth, modulus)

    def inclination(self) -> float:
        try:
            return float(scalars.number(self.first_text("掘進角度", "角度")))
        except Invalid:
            return 0.0


def read_boring(data: bytes, file: str) -> BoringLog:
    elements = read_elements(decode(data, file), file)
    root = elements[0]
    version = scalars.plain(root.attributes.get("DTD_version", ""))
    if root.tag != "ボーリング情報" or version.split(".")[0] not in _LAYOUTS:
        raise BadInput.at(Origin(file, root.line), Text("error.dtd", version=version or "?"))
    tag, depth_part, name_parts, millimetres = _LAYOUTS[version.split(".")[0]]
    reader = _Reader(file, elements)
    for each in (tag, "標準貫入試験"):
        if effort.exceeds(len(records := reader.all(each)), limits.LOG_RECORDS):
            fault = Text("error.long_log", tag=each, limit=limits.LOG_RECORDS)
            raise BadInput.at(Origin(file, records[limits.LOG_RECORDS].line), fault)
    log = BoringLog(
        file,
        reader.first_text("ボーリング名"),
        version,
        tuple(reader.strata(tag, depth_part, name_parts)),
        tuple(reader.tests(millimetres)),
        tuple(reader.water_readings()),
        reader.inclination(),
        tuple(reader.shear_waves()),
        tuple(reader.ages()),
        tuple(reader.moduli()),
    )
    if not log.strata and not reader.problems:
        raise BadInput.at(Origin(file, root.line), Text("error.no_layers", tag=tag))
    if reader.problems:
        raise BadInput(reader.problems)
    return log
