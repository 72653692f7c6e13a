"""The HTML book while its project is watched: it reloads itself, and says when it is out of date.

A page opened from the disk may fetch nothing, but it may load a script. So it polls a small one
beside it, which names the book's latest edition and whatever the page has to say. The script
also counts beats, since a watch that is killed cannot say that it has ended.
"""

import hashlib
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from pathlib import Path
from urllib.parse import quote

from jinja2.utils import htmlsafe_json_dumps

from reportgen.book.fonts import SANS
from reportgen.book.front import our_template
from reportgen.book.resources import Resource
from reportgen.language.wording import Wording
from reportgen.output.files import write_together
from reportgen.results.errors import OutputError

_POLICY = '<meta http-equiv="Content-Security-Policy"'
_TRIES = 3
BEAT_SECONDS = 2.0
_MISSED_BEATS = 5  # after which the page says that the watch has ended


def _polling(book: str, settings: dict[str, object]) -> str:
    before, policy, after = book.partition(_POLICY)
    after = after.replace("script-src ", "script-src 'self' file: ", 1)
    body, end, rest = after.rpartition("</body>")
    script = f"<script>\n{our_template('watch.js')}follow({htmlsafe_json_dumps(settings)});\n"
    return "".join([before, policy, body, script, "</script>\n", end, rest])


@lru_cache(4)
def _font(text: str) -> str:
    """The book's own fonts hold only the book's characters, and a machine may have no others."""
    return Resource(*SANS.subset(set(map(ord, text)), False)).data_url


def _write(path: Path, data: bytes, words: Wording) -> None:
    """Windows will not replace a file in the instant that a browser reads it."""
    for _ in range(_TRIES - 1):
        with suppress(OutputError):
            return write_together({path: data}, words)
        time.sleep(0.05)
    return write_together({path: data}, words)


class LivePage:
    def __init__(self, path: Path) -> None:
        self.path, self._script = self.paths = path, path.with_name(f"{path.name}.watch.js")
        self._book = self._live = b""
        self._edition = ""
        self._words = Wording("ja")
        self._news: dict[str, str] = {}
        self._beats = 0
        self._writing = threading.Lock()

    def _send(self, news: dict[str, str] | None = None) -> None:
        """The last news again, if there is none."""
        with self._writing:
            self._news, self._beats = news or self._news, self._beats + 1
            script = f"bookNews({htmlsafe_json_dumps({**self._news, 'beat': self._beats})});\n"
            _write(self._script, script.encode(), self._words)

    @contextmanager
    def beating(self) -> Iterator[None]:
        """From a thread, since one build may take longer than the page waits."""
        ended = threading.Event()

        def beat() -> None:
            while not ended.wait(BEAT_SECONDS):
                with suppress(OutputError, OSError):  # the next build meets it, and tells
                    if self._news and self._script.exists():
                        self._send()

        thread = threading.Thread(target=beat, daemon=True)
        thread.start()
        try:
            yield
        finally:
            ended.set()
            thread.join()

    def _tell(self, state: str, title: str = "", message: str = "") -> None:
        news = {"edition": self._edition, "state": state, "title": title, "message": message}
        news["font"] = _font(f"{title}{message}{self._words('live.ended')}")
        self._send(news)

    def _script_is_foreign(self) -> bool:
        return self._script.exists() and not self._script.read_bytes().startswith(b"bookNews(")

    def show(self, book: str, words: Wording) -> None:
        """Raises OutputError."""
        plain = book.encode()
        edition = hashlib.sha256(plain).hexdigest()
        settings = {
            "edition": edition,
            "script": quote(self._script.name, errors="surrogatepass"),
            "ended": words("live.ended"),
            "font": _font(words("live.ended")),
            "patience": 1000 * BEAT_SECONDS * _MISSED_BEATS,
        }
        live = _polling(book, settings).encode()
        _write(self.path, live, words)
        self._book, self._live, self._edition, self._words = plain, live, edition, words
        self._tell("current")

    def show_busy(self) -> None:
        with suppress(OutputError):  # it is met again, and told, when the book is written
            if self._edition:
                self._tell("busy", self._words("live.busy"))

    def show_failure(self, message: str, words: Wording) -> None:
        """A page may be open from an earlier watch, even if this one has written none."""
        with suppress(OutputError, OSError):  # the terminal has the message too
            if self._edition or (self.path.is_file() and not self._script_is_foreign()):
                self._tell("failed", words("live.failed"), message)

    def close(self) -> None:
        """Leaves an ordinary book, unless another command has replaced the page since."""
        with suppress(OSError):
            if not self._script_is_foreign():
                self._script.unlink()
        with suppress(OSError):
            if self._live and self.path.read_bytes() == self._live:
                _write(self.path, self._book, self._words)
