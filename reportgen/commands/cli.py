"""The command line. Each command's module is imported only when it runs."""

import argparse
import atexit
import gc
import importlib
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from reportgen.api import DEFAULT_FORMATS, DETAILS, FORMATS
from reportgen.commands import terminal
from reportgen.language.wording import LANGUAGES, Wording
from reportgen.pdf.route import AUTO, ENGINES
from reportgen.version import VERSION


def _both(key: str) -> str:
    return " / ".join(Wording(language)(key) for language in LANGUAGES)


def _formats(typed: str) -> list[str]:
    formats = [name.strip().lower() for name in typed.split(",")]
    if not set(formats) <= set(FORMATS):
        raise argparse.ArgumentTypeError(",".join(FORMATS))
    return formats


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "reportgen",
        description=_both("help.program"),
        epilog=_both("help.exit"),
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"reportgen {VERSION}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(
        label: str, module: str, json: bool = False, strict: bool = False
    ) -> argparse.ArgumentParser:
        own = commands.add_parser(
            label.rpartition(".")[2],
            help=_both(label),
            description=_both(label),
            allow_abbrev=False,
        )
        own.set_defaults(module=module)
        own.add_argument("--lang", choices=LANGUAGES, help=_both("help.lang"))
        if json:
            own.add_argument("--json", action="store_true", help=_both("help.json"))
        if strict:
            own.add_argument("--strict", action="store_true", help=_both("help.strict"))
        return own

    def writes(own: argparse.ArgumentParser, default: Sequence[str]) -> None:
        own.add_argument(
            "-o", "--output", type=Path, default=Path(), metavar="DIR", help=_both("help.output")
        )
        own.add_argument(
            "--format",
            type=_formats,
            default=list(default),
            metavar=",".join(default),
            help=_both("help.format"),
        )
        own.add_argument("--engine", choices=ENGINES, default=AUTO, help=_both("help.engine"))
        own.add_argument("--browser", metavar="PROGRAM", help=_both("help.browser"))

    build = command("help.build", "building", strict=True)
    build.add_argument("files", nargs="+", type=Path, metavar="FILE", help=_both("help.file"))
    writes(build, DEFAULT_FORMATS)
    build.add_argument("--since", type=Path, metavar="OLD.pdf", help=_both("help.since"))
    build.add_argument("--detail", choices=DETAILS, help=_both("help.detail"))
    build.add_argument("--watch", action="store_true", help=_both("help.watch"))
    build.add_argument(
        "-j", "--jobs", type=int, default=os.cpu_count() or 1, metavar="N", help=_both("help.jobs")
    )
    command("help.calc", "projects", json=True, strict=True).add_argument(
        "file", type=Path, metavar="FILE"
    )
    init = command("help.init", "projects")
    init.add_argument(
        "kind", nargs="?", default="pile_foundation", metavar="KIND", help=_both("help.kind")
    )
    init.add_argument("directory", nargs="?", type=Path, metavar="DIR")
    command("help.schema", "projects")
    sections = command("help.sections", "reference", json=True)
    for flag, unit in (("N", "kN"), ("M", "kN*m"), ("Q", "kN"), ("D", "mm")):
        sections.add_argument(f"-{flag}", f"--{flag}", metavar=unit)
    sections.add_argument("--term", choices=("long", "short"), default="short")
    sections.add_argument("--shear-span-ratio", metavar="M/(Qd)")
    sections.add_argument("--named", action="store_true", help=_both("help.named"))
    command("help.boring", "reference", json=True).add_argument("file", type=Path, metavar="FILE")
    verify = command("help.verify", "books")
    verify.add_argument("book", type=Path, metavar="BOOK.pdf")
    verify.add_argument(
        "--original", type=Path, metavar="ORIGINAL.pdf", help=_both("help.original")
    )
    verify.add_argument("--browser", metavar="PROGRAM", help=_both("help.browser_again"))
    extract = command("help.extract", "books")
    extract.add_argument("book", type=Path, metavar="BOOK.pdf")
    extract.add_argument("directory", type=Path, metavar="DIR")
    diff = command("help.diff", "books", json=True)
    diff.add_argument("old", type=Path, metavar="OLD")
    diff.add_argument("new", type=Path, metavar="NEW")
    explain = command("help.explain", "books")
    explain.add_argument("file", type=Path, metavar="FILE")
    explain.add_argument("key", metavar="SHEET.KEY")
    writes(command("help.validate", "reference"), ("pdf", "html"))
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    atexit.register(gc.freeze)  # or Python takes every trace apart before it ends
    terminal.prepare_streams()
    parser = _parser()
    if not (sys.argv[1:] if arguments is None else arguments):
        parser.exit(2, parser.format_help())
    options = parser.parse_args(arguments)
    words = Wording(options.lang or "ja")
    try:
        module = importlib.import_module(f"reportgen.commands.{options.module}")
        status: int = getattr(module, f"run_{options.command}")(options, words)
        sys.stdout.flush()
    except KeyboardInterrupt:
        terminal.tell(words("cli.interrupted"))
        return 3
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 3
    except Exception as error:
        status, message = terminal.failure(error, words)
        terminal.tell(message)
    return status
