"""Findings on a tide report that has been read, and on a series of them.

None of these is an error. The checks on levels, which need some tidal theory, are in
level_checks.py.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..core.days import DAY_MINUTES, minutes_between
from ..core.findings import Remark
from ..core.source import Source
from . import rules
from .level_checks import EarlierRow, check_against, check_levels
from .model import Row, TideReport
from .reader import row_lines
from .stations import STATIONS, usual_name
from .writer import groups

# A row's observation may be so much older than its report. This is our own choice.
_OLDEST_MINUTES = 3 * 60
# Rows give no month, so after a longer silence the time between two is in doubt. Our own choice.
_LONGEST_SILENCE_MINUTES = 20 * DAY_MINUTES


def check(report: TideReport) -> Iterator[Remark]:
    """Check each row's time and levels, that none is repeated, and that the last is whole."""
    seen = set()
    for index, row in enumerate(report.rows):
        age = min(minutes_between(row, report))
        if not 0 <= age <= _OLDEST_MINUTES:
            yield rules.ROW_TIME(row=row).on("rows", index, "time")
        observation = usual_name(row.station), row.day, row.hour, row.minute
        if observation in seen:
            yield rules.REPEAT(row=row).on("rows", index)
        seen.add(observation)
        yield from _in_row(index, check_levels(row))

    # A report has no closing =, so only half a station's name shows that it was cut short.
    last = report.rows[-1].station
    if last not in STATIONS:
        whole = next((name for name in STATIONS if name.startswith(last)), None)
        if whole:
            yield rules.CUT(found=last, whole=whole).on("rows", len(report.rows) - 1)


def _in_row(index: int, remarks: Iterable[Remark]) -> list[Remark]:
    """Remarks whose paths start at a row, with paths that start at the report."""
    return [remark.on("rows", index, *remark.path) for remark in remarks]


def check_layout(report: TideReport, source: Source) -> None:
    """Note a row that is not padded as the example of notice 18 is."""
    for line, row in zip(row_lines(source), report.rows, strict=True):
        canonical = " ".join(groups(row))
        if line.text != canonical:
            source.report(rules.FORM(canonical=canonical), line.row)


class _Sighting(NamedTuple):
    """A station's row, and the running clock at the report that had it."""

    row: Row
    clock: int


class TideSeries:
    """The rules across reports: a station's datum, duration and tide follow from its last rows."""

    def __init__(self) -> None:
        self._last_report: TideReport | None = None
        # The minutes since the first report. It tells the 5th of one month from that of the next.
        self._clock = 0
        self._last_seen: dict[str, _Sighting] = {}
        # The last two rows of each station, the latest first, unless one was in doubt.
        self._sound_rows: dict[str, list[Row]] = {}

    def check(self, report: TideReport) -> Iterator[Remark]:
        if self._last_report:
            self._clock += abs(min(minutes_between(self._last_report, report)))
        self._last_report = report
        for index, row in enumerate(report.rows):
            yield from _in_row(index, self._check_row(row, report.correction))

    def _check_row(self, row: Row, is_correction: bool) -> Iterator[Remark]:
        station = usual_name(row.station)
        sighting = _Sighting(row, self._clock)
        # A station's first row is compared with itself, and so passes.
        last = self._last_seen.get(station, sighting)
        self._last_seen[station] = sighting
        silence = self._clock - last.clock

        # DL less TP is constant for a station. Datums are revised over the years, so this is
        # checked within the data and not against a table.
        now, then = _datum_cm(row), _datum_cm(last.row)
        if now != then:
            yield rules.DATUM(row=row, now=now, then=then).on("level_tp_cm")
        if silence < _LONGEST_SILENCE_MINUTES and not _follows_the_clock(last.row, row):
            yield rules.CLOCK(row=row, last=last.row).on("duration_hours")
        if silence >= DAY_MINUTES or is_correction or now != then:
            self._sound_rows[station] = []
        yield from self._check_tide(station, row)

    def _check_tide(self, station: str, row: Row) -> list[Remark]:
        """Compare a row with the station's last sound ones, and keep it if it is sound too."""
        before = self._sound_rows.pop(station, [])
        if any(check_levels(row)):
            return []  # `check` has reported this row already.
        earlier = [EarlierRow(last, min(minutes_between(last, row))) for last in before]
        remarks = list(check_against(row, earlier)) if earlier else []
        if not remarks:
            self._sound_rows[station] = [row, *before[:1]]
        return remarks


def _datum_cm(row: Row) -> int:
    return row.level_dl_cm - row.level_tp_cm


def _follows_the_clock(last: Row, row: Row) -> bool:
    """Whether the duration grew as time passed, or an anomaly can have begun since the last row."""
    if last.duration_hours is None or row.duration_hours is None:
        return True
    duration = row.duration_hours * 60
    growth = duration - last.duration_hours * 60
    for elapsed in minutes_between(last, row):
        is_out_of_order = elapsed < 0
        # A duration is in whole hours, so it may be off by less than one.
        has_kept_pace = abs(growth - elapsed) < 60
        has_begun_since = duration <= elapsed
        if is_out_of_order or has_kept_pace or has_begun_since:
            return True
    return False
