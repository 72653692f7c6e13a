"""The files of one project, from a folder or from an archived book."""

import os
import posixpath
import re
from collections.abc import Mapping
from pathlib import Path

from inputs import limits
from inputs.problems import Invalid
from inputs.text import Text

_ROOT = re.compile("/+|([A-Za-z]):" + ("/*" if os.name == "nt" else "/+"))


def stand_in(name: str) -> str:
    """Where `extract` puts a file that 1.0.0 read by an absolute path, and a build looks for it."""
    if match := _ROOT.match(name):
        return posixpath.join("absolute", match[1] or "", name[match.end() :])
    return name


class Files:
    """Reads files by their name relative to the project file, and keeps what it read."""

    def __init__(self, source: Path | Mapping[str, bytes]) -> None:
        self._source = source
        self.contents: dict[str, bytes] = {}
        self.archived = not isinstance(source, Path)

    @staticmethod
    def name(typed: str) -> str:
        return posixpath.normpath(re.sub(r"[\\¥￥]", "/", typed.strip()))

    def _asking_for(self, name: str) -> None:
        """Comes before a file or folder on the disk is read, or is found missing."""

    def _place(self, folder: Path, name: str) -> Path:
        self._asking_for(stand_in(name))
        path = folder / stand_in(name)
        # An absolute path would tie the archived book to one machine.
        if stand_in(name) != name and not path.exists():
            raise Invalid(Text("error.absolute_path", name=name))
        return path

    def read(self, name: str, limit: int = limits.DATA_BYTES) -> bytes:
        if name not in self.contents:
            data = self._fetch(name, limit + 1)
            if len(data) > limit:
                raise Invalid(Text("error.too_large", name=name, limit=limit // 1_000_000))
            self.contents[name] = data
        return self.contents[name]

    def names_in(self, folder: str) -> list[str]:
        if not isinstance(self._source, Path):
            places = map(posixpath.split, self._source)
            return sorted(name for parent, name in places if (parent or ".") == folder)
        try:
            return sorted(path.name for path in self._place(self._source, folder).iterdir())
        except (FileNotFoundError, NotADirectoryError):
            raise Invalid(Text("error.no_folder", name=folder)) from None
        except OSError as error:
            raise Invalid(Text("error.unreadable", name=folder, cause=error.strerror)) from None

    def _fetch(self, name: str, size: int) -> bytes:
        if not isinstance(self._source, Path):
            if name in self._source:
                return self._source[name]
        else:
            try:
                path = self._place(self._source, name)
                if path.is_file():
                    with path.open("rb") as file:
                        return file.read(min(size, path.stat().st_size))
            except OSError as error:
                raise Invalid(Text("error.unreadable", name=name, cause=error.strerror)) from None
        raise Invalid(Text("error.no_file", name=name))
