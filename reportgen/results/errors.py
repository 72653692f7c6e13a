"""The errors that the API raises and the command prints."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from calc.tracing.errors import CalculationStopped
from inputs import limits
from inputs.problems import BadInput
from reportgen.language.wording import Wording


class ReportgenError(Exception):
    """The base of every error of ours. Its text is ready to show to a user."""

    exit_status = 3


@dataclass(frozen=True)
class Problem:
    file: str
    line: int | None
    field: str
    message: str

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.line else self.file
        return ": ".join(part for part in (place, self.field, self.message) if part)


class InputError(ReportgenError):
    """Bad input. `problems` holds everything that was found."""

    exit_status = 2

    def __init__(self, problems: Sequence[Problem]) -> None:
        super().__init__(problems)
        self.problems = tuple(problems)

    def __str__(self) -> str:
        lines = [str(problem) for problem in self.problems[: limits.LISTED]]
        more = len(self.problems) - len(lines)
        return "\n".join([*lines, f"… (+{more})"] if more else lines)


class CalculationError(ReportgenError):
    """A calculation could not finish: no convergence, or a formula out of its domain."""


class OutputError(ReportgenError):
    """A book could not be made or written."""


def input_error(file: object, message: str) -> InputError:
    return InputError([Problem(str(file), None, "", message)])


@contextmanager
def worded(words: Wording, file: str, folder: str = "") -> Iterator[None]:
    """Gives the inner packages' errors their words. `folder` goes before each file's name."""
    try:
        yield
    except BadInput as failure:
        problems = (
            Problem(
                folder + (p.origin.file or file), p.origin.line, p.origin.field, words.plain(p.text)
            )
            for p in failure.problems
        )
        raise InputError(list(dict.fromkeys(problems))) from None
    except CalculationStopped as stop:
        message = words("stop.at", file=folder + file, step=stop.step, cause=stop.cause)
        raise CalculationError(message) from None
