"""A section of any type."""

from typing import Annotated

from pydantic import Field

from inputs.sections.cast_in_place import CastInPlace
from inputs.sections.precast import PHC, PRC, SC
from inputs.sections.steel_pipe import SteelPipe

Section = Annotated[PHC | PRC | SC | SteelPipe | CastInPlace, Field(discriminator="type")]
