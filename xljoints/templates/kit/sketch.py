"""Line drawings that show what each dimension means."""

import io
import math
from collections.abc import Sequence
from itertools import pairwise

from PIL import Image, ImageDraw, ImageFont

Point = tuple[float, float]

_PIXELS_PER_MM = 8
_OVERSAMPLING = 3
_TEXT_MM = 2.9
_COLOURS = {
    "ink": "#1F3552",
    "dimension": "#0B3FB8",
    "load": "#C0392B",
    "metal": "#D5DBE4",
    "dark": "#9AA6B6",
    "light": "#EEF1F5",
    "adhesive": "#F2C14E",
    "crack": "#E8938A",
    "white": "#FFFFFF",
}


class Sketch:
    """Coordinates are millimetres on paper from the lower left corner; a portrait page is about 170 wide.

    Colours are ink, dimension, load, metal, dark, light, adhesive, crack and white. Text is ASCII, since
    the drawing library's own font has little else: write the card's labels.
    """

    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self._scale = _PIXELS_PER_MM * _OVERSAMPLING
        self._image = Image.new("RGB", (round(width * self._scale), round(height * self._scale)), "white")
        self._draw = ImageDraw.Draw(self._image)
        self._font = ImageFont.load_default(_TEXT_MM * self._scale)

    def line(self, *points: Point, colour: str = "ink", weight: float = 0.3, dashed: bool = False) -> None:
        for stroke in _dashes(points) if dashed else [points]:
            pixels = list(map(self._pixel, stroke))
            self._draw.line(pixels, _COLOURS[colour], round(weight * self._scale), joint="curve")

    def polygon(self, *points: Point, fill: str = "metal", outline: str = "ink") -> None:
        self._draw.polygon(list(map(self._pixel, points)), _COLOURS[fill])
        self.line(*points, *points[:2], colour=outline)

    def rectangle(self, corner: Point, opposite: Point, fill: str = "metal") -> None:
        self.polygon(corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1]), fill=fill)

    def ellipse(
        self, centre: Point, radii: Point, fill: str = "white", degrees: tuple[float, float] = (0, 360)
    ) -> None:
        """A whole ellipse, or the sector between two angles, anticlockwise from +x."""
        apex = [centre] if abs(degrees[1] - degrees[0]) < 360 else []
        self.polygon(*apex, *_arc(centre, radii, degrees), fill=fill)

    def text(self, at: Point, text: str, anchor: str = "mm", colour: str = "ink") -> None:
        """`anchor` is l, m or r, then a (top), m or d (bottom)."""
        if not text.isascii():
            raise ValueError(f"a sketch's text must be ASCII: {text}")
        self._draw.text(self._pixel(at), text, _COLOURS[colour], self._font, anchor)

    def arrow(self, tail: Point, tip: Point, label: str = "", colour: str = "load") -> None:
        """A load, labelled above its middle, or to the right of it if it is upright."""
        self.line(tail, _towards(tip, tail, 1.5), colour=colour, weight=0.5)
        self._head(tip, tail, colour, 2.6)
        self._label(tail, tip, label, colour, 1)

    def moment(self, centre: Point, radius: float, degrees: tuple[float, float], label: str = "") -> None:
        """A curved arrow from the first angle to the second, labelled outside its middle."""
        points = _arc(centre, (radius, radius), degrees)
        self.line(*points[:-3], colour="load", weight=0.5)
        self._head(points[-1], points[-7], "load", 2.6)
        x, y = _towards(centre, points[len(points) // 2], radius + 1.5)
        self.text((x, y), label, "lm" if x >= centre[0] else "rm", "load")

    def dimension(self, start: Point, end: Point, label: str, offset: float = 0) -> None:
        """A horizontal or upright dimension, drawn `offset` above or to the right of its points."""
        upright = _is_upright(start, end)
        if upright:
            first, second = (start[0] + offset, start[1]), (start[0] + offset, end[1])
        else:
            first, second = (start[0], start[1] + offset), (end[0], start[1] + offset)
        # Too short for two arrowheads: they go outside and point in.
        reach = -3.0 if math.dist(first, second) < 5 else 1.0
        for origin, tip, other in ((start, first, second), (end, second, first)):
            self.line(origin, _towards(tip, origin, -1), colour="dimension", weight=0.13)
            self.line(other, tip, _towards(tip, other, reach), colour="dimension", weight=0.18)
            self._head(tip, _towards(tip, other, reach), "dimension", 1.8)
        self._label(first, second, label, "dimension", -1 if offset < 0 else 1)

    def leader(self, point: Point, at: Point, label: str) -> None:
        """A label at `at`, with a line to what it names."""
        self.line(point, at, weight=0.15)
        rightwards = at[0] >= point[0]
        self.text((at[0] + (0.8 if rightwards else -0.8), at[1]), label, "lm" if rightwards else "rm")

    def png(self) -> bytes:
        content = io.BytesIO()
        self._image.reduce(_OVERSAMPLING).save(content, "PNG")
        return content.getvalue()

    def _pixel(self, point: Point) -> Point:
        return point[0] * self._scale, (self.height - point[1]) * self._scale

    def _head(self, tip: Point, tail: Point, colour: str, length: float) -> None:
        x, y = _towards(tip, tail, length)
        dx, dy = 0.28 * (tip[1] - y), 0.28 * (x - tip[0])
        self._draw.polygon(list(map(self._pixel, (tip, (x + dx, y + dy), (x - dx, y - dy)))), _COLOURS[colour])

    def _label(self, start: Point, end: Point, label: str, colour: str, side: int) -> None:
        x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        if _is_upright(start, end):
            self.text((x + 1.4 * side, y), label, "lm" if side > 0 else "rm", colour)
        else:
            self.text((x, y + 0.7 * side), label, "md" if side > 0 else "ma", colour)


def _is_upright(start: Point, end: Point) -> bool:
    return abs(end[1] - start[1]) > abs(end[0] - start[0])


def _towards(start: Point, end: Point, distance: float) -> Point:
    share = distance / (math.dist(start, end) or 1)
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def _arc(centre: Point, radii: Point, degrees: tuple[float, float]) -> list[Point]:
    angles = (math.radians(degrees[0] + (degrees[1] - degrees[0]) * step / 60) for step in range(61))
    return [(centre[0] + radii[0] * math.cos(a), centre[1] + radii[1] * math.sin(a)) for a in angles]


def _dashes(points: Sequence[Point]) -> list[Sequence[Point]]:
    return [
        (_towards(start, end, along), _towards(start, end, min(along + 1.3, math.dist(start, end))))
        for start, end in pairwise(points)
        for along in range(0, math.ceil(math.dist(start, end)), 2)
    ]
