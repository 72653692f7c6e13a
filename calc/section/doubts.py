"""Doubts about a section whose fields are each in range, but do not fit together.

The limits are ours. They enclose the catalogue and the makers' tables, with room for rounding.
"""

from math import inf, sqrt

from calc.tracing.items import Declared
from calc.tracing.scope import Scope
from inputs.sections.cast_in_place import CastInPlace
from inputs.sections.kinds import Section
from inputs.sections.precast import PHC, PRC, SC, TERMS, Precast
from inputs.sections.steel_pipe import SteelPipe
from inputs.text import Text

ROUNDING = 1.03  # a product's table rounds, and may have been converted from kgf/cm²
TYPICAL_TENDON_STRESS = 750  # N/mm², effective; the catalogue and the makers have 680 to 820
MOST_CAST_STEEL = 6  # %
GREATEST_STANDARD_SPIRAL = 2.95  # N/mm², in COPITA's appendix 2


class SectionDoubt(Declared):
    ABOVE = "doubt.slip_above", "*"
    BELOW = "doubt.slip_below", "*"


def expect(
    s: Scope,
    key: str,
    name: Text | str,
    value: float,
    unit: str,
    basis: Text,
    *,
    least: float = -inf,
    most: float = inf,
) -> None:
    """`name` is the input's field, or words for a value worked from several."""
    if value > most or value < least:
        kind, limit = (SectionDoubt.ABOVE, most) if value > most else (SectionDoubt.BELOW, least)
        s.doubt(kind, key, name=name, value=float(value), limit=float(limit), unit=unit, why=basis)


def _field(
    s: Scope, section: Section, path: str, basis: Text, least: float = -inf, most: float = inf
) -> None:
    """The doubt's key is the field's path, so that the engineer knows where to look."""
    *parents, name = path.split(".")
    model = section
    for parent in parents:
        model = getattr(model, parent)
    if (value := getattr(model, name)) is not None:
        key = path.replace(".", "_")
        expect(s, key, path, value, model.unit_of(name), basis, least=least, most=most)


def _concrete_modulus(s: Scope, section: Precast | CastInPlace) -> None:
    modulus = 33_500 * (section.Fc / 60) ** (1 / 3)
    _field(s, section, "Ec", Text("slip.Ec", modulus=modulus), 0.75 * modulus, 1.25 * modulus)


def _concrete(s: Scope, section: Precast) -> None:
    _field(s, section, "t", Text("slip.wall"), 0.07 * section.D, 0.35 * section.D)
    _field(s, section, "Fc", Text("slip.products"), most=150)
    _concrete_modulus(s, section)
    _field(s, section, "flexural_tensile_strength", Text("slip.products"), most=8)
    crushing = 0.005 if isinstance(section, SC) else 0.0035
    _field(s, section, "ultimate_strain", Text("slip.fitted"), most=crushing)


def _modulus(s: Scope, section: Section, path: str) -> None:
    _field(s, section, path, Text("slip.steel_modulus"), 185_000, 215_000)


def _tube(s: Scope, section: SC) -> None:
    _field(s, section, "tube.thickness", Text("slip.tube"), most=0.07 * section.D)
    _field(s, section, "tube.F", Text("slip.tube_grade"), most=365)
    _field(s, section, "tube.yield_factor", Text("slip.fitted"), most=1.1)
    _modulus(s, section, "tube.E")


def _tendons(s: Scope, section: PHC | PRC, Ac: float) -> None:
    _field(s, section, "prestress", Text("slip.prestress"), most=0.15 * section.Fc)
    if (tendons := section.tendons) is None:
        return
    _field(s, section, "tendons.fy", Text("slip.tendon_grade"), most=1400)
    _field(s, section, "tendons.fu", Text("slip.tendon_grade"), most=1560)
    _field(s, section, "tendons.strain_limit", Text("slip.products"), most=0.05)
    _field(s, section, "tendons.pitch_diameter", Text("slip.cover"), most=section.D - 30)
    _modulus(s, section, "tendons.E")
    compressed = Ac - tendons.area
    if isinstance(section, PRC):
        compressed += (section.bars.E / section.Ec - 1) * section.bars.area
    stress = section.prestress * compressed / tendons.area
    area = tendons.area
    name = Text("slip.tendon_stress", prestress=section.prestress, area=compressed, tendons=area)
    least, after_losses = 0.3 * tendons.fy, 0.9 * min(0.7 * tendons.fu, 0.8 * tendons.fy)
    basis = Text("slip.tensioning")
    expect(s, "tendon_stress", name, stress, "N/mm2", basis, least=least, most=after_losses)


def _bars(s: Scope, section: PRC, Ac: float) -> None:
    _field(s, section, "bars.area", Text("slip.bar_area"), 0.004 * Ac, 0.1 * Ac)
    _field(s, section, "bars.fy", Text("slip.bar_grade"), most=490)
    _field(s, section, "bars.pitch_diameter", Text("slip.cover"), most=section.D - 30)
    _modulus(s, section, "bars.E")
    n = section.bars.E / section.Ec
    _field(s, section, "n", Text("slip.n", n=n), 0.75 * n, 1.25 * n)
    _field(s, section, "spiral.pw_sigma", Text("slip.spiral"), most=1.5 * GREATEST_STANDARD_SPIRAL)
    _field(s, section, "spiral.pitch", Text("slip.products"), least=25)
    _field(s, section, "spiral.strength", Text("slip.products"), most=1275)


def _allowable(s: Scope, section: Precast) -> None:
    for term in TERMS:
        long = term == "long"
        limits = {"compression": (section.Fc / 3 * (1 if long else 2), Text("slip.compression"))}
        if not isinstance(section, SC):
            diagonal = (1.2 if long else 1.8) * min(sqrt(section.Fc / 80), 1)
            limits["diagonal"] = diagonal, Text("slip.diagonal")
        if isinstance(section, PHC):
            limits["tension"] = section.prestress / (4 if long else 2), Text("slip.tension")
        if isinstance(section, PRC) and long:
            limits["steel"] = min(section.bars.fy / 1.5, 215), Text("slip.steel")
        for name, (limit, basis) in limits.items():
            _field(s, section, f"allowable.{term}.{name}", basis, most=ROUNDING * limit)


def doubt_fields(s: Scope, section: Precast, Ac: float) -> None:
    _concrete(s, section)
    if isinstance(section, SC):
        _tube(s, section)
    else:
        _tendons(s, section, Ac)
    if isinstance(section, PRC):
        _bars(s, section, Ac)
    _allowable(s, section)


def doubt_constant(
    s: Scope, section: Precast, name: str, gross: float, transformed: float | None
) -> None:
    """A typed Ae or Ie, against the concrete's own and, if the steel is known, the whole's."""
    if transformed is None:
        assert isinstance(section, PHC)
        steel_share = section.prestress / TYPICAL_TENDON_STRESS
        transformed = gross * (1 + (200_000 / section.Ec - 1) * steel_share)
        basis = Text("slip.estimated_geometry", expected=transformed, unit=section.unit_of(name))
    else:
        basis = Text("slip.geometry", expected=transformed, unit=section.unit_of(name))
    least = 0.97 * transformed
    if isinstance(section, PHC):  # its little steel is often left out
        least = min(least, 0.99 * gross)
    _field(s, section, name, basis, least, 1.03 * transformed)


def doubt_pipe(s: Scope, section: SteelPipe) -> None:
    _field(s, section, "t", Text("slip.pipe_wall"), 4, 0.12 * section.D)
    _field(s, section, "F", Text("slip.tube_grade"), most=365)
    _field(s, section, "corrosion", Text("slip.corrosion"), least=0.5)
    _modulus(s, section, "E")


def doubt_cast(s: Scope, section: CastInPlace, usual_n: float) -> None:
    _field(s, section, "Fc", Text("slip.cast_strength"), 18, 60)
    _concrete_modulus(s, section)
    _field(s, section, "n", Text("slip.cast_n", n=float(usual_n)), usual_n - 2, 15)
    name, basis = Text("slip.steel_ratio"), Text("slip.cast_bars")
    expect(s, "bars_area", name, section.steel_percent, "%", basis, least=0.4, most=MOST_CAST_STEEL)
    expect(s, "bars_count", Text("cast.bar_count"), section.count, "", basis, least=6)
    name, basis, least = Text("slip.spacing"), Text("slip.spacings"), max(1.5 * section.size, 25)
    expect(s, "bars_spacing", name, section.clear_spacing, "mm", basis, least=least)
    cover = (section.D - section.bar_circle - section.size) / 2 - section.hoop_size
    name, basis, most = Text("cast.cover"), Text("slip.cast_cover"), max(0.25 * section.D, 150)
    expect(s, "cover", name, round(cover, 6), "mm", basis, least=60, most=most)
