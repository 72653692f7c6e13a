"""`load`, `calculate` and `build`."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, get_args

from inputs.project import Detail
from inputs.reading.document import as_yaml
from inputs.reading.files import Files
from reportgen.language.wording import Wording
from reportgen.output.files import refuse_if_in_use, write_together
from reportgen.output.room import needing_room
from reportgen.pdf.route import Route
from reportgen.results.errors import input_error
from reportgen.results.project import Project, checked_language, open_project
from reportgen.results.results import Results, results_of

FORMATS = ("pdf", "html", "json", "xlsx")
DEFAULT_FORMATS = FORMATS[:3]
DETAILS: tuple[Detail, ...] = get_args(Detail)
_IN_MEMORY = "project.yaml"

PathLike = str | os.PathLike[str]


@dataclass(frozen=True)
class Book:
    """What `build` returns. `paths` is keyed by format; `warnings` are about the printing."""

    results: Results
    paths: dict[str, Path]
    warnings: tuple[str, ...]


def load(path: PathLike | Mapping[str, Any], *, language: str | None = None) -> Project:
    """Reads a project file and the files that it names. Raises InputError.

    A mapping stands for a file `project.yaml` in the current folder that holds the same fields.
    `language` is `ja` or `en`, and overrides the file's own for the book and the messages.
    """
    if isinstance(path, Mapping):
        files = Files(Path())
        files.contents[_IN_MEMORY] = as_yaml(path)
        return open_project(_IN_MEMORY, Path(), checked_language(language), files)
    file = Path(path)
    return open_project(file.name or str(file), file.parent, checked_language(language))


def calculate(project: Project | PathLike | Mapping[str, Any]) -> Results:
    """Raises InputError or CalculationError. A failed check is a result, not an error."""
    return results_of(project if isinstance(project, Project) else load(project))


def output_paths(name: str, directory: PathLike, formats: Iterable[str]) -> dict[str, Path]:
    return {kind: Path(directory) / f"{Path(name).stem}.{kind}" for kind in formats}


def refuse_to_replace_inputs(project: Project, paths: Iterable[Path], words: Wording) -> None:
    inputs = [(project._folder or Path()) / name for name in project._loaded.files]
    for path in paths:
        if path.exists() and any(file.exists() and path.samefile(file) for file in inputs):
            raise input_error(path, words("output.replaces_input"))


def build(
    source: Results | Project | PathLike | Mapping[str, Any],
    directory: PathLike = ".",
    *,
    formats: Iterable[str] = DEFAULT_FORMATS,
    since: PathLike | None = None,
    detail: str | None = None,
    engine: str = "auto",
    browser: PathLike | None = None,
) -> Book:
    """Writes `directory/<stem>.<format>` for each format. Raises a ReportgenError.

    `since` is an earlier book or project file; the new book then lists and marks what changed.
    `detail` is `standard` or `full`, and overrides the file's own.
    `engine` sets the PDF's pages: `weasyprint`, `browser`, or `auto` for the first that works here.
    `browser` names the program of an Edge, Chrome or Chromium, and chooses that engine.
    """
    chosen = next((known for known in DETAILS if known == detail), None)
    if chosen != detail:
        raise ValueError(f"detail must be one of {DETAILS}, not {detail!r}")
    wanted = list(dict.fromkeys(formats.split(",") if isinstance(formats, str) else formats))
    if not wanted or not set(wanted) <= set(FORMATS):
        raise ValueError(f"formats must be some of {FORMATS}, not {wanted}")
    results = source if isinstance(source, Results) else calculate(source)
    project = results.project
    words = Wording(project.language)
    route = Route.of(engine, browser, words)
    paths = output_paths(project._loaded.name, directory, wanted)
    refuse_to_replace_inputs(project, paths.values(), words)
    refuse_if_in_use(paths.values(), words)

    with needing_room(words):
        return Book(results, paths, tuple(_write(results, paths, since, chosen, route)))


def _write(
    results: Results,
    paths: dict[str, Path],
    since: PathLike | None,
    detail: Detail | None,
    route: Route,
) -> list[str]:
    """Returns the warnings."""
    project, words = results.project, Wording(results.project.language)
    # Imported here so that `calculate` never pays for matplotlib, WeasyPrint or openpyxl.
    contents: dict[str, bytes] = {}
    changes = None
    if since is not None:
        from reportgen.archive.editions import changes_since

        changes = changes_since(Path(since), results, words)
    if "json" in paths:
        contents["json"] = results._json
    if "xlsx" in paths:
        from reportgen.output.workbook import workbook

        contents["xlsx"] = workbook(results)
    if len(contents) == len(paths):
        write_together({paths[kind]: data for kind, data in contents.items()}, words)
        return []

    from reportgen.archive.attachments import attachments_of
    from reportgen.book.document import Document
    from reportgen.output.publishing import publish

    with project._worded():
        document = Document.of(results, changes, detail)
        attach = partial(attachments_of, document, results)
        return publish(document, paths, contents, attach, route)
