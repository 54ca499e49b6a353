from math import pi, radians, sqrt

import numpy as np
import pytest

from tests.cracks import plain
from tests.helpers import refusal, value, warnings

WIDE = 1e9


def beta(name, size, *args):
    return value(name, *args) / sqrt(pi * size / 1000)


@pytest.mark.parametrize("seed", range(10))
def test_surface_crack_on_both_sides_of_a_circle(seed):
    random = np.random.default_rng(seed)
    a, phi = random.uniform(0.5, 4), random.uniform(0, 180)
    c = a * (random.uniform(0.5, 1) if seed % 2 else random.uniform(1, 5))
    assert value("SIF_SURFACE", a, c, 5, 90, phi, 80) == pytest.approx(80 * plain.surface(a, c, 5, 90, radians(phi)))


@pytest.mark.parametrize("phi", [0, 40, 90])
@pytest.mark.parametrize("depth", [0.5, 3.0])
@pytest.mark.parametrize(
    ("name", "rest"),
    [("SIF_SURFACE", (1,)), ("SIF_SURFACE", (1, 1)), ("SIF_CORNER", (1,)), ("SIF_HOLE_CORNER", (1,))],
)
def test_the_two_fits_meet_where_a_equals_c(name, rest, depth, phi):
    plate = (4, 100, 8) if "HOLE" in name else (4, 100)
    below, above = (value(name, depth, depth * side, *plate, phi, *rest) for side in (1 + 1e-9, 1 - 1e-9))
    # The published polynomials of the two sides differ by up to 0.5% there.
    assert below == pytest.approx(above, rel=0.005)


@pytest.mark.parametrize(
    ("c", "phi", "factor"),
    [
        (4, 0, 1 - 0.17 - 0.0275),
        (4, 90, 1 - 1.28 / 2 + (0.55 - 1.05 * 0.59460 + 0.47 * 0.35355) / 4),
        (4, 30, 0.8025 + (0.38296 - 0.8025) * 0.5),
        (1, 0, 1 - 0.245 / 2 + (0.55 - 1.93 * 0.59460 + 1.38 * 0.35355) / 4),
        (1, 90, 1 - 1.725 / 2 + (0.55 - 0.72 * 0.59460 + 0.14 * 0.35355) / 4),
    ],
)
def test_bending_by_hand(c, phi, factor):
    bending, tension = (value("SIF_SURFACE", 2, c, 4, 100, phi, *loads) for loads in ((0, 1), (1,)))
    assert bending / tension == pytest.approx(factor, rel=1e-4)


def test_irwin_is_the_penny_the_tunnel_and_the_same_ellipse_turned():
    assert beta("SIF_IRWIN", 2, 2, 2, 33, 1) == pytest.approx(2 / pi)
    assert beta("SIF_IRWIN", 2, 2, 2e5, 90, 1) == pytest.approx(1)
    assert value("SIF_IRWIN", 4, 2, 20, 1) == pytest.approx(value("SIF_IRWIN", 2, 4, 70, 1))


@pytest.mark.parametrize("phi", [0, 45, 90])
def test_a_corner_crack_in_a_large_block_is_the_same_seen_from_its_other_face(phi):
    assert value("SIF_CORNER", 1, 2, WIDE, WIDE, phi, 1) == pytest.approx(
        value("SIF_CORNER", 2, 1, WIDE, WIDE, 90 - phi, 1)
    )


def test_corner_and_hole_cracks_by_hand():
    finite = 1 - 0.2 * 0.14142 + 9.4 * 0.02 - 19.4 * 0.0028284 + 27.1 * 0.0004
    shallow = (1.065 + 0.885 / 4 + (-0.375 + 14.8 / 2**15) / 16) * 1.1175 * finite / sqrt(1.46649)
    assert beta("SIF_CORNER", 2, 2, 4, 4, 20, 90, 1) == pytest.approx(shallow, rel=1e-4)
    deep = (1.065 * 0.70711 + 0.09375 / 4 - 0.0625 / 16) * 1.105 / sqrt(1.46649)
    assert beta("SIF_CORNER", 2, 2, 1, 4, WIDE, 0, 1) == pytest.approx(deep, rel=1e-4)
    g2 = (1 + 0.179 + 0.35625 - 0.19725 + 0.13475) / 1.0325
    two = g2 * 1.02 * (0.85 + 0.15 * 0.84090) * 0.9475 * plain.surface(2, 4, 4, WIDE, 0)
    assert value("SIF_HOLE_CORNER", 2, 4, 4, WIDE, 8, 0, 1, 2) == pytest.approx(two, rel=1e-5)
    narrow = (np.cos(pi * 4 / 60) * np.cos(pi * 12 * 0.70711 / 112)) ** -0.5 * sqrt((4 / pi + 0.25) / (4 / pi + 0.5))
    assert value("SIF_HOLE_CORNER", 2, 4, 4, 60, 8, 0, 1) == pytest.approx(two * narrow, rel=1e-5)
    g2 = (1 + 0.2864 + 0.912 - 0.807936 + 0.8830976) / 1.0832
    deep = g2 * 1.085 * (0.85 + 0.15 * 0.84090) * plain.surface(2, 1, 4, WIDE, 0)
    assert value("SIF_HOLE_CORNER", 2, 1, 4, WIDE, 8, 0, 1, 2) == pytest.approx(deep, rel=1e-5)


@pytest.mark.parametrize("cracks", [1, 2])
def test_a_crack_at_a_hole_runs_from_a_notch_root_to_a_centre_crack(cracks):
    assert beta("SIF_HOLE_THROUGH", 1e-4, 1e-4, WIDE, 10, 1, cracks) == pytest.approx(3 * 1.1215, rel=0.002)
    whole = value("SIF_CENTRE", (0.1 + cracks * 300) / 2, 1e5, 1)
    assert value("SIF_HOLE_THROUGH", 300, 1e5, 0.1, 1, cracks) == pytest.approx(whole, rel=0.001)


def test_an_edge_crack_has_the_known_values_and_its_two_forms_meet():
    assert beta("SIF_EDGE", 50, 50, 100, 1) == pytest.approx(2.83, rel=0.003)
    assert beta("SIF_EDGE", 80, 80, 100, 1) == pytest.approx(11.95, rel=0.005)
    assert value("SIF_EDGE", 60.0001, 100, 1) == pytest.approx(value("SIF_EDGE", 60, 100, 1), rel=0.005)


def test_ranges():
    assert "edge of a plate" in refusal("SIF_CENTRE", 80, 160, 70)
    assert "through crack" in refusal("SIF_SURFACE", 3, 5, 2, 160, 90, 70)
    assert "phi" in refusal("SIF_CORNER", 1, 2, 4, 100, 120, 70)
    assert "outside the β table" in refusal("SIF_TABLE", [[1, 1.1], [20, 1.3]], 21, 70)
    assert "a/c" in warnings("SIF_SURFACE", 0.5, 5, 2, 160, 90, 70)
    assert "a/t" in warnings("SIF_SURFACE", 1.9, 5, 2, 160, 90, 70)
    assert "half the width" in warnings("SIF_SURFACE", 1.5, 5, 2, 18, 90, 70)
    assert not warnings("SIF_SURFACE", 1.5, 5, 2, 160, 90, 70)
