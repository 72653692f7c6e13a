"""The ground in an earthquake."""

from calc.foundation.account import Finding, Trial
from calc.sheets.pile_foundation.solve import Foundation


def liquefaction(x: Foundation) -> Finding | Trial[Foundation]:
    return Finding("unchecked")


def ground_displacement(x: Foundation) -> Finding | Trial[Foundation]:
    return Finding("unchecked")


def lateral_spreading(x: Foundation) -> Finding | Trial[Foundation]:
    return Finding("unchecked")
