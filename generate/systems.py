"""From the track of a pressure system, real or made up, to what WWJP60 says of it."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple, cast

from denbun.codec import marine
from denbun.codec.marine import (
    GRADES_KT,
    Disturbance,
    Extent,
    Forecast,
    MarineWarning,
    Motion,
    Place,
    Position,
    Wind,
    dictionary,
    gazetteer,
    sphere,
)  # fmt: skip

# The radii of the forecast circles in the notice's example.
_CIRCLES_NM = {12: 40, 24: 100, 48: 200}
_ISLANDS = [
    "hachijojima", "chichijima", "minamidaitojima", "okinawa", "miyakojima", "ishigakijima",
    "okinotorishima", "minamitorishima", "wake-island", "midway-island", "guam", "saipan",
    "truk-island", "jeju-island", "hainan",
]  # fmt: skip
_TOO_VAGUE = [
    "japan", "borneo", "truk-islands", "midway-islands", "northern-japan", "eastern-japan",
    "western-japan", "ulleung-island", "sado-island", "noto-peninsula",
]  # fmt: skip
_REGIONS = [name for name in gazetteer.centres() if name not in (*_ISLANDS, *_TOO_VAGUE)]
_NEAR_NM, _IN_SIGHT_NM = 60, 150


class Fix(NamedTuple):
    """A system at one time. Wind and radii are values that WWJP60 can say."""

    type: marine.DisturbanceType
    position: Position
    pressure_hpa: int
    motion: Motion | None = None
    wind_kt: int | None = None
    storm_area: Extent | None = None
    gale_area: Extent | None = None


class Identity(NamedTuple):
    number: str
    name: str | None
    serial: int | None


Track = Mapping[datetime, Fix]


def at(north: float, east: float, decimals: int = 1) -> Position:
    return Position(
        latitude_deg=round(north, decimals), longitude_deg=sphere.signed(round(east, decimals))
    )


def up_to(scale: Sequence[int], value: float) -> int:
    return scale[min(bisect_left(scale, value), len(scale) - 1)]


def extent(radius: float, side: str = "all", opposite: float = 0) -> Extent:
    near, far = up_to(dictionary.RADII_NM, radius), up_to(dictionary.RADII_NM, opposite)
    if side == "all" or near == far:
        return Extent(radius_nm=max(near, far))
    return Extent(side=cast(marine.Side, side), radius_nm=near, opposite_radius_nm=far)


def motion(bearing: float, knots: float) -> Motion:
    if knots < 2.5:
        return Motion(pace="almost-stationary")
    speed = min(dictionary.SPEEDS_KT, key=lambda step: abs(step - knots))
    return Motion(bearing_deg=round(bearing / 10) % 36 * 10 or 360, speed_kt=speed)


def grade(knots: int) -> marine.DisturbanceType:
    return cast(marine.DisturbanceType, marine.grade_of(knots) or "tropical-depression")


def place(position: Position) -> Place:
    """An island that is near, or else the nearest region."""

    centres = gazetteer.centres()

    def miles(name: str) -> float:
        return round(sphere.distance_nm(centres[name], position), 3)

    island = min(_ISLANDS, key=miles)
    if miles(island) < _NEAR_NM:
        return Place(name=island, qualifier="waters-around")
    if miles(island) < _IN_SIGHT_NM:
        point = dictionary.compass(sphere.bearing_deg(centres[island], position))
        return Place.model_validate({"name": island, "qualifier": point.english})
    return Place(name=min(_REGIONS, key=miles))


def centre(fix: Fix) -> Disturbance:
    state = {name: getattr(fix, name) for name in ("type", "pressure_hpa", "position", "motion")}
    return Disturbance(place=place(fix.position), **state)


def warning_class(knots: int, *, tropical: bool) -> marine.WarningClass | None:
    classes = [name for name, (least, _) in marine.CLASS_KT.items() if knots >= least]
    highest = next((name for name in reversed(classes) if tropical or name != "typhoon"), None)
    return cast(marine.WarningClass | None, highest)


def cyclone(track: Track, time: datetime, identity: Identity) -> MarineWarning | Disturbance:
    """Its warning if one is due, or else its entry in the summary."""
    now = track[time]
    storm = centre(now).model_copy(update={"serial": identity.serial})
    if now.type in GRADES_KT:
        storm = storm.model_copy(update=identity._asdict())
    elif any(fix.type in GRADES_KT for then, fix in track.items() if then < time):
        former = marine.Former(change="former", number=identity.number)
        storm = storm.model_copy(update={"former": former})
    forecasts = _forecasts(track, time)
    coming = [forecast.wind.max_kt or 0 for forecast in forecasts if forecast.wind]
    named = warning_class(max([now.wind_kt or GRADES_KT.get(now.type, 0), *coming]), tropical=True)
    if named is None or now.type == "low":
        return storm
    accuracy = "good" if now.type == "typhoon" else "fair"
    outlook = {"forecasts": forecasts, "wind": _near_centre(now), "accuracy": accuracy}
    return MarineWarning(
        warning_class=named,
        cause=now.type,
        disturbance=storm.model_copy(update=outlook),
        storm_area=now.storm_area,
        gale_area=now.gale_area,
    )


def _near_centre(fix: Fix) -> Wind | None:
    return Wind(max_kt=fix.wind_kt, where="near-centre") if fix.wind_kt else None


def _forecasts(track: Track, time: datetime) -> list[Forecast]:
    """The later fixes, until the storm has weakened or turned into a low."""
    forecasts: list[Forecast] = []
    is_storm = track[time].type in GRADES_KT
    for hours, circle in _CIRCLES_NM.items():
        if (fix := track.get(time + timedelta(hours=hours))) is None:
            if hours >= 24:
                break  # JMA never skips a day
            continue
        forecast = Forecast(
            hours=hours, position=fix.position, circle_radius_nm=circle, place=place(fix.position)
        )
        if fix.type == "low" or (is_storm and fix.type not in GRADES_KT):
            becoming = "extratropical-low" if fix.type == "low" else fix.type
            return [*forecasts, forecast.model_copy(update={"becoming": becoming})]
        if hours <= 24 and fix.wind_kt:
            strength = {"pressure_hpa": fix.pressure_hpa, "wind": _near_centre(fix)}
            forecast = forecast.model_copy(update=strength)
        forecasts.append(forecast.model_copy(update={"storm_warning_area": fix.storm_area}))
    return forecasts
