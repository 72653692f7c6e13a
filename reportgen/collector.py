"""Keeps the garbage collector from walking, again and again, objects that are all still alive."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collecting_every(allocations: int) -> Iterator[None]:
    """With 0 it never runs unless it is called."""
    before = gc.get_threshold()
    gc.set_threshold(allocations)
    try:
        yield
    finally:
        gc.set_threshold(*before)
