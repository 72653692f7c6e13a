"""Fills in one of the pages that an office may replace.

An office's own runs confined (see running/confined.py), so this imports nothing of ours.
"""

import traceback
from collections.abc import Mapping
from typing import Any

from jinja2 import DictLoader, TemplateSyntaxError
from jinja2.sandbox import ImmutableSandboxedEnvironment

Fault = tuple[int | None, str]  # a line of the template, and what went wrong there


def filled(
    name: str, sources: Mapping[str, str], options: Mapping[str, Any], values: Mapping[str, Any]
) -> str | Fault:
    environment = ImmutableSandboxedEnvironment(loader=DictLoader(sources), **options)
    try:
        return environment.get_template(name).render(values)
    except MemoryError:
        raise
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        line = next((f.lineno for f in reversed(frames) if f.filename == "<template>"), None)
        if isinstance(error, TemplateSyntaxError):
            line = error.lineno
        return line, str(error).partition("\n")[0][:200]
