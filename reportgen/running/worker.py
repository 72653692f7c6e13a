"""A second process that takes jobs from a list, while the first takes them from its other end.

It only saves time: the first process does whatever it has not begun, declines or fails at.
It is a plain subprocess, since `multiprocessing` would run the user's script again.
"""

import contextlib
import multiprocessing
import os
import pickle
import queue
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Hashable, Iterable, Iterator
from concurrent.futures import Future, wait
from contextvars import ContextVar
from typing import IO, Any

from reportgen.running.confined import has_python

Start = Callable[[], Callable[[Any], Any]]  # is pickled, and there returns what does a job

_START = f"import sys; sys.path[:] = sys.argv[2:]; import {__name__} as w; w.serve(sys.argv[1])"
_NO_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)
_most_processes = ContextVar("most_processes", default=2)


@contextlib.contextmanager
def at_most(processes: int) -> Iterator[None]:
    token = _most_processes.set(processes)
    try:
        yield
    finally:
        _most_processes.reset(token)


def _cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def is_possible() -> bool:
    """Not in a pool, which has shared out the cores, nor in a program that embeds Python."""
    alone = multiprocessing.parent_process() is None
    return has_python() and alone and min(_cores(), _most_processes.get()) > 1


def _send(item: object, pipe: IO[bytes]) -> None:
    pipe.write(pickle.dumps(item))
    pipe.flush()


def serve(folder: str) -> None:
    """The worker's side. It ends when its input does, so it never outlives a killed command."""
    requests, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # Libraries print; and on Windows, loading one waits for any read of the standard input.
    for standard in (0, 1):
        os.dup2(os.open(os.devnull, os.O_RDWR), standard)
    tempfile.tempdir = folder
    inbox: queue.SimpleQueue[Any] = queue.SimpleQueue()

    def leave() -> None:
        shutil.rmtree(folder, ignore_errors=True)
        os._exit(0)

    def listen() -> None:
        with contextlib.suppress(Exception):
            while True:
                inbox.put(pickle.load(requests))
        leave()

    threading.Thread(target=listen, daemon=True).start()
    try:
        do = inbox.get()()
        _send(None, answers)
        while True:
            _send(do(inbox.get()), answers)
    finally:
        leave()


class Worker:
    """Does `jobs` in their order, less those that are claimed before it comes to them."""

    def __init__(self, start: Start, jobs: Iterable[Hashable]) -> None:
        self._answers: dict[Hashable, Future[Any]] = {job: Future() for job in jobs}
        self._ending = contextlib.ExitStack()
        if self._answers and is_possible():
            with contextlib.suppress(OSError, RuntimeError):  # no room for a process or a thread
                self._launch(start)

    def _launch(self, start: Start) -> None:
        folder = tempfile.mkdtemp(prefix="reportgen-")
        self._ending.callback(shutil.rmtree, folder, ignore_errors=True)
        process = subprocess.Popen(
            [sys.executable, "-c", _START, folder, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            creationflags=_NO_WINDOW,
        )
        self._ending.callback(process.wait)
        self._ending.callback(process.kill)
        self._ending.callback(lambda: [answer.cancel() for answer in self._answers.values()])
        threading.Thread(target=self._feed, args=(process, start), daemon=True).start()

    def _feed(self, process: "subprocess.Popen[bytes]", start: Start) -> None:
        assert process.stdin and process.stdout
        if sys.platform != "win32":  # a script may have set a broken pipe to end it
            signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGPIPE])
        with contextlib.suppress(Exception), process.stdin as requests, process.stdout as answers:
            _send(start, requests)
            pickle.load(answers)
            for job, answer in self._answers.items():
                if answer.set_running_or_notify_cancel():
                    result = None
                    try:
                        _send(job, requests)
                        result = pickle.load(answers)
                    finally:
                        answer.set_result(result)

    def is_at(self, job: Hashable) -> bool:
        return job in self._answers and self._answers[job].running()

    def claim(self, job: Hashable) -> bool:
        """Whether the worker has left the job alone, as it will from now on."""
        return job not in self._answers or self._answers[job].cancel()

    def answer(self, job: Hashable) -> Any:
        """None if the job is still to be done, and is now the caller's."""
        if self.claim(job):
            return None
        while wait([self._answers[job]], timeout=0.2).not_done:
            pass  # Windows hears no Ctrl-C during one long wait
        return self._answers[job].result()

    def close(self) -> None:
        self._ending.close()
