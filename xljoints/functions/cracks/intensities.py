"""Stress intensity factors."""

from collections.abc import Callable
from typing import Any

import numpy as np

from xljoints.cracks import intensity
from xljoints.cracks.crack import BetaTable, Crack
from xljoints.functions.arguments import Arg, number, single, table
from xljoints.functions.cracks.inputs import BETA_TABLE, PLATE_RANGE, STRESS_RANGE
from xljoints.functions.cracks.material import K_UNIT
from xljoints.functions.quantities import count
from xljoints.functions.registry import Category, Example, sheet_function
from xljoints.validity import Numbers, require, require_positive

_NEWMAN_RAJU = "Newman and Raju (1984)"
_DEPTH, _LENGTH = (
    number("a", "mm", "Depth"),
    number("c", "mm", "Length along the surface; half of it if semi-elliptical"),
)
_THICKNESS = number("thickness", "mm", "Thickness of the plate", plausible=(0.1, 1e12))
_WIDTH = number("width", "mm", "Full width of the plate", plausible=PLATE_RANGE)
_HOLE = number("hole_diameter", "mm", "Diameter of the central open hole")
_PHI = number("phi", "deg", "Angle along the front: 0 at the surface, 90 at the deepest point")
_STRESS = number("stress", "MPa", "Remote gross stress", plausible=STRESS_RANGE)
_CRACKS = single(count("cracks", "1 if omitted, or 2 opposite cracks", 2), optional=True)


def _sif(name: str, summary: str, reference: str, example: Example, *args: Arg) -> Callable[[Any], Any]:
    return sheet_function(
        name, category=Category.CRACKS, summary=summary, args=args, unit=K_UNIT, reference=reference, example=example
    )


def _on_front(crack: Crack, phi: Numbers, widest: float = 90) -> Numbers:
    crack.check()
    require((phi >= 0) & (phi <= widest), f"phi must be from 0 to {widest:g} degrees, not {{:g}}", phi)
    crack.warn_outside_fit(crack.depth, crack.length)
    return crack.along_front(crack.depth, crack.length, np.radians(phi))


def _at_tip(crack: Crack) -> Numbers:
    crack.check()
    return crack.through(crack.length)


@_sif(
    "SIF_SURFACE",
    "K of a semi-elliptical surface crack under tension and bending",
    _NEWMAN_RAJU,
    Example((1.5, 5, 2, 160, 90, 70), 7.145),
    *(_DEPTH, _LENGTH, _THICKNESS, _WIDTH, _PHI),
    number("tension", "MPa", "Remote gross tension", plausible=STRESS_RANGE),
    number("bending", "MPa", "Bending stress on the cracked face", optional=True, plausible=STRESS_RANGE),
)
def surface(
    a: Numbers, c: Numbers, thickness: Numbers, width: Numbers, phi: Numbers, tension: Numbers, bending: Numbers = 0.0
) -> Numbers:
    per_stress = _on_front(Crack("surface", c, a, width, thickness), phi, widest=180)
    return per_stress * (tension + bending * intensity.bending_factor(a, c, thickness, np.radians(phi)))


@_sif(
    "SIF_IRWIN",
    "K of an elliptical crack in an infinite body",
    "Irwin (1962); Rossi (2014), 4.1",
    Example((1.5, 5, 90, 70), 4.382),
    *(_DEPTH, _LENGTH, _PHI, _STRESS),
)
def irwin(a: Numbers, c: Numbers, phi: Numbers, stress: Numbers) -> Numbers:
    require_positive(a=a, c=c)
    return stress * intensity.irwin(a, c, np.radians(phi))


@_sif(
    "SIF_CENTRE",
    "K of a centre crack",
    "Feddersen (1966)",
    Example((20, 160, 70), 18.25),
    *(number("a", "mm", "Half the crack's length"), _WIDTH, _STRESS),
)
def centre(a: Numbers, width: Numbers, stress: Numbers) -> Numbers:
    return stress * _at_tip(Crack("centre", a, width=width))


@_sif(
    "SIF_EDGE",
    "K of a single edge crack",
    "Gross and Srawley; Tada beyond a/W = 0.6",
    Example((20, 160, 70), 21.42),
    *(number("a", "mm", "The crack's length"), _WIDTH, _STRESS),
)
def edge(a: Numbers, width: Numbers, stress: Numbers) -> Numbers:
    return stress * _at_tip(Crack("edge", a, width=width))


@_sif(
    "SIF_CORNER",
    "K of a quarter-elliptical corner crack under tension",
    _NEWMAN_RAJU,
    Example((1, 2, 4, 100, 90, 70), 3.945),
    *(_DEPTH, _LENGTH, _THICKNESS, _WIDTH, _PHI, _STRESS),
)
def corner(a: Numbers, c: Numbers, thickness: Numbers, width: Numbers, phi: Numbers, stress: Numbers) -> Numbers:
    return stress * _on_front(Crack("corner", c, a, width, thickness), phi)


@_sif(
    "SIF_HOLE_CORNER",
    "K of one or two corner cracks at an open hole; a runs along the bore",
    _NEWMAN_RAJU,
    Example((1, 2, 4, 100, 8, 90, 70), 8.742),
    *(_DEPTH, _LENGTH, _THICKNESS, _WIDTH, _HOLE, _PHI, _STRESS, _CRACKS),
)
def hole_corner(
    a: Numbers,
    c: Numbers,
    thickness: Numbers,
    width: Numbers,
    diameter: Numbers,
    phi: Numbers,
    stress: Numbers,
    cracks: int = 1,
) -> Numbers:
    return stress * _on_front(Crack("hole corner", c, a, width, thickness, diameter, cracks), phi)


@_sif(
    "SIF_HOLE_THROUGH",
    "K of one or two through cracks at an open hole",
    "Fits to Bowie (1956)",
    Example((2, 100, 8, 70), 9.683),
    *(number("a", "mm", "The crack's length from the hole's edge"), _WIDTH, _HOLE, _STRESS, _CRACKS),
)
def hole_through(a: Numbers, width: Numbers, diameter: Numbers, stress: Numbers, cracks: int = 1) -> Numbers:
    return stress * _at_tip(Crack("hole through", a, width=width, hole_diameter=diameter, cracks=cracks))


@_sif(
    "SIF_TABLE",
    "K = β·S·√(πa) from your own table of β, which is never extrapolated",
    "",
    Example(([["a", "beta"], [0, 1.1], [20, 1.3]], 10, 70), 14.89),
    *(table("beta_table", BETA_TABLE), number("a", "mm", "Crack size"), _STRESS),
)
def from_table(beta: BetaTable, a: Numbers, stress: Numbers) -> Numbers:
    return stress * _at_tip(Crack("table", a, beta=beta))
