"""Distances and bearings on a sphere, where a minute of arc is a nautical mile."""

from math import asin, atan2, cos, degrees, radians, sin, sqrt

from .content import Position


def east(position: Position) -> float:
    """The longitude from 0 to 360, in which the Pacific has no seam."""
    return position.longitude_deg % 360


def signed(east_deg: float) -> float:
    """A longitude as the model has it, to a tenth of a degree."""
    tenths = round(east_deg * 10) % 3600
    return (tenths - 3600 if tenths > 1800 else tenths) / 10


def distance_nm(a: Position, b: Position) -> float:
    north, along = radians(b.latitude_deg - a.latitude_deg), radians(east(b) - east(a))
    shrink = cos(radians(a.latitude_deg)) * cos(radians(b.latitude_deg))
    haversine = sin(north / 2) ** 2 + shrink * sin(along / 2) ** 2
    return 120 * degrees(asin(min(1, sqrt(haversine))))


def bearing_deg(a: Position, b: Position) -> float:
    start, end, along = radians(a.latitude_deg), radians(b.latitude_deg), radians(east(b) - east(a))
    north = cos(start) * sin(end) - sin(start) * cos(end) * cos(along)
    return degrees(atan2(sin(along) * cos(end), north)) % 360


def offset(start: Position, bearing: float, miles: float) -> tuple[float, float]:
    """Latitude and longitude `miles` away. The longitude runs on from `east(start)`."""
    latitude, arc, angle = radians(start.latitude_deg), radians(miles / 60), radians(bearing)
    height = sin(latitude) * cos(arc) + cos(latitude) * sin(arc) * cos(angle)
    along = atan2(sin(angle) * sin(arc) * cos(latitude), cos(arc) - sin(latitude) * height)
    return degrees(asin(max(-1, min(1, height)))), east(start) + degrees(along)
