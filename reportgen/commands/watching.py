"""`build --watch`: the HTML again on every save."""

import gc
import signal
import threading
import time
from argparse import Namespace
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from inputs.reading.files import Files
from reportgen.api import output_paths, refuse_to_replace_inputs
from reportgen.book.document import Document
from reportgen.commands import terminal
from reportgen.commands.outcome import Outcome
from reportgen.commands.progress_bar import progress_shown
from reportgen.language.wording import Wording
from reportgen.output.live_page import LivePage
from reportgen.results.errors import ReportgenError
from reportgen.results.project import language_in, open_project
from reportgen.results.results import Results, results_of
from reportgen.running.collector import collecting_every
from reportgen.running.memory import Memory

_POLL_SECONDS = 0.1
_SETTLING_SECONDS = 0.03
_ENDINGS = ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")  # those of them that the system has

Stamps = dict[Path, tuple[int, ...] | None]


def _stamp(path: Path) -> tuple[int, ...] | None:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino


class _StampedFiles(Files):
    """Stamps each file before it is read, so that a save during the build is not missed."""

    def __init__(self, folder: Path, stamps: Stamps) -> None:
        super().__init__(folder)
        self._folder, self._stamps = folder, stamps

    def _asking_for(self, name: str) -> None:
        self._stamps.setdefault(self._folder / name, _stamp(self._folder / name))


class Watched:
    """One project file and its page."""

    def __init__(self, file: Path, options: Namespace) -> None:
        self._file, self._options = file, options
        self._stamps: Stamps = {}
        self.memory = Memory()
        self.page = LivePage(output_paths(file.name, options.output, ["html"])["html"])

    def _stamps_now(self) -> Stamps:
        return {path: _stamp(path) for path in self._stamps}

    def is_due(self) -> bool:
        """An editor may empty a file and then fill it, so a save must stand still for a moment."""
        if not self._stamps:
            return True
        if (now := self._stamps_now()) == self._stamps:
            return False
        time.sleep(_SETTLING_SECONDS)
        return self._stamps_now() == now

    def _write(self, results: Results) -> Outcome:
        project, options = results.project, self._options
        words, changes = Wording(project.language), None
        refuse_to_replace_inputs(project, self.page.paths, words)
        if options.since:
            from reportgen.archive.editions import changes_since

            changes = changes_since(options.since, results, words)
        with project._worded(), progress_shown(words):
            document = Document.of(results, changes, options.detail)
            self.page.show(document.html(), words)
        return Outcome.of(results, [self.page.path], document.warnings, options.strict)

    def rebuild(self) -> Outcome:
        file, options, results = self._file, self._options, None
        self._stamps = {path: _stamp(path) for path in filter(None, (file, options.since))}
        files, name = _StampedFiles(file.parent, self._stamps), file.name or str(file)
        self.page.show_busy()
        try:
            with self.memory.in_use():
                results = results_of(open_project(name, file.parent, options.lang, files))
                return self._write(results)
        except Exception as error:
            words = Wording(options.lang or language_in(files, name))
            outcome = Outcome.failed(error, results, words)
            self.page.show_failure(outcome.messages[0], words)
            return outcome

    def close(self) -> None:
        try:
            self.page.close()
        except ReportgenError as error:
            terminal.tell(str(error))


@contextmanager
def _endings() -> Iterator[list[int]]:
    """Each interrupts, and is listed too: Python drops an exception that meets a finaliser."""
    received: list[int] = []

    def end(number: int, _: object) -> None:
        received.append(number)
        raise KeyboardInterrupt

    with ExitStack() as stack:
        for name in _ENDINGS if threading.current_thread() is threading.main_thread() else ():
            number = getattr(signal, name, None)
            if number and signal.getsignal(number) != signal.SIG_IGN:  # as under nohup
                stack.callback(signal.signal, number, signal.signal(number, end))
        yield received


def watch(options: Namespace, words: Wording) -> int:
    projects = [Watched(file, options) for file in options.files]
    with _endings() as ended, ExitStack() as stack, suppress(KeyboardInterrupt):
        for project in projects:
            stack.callback(project.close)
            stack.enter_context(project.page.beating())
        while not ended:
            for project in filter(Watched.is_due, projects):
                with collecting_every(2_000_000):
                    project.rebuild().report()
                    terminal.tell(words("cli.watching"))
                    gc.collect()  # now that nobody is waiting
            time.sleep(_POLL_SECONDS)
    return 0
