"""Laboratory samples: a list, a plain table of their fields, or the laboratory's own table."""

import re
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, PrivateAttr, ValidationInfo

from inputs.fields.model import Depth, Model, Quantity, file_name
from inputs.fields.records import records_in, validated
from inputs.fields.validation import Elsewhere
from inputs.ground.earthquake import UnitWeight
from inputs.ground.laboratory_holes import first_stray
from inputs.ground.laboratory_table import read_samples, sample_names
from inputs.problems import BadInput, Origin
from inputs.reading import scalars
from inputs.reading.tables import Grid, read_grids
from inputs.text import Text

Fines = Annotated[float, Quantity("%", 0, 100)]
Plasticity = Annotated[float, Quantity("", 0, 1000)]
FINES_HEADS = "細粒分含有率 細粒分 Fc"
_PLAIN_HEADS = {
    "depth": "深度 深さ 採取深度 上端深度 上端 top",
    "bottom": "下端深度 下端",
    "fines": FINES_HEADS,
    "unit_weight": "単位体積重量 湿潤単位体積重量 γt γ",
    "density": "湿潤密度 ρt",
}


def _without_mass_unit(typed: object) -> object:
    return re.sub(r"\s*(g/cm3|Mg/m3|t/m3)$", "", scalars.plain(str(typed)))


class Sample(Model):
    depth: Depth
    bottom: Depth | None = None
    fines: Fines | None = None
    unit_weight: UnitWeight | None = None
    density: Annotated[float, Quantity("", 1.04, 3), BeforeValidator(_without_mass_unit)] | None = (
        None
    )
    clay_content: Fines | None = None
    plasticity_index: Plasticity | None = None
    _stray: bool = PrivateAttr(False)

    @property
    def is_stray(self) -> bool:
        """In its table, another hole's samples seem to begin with it."""
        return self._stray

    @property
    def middle(self) -> float:
        return self.depth if self.bottom is None else (self.depth + self.bottom) / 2


def _with_stray(samples: list[Sample], names: list[str]) -> list[Sample]:
    """Those with no fines are left out, since a table may list each kind of test by itself."""
    graded = [(x, name) for x, name in zip(samples, names, strict=False) if x.fines is not None]
    index = first_stray([name for _, name in graded], [x.depth for x, _ in graded])
    if index is not None:
        graded[index][0]._stray = True
    return samples


def _samples_in(grids: list[Grid], file: str, log: str) -> list[Sample]:
    """A plain table comes first: a stored workbook may hold the laboratory's own beside it."""
    try:
        samples = validated(Sample, records_in(grids, file, _PLAIN_HEADS), file)
    except BadInput as failure:
        if table := read_samples(grids, file, log):
            rows, names = table
            return _with_stray(validated(Sample, rows, file), names)
        if failure.problems[0].text.key == "error.no_record_heads":
            raise BadInput.at(Origin(file, 1), Text("error.no_sample_heads")) from None
        raise
    name_at = sample_names(grids)
    return _with_stray(samples, [name_at.get(x.origin().line, "") for x in samples])


def _samples(typed: Any, info: ValidationInfo) -> Any:
    if not isinstance(typed, str):
        return typed
    assert info.context is not None
    file, log = file_name(typed), info.data.get("boring")
    try:
        grids = read_grids(info.context.files.read(file), file)
        return _samples_in(grids, file, log.name if log else "")
    except BadInput as failure:
        raise Elsewhere(failure.problems) from None


Samples = Annotated[
    tuple[Sample, ...],
    Field(max_length=500),
    BeforeValidator(_samples, json_schema_input_type=str | list[Sample]),
]
