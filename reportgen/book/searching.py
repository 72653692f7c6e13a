"""Lets a browser's search find −175.4 as a reader types it, with a hyphen."""

import re

_MINUS = re.compile(r"−(?=[0-9A-Za-z])")
_DRAWN = ("<text", "<tspan", "</tspan")
_NOT_SHOWN = ("<title", "<script", "<style")
# screen.css draws the sign and hides the hyphen, which is what is found and copied.
_IN_TEXT = '<span class="minus"><span>-</span></span>'
_IN_DRAWING = '<tspan class="sign">−</tspan><tspan class="hyphen">-</tspan>'


def with_hyphens(page: str) -> str:
    before, tag, after = page.partition("<main ")
    part, end, rest = after.rpartition("</main>")
    part = tag + part

    def found(minus: re.Match[str]) -> str:
        opened = part.rfind("<", 0, minus.start())
        if part.find(">", opened, minus.start()) < 0 or part.startswith(_NOT_SHOWN, opened):
            return minus[0]
        return _IN_DRAWING if part.startswith(_DRAWN, opened) else _IN_TEXT

    return before + _MINUS.sub(found, part) + end + rest
