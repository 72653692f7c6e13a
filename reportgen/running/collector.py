"""Keeps the garbage collector from walking, again and again, objects that are all still alive."""

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_lock = threading.Lock()
_before: list[int] = []  # a stack, so that the last of several threads restores the first value


@contextmanager
def collecting_every(allocations: int) -> Iterator[None]:
    """With 0 it never runs unless it is called."""
    with _lock:
        _before.append(gc.get_threshold()[0])
        gc.set_threshold(allocations)
    try:
        yield
    finally:
        with _lock:
            gc.set_threshold(_before.pop())
