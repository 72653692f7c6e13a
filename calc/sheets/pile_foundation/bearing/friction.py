"""Friction on a pile's shaft, from typed lengths or from the ground's slices."""

from collections.abc import Sequence
from dataclasses import dataclass

from calc.ground.model import HAIR, Layer, Profile, Slice, between
from calc.ground.slices import mean_between
from calc.ground.tables import SOIL_NAMES, basis_of
from calc.sheets.pile_foundation.bearing.coefficients import Coefficients
from calc.sheets.pile_foundation.bearing.tip import WELL_ABOVE
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.expression import PI, Expr, Symbol, maximum, minimum, total
from calc.tracing.items import Cell, Head
from calc.tracing.sources import GROUND_MODEL, MECHANICS
from calc.tracing.trace import Scope
from inputs.ground.boring import Soil
from inputs.text import Text


@dataclass(frozen=True)
class Stretch:
    """A length of shaft in one soil. `used` is its N or qu after the cap, if it gives friction."""

    mark: str
    soil: Soil
    top: float
    bottom: float
    length: Symbol
    strength: Symbol | None
    used: Symbol | None
    basis: Text
    ends: tuple[Symbol, Symbol] | None = None  # when typed


def why_none(profile: Profile, piece: Slice) -> Text | None:
    """Why a slice gives no friction, or None when it gives some."""
    layer = piece.layer
    if layer.liquefiable:
        return Text("bearing.none_liquefiable")
    if layer.soil not in ("sand", "gravel", "clay"):
        return Text("bearing.none_unclassed")
    if layer.soil == "clay" and "qu" in layer.typed:
        return None
    if layer.soil == "clay" and profile.ground.qu_per_N is None:
        return Text("bearing.none_without_qu")
    return Text("bearing.none_without_N") if piece.N is None or piece.borrowed else None


def strength_of(profile: Profile, piece: Slice) -> float:
    """The N of a slice of sand or gravel, or the qu of one of clay, before its cap."""
    layer, N = piece.layer, piece.N.value if piece.N else 0
    if layer.soil != "clay":
        return N
    return layer.typed["qu"].value if "qu" in layer.typed else (profile.ground.qu_per_N or 0) * N


def _cap(k: Coefficients, soil: Soil) -> Symbol:
    if soil == "clay":
        return k.get("bearing.qu_cap", "q_u,max")
    return k.get("bearing.sand_N_cap", "N_s,max")


def _used(s: Scope, k: Coefficients, mark: str, soil: Soil, capped: Expr) -> Symbol:
    if soil == "clay":
        return s.step("bearing.qu_used", f"q_c{mark}", capped, "kN/m2", k.source)
    return s.step("bearing.N_used", f"N_s{mark}", capped, "", k.source)


def _typed(s: Scope, k: Coefficients) -> list[Stretch]:
    stretches, start = [], k.spec.friction_from
    for number, part in enumerate(k.spec.friction or (), 1):
        own = s.part(f"friction{number}")
        quiet = own.tabulated()
        top = quiet.given("bearing.top", f"z_t{number}", part)
        bottom = quiet.given("bearing.bottom", f"z_b{number}", part)
        label, notation = ("ground.qu", "q_u,") if part.soil == "clay" else ("ground.N", "N_L")
        strength = quiet.given(label, f"{notation}{number}", part)
        own = own.tabulated(number > 1)
        upper: Expr = top
        if start and start > part.top:
            upper = minimum(maximum(top, k.get("bearing.friction_from", "z_f")), bottom)
        length = own.step("bearing.length", f"l_{number}", bottom - upper, "m", MECHANICS)
        used = _used(own, k, str(number), part.soil, minimum(strength, _cap(k, part.soil)))
        stretches.append(
            Stretch(
                *(str(number), part.soil, part.bottom - length.value, part.bottom, length),
                *(strength, used if length.value > HAIR else None, Text("origin.input")),
                (top, bottom),
            )
        )
    return stretches


def _derived(s: Scope, pile: PileType, k: Coefficients, layer: Layer, start: Symbol) -> Stretch:
    """Each slice is capped before the mean, so that one test on a cobble cannot carry it."""
    profile, tip, mark = pile.profile, pile.tip_depth, layer.mark
    own = s.part(f"friction{mark}").tabulated()
    length = layer.length_within(own, "bearing.length", "l", start, tip)
    where = mark, layer.soil, max(layer.top_depth, start.value), min(layer.bottom.value, tip.value)
    pieces = between(profile.slices_of(layer), start.value, tip.value)
    if reason := why_none(profile, pieces[0]):
        return Stretch(*where, length, None, None, reason)
    cap, basis = _cap(k, layer.soil), basis_of(pieces)
    strengths: list[Expr] = [piece.N for piece in pieces if piece.N]
    if layer.soil == "clay" and "qu" in layer.typed:
        strengths, basis = [layer.typed["qu"]], Text("origin.input")
    elif layer.soil == "clay":
        per_N = profile.settings.get("ground.qu_per_N", "c_q")
        strengths, basis = [per_N * N for N in strengths], Text("bearing.qu_from_N", basis=basis)
        if len(strengths) == 1:
            strengths = [own.step("ground.qu", f"q_u,{mark}", strengths[0], "kN/m2", GROUND_MODEL)]
    if len(strengths) == 1:
        single, capped = strengths[0], minimum(strengths[0], cap)
    else:
        terms = []
        for piece, strength in zip(pieces, strengths, strict=True):
            h = piece.thickness
            if h is None or piece.overlap(start.value, tip.value) < h.value - HAIR:
                h = piece.length_within(own.part(piece.mark), "bearing.length", "l", start, tip)
            over = strength_of(profile, piece) > cap.value
            terms.append((minimum(strength, cap) if over else strength) * h)
        single, capped = None, total(terms) / length
    used = _used(own, k, mark, layer.soil, capped)
    # A mean of several slices cannot be read off the table, so each is printed.
    s.example(f"friction {layer.soil == 'clay'} {basis.key}" if single else "").add(own.group)
    return Stretch(*where, length, single if isinstance(single, Symbol) else None, used, basis)


def _doubt_typed(s: Scope, pile: PileType, k: Coefficients, stretch: Stretch) -> None:
    profile, own = pile.profile, s.part(f"friction{stretch.mark}")
    pieces = between(profile.slices, stretch.top, stretch.bottom)
    where = {"pile": pile.id, "top": stretch.top, "bottom": stretch.bottom}
    for layer in (piece.layer for piece in pieces):
        if layer.liquefiable or layer.soil == "organic":
            own.doubt("doubt.unfit_friction", key="unfit", layer=layer.mark, **where)

    def stress(soil: Soil, strength: float) -> float:
        factor, cap = ("gamma", "qu_cap") if soil == "clay" else ("beta", "sand_N_cap")
        return k.value(factor) * min(strength, k.value(cap))

    def borne(piece: Slice) -> float:
        """Clay whose qu is not known is allowed 25·N, twice the usual, and at least 50."""
        layer, N = piece.layer, piece.N.value if piece.N else 0
        if layer.soil == "clay" and not why_none(profile, piece):
            return stress("clay", strength_of(profile, piece))
        as_clay = stress("clay", max(25 * N, 50))
        if layer.soil in ("sand", "gravel"):
            return stress("sand", N)
        return as_clay if layer.soil == "clay" else max(as_clay, stress("sand", N))

    known = [piece for piece in pieces if piece.N or "qu" in piece.layer.typed]
    if known and stretch.used:
        typed = stress(stretch.soil, stretch.used.value)
        mean = mean_between(known, [borne(x) for x in known], stretch.top, stretch.bottom)
        if typed > WELL_ABOVE * mean:
            sizes = {"typed": round(typed, 1), "mean": round(mean, 1)}
            own.doubt("doubt.friction_high", key="high", **sizes, **where)


def _doubts(s: Scope, pile: PileType, k: Coefficients, stretches: Sequence[Stretch]) -> None:
    counted = [x for x in stretches if x.used and x.used.value]
    for stretch in counted:
        if stretch.ends:
            _doubt_typed(s, pile, k, stretch)
    if counted:
        highest = min(stretch.top for stretch in counted)
        for layer in between(pile.profile.layers, highest, pile.tip_depth.value)[::-1]:
            if layer.liquefiable and layer.top_depth > highest + HAIR:
                depth = layer.bottom.value
                s.doubt("doubt.friction_floats", pile=pile.id, layer=layer.mark, depth=depth)
    if lacking := [x.mark for x in stretches if x.basis.key == "bearing.none_without_qu"]:
        s.remark(Text("bearing.without_qu", pile=pile.id, layers=lacking))


def _table(s: Scope, pile: PileType, stretches: Sequence[Stretch]) -> None:
    heads = [Head(Text("ground.layer")), Head(Text("ground.class"))]
    heads += [Head(Text("bearing.depths"), "", "m"), Head(Text("bearing.length"), "l", "m")]
    heads += [Head(Text(x)) for x in ("bearing.strength", "bearing.capped", "bearing.basis")]
    rows: list[list[Cell]] = []
    for x in stretches:
        top, bottom = x.ends or (x.top, x.bottom)
        span = Text("bearing.span", top=top, bottom=bottom)
        rows.append([x.mark, SOIL_NAMES[x.soil], span, x.length, x.strength, x.used, x.basis])
    s.table(Text("bearing.friction_table", pile=pile.id), heads, rows)


def friction_start(pile: PileType, k: Coefficients) -> Symbol:
    if (k.spec.friction_from or 0) > pile.head_depth.value:
        return k.get("bearing.friction_from", "z_f")
    return pile.head_depth


def shaft_friction(s: Scope, pile: PileType, k: Coefficients) -> Symbol:
    table = s.here()
    if k.spec.friction is None:
        start = friction_start(pile, k)
        layers = between(pile.profile.layers, start.value, pile.tip_depth.value)
        stretches = [_derived(s, pile, k, layer, start) for layer in layers]
    else:
        stretches = _typed(s, k)
    if stretches:
        _table(table, pile, stretches)
    _doubts(s, pile, k, stretches)
    terms: list[Expr] = []
    if sands := [(x.used, x.length) for x in stretches if x.used and x.soil != "clay"]:
        Ls = s.step("bearing.Ls", "L_s", total(h for _, h in sands), "m", MECHANICS)
        Ns = s.step("bearing.Ns", "N̄_s", total(N * h for N, h in sands) / Ls, "", MECHANICS)
        terms.append(k.get("bearing.beta", "β_s") * Ns * Ls)
    if clays := [(x.used, x.length) for x in stretches if x.used and x.soil == "clay"]:
        Lc = s.step("bearing.Lc", "L_c", total(h for _, h in clays), "m", MECHANICS)
        qu = s.step("bearing.qu", "q̄_u", total(q * h for q, h in clays) / Lc, "kN/m2", MECHANICS)
        terms.append(k.get("bearing.gamma", "γ") * qu * Lc)
    if not terms:
        return s.step("bearing.RF", "R_F", 0, "kN", k.source, note=Text("bearing.no_friction"))
    psi = s.step("bearing.psi", "ψ", PI * pile.D, "m", MECHANICS)
    return s.step("bearing.RF", "R_F", total(terms) * psi, "kN", k.source)
