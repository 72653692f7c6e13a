"""`sections`, `boring` and `validate`."""

from argparse import Namespace
from typing import Any

from calc.ground.tables import SOIL_NAMES
from calc.section.search import Demand, carrying, mass, standard_sections
from calc.tracing.digits import ratio_text
from inputs.fields.model import Quantity
from inputs.ground.boring import BoringLog, read_boring
from inputs.problems import Invalid
from inputs.reading.files import Files
from inputs.sections import catalogue, named
from reportgen.commands import terminal
from reportgen.language.wording import Wording
from reportgen.pdf.route import Route
from reportgen.results.errors import input_error, worded
from reportgen.results.project import folder_prefix

_OPTIONS = {
    "N": Quantity("kN", -1e6, 1e6),
    "M": Quantity("kN*m", -1e6, 1e6),
    "Q": Quantity("kN", -1e6, 1e6),
    "D": Quantity("mm", 100, 3000),
    "shear_span_ratio": Quantity("", 0.01, 100),
}


def _quantities(options: Namespace, words: Wording) -> dict[str, float]:
    values = {}
    for name, quantity in _OPTIONS.items():
        try:
            if (typed := getattr(options, name)) is not None:
                values[name] = quantity.read(typed)
        except Invalid as fault:
            raise input_error(f"--{name.replace('_', '-')}", words.plain(fault.text)) from None
    return values


def _list(listed: list[dict[str, Any]], heads: list[str], as_json: bool) -> None:
    if as_json:
        terminal.say_json(listed)
        return
    rows = [[v if isinstance(v, str) else f"{v:g}" for v in entry.values()] for entry in listed]
    terminal.say(terminal.table([["", *heads], *rows], "<" + ">" * len(heads)))


def _list_catalogue(diameter: float | None, as_json: bool) -> None:
    listed = [
        {
            "name": name,
            "D": section.D,
            "t": section.t,
            "prestress": section.prestress,
            "Ap": section.tendons.area,
            "bars": f"{row['bar_count']}-{row['bar_size']}",
            "Ar": section.bars.area,
            "pw_sigma": section.spiral.pw_sigma,
            "mass": round(mass(section), 1),
        }
        for name, row in catalogue.rows().items()
        if diameter in (None, (section := catalogue.section(name)).D)
    ]
    heads = ["D mm", "t mm", "σce N/mm²", "Ap mm²", "", "Ar mm²", "pw·σspa N/mm²", "kg/m"]
    _list(listed, heads, as_json)


def _list_named(diameter: float | None, as_json: bool) -> None:
    listed = []
    for name in named.names(diameter):
        x = named.section(name)
        listed.append({"name": name, "D": x.D, "t": x.t, "Fc": x.Fc, "mass": round(mass(x), 1)})
    _list(listed, ["D mm", "t mm", "Fc N/mm²", "kg/m"], as_json)


def run_sections(options: Namespace, words: Wording) -> int:
    given = _quantities(options, words)
    if not given.keys() & {"N", "M", "Q"}:
        (_list_named if options.named else _list_catalogue)(given.get("D"), options.json)
        return 0
    if given.get("Q") and options.term == "short" and not given.keys() & {"M", "shear_span_ratio"}:
        raise input_error("--Q", words("error.needs_span_ratio"))
    forces = given.get("M", 0), given.get("Q", 0), given.get("shear_span_ratio")
    sections = standard_sections(given.get("D"), options.named)
    found = list(carrying([Demand(options.term, [given.get("N", 0)], *forces)], sections))
    if options.json:
        terminal.say_json([vars(candidate) | {"ratio": candidate.ratio} for candidate in found])
    elif found:
        heads = ["", "kg/m", *(f"{words('book.ratio')} {force}" for force in "NMQ")]
        rows = [
            [c.name, f"{c.mass:.0f}", *map(ratio_text, (c.axial, c.bending, c.shear))]
            for c in found
        ]
        terminal.say(terminal.table([heads, *rows], "<>>>>"))
    if not found:
        terminal.tell(words("cli.no_section"))
    return 0 if found else 1


def _log_json(log: BoringLog) -> dict[str, object]:
    return {
        "layers": [{"bottom": x.bottom, "name": x.name, "soil": x.soil} for x in log.strata],
        "spt": [
            {
                "depth": x.depth,
                "blows": x.blows,
                "penetration_mm": x.penetration_mm,
                "N": None if x.impenetrable and not x.blows else x.N,
                "impenetrable": x.impenetrable,
            }
            for x in log.tests
        ],
        "water_level": log.water_level,
        "shear_waves": [vars(x) for x in log.shear_waves],
        "ages": [vars(x) for x in log.ages],
        "moduli": [vars(x) for x in log.moduli],
    }


def _show_surveys(log: BoringLog, words: Wording) -> None:
    span = [f"{words('log.top')} m", f"{words('ground.bottom')} m"]
    waves = [[f"{x.top:.2f}", f"{x.bottom:.2f}", f"{x.Vs:g}"] for x in log.shear_waves]
    ages = [[f"{x.top:.2f}", f"{x.bottom:.2f}", x.name] for x in log.ages]
    moduli = [[f"{x.depth:.2f}", f"{x.E:.0f}"] for x in log.moduli]
    for heads, rows, alignment in (
        ([*span, f"{words('log.velocity')} m/s"], waves, ">>>"),
        ([*span, words("log.age")], ages, ">><"),
        ([f"{words('log.depth')} m", f"{words('log.modulus')} kN/m²"], moduli, ">>"),
    ):
        if rows:
            terminal.say("\n" + terminal.table([heads, *rows], alignment))


def run_boring(options: Namespace, words: Wording) -> int:
    name = options.file.name
    try:
        data = Files(options.file.parent).read(name)
    except Invalid as fault:
        raise input_error(options.file, words.plain(fault.text)) from None
    with worded(words, name, folder_prefix(options.file.parent)):
        log = read_boring(data, name)
    if options.json:
        terminal.say_json(_log_json(log))
        return 0
    water = "—" if log.water_level is None else f"{log.water_level:g} m"
    bottom = f"{words('ground.bottom')} m"
    heads = [words("ground.layer"), bottom, words("ground.name"), words("ground.class")]
    strata = [
        [str(i), f"{x.bottom:.2f}", x.name, words.plain(SOIL_NAMES[x.soil])]
        for i, x in enumerate(log.strata, 1)
    ]
    terminal.say(f"{log.name}  DTD {log.version}  {words('ground.water_level')} {water}\n")
    terminal.say(terminal.table([heads, *strata], ">><<") + "\n")
    depth, penetration = f"{words('log.test_depth')} m", f"{words('ground.penetration')} mm"
    heads, tests = [depth, words("ground.blows"), penetration, "N"], []
    for x in log.tests:
        N = words("log.impenetrable") if x.impenetrable else f"{x.N:.1f}"
        tests.append([f"{x.depth:.2f}", str(x.blows), f"{x.penetration_mm:g}", N])
    terminal.say(terminal.table([heads, *tests], ">>>>"))
    _show_surveys(log, words)
    return 0


def run_validate(options: Namespace, words: Wording) -> int:
    from reportgen.validation import report  # draws a book, so it needs matplotlib

    if "xlsx" in options.format:
        raise input_error("--format", words("error.choice", choices="pdf, html, json"))
    route = Route.of(options.engine, options.browser, words)
    groups, paths = report.write(options.output, options.format, words, route)
    rows = [[words.plain(cell) for cell in report.overview_row(group)] for group in groups]
    terminal.say(terminal.table([list(map(words, report.OVERVIEW_HEADS)), *rows], "<<>>>"))
    terminal.tell(words("cli.written", paths=paths))
    return int(not all(row.holds for group in groups for row in group.rows))
