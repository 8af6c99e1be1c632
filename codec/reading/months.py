"""The month that the user gives, as it runs on through a series of telegrams."""

import re

from ..core import rules
from ..core.days import DayWindow, date_in, dates_with_day, month_length, stand_in_month
from ..core.findings import Finding
from ..core.model import MONTH_PATTERN

# Telegrams this close together, across the end of a month, are taken as a series. After a longer
# gap, more than one month may have passed. The figure is our own choice.
_NEXT_IN_A_SERIES = DayWindow(back=0, ahead=3)
# A smaller jump in the day is taken to be within one month. This too is our own choice.
_HALF_A_MONTH_DAYS = 15
# The calendar stops a year short of the last that a datetime can hold.
_LAST_YEAR = 9998


class Calendar:
    """Follows the days of a series of telegrams, and turns the month when they do.

    `month` is that of the latest telegram, or None if the user gave none. `day` is that telegram's
    day, or 0 before the first.
    """

    def __init__(self, month: str | None) -> None:
        if month is not None and not re.fullmatch(MONTH_PATTERN, month):
            raise ValueError(f"month must be YYYY-MM, not {month!r}")
        self.month = month
        self.day = 0

    def advance(self, day: int, line: int) -> list[Finding]:
        """Take the next telegram's day. Only a series that runs straight on turns the month."""
        before, self.day = self.day, day
        if self.month is None or not before or abs(day - before) < _HALF_A_MONTH_DAYS:
            return []

        has_fallen = day < before
        across_month_end = _are_close_across_end_of(self.month, max(day, before), min(day, before))
        if has_fallen and across_month_end:
            self.month = _month_after(self.month)
            return [rules.NEXT_MONTH(month=self.month).at(line)]
        # The month is in doubt if the day falls after a long gap, or if it rises as it would in a
        # series that runs backwards over the end of a month.
        if has_fallen or across_month_end:
            return [rules.MONTH(day=day, before=before, month=self.month).at(line)]
        return []


def _are_close_across_end_of(month: str, late_day: int, early_day: int) -> bool:
    """Whether an early day of the next month comes soon after a late day of this one."""
    # Only the month's length matters, and December 9999 has no next month to search.
    late_date = date_in(stand_in_month(month_length(month)), late_day)
    return bool(dates_with_day(early_day, late_date, _NEXT_IN_A_SERIES))


def _month_after(month: str) -> str:
    first = date_in(month, 1)
    year, number = (first.year + 1, 1) if first.month == 12 else (first.year, first.month + 1)
    return f"{min(year, _LAST_YEAR)}-{number:02}"
