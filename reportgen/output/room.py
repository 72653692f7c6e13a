"""Tells a full disk from a fault of ours. Libraries write in the temporary folder unasked."""

import errno
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager

from reportgen.language.wording import Wording
from reportgen.results.errors import OutputError

_FULL = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_NO_FOLDER = "No usable temporary directory"  # tempfile's words, under errno's for a missing file


def temporary_folder() -> str:
    try:
        return tempfile.gettempdir()
    except OSError:
        return next(filter(None, map(os.environ.get, ("TMPDIR", "TEMP", "TMP"))), "/tmp")


def lack_of_room(error: BaseException | None) -> OSError | None:
    """Also one that a library wrapped in an error of its own."""
    while error:
        if isinstance(error, OSError) and (error.errno in _FULL or _NO_FOLDER in str(error)):
            return error
        error = error.__cause__ or error.__context__
    return None


def cause_of(error: OSError) -> str:
    return (error.strerror or str(error)).partition(" in [")[0]


def no_room(error: OSError, words: Wording) -> OutputError:
    return OutputError(words("output.temporary", folder=temporary_folder(), cause=cause_of(error)))


@contextmanager
def needing_room(words: Wording) -> Iterator[None]:
    """Our own files report their own troubles, so what is left is the temporary folder's."""
    try:
        yield
    except OutputError:
        raise
    except Exception as error:
        if cause := lack_of_room(error):
            raise no_room(cause, words) from None
        raise
