"""What the systems of a story do at one place: wind, rain, snow and waves.

The winds are read off the same fixes as the marine warnings, so that land and sea agree. A
direction or a wind is a complex number whose phase is its bearing; a wind points to its source.
"""

from cmath import rect
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from math import exp, radians
from typing import NamedTuple

from denbun.codec.marine import GALE_KT, STORM_KT, dictionary, sphere

from ..places import Site
from ..systems import Fix
from .paths import Curve, Point, System, between, curve, miles

KNOT_MS = 0.5144
_SIDES = {side: 45 * n for n, side in enumerate(dictionary.FAMILIES["side"], 1)}
# The wind blows anticlockwise round a centre, and 25° inwards.
_TURN = rect(1, radians(65))
# Not even the swell of a typhoon counts beyond this distance.
_FURTHEST_FELT_NM = 1200
# Each wind area reaches at least this far beyond the one inside it.
_NARROWEST_RING_NM = 10
# Outside the last area, the wind falls to nothing over this distance.
_DYING_AWAY_NM = 350


class Air(NamedTuple):
    """One hour at one place. The wind is that over open water, in m/s."""

    wind: complex = 0
    fall_hpa: float = 0
    rain_mm: float = 0
    snow_cm: float = 0
    swell_m: float = 0
    is_dry: bool = False
    is_foggy: bool = False


Influence = Callable[[Site, int], Air]
CALM = Air()


def together(parts: Iterable[Air]) -> Air:
    felt = [part for part in parts if part is not CALM]
    if len(felt) < 2:
        return felt[0] if felt else CALM
    wind, fall, rain, snow, swell, dry, foggy = zip(*felt, strict=True)
    return Air(
        max(wind, key=abs), sum(fall), sum(rain), sum(snow), max(swell), any(dry), any(foggy)
    )


def bell(distance: float, width: float) -> float:
    return exp(-((distance / width) ** 2))


def blowing_from(bearing: float, speed: float) -> complex:
    return rect(speed, radians(bearing))


class _WindArea(NamedTuple):
    """The storm area or the gale area of a system."""

    knots: int
    # The direction in which it reaches furthest, and its radii on that side and the opposite one.
    wide_side: complex
    wide_nm: int
    narrow_nm: int


class _Vortex(NamedTuple):
    """What is the same for every place about a typhoon or a low in one hour."""

    centre: Point
    is_low: bool
    # The radius at which the wind is greatest, and that wind.
    core_nm: float
    greatest_kt: int
    wind_areas: list[_WindArea]
    # In no direction is there any wind beyond this distance.
    calm_beyond_nm: float
    # Each of these three is the value where it is greatest.
    rain_mm: float
    fall_hpa: float
    swell_m: float


def _vortex_at(fix: Fix, is_named: bool, rain_mm: float) -> _Vortex:
    north, is_low = fix.position.latitude_deg, fix.type == "low"
    greatest_kt = fix.wind_kt or 25
    # A typhoon widens as it moves north, and so turns into a low without a jump.
    core_nm = 40 + 9 * max(north - 33, 0) if is_named else 150
    wind_areas = []
    widest_nm = core_nm
    for area, knots in ((fix.storm_area, STORM_KT), (fix.gale_area, GALE_KT)):
        if area:
            wind_areas.append(_WindArea(knots, blowing_from(_SIDES[area.side], 1), *area.radii_nm))
            widest_nm = max(widest_nm + _NARROWEST_RING_NM, *area.radii_nm)
    return _Vortex(
        centre=(north, sphere.east(fix.position)),
        is_low=is_low,
        core_nm=core_nm,
        greatest_kt=greatest_kt,
        wind_areas=wind_areas,
        calm_beyond_nm=widest_nm + _DYING_AWAY_NM,
        rain_mm=rain_mm * greatest_kt / 80,
        fall_hpa=1012 - fix.pressure_hpa,
        swell_m=0 if is_low else (fix.wind_kt or 0) / 13,
    )


def vortex(system: System, *, rain_mm: float, is_winter: bool = False) -> Influence:
    """The wind, pressure and swell of a typhoon or a low, and the rain round its centre."""
    is_named = system.identity is not None
    by_hour = {hour: _vortex_at(fix, is_named, rain_mm) for hour, fix in system.fixes.items()}

    def air(site: Site, hour: int) -> Air:
        now = by_hour.get(hour)
        if now is None:
            return CALM
        way = miles(now.centre, (site.north, site.east))
        distance = abs(way)
        if distance > _FURTHEST_FELT_NM:
            return CALM
        outward = way / distance if distance else 1
        wind = _knots(now, outward, distance) * KNOT_MS * outward * _TURN
        if now.is_low and site.coast in ("bay", ""):
            wind *= 0.8  # a low's winds are those of the open sea
        # The rain runs ahead of the centre, and is wrung out where the wind comes off the ocean.
        rain = now.rain_mm * bell(abs(way - 60 - 30j), 150 + now.core_nm / 3)
        rain *= 1.3 if site.coast == "ocean" and wind.real < 0 else 0.9
        snow = 0.0
        if is_winter and site.snow == "heavy" and site.north > 39 and way.real > -60:
            rain, snow = 0, rain / 3
        fall = now.fall_hpa * (1 - exp(-now.core_nm / max(distance, 1)))
        swell = now.swell_m * exp(-distance / 400)
        return Air(wind, fall, rain, snow, swell)

    return air


def _knots(now: _Vortex, outward: complex, distance: float) -> float:
    """The greatest wind at the edge of the core, 50 and 30 knots at the edges of their areas."""
    if distance > now.calm_beyond_nm:
        return 0
    if distance < now.core_nm:
        return between((0, 0.6 * now.greatest_kt), (now.core_nm, now.greatest_kt), distance)
    inner_nm, inner_kt = now.core_nm, now.greatest_kt
    for area in now.wind_areas:
        towards = (outward / area.wide_side).real
        reach = (area.wide_nm + area.narrow_nm + (area.wide_nm - area.narrow_nm) * towards) / 2
        outer_nm = max(reach, inner_nm + _NARROWEST_RING_NM)
        if distance < outer_nm:
            return between((inner_nm, inner_kt), (outer_nm, area.knots), distance)
        inner_nm, inner_kt = outer_nm, area.knots
    calm_nm = inner_nm + _DYING_AWAY_NM
    return between((inner_nm, inner_kt), (calm_nm, 0), distance) if distance < calm_nm else 0


def cold_front(system: System, monsoon_ms: Curve, snow_cm: float) -> Influence:
    """Thundery rain along a winter low's cold front, and behind it the northwest monsoon.

    That brings snow to the Sea of Japan's side of the mountains, and dry air to the other.
    """
    lines = {}
    for hour in system.fixes:
        points = sorted((p.latitude_deg, sphere.east(p)) for p in system.fronts(hour)[-1].points)
        north, east = points[0]
        lines[hour] = curve((north - 20, east - 24), *points)

    def air(site: Site, hour: int) -> Air:
        behind = lines[min(hour, max(lines))](site.north) - site.east
        rain = 18 * bell(behind, 1.8) * _WARM_SECTOR(site.north) * _ONSET(hour)
        speed = monsoon_ms(hour) * _COLD_AIR(behind) * _MONSOON(site.north)
        if site.snow == "none" or site.coast == "japan-sea":
            exposure = 1.0
        else:
            exposure = 0.8 if site.coast else 0.7
        is_windward = site.snow == "heavy" or site.coast == "japan-sea"
        snow = snow_cm * max(speed - 11, 0) / 12 * _SNOW_SHARE[site.snow] * is_windward
        return Air(
            wind=blowing_from(315 if site.north > 30 else 350, speed * exposure),
            fall_hpa=-speed / 5,
            rain_mm=rain * (1.3 if site.coast == "ocean" else 0.6),
            snow_cm=snow * (0.35 if site.coast in ("ocean", "bay") else 1),
            is_dry=speed > 10 and behind > 8 and not is_windward and site.snow != "none",
        )

    return air


_ONSET = curve((12, 0), (30, 1))
_WARM_SECTOR = curve((26, 0.6), (31, 1), (35, 1), (39, 0.2), (42, 0))
_COLD_AIR = curve((0, 0), (5, 1))
_MONSOON = curve((24, 0.7), (33, 0.85), (38, 1))
_SNOW_SHARE = {"heavy": 1, "light": 0.6, "rare": 0.3, "none": 0}


def stationary_front(latitude: Callable[[float, int], float], activity: Curve) -> Influence:
    """Rain just south of the front, fed by a southwest wind, and fog on the cool coasts north."""

    def air(site: Site, hour: int) -> Air:
        south, strength = latitude(site.east, hour) - site.north, activity(hour)
        moisture = _MOISTURE(site.east)
        return Air(
            wind=blowing_from(215, 16.5 * strength * bell(south - 2, 2.5)),
            fall_hpa=6 * strength * bell(south, 3),
            rain_mm=30 * strength * moisture * bell(south - 0.7, 1.1),
            is_foggy=strength > 0.4 and site.coast == "ocean" and site.north > 38 and south < -1,
        )

    return air


_MOISTURE = curve((122, 0.8), (129, 1), (132, 1), (141, 0.6))


@dataclass
class Cloudburst:
    """Record rain at `site`, in each of `hours`."""

    site: Site
    hours: range

    @property
    def felt_hours(self) -> range:
        """It rains less heavily for an hour before and an hour after."""
        return range(self.hours[0] - 1, self.hours[-1] + 2)

    def __call__(self, site: Site, hour: int) -> Air:
        if hour not in self.felt_hours:
            return CALM
        distance = abs(miles((self.site.north, self.site.east), (site.north, site.east)))
        return Air(rain_mm=(65 if hour in self.hours else 20) * bell(distance, 15))
