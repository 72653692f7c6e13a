"""Which program sets a book's pages."""

import os
from dataclasses import dataclass
from pathlib import Path

from reportgen.language.wording import Wording
from reportgen.pdf.browser import finding
from reportgen.results.errors import input_error

AUTO, WEASYPRINT, BROWSER = ENGINES = ("auto", "weasyprint", "browser")


@dataclass(frozen=True)
class Route:
    engine: str = AUTO
    browser: Path | None = None  # the one that the user named

    @classmethod
    def of(cls, engine: str, browser: str | os.PathLike[str] | None, words: Wording) -> "Route":
        """To name a browser is to choose it. Raises InputError if it is not there."""
        if engine not in ENGINES:
            raise ValueError(f"engine must be one of {ENGINES}, not {engine!r}")
        if browser is None:
            return cls(engine)
        if engine == WEASYPRINT:
            raise input_error("--browser", words("output.browser_and_weasyprint"))
        if not (program := finding.named(os.fspath(browser))):
            raise input_error(os.fspath(browser), words("output.no_such_browser"))
        return cls(BROWSER, program)

    def browsers(self) -> list[Path]:
        """Those to try, in order."""
        if self.browser:
            return [self.browser]
        if setting := os.environ.get(finding.SETTING):
            return [finding.named(setting) or Path(setting).absolute()]
        return finding.installed()
