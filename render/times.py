"""Times for display, from telegrams that may give no more than a day.

The katakana text and the tide report carry no month, unless the user supplies one.
"""

from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from denbun.codec import MarineText, TideReport, Wwjp60
from denbun.codec.core import (
    JST,
    SHORTEST_MONTH_DAYS,
    DayTime,
    DayWindow,
    date_in,
    dates_with_day,
    in_month,
    on_date,
)

_JST_AHEAD_HOURS = 9
# A row of a tide report is an observation, so its day is as a rule the report's or the one before.
# The window is far wider, so that a row with a wrong day is still shown. It is our own choice.
_TIDE_ROW_DAYS = DayWindow(back=31, ahead=15)


class Moment(NamedTuple):
    """A time, as far as it is known.

    `year` and `month` are None if the telegram has no month. `day` is None only where the shift
    to JST may cross the end of that month. Hours that are added to the telegram's time assume a
    month of 31 days, unless the telegram has `days_in_month`.
    """

    year: int | None
    month: int | None
    day: int | None
    hour: int
    minute: int


def marine_time(telegram: Wwjp60 | MarineText, hours: int = 0) -> datetime | None:
    """So many hours after a telegram's time, or None if its month is not known."""
    if isinstance(telegram, Wwjp60):
        return telegram.time + timedelta(hours=hours)
    if not telegram.month:
        return None
    return in_month(telegram, telegram.month, UTC) + timedelta(hours=hours)


def utc(telegram: Wwjp60 | MarineText, hours: int = 0) -> Moment:
    """So many hours after a telegram's time, in UTC, as far as it is known."""
    time = marine_time(telegram, hours)
    if time:
        return _moment_of(time)
    assert isinstance(telegram, MarineText)
    stamp = telegram.stamp(hours)
    return Moment(year=None, month=None, day=stamp.day, hour=stamp.hour, minute=stamp.minute)


def jst(telegram: Wwjp60 | MarineText, hours: int = 0) -> Moment:
    """So many hours after a telegram's time, in JST, as far as it is known."""
    time = marine_time(telegram, hours)
    if time:
        return _moment_of(time.astimezone(JST))
    assert isinstance(telegram, MarineText)
    in_utc = telegram.stamp(hours)
    in_jst = telegram.stamp(hours + _JST_AHEAD_HOURS)
    # The day after the 28th may be the 29th or the 1st, and so on to the end of the month.
    may_be_next_month = in_jst.day != in_utc.day and in_jst.day > SHORTEST_MONTH_DAYS
    day = None if may_be_next_month and not telegram.days_in_month else in_jst.day
    return Moment(year=None, month=None, day=day, hour=in_jst.hour, minute=in_jst.minute)


def tide_time(report: TideReport, row: DayTime) -> datetime | None:
    """A row's time, if the month is known. Its day may be the last of the month before."""
    if report.month is None:
        return None
    dates = dates_with_day(row.day, date_in(report.month, report.day), _TIDE_ROW_DAYS)
    return on_date(row, dates[0], JST) if dates else None


def _moment_of(time: datetime) -> Moment:
    return Moment(time.year, time.month, time.day, time.hour, time.minute)
