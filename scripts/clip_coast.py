"""Makes render/chart/coast.json from Natural Earth's 1:50m land (public domain).

npm pack world-atlas && tar xzf world-atlas-*.tgz
python scripts/clip_coast.py package/land-50m.json > render/chart/coast.json
"""

import json
import sys
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any

from shapely import Polygon, box, get_parts, make_valid, union_all
from shapely.affinity import translate

# All that the widest chart can show, in degrees east and north.
FRAME = box(20, -25, 300, 85)
AROUND_JAPAN = box(115, 20, 160, 55)
# In degrees: the area of the smallest island that is kept, and how far an outline may stray.
SMALLEST_NEAR_JAPAN, SMALLEST_ELSEWHERE = 0.004, 0.04
TOLERANCE_NEAR_JAPAN, TOLERANCE_ELSEWHERE = 0.05, 0.12
# Longer edges are cut, since a straight line in degrees is a curve on the chart.
LONGEST_EDGE = 2

Point = tuple[float, float]


def decoded_arcs(topology: dict[str, Any]) -> list[list[Point]]:
    """TopoJSON gives each point as a step from the one before, on a grid of its own."""
    x_scale, y_scale = topology["transform"]["scale"]
    x_origin, y_origin = topology["transform"]["translate"]
    arcs = []
    for steps in topology["arcs"]:
        x = y = 0
        arc = []
        for x_step, y_step in steps:
            x += x_step
            y += y_step
            arc.append((x * x_scale + x_origin, y * y_scale + y_origin))
        arcs.append(arc)
    return arcs


def without_seam(points: list[Point]) -> list[Point]:
    """Land that crosses 180° jumps by 360° there, which this undoes."""
    joined = points[:1]
    turns = 0
    for (previous_east, _), (east, north) in pairwise(points):
        turns += round((previous_east - east) / 360)
        joined.append((east + 360 * turns, north))
    return joined


def outlines(topology: dict[str, Any]) -> Iterator[Polygon]:
    """Each piece of land, without its lakes."""
    arcs = decoded_arcs(topology)
    for geometry in topology["objects"]["land"]["geometries"]:
        for rings in geometry["arcs"]:
            points = []
            for index in rings[0]:
                # A negative index is the one's complement of an arc that is to be run backwards.
                points += arcs[index] if index >= 0 else arcs[~index][::-1]
            yield Polygon(without_seam(points))


def main(path: str) -> None:
    pieces = []
    for outline in outlines(json.loads(Path(path).read_text())):
        land = make_valid(outline)
        # The frame runs on past 180°, where the Americas lie 360° further east.
        pieces += [land & FRAME, translate(land, 360) & FRAME]

    rings = []
    for polygon in get_parts(union_all(pieces)):
        is_near = AROUND_JAPAN.intersects(polygon)
        smallest = SMALLEST_NEAR_JAPAN if is_near else SMALLEST_ELSEWHERE
        if not isinstance(polygon, Polygon) or polygon.area <= smallest:
            continue
        simple = polygon.simplify(TOLERANCE_NEAR_JAPAN if is_near else TOLERANCE_ELSEWHERE)
        ring = []
        for east, north in simple.segmentize(LONGEST_EDGE).exterior.coords[:-1]:
            ring += [round(east * 100), round(north * 100)]
        rings.append(ring)
    about = (
        "Natural Earth land. Each ring is east, north, east, north... in hundredths of a degree."
    )
    print(json.dumps({"about": about, "rings": rings}, separators=(",", ":")))


if __name__ == "__main__":
    main(sys.argv[1])
