"""Takes telegrams in any order, and tells what is in force at a time."""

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
    Digest,
    Step,
    WarnedPlace,
    WarningReport,
    WarningState,
    digest_of,
    fold_reports,
    gaps_of,
    report_of,
    rows_of,
)

from . import placing
from .land import line_of, note_of
from .lines import NOTE, OLD, Line, Name, Source, both
from .observed import Tide, Tides, rain_lines
from .packed import MOST_UNCOMPRESSED, Packed
from .sea import Bulletin, Sea


class Status(NamedTuple):
    """`at` is None if no telegram has a time. Unless `is_dated`, only days and hours are true."""

    at: datetime | None
    is_dated: bool
    # The gravest first.
    lines: list[Line]
    notes: list[Name]
    # How many telegrams could not be read.
    refused: int
    warnings: WarningState
    # How the warnings came to be so, in the order of time.
    steps: list[Step]
    sea: Sea
    # Of each telegram that has one, by its number.
    times: dict[int, datetime]

    def clock(self, time: datetime) -> Name:
        """A time for people, in JST."""
        return both("time" if self.is_dated else "day-time", t=time.astimezone(JST))


class _Waiting(NamedTuple):
    """A telegram that has yet to be given its month."""

    number: int
    origin: str
    time: placing.Undated
    telegram: Packed[Telegram]


class Ledger:
    """Keeps what the fold needs of each telegram, which is a few kilobytes."""

    def __init__(self) -> None:
        self.count = 0
        self.refused = 0
        self._digests: list[Digest] = []
        self._others: list[tuple[Source, Packed[Telegram]]] = []
        self._undated: list[_Waiting] = []
        self._dated: dict[str, list[Source]] = defaultdict(list)
        # By the number of the telegram.
        self._rain_events: dict[int, RainEvent] = {}
        self._cancellations: list[RainEvent] = []

    def cancel(self, event: RainEvent) -> None:
        """A cancellation of record rain. It is no telegram, so it takes no number."""
        self._cancellations.append(event)

    def add(
        self,
        telegram: Telegram | WarningReport | None,
        origin: str = "",
        rain_event: RainEvent | None = None,
    ) -> None:
        """`origin` is file:line. None counts a telegram that could not be read."""
        number, time = self.count, None
        compress = number >= MOST_UNCOMPRESSED
        if rain_event:
            self._rain_events[number] = rain_event
        self.count += 1
        if isinstance(telegram, WarningBulletin):
            telegram = report_of(telegram)
        if isinstance(telegram, WarningReport | RecordRain):
            time = telegram.issued
        elif isinstance(telegram, Wwjp60):
            time = telegram.time
        elif isinstance(telegram, MarineText | TideReport):
            undated = placing.undated(telegram)
            if not (time := placing.time_in(undated, telegram.month) if telegram.month else None):
                self._undated.append(
                    _Waiting(number, origin, undated, Packed(telegram, compress=compress))
                )
        else:
            self.refused += 1
        if telegram is None or time is None:
            return
        source = Source(number, origin, time.astimezone(JST))
        self._dated[_file(origin)].append(source)
        if isinstance(telegram, WarningReport):
            self._digests.append(digest_of(telegram, source).slim())
        else:
            self._others.append((source, Packed(telegram, compress=compress)))

    def area_filter(self, names: Sequence[str]) -> AreaFilter | None:
        """None for no names. Raises ValueError for one that is unknown or ambiguous."""
        if not names:
            return None
        seen: list[WarnedPlace] = []
        for digest in self._digests:
            seen += digest.areas
            for held in digest.districts.values():
                seen += [one.place for one in held]
        return AreaFilter(names, seen)

    def status(
        self, at: datetime | None = None, by: By = "area", only: AreaFilter | None = None
    ) -> Status:
        """At the time of the last telegram, unless `at` is given."""
        is_time_given = at is not None
        is_dated = bool(self._dated or self._cancellations or at)
        placed = [
            (Source(waiting.number, waiting.origin, time.astimezone(JST)), waiting.telegram)
            for waiting, time in zip(self._undated, self._place(at), strict=True)
            if time
        ]
        sources = [source for sources in self._dated.values() for source in sources]
        times = {source.number: source.time for source in sources + [s for s, _ in placed]}
        cancelled_at = [event.issued for event in self._cancellations]
        at = at.astimezone(JST) if at else max([*times.values(), *cancelled_at], default=None)
        state, steps = fold_reports(d for d in self._digests if at and d.source.time <= at)
        status = Status(at, is_dated, [], [], self.refused, state, steps, Sea(), times)
        if at:
            others = [(source, t) for source, t in self._others + placed if source.time <= at]
            lines = [line_of(row, at, only) for row in rows_of(state, by, only)]
            past_rain: list[Line] = []
            for line in self._fold(others, status.sea, at, only):
                is_past = line.kind == "record-rain" and at - line.source.time > OLD
                (past_rain if is_past else lines).append(line)
            if past_rain and not is_time_given:
                status.notes.append(_last_rain(past_rain, status))
            status.lines.extend(sorted(lines, key=lambda line: (line.rank, line.old)))
        status.notes.extend(self._notes(status, [source.time for source, _ in placed], only))
        return status

    def _fold(
        self,
        others: list[tuple[Source, Packed[Telegram]]],
        sea: Sea,
        at: datetime,
        only: AreaFilter | None,
    ) -> list[Line]:
        """The lines of all but warning bulletins. Only one minute's telegrams are open at once."""
        tides = Tides()
        # Only the last day's record rain is kept, which need not be the day before `at`.
        rains: deque[Rain[Source]] = deque()
        others.sort(key=lambda other: (other[0].time, other[0].origin))
        for _, group in groupby(others, lambda other: other[0].time):
            together = [(source, packed.open()) for source, packed in group]
            sea.take([Bulletin(s, t) for s, t in together if isinstance(t, Wwjp60 | MarineText)])
            tides.take([Tide(s, t) for s, t in together if isinstance(t, TideReport)])
            for source, telegram in together:
                if isinstance(telegram, RecordRain):
                    rains.append(Rain(source, telegram, self._rain_events.get(source.number)))
            while rains and rains[-1].source.time - rains[0].source.time > OLD:
                rains.popleft()
        cancellations = [event for event in self._cancellations if event.issued <= at]
        rain = list(rain_lines(rains, cancellations, at, only))
        # What is at sea or at a tide station lies in no place that can be asked for.
        return rain if only else [*sea.lines(at), *tides.lines(at), *rain]

    def _place(self, at: datetime | None) -> list[datetime | None]:
        anchors = sorted(source.time for sources in self._dated.values() for source in sources)
        if not anchors:
            anchors = [at] if at else sorted(event.issued for event in self._cancellations)
        if self._undated and not anchors:
            return placing.among_themselves([waiting.time for waiting in self._undated])
        return [self._beside(w) or placing.near(w.time, anchors) for w in self._undated]

    def _beside(self, waiting: _Waiting) -> datetime | None:
        """By its neighbours in its own file, which no order of the files changes."""
        own = self._dated.get(_file(waiting.origin), [])
        index = bisect_left(own, waiting.number, key=lambda source: source.number)
        around = sorted(source.time for source in own[max(index - 1, 0) : index + 1])
        return placing.near(waiting.time, around) if around else None

    def _notes(
        self, status: Status, placed: list[datetime], only: AreaFilter | None
    ) -> Iterator[Name]:
        # Only marine warnings and tides lack a month, and a status for some places has neither.
        left_out = len(self._undated) - len(placed)
        if left_out and not only:
            yield both("unplaced", NOTE, count=left_out)
        if placed and status.is_dated and not only:
            first, last = status.clock(min(placed)), status.clock(max(placed))
            yield both("placed", NOTE, count=len(placed), first=first, last=last)
        if placed and not status.is_dated:
            yield both("undated", NOTE)
        yield from map(note_of, gaps_of(status.warnings, only))
        if only and not any(map(only.touches_district, status.warnings.districts.values())):
            yield both("area-unheard", NOTE)
        if status.at and status.times and status.at < (start := min(status.times.values())):
            yield both("too-early", NOTE, first=status.clock(start))
        if status.at and status.sea.bulletins and not only:
            last_bulletin = status.sea.bulletins[-1]
            if last_bulletin.until <= status.at:
                yield both("lapsed", NOTE, until=status.clock(last_bulletin.until))


def _last_rain(lines: list[Line], status: Status) -> Name:
    """In a saved feed, the last telegram may come days after the rain that a reader looks for."""
    last = max(lines, key=lambda line: (line.source.time, line.figures["amount_mm"]))
    return both(
        "past-rain",
        NOTE,
        place=last.where,
        amount=last.remark,
        time=status.clock(last.since),
        at=f"{last.source.time:%Y-%m-%dT%H:%M}",
    )


def _file(origin: str) -> str:
    return origin.rpartition(":")[0]
