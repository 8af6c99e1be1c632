"""Which record-rain readings stand, once copies, corrections and cancellations have met."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Generic, NamedTuple, TypeVar

from .event import RainEvent
from .model import Observation, Reading, RecordRain

# Where a bulletin came from, in whatever form the caller keeps that.
S = TypeVar("S")
_EVENT_ID = re.compile(r"[A-Z]+(?P<first>[0-9]{12})_(?P<own>[0-9]{12})")


class Rain(NamedTuple, Generic[S]):
    source: S
    bulletin: RecordRain
    # A legacy text has none.
    event: RainEvent | None = None


class StandingReading(NamedTuple, Generic[S]):
    rain: Rain[S]
    observation: Observation
    reading: Reading


@dataclass(eq=False)
class _Entry(Generic[S]):
    """One bulletin as it was first heard of, and its copies or else its last correction."""

    event: RainEvent
    copies: list[Rain[S]]


class _Order(NamedTuple):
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
    entries: list[_Entry[S]] = []
    reports: list[Rain[S] | RainEvent] = [*rains, *cancellations]
    for report in sorted(reports, key=_order):
        if isinstance(report, RainEvent):
            cancelled = _named_by(report, entries)
            entries = [entry for entry in entries if entry not in cancelled]
        else:
            _take(report, entries)
    for entry in entries:
        yield from _readings(entry)


def _event_of(rain: Rain[S]) -> RainEvent:
    bulletin = rain.bulletin
    return rain.event or RainEvent(None, bulletin.region, bulletin.number, bulletin.issued)


def _order(report: Rain[S] | RainEvent) -> _Order:
    if isinstance(report, RainEvent):
        return _Order(report.issued, True, False, False, report.issued, repr(report))
    event, bulletin = _event_of(report), report.bulletin
    return _Order(
        issued=event.issued,
        is_cancellation=False,
        is_correction=bulletin.correction,
        is_text=event.event_id is None,
        sent=event.sent or event.issued,
        content=bulletin.to_json(),
    )


def _take(rain: Rain[S], entries: list[_Entry[S]]) -> None:
    event = _event_of(rain)
    if rain.bulletin.correction:
        if corrected := _named_by(event, entries):
            corrected[-1].copies = [rain]
            return
    else:
        for entry in entries:
            if _is_copy(event, entry.event):
                entry.copies.append(rain)
                return
    entries.append(_Entry(event, [rain]))


def _is_copy(one: RainEvent, other: RainEvent) -> bool:
    if one.issued != other.issued:
        return False
    if one.event_id and other.event_id:
        return one.event_id == other.event_id
    return (one.region, one.number) == (other.region, other.number)


def _named_by(event: RainEvent, entries: list[_Entry[S]]) -> list[_Entry[S]]:
    """The bulletins that a correction or cancellation is about: by event ID, or else by number."""
    if event.event_id:
        of_event = [entry for entry in entries if entry.event.event_id == event.event_id]
        if of_event:
            return [entry for entry in of_event if entry.event.number == event.number] or of_event
    namesakes = [entry for entry in entries if _may_be_about(event, entry.event)]
    times = _EVENT_ID.fullmatch(event.event_id or "")
    on_time = [entry for entry in namesakes if times and _stamp(entry.event) == times["own"]]
    return on_time or namesakes[-1:]


def _may_be_about(event: RainEvent, earlier: RainEvent) -> bool:
    """Numbers start again with each series, so a bulletin of another series is not meant."""
    if (event.region, event.number) != (earlier.region, earlier.number):
        return False
    if event.event_id and earlier.event_id:
        return event.event_id.partition("_")[0] == earlier.event_id.partition("_")[0]
    times = _EVENT_ID.fullmatch(event.event_id or "")
    return times is None or times["first"] <= _stamp(earlier)


def _stamp(event: RainEvent) -> str:
    return f"{event.issued:%Y%m%d%H%M}"


def _readings(entry: _Entry[S]) -> Iterable[StandingReading[S]]:
    """Where copies disagree on a place and an hour, the greater amount counts."""
    found: dict[tuple[datetime, str, str], StandingReading[S]] = {}
    for rain in entry.copies:
        for observation in rain.bulletin.observations:
            for reading in observation.readings:
                key = observation.time, reading.place, reading.source
                if key not in found or found[key].reading.amount_mm < reading.amount_mm:
                    found[key] = StandingReading(rain, observation, reading)
    return found.values()
