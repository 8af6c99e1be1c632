"""Gives a time to the telegrams that carry only a day, by the dated ones that came with them.

The katakana text and the tide report have no month. builder.py needs full times to put telegrams
in order. It calls `near` if the input has dated telegrams, and `among_themselves` if it has none.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, timedelta, tzinfo
from itertools import pairwise
from typing import NamedTuple

from denbun.codec import MarineText, TideReport
from denbun.codec.core import (
    JST,
    LONGEST_MONTH_DAYS,
    SHORTEST_MONTH_DAYS,
    DayWindow,
    date_in,
    dates_with_day,
    in_month,
    on_date,
    stand_in_month,
)

# A month is taken if it puts the telegram so near to a dated one, and so much nearer than any
# other month does. Both figures are our own choice.
_NEAR = timedelta(days=7)
_CLEARLY_NEARER = timedelta(days=2)
# A date that is further than this from every dated telegram can neither win nor tie. The two
# extra days allow for the time of day and for the zones.
_REACH_DAYS = (_NEAR + _CLEARLY_NEARER).days + 2
# An archive has thousands of dated telegrams, so one search serves for a month's stretch of them.
_STRETCH = timedelta(days=LONGEST_MONTH_DAYS)
_AROUND_A_STRETCH = DayWindow(back=_REACH_DAYS, ahead=_STRETCH.days + _REACH_DAYS)
# A series without any date is taken to last for less than a month from its first day.
_WITHIN_A_SERIES = DayWindow(back=0, ahead=LONGEST_MONTH_DAYS - 1)


class BareTime(NamedTuple):
    """All that a telegram without a month says of its time."""

    day: int
    hour: int
    minute: int
    zone: tzinfo
    days_in_month: int | None


def bare_time(telegram: MarineText | TideReport) -> BareTime:
    """The katakana text is in UTC, and may tell its month's length. A tide report is in JST."""
    if isinstance(telegram, MarineText):
        return BareTime(telegram.day, telegram.hour, telegram.minute, UTC, telegram.days_in_month)
    return BareTime(telegram.day, telegram.hour, telegram.minute, JST, days_in_month=None)


def time_in(bare: BareTime, month: str) -> datetime | None:
    """The full time in a month, or None if the month has no such day."""
    try:
        return in_month(bare, month, bare.zone)
    except ValueError:
        return None


def near(bare: BareTime, anchors: Sequence[datetime]) -> datetime | None:
    """The one full time that is near an anchor, or None if there is none or a tie.

    `anchors` are the times of the dated telegrams, in order.
    """
    gaps: dict[datetime, timedelta] = {}
    for start in _starts_of_stretches(anchors):
        for day in dates_with_day(bare.day, start.date(), _AROUND_A_STRETCH):
            time = on_date(bare, day, bare.zone)
            gaps[time] = _gap_to_nearest(time, anchors)
    if not gaps:
        return None

    best = min(gaps, key=lambda time: gaps[time])
    best_gap = gaps.pop(best)
    has_rival = any(gap - best_gap < _CLEARLY_NEARER for gap in gaps.values())
    return best if best_gap <= _NEAR and not has_rival else None


def among_themselves(bare_times: Sequence[BareTime]) -> list[datetime | None]:
    """Times in a stand-in month and the next, which put the telegrams in their likely order."""
    days = sorted({bare.day for bare in bare_times})
    first_day = _first_day_of_series(days)
    stated_lengths = [bare.days_in_month for bare in bare_times if bare.days_in_month]
    if stated_lengths:
        length = max(days[-1], *stated_lengths)
    elif first_day == days[0]:
        # The series does not cross the end of the month, so any length that holds it will do.
        length = LONGEST_MONTH_DAYS
    else:
        length = max(days[-1], SHORTEST_MONTH_DAYS)

    start = date_in(stand_in_month(length), first_day)
    times: list[datetime | None] = []
    for bare in bare_times:
        dates = dates_with_day(bare.day, start, _WITHIN_A_SERIES)
        times.append(on_date(bare, dates[0], bare.zone))
    return times


def _first_day_of_series(days: list[int]) -> int:
    """Of days in rising order, the one that follows the longest gap without a telegram."""
    first_day = days[0]
    # The gap before the lowest day runs over the end of the month.
    longest_gap = days[0] + LONGEST_MONTH_DAYS - days[-1]
    for before, day in pairwise(days):
        if day - before > longest_gap:
            first_day, longest_gap = day, day - before
    return first_day


def _starts_of_stretches(anchors: Sequence[datetime]) -> Iterator[datetime]:
    """The first anchor, then the first that is at least `_STRETCH` later, and so on."""
    index = 0
    while index < len(anchors):
        start = anchors[index]
        yield start
        index = bisect_left(anchors, start + _STRETCH)


def _gap_to_nearest(time: datetime, anchors: Sequence[datetime]) -> timedelta:
    index = bisect_left(anchors, time)
    either_side = anchors[max(index - 1, 0) : index + 1]
    return min(abs(time - anchor) for anchor in either_side)
