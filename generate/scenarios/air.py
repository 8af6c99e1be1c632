"""What the weather of a scenario does at one place on land: wind, pressure, rain, snow and swell.

There are four influences: a vortex (a typhoon or a low), a cold front, a stationary front and a
cloudburst. Each gives the `Air` at a site in an hour, and weather.py adds them up. A vortex takes
its winds from the same fixes as the marine warnings, so that land and sea agree.

This is no physical model. Every figure here is our own plausible choice, and none is JMA's.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from math import cos, exp, hypot, radians
from typing import NamedTuple

from denbun.codec.marine import (
    GALE_KT,
    STORM_KT,
    Front,
    Point,
    Vector,
    dictionary,
    displacement,
    miles_between,
    point_of,
)

from ..curves import Curve, bell, curve, interpolate
from ..places import Site
from ..systems import NORMAL_PRESSURE_HPA, Fix
from .routes import RoutedSystem

M_S_PER_KNOT = 0.5144


class Air(NamedTuple):
    """The weather at one place in one hour."""

    # The wind is that over open water. Its direction is the bearing that it comes from.
    wind_m_s: float = 0
    wind_from_deg: float = 0
    # How far the pressure is below normal.
    fall_hpa: float = 0
    rain_mm: float = 0
    snow_cm: float = 0
    swell_m: float = 0
    is_dry: bool = False
    is_foggy: bool = False


# The air that one piece of weather brings to a site, in an hour counted from the scenario's start.
Influence = Callable[[Site, int], Air]
CALM = Air()


def combined(parts: Iterable[Air]) -> Air:
    """Several influences at once. Amounts add up, and the strongest wind and swell prevail."""
    total = CALM
    for part in parts:
        if total is CALM:
            total = part
        elif part is not CALM:
            windier = part if part.wind_m_s > total.wind_m_s else total
            total = Air(
                windier.wind_m_s,
                windier.wind_from_deg,
                total.fall_hpa + part.fall_hpa,
                total.rain_mm + part.rain_mm,
                total.snow_cm + part.snow_cm,
                max(total.swell_m, part.swell_m),
                total.is_dry or part.is_dry,
                total.is_foggy or part.is_foggy,
            )
    return total


# A vortex: a typhoon or a low.

# Not even the swell of a typhoon counts beyond this distance.
_FURTHEST_FELT_NM = 1200
# The core is the circle on whose edge the wind is greatest. A typhoon's widens as it moves north,
# so that it turns into a low without a jump.
_LOW_CORE_NM = 150
_TYPHOON_CORE_NM = 40
_CORE_WIDENS_FROM_NORTH = 33
_CORE_WIDENING_NM_PER_DEGREE = 9
# The greatest wind of a system that is too weak for its fix to state one.
_UNSTATED_WIND_KT = 25
# The wind at the very centre, as a share of the greatest.
_CENTRE_WIND_SHARE = 0.6
# Each wind area reaches at least this far beyond the one inside it.
_NARROWEST_RING_NM = 10
# Outside the last area, the wind falls to nothing over this distance.
_DYING_AWAY_NM = 350
# The wind blows anticlockwise round the centre and 25° inwards. Due north of the centre, it
# therefore comes from 65°.
_WIND_FROM_NORTH_OF_CENTRE_DEG = 65
# A low's stated winds are those of the open sea. A bay or an inland area feels this share.
_SHELTERED_SHARE = 0.8
# The dictionary lists the sides clockwise from the northeast.
_SIDE_BEARINGS_DEG = {
    side: 45 * number for number, side in enumerate(dictionary.FAMILIES["side"], 1)
}

# Rain grows with the wind. A plot states the rain of a vortex whose greatest wind is this.
_RAIN_REFERENCE_KT = 80
# The rain runs ahead of the centre, and is heaviest this far from it.
_RAIN_OFFSET_NM = Vector(east=30, north=60)
# The half-width of the rain is this, and a share of the core's radius.
_RAIN_WIDTH_NM = 150
_RAIN_WIDTH_CORE_SHARE = 1 / 3
# The mountains wring more rain out of a wind off the ocean, and leave less for other places.
_WINDWARD_RAIN_FACTOR = 1.3
_LEEWARD_RAIN_FACTOR = 0.9
# In winter it snows in the northern snow country, unless that lies well south of the centre.
_SNOWS_FROM_NORTH = 39
_SNOWS_SOUTH_OF_CENTRE_NM = 60
_RAIN_MM_PER_SNOW_CM = 3

# A typhoon raises a metre of swell for so many knots. It falls to about a third over this distance.
_KNOTS_PER_SWELL_M = 13
_SWELL_DECAY_NM = 400


class _WindArea(NamedTuple):
    """The storm area or the gale area of a system."""

    knots: int
    # The direction in which it reaches furthest, and its radii on that side and the opposite one.
    wide_side_deg: float
    wide_nm: int
    narrow_nm: int

    def radius_nm(self, bearing_deg: float) -> float:
        """How far it reaches on a bearing. It narrows smoothly from one side to the other."""
        alignment = cos(radians(bearing_deg - self.wide_side_deg))
        return (self.wide_nm + self.narrow_nm + (self.wide_nm - self.narrow_nm) * alignment) / 2


class _Vortex(NamedTuple):
    """What is the same for every place about a typhoon or a low in one hour."""

    centre: Point
    is_low: bool
    core_nm: float
    greatest_kt: int
    # From the inside outwards.
    wind_areas: list[_WindArea]
    # In no direction is there any wind beyond this distance.
    calm_beyond_nm: float
    # Each of these three is the value where it is greatest.
    rain_mm: float
    fall_hpa: float
    swell_m: float


def vortex(system: RoutedSystem, *, rain_mm: float, is_winter: bool = False) -> Influence:
    """The wind, pressure and swell of a typhoon or a low, and the rain round its centre.

    `rain_mm` is an hour's rain where it is heaviest, at the wind of `_RAIN_REFERENCE_KT`.
    """
    began_as_typhoon = system.identity is not None
    by_hour = {
        hour: _vortex_at(fix, began_as_typhoon, rain_mm) for hour, fix in system.fixes.items()
    }

    def air(site: Site, hour: int) -> Air:
        now = by_hour.get(hour)
        return CALM if now is None else _air_in_vortex(now, site, is_winter)

    return air


def _vortex_at(fix: Fix, began_as_typhoon: bool, rain_mm: float) -> _Vortex:
    centre = point_of(fix.position)
    is_low = fix.type == "low"
    greatest_kt = fix.wind_kt or _UNSTATED_WIND_KT
    core_nm: float = _LOW_CORE_NM
    if began_as_typhoon:
        degrees_beyond = max(centre.north - _CORE_WIDENS_FROM_NORTH, 0)
        core_nm = _TYPHOON_CORE_NM + _CORE_WIDENING_NM_PER_DEGREE * degrees_beyond

    wind_areas = []
    widest_nm = core_nm
    for area, knots in ((fix.storm_area, STORM_KT), (fix.gale_area, GALE_KT)):
        if area:
            wide_nm, narrow_nm = area.radii_nm
            wind_areas.append(_WindArea(knots, _SIDE_BEARINGS_DEG[area.side], wide_nm, narrow_nm))
            widest_nm = max(widest_nm + _NARROWEST_RING_NM, wide_nm, narrow_nm)
    return _Vortex(
        centre=centre,
        is_low=is_low,
        core_nm=core_nm,
        greatest_kt=greatest_kt,
        wind_areas=wind_areas,
        calm_beyond_nm=widest_nm + _DYING_AWAY_NM,
        rain_mm=rain_mm * greatest_kt / _RAIN_REFERENCE_KT,
        fall_hpa=NORMAL_PRESSURE_HPA - fix.pressure_hpa,
        swell_m=0 if is_low else (fix.wind_kt or 0) / _KNOTS_PER_SWELL_M,
    )


def _air_in_vortex(now: _Vortex, site: Site, is_winter: bool) -> Air:
    from_centre = displacement(now.centre, site.point)
    distance_nm = from_centre.length
    if distance_nm > _FURTHEST_FELT_NM:
        return CALM

    wind_m_s = wind_from_deg = 0.0
    if distance_nm <= now.calm_beyond_nm:
        # A site at the very centre counts as lying just north of it.
        bearing_deg = from_centre.bearing_deg if distance_nm else 0
        wind_m_s = _wind_kt(now, bearing_deg, distance_nm) * M_S_PER_KNOT
        wind_from_deg = (bearing_deg + _WIND_FROM_NORTH_OF_CENTRE_DEG) % 360
        if now.is_low and site.coast in ("bay", ""):
            wind_m_s *= _SHELTERED_SHARE

    from_heaviest_rain_nm = hypot(
        from_centre.east - _RAIN_OFFSET_NM.east, from_centre.north - _RAIN_OFFSET_NM.north
    )
    rain_width_nm = _RAIN_WIDTH_NM + _RAIN_WIDTH_CORE_SHARE * now.core_nm
    rain_mm = now.rain_mm * bell(from_heaviest_rain_nm, rain_width_nm)
    is_southerly = wind_m_s > 0 and 90 < wind_from_deg < 270
    is_windward = is_southerly and site.coast == "ocean"
    rain_mm *= _WINDWARD_RAIN_FACTOR if is_windward else _LEEWARD_RAIN_FACTOR

    snow_cm = 0.0
    if (
        is_winter
        and site.snow == "heavy"
        and site.point.north > _SNOWS_FROM_NORTH
        and from_centre.north > -_SNOWS_SOUTH_OF_CENTRE_NM
    ):
        snow_cm = rain_mm / _RAIN_MM_PER_SNOW_CM
        rain_mm = 0

    # The distance is kept from 0 only so that it can divide.
    fall_hpa = now.fall_hpa * (1 - exp(-now.core_nm / max(distance_nm, 1)))
    swell_m = now.swell_m * exp(-distance_nm / _SWELL_DECAY_NM)
    return Air(wind_m_s, wind_from_deg, fall_hpa, rain_mm, snow_cm, swell_m)


def _wind_kt(now: _Vortex, bearing_deg: float, distance_nm: float) -> float:
    """The wind at a bearing and distance from the centre.

    It is greatest at the edge of the core, and 50 and 30 knots at the edges of the storm and gale
    areas, as the marine warning says. Between the edges it changes evenly.
    """
    inner_nm, inner_kt = now.core_nm, now.greatest_kt
    if distance_nm < inner_nm:
        return interpolate(distance_nm, (0, _CENTRE_WIND_SHARE * inner_kt), (inner_nm, inner_kt))
    for area in now.wind_areas:
        outer_nm = max(area.radius_nm(bearing_deg), inner_nm + _NARROWEST_RING_NM)
        if distance_nm < outer_nm:
            return interpolate(distance_nm, (inner_nm, inner_kt), (outer_nm, area.knots))
        inner_nm, inner_kt = outer_nm, area.knots
    calm_nm = inner_nm + _DYING_AWAY_NM
    if distance_nm < calm_nm:
        return interpolate(distance_nm, (inner_nm, inner_kt), (calm_nm, 0))
    return 0


# A cold front, and the winter monsoon behind it. "Behind" is in degrees of longitude to the west.

# The cold air reaches beyond the charted front, so its edge is carried on to the southwest.
_FRONT_TAIL_SOUTH_DEG = 20
_FRONT_TAIL_WEST_DEG = 24
# The band of rain along the front. It sets in on the first day, and is heaviest in the warm south.
_BAND_RAIN_MM = 18
_BAND_WIDTH_DEG = 1.8
_BAND_SHARE_BY_HOUR = curve({12: 0, 30: 1})
_BAND_SHARE_BY_NORTH = curve({26: 0.6, 31: 1, 35: 1, 39: 0.2, 42: 0})
_BAND_OCEAN_FACTOR = 1.3
_BAND_ELSEWHERE_FACTOR = 0.6
# The monsoon picks up behind the front, and is strongest in the north.
_MONSOON_SHARE_BY_DEGREES_BEHIND = curve({0: 0, 5: 1})
_MONSOON_SHARE_BY_NORTH = curve({24: 0.7, 33: 0.85, 38: 1})
# It comes from the northwest over the main islands, and from the north over the southern ones.
_MAIN_ISLANDS_FROM_NORTH = 30
_MONSOON_FROM_DEG = 315
_SOUTHERN_MONSOON_FROM_DEG = 350
# The shares of its speed that are left beyond the mountains.
_LEE_COAST_SHARE = 0.8
_INLAND_SHARE = 0.7
# The pressure rises by a hectopascal for so much monsoon.
_MONSOON_M_S_PER_HPA = 5
# Snow begins at the first speed, and falls at the plot's rate at the second.
_SNOW_BEGINS_M_S = 11
_FULL_SNOW_M_S = 23
_SNOW_SHARE_BY_CLIMATE = {"heavy": 1, "light": 0.6, "rare": 0.3, "none": 0}
_PACIFIC_COAST_SNOW_SHARE = 0.35
# The lee side is dry in a monsoon above this speed, once the front is this far past.
_DRYING_M_S = 10
_DRYING_DEGREES_BEHIND = 8


def cold_front(system: RoutedSystem, monsoon_m_s: Curve, snow_cm: float) -> Influence:
    """Thundery rain along a winter low's cold front, and behind it the northwest monsoon.

    That brings snow to the Sea of Japan's side of the mountains, and dry air to the other.
    `monsoon_m_s` is its speed by the hour, and `snow_cm` an hour's snow in the snow country.
    """
    # A low's cold front is the last of its fronts.
    edges = {hour: _east_by_north(system.fronts(hour)[-1]) for hour in system.fixes}
    last_hour = max(edges)

    def air(site: Site, hour: int) -> Air:
        north = site.point.north
        front_east = edges[min(hour, last_hour)](north)
        behind_deg = front_east - site.point.east

        rain_mm = _BAND_RAIN_MM * bell(behind_deg, _BAND_WIDTH_DEG)
        rain_mm = rain_mm * _BAND_SHARE_BY_NORTH(north) * _BAND_SHARE_BY_HOUR(hour)
        rain_mm *= _BAND_OCEAN_FACTOR if site.coast == "ocean" else _BAND_ELSEWHERE_FACTOR

        speed = monsoon_m_s(hour) * _MONSOON_SHARE_BY_DEGREES_BEHIND(behind_deg)
        speed *= _MONSOON_SHARE_BY_NORTH(north)
        is_main_islands = north > _MAIN_ISLANDS_FROM_NORTH
        is_windward = site.snow == "heavy" or site.coast == "japan-sea"
        is_lee = not is_windward and site.snow != "none"
        return Air(
            wind_m_s=speed * _monsoon_exposure(site),
            wind_from_deg=_MONSOON_FROM_DEG if is_main_islands else _SOUTHERN_MONSOON_FROM_DEG,
            fall_hpa=-speed / _MONSOON_M_S_PER_HPA,
            rain_mm=rain_mm,
            snow_cm=_monsoon_snow_cm(site, speed, snow_cm) if is_windward else 0,
            is_dry=is_lee and speed > _DRYING_M_S and behind_deg > _DRYING_DEGREES_BEHIND,
        )

    return air


def _east_by_north(front: Front) -> Curve:
    """The longitude at which a cold front crosses each latitude."""
    points = [point_of(position) for position in front.points]
    end = min(points, key=lambda point: point.north)
    points.append(Point(end.east - _FRONT_TAIL_WEST_DEG, end.north - _FRONT_TAIL_SOUTH_DEG))
    return curve({point.north: point.east for point in points})


def _monsoon_exposure(site: Site) -> float:
    """The share of the monsoon's speed that reaches a site."""
    # The sites without snow are the southern islands, which no mountains shelter.
    if site.snow == "none" or site.coast == "japan-sea":
        return 1
    return _LEE_COAST_SHARE if site.coast else _INLAND_SHARE


def _monsoon_snow_cm(site: Site, speed_m_s: float, full_snow_cm: float) -> float:
    excess_m_s = max(speed_m_s - _SNOW_BEGINS_M_S, 0)
    snow_cm = full_snow_cm * excess_m_s / (_FULL_SNOW_M_S - _SNOW_BEGINS_M_S)
    snow_cm *= _SNOW_SHARE_BY_CLIMATE[site.snow]
    if site.coast in ("ocean", "bay"):
        snow_cm *= _PACIFIC_COAST_SNOW_SHARE
    return snow_cm


# A stationary front: that of the rainy season (梅雨前線).


class _Belt(NamedTuple):
    """Something that is greatest along a line so many degrees south of the front."""

    greatest: float
    south_deg: float
    width_deg: float

    def at(self, south_deg: float, strength: float) -> float:
        return self.greatest * strength * bell(south_deg - self.south_deg, self.width_deg)


_WIND_BELT_M_S = _Belt(greatest=16.5, south_deg=2, width_deg=2.5)
_FALL_BELT_HPA = _Belt(greatest=6, south_deg=0, width_deg=3)
_RAIN_BELT_MM = _Belt(greatest=30, south_deg=0.7, width_deg=1.1)
_FEEDING_WIND_FROM_DEG = 215
# The air is wettest over Kyushu.
_MOISTURE_BY_EAST = curve({122: 0.8, 129: 1, 132: 1, 141: 0.6})
# Fog lies on the northern Pacific coast, if the front is active enough and well to the south.
_FOG_FROM_NORTH = 38
_FOG_FROM_ACTIVITY = 0.4
_FOG_NORTH_OF_FRONT_DEG = 1


def stationary_front(front_north: Callable[[float, int], float], activity: Curve) -> Influence:
    """Rain just south of the front, fed by a southwest wind, and fog on the cool coasts north.

    `front_north` gives its latitude at a longitude and an hour. `activity` is 0 to 1, by the hour.
    """

    def air(site: Site, hour: int) -> Air:
        point = site.point
        south_deg = front_north(point.east, hour) - point.north
        strength = activity(hour)
        is_cool_coast = site.coast == "ocean" and point.north > _FOG_FROM_NORTH
        is_well_north = -south_deg > _FOG_NORTH_OF_FRONT_DEG
        return Air(
            wind_m_s=_WIND_BELT_M_S.at(south_deg, strength),
            wind_from_deg=_FEEDING_WIND_FROM_DEG,
            fall_hpa=_FALL_BELT_HPA.at(south_deg, strength),
            rain_mm=_RAIN_BELT_MM.at(south_deg, strength * _MOISTURE_BY_EAST(point.east)),
            is_foggy=is_cool_coast and is_well_north and strength > _FOG_FROM_ACTIVITY,
        )

    return air


# A cloudburst. Its rain alone is enough for a heavy rain warning in hazards.py.

_BURST_RAIN_MM = 65
_BEFORE_AND_AFTER_RAIN_MM = 20
_BURST_WIDTH_NM = 15


@dataclass
class Cloudburst:
    """Record rain at `site`, in each of `hours`."""

    site: Site
    hours: range

    @property
    def felt_hours(self) -> range:
        """It rains less heavily for an hour before and an hour after."""
        return range(self.hours.start - 1, self.hours.stop + 1)

    def __call__(self, site: Site, hour: int) -> Air:
        if hour not in self.felt_hours:
            return CALM
        heaviest_mm = _BURST_RAIN_MM if hour in self.hours else _BEFORE_AND_AFTER_RAIN_MM
        distance_nm = miles_between(self.site.point, site.point)
        return Air(rain_mm=heaviest_mm * bell(distance_nm, _BURST_WIDTH_NM))
