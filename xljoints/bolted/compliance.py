"""Axial compliance of the bolt and of the clamped parts, in mm/N."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from xljoints.bolted.joint import Joint
from xljoints.bolted.thread import circle_area
from xljoints.validity import require


def bolt_segments(joint: Joint, stiffness: str) -> list[tuple[float, float]]:
    """Length and diameter of the head, shanks, free thread and engaged thread. The nut is apart."""
    thread = joint.need("thread")
    d, length = thread.diameter, joint.clamp_length
    shank = sum(length for length, _ in joint.shanks)
    require(
        shank <= length * (1 + 1e-12),
        "shank_length ({:g} mm) must not exceed the clamped length ({:g} mm): give the part inside the grip",
        shank,
        length,
    )
    if stiffness == "VDI":
        head, engaged = (0.5 if joint.head_type == "hexagon" else 0.4), 0.5
    else:
        head, engaged = 0.4, (0.33 if joint.tapped else 0.4)
    return [(head * d, d), *joint.shanks, (length - shank + engaged * d, thread.minor_diameter)]


def nut_compliance(joint: Joint) -> float:
    """δ_M, of the nut or the tapped part."""
    d = joint.need("thread").diameter
    if joint.stiffness == "VDI" and joint.tapped:
        return 0.33 * d / (joint.nut_property("E") * circle_area(d))
    return 0.4 * d / (joint.bolt.need("E") * circle_area(d))


def bolt_compliance(joint: Joint) -> float:
    """δ_b = Σ L_i/(E_b·A_i) + δ_M."""
    stretch = sum(length / circle_area(d) for length, d in bolt_segments(joint, joint.stiffness))
    return stretch / joint.bolt.need("E") + nut_compliance(joint)


@dataclass(frozen=True)
class Piece:
    """A frustum or sleeve of the compression zone, inside one layer."""

    layer: int
    length: float
    narrow: float
    wide: float
    compliance: float

    @property
    def is_cone(self) -> bool:
        return self.wide > self.narrow


@dataclass(frozen=True)
class CompressionZone:
    tan_phi: float
    limit_diameter: float
    pieces: tuple[Piece, ...]

    @property
    def compliance(self) -> float:
        return sum(piece.compliance for piece in self.pieces)

    def length(self, cone: bool) -> float:
        return sum(piece.length for piece in self.pieces if piece.is_cone == cone)


def cone_slope(joint: Joint) -> float:
    """tan φ (Riggio 2.4.18, 2.4.19; VDI 2230 for its tapped joint)."""
    x = joint.clamp_length / joint.contact_diameter
    y = joint.need("available_diameter") / joint.contact_diameter
    if not joint.tapped:
        return 0.362 + 0.032 * math.log(x / 2) + 0.153 * math.log(y)
    if joint.stiffness == "VDI":
        return 0.348 + 0.013 * math.log(x) + 0.193 * math.log(y)
    return 1.295 - 0.246 * math.log(x) + 0.94 * math.log(y)


def compression_zone(joint: Joint) -> CompressionZone:
    """δ_c = ∫ 4 dz/(π·E·(D² − B²)) with D = min(D_avail, D_uh + 2z·tan φ), in closed form piece by piece."""
    tan_phi, start, length = cone_slope(joint), joint.contact_diameter, joint.clamp_length
    if joint.need("available_diameter") > start:
        require(tan_phi > 0, "the compression cone does not open (tan φ = {:.3g}) for this length", tan_phi)
    limit = start + (2 if joint.tapped else 1) * length * tan_phi
    return CompressionZone(tan_phi, limit, tuple(_pieces(joint, max(tan_phi, 0.0))))


def _pieces(joint: Joint, tan_phi: float) -> Iterator[Piece]:
    start, total = joint.contact_diameter, joint.clamp_length
    bore = joint.need("hole_diameter") if joint.stiffness == "VDI" else joint.need("thread").diameter
    top = 0.0
    for index, layer in enumerate(joint.layers):
        widest, bottom = layer.diameter or joint.need("available_diameter"), top + layer.need("thickness")
        require(widest > bore, f"{layer.prefix}diameter ({{:g}} mm) must exceed the hole", widest)
        reach = (widest - start) / (2 * tan_phi) if tan_phi else 0.0
        kinks = [reach] if joint.tapped else [reach, total / 2, total - reach]
        gap = 1e-9 * total
        cuts = sorted({top, bottom, *(z for z in kinks if top + gap < z < bottom - gap)})
        for ends in pairwise(cuts):
            depths = [z if joint.tapped else min(z, total - z) for z in ends]
            narrow, wide = sorted(min(widest, start + 2 * z * tan_phi) for z in depths)
            length = ends[1] - ends[0]
            if wide - narrow > 1e-9 * wide:
                ratio = (narrow + bore) * (wide - bore) / ((narrow - bore) * (wide + bore))
                stretch = math.log(ratio) / (math.pi * bore * tan_phi)
            else:
                narrow, stretch = wide, length / (circle_area(wide) - circle_area(bore))
            yield Piece(index, length, narrow, wide, stretch / layer.need("E"))
        top = bottom
