"""What happens to a pile over time: negative friction and settlement."""

from typing import Annotated

from inputs.fields.model import Model, Quantity

Stress = Annotated[float, Quantity("kN/m2", 0, 500)]


class NegativeFriction(Model):
    reduction: Annotated[float, Quantity("", 0.05, 1)] = 1
    neutral_point: Annotated[float, Quantity("", 0.5, 1)] | None = None
    clay_factor: Annotated[float, Quantity("", 0.1, 1)] = 0.3
    sand_constant: Stress = 30
    sand_factor: Annotated[float, Quantity("kN/m2", 0, 10)] = 2
    safety_factor: Annotated[float, Quantity("", 1, 3)] = 1.2


class Settlement(Model):
    limit: Annotated[float, Quantity("mm", 1, 500)]
    angle_limit: Annotated[float, Quantity("rad", 0.0001, 0.02)] | None = None
    tip_factor: Annotated[float, Quantity("kN/m2", 10, 1500)] | None = None
    tip_cap: Annotated[float, Quantity("kN/m2", 1000, 60_000)] | None = None
    sand_factor: Annotated[float, Quantity("kN/m2", 0, 20)] | None = None
    sand_cap: Stress | None = None
    clay_factor: Annotated[float, Quantity("", 0, 2)] | None = None
    clay_cap: Stress | None = None
    a: Annotated[float, Quantity("", 0.05, 1)] | None = None
    n: Annotated[float, Quantity("", 1, 6)] | None = None
