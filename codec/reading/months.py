"""The month that the user gives, as it runs on through a series of telegrams."""

import re

from ..core import rules
from ..core.days import month_length
from ..core.findings import Finding
from ..core.model import MONTH_PATTERN

# Our own choices. Telegrams this close together, across the end of a month, are taken as a series.
_MOST_DAYS_APART = 3
# A smaller jump in the day is taken to be within one month.
_HALF_A_MONTH = 15


class Calendar:
    """`month` is that of the latest telegram, or None if the user gave none."""

    def __init__(self, month: str | None) -> None:
        if month is not None and not re.fullmatch(MONTH_PATTERN, month):
            raise ValueError(f"month must be YYYY-MM, not {month!r}")
        self.month = month
        self.day = 0

    def advance(self, day: int, line: int) -> list[Finding]:
        """Take the next telegram's day. Only a series that runs straight on turns the month."""
        before, self.day = self.day, day
        if self.month is None or abs(day - before) < _HALF_A_MONTH or not before:
            return []
        if day < before and month_length(self.month) - before + day <= _MOST_DAYS_APART:
            year, index = divmod(int(self.month[:4]) * 12 + int(self.month[5:]), 12)
            self.month = f"{min(year, 9998)}-{index + 1:02}"
            return [rules.NEXT_MONTH(month=self.month).at(line)]
        if day < before or month_length(self.month) - day + before <= _MOST_DAYS_APART:
            return [rules.MONTH(day=day, before=before, month=self.month).at(line)]
        return []
