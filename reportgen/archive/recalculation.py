"""Calculates a book's input again, and says why its results differ, if they do."""

from collections.abc import Iterable, Sequence

from inputs.text import Text
from reportgen.archive import agreement, attachments
from reportgen.archive.attachments import Archive
from reportgen.archive.corrections import (
    SCHEDULES,
    Correction,
    Release,
    corrections_for,
    release_of,
)
from reportgen.archive.report import Report
from reportgen.language.wording import Wording
from reportgen.results import changes
from reportgen.results.changes import Change
from reportgen.results.errors import InputError, ReportgenError
from reportgen.results.results import Results, results_of
from reportgen.results.stored import StoredResults
from reportgen.version import VERSION


def _is_ours(book: Archive) -> bool:
    return book.manifest.versions.get("source") == attachments.source_hash()


def _release(book: Archive) -> Release:
    return release_of(book.manifest.versions.get("reportgen", ""))


def _meaning(book: Archive, rules: Iterable[Correction], explained: bool, report: Report) -> Text:
    if _is_ours(book):
        return Text("verify.altered")
    if _release(book) > release_of(VERSION):
        return Text("verify.later_release", version=book.manifest.versions["reportgen"][:20])
    for rule in dict.fromkeys(rules):
        report.remarks.append(Text("verify.rule", release=rule.release, rule=Text(rule.wording)))
    return Text("verify.corrected" if explained else "verify.unexplained")


def _new_doubts(stored: StoredResults, fresh: StoredResults) -> list[str]:
    def keys(results: StoredResults) -> list[str]:
        return [f"{sheet.id}.{doubt.key}" for sheet in results.sheets for doubt in sheet.doubts]

    known = set(keys(stored))
    return [key for key in keys(fresh) if key not in known]


def _differences(stored: StoredResults, fresh: StoredResults, ours: bool) -> list[Change]:
    if not ours:
        fresh = changes.without_additions(stored, fresh)
    verdicts, ratios = changes.check_changes(stored, fresh)
    values = changes.value_changes(stored, fresh)
    if stored.status != fresh.status:
        verdicts.insert(0, Change(key="status", old=stored.status, new=fresh.status))
    if not ours:  # another release may lack a working value, or have one more check that holds
        values, ratios = [c for c in values if c.new], [c for c in ratios if c.old]
    found = [*verdicts, *values, *ratios]
    told = {change.key for change in found}
    numbers = agreement.check_differences(stored, fresh)
    return found + [change for change in numbers if change.key.rpartition(".")[0] not in told]


def differs_from(stored: StoredResults, results: Results) -> bool:
    return bool(_differences(stored, changes.edition_of(results).results, ours=False))


def _by_sheet(results: Results, found: Sequence[Change], since: Release) -> list[list[Correction]]:
    """The corrections that fit each sheet that differs."""
    rules = []
    for sheet in results.project._loaded.description.sheets:
        if keys := [c.key for c in found if c.key.partition(".")[0] == sheet.id]:
            rules.append(corrections_for(sheet, keys, since))
    return rules


def _refusal(book: Archive, error: ReportgenError, words: Wording) -> str:
    """In the report's language. `error` is in the book's."""
    try:
        if words.language != book.manifest.language:
            results_of(book.project(words.language))
    except ReportgenError as translated:
        return str(translated)
    return str(error)


def recalculate(
    book: Archive, stored: StoredResults, report: Report, words: Wording
) -> Results | None:
    """Adds its stage to the report. None if this release refuses the input."""
    title = Text("verify.values", count=sum(len(sheet.values) for sheet in stored.sheets))
    try:
        results = results_of(book.project())
    except ReportgenError as error:
        files = [p.file.lower() for p in error.problems] if isinstance(error, InputError) else [""]
        misread = _release(book) < release_of(SCHEDULES.release) and not any(
            name.endswith((".yaml", ".yml", ".json", ".xml")) or not name for name in files
        )
        meaning = _meaning(book, [SCHEDULES] * misread, misread, report)
        report.add(title, [Text("verify.refused", cause=_refusal(book, error, words))], meaning)
        return None
    fresh = changes.edition_of(results).results
    if not _is_ours(book) and (doubts := _new_doubts(stored, fresh)):
        report.remarks.append(Text("verify.new_doubts", keys=doubts[:10]))
    found = _differences(stored, fresh, _is_ours(book))
    rest = [] if found else list(agreement.other_differences(stored, fresh))
    if _is_ours(book):
        found += (change for _, change in rest)
    elif rest:
        parts = list(dict.fromkeys(part[:20] for part, _ in rest))
        report.unconfirmed = Text("verify.unconfirmed", parts=parts[:10])
    rules = _by_sheet(results, found, _release(book))
    explained = bool(rules) and all(rules)
    meaning = _meaning(book, (r for fit in rules for r in fit), explained, report)
    numbers = {f"{sheet}.{key}": number for number, sheet, key in book.manifest.equations}
    lines = (
        Text(
            "verify.value",
            key=c.key,
            number=numbers.get(c.key, ""),
            stored=c.old or "—",
            fresh=c.new or "—",
        )
        for c in found
    )
    report.add(title, lines, meaning)
    return results
