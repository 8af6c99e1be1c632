"""GeoJSON (RFC 7946): valid, wound counterclockwise, and cut at 180°."""

import json
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from math import ceil

from denbun.codec import MarineText, Wwjp60
from denbun.codec.marine import Position

from .features import Feature, Point, features
from .forms import Content, Form, Item, Options
from .rows import rows

try:
    import shapely
    from pyproj import Geod
    from shapely.affinity import translate
    from shapely.geometry import mapping
    from shapely.geometry.base import BaseGeometry
    from shapely.geometry.polygon import orient
except ImportError as error:
    message = f"GeoJSON needs the extra 'geo' ({error}); in denbun's folder: pip install '.[geo]'"
    raise ImportError(message) from error

_EARTH = Geod(ellps="WGS84")
_WORLD = shapely.box(-180, -90, 180, 90)
_METRES_A_MILE = 1852
_DECIMALS = 4


def stream(form: Form, items: Iterable[Item], options: Options) -> Iterator[str]:
    yield '{"type": "FeatureCollection", "features": ['
    separator = "\n"
    for feature in (feature for item in items for feature in _features(item.telegram)):
        yield separator + json.dumps({"type": "Feature"} | feature, ensure_ascii=False)
        separator = ",\n"
    yield "\n]}\n"


def _features(telegram: Content) -> Iterator[dict[str, object]]:
    if isinstance(telegram, Wwjp60 | MarineText):
        for f in features(telegram):
            yield {"properties": f.properties, "geometry": _geometry(f) if f.points else None}
        return
    for row in rows(telegram):
        said = {key: value for key, value in row.items() if value is not None}
        point = [said.pop(key) for key in ("longitude_deg", "latitude_deg") if key in said]
        geometry = {"type": "Point", "coordinates": point} if point else None
        yield {"properties": said, "geometry": geometry}


def _offset(start: Position, bearing: float, miles: float) -> Point:
    east, north, _ = _EARTH.fwd(
        start.longitude_deg, start.latitude_deg, bearing, miles * _METRES_A_MILE
    )
    return north, east


def _geometry(feature: Feature) -> object:
    points = [_rounded(*point) for point in feature.outline(_offset)]
    # What encloses nothing is still shown, as the line or the point that it is.
    if feature.shape in ("polygon", "disc") and (polygons := _polygons(feature, points)):
        return _one_or_more("Polygon", [mapping(polygon)["coordinates"] for polygon in polygons])
    if len(set(points)) > 1:
        return _one_or_more("LineString", _lines(points))
    first = feature.points[0]
    return {"type": "Point", "coordinates": [first.longitude_deg, first.latitude_deg]}


def _one_or_more(kind: str, parts: Sequence[object]) -> object:
    if len(parts) == 1:
        return {"type": kind, "coordinates": parts[0]}
    return {"type": "Multi" + kind, "coordinates": parts}


def _rounded(east: float, north: float) -> Point:
    return round(east, _DECIMALS), round(north, _DECIMALS)


def _turn(east: float) -> int:
    """How many times 360° must be taken off a longitude to bring it into -180° to 180°."""
    return ceil((east - 180) / 360)


def _lines(points: list[Point]) -> list[list[Point]]:
    """Cut at 180° alone, and in order. Shapely would also cut a line where it meets itself."""
    steps: list[tuple[Point, Point]] = []
    for a, b in pairwise(points):
        west, east = sorted([a[0], b[0]])
        if west < (seam := 180 + 360 * _turn(west)) < east:
            crossing = seam, a[1] + (b[1] - a[1]) * (seam - a[0]) / (b[0] - a[0])
            steps += [(a, crossing), (crossing, b)]
        else:
            steps.append((a, b))
    # A step along 180° stays on the side that the line comes from, or else goes to.
    middles = [(a[0] + b[0]) / 2 for a, b in steps]
    turn = _turn(next((x for x in middles if x % 360 != 180), middles[0]))
    lines: list[list[Point]] = []
    for (a, b), middle in zip(steps, middles, strict=True):
        before, turn = turn, turn if middle % 360 == 180 else _turn(middle)
        if turn != before or not lines:
            lines.append([_rounded(a[0] - 360 * turn, a[1])])
        lines[-1].append(_rounded(b[0] - 360 * turn, b[1]))
    return lines


def _polygons(feature: Feature, ring: list[Point]) -> list[shapely.Polygon]:
    if len(set(ring)) < 3:
        return []
    if abs(ring[-1][0] - ring[0][0]) > 359:  # it goes around a pole
        ring = [*ring, (ring[-1][0], 90), (ring[0][0], 90)]
    shape = shapely.make_valid(shapely.Polygon(ring))
    west, _, east, _ = shape.bounds
    turns = range(_turn(west), _turn(east) + 1)
    pieces = (translate(shape, -360 * turn) & _WORLD for turn in turns)
    area = shapely.union_all([part for part in _flat(pieces) if part.area])
    # A ring parts the globe in two, and a disc that holds the South Pole is the outer part.
    centre = feature.points[0]
    if (
        feature.extent
        and area.distance(shapely.Point(centre.longitude_deg, centre.latitude_deg)) > 1e-3
    ):
        area = _WORLD - area
    parts = _flat([shapely.set_precision(area, 10**-_DECIMALS)])
    return [orient(part) for part in parts if isinstance(part, shapely.Polygon)]


def _flat(shapes: Iterable[BaseGeometry]) -> Iterator[BaseGeometry]:
    for shape in shapes:
        if hasattr(shape, "geoms"):
            yield from _flat(shape.geoms)
        elif not shape.is_empty:
            yield shape
