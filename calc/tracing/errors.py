"""Why a calculation stopped."""

from inputs.text import Text


class CalculationStopped(Exception):
    """No result can be given. `step` is the key of the step that failed."""

    def __init__(self, step: str, cause: Text) -> None:
        super().__init__(step, cause)
        self.step = step
        self.cause = cause


class DimensionError(TypeError):
    """A formula adds or returns unlike dimensions: a fault of the program, never of the input."""
