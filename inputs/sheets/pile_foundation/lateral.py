"""The lateral force on a pile foundation, and how the piles are solved under it."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Discriminator, Tag

from inputs.fields.model import Flag, Model, Quantity, keyword, one_or_mapping
from inputs.problems import Invalid
from inputs.text import Text

Direction = Literal["x", "y"]
DIRECTIONS: tuple[Direction, Direction] = ("x", "y")

Shear = Annotated[float, Quantity("kN", 0, 1e7)]
Coefficient = Annotated[float, Quantity("", 0, 1)]


class Forces(Model):
    x: Shear
    y: Shear


class Coefficients(Model):
    x: Coefficient
    y: Coefficient


EitherForce = Annotated[
    Annotated[Shear, Tag("one")] | Annotated[Forces, Tag("mapping")], Discriminator(one_or_mapping)
]
EitherCoefficient = Annotated[
    Annotated[Coefficient, Tag("one")] | Annotated[Coefficients, Tag("mapping")],
    Discriminator(one_or_mapping),
]
_METHODS = keyword(chang="チャン 一様 一様地盤", layered="多層 多層地盤")
_TIPS = keyword(free="自由", hinged="ピン ヒンジ pin pinned")


class Basement(Model):
    height: Annotated[float, Quantity("m", 1, 300)]
    depth: Annotated[float, Quantity("m", 2, 50, downward=True)]


class Lateral(Model):
    total_shear: EitherForce | None = None
    storey_shear: EitherForce | None = None
    foundation_weight: EitherForce | None = None
    seismic_coefficient: EitherCoefficient = 0.1
    basement: Basement | None = None
    wind_shear: EitherForce | None = None
    twist: Flag = False
    shear_factor: Annotated[float, Quantity("", 1, 3)] = 1
    head_fixity: Annotated[float, Quantity("", 0, 1)] = 1
    method: Annotated[Literal["chang", "layered"], _METHODS] | None = None
    tip: Annotated[Literal["free", "hinged"], _TIPS] = "free"
    kh_reduction: Annotated[
        Literal["none", "head", "local"],
        keyword(none="なし", head="杭頭 杭頭変位", local="深さごと 各深度"),
    ] = "none"
    plastic_limit: Flag = False
    kappa: Annotated[float, Quantity("", 0.5, 3)] = 3
    displacement_limit: Annotated[float, Quantity("mm", 1, 1000)] | None = None

    def nonlinear_faults(self, cause: str) -> Iterator[Invalid]:
        if self.method == "chang":
            yield Invalid(Text("error.needs_layered", cause=cause), "method")
        if self.kh_reduction == "head":
            yield Invalid(Text("error.needs_local", cause=cause), "kh_reduction")

    def faults(self) -> Iterator[Invalid]:
        if self.plastic_limit or self.kh_reduction == "local":
            yield from self.nonlinear_faults(
                "plastic_limit" if self.plastic_limit else "kh_reduction: local"
            )
        parts = {"storey_shear", "foundation_weight", "seismic_coefficient"} & self.model_fields_set
        if (self.total_shear is None) == (not parts):
            yield Invalid(
                Text("error.either", one="total_shear", other="storey_shear, foundation_weight")
            )
        elif parts:
            for name in ("storey_shear", "foundation_weight"):
                if getattr(self, name) is None:
                    yield Invalid(Text("error.missing"), name)
