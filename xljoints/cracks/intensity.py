"""Stress intensity per MPa of remote stress, in √m. Widths are full widths, and φ is in radians from the surface.

These are the bare equations, which life integration calls in its inner loop; `Crack` checks their ranges.
"""

import numpy as np

from xljoints.validity import Numbers


def root(length: Numbers) -> Numbers:
    """√(π·length), from mm to √m."""
    return (np.pi / 1000 * length) ** 0.5


def irwin(a: Numbers, c: Numbers, phi: Numbers) -> Numbers:
    """An ellipse in an infinite body (Irwin, 1962), with the exact elliptic integral."""
    from scipy.special import ellipe

    shallow, r = _aspect(a, c)
    return root(np.minimum(a, c)) / ellipe(1 - r * r) * _angular(shallow, r, np.sin(phi), np.cos(phi))


def surface(a: Numbers, c: Numbers, thickness: Numbers, width: Numbers, phi: Numbers) -> Numbers:
    """A semi-elliptical surface crack in tension (Newman and Raju, 1984).

    >>> print(f"{70 * surface(1.5, 5, 2, 160, np.pi / 2):.4f}")
    7.1453
    """
    v = a / thickness
    return _wide_surface(a, c, v, phi) / np.cos(np.pi * c * v**0.5 / width) ** 0.5


def bending_factor(a: Numbers, c: Numbers, thickness: Numbers, phi: Numbers) -> Numbers:
    """H: a surface crack's K under an outer-fibre bending stress, over that under the same tension."""
    (shallow, r), v = _aspect(a, c), a / thickness
    deep_h1 = 1 - (0.04 + 0.41 * r) * v + (0.55 - 1.93 * r**0.75 + 1.38 * r**1.5) * v * v
    h1 = _pick(shallow, 1 - 0.34 * v - 0.11 * r * v, deep_h1)
    g21 = _pick(shallow, -1.22 - 0.12 * r, -2.11 + 0.77 * r)
    g22 = _pick(shallow, 0.55 - 1.05 * r**0.75 + 0.47 * r**1.5, 0.55 - 0.72 * r**0.75 + 0.14 * r**1.5)
    return h1 + (1 + g21 * v + g22 * v * v - h1) * np.abs(np.sin(phi)) ** (0.2 + r + 0.6 * v)


def corner(a: Numbers, c: Numbers, thickness: Numbers, width: Numbers, phi: Numbers) -> Numbers:
    """A quarter-elliptical crack at a plate's edge, in tension (Newman and Raju, 1984)."""
    (shallow, r), v = _aspect(a, c), a / thickness
    sin, cos = np.sin(phi), np.cos(phi)
    m1 = (1.08 - 0.03 * r) * _pick(shallow, 1.0, r**0.5)
    m2 = _pick(shallow, -0.44 + 1.06 / (0.3 + r), 0.375 * r * r)
    m3 = _pick(shallow, -0.5 + 0.25 * r + 14.8 * (1 - r) ** 15, -0.25 * r * r)
    u = _pick(shallow, v, c / thickness)
    g = (1 + (0.08 + 0.4 * u * u) * (1 - sin) ** 3) * (1 + (0.08 + 0.15 * u * u) * (1 - cos) ** 3)
    x = c / width * v**0.5
    finite = 1 - 0.2 * x + 9.4 * x**2 - 19.4 * x**3 + 27.1 * x**4
    return root(a / _shape(r)) * (m1 + m2 * v**2 + m3 * v**4) * g * _angular(shallow, r, sin, cos) * finite


def hole_corner(
    a: Numbers, c: Numbers, thickness: Numbers, width: Numbers, diameter: Numbers, phi: Numbers, cracks: int = 1
) -> Numbers:
    """One or two corner cracks at a central open hole (Newman and Raju, 1984). a runs along the bore."""
    (shallow, r), v, radius = _aspect(a, c), a / thickness, diameter / 2
    x = 1 / (1 + c / radius * np.cos(0.85 * phi))
    g2 = _two_cracks_at_hole(x) / (1 + 0.13 * x * x)
    g3 = _pick(shallow, 1 + 0.04 * r, 1.13 - 0.09 * r) * (1 + 0.1 * (1 - np.cos(phi)) ** 2) * (0.85 + 0.15 * v**0.25)
    g4 = _pick(shallow, 1 - 0.7 * (1 - v) * (r - 0.2) * (1 - r), 1.0)
    reach = np.pi * (diameter + cracks * c) * v**0.5 / (2 * width - 4 * c + 2 * cracks * c)
    finite = (np.cos(np.pi * radius / width) * np.cos(reach)) ** -0.5
    area = a * c / (thickness * radius)
    single = ((4 / np.pi + area / 2) / (4 / np.pi + area)) ** 0.5 if cracks == 1 else 1.0
    return _wide_surface(a, c, v, phi) * g2 * g3 * g4 * finite * single


def centre(a: Numbers, width: Numbers) -> Numbers:
    """Half-length a; Feddersen's secant."""
    return root(a / np.cos(np.pi * a / width))


def edge(a: Numbers, width: Numbers) -> Numbers:
    """Gross and Srawley's polynomial up to a/W = 0.6, Tada's closed form beyond; the ends are free to rotate."""
    x = a / width
    angle = np.pi * x / 2
    tada = (np.tan(angle) / angle) ** 0.5 * (0.752 + 2.02 * x + 0.37 * (1 - np.sin(angle)) ** 3) / np.cos(angle)
    return root(a) * _pick(x <= 0.6, 1.12 - 0.231 * x + 10.55 * x**2 - 21.72 * x**3 + 30.39 * x**4, tada)


def hole_through(c: Numbers, width: Numbers, diameter: Numbers, cracks: int = 1) -> Numbers:
    """One or two through cracks of length c at a central open hole; fits to Bowie's solution."""
    z = 1 / (1 + 2 * c / diameter)
    if cracks == 2:
        finite = np.cos(np.pi * diameter / (2 * width)) * np.cos(np.pi * (diameter / 2 + c) / width)
        return root(c / finite) * _two_cracks_at_hole(z)
    infinite = 0.7071 + 0.7548 * z + 0.3415 * z**2 + 0.642 * z**3 + 0.9196 * z**4
    return root(c / np.cos(np.pi * (diameter + c) / (2 * (width - c)))) * infinite


def _wide_surface(a: Numbers, c: Numbers, v: Numbers, phi: Numbers) -> Numbers:
    shallow, r = _aspect(a, c)
    sin = np.sin(phi)
    m1 = _pick(shallow, 1.13 - 0.09 * r, r**0.5 * (1 + 0.04 * r))
    m2 = _pick(shallow, -0.54 + 0.89 / (0.2 + r), 0.2 * r**4)
    m3 = _pick(shallow, 0.5 - 1 / (0.65 + r) + 14 * (1 - r) ** 24, -0.11 * r**4)
    g = 1 + (0.1 + 0.35 * _pick(shallow, 1.0, r) * v * v) * (1 - sin) ** 2
    return root(a / _shape(r)) * (m1 + m2 * v**2 + m3 * v**4) * g * _angular(shallow, r, sin, np.cos(phi))


def _two_cracks_at_hole(x: Numbers) -> Numbers:
    return 1 + 0.358 * x + 1.425 * x**2 - 1.578 * x**3 + 2.156 * x**4


def _aspect(a: Numbers, c: Numbers) -> tuple[Numbers, Numbers]:
    """Whether a ≤ c, and the lesser of a/c and c/a."""
    return a <= c, _pick(a <= c, a / c, c / a)


def _shape(r: Numbers) -> Numbers:
    return 1 + 1.464 * r**1.65


def _angular(shallow: Numbers, r: Numbers, sin: Numbers, cos: Numbers) -> Numbers:
    return _pick(shallow, (r * cos) ** 2 + sin**2, (r * sin) ** 2 + cos**2) ** 0.25


def _pick(condition: Numbers, if_true: Numbers, if_false: Numbers) -> Numbers:
    if isinstance(condition, np.ndarray):
        return np.where(condition, if_true, if_false)
    return if_true if condition else if_false
