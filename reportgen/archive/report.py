"""What `verify` found, and what may be concluded from it."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from inputs.text import Text


@dataclass(frozen=True)
class Stage:
    title: Text
    differences: list[Text]
    meaning: Text  # of a difference here


@dataclass
class Report:
    subject: str = ""  # the book's title, since a file may hold several
    stages: list[Stage] = field(default_factory=list)
    additions: list[Text] = field(default_factory=list)  # what is there besides the book
    remarks: list[Text] = field(default_factory=list)
    limit: Text | None = None  # why the check is partial
    unconfirmed: Text | None = None  # and what of the stored results it had to pass over

    def add(self, title: Text, differences: Iterable[Text], meaning: Text | None = None) -> None:
        self.stages.append(Stage(title, list(differences), meaning or Text("verify.altered")))

    @property
    def agrees(self) -> bool:
        return not any(stage.differences for stage in self.stages)

    @property
    def conclusion(self) -> list[Text]:
        limits = list(filter(None, [self.unconfirmed, self.limit]))
        if not self.agrees:
            meanings = {s.meaning.key: s.meaning for s in self.stages if s.differences}
            return [*limits, *meanings.values()]
        if limits:
            sentences = [*limits, Text("verify.partial")]
        else:
            sentences = [Text("verify.own_pages_agree" if self.additions else "verify.consistent")]
        return sentences + [Text("verify.read_additions")] * bool(self.additions)
