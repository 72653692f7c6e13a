"""Shows a build's progress on standard error, once it has taken a while."""

import logging
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn

from tqdm import tqdm

from reportgen.commands import terminal
from reportgen.language.wording import Wording
from reportgen.running import progress

QUIET_SECONDS = 5.0


class _Bar(logging.Handler):
    def __init__(self, words: Wording) -> None:
        super().__init__()
        self._words = words
        self._due = time.monotonic() + QUIET_SECONDS
        self._stage: object = None
        self._bar: tqdm[NoReturn] | None = None

    def emit(self, record: logging.LogRecord) -> None:
        assert isinstance(record.args, tuple)
        stage, done, total = record.args
        assert isinstance(done, int) and isinstance(total, int)
        if time.monotonic() < self._due:
            return
        label = self._words(str(stage))
        if not sys.stderr.isatty():  # a log, which gets a line now and then
            terminal.tell(f"{label} {done / total:.0%}")
            self._due = time.monotonic() + QUIET_SECONDS
            return
        if self._bar is None or stage != self._stage:
            self.close()
            self._stage = stage
            shape = "{desc} {bar:30} {percentage:3.0f}%"
            self._bar = tqdm(desc=label, total=total, leave=False, miniters=0, bar_format=shape)
        self._bar.update(done - self._bar.n)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()


@contextmanager
def progress_shown(words: Wording) -> Iterator[None]:
    bar = _Bar(words)
    progress.LOGGER.addHandler(bar)
    try:
        yield
    finally:
        progress.LOGGER.removeHandler(bar)
        bar.close()
