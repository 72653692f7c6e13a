"""Has a browser print one page of HTML: headless, with a profile of its own, and no network."""

import contextlib
import os
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from html import escape
from pathlib import Path

from reportgen.book.fonts import SANS

_FLAGS = (
    "--headless",
    "--disable-gpu",
    "--no-first-run",
    "--no-default-browser-check",
    "--disable-extensions",
    "--disable-breakpad",
    # No network: nothing is asked for, and no host, even one given by its number, is found.
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    # No question about the user's passwords.
    "--use-mock-keychain",
    "--password-store=basic",
    # On Windows either would hand the work to a second process, and end this one.
    "--edge-skip-compat-layer-relaunch",
    "--do-not-de-elevate",
    # The same pages on any screen, in any language.
    "--force-device-scale-factor=1",
    "--font-render-hinting=none",
    "--lang=en-US",
    "--no-pdf-header-footer",
    "--disable-pdf-tagging",
)
_POLL_SECONDS = 0.05
_LEAVING_SECONDS = 5  # that a browser may take to end, once it has printed
_NO_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)


class Failed(Exception):
    """The browser gave no PDF. The argument is its last word, or its exit status."""


class Late(Exception):
    """The browser was stopped, after this many seconds."""


@dataclass(frozen=True)
class Printed:
    pdf: bytes
    version: str  # in full; empty if the browser does not say


def command(browser: Path, folder: Path) -> list[str]:
    # Chromium refuses to start as root with its sandbox. Everyone else keeps that protection.
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    return [
        str(browser),
        *_FLAGS,
        *(["--no-sandbox"] if as_root else []),
        f"--user-data-dir={folder / 'profile'}",
        f"--print-to-pdf={folder / 'printed.pdf'}",
        (folder / "book.html").as_uri(),
    ]


def _is_whole(pdf: Path) -> bool:
    with contextlib.suppress(OSError), pdf.open("rb") as file:
        file.seek(-8, os.SEEK_END)
        return b"%%EOF" in file.read()
    return False


def _with_our_fonts(folder: Path) -> dict[str, str]:
    """On Linux a browser that finds no installed font loads none from the page either."""
    settings, fonts, cache = (
        folder / "fonts.conf",
        escape(str(SANS.path.parent)),
        escape(str(folder)),
    )
    settings.write_text(
        f"<fontconfig><dir>{fonts}</dir><cachedir>{cache}</cachedir></fontconfig>", "utf-8"
    )
    return {**os.environ, "FONTCONFIG_FILE": str(settings)}


def _wait(process: "subprocess.Popen[bytes]", pdf: Path, seconds: float) -> None:
    deadline = time.monotonic() + seconds
    # On Windows the program that we start may end well, and leave the work to another.
    at_work = (None, 0) if sys.platform == "win32" else (None,)
    while process.poll() in at_work and not _is_whole(pdf):
        if time.monotonic() > deadline:
            raise Late(round(seconds))
        time.sleep(_POLL_SECONDS)
    with contextlib.suppress(subprocess.TimeoutExpired):
        process.wait(_LEAVING_SECONDS)


def _last_word(log: Path, status: int) -> str:
    lines = log.read_text(encoding="utf-8", errors="replace").splitlines()
    fatal = [line for line in lines if "FATAL" in line or "Failed to write" in line]
    said = re.sub(r"^\[.*?\] *", "", (fatal or lines or [""])[-1])[:200]
    return f"{said} [{status}]".strip()


def _version(profile: Path) -> str:
    with contextlib.suppress(OSError):
        if found := re.fullmatch(rb"[\d.]{1,20}", (profile / "Last Version").read_bytes().strip()):
            return found[0].decode()
    return ""


def print_page(browser: Path, html: str, seconds: float) -> Printed:
    """Raises Failed or Late; and OSError if the temporary folder cannot be written."""
    with tempfile.TemporaryDirectory(prefix="reportgen-", ignore_cleanup_errors=True) as name:
        folder = Path(name).absolute()
        pdf, log = folder / "printed.pdf", folder / "log"
        (folder / "book.html").write_bytes(html.encode())
        with log.open("wb") as output:
            try:
                process = subprocess.Popen(
                    command(browser, folder),
                    env=_with_our_fonts(folder),
                    stdin=subprocess.DEVNULL,
                    stdout=output,
                    stderr=output,
                    creationflags=_NO_WINDOW,
                )
            except OSError as error:
                raise Failed(error.strerror) from None
        try:
            _wait(process, pdf, seconds)
        finally:
            process.kill()  # the processes that it started end with it
            process.wait()
        if not _is_whole(pdf):
            # A browser seldom says that the folder is full, so find out.
            (folder / "room").write_bytes(html.encode())
            raise Failed(_last_word(log, process.returncode))
        return Printed(pdf.read_bytes(), _version(folder / "profile"))
