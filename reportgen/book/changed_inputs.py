"""The inputs that changed, named as the book names them.

A book keeps only the keys that differ. The earlier input is today's with those put back, so the
two can be compared block by block.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import Any, get_args

from markupsafe import Markup

from calc.section.positions import position_name
from calc.tracing.expression import Symbol
from inputs.fields.model import Model
from inputs.ground.boring import BoringLog
from inputs.office.notes import Note
from inputs.project import Description, Sheet
from inputs.text import Text
from reportgen.book.blocks import value_html
from reportgen.book.chapter import Chapter
from reportgen.language import notation
from reportgen.language.fields import choice_names, meanings_of
from reportgen.language.wording import LANGUAGES, Wording, entries
from reportgen.results.changes import Change, Part, flat_inputs, parts_of

Flat = dict[str, str]  # each value under a block, by the rest of its key
_MOST_LINES = 20  # of one list, past which it gets a single line
_MOST_NAMED = 5
_LONGEST = 120  # characters of a text
_HOLD_KEYS = ("from_", "at")  # fields whose value is the key of a result
_NONE = Markup("—")


@dataclass(frozen=True)
class Line:
    names: tuple[Markup, ...]  # from the outermost block inwards
    old: Markup
    new: Markup
    anchor: str = ""


def _short(text: str, length: int) -> str:
    return text if len(text) <= length else f"{text[: length - 1]}…"


def _offers(annotation: Any, choice: str) -> bool:
    return annotation == choice or any(_offers(each, choice) for each in get_args(annotation))


def _shared_out(old: Flat, steps: set[str]) -> dict[str, Flat]:
    """By the step that starts each key. An id may hold a dot, so a known step comes first, then
    one that a member gives as its own name."""
    steps = steps | {f".{name}" for key, name in old.items() if key.rpartition(".")[0][1:] == name}
    shares: dict[str, Flat] = defaultdict(dict)
    for key, value in old.items():
        starts = [key[: end.start()] for end in re.finditer(r"(?<!^)[.\[]|$", key)]
        fallback = key if key.startswith(".spt[") else starts[0]
        step = next((start for start in reversed(starts) if start in steps), fallback)
        shares[step][key[len(step) :]] = value
    return shares


def _aligned(parts: list[Part], olds: list[Flat]) -> Iterator[tuple[Part, Flat]]:
    """Members with no id are paired by what they hold, so that an inserted one is one line."""
    before = [frozenset(old.items()) for old in olds]
    after = [frozenset(flat_inputs(part.value, "", part.unit)) for part in parts]
    for _, start, stop, first, last in SequenceMatcher(None, before, after, False).get_opcodes():
        for part, was in zip_longest(parts[first:last], range(start, stop)):
            yield part or Part(f"[{was}]", was, None), {} if was is None else olds[was]


def _paired(parts: list[Part], old: Flat) -> Iterator[tuple[Part, Flat]]:
    """Each part with what it held. One that is gone has no value."""
    shares = _shared_out(old, {part.step for part in parts})
    if all(step.startswith("[") for step in (*shares, *(part.step for part in parts))):
        yield from _aligned(parts, [shares[x] for x in sorted(shares, key=lambda x: (len(x), x))])
        return
    for part in parts:
        yield part, shares.pop(part.step, {})
    yield from ((Part(step, step.lstrip("."), None), held) for step, held in shares.items())


class _Lister:
    def __init__(self, chapters: Sequence[Chapter], words: Wording) -> None:
        self._words, self._language = words, LANGUAGES.index(words.language)
        self._chapters = {chapter.trace.id: chapter for chapter in chapters}
        self._printed = {
            symbol.origin: (symbol, home.anchor)
            for chapter in reversed(chapters)
            for symbol, home in chapter.index.homes.items()
            if symbol.origin and symbol.origin.field
        }

    def _shown(self, owner: Any, part: Part) -> tuple[Symbol, str] | None:
        """The symbol that a field is printed as, and where."""
        if isinstance(owner, Model) and part.name in type(owner).model_fields:
            return self._printed.get(owner.origin(str(part.name)))
        return None

    def _anchors(self, owner: Any, part: Part) -> Iterator[str]:
        if isinstance(part.value, Sheet):
            yield self._chapters[part.value.id].anchor
        if isinstance(part.value, Note):
            places = (each.index.places.get(id(part.value)) for each in self._chapters.values())
            yield from (place.anchor for place in places if place)
        if part.value is not None and (shown := self._shown(owner, part)):
            yield shown[1]
        for inner in parts_of(part.value) or ():
            yield from self._anchors(part.value, inner)

    def _field_name(self, owner: Model, part: Part) -> Markup:
        # Not the area of one bar, which is also printed from the field that gives 14-D32.
        if (shown := self._shown(owner, part)) and shown[0].value == part.value:
            label = self._words.html(shown[0].label)
            return Markup("{} {}").format(label, notation.symbol_html(shown[0].notation))
        name = str(part.name)
        if self._words.language == "ja" and name in (meanings := meanings_of(type(owner))):
            return Markup.escape(re.sub(r"。.*| \([^)]*(: | 章)[^)]*\)", "", meanings[name][0]))
        # The English meanings are sentences, and the fields are named in English.
        name = name.replace("_", " ").strip()
        return Markup.escape(name.capitalize() if re.match("[a-z]{3}", name) else name)

    def _member_name(self, within: Part, part: Part, held: Flat) -> Markup:
        name, html = str(part.name), self._words.html
        if isinstance(within.value, BoringLog):
            if found := re.fullmatch(r"layer(\d+)", name):
                return html(Text("changes.layer", number=found[1]))
            if found := re.fullmatch(r"spt\[(.*)\]", name):
                return html(Text("changes.test", depth=found[1]))
            return html(Text("ground.water_level"))
        if within.name == "accept":  # under the keys of doubts
            return Markup()
        if within.name == "sources_checked" and f"source.{name}" in entries():
            return html(Text(f"source.{name}"))
        if ".against" in held:
            return html(Text("changes.plot"))
        name = str(part.name + 1) if isinstance(part.name, int) else name
        title = held.get(".label") or held.get(".title")
        if title and within.name != "sheets":
            return html(_short(title, 30))
        return html(position_name(_short(name, 30)) if within.name == "segments" else name[:40])

    def _result_name(self, key: str) -> Markup | None:
        for sheet, chapter in self._chapters.items():
            rest, trace = key.removeprefix(f"{sheet}."), chapter.trace
            checks = (check for check in trace.checks if check.key == rest)
            if result := trace.values.get(rest) or next(checks, None):
                member = rest.rpartition(".")[0]
                return Markup("{} {}").format(member, self._words.html(result.label)).strip()
        return None

    def _value(self, owner: Any, within: Part, part: Part, text: str | None) -> Markup:
        if text is None:
            return _NONE
        field = type(owner).model_fields.get(str(part.name)) if isinstance(owner, Model) else None
        if field and part.name == "kind" and f"kind.{text}" in entries():
            return self._words.html(Text(f"kind.{text}"))
        if field and text in ("True", "False"):
            return self._words.html(Text("book.yes" if text == "True" else "book.no"))
        offered = field and (part.name == "at" or _offers(field.annotation, text))
        if offered and text in choice_names():
            return Markup.escape(choice_names()[text][self._language])
        if field and part.name in _HOLD_KEYS:
            return self._result_name(text) or self._words.html(Text("changes.other_result"))
        unit = part.unit or within.unit
        if unit and re.fullmatch(r"-?[\d.]+(e[-+]\d+)?", number := text.removesuffix(f" {unit}")):
            return value_html(re.sub(r"e\+?(-?)0*", r"e\1", number), unit)
        return Markup.escape(_short(text, _LONGEST))

    def _in_one_line(self, changed: list[tuple[Markup, list[Line]]]) -> Line:
        def listed(names: list[Markup]) -> Markup:
            shown = names[:_MOST_NAMED] + [Markup("…")] * (len(names) > _MOST_NAMED)
            return self._words.html(Text("book.comma")).join(shown)

        lines = [line for _, own in changed for line in own]
        fields = list(dict.fromkeys(line.names[-1] for line in lines if line.names))
        count = self._words.html(Text("changes.many", count=len(changed)))
        new = Markup("{} ({})").format(count, listed([name for name, _ in changed]))
        anchor = next((line.anchor for line in lines if line.anchor), "")
        return Line((Markup(), listed(fields)), _NONE, new, anchor)

    def _of_part(self, within: Part, part: Part, old: Flat, new: Flat) -> Iterator[Line]:
        owner, html = within.value, self._words.html
        anchor = next(self._anchors(owner, part), "")
        if old.get("") != new.get(""):
            values = (self._value(owner, within, part, side.get("")) for side in (old, new))
            yield Line((), next(values), next(values), anchor)
        had_one, old = "" in old, {key: value for key, value in old.items() if key}
        if not new.keys() - {""}:
            if old:
                yield Line((), _NONE, html(Text("changes.removed")))
        elif old or had_one or isinstance(part.value, dict | tuple):
            yield from self.lines(part, old)
        else:
            yield Line((), _NONE, html(Text("changes.added")), anchor)

    def lines(self, within: Part, old: Flat) -> list[Line]:
        """Of all that a block holds. A list's lines start with the name of their member."""
        owner, changed = within.value, list[tuple[Markup, list[Line]]]()
        for part, was in _paired(parts_of(owner) or [], old):
            now = dict(flat_inputs(part.value, "", part.unit))
            if now == was or (isinstance(owner, Description) and part.name == "comments"):
                continue
            lines = list(self._of_part(within, part, was, now))
            if not isinstance(owner, Model):
                changed.append((self._member_name(within, part, now or was), lines))
                continue
            name = self._field_name(owner, part)
            if parts_of(part.value) and not isinstance(part.value, Model | BoringLog):
                # A list and its member make one name, such as 杭の種類 P1.
                lines = [self._joined(name, part, line) for line in lines]
                name = Markup()
            changed.append((name, lines))
        is_list = not isinstance(owner, Model) and within.name != "sheets"
        count = sum(len(lines) for _, lines in changed)
        if is_list and len(changed) > _MOST_NAMED and count > _MOST_LINES:
            return [self._in_one_line(changed)]
        return [replace(x, names=(name, *x.names)) for name, lines in changed for x in lines]

    def _joined(self, name: Markup, part: Part, line: Line) -> Line:
        member, *inner = line.names or (Markup(),)
        if part.name == "sheets":
            chapter = self._chapters.get(member.unescape())
            whole = (
                Markup.escape(chapter.heading) if chapter else Markup("{} {}").format(name, member)
            )
            short = member if len(self._chapters) > 1 else Markup()
            return replace(line, names=(short if inner else whole, *inner))
        return replace(line, names=(Markup("{} {}").format(name, member).strip(), *inner))


def changed_inputs(
    description: Description, changes: Sequence[Change], chapters: Sequence[Chapter], words: Wording
) -> list[Line]:
    before = {**dict(flat_inputs(description, "")), **{f".{c.key}": c.old for c in changes}}
    old = {key: value for key, value in before.items() if value is not None}
    lines = _Lister(chapters, words).lines(Part("", "", description), old)
    return [replace(line, names=tuple(filter(None, line.names))) for line in lines]
