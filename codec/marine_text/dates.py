"""Turns the days and hours in the katakana text into hours after the analysis.

The text gives no month. When a forecast falls in the next one, its hours depend on the length of
this month, which the user may supply, and which must otherwise be inferred from the days given.
"""

from typing import NamedTuple

from ..core.days import (
    LONGEST_MONTH_DAYS,
    SHORTEST_MONTH_DAYS,
    DayWindow,
    date_in,
    dates_with_day,
    month_length,
    stand_in_month,
    time_exists,
)
from ..core.source import Source, Span
from . import rules
from .model import Stamp

# The models hold no time further ahead than ten days.
_MOST_HOURS = 240
_FORECAST_DAYS = DayWindow(back=0, ahead=_MOST_HOURS // 24)


class _LaterTime(NamedTuple):
    """A time in the text. Its hours after the analysis are to go into `draft[field]`."""

    draft: dict[str, object]
    field: str
    time: Stamp
    span: Span


class Dates:
    """Collects the times, since only all of them together tell how long the month is."""

    def __init__(self, source: Source, start: Stamp, span: Span) -> None:
        self.source = source
        self.start = start
        self.times: list[_LaterTime] = []
        self.start_exists = self._check_exists(start, span)

    def _check_exists(self, time: Stamp, span: Span) -> bool:
        """Report a day or a time of day that does not exist. True if it does."""
        month = self.source.month
        if time_exists(time.day, time.hour, time.minute, month):
            return True
        key = "in-month" if month else "message"
        self.source.report(rules.DATE(key, time=time, month=month), *span)
        return False

    def add(self, draft: dict[str, object], field: str, time: Stamp, span: Span) -> None:
        """Note a time, whose hours `settle` will put into `draft[field]`."""
        if self.start_exists and self._check_exists(time, span):
            self.times.append(_LaterTime(draft, field, time, span))

    def settle(self) -> int | None:
        """Fill in the hours, and give the month's length if a time lies beyond its end.

        Without a month, the shortest month that has all the days is taken.
        """
        if not self.times:
            return None
        start, month = self.start, self.source.month
        days_given = [start.day, *(later.time.day for later in self.times)]
        length = month_length(month) if month else max(SHORTEST_MONTH_DAYS, *days_given)
        may_be_longer = not month and length < LONGEST_MONTH_DAYS

        furthest_hours = 0
        has_crossed_month_end = False
        for later in self.times:
            time = later.time
            hours = _hours_until(time, start, length)
            if hours is None:
                self.source.report(rules.DATE("lead", time=time, most=_MOST_HOURS), *later.span)
                continue
            is_next_month = time.day < start.day
            if is_next_month and not has_crossed_month_end:
                has_crossed_month_end = True
                # Forecasts are at most a day apart. After a wider gap, the month may be longer.
                if may_be_longer and hours > furthest_hours + 24:
                    self.source.report(rules.MONTH_END(hours=hours, days=length), *later.span)
            later.draft[later.field] = hours
            furthest_hours = max(furthest_hours, hours)
        return length if has_crossed_month_end else None


def _hours_until(time: Stamp, start: Stamp, days_in_month: int) -> int | None:
    """The whole hours from the analysis to a time, or None if no forecast can be for that time."""
    start_date = date_in(stand_in_month(days_in_month), start.day)
    dates = dates_with_day(time.day, start_date, _FORECAST_DAYS)
    if not dates or time.minute != start.minute:
        return None
    hours = (dates[0] - start_date).days * 24 + time.hour - start.hour
    return hours if 0 <= hours <= _MOST_HOURS else None
