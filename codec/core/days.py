"""Arithmetic on times that give a day but no month, as most telegrams do.

A month is given as YYYY-MM, which is how `--month` and the models' field `month` have it.
`dates_with_day` is the one way to find the date of a bare day. Its callers differ only in the
`DayWindow` that they search.
"""

import calendar
from datetime import date, datetime, timedelta, timezone, tzinfo
from typing import NamedTuple, Protocol

from .model import REFUSAL

JST = timezone(timedelta(hours=9))
DAY_MINUTES = 24 * 60
SHORTEST_MONTH_DAYS, LONGEST_MONTH_DAYS = 28, 31
# A month of each length. Any would do that is followed by a month of 31 days.
_STAND_IN_MONTHS = {28: "2001-02", 29: "2004-02", 30: "2001-04", 31: "2001-07"}


class DayTime(Protocol):
    """Anything with a day of the month and a time of day, such as a telegram or a datetime."""

    @property
    def day(self) -> int: ...
    @property
    def hour(self) -> int: ...
    @property
    def minute(self) -> int: ...


class DayWindow(NamedTuple):
    """How many days before and after a reference date a bare day may lie, both ends included."""

    back: int
    ahead: int
    # Whether the reference and every date after it are preferred to any date before it.
    prefers_ahead: bool = False


def dates_with_day(day: int, reference: date, window: DayWindow) -> list[date]:
    """The dates in the window around `reference` that have this day of the month.

    The nearest comes first, and of two that are equally near, the earlier.
    """
    offsets = []
    ahead = min(window.ahead, (date.max - reference).days)
    # Walk from month to month. `month_start` counts the days from the reference to the 1st.
    earliest = reference - timedelta(days=window.back)
    year, month = earliest.year, earliest.month
    month_start = -window.back - (earliest.day - 1)
    while month_start <= ahead:
        _, length = calendar.monthrange(year, month)
        offset = month_start + day - 1
        if 1 <= day <= length and -window.back <= offset <= ahead:
            offsets.append(offset)
        month_start += length
        year, month = (year + 1, 1) if month == 12 else (year, month + 1)

    offsets.sort(key=abs)
    if window.prefers_ahead:
        offsets.sort(key=lambda offset: offset < 0)
    return [reference + timedelta(days=offset) for offset in offsets]


def date_in(month: str, day: int) -> date:
    """The date of a day in a month, or a ValueError if the month has no such day."""
    return date(int(month[:4]), int(month[5:]), day)


def stand_in_month(length: int) -> str:
    """A month of so many days, to count in when the real one is unknown. It is never shown."""
    return _STAND_IN_MONTHS[length]


def month_length(month: str) -> int:
    """The number of days in a month."""
    _, days = calendar.monthrange(int(month[:4]), int(month[5:]))
    return days


def time_exists(day: int, hour: int, minute: int, month: str | None = None) -> bool:
    """Whether there is such a time in `month`, or without it in any month."""
    last_day = month_length(month) if month else LONGEST_MONTH_DAYS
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
    lengths = range(max(SHORTEST_MONTH_DAYS, earlier.day), LONGEST_MONTH_DAYS + 1)
    return [minutes + length * DAY_MINUTES for length in lengths]


def in_month(time: DayTime, month: str, zone: tzinfo) -> datetime:
    """The full time, once its month is known."""
    return datetime(int(month[:4]), int(month[5:]), time.day, time.hour, time.minute, tzinfo=zone)


def on_date(time: DayTime, day: date, zone: tzinfo) -> datetime:
    """The full time, once its date is known."""
    return datetime(day.year, day.month, day.day, time.hour, time.minute, tzinfo=zone)


def whole_minute(time: datetime, zone: tzinfo, first: datetime, last: datetime) -> datetime:
    """`time` in the zone of the wire, or a ValueError if the wire cannot say it."""
    if not first <= time <= last:
        raise ValueError(REFUSAL("time-range", first=first, last=last))
    time = time.astimezone(zone)
    if time.second or time.microsecond:
        raise ValueError(REFUSAL("seconds", below=time, above=time + timedelta(minutes=1)))
    return time
