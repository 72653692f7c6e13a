"""Everything that liquefaction and displacement lack of a ground, told in one go."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from calc.ground.displacement.solve import logged_velocity
from calc.ground.liquefaction.coverage import is_covered, is_in_reach, measured
from calc.ground.model import Layer, Profile, between
from inputs.problems import BadInput, Problem
from inputs.text import Text

_BLANKS = {"N": "__", "unit_weight": "__ kN/m3", "fines": "__ %", "Vs": "__ m/s"}


def flow(value: object) -> str:
    """As one line of YAML."""
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{name}: {flow(x)}" for name, x in value.items()) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(flow, value))}]"
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def override_of(profile: Profile, layer: Layer) -> dict[str, object]:
    """The fields by which an override picks just this layer, or this part of one."""
    fields: dict[str, object] = {"layer": layer.number}
    if layer.mark != str(layer.number):
        for name, end in (("top", layer.top), ("bottom", layer.bottom)):
            if end:
                fields[name] = round(end.value + profile.ground.boring_level, 9)
    return fields


def unweighed(profile: Profile, deepest: Layer) -> Sequence[Layer]:
    """Made ground above the boring's mouth has a weight as soon as any layer has."""
    above = profile.layers[: profile.layers.index(deepest) + 1]
    return [x for x in above if x.number and "unit_weight" not in x.typed]


def _lacking(profile: Profile) -> Iterator[tuple[Layer, str]]:
    ground = profile.ground
    if spec := ground.liquefaction:
        water = profile.water_level.value if profile.water_level else 0
        wet = (x for x in profile.slices if is_in_reach(x, water, spec.depth_limit))
        covered = [x for x in wet if is_covered(x, spec.fines_limit)]
        yield from ((x.layer, "fines") for x in covered if not measured(x, "fines"))
        yield from ((x.layer, "N") for x in covered if not x.N)
        if covered:
            yield from ((x, "unit_weight") for x in unweighed(profile, covered[-1].layer))
    if ground.displacement and (bedrock := ground.displacement.bedrock):
        layers = between(profile.layers, 0, bedrock.depth)
        yield from ((x, "unit_weight") for x in unweighed(profile, layers[-1]))
        for x in layers:
            known = "Vs" in x.typed or logged_velocity(profile, x, bedrock.depth)
            if not (known or profile.mean_N[x]):
                yield x, "Vs"


def require_soil_data(profile: Profile) -> None:
    ground, problems, lacking = profile.ground, [], defaultdict[Layer, set[str]](set)
    if ground.liquefaction and profile.water_level is None:
        problems.append(Problem(ground.origin("water_level"), Text("error.needs_water")))
    for layer, name in _lacking(profile):
        lacking[layer].add(name)
    lines = []
    for x in (x for x in profile.layers if x.number and x in lacking):
        blanks = {name: blank for name, blank in _BLANKS.items() if name in lacking[x]}
        named = f"  # {' '.join(x.name.split())}" if x.name else ""
        lines.append(f"- {flow(override_of(profile, x) | blanks)}{named}")
    if lines:
        asked = ground.origin("liquefaction" if ground.liquefaction else "displacement")
        problems.append(Problem(asked, Text("error.soil_data", lines="\n".join(lines))))
    if problems:
        raise BadInput(problems)
