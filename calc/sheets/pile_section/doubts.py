"""Doubts about load points that contradict each other, or the given shear span ratio."""

from calc.section.doubts import expect
from calc.tracing.items import Declared
from calc.tracing.scope import Scope
from inputs.sections.kinds import Section
from inputs.sections.precast import PRC, Term
from inputs.sheets.pile_section import Load, PileSection
from inputs.text import Text


class LoadPointDoubt(Declared):
    SHORT_BELOW_LONG = "doubt.short_below_long", "short_term_*"
    RATIO_EXCEEDED = "doubt.ratio_exceeded", "shear_span_ratio"


def _sizes(sheet: PileSection, term: Term, force: str) -> list[float]:
    given = (getattr(load, force) for load in sheet.loads if load.term == term)
    return [value if force == "N" else abs(value) for value in given if value is not None]


def doubt_forces(s: Scope, sheet: PileSection, section: Section) -> None:
    for force, unit in (("N", "kN"), ("M", "kN*m"), ("Q", "kN")):
        long, short = _sizes(sheet, "long", force), _sizes(sheet, "short", force)
        # A lone short-term N may be meant as the least one.
        if long and len(set(short)) > (force == "N") and max(short) < max(long):
            sizes = {"short": max(short), "long": max(long)}
            s.doubt(LoadPointDoubt.SHORT_BELOW_LONG, force, force=force, unit=unit, **sizes)
    # One point may have any M/Q, since each passes through zero down a pile. The greatest may not.
    M, Q = (max(_sizes(sheet, "short", force), default=None) for force in "MQ")
    sets_capacity = isinstance(section, PRC) and sheet.shear_span_ratio is None
    if M is not None and Q and (M or sets_capacity):
        D, name, basis = section.D / 1000, Text("slip.lever", M=M, Q=Q), Text("slip.levers")
        expect(s, "moment_to_shear", name, M / Q, "m", basis, least=D / 2, most=25 * D)


def own_ratio(load: Load, d: float) -> float:
    """M/(Q·d) of a short-term point that has both forces, else zero."""
    return abs(1000 * load.M / (load.Q * d)) if load.term == "short" and load.M and load.Q else 0


def doubt_span_ratio(s: Scope, sheet: PileSection, given: float, d: float) -> list[Load]:
    """Returns the points whose own ratio would give less capacity than the given one."""
    longer = [load for load in sheet.loads if own_ratio(load, d) > 1.01 * max(given, 1)]
    if longer:
        names, own = [x.id for x in longer[:10]], max(own_ratio(x, d) for x in longer)
        s.doubt(LoadPointDoubt.RATIO_EXCEEDED, names=names, own=own, ratio=given)
    return longer
