"""The constants and allowable stresses of a steel pipe."""

from calc.section.doubts import doubt_pipe
from calc.section.properties import Allowable, Constants
from calc.tracing.expression import PI, minimum
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS, ORDER, SS7
from inputs.sections.steel_pipe import SteelPipe
from inputs.text import Text

THINNEST = 0.01  # t/r, at which the reduction for local buckling ends


def pipe_constants(s: Scope, given: Scope, section: SteelPipe) -> Constants:
    """Corrosion comes off the outside for strength, and not for stiffness."""
    c, before = Constants(section), len(s.trace.values)
    work = s.example("constants of a pipe").routine("pipe.constants_of", D=section.D)
    D = c.D = given.given("section.D", "D", section)
    t = c.t = given.given("section.t", "t", section)
    lost = given.given("section.corrosion", "t_cor", section)
    F = c.F = given.given("section.F", "F", section)
    c.E = c.Es = given.given("section.Es", "E_s", section, "E")
    R = c.outer = work.step("section.Rs", "r_so", D / 2 - lost, "mm", MECHANICS)
    r = c.inner = work.step("section.r", "r_i", D / 2 - t, "mm", MECHANICS)
    c.Ae = c.As = work.step("pipe.As", "A_st", PI * (R**2 - r**2), "mm2", MECHANICS)
    c.Ie = work.step("pipe.Is", "I_st", PI * (R**4 - r**4) / 4, "mm4", MECHANICS)
    c.Ze = work.step("pipe.Zs", "Z_st", c.Ie / R, "mm3", MECHANICS)
    c.I = work.step("pipe.I0", "I_s0", PI * ((D / 2) ** 4 - r**4) / 4, "mm4", SS7)

    stresses = s.example("stresses of a pipe")
    wall = stresses.step("pipe.wall_ratio", "t/r", (t - lost) / (D / 2), "", SS7)
    reduced = stresses.step("pipe.F_star", "F*", F * minimum(1, 0.8 + 2.5 * wall), "N/mm2", SS7)
    c.headline = [c.As, c.Ie, c.Ze, c.I, reduced]
    c.symbols = list(s.trace.values.values())[before:]
    fc = stresses.step("section.fc_long", "f_cL", reduced / 1.5, "N/mm2", SS7)
    clause = ORDER.at(Text("section.steel_clause"))
    fs = stresses.step("section.fs_long", "f_sL", F / 1.5, "N/mm2", clause)
    s.alias("fc_short", reduced)
    s.alias("fs_short", F)
    c.allowable = {
        "long": Allowable(fc, fc, None, fs),
        "short": Allowable(reduced, reduced, None, F),
    }
    s.assume("assume.pipe_corrosion")
    s.condition("pipe.thin_wall", wall, wall.value > THINNEST)
    doubt_pipe(s, section)
    return c
