"""`calc`, `init` and `schema`."""

from argparse import Namespace
from importlib.resources import files
from pathlib import Path

from inputs.office.look import PAGES
from reportgen.api import calculate, load
from reportgen.commands import terminal
from reportgen.commands.schema import as_typed, project_schema
from reportgen.language.wording import Wording
from reportgen.output.files import write_new
from reportgen.results.errors import input_error

_OFFICE = "office"


def run_calc(options: Namespace, words: Wording) -> int:
    results = calculate(load(options.file, language=options.lang))
    if options.json:
        terminal.say_json(results._data())
    else:
        terminal.say(terminal.summary(results))
    for warning in terminal.warnings(results):
        terminal.tell(warning)
    return terminal.exit_status(results, options.strict)


def _example(kind: str, language: str | None) -> dict[str, bytes]:
    """The project file first, then the files that it names."""
    folder = files("inputs").joinpath("examples")
    project = folder.joinpath(f"{kind}.yaml").read_bytes()
    if language == "en":
        project = project.replace(b"language: ja", b"language: en", 1)
    named = {f.name: f.read_bytes() for f in folder.iterdir() if f.name.startswith(f"{kind}-")}
    return {f"{kind}.yaml": project} | dict(sorted(named.items()))


def _office() -> dict[str, bytes]:
    ours = files("templates").joinpath("book")
    names = *PAGES, "office.css"
    return {f"{_OFFICE}/{name}": ours.joinpath(name).read_bytes() for name in names}


def run_init(options: Namespace, words: Wording) -> int:
    examples = (file.name for file in files("inputs").joinpath("examples").iterdir())
    kinds = [*sorted(name[:-5] for name in examples if name.endswith(".yaml")), _OFFICE]
    kind, directory = options.kind, options.directory
    is_path = any(mark in kind for mark in "/\\") or Path(kind).is_dir()
    if directory is None and kind not in kinds and is_path:
        kind, directory = "pile_foundation", Path(kind)
    if kind not in kinds:
        raise input_error(kind, words("cli.no_kind", choices=", ".join(kinds)))
    made = _office() if kind == _OFFICE else _example(kind, options.lang)
    contents = {(directory or Path()) / name: data for name, data in made.items()}
    for path in contents:
        if path.exists() or path.is_symlink():
            raise input_error(path, words("output.exists"))
    write_new(contents, words)
    terminal.say("\n".join(map(str, contents)))
    if kind == _OFFICE:
        folder = next(iter(contents)).parent.as_posix()
        terminal.tell(words("cli.use_office", line=f"look: {{templates: {folder}}}"))
    else:
        terminal.tell(words("cli.next", file=terminal.quoted(next(iter(contents)))))
    return 0


def run_schema(options: Namespace, words: Wording) -> int:
    terminal.say_json(as_typed(project_schema(words.language)))
    return 0
