"""A marine warning as a flat list of things on a map. Tables, GeoJSON and charts all use it."""

from collections.abc import Callable, Iterator, Sequence
from typing import Literal, NamedTuple

from denbun.codec import MarineText, Wwjp60
from denbun.codec.marine import (
    GALE_KT,
    STORM_KT,
    Area,
    Disturbance,
    Extent,
    Forecast,
    Front,
    MarineWarning,
    Place,
    Position,
    Summary,
    Wind,
    dictionary,
    sphere,
)

from .marine_view import header_of, view_of
from .times import marine_time, utc

# The properties that a feature may have, in the order of the table's columns.
Key = Literal[
    "kind", "time", "day", "hour", "minute", "correction", "warning", "warning_class", "cause",
    "feature", "type", "number", "name", "development", "forecast_hours", "latitude_deg",
    "longitude_deg", "accuracy", "place", "qualifier", "pressure_hpa", "bearing_deg", "speed_kt",
    "pace", "max_wind_kt", "or_more", "wind_from", "least_wind_kt", "expected_within_hours",
    "expected_max_wind_kt", "expected_or_more", "expected_wind_from", "side", "radius_nm",
    "opposite_radius_nm", "probability_percent", "becoming", "points",
]  # fmt: skip
# The value of a property, which is also a cell of a table.
Cell = str | float | bool | None
Properties = dict[Key, Cell]
# Degrees east and north, or on a chart x and y.
Point = tuple[float, float]
# From a start, a bearing and a distance in nautical miles to a latitude and a longitude.
Offset = Callable[[Position, float, float], Point]

# The edge of a disc has a point at each step of this many degrees.
_ARC_STEP_DEG = 5
# A radius is curved in degrees, so it gets a point at least this often.
_RADIUS_STEP_NM = 50
# The table lists the sides clockwise, starting with the north-east.
_BEARINGS = {side: 45 * index for index, side in enumerate(dictionary.FAMILIES["side"], 1)}


class Feature(NamedTuple):
    """One thing on the map, such as a "centre", a "front" or a "gale-area"."""

    name: str
    properties: Properties
    # "none" if the telegram gives no position for it.
    shape: Literal["point", "line", "polygon", "disc", "none"] = "none"
    # A disc has one point, its centre, and its radii in `extent`.
    points: Sequence[Position] = ()
    extent: Extent | None = None
    # The part of the telegram to which it belongs.
    source: Disturbance | Front | Place | None = None

    def outline(self, offset: Offset = sphere.offset) -> list[Point]:
        """Degrees east and north, with no seam at 180°."""
        if not self.extent:
            return _without_seam([(sphere.east(p), p.latitude_deg) for p in self.points])
        ring = []
        for bearing_deg, distance_nm in _edge(self.extent):
            north, east = offset(self.points[0], bearing_deg, distance_nm)
            ring.append((east, north))
        return _without_seam([*ring, ring[0]])


def _without_seam(points: list[Point]) -> list[Point]:
    """Adds or takes off 360° wherever that makes a step go the short way round."""
    joined = points[:1]
    for east, north in points[1:]:
        previous_east, _ = joined[-1]
        turns = round((previous_east - east) / 360)
        joined.append((east + 360 * turns, north))
    return joined


def _edge(extent: Extent) -> Iterator[tuple[float, float]]:
    """Bearings and distances around a disc, which is two half circles that may differ in size."""
    radius, opposite_radius = extent.radii_nm
    side = _BEARINGS[extent.side]
    yield from _half_circle(side - 90, radius, opposite_radius)
    yield from _half_circle(side + 90, opposite_radius, radius)


def _half_circle(start_deg: int, radius: int, next_radius: int) -> Iterator[tuple[float, float]]:
    """The arc, and then the way along the radius to where the other half starts."""
    for turn in range(0, 181, _ARC_STEP_DEG):
        yield start_deg + turn, radius
    steps = abs(next_radius - radius) // _RADIUS_STEP_NM + 1
    for step in range(1, steps):
        yield start_deg + 180, radius + (next_radius - radius) * step / steps


def features(telegram: Wwjp60 | MarineText) -> Iterator[Feature]:
    """Those of each warning and then those of the summary, all with the telegram's time."""
    time = marine_time(telegram)
    of_telegram: Properties = {
        "kind": telegram.kind,
        "time": time.isoformat() if time else None,
        **_fields(utc(telegram), "day", "hour", "minute"),
        "correction": telegram.correction or header_of(telegram).amendment,
    }
    if not telegram.warnings:
        yield _completed(Feature("no-warning", {}), of_telegram)
    for number, warning in enumerate(telegram.warnings, 1):
        of_warning: Properties = {
            **of_telegram,
            "warning": number,
            **_fields(warning, "warning_class", "cause"),
        }
        for feature in _warning(warning):
            yield _completed(feature, of_warning)
    if telegram.summary:
        for feature in _systems_and_fronts(telegram.summary, expected={}):
            yield _completed(feature, of_telegram)
        for feature in _areas(telegram.summary.areas, wind={}):
            yield _completed(feature, of_telegram)


def _completed(feature: Feature, shared: Properties) -> Feature:
    """With the properties that it shares with others, and without those that have no value."""
    merged: Properties = {**shared, "feature": feature.name, **feature.properties}
    return feature._replace(properties={k: v for k, v in merged.items() if v is not None})


def _fields(model: object, *keys: Key) -> Properties:
    """The fields of a model that have the same names as properties. The model may be None."""
    return {key: getattr(model, key) for key in keys} if model else {}


def _warning(warning: MarineWarning) -> Iterator[Feature]:
    expected = _expected(warning)
    wind = _wind(warning.wind) | expected
    yield from _systems_and_fronts(warning, expected)
    yield from _wind_areas(warning, expected)
    near_front = warning.near_front
    if near_front:
        yield Feature("near-front", {"type": near_front.front, **_radii(near_front), **wind})
    # A warning that names no waters still needs a feature to carry its class and its wind.
    if not view_of(warning).has_subject and (warning.wind or not warning.disturbances):
        yield Feature("warning", wind)
    yield from _areas(warning.areas, wind)


def _expected(warning: MarineWarning) -> Properties:
    if not warning.expected:
        return {}
    wind = _wind(warning.expected.wind)
    return {
        "expected_within_hours": warning.expected.within_hours,
        "expected_max_wind_kt": wind["max_wind_kt"],
        "expected_or_more": wind["or_more"],
        "expected_wind_from": wind["wind_from"],
    }


def _wind_areas(warning: MarineWarning, expected: Properties) -> Iterator[Feature]:
    """The discs of gale and storm winds around the warning's system."""
    system = warning.disturbance
    centre = system.position if system else None
    gale: Properties = {"least_wind_kt": GALE_KT}
    if warning.gale_area:
        yield _disc("gale-area", centre, warning.gale_area, gale)
    if warning.storm_area:
        disc = _disc("storm-area", centre, warning.storm_area, {"least_wind_kt": STORM_KT})
        yield disc._replace(source=system)
    if warning.expected and warning.expected.gale_area:
        # The area moves with its low. It is put where the low will then be, if that is given.
        forecasts = system.forecasts if system else ()
        hours = warning.expected.within_hours
        later = next((f.position for f in forecasts if f.hours == hours), None)
        area = warning.expected.gale_area
        yield _disc("expected-gale-area", later or centre, area, gale | expected)


def _systems_and_fronts(part: MarineWarning | Summary, expected: Properties) -> Iterator[Feature]:
    """What a warning expects is said of its first system only."""
    for index, disturbance in enumerate(part.disturbances):
        for feature in _disturbance(disturbance, expected if index == 0 else {}):
            yield feature._replace(source=disturbance)
    for front in part.fronts:
        yield Feature("front", _fields(front, "type"), "line", front.points, source=front)


def _disturbance(disturbance: Disturbance, expected: Properties) -> Iterator[Feature]:
    identity = _fields(disturbance, "type", "number", "name")
    yield _centre("centre", disturbance, identity | expected)
    for forecast in disturbance.forecasts:
        yield from _forecast(forecast, identity)
    track = [state.position for state in (disturbance, *disturbance.forecasts) if state.position]
    if len(track) > 1:
        yield Feature("track", identity, "line", track)


def _forecast(forecast: Forecast, identity: Properties) -> Iterator[Feature]:
    shared: Properties = {**identity, "forecast_hours": forecast.hours}
    yield _centre("forecast", forecast, shared)
    circle_nm = forecast.circle_radius_nm or 0
    if circle_nm:
        properties = shared | _fields(forecast, "probability_percent")
        yield _disc("forecast-circle", forecast.position, Extent(radius_nm=circle_nm), properties)
    area = forecast.storm_warning_area
    if area:
        # The telegram measures this area from the edge of the forecast circle.
        radius, opposite_radius = area.radii_nm
        from_centre = {"radius_nm": radius + circle_nm}
        if area.opposite_radius_nm:
            from_centre["opposite_radius_nm"] = opposite_radius + circle_nm
        whole_area = area.model_copy(update=from_centre)
        yield _disc("storm-warning-area", forecast.position, whole_area, shared)


def _centre(name: str, state: Disturbance | Forecast, shared: Properties) -> Feature:
    """A system as it is now, or as it is forecast to be."""
    properties: Properties = {
        **shared,
        **_wind(state.wind),
        **_fields(state, "development", "becoming", "pressure_hpa", "accuracy"),
        **_fields(state.motion, "bearing_deg", "speed_kt", "pace"),
        **_place(state.place),
    }
    if not state.position:
        return Feature(name, properties)
    return Feature(name, properties, "point", [state.position])


def _wind(wind: Wind | None) -> Properties:
    wind = wind or Wind()
    return {
        "max_wind_kt": wind.max_kt,
        "or_more": wind.or_more or None,
        "wind_from": wind.direction,
    }


def _place(place: Place | None) -> Properties:
    return {"place": place.name, "qualifier": place.qualifier} if place else {}


def _radii(model: object) -> Properties:
    return _fields(model, "side", "radius_nm", "opposite_radius_nm")


def _disc(name: str, centre: Position | None, extent: Extent, more: Properties) -> Feature:
    properties = _radii(extent) | more
    if not centre:
        return Feature(name, properties)
    return Feature(name, properties, "disc", [centre], extent)


def _areas(areas: Sequence[Area], wind: Properties) -> Iterator[Feature]:
    """An area is given by the names of seas, by two corners, or as a polygon."""
    for area in areas:
        for place in area.places:
            yield Feature("sea-area", _place(place) | wind, source=place)
        if not area.places:
            points = _box(*area.corners) if area.corners else area.polygon
            yield Feature("area", wind, "polygon" if points else "none", points)


def _box(corner: Position, opposite: Position) -> list[Position]:
    """The closed outline between two opposite corners."""
    west, east = sorted([sphere.east(corner), sphere.east(opposite)])
    longitudes = [west, east]
    if east - west >= 180:
        # Without a point in its middle, so wide a side would be taken the short way round.
        longitudes.insert(1, (west + east) / 2)

    def level_with(position: Position, longitude: float) -> Position:
        return position.model_copy(update={"longitude_deg": sphere.signed(longitude)})

    eastward = [level_with(corner, longitude) for longitude in longitudes]
    westward = [level_with(opposite, longitude) for longitude in reversed(longitudes)]
    return [*eastward, *westward, eastward[0]]
