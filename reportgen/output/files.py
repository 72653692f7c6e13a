"""Writes files so that none is ever seen half written."""

import contextlib
import os
import secrets
from collections.abc import Iterable, Mapping
from pathlib import Path

from reportgen.language.wording import Wording
from reportgen.results.errors import OutputError


def unwritable(path: object, error: OSError, words: Wording) -> OutputError:
    return OutputError(words("output.unwritable", path=path, cause=error.strerror))


def _replace(new: Path, path: Path, words: Wording) -> None:
    try:
        new.replace(path)
    except PermissionError:
        raise OutputError(words("output.in_use", path=path)) from None


def refuse_if_in_use(paths: Iterable[Path], words: Wording) -> None:
    """Windows will not rename a file that a viewer has open, even to its own name."""
    for path in paths:
        with contextlib.suppress(OSError):  # any other trouble is met, and told, on writing
            if path.is_file():
                _replace(path, path, words)


def write_together(contents: Mapping[Path, bytes], words: Wording) -> None:
    """Nothing is replaced until every file is safely on the disk beside its place."""
    parts: dict[Path, Path] = {}
    path = Path()
    try:
        for path, data in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            if path.is_dir():
                raise IsADirectoryError(21, os.strerror(21))
            part = path.with_name(f".reportgen-{secrets.token_hex(6)}.part")
            with part.open("xb") as file:
                parts[path] = part
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
        refuse_if_in_use(parts, words)
        for path, part in parts.items():
            _replace(part, path, words)
    except OSError as error:
        raise unwritable(path, error, words) from None
    finally:
        for part in parts.values():
            part.unlink(missing_ok=True)


def write_new(contents: Mapping[Path, bytes], words: Wording) -> None:
    """Creates the files. If any cannot be created, those already made are taken away again."""
    made: list[Path] = []
    path = Path()
    try:
        for path, data in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("xb") as file:
                made.append(path)
                file.write(data)
    except OSError as error:
        for file_made in made:
            file_made.unlink()
        raise unwritable(path, error, words) from None
