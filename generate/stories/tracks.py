"""The made-up lives of typhoons, lows and highs, for the endless marine story in wwjp60.py.

The first half derives a system's pressure, wind areas and fronts from its strength, and serves the
scenarios too. The second half draws whole tracks. Every figure is our own plausible choice, and
none is JMA's. A pair of figures is the least and the most that may be drawn.
"""

from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import Literal

from denbun.codec.marine import (
    GALE_KT,
    STORM_KT,
    DisturbanceType,
    Extent,
    Front,
    Point,
    Position,
    sphere,
)

from .. import systems
from ..dice import Dice
from ..systems import NORMAL_PRESSURE_HPA, Fix, Track, at

# WWJP60 is made every three hours, so a track has a fix that often.
STEP_HOURS = 3
STEP = timedelta(hours=STEP_HOURS)

# The sides on which a system's gales may reach furthest.
TYPHOON_WIDE_SIDES = ["all", "east", "southeast", "northeast"]
LOW_WIDE_SIDES = ["all", "south", "southeast", "southwest"]

# A typhoon's pressure falls as a power of its wind: to about 970 hPa at 65 knots, and 925 at 100.
_FALL_FACTOR = 0.03
_FALL_EXPONENT = 1.73
# Pressures above this go in steps of 2 hPa, and lower ones in steps of 5.
_FINE_STEPS_ABOVE_HPA = 990
# The radii of a typhoon of average size grow evenly with its wind.
_TYPHOON_GALES_BASE_NM = 40
_TYPHOON_GALES_NM_PER_KT = 2.6
_TYPHOON_STORM_BASE_NM = -50
_TYPHOON_STORM_NM_PER_KT = 1.5
_TYPHOON_NARROW_SIDE_SHARE = 0.75

# A low's wind and gale radius grow evenly with its fall of pressure from this one.
_AROUND_LOW_HPA = 1010
_LOW_WIND_BASE_KT = 24
_LOW_WIND_KT_PER_HPA = 0.8
_LOW_GALES_BASE_NM = 150
_LOW_GALES_NM_PER_HPA = 17
_LOW_NARROW_SIDE_SHARE = 0.7
# A low with less wind than this has no warning.
_LOW_WARNED_FROM_KT = 35

# The shapes of a newborn low's fronts, in degrees east and north of the point where they meet.
_WARM_FRONT = [Point(0, 0), Point(3, -1), Point(5, -3)]
_COLD_FRONT = [Point(0, 0), Point(-1, -3), Point(-4, -6), Point(-8, -8)]
# A low occludes in the second half of its life. The occluded front then has this length, which
# grows with the age.
_OCCLUDES_AT_AGE = 0.5
_FIRST_OCCLUSION_DEG = 4
_OCCLUSION_DEG_PER_LIFE = 16


def nearest_five(knots: float) -> int:
    return round(knots / 5) * 5


def typhoon_pressure(wind_kt: int) -> int:
    """The central pressure, in hPa, that goes with a greatest wind."""
    pressure: float = NORMAL_PRESSURE_HPA - _FALL_FACTOR * wind_kt**_FALL_EXPONENT
    step = 2 if pressure > _FINE_STEPS_ABOVE_HPA else 5
    return round(pressure / step) * step


def typhoon_gale_area(wind_kt: int, size: float, wide_side: str, spread_nm: int = 0) -> Extent:
    """`size` is 1 for an average typhoon. `spread_nm` is added to the radius."""
    radius_nm = size * (_TYPHOON_GALES_BASE_NM + _TYPHOON_GALES_NM_PER_KT * wind_kt) + spread_nm
    return systems.extent(radius_nm, wide_side, radius_nm * _TYPHOON_NARROW_SIDE_SHARE)


def with_typhoon_winds(fix: Fix, wind_kt: int, size: float, wide_side: str) -> Fix:
    """The fix with this wind, and with the gale and storm areas that it is strong enough for."""
    if wind_kt >= GALE_KT:
        fix = fix._replace(wind_kt=wind_kt)
    if wind_kt > GALE_KT:
        fix = fix._replace(gale_area=typhoon_gale_area(wind_kt, size, wide_side))
    if wind_kt > STORM_KT:
        radius_nm = size * (_TYPHOON_STORM_BASE_NM + _TYPHOON_STORM_NM_PER_KT * wind_kt)
        fix = fix._replace(storm_area=systems.extent(round(radius_nm, -1)))
    return fix


def low_pressure(fall_hpa: float) -> int:
    """The central pressure of a low, in steps of 2 hPa."""
    return _AROUND_LOW_HPA - 2 * round(fall_hpa / 2)


def with_low_winds(fix: Fix, fall_hpa: float, wide_side: str) -> Fix:
    """The fix with a wind and a gale area, if the low is deep enough for a warning."""
    wind_kt = nearest_five(_LOW_WIND_BASE_KT + _LOW_WIND_KT_PER_HPA * fall_hpa)
    if wind_kt < _LOW_WARNED_FROM_KT:
        return fix
    radius_nm = _LOW_GALES_BASE_NM + _LOW_GALES_NM_PER_HPA * fall_hpa
    gale_area = systems.extent(radius_nm, wide_side, radius_nm * _LOW_NARROW_SIDE_SHARE)
    return fix._replace(wind_kt=wind_kt, gale_area=gale_area)


def fronts(centre: Position, age: float) -> tuple[Front, ...]:
    """The fronts of a low whose `age` runs from 0 to 1. The cold front is the last of them.

    The warm and cold fronts meet at the centre of a young low, and at the end of the occluded
    front of an old one. They double in length over its life.
    """
    meeting = Point(round(sphere.east(centre)), round(centre.latitude_deg))
    found = []
    if age > _OCCLUDES_AT_AGE:
        length = round(_FIRST_OCCLUSION_DEG + _OCCLUSION_DEG_PER_LIFE * (age - _OCCLUDES_AT_AGE))
        # It arches north of the centre, and ends a degree south of it.
        end = Point(length, -1)
        found.append(_front("occluded", meeting, [Point(0, 0), Point(length / 2, 1), end]))
        meeting = Point(meeting.east + end.east, meeting.north + end.north)
    found.append(_front("warm", meeting, _WARM_FRONT, scale=1 + age))
    found.append(_front("cold", meeting, _COLD_FRONT, scale=1 + age))
    return tuple(found)


def _front(
    kind: Literal["occluded", "warm", "cold"],
    origin: Point,
    shape: Sequence[Point],
    scale: float = 1,
) -> Front:
    points = tuple(
        at(origin.north + step.north * scale, origin.east + step.east * scale, decimals=0)
        for step in shape
    )
    return Front(type=kind, points=points)


class _MovingCentre:
    """A moving centre. It moves by its rounded motion, so that it does just what its fixes say."""

    def __init__(self, dice: Dice, north: tuple[int, int], east: tuple[int, int]) -> None:
        self.position = at(dice.between(*north), dice.between(*east))

    def step(
        self, kind: DisturbanceType, pressure_hpa: int, bearing_deg: float, knots: float
    ) -> Fix:
        """Returns the present fix, and moves on to where the next one will be."""
        motion = systems.motion(bearing_deg, knots)
        fix = Fix(kind, self.position, pressure_hpa, motion)
        miles = STEP_HOURS * (motion.speed_kt or 0)
        self.position = at(*sphere.offset(self.position, motion.bearing_deg or 0, miles))
        return fix


def _track(born: datetime, fixes: Sequence[Fix]) -> Track:
    return {born + index * STEP: fix for index, fix in enumerate(fixes)}


# A typhoon starts its turn so many degrees south of the subtropical ridge, and takes so many to
# complete it. It then heads northeast, which is counted on past north so that it turns clockwise.
_TURN_STARTS_DEG = 7
_TURN_TAKES_DEG = 13
_NORTHEAST_DEG = 360 + 45
# It slows in the middle of the turn, and gathers speed north of the ridge.
_TRADE_WIND_SPEED_KT = 11
_SLOWING_IN_TURN_KT = 3
_SPEED_GAIN_KT_PER_DEG = 1.6
_FASTEST_KT = 35
# It is born as a depression, which grows more slowly than a storm. North of the ridge it weakens.
_BIRTH_WIND_KT = 20.0
_DEPRESSION_GROWTH_SHARE = 0.6
_WEAKENING_KT_PER_STEP = 1.7
# It turns into a low at this latitude, or on weakening below this wind, and lasts so many steps.
_LOW_FROM_NORTH = 41
_LOW_BELOW_KT = 45
_STEPS_AS_LOW = 6


def typhoon(dice: Dice, born: datetime) -> Track:
    """A typhoon forms in the trades, deepens, recurves around the ridge, and ends as a low."""
    centre = _MovingCentre(dice, north=(10, 16), east=(140, 156))
    first_bearing_deg = dice.between(295, 315)
    ridge_north = dice.between(23, 28)
    peak_kt = dice.between(65, 110)
    growth_kt_per_step = dice.between(1.6, 2.8)
    size = dice.between(0.7, 1.3)
    wide_side = dice.pick(TYPHOON_WIDE_SIDES)

    fixes = []
    exact_wind_kt = _BIRTH_WIND_KT
    steps_as_low = 0
    while steps_as_low < _STEPS_AS_LOW:
        past_ridge_deg = centre.position.latitude_deg - ridge_north
        # The share of the turn that is done, from 0 to 1.
        turned = min(max((past_ridge_deg + _TURN_STARTS_DEG) / _TURN_TAKES_DEG, 0), 1)
        bearing_deg = first_bearing_deg + (_NORTHEAST_DEG - first_bearing_deg) * turned
        speed_kt = _typhoon_speed_kt(turned, past_ridge_deg)

        if past_ridge_deg < 0:
            share = 1 if exact_wind_kt > GALE_KT else _DEPRESSION_GROWTH_SHARE
            exact_wind_kt = min(exact_wind_kt + growth_kt_per_step * share, peak_kt)
        else:
            exact_wind_kt -= _WEAKENING_KT_PER_STEP
        wind_kt = nearest_five(exact_wind_kt)

        fix = centre.step(systems.grade(wind_kt), typhoon_pressure(wind_kt), bearing_deg, speed_kt)
        is_spent = past_ridge_deg > 0 and wind_kt < _LOW_BELOW_KT
        if steps_as_low or is_spent or fix.position.latitude_deg > _LOW_FROM_NORTH:
            steps_as_low += 1
            fixes.append(fix._replace(type="low"))
        else:
            fixes.append(with_typhoon_winds(fix, wind_kt, size, wide_side))
    return _track(born, fixes)


def _typhoon_speed_kt(turned: float, past_ridge_deg: float) -> float:
    # This parabola is 0 at both ends of the turn, and 1 in its middle.
    in_turn = 4 * turned * (1 - turned)
    gain_kt = _SPEED_GAIN_KT_PER_DEG * max(past_ridge_deg, 0)
    return min(_TRADE_WIND_SPEED_KT - _SLOWING_IN_TURN_KT * in_turn + gain_kt, _FASTEST_KT)


# Over its life a low turns to the left and slows down by this much.
_LOW_TURN_DEG = 30
_LOW_FIRST_SPEED_KT = 32
_LOW_SLOWING_KT = 20
# age² × (1 - age) is greatest at two thirds of the life. This factor makes it 1 there.
_DEPTH_CURVE_SCALE = 27 / 4


def low(dice: Dice, born: datetime) -> Track:
    """A low leaves the continent, deepens east of Japan, and fills near the Aleutians."""
    centre = _MovingCentre(dice, north=(30, 42), east=(122, 138))
    # Lows are deepest in winter. This share is 0 in July, and 1 in January.
    winter_share = abs(born.month - 7) / 6
    deepest_hpa = dice.between(12, 28) + winter_share * dice.between(10, 28)
    life_steps = dice.whole(28, 40)
    first_bearing_deg = dice.between(68, 85)
    wide_side = dice.pick(LOW_WIDE_SIDES)

    fixes = []
    for step in range(life_steps):
        age = step / life_steps
        fall_hpa = deepest_hpa * _DEPTH_CURVE_SCALE * age * age * (1 - age)
        bearing_deg = first_bearing_deg - _LOW_TURN_DEG * age
        speed_kt = _LOW_FIRST_SPEED_KT - _LOW_SLOWING_KT * age
        fix = centre.step("low", low_pressure(fall_hpa), bearing_deg, speed_kt)
        fixes.append(with_low_winds(fix, fall_hpa, wide_side))
    return _track(born, fixes)


# A high is followed to this longitude. It gains 2 hPa every so many steps, up to a limit.
_HIGH_LAST_EAST = 185
_HIGH_STEPS_PER_RISE = 10
_HIGH_GREATEST_RISE_HPA = 4


def high(dice: Dice, born: datetime) -> Track:
    """A high leaves the continent, and drifts due east across the date line."""
    centre = _MovingCentre(dice, north=(30, 46), east=(112, 125))
    first_hpa = dice.pick(range(1016, 1033, 2))
    speed_kt = dice.between(10, 20)

    fixes: list[Fix] = []
    while sphere.east(centre.position) <= _HIGH_LAST_EAST:
        rise_hpa = min(2 * (len(fixes) // _HIGH_STEPS_PER_RISE), _HIGH_GREATEST_RISE_HPA)
        fixes.append(centre.step("high", first_hpa + rise_hpa, bearing_deg=90, knots=speed_kt))
    return _track(born, fixes)
