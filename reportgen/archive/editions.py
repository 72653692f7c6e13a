"""An edition to compare, from a book or from a project file, and the changes since one."""

from pathlib import Path

from pydantic import BaseModel, ValidationError

from reportgen.archive.attachments import CHANGES, Archive, is_book, read_bytes, read_whole
from reportgen.language.wording import Wording
from reportgen.results import changes
from reportgen.results.changes import Changes, Edition, edition_of
from reportgen.results.errors import input_error
from reportgen.results.project import open_project
from reportgen.results.results import Results, results_of
from reportgen.results.stored import StoredResults

KEPT_CHANGES = ".changes.json"


class _KeptChanges(BaseModel):
    """A book's list of changes, with the input and the results of which alone it is true."""

    format: int = 1
    input_hash: str
    changes: Changes
    results: StoredResults


def edition_at(path: Path, words: Wording) -> Edition:
    """A book gives the results that it printed; a project file is calculated now."""
    if not is_book(path):
        return edition_of(results_of(open_project(path.name, path.parent, words.language)))
    archive = read_whole(path, words)
    return Edition(archive.project(words.language), archive.results(words))


def kept_changes(book: Archive, words: Wording) -> bytes:
    """What `extract` writes, since a book does not carry the one before it."""
    try:
        listed = Changes.model_validate_json(book.own[CHANGES])
    except ValidationError:
        raise input_error(book.path, words("archive.damaged", names=[CHANGES])) from None
    results = book.results(words)
    for sheet in results.sheets:
        sheet.steps = []
    kept = _KeptChanges(input_hash=book.manifest.input_hash, changes=listed, results=results)
    return kept.model_dump_json().encode()


def changes_since(path: Path, results: Results, words: Wording) -> Changes:
    now = edition_of(results)
    if not path.name.endswith(KEPT_CHANGES):
        return changes.between(edition_at(path, words), now)
    try:
        kept = _KeptChanges.model_validate_json(read_bytes(path, words))
    except ValidationError:
        raise input_error(path, words("archive.not_kept_changes")) from None
    fresh = changes.without_additions(kept.results, now.results, doubts=False)
    moved = changes.value_changes(kept.results, fresh), *changes.check_changes(kept.results, fresh)
    if kept.input_hash != results.project.input_hash or any(moved):
        raise input_error(path, words("archive.stale_changes"))
    return kept.changes
