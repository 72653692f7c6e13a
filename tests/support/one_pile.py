"""A pile of 600 mm from 1 m down to 19 m, with no lateral load unless it is asked for."""

import math

from helpers import project, run
from sample_foundations import LAYERS, pile

PERIMETER, AREA = math.pi * 0.6, math.pi * 0.09
PIPE = {"type": "steel_pipe", "D": 600, "t": 12, "F": 325, "corrosion": 1}


def layer(soil, bottom, N=None, **more):
    return {"soil": soil, "bottom": bottom} | ({} if N is None else {"N": N}) | more


def one_pile(
    layers=LAYERS, ground=None, sheet=None, *, section="CPRC-600-III", own=None, **bearing
):
    segments = [{"id": "upper", "section": section, "length": 18}]
    spec = pile(**{"segments": segments, "bearing": bearing} | (own or {}))
    data = {"id": "F", "kind": "pile_foundation", "ground": {"layers": layers} | (ground or {})}
    return run(project(data | {"piles": [spec]} | (sheet or {}), sections={"pipe": PIPE}))


def loaded(P):
    return {"axial": {"long": P, "short": {"min": P - 50, "max": P + 50}}}
