"""What the threads and the plates can carry, in N, before safety factors."""

import math
from dataclasses import dataclass

from xljoints.bolted.joint import Joint, Layer
from xljoints.bolted.thread import circle_area
from xljoints.validity import MissingInput, require, warn, warn_if


@dataclass(frozen=True)
class PullOut:
    effective_length: float
    female_area: float
    male_area: float
    strength_ratio: float
    c1: float
    c2: float
    load: float


def dilation_factor(wrench_ratio: float) -> float:
    """c1, as a polynomial in s_w/d."""
    return 3.8 * wrench_ratio - wrench_ratio**2 - 2.61


def thread_bending_factor(strength_ratio: float) -> float:
    """c2, as a polynomial in R_s."""
    return 0.728 + 1.769 * strength_ratio - 2.896 * strength_ratio**2 + 1.296 * strength_ratio**3


def thread_areas(joint: Joint, length: float, male_minor: float, female_pitch: float) -> tuple[float, float]:
    """The sheared areas of the female and the male thread over an effective length."""
    thread, flank = joint.need("thread"), math.tan(math.radians(joint.thread_angle))
    d, p = thread.diameter, thread.pitch
    return (
        math.pi * d * length / p * (p / 2 + (d - female_pitch) * flank),
        math.pi * male_minor * length / p * (p / 2 + (thread.pitch_diameter - male_minor) * flank),
    )


def pull_out(joint: Joint) -> PullOut:
    thread = joint.need("thread")
    length = joint.need("engaged_length") - 0.8 * thread.pitch
    require(length > 0, "engaged_length must exceed 0.8 of the pitch ({:g} mm)", 0.8 * thread.pitch)
    female, male = thread_areas(joint, length, thread.female_minor_diameter, thread.pitch_diameter)
    strengths = joint.nut_property("shear") * female, joint.bolt.need("shear") * male
    ratio = strengths[0] / strengths[1]
    c1 = 1.0
    if not joint.tapped and (across := joint.need("wrench_size") / thread.diameter) < 1.9:
        require(across > 1, "wrench_size must exceed the thread's diameter")
        warn_if(across < 1.4, "wrench_size is {:.2f} diameters, and the factor c1 is fitted from 1.4", across)
        c1 = dilation_factor(across)
    c2 = 0.897 if ratio >= 1 else thread_bending_factor(max(ratio, 0.4))
    return PullOut(length, female, male, ratio, c1, c2, min(strengths) * c1 * c2)


def bearing_area(joint: Joint, washer: Layer | None = None) -> float:
    """The annulus under the head or nut. A washer spreads it by 1.6 times its thickness (VDI 2230)."""
    diameter = joint.contact_diameter
    if washer:
        diameter = min(diameter + 1.6 * washer.need("thickness"), washer.need("diameter"))
    diameter = min(diameter, joint.available_diameter or math.inf)
    area = circle_area(diameter) - circle_area(joint.need("hole_diameter"))
    require(area > 0, "a washer's diameter must exceed hole_diameter")
    return area


def crushing_load(joint: Joint, strength: str) -> float:
    """The least over the faces under the head and the nut, washers included."""
    faces = [(joint.washer, joint.flanges[0])]
    if len(joint.layers) > 1 and not joint.tapped:
        faces.append((joint.nut_washer, joint.flanges[-1]))
    loads = []
    for washer, flange in faces:
        loads.append(flange.need(strength) * bearing_area(joint, washer))
        if washer and getattr(washer, strength):
            loads.append(washer.need(strength) * min(bearing_area(joint), bearing_area(joint, washer)))
        elif washer:
            warn(f"without {washer.prefix}{strength}, the plate under the washer is checked, not the washer")
    head = joint.head_diameter
    if head and joint.contact_diameter > head:
        warn("bearing_diameter exceeds head_diameter: the crushing margins need a flange or washer that stiff")
    return min(loads)


def plates(joint: Joint) -> tuple[Layer, ...]:
    """The plates that bear on the bolt. Each is checked for the whole shear load."""
    if len(joint.flanges) == 1 and joint.joint_type == "nut":
        warn(
            "a bolt with a nut clamps two plates or more, but the plate margins take flange_thickness as one; "
            "give flange_1_thickness and flange_2_thickness"
        )
    warn_if(joint.head_angle < 180, "the plate margins take the full thickness, with nothing for the countersink")
    return joint.flanges


def bearing_load(joint: Joint, strength: str) -> float:
    """σ_br·d·t (2.6.19-20)."""
    d = joint.need("thread").diameter
    return min(plate.need(strength) * d * plate.need("thickness") for plate in plates(joint))


def shear_out_load(joint: Joint) -> float:
    """2·τ·a·t (2.6.22). From an edge distance, a is the ligament ahead of the hole."""
    loads = []
    for plate in plates(joint):
        length = plate.shear_out_length or plate.need("edge_distance") - joint.need("hole_diameter") / 2
        require(length > 0, f"{plate.prefix}edge_distance must exceed the hole's radius")
        loads.append(2 * plate.need("shear") * length * plate.need("thickness"))
    return min(loads)


def width_lost_to_holes(joint: Joint) -> float:
    """The more of a zigzag path through every hole (2.6.17) and a straight one through every other."""
    section, hole = joint.net_section, joint.need("hole_diameter")
    if not section.stagger_pitch:
        return section.net_holes * hole
    share = max(1 - section.stagger_pitch**2 / (4 * section.need("stagger_gauge") * hole), 0.0)
    return hole * max(1 + (section.net_holes - 1) * share, math.ceil(section.net_holes / 2))


def net_area(joint: Joint, plate: Layer) -> float:
    width = plate.width or _ring_width(joint, plate)
    require(width > width_lost_to_holes(joint), f"{plate.prefix}width ({{:g}} mm) leaves no net section", width)
    return (width - width_lost_to_holes(joint)) * plate.need("thickness")


def net_section_load(joint: Joint) -> float:
    """K_R·σ_ult·A_net (2.6.18), shared among the bolts that load the section."""
    section = joint.net_section
    strength = min(plate.need("ultimate") * net_area(joint, plate) for plate in plates(joint))
    return section.need("net_reduction") * strength / (section.net_bolts or section.net_holes)


def _ring_width(joint: Joint, plate: Layer) -> float:
    """One bolt's share of a ring is cut radially or between two holes, whichever is narrower."""
    if joint.ring.ring_outer_radius is None:
        raise MissingInput(f"{plate.prefix}width is missing from the joint card")
    inner, outer = joint.ring.radii()
    bolts = joint.ring.need("bolts")
    return 2 * outer if (inner, bolts) == (0, 1) else min(outer - inner, math.pi * (inner + outer) / bolts)
