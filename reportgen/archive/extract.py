"""Gives a book's input files back, ready to build again."""

import posixpath
import re
from pathlib import Path

from reportgen.archive.attachments import Archive
from reportgen.language.wording import Wording
from reportgen.output.files import write_new
from reportgen.results.errors import input_error

_DEEPEST = 16


def extract(archive: Archive, directory: Path, words: Wording) -> list[Path]:
    """The paths written, the project file's first. Nothing is written unless all can be."""
    archive.require_whole(words)
    inputs = archive.inputs
    # Files above the project file's folder are kept inside by putting that folder lower.
    climb = min(
        max((posixpath.normpath(name).split("/").count("..") for name in inputs), default=0),
        _DEEPEST,
    )
    home = "/".join(["project"] * climb)
    contents = {}
    for name in sorted(inputs, key=lambda name: name != archive.manifest.project):
        path = directory / posixpath.normpath(posixpath.join(home, name))
        unsafe = re.search(r"^/|[\\:\x00-\x1f]", name) or path in contents
        if unsafe or directory.resolve() not in path.resolve().parents:
            raise input_error(archive.path, words("archive.outside", name=ascii(name)))
        if path.exists() or path.is_symlink():
            raise input_error(path, words("output.exists"))
        contents[path] = inputs[name]
    write_new(contents, words)
    return list(contents)
