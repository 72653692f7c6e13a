"""Runs a function on anyone's data in a process of its own, which has only so much memory and time.

That process starts quickly since it loads no package of ours, only this file and the function's.
So both may import nothing but libraries.
"""

import contextlib
import inspect
import os
import pickle
import runpy
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

T = TypeVar("T")

_START = (
    "import sys; sys.path[:] = sys.argv[2:]; import runpy; runpy.run_path(sys.argv[1])['serve']()"
)
_NO_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)
_NOT_STARTED, _OVER = 1, 3  # exit statuses
_POLL_SECONDS = 0.01
_PATIENCE = 6  # seconds on the clock for each of the processor's, on a busy machine


class Exceeded(Exception):
    """The function was stopped, or it crashed."""


@dataclass(frozen=True)
class Allowance:
    megabytes: int
    seconds: int  # of the processor
    # Python's own work lets no other thread watch it, so the system must refuse it memory.
    # A library that is refused memory may go on as if all were well.
    is_python: bool = False


def has_python() -> bool:
    """Not in a program that embeds it."""
    return Path(sys.executable or "").name.lower().startswith("python")


def _peak_bytes() -> int:
    if sys.platform == "win32":
        import ctypes

        counters = (ctypes.c_size_t * 10)()  # PROCESS_MEMORY_COUNTERS: two DWORDs, and the peak
        this_process = ctypes.c_void_p(-1)
        ctypes.windll.kernel32.K32GetProcessMemoryInfo(
            this_process, counters, ctypes.sizeof(counters)
        )
        return int(counters[8 // ctypes.sizeof(ctypes.c_size_t)])
    import resource

    with contextlib.suppress(OSError, IndexError):  # Linux's getrusage counts the parent's too
        return 1024 * int(Path("/proc/self/status").read_bytes().split(b"VmHWM:")[1].split()[0])
    unit = 1 if sys.platform == "darwin" else 1024
    return unit * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def _ask_the_system(megabytes: int, seconds: int) -> None:
    if sys.platform != "win32":
        import resource

        for kind, most in ((resource.RLIMIT_DATA, megabytes << 20), (resource.RLIMIT_CPU, seconds)):
            with contextlib.suppress(ValueError, OSError):
                resource.setrlimit(kind, (most, most))


def serve() -> None:
    """The confined side."""
    file, name, arguments, megabytes, seconds, is_python = pickle.load(sys.stdin.buffer)
    function = runpy.run_path(file)[name]

    def look() -> None:
        if _peak_bytes() > megabytes << 20 or time.process_time() > seconds:
            os._exit(_OVER)

    def watch() -> None:
        while True:
            look()
            time.sleep(_POLL_SECONDS)

    threading.Thread(target=watch, daemon=True).start()
    if is_python:
        _ask_the_system(2 * megabytes, seconds + 1)
    outcome: tuple[Any, Exception | None]
    try:
        try:
            outcome = function(*arguments), None
        except MemoryError:
            raise
        except Exception as error:
            outcome = None, error
        look()
        pickle.dump(outcome, sys.stdout.buffer)
        sys.stdout.buffer.flush()
    except BaseException:
        os._exit(_OVER)
    os._exit(0)


def call(allowance: Allowance, function: Callable[..., T], *arguments: Any) -> T:
    """Raises Exceeded, or what the function raises. With no process to be had, it runs here."""
    limits = allowance.megabytes, allowance.seconds, allowance.is_python
    request = pickle.dumps((inspect.getfile(function), function.__name__, arguments, *limits))
    done = None
    try:
        if has_python():
            done = subprocess.run(
                [sys.executable, "-c", _START, __file__, *map(str, sys.path)],
                input=request,
                capture_output=True,
                timeout=_PATIENCE * allowance.seconds,
                creationflags=_NO_WINDOW,
            )
    except subprocess.TimeoutExpired:
        raise Exceeded from None
    except OSError:
        pass
    if done is None or done.returncode == _NOT_STARTED:
        return function(*arguments)
    if done.returncode:
        raise Exceeded
    result: T
    result, error = pickle.loads(done.stdout)
    if error:
        raise error
    return result
