"""The class of a soil, from its name or its code in a boring log."""

import re
from typing import Literal

from inputs.reading import scalars

Soil = Literal["sand", "gravel", "clay", "organic", "fill", "rock", "alternating", "unknown"]

_FILL = (
    r"埋め?土|盛り?土|表土|埋め?戻|埋め?立|客土|耕作?土"
    r"|廃棄物|瓦礫|がれき|ガレキ|ガラ$|砕石|舗装|アスファルト|浚渫土|造成土|残土|覆土"
)
_LAST_WORDS: tuple[tuple[Soil, str], ...] = (
    ("rock", r"岩|岩盤|岩類|土丹|チャート|ホルンフェルス|石炭|大理石"),
    (
        "organic",
        r"(有機質|腐[植食蝕]質?|泥炭質)(土|土壌|シルト|沈泥土?|粘土|粘性土|ローム|火山灰土?)",
    ),
    ("organic", r"腐植物?|[泥草]炭土?|ピート|黒泥土?|(黒|クロ)(ボク|ぼく)土?"),
    ("gravel", r"礫|れき|レキ|礫質土|礫土|砂利|玉石|[栗転]石"),
    ("sand", r"砂|砂質土"),
    ("clay", r"シルト|粘土|粘性土|シルト質土|粘土質土|粘質土|ローム"),
    ("clay", r"[沈軟浮]泥土?|沈泥質土|^泥土?|質泥|泥質土|ヘドロ|へどろ|細粒土|しると|ねんど"),
)
_ENGLISH_WORDS: dict[str, Soil] = {"silt": "clay", "loam": "clay", "peat": "organic"}
_ENGLISH_NAME = re.compile(
    r"(?:(?:sandy|silty|clayey|gravelly|fine|medium|coarse)[ _-]+)*"
    r"(?P<organic>(?:organic|peaty)[ _-]+)?(?P<noun>sand|gravel|clay|silt|loam|peat)"
)
# The first that matches. The codes of DTD 1.10 begin with 00, and those from 3.00 have nine digits.
_CODES = {
    "礫質土": r"01\d{3}|001\d\d|5311\d{5}",
    "砂質土": r"02\d{3}|003\d\d|5312\d{5}",
    "シルト": r"031\d\d|005\d\d|53211\d{4}",
    "粘性土": r"03\d{3}|006\d\d|5321\d{5}",
    "有機質土": r"0[46]\d{3}",
    "岩": r"07[1-3]\d\d|999010004",
    "埋土": r"09[45]\d\d|00001|599200002",
}


def name_of_code(code: str) -> str:
    """The name of the code's group, with the code; only the code where it is not known."""
    digits = scalars.plain(code).zfill(5)
    group = next((name for name, codes in _CODES.items() if re.fullmatch(codes, digits)), "")
    return f"{group}({digits})" if digits.strip("0") else ""


def common_class(classes: set[Soil]) -> Soil:
    return "alternating" if len(classes) > 1 else next(iter(classes), "unknown")


def _by_last_word(name: str) -> Soil:
    return next((soil for soil, words in _LAST_WORDS if re.search(f"({words})$", name)), "unknown")


def classify(name: str) -> Soil:
    """The class that a soil name's last word gives it: 砂質シルト is cohesive."""
    plain = re.sub(r"\s", "", scalars.plain(name))
    plain = re.sub(r"(?<=[ロピャ])[-一─](?=[ムト])", "ー", plain)  # a dash typed for the long vowel
    if re.search(_FILL, re.sub(r"(瓦礫|がれき|ガレキ|砕石|廃棄物)[混ま]じ?り", "", plain)):
        return "fill"
    if "互層" in plain:
        return "alternating"
    core = re.sub(r"\(.*?\)|\[.*?\]", "", plain)
    core = re.sub(r"([微細中粗]粒?|質)[・~〜、,]", r"\1", core)  # 細～中砂 is one sand
    names = re.split(r"[・~〜/、,]|及び|および", re.split(r"[混交]じ?り|まじり", core)[-1])
    return common_class({_by_last_word(re.sub(r"層?\d*$", "", x)) for x in names if x})


def typed_class(typed: object) -> str:
    """A class, from its own word or from a soil's name. Anything else is left for refusal."""
    word = scalars.plain(str(typed)).lower()
    if english := _ENGLISH_NAME.fullmatch(word):
        soil = _ENGLISH_WORDS.get(english["noun"], english["noun"])
        return "organic" if english["organic"] and soil == "clay" else soil
    return word if (soil := classify(word)) == "unknown" else soil
