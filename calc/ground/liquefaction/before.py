"""The same ground early in the earthquake, before it has liquefied."""

from dataclasses import replace

from calc.ground.model import Layer, Profile
from calc.ground.subgrade import kh_factor


def _firm(layer: Layer) -> Layer:
    typed = {name: value for name, value in layer.typed.items() if name != "kh_factor"}
    return replace(layer, liquefiable=False, typed=typed)


def before_liquefaction(profile: Profile) -> Profile:
    """The very same profile, where liquefaction softens none of it.

    A typed displacement is taken to be that of the liquefied ground, so it goes too.
    """
    if not any(factor.value < 1 for factor in filter(None, map(kh_factor, profile.slices))):
        return profile
    layers = {layer: _firm(layer) for layer in profile.layers}
    return replace(
        profile,
        layers=list(layers.values()),
        slices=[replace(x, layer=layers[x.layer], liquefied=None) for x in profile.slices],
        overburden={layers[x]: stress for x, stress in profile.overburden.items()},
        mean_N={layers[x]: N for x, N in profile.mean_N.items()},
        movement=profile.movement and profile.movement.shaken,
    )
