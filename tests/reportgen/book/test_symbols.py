"""Within a chapter a symbol has one meaning."""

import pytest
from drafts import draft
from helpers import KINDS, example, run

from calc.tracing.expression import indexed
from inputs.problems import Origin
from reportgen.book.index import Index
from reportgen.language.wording import Wording


def collisions(trace):
    """Each notation that a chapter prints under two labels or in two units."""
    meanings = {}
    for symbol in Index(trace, 1, full=True).homes:
        meaning = Wording("ja").plain(symbol.label), symbol.unit
        meanings.setdefault(str(symbol.notation), {}).setdefault(meaning, symbol.key)
    return {name: found for name, found in meanings.items() if name and len(found) > 1}


@pytest.mark.parametrize("kind", KINDS)
def test_a_symbol_has_one_meaning_in_each_chapter(kind):
    for trace in run(example(kind))._traces:
        assert collisions(trace) == {}


def test_two_labels_or_two_units_collide_and_members_of_a_family_do_not():
    s = draft()
    for key, (label, name, unit) in enumerate(
        [
            ("book.value", "A_p", "m2"),
            ("book.value", "A_p", "mm2"),
            ("book.value", "n", ""),
            ("book.item", "n", ""),
            ("book.value", indexed("z", 1), "m"),
            ("book.item", indexed("z", 2), "m"),
        ]
    ):
        s.datum(label, name, 1, unit, Origin(), key=str(key))
    assert set(collisions(s.trace)) == {"A_p", "n"}
