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
    other_piles.named_sections,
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
    return [
        Text(STANDINGS[group.standing][0]),
        group.title,
        str(len(group.rows)),
        spread,
        str(failing),
    ]


def _cells(row: Row) -> list[Cell]:
    low, high = (float(digits.rounded(x, 3)) for x in row.band)
    band = Text(
        "validation.either_way" if low == -high else "validation.from_to", low=low, high=high
    )
    published = Number(float(row.published), as_typed=True)
    difference = Number(row.difference, significant=2)
    unit = notation.as_plain(notation.unit(row.unit))
    verdict = Text("validation.as_stated" if row.holds else "validation.not_as_stated")
    return [
        row.meaning or in_words(row.name),
        unit,
        published,
        Number(row.ours, significant=5),
        difference,
        Number(row.percent, 2),
        band,
        verdict,
    ]


def _chapters(groups: list[Group]) -> list[Trace]:
    overview = Scope.of(Trace(title=Text("validation.overview")))
    overview.page.say("validation.intro")
    heads = [Head(Text(label)) for label in OVERVIEW_HEADS]
    overview.page.table(
        Text("validation.overview"), [overview_row(group) for group in groups], heads=heads
    )
    overview.page.note("validation.not_covered")
    chapters = [overview.trace]
    labels = (
        "book.item",
        "book.unit",
        "validation.published",
        "validation.ours",
        "validation.difference",
    )
    heads = [*(Head(Text(label)) for label in labels), Head(Text("validation.difference"), "", "%")]
    heads += [Head(Text("validation.band")), Head(Text("book.verdict"))]
    for standing, (title, meaning) in STANDINGS.items():
        s = Scope.of(Trace(title=Text(title)))
        s.page.say(meaning)
        for group in (group for group in groups if group.standing == standing):
            s.page.heading(1, group.title.key)
            for text in dict.fromkeys(
                [group.note.key, *(row.remark.key for row in group.rows if row.remark)]
            ):
                s.page.say(text)
            s.page.table(group.title, [_cells(row) for row in group.rows], heads=heads)
        chapters.append(s.trace)
    s.page.heading(1, "validation.misprints")
    for label in (
        "misprint.copita",
        "misprint.watanabe",
        "misprint.shirato",
        "misprint.tadehara",
        "misprint.jin",
    ):
        s.page.say(label)
    return chapters


def write(
    directory: Path, formats: Sequence[str], words: Wording, route: Route | None = None
) -> tuple[list[Group], list[Path]]:
    groups = compare_all()
    data = json_text(
        [
            {
                "standing": group.standing,
                "source": words.plain(group.title),
                "name": row.name,
                "unit": row.unit,
            }
            | {
                "published": float(row.published),
                "ours": row.ours,
                "difference": row.difference,
                "holds": row.holds,
            }
            for group in groups
            for row in group.rows
        ]
    ).encode()
    front = Front(Cover(title=words("validation.title")), Text("validation.kind"), "", None)
    document = Document(front, _chapters(groups), words)
    paths = {kind: directory / f"validation.{kind}" for kind in formats}

    def attached(_: bytes, set_by: Mapping[str, str]) -> dict[str, bytes]:
        return {"validation.json": data, "versions.json": json_text(versions(set_by)).encode()}

    publish(document, paths, {"json": data}, attached, route)
    return groups, list(paths.values())
