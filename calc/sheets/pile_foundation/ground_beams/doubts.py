"""Moments that reach no check. * is the direction."""

from calc.sheets.pile_foundation.ground_beams.method import CENTRED, DESIGN, ERROR, centroid
from calc.sheets.pile_foundation.ground_beams.solve import Carried
from calc.tracing.items import Declared
from calc.tracing.scope import Scope
from inputs.loads.doubts import listed
from inputs.loads.grid_lines import ACROSS, position

_LONGEST_SPAN = 40  # m


class BeamDoubt(Declared):
    NO_COLUMNS = "doubt.beams_no_columns"
    NO_COORDINATES = "doubt.beams_no_coordinates"
    NO_BEAM = "doubt.no_beam", "no_beam_*"
    ECCENTRICITY_LOST = "doubt.eccentricity_lost"
    SPAN_LONG = "doubt.span_long"
    NO_COUPLE = "doubt.no_couple", "no_couple_*"
    ECCENTRIC = "doubt.eccentric_without_beams"


def _with_beams(s: Scope, x: Carried) -> None:
    unplaced = {name: None for name, load in x.loads.items() if load.column.x is None}
    if unplaced:
        s.doubt(BeamDoubt.NO_COORDINATES, columns=listed(unplaced))
    lost = []  # couples take only the bend-back, so N·e with no beam reaches no check
    for axis, names in x.bare.items():
        if placed := [name for name in names if name not in unplaced]:
            s.doubt(BeamDoubt.NO_BEAM, axis, columns=listed(placed), direction=axis.upper())
        for name in (name for name in names if name in x.eccentric):
            moments = (x.eccentric[name].moments.get((action, axis)) for action in (DESIGN, ERROR))
            if any(M and M.value for M in moments):
                lost.append(name)
    if lost:
        s.doubt(BeamDoubt.ECCENTRICITY_LOST, columns=listed(dict.fromkeys(lost)))
    for run in x.runs:
        for span in run.spans:
            length = position(span.end, run.direction) - position(span.start, run.direction)
            if length > _LONGEST_SPAN:
                s.doubt(BeamDoubt.SPAN_LONG, one=span.start.id, other=span.end.id, length=length)


def _without_beams(s: Scope, x: Carried) -> None:
    for axis in ACROSS if x.bent else ():
        turned = (name for name in x.loads if name not in x.bent or x.bent[name][axis].value > 1e-6)
        if names := [name for name in turned if axis not in x.added[name].couples]:
            s.doubt(BeamDoubt.NO_COUPLE, axis, columns=listed(names), direction=axis.upper())
    caps = {name: cap for name, load in x.loads.items() if (cap := x.sheet.cap_of(load.column))}
    offsets = {name: max(abs(centroid(cap, axis)) for axis in ACROSS) for name, cap in caps.items()}
    if names := [name for name, offset in offsets.items() if offset > CENTRED]:
        s.doubt(BeamDoubt.ECCENTRIC, columns=listed(names))


def doubt_ground_beams(s: Scope, x: Carried | None) -> None:
    if x is None:
        return
    if typed := [pile.id for pile in x.piles if not pile.loads.columns]:
        s.doubt(BeamDoubt.NO_COLUMNS, piles=listed(typed))
    if x.sheet.ground_beams:
        _with_beams(s, x)
    else:
        _without_beams(s, x)
