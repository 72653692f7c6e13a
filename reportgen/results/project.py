"""A project that has been read and found valid."""

import hashlib
import re
from collections.abc import Iterable, Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from pathlib import Path

from calc.sheets.registry import SHEETS
from inputs.fields.validation import suggestion
from inputs.problems import BadInput, Problem
from inputs.project import Description, Language, Loaded, read_project
from inputs.reading.files import Files
from inputs.text import Text
from reportgen.language.wording import LANGUAGES, Wording, source_names
from reportgen.results.errors import worded
from reportgen.running.collector import collecting_every


def hash_of(files: Iterable[bytes]) -> str:
    digests = sorted(hashlib.sha256(data).digest() for data in files)
    return hashlib.sha256(b"".join(digests)).hexdigest()


@dataclass(frozen=True)
class Project:
    """What `load` returns: pass it to `calculate` or `build`."""

    _loaded: Loaded = field(repr=False)
    _folder: Path | None  # None for a project read out of a book
    language: Language

    @property
    def title(self) -> str:
        return self._loaded.description.project.title

    @property
    def input_hash(self) -> str:
        """SHA-256 over the contents of every input file. Each page prints its start."""
        return hash_of(self._loaded.files.values())

    def _worded(self) -> AbstractContextManager[None]:
        return worded(Wording(self.language), self._loaded.name, folder_prefix(self._folder))


def checked_language(language: str | None) -> Language | None:
    if language is not None and language not in LANGUAGES:
        raise ValueError(f"language must be one of {LANGUAGES}, not {language!r}")
    return next((known for known in LANGUAGES if known == language), None)


def folder_prefix(folder: Path | None) -> str:
    return "" if folder in (None, Path()) else f"{folder}/"


def language_in(files: Files, name: str) -> Language:
    """The language for the errors of a file that may not even parse."""
    data = files.contents.get(name, b"").replace(b"\0", b"")
    return "en" if re.search(rb"""language["']?\s*:\s*["']?en""", data) else "ja"


def _refuse_unknown_sources(description: Description) -> None:
    known, origin = source_names(), description.origin("sources_checked")
    if faults := [
        Text("error.unknown_source", name=name, hint=suggestion(name, known), known=known)
        for name in description.sources_checked
        if name not in known
    ]:
        raise BadInput([Problem(origin, fault) for fault in faults])


def open_project(
    name: str,
    source: Path | Mapping[str, bytes],
    language: Language | None,
    files: Files | None = None,
) -> Project:
    files, folder = files or Files(source), source if isinstance(source, Path) else None
    try:
        with collecting_every(500_000):
            loaded = read_project(name, files, tuple(SHEETS))
        _refuse_unknown_sources(loaded.description)
    except Exception:
        with worded(Wording(language or language_in(files, name)), name, folder_prefix(folder)):
            raise
    return Project(loaded, folder, language or loaded.description.language)
