"""Whether a well-formed marine warning makes sense."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from ..days import DAY_MINUTES, DayTime, minutes_between
from ..findings import Path, Remark, RuleSet
from .content import (
    GRADES_KT,
    NAMED_STORMS,
    WITHOUT_CENTRE,
    Area,
    Content,
    Disturbance,
    Extent,
    MarineWarning,
    Position,
    State,
    disturbances_of,
)
from .dictionary import FAMILIES, opposite
from .sphere import distance_nm, east

RULES = RuleSet("marine", ("wwjp60", "marine-text"), "notice 17 ②")
CLASS_WIND = RULES.add("class-wind", "warning", "The warning class does not fit the wind.")
GRADE_WIND = RULES.add("grade-wind", "warning", "A tropical cyclone's grade does not fit its wind.")
RADII = RULES.add("storm-radius", "warning", "The storm area reaches beyond the gale area.")
FORECAST_ORDER = RULES.add("forecast-order", "warning", "Forecast hours do not rise.")
SHORT_FRONT = RULES.add("front-points", "warning", "A front has fewer than two distinct points.")
OPEN_AREA = RULES.add("area-closed", "warning", "A polygon is not closed, or encloses nothing.")
POSITION = RULES.add("position", "warning", "A position is outside 0-80°N, 60°E-120°W.")
PRESSURE = RULES.add("pressure", "warning", "A pressure is implausible for its system.")
INCOMPLETE = RULES.add(
    "incomplete", "warning", "A warning has no subject, or a centre no position."
)
JUMP = RULES.add("typhoon-jump", "warning", "A typhoon is implausibly far from its last position.")

CLASS_KT = {"near-gale": (28, 33), "gale": (34, 47), "storm": (48, 999), "typhoon": (64, 999)}
_GRADE_KT = {
    "tropical-depression": (0, 33),
    "tropical-storm": (34, 47),
    "severe-tropical-storm": (48, 63),
    "typhoon": (64, 999),
    "tropical-cyclone": (34, 999),
}
# Wider than the records of the region: 870 hPa in a typhoon, about 1085 hPa in a Siberian high.
_PRESSURE_HPA = {"high": (995, 1090), "high-pressure-area": (995, 1090)}
_LOW_PRESSURE_HPA = (860, 1040)
_FASTEST_KT, _FIX_ERROR_NM = 70, 120


def check_content(content: Content) -> Iterator[Remark]:
    for path, section in content.sections():
        if isinstance(section, MarineWarning):
            yield from _check_warning(path, section)
        for at, disturbance in disturbances_of(path, section):
            yield from _check_disturbance(at, disturbance)
        for index, front in enumerate(section.fronts):
            at = (*path, "fronts", index)
            if _distinct(front.points) < 2:
                yield Remark(SHORT_FRONT, at, "found one point; a front needs two or more")
            yield from _check_positions(at, front.points)
        for index, area in enumerate(section.areas):
            yield from _check_area((*path, "areas", index), area)


def greatest_wind(warning: MarineWarning) -> tuple[int, bool] | None:
    """The greatest wind now or within 24 hours, and whether more is allowed for."""
    winds = [warning.wind, warning.expected and warning.expected.wind]
    if main := warning.disturbance:
        winds += [main.wind, *(f.wind for f in main.forecasts if (f.hours or 0) <= 24)]
    given = [(wind.max_kt, wind.or_more) for wind in winds if wind and wind.max_kt]
    return max(given, default=None)


def _check_warning(path: Path, warning: MarineWarning) -> Iterator[Remark]:
    main, named = warning.disturbance, warning.warning_class
    if not (main or warning.areas or warning.fronts or warning.near_front or warning.extras):
        yield Remark(INCOMPLETE, path, "the warning names no disturbance, front or area")
    if named in CLASS_KT and (greatest := greatest_wind(warning)):
        (knots, or_more), (least, most) = greatest, CLASS_KT[named]
        if named == "storm" and main and main.type in GRADES_KT:
            most = 63
        if knots > most or (knots < least and not or_more):
            span = f"{least} knots or more" if most == 999 else f"{least} to {most} knots"
            message = f"the greatest wind within 24 hours is {knots} knots; {named} is for {span}"
            yield Remark(CLASS_WIND, (*path, "warning_class"), message)
        elif named == "typhoon" and main and main.type == "low":
            message = "a typhoon warning is for a tropical cyclone; this is a low"
            yield Remark(CLASS_WIND, (*path, "warning_class"), message)
    storm, gale = warning.storm_area, warning.gale_area
    if storm and gale:
        for side in FAMILIES["side"]:
            inner, outer = _reach(storm, side)[0], _reach(gale, side)[1]
            if inner > outer:
                message = f"storm winds reach {inner} miles, but gales only {outer}"
                yield Remark(RADII, (*path, "storm_area"), message)
                break


def _reach(extent: Extent, side: str) -> tuple[int, int]:
    """The least and the most that an extent can reach towards a side."""
    near, far = extent.radii_nm
    if extent.side in (side, "all"):
        return near, near
    return (far, far) if opposite(extent.side) == side else (min(near, far), max(near, far))


def _check_disturbance(path: Path, disturbance: Disturbance) -> Iterator[Remark]:
    kind, wind, forecasts = disturbance.type, disturbance.wind, disturbance.forecasts
    if not (disturbance.position or forecasts or kind in WITHOUT_CENTRE):
        yield Remark(INCOMPLETE, path, "the disturbance has no position")
    if kind in _GRADE_KT and wind and wind.max_kt:
        least, most = _GRADE_KT[kind]
        if wind.max_kt > most or (wind.max_kt < least and not wind.or_more):
            message = f"found {wind.max_kt} knots; a {kind} has {least} to {min(most, 200)}"
            yield Remark(GRADE_WIND, (*path, "wind"), message)
    yield from _check_state(path, disturbance, kind)
    for index, forecast in enumerate(forecasts):
        yield from _check_state((*path, "forecasts", index), forecast, kind)
    for index, (earlier, later) in enumerate(pairwise(forecasts), 1):
        if earlier.hours is not None and later.hours is not None and later.hours <= earlier.hours:
            message = f"the forecast for {later.hours} hours follows that for {earlier.hours}"
            yield Remark(FORECAST_ORDER, (*path, "forecasts", index, "hours"), message)


def _check_state(path: Path, state: State, kind: str | None) -> Iterator[Remark]:
    least, most = _PRESSURE_HPA.get(kind or "", _LOW_PRESSURE_HPA if kind else (860, 1090))
    if state.pressure_hpa is not None and not least <= state.pressure_hpa <= most:
        message = f"found {state.pressure_hpa} hPa; expected {least} to {most}"
        yield Remark(PRESSURE, (*path, "pressure_hpa"), message)
    if state.position:
        yield from _check_positions((*path, "position"), (state.position,))


def _check_positions(path: Path, points: tuple[Position, ...]) -> Iterator[Remark]:
    for point in points:
        if point.latitude_deg > 80 or not 60 <= east(point) <= 240:
            where = f"{point.latitude_deg}°N {east(point):.1f}°E"
            yield Remark(POSITION, path, f"{where} is far from the western North Pacific")
            return


def _distinct(points: tuple[Position, ...]) -> int:
    return len({(point.latitude_deg, point.longitude_deg) for point in points})


def _check_area(path: Path, area: Area) -> Iterator[Remark]:
    if area.polygon and _distinct(area.polygon) < 3:
        yield Remark(OPEN_AREA, path, "the polygon has fewer than three distinct points")
    elif area.polygon and area.polygon[0] != area.polygon[-1]:
        yield Remark(OPEN_AREA, path, "the polygon's last point is not its first")
    elif area.corners:
        a, b = area.corners
        if a.latitude_deg == b.latitude_deg or a.longitude_deg == b.longitude_deg:
            yield Remark(OPEN_AREA, path, "the corners share a latitude or a longitude")
    yield from _check_positions(path, area.polygon or area.corners or ())


def follow_typhoons(content: Content, time: DayTime, memory: dict[Any, Any]) -> Iterator[Remark]:
    for path, section in content.sections():
        for at, storm in disturbances_of(path, section):
            if not (storm.number and storm.position and storm.type in NAMED_STORMS):
                continue
            then, there = memory.get(storm.number, (time, storm.position))
            memory[storm.number] = time, storm.position
            spans = [span for span in minutes_between(then, time) if 0 <= span <= 2 * DAY_MINUTES]
            miles = distance_nm(there, storm.position)
            if spans and miles > _FIX_ERROR_NM + _FASTEST_KT * spans[-1] / 60:
                message = (
                    f"typhoon {storm.number} is {miles:.0f} miles from where it was "
                    f"{spans[0] / 60:g} hours before"
                )
                yield Remark(JUMP, (*at, "position"), message)
