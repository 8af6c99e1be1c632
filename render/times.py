"""Times for display, from telegrams that may give no more than a day.

The katakana text and the tide report carry no month, unless the user supplies one.
"""

from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from denbun.codec import MarineText, TideReport, Wwjp60
from denbun.codec.core import JST, DayTime, in_month


class Moment(NamedTuple):
    """`day` is None where only the length of an unknown month could tell it."""

    year: int | None
    month: int | None
    day: int | None
    hour: int
    minute: int


def marine_time(telegram: Wwjp60 | MarineText, hours: int = 0) -> datetime | None:
    """So many hours after a telegram's time, or None if its month is not known."""
    if isinstance(telegram, Wwjp60):
        return telegram.time + timedelta(hours=hours)
    return (
        in_month(telegram, telegram.month, UTC) + timedelta(hours=hours) if telegram.month else None
    )


def utc(telegram: Wwjp60 | MarineText, hours: int = 0) -> Moment:
    """So many hours after a telegram's time, in UTC, as far as it is known."""
    if time := marine_time(telegram, hours):
        return Moment(*time.timetuple()[:5])
    assert isinstance(telegram, MarineText)
    return Moment(None, None, *telegram.stamp(hours))


def jst(telegram: Wwjp60 | MarineText, hours: int = 0) -> Moment:
    """Likewise in JST, whose nine hours may cross the end of a month of unknown length."""
    if time := marine_time(telegram, hours):
        return Moment(*time.astimezone(JST).timetuple()[:5])
    assert isinstance(telegram, MarineText)
    before, after = telegram.stamp(hours), telegram.stamp(hours + 9)
    is_known = telegram.days_in_month or after.day == before.day or after.day <= 28
    return Moment(None, None, after.day if is_known else None, after.hour, after.minute)


def tide_time(report: TideReport, row: DayTime) -> datetime | None:
    """A row's time, if the month is known. Its day may be the last of the month before."""
    if report.month is None:
        return None
    issued = in_month(report, report.month, JST)
    days = (issued + timedelta(days=shift) for shift in sorted(range(-31, 16), key=abs))
    day = next((day for day in days if day.day == row.day), None)
    return day and day.replace(hour=row.hour, minute=row.minute)
