"""Follows typhoons and lows from one telegram to the next, and reports those that jump.

Both marine kinds use this for their rules across telegrams.

Each threshold leaves a margin beyond the worst case in the RSMC Tokyo best track of 1996 and 1997.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ..core.days import DAY_MINUTES, DayTime, minutes_between
from ..core.digits import with_likely_number
from ..core.findings import Path, Remark
from . import rules
from .content import NAMED_STORMS, Content, Disturbance, Position, disturbances_of
from .points import Point, miles_between, point_of
from .repairs import in_words, misreadings, with_likely_point
from .sphere import distance_nm

# Between two telegrams a system may move by the error of its fixes, plus a speed for each hour.
_FIX_ERROR_NM = 120
_FASTEST_KT = 70
# The centre of a typhoon that turns into a low can leap, and it keeps its serial number.
# The fastest such leap in the best track is 95 knots.
_FASTEST_BY_SERIAL_KT = 120
# A position is offered as the likely one only if it needs no more than an ordinary speed.
_USUAL_KT = 30
# A numbered system is compared with a sighting up to two days old.
_NUMBERED_MINUTES = 2 * DAY_MINUTES
# Most lows have no number. They are told apart by place and pressure, which serves for six hours.
_UNNUMBERED_MINUTES = 6 * 60
# Two lows within this pressure may be the same one. It may also deepen or fill by the hour.
_SAME_HPA = 8
_CHANGE_HPA_AN_HOUR = 4
# A low that is weaker than this can appear from nothing between two telegrams.
_DEEP_HPA = 1000


class _Sighting(NamedTuple):
    time: DayTime
    position: Position


class _Centre(NamedTuple):
    """A low, or a system such as a tropical cyclone that can turn into one."""

    path: Path
    point: Point
    pressure_hpa: int
    is_low: bool


class Tracks:
    """Remembers where each numbered system was last seen, and the systems of the last telegram."""

    def __init__(self) -> None:
        # The key is a typhoon's number, which is a string, or another system's serial number.
        self.sightings: dict[str | int, _Sighting] = {}
        self.last_systems: list[tuple[Path, Disturbance]] = []
        self.last_time: DayTime | None = None

    def follow(self, content: Content, time: DayTime) -> list[Remark]:
        """Compare a telegram with the earlier ones, and remember it for the next."""
        systems: list[tuple[Path, Disturbance]] = []
        for path, section in content.sections():
            systems += disturbances_of(path, section)

        remarks = self._follow_numbered(systems, time)
        if self.last_time and not remarks:
            minutes = minutes_between(self.last_time, time)[0]
            if 0 < minutes <= _UNNUMBERED_MINUTES:
                before, now = _centres(self.last_systems), _centres(systems)
                remarks += _follow_lows(before, now, minutes / 60)
        self.last_systems, self.last_time = systems, time
        return remarks

    def _follow_numbered(
        self, systems: list[tuple[Path, Disturbance]], time: DayTime
    ) -> list[Remark]:
        remarks = []
        for path, system in systems:
            number = system.number if system.type in NAMED_STORMS else system.serial
            if number is None or not system.position:
                continue
            sighting = _Sighting(time, system.position)
            if number in self.sightings:
                jump = _check_jump(number, self.sightings[number], sighting)
                if jump:
                    remarks.append(jump.on(*path, "position"))
            self.sightings[number] = sighting
        return remarks


def _check_jump(number: str | int, last: _Sighting, now: _Sighting) -> Remark | None:
    """Whether a numbered system is further from its last sighting than it can have moved."""
    # Across the end of a month of unknown length, several intervals are possible.
    possible_hours = [
        minutes / 60
        for minutes in minutes_between(last.time, now.time)
        if 0 <= minutes <= _NUMBERED_MINUTES
    ]
    if not possible_hours:
        return None
    least_hours, most_hours = possible_hours[0], possible_hours[-1]

    is_typhoon = isinstance(number, str)
    knots = _FASTEST_KT if is_typhoon else _FASTEST_BY_SERIAL_KT
    miles = distance_nm(last.position, now.position)
    if miles <= _FIX_ERROR_NM + knots * most_hours:
        return None
    if is_typhoon and least_hours == 0:
        # Neither sighting is the earlier, so neither is the one to trust.
        return rules.JUMP("same-time", number=number, miles=miles)

    if is_typhoon:
        remark = rules.JUMP("message", number=number, miles=miles, hours=least_hours)
    else:
        remark = rules.LOW_JUMP("serial", number=number, miles=miles, hours=least_hours)
    found = point_of(now.position)
    likely = _likely_point(point_of(last.position), found, most_hours)
    return with_likely_point(remark, found, likely) if likely else remark


def _centres(systems: list[tuple[Path, Disturbance]]) -> list[_Centre]:
    return [
        _Centre(path, point_of(system.position), system.pressure_hpa, system.type == "low")
        for path, system in systems
        if system.position and system.pressure_hpa and system.type != "high"
    ]


def _follow_lows(before: list[_Centre], now: list[_Centre], hours: float) -> Iterator[Remark]:
    """Look for each low among the centres of the last telegram, by place and by pressure."""
    for low in now:
        if not low.is_low:
            continue
        nearby = [last for last in before if _is_within_reach(last, low, hours)]
        if nearby:
            remark = _check_pressure_jump(low, nearby, now, hours)
        else:
            remark = _check_new_low(low, before, now, hours)
        if remark:
            yield remark


def _check_pressure_jump(
    low: _Centre, nearby: list[_Centre], now: list[_Centre], hours: float
) -> Remark | None:
    """Whether a low stands where one stood before, but with quite another pressure."""
    allowed_hpa = _SAME_HPA + _CHANGE_HPA_AN_HOUR * hours
    if any(abs(last.pressure_hpa - low.pressure_hpa) <= allowed_hpa for last in nearby):
        return None
    nearest = min(nearby, key=lambda last: miles_between(last.point, low.point))
    if any(other is not low and _is_within_reach(nearest, other, hours) for other in now):
        return None  # The earlier low may have become that other one.

    def misfit(pressure_hpa: int) -> float:
        return abs(pressure_hpa - nearest.pressure_hpa) / allowed_hpa

    remark = rules.LOW_JUMP(
        "pressure", found=low.pressure_hpa, pressure=nearest.pressure_hpa, hours=hours
    )
    return with_likely_number(remark, low.pressure_hpa, misfit).on(*low.path, "pressure_hpa")


def _check_new_low(
    low: _Centre, before: list[_Centre], now: list[_Centre], hours: float
) -> Remark | None:
    """Whether a strong low that appears from nothing is one digit away from one that vanished."""
    is_under_warning = low.path[0] == "warnings"
    if not is_under_warning and low.pressure_hpa >= _DEEP_HPA:
        return None
    for last in before:
        if abs(last.pressure_hpa - low.pressure_hpa) > _SAME_HPA:
            continue
        if any(_is_within_reach(last, other, hours) for other in now):
            continue
        likely = _likely_point(last.point, low.point, hours)
        if likely:
            remark = rules.LOW_JUMP(
                pressure=last.pressure_hpa,
                position=in_words(low.point),
                last=in_words(last.point),
                hours=hours,
            )
            return with_likely_point(remark, low.point, likely).on(*low.path, "position")
    return None


def _is_within_reach(last: _Centre, now: _Centre, hours: float) -> bool:
    return miles_between(last.point, now.point) <= _FIX_ERROR_NM + _FASTEST_KT * hours


def _likely_point(last: Point, found: Point, hours: float) -> Point | None:
    """The point one digit away from `found` that is nearest to `last`, if it is near enough."""
    likely = min(misreadings(found), key=lambda point: miles_between(last, point))
    is_near = miles_between(last, likely) <= _FIX_ERROR_NM / 2 + _USUAL_KT * hours
    return likely if is_near else None
