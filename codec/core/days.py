"""Arithmetic on times that give a day but no month, as most telegrams do.

A month is given as YYYY-MM, which is how `--month` and the models' field `month` have it.
"""

import calendar
from datetime import datetime, timedelta, timezone, tzinfo
from typing import Protocol

from .model import REFUSAL

JST = timezone(timedelta(hours=9))
DAY_MINUTES = 24 * 60
_SHORTEST_MONTH, _LONGEST_MONTH = 28, 31


class DayTime(Protocol):
    """Anything with a day of the month and a time of day, such as a telegram or a datetime."""

    @property
    def day(self) -> int: ...
    @property
    def hour(self) -> int: ...
    @property
    def minute(self) -> int: ...


def month_length(month: str) -> int:
    """The number of days in a month."""
    _, days = calendar.monthrange(int(month[:4]), int(month[5:]))
    return days


def time_exists(day: int, hour: int, minute: int, month: str | None = None) -> bool:
    """Whether there is such a time in `month`, or without it in any month."""
    last_day = month_length(month) if month else _LONGEST_MONTH
    return 1 <= day <= last_day and hour < 24 and minute < 60


def minutes_until(now: tuple[int, int], then: tuple[int, int]) -> int:
    """From one hour and minute to the next time that the clock shows the other."""
    hour_now, minute_now = now
    hour_then, minute_then = then
    return ((hour_then - hour_now) * 60 + minute_then - minute_now) % DAY_MINUTES


def minutes_between(earlier: DayTime, later: DayTime) -> list[int]:
    """How long it can be from one time to the next, shortest first.

    Across the end of a month there is one answer for each length that the month can have.
    """
    days = later.day - earlier.day
    minutes = days * DAY_MINUTES + (later.hour - earlier.hour) * 60 + later.minute - earlier.minute
    if days >= 0:
        return [minutes]
    lengths = range(max(_SHORTEST_MONTH, earlier.day), _LONGEST_MONTH + 1)
    return [minutes + length * DAY_MINUTES for length in lengths]


def in_month(time: DayTime, month: str, zone: tzinfo) -> datetime:
    """The full time, once its month is known."""
    return datetime(int(month[:4]), int(month[5:]), time.day, time.hour, time.minute, tzinfo=zone)


def whole_minute(time: datetime, zone: tzinfo, first: datetime, last: datetime) -> datetime:
    """`time` in the zone of the wire, or a ValueError if the wire cannot say it."""
    if not first <= time <= last:
        raise ValueError(REFUSAL("time-range", first=first, last=last))
    time = time.astimezone(zone)
    if time.second or time.microsecond:
        raise ValueError(REFUSAL("seconds", below=time, above=time + timedelta(minutes=1)))
    return time
