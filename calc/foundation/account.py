"""The account: how each way to fail stands in one job. What was not asked for is tried."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from math import isclose
from typing import Any, Generic, TypeVar

from calc.tracing.errors import CalculationStopped
from calc.tracing.items import Accounted, Check, Declared, Standing, worst_of
from calc.tracing.page import Page
from calc.tracing.scope import Scope
from calc.tracing.tables import Entry
from inputs.problems import BadInput
from inputs.project import Sheet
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


@dataclass(frozen=True)
class _Tried(Generic[State]):
    state: State
    checks: Mapping[str, Check]
    doubted: bool = False  # by a doubt that is open, and that stands for what follows from it too


class _Ledger(Generic[State]):
    """Each trial builds on those before it that hold."""

    def __init__(self, s: Scope, sheet: Sheet, state: State) -> None:
        self._s, self._sheet = s, sheet
        self._real = self._holding = _Tried(state, {check.key: check for check in s.trace.checks})
        self._failed: dict[str, _Tried[State]] = {}

    def account_for(self, way: Way[State]) -> Accounted:
        failed = (self._failed[key] for key in way.follows if key in self._failed)
        start, found = self._real, way.judge(self._real.state)
        if isinstance(found, Trial) or (way.follows and found.standing != "checked"):
            start = next(failed, self._holding)
            found = found if start is self._real else way.judge(start.state)
        if isinstance(found, Trial):
            return self._try(way, found, start)
        own = [check for check in start.checks.values() if check.kind in way.kinds]
        row = Accounted(way.key, Text(way.label), found.standing, found.why)
        if found.standing != "checked" or not found.rated:
            return row
        standing: Standing = "checked" if start is self._real else "tried"
        return replace(row, standing=standing, check=worst_of(own) if own else None)

    def _try(self, way: Way[State], trial: Trial[State], start: _Tried[State]) -> Accounted:
        scratch, key = Scope.scratch(), trial.key or f"tried_{way.key}"
        key = next(filter(self._sheet.answers, (key, *trial.other_keys)), key)
        row = Accounted(way.key, Text(way.label), "tried", trial.assumed)
        try:
            state = trial.run(scratch)
        except BadInput as lacking:
            why = Text("account.no_data", cause=lacking.problems[0].text)
            return replace(row, standing="unchecked", why=why)
        except CalculationStopped as stop:
            self._failed[way.key] = replace(start, doubted=start.doubted or self._is_open(key))
            return self._doubt(row, trial, start, TrialDoubt.STOPS, cause=stop.cause)
        made = scratch.trace.checks
        tried = _Tried(state, {**start.checks, **{check.key: check for check in made}})
        moved = [check for check in made if not _same(check, start.checks.get(check.key))]
        own = [check for check in tried.checks.values() if check.kind in way.kinds]
        row = replace(row, check=worst_of(moved or own) if moved or own else None)
        failing = [
            x
            for x in moved
            if not x.ok and self._held(x.key) and _worse(x, start.checks.get(x.key))
        ]
        if not (failing or (cause := trial.finds(state))):
            if start is self._holding:
                self._holding = tried
            else:
                self._failed[way.key] = replace(tried, doubted=start.doubted)
            return replace(row, standing="stated", why=trial.stated) if trial.stated else row
        self._failed[way.key] = replace(tried, doubted=start.doubted or self._is_open(key))
        if not failing:
            return self._doubt(row, trial, start, TrialDoubt.FINDS, cause=cause)
        worst = worst_of(failing)
        was = self._real.checks.get(worst.key)
        ratios = {"before": was.ratio_text if was else "—", "after": worst.marked_ratio}
        return self._doubt(
            row, trial, start, TrialDoubt.FAILS, check=worst.label, case=worst.case, **ratios
        )

    def _held(self, key: str) -> bool:
        """A check that is NG as it stands needs no doubt."""
        return key not in self._real.checks or self._real.checks[key].ok

    def _is_open(self, key: str) -> bool:
        return not self._sheet.answers(key)

    def _doubt(
        self,
        row: Accounted,
        trial: Trial[State],
        start: _Tried[State],
        kind: TrialDoubt,
        **values: Any,
    ) -> Accounted:
        if start.doubted:
            return row
        key = trial.key or f"tried_{row.key}"
        self._s.doubt(kind, key, way=row.name, assumed=trial.assumed, lines=trial.lines, **values)
        trace = self._s.trace
        for other in (x for x in trial.other_keys if x not in trace.doubts):
            trace.other_keys.setdefault(other, trace.doubt_key(key))
        key = next(filter(self._sheet.answers, (key, *trial.other_keys)), key)
        if self._is_open(key):
            return row
        return replace(row, standing="stated", why=Text("account.answered", key=key))


def _same(check: Check, earlier: Check | None) -> bool:
    return earlier is not None and isclose(check.severity, earlier.severity, rel_tol=1e-9)


def _worse(check: Check, earlier: Check | None) -> bool:
    return earlier is None or check.severity > earlier.severity


def keep_account(s: Scope, sheet: Sheet, ways: Sequence[Way[State]], state: State) -> None:
    """Comes after every check that was asked for. It raises the trials' doubts."""
    ledger = _Ledger(s, sheet, state)
    s.trace.account += [ledger.account_for(way) for way in ways]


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
