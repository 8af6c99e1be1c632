"""Distances and bearings on a sphere, where a minute of arc is a nautical mile.

Charts, generated tracks and the comparison of telegrams use these. points.py has the cheaper
arithmetic of a flat map.
"""

from math import asin, atan2, cos, degrees, radians, sin, sqrt

from .content import Position
from .points import NM_PER_DEGREE


def east(position: Position) -> float:
    """The longitude from 0 to 360, in which the Pacific has no seam."""
    return position.longitude_deg % 360


def signed(east_deg: float) -> float:
    """A longitude as the model has it: above -180 and up to 180, to a tenth of a degree."""
    tenths = round(east_deg * 10) % 3600
    if tenths > 1800:
        tenths -= 3600
    return tenths / 10


def distance_nm(a: Position, b: Position) -> float:
    """The distance along the great circle, by the haversine formula."""
    northward = radians(b.latitude_deg - a.latitude_deg)
    eastward = radians(east(b) - east(a))
    narrowing = cos(radians(a.latitude_deg)) * cos(radians(b.latitude_deg))
    haversine = sin(northward / 2) ** 2 + narrowing * sin(eastward / 2) ** 2
    arc = 2 * asin(min(1, sqrt(haversine)))
    return NM_PER_DEGREE * degrees(arc)


def bearing_deg(a: Position, b: Position) -> float:
    """The bearing on which the great circle from `a` to `b` sets out, clockwise from north."""
    latitude_a, latitude_b = radians(a.latitude_deg), radians(b.latitude_deg)
    eastward = radians(east(b) - east(a))
    to_east = sin(eastward) * cos(latitude_b)
    to_north = cos(latitude_a) * sin(latitude_b) - sin(latitude_a) * cos(latitude_b) * cos(eastward)
    return degrees(atan2(to_east, to_north)) % 360


def offset(start: Position, bearing: float, miles: float) -> tuple[float, float]:
    """The latitude and longitude reached by going so many miles on a bearing.

    The longitude runs on from `east(start)` without wrapping, so that a ring stays in one piece.
    """
    latitude = radians(start.latitude_deg)
    arc = radians(miles / NM_PER_DEGREE)
    angle = radians(bearing)
    sin_end_latitude = sin(latitude) * cos(arc) + cos(latitude) * sin(arc) * cos(angle)
    eastward = atan2(
        sin(angle) * sin(arc) * cos(latitude), cos(arc) - sin(latitude) * sin_end_latitude
    )
    # Rounding can take the sine just beyond 1.
    end_latitude = asin(max(-1, min(1, sin_end_latitude)))
    return degrees(end_latitude), east(start) + degrees(eastward)
