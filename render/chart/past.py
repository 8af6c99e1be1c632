"""Where a tropical cyclone has been, by the other telegrams of the same input."""

from collections.abc import Iterable
from typing import NamedTuple

from denbun.codec import MarineText, Wwjp60
from denbun.codec.core import DAY_MINUTES, minutes_between
from denbun.codec.marine import Disturbance, Position

from ..marine_view import header_of
from ..times import Moment, marine_time, utc

# Serial numbers start again each year, and hardly a storm has lived for longer than this.
_LONGEST_LIFE = 30 * DAY_MINUTES
# Without a month, a day that is further back than this is more likely one that is yet to come.
_HALF_A_MONTH = 14 * DAY_MINUTES

Marine = Wwjp60 | MarineText


class Fix(NamedTuple):
    """Where a storm was at a time in UTC."""

    time: Moment
    position: Position

    @property
    def starts_day(self) -> bool:
        return self.time.hour == self.time.minute == 0


class _Clock(NamedTuple):
    day: int
    hour: int
    minute: int


def history(now: Marine, others: Iterable[Marine]) -> list[Marine]:
    """The telegrams before `now`, oldest first. A correction stands for what it corrects."""
    # By minus their age, and then with the katakana text before the WWJP60 of the same time.
    latest_revisions: dict[tuple[int, bool], Marine] = {}
    for other in sorted(others, key=_revision):
        age = _age(other, now)
        if age:
            latest_revisions[-age, isinstance(other, Wwjp60)] = other
    return [latest_revisions[key] for key in sorted(latest_revisions)]


def track(storm: Disturbance, telegrams: list[Marine]) -> list[Fix]:
    """A storm's positions in the telegrams that `history` gives.

    Where both kinds give one time, WWJP60 comes last and stands: it has tenths of a degree.
    """
    fixes: dict[object, Fix] = {}
    for telegram in telegrams:
        time = utc(telegram)
        for _, section in telegram.sections():
            for other in section.disturbances:
                if other.position and _is_same_storm(storm, other):
                    fixes[time.day, time.hour, time.minute] = Fix(time, other.position)
    return list(fixes.values())


def _revision(telegram: Marine) -> str:
    """Empty for a first issue, and then the letter that counts corrections: B for CCB or AAB."""
    bulletin = header_of(telegram)
    code = bulletin.correction_code or bulletin.amendment
    if code:
        return code[-1]
    # A correction that has no letter is taken for the first.
    return "A" if telegram.correction else ""


def _age(then: Marine, now: Marine) -> int | None:
    """In minutes, if it is earlier and recent enough."""
    start, end = marine_time(then), marine_time(now)
    if start and end:
        age, limit = int((end - start).total_seconds() // 60), _LONGEST_LIFE
    else:  # every month is taken to be long, which keeps its last days in order
        age, limit = minutes_between(_clock(then), _clock(now))[-1], _HALF_A_MONTH
    return age if 0 < age <= limit else None


def _clock(telegram: Marine) -> _Clock:
    time = telegram.time if isinstance(telegram, Wwjp60) else telegram
    return _Clock(time.day, time.hour, time.minute)


def _is_same_storm(one: Disturbance, other: Disturbance) -> bool:
    """A depression has only its serial number until it is named."""
    if _typhoon_numbers(one) and _typhoon_numbers(other):
        return bool(_typhoon_numbers(one) & _typhoon_numbers(other))
    return one.serial is not None and one.serial == other.serial


def _typhoon_numbers(storm: Disturbance) -> set[str]:
    """Its own number, and that of the typhoon that it once was."""
    former_number = storm.former.number if storm.former else None
    return {number for number in (storm.number, former_number) if number}
