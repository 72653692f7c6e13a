"""What a build came to, in the words that the terminal prints."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from calc.tracing.digits import ratio_text
from reportgen.commands import terminal
from reportgen.language.wording import Wording
from reportgen.results.results import Results, sheet_verdict


@dataclass(frozen=True)
class Outcome:
    """Only text, so that it can come back from another process."""

    status: int
    verdict: str
    messages: list[str]
    summary: str = ""
    ratio: str = ""
    written: str = ""

    @classmethod
    def of(
        cls, results: Results, paths: Iterable[Path], warnings: Iterable[str], strict: bool
    ) -> "Outcome":
        words, traces = Wording(results.project.language), results._traces
        worst = max((check.severity for trace in traces for check in trace.checks), default=None)
        return cls(
            terminal.exit_status(results, strict),
            sheet_verdict(results.status, traces, words),
            [*terminal.warnings(results), *warnings],
            terminal.summary(results),
            "—" if worst in (None, float("inf")) else ratio_text(worst or 0),
            words("cli.written", paths=list(paths)),
        )

    @classmethod
    def failed(cls, error: Exception, results: Results | None, words: Wording) -> "Outcome":
        """`results` are there if only the writing failed."""
        words = Wording(results.project.language) if results else words
        status, message = terminal.failure(error, words)
        verdict = words("cli.bad_input" if status == 2 else "cli.failed")
        return cls(status, verdict, [message], terminal.summary(results) if results else "")

    def report(self) -> None:
        if self.summary:
            terminal.say(self.summary)
        for message in self.messages:
            terminal.tell(message)
        if self.written:
            terminal.tell(self.written)
