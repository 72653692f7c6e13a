import pytest

from calc.tracing.digits import shown
from calc.tracing.expression import unnamed
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS


@pytest.mark.parametrize(
    ("decimals", "texts"), [(0, ["33", "33.3", "33.33"]), (1, ["33.3", "33.33", "33.333"])]
)
def test_a_value_with_fixed_decimals_gains_one_for_each_extra_digit(decimals, texts):
    third = unnamed("kN", 100) / 3
    force = Scope.scratch().step("force.N", "N", third, "kN", MECHANICS, decimals=decimals)
    assert [shown(force, extra) for extra in range(3)] == texts
