"""The account: how each way to fail stands in one job. What was not asked for is tried."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from calc.tracing.items import Declared, Standing
from calc.tracing.page import Page
from calc.tracing.scope import Scope
from calc.tracing.tables import Entry
from inputs.text import Text

State = TypeVar("State")  # a sheet's results


class TrialDoubt(Declared):
    """* is `tried_` and the account's key, or the key of the doubt whose job the trial does."""

    FAILS = "doubt.trial_fails", "*"
    STOPS = "doubt.trial_stops", "*"
    FINDS = "doubt.trial_finds", "*"


@dataclass(frozen=True)
class Finding:
    standing: Standing
    why: Text | str = ""
    rated: bool = True  # by the checks of its kinds


CHECKED = Finding("checked")
NO_FORCE = Finding("unchecked", Text("why.no_force"))


@dataclass(frozen=True)
class Trial(Generic[State]):
    """The check itself, run unasked in a scope that is thrown away."""

    assumed: Text
    lines: str  # of input, that would turn it on
    run: Callable[[Scope], State]
    # What is wrong with the trial's results though no ratio shows it, such as a typed capacity.
    finds: Callable[[State], Text | None] = lambda _: None
    key: str = ""  # of its doubt, where that was released under another
    stated: Text | None = None  # the engineer's bare statement, which the trial may contradict
    other_keys: Sequence[str] = ()  # that answer its doubt too
    carried: bool = True  # later trials build on it
    # The only members that a key answers for, where it is not the whole sheet's.
    covers: Mapping[str, Collection[str]] = field(default_factory=dict)


@dataclass(frozen=True)
class Way(Generic[State]):
    """`label` is the wording of its name, and its last part the key."""

    label: str
    judge: Callable[[State], Finding | Trial[State]]
    kinds: Sequence[str] = ()  # of the checks that decide it
    follows: Sequence[str] = ()  # trials that it builds on even where they fail, the latest first

    @property
    def key(self) -> str:
        return self.label.rpartition(".")[2]


def sentences(words: Sequence[Text]) -> Text:
    first, *others = words
    return Text("assumed.and", first=first, then=sentences(others)) if others else first


_STANDINGS: Mapping[Standing, Text] = {
    "checked": Text("account.checked"),
    "absent": Text("account.absent"),
    "tried": Text("account.tried"),
    "stated": Text("account.stated"),
    "unchecked": Text("account.unchecked"),
}


def present_account(page: Page) -> None:
    rows: list[list[Entry]] = [
        [
            ("account.way", row.name),
            ("account.standing", _STANDINGS[row.standing]),
            ("book.ratio", row.check.marked_ratio if row.check else None),
            ("ground.remarks", row.why),
        ]
        for row in page.trace.account
    ]
    page.table(Text("account.table"), rows, Text("account.note"))
    page.doubts(TrialDoubt)
