"""Makes render/chart/coast.json from Natural Earth's 1:50m land (public domain).

npm pack world-atlas && tar xzf world-atlas-*.tgz
python scripts/clip_coast.py package/land-50m.json > render/chart/coast.json
"""

import json
import sys
from collections.abc import Iterator
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Any

from shapely import Polygon, box, get_parts, make_valid, union_all
from shapely.affinity import translate

# All that the widest chart can show, in degrees east and north.
FRAME = box(20, -25, 300, 85)
AROUND_JAPAN = box(115, 20, 160, 55)


def outlines(topology: dict[str, Any]) -> Iterator[Polygon]:
    (dx, dy), (x0, y0) = topology["transform"]["scale"], topology["transform"]["translate"]
    arcs = [
        [
            (x * dx + x0, y * dy + y0)
            for x, y in zip(*map(accumulate, zip(*arc, strict=True)), strict=True)
        ]
        for arc in topology["arcs"]
    ]
    for geometry in topology["objects"]["land"]["geometries"]:
        for shell, *_ in geometry["arcs"]:
            points = [point for i in shell for point in (arcs[i] if i >= 0 else arcs[~i][::-1])]
            # Land that crosses 180° jumps by 360° there.
            turns = accumulate((round((a[0] - b[0]) / 360) for a, b in pairwise(points)), initial=0)
            yield Polygon([(x + 360 * turn, y) for (x, y), turn in zip(points, turns, strict=True)])


def main(path: str) -> None:
    land = [make_valid(outline) for outline in outlines(json.loads(Path(path).read_text()))]
    clipped = union_all([translate(part, shift) & FRAME for part in land for shift in (0, 360)])
    rings = []
    for polygon in get_parts(clipped):
        is_near = AROUND_JAPAN.intersects(polygon)
        if isinstance(polygon, Polygon) and polygon.area > (0.004 if is_near else 0.04):
            # Long edges are cut, since a straight line in degrees is a curve on the chart.
            points = polygon.simplify(0.05 if is_near else 0.12).segmentize(2).exterior.coords[:-1]
            rings.append([round(degrees * 100) for point in points for degrees in point])
    about = (
        "Natural Earth land. Each ring is east, north, east, north... in hundredths of a degree."
    )
    print(json.dumps({"about": about, "rings": rings}, separators=(",", ":")))


if __name__ == "__main__":
    main(sys.argv[1])
