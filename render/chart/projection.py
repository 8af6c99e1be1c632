"""The polar stereographic projection of JMA's surface charts, fitted to a frame of pixels.

A point goes from degrees east and north, to the plane of the projection, to pixels. On the plane
the North Pole is the origin and the equator has a radius of 1. As in SVG, y grows downward.
"""

import json
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from itertools import groupby, pairwise
from math import ceil, cos, radians, sin, tan
from pathlib import Path
from typing import NamedTuple

from ..features import Point
from ..forms import Extent


class _View(NamedTuple):
    # The meridian that stands upright, in degrees east.
    meridian: float
    # Points in degrees east and north that the frame must hold.
    corners: list[Point]


_VIEWS: dict[Extent, _View] = {
    "full": _View(145, [(145, 7), (107, 20), (110, 45), (145, 64), (185, 50), (178, 22)]),
    "japan": _View(137, [(137, 19), (119, 25), (120, 45), (137, 51), (159, 44), (156, 25)]),
}
# The full chart grows to hold whatever the telegram places within these degrees.
_WESTMOST, _EASTMOST = 90, 210
_SOUTHMOST, _NORTHMOST = 0, 75
# The room around what the frame must hold, as a fraction of its width.
_MARGIN = 0.05
# The South Pole lies at infinity, so what is further south is drawn at this latitude.
_LOWEST_LATITUDE = -60
# So many pixels are drawn beyond the frame, so that no line is seen to end short of it.
_GRID_OVERHANG = 60
_LAND_OVERHANG = 20


class Projection:
    """Turns degrees into pixels when called. `top` is the height of what stands above the map."""

    def __init__(self, extent: Extent, points: Iterable[Point], width: int, top: int) -> None:
        view = _VIEWS[extent]
        self._meridian = view.meridian
        held = list(view.corners)
        if extent == "full":
            held += filter(_is_within_reach, points)
        on_plane = [_project(point, view.meridian) for point in held]
        xs = [x for x, _ in on_plane]
        ys = [y for _, y in on_plane]
        margin = _MARGIN * (max(xs) - min(xs))
        # The top left corner of the map on the plane, and the pixels to one unit of the plane.
        self._left = min(xs) - margin
        self._upper = min(ys) - margin
        self._scale = width / (max(xs) + margin - self._left)

        self.width = width
        self.top = top
        self.bottom = top + round((max(ys) + margin - self._upper) * self._scale)
        # The pixels of each parallel and meridian that crosses the map, by its label.
        self.grid: dict[str, list[Point]] = {}
        for label, line in _projected_grid(view.meridian).items():
            pixels = self._pixels(line)
            if any(map(self.holds, pixels)):
                self.grid[label] = pixels

    def _placement(self) -> tuple[float, ...]:
        """All that decides which part of the earth is shown, and on which pixels."""
        on_plane = self._meridian, self._left, self._upper, self._scale
        return *on_plane, self.width, self.top, self.bottom

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Projection) and self._placement() == other._placement()

    def __hash__(self) -> int:
        return hash(self._placement())

    def __call__(self, point: Point) -> Point:
        return self._pixels([_project(point, self._meridian)])[0]

    def _pixels(self, on_plane: list[Point]) -> list[Point]:
        left, upper, scale, top = self._left, self._upper, self._scale, self.top
        return [((x - left) * scale, top + (y - upper) * scale) for x, y in on_plane]

    def holds(self, pixel: Point, margin: float = 0) -> bool:
        """Whether a pixel is on the map, and at least `margin` from its edge."""
        x, y = pixel
        return margin <= x <= self.width - margin and self.top + margin <= y <= self.bottom - margin

    def along(self, points: list[Point]) -> list[Point]:
        """The pixels of a line that is straight in degrees, and so curved here."""
        pixels = [self(points[0])]
        for (x0, y0), (x1, y1) in pairwise(points):
            # One step for each degree of longitude is smooth enough.
            steps = max(1, ceil(abs(x1 - x0)))
            for n in range(1, steps + 1):
                pixels.append(self((x0 + (x1 - x0) * n / steps, y0 + (y1 - y0) * n / steps)))
        return pixels

    def graticule(self) -> list[str]:
        """The grid as SVG paths. A line is parted where it leaves the frame and comes back."""
        paths = []
        for pixels in self.grid.values():
            for is_near, run in groupby(pixels, lambda pixel: self.holds(pixel, -_GRID_OVERHANG)):
                if is_near:
                    paths.append(path(run))
        return paths

    def land(self) -> Iterator[list[Point]]:
        """The outline of each island or continent that shows on the map."""
        for ring in _projected_coast(self._meridian):
            pixels = self._pixels(ring)
            if any(map(self.holds, pixels)):
                yield _without_needless_points(self._clamped(pixels))

    def _clamped(self, pixels: list[Point]) -> list[Point]:
        """What lies outside is pressed flat against a box just around the frame."""
        left, right = -_LAND_OVERHANG, self.width + _LAND_OVERHANG
        top, bottom = self.top - _LAND_OVERHANG, self.bottom + _LAND_OVERHANG
        clamped = []
        for x, y in pixels:
            if left <= x <= right and top <= y <= bottom:
                clamped.append((x, y))
            else:
                clamped.append((min(max(x, left), right), min(max(y, top), bottom)))
        return clamped


class BaseMap(NamedTuple):
    """What lies under the weather, as SVG paths."""

    land: str
    graticule: tuple[str, ...]


# A projection changes only if a telegram reaches beyond the usual view, so charts share a few.
@lru_cache(maxsize=8)
def base_map(frame: Projection) -> BaseMap:
    land = "".join(path(ring, closed=True) for ring in frame.land())
    return BaseMap(land, tuple(frame.graticule()))


def path(pixels: Iterable[Point], *, closed: bool = False) -> str:
    """The `d` attribute of an SVG path through the pixels."""
    line = "M" + " ".join([f"{x:.1f},{y:.1f}" for x, y in pixels])
    return line + "Z" if closed else line


def _is_within_reach(point: Point) -> bool:
    east, north = point
    return _WESTMOST <= east % 360 <= _EASTMOST and _SOUTHMOST <= north <= _NORTHMOST


def _project(point: Point, meridian: float) -> Point:
    east, north = point
    radius = tan(radians(45 - max(north, _LOWEST_LATITUDE) / 2))
    angle = radians(east - meridian)
    return radius * sin(angle), radius * cos(angle)


def _without_needless_points(pixels: list[Point]) -> list[Point]:
    """Drops repeats, and the inner points of level or upright runs, which clamping leaves."""
    distinct = [pixel for pixel, _ in groupby(pixels)]
    kept = [distinct[0]]
    for (x0, y0), (x, y), (x1, y1) in zip(distinct, distinct[1:], distinct[2:], strict=False):
        if not (x0 == x == x1 or y0 == y == y1):
            kept.append((x, y))
    kept.append(distinct[-1])
    return kept


@cache
def _projected_grid(meridian: float) -> dict[str, list[Point]]:
    """Every tenth parallel and meridian by its label, as far as the widest chart can show them."""
    grid = {}
    for north in range(0, 90, 10):
        label = f"{north}°N" if north else "0°"
        grid[label] = [_project((east, north), meridian) for east in range(30, 291)]
    latitudes = [half_degrees / 2 for half_degrees in range(-50, 161)]
    for east in range(40, 290, 10):
        grid[_meridian_label(east)] = [_project((east, north), meridian) for north in latitudes]
    return grid


def _meridian_label(east: int) -> str:
    if east == 180:
        return "180°"
    return f"{east}°E" if east < 180 else f"{360 - east}°W"


@cache
def _projected_coast(meridian: float) -> list[list[Point]]:
    """The file, which scripts/clip_coast.py makes, has east and north in turn, in 1/100°."""
    rings = json.loads(Path(__file__).with_name("coast.json").read_bytes())["rings"]
    projected = []
    for ring in rings:
        points = zip(ring[::2], ring[1::2], strict=True)
        projected.append([_project((east / 100, north / 100), meridian) for east, north in points])
    return projected
