"""Pressure systems that follow a given route. Hours count from the start of the story."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from functools import partial
from itertools import groupby
from math import atan2, copysign, cos, degrees, hypot, radians

from denbun.codec.marine import DisturbanceType, Front

from .. import spacing, systems
from ..dice import Dice
from ..stories import tracks
from ..systems import Fix, Identity, Track

HOUR = timedelta(hours=1)
Point = tuple[float, float]
Curve = Callable[[float], float]


def between(first: Point, second: Point, x: float) -> float:
    """The value at `x` on the straight line through two points."""
    left, low = first
    right, high = second
    return low + (high - low) * (x - left) / (right - left)


def curve(*points: Point) -> Curve:
    """Straight lines between the points, and level beyond them."""
    xs = [x for x, _ in points]

    def value(x: float) -> float:
        index = bisect_right(xs, x)
        if index in (0, len(xs)):
            return points[-1 if index else 0][1]
        return between(points[index - 1], points[index], x)

    return value


def miles(origin: Point, target: Point) -> complex:
    """The way from one point to another, northward plus eastward times j. Good within a storm."""
    shrink = cos(radians((origin[0] + target[0]) / 2))
    return 60 * complex(target[0] - origin[0], (target[1] - origin[1]) * shrink)


@dataclass
class Route:
    """A smooth line through one point a day, in degrees north and east."""

    days: Sequence[Point]
    born: int = 0

    @property
    def hours(self) -> range:
        return range(self.born, self.born + 24 * (len(self.days) - 1) + 1)

    def shaken(self, dice: Dice, degrees: float, *, but: int | None = None) -> "Route":
        def shake(value: float) -> float:
            return value + dice.between(-degrees, degrees)

        days = [
            (north, east) if day == but else (shake(north), shake(east))
            for day, (north, east) in enumerate(self.days)
        ]
        return Route(days, self.born)

    def point(self, hour: float) -> Point:
        days = (hour - self.born) / 24
        north, east = (_spline(values, days) for values in zip(*self.days, strict=True))
        return north, east

    def fix(self, hour: int, kind: DisturbanceType, pressure: int) -> Fix:
        way = miles(self.point(hour - 0.5), self.point(hour + 0.5))
        motion = systems.motion(degrees(atan2(way.imag, way.real)), hypot(way.real, way.imag))
        return Fix(kind, systems.at(*self.point(hour)), pressure, motion)


def _spline(values: Sequence[float], at: float) -> float:
    """Catmull-Rom, with the ends carried straight on."""
    index = min(max(int(at), 0), len(values) - 2)
    padded = [2 * values[0] - values[1], *values, 2 * values[-1] - values[-2]]
    (a, b, c, d), t = padded[index : index + 4], at - index
    return b + t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))) / 2


@dataclass
class System:
    """`age` runs from 0 to 1 over the life of a low that has fronts, and shapes them."""

    fixes: dict[int, Fix]
    identity: Identity | None = None
    age: Curve | None = None

    def track(self, start: datetime) -> Track:
        return {start + hour * HOUR: fix for hour, fix in self.fixes.items()}

    def fronts(self, hour: int) -> tuple[Front, ...]:
        fix = self.fixes[hour]
        if not self.age or fix.type != "low":
            return ()
        # They start where the katakana text puts the low, which rounds a half away from zero.
        north, east = fix.position.latitude_deg, fix.position.longitude_deg
        centre = systems.at(north + 0.01, east + copysign(0.01, east), 0)
        return tracks.fronts(centre, self.age(hour))


def with_room(main: System, others: Sequence[System]) -> list[System]:
    """The systems of a story, each cut to the longest spell in which it crowds none before it."""
    placed = [main]
    for system in others:
        spells = groupby(system.fixes, key=partial(_has_room, system, placed))
        longest = max((list(hours) for has_room, hours in spells if has_room), key=len, default=[])
        placed.append(replace(system, fixes={hour: system.fixes[hour] for hour in longest}))
    return placed


def _has_room(system: System, others: Sequence[System], hour: int) -> bool:
    fix = system.fixes[hour]
    for other in others:
        if hour not in other.fixes:
            continue
        if spacing.are_too_close(fix, other.fixes[hour]):
            return False
        if fix.type == "high" and spacing.is_high_on_a_front(fix, other.fronts(hour)):
            return False
    return True


def typhoon(
    dice: Dice, route: Route, identity: Identity, knots: Curve, low_from: int | None = None
) -> System:
    size, side = dice.between(0.85, 1.2), dice.pick(["all", "east", "southeast", "northeast"])
    fixes = {}
    for hour in route.hours:
        wind = tracks.fives(knots(hour))
        fix = route.fix(hour, systems.grade(wind), tracks.typhoon_pressure(wind))
        if low_from is None or hour < low_from:
            fixes[hour] = tracks.with_typhoon_winds(fix, wind, size, side)
        else:
            # As a low, it spreads its gales.
            gales = size * (40 + 2.6 * wind) + 5 * (hour - low_from)
            area = systems.extent(gales, side, gales * 0.75)
            fixes[hour] = fix._replace(type="low", wind_kt=wind, gale_area=area)
    return System(fixes, identity, lambda hour: 0.1 + (hour - (low_from or 0)) / 120)


def low(dice: Dice, route: Route, fall_hpa: Curve, *, has_fronts: bool = True) -> System:
    side = dice.pick(["all", "south", "southeast", "southwest"])
    fixes = {
        hour: tracks.with_low_winds(
            route.fix(hour, "low", tracks.low_pressure(fall_hpa(hour))), fall_hpa(hour), side
        )
        for hour in route.hours
    }
    age = curve((route.born, 0), (route.hours[-1], 1))
    return System(fixes, age=age if has_fronts else None)


def high(dice: Dice, first: Point, last: Point, days: int, pressure: int) -> System:
    north, east = curve((0, first[0]), (days, last[0])), curve((0, first[1]), (days, last[1]))
    route = Route([(north(day), east(day)) for day in range(days + 1)]).shaken(dice, 0.3)
    pressure += 2 * dice.whole(-1, 1)
    return System({hour: route.fix(hour, "high", pressure) for hour in route.hours})


def aleutian_lows(dice: Dice, hours: int, fall_hpa: float) -> list[System]:
    """One after another, far from Japan, so that one of them always has gales."""
    lows = []
    for born in range(-dice.whole(20, 40), hours, 54):
        route = Route([(38, 164), (42, 173), (47, 181), (52, 187), (55, 192)], born)
        deepest = fall_hpa * dice.between(0.9, 1.2)
        fall = curve((born, 4), (born + 18, 14), (born + 48, deepest), (born + 96, 10))
        lows.append(low(dice, route.shaken(dice, 0.8), fall))
    return lows
