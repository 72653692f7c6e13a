"""`build`: one project, or many in parallel."""

import contextlib
import glob
import multiprocessing
import os
import signal
import threading
from argparse import Namespace
from collections import deque
from collections.abc import Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from pathlib import Path

from tqdm import tqdm

from reportgen.api import build, calculate, load
from reportgen.commands import terminal
from reportgen.commands.outcome import Outcome
from reportgen.commands.progress_bar import progress_shown
from reportgen.language.wording import Wording
from reportgen.results.errors import InputError, Problem
from reportgen.running import worker


def _build_one(file: Path, options: Namespace, alone: bool = True) -> Outcome:
    results = None
    try:
        results = calculate(load(file, language=options.lang))
        words = Wording(results.project.language)
        shown = progress_shown(words) if alone else contextlib.nullcontext()
        with shown, worker.at_most(options.jobs):
            book = build(
                results,
                options.output,
                formats=options.format,
                since=options.since,
                detail=options.detail,
                engine=options.engine,
                browser=options.browser,
            )
        return Outcome.of(results, book.paths.values(), book.warnings, options.strict)
    except Exception as error:
        return Outcome.failed(error, results, Wording(options.lang or "ja"))


def _refuse_shared_outputs(files: list[Path], words: Wording) -> None:
    first: dict[str, Path] = {}
    problems = []
    for file in files:
        # Without case, since many disks ignore it.
        if (stem := file.stem.casefold()) in first:
            problems.append(
                Problem(str(file), None, "", words("cli.same_output", other=first[stem]))
            )
        first.setdefault(stem, file)
    if problems:
        raise InputError(problems)


def _start_worker() -> None:
    """A worker ends quietly on Ctrl-C, and never outlives a command that was killed."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    parent = multiprocessing.parent_process()
    assert parent is not None

    def follow() -> None:
        parent.join()
        os._exit(1)

    threading.Thread(target=follow, daemon=True).start()


class _Builders:
    """Each process is a pool of its own, since a pool that loses one process fails all its work."""

    def __init__(self, options: Namespace, words: Wording) -> None:
        self._options, self._words = options, words
        self._at_work: dict[Future[Outcome], tuple[Path, ProcessPoolExecutor]] = {}

    def _start(self, file: Path, pool: ProcessPoolExecutor | None = None) -> None:
        pool = pool or ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _start_worker)
        try:
            self._at_work[pool.submit(_build_one, file, self._options, False)] = file, pool
        except BrokenProcessPool:
            self._start(file)

    def _outcome(self, done: Future[Outcome]) -> Outcome:
        error, words = done.exception(), self._words
        if error is None:
            return done.result()
        if isinstance(error, BrokenProcessPool):
            return Outcome(3, words("cli.failed"), [words("cli.killed")])
        return Outcome(3, words("cli.failed"), [words("cli.internal", cause=repr(error))])

    def outcomes(self, files: list[Path]) -> Iterator[tuple[Path, Outcome]]:
        """As they come."""
        waiting = deque(files)
        try:
            for _ in range(max(min(self._options.jobs, len(files)), 1)):
                self._start(waiting.popleft())
            while self._at_work:
                # Windows hears no Ctrl-C during one long wait.
                for done in wait(self._at_work, 0.2, FIRST_COMPLETED).done:
                    file, pool = self._at_work.pop(done)
                    if waiting:
                        self._start(waiting.popleft(), pool)
                    else:
                        pool.shutdown()
                    yield file, self._outcome(done)
        finally:
            for _, pool in self._at_work.values():
                pool.shutdown(wait=False, cancel_futures=True)


def _build_many(options: Namespace, words: Wording) -> int:
    files: list[Path] = options.files
    shape = "{bar:30} {n_fmt}/{total_fmt} {elapsed}"
    outcomes = dict(
        iter(tqdm(_Builders(options, words).outcomes(files), total=len(files), bar_format=shape))
    )
    for file in files:
        for message in outcomes[file].messages:
            terminal.tell(message if message.startswith(str(file)) else f"{file}: {message}")
    rows = [[str(file), outcomes[file].verdict, outcomes[file].ratio] for file in files]
    terminal.say(
        terminal.table(
            [[words("cli.file"), words("book.verdict"), words("cli.greatest_ratio")], *rows], "<<>"
        )
    )
    return max(outcome.status for outcome in outcomes.values())


def _expanded(typed: Path) -> list[Path]:
    """Windows' shells leave `*.yaml` to the program."""
    if typed.is_file() or not {"*", "?"} & set(str(typed)):
        return [typed]
    return sorted(map(Path, glob.glob(str(typed).replace("[", "[[]")))) or [typed]


def run_build(options: Namespace, words: Wording) -> int:
    options.files = [file for typed in options.files for file in _expanded(typed)]
    _refuse_shared_outputs(options.files, words)
    if options.since and len(options.files) > 1:
        raise InputError([Problem("--since", None, "", words("cli.since_one"))])
    if options.watch:
        from reportgen.commands.watching import watch  # it imports all that makes a book

        return watch(options, words)
    if len(options.files) > 1:
        return _build_many(options, words)
    outcome = _build_one(options.files[0], options)
    outcome.report()
    return outcome.status
