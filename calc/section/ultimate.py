"""Material laws beyond the allowable range: the cracking, yield and ultimate states."""

from dataclasses import dataclass

from calc.section.parts import Branch, LimitState, Part, StrainLimit
from calc.section.proof import State, prove, uniform_force
from calc.section.properties import Constants
from calc.tracing.expression import Constant, Symbol, maximum, minimum, sqrt
from calc.tracing.scope import Scope
from calc.tracing.sources import CAST_MODEL, MECHANICS, NOTICE_2464, RC_STANDARD, SECTION_MODEL
from inputs.problems import BadInput
from inputs.sections.cast_in_place import CastInPlace
from inputs.sections.kinds import Section
from inputs.sections.precast import PHC, PRC, SC, Precast
from inputs.sections.steel_pipe import SteelPipe
from inputs.text import Text


@dataclass(frozen=True)
class _Material:
    parts: list[Part]
    yielding: list[StrainLimit]
    ultimate: list[StrainLimit]


def _elastic_plastic(fy: Symbol, E: Symbol, eps_y: Symbol) -> list[Branch]:
    return [Branch(stress=-fy), Branch(-eps_y, slope=E), Branch(eps_y, stress=fy)]


def _concrete(given: Scope, s: Scope, c: Constants) -> _Material:
    eps_cu = given.given("ultimate.eps_cu", "ε_cu", c.section, "ultimate_strain")
    eps_cy = s.step("ultimate.eps_cy", "ε_cy", c.Fc / c.Ec, "", SECTION_MODEL)
    eps_ce = c.prestress and s.step("ultimate.eps_ce", "ε_ce", c.prestress / c.Ec, "", MECHANICS)

    def limit(name: Text, strain: Symbol) -> StrainLimit:
        return StrainLimit(name, c.outer, strain - eps_ce if eps_ce else strain, True)

    law = [Branch(), Branch(slope=c.Ec), Branch(eps_cy, stress=c.Fc)]
    return _Material(
        [Part("c", Text("part.concrete"), c.Ac, c.outer, c.inner, law, eps_ce)],
        [limit(Text("limit.concrete_strength"), eps_cy)],
        [limit(Text("limit.concrete_crushing"), eps_cu)],
    )


def _tube(given: Scope, s: Scope, c: Constants, section: SC) -> _Material:
    factor = given.given("ultimate.yield_factor", "k_y", section.tube)
    eps_su = given.given("ultimate.eps_su", "ε_su", section.tube, "strain_limit")
    clause = NOTICE_2464.at(Text("section.strength_clause"))
    source = clause if factor.value <= 1.1 else SECTION_MODEL
    fy = s.step("ultimate.fsy", "f_sy", factor * c.F, "N/mm2", source)
    s.assume("assume.tube_strain_limit")
    eps_y = s.step("ultimate.eps_sy", "ε_sy", fy / c.Es, "", MECHANICS)
    R = c.tube_outer
    return _Material(
        [Part("s", Text("part.tube"), c.As, R, c.outer, _elastic_plastic(fy, c.Es, eps_y))],
        [
            StrainLimit(Text("limit.tube_tension"), R, -eps_y, False),
            StrainLimit(Text("limit.tube_compression"), R, eps_y, True),
        ],
        [StrainLimit(Text("limit.tube_rupture"), R, -eps_su, False)],
    )


def _displaced(concrete: Part, steel: Part, name: Text) -> Part:
    tag, law = f"c{steel.tag}", concrete.law
    return Part(tag, name, steel.area, steel.outer, None, law, concrete.prestrain, removed=True)


def _bars(
    given: Scope, s: Scope, c: Constants, section: PRC, concrete: Part
) -> tuple[_Material, Symbol]:
    assert c.bars is not None
    assert concrete.prestrain is not None
    fy = given.given("ultimate.fry", "f_ry", section.bars, "fy")
    E = given.given("ultimate.Er", "E_r", section.bars, "E")
    eps_y = s.step("ultimate.eps_ry", "ε_ry", fy / E, "", MECHANICS)
    law = _elastic_plastic(fy, E, eps_y)
    bars = Part("r", Text("part.bars"), c.bars.area, c.bars.radius, None, law, concrete.prestrain)
    limit = StrainLimit(Text("limit.bar_yield"), c.bars.radius, -eps_y - concrete.prestrain, False)
    return _Material([bars, _displaced(concrete, bars, Text("part.under_bars"))], [limit], []), E


def _tendons(
    given: Scope, s: Scope, c: Constants, section: PHC | PRC, concrete: Part, Er: Symbol | None
) -> _Material:
    assert section.tendons is not None
    assert c.tendons is not None
    assert c.prestress is not None
    assert concrete.prestrain is not None
    E = c.Es if isinstance(section, PHC) else given.given("section.Ep", "E_p", section.tendons, "E")
    fy = given.given("ultimate.fpy", "f_py", section.tendons, "fy")
    fu = given.given("ultimate.fpu", "f_pu", section.tendons, "fu")
    eps_u = given.given("ultimate.eps_pu", "ε_pu", section.tendons, "strain_limit")
    eps_y = s.step("ultimate.eps_py", "ε_py", fy / E, "", MECHANICS)
    E2 = s.step("ultimate.Ep2", "E_p2", (fu - fy) / (eps_u - eps_y), "N/mm2", SECTION_MODEL)
    compression = c.prestress * (c.Ac - c.As)
    if c.bars is not None and Er is not None:
        compression = compression + Er * concrete.prestrain * c.bars.area
    eps_pe = s.step("ultimate.eps_pe", "ε_pe", -compression / (E * c.tendons.area), "", MECHANICS)
    if -eps_pe.value >= eps_y.value:
        text = Text("error.tendons_overstressed", stress=-eps_pe.value * E.value, fy=fy.value)
        raise BadInput.at(section.origin("prestress"), text)
    law = [
        Branch(stress=-fy, slope=E2, through=-eps_y),
        Branch(-eps_y, slope=E),
        Branch(eps_y, stress=fy, slope=E2, through=eps_y),
    ]
    r = c.tendons.radius
    tendons = Part("p", Text("part.tendons"), c.tendons.area, r, None, law, eps_pe)
    return _Material(
        [tendons, _displaced(concrete, tendons, Text("part.under_tendons"))],
        [StrainLimit(Text("limit.tendon_yield"), r, -eps_y - eps_pe, False)],
        [StrainLimit(Text("limit.tendon_rupture"), r, -eps_u - eps_pe, False)],
    )


def _cast(s: Scope, c: Constants) -> list[_Material]:
    assert c.bars is not None
    plateau = s.step("cast.plateau", "σ_cu", 0.85 * c.Fc, "N/mm2", CAST_MODEL)
    eps_cy = s.step("ultimate.eps_cy", "ε_cy", plateau / c.Ec, "", MECHANICS)
    eps_cu = s.step("ultimate.eps_cu", "ε_cu", 0.003, "", CAST_MODEL)
    E = s.step("ultimate.Er", "E_r", Constant(205_000, "N/mm2"), "N/mm2", RC_STANDARD)
    eps_y = s.step("ultimate.eps_ry", "ε_ry", c.F / E, "", MECHANICS)
    eps_u = s.step("cast.eps_ru", "ε_ru", 0.1, "", CAST_MODEL)
    if eps_cy.value >= eps_cu.value:
        raise BadInput.at(c.section.origin("Ec"), Text("error.crushes_elastic"))
    law = [Branch(), Branch(slope=c.Ec), Branch(eps_cy, stress=plateau)]
    R, r = c.outer, c.bars.radius
    concrete = Part("c", Text("part.concrete"), c.Ac, R, None, law, solid=True)
    bars = Part("r", Text("part.bars"), c.As, r, None, _elastic_plastic(c.F, E, eps_y))
    return [
        _Material(
            [concrete],
            [StrainLimit(Text("limit.concrete_plateau"), R, eps_cy, True)],
            [StrainLimit(Text("limit.concrete_crushing"), R, eps_cu, True)],
        ),
        _Material(
            [bars, _displaced(concrete, bars, Text("part.under_bars"))],
            [StrainLimit(Text("limit.bar_yield"), r, -eps_y, False)],
            [StrainLimit(Text("limit.bar_rupture"), r, -eps_u, False)],
        ),
    ]


def _precast(given: Scope, s: Scope, c: Constants, section: Precast) -> list[_Material]:
    materials = [_concrete(given, s, c)]
    concrete = materials[0].parts[0]
    if isinstance(section, SC):
        return [*materials, _tube(given, s, c, section)]
    bars, Er = _bars(given, s, c, section, concrete) if isinstance(section, PRC) else (None, None)
    return [*materials, _tendons(given, s, c, section, concrete, Er), *([bars] if bars else [])]


def has_strength(section: Section) -> bool:
    """A pipe's ends in local buckling, which is not modelled."""
    no_layout = isinstance(section, PHC) and section.tendons is None
    return not (no_layout or isinstance(section, SteelPipe))


class Strength:
    """The yield and ultimate states of a section whose steel layout is known."""

    def __init__(self, s: Scope, c: Constants) -> None:
        self.c = c
        given, section = s.here(), c.section
        assert not isinstance(section, SteelPipe)
        if isinstance(section, CastInPlace):
            cracking = (0.56 * sqrt(c.Fc.number("N/mm2"))).with_unit("N/mm2")
            self.ft = s.step("ultimate.fb", "f_b", cracking, "N/mm2", RC_STANDARD)
            materials = _cast(s, c)
        else:
            self.ft = given.given("ultimate.fb", "f_b", section, "flexural_tensile_strength")
            materials = _precast(given, s, c, section)
        parts = [part for material in materials for part in material.parts]
        self.yielding = LimitState(parts, [x for m in materials for x in m.yielding])
        self.ultimate = LimitState(parts, [x for m in materials for x in m.ultimate])

        limits = self.ultimate.limits
        stretched = maximum(*(x.strain for x in limits if not x.compression))
        squashed = minimum(*(x.strain for x in limits if x.compression))
        eps_t = s.step("ultimate.eps_min", "ε_min", stretched, "", MECHANICS)
        pulled = uniform_force(self.ultimate, eps_t)
        self.Nmin = s.step("ultimate.Nu_min", "N_u,min", pulled, "kN", MECHANICS)
        if isinstance(squashed, Symbol):
            s.alias("eps_max", eps_c := squashed)
        else:
            eps_c = s.step("ultimate.eps_max", "ε_max", squashed, "", MECHANICS)
        pushed = uniform_force(self.ultimate, eps_c)
        self.Nmax = s.step("ultimate.Nu_max", "N_u,max", pushed, "kN", MECHANICS)

    def cracking_moment(self, s: Scope, N: Symbol, key: str) -> Symbol:
        c = self.c
        stress = self.ft + N / c.Ae if c.prestress is None else self.ft + c.prestress + N / c.Ae
        return s.step("ultimate.Mcr", "M_cr", stress * c.Ze, "kN*m", MECHANICS, key=key)

    def ultimate_state(self, s: Scope, N: Symbol) -> State | None:
        if not self.ultimate.envelope.holds(N.value * 1000):
            s.page.note("bending.outside", N=N, least=self.Nmin, greatest=self.Nmax)
            return None
        return prove(s, self.ultimate, N, "ultimate.Mu", "M_u", "Mu")
