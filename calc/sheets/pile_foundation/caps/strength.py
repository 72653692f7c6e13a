"""Bending, shear, bond and punching of a cap, each under the loading that is worst for it."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from calc.section.bending import TERM_NAMES
from calc.section.concrete import bond_stress, shear_stress
from calc.sheets.footing_shear.factors import C_E, C_PT, PUBLISHED_GAMMA, TAU_C, arch_factor, eq
from calc.sheets.pile_foundation.caps.reactions import Loading, Loadings, Reactions
from calc.sheets.pile_foundation.caps.sections import Overhang, Section
from calc.tracing.expression import PI, Constant, Expr, Symbol, total
from calc.tracing.items import Check
from calc.tracing.recipes import value_in
from calc.tracing.scope import Scope
from calc.tracing.sources import CAP_MODEL, MECHANICS, RC_STANDARD, SS7
from calc.tracing.tables import Entry
from inputs.sections.precast import Term
from inputs.text import Text

_END_COVER = 100  # mm from a bar's end to the cap's side
Placed = tuple[Loading, Overhang]


@dataclass
class Tables:
    """The rows of all the caps."""

    piles: list[list[Entry]] = field(default_factory=list)
    sections: list[list[Entry]] = field(default_factory=list)
    reactions: list[list[Entry]] = field(default_factory=list)
    bending: list[list[Entry]] = field(default_factory=list)
    shear: list[list[Entry]] = field(default_factory=list)
    bond: list[list[Entry]] = field(default_factory=list)
    punching: list[list[Entry]] = field(default_factory=list)
    deep_beam: list[list[Entry]] = field(default_factory=list)


class Placings:
    """Every loading on every overhang, with the moment and the shear at the column's face."""

    def __init__(self, loadings: Loadings, overhangs: Sequence[Overhang]) -> None:
        self._loadings, self._overhangs, R = loadings.each, overhangs, loadings.values.T
        moments = [sum(R[i] * x.value for i, x in side.levers.items()) for side in overhangs]
        self.moments = np.ravel(moments, "F") / 1000
        self.shears = np.ravel([sum(R[i] for i in side.levers) for side in overhangs], "F")

    def __getitem__(self, index: int) -> Placed:
        loading, side = divmod(index, len(self._overhangs))
        return self._loadings[loading], self._overhangs[side]


def _summed(terms: Iterable[tuple[Symbol, ...]], negated: bool) -> Expr:
    """Equal terms are counted. Each is a reaction, or a reaction and its lever."""
    parts: list[Expr] = []
    for (R, *lever), count in Counter(terms).items():
        force = R if count == 1 else count * R
        parts.append(force * lever[0] if lever else force)
    return -total(parts) if negated else total(parts)


@dataclass(frozen=True, eq=False)
class Face:
    """One section in one term."""

    section: Section
    term: Term
    reactions: Reactions

    @property
    def sign(self) -> int:
        return -1 if self.section.top else 1

    @property
    def names(self) -> list[Entry]:
        return [("caps.section", self.section.name), ("term.heading", TERM_NAMES[self.term])]

    def case(self, placed: Placed) -> Text:
        return Text("body.words", first=self.section.name, second=placed[0].case.named)

    def moment(self, s: Scope, placed: Placed, key: str) -> Symbol:
        R = self.reactions.of(placed[0])
        summed = _summed(((R[i], x) for i, x in placed[1].levers.items()), self.section.top)
        return s.step("caps.M", "M_F", summed, "kN*m", SS7, key=key)


def _deep_beam(s: Scope, x: Face, M: Symbol, Q: Symbol, tables: Tables) -> Symbol:
    """The footing paper's capacity at the row of piles nearest the column."""
    section = x.section
    pt = s.step("caps.pt", "p_t,F", section.area / (section.b * section.d), "%", MECHANICS)
    ratio = s.step("footing.span_ratio", "a/d", M / (Q * section.d), "", eq(11))
    tau, ce, cpt = TAU_C.read(s, section.cap.Fc), C_E.read(s, section.d), C_PT.read(s, pt)
    tau.notation = "τ_c,F"  # a pile's shear has a τ_c too
    cdc = arch_factor(s, ratio)
    capacity = PUBLISHED_GAMMA[5.0] * cdc * ce * cpt * tau * section.b * section.d
    Sdc = s.step("footing.Sdc", "S_dc", capacity, "kN", eq("11, 13"))
    tables.deep_beam.append([*x.names, M, Q, pt, ratio, tau, ce, cpt, cdc, Sdc])
    return Sdc


def _bond(s: Scope, x: Face, Q: Symbol, M: Symbol, placed: Placed, tables: Tables) -> Check:
    """By the shear. Where that is too much, by the mean over the bars' length beyond the face."""
    section, cap, term = x.section, x.section.cap, x.term
    allowed = bond_stress(cap.Fc, term, section.top)
    fa = s.step("caps.fa", "f_a,F", allowed, "N/mm2", RC_STANDARD, key=f"fa_{term}")
    local = Q / (section.perimeter * section.j)
    tau = s.step("caps.bond", "τ_a1", local, "N/mm2", RC_STANDARD, key=f"bond_{term}")
    centre = cap.spec.centre["xy".index(section.axis)]
    reach = (cap.widths[section.axis] - cap.column[section.axis]) / 2 - Constant(_END_COVER, "mm")
    reach = reach - Constant(round(abs(centre), 1), "mm") if abs(centre) > 0.05 else reach
    length = mean = None
    if tau.value > fa.value and value_in(reach, "mm") > 0:
        length = s.step("caps.bond_length", "l_d,F", reach, "mm", CAP_MODEL, key=f"ld_{term}")
        x.reactions.working.add(length)
        spread = M / (0.8 * section.j * section.perimeter * length)
        mean = s.step("caps.mean_bond", "τ_a2", spread, "N/mm2", CAP_MODEL, key=f"mean_bond_{term}")
    used = min(filter(None, (tau, mean)), key=lambda stress: stress.value)
    check = s.check("check.cap_bond", used, fa, key=f"cap_bond_{term}", case=x.case(placed))
    tables.bond.append([*x.names, tau, length, mean, fa, ("book.ratio", check)])
    return check


def allowable_moment(s: Scope, x: Section, term: Term) -> tuple[Symbol, Symbol]:
    """After the bars' allowable stress."""
    ft = x.allowable(s, term)
    return ft, s.step("caps.Ma", "M_a,F", x.area * ft * x.j, "kN*m", SS7, key=f"Ma_{term}")


def check_face(
    s: Scope, x: Face, among: Placings, fs: Symbol, appendix: Scope, tables: Tables
) -> list[Check]:
    section, term = x.section, x.term
    moments, shears = x.sign * among.moments, x.sign * among.shears
    bent = among[worst := int(moments.argmax())]
    sheared = bent if shears[worst] == shears.max() else among[int(shears.argmax())]
    if moments[worst] <= 0:
        return []
    M = x.moment(s, bent, f"M_{term}")
    ft, Ma = allowable_moment(s, section, term)
    bending = s.check("check.cap_bending", M, Ma, key=f"cap_bending_{term}", case=x.case(bent))
    case: Entry = "loads.load_case", bent[0].case.named
    tables.bending.append([*x.names, case, M, ft, Ma, ("book.ratio", bending)])
    if shears.max() <= 0:
        return [bending]
    R = x.reactions.of(sheared[0])
    summed = _summed(((R[i],) for i in sheared[1].levers), section.top)
    Q = s.step("caps.Q", "Q_F", summed, "kN", SS7, key=f"Q_{term}", decimals=1)
    x.reactions.working.add(Q)
    tau = s.step("caps.tau", "τ_F", Q / (section.b * section.j), "N/mm2", SS7, key=f"tau_{term}")
    shear = s.check("check.cap_shear", tau, fs, key=f"cap_shear_{term}", case=x.case(sheared))
    Sdc = None
    if not section.top and min(R[i].value for i in sheared[1].levers) >= 0:  # or no arch forms
        own = s.part(f"deep_{term}")
        lever = M if sheared is bent else x.moment(own, sheared, "M")
        Sdc = _deep_beam(own.writing_to(appendix.example("deep beam")), x, lever, Q, tables)
    case = "loads.load_case", sheared[0].case.named
    tables.shear.append([*x.names, case, Q, tau, fs, ("book.ratio", shear), Sdc])
    return [bending, shear, _bond(s, x, Q, M, sheared, tables)]


def allowable_shear(s: Scope, Fc: Symbol, term: Term) -> Symbol:
    return s.step(
        "caps.fs", "f_s,F", shear_stress(Fc, term), "N/mm2", RC_STANDARD, key=f"cap_fs_{term}"
    )


def _outside(section: Section) -> list[int]:
    """The piles whose centres are more than d/2 from the column."""
    cap = section.cap.spec
    return [
        i
        for i, (x, y) in enumerate(cap.positions)
        if math.hypot(max(abs(x) - cap.column.x / 2, 0), max(abs(y) - cap.column.y / 2, 0))
        > section.d.value / 2
    ]


def check_punching(s: Scope, x: Face, among: Loadings, fs: Symbol, tables: Tables) -> Check | None:
    """None where every pile is within the perimeter."""
    section, cap, outside = x.section, x.section.cap, _outside(x.section)
    if not outside:
        return None
    forces = among.values.take(outside, axis=1).sum(axis=1)
    worst = among.each[index := int(np.abs(forces).argmax())]
    R, s = x.reactions.of(worst), s.part(x.term)
    summed = _summed(((R[i],) for i in outside), forces[index] < 0)
    Q = s.step("caps.Qp", "Q_P,F", summed, "kN", MECHANICS, decimals=1)
    around = 2 * (cap.column["x"] + cap.column["y"]) + PI * section.d
    b0 = s.step("caps.b0", "b_0,F", around, "mm", RC_STANDARD)
    x.reactions.working.add(b0)
    limit = s.step("caps.Qpa", "Q_PA,F", 1.5 * b0 * section.j * fs, "kN", RC_STANDARD)
    name = Text("body.words", first=cap.mark, second=worst.case.named)
    check = s.check("check.cap_punching", Q, limit, case=name)
    row: list[Entry] = [("caps.mark", cap.mark), x.names[1], ("loads.load_case", worst.case.named)]
    row += [("caps.outside", str(len(outside))), Q, b0, section.j, fs, limit, ("book.ratio", check)]
    tables.punching.append(row)
    return check
