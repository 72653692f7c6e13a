"""Writes files so that none is ever seen half written."""

import contextlib
import os
import secrets
import shutil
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


def _beside(path: Path, suffix: str) -> Path:
    return path.with_name(f".reportgen-{secrets.token_hex(6)}.{suffix}")


def _remove(paths: Iterable[Path]) -> None:
    for path in paths:
        with contextlib.suppress(OSError):
            path.unlink()


def _keep(path: Path, spare: Path) -> None:
    """Under a second name, so that its own is never missing."""
    try:
        os.link(path, spare, follow_symlinks=False)
    except (OSError, NotImplementedError):  # not every disk has links
        shutil.copy2(path, spare, follow_symlinks=False)


def _put_back(replaced: Iterable[Path], spares: dict[Path, Path], words: Wording) -> list[str]:
    """Says which earlier files are left under their spare names."""
    left = []
    for path in replaced:
        if (spare := spares.pop(path, None)) is None:
            _remove([path])
            continue
        try:
            spare.replace(path)
        except OSError:
            _remove([path])  # a missing file misleads nobody, as a new one among old ones would
            left.append(words("output.not_restored", path=path, kept=spare))
    return left


def write_together(contents: Mapping[Path, bytes], words: Wording) -> None:
    """All are replaced, or none. Each is safely on the disk beside its place before any is."""
    parts: dict[Path, Path] = {}
    spares: dict[Path, Path] = {}
    path = Path()
    renaming = False
    try:
        for path, data in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            if path.is_dir():
                raise IsADirectoryError(21, os.strerror(21))
            with (part := _beside(path, "part")).open("xb") as file:
                parts[path] = part
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
        refuse_if_in_use(parts, words)
        for path in filter(os.path.lexists, parts if len(parts) > 1 else ()):
            spares[path] = _beside(path, "old")
            _keep(path, spares[path])
        renaming = len(parts) > 1
        for path, part in parts.items():
            _replace(part, path, words)
    except BaseException as error:  # Ctrl-C too
        replaced = [place for place, part in parts.items() if renaming and not os.path.exists(part)]
        left = _put_back(replaced, spares, words)
        if not isinstance(error, OSError | OutputError):
            raise
        cause = unwritable(path, error, words) if isinstance(error, OSError) else error
        raise OutputError("\n".join([str(cause), *left])) from None
    finally:
        _remove([*parts.values(), *spares.values()])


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
        _remove(made)
        raise unwritable(path, error, words) from None
