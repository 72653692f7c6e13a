"""A pile foundation to vary, and a solver of its beam that shares nothing with ours."""

import numpy as np
from helpers import project, run
from scipy.integrate import solve_bvp

LAYERS = [
    {"soil": "clay", "bottom": 10, "N": 3, "qu": 50},
    {"soil": "sand", "bottom": 16, "N": 20, "fines": 20},
    {"soil": "gravel", "bottom": 30, "N": 50},
]


def segments(*parts):
    return [
        {"id": name, "section": section, "length": length}
        for name, (section, length) in zip(("upper", "lower"), parts, strict=False)
    ]


def pile(**fields):
    usual = {"id": "P", "method": "driven", "count": 10, "head_depth": 1}
    usual["segments"] = segments(("CPRC-600-IV", 8), ("CPRC-600-I", 10))
    usual["axial"] = {"long": {"min": 500, "max": 900}, "short": {"min": 100, "max": 1400}}
    return {key: value for key, value in (usual | fields).items() if value is not None}


def foundation(*piles, files=None, **fields):
    sheet = {"id": "F", "kind": "pile_foundation", "ground": {"layers": LAYERS}}
    sheet |= {"lateral": {"total_shear": 1200}, "piles": piles or [pile()]}
    return run(project(sheet | fields), files)


def solve_beam(pieces, Q, fixity=1):
    """(y, |M|, |Q|) along each piece, for a fixed or a pinned head and a free tip.

    A piece is (length, EI, p), where p(x, y) is the ground's reaction per metre at x below its top.
    """
    scale = np.array([1e-2, 1e-3, 100, 100])[:, None]

    def slopes(x, u):  # y, y', EI·y'' and EI·y''' of each piece, over 0 to 1
        parts = []
        for (h, EI, p), v in zip(pieces, u.reshape(len(pieces), 4, -1) * scale, strict=True):
            parts.append(h * np.array([v[1], v[2] / EI, v[3], -p(x * h, v[0])]) / scale)
        return np.vstack(parts)

    def ends(top, bottom):
        head = top[1] if fixity else top[2]
        return [head, top[3] - Q / 100, *(bottom[:-4] - top[4:]), bottom[-2], bottom[-1]]

    x = np.linspace(0, 1, 41)
    found = solve_bvp(
        slopes, ends, x, np.full((4 * len(pieces), x.size), 0.1), tol=1e-4, max_nodes=20000
    )
    assert found.success
    u = found.sol(np.linspace(0, 1, 201)).reshape(len(pieces), 4, -1) * scale
    return u[:, 0], np.abs(u[:, 2]), np.abs(u[:, 3])
