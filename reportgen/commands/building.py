"""`build`: one project, or many in parallel."""

import contextlib
import glob
import multiprocessing
import os
import signal
import threading
from argparse import Namespace
from concurrent.futures import ProcessPoolExecutor, as_completed
from pathlib import Path

from tqdm import tqdm

from reportgen.api import build, calculate, load
from reportgen.commands import terminal
from reportgen.commands.outcome import Outcome
from reportgen.commands.progress_bar import progress_shown
from reportgen.language.wording import Wording
from reportgen.results.errors import InputError, Problem
from reportgen.running import worker

_MOST_WORKERS = 61  # on Windows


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


def _build_many(options: Namespace, words: Wording) -> int:
    files: list[Path] = options.files
    outcomes: dict[Path, Outcome] = {}
    workers = max(min(options.jobs, len(files), _MOST_WORKERS), 1)
    with ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _start_worker) as pool:
        pending = {pool.submit(_build_one, file, options, False): file for file in files}
        try:
            for done in tqdm(
                as_completed(pending),
                total=len(files),
                bar_format="{bar:30} {n_fmt}/{total_fmt} {elapsed}",
            ):
                if error := done.exception():  # the process died, perhaps out of memory
                    outcomes[pending[done]] = Outcome(
                        3, words("cli.failed"), [words("cli.internal", cause=repr(error))]
                    )
                else:
                    outcomes[pending[done]] = done.result()
        except KeyboardInterrupt:
            pool.shutdown(wait=False, cancel_futures=True)
            raise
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
