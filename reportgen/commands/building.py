"""`build`: one project, many in parallel, or again on every save."""

import contextlib
import glob
import multiprocessing
import os
import signal
import threading
import time
from argparse import Namespace
from concurrent.futures import ProcessPoolExecutor, as_completed
from dataclasses import dataclass
from pathlib import Path

from tqdm import tqdm

from calc.tracing.digits import ratio_text
from inputs.reading.files import Files
from reportgen.api import build, calculate, load
from reportgen.commands import terminal
from reportgen.commands.progress_bar import progress_shown
from reportgen.language.wording import Wording
from reportgen.results.errors import InputError, Problem, ReportgenError
from reportgen.results.project import open_project
from reportgen.results.results import sheet_verdict
from reportgen.running import worker

_POLL_SECONDS = 0.3
_MOST_WORKERS = 61  # on Windows


@dataclass(frozen=True)
class Outcome:
    """Only text, so that it can come back from another process."""

    status: int
    verdict: str
    messages: list[str]
    summary: str = ""
    ratio: str = ""
    written: str = ""


def _build_one(file: Path, options: Namespace, alone: bool = True) -> Outcome:
    words, summary = Wording(options.lang or "ja"), ""
    try:
        results = calculate(load(file, language=options.lang))
        words, summary = Wording(results.project.language), terminal.summary(results)
        shown = progress_shown(words) if alone else contextlib.nullcontext()
        with shown, worker.at_most(options.jobs):
            book = build(
                results,
                options.output,
                formats=options.format,
                since=options.since,
                detail=options.detail,
            )
    except Exception as error:
        status, message = terminal.failure(error, words)
        return Outcome(
            status, words("cli.bad_input" if status == 2 else "cli.failed"), [message], summary
        )
    worst = max((c.severity for trace in results._traces for c in trace.checks), default=None)
    return Outcome(
        terminal.exit_status(results, options.strict),
        sheet_verdict(results.status, results._traces, words),
        [*terminal.warnings(results), *book.warnings],
        summary,
        "—" if worst in (None, float("inf")) else ratio_text(worst or 0),
        words("cli.written", paths=list(book.paths.values())),
    )


def _report(outcome: Outcome) -> None:
    if outcome.summary:
        terminal.say(outcome.summary)
    for message in outcome.messages:
        terminal.tell(message)
    if outcome.written:
        terminal.tell(outcome.written)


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


def _files_of(project: Path) -> list[Path]:
    """Every file that the project names, even one that is missing or cannot be read yet."""
    files = Files(project.parent)
    with contextlib.suppress(ReportgenError):
        open_project(project.name, project.parent, None, files)
    return [project.parent / name for name in files.asked_for]


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


def _watch(options: Namespace, words: Wording) -> int:
    options.format = ["html"]
    stamps: dict[Path, dict[Path, tuple[int, int] | None]] = {}
    with contextlib.suppress(KeyboardInterrupt):
        while True:
            for project in options.files:
                known = stamps.get(project)
                if known is None or any(_stamp(path) != stamp for path, stamp in known.items()):
                    # Stamped before it is read, so that a save during the build is not missed.
                    own = _stamp(project)
                    stamps[project] = {path: _stamp(path) for path in _files_of(project)} | {
                        project: own
                    }
                    _report(_build_one(project, options))
                    terminal.tell(words("cli.watching"))
            time.sleep(_POLL_SECONDS)
    return 0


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
        return _watch(options, words)
    if len(options.files) > 1:
        return _build_many(options, words)
    outcome = _build_one(options.files[0], options)
    _report(outcome)
    return outcome.status
