"""The heads of a laboratory's table: a name, often with a symbol, a grain size and a unit."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from string import ascii_lowercase

from inputs.reading import scalars

_DEPTH = (
    "(?:試料|供試体)?(?:採取|試験|採土|サンプリング)?(?:位置)?(?:深度|深さ)(?:範囲|区間)?"
    "|(?:sampl(?:e|ing))?depth"
)
_SAMPLE = "試料(?:番号|名|no)?|sample(?:no|id|name)?"
_SHARE = "(?:の?含有[率量]|率)?"
_SILT_AND_CLAY = f"(?:シルト分?(?:及び|および)?粘土分?|粘土分?シルト分?){_SHARE}"
# Names are compared without case, spaces or punctuation.
_NAMES = {
    "depth": _DEPTH,
    "sample": _SAMPLE,
    "named_depth": f"(?:{_SAMPLE})(?:及び|および|と|and)?(?:{_DEPTH})",
    "top": f"(?:{_DEPTH}|採取)?(?:上端|上限|開始|top)(?:{_DEPTH})?"
    f"|(?:{_DEPTH})(?:上|自|から|from)|from",
    "bottom": f"(?:{_DEPTH}|採取)?(?:下端|下限|終了|bottom|base)(?:{_DEPTH})?"
    f"|(?:{_DEPTH})(?:下|至|まで|to)",
    "middle": f"(?:中心|中央|中間|平均|代表|mid|mean)(?:{_DEPTH})|(?:{_DEPTH})(?:中心|中央)",
    "fines": f"細粒土?分{_SHARE}|細粒土?含有率|(?:細粒分{_SHARE})?{_SILT_AND_CLAY}"
    "|(?:percent)?fines?(?:content|fraction)?|silt(?:and)?clay",
    "silt": f"シルト分?{_SHARE}|silt(?:content|fraction)?",
    "clay_content": f"粘土分?{_SHARE}|clay(?:content|fraction)?",
    "sand": f"砂分?{_SHARE}|sand(?:content|fraction)?",
    "gravel": f"(?:礫|れき|レキ)分?{_SHARE}|gravel(?:content|fraction)?",
    "density": "(?:土の|平均)?湿潤(?:密度)?(?:平均値?)?|密度湿潤|(?:wet|bulk|total|moist)?density",
    "unit_weight": "(?:土の)?(?:湿潤)?(?:単位体積重量|単位重量|単重)(?:湿潤)?"
    "|(?:wet|bulk|total|moist)?unitweight",
    "plasticity_index": "塑性指数|plasticityindex",
    "liquid_limit": "液性限界|liquidlimit|wl|ll",
    "plastic_limit": "塑性限界|plasticlimit|wp|pl",
    "hole": "(?:ボーリング孔?|調査孔|孔|(?:調査|採取)?地点|bor|br)(?:番号|番|名|no)|ボーリング孔?"
    "|(?:調査|採取)?地点|(?:boring|borehole|hole|bh)(?:no|id|name)?",
}
_SYMBOLS = {
    "fc": "fines",
    "ρt": "density",
    "γt": "unit_weight",
    "ip": "plasticity_index",
    "pi": "plasticity_index",
}
_LONE_SYMBOLS = {"γ": "unit_weight", "ρ": "density"}  # with words they may be anything
_SYMBOL = re.compile(
    r"(?i)(?<![a-z])(?:[ργ] ?_?(?:sat|[a-z'])?|f ?_?c|i ?_?p|pi|[pr]t|[pc]c|z)(?![a-z])"
)
_OTHER_SYMBOL = re.compile("[ργ](?!t$).+")
_OTHER_THING = re.compile(
    "乾燥|粒子|飽和|水中|有効|最[大小]|標高|水位|補正|増分|粗粒|dry|saturated|submerged|effective|elevation"
)
_SIZE = re.compile(r"(?:[\d.]+ ?(?:mm|μm)? ?[-~〜] ?)?[<>]?[\d.]+ ?(?:mm|μm)(?:未満|以[上下])?")
_FINE_SIEVE = re.compile(r"(?<![-~〜\d.])(?:0\.07[45] ?mm|7[45] ?μm)(?! ?[-~〜]|以上)")
_PASSING = re.compile(
    "(?:ふるい|フルイ|篩)?通過(?:質量|重量)?(?:百分)?[率分量]?(?:ふるい)?|(?:percent)?passing"
)
_UNIT = re.compile(
    r"%|(?<![A-Za-z])(?i:[a-z]{1,3} ?/ ?(?:c?m|ft)\^?[23]|cm|mm|ft|pcf)(?![A-Za-z])"
    r"|(?<![A-Za-z])m(?![A-Za-z])|(?<=[(\[])M(?=[)\]])"
)
_STANDARD = re.compile(r"J(?:IS|GS) ?[A-Z]? ?[\d:-]+")
_FOOTNOTE = re.compile(r"(?:[※*注]+ ?\d?|(?<![\d.mM^t])\d)\)|[※*]+\d?|\(\d\)")
_LEVEL = re.compile(r"(?i)(?<![a-z])G\.?L\.?(?![a-ln-z])")
# Words of the items that are read. A head that has them, and is not understood, is not passed over.
_TELLING = {
    "fines": re.compile("細粒|粒分含|シルト分|^fine"),
    "density": re.compile("湿潤|^密度|^単位体積|weight$|^wet"),
}


@dataclass(frozen=True)
class _Parts:
    words: str
    symbol: str
    unit: str


@lru_cache(4096)
def _parts(cell: str) -> _Parts:
    text = _FOOTNOTE.sub(" ", _STANDARD.sub(" ", scalars.plain(cell)))
    text = _SIZE.sub(" ", _LEVEL.sub(" ", text))
    units, text = _UNIT.findall(text), _UNIT.sub(" ", text)
    symbols, text = _SYMBOL.findall(text), _SYMBOL.sub(" ", text)
    symbol = re.sub("[ _]", "", symbols[-1]).lower() if symbols else ""
    unit = re.sub(r"[ ^]", "", units[-1]).lower() if units else ""
    unit = re.sub("^(k?)n/", r"\1N/", unit)
    return _Parts(re.sub(r"[\W_]", "", text).lower(), symbol, unit)


def _item_named(words: str) -> str:
    """Any symbol or translation may follow a Japanese name."""
    for name in (words, words.rstrip(ascii_lowercase)):
        for item, names in _NAMES.items():
            if re.fullmatch(names, name):
                return item
    return ""


@dataclass(frozen=True)
class ItemHead:
    typed: str
    item: str  # one of those above; empty for any other
    unit: str
    has_words: bool
    resembles: str  # the item that an unknown head may be meant for

    @property
    def is_a_level(self) -> bool:
        """Under GL, a depth may be written as a negative height."""
        return bool(_LEVEL.search(scalars.plain(self.typed)))


@lru_cache(4096)
def _head_of(cells: tuple[str, ...]) -> ItemHead:
    typed, parts = " ".join(" ".join(cells).split()), [_parts(cell) for cell in cells]
    words = [part.words for part in parts if part.words]
    symbol = next((part.symbol for part in reversed(parts) if part.symbol), "")
    unit = next((part.unit for part in reversed(parts) if part.unit), "")
    whole = "".join(words)
    if _OTHER_THING.search(whole) or _OTHER_SYMBOL.fullmatch(symbol):
        return ItemHead(typed, "", unit, True, "")
    # The outer cells may name a group of items, so the innermost name counts.
    names = [whole, "".join(words[-2:]), *reversed(words)]
    item = next(filter(None, map(_item_named, names)), "") or _SYMBOLS.get(symbol, "")
    if not whole:
        item = item or _LONE_SYMBOLS.get(symbol, "")
    if not item and _FINE_SIEVE.search(scalars.plain(typed)):
        finer = re.search("未満|以下|<", typed) and not whole
        item = "fines" if finer or _PASSING.search(whole) else ""
    if item in ("density", "unit_weight") and unit:  # laboratories use either word for both
        item = "density" if re.match("[mk]?g", unit) else "unit_weight" if "N" in unit else item
    resembles = next((x for x, telling in _TELLING.items() if any(map(telling.search, words))), "")
    return ItemHead(typed, item, unit, bool(whole or item), "" if item else resembles)


def head_of(cells: Sequence[str]) -> ItemHead:
    """From the cells that head one item, the outermost first."""
    return _head_of(tuple(cell[:200] for cell in cells if cell))
