"""The same sections in structuralcodes, for the cross-check and the benchmark.

There tension is positive. Nothing here uses reportgen.
"""

import math

import numpy as np
from shapely import Point
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import UserDefined
from structuralcodes.sections import BeamSection

EC = 40_000


def _material(strains, stresses, prestrain=0.0):
    shifted = np.array(strains) - prestrain
    law = UserDefined(shifted, stresses, eps_u=(shifted[0], shifted[-1]), flag=1)
    return GenericMaterial(1, law)


def _concrete(Fc, crushing, prestrain=0.0):
    return _material([-crushing, -Fc / EC, 0, 1], [-Fc, -Fc, 0, 0], prestrain)


def _steel(fy, E, limit, prestrain=0.0):
    return _material([-limit, -fy / E, fy / E, limit], [-fy, -fy, fy, fy], prestrain)


def _annulus(outer, inner, sides):
    # A polygon of the circle's own area.
    grow = math.sqrt(2 * math.pi / (sides * math.sin(2 * math.pi / sides)))
    disc, hole = (Point(0, 0).buffer(r * grow, quad_segs=sides // 4) for r in (outer, inner))
    return disc.difference(hole)


def _ring_of_bars(geometry, area, radius, material, count=48):
    diameter = math.sqrt(4 * area / count / math.pi)
    for angle in 2 * np.pi * np.arange(count) / count:
        at = (radius * math.sin(angle), radius * math.cos(angle))
        geometry = add_reinforcement(geometry, at, diameter, material)
    return geometry


def sc_section(D, t, ts, Fc, F, sides=64, **integration):
    concrete = SurfaceGeometry(_annulus(D / 2 - ts, D / 2 - t, sides), _concrete(Fc, 0.005))
    tube = SurfaceGeometry(_annulus(D / 2 - 1, D / 2 - ts, sides), _steel(1.1 * F, 205_000, 0.18))
    return BeamSection(concrete + tube, **integration)


def prestressed_section(D, t, Fc, prestress, Ap, Ar, radius, **integration):
    """The steel lies on one circle, and bars of negative stress take off its concrete."""
    squeeze = -prestress / EC
    Ac = math.pi * t * (D - t)
    stretch = (prestress * (Ac - Ap - Ar) - 205_000 * squeeze * Ar) / (200_000 * Ap)
    geometry = SurfaceGeometry(_annulus(D / 2, D / 2 - t, 64), _concrete(Fc, 0.003, squeeze))
    bend = 1275 / 200_000
    tendon = _material([-0.015, -bend, bend, 0.015], [-1420, -1275, 1275, 1420], stretch)
    geometry = _ring_of_bars(geometry, Ap, radius, tendon)
    if Ar:
        geometry = _ring_of_bars(geometry, Ar, radius, _steel(345, 205_000, 1, squeeze))
    hole = _material([-1, -Fc / EC, 0, 1], [Fc, Fc, 0, 0], squeeze)
    return BeamSection(_ring_of_bars(geometry, Ap + Ar, radius, hole), **integration)


def ultimate_moment(section, N):
    """kN·m under N kN of compression."""
    return abs(section.section_calculator.calculate_bending_strength(n=-N * 1000, tol=1).m_y) / 1e6
