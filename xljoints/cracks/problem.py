"""A crack growth problem: how fast each tip grows, and what ends the life."""

import math
from dataclasses import dataclass
from enum import Enum

import numpy as np

from xljoints.cracks.crack import Crack
from xljoints.cracks.rates import RUNAWAY, Law
from xljoints.validity import FloatArray, Numbers

# A crack has reached the plate's edge, where K is infinite, at this share of the way.
_AT_THE_EDGE = 1 - 1e-9


class End(Enum):
    FRACTURE = "fracture"
    YIELD = "net-section yield"
    FINAL_SIZE = "final size"
    EDGE = "edge of the plate"
    BREAKTHROUGH = "breakthrough"
    ARREST = "arrest"
    NO_GROWTH = "no growth"


# The rows of `Problem.usage`.
LIMITS = (End.FRACTURE, End.YIELD, End.FINAL_SIZE, End.EDGE, End.BREAKTHROUGH)


@dataclass(frozen=True)
class Willenborg:
    """The generalised model (Gallagher, 1974), with Irwin's plastic zone r = (K/σy)²/(constraint·π)."""

    yield_strength: float
    shutoff_ratio: float = 3.0
    constraint: float = 2.0

    def zone(self, k_max: Numbers) -> Numbers:
        return 1000 / (self.constraint * np.pi) * (k_max / self.yield_strength) ** 2

    def reduction(self, k_max: Numbers, delta_k: Numbers, threshold: Numbers, ahead: Numbers) -> Numbers:
        """K_r, where the overload's zone ends `ahead` mm past the tip: K_ol·√(1 − Δa/r_ol) is the K that reaches it."""
        reaching = self.yield_strength * (self.constraint * np.pi / 1000 * np.maximum(ahead, 0)) ** 0.5
        phi = np.maximum(1 - threshold / np.maximum(delta_k, 1e-14), 0) / (self.shutoff_ratio - 1)
        return phi * np.maximum(reaching - k_max, 0)


@dataclass(frozen=True)
class Problem:
    """An infinite limit is no limit. `sizes` are as `Crack.tips` takes them."""

    crack: Crack
    law: Law
    toughness: float = math.inf
    yield_strength: float = math.inf
    final_depth: float = math.inf
    final_length: float = math.inf
    retardation: Willenborg | None = None

    @property
    def longest(self) -> float:
        return float(self.crack.longest) * _AT_THE_EDGE

    def inside(self, sizes: FloatArray) -> FloatArray:
        """The sizes held within the plate, for an integrator's trial steps."""
        bounds = np.array([self.crack.thickness, self.longest][-len(sizes) :], dtype=float)
        return np.minimum(sizes.T, bounds).T

    def usage(self, sizes: FloatArray, stress: Numbers, tips: FloatArray | None = None) -> FloatArray:
        """How near each of LIMITS the crack is; 1 is the limit."""
        held = self.inside(sizes)
        tips = self.crack.tips(held) if tips is None else tips
        depth = sizes[0] if len(sizes) == 2 else 0 * sizes[0]
        return np.array(
            [
                stress * tips.max(axis=0) / self.toughness,
                stress / self.yield_strength / self.crack.net_share(held),
                np.maximum(depth / self.final_depth, sizes[-1] / self.final_length),
                sizes[-1] / self.longest,
                depth / (self.crack.thickness or 1),
            ]
        )

    def peak_intensities(self, tips: FloatArray, peaks: Numbers, ratios: Numbers) -> FloatArray:
        """Kmax by tip. Where a part-through crack meets the surface it is times β_R, for the greater closure there."""
        k_max = tips * np.maximum(peaks, 0)
        if len(tips) == 2:
            tensile = np.maximum(ratios, 0) ** 2
            k_max[1] *= 0.9 + 0.2 * tensile - 0.1 * tensile * tensile
        return k_max

    def rates(self, sizes: FloatArray, k_max: FloatArray, ratios: Numbers, ahead: Numbers = None) -> FloatArray:
        """mm/cycle by tip, retarded if `ahead` gives the distance to the end of the overload's zone."""
        delta_k = k_max * (1 - ratios)
        if self.retardation is None or ahead is None:
            return np.minimum(self.law.rate(delta_k, ratios, sizes), RUNAWAY)
        left = k_max - self.retardation.reduction(k_max, delta_k, self.law.threshold(ratios, sizes), ahead)
        opens = left > 1e-9 * k_max
        ratios = np.where(opens & (left < k_max), 1 - delta_k / np.where(opens, left, 1), ratios)
        return np.minimum(self.law.rate(delta_k, ratios, sizes), RUNAWAY) * opens
