"""Roughly where the places of the dictionary lie, from gazetteer.tsv.

The checks compare a position with the place that the telegram names beside it. Charts and
generated telegrams use the centres. The table is read when it is first needed.
"""

from functools import cache
from typing import NamedTuple

from ..core.tables import read_table
from .content import Position
from .points import Point, point_of
from .sphere import signed


class Bounds(NamedTuple):
    """A box around all that a name can mean, in degrees north, and east from 0 to 360."""

    south: float
    north: float
    west: float
    east: float


@cache
def _rows() -> list[list[str]]:
    return [list(row) for row in read_table(__file__, "gazetteer.tsv")]


@cache
def centres() -> dict[str, Position]:
    """The middle of each place, by its name in the dictionary."""
    return {
        name: Position(latitude_deg=float(north), longitude_deg=signed(float(east)))
        for name, north, east, *_ in _rows()
    }


@cache
def centre_points() -> dict[str, Point]:
    """The same centres on the flat map of points.py."""
    return {name: point_of(centre) for name, centre in centres().items()}


@cache
def bounds() -> dict[str, Bounds]:
    """The box around each place, by its name in the dictionary."""
    return {
        name: Bounds(float(south), float(north), float(west), float(east))
        for name, _, _, south, north, west, east in _rows()
    }
