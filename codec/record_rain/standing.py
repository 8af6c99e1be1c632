"""Which record-rain readings stand, once copies, corrections and cancellations have met.

A feed can have one bulletin as legacy text, as VPOA50 and as VPBS50, which are its *copies*
here. It can later correct or cancel it. XML names the bulletin by an event ID, and a text only by
its region and number. `standing` puts all reports in order, gathers those of one bulletin, and
gives each reading once.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Generic, NamedTuple, TypeVar

from .model import Observation, Reading, RecordRain

# Where a bulletin came from, in whatever form the caller keeps that.
S = TypeVar("S")
# The office, the time of the first bulletin of the series, and the time of this one.
_EVENT_ID = re.compile(r"[A-Z]+(?P<first>[0-9]{12})_(?P<own>[0-9]{12})")


class RainEvent(NamedTuple):
    """Names the bulletin that a report gives, corrects or cancels.

    In JMA's reports an event ID such as JPSP201903281834_201903281953 is an office, the time of
    the first bulletin of a series, and the time of this one. `event_id` is without the leading
    K of VPBS50, so both formats have the same. A cancellation may lack any of the first three.
    """

    event_id: str | None
    region: str | None
    number: int | None
    issued: datetime
    # When the report was made, which orders the corrections of one minute.
    sent: datetime | None = None
    is_cancellation: bool = False


class Rain(NamedTuple, Generic[S]):
    """One bulletin of the input, with where it came from."""

    source: S
    bulletin: RecordRain
    # A legacy text has none.
    event: RainEvent | None = None


class StandingReading(NamedTuple, Generic[S]):
    """A reading that still holds, with its time line and its bulletin."""

    rain: Rain[S]
    observation: Observation
    reading: Reading


@dataclass(eq=False)
class _KnownBulletin(Generic[S]):
    """One bulletin as it was first heard of, and its copies or else its last correction."""

    event: RainEvent
    reports: list[Rain[S]]


class _Order(NamedTuple):
    """The order in which reports are taken, field by field."""

    issued: datetime
    # A cancellation or correction may bear the time of its original, and must follow it.
    is_cancellation: bool
    is_correction: bool
    # A text cannot say which event it is of, so it joins the XML and not the other way round.
    is_text: bool
    sent: datetime
    # This keeps the result from depending on the order of arrival.
    content: str


def standing(
    rains: Iterable[Rain[S]], cancellations: Iterable[RainEvent]
) -> Iterator[StandingReading[S]]:
    """Each reading once, in whatever order the bulletins and cancellations come."""
    bulletins: list[_KnownBulletin[S]] = []
    reports: list[Rain[S] | RainEvent] = [*rains, *cancellations]
    for report in sorted(reports, key=_order):
        if isinstance(report, RainEvent):
            cancelled = _named_by(report, bulletins)
            bulletins = [known for known in bulletins if known not in cancelled]
        else:
            _take(report, bulletins)
    for known in bulletins:
        yield from _readings(known)


def _event_of(rain: Rain[S]) -> RainEvent:
    """The event that XML states, or else as much of one as a text tells."""
    bulletin = rain.bulletin
    return rain.event or RainEvent(None, bulletin.region, bulletin.number, bulletin.issued)


def _order(report: Rain[S] | RainEvent) -> _Order:
    if isinstance(report, RainEvent):
        return _Order(
            issued=report.issued,
            is_cancellation=True,
            is_correction=False,
            is_text=False,
            sent=report.issued,
            content=repr(report),
        )
    event, bulletin = _event_of(report), report.bulletin
    return _Order(
        issued=event.issued,
        is_cancellation=False,
        is_correction=bulletin.correction,
        is_text=event.event_id is None,
        sent=event.sent or event.issued,
        content=bulletin.to_json(),
    )


def _take(rain: Rain[S], bulletins: list[_KnownBulletin[S]]) -> None:
    """A correction replaces its bulletin, and a copy joins it. Any other is a new bulletin."""
    event = _event_of(rain)
    if rain.bulletin.correction:
        if corrected := _named_by(event, bulletins):
            corrected[-1].reports = [rain]
            return
    else:
        for known in bulletins:
            if _is_copy(event, known.event):
                known.reports.append(rain)
                return
    bulletins.append(_KnownBulletin(event, [rain]))


def _is_copy(one: RainEvent, other: RainEvent) -> bool:
    if one.issued != other.issued:
        return False
    if one.event_id and other.event_id:
        return one.event_id == other.event_id
    return (one.region, one.number) == (other.region, other.number)


def _named_by(event: RainEvent, bulletins: list[_KnownBulletin[S]]) -> list[_KnownBulletin[S]]:
    """The bulletins that a correction or cancellation is about: by event ID, or else by number."""
    if event.event_id:
        of_event = [known for known in bulletins if known.event.event_id == event.event_id]
        if of_event:
            of_number = [known for known in of_event if known.event.number == event.number]
            return of_number or of_event
    candidates = [known for known in bulletins if _may_be_about(event, known.event)]
    # The event ID ends with the time of the bulletin that is meant. Failing that, it is the last.
    times = _EVENT_ID.fullmatch(event.event_id or "")
    if times:
        on_time = [known for known in candidates if _stamp(known.event) == times["own"]]
        if on_time:
            return on_time
    return candidates[-1:]


def _may_be_about(event: RainEvent, earlier: RainEvent) -> bool:
    """Whether both have one region, number and series. Numbers start again with each series."""
    if (event.region, event.number) != (earlier.region, earlier.number):
        return False
    if event.event_id and earlier.event_id:
        return _series_of(event.event_id) == _series_of(earlier.event_id)
    times = _EVENT_ID.fullmatch(event.event_id or "")
    return times is None or times["first"] <= _stamp(earlier)


def _series_of(event_id: str) -> str:
    series, _, _ = event_id.partition("_")
    return series


def _stamp(event: RainEvent) -> str:
    """The time of issue, as an event ID has it."""
    return f"{event.issued:%Y%m%d%H%M}"


def _readings(known: _KnownBulletin[S]) -> Iterable[StandingReading[S]]:
    """The readings of all copies. Where they disagree on a place and hour, the greater counts."""
    found: dict[tuple[datetime, str, str], StandingReading[S]] = {}
    for rain in known.reports:
        for observation in rain.bulletin.observations:
            for reading in observation.readings:
                key = observation.time, reading.place, reading.source
                if key not in found or found[key].reading.amount_mm < reading.amount_mm:
                    found[key] = StandingReading(rain, observation, reading)
    return found.values()
