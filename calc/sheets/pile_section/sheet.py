"""The sheet's order: constants, N–M, N–Q, load points, M–φ."""

from calc.section import figures
from calc.section.bending import METHOD_NOTES, TERM_NAMES, AllowableBending
from calc.section.constants import derive_constants
from calc.section.shear import (
    AllowableShear,
    CopitaShear,
    ShearConstants,
    derive_shear_constants,
    doubt_shear_constants,
    show_shear_constants,
    span_ratio,
)
from calc.section.ultimate import Strength, has_strength
from calc.sheets.pile_section import load_points
from calc.sheets.pile_section.corners import corner_table
from calc.sheets.pile_section.curvature import moment_curvature
from calc.sheets.pile_section.load_points import LoadPoint
from calc.tracing.expression import Symbol, unsigned
from calc.tracing.figure import Figure
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.project import Description
from inputs.sections.cast_in_place import CastInPlace
from inputs.sections.precast import PRC, TERMS, Term
from inputs.sheets.pile_section import PileSection
from inputs.text import Text


def _diagram_ratio(
    s: Scope, sheet: PileSection, k: ShearConstants, points: list[LoadPoint]
) -> Symbol:
    label, notation = "shear.shear_span_ratio", "M/(Q·d)"
    if sheet.shear_span_ratio is not None:
        return s.given(label, notation, sheet)
    s.page.note("section.ratio_default")
    longest = max(points, key=lambda point: point.span, default=None)
    if longest and longest.span and longest.M and longest.Q:
        return span_ratio(s, k, unsigned(longest.M), unsigned(longest.Q))
    return s.datum(label, notation, 1, "", sheet.origin("shear_span_ratio"))


def _shear(
    s: Scope, sheet: PileSection, bending: dict[Term, AllowableBending], points: list[LoadPoint]
) -> dict[Term, AllowableShear]:
    shear = {term: AllowableShear(capacity) for term, capacity in bending.items()}
    c = bending["short"].c
    if isinstance(c.section, PRC):
        k = derive_shear_constants(s, c)
        show_shear_constants(s.page, c, k)
        doubt_shear_constants(s, c, k)
        ratio = _diagram_ratio(s, sheet, k, points)
        shear["short"] = copita = CopitaShear(s, bending["short"], k, ratio)
        s.trace.headline.append(copita.derive_ends(s)[1])
    # Each curve is worked at no axial force: routine, once load points show the formulas.
    work, zero = s.routine("section.shears_at_zero") if points else s, None
    for term, capacity in shear.items():
        if not isinstance(capacity, CopitaShear):
            work.page.heading(4, "section.shear_at_zero", term=TERM_NAMES[term])
            zero = zero or work.step("section.no_axial_force", "N_0", 0, "kN", MECHANICS)
            capacity.at(work, zero, f"Qa0_{term}")
            s.assume(*capacity.assumptions)
    return shear


def calculate(s: Scope, sheet: PileSection, project: Description) -> None:
    page = s.page
    name, section = sheet.section, project.section(sheet.section)
    s.condition("section.condition_type")
    s.condition("section.condition_stresses")
    s.assume("assume.signs", "assume.plane_sections")
    page.leave_unchecked("unchecked.buckling", "unchecked.joints", "unchecked.ultimate_shear")
    points = load_points.read_points(s, sheet)

    page.heading(1, "section.constants_heading", name=name)
    drawing = page.here()
    c = derive_constants(s, section)
    drawing.add(Figure(Text("figure.section"), [figures.section_drawing(c, name)], 62))
    page.table(Text("section.constants_table"), [c.headline])

    page.heading(1, "section.NM_heading")
    page.heading(2, "section.allowable_axial")
    page.say(METHOD_NOTES[section.type])
    bending = {term: AllowableBending(s, c, term) for term in TERMS}
    s.trace.headline += [bending["short"].Nmin, bending["short"].Nmax]
    strength = None
    if has_strength(section):
        page.heading(2, "section.materials")
        cast = isinstance(section, CastInPlace)
        page.say("cast.materials" if cast else "section.materials_intro")
        strength = Strength(s, c)
    page.heading(2, "section.diagram")
    moment_place = page.here()
    corner_table(s, bending, strength)

    page.heading(1, "section.NQ_heading")
    shear = _shear(s, sheet, bending, points)
    shear_place = page.here()

    if points:
        page.heading(1, "section.loads_heading")
        load_points.check_points(s, sheet, points, shear, strength, project.sections)
    design, worst = load_points.plotted(points, "M"), load_points.governing(points, "bending")
    moments = figures.moment_diagram(moment_place, name, bending, design, strength, worst)
    design, worst = load_points.plotted(points, "Q"), load_points.governing(points, "shear")
    shears = figures.shear_panel(shear_place, shear, design, moments, worst)
    shear_place.add(Figure(Text("figure.NQ", name=name), [shears], 72))
    if sheet.moment_curvature and strength:
        page.heading(1, "section.Mphi_heading")
        by_id = {point.load.id: point for point in points}
        curves = 0
        for case in sheet.moment_curvature:
            curves += moment_curvature(s, strength, case, by_id.get(case.id), before=curves)
