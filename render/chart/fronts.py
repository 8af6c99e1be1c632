"""The line of a front, and the standard symbols along it. All is in pixels."""

from collections.abc import Iterator
from itertools import accumulate, pairwise
from math import atan2, degrees, dist
from typing import NamedTuple

from ..features import Point

_SYMBOL_SPACING = 26
# A front with a wild position can be millions of pixels long.
_MOST_SYMBOLS = 500
# The straight pieces that make up the curve between two points of a front.
_CURVE_STEPS = 10


class _Stamp(NamedTuple):
    shape: str
    # Whether it stands on the left of the line's direction.
    is_on_left: bool = True


# The symbols that are repeated along each type of front.
_PATTERNS = {
    "cold": [_Stamp("cold")],
    "warm": [_Stamp("warm")],
    "occluded": [_Stamp("warm"), _Stamp("cold")],
    "stationary": [_Stamp("warm"), _Stamp("cold", is_on_left=False)],
}


class Symbol(NamedTuple):
    """A half disc ("warm") or a triangle ("cold") that points up before it is turned."""

    shape: str
    x: float
    y: float
    # In degrees, clockwise.
    angle: float


def smooth(points: list[Point]) -> list[Point]:
    """A Catmull-Rom curve, which passes through every point."""
    # Each piece is shaped by the points before and after it, so the two ends count twice.
    padded = [points[0], *points, points[-1]]
    curve = [points[0]]
    for index in range(len(points) - 1):
        four_points = padded[index : index + 4]
        xs = [x for x, _ in four_points]
        ys = [y for _, y in four_points]
        for step in range(1, _CURVE_STEPS + 1):
            fraction = step / _CURVE_STEPS
            curve.append((_catmull_rom(xs, fraction), _catmull_rom(ys, fraction)))
    return curve


def _catmull_rom(values: list[float], t: float) -> float:
    """The cubic that runs from the second value at t = 0 to the third at t = 1."""
    before, start, end, after = values
    linear = end - before
    square = 2 * before - 5 * start + 4 * end - after
    cube = 3 * (start - end) + after - before
    return start + t * (linear + t * (square + t * cube)) / 2


def symbols(front_type: str | None, curve: list[Point]) -> Iterator[Symbol]:
    """The symbols at even distances. A front of unknown type has none.

    The curve must run outward from its low. Around a northern low, a front then advances to its
    left. A stationary front must run from west to east, which puts its half discs on the cold side.
    """
    pattern = _PATTERNS.get(front_type or "")
    # How far along the curve each of its points lies.
    distances = list(accumulate((dist(a, b) for a, b in pairwise(curve)), initial=0.0))
    length = distances[-1]
    if not pattern or not length:
        return
    count = min(max(len(pattern), round(length / _SYMBOL_SPACING)), _MOST_SYMBOLS)
    # The symbol lies between the point with this index and the one before it.
    index = 1
    for number in range(count):
        stamp = pattern[number % len(pattern)]
        distance = (number + 0.5) * length / count
        while distances[index] < distance:
            index += 1
        x0, y0 = curve[index - 1]
        x1, y1 = curve[index]
        fraction = (distance - distances[index - 1]) / (distances[index] - distances[index - 1])
        turn = 0 if stamp.is_on_left else 180
        angle = degrees(atan2(y1 - y0, x1 - x0)) + turn
        yield Symbol(stamp.shape, x0 + (x1 - x0) * fraction, y0 + (y1 - y0) * fraction, angle)
