"""Findings on a tide report that has been read, and on a series of them."""

from collections.abc import Iterator
from typing import Any

from ..days import DAY_MINUTES, minutes_between
from ..findings import Remark, quote
from ..source import Source
from . import rules
from .model import Row, TideReport
from .reader import row_lines
from .stations import STATIONS
from .writer import groups

_OLDEST_MINUTES = 3 * 60


def check(report: TideReport) -> Iterator[Remark]:
    seen = set()
    for index, row in enumerate(report.rows):
        time = f"day {row.day}, {row.hour:02}:{row.minute:02}"
        if not 0 <= minutes_between(row, report)[0] <= _OLDEST_MINUTES:
            message = f"{time} is not within the three hours before the heading's time"
            yield Remark(rules.ROW_TIME, ("rows", index, "time"), message)
        if (row.station, time) in seen:
            yield Remark(rules.REPEAT, ("rows", index), f"{row.station} has a row for {time} above")
        seen.add((row.station, time))
    # Nothing else shows that a report was cut short, as it has no =.
    last = report.rows[-1].station
    if last not in STATIONS and (whole := [name for name in STATIONS if name.startswith(last)]):
        message = f"{last} is no known station, but {whole[0]} is; the report may be cut short"
        yield Remark(rules.CUT, ("rows", len(report.rows) - 1), message)


def check_layout(report: TideReport, source: Source) -> None:
    for (number, line), row in zip(row_lines(source), report.rows, strict=True):
        if line != (canonical := " ".join(groups(row))):
            source.report(rules.FORM, f"read as {quote(canonical)}", number)


def follow(report: TideReport, memory: dict[Any, Any]) -> Iterator[Remark]:
    # A running clock keeps the 5th of one month from passing for the 5th of the next.
    before, clock = memory.get(None, (report, 0))
    clock += abs(minutes_between(before, report)[0])
    memory[None] = report, clock
    for index, row in enumerate(report.rows):
        last, seen = memory.get(row.station, (row, clock))
        memory[row.station] = row, clock
        now, then = row.level_dl_cm - row.level_tp_cm, last.level_dl_cm - last.level_tp_cm
        if now != then:
            message = f"DL minus TP at {row.station} is {now} cm; in its last row it was {then} cm"
            yield Remark(rules.DATUM, ("rows", index, "level_tp_cm"), message)
        if clock - seen < 20 * DAY_MINUTES and not _follows_the_clock(last, row):
            message = (
                f"the duration at {row.station} is {row.duration_hours} hours; it was "
                f"{last.duration_hours} on day {last.day} at {last.hour:02}:{last.minute:02}"
            )
            yield Remark(rules.CLOCK, ("rows", index, "duration_hours"), message)


def _follows_the_clock(last: Row, row: Row) -> bool:
    """Whether the duration grew as time passed, or an anomaly can have begun since the last row."""
    if last.duration_hours is None or row.duration_hours is None:
        return True
    now, grown = row.duration_hours * 60, (row.duration_hours - last.duration_hours) * 60
    spans = minutes_between(last, row)
    return any(span < 0 or abs(grown - span) < 60 or now <= span for span in spans)
