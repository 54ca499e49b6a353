"""A crack in its plate: which solution applies at each size, and where the solutions hold."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from xljoints.cracks import intensity
from xljoints.validity import FloatArray, Numbers, needed, require, require_positive, warn_if

# What each part-through crack becomes when its depth reaches the thickness.
THROUGH = {"surface": "centre", "corner": "edge", "hole corner": "hole through"}
GEOMETRIES = ("surface", "centre", "edge", "corner", "hole corner", "hole through", "table")


@dataclass(frozen=True, eq=False)
class BetaTable:
    """K = β·S·√(πa), with β linear in a between the rows."""

    sizes: FloatArray
    betas: FloatArray

    def __post_init__(self) -> None:
        require(len(self.sizes) > 1, "the β table needs two rows or more")
        require(np.diff(self.sizes) > 0, "the β table's sizes must rise, but {:g} mm does not", self.sizes[1:])

    def intensity(self, a: Numbers) -> Numbers:
        return intensity.root(a) * np.interp(a, self.sizes, self.betas)

    def check(self, a: Numbers) -> None:
        first, last = self.sizes[[0, -1]]
        require((first <= a) & (a <= last), f"{{:g}} mm is outside the β table, from {first:g} to {last:g} mm", a)


@dataclass(frozen=True)
class Crack:
    """`depth` is None for a through crack. `length` is from the crack's origin to its tip along the surface: half
    the length of a surface or centre crack. Sizes may be arrays where no life is asked for.
    """

    geometry: str
    length: Any
    depth: Any = None
    width: Any = None
    thickness: Any = None
    hole_diameter: Any = 0.0
    cracks: int = 1
    beta: BetaTable | None = None

    @property
    def longest(self) -> Numbers:
        """The length at which the crack reaches the plate's edge, or the β table ends."""
        if self.geometry == "table":
            return float(needed(self.beta, "beta_table", "the geometry table").sizes[-1])
        return self.width if self.geometry in ("corner", "edge") else (self.width - self.hole_diameter) / 2

    def check(self) -> None:
        """Refuse a crack that does not fit its plate."""
        require_positive(**{"a" if self.depth is None else "c": self.length})
        if self.geometry == "table":
            needed(self.beta, "beta_table", "the geometry table").check(self.length)
            return
        require_positive(width=self.width)
        if self.geometry.startswith("hole"):
            require_positive(hole_diameter=self.hole_diameter)
        message = "a crack of {:g} mm reaches the edge of a plate {:g} mm wide"
        require(self.length < self.longest, message, self.length, self.width)
        if self.depth is not None:
            require_positive(a=self.depth, thickness=self.thickness)
            message = "a = {:g} mm is deeper than the thickness, {:g} mm: it is a through crack"
            require(self.depth <= self.thickness, message, self.depth, self.thickness)

    def warn_outside_fit(self, depth: Numbers, length: Numbers) -> None:
        """For a part-through crack of these sizes."""
        fit = "Newman and Raju's fit is used outside its range: "
        aspect = depth / length
        warn_if((aspect < 0.2 - 1e-9) | (aspect > 2 + 1e-9), fit + "a/c is {:.3g}, not from 0.2 to 2", aspect)
        warn_if(depth > (0.8 + 1e-9) * self.thickness, fit + "a/t is above 0.8")
        span = length / self.width if self.geometry == "corner" else (self.hole_diameter + 2 * length) / self.width
        warn_if(span >= 0.5, fit + "the crack spans half the width or more")
        if self.geometry == "hole corner":
            ratio = self.hole_diameter / 2 / self.thickness
            warn_if((ratio < 0.5) | (ratio > 2), fit + "hole radius over thickness is {:.3g}, not from 0.5 to 2", ratio)

    def along_front(self, depth: Numbers, length: Numbers, phi: Numbers) -> Numbers:
        """K per MPa of a part-through crack."""
        if self.geometry == "hole corner":
            return intensity.hole_corner(
                depth, length, self.thickness, self.width, self.hole_diameter, phi, self.cracks
            )
        solution = intensity.surface if self.geometry == "surface" else intensity.corner
        return solution(depth, length, self.thickness, self.width, phi)

    def through(self, length: Numbers) -> Numbers:
        """K per MPa of the through crack."""
        geometry = THROUGH.get(self.geometry, self.geometry)
        if geometry == "hole through":
            return intensity.hole_through(length, self.width, self.hole_diameter, self.cracks)
        if geometry == "table":
            return needed(self.beta, "beta_table", "the geometry table").intensity(length)
        return (intensity.centre if geometry == "centre" else intensity.edge)(length, self.width)

    def tips(self, sizes: FloatArray) -> FloatArray:
        """K per MPa at each tip. `sizes` holds depth and length along its first axis, or only the length."""
        if len(sizes) == 1:
            return self.through(sizes)
        return np.array([self.along_front(sizes[0], sizes[1], phi) for phi in (np.pi / 2, 0.0)])

    def net_share(self, sizes: FloatArray) -> Numbers:
        """The share of the gross section that is left; the whole of it for a β table, whose section is unknown."""
        if self.geometry == "table":
            return np.ones_like(sizes[-1])
        tips = 2 if self.geometry in ("surface", "centre") else self.cracks
        lost = sizes[0] if len(sizes) == 1 else np.pi / 4 * sizes[0] * sizes[1] / self.thickness
        return 1 - (self.hole_diameter + tips * lost) / self.width

    @property
    def sizes(self) -> FloatArray:
        return np.array([self.length] if self.depth is None else [self.depth, self.length], dtype=float)
