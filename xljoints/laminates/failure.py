"""First-ply failure, as the strength ratio: the factor on the loads at which a criterion is first met."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from xljoints.laminates.laminate import Lamina, Laminate
from xljoints.validity import FloatArray, needed, require

CRITERIA = ("max stress", "max strain", "Tsai-Hill", "Hoffman", "Tsai-Wu")
# Tsai-Hill as first stated, with the tensile strengths whatever the sign of the stress.
TSAI_HILL_TENSILE = "Tsai-Hill tensile"


@dataclass(frozen=True)
class FirstPlyFailure:
    ratio: float
    ply: int  # from 1
    z: float
    mode: str


def strength_ratios(laminate: Laminate, loads: ArrayLike, criterion: str) -> FloatArray:
    """By (ply, face). Stress is linear through a ply, so the faces are where it is checked."""
    stress = laminate.states(loads).stress_12
    ratios = np.empty(stress.shape[:2])
    for lamina in set(laminate.laminas):
        plies = [index for index, other in enumerate(laminate.laminas) if other is lamina or other == lamina]
        with np.errstate(divide="ignore"):
            ratios[plies] = 1 / _exposure(lamina, stress[plies], criterion)
    return ratios


def first_ply_failure(laminate: Laminate, loads: ArrayLike, criterion: str = "Tsai-Wu") -> FirstPlyFailure:
    ratios = strength_ratios(laminate, loads, criterion)
    # Of plies that fail together, name the first rather than the one that round-off prefers.
    ply, face = divmod(int(np.argmax(ratios <= ratios.min() * (1 + 1e-12))), 2)
    states = laminate.states(loads)
    mode = failure_mode(laminate.laminas[ply], states.stress_12[ply, face], criterion)
    return FirstPlyFailure(float(ratios.min()), ply + 1, float(states.z[ply, face]), mode)


def failure_mode(lamina: Lamina, stress: FloatArray, criterion: str) -> str:
    """The component nearest its own limit. A quadratic criterion has no mode, so for those it is an indication."""
    if not stress.any():
        return "no load"
    if lamina.strengths.yield_strength is not None:
        return "yield"
    parts = _parts(lamina, stress, by_strain=criterion == "max strain")
    largest = int(np.argmax(np.abs(parts)))
    sense = "tension" if parts[largest] > 0 else "compression"
    return (f"fibre {sense}", f"matrix {sense}", "shear")[largest]


def _limits(lamina: Lamina) -> list[float]:
    labels = ("Xt", "Xc", "Yt", "Yc", "S")
    purpose = "adherend strength (a metal takes yield instead)"
    return [needed(getattr(lamina.strengths, label), label, purpose) for label in labels]


def _parts(lamina: Lamina, stress: FloatArray, by_strain: bool = False) -> FloatArray:
    """Each signed component over its limit. The limit strains are strength over modulus."""
    xt, xc, yt, yc, shear = _limits(lamina)
    s1, s2, s6 = stress[..., 0], stress[..., 1], stress[..., 2]
    if by_strain:
        s1, s2 = s1 - lamina.nu12 * s2, s2 - lamina.nu12 * lamina.E2 / lamina.E1 * s1
    return np.array([s1 / np.where(s1 >= 0, xt, xc), s2 / np.where(s2 >= 0, yt, yc), s6 / shear])


def _exposure(lamina: Lamina, stress: FloatArray, criterion: str) -> FloatArray:
    """The reciprocal of the strength ratio, which is proportional to the load."""
    s1, s2, s6 = stress[..., 0], stress[..., 1], stress[..., 2]
    if lamina.strengths.yield_strength is not None:
        return np.sqrt(s1 * s1 - s1 * s2 + s2 * s2 + 3 * s6 * s6) / lamina.strengths.yield_strength
    if criterion in ("max stress", "max strain"):
        return np.abs(_parts(lamina, stress, criterion == "max strain")).max(axis=0)
    xt, xc, yt, yc, shear = _limits(lamina)
    if criterion in ("Tsai-Hill", TSAI_HILL_TENSILE):
        if criterion == TSAI_HILL_TENSILE:
            xc, yc = xt, yt
        require(max(yt, yc) < 2 * min(xt, xc), "Tsai-Hill needs Yt and Yc below twice Xt and Xc")
        x, y = np.where(s1 >= 0, xt, xc), np.where(s2 >= 0, yt, yc)
        return np.sqrt((s1 * s1 - s1 * s2) / x**2 + (s2 / y) ** 2 + (s6 / shear) ** 2)
    require(criterion in CRITERIA, f"the criterion must be one of {', '.join(CRITERIA)}")
    f11, f22 = 1 / (xt * xc), 1 / (yt * yc)
    f12 = -f11 / 2 if criterion == "Hoffman" else lamina.strengths.F12_star * (f11 * f22) ** 0.5
    require(
        f12 * f12 < f11 * f22 * (1 - 1e-12), f"these strengths leave the {criterion} surface open, so it bounds nothing"
    )
    quadratic = f11 * s1 * s1 + 2 * f12 * s1 * s2 + f22 * s2 * s2 + (s6 / shear) ** 2
    linear = (1 / xt - 1 / xc) * s1 + (1 / yt - 1 / yc) * s2
    return (linear + np.sqrt(linear * linear + 4 * quadratic)) / 2
