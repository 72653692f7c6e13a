"""The M–φ relation at one listed axial force."""

from calc.section import figures
from calc.section.skeleton import derive_skeleton
from calc.section.ultimate import Strength
from calc.sheets.pile_section.load_points import LoadPoint
from calc.tracing.items import Head
from calc.tracing.scope import Scope
from calc.tracing.tables import Entry
from inputs.sheets.pile_section import AxialCase
from inputs.text import Text

_MOST_DRAWN = 10


def moment_curvature(
    s: Scope, strength: Strength, case: AxialCase, same: LoadPoint | None, before: int
) -> bool:
    """Whether there is a curve. After the first, proofs are routine; after many, they are detail.

    `same` is a load point of the same name and force, whose ultimate state is already worked.
    """
    s = s.member(case.id)
    s.page.heading(2, "section.curvature_heading", name=case.id, N=case.N)
    N = same.N if same else s.given("force.N", "N", case)
    capacity = strength.Nmin if N.value < 0 else strength.Nmax
    if not s.check("check.axial_ultimate", N, capacity, case=case.id).ok:
        s.page.note("skeleton.no_curve")
        return False
    results = s.here()
    s = s.in_detail(before >= _MOST_DRAWN)
    if before:
        s = s.routine("skeleton.working", name=case.id)
    s.page.heading(3, "skeleton.crack")
    crack = s.here()
    s.page.heading(3, "skeleton.yield")
    yielding = s.here()
    s.page.heading(3, "skeleton.ultimate")
    if same:
        s.page.add(same.ultimate_work.group)
    state = same.ultimate if same else strength.ultimate_state(s, N)
    assert state is not None
    skeleton = derive_skeleton(s, strength, N, state, crack, yielding)
    rows: list[list[Entry]] = []
    for p in skeleton.points:
        names = ("corner.point", p.name), ("skeleton.limit", p.limit)
        rows.append([*names, p.strain, (Head("", "φ"), p.curvature), (Head("", "M"), p.moment)])
    results.page.table(Text("skeleton.table", N=N), rows, Text("skeleton.curve_note"))
    if before == _MOST_DRAWN:
        results.page.note("skeleton.tables_only", count=before)
    drawn = results.in_detail(before >= _MOST_DRAWN)
    figures.curvature_diagram(drawn.page, skeleton, N)
    figures.strain_diagrams(drawn.page, strength, skeleton, N)
    s.trace.headline += [point.moment for point in skeleton.points]
    return True
