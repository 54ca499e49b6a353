"""The verification of ECSS-E-HB-32-23A (2010), by the equation numbers of Riggio's chapter 2."""

import math
from functools import cached_property
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike

from xljoints.bolted import capacities, compliance, eccentric, preload
from xljoints.bolted.analysis import Analysis, Formula
from xljoints.bolted.joint import Joint
from xljoints.bolted.loading_plane import loading_plane_factor
from xljoints.bolted.thread import circle_area
from xljoints.margin import margin_of_safety
from xljoints.validity import FloatArray, require, warn_if

YIELD, ULTIMATE = "yield", "ultimate"


class Ecss(Analysis):
    """
    >>> from xljoints.bolted.joint import Factors, Part
    >>> from xljoints.bolted.thread import Thread
    >>> joint = Joint(thread=Thread(6, 1), bolt=Part(yield_=950), factors=Factors(sf_yield=1.25))
    >>> Ecss(joint, axial=[1000, -1000]).margin("FAST_Y").round(2).tolist()
    [14.29, inf]
    """

    def __init__(self, joint: Joint, axial: ArrayLike | None = None, shear: ArrayLike | None = None) -> None:
        super().__init__(joint, axial, shear)
        self.check_hole()

    def check_hole(self) -> None:
        require(not self.joint.hole_fault, self.joint.hole_fault)

    @cached_property
    def stress_area(self) -> float:
        return circle_area(self.joint.smallest_diameter)

    @cached_property
    def zone(self) -> compliance.CompressionZone:
        return compliance.compression_zone(self.joint)

    @cached_property
    def bolt_compliance(self) -> float:
        return self.joint.bolt_compliance or compliance.bolt_compliance(self.joint)

    @cached_property
    def clamp_compliance(self) -> float:
        return self.joint.clamp_compliance or self.zone.compliance

    @cached_property
    def contact(self) -> eccentric.WideContact | None:
        return eccentric.wide_contact(self.joint, self.zone) if eccentric.is_wide_contact(self.joint) else None

    @cached_property
    def bending(self) -> tuple[float, float]:
        """What bending adds to δ_c under the preload (δ* − δ_c) and under the load (δ** − δ_c)."""
        ring = self.joint.ring
        if contact := self.contact:
            tilt = contact.clamp_eccentricity * contact.bending_compliance
            return contact.clamp_eccentricity * tilt, contact.load_eccentricity * tilt
        if ring.ring_flanges or ring.ring_contact_arm is not None or ring.ring_load_arm is not None:
            ring.need("ring_flanges")
            arm = ring.need("ring_contact_arm")
            tilt = eccentric.ring_twist(self.joint) * arm
            return arm * tilt, 0.0 if ring.ring_type == "loose" else (arm - ring.need("ring_load_arm")) * tilt
        return 0.0, 0.0

    @cached_property
    def joint_compliance(self) -> float:
        return self.bolt_compliance + self.clamp_compliance + self.bending[0]

    @cached_property
    def force_ratio(self) -> float:
        """Φ_n (2.4.9), Φ_en (2.5.13) or a ring flange's Φ_c (2.5.32)."""
        joint = self.joint
        if joint.force_ratio is not None:
            return joint.force_ratio
        n, relieved = loading_plane_factor(joint), self.clamp_compliance
        if joint.stiffness == "VDI" and joint.tapped:
            relieved += compliance.nut_compliance(joint)
        bending = self.bending[1] * (1 if joint.ring.ring_flanges else n)
        ratio = (n * relieved + bending) / self.joint_compliance
        require(ratio < 1, "the force ratio is {:.3g}; the joint's model holds only below 1", ratio)
        return ratio

    @cached_property
    def assembly(self) -> preload.Assembly:
        return preload.assemble(self.joint)

    @cached_property
    def embedding_loss(self) -> float:
        given = self.joint.tightening
        if given.embedding is None:
            return given.embedding_fraction * self.assembly.preload_max
        return given.embedding / self.joint_compliance

    def thermal_changes(self, force: float) -> list[float]:
        """The change of a preload at assembly temperature and at each extreme (2.3.20, 2.3.21 negated)."""
        joint, changes = self.joint, [0.0]
        for hot, label in ((False, "delta_T_min"), (True, "delta_T_max")):
            softening = [part.softening(hot) for part in (joint.bolt, *joint.layers)]
            softened = any(factor != 1 for factor in softening)
            if not (delta_T := joint.need(label) if softened else getattr(joint, label)) and not softened:
                continue
            mismatch = sum(
                (layer.need("cte") - joint.bolt.need("cte")) * layer.need("thickness") for layer in joint.layers
            )
            then = self.joint_compliance
            if softened:
                clamp = sum(piece.compliance * softening[piece.layer + 1] for piece in self.zone.pieces)
                then = self.bolt_compliance * softening[0]
                then += (self.joint_compliance - self.bolt_compliance) * clamp / self.zone.compliance
            changes.append((force * self.joint_compliance + mismatch * delta_T) / then - force)
        return changes

    @cached_property
    def thermal_gain(self) -> float:
        return max(self.thermal_changes(self.assembly.preload_max))

    @cached_property
    def thermal_loss(self) -> float:
        return -min(self.thermal_changes(self.assembly.preload_min))

    @cached_property
    def preload_max(self) -> float:
        return self.assembly.preload_max + self.thermal_gain

    @cached_property
    def preload_min(self) -> float:
        least = self.assembly.preload_min - self.thermal_loss - self.embedding_loss
        warn_if(least <= 0, "the least preload is {:.0f} N: the joint may be loose", least)
        return least

    @cached_property
    def pull_out(self) -> capacities.PullOut:
        return capacities.pull_out(self.joint)

    @cached_property
    def lever_ratio(self) -> float:
        """Bolt load over F_A in a joint that has opened. An open ring flange bears on nothing."""
        return self.contact.lever_ratio if self.contact else 1.0

    def bolt_load(self, factor: float) -> FloatArray:
        """F_b. Once the joint opens, the bolt carries the whole load."""
        load = self.axial * factor
        return np.maximum(self.preload_max + max(self.force_ratio, 0.0) * load, self.lever_ratio * load)

    @cached_property
    def bending_stress_per_load(self) -> float:
        if not self.contact:
            return 0.0
        return eccentric.bending_stress_per_load(self.joint, self.contact, self.force_ratio)

    def strength(self, state: str) -> float:
        return self.joint.bolt.need("yield_" if state == YIELD else "ultimate") * self.stress_area

    def shear_strength(self, state: str) -> float:
        bolt = self.joint.bolt
        if state == ULTIMATE:
            return bolt.need("shear") * self.stress_area
        return (bolt.shear_yield or 0.577 * bolt.need("yield_")) * self.stress_area

    def tension(self, state: str) -> FloatArray:
        """F_b, plus the tension that would stress the bolt as much as its bending does."""
        load = self.bolt_load(self.sf(state))
        if self.bending_stress_per_load:
            return load + self.bending_stress_per_load * self.stress_area * self.sf(state) * self.axial
        return load

    def tightening_stress(self, state: str) -> float:
        tension, torsion = preload.tightening_stresses(self.joint, self.assembly, plastic=state == ULTIMATE)
        return math.sqrt(tension**2 + 3 * torsion**2)

    def tightening(self, state: str) -> FloatArray:
        return margin_of_safety(self.strength(state) / self.stress_area, self.tightening_stress(state))

    def separation(self) -> FloatArray:
        relief = 1 - self.force_ratio + (self.contact.opening_ratio if self.contact else 0.0)
        spare = self.preload_min - self.joint.required_clamp
        return margin_of_safety(spare, relief * self.sf("separation") * self.axial)

    def fastener(self, state: str) -> FloatArray:
        return margin_of_safety(self.strength(state), self.axial * self.sf(state))

    def total(self, state: str) -> FloatArray:
        return margin_of_safety(self.strength(state), self.tension(state))

    def thread_external(self) -> FloatArray:
        return margin_of_safety(self.pull_out.load, self.axial * self.sf(ULTIMATE))

    def thread_total(self) -> FloatArray:
        return margin_of_safety(self.pull_out.load, self.bolt_load(self.sf(ULTIMATE)))

    def crushing(self, state: str) -> FloatArray:
        load = capacities.crushing_load(self.joint, f"bearing_{state}")
        return margin_of_safety(load, self.sf(state) * self.bolt_load(1.0))

    @cached_property
    def residual_clamp(self) -> FloatArray:
        return self.preload_min - (1 - self.force_ratio) * self.axial

    def slip(self) -> FloatArray:
        joint = self.joint
        interfaces = len(joint.flanges) - (joint.joint_type == "nut")
        warn_if(
            0 < interfaces < joint.slip_planes,
            f"slip_planes (X) is {joint.slip_planes}, but the plates on the card meet in {interfaces}",
        )
        grip = self.residual_clamp * joint.need("mu_slip") * joint.slip_planes
        demand = self.shear * (joint.factors.sf_slip or self.sf(ULTIMATE))
        return np.where(demand > 0, margin_of_safety(grip, demand), np.inf)

    def in_shear(self, capacity: float, state: str) -> FloatArray:
        return margin_of_safety(capacity, self.shear * self.sf(state))

    def bolt_shear(self, state: str) -> FloatArray:
        return self.in_shear(self.shear_strength(state), state)

    def combined(self, state: str) -> FloatArray:
        in_tension = self.tension(state) / self.strength(state)
        in_shear = self.shear * (self.sf(state) / self.shear_strength(state))
        return margin_of_safety(1.0, np.sqrt(in_tension**2 + in_shear**2))

    def bearing(self, state: str) -> FloatArray:
        return self.in_shear(capacities.bearing_load(self.joint, f"bearing_{state}"), state)

    formulas: ClassVar[dict[str, Formula]] = {
        "TIGHT_Y": Formula("σ_y/σ_vm,y − 1", lambda a: a.tightening(YIELD)),
        "TIGHT_ULT": Formula("σ_ult/σ_vm,ult − 1", lambda a: a.tightening(ULTIMATE)),
        "SEP": Formula("(F_V,min − F_K,req)/(((1 − Φ)·F_A + F_K,sep)·sf_sep) − 1", lambda a: a.separation()),
        "FAST_Y": Formula("A_s·σ_y/(F_A·sf_y) − 1", lambda a: a.fastener(YIELD)),
        "FAST_ULT": Formula("A_s·σ_ult/(F_A·sf_ult) − 1", lambda a: a.fastener(ULTIMATE)),
        "TOT_Y": Formula("A_s·σ_y/(F_b(sf_y) + A_s·σ_bend·sf_y) − 1", lambda a: a.total(YIELD)),
        "TOT_ULT": Formula("A_s·σ_ult/(F_b(sf_ult) + A_s·σ_bend·sf_ult) − 1", lambda a: a.total(ULTIMATE)),
        "TH_A": Formula("F_crit/(F_A·sf_ult) − 1", lambda a: a.thread_external()),
        "TH_TOT": Formula("F_crit/F_b(sf_ult) − 1", lambda a: a.thread_total()),
        "CRUSH_Y": Formula("σ_br,y·A_uh/(F_b(1)·sf_y) − 1", lambda a: a.crushing(YIELD)),
        "CRUSH_ULT": Formula("σ_br,ult·A_uh/(F_b(1)·sf_ult) − 1", lambda a: a.crushing(ULTIMATE)),
        "SLIP": Formula("(F_V,min − (1 − Φ)·F_A)·μ_s·planes/(F_Q·sf_slip) − 1", lambda a: a.slip()),
        "Q_Y": Formula("τ_y·A_s/(F_Q·sf_y) − 1", lambda a: a.bolt_shear(YIELD)),
        "Q_ULT": Formula("τ_ult·A_s/(F_Q·sf_ult) − 1", lambda a: a.bolt_shear(ULTIMATE)),
        "COMB_Y": Formula("1/√(1/(1 + TOT_Y)² + 1/(1 + Q_Y)²) − 1", lambda a: a.combined(YIELD)),
        "COMB_ULT": Formula("1/√(1/(1 + TOT_ULT)² + 1/(1 + Q_ULT)²) − 1", lambda a: a.combined(ULTIMATE)),
        "NET": Formula(
            "K_R·σ_ult·A_net/(bolts·F_Q·sf_ult) − 1, weakest plate",
            lambda a: a.in_shear(capacities.net_section_load(a.joint), ULTIMATE),
        ),
        "BR_Y": Formula("σ_br,y·d·t/(F_Q·sf_y) − 1, weakest plate", lambda a: a.bearing(YIELD)),
        "BR_ULT": Formula("σ_br,ult·d·t/(F_Q·sf_ult) − 1, weakest plate", lambda a: a.bearing(ULTIMATE)),
        "SO": Formula(
            "2·τ_ult·a·t/(F_Q·sf_ult) − 1, weakest plate",
            lambda a: a.in_shear(capacities.shear_out_load(a.joint), ULTIMATE),
        ),
    }
