"""GeoJSON. As RFC 7946 asks, rings run counterclockwise and nothing crosses 180°.

A feature's outline comes with longitudes that run on past 180°, and is cut here.

A feature without a place has a null geometry. No feature has a `bbox` or an `id`, which RFC 7946
makes optional.
"""

import json
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from math import ceil

from denbun.codec import MarineText, Wwjp60
from denbun.codec.core import Message
from denbun.codec.marine import Position

from .features import Feature, Point, features
from .forms import Content, Form, Options
from .rows import rows

try:
    import shapely
    from pyproj import Geod
    from shapely.affinity import translate
    from shapely.geometry import mapping
    from shapely.geometry.base import BaseGeometry
    from shapely.geometry.polygon import orient
except ImportError as error:
    raise ImportError(Message("geojson", "no-extra", {"why": str(error)})) from error

_EARTH = Geod(ellps="WGS84")
_WORLD = shapely.box(-180, -90, 180, 90)
_METRES_PER_NM = 1852
# Four decimals of a degree are about ten metres.
_DECIMALS = 4
# A point that is nearer than this to an area counts as inside it.
_TOLERANCE_DEG = 1e-3

# A straight piece of a line.
_Segment = tuple[Point, Point]


def stream(form: Form, telegrams: Iterable[Content], options: Options) -> Iterator[str]:
    """One FeatureCollection, with each feature on a line of its own."""
    yield '{"type": "FeatureCollection", "features": ['
    separator = "\n"
    for telegram in telegrams:
        for feature in _features(telegram):
            yield separator + json.dumps(feature, ensure_ascii=False)
            separator = ",\n"
    yield "\n]}\n"


def _features(telegram: Content) -> Iterator[dict[str, object]]:
    if isinstance(telegram, Wwjp60 | MarineText):
        for feature in features(telegram):
            geometry = _geometry(feature) if feature.points else None
            yield {"type": "Feature", "properties": feature.properties, "geometry": geometry}
        return
    # The other kinds have a feature for each row of their table, which may give a position.
    for row in rows(telegram):
        properties = {key: value for key, value in row.items() if value is not None}
        keys = [key for key in ("longitude_deg", "latitude_deg") if key in properties]
        coordinates = [properties.pop(key) for key in keys]
        point = {"type": "Point", "coordinates": coordinates} if coordinates else None
        yield {"type": "Feature", "properties": properties, "geometry": point}


def _offset_on_ellipsoid(start: Position, bearing_deg: float, distance_nm: float) -> Point:
    metres = distance_nm * _METRES_PER_NM
    east, north, _ = _EARTH.fwd(start.longitude_deg, start.latitude_deg, bearing_deg, metres)
    return north, east


def _geometry(feature: Feature) -> object:
    points = [_rounded(east, north) for east, north in feature.outline(_offset_on_ellipsoid)]
    if feature.shape in ("polygon", "disc"):
        polygons = [mapping(polygon)["coordinates"] for polygon in _polygons(feature, points)]
        if polygons:
            return _single_or_multi("Polygon", polygons)
    # An area that encloses nothing is still shown, as the line or the point that it is.
    if len(set(points)) > 1:
        return _single_or_multi("LineString", _lines(points))
    first = feature.points[0]
    return {"type": "Point", "coordinates": [first.longitude_deg, first.latitude_deg]}


def _single_or_multi(geometry_type: str, parts: Sequence[object]) -> object:
    if len(parts) == 1:
        return {"type": geometry_type, "coordinates": parts[0]}
    return {"type": "Multi" + geometry_type, "coordinates": parts}


def _rounded(east: float, north: float) -> Point:
    return round(east, _DECIMALS), round(north, _DECIMALS)


def _turns(east: float) -> int:
    """How many times 360° must be taken off a longitude to bring it into -180° to 180°."""
    return ceil((east - 180) / 360)


def _lines(points: list[Point]) -> list[list[Point]]:
    """Cut at 180° alone, and in order. Shapely would also cut a line where it meets itself."""
    segments = _cut_at_180(points)
    middles = [(start[0] + end[0]) / 2 for start, end in segments]
    # A segment along 180° stays on the side that the line comes from, or else goes to.
    off_the_seam = [middle for middle in middles if middle % 360 != 180]
    turns = _turns((off_the_seam or middles)[0])

    lines: list[list[Point]] = []
    for (start, end), middle in zip(segments, middles, strict=True):
        changes_side = middle % 360 != 180 and _turns(middle) != turns
        if changes_side:
            turns = _turns(middle)
        if changes_side or not lines:
            lines.append([_turned_back(start, turns)])
        lines[-1].append(_turned_back(end, turns))
    return lines


def _turned_back(point: Point, turns: int) -> Point:
    east, north = point
    return _rounded(east - 360 * turns, north)


def _cut_at_180(points: list[Point]) -> list[_Segment]:
    """The segments of a line. One that crosses 180° becomes two that meet there."""
    segments: list[_Segment] = []
    for start, end in pairwise(points):
        (x0, y0), (x1, y1) = start, end
        west, east = sorted([x0, x1])
        seam = 180 + 360 * _turns(west)
        if west < seam < east:
            crossing = seam, y0 + (y1 - y0) * (seam - x0) / (x1 - x0)
            segments += [(start, crossing), (crossing, end)]
        else:
            segments.append((start, end))
    return segments


def _polygons(feature: Feature, ring: list[Point]) -> list[shapely.Polygon]:
    """What a ring encloses, in one part for each side of 180°. Empty if it encloses nothing."""
    if len(set(ring)) < 3:
        return []
    first_east, last_east = ring[0][0], ring[-1][0]
    if abs(last_east - first_east) > 359:
        # A ring that ends a full turn from its start goes around a pole, and is closed over it.
        ring = [*ring, (last_east, 90), (first_east, 90)]
    shape = shapely.make_valid(shapely.Polygon(ring))
    west, _, east, _ = shape.bounds
    pieces = []
    for turns in range(_turns(west), _turns(east) + 1):
        pieces.append(translate(shape, -360 * turns) & _WORLD)
    area = shapely.union_all([part for part in _single_parts(pieces) if part.area])

    if feature.shape == "disc":
        # A ring parts the globe in two, and a disc that holds the South Pole is the outer part.
        centre = shapely.Point(feature.points[0].longitude_deg, feature.points[0].latitude_deg)
        if area.distance(centre) > _TOLERANCE_DEG:
            area = _WORLD - area
    parts = _single_parts([shapely.set_precision(area, 10**-_DECIMALS)])
    return [orient(part) for part in parts if isinstance(part, shapely.Polygon)]


def _single_parts(shapes: Iterable[BaseGeometry]) -> Iterator[BaseGeometry]:
    """Opens collections, however deeply nested, and drops what is empty."""
    for shape in shapes:
        if hasattr(shape, "geoms"):
            yield from _single_parts(shape.geoms)
        elif not shape.is_empty:
            yield shape
