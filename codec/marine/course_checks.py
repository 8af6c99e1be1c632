"""Checks that a system's positions agree with its place names, its motion and each other.

A telegram gives the course of a system several times over, so a digit that was damaged in transit
shows as a disagreement. Each comparison gives a misfit: the disagreement divided by what is
allowed, so that 1 is the threshold.

Each threshold leaves a margin beyond the worst case in JMA's samples and in the RSMC Tokyo best
track of 1996 and 1997.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from math import cos, hypot, radians
from typing import Literal

from ..core.findings import Path, Remark
from . import gazetteer, rules
from .content import Disturbance, Motion, Place
from .dictionary import FAMILIES, SLOW_KT, compass, term
from .points import (
    NM_PER_DEGREE,
    Point,
    Vector,
    displacement,
    miles_between,
    point_of,
    towards,
    velocity,
)
from .repairs import Repair, in_words, misreadings, with_likely_point

# The fastest system in the best track of 1996 and 1997 made 71 knots. One that is said to be
# faster still may exceed its stated speed by 30%.
_FASTEST_KT = 80
_STATED_SPEED_MARGIN = 1.3
# The velocity on a leg may differ from the stated motion, or from that on the leg before, by so
# many knots plus a share of the faster of the two.
# The worst real cases use 81% of the allowance for the motion, and 94% of that for a turn.
_MOTION_CHANGE_KT = 14
_TURN_CHANGE_KT = 18
_CHANGE_SHARE = 0.55
# Those knots hold for legs of up to 12 hours, and grow by as much again in each further 36.
_SHORT_LEG_HOURS = 12
_HOURS_TO_DOUBLE = 36
# How far a position may lie outside the bounds of its place. A name with a direction, such as
# 八丈島の南西, reaches further, but the position must then lie roughly in that direction.
# In JMA's samples every position lies within the bounds of a plain name. With a direction, the
# worst cases are 207 miles outside and 27° off.
_OUTSIDE_PLACE_NM = 180
_OUTSIDE_PLACE_WITH_DIRECTION_NM = 600
_OFF_DIRECTION_DEG = 100
# On the open ocean no place is near, and a forecaster has to take one of the nearest few.
_NEAREST_PLACES = 4
# The first 16 qualifiers of the dictionary are the compass points, clockwise from north-northeast.
_COMPASS_POINTS = list(FAMILIES["qualifier"])[:16]
_BEARINGS_DEG = {name: 22.5 * number for number, name in enumerate(_COMPASS_POINTS, 1)}


@dataclass(slots=True)
class _Fix:
    """What the analysis or a forecast says beside its position.

    The positions are in a list of their own, since the search for a repair varies them.
    """

    path: Path
    hours: int
    place: Place | None
    stated_velocity: Vector | None


@dataclass(slots=True)
class _Comparison:
    """The result of one comparison, which used the fixes from index `first` to index `last`."""

    misfit: float
    test: Literal["place", "speed", "motion", "turn"]
    first: int
    last: int


def check_course(path: Path, system: Disturbance) -> Remark | None:
    """One finding at most, on the likeliest fix, since one wrong digit fails several tests."""
    fixes, points = _course_of(path, system)
    # Places come first, because a place name is the plainest evidence against a position.
    comparisons = chain(_compare_places(fixes, points), _compare_legs(fixes, points))
    faults = [comparison for comparison in comparisons if comparison.misfit > 1]
    if not faults:
        return None

    repair = _best_repair(fixes, points, faults)
    fault = faults[0]
    if repair:
        fault = next((other for other in faults if other.last == repair.at), fault)
    remark = _describe(fault, fixes, points)

    # If only the stated motion disagrees, it is more likely wrong than a position.
    if fault.test == "motion" and (len(faults) == 1 or not repair):
        return remark.on(*fixes[fault.first].path, "motion")
    if not repair:
        return remark.on(*fixes[fault.last].path, "position")
    remark = with_likely_point(remark, points[repair.at], repair.point)
    return remark.on(*fixes[repair.at].path, "position")


def _course_of(path: Path, system: Disturbance) -> tuple[list[_Fix], list[Point]]:
    """The analysis and the forecasts that have a time and a position, and those positions."""
    fixes, points = [], []
    if system.position:
        # The stated motion is compared only with the leg to a forecast.
        stated = _velocity_of(system.motion) if system.forecasts else None
        fixes.append(_Fix(path, 0, system.place, stated))
        points.append(point_of(system.position))
    for index, forecast in enumerate(system.forecasts):
        if forecast.position and forecast.hours:
            at = (*path, "forecasts", index)
            fixes.append(_Fix(at, forecast.hours, forecast.place, _velocity_of(forecast.motion)))
            points.append(point_of(forecast.position))
    return fixes, points


def _velocity_of(motion: Motion | None) -> Vector | None:
    """The stated motion in knots, or None if it lacks a bearing or a speed."""
    if motion is None:
        return None
    if motion.bearing_deg is None:
        # "Stationary" and "slow" need no bearing.
        return Vector(0, 0) if motion.pace else None
    knots = SLOW_KT if motion.pace else motion.speed_kt
    return None if knots is None else towards(motion.bearing_deg, knots)


def _best_repair(
    fixes: list[_Fix], points: list[Point], faults: list[_Comparison]
) -> Repair | None:
    """The change of one digit that passes every comparison, with the least mean misfit."""
    # Moving a fix can only mend the comparisons that use it, so it must be in all that failed.
    first_suspect = max(fault.first for fault in faults)
    last_suspect = min(fault.last for fault in faults)
    mean_misfits: dict[Repair, float] = {}
    for at in range(first_suspect, last_suspect + 1):
        for point in misreadings(points[at]):
            repair = Repair(at, point)
            misfit = _mean_misfit(fixes, repair.applied_to(points))
            if misfit is not None:
                mean_misfits[repair] = misfit
    return min(mean_misfits, key=mean_misfits.__getitem__, default=None)


def _mean_misfit(fixes: list[_Fix], points: list[Point]) -> float | None:
    """How well a course fits on the whole, or None if any comparison fails."""
    misfits = []
    # Legs come first here, because they are cheaper and rule out most candidates.
    for comparison in chain(_compare_legs(fixes, points), _compare_places(fixes, points)):
        if comparison.misfit > 1:
            return None
        misfits.append(comparison.misfit)
    return sum(misfits) / len(misfits)


def _compare_legs(fixes: list[_Fix], points: list[Point]) -> Iterator[_Comparison]:
    """Compare each leg with the speed limit, the motion stated at its start, and the last leg."""
    previous_leg: Vector | None = None
    previous_start = 0
    for end in range(1, len(fixes)):
        start = end - 1
        hours = fixes[end].hours - fixes[start].hours
        if hours <= 0:
            continue
        leg = velocity(points[start], points[end], hours)
        stated = fixes[start].stated_velocity

        limit_kt: float = _FASTEST_KT
        if stated is not None:
            limit_kt = max(limit_kt, _STATED_SPEED_MARGIN * stated.length)
        yield _Comparison(leg.length / limit_kt, "speed", start, end)

        slack = 1 + max(hours - _SHORT_LEG_HOURS, 0) / _HOURS_TO_DOUBLE
        if stated is not None:
            misfit = _change_misfit(stated, leg, slack * _MOTION_CHANGE_KT)
            yield _Comparison(misfit, "motion", start, end)
        if previous_leg is not None:
            misfit = _change_misfit(previous_leg, leg, slack * _TURN_CHANGE_KT)
            yield _Comparison(misfit, "turn", previous_start, end)
        previous_leg, previous_start = leg, start


def _change_misfit(before: Vector, after: Vector, allowed_kt: float) -> float:
    faster_kt = max(before.length, after.length)
    change_kt = hypot(after.east - before.east, after.north - before.north)
    return change_kt / (allowed_kt + _CHANGE_SHARE * faster_kt)


def _compare_places(fixes: list[_Fix], points: list[Point]) -> Iterator[_Comparison]:
    """Compare each position with the place that is named beside it."""
    for at, fix in enumerate(fixes):
        if fix.place:
            yield _Comparison(_place_misfit(fix.place, points[at]), "place", at, at)


def _place_misfit(place: Place, point: Point) -> float:
    bounds = gazetteer.bounds().get(place.name)
    if bounds is None:
        return 0
    miles_outside = _miles_outside(bounds, point)

    stated_bearing = _BEARINGS_DEG.get(place.qualifier or "")
    if stated_bearing is None:
        misfit = miles_outside / _OUTSIDE_PLACE_NM
        # One of the nearest names just passes, however far away it is.
        return 1 if misfit > 1 and _is_among_nearest(place.name, point) else misfit

    way = displacement(gazetteer.centre_points()[place.name], point)
    degrees_off = abs((way.bearing_deg - stated_bearing + 180) % 360 - 180)
    # Close to the place a bearing means little, so it counts for less.
    weight = min(way.length / _OUTSIDE_PLACE_NM, 1)
    return max(
        miles_outside / _OUTSIDE_PLACE_WITH_DIRECTION_NM,
        degrees_off / _OFF_DIRECTION_DEG * weight,
    )


def _miles_outside(bounds: gazetteer.Bounds, point: Point) -> float:
    if bounds.south <= point.north <= bounds.north and bounds.west <= point.east <= bounds.east:
        return 0
    east_deg = max(bounds.west - point.east, 0, point.east - bounds.east)
    north_deg = max(bounds.south - point.north, 0, point.north - bounds.north)
    return NM_PER_DEGREE * hypot(east_deg * cos(radians(point.north)), north_deg)


def _is_among_nearest(name: str, point: Point) -> bool:
    """Whether the named place is one of the few that lie nearest to the point."""
    centres = gazetteer.centre_points()
    own_miles = miles_between(centres[name], point)
    nearer_places = 0
    # Of two places that are equally far, the one that is listed first counts as the nearer.
    is_listed_earlier = True
    for other_name, centre in centres.items():
        if other_name == name:
            is_listed_earlier = False
        # Latitude alone rules out most places, at a fraction of the cost.
        if NM_PER_DEGREE * abs(centre.north - point.north) > own_miles:
            continue
        miles = miles_between(centre, point)
        if miles < own_miles or (miles == own_miles and is_listed_earlier):
            nearer_places += 1
            if nearer_places == _NEAREST_PLACES:
                return False
    return True


def _describe(fault: _Comparison, fixes: list[_Fix], points: list[Point]) -> Remark:
    """The message for a comparison that failed."""
    end = fault.last
    place = fixes[end].place
    if fault.test == "place" and place:
        return _describe_place(place, points[end])

    start = end - 1
    hours = fixes[end].hours - fixes[start].hours
    leg = velocity(points[start], points[end], hours)
    values = {
        "start": in_words(points[start]),
        "end": in_words(points[end]),
        "hours": hours,
        "knots": leg.length,
        "way": compass(leg.bearing_deg),
    }
    if fault.test == "speed":
        return rules.TRACK("speed", most=_FASTEST_KT, **values)
    if fault.test == "turn":
        earlier_hours = fixes[fault.first + 1].hours - fixes[fault.first].hours
        before = velocity(points[fault.first], points[fault.first + 1], earlier_hours)
        return rules.TRACK("turn", was=before.length, was_way=compass(before.bearing_deg), **values)
    stated = fixes[start].stated_velocity
    if stated is None or stated.length == 0:
        return rules.MOTION("still", **values)
    return rules.MOTION("message", was=stated.length, was_way=compass(stated.bearing_deg), **values)


def _describe_place(place: Place, point: Point) -> Remark:
    way = displacement(gazetteer.centre_points()[place.name], point)
    values = {
        "position": in_words(point),
        "miles": way.length,
        "way": compass(way.bearing_deg),
        "place": term("place", place.name),
    }
    if place.qualifier:
        return rules.PLACE("qualified", qualifier=term("qualifier", place.qualifier), **values)
    return rules.PLACE("message", **values)
