"""The words of each page's head and foot, for a browser, which cannot take them from the page."""

import re
from collections.abc import Mapping


def _css_string(text: str) -> str:
    """No mark of ASCII is left to end the string or the style element."""
    one_line = re.sub(r"[\t\n]+", " ", text)
    return '"' + re.sub(r"[^\w \x80-\U0010ffff]", lambda c: f"\\{ord(c[0]):x} ", one_line) + '"'


def margin_words(every_page: Mapping[str, str], chapters: Mapping[str, str]) -> str:
    """`every_page` has the variables of browser.css, and `chapters` a foot for each selector."""
    words = "".join(f"--{name}: {_css_string(text)}; " for name, text in every_page.items())
    rules = [f":root {{ {words}}}"]
    for number, (selector, text) in enumerate(chapters.items()):
        foot = f"@bottom-center {{ content: {_css_string(text)}; }}"
        # In a layer, so that an office's plain @page outranks it.
        rules.append(f"@layer {{ @page part{number} {{ {foot} }} }}")
        rules.append(f"{selector} {{ page: part{number}; }}")
    return "\n".join(['@supports not (string-set: a "b") {', *rules, "}"])
