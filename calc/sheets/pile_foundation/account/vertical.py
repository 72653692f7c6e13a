"""What else may keep a pile from carrying its axial force."""

from calc.foundation.account import Finding, Trial
from calc.sheets.pile_foundation.solve import Foundation


def buckling(x: Foundation) -> Finding | Trial[Foundation]:
    return Finding("unchecked")


def negative_friction(x: Foundation) -> Finding | Trial[Foundation]:
    return Finding("unchecked")


def tip_ground(x: Foundation) -> Finding | Trial[Foundation]:
    return Finding("unchecked")


def below_tip(x: Foundation) -> Finding | Trial[Foundation]:
    return Finding("unchecked")


def friction_pile(x: Foundation) -> Finding | Trial[Foundation]:
    return Finding("unchecked")


def pile_weight(x: Foundation) -> Finding | Trial[Foundation]:
    return Finding("unchecked")
