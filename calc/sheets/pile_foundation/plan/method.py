"""The check that governs each column, over its piles, their heads and its cap."""

from collections.abc import Iterable, Sequence

from calc.tracing.items import Check
from inputs.sheets.pile_foundation.sheet import PileFoundation

_AT_EACH_COLUMN = ("sigma_c", "sigma_t")  # of a head, which `<column>.head_joint` stands for


def _worst(checks: Iterable[Check]) -> list[Check]:
    return sorted(checks, key=lambda check: check.severity)[-1:]


def greatest_ratios(
    sheet: PileFoundation, checks: Sequence[Check], of_heads_and_caps: Sequence[Check]
) -> dict[str, Check]:
    """What is checked once for a type of head or cap counts at every column of that type."""
    own: dict[str, list[Check]] = {}
    for check in checks:
        own.setdefault(check.key.rpartition(".")[0], []).append(check)
    shared = [x for x in of_heads_and_caps if x.key.rpartition(".")[2] not in _AT_EACH_COLUMN]
    types = (*(pile.id for pile in sheet.piles), *sheet.caps)
    of_type = {name: _worst(x for x in shared if x.key.startswith(f"{name}.")) for name in types}
    return {
        x.id: _worst([*own[x.id], *of_type[x.pile], *of_type.get(x.cap or "", ())])[0]
        for x in (sheet.columns.columns if sheet.columns else ())
    }
