"""What joins a storm's circles, in pixels: their tangents, and the ground that they sweep.

Both come from the convex hull of two circles, which is the circles and their two outer tangents.
"""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from ..features import Point

# The points around a circle or another closed shape.
Ring = list[Point]


def tangents(rings: list[Ring]) -> Iterator[tuple[Point, Point]]:
    """The outer tangents from each ring to the next. A ring inside the next has none."""
    for first, second in pairwise(rings):
        on_first = set(first)
        hull = _convex_hull(first + second)
        for start, end in pairwise(hull + hull[:1]):
            # An edge of the hull that passes from one ring to the other is a tangent.
            if (start in on_first) != (end in on_first):
                yield start, end


def swept(rings: list[Ring | None]) -> list[Ring]:
    """Shapes whose union is all that the storm warning area covers as it moves from ring to ring.

    Nothing is swept to or from a time without a ring.
    """
    shapes = []
    for first, second in pairwise(rings):
        if first and second:
            shapes.append(_convex_hull(first + second))
    for index, ring in enumerate(rings):
        before = rings[index - 1] if index > 0 else None
        after = rings[index + 1] if index + 1 < len(rings) else None
        if ring and not before and not after:
            shapes.append(ring)
    return shapes


def _convex_hull(points: Ring) -> Ring:
    """Andrew's monotone chain. Shapely has a hull, but it is an extra that charts do without."""
    ordered = sorted(set(points))
    if len(ordered) < 2:
        return ordered
    # Each half ends on the point with which the other starts.
    return _half_hull(ordered)[:-1] + _half_hull(reversed(ordered))[:-1]


def _half_hull(points: Iterable[Point]) -> Ring:
    chain: Ring = []
    for point in points:
        while len(chain) > 1 and not _bends_outward(chain[-2], chain[-1], point):
            chain.pop()
        chain.append(point)
    return chain


def _bends_outward(first: Point, middle: Point, last: Point) -> bool:
    """Whether the cross product is positive, which makes `middle` a corner of the hull."""
    (x0, y0), (x1, y1), (x2, y2) = first, middle, last
    return (x1 - x0) * (y2 - y0) > (y1 - y0) * (x2 - x0)
