"""Builds the model of one ground, and prints it."""

from calc.ground import tables
from calc.ground.model import Profile, Settings
from calc.ground.slices import cut_slices, layer_N
from calc.ground.slips import doubt_slips
from calc.ground.survey import depth_below_ground, read_layers, read_tests
from calc.tracing.trace import Scope
from inputs.ground.ground import Ground
from inputs.problems import Origin


def describe_ground(s: Scope, name: str, ground: Ground) -> Profile:
    s = s.part(f"ground_{name}" if name else "ground")
    if log := ground.boring:
        file = log.file.rpartition("/")[2]
        s.say("ground.log", name=log.name or "—", file=file, version=log.version)
        s.assume("assume.last_water", *["assume.log_level"] * (not ground.boring_level))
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
    profile = Profile(name, settings, layers, tests, cut_slices(s, layers, tests), water)
    if layers:
        tables.layer_table(s, profile, {x: layer_N(s, x, profile.slices_of(x)) for x in layers})
    if tests:
        tables.test_table(s, profile)
    doubt_slips(s, profile)
    return profile
