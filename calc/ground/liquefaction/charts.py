"""Two charts of AIJ 2019, as the ns03909/PileDesign_0 project read them off the figures."""

import numpy as np

from calc.tracing.expression import Constant, Symbol, indexed
from calc.tracing.items import Comparison
from calc.tracing.lookup import Lookup
from calc.tracing.scope import Scope
from calc.tracing.sources import AIJ
from inputs.text import Text

_CHART = AIJ.at(Text("liquefaction.chart"))
STRAINS = (0, 0.5, 1, 2, 4, 8)  # %
# For each stress ratio, the Na at the boundaries between those strains (figure 3.2.6).
BOUNDARIES = {
    0.05: (0, 0, 0, 0, 0),
    0.08: (5.75, 5.25, 4.75, 4.25, 3.20),
    0.10: (8.45, 7.70, 6.95, 5.75, 4.50),
    0.15: (15.75, 13.00, 11.25, 8.50, 5.85),
    0.20: (20.35, 16.60, 13.85, 10.00, 6.50),
    0.30: (25.00, 20.75, 16.50, 11.05, 6.55),
    0.40: (27.25, 22.25, 17.25, 11.20, 6.25),
    0.50: (28.00, 22.75, 17.50, 11.10, 6.00),
    0.60: (28.00, 22.50, 17.00, 10.75, 5.70),
}
# The Na at which the factor on kh is 0, 0.1 and so on to 1.
SHALLOW = (0, 10.0, 15.7, 19.0, 21.0, 22.4, 23.4, 24.0, 24.5, 24.8, 25.0)
DEEP = (0, 6.0, 10.0, 12.5, 14.5, 16.0, 17.3, 18.3, 19.0, 19.6, 20.0)
_SHALLOW_TO = 10  # m


def kh_factor(s: Scope, Na: Symbol, z: Symbol, notation: str) -> Symbol:
    row = SHALLOW if z.value <= _SHALLOW_TO else DEEP
    points = {float(N): tenths / 10 for tenths, N in enumerate(row)}
    return Lookup("ground.kh_factor", notation, "", "", points, _CHART).read(s, Na)


def cyclic_strain(s: Scope, Na: Symbol, L: Symbol, mark: str) -> Symbol:
    """γcy, by the band between two of the chart's curves."""
    columns = [{ratio: float(row[i]) for ratio, row in BOUNDARIES.items()} for i in range(5)]
    band = sum(Na.value < float(np.interp(L.value, list(x), list(x.values()))) for x in columns)
    when = []
    for index in {max(band - 1, 0), min(band, 4)}:
        notation = indexed("N_b", f"{mark},{index + 1}")
        chart = Lookup("liquefaction.boundary", notation, "", "", columns[index], _CHART)
        when.append(Comparison(Na, ">=", chart.read(s.part(f"band{index + 1}"), L)))
    notation, strain = indexed("γ_cy", mark), Constant(STRAINS[band], "%")
    return s.step("liquefaction.gamma_cy", notation, strain, "%", _CHART, when=when, decimals=1)
