"""Assesses each slice, and marks those that liquefy."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from calc.ground.figures import safety_figure
from calc.ground.liquefaction import charts
from calc.ground.liquefaction.doubts import doubt_assessment
from calc.ground.liquefaction.safety import Safety, Shaking, safety
from calc.ground.model import HAIR, Liquefied, Profile, Slice, needed
from calc.tracing.expression import Constant, Expr, Symbol, indexed, maximum, minimum, total
from calc.tracing.items import Group, Head
from calc.tracing.recipes import value_in
from calc.tracing.scope import Scope
from calc.tracing.sources import AIJ, GROUND_MODEL, MECHANICS, PRACTICE
from calc.tracing.tables import Entry
from inputs.ground.earthquake import Liquefaction
from inputs.problems import BadInput, each_of
from inputs.text import Text

_NEVER_SANDY = ("clay", "organic", "rock")  # so that they need no fines
_PL_TO = 20  # m


def _by_metre(s: Scope, piece: Slice, water: float, deepest: float) -> Iterator[Slice]:
    """A layer with one N is cut at the water and at whole metres, since FL changes with depth."""
    top, bottom = piece.top_depth, piece.bottom.value
    cuts = {water, *range(math.ceil(max(water, top)), math.floor(min(bottom, deepest)) + 1)}
    upper = piece.top
    inside = sorted(z for z in cuts if top + 0.05 < z < bottom - 0.05)
    for number, depth in enumerate(inside, 1):
        own, mark = s.part(f"layer{piece.mark}s{number}").working(), f"{piece.mark}s{number}"
        end = own.step(
            "ground.slice_bottom",
            indexed("z", mark),
            Constant(depth, "m"),
            "m",
            GROUND_MODEL,
            key="bottom",
            decimals=2,
        )
        yield replace(piece, mark=mark, top=upper, bottom=end)
        upper = end
    yield replace(piece, mark=f"{piece.mark}s{len(inside) + 1}", top=upper) if inside else piece


def _fines(piece: Slice, limit: float) -> Symbol | None:
    """None for a slice that is not to be assessed."""
    layer, wanted = piece.layer, piece.layer.stated.get("assess")
    fines = (piece.test.fines if piece.thickness and piece.test else None) or layer.typed.get(
        "fines"
    )
    if wanted is False or (fines is None and layer.soil in _NEVER_SANDY and not wanted):
        return None
    fines = fines or needed(layer, "fines")
    if piece.N is None and (wanted or fines.value <= limit):
        raise BadInput.at(
            layer.origin, Text("error.layer_needs", number=layer.number, fields="N", window="")
        )
    return fines if wanted or fines.value <= limit else None


def _depth(piece: Slice) -> Expr:
    """A typed test's depth, or the middle of a logged one or of a slice that has none."""
    test = piece.test if piece.thickness else None
    if test is None:
        return (piece.top + piece.bottom) / 2 if piece.top else piece.bottom / 2
    return test.depth + test.reading[1] / 2 if test.reading else test.depth


def _own_scope(s: Scope, piece: Slice) -> Scope:
    name = f"spt{piece.mark[1:]}" if piece.thickness else f"layer{piece.mark}"
    return s.part(name).working()


@dataclass(frozen=True)
class Assessed:
    piece: Slice
    found: Safety
    h: Symbol | None  # of a liquefied slice, under water
    working: Group


def _assess(
    s: Scope, profile: Profile, k: Shaking, piece: Slice, spec: Liquefaction
) -> Assessed | None:
    assert profile.water_level is not None
    water, own = profile.water_level, _own_scope(s, piece)
    depth = _depth(piece)
    if not max(water.value - HAIR, HAIR) <= value_in(depth, "m") <= spec.depth_limit + HAIR:
        return None
    if (fines := _fines(piece, spec.fines_limit)) is None:
        return None
    if not isinstance(z := depth, Symbol):
        z = own.step(
            "liquefaction.z", indexed("z_m", piece.mark), depth, "m", GROUND_MODEL, decimals=2
        )
    if piece.thickness is None:
        own = own.part("mid")  # a layer has a σz and a kh_factor of its own
    found = safety(own, profile, k, piece, z, fines)
    if found.FL.value >= 1:
        return Assessed(piece, found, None, own.group)
    factor = charts.kh_factor(own, found.Na, z, indexed("r_k", piece.mark))
    strain = charts.cyclic_strain(own, found.Na, found.L, piece.mark)
    wet = minimum(piece.bottom, Constant(spec.depth_limit, "m")) - maximum(piece.top or 0, water)
    h = own.step(
        "liquefaction.h",
        indexed("h_l", piece.mark),
        maximum(wet, 0) if value_in(wet, "m") < 0 else wet,
        "m",
        MECHANICS,
        decimals=3,
    )
    bottom = min(piece.bottom.value, spec.depth_limit)
    liquefied = Liquefied(factor, strain, bottom - h.value, bottom)
    return Assessed(replace(piece, liquefied=liquefied), found, h, own.group)


def _degree(s: Scope, assessed: Sequence[Assessed]) -> None:
    """PL and Dcy inform; they pass no check."""
    liquefied = [
        (x.found, x.h, x.piece.liquefied.strain) for x in assessed if x.h and x.piece.liquefied
    ]
    weights = (
        (1 - x.FL) * (10 - 0.5 * x.z.number("m")) * h.number("m")
        for x, h, _ in liquefied
        if x.z.value < _PL_TO
    )
    PL = s.step("liquefaction.PL", "P_L′", total(weights), "", PRACTICE)
    Dcy = s.step(
        "liquefaction.Dcy",
        "D_cy",
        total(strain * h for _, h, strain in liquefied),
        "mm",
        AIJ.at("3.2"),
    )
    s.trace.headline += [PL, Dcy]


def _table(s: Scope, assessed: Sequence[Assessed]) -> None:
    rows: list[list[Entry]] = []
    for each in assessed:
        x, state = each.found, each.piece.liquefied
        rows.append(
            [
                *(
                    ("ground.slice", each.piece.mark),
                    (Head("", "z"), each.piece.bottom),
                    (Head("", "z_m"), x.z),
                ),
                *(x.N, x.fines, x.sigma, x.effective, x.L, x.increment, x.Na, x.R, x.FL, each.h),
                *((state.kh_factor, state.strain) if state else (None, None)),
            ]
        )
    s.page.table(Text("liquefaction.table"), rows, Text("liquefaction.table_note"))


def assess_liquefaction(s: Scope, profile: Profile, spec: Liquefaction) -> Profile:
    if (water := profile.water_level) is None:
        raise BadInput.at(profile.ground.origin("water_level"), Text("error.needs_water"))
    s.page.say("liquefaction.intro", depth=float(spec.depth_limit), fines=float(spec.fines_limit))
    k = Shaking(
        amax=s.given("liquefaction.acceleration", "a_max", spec),
        M=s.given("liquefaction.magnitude", "M_J", spec),
        a=s.given("liquefaction.a", "a_R", spec),
        Cr=s.given("liquefaction.Cr", "C_r", spec),
        Cs=s.given("liquefaction.Cs", "C_s", spec),
    )

    def divided(piece: Slice) -> list[Slice]:
        wet = piece.overlap(water.value, spec.depth_limit) > HAIR
        whole = piece.thickness or not wet or _fines(piece, spec.fines_limit) is None
        return [piece] if whole else list(_by_metre(s, piece, water.value, spec.depth_limit))

    slices = [piece for pieces in each_of(profile.slices, divided) for piece in pieces]
    tried = each_of(slices, lambda piece: _assess(s, profile, k, piece, spec))
    found = {piece: each for piece, each in zip(slices, tried, strict=True) if each}
    assessed = list(found.values())
    profile = replace(profile, slices=[found[x].piece if x in found else x for x in slices])
    if assessed:
        worst = min(assessed, key=lambda x: x.found.FL.value)
        _table(s, assessed)
        s.page.add(
            safety_figure(
                profile, [(x.found.z.value, x.found.FL.value) for x in assessed], spec.depth_limit
            )
        )
        s.page.heading(4, "liquefaction.worst", mark=worst.piece.mark)
        s.page.add(worst.working)
        for other in (x for x in assessed if x is not worst and x.h):
            s.in_detail().page.add(other.working)
        s.trace.headline.append(worst.found.FL)
    marks = [x.piece.mark for x in assessed if x.h]
    s.page.say("liquefaction.found" if marks else "liquefaction.none", marks=marks)
    _degree(s, assessed)
    if marks:
        charts.show_charts(s.example("liquefaction charts").routine("liquefaction.charts"))
    doubt_assessment(s, profile, spec)
    return profile
