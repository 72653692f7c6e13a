"""What the heads' moments do to a cap."""

from calc.foundation.account import Finding, Trial
from calc.sheets.pile_foundation.solve import Foundation


def cap_twist(x: Foundation) -> Finding | Trial[Foundation]:
    return Finding("unchecked")
