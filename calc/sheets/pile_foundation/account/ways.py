"""Every way in which a pile foundation can fail, in the order in which they are tried."""

from calc.foundation.account import Way
from calc.sheets.pile_foundation.account import (
    added,
    asked,
    below,
    buckling,
    caps,
    drag,
    ground,
    lateral,
    vertical,
)
from calc.sheets.pile_foundation.solve import Foundation

_BEARING, _UPLIFT = ("bearing_long", "bearing_short"), ("uplift_long", "uplift_short")
_PUSHED = ("bending_short", "shear_short", "displacement")
_AXIAL = ("compression_long", "compression_short", "tension_long", "tension_short")
_BARS = ("head_concrete", "head_tension", "head_tension_long", "head_compression", "head_anchorage")
_CAP = ("cap_bending", "cap_shear", "cap_bond", "cap_punching")
_LIQUEFIED = ("ground_displacement", "liquefaction")

WAYS: tuple[Way[Foundation], ...] = (
    Way("way.liquefaction", ground.liquefaction, (*_BEARING, *_UPLIFT, *_PUSHED)),
    Way("way.ground_displacement", ground.ground_displacement, _PUSHED, _LIQUEFIED[1:]),
    Way("way.before_liquefaction", lateral.before_liquefaction, _PUSHED, _LIQUEFIED),
    Way("way.lateral_spreading", ground.lateral_spreading, (), _LIQUEFIED),
    Way("way.lateral", lateral.lateral, _PUSHED),
    Way("way.group", lateral.group, _PUSHED),
    Way("way.basement_share", lateral.basement_share, _PUSHED, _LIQUEFIED),
    Way("way.twist", lateral.twist, _PUSHED),
    Way("way.wind", lateral.wind, _PUSHED),
    Way("way.bend_back", added.bend_back),
    Way("way.buoyancy", added.buoyancy, _UPLIFT),
    Way("way.plastic_limit", lateral.plastic_limit, _PUSHED),
    Way("way.bearing", asked.always, _BEARING),
    Way("way.uplift", asked.uplift, _UPLIFT, ("wind", "bend_back")),
    Way("way.negative_friction", drag.negative_friction, ("drag_bearing", "drag_compression")),
    Way("way.friction_pile", vertical.friction_pile, _BEARING),
    Way("way.below_tip", below.below_tip, ("below_tip",)),
    Way("way.tip_ground", vertical.tip_ground, _BEARING, ("below_tip", "friction_pile")),
    Way("way.pile_weight", vertical.pile_weight, _BEARING),
    Way("way.settlement", asked.settlement, ("settlement", "settlement_angle")),
    Way("way.group_settlement", asked.no_method()),
    Way("way.body", asked.always, (*_AXIAL, "bending_short", "shear_short")),
    Way("way.buckling", buckling.buckling, ("buckling", "bending_amplified"), _LIQUEFIED),
    Way("way.splice", asked.splice),
    Way("way.head_joint", asked.head_joint, _BARS),
    Way("way.head_seat", asked.head_seat, ("head_bearing", "head_punching", "head_side")),
    Way("way.head_weld", asked.head_weld),
    Way("way.cap", asked.cap, _CAP),
    Way("way.cap_twist", caps.cap_twist, ("cap_twist",)),
    Way("way.cap_edge", asked.no_method()),
    Way("way.ground_beams", asked.no_method()),
    Way("way.ultimate", asked.no_method()),
)
