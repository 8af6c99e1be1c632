"""The three scenarios. Each is a function that draws its `Weather`, and an entry in `PLOTS`.

Every route, strength and time here is our own choice, after the usual weather of the season. Hours
count from the start of the scenario, and a `Point` is (east, north) in degrees.
"""

from collections.abc import Callable
from datetime import UTC, datetime
from typing import NamedTuple

from denbun.codec.core import read_table
from denbun.codec.marine import GALE_KT, Front, MarineWarning, Point

from ..curves import curve
from ..dice import Dice
from ..sea_areas import fog_in_seas, ocean_fog, prevailing_wind
from ..stories.tracks import nearest_five
from ..stories.wwjp60 import typhoon_identity, typhoons_before
from ..systems import Identity, at
from . import air, routes
from .routes import Route, RoutedSystem
from .weather import Weather

# How far chance may move each point of a route from routes.tsv.
_JITTER_DEG = 0.5
# Each typhoon of routes.tsv lands at the point with this index.
_LANDFALL_DAY = 4
_SECOND_TYPHOON_CHANCE = 0.5

# The latitudes at which the rainy season's front may stall, from Okinawa to Hokuriku. They are
# measured where it crosses the meridian of Kyushu.
_STALL_LATITUDES = [26.5, 29, 31.5, 32.5, 33, 33.5, 34, 35, 36.5]
_KYUSHU_EAST = 130
# A front north of this is fed over the East China Sea, and one south of it from south of Okinawa.
_EAST_CHINA_SEA_FROM_NORTH = 30
# The wind that feeds the front is worth a marine warning when the front is more active than this.
_WINDY_ACTIVITY = 0.85
# The longitudes at which the front is charted, and those of its low on each day.
_FRONT_EASTS = range(110, 161, 5)
_FRONTAL_LOW_EASTS = [113, 119, 126, 134, 143, 153, 162]


def typhoon(dice: Dice, start: datetime) -> Weather:
    """A typhoon deepens south of Japan, lands on the fifth day, and leaves as a low."""
    days = 7
    hours = _hours_of(days)
    landfall = 24 * _LANDFALL_DAY
    route = _pick_route(dice, "typhoon").jittered(dice, _JITTER_DEG, fixed_day=_LANDFALL_DAY)
    peak_kt = dice.between(90, 105)
    landfall_kt = dice.between(70, 85)
    wind_kt_by_hour = curve(
        {
            0: 45,
            24: 70,
            48: peak_kt,
            72: peak_kt - 5,
            landfall: landfall_kt,
            landfall + 12: 57,
            landfall + 24: 50,
            landfall + 72: 40,
        }
    )
    number = typhoons_before(start.month) + dice.whole(1, 3)
    name_index = dice.whole(0, 99)
    identity = typhoon_identity(start.year, number, name_index)
    storm = routes.typhoon(dice, route, identity, wind_kt_by_hour, low_from=landfall + 24)

    others = [
        *routes.aleutian_lows(dice, hours, fall_hpa=22),
        # The Pacific high, and one that moves in from the continent.
        routes.high(dice, Point(162, 31), Point(156, 30), days=days, pressure_hpa=1018),
        routes.high(dice, Point(104, 46), Point(125, 39), days=days, pressure_hpa=1020),
    ]
    if dice.chance(_SECOND_TYPHOON_CHANCE):
        next_identity = typhoon_identity(start.year, number + 1, name_index + 1)
        others.insert(0, _south_china_sea_storm(dice, next_identity))

    fog_by_day = [
        [fog_in_seas("sea-of-okhotsk"), _pacific_fog(dice, south_edge=40)] for _ in range(days + 1)
    ]
    weather = Weather(
        start,
        hours,
        systems=[storm, *others],
        influences=[air.vortex(storm, rain_mm=dice.between(38, 48))],
        area_warnings=lambda hour: fog_by_day[hour // 24],
    )
    weather.add_cloudbursts(dice, count=dice.whole(3, 6))
    return weather


def _south_china_sea_storm(dice: Dice, identity: Identity) -> RoutedSystem:
    """A lesser storm that forms on the second day, and heads from Luzon for Vietnam."""
    days = [Point(119, 16), Point(116, 17), Point(113, 18), Point(110, 19), Point(107, 20)]
    route = Route(days, first_hour=24).jittered(dice, most_deg=0.4)
    wind_kt_by_hour = curve({24: 25, 48: 40, 84: 55, 108: 45, 120: 25})
    return routes.typhoon(dice, route, identity, wind_kt_by_hour)


def winter_storm(dice: Dice, start: datetime) -> Weather:
    """A low deepens fast as it crosses Japan, and draws the monsoon in behind it."""
    days = 6
    hours = _hours_of(days)
    route = _pick_route(dice, "winter-storm").jittered(dice, _JITTER_DEG)
    deepest_hpa = dice.between(44, 58)
    fall_hpa_by_hour = curve(
        {0: 0, 24: 6, 48: 24, 72: deepest_hpa, 96: deepest_hpa - 8, 132: 20, 168: 14}
    )
    storm = routes.low(dice, route, fall_hpa_by_hour)
    strongest_m_s = dice.between(22, 27)
    monsoon_m_s_by_hour = curve({30: 0, 54: 17, 72: strongest_m_s, 96: strongest_m_s - 3, 126: 6})
    others = [
        *routes.aleutian_lows(dice, hours, fall_hpa=34),
        # The Siberian high, and one that moves off over the Pacific.
        routes.high(dice, Point(100, 51), Point(116, 40), days=days, pressure_hpa=1050),
        routes.high(dice, Point(150, 31), Point(185, 29), days=days, pressure_hpa=1024),
    ]
    south_china_sea_kt = dice.pick([35, 40])

    def area_warnings(hour: int) -> list[MarineWarning]:
        japan_sea_kt = nearest_five(monsoon_m_s_by_hour(hour) / air.M_S_PER_KNOT)
        winds = [
            ("japan-sea", "northwest", japan_sea_kt),
            ("east-china-sea", "north", japan_sea_kt - 10),
            ("south-china-sea", "northeast", south_china_sea_kt),
            ("taiwan-strait", "northeast", 35),
            ("bashi-channel", "northeast", 30),
        ]
        return [
            prevailing_wind(sea, direction, knots)
            for sea, direction, knots in winds
            if knots >= GALE_KT
        ]

    influences = [
        air.vortex(storm, rain_mm=16, is_winter=True),
        air.cold_front(storm, monsoon_m_s_by_hour, snow_cm=dice.between(2.8, 4.2)),
    ]
    weather = Weather(start, hours, [storm, *others], influences, area_warnings)
    weather.add_cloudbursts(dice, count=dice.whole(1, 2))
    return weather


def rainy_season(dice: Dice, start: datetime) -> Weather:
    """The front moves north and stalls, a low runs along it, and it sinks south and weakens."""
    days = 5
    hours = _hours_of(days)
    stall = dice.pick(_STALL_LATITUDES)
    # The front rises towards the east by so many degrees of latitude for each of longitude.
    slope = dice.between(0.15, 0.3)
    latitude_by_hour = curve({0: stall - 2.5, 36: stall, 78: stall + 0.4, 120: stall - 2})
    activity_by_hour = curve({6: 0, 36: 0.8, 54: 1, 72: 1, 102: 0})

    def front_north(east: float, hour: int) -> float:
        return latitude_by_hour(hour) + slope * (east - _KYUSHU_EAST)

    route = Route(
        [Point(east, front_north(east, 24 * day)) for day, east in enumerate(_FRONTAL_LOW_EASTS)]
    )
    fall_hpa_by_hour = curve({0: 4, 48: 10, 84: 10, 120: dice.between(16, 22)})
    low = routes.low(dice, route, fall_hpa_by_hour, has_fronts=False)
    others = [
        *routes.aleutian_lows(dice, hours, fall_hpa=20),
        # The Okhotsk high and the Pacific high, between which the front lies.
        routes.high(dice, Point(148, 53), Point(151, 51), days=days, pressure_hpa=1020),
        routes.high(dice, Point(160, 25), Point(154, 24), days=days, pressure_hpa=1018),
    ]
    lasting_fog = [fog_in_seas("yellow-sea", "japan-sea"), fog_in_seas("sea-of-okhotsk")]
    fog_by_day = [[*lasting_fog, _pacific_fog(dice, south_edge=38)] for _ in range(days + 1)]
    windy_sea = "east-china-sea" if stall > _EAST_CHINA_SEA_FROM_NORTH else "sea-south-of-okinawa"

    def area_warnings(hour: int) -> list[MarineWarning]:
        fog = fog_by_day[hour // 24]
        if activity_by_hour(hour) > _WINDY_ACTIVITY:
            return [prevailing_wind(windy_sea, "southwest", GALE_KT), *fog]
        return fog

    def free_fronts(hour: int) -> list[Front]:
        # The front runs through the low, whose centre replaces any point within a degree of it.
        low_east = round(route.point(hour).east)
        easts = [east for east in _FRONT_EASTS if abs(east - low_east) > 1]
        easts = sorted([*easts, low_east])
        points = tuple(at(front_north(east, hour), east, decimals=0) for east in easts)
        return [Front(type="stationary", points=points)]

    influences = [air.vortex(low, rain_mm=24), air.stationary_front(front_north, activity_by_hour)]
    weather = Weather(
        start, hours, [low, *others], influences, area_warnings, free_fronts, raised_sea_cm=9
    )
    weather.add_cloudbursts(dice, count=dice.whole(3, 6))
    return weather


def _hours_of(days: int) -> range:
    """Each hour of so many days, with both ends."""
    return range(24 * days + 1)


def _pick_route(dice: Dice, scenario: str) -> Route:
    table = read_table(__file__, "routes.tsv")
    choices = [days for name, _by_way_of, days in table if name == scenario]
    points = []
    for day in dice.pick(choices).split():
        latitude, longitude = day.split(",")
        points.append(Point(east=float(longitude), north=float(latitude)))
    return Route(points)


def _pacific_fog(dice: Dice, *, south_edge: int) -> MarineWarning:
    """One day's fog east of Japan, down to about this latitude."""
    return ocean_fog(
        dice, south_edge=(south_edge - 1, south_edge + 2), north_west=(55, 60), north_east=58
    )


class Plot(NamedTuple):
    """How one scenario's weather is drawn, and when it can happen."""

    draw_weather: Callable[[Dice, datetime], Weather]
    usual_start: datetime
    # The months in which it can start.
    months: tuple[int, ...]
    # Enough draws to be likely to see each of its routes, in the search for one that hits a place.
    most_draws: int


PLOTS = {
    "typhoon": Plot(
        typhoon, datetime(2011, 9, 12, tzinfo=UTC), months=(6, 7, 8, 9, 10), most_draws=30
    ),
    "winter-storm": Plot(
        winter_storm, datetime(2011, 12, 12, tzinfo=UTC), months=(12, 1, 2), most_draws=6
    ),
    "rainy-season": Plot(
        rainy_season, datetime(2011, 6, 28, tzinfo=UTC), months=(5, 6, 7), most_draws=30
    ),
}
