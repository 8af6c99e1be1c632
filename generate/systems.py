"""Turns the track of a pressure system, real or made up, into what WWJP60 says of it.

Stories, scenarios and the best track all end here. The first half rounds values to those that
WWJP60 has codes for, and the second builds warnings and the telegram.
"""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple, cast

from denbun.codec import Wwjp60, marine
from denbun.codec.marine import (
    GRADES_KT,
    Disturbance,
    Extent,
    Forecast,
    Front,
    MarineWarning,
    Motion,
    Place,
    Position,
    Summary,
    Wind,
    dictionary,
    gazetteer,
    sphere,
)

# The pressure that we take for the air far from a typhoon.
NORMAL_PRESSURE_HPA = 1012
# Below this speed we call a system almost stationary.
_SLOWEST_KT = 2.5

# The radii of a typhoon's forecast circles in the example of notice 17, by the hours ahead.
_CIRCLE_NM_BY_HOURS = {12: 40, 24: 100, 48: 200}
# We give a typhoon's forecast a pressure and a wind up to this far ahead.
_STRENGTH_FORECAST_HOURS = 24
# We give a low one forecast, with a circle of this radius.
_LOW_FORECAST_HOURS = 24
_LOW_CIRCLE_NM = 120

# How a position is put into words is our own choice. Close to one of these islands it is in the
# waters around it, and somewhat further off it has a direction from it.
_ISLANDS = [
    "hachijojima", "chichijima", "minamidaitojima", "okinawa", "miyakojima", "ishigakijima",
    "okinotorishima", "minamitorishima", "wake-island", "midway-island", "guam", "saipan",
    "truk-island", "jeju-island", "hainan",
]  # fmt: skip
_AROUND_ISLAND_NM = 60
_OFF_ISLAND_NM = 150
# Elsewhere it takes the name of the nearest region. These are too large or too small to serve.
_UNUSED_PLACES = [
    "japan", "borneo", "truk-islands", "midway-islands", "northern-japan", "eastern-japan",
    "western-japan", "ulleung-island", "sado-island", "noto-peninsula",
]  # fmt: skip
_REGIONS = [name for name in gazetteer.centres() if name not in (*_ISLANDS, *_UNUSED_PLACES)]


class Fix(NamedTuple):
    """A system at one time. Wind and radii are values that WWJP60 can say."""

    type: marine.DisturbanceType
    position: Position
    pressure_hpa: int
    motion: Motion | None = None
    wind_kt: int | None = None
    storm_area: Extent | None = None
    gale_area: Extent | None = None


Track = Mapping[datetime, Fix]


class Identity(NamedTuple):
    """What a tropical cyclone is known by."""

    # The year and the count of typhoons in it, such as "9617".
    number: str
    name: str | None
    # Its place among the year's tropical cyclones, depressions included.
    serial: int | None


class Description(NamedTuple):
    """What one telegram says of one system."""

    # Its warning if one is due, or else its entry in the summary.
    content: MarineWarning | Disturbance
    fronts: tuple[Front, ...] = ()


def at(latitude: float, longitude: float, decimals: int = 1) -> Position:
    """A rounded position. The longitude may run on beyond 180° east."""
    return Position(
        latitude_deg=round(latitude, decimals),
        longitude_deg=sphere.signed(round(longitude, decimals)),
    )


def round_up_to(scale: Sequence[int], value: float) -> int:
    """The first step of a rising scale that is not below `value`, or else its last step."""
    index = bisect_left(scale, value)
    return scale[min(index, len(scale) - 1)]


def extent(radius_nm: float, side: str = "all", opposite_nm: float = 0) -> Extent:
    """A wind area with its radii rounded up to those that have codes."""
    radius = round_up_to(dictionary.RADII_NM, radius_nm)
    opposite = round_up_to(dictionary.RADII_NM, opposite_nm)
    if side == "all" or radius == opposite:
        return Extent(radius_nm=max(radius, opposite))
    return Extent(side=cast(marine.Side, side), radius_nm=radius, opposite_radius_nm=opposite)


def motion(bearing_deg: float, knots: float) -> Motion:
    """The nearest motion that has codes. Bearings go in tens of degrees, and north is 360."""
    if knots < _SLOWEST_KT:
        return Motion(pace="almost-stationary")
    speed = min(dictionary.SPEEDS_KT, key=lambda step: abs(step - knots))
    bearing = 10 * round(bearing_deg / 10) % 360
    return Motion(bearing_deg=bearing or 360, speed_kt=speed)


def grade(knots: int) -> marine.DisturbanceType:
    """The grade of a tropical cyclone with this greatest wind."""
    return cast(marine.DisturbanceType, marine.grade_of(knots) or "tropical-depression")


def warning_class(knots: int, *, tropical: bool) -> marine.WarningClass | None:
    """The gravest class that this wind reaches. Only a tropical cyclone has a typhoon warning."""
    gravest = None
    for name, (least_kt, _most_kt) in marine.CLASS_KT.items():
        if knots >= least_kt and (tropical or name != "typhoon"):
            gravest = name
    return cast(marine.WarningClass | None, gravest)


def _place_of(position: Position) -> Place:
    """An island that is near, or else the nearest region."""
    centres = gazetteer.centres()

    def distance_nm(name: str) -> float:
        # Rounding keeps the last bits of a machine's arithmetic from deciding a tie.
        return round(sphere.distance_nm(centres[name], position), 3)

    island = min(_ISLANDS, key=distance_nm)
    if distance_nm(island) < _AROUND_ISLAND_NM:
        return Place(name=island, qualifier="waters-around")
    if distance_nm(island) < _OFF_ISLAND_NM:
        direction = dictionary.compass(sphere.bearing_deg(centres[island], position))
        return Place.model_validate({"name": island, "qualifier": direction.english})
    return Place(name=min(_REGIONS, key=distance_nm))


def _disturbance(fix: Fix) -> Disturbance:
    """What is said of every system: its type, pressure, place and motion."""
    return Disturbance(
        type=fix.type,
        pressure_hpa=fix.pressure_hpa,
        position=fix.position,
        place=_place_of(fix.position),
        motion=fix.motion,
    )


def describe_cyclone(track: Track, time: datetime, identity: Identity) -> Description:
    """A tropical cyclone at any stage. It has a warning if its wind is or will be strong enough."""
    now = track[time]
    storm = _disturbance(now).model_copy(update={"serial": identity.serial})
    # Only a tropical storm or more goes by its number and name. Afterwards it is a "former" one.
    if now.type in GRADES_KT:
        storm = storm.model_copy(update={"number": identity.number, "name": identity.name})
    elif any(fix.type in GRADES_KT for then, fix in track.items() if then < time):
        former = marine.Former(change="former", number=identity.number)
        storm = storm.model_copy(update={"former": former})

    forecasts = _forecasts(track, time)
    # A fix without a wind has at least that of its grade.
    winds_kt = [now.wind_kt or GRADES_KT.get(now.type, 0)]
    winds_kt += [forecast.wind.max_kt or 0 for forecast in forecasts if forecast.wind]
    due_class = warning_class(max(winds_kt), tropical=True)
    if due_class is None or now.type == "low":
        return Description(storm)

    accuracy = "good" if now.type == "typhoon" else "fair"
    details = {"forecasts": forecasts, "wind": _wind_near_centre(now), "accuracy": accuracy}
    warning = MarineWarning(
        warning_class=due_class,
        cause=now.type,
        disturbance=storm.model_copy(update=details),
        storm_area=now.storm_area,
        gale_area=now.gale_area,
    )
    return Description(warning)


def _wind_near_centre(fix: Fix) -> Wind | None:
    return Wind(max_kt=fix.wind_kt, where="near-centre") if fix.wind_kt else None


def _forecasts(track: Track, time: datetime) -> list[Forecast]:
    """The later fixes as forecasts, until the storm has weakened or turned into a low."""
    forecasts: list[Forecast] = []
    is_storm = track[time].type in GRADES_KT
    for hours, circle_nm in _CIRCLE_NM_BY_HOURS.items():
        fix = track.get(time + timedelta(hours=hours))
        if fix is None:
            # The forecast for 12 hours may be left out, but JMA never skips a whole day.
            if hours >= 24:
                break
            continue
        place = _place_of(fix.position)
        forecast = Forecast(
            hours=hours, position=fix.position, circle_radius_nm=circle_nm, place=place
        )
        has_weakened = is_storm and fix.type not in GRADES_KT
        if fix.type == "low" or has_weakened:
            becoming = "extratropical-low" if fix.type == "low" else fix.type
            forecasts.append(forecast.model_copy(update={"becoming": becoming}))
            break
        if hours <= _STRENGTH_FORECAST_HOURS and fix.wind_kt:
            strength = {"pressure_hpa": fix.pressure_hpa, "wind": _wind_near_centre(fix)}
            forecast = forecast.model_copy(update=strength)
        # The track has no forecasts, so the later fix's storm area stands in for the warning area.
        forecasts.append(forecast.model_copy(update={"storm_warning_area": fix.storm_area}))
    return forecasts


def describe_low_or_high(track: Track, time: datetime, fronts: tuple[Front, ...]) -> Description:
    """A system that is not tropical. It has a warning if its fix states a wind."""
    now = track[time]
    if now.wind_kt is None:
        return Description(_disturbance(now), fronts)

    forecasts = []
    later = track.get(time + timedelta(hours=_LOW_FORECAST_HOURS))
    if later:
        forecast = Forecast(
            hours=_LOW_FORECAST_HOURS, position=later.position, circle_radius_nm=_LOW_CIRCLE_NM
        )
        forecasts.append(forecast)
    is_deepening = later is not None and later.pressure_hpa < now.pressure_hpa
    details = {
        "development": "developing" if is_deepening else "developed",
        "wind": Wind(max_kt=now.wind_kt),
        "forecasts": forecasts,
    }
    warning = MarineWarning(
        warning_class=warning_class(now.wind_kt, tropical=False),
        cause="low",
        gale_area=now.gale_area,
        disturbance=_disturbance(now).model_copy(update=details),
        fronts=fronts,
    )
    return Description(warning, fronts)


def telegram(
    time: datetime,
    descriptions: Sequence[Description],
    area_warnings: Sequence[MarineWarning] = (),
    free_fronts: Sequence[Front] = (),
) -> Wwjp60:
    """The telegram on these systems, and on the warnings and fronts that belong to none.

    A system without a warning goes into the summary with its fronts. Highs come last there.
    """
    warnings = []
    disturbances = []
    fronts: list[Front] = []
    for description in descriptions:
        if isinstance(description.content, MarineWarning):
            warnings.append(description.content)
        else:
            disturbances.append(description.content)
            fronts += description.fronts
    disturbances.sort(key=lambda disturbance: disturbance.type == "high")
    summary = Summary(disturbances=tuple(disturbances), fronts=(*fronts, *free_fronts))
    return Wwjp60(time=time, warnings=(*warnings, *area_warnings), summary=summary)
