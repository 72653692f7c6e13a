"""What a cell says in any table: "as above", "total", or a whole row run together."""

import re
from itertools import pairwise

from inputs.reading import scalars
from inputs.reading.grid import Cell

_DITTO = re.compile(r"(?i)[〃々仝↑”“]|′′|\'\'|同上|同|ditto|do\.")
_FIGURE = re.compile(r"[-+±▲△]?\d[\d,.]*(?:kN|tf|本)?")
_TOTAL = re.compile(
    r"(?i)[合小総累中集]\s*計|(?<![設時])計(?![ぁ-ヶ一-龠])|総和|合算|[Σ∑]|total|^sum\b"
)
_STATISTIC = re.compile(r"(?i)(平均|最[大小])値?|max(imum)?|min(imum)?|average|mean|avg")


def is_ditto(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(cell == '"' or _DITTO.fullmatch(scalars.plain(cell)))


def holds_a_row(text: str, least: int) -> bool:
    """Whether one cell holds a mark and its numbers: `least` values or more, however separated."""
    plain = scalars.plain(text)
    for separator in (r"[\s;|、]+", r"\s*[,;|、\t]\s*"):
        figures = [bool(_FIGURE.fullmatch(x.strip("\"',"))) for x in re.split(separator, plain)]
        if len(figures) >= least and any(map(all, pairwise(figures))):
            return True
    return False


def names_a_sum(label: str) -> bool:
    return bool(_TOTAL.search(label))


def names_a_statistic(label: str) -> bool:
    return bool(_STATISTIC.fullmatch(re.sub(r"[\s.]", "", label)))


def names_a_total(label: str) -> bool:
    """Whether a row's label calls it a sum, a mean or an extreme of the others."""
    return names_a_sum(label) or names_a_statistic(label)
