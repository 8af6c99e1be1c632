"""Checks that a well-formed marine warning makes sense, whichever of the two kinds it came in.

`check_content` walks a telegram. The plain contradictions are found here: a wind outside its
class, an impossible pressure, an outline that is not closed. A part that has none goes on to the
checks for damage in transit, in course_checks.py, strength_checks.py and line_checks.py. A part
that has one is spared those, since they would only report the same fault again.
"""

from collections.abc import Iterator

from ..core.findings import Path, Remark
from . import rules
from .content import (
    CLASS_KT,
    GRADES_KT,
    NO_LIMIT_KT,
    WARNING_HOURS,
    WITHOUT_CENTRE,
    Area,
    Content,
    Disturbance,
    Extent,
    MarineWarning,
    Position,
    State,
    Summary,
    disturbances_of,
)
from .course_checks import check_course
from .dictionary import FAMILIES, opposite, term
from .line_checks import check_fronts, check_outline
from .points import point_of
from .sphere import east
from .strength_checks import check_serials, check_strength, check_warning_figures

# The least and the greatest wind of each grade of tropical cyclone.
_GRADE_RANGES_KT = {
    "tropical-depression": (0, 33),
    "tropical-storm": (34, 47),
    "severe-tropical-storm": (48, 63),
    "typhoon": (64, NO_LIMIT_KT),
    "tropical-cyclone": (34, NO_LIMIT_KT),
}
# A message shows a grade that has no upper limit as ending here.
_SHOWN_LIMIT_KT = 200
# These ranges are wider than the records of the region: 870 hPa in a typhoon, 920 hPa in a low,
# and about 1085 hPa in a Siberian high.
_PRESSURE_HPA = {
    "high": (995, 1090),
    "high-pressure-area": (995, 1090),
    "low": (905, 1036),
    "low-pressure-area": (980, 1026),
    "tropical-depression": (960, 1022),
}
_CYCLONE_PRESSURE_HPA = (860, 1040)
_ANY_PRESSURE_HPA = (860, 1090)
# JMA warns for 0° to 60°N and 100°E to 180°. Systems around that area are given too, so only a
# position far outside it is reported.
_NORTH_LIMIT_DEG = 75
_WEST_LIMIT_DEG = 80
_EAST_LIMIT_DEG = -130


def check_content(content: Content) -> Iterator[Remark]:
    """All the findings on the sense of one telegram."""
    serials = []
    for path, section in content.sections():
        if isinstance(section, MarineWarning):
            contradictions = list(_check_warning(path, section))
            yield from contradictions or check_warning_figures(path, section)

        systems = list(disturbances_of(path, section))
        yield from _check_systems_and_fronts(path, section, systems)
        for at, system in systems:
            if system.serial is not None:
                serials.append((system.serial, at))

        for index, area in enumerate(section.areas):
            at = (*path, "areas", index)
            contradictions = list(_check_area(at, area))
            yield from contradictions or check_outline(at, area.polygon)
    yield from check_serials(serials)


def _check_systems_and_fronts(
    path: Path, section: MarineWarning | Summary, systems: list[tuple[Path, Disturbance]]
) -> list[Remark]:
    """The fronts are compared with the lows only if all of them are sound in themselves."""
    remarks: list[Remark] = []
    lows = {}
    for at, system in systems:
        remarks += list(_check_disturbance(at, system)) or _check_for_damage(at, system)
        if system.type == "low" and system.position:
            lows[at] = point_of(system.position)

    for index, front in enumerate(section.fronts):
        if _count_distinct(front.points) < 2:
            remarks.append(rules.SHORT_FRONT().on(*path, "fronts", index))
        if outside := _check_region(front.points):
            remarks.append(outside.on(*path, "fronts", index))

    if remarks or not section.fronts:
        return remarks
    return check_fronts(path, section.fronts, lows)


def _check_for_damage(path: Path, system: Disturbance) -> Iterator[Remark]:
    if remark := check_course(path, system):
        yield remark
    yield from check_strength(path, system)


def _check_warning(path: Path, warning: MarineWarning) -> Iterator[Remark]:
    has_subject = warning.disturbance or warning.areas or warning.fronts or warning.near_front
    # An unknown code or sentence may be the subject.
    if not (has_subject or warning.extras):
        yield rules.INCOMPLETE("subject").on(*path)
    if remark := _check_class(warning):
        yield remark.on(*path, "warning_class")
    if remark := _check_storm_within_gales(warning.storm_area, warning.gale_area):
        yield remark.on(*path, "storm_area")


def _check_class(warning: MarineWarning) -> Remark | None:
    """The class of a warning follows from its greatest wind now or within 24 hours."""
    warning_class = warning.warning_class
    if warning_class not in CLASS_KT:
        return None
    greatest = _greatest_wind(warning)
    if greatest is None:
        return None
    knots, or_more = greatest

    system_type = warning.disturbance.type if warning.disturbance else None
    least, most = CLASS_KT[warning_class]
    if warning_class == "storm" and system_type in GRADES_KT:
        # A tropical cyclone with more wind than this would have a typhoon warning.
        most = GRADES_KT["typhoon"] - 1
    if knots > most or (knots < least and not or_more):
        key = "from" if most == NO_LIMIT_KT else "range"
        named = term("class", warning_class)
        return rules.CLASS_WIND(key, knots=knots, named=named, least=least, most=most)
    if warning_class == "typhoon" and system_type == "low":
        return rules.CLASS_WIND("low")
    return None


def _greatest_wind(warning: MarineWarning) -> tuple[int, bool] | None:
    """The greatest wind now or within 24 hours in knots, and whether it says "or more"."""
    winds = [warning.wind]
    if warning.expected:
        winds.append(warning.expected.wind)
    if warning.disturbance:
        winds.append(warning.disturbance.wind)
        for forecast in warning.disturbance.forecasts:
            if (forecast.hours or 0) <= WARNING_HOURS:
                winds.append(forecast.wind)
    stated = [(wind.max_kt, wind.or_more) for wind in winds if wind and wind.max_kt]
    return max(stated, default=None)


def _check_storm_within_gales(storm: Extent | None, gale: Extent | None) -> Remark | None:
    """Winds of 50 knots cannot reach further than winds of 30 knots, on any side."""
    if not (storm and gale) or max(storm.radii_nm) <= min(gale.radii_nm):
        return None
    for side in FAMILIES["side"]:
        inner = min(_possible_radii(storm, side))
        outer = max(_possible_radii(gale, side))
        if inner > outer:
            return rules.RADII(inner=inner, outer=outer)
    return None


def _possible_radii(extent: Extent, side: str) -> tuple[int, ...]:
    """The radius of an extent towards a side, or both radii if it does not speak of that side."""
    own_radius, opposite_radius = extent.radii_nm
    if extent.side in (side, "all"):
        return (own_radius,)
    if opposite(extent.side) == side:
        return (opposite_radius,)
    return extent.radii_nm


def _check_disturbance(path: Path, system: Disturbance) -> Iterator[Remark]:
    # A system that is yet to form has only forecasts.
    if not (system.position or system.forecasts or system.type in WITHOUT_CENTRE):
        yield rules.INCOMPLETE("position").on(*path)
    if remark := _check_grade(system):
        yield remark.on(*path, "wind")

    # A depression may become a typhoon, so its forecasts may have a typhoon's pressure. So may its
    # analysis if that has a wind, which strength_checks.py then compares with the pressure.
    strongest_type = "typhoon" if system.type == "tropical-depression" else system.type
    yield from _check_state(path, system, strongest_type if system.wind else system.type)
    for index, forecast in enumerate(system.forecasts):
        yield from _check_state((*path, "forecasts", index), forecast, strongest_type)

    for index in range(1, len(system.forecasts)):
        earlier, later = system.forecasts[index - 1].hours, system.forecasts[index].hours
        if earlier is not None and later is not None and later <= earlier:
            remark = rules.FORECAST_ORDER(later=later, earlier=earlier)
            yield remark.on(*path, "forecasts", index, "hours")


def _check_grade(system: Disturbance) -> Remark | None:
    """The grade of a tropical cyclone follows from its wind."""
    wind = system.wind
    if not (system.type in _GRADE_RANGES_KT and wind and wind.max_kt):
        return None
    least, most = _GRADE_RANGES_KT[system.type]
    if wind.max_kt > most or (wind.max_kt < least and not wind.or_more):
        grade, shown_most = term("type", system.type), min(most, _SHOWN_LIMIT_KT)
        return rules.GRADE_WIND(knots=wind.max_kt, grade=grade, least=least, most=shown_most)
    return None


def _check_state(path: Path, state: State, system_type: str | None) -> list[Remark]:
    """Check the pressure and the position of an analysis or a forecast."""
    remarks = []
    if state.pressure_hpa is not None:
        least, most = _ANY_PRESSURE_HPA
        if system_type:
            least, most = _PRESSURE_HPA.get(system_type, _CYCLONE_PRESSURE_HPA)
        if not least <= state.pressure_hpa <= most:
            remark = rules.PRESSURE(found=state.pressure_hpa, least=least, most=most)
            remarks.append(remark.on(*path, "pressure_hpa"))
    if state.position and (outside := _check_region((state.position,))):
        remarks.append(outside.on(*path, "position"))
    return remarks


def _check_area(path: Path, area: Area) -> Iterator[Remark]:
    if area.polygon and _count_distinct(area.polygon) < 3:
        yield rules.OPEN_AREA("points").on(*path)
    elif area.polygon and area.polygon[0] != area.polygon[-1]:
        yield rules.OPEN_AREA("open").on(*path)
    elif area.corners:
        one, other = area.corners
        if one.latitude_deg == other.latitude_deg or one.longitude_deg == other.longitude_deg:
            yield rules.OPEN_AREA("corners").on(*path)
    if outside := _check_region(area.polygon or area.corners or ()):
        yield outside.on(*path)


def _check_region(positions: tuple[Position, ...]) -> Remark | None:
    """Report the first position that lies far from the north-west Pacific."""
    for position in positions:
        is_far_north = position.latitude_deg > _NORTH_LIMIT_DEG
        if is_far_north or _EAST_LIMIT_DEG < position.longitude_deg < _WEST_LIMIT_DEG:
            return rules.POSITION(north=position.latitude_deg, east=east(position))
    return None


def _count_distinct(positions: tuple[Position, ...]) -> int:
    return len({(position.latitude_deg, position.longitude_deg) for position in positions})
