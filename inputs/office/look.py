"""An office's own logo and templates. docs/office.md says what each template is given."""

import hashlib
import posixpath
from dataclasses import dataclass
from typing import Annotated

from pydantic import PlainValidator, ValidationInfo

from inputs import limits
from inputs.fields.model import Model, file_name
from inputs.fields.validation import Elsewhere, suggestion
from inputs.office import template_limits
from inputs.office.images import ImageFile
from inputs.problems import BadInput, Invalid, Origin, Problem
from inputs.reading.decoding import decode
from inputs.text import Text

# Not those that print numbers and verdicts: no template may be able to print a wrong OK by a slip.
PAGES = ("cover.html", "contents.html", "closing.html")
STYLES = ("book.css", "print.css", "screen.css", "office.css")


@dataclass(frozen=True)
class Templates:
    folder: str
    texts: dict[str, str]

    def __str__(self) -> str:
        digest = hashlib.sha256("".join(self.texts.values()).encode()).hexdigest()
        return f"{', '.join(self.texts)} ({digest[:12]})"

    def path(self, name: str) -> str:
        return posixpath.normpath(posixpath.join(self.folder, name))


def _templates(typed: object, info: ValidationInfo) -> Templates:
    assert info.context is not None
    files, known = info.context.files, (*PAGES, *STYLES)
    found = Templates(file_name(typed), {})
    problems = []
    for name in files.names_in(found.folder):
        path = found.path(name)
        if name in known:
            try:
                text = found.texts[name] = decode(files.read(path, limits.PROJECT_BYTES), path)
            except BadInput as failure:
                raise Elsewhere(failure.problems) from None
            faults = list(template_limits.faults(text, name))
            if name in STYLES and (end := text.lower().find("</style")) >= 0:
                faults.append((end, Text("error.style_tag")))
            for at, fault in faults:
                problems.append(Problem(Origin(path, text.count("\n", 0, at) + 1), fault))
        elif name.lower().endswith((".html", ".htm", ".css")) and name[0] not in ".~":
            fault = Text("error.template_name", names=list(known), hint=suggestion(name, known))
            problems.append(Problem(Origin(path), fault))
    if problems:
        raise Elsewhere(problems)
    if not found.texts:
        raise Invalid(Text("error.no_templates", name=found.folder, names=list(known)))
    return found


class Look(Model):
    logo: ImageFile | None = None
    templates: Annotated[Templates, PlainValidator(_templates, str)] | None = None
