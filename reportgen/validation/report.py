"""The validation report (検証書), worked out at the moment it is asked for."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from calc.tracing import digits
from calc.tracing.items import Cell, Head, Number
from calc.tracing.scope import Scope
from calc.tracing.trace import Trace
from inputs.project import Cover
from inputs.text import Text
from reportgen.archive.attachments import versions
from reportgen.book.document import Document
from reportgen.book.front import Front
from reportgen.language import notation
from reportgen.language.wording import Wording
from reportgen.output.publishing import publish
from reportgen.pdf.route import Route
from reportgen.results.results import json_text
from reportgen.validation import caps, ground, other_piles, papers, piles
from reportgen.validation.comparison import Group, Row, Standing
from reportgen.validation.names import in_words

OVERVIEW_HEADS = (
    "validation.standing",
    "validation.source",
    "validation.count",
    "validation.spread",
    "validation.failing",
)
STANDINGS: dict[Standing, tuple[str, str]] = {
    "confirmed": ("validation.confirmed", "validation.confirmed_meaning"),
    "fitted": ("validation.fitted", "validation.fitted_meaning"),
    "known": ("validation.known", "validation.known_meaning"),
}
SOURCES = (
    piles.design_example,
    piles.table_2_1,
    piles.phc_tables,
    piles.prc_table,
    piles.sc_table,
    piles.head_stiffness,
    other_piles.cast_in_place,
    other_piles.cracked_circle,
    piles.named_sections,
    other_piles.ss7_job,
    other_piles.end_bearing,
    caps.head_joints,
    caps.ss7_caps,
    ground.aij_examples,
    papers.pile_shear,
    papers.short_columns,
    papers.beams,
    papers.footing_factors,
)


def compare_all() -> list[Group]:
    groups = [group for source in SOURCES for group in source()]
    return sorted(groups, key=lambda group: list(STANDINGS).index(group.standing))


def _signed(percent: float) -> str:
    return f"{round(percent, 2) + 0.0:+.2f}".replace("-", "−").replace("+0.00", "0.00")


def overview_row(group: Group) -> list[Text | str]:
    percents = [row.percent for row in group.rows]
    spread = " … ".join(dict.fromkeys(map(_signed, (min(percents), max(percents)))))
    failing = sum(not row.holds for row in group.rows)
    standing, _ = STANDINGS[group.standing]
    return [Text(standing), group.title, str(len(group.rows)), spread, str(failing)]


def _cells(row: Row) -> list[Cell]:
    low, high = (float(digits.rounded(x, 3)) for x in row.band)
    band = "validation.either_way" if low == -high else "validation.from_to"
    name, unit = row.meaning or in_words(row.name), notation.as_plain(notation.unit(row.unit))
    sides = Number(float(row.published), as_typed=True), Number(row.ours, significant=5)
    differences = Number(row.difference, significant=2), Number(row.percent, 2)
    verdict = Text("validation.as_stated" if row.holds else "validation.not_as_stated")
    return [name, unit, *sides, *differences, Text(band, low=low, high=high), verdict]


def _chapters(groups: list[Group]) -> list[Trace]:
    page = Scope.of(Trace(title=Text("validation.overview"))).page
    page.say("validation.intro")
    heads = [Head(Text(label)) for label in OVERVIEW_HEADS]
    page.table(Text("validation.overview"), [overview_row(group) for group in groups], heads=heads)
    page.note("validation.not_covered")
    chapters, difference = [page.trace], Text("validation.difference")
    labels = "book.item", "book.unit", "validation.published", "validation.ours"
    heads = [*(Head(Text(label)) for label in labels), Head(difference), Head(difference, "", "%")]
    heads += [Head(Text("validation.band")), Head(Text("book.verdict"))]
    for standing, (title, meaning) in STANDINGS.items():
        page = Scope.of(Trace(title=Text(title))).page
        page.say(meaning)
        for group in (group for group in groups if group.standing == standing):
            page.heading(1, group.title.key)
            remarks = (row.remark.key for row in group.rows if row.remark)
            for text in dict.fromkeys([group.note.key, *remarks]):
                page.say(text)
            page.table(group.title, [_cells(row) for row in group.rows], heads=heads)
        chapters.append(page.trace)
    page.heading(1, "validation.misprints")
    for label in (
        "misprint.copita",
        "misprint.watanabe",
        "misprint.shirato",
        "misprint.tadehara",
        "misprint.jin",
    ):
        page.say(label)
    return chapters


def _entry(group: Group, row: Row, words: Wording) -> dict[str, object]:
    about = {"standing": group.standing, "source": words.plain(group.title), "name": row.name}
    sides = {"unit": row.unit, "published": float(row.published), "ours": row.ours}
    return {**about, **sides, "difference": row.difference, "holds": row.holds}


def write(
    directory: Path, formats: Sequence[str], words: Wording, route: Route | None = None
) -> tuple[list[Group], list[Path]]:
    groups = compare_all()
    data = json_text([_entry(group, row, words) for group in groups for row in group.rows]).encode()
    front = Front(Cover(title=words("validation.title")), Text("validation.kind"), "", None)
    document = Document(front, _chapters(groups), words)
    paths = {kind: directory / f"validation.{kind}" for kind in formats}

    def attached(_: bytes, set_by: Mapping[str, str]) -> dict[str, bytes]:
        return {"validation.json": data, "versions.json": json_text(versions(set_by)).encode()}

    publish(document, paths, {"json": data}, attached, route)
    return groups, list(paths.values())
