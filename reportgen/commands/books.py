"""`verify`, `extract`, `diff` and `explain`."""

from argparse import Namespace

from reportgen.api import load
from reportgen.archive import extract
from reportgen.archive.attachments import (
    CHANGES,
    book_in,
    is_book,
    read_archive,
    read_pdf,
    read_whole,
)
from reportgen.archive.editions import edition_at
from reportgen.archive.recalculation import differs_from
from reportgen.commands import explain, terminal
from reportgen.commands.progress_bar import progress_shown
from reportgen.language.wording import Wording
from reportgen.pdf.route import AUTO, BROWSER, Route
from reportgen.results import changes
from reportgen.results.results import results_of

_FIRST_DIFFERENCES = 10


def run_verify(options: Namespace, words: Wording) -> int:
    from reportgen.archive.verify import verify  # draws the book again, so it needs matplotlib

    file = read_pdf(options.book, words)
    book = read_archive(options.original, words) if options.original else book_in(file, words)
    words = Wording(options.lang or book.manifest.language)
    with progress_shown(words):
        report = verify(book, file, words, Route.of(AUTO, options.browser, words))
    terminal.say(
        words("verify.subject", title=report.subject or "—", hash=book.manifest.input_hash[:12])
    )
    for stage in report.stages:
        found = stage.differences
        terminal.say(
            words(
                "verify.differs" if found else "verify.agrees", stage=stage.title, count=len(found)
            )
        )
        for difference in found[:_FIRST_DIFFERENCES]:
            terminal.say(f"    {words.plain(difference)}")
    for addition in report.additions:
        terminal.say(words("verify.added", what=addition))
    for sentence in (*report.remarks, *report.conclusion):
        terminal.say(words.plain(sentence))
    return 0 if report.agrees else 1


def run_extract(options: Namespace, words: Wording) -> int:
    book = read_whole(options.book, words)
    words = Wording(options.lang or book.manifest.language)
    paths = extract.extract(book, options.directory, words)
    terminal.say("\n".join(map(str, paths)))
    if paths:
        flags = f"--lang {book.manifest.language}"
        flags += f" --detail {book.manifest.detail}" if book.manifest.detail else ""
        flags += f" --engine {BROWSER}" if book.manifest.engine == BROWSER else ""
        flags += f" --since {terminal.quoted(paths[-1])}" if CHANGES in book.own else ""
        terminal.tell(words("cli.next", file=f"{terminal.quoted(paths[0])} {flags}"))
    return 0


def run_diff(options: Namespace, words: Wording) -> int:
    found = changes.between(*(edition_at(path, words) for path in (options.old, options.new)))
    if options.json:
        terminal.say_json(found.model_dump())
    elif not found.lists:
        terminal.say(words("changes.none"))
    else:
        for title, listed in found.lists.items():
            rows = [[f"  {c.key}", c.old or "—", "→", c.new or "—"] for c in listed]
            terminal.say(f"{words(title)}\n{terminal.table(rows, '<<<<')}")
    return int(bool(found.lists))


def run_explain(options: Namespace, words: Wording) -> int:
    book = read_whole(options.file, words) if is_book(options.file) else None
    project = book.project(options.lang) if book else load(options.file, language=options.lang)
    results, words = results_of(project), Wording(project.language)
    terminal.say("\n".join(explain.explanation(results._traces, options.key, options.file, words)))
    if book and differs_from(book.results(words), results):
        terminal.tell(words("archive.explained_today"))
    return 0
