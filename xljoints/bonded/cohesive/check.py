"""The ultimate limit state of one bonded face under design loads."""

import math
from dataclasses import dataclass

import numpy as np

from xljoints.bonded.cohesive import capacity, coupled
from xljoints.bonded.cohesive.beams import Support
from xljoints.bonded.cohesive.interface import Interface
from xljoints.bonded.cohesive.joint import EndLoads, Joint
from xljoints.validity import FloatArray, Numbers


@dataclass(frozen=True)
class Face:
    """A factor is the multiple of the loads at which the interface fails."""

    interface: Interface
    joint: Joint
    support: Support

    def axial_capacity(self) -> float:
        first, second, joint = self.joint.first, self.joint.second, self.joint
        equivalent = second.area * second.E / first.E
        return float(
            capacity.axial_capacity(self.interface, first.E, joint.width, first.area, equivalent, joint.overlap)
        )

    def closed_form_factor(self, axial: Numbers, shear: Numbers, moment: Numbers) -> FloatArray:
        joint, share = self.joint, self.joint.opening_share
        sliding = axial / self.axial_capacity()
        return capacity.mixed_mode_factor(
            self.interface, joint.peel_rigidity, joint.width, sliding, share * shear, share * moment, joint.overlap
        )

    def coupled_factor(self, loads: EndLoads) -> float:
        if not (loads.axial or loads.shear or loads.moment):
            return math.inf
        return coupled.limit_state(self.interface, self.joint, loads, self.support).factor

    def interaction(self, shares: FloatArray, by_moment: bool) -> FloatArray:
        """The largest shear, or moment, that goes with each share of the axial capacity."""
        axial = shares * self.axial_capacity()
        unit = np.array([0.0, 1.0] if by_moment else [1.0, 0.0])
        low, high = np.zeros_like(axial), np.full_like(axial, float(self.closed_form_factor(0.0, *unit)))
        for _ in range(30):
            middle = (low + high) / 2
            holds = self.closed_form_factor(axial, *(unit[:, None] * middle)) >= 1
            low, high = np.where(holds, middle, low), np.where(holds, high, middle)
        return low
