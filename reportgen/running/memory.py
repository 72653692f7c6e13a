"""What one build of a watched project leaves for the next. Other builds keep nothing."""

import hashlib
import io
import pickle
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import fields, is_dataclass
from typing import Any, TypeVar

from pydantic import BaseModel

T = TypeVar("T")
StandIns = dict[type, Callable[[Any], object]]


class _Contents(pickle.Pickler):
    """Writes what an object holds, and not what it has cached or shares. It is never read back."""

    def __init__(self, file: io.BytesIO, stand_ins: StandIns) -> None:
        super().__init__(file)
        self.fast = True
        self._stand_ins = stand_ins

    def reducer_override(self, thing: Any) -> Any:
        kind, held = type(thing), list[object]()
        if stand_in := next((x for k, x in self._stand_ins.items() if isinstance(thing, k)), None):
            held = [stand_in(thing)]
        elif is_dataclass(kind):
            held = [getattr(thing, field.name) for field in fields(kind)]
        elif isinstance(thing, BaseModel):
            held = [getattr(thing, name) for name in kind.model_fields]
            held += [sorted(thing.model_fields_set), thing.__pydantic_private__]
        else:
            return NotImplemented
        return tuple, ([kind.__module__, kind.__qualname__, *held],)


class Memory:
    """Holds what the last good build used, and so never grows with the number of saves."""

    def __init__(self) -> None:
        self._kept: dict[bytes, Any] = {}
        self._used: dict[bytes, Any] = {}

    def __len__(self) -> int:
        return len(self._kept)

    @contextmanager
    def in_use(self) -> Iterator[None]:
        """For one build. One that raises leaves the memory as it was."""
        token = _current.set(self)
        try:
            yield
            self._kept = self._used
        finally:
            self._used = {}
            _current.reset(token)

    def recalled(self, digest: bytes, make: Callable[[], T]) -> T:
        if digest not in self._used:
            self._used[digest] = self._kept[digest] if digest in self._kept else make()
        found: T = self._used[digest]
        return found


_current: ContextVar[Memory | None] = ContextVar("memory", default=None)


def recalled(make: Callable[[], T], *inputs: object, stand_ins: StandIns | None = None) -> T:
    """What `make` gives, which must depend on `inputs` alone, and which nobody may then change.

    `stand_ins` gives, by type, all that matters of an object among the inputs.
    """
    if (memory := _current.get()) is None:
        return make()
    contents = io.BytesIO()
    _Contents(contents, stand_ins or {}).dump(inputs)
    return memory.recalled(hashlib.sha256(contents.getbuffer()).digest(), make)
