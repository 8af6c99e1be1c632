"""Findings on a tide report that has been read, and on a series of them."""

from collections.abc import Iterable, Iterator

from ..core.days import DAY_MINUTES, minutes_between
from ..core.findings import Remark
from ..core.source import Source
from . import rules
from .level_checks import Earlier, check_against, check_levels
from .model import Row, TideReport
from .reader import row_lines
from .stations import STATIONS, usual_name
from .writer import groups

_OLDEST_MINUTES = 3 * 60


def check(report: TideReport) -> Iterator[Remark]:
    seen = set()
    for index, row in enumerate(report.rows):
        if not 0 <= minutes_between(row, report)[0] <= _OLDEST_MINUTES:
            yield rules.ROW_TIME(row=row).on("rows", index, "time")
        if (key := (usual_name(row.station), row.day, row.hour, row.minute)) in seen:
            yield rules.REPEAT(row=row).on("rows", index)
        seen.add(key)
        yield from _in_row(index, check_levels(row))
    # Nothing else shows that a report was cut short, as it has no =.
    last = report.rows[-1].station
    if last not in STATIONS and (whole := [name for name in STATIONS if name.startswith(last)]):
        yield rules.CUT(found=last, whole=whole[0]).on("rows", len(report.rows) - 1)


def _in_row(index: int, remarks: Iterable[Remark]) -> list[Remark]:
    return [remark.on("rows", index, *remark.path) for remark in remarks]


def check_layout(report: TideReport, source: Source) -> None:
    for (number, line), row in zip(row_lines(source), report.rows, strict=True):
        if line != (canonical := " ".join(groups(row))):
            source.report(rules.FORM(canonical=canonical), number)


class Series:
    def __init__(self) -> None:
        self.last: TideReport | None = None
        # A running clock keeps the 5th of one month from passing for the 5th of the next.
        self.clock = 0
        self.rows: dict[str, tuple[Row, int]] = {}
        # The last two rows of each station, the latest first, unless one was in doubt.
        self.sound: dict[str, list[Row]] = {}

    def check(self, report: TideReport) -> Iterator[Remark]:
        self.clock += abs(minutes_between(self.last or report, report)[0])
        self.last = report
        for index, row in enumerate(report.rows):
            station = usual_name(row.station)
            last, seen = self.rows.get(station, (row, self.clock))
            self.rows[station] = row, self.clock
            now, then = row.level_dl_cm - row.level_tp_cm, last.level_dl_cm - last.level_tp_cm
            if now != then:
                yield rules.DATUM(row=row, now=now, then=then).on("rows", index, "level_tp_cm")
            if self.clock - seen < 20 * DAY_MINUTES and not _follows_the_clock(last, row):
                yield rules.CLOCK(row=row, last=last).on("rows", index, "duration_hours")
            is_recent = self.clock - seen < DAY_MINUTES and not report.correction
            yield from _in_row(index, self._check_levels(row, is_recent and now == then))

    def _check_levels(self, row: Row, is_comparable: bool) -> list[Remark]:
        station = usual_name(row.station)
        rows = self.sound.get(station, []) if is_comparable else []
        earlier = [Earlier(last, minutes_between(last, row)[0]) for last in rows]
        is_doubtful = any(check_levels(row))
        remarks = list(check_against(row, earlier)) if earlier and not is_doubtful else []
        self.sound[station] = [] if remarks or is_doubtful else [row, *rows[:1]]
        return remarks


def _follows_the_clock(last: Row, row: Row) -> bool:
    """Whether the duration grew as time passed, or an anomaly can have begun since the last row."""
    if last.duration_hours is None or row.duration_hours is None:
        return True
    now, grown = row.duration_hours * 60, (row.duration_hours - last.duration_hours) * 60
    spans = minutes_between(last, row)
    return any(span < 0 or abs(grown - span) < 60 or now <= span for span in spans)
