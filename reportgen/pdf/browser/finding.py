"""Finds the browsers where each system keeps them."""

import os
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

SETTING = "REPORTGEN_BROWSER"

_WINDOWS_FOLDERS = ("ProgramFiles(x86)", "ProgramFiles", "ProgramW6432", "LocalAppData")
_WINDOWS = (
    "Microsoft/Edge/Application/msedge.exe",
    "Google/Chrome/Application/chrome.exe",
    "Chromium/Application/chrome.exe",
)
_MACOS = ("Google Chrome", "Microsoft Edge", "Chromium")
_COMMANDS = (
    "google-chrome", "google-chrome-stable", "microsoft-edge", "microsoft-edge-stable",
    "chromium", "chromium-browser", "msedge", "chrome",
)  # fmt: skip


def _usual_places(system: str) -> Iterator[Path]:
    if system == "win32":
        folders = [Path(os.environ[name]) for name in _WINDOWS_FOLDERS if os.environ.get(name)]
        yield from (folder / program for program in _WINDOWS for folder in folders)
    elif system == "darwin":
        for folder in ("/Applications", os.path.expanduser("~/Applications")):
            yield from (Path(folder, f"{name}.app/Contents/MacOS/{name}") for name in _MACOS)


def _on_the_path(command: str) -> Path | None:
    """Windows looks in the current folder too, which may hold anyone's files."""
    found = shutil.which(command)
    return Path(found) if found and Path(found).is_absolute() else None


def installed(system: str = sys.platform) -> list[Path]:
    found = [*_usual_places(system), *filter(None, map(_on_the_path, _COMMANDS))]
    return list(dict.fromkeys(path for path in found if os.path.isfile(path)))


def named(name: str) -> Path | None:
    """From a path, a command, or a macOS application's folder."""
    path = Path(os.path.expanduser(name.strip('"')))
    if path.suffix == ".app":
        path = path / "Contents" / "MacOS" / path.stem
    return path.absolute() if os.path.isfile(path) else _on_the_path(name)
