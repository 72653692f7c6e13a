"""The samples of a laboratory's own table, as the fields of `Sample`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

from inputs.ground.laboratory_holes import series_of
from inputs.ground.laboratory_layout import (
    DEPTHS,
    MEASURED,
    Layout,
    Strip,
    find_layout,
    has_digits,
    is_figure,
)
from inputs.problems import BadInput, Invalid, Origin, Problem, stop_if_many
from inputs.reading import scalars, units
from inputs.reading.document import Fields
from inputs.reading.grid import Cell, Grid, StoredNumber, Unusable, is_error_value, letters
from inputs.reading.table_words import holds_a_row, is_ditto, names_a_total
from inputs.text import Text

_COARSE = ("sand", "gravel")
_LIMITS = ("liquid_limit", "plastic_limit")
_ROUNDING = 2  # %, in a sum of fractions that are each rounded
_UNTESTED = re.compile(
    r"(?i)[-ー─━*/\\・.…×]*|n/?a|未?(?:実施|測定|試験)(?:せず|なし|不[能可])?|なし"
)
_NOT_PLASTIC = re.compile(r"(?i)N\.?P\.?|非塑性")
_END = r"(?:G\.?L\.?)? ?(-?) ?(\d+(?:\.\d*)?(?:[eE][-+]?\d\d?)?) ?(c?m|mm)?"
_SPAN = re.compile(rf"\(?{_END}(?: ?([~〜ー-]|から|to| ) ?{_END})?\)?")
_SAMPLE_NAME = re.compile(r"[^(]*(?=\()|\S+\s")
_PER_DENSITY = {"": 1, "g/cm3": 1, "gf/cm3": 1, "mg/m3": 1, "t/m3": 1, "kg/m3": 1000}


class _Fault(Exception):
    def __init__(self, origin: Origin, text: Text) -> None:
        self.problem = Problem(origin, text)


@dataclass(frozen=True)
class _Value:
    number: Fraction
    unit: str
    origin: Origin

    @property
    def typed(self) -> str:
        return f"{float(self.number):.12g} {self.unit}".strip()


@dataclass(frozen=True)
class _Sample:
    fields: Fields
    hole: str
    name: str
    depth: float  # only for the order
    after_break: bool  # text or repeated heads stand before it


def _number(item: str, text: str, unit: str) -> tuple[Fraction, str]:
    if item in ("plasticity_index", *_LIMITS) and _NOT_PLASTIC.fullmatch(text):
        return Fraction(0), ""
    number, own = scalars.number_and_unit(text)
    unit = own or unit
    if item == "density":
        if (divisor := _PER_DENSITY.get(unit.lower())) is None:
            raise Invalid(Text("error.unit_mismatch", unit=unit, wanted="g/cm3"))
        return number / divisor, ""
    if item == "unit_weight":
        return number, unit
    return number * units.factor(unit or "%", "%"), "" if item == "plasticity_index" else "%"


def _name_and_depth(text: str) -> tuple[str, str]:
    """Of a cell such as 1-1 (2.85~3.15m). The name may be absent."""
    name = _SAMPLE_NAME.match(text)
    if not name or (_SPAN.fullmatch(text) and "." in name[0]):
        return "", text
    return name[0], text[name.end() :]


def _fines(values: dict[str, _Value]) -> _Value | None:
    """Without sedimentation, a laboratory gives silt and clay as one figure across both cells."""
    given = values.get("fines")
    parts = [values[item] for item in ("silt", "clay_content") if item in values]
    if not parts or (given and len(parts) == 1):
        return given
    fine = sum((part.number for part in parts), Fraction(0))
    field = " + ".join(part.origin.field for part in parts)
    origin = replace(parts[0].origin, field=field, typed=" + ".join(x.typed for x in parts))
    if given and abs(given.number - fine) > _ROUNDING:
        raise _Fault(
            given.origin, Text("error.fines_differ", given=given.typed, parts=origin.typed)
        )
    if given:
        return given
    whole = fine + sum(values[item].number for item in _COARSE if item in values)
    if whole > 100 + _ROUNDING or min(part.number for part in parts) < 0:
        raise _Fault(origin, Text("error.fractions", total=f"{float(whole):g}"))
    if len(parts) == 1:
        if whole < 100 - _ROUNDING and ("sand" in values or "silt" not in values):
            raise _Fault(origin, Text("error.silt_and_clay"))
        values.pop("clay_content", None)
    return _Value(min(fine, Fraction(100)), "%", origin)


def _plasticity(liquid: _Value | None, plastic: _Value | None) -> _Value | None:
    """From the limits. Soil is not plastic if either is NP, or if they are the wrong way round."""
    if not_plastic := next((x for x in (liquid, plastic) if x and not x.number), None):
        return _Value(Fraction(0), "", not_plastic.origin)
    if not (liquid and plastic):
        return None
    field, typed = (
        f"{liquid.origin.field} − {plastic.origin.field}",
        f"{liquid.typed} − {plastic.typed}",
    )
    origin = replace(liquid.origin, field=field, typed=typed)
    return _Value(max(liquid.number - plastic.number, Fraction(0)), "", origin)


class _Block:
    """One set of heads, with its samples."""

    def __init__(self, layout: Layout, file: str, problems: list[Problem]) -> None:
        self.layout, self.heads, self.grid = layout, layout.heads, layout.grid
        self.file, self.problems = file, problems
        self.at: dict[str, list[int]] = {}
        for position, head in self.heads.items():
            self.at.setdefault(head.item, []).append(position)
        for item, positions in self.at.items():  # a hidden item counts where no other gives it
            self.at[item] = [x for x in positions if not self._is_hidden(x)] or positions
        if "silt" not in self.at and "fines" not in self.at:
            self.at.pop("clay_content", None)
        self.depth = next((item for item in DEPTHS if item in self.at), "")
        self.span = self._depth_positions() if self.depth else []

    def _is_hidden(self, position: int) -> bool:
        grid = self.grid
        return position in (grid.hidden_lines if self.layout.in_columns else grid.hidden_indexes)

    def _is_unheaded(self, position: int) -> bool:
        return position not in self.heads or not self.heads[position].has_words

    def _depth_positions(self) -> list[int]:
        """A depth may run on under no head of its own: 2.85, ～ and 3.15 in three cells."""
        span = self.at[self.depth][:1]
        for position in range(span[0] + 1, span[0] + 3):
            words = self.heads[position].typed if position in self.heads else ""
            is_end = re.match(r"(?i)(下|至|まで|to)\b", words)
            if not (is_end or self._is_unheaded(position)):
                break
            span.append(position)
        if self.depth != "middle" and (bottoms := self.at.get("bottom")):
            span.append(min(bottoms, key=lambda position: (position < span[0], position)))
        return span

    def origin(self, strip: int, position: int, typed: str = "") -> Origin:
        line, index = self.layout.place(strip, position)
        head = self.heads[position].typed if position in self.heads else ""
        sheet = f"{self.grid.sheet}!" if self.grid.sheet else ""
        return Origin(self.file, line, f"{sheet}{letters(index)}{line} {head}".strip(), typed)

    def head_faults(self) -> Iterator[Problem]:
        first, items = min(self.layout.head_strips), set(self.at)
        given = {"fines": items & {"fines", "silt"}, "density": items & {"density", "unit_weight"}}
        for position, head in self.heads.items():
            if head.resembles and not given[head.resembles] and self._has_figures(position):
                yield Problem(self.origin(first, position), Text("error.laboratory_head"))
        for position in self.at.get(self.depth, [])[1:]:
            yield Problem(self.origin(first, position), Text("error.repeated_head"))
        if "silt" in items and not items & {"fines", "clay_content"}:
            yield Problem(self.origin(first, self.at["silt"][0]), Text("error.silt_and_clay"))

    def _has_figures(self, position: int) -> bool:
        return any(is_figure(strip.get(position, "")) for strip in self.layout.body.values())

    def _text(self, number: int, strip: Strip, position: int) -> str:
        """Empty for what was not tested."""
        cell, place = strip.get(position, ""), self.layout.place(number, position)
        if isinstance(cell, Unusable):
            if not cell.percent:
                raise _Fault(self.origin(number, position), cell.why)
            cell = f"{cell.percent} %"
        if is_error_value(cell):
            raise _Fault(self.origin(number, position), Text("error.cell_kind", value=cell))
        if _UNTESTED.fullmatch(text := " ".join(scalars.plain(cell).split())):
            return ""
        hidden = self.grid.hidden_indexes if self.layout.in_columns else self.grid.hidden_lines
        if number in hidden or place in self.grid.struck:
            raise _Fault(self.origin(number, position), Text("error.unseen_cell"))
        return f"{text} {cell.after}".strip(" )~〜") if isinstance(cell, StoredNumber) else text

    def _value(self, number: int, strip: Strip, item: str) -> _Value | None:
        """An item may stand twice, as the result of two tests."""
        found = None
        for position in self.at.get(item, ()):
            if text := self._text(number, strip, position):
                origin = self.origin(number, position, text)
                try:
                    value = _Value(*_number(item, text, self.heads[position].unit), origin)
                except Invalid as fault:
                    raise _Fault(origin, fault.text) from None
                if found and found.typed != value.typed:
                    raise _Fault(origin, Text("error.repeated_head"))
                found = found or value
        return found

    def _put_depth(self, fields: Fields, number: int, strip: Strip) -> None:
        texts = {at: text for at in self.span if (text := self._text(number, strip, at))}
        text, origin = " ".join(texts.values()), self.origin(number, self.span[0])
        head = self.heads[self.span[0]]
        if self.depth == "named_depth":
            text = _name_and_depth(text)[1]
        text = re.sub(r"(?<=\() | (?=\))| ?[~〜]$", "", text)
        if not text or (self.span[0] not in texts and self.depth != "named_depth"):
            raise _Fault(origin, Text("error.sample_depth"))
        found = _SPAN.fullmatch(text)
        in_one_cell = len(texts) == 1
        if not found or (found[4] in ("-", " ") and in_one_cell and not re.search("[.m]", text)):
            raise _Fault(origin, Text("error.not_a_depth", value=text[:80]))
        ends = {"depth": found.group(1, 2, 3), "bottom": found.group(5, 6, 7)}
        for field, (minus, size, unit) in ends.items():
            if size:
                sign = "" if head.is_a_level or "G" in text or field == "bottom" else minus
                typed = f"{sign}{size} {unit or found[7] or head.unit}".strip()
                position = self.span[0] if field == "depth" else max(texts)
                fields.put(field, typed, self.origin(number, position, typed))
        if (
            found[6]
            and not (found[3] and found[3] != found[7])
            and float(found[6]) < float(found[2])
        ):
            raise _Fault(origin, Text("error.not_a_depth", value=text[:80]))

    def _refuse_strays(self, number: int, strip: Strip) -> None:
        """A decimal comma that is not quoted pushes the cells after it along."""
        for position, cell in strip.items():
            if position in self.heads or position in self.span or not is_figure(cell):
                continue
            before = max((at for at in self.heads if at < position), default=None)
            if before is None:
                continue
            covered = self.grid.merges.covering(
                self.layout.place(min(self.layout.head_strips), position)
            )
            beyond = position > max(self.heads) and not (self.layout.in_columns or covered)
            if beyond or self.heads[before].item in (*MEASURED, "bottom", self.depth):
                raise _Fault(self.origin(number, position), Text("error.cell_without_head"))

    def _fields(self, number: int, strip: Strip) -> Fields | None:
        self._refuse_strays(number, strip)
        values = {item: x for item in MEASURED if (x := self._value(number, strip, item))}
        limits = (self._value(number, strip, item) for item in _LIMITS)
        if "plasticity_index" not in values and (index := _plasticity(*limits)):
            values["plasticity_index"] = index
        if not values:
            return None
        if "fines" not in values:
            values |= {item: x for item in _COARSE if (x := self._value(number, strip, item))}
        if fines := _fines(values):
            values["fines"] = fines
        fields = Fields(replace(self.origin(number, self.span[0]), field=""))
        self._put_depth(fields, number, strip)
        for item, value in values.items():
            if item not in ("silt", *_COARSE):
                fields.put(item, value.typed, value.origin)
        return fields

    def _is_a_sample(self, number: int, strip: Strip) -> bool:
        """Notes, repeated heads and means are not. A sample in one cell is refused."""
        texts = {at: cell for at, cell in strip.items() if isinstance(cell, str)}
        if strip in self.layout.head_strips.values():
            return False
        for at in (at for at, cell in strip.items() if self.grid.swallows_rows(cell)):
            self.problems.append(Problem(self.origin(number, at), Text("error.open_quote")))
        if len(strip) == 1 and texts and not is_figure(text := next(iter(texts.values()))):
            if holds_a_row(text, 3):
                origin = self.origin(number, min(texts))
                self.problems.append(Problem(origin, Text("error.sample_in_one_cell")))
            return False
        if any(names_a_total(text) for at, text in texts.items() if at <= self.span[0]):
            return False
        measured = (strip.get(at, "") for item in MEASURED for at in self.at.get(item, ()))
        return any(has_digits(strip.get(at, "")) for at in self.span) or any(
            map(is_figure, measured)
        )

    def _with_repeats(self, number: int, strip: Strip, above: Strip) -> Strip:
        """A hole is named once for all its samples, and a depth once for a sample's specimens."""
        holes, repeated = self.at.get("hole", []), dict[int, Cell]()
        for position in (x for x in (*self.span, *holes) if x in above):
            cell = strip.get(position, "")
            first = self.grid.merges.covering(self.layout.place(number, position))
            merged = first is not None and first[self.layout.in_columns] < number
            if is_ditto(cell) or (not cell and (merged or position in holes)):
                repeated[position] = above[position]
        return strip | repeated

    def label(self, strip: Strip, item: str) -> str:
        cells = (strip.get(at) for at in self.at.get(item, ()))
        return next((scalars.plain(cell) for cell in cells if isinstance(cell, str)), "")

    def samples(self) -> Iterator[_Sample]:
        above, after_break = Strip(), True
        for number, own in self.layout.body.items():
            if not self._is_a_sample(number, own):
                after_break = True
                continue
            strip = above = self._with_repeats(number, own, above)
            try:
                if fields := self._fields(number, strip):
                    hole, name = (self.label(strip, item) for item in ("hole", "sample"))
                    name = name or _name_and_depth(self.label(strip, "named_depth"))[0]
                    depth = float(fields["depth"].split()[0])
                    yield _Sample(fields, hole, name, depth, after_break)
                    after_break = False
            except _Fault as fault:
                self.problems.append(fault.problem)
                stop_if_many(self.problems)


def _hole_key(name: str) -> str:
    """B-1, b1 and Ｂ－１ are one hole, and so are No.1 and 1."""
    return re.sub(r"^(?:bor)?no|[\W_]|孔$", "", scalars.plain(name).lower())


def _of_one_hole(samples: list[_Sample], log: str, file: str) -> list[_Sample]:
    holes = {_hole_key(sample.hole): sample.hole for sample in samples}
    if len(holes) > 1:
        if not log or _hole_key(log) not in holes:
            names = [name or "—" for name in holes.values()]
            raise BadInput.at(Origin(file), Text("error.several_holes", choices=names[:20]))
        return [sample for sample in samples if _hole_key(sample.hole) == _hole_key(log)]
    for above, sample in pairwise(samples):
        another = sample.after_break or len({*series_of(above.name), *series_of(sample.name)}) > 1
        if another and sample.depth <= above.depth and not sample.hole:
            raise BadInput.at(sample.fields.origins["depth"], Text("error.depths_restart"))
    return samples


def _layout(grids: list[Grid], file: str, log: str) -> Layout | None:
    found = [layout for grid in grids if not grid.hidden and (layout := find_layout(grid))]
    if len(found) > 1 and found[0].grid.sheet:
        own = [x for x in found if log and _hole_key(x.grid.sheet) == _hole_key(log)]
        if len(own) != 1:
            choices = [layout.grid.sheet for layout in found]
            raise BadInput.at(Origin(file), Text("error.several_tables", choices=choices))
        return own[0]
    return max(found, key=lambda layout: len(layout.items), default=None)


def sample_names(grids: list[Grid]) -> dict[int | None, str]:
    """Those of a plain table, by their lines."""
    layouts = (find_layout(grid) for grid in grids if not grid.hidden)
    if (layout := next((x for x in layouts if x and not x.in_columns), None)) is None:
        return {}
    block = _Block(layout, "", [])
    return {line: block.label(strip, "sample") for line, strip in layout.body.items()}


def read_samples(grids: list[Grid], file: str, log: str) -> tuple[list[Fields], list[str]] | None:
    """None if there is no such table. Of several holes, the one named `log`. Raises BadInput.

    The samples' names come with them, unless the table names their hole.
    """
    if (layout := _layout(grids, file, log)) is None:
        return None
    problems: list[Problem] = []
    blocks = [_Block(block, file, problems) for block in layout.blocks()]
    problems += (fault for block in blocks for fault in block.head_faults())
    if problems:
        raise BadInput(problems)
    samples = [sample for block in blocks if block.depth for sample in block.samples()]
    if problems or not samples:
        raise BadInput(problems or [Problem(Origin(file), Text("error.empty_list"))])
    samples = _of_one_hole(samples, log, file)
    return [x.fields for x in samples], [x.name for x in samples if not x.hole]
