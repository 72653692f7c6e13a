"""What is known of a section once its constants are derived."""

from dataclasses import dataclass, field

from calc.tracing.expression import Symbol
from inputs.sections.kinds import Section
from inputs.sections.precast import Term


@dataclass(frozen=True)
class Steel:
    area: Symbol
    radius: Symbol


@dataclass(frozen=True)
class Allowable:
    compression: Symbol
    tension: Symbol | None
    diagonal: Symbol | None
    steel: Symbol | None
    shear: Symbol | None = None


@dataclass
class Constants:
    """Attributes that a type of section lacks are never set."""

    section: Section
    D: Symbol = field(init=False)
    t: Symbol = field(init=False)
    Fc: Symbol = field(init=False)
    Ec: Symbol = field(init=False)
    n: Symbol = field(init=False)
    outer: Symbol = field(init=False)  # the concrete's radii
    inner: Symbol = field(init=False)
    Ac: Symbol = field(init=False)
    Ic: Symbol = field(init=False)
    Ae: Symbol = field(init=False)
    Ie: Symbol = field(init=False)
    Ze: Symbol = field(init=False)
    As: Symbol = field(init=False)
    Es: Symbol = field(init=False)  # of the tube, or of a PHC pile's tendons
    F: Symbol = field(init=False)
    tube_outer: Symbol = field(init=False)
    steel_radius: Symbol = field(init=False)  # the tube's mid-wall, or a PRC pile's mean circle
    E: Symbol = field(init=False)  # with `I`, the rigidity against a lateral load
    I: Symbol = field(init=False)  # noqa: E741
    S0: Symbol | None = None
    prestress: Symbol | None = None
    tendons: Steel | None = None
    bars: Steel | None = None
    allowable: dict[Term, Allowable] = field(default_factory=dict)
    headline: list[Symbol | None] = field(default_factory=list)  # for the table of constants
    symbols: list[Symbol] = field(default_factory=list)  # all but the allowable stresses
