"""What the input's fields and choices are called."""

import tomllib
from functools import cache
from importlib.resources import files

from pydantic import BaseModel

Pairs = dict[str, list[str]]  # Japanese and English


@cache
def _tables() -> dict[str, Pairs]:
    return tomllib.loads(files("templates").joinpath("fields.toml").read_text(encoding="utf-8"))


def meanings_of(model: type[BaseModel]) -> Pairs:
    """By field. A subclass takes its parents' entries."""
    known: Pairs = {}
    for each in reversed(model.__mro__):
        known |= _tables().get(f"{each.__module__.rpartition('.')[2]}.{each.__name__}", {})
    return known


def choice_names() -> Pairs:
    return _tables()["choices"]
