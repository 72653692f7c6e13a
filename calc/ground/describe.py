"""Builds the model of one ground, and prints it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from calc.ground import tables
from calc.ground.earthquake_doubts import doubt_hidden_sand, doubt_loose_sand, doubt_movement
from calc.ground.laboratory import apply_samples
from calc.ground.liquefaction.assess import assess_liquefaction
from calc.ground.model import Profile, Settings
from calc.ground.movement import ground_movement
from calc.ground.slices import cut_slices, layer_N
from calc.ground.slips import doubt_slips
from calc.ground.stress import overburden
from calc.ground.survey import depth_below_ground, read_layers, read_tests
from calc.tracing.scope import Scope
from inputs.ground.ground import Ground
from inputs.problems import Origin


def ground_scope(s: Scope, name: str) -> Scope:
    return s.part(f"ground_{name}" if name else "ground")


def describe_ground(s: Scope, name: str, ground: Ground) -> Profile:
    s = ground_scope(s, name)
    if log := ground.boring:
        file = log.file.rpartition("/")[2]
        s.page.say("ground.log", name=log.name or "—", file=file, version=log.version)
        s.page.assume("assume.last_water", *["assume.log_level"] * (not ground.boring_level))
        if log.inclination:
            s.doubt("doubt.inclined", name=log.name or file, angle=log.inclination)
    settings = Settings(ground, s.here())
    settings.typed("ground.E0", "E_0")
    settings.typed("ground.kh", "k_h")
    level = settings.get("ground.boring_level", "Δz") if ground.boring_level else None
    water = settings.typed("ground.water_level", "z_w")
    if water is None and log and log.water_level is not None:
        water = depth_below_ground(
            settings.place, "ground.water_level", "z_w", log.water_level, Origin(log.file), level
        )
    layers, tests = read_layers(s, ground, level), read_tests(s, settings, level)
    samples = s.working()
    layers, tests = apply_samples(samples, ground, layers, tests)
    slices = cut_slices(s, layers, tests)
    means = {x: layer_N(s, x, [piece for piece in slices if piece.layer is x]) for x in layers}
    profile = Profile(
        name, settings, layers, tests, slices, water, level, overburden(s, layers), means
    )
    if layers:
        tables.layer_table(s, profile)
    if tests:
        tables.test_table(s, profile)
    s.page.add(samples.group)
    doubt_slips(s, profile)
    return profile


def assess_ground(s: Scope, profile: Profile) -> Profile:
    """The same ground in an earthquake, as far as its input asks."""
    s, ground = ground_scope(s, profile.name), profile.ground
    if ground.liquefaction:
        s.page.heading(2, "liquefaction.heading", name=profile.name)
        profile = assess_liquefaction(s, profile, ground.liquefaction)
    else:
        doubt_loose_sand(s, profile)
    doubt_hidden_sand(s, profile)
    if ground.displacement:
        s.page.heading(2, "movement.heading", name=profile.name)
        movement = ground_movement(s, profile, ground.displacement)
        doubt_movement(s, profile, ground.displacement, movement)
        profile = replace(profile, movement=movement)
    return profile


def unassessed(grounds: Sequence[Ground]) -> Iterator[str]:
    if not all(ground.liquefaction for ground in grounds):
        yield "unchecked.liquefaction"
    if not all(ground.displacement for ground in grounds):
        yield "unchecked.ground_movement"
