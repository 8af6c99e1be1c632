"""The hint on a doubtful position: what it would be if one of its digits was damaged in transit.

The checks choose among the candidates that this module lists. A repair only ever appears in a
message, and never changes the telegram.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ..core.digits import one_digit_away, with_hint
from ..core.findings import Remark
from ..core.messages import Wording
from .points import Point

_SAY = Wording("marine/points")


class Repair(NamedTuple):
    """A new value for the point at index `at` of a track, a front or an outline."""

    at: int
    point: Point

    def applied_to(self, points: list[Point]) -> list[Point]:
        repaired = points.copy()
        repaired[self.at] = self.point
        return repaired


def misreadings(point: Point) -> Iterator[Point]:
    """The points that differ from this one in one digit of their whole degrees."""
    for degrees in one_digit_away(int(point.north), width=2):
        if degrees < 90:
            yield Point(point.east, degrees + point.north % 1)
    for degrees in one_digit_away(int(point.east), width=3):
        if degrees < 360:
            yield Point(degrees + point.east % 1, point.north)


def in_words(point: Point) -> str:
    """A point as a message shows it: 33°N 139.5°E."""
    north, east = round(point.north, 1), round(point.east, 1)
    if east <= 180:
        return _SAY("east", north=north, along=east)
    return _SAY("west", north=north, along=round(360 - east, 1))


def with_likely_point(remark: Remark, found: Point, likely: Point) -> Remark:
    """The remark, with "if one digit is wrong, `found` may be `likely`" added."""
    return with_hint(remark, in_words(found), in_words(likely))
