"""Gives a book's input files back, ready to build again."""

import os
import posixpath
import re
from pathlib import Path, PurePosixPath

from inputs.reading.files import stand_in
from reportgen.archive.attachments import CHANGES, Archive
from reportgen.archive.editions import KEPT_CHANGES, kept_changes
from reportgen.language.wording import Wording
from reportgen.output.files import write_new
from reportgen.results.errors import input_error

_DEEPEST = 16
_UNSAFE = r"[\\:\x00-\x1f]" if os.name == "nt" else r"\\|\x00"


def extract(archive: Archive, directory: Path, words: Wording) -> list[Path]:
    """The paths written, the project file's first and any list of changes last.

    Nothing is written unless all can be.
    """
    archive.require_whole(words)
    inputs = {stand_in(name): data for name, data in archive.inputs.items()}
    if CHANGES in archive.own:
        stem = PurePosixPath(archive.manifest.project).stem
        inputs.setdefault(stem + KEPT_CHANGES, kept_changes(archive, words))
    # Files above the project file's folder are kept inside by putting that folder lower.
    climb = min(
        max((posixpath.normpath(name).split("/").count("..") for name in inputs), default=0),
        _DEEPEST,
    )
    home = "/".join(["project"] * climb)
    contents = {}
    for name in sorted(inputs, key=lambda name: name != archive.manifest.project):
        path = directory / posixpath.normpath(posixpath.join(home, name))
        unsafe = re.search(_UNSAFE, name) or path in contents
        if unsafe or directory.resolve() not in path.resolve().parents:
            raise input_error(archive.path, words("archive.outside", name=ascii(name)))
        if path.exists() or path.is_symlink():
            raise input_error(path, words("output.exists"))
        contents[path] = inputs[name]
    write_new(contents, words)
    return list(contents)
