"""The 変更箇所一覧 of a resubmitted book."""

from markupsafe import Markup

from reportgen.book.blocks import Block
from reportgen.book.index import Index
from reportgen.language.wording import Wording
from reportgen.results.changes import Changes

_MOST_ROWS = 200


def _meanings(indexes: list[Index], words: Wording) -> tuple[dict[str, Markup], dict[str, Markup]]:
    """By full key: what each check is, and what and where each value with an equation is."""
    checks, values = dict[str, Markup](), dict[str, Markup]()
    for index in indexes:
        sheet = index.trace.id
        checks |= {f"{sheet}.{check.key}": words.html(check.label) for check in index.trace.checks}
        for symbol, home in index.homes.items():
            if symbol.derivation and id(symbol.derivation) in index.places:
                link = Markup('<a href="#{}">{} {}</a>')
                values[f"{sheet}.{symbol.key}"] = link.format(
                    home.anchor, words.html(symbol.label), home.number
                )
    return checks, values


def change_tables(changes: Changes, indexes: list[Index], words: Wording) -> list[Block]:
    checks, values = _meanings(indexes, words)
    tables = []
    for title, found in changes.lists.items():
        are_values = found is changes.values
        meanings = values if are_values else checks
        shown = [change for change in found if change.key in values or not are_values][:_MOST_ROWS]
        more = len(found) - len(shown)
        tables.append(
            {
                "title": words(title),
                "rows": [(meanings.get(c.key), c.key, c.old or "—", c.new or "—") for c in shown],
                "more": words("changes.more", count=more) if more else "",
            }
        )
    return tables
