"""Runs an account's trials, and judges them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import isclose
from typing import Any, Generic

from calc.foundation.account import Finding, State, Trial, TrialDoubt, Way, sentences
from calc.tracing.errors import CalculationStopped
from calc.tracing.items import Accounted, Check, Standing, worst_of
from calc.tracing.scope import Scope
from inputs.problems import BadInput
from inputs.project import Sheet
from inputs.text import Text

_RELIEF = 0.01  # of a ratio: a trial that lowers one by more could hide a later failure
_OWN_FAULT = "error.key_clash"  # unlike data that is lacking


@dataclass
class _Failure:
    """A doubt to be raised, and the failures of the rows that follow from its cause."""

    kind: TrialDoubt
    key: str
    values: Mapping[str, Any]
    other_keys: Sequence[str]
    sequels: list[Text] = field(default_factory=list)


@dataclass(frozen=True)
class _Tried(Generic[State]):
    state: State
    checks: Mapping[str, Check]
    doubt: _Failure | None = None  # an open one, which stands for what follows from it too


@dataclass(frozen=True)
class _Outcome(Generic[State]):
    """Of one trial, from one start."""

    start: _Tried[State]
    end: _Tried[State]
    trial: Trial[State]
    check: Check | None = None
    failing: Sequence[Check] = ()
    cause: Text | None = None  # of a failure that no ratio shows
    stopped: bool = False

    @property
    def failed(self) -> bool:
        return bool(self.failing or self.cause)

    @property
    def relieves(self) -> bool:
        after = self.end.checks
        return any(after[k].severity < x.severity - _RELIEF for k, x in self.start.checks.items())


class _Ledger(Generic[State]):
    """Each trial builds on those before it that hold."""

    def __init__(self, s: Scope, sheet: Sheet, state: State) -> None:
        self._sheet = sheet
        self._real = _Tried(state, {check.key: check for check in s.trace.checks})
        self._holding = [self._real]  # and a second state, once a trial has relieved a check
        self._failed: dict[str, _Tried[State]] = {}
        self.failures: list[_Failure] = []

    def account_for(self, way: Way[State]) -> Accounted:
        found = way.judge(self._real.state)
        if isinstance(found, Finding) and (found.standing == "checked" or not way.follows):
            return self._row(way, found, self._real)
        failed = [self._failed[key] for key in way.follows if key in self._failed]
        judged = [
            (x, found if x is self._real else way.judge(x.state))
            for x in failed[:1] or self._holding
        ]
        try:
            outcomes = [self._run(way, x, start) for start, x in judged if isinstance(x, Trial)]
        except BadInput as lacking:
            why = Text("account.no_data", cause=lacking.problems[0].text)
            return self._row(way, Finding("unchecked", why), self._real)
        if outcomes:
            return self._judge(way, outcomes)
        start, found = judged[-1]
        assert isinstance(found, Finding)
        return self._row(way, found, start)

    def _row(self, way: Way[State], found: Finding, start: _Tried[State]) -> Accounted:
        row = Accounted(way.key, Text(way.label), found.standing, found.why)
        if found.standing != "checked" or not found.rated:
            return row
        standing: Standing = "checked" if start is self._real else "tried"
        return replace(row, standing=standing, check=_worst(_of_kinds(way, start)))

    def _run(self, way: Way[State], trial: Trial[State], start: _Tried[State]) -> _Outcome[State]:
        scratch = Scope.scratch()
        try:
            state = trial.run(scratch)
        except CalculationStopped as stop:
            return _Outcome(start, start, trial, cause=stop.cause, stopped=True)
        except BadInput as error:
            if (cause := error.problems[0].text).key != _OWN_FAULT:
                raise
            return _Outcome(start, start, trial, cause=cause, stopped=True)
        made, was = scratch.trace.checks, start.checks
        end = _Tried(state, {**was, **{check.key: check for check in made}}, start.doubt)
        moved = [check for check in made if not _same(check, was.get(check.key))]
        failing = [x for x in moved if not x.ok and self._held(x.key) and _worse(x, was.get(x.key))]
        check = _worst(moved or _of_kinds(way, end))
        return _Outcome(start, end, trial, check, failing, None if failing else trial.finds(state))

    def _held(self, key: str) -> bool:
        """A check that is NG as it stands needs no doubt."""
        return key not in self._real.checks or self._real.checks[key].ok

    def _judge(self, way: Way[State], outcomes: Sequence[_Outcome[State]]) -> Accounted:
        x = max(outcomes, key=lambda x: (x.failed, x.check.severity if x.check else 0))
        row = Accounted(way.key, Text(way.label), "tried", x.trial.assumed, x.check)
        if not x.failed:
            self._carry_on(way, outcomes)
            return replace(row, standing="stated", why=x.trial.stated) if x.trial.stated else row
        if earlier := x.start.doubt:
            earlier.sequels += [_sequel(row, x)]
            self._failed[way.key] = x.end
            return row
        failures = list(self._failures(row, x))
        self.failures += failures
        still_open = next((y for y in failures if not self._sheet.answers(y.key)), None)
        self._failed[way.key] = replace(x.end, doubt=still_open)
        answered = Text("account.answered", key=failures[0].key)
        return row if still_open else replace(row, standing="stated", why=answered)

    def _carry_on(self, way: Way[State], outcomes: Sequence[_Outcome[State]]) -> None:
        for x in (x for x in outcomes if x.trial.carried):
            at = next((i for i, y in enumerate(self._holding) if y is x.start), None)
            if at is None:
                self._failed[way.key] = x.end
            elif len(self._holding) == 1 and x.relieves:
                self._holding.append(x.end)
            else:
                self._holding[at] = x.end

    def _failures(self, row: Accounted, x: _Outcome[State]) -> Iterator[_Failure]:
        """One, unless the engineer has answered for some of the members and not for others."""
        trial, own = x.trial, f"tried_{row.key}"
        keys = [trial.key or own, *trial.other_keys]
        answered = [key for key in keys if self._sheet.answers(key)]
        said = {"way": row.name, "assumed": trial.assumed, "lines": trial.lines}

        def covers(key: str, check: Check) -> bool:
            return key not in trial.covers or check.member.partition(".")[0] in trial.covers[key]

        def fails(key: str, checks: Sequence[Check], other_keys: Sequence[str]) -> _Failure:
            worst = worst_of(checks)
            was = self._real.checks.get(worst.key)
            ratios = {"before": was.ratio_text if was else "—", "after": worst.marked_ratio}
            values = {**said, **ratios, "check": worst.label, "case": worst.case}
            return _Failure(TrialDoubt.FAILS, key, values, other_keys)

        if not x.failing:
            kind = TrialDoubt.STOPS if x.stopped else TrialDoubt.FINDS
            yield _Failure(kind, keys[0], {**said, "cause": x.cause}, keys[1:])
            return
        rest = [check for check in x.failing if not any(covers(key, check) for key in answered)]
        if settled := [check for check in x.failing if check not in rest]:
            yield fails(answered[0], settled, answered[1:])
        if rest:
            left = [key for key in (*keys, own) if key not in answered]
            yield fails(next(key for key in left if covers(key, worst_of(rest))), rest, ())


def _sequel(row: Accounted, x: _Outcome[Any]) -> Text:
    worst = _worst(x.failing)
    what = x.cause or (
        worst
        and Text("account.reaches", check=worst.label, case=worst.case, ratio=worst.marked_ratio)
    )
    return Text("account.sequel", way=row.name, what=what, lines=x.trial.lines)


def _of_kinds(way: Way[Any], x: _Tried[Any]) -> list[Check]:
    return [check for check in x.checks.values() if check.kind in way.kinds]


def _worst(checks: Iterable[Check]) -> Check | None:
    return max(checks, key=lambda check: check.severity, default=None)


def _same(check: Check, earlier: Check | None) -> bool:
    return earlier is not None and isclose(check.severity, earlier.severity, rel_tol=1e-9)


def _worse(check: Check, earlier: Check | None) -> bool:
    return earlier is None or check.severity > earlier.severity


def keep_account(s: Scope, sheet: Sheet, ways: Sequence[Way[State]], state: State) -> None:
    """Comes after every check that was asked for. It raises the trials' doubts."""
    ledger, trace = _Ledger(s, sheet, state), s.trace
    trace.account += [ledger.account_for(way) for way in ways]
    for x in ledger.failures:
        s.doubt(x.kind, x.key, **x.values, sequels=sentences(x.sequels) if x.sequels else "")
        for other in (key for key in x.other_keys if key not in trace.doubts):
            trace.other_keys.setdefault(other, trace.doubt_key(x.key))
