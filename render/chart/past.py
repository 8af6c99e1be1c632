"""Where a tropical cyclone has been, by the other telegrams of the same input."""

from collections.abc import Iterable
from datetime import UTC, date, datetime, timedelta
from typing import NamedTuple

from denbun.codec import MarineText, Wwjp60
from denbun.codec.core import DayTime, DayWindow, dates_with_day, on_date
from denbun.codec.marine import Disturbance, Position

from ..marine_view import header_of
from ..times import Moment, marine_time, utc

# Serial numbers start again each year, and hardly a storm has lived for longer than this.
_LONGEST_LIFE = timedelta(days=30)
# Without a month, a day that is further back than this is more likely one that is yet to come.
_RECENT_DAYS = DayWindow(back=14, ahead=0)

Marine = Wwjp60 | MarineText


class PastPosition(NamedTuple):
    """Where a storm was at a time in UTC."""

    time: Moment
    position: Position

    @property
    def starts_day(self) -> bool:
        return self.time.hour == self.time.minute == 0


def history(now: Marine, others: Iterable[Marine]) -> list[Marine]:
    """The telegrams before `now`, oldest first. A correction stands for what it corrects."""
    # By minus their age, and then with the katakana text before the WWJP60 of the same time.
    latest_revisions: dict[tuple[timedelta, bool], Marine] = {}
    for other in sorted(others, key=_revision):
        age = _age(other, now)
        if age:
            latest_revisions[-age, isinstance(other, Wwjp60)] = other
    return [latest_revisions[key] for key in sorted(latest_revisions)]


def track(storm: Disturbance, telegrams: list[Marine]) -> list[PastPosition]:
    """A storm's positions in the telegrams that `history` gives.

    Where both kinds give one time, WWJP60 comes last and stands: it has tenths of a degree.
    """
    fixes: dict[object, PastPosition] = {}
    for telegram in telegrams:
        time = utc(telegram)
        for _, section in telegram.sections():
            for other in section.disturbances:
                if other.position and _is_same_storm(storm, other):
                    fixes[time.day, time.hour, time.minute] = PastPosition(time, other.position)
    return list(fixes.values())


def _revision(telegram: Marine) -> str:
    """Empty for a first issue, and then the letter that counts corrections: B for CCB or AAB."""
    bulletin = header_of(telegram)
    code = bulletin.correction_code or bulletin.amendment
    if code:
        return code[-1]
    # A correction that has no letter is taken for the first.
    return "A" if telegram.correction else ""


def _age(then: Marine, now: Marine) -> timedelta | None:
    """How long before `now` a telegram is, or None unless it is earlier and recent enough."""
    start, end = marine_time(then), marine_time(now)
    if not (start and end):
        return _age_without_month(_day_and_time(then), _day_and_time(now))
    age = end - start
    return age if timedelta(0) < age <= _LONGEST_LIFE else None


def _age_without_month(then: DayTime, now: DayTime) -> timedelta | None:
    # Any January will do. It follows a month of 31 days, so every day that may be given exists.
    today = date(2001, 1, now.day)
    dates = dates_with_day(then.day, today, _RECENT_DAYS)
    if not dates:
        return None
    age = on_date(now, today, UTC) - on_date(then, dates[0], UTC)
    return age if timedelta(0) < age <= timedelta(days=_RECENT_DAYS.back) else None


def _day_and_time(telegram: Marine) -> datetime | MarineText:
    return telegram.time if isinstance(telegram, Wwjp60) else telegram


def _is_same_storm(one: Disturbance, other: Disturbance) -> bool:
    """A depression has only its serial number until it is named."""
    if _typhoon_numbers(one) and _typhoon_numbers(other):
        return bool(_typhoon_numbers(one) & _typhoon_numbers(other))
    return one.serial is not None and one.serial == other.serial


def _typhoon_numbers(storm: Disturbance) -> set[str]:
    """Its own number, and that of the typhoon that it once was."""
    former_number = storm.former.number if storm.former else None
    return {number for number in (storm.number, former_number) if number}
