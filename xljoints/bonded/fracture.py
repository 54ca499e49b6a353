"""The failure load of a balanced single lap by finite fracture mechanics (Weißgraeber and Becker, 2013).

A crack of length Δ forms at the least load at which the uncracked joint's largest principal stress reaches the
strength all along Δ, and the mean energy release rate over Δ reaches Gc.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from xljoints.bonded.adhesive import Adhesive
from xljoints.bonded.balanced import LapProfile, single_lap
from xljoints.laminates.laminate import Laminate
from xljoints.validity import FloatArray, ImpossibleInput, Numbers, needed, warn_if

BRITTLENESS_LIMIT = 22.2
_POINTS = 129
_UNIT_GRID = np.linspace(0, 1, _POINTS)
# A crack stops this share of the overlap short of parting the joint, where G is infinite.
_LAST_LIGAMENT = 1e-4


class Failure(NamedTuple):
    load: float  # N/mm
    crack_length: float  # mm; 0 if the strength alone governs


def principal_stress(peel: Numbers, shear: Numbers) -> Numbers:
    return peel / 2 + np.hypot(peel / 2, shear)


def release_rates(profile: LapProfile, adhesive: Adhesive) -> tuple[Numbers, Numbers]:
    """G_I and G_II in N/mm, from the peak stresses."""
    half = adhesive.thickness / 2
    return half * profile.peak_peel() ** 2 / adhesive.E, half * profile.peak_shear() ** 2 / adhesive.G


def brittleness(adhesive: Adhesive) -> float:
    """δ = 1.7·E·Gc/(t·σc²), which warns above 22.2."""
    strength, toughness = _properties(adhesive)
    number = 1.7 * adhesive.E * toughness / (adhesive.thickness * strength**2)
    message = "the brittleness number {:.3g} is above 22.2: the adhesive is too ductile for the coupled criterion"
    warn_if(number > BRITTLENESS_LIMIT, message, number)
    return number


def load_at(usage: Callable[[float], float], start: float = 100.0) -> float:
    """The load at which `usage`, which rises from 0 with the load, reaches 1."""
    from scipy.optimize import brentq

    low = high = start / usage(start)
    for _ in range(200):
        if usage(low) > 1:
            low, high = low / 2, low
        elif usage(high) < 1:
            low, high = high, high * 2
        else:
            return low if low == high else float(brentq(lambda load: usage(load) - 1, low, high, rtol=1e-10))
    raise ImpossibleInput("no load reaches the limit; check the sizes and units")


@dataclass(frozen=True)
class CrackingLap:
    """On Zou's stresses, or Langella's if `free_length` is given."""

    adherend: Laminate
    adhesive: Adhesive
    overlap: float
    free_length: float | None = None

    def profile(self, load: float, crack: Numbers = 0.0) -> LapProfile:
        return single_lap(self.adherend, self.adhesive, self.overlap - crack, load, self.free_length)

    def release_rate(self, load: float, crack: Numbers) -> Numbers:
        return sum(release_rates(self.profile(load, crack), self.adhesive))

    def mean_release_rates(self, load: float, longest: float) -> tuple[FloatArray, FloatArray]:
        """Crack lengths from 0 to `longest`, and the incremental energy release rate of each."""
        # Even steps in the logarithm of the ligament follow G as it grows without bound.
        shrink = -np.log1p(-longest / self.overlap) * _UNIT_GRID
        cracks = -self.overlap * np.expm1(-shrink)
        rates = self.release_rate(load, cracks)
        if longest <= 0:
            return cracks, rates
        ligament = self.overlap - cracks
        energy, length = (np.cumsum(f[:-2:2] + 4 * f[1::2] + f[2::2]) for f in (rates * ligament, ligament))
        return cracks[::2], np.concatenate([rates[:1], energy / length])

    def overstressed_length(self, load: float) -> float:
        """How far from the end the principal stress stays at or above the strength."""
        strength, _ = _properties(self.adhesive)
        joint = self.profile(load)
        depth = np.expm1(np.log1p(joint.half * joint.decay) * _UNIT_GRID) / joint.decay
        for _ in range(2):
            x = joint.half - depth
            excess = principal_stress(joint.peel(x), joint.shear(x)) - strength
            first = int(np.argmax(excess < 0))
            if first == 0:
                return 0.0 if excess[0] < 0 else self.overlap * (1 - _LAST_LIGAMENT)
            near, far = depth[first - 1], depth[first]
            depth = np.linspace(near, far, 33)
        return float(near + (far - near) * excess[first - 1] / (excess[first - 1] - excess[first]))

    def cracks_under(self, load: float) -> bool:
        return self._stress_usage(load) >= 1 and self._energy_usage(load) >= 1

    def failure(self) -> Failure:
        from scipy.optimize import brentq

        brittleness(self.adhesive)
        _, toughness = _properties(self.adhesive)
        by_stress = load_at(self._stress_usage)
        by_energy = load_at(lambda load: (self.release_rate(load, 0.0) / toughness) ** 0.5) * (1 + 1e-8)
        if by_energy <= by_stress * (1 + 1e-7):
            return Failure(by_stress, 0.0)
        load = float(brentq(lambda trial: self._energy_usage(trial) - 1, by_stress, by_energy, rtol=1e-9, maxiter=200))
        # The overstressed length can jump at this load, so the crack is the least that has the energy just above it.
        longest = self.overstressed_length(load * (1 + 1e-8))
        cracks, means = self.mean_release_rates(load * (1 + 1e-8), longest)
        jumped = longest > 1.01 * self.overstressed_length(load * (1 - 1e-8))
        return Failure(load, float(np.interp(toughness, np.maximum.accumulate(means), cracks)) if jumped else longest)

    def _stress_usage(self, load: float) -> float:
        joint = self.profile(load)
        return float(principal_stress(joint.peak_peel(), joint.peak_shear())) / _properties(self.adhesive)[0]

    def _energy_usage(self, load: float) -> float:
        _, means = self.mean_release_rates(load, self.overstressed_length(load))
        return float(means.max() / _properties(self.adhesive)[1]) ** 0.5


def _properties(adhesive: Adhesive) -> tuple[float, float]:
    return needed(adhesive.strength, "strength", "adhesive fracture"), needed(adhesive.Gc, "Gc", "adhesive fracture")
