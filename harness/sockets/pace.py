"""The time from one telegram to the next by their own times, for `denbun send --speed`."""

from datetime import UTC, datetime

from denbun.codec import Telegram
from denbun.codec.core import JST, DayWindow, date_in, dates_with_day

# The kinds that carry only a day and a time, with the zone of that time.
_ZONES = {"marine-text": UTC, "tide": JST}
# Stands in until a telegram names a month. It has every day, and so has the month before it.
_ANY_MONTH = datetime(2001, 1, 16, tzinfo=UTC)
# Every day of the month comes round within 31 days, one way or the other.
_EITHER_WAY = DayWindow(back=31, ahead=31)


class Pace:
    """Follows the times of a series of telegrams.

    A telegram that gives only a day is taken to be as near as can be to its neighbour.
    """

    def __init__(self) -> None:
        self._previous: Telegram | None = None
        self._time = _ANY_MONTH

    def seconds_until(self, telegram: Telegram) -> float:
        """The seconds since the previous telegram; zero for the first, and for an older one."""
        time = _time_of(telegram, self._time)
        # The previous one is placed again, as this one may be the first to name a month.
        before = _time_of(self._previous, time) if self._previous else time
        self._previous, self._time = telegram, time
        return max(0, (time - before).total_seconds())


def _time_of(telegram: Telegram, near: datetime) -> datetime:
    """The telegram's time. If it has no month, that is the one which puts it nearest to `near`."""
    fields = dict(telegram)
    if telegram.kind not in _ZONES:
        stated: datetime = fields.get("issued") or fields["time"]
        return stated
    zone = _ZONES[telegram.kind]
    if fields["month"]:
        day = date_in(fields["month"], fields["day"])
    else:
        day = dates_with_day(fields["day"], near.astimezone(zone).date(), _EITHER_WAY)[0]
    return datetime(day.year, day.month, day.day, fields["hour"], fields["minute"], tzinfo=zone)
