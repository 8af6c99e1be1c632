"""Checks that fronts and the outlines of areas run as a forecaster draws them.

A digit that was damaged in transit throws one point far off its line. Each test gives a misfit:
what was measured divided by what is allowed, so that 1 is the threshold.

Each threshold leaves a margin beyond the worst case in JMA's samples. A leg is the stretch between
two points.
"""

from bisect import bisect_left
from cmath import phase
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from math import degrees, hypot
from typing import Literal, NamedTuple

from ..core.findings import Path, Remark, Rule
from . import rules
from .content import Front, Position
from .points import Point, Vector, displacement, miles_between, point_of
from .repairs import Repair, in_words, misreadings, with_likely_point

# No leg of a front is longer than the first figure. One beyond the second figure is suspect if it
# is also several times as long as any other.
# The fronts in JMA's samples reach at most 70% of the limits on legs, turns and detours.
_LONGEST_LEG_NM = 1300
_LONG_LEG_NM = 500
_LONG_LEG_TIMES = 2.5
# The sharpest turn of a front. An occluded front curls round its low, so it may turn further.
_TURN_DEG = 105
_OCCLUDED_TURN_DEG = 135
# Rounding to whole degrees bends a leg shorter than this, so its turn counts for less.
_SHORT_LEG_NM = 90
# A detour is how much longer two legs are than the straight way. A slight one is never a fault.
_SLIGHT_DETOUR_NM = 40
_LONGEST_DETOUR_NM = 350
# The longest oblique edge of an outline, and its sharpest turn, which leaves a tip of 20°.
# In JMA's samples the longest such edge is 1,050 miles, and the sharpest tip is 65°.
_LONGEST_EDGE_NM = 1400
_OUTLINE_TURN_DEG = 160
# The coast of Asia in steps. Up to each latitude, no sea that JMA warns for lies west of the
# longitude under it.
_COAST_NORTH = (14, 23, 26, 42, 45, 61, 67, 90)
_COAST_EAST = (95, 103, 111, 115, 126, 133, 146, 360)
# These two faults have no size, so they have fixed misfits to rank them among the others.
_INLAND_MISFIT = 2
_CROSSING_MISFIT = 1.5
# A front counts as joined to a point within the first distance, and as a low's own within the
# second. The widest gap of either sort in JMA's samples is 60 miles.
_JOINED_NM = 100
_OWN_FRONT_NM = 420
# JMA's longest lines have 12 points. The search for crossings grows with the square of the number.
_MOST_POINTS = 30


class _Fault(NamedTuple):
    """A test that failed on the stretch from index `first` to index `last`.

    In an outline these may lie one beyond either end, and wrap round.
    """

    misfit: float
    test: Literal["leg", "bend", "inland", "crossing"]
    first: int
    last: int


_FaultFinder = Callable[[list[Point]], Iterator[_Fault]]


def check_fronts(path: Path, fronts: Sequence[Front], lows: Mapping[Path, Point]) -> list[Remark]:
    """Check the shape of each front and, if all are sound, how they meet each other and the lows.

    `lows` has the centre of each low of the same warning or summary, by the low's path.
    """
    lines = [list(map(point_of, front.points)) for front in fronts]
    remarks = []
    for index, line in enumerate(lines):
        find_faults = _occluded_faults if fronts[index].type == "occluded" else _front_faults
        remark = _check_tenths(line, lows.values()) or _check_shape(rules.FRONT, line, find_faults)
        if remark:
            remarks.append(remark.on(*path, "fronts", index, "points", *remark.path))
    if remarks:
        return remarks
    gap = _check_joints(path, fronts, lines, lows) or _check_low(path, fronts[0], lows)
    return [gap] if gap else []


def check_outline(path: Path, polygon: Sequence[Position]) -> list[Remark]:
    """Check the shape of a closed polygon, whose last point repeats its first."""
    ring = list(map(point_of, polygon[:-1]))
    remark = _check_tenths(ring, ()) or _check_shape(rules.OUTLINE, ring, _outline_faults)
    return [remark.on(*path, "polygon", *remark.path)] if remark else []


def _check_tenths(line: list[Point], centres: Collection[Point]) -> Remark | None:
    """Find a single figure with tenths in a line. The remark's path is the index of its point.

    JMA's samples draw lines in whole degrees. A front may start at the exact centre of its low.
    """
    with_tenths = [point for point in line if point.east % 1 or point.north % 1]
    if len(with_tenths) != 1:
        return None
    point = with_tenths[0]
    if point in centres or (point.east % 1 and point.north % 1):
        return None
    whole = Point(int(point.east), int(point.north))
    remark = rules.TENTHS(point=in_words(point))
    return with_likely_point(remark, point, whole).on(line.index(point))


def _check_shape(rule: Rule, line: list[Point], find_faults: _FaultFinder) -> Remark | None:
    """Report the worst fault of a line. The remark's path is the index of the likeliest point."""
    count = len(line)
    if not 2 <= count <= _MOST_POINTS:
        return None
    faults = list(find_faults(line))
    if not faults:
        return None
    worst = max(faults)

    start, end = line[worst.first % count], line[worst.last % count]
    middle = line[(worst.first + 1) % count]
    remark = rule(
        worst.test,
        start=in_words(start),
        middle=in_words(middle),
        end=in_words(end),
        miles=miles_between(start, end),
    )
    # The wrong point is an end of the first or of the last leg of the faulty stretch.
    ends = (worst.first, worst.first + 1, worst.last - 1, worst.last)
    suspects = sorted({at % count for at in ends})
    repair = _best_repair(line, suspects, find_faults)
    if repair:
        return with_likely_point(remark, line[repair.at], repair.point).on(repair.at)
    return remark.on(min(worst.first + 1, worst.last) % count)


def _best_repair(
    line: list[Point], suspects: list[int], find_faults: _FaultFinder
) -> Repair | None:
    """Of the changes of one digit that leave no fault, the one that makes the line shortest."""
    added_miles: dict[Repair, float] = {}
    for at in suspects:
        neighbours = [line[index] for index in (at - 1, at + 1) if 0 <= index < len(line)]
        present_miles = _miles_to_all(line[at], neighbours)
        for point in misreadings(line[at]):
            # Points along a straight edge tie, and rounding keeps float noise from ranking them.
            added = _miles_to_all(point, neighbours) - present_miles
            added_miles[Repair(at, point)] = round(added, 6)
    # Measuring is cheap and testing is not, so test the shortest first and stop at a sound one.
    for repair in sorted(added_miles, key=added_miles.__getitem__):
        if not any(find_faults(repair.applied_to(line))):
            return repair
    return None


def _miles_to_all(point: Point, others: list[Point]) -> float:
    return sum([miles_between(point, other) for other in others])


def _turn_deg(before: Vector, after: Vector) -> float:
    """The change of direction from one leg to the next, from 0 to 180."""
    # A repeated point makes a leg without length, which has no direction.
    if not (before.east or before.north) or not (after.east or after.north):
        return 0
    # Dividing complex numbers subtracts their angles.
    quotient = complex(after.east, after.north) / complex(before.east, before.north)
    return abs(degrees(phase(quotient)))


def _front_faults(line: list[Point], sharpest_deg: float = _TURN_DEG) -> Iterator[_Fault]:
    """Find a leg that is too long, and bends that are too sharp or too wide."""
    legs = list(map(displacement, line, line[1:]))
    miles = [leg.length for leg in legs]

    longest = max(miles)
    if longest > _LONG_LEG_NM:
        second_longest = sorted([0, *miles])[-2]
        allowed: float = _LONGEST_LEG_NM
        if second_longest:
            allowed = min(allowed, max(_LONG_LEG_NM, _LONG_LEG_TIMES * second_longest))
        if longest > allowed:
            at = miles.index(longest)
            yield _Fault(longest / allowed, "leg", at, at + 1)

    for at in range(len(legs) - 1):
        before, after = legs[at], legs[at + 1]
        straight = hypot(before.east + after.east, before.north + after.north)
        detour = miles[at] + miles[at + 1] - straight
        if detour <= _SLIGHT_DETOUR_NM:
            continue
        weight = min(1, min(miles[at], miles[at + 1]) / _SHORT_LEG_NM)
        turn = _turn_deg(before, after) * weight
        misfit = max(turn / sharpest_deg, detour / _LONGEST_DETOUR_NM)
        if misfit > 1:
            yield _Fault(misfit, "bend", at, at + 2)


def _occluded_faults(line: list[Point]) -> Iterator[_Fault]:
    return _front_faults(line, _OCCLUDED_TURN_DEG)


def _outline_faults(ring: list[Point]) -> Iterator[_Fault]:
    """Find the faults at the corners of an outline or, if there are none, edges that cross."""
    corners_are_sound = True
    for fault in _corner_faults(ring):
        corners_are_sound = False
        yield fault
    if corners_are_sound and (crossing := _first_crossing([*ring, ring[0]])):
        yield crossing


def _corner_faults(ring: list[Point]) -> Iterator[_Fault]:
    """Find corners that lie inland, start too long an edge, or make too sharp a tip."""
    arriving = displacement(ring[-1], ring[0])
    for at, point in enumerate(ring):
        leaving = displacement(point, ring[(at + 1) % len(ring)])
        if point.east < _COAST_EAST[bisect_left(_COAST_NORTH, point.north)]:
            yield _Fault(_INLAND_MISFIT, "inland", at, at)
        # An edge along a meridian or a parallel can be the border of JMA's area, of any length.
        is_oblique = leaving.east and leaving.north
        if is_oblique and leaving.length > _LONGEST_EDGE_NM:
            yield _Fault(leaving.length / _LONGEST_EDGE_NM, "leg", at, at + 1)
        # Only a turn of a right angle or more is worth measuring.
        turns_back = arriving.east * leaving.east + arriving.north * leaving.north <= 0
        if turns_back and (turn := _turn_deg(arriving, leaving)) > _OUTLINE_TURN_DEG:
            yield _Fault(turn / _OUTLINE_TURN_DEG, "bend", at - 1, at + 1)
        arriving = leaving


def _first_crossing(closed: list[Point]) -> _Fault | None:
    """Find two edges, a to b and c to d, each of which has its ends on both sides of the other."""
    for first in range(len(closed) - 3):
        a, b = closed[first], closed[first + 1]
        side_of_c = 0.0
        for last in range(first + 2, len(closed)):
            d = closed[last]
            side_of_d = _side(a, b, d)
            if side_of_c * side_of_d < 0:
                c = closed[last - 1]
                if _side(c, d, a) * _side(c, d, b) < 0:
                    return _Fault(_CROSSING_MISFIT, "crossing", first, last)
            side_of_c = side_of_d
    return None


def _side(start: Point, end: Point, point: Point) -> float:
    """Positive if the point lies left of the way from `start` to `end`, and negative if right."""
    east, north = end.east - start.east, end.north - start.north
    return east * (point.north - start.north) - north * (point.east - start.east)


def _check_joints(
    path: Path, fronts: Sequence[Front], lines: list[list[Point]], lows: Mapping[Path, Point]
) -> Remark | None:
    """Find a warm or cold front that should start at an end of the front before or after it.

    Fronts may stand alone, so a gap counts only if one digit would close it exactly.
    """
    centres = list(lows.values())
    for index, line in enumerate(lines):
        start = line[0]
        if fronts[index].type not in ("warm", "cold") or start in centres:
            continue
        anchors = centres.copy()
        for other in lines:
            if other is not line:
                anchors += other
        if start in anchors or _is_near(start, anchors, _JOINED_NM):
            continue
        joints: set[Point] = set()
        for neighbour in (index - 1, index + 1):
            if 0 <= neighbour < len(lines):
                joints.update((lines[neighbour][0], lines[neighbour][-1]))
        for likely in misreadings(start):
            if likely in joints:
                remark = rules.JOINT("fronts", start=in_words(start), joint=in_words(likely))
                remark = with_likely_point(remark, start, likely)
                return remark.on(*path, "fronts", index, "points", 0)
    return None


def _check_low(path: Path, first_front: Front, lows: Mapping[Path, Point]) -> Remark | None:
    """Find a warning's low that lies far from its first front, if one digit would put it there.

    The summary does not say which low a front belongs to, and a stationary front has none.
    """
    if path[0] == "summary" or first_front.type == "stationary" or not lows:
        return None
    start = point_of(first_front.points[0])
    if _is_near(start, lows.values(), _OWN_FRONT_NM):
        return None
    low_path, centre = next(iter(lows.items()))
    for likely in misreadings(centre):
        if miles_between(likely, start) < _JOINED_NM / 2:
            remark = rules.JOINT("low", start=in_words(start), joint=in_words(centre))
            return with_likely_point(remark, centre, likely).on(*low_path, "position")
    return None


def _is_near(point: Point, others: Collection[Point], miles: float) -> bool:
    return any(miles_between(point, other) <= miles for other in others)
