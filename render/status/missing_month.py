"""Gives a time to the telegrams that carry only a day, by the dated ones that came with them."""

from bisect import bisect_left
from collections.abc import Sequence
from datetime import UTC, datetime, timedelta, tzinfo
from typing import NamedTuple

from denbun.codec import MarineText, TideReport
from denbun.codec.core import JST, in_month

# A month is taken if it puts the telegram so near to a dated one, and so much nearer than any
# other month does. Both figures are our own choice.
_NEAR = timedelta(days=7)
_CLEARLY_NEARER = timedelta(days=2)
# Where no telegram has a date, they are laid in a month of the right length, which is never shown.
_STAND_INS = {28: "2001-02", 29: "2004-02", 30: "2001-04", 31: "2001-07"}


class Undated(NamedTuple):
    """All that a telegram says of its time."""

    day: int
    hour: int
    minute: int
    zone: tzinfo
    days_in_month: int | None


def undated(t: MarineText | TideReport) -> Undated:
    if isinstance(t, MarineText):
        return Undated(t.day, t.hour, t.minute, UTC, t.days_in_month)
    return Undated(t.day, t.hour, t.minute, JST, None)


def time_in(telegram: Undated, month: str) -> datetime | None:
    """None if the month has no such day."""
    try:
        return in_month(telegram, month, telegram.zone)
    except ValueError:
        return None


def near(telegram: Undated, anchors: Sequence[datetime]) -> datetime | None:
    """The one time that is near one of the sorted `anchors`; None if there is none, or a tie."""
    months = {_month(anchor, step) for anchor in _one_a_month(anchors) for step in (-1, 0, 1)}
    times = filter(None, (time_in(telegram, month) for month in months))
    best, *others = sorted((_gap(time, anchors), time) for time in times)
    is_clear = not others or others[0][0] - best[0] >= _CLEARLY_NEARER
    return best[1] if best[0] <= _NEAR and is_clear else None


def among_themselves(telegrams: Sequence[Undated]) -> list[datetime | None]:
    """Times in stand-in months. The series starts after the longest stretch without a telegram."""
    days = sorted({telegram.day for telegram in telegrams})
    stated = [t.days_in_month for t in telegrams if t.days_in_month]
    gaps = zip([days[-1] - 31, *days], days, strict=False)
    first = max(gaps, key=lambda gap: gap[1] - gap[0])[1]
    length = max(days[-1], *stated) if stated else 31 if first == days[0] else max(days[-1], 28)
    month = _STAND_INS[length]
    following = _month(datetime.fromisoformat(f"{month}-01"), 1)
    return [time_in(t, month if t.day >= first else following) for t in telegrams]


def _one_a_month(anchors: Sequence[datetime]) -> list[datetime]:
    found, index = [], 0
    while index < len(anchors):
        found.append(anchors[index])
        start = datetime.fromisoformat(f"{_month(anchors[index], 1)}-01").replace(tzinfo=JST)
        index = max(index + 1, bisect_left(anchors, start))
    return found


def _month(time: datetime, step: int) -> str:
    year, index = divmod(time.year * 12 + time.month - 1 + step, 12)
    return f"{year:04}-{index + 1:02}"


def _gap(time: datetime, anchors: Sequence[datetime]) -> timedelta:
    index = bisect_left(anchors, time)
    return min(abs(time - anchor) for anchor in anchors[max(index - 1, 0) : index + 1])
