"""Takes telegrams of all kinds in any order, and tells what is in force at a time.

The telegrams are only kept as they come. `StatusBuilder.status` puts them in the order of time
and hands each to the fold for its kind.
"""

from bisect import bisect_left
from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from datetime import datetime
from itertools import groupby
from typing import NamedTuple

from denbun.codec import MarineText, RecordRain, Telegram, TideReport, WarningBulletin, Wwjp60
from denbun.codec.core import JST
from denbun.codec.record_rain import Rain, RainEvent
from denbun.codec.warning.state import (
    AreaFilter,
    By,
    DistrictChange,
    ReportDigest,
    TelegramRef,
    WarnedPlace,
    WarningReport,
    WarningState,
    digest_of,
    fold_reports,
    gaps_of,
    report_of,
    rows_of,
)

from . import missing_month
from .land import gap_note, land_line
from .lines import OLD_AFTER, StatusLine
from .marine import MarineBulletin, MarineState
from .record_rain import rain_lines
from .storage import MOST_UNCOMPRESSED, Stored
from .tides import DatedTideReport, TideState
from .words import Words, note, phrase


class Status(NamedTuple):
    """What is in force at one time, and what the answer rests on."""

    # None if no telegram has a time.
    at: datetime | None
    # If no telegram has a month, only the days and hours of all times are true.
    is_dated: bool
    # The gravest first.
    lines: list[StatusLine]
    notes: list[Words]
    # How many telegrams could not be read.
    refused: int
    warnings: WarningState
    # How the warnings came to be so, in the order of time.
    steps: list[DistrictChange]
    sea: MarineState
    # The time of each telegram that has one, by its number.
    times: dict[int, datetime]

    def clock(self, time: datetime) -> Words:
        """A time for people, in JST."""
        return phrase("time" if self.is_dated else "day-time", t=time.astimezone(JST))


class _Dated(NamedTuple):
    """A marine warning, a tide report or record rain, with its whole time."""

    source: TelegramRef
    telegram: Stored[Telegram]


class _WithoutMonth(NamedTuple):
    """A katakana text or a tide report that has yet to be given its month."""

    number: int
    origin: str
    time: missing_month.BareTime
    telegram: Stored[Telegram]


class StatusBuilder:
    """Keeps what the status needs of each telegram. They are numbered from 0 as they are added."""

    def __init__(self) -> None:
        self._count = 0
        self._refused = 0
        self._land_warnings: list[ReportDigest] = []
        self._other_kinds: list[_Dated] = []
        self._without_month: list[_WithoutMonth] = []
        # Of all telegrams that came with their whole time, in the order of the input.
        self._sources_by_file: dict[str, list[TelegramRef]] = defaultdict(list)
        # By the number of the telegram.
        self._rain_events: dict[int, RainEvent] = {}
        self._cancellations: list[RainEvent] = []

    def cancel(self, event: RainEvent) -> None:
        """Takes a cancellation of record rain. It is no telegram, so it has no number."""
        self._cancellations.append(event)

    def add(
        self,
        telegram: Telegram | WarningReport | None,
        origin: str = "",
        rain_event: RainEvent | None = None,
    ) -> None:
        """Takes a telegram from `origin`, which is file:line. None is one that was unreadable."""
        number = self._count
        self._count += 1
        if rain_event:
            self._rain_events[number] = rain_event
        if isinstance(telegram, WarningBulletin):
            telegram = report_of(telegram)

        if isinstance(telegram, WarningReport):
            source = self._add_source(number, origin, telegram.issued)
            self._land_warnings.append(digest_of(telegram, source).slim())
        elif isinstance(telegram, RecordRain | Wwjp60 | MarineText | TideReport):
            stored = Stored[Telegram](telegram, compress=number >= MOST_UNCOMPRESSED)
            time = _whole_time(telegram)
            if isinstance(time, datetime):
                self._other_kinds.append(_Dated(self._add_source(number, origin, time), stored))
            else:
                self._without_month.append(_WithoutMonth(number, origin, time, stored))
        else:
            self._refused += 1

    def _add_source(self, number: int, origin: str, time: datetime) -> TelegramRef:
        source = TelegramRef(number, origin, time.astimezone(JST))
        self._sources_by_file[_file_of(origin)].append(source)
        return source

    def area_filter(self, names: Sequence[str]) -> AreaFilter | None:
        """None for no names. Raises ValueError for one that is unknown or ambiguous."""
        if not names:
            return None
        # The input may name places that are newer than the tables.
        seen: list[WarnedPlace] = []
        for digest in self._land_warnings:
            seen += digest.areas
            for in_district in digest.districts.values():
                seen += [held.place for held in in_district]
        return AreaFilter(names, seen)

    def status(
        self, at: datetime | None = None, by: By = "area", only: AreaFilter | None = None
    ) -> Status:
        """What is in force at the time of the last telegram, unless `at` is given."""
        is_time_given = at is not None
        is_dated = bool(self._sources_by_file or self._cancellations or at)
        inferred = self._with_inferred_months(at)
        sources = self._dated_sources() + [dated.source for dated in inferred]
        times = {source.number: source.time for source in sources}
        cancelled_at = [event.issued for event in self._cancellations]
        at = at.astimezone(JST) if at else max([*times.values(), *cancelled_at], default=None)

        so_far = [digest for digest in self._land_warnings if at and digest.source.time <= at]
        warnings, steps = fold_reports(so_far)
        status = Status(
            at=at,
            is_dated=is_dated,
            lines=[],
            notes=[],
            refused=self._refused,
            warnings=warnings,
            steps=steps,
            sea=MarineState(),
            times=times,
        )
        if at:
            lines = [land_line(row, at, only) for row in rows_of(warnings, by, only)]
            lines += self._other_lines(self._other_kinds + inferred, status.sea, at, only)
            past_rain = [line for line in lines if _is_past_rain(line, at)]
            present = [line for line in lines if not _is_past_rain(line, at)]
            # Rank 0 is the gravest, so the gravest lines come first.
            status.lines.extend(sorted(present, key=lambda line: (line.rank, line.old)))
            if past_rain and not is_time_given:
                status.notes.append(_past_rain_note(past_rain, status))
        status.notes.extend(self._month_notes(status, inferred, only))
        status.notes.extend(_coverage_notes(status, only))
        return status

    def _other_lines(
        self, telegrams: list[_Dated], sea: MarineState, at: datetime, only: AreaFilter | None
    ) -> list[StatusLine]:
        """The lines of all but land warnings. The marine bulletins are folded into `sea`."""
        tides = TideState()
        # Only the last day's record rain is kept, which need not be the day before `at`.
        rains: deque[Rain[TelegramRef]] = deque()
        so_far = [dated for dated in telegrams if dated.source.time <= at]
        so_far.sort(key=lambda dated: (dated.source.time, dated.source.origin))
        # To save memory, only one minute's telegrams are open at once.
        for _, together in groupby(so_far, lambda dated: dated.source.time):
            bulletins, tide_reports = [], []
            for dated in together:
                source, telegram = dated.source, dated.telegram.open()
                if isinstance(telegram, Wwjp60 | MarineText):
                    bulletins.append(MarineBulletin(source, telegram))
                elif isinstance(telegram, TideReport):
                    tide_reports.append(DatedTideReport(source, telegram))
                elif isinstance(telegram, RecordRain):
                    rains.append(Rain(source, telegram, self._rain_events.get(source.number)))
            sea.take(bulletins)
            tides.take(tide_reports)
            while rains and rains[-1].source.time - rains[0].source.time > OLD_AFTER:
                rains.popleft()

        cancellations = [event for event in self._cancellations if event.issued <= at]
        rain = list(rain_lines(rains, cancellations, at, only))
        # What is at sea or at a tide station lies in no place that can be asked for.
        return rain if only else [*sea.lines(at), *tides.lines(at), *rain]

    def _dated_sources(self) -> list[TelegramRef]:
        sources = []
        for in_file in self._sources_by_file.values():
            sources += in_file
        return sources

    def _with_inferred_months(self, at: datetime | None) -> list[_Dated]:
        """The telegrams that came without a month, leaving out those that none fits."""
        found = []
        for undated, time in zip(self._without_month, self._inferred_times(at), strict=True):
            if time:
                source = TelegramRef(undated.number, undated.origin, time.astimezone(JST))
                found.append(_Dated(source, undated.telegram))
        return found

    def _inferred_times(self, at: datetime | None) -> list[datetime | None]:
        """One for each telegram without a month, or None where the others do not settle it."""
        anchors = sorted(source.time for source in self._dated_sources())
        if not anchors:
            anchors = [at] if at else sorted(event.issued for event in self._cancellations)
        if self._without_month and not anchors:
            return missing_month.among_themselves([undated.time for undated in self._without_month])
        return [
            self._time_by_neighbours(undated) or missing_month.near(undated.time, anchors)
            for undated in self._without_month
        ]

    def _time_by_neighbours(self, undated: _WithoutMonth) -> datetime | None:
        """By the telegrams before and after it in its own file, whatever the order of the files."""
        in_file = self._sources_by_file.get(_file_of(undated.origin), [])
        index = bisect_left(in_file, undated.number, key=lambda source: source.number)
        neighbours = sorted(source.time for source in in_file[max(index - 1, 0) : index + 1])
        return missing_month.near(undated.time, neighbours) if neighbours else None

    def _month_notes(
        self, status: Status, inferred: list[_Dated], only: AreaFilter | None
    ) -> Iterator[Words]:
        """What became of the telegrams that came without a month."""
        # These are marine warnings and tides, which a status for some places leaves out.
        left_out = len(self._without_month) - len(inferred)
        if left_out and not only:
            yield note("unplaced", count=left_out)
        if inferred and not status.is_dated:
            yield note("undated")
        elif inferred and not only:
            times = [dated.source.time for dated in inferred]
            first, last = status.clock(min(times)), status.clock(max(times))
            yield note("placed", count=len(times), first=first, last=last)


def _whole_time(
    telegram: RecordRain | Wwjp60 | MarineText | TideReport,
) -> datetime | missing_month.BareTime:
    """A telegram's time, or the day and hour that it gives if its month is not known."""
    if isinstance(telegram, RecordRain):
        return telegram.issued
    if isinstance(telegram, Wwjp60):
        return telegram.time
    bare = missing_month.bare_time(telegram)
    time = missing_month.time_in(bare, telegram.month) if telegram.month else None
    return time or bare


def _coverage_notes(status: Status, only: AreaFilter | None) -> Iterator[Words]:
    """The kinds, places and times of which the input does not tell."""
    yield from map(gap_note, gaps_of(status.warnings, only))
    if only and not any(map(only.touches_district, status.warnings.districts.values())):
        yield note("area-unheard")
    if status.at is None:
        return
    first_time = min(status.times.values(), default=status.at)
    if status.at < first_time:
        yield note("too-early", first=status.clock(first_time))
    if status.sea.bulletins and not only:
        valid_until = status.sea.bulletins[-1].until
        if valid_until <= status.at:
            yield note("lapsed", until=status.clock(valid_until))


def _is_past_rain(line: StatusLine, at: datetime) -> bool:
    return line.kind == "record-rain" and at - line.source.time > OLD_AFTER


def _past_rain_note(lines: list[StatusLine], status: Status) -> Words:
    """In a saved feed, the last telegram may come days after the rain that a reader looks for."""
    last = max(lines, key=lambda line: (line.source.time, line.figures["amount_mm"]))
    return note(
        "past-rain",
        place=last.where,
        amount=last.remark,
        time=status.clock(last.since),
        at=f"{last.source.time:%Y-%m-%dT%H:%M}",
    )


def _file_of(origin: str) -> str:
    return origin.rpartition(":")[0]
