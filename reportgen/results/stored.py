"""JSON results as they are read back, from this release or an earlier one."""

from pydantic import BaseModel


class _Stored(BaseModel, extra="allow", allow_inf_nan=False):
    """Only what verify and diff read of stored results."""


class StoredValue(_Stored):
    value: float
    unit: str


class StoredStep(_Stored):
    key: str
    substituted: str
    printed: str


class StoredCheck(_Stored):
    key: str
    demand: float
    capacity: float | None
    ratio: float | None
    ok: bool


class StoredDoubt(_Stored):
    key: str


class StoredSheet(_Stored):
    id: str
    status: str
    values: dict[str, StoredValue]
    steps: list[StoredStep]
    checks: list[StoredCheck]
    doubts: list[StoredDoubt] = []  # 1.0.0 had none


class StoredResults(_Stored):
    status: str
    sheets: list[StoredSheet]
