"""The pressure systems of a scenario, each of which follows a given route.

plots.py chooses the routes and strengths. The systems of stories/tracks.py wander freely instead,
and lend these their winds and fronts. Hours count from the start of the scenario. All figures are
our own plausible choices.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from functools import partial
from itertools import groupby
from math import copysign

from denbun.codec.marine import DisturbanceType, Front, Point, velocity

from .. import spacing, systems
from ..curves import Curve, curve
from ..dice import Dice
from ..stories import tracks
from ..systems import Fix, Identity, Track

# This is far less than the tenth of a degree that positions have, so it decides only ties.
_TIE_BREAK_DEG = 0.01

# The range of a typhoon's size, as a factor on its radii.
_TYPHOON_SIZES = (0.85, 1.2)
# Once a typhoon is a low, its gales spread, and its fronts age from that of a young low.
_GALES_SPREAD_NM_PER_HOUR = 5
_FORMER_TYPHOON_FIRST_AGE = 0.1
_FORMER_TYPHOON_LIFE_HOURS = 120

_HIGH_JITTER_DEG = 0.3

_ALEUTIAN_DAYS = [Point(164, 38), Point(173, 42), Point(181, 47), Point(187, 52), Point(192, 55)]
_ALEUTIAN_JITTER_DEG = 0.8
# The first is this old when the scenario starts, and the next forms before it has filled.
_FIRST_ALEUTIAN_AGE_HOURS = (20, 40)
_ALEUTIAN_INTERVAL_HOURS = 54
_ALEUTIAN_DEPTH_FACTORS = (0.9, 1.2)


@dataclass
class Route:
    """A smooth line through one point a day, the first of them at `first_hour`."""

    days: Sequence[Point]
    first_hour: int = 0

    @property
    def hours(self) -> range:
        last_hour = self.first_hour + 24 * (len(self.days) - 1)
        return range(self.first_hour, last_hour + 1)

    def jittered(self, dice: Dice, most_deg: float, *, fixed_day: int | None = None) -> "Route":
        """This route with each point moved a little by chance, except that of `fixed_day`."""
        days = []
        for day, point in enumerate(self.days):
            if day == fixed_day:
                days.append(point)
            else:
                north = point.north + dice.between(-most_deg, most_deg)
                east = point.east + dice.between(-most_deg, most_deg)
                days.append(Point(east, north))
        return Route(days, self.first_hour)

    def point(self, hour: float) -> Point:
        day = (hour - self.first_hour) / 24
        east = _spline([point.east for point in self.days], day)
        north = _spline([point.north for point in self.days], day)
        return Point(east, north)

    def fix(self, hour: int, kind: DisturbanceType, pressure_hpa: int) -> Fix:
        """The fix of a system on this route, with its motion over the hour around that time."""
        moving = velocity(self.point(hour - 0.5), self.point(hour + 0.5), hours=1)
        motion = systems.motion(moving.bearing_deg, moving.length)
        centre = self.point(hour)
        return Fix(kind, systems.at(centre.north, centre.east), pressure_hpa, motion)


def _spline(values: Sequence[float], index: float) -> float:
    """The value at a fractional index, on the Catmull-Rom spline through `values`."""
    # Each stretch needs a neighbour on both sides, so the ends are carried straight on.
    padded = [2 * values[0] - values[1], *values, 2 * values[-1] - values[-2]]
    stretch = min(max(int(index), 0), len(values) - 2)
    before, start, end, after = padded[stretch : stretch + 4]
    linear = end - before
    quadratic = 2 * before - 5 * start + 4 * end - after
    cubic = 3 * (start - end) + after - before
    t = index - stretch
    return start + t * (linear + t * (quadratic + t * cubic)) / 2


@dataclass
class RoutedSystem:
    """A typhoon, a low or a high, with a fix for each hour of its life."""

    fixes: dict[int, Fix]
    # Only a typhoon has one, and keeps it when it turns into a low.
    identity: Identity | None = None
    # By the hour, from 0 to 1 over the life of a low. It shapes the fronts; None is for no fronts.
    age: Curve | None = None

    def track(self, start: datetime) -> Track:
        return {start + timedelta(hours=hour): fix for hour, fix in self.fixes.items()}

    def fronts(self, hour: int) -> tuple[Front, ...]:
        fix = self.fixes[hour]
        if not self.age or fix.type != "low":
            return ()
        # They start where the katakana text puts the low, which rounds a half away from zero.
        latitude = fix.position.latitude_deg + _TIE_BREAK_DEG
        longitude = fix.position.longitude_deg
        longitude += copysign(_TIE_BREAK_DEG, longitude)
        return tracks.fronts(systems.at(latitude, longitude, decimals=0), self.age(hour))


def without_crowding(all_systems: Sequence[RoutedSystem]) -> list[RoutedSystem]:
    """The systems, each cut to the longest run of hours in which it crowds none before it."""
    placed: list[RoutedSystem] = []
    for system in all_systems:
        runs = groupby(system.fixes, key=partial(_has_room, system, placed))
        free_runs = [list(hours) for has_room, hours in runs if has_room]
        longest = max(free_runs, key=len, default=[])
        placed.append(replace(system, fixes={hour: system.fixes[hour] for hour in longest}))
    return placed


def _has_room(system: RoutedSystem, others: Sequence[RoutedSystem], hour: int) -> bool:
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
    dice: Dice, route: Route, identity: Identity, wind_kt: Curve, low_from: int | None = None
) -> RoutedSystem:
    """A typhoon with this wind by the hour. It turns into a low at the hour `low_from`, if any."""
    size = dice.between(*_TYPHOON_SIZES)
    side = dice.pick(tracks.TYPHOON_WIDE_SIDES)
    fixes = {}
    for hour in route.hours:
        wind = tracks.nearest_five(wind_kt(hour))
        fix = route.fix(hour, systems.grade(wind), tracks.typhoon_pressure(wind))
        if low_from is None or hour < low_from:
            fixes[hour] = tracks.with_typhoon_winds(fix, wind, size, side)
        else:
            spread_nm = _GALES_SPREAD_NM_PER_HOUR * (hour - low_from)
            gale_area = tracks.typhoon_gale_area(wind, size, side, spread_nm)
            fixes[hour] = fix._replace(type="low", wind_kt=wind, gale_area=gale_area)
    if low_from is None:
        return RoutedSystem(fixes, identity)

    def age(hour: float) -> float:
        return _FORMER_TYPHOON_FIRST_AGE + (hour - low_from) / _FORMER_TYPHOON_LIFE_HOURS

    return RoutedSystem(fixes, identity, age)


def low(dice: Dice, route: Route, fall_hpa: Curve, *, has_fronts: bool = True) -> RoutedSystem:
    """A low. `fall_hpa` says by the hour how far its pressure is below that around it."""
    side = dice.pick(tracks.LOW_WIDE_SIDES)
    fixes = {}
    for hour in route.hours:
        fall = fall_hpa(hour)
        fix = route.fix(hour, "low", tracks.low_pressure(fall))
        fixes[hour] = tracks.with_low_winds(fix, fall, side)
    age = curve({route.first_hour: 0, route.hours[-1]: 1})
    return RoutedSystem(fixes, age=age if has_fronts else None)


def high(dice: Dice, first: Point, last: Point, *, days: int, pressure_hpa: int) -> RoutedSystem:
    """A high of about this pressure, which drifts from one point to another."""
    east = curve({0: first.east, days: last.east})
    north = curve({0: first.north, days: last.north})
    straight = Route([Point(east(day), north(day)) for day in range(days + 1)])
    route = straight.jittered(dice, _HIGH_JITTER_DEG)
    pressure_hpa += dice.pick([-2, 0, 2])
    return RoutedSystem({hour: route.fix(hour, "high", pressure_hpa) for hour in route.hours})


def aleutian_lows(dice: Dice, hours: range, *, fall_hpa: float) -> list[RoutedSystem]:
    """Lows of about this depth far from Japan, one after another, so that one always has gales."""
    lows = []
    first_birth = -dice.whole(*_FIRST_ALEUTIAN_AGE_HOURS)
    for birth in range(first_birth, hours.stop, _ALEUTIAN_INTERVAL_HOURS):
        deepest = fall_hpa * dice.between(*_ALEUTIAN_DEPTH_FACTORS)
        # It is deepest after two days, and has nearly filled after four.
        fall_hpa_by_hour = curve({birth: 4, birth + 18: 14, birth + 48: deepest, birth + 96: 10})
        route = Route(_ALEUTIAN_DAYS, birth).jittered(dice, _ALEUTIAN_JITTER_DEG)
        lows.append(low(dice, route, fall_hpa_by_hour))
    return lows
