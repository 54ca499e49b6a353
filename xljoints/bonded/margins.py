"""The three ways in which a balanced single lap fails, and the overlap that avoids them.

Stress is not proportional to load, as the joint straightens. So each mode has a failure load, and a margin is that
load over the factored load, less one.
"""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from xljoints.bonded.adhesive import Adhesive
from xljoints.bonded.fracture import CrackingLap, brittleness, load_at
from xljoints.bonded.profile import Profile, largest
from xljoints.laminates.failure import first_ply_failure, strength_ratios
from xljoints.validity import ImpossibleInput, Numbers, needed, warn

YIELD, FRACTURE, ADHEREND = MODES = ("adhesive yield", "adhesive fracture", "adherend")
OVERLAP_RANGE = (1.0, 2000.0)


def failure_load(joint: CrackingLap, mode: str, criterion: str) -> float:
    """N/mm."""
    if mode == FRACTURE:
        return joint.failure().load
    return load_at(lambda load: _usage(joint, mode, criterion, load))


def basis(joint: CrackingLap, mode: str, criterion: str, load: float) -> str:
    """What is compared with what, at the failure load."""
    if mode == FRACTURE:
        return "Coupled stress and energy criterion"
    if mode == YIELD:
        limit = "strength" if joint.adhesive.yield_strength is None else "yield"
        return f"√(σ² + 3τ²) at the end against {limit}"
    first = first_ply_failure(joint.adherend, _adherend_loads(joint, load), criterion)
    return "Tension and bending, von Mises" if first.mode == "yield" else f"{criterion}: ply {first.ply}, {first.mode}"


def shortest_overlap(joint: CrackingLap, load: float, modes: Collection[str], criterion: str) -> float:
    """The least overlap in OVERLAP_RANGE that carries `load`; that of `joint` is ignored."""

    def failing(overlap: float) -> list[str]:
        trial = replace(joint, overlap=overlap)
        return [
            mode
            for mode in modes
            if (trial.cracks_under(load) if mode == FRACTURE else _usage(trial, mode, criterion, load) > 1)
        ]

    if FRACTURE in modes:
        brittleness(joint.adhesive)
    short = 0.0
    # A scan comes before the bisection, as strength need not rise steadily with the overlap.
    for long in np.geomspace(*OVERLAP_RANGE, 80).tolist():
        if not failing(long):
            break
        short = long
    else:
        raise ImpossibleInput(
            f"no overlap up to {long:g} mm reaches this margin: {' and '.join(failing(long))} governs"
        )
    if not short:
        warn(f"the margin is reached at {long:g} mm, the shortest overlap tried")
        return long
    while long - short > 1e-7 * long:
        middle = (short + long) / 2
        short, long = (middle, long) if failing(middle) else (short, middle)
    return long * (1 + 1e-7)  # on the safe side of the failure load's own tolerance


def yield_factor(profile: Profile, adhesive: Adhesive) -> Numbers:
    """The multiple of a linear joint's loads at which √(σ² + 3τ²) first reaches the adhesive's yield stress."""
    peak = largest(lambda x: np.hypot(profile.peel(x), 3**0.5 * profile.shear(x)), profile.half, profile.decay)
    with np.errstate(divide="ignore"):
        return _yield_stress(adhesive) / peak


def _yield_stress(adhesive: Adhesive) -> float:
    return needed(adhesive.yield_strength or adhesive.strength, "strength", "adhesive yield")


def _usage(joint: CrackingLap, mode: str, criterion: str, load: float) -> float:
    if mode == ADHEREND:
        return 1 / float(strength_ratios(joint.adherend, _adherend_loads(joint, load), criterion).min())
    profile = joint.profile(load)
    return float(np.hypot(profile.peak_peel(), 3**0.5 * profile.peak_shear())) / _yield_stress(joint.adhesive)


def _adherend_loads(joint: CrackingLap, load: float) -> list[float]:
    return [load, 0, 0, joint.profile(load).moment, 0, 0]
