"""Structural calculation books. `__all__` is the whole public API."""

from reportgen import _siblings  # noqa: F401  # isort: split
from reportgen.api import Book, build, calculate, load
from reportgen.results.errors import (
    CalculationError,
    InputError,
    OutputError,
    Problem,
    ReportgenError,
)
from reportgen.results.project import Project
from reportgen.results.results import Results
from reportgen.version import VERSION as __version__  # noqa: F401

__all__ = [
    "Book",
    "CalculationError",
    "InputError",
    "OutputError",
    "Problem",
    "Project",
    "ReportgenError",
    "Results",
    "build",
    "calculate",
    "load",
]
