"""Our section solver beside structuralcodes' fibre integrator, on one SC 400 section.

The fibre mesh is the coarsest of a series that comes within ACCURACY of the closed-form result.
Building the sections and the mesh is not timed on either side.
"""

import sys
from collections.abc import Callable
from importlib.resources import files
from pathlib import Path
from typing import Any

import numpy as np
from timing import best_seconds

import reportgen
from calc.section.constants import derive_constants
from calc.section.solver import Envelope
from calc.section.ultimate import Strength
from calc.tracing.scope import Scope

sys.path.insert(0, str(Path(__file__).parent.parent / "tests" / "support"))
from reference_sections import sc_section

ACCURACY = 0.005  # of the greatest moment
MESH_SIZES = (0.05, 0.02, 0.01, 0.005, 0.002, 0.001, 0.0005, 0.0001)
N = 1000e3


def our_envelope() -> Envelope:
    project = reportgen.load(str(files("inputs") / "examples" / "pile_section.yaml"))
    s = Scope.scratch()
    return Strength(
        s, derive_constants(s, project._loaded.description.section("SC400"))
    ).ultimate.envelope


def compare(
    name: str,
    ours: Callable[[], object],
    theirs: Callable[[Any], Any],
    error: Callable[[Any], float],
) -> None:
    for sides in (32, 64, 128):
        for mesh_size in MESH_SIZES:
            section = sc_section(
                400, 65, 6, 80, 325, sides, integrator="fiber", mesh_size=mesh_size
            )
            if (missed := error(theirs(section.section_calculator))) <= ACCURACY:
                fibres = best_seconds(lambda section=section: theirs(section.section_calculator))
                exact = best_seconds(ours)
                print(f"{name}: {fibres / exact:.1f} times faster")
                print(f"  reportgen {exact * 1e3:.2f} ms, structuralcodes {fibres * 1e3:.1f} ms")
                print(f"  {sides} sides and mesh size {mesh_size} are off by {missed:.2%}")
                return
    raise SystemExit(f"{name}: no mesh reached {ACCURACY:.1%}")


def main() -> None:
    envelope = our_envelope()

    def moment_curvature() -> Any:
        ultimate = envelope.solve(N)[0].curvature[0]
        return envelope.moment_curvature(N, np.linspace(0.02, 0.999, 50) * ultimate)

    curve = moment_curvature()
    compare(
        "M–φ, 50 points",
        moment_curvature,
        lambda calculator: calculator.calculate_moment_curvature(
            n=-N, chi=curve.curvature, tol=0.2
        ),
        lambda found: float(np.abs(np.abs(found.m_y) - curve.M).max() / curve.M.max()),
    )

    def interaction_error(found: Any) -> float:
        least, _, greatest = envelope.corners.N
        exact = envelope.moments(np.clip(-found.n, least, greatest))
        return float(np.abs(np.abs(found.m_y) - exact).max() / exact.max())

    compare(
        "N–M, 100 points",
        lambda: envelope.outline(100),
        lambda calculator: calculator.calculate_nm_interaction_domain(num=100),
        interaction_error,
    )


if __name__ == "__main__":
    main()
