"""How much room made-up pressure systems must leave each other to be believable.

The marine story and the scenarios both keep their systems apart by these rules. The distances are
our own choices.
"""

from collections.abc import Iterable
from itertools import pairwise
from math import ceil

from denbun.codec.marine import Front, sphere

from .systems import Fix, Track, at

# Two centres closer than this would be analysed as one system.
_LEAST_APART_NM = 400
# The katakana text rounds each centre to whole degrees, which can bring two 85 miles closer.
_ROUNDING_NM = 90
# The wind is light for some way around the centre of a high, and no front runs there.
_CALM_NM = 150


def are_too_close(a: Fix, b: Fix) -> bool:
    """Whether the centres crowd each other, or one lies in or at the other's gale area."""
    gale_radius_nm = max(_gale_radius_nm(a), _gale_radius_nm(b))
    margin_nm = _CALM_NM if "high" in (a.type, b.type) else _ROUNDING_NM
    needed_nm = max(gale_radius_nm + margin_nm, _LEAST_APART_NM)
    return sphere.distance_nm(a.position, b.position) < needed_nm


def _gale_radius_nm(fix: Fix) -> int:
    return max(fix.gale_area.radii_nm) if fix.gale_area else 0


def ever_too_close(a: Track, b: Track) -> bool:
    return any(are_too_close(fix, b[time]) for time, fix in a.items() if time in b)


def is_high_on_a_front(fix: Fix, fronts: Iterable[Front]) -> bool:
    return fix.type == "high" and any(_runs_through(front, fix) for front in fronts)


def _runs_through(front: Front, high: Fix) -> bool:
    """Whether a front comes within the calm around a high."""
    for start, end in pairwise(front.points):
        length = sphere.distance_nm(start, end)
        if sphere.distance_nm(start, high.position) > length + _CALM_NM:
            continue
        # The stretch could come near, so it is tried in steps of half the calm radius.
        bearing = sphere.bearing_deg(start, end)
        steps = max(ceil(2 * length / _CALM_NM), 1)
        for step in range(steps + 1):
            point = at(*sphere.offset(start, bearing, length * step / steps))
            if sphere.distance_nm(point, high.position) < _CALM_NM:
                return True
    return False
