"""`calc`, `init` and `schema`."""

from argparse import Namespace
from importlib.resources import files
from pathlib import Path

from calc.registry import SHEETS
from inputs.project import description_model
from reportgen.api import calculate, load
from reportgen.commands import terminal
from reportgen.errors import input_error
from reportgen.output import write_new
from reportgen.wording import Wording


def run_calc(options: Namespace, words: Wording) -> int:
    results = calculate(load(options.file, language=options.lang))
    if options.json:
        terminal.say_json(results.to_dict())
    else:
        terminal.say(terminal.summary(results))
    for warning in terminal.warnings(results):
        terminal.tell(warning)
    return terminal.exit_status(results, options.strict)


def run_init(options: Namespace, words: Wording) -> int:
    examples = {file.name: file for file in files("inputs").joinpath("examples").iterdir()}
    kinds = sorted(name.removesuffix(".yaml") for name in examples if name.endswith(".yaml"))
    kind, directory = options.kind, options.directory
    if directory is None and kind not in kinds and ("/" in kind or Path(kind).is_dir()):
        kind, directory = "pile_foundation", Path(kind)
    if kind not in kinds:
        raise input_error(kind, words("error.choice", choices=", ".join(kinds)))
    directory = directory or Path()
    own = [f"{kind}.yaml", *sorted(name for name in examples if name.startswith(f"{kind}-"))]
    contents = {directory / name: examples[name].read_bytes() for name in own}
    for path in contents:
        if path.exists() or path.is_symlink():
            raise input_error(path, words("output.exists"))
    if options.lang == "en":
        first = directory / own[0]
        contents[first] = contents[first].replace(b"language: ja", b"language: en", 1)
    write_new(contents, words)
    terminal.say("\n".join(map(str, contents)))
    terminal.tell(words("cli.next", file=directory / own[0]))
    return 0


def run_schema(options: Namespace, words: Wording) -> int:
    terminal.say_json(description_model(tuple(SHEETS)).model_json_schema())
    return 0
