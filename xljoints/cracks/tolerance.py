"""Damage tolerance: residual strength, critical size and the inspection interval."""

import math
from dataclasses import replace

import numpy as np

from xljoints.cracks.integration import first_limit
from xljoints.cracks.life import grow
from xljoints.cracks.problem import End, Problem
from xljoints.cracks.spectrum import Spectrum
from xljoints.validity import FloatArray, Numbers, require, require_positive, warn_if


def residual_strengths(problem: Problem, sizes: FloatArray) -> tuple[Numbers, Numbers]:
    """The gross stress in MPa at fracture, and at net-section yield."""
    crack = problem.crack
    return problem.toughness / crack.tips(sizes).max(axis=0), problem.yield_strength * crack.net_share(sizes)


def critical_length(problem: Problem, stress: float) -> float:
    """The shortest through crack that fails under `stress`."""
    require_positive(stress_max=stress)
    table = problem.crack.beta
    shortest = max(1e-6, table.sizes[0] if table else 0)
    length, end = first_limit(replace(problem, final_length=math.inf), shortest, stress)
    require(length > shortest, f"the part fails by {end.value} at {{:g}} MPa, with the least crack tried", stress)
    require(table is None or end is not End.EDGE, "the critical size is beyond the β table")
    warn_if(end is End.YIELD, "the net section yields at this size, before Kmax reaches Kc")
    return length


def detectable_life(problem: Problem, spectrum: Spectrum, detectable: float) -> float:
    """Cycles from the detectable length along the surface to the end of the life."""
    require_positive(detectable_size=detectable)
    crack = problem.crack
    depth = None
    if crack.depth is not None:
        # The crack keeps the shape it has grown into, or its first shape if it does not grow to that length.
        depth = crack.depth * detectable / crack.length
        if detectable > crack.length:
            early = grow(replace(problem, final_length=min(detectable, problem.final_length)), spectrum)
            last = early.stages[-1].sizes[:, -1]
            require(early.stops or last[-1] >= detectable * (1 - 1e-6), "the life ends before the crack is detectable")
            depth = depth if early.stops else last[0] if len(last) == 2 else math.inf
        depth = depth if depth < crack.thickness else None
    cycles = grow(replace(problem, crack=replace(crack, depth=depth, length=detectable)), spectrum).cycles
    require(np.greater(cycles, 0), "the life ends before the crack is detectable")
    return cycles
