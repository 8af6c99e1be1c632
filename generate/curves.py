"""The simple shapes from which made-up weather is drawn: straight lines and bell curves."""

from bisect import bisect_right
from collections.abc import Callable, Mapping
from math import exp

# One quantity as a function of another, such as a wind by the hour.
Curve = Callable[[float], float]


def interpolate(x: float, first: tuple[float, float], second: tuple[float, float]) -> float:
    """The y at `x` on the straight line through two (x, y) pairs."""
    first_x, first_y = first
    second_x, second_y = second
    return first_y + (second_y - first_y) * (x - first_x) / (second_x - first_x)


def curve(y_by_x: Mapping[float, float]) -> Curve:
    """A curve that joins the given values by straight lines, and stays level beyond them."""
    pairs = sorted(y_by_x.items())
    xs = sorted(y_by_x)

    def y_at(x: float) -> float:
        index = bisect_right(xs, x)
        if index == 0:
            return y_by_x[xs[0]]
        if index == len(xs):
            return y_by_x[xs[-1]]
        return interpolate(x, pairs[index - 1], pairs[index])

    return y_at


def bell(distance: float, width: float) -> float:
    """A share that is 1 at no distance, about a third at `width`, and next to 0 at twice that."""
    return exp(-((distance / width) ** 2))
