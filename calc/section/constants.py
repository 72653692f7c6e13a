"""A section's inputs and constants, as symbols."""

from calc.section.cast_in_place import cast_constants
from calc.section.precast import precast_constants
from calc.section.properties import Constants
from calc.section.steel_pipe import pipe_constants
from calc.tracing.scope import Scope
from inputs.sections.cast_in_place import CastInPlace
from inputs.sections.kinds import Section
from inputs.sections.steel_pipe import SteelPipe


def derive_constants(s: Scope, section: Section, stresses: Scope | None = None) -> Constants:
    """The working is routine, and printed once for each kind of section.

    A sheet of several sections gives `stresses`. No input is then listed: the sheet tabulates
    the allowable stresses itself, and the rest with `tables.tabulate_sections`.
    """
    given = stresses or s.here()
    if isinstance(section, SteelPipe):
        return pipe_constants(s, given, section)
    if isinstance(section, CastInPlace):
        return cast_constants(s, given, section)
    return precast_constants(s, given, section)
