"""An edition to compare, from a book or from a project file."""

from pathlib import Path

from reportgen.archive.attachments import is_book, read_archive
from reportgen.language.wording import Wording
from reportgen.results.changes import Edition, edition_of
from reportgen.results.project import open_project
from reportgen.results.results import results_of


def edition_at(path: Path, words: Wording) -> Edition:
    """A book gives the results that it printed; a project file is calculated now."""
    if not is_book(path):
        return edition_of(results_of(open_project(path.name, path.parent, words.language)))
    archive = read_archive(path, words)
    archive.require_whole(words)
    return Edition(archive.project(words.language), archive.results(words))
