"""A flat map of the north-west Pacific, for distances within one weather system.

The checks on damage run on every telegram and have wide margins, so a flat earth is exact enough
for them. sphere.py has the exact arithmetic. East comes before north throughout, like x and y.
"""

from dataclasses import dataclass
from math import atan2, cos, degrees, hypot, radians, sin
from typing import NamedTuple

from .content import Position

# A nautical mile is a minute of latitude.
NM_PER_DEGREE = 60


class Point(NamedTuple):
    """A place in degrees. `east` runs from 0 to 360, so that the date line is no seam."""

    east: float
    north: float


# Every leg of every line makes one of these, and a class with slots is the quickest to make.
@dataclass(slots=True)
class Vector:
    """A displacement in nautical miles, or a velocity in knots."""

    east: float
    north: float

    @property
    def length(self) -> float:
        return hypot(self.east, self.north)

    @property
    def bearing_deg(self) -> float:
        """The direction towards which it points, clockwise from north."""
        return (90 - degrees(atan2(self.north, self.east))) % 360


def point_of(position: Position) -> Point:
    return Point(position.longitude_deg % 360, position.latitude_deg)


def displacement(start: Point, end: Point) -> Vector:
    """The way from one point to another, in nautical miles."""
    north_deg = end.north - start.north
    # Meridians draw together towards the pole. Their spacing is taken halfway along.
    east_deg = (end.east - start.east) * cos(radians(start.north + north_deg / 2))
    return Vector(NM_PER_DEGREE * east_deg, NM_PER_DEGREE * north_deg)


def miles_between(start: Point, end: Point) -> float:
    return displacement(start, end).length


def velocity(start: Point, end: Point, hours: float) -> Vector:
    """The velocity, in knots, that leads from one point to another in so many hours."""
    way = displacement(start, end)
    return Vector(way.east / hours, way.north / hours)


def towards(bearing_deg: float, length: float) -> Vector:
    """The vector of a given length that points along a bearing."""
    angle = radians(90 - bearing_deg)
    return Vector(length * cos(angle), length * sin(angle))
