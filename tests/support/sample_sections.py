"""Pile sections for tests, fixed and random."""

import math

from helpers import project, run
from hypothesis import strategies as st


def allowable(Fc, **more):
    stresses = {"compression": (Fc / 3.5, Fc / 1.75), **more}
    return {
        term: {k: v[i] for k, v in stresses.items()} for i, term in enumerate(("long", "short"))
    }


def sc(D, t, ts, Fc, F=325):
    tube = {"thickness": ts, "F": F}
    return {"type": "SC", "D": D, "t": t, "Fc": Fc, "tube": tube, "allowable": allowable(Fc)}


def prestressed(D, t, Fc, prestress, Ap, Ar, radius):
    section = {"D": D, "t": t, "Fc": Fc, "prestress": prestress}
    section["tendons"] = {"area": Ap, "pitch_diameter": 2 * radius}
    if not Ar:
        return section | {
            "type": "PHC",
            "allowable": allowable(Fc, tension=(1, 2), diagonal=(1.2, 1.8)),
        }
    return section | {
        "type": "PRC",
        "bars": {"area": Ar, "pitch_diameter": 2 * radius, "fy": 345},
        "spiral": {"diameter": 6.5, "pitch": 50, "strength": 490},
        "allowable": allowable(Fc, steel=(215, 345), diagonal=(1.2, 1.8)),
    }


@st.composite
def sections(draw):
    D = draw(st.integers(300, 1200))
    t, Fc = D * draw(st.floats(0.12, 0.22)), draw(st.integers(60, 140))
    kind, Ac = draw(st.sampled_from(["PHC", "PRC", "SC"])), math.pi * t * (D - t)
    if kind == "SC":
        return sc(D, t, draw(st.floats(4.5, 17)), Fc, draw(st.sampled_from([235, 325])))
    prestress, Ar = draw(st.floats(3, 10)), Ac * draw(st.floats(0.008, 0.06)) * (kind == "PRC")
    Ap = prestress * (Ac + 5 * Ar) / draw(st.floats(600, 950))
    return prestressed(D, t, Fc, prestress, Ap, Ar, D / 2 - t * draw(st.floats(0.35, 0.65)))


def sheet(section, **fields):
    own = {} if isinstance(section, str) else {"own": section}
    return run(
        project(
            {"id": "S", "kind": "pile_section", "section": "own" if own else section, **fields},
            sections=own,
        )
    )
