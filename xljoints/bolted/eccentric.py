"""Eccentric joints with a wide contact (Riggio 2.5.2, 2.5.4, as VDI 2230), and ring flanges (2.5.3)."""

import math
from dataclasses import dataclass

from xljoints.bolted.compliance import CompressionZone, bolt_segments
from xljoints.bolted.joint import Joint
from xljoints.validity import MissingInput, require, warn, warn_if


@dataclass(frozen=True)
class WideContact:
    """Lengths are signed so that the load lies on the positive side of the bolt."""

    load_eccentricity: float
    clamp_eccentricity: float
    area: float
    inertia: float
    # From the centroid to the edge that opens, and to the one that the open joint pivots on.
    opening_distance: float
    pivot_distance: float
    # Σ L/(E·I) of the clamped parts, and their equivalent modulus and second moment.
    bending_compliance: float
    modulus: float
    substitute_inertia: float

    @property
    def opening_ratio(self) -> float:
        """F_K,sep/F_A = (a − s)·u/(I_c/A_c + s·u)."""
        a, s, u = self.load_eccentricity, self.clamp_eccentricity, self.opening_distance
        return (a - s) * u / (self.inertia / self.area + s * u)

    @property
    def lever_ratio(self) -> float:
        """Bolt load over F_A once the joint has opened and bears on its far edge."""
        return (self.pivot_distance + self.load_eccentricity) / (self.pivot_distance + self.clamp_eccentricity)


def wide_contact(joint: Joint, zone: CompressionZone) -> WideContact:
    given = joint.eccentricity
    a, s = given.load_eccentricity, given.clamp_eccentricity
    a, s = (a, s) if (a, s) >= (s, 0) else (-a, -s)
    width, depth = given.need("interface_width"), given.need("interface_depth")
    thinnest = min(flange.need("thickness") for flange in joint.flanges)
    reach = joint.contact_diameter + thinnest
    warn_if(
        depth > reach * (1 + 1e-12),
        "interface_depth exceeds the bearing diameter plus the thinnest plate ({:g} mm): the interface "
        "does not stay plane, and may open sooner",
        reach,
    )
    # Only the width that the compression cone reaches takes part (2.5.3).
    width = min(width, reach)
    inertia = given.interface_inertia or width * depth**3 / 12
    area = given.interface_area or width * depth
    opening = given.opening_distance or depth / 2
    require(opening < depth, "opening_distance must be less than interface_depth")
    pivot = depth - opening
    require(
        inertia / area + s * opening > 0 and s + pivot > 0 and s < opening,
        "clamp_eccentricity ({:g} mm) is so large that the preload alone leaves an edge open",
        given.clamp_eccentricity,
    )
    warn_if(s * pivot > inertia / area, "clamp_eccentricity leaves the far edge open under the preload alone")
    slenderness = compliance = 0.0
    widest_cone = max((piece.wide for piece in zone.pieces if piece.is_cone), default=0.0)
    for piece in zone.pieces:
        second_moment = inertia
        if piece.is_cone:
            d1, d2 = piece.narrow, piece.wide
            frustum = 3 * math.pi / 64 * (d1 * d2) ** 3 / (d1**2 + d1 * d2 + d2**2)
            second_moment = frustum + s**2 * math.pi / 4 * widest_cone**2
        slenderness += piece.length / second_moment
        compliance += piece.length / (second_moment * joint.layers[piece.layer].need("E"))
    substitute = joint.clamp_length / slenderness
    return WideContact(a, s, area, inertia, opening, pivot, compliance, slenderness / compliance, substitute)


def is_wide_contact(joint: Joint) -> bool:
    """The company's block gives a and s for a whole ring, with no interface; they cannot be used."""
    given = joint.eccentricity
    if not (given.load_eccentricity or given.clamp_eccentricity):
        return False
    require(not joint.ring.ring_flanges, "a ring flange takes ring_load_arm, not load_eccentricity")
    if given.interface_width is None and given.interface_depth is None and joint.ring.ring_outer_radius:
        warn(
            "the eccentricities a and s are not used: the joint is taken as concentric, and edge opening is "
            "not checked. Give interface_width and interface_depth to include them"
        )
        return False
    return True


def bending_length(joint: Joint) -> float:
    """L_sub, the length of thread core that bends as the bolt does (2.5.37).

    The ends have the handbook's lengths under either `stiffness`: they are the shorter, so the safer.
    """
    thread = joint.need("thread")
    segments = [*bolt_segments(joint, "ECSS"), (0.4 * thread.diameter, thread.diameter)]
    return sum(length * (thread.minor_diameter / diameter) ** 4 for length, diameter in segments)


def net_inertia(joint: Joint, contact: WideContact) -> float:
    inertia = contact.substitute_inertia - math.pi / 64 * joint.need("hole_diameter") ** 4
    require(inertia > 0, "the interface is too small for its hole; check interface_width and interface_depth")
    return inertia


def bending_stress_per_load(joint: Joint, contact: WideContact, force_ratio: float) -> float:
    """The bolt's bending stress for each newton of F_A (2.5.38), at the stress diameter as in VDI 2230."""
    arm = abs(contact.load_eccentricity - contact.clamp_eccentricity * force_ratio)
    rotation = arm * joint.clamp_length / (contact.modulus * net_inertia(joint, contact))
    return joint.bolt.need("E") * rotation / bending_length(joint) * joint.need("thread").stress_diameter / 2


def ring_twist(joint: Joint) -> float:
    """Ψ times the number of bolts, summed over the flanges: their rotation per N·mm at each bolt (2.5.26).

    A hole takes d* from the ring's width, and so 2d* from the difference of the diameters.
    """
    ring = joint.ring
    inner, outer = (2 * radius for radius in ring.radii())
    if ring.ring_flanges == 2 and len(joint.flanges) < 2:
        raise MissingInput("flange_2_thickness is missing: two ring flanges need a thickness each")
    hole = joint.need("hole_diameter") * max(1 - (ring.ring_nominal_size or inner) / 1000, 0.5)
    require(outer - inner > 2 * hole, "the ring is too narrow for its holes")
    neck = 0.0 if ring.ring_type == "loose" else ring.need("ring_neck_thickness")
    twist = 0.0
    for flange in (joint.flanges[0], joint.flanges[-1])[: ring.ring_flanges]:
        h = flange.need("thickness")
        resistance = ((inner + neck) * neck**2 + (outer - inner - 2 * hole) * h**2) / 12
        twist += (outer + inner) / (4 * math.pi * flange.need("E") * h * resistance)
    return twist * ring.need("bolts")
