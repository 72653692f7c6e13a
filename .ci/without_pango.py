"""Runs the command line as on a machine that has no Pango. The browser still finds its own."""

import sys

import cffi

from reportgen.commands.cli import main


def missing(_: object, name: str, *flags: int) -> None:
    raise OSError(f"cannot load library {name!r}")


if __name__ == "__main__":
    cffi.FFI.dlopen = missing
    sys.exit(main())
