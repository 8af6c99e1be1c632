"""Lays out a graph of level and anomaly for each station of a series of tide reports.

templates/tide/chart.svg.j2 draws it. A time is counted in minutes from the midnight before the
first report, since a tide report's text has a day but no month. The month is optional: it is known
only if it was given from outside the text.
"""

from collections import defaultdict
from collections.abc import Iterator
from math import ceil, floor
from typing import NamedTuple

from denbun.codec import TideReport
from denbun.codec.core import DAY_MINUTES, DayTime, minutes_between
from denbun.codec.tide import Row

from ..times import tide_time
from .projection import path

# In pixels. A panel is a station's name, its plot, and the hours under that.
_TITLE_HEIGHT = 72
_PANEL_HEIGHT = 215
_NAME_HEIGHT = 30
_PLOT_HEIGHT = 130
_LEFT_MARGIN = 70
_RIGHT_MARGIN = 30

# The time axis runs on for so long before the first observation and after the last.
_PADDING_MINUTES = 30
# A station that is silent for longer has dropped below its threshold, so its line is broken.
_LONGEST_GAP_MINUTES = 3 * 60
# Each axis takes the smallest step that parts it into no more than so many.
_HOUR_STEPS, _MOST_HOUR_STEPS = (1, 2, 3, 6, 12), 12
_CENTIMETRE_STEPS, _MOST_CENTIMETRE_STEPS = (10, 20, 50, 100, 200, 500), 4


class Dot(NamedTuple):
    """One observation."""

    x: float
    level_y: float
    anomaly_y: float
    row: Row


class LevelTick(NamedTuple):
    y: float
    centimetres: int


class HourTick(NamedTuple):
    x: float
    hour: int
    # None if no report tells the day.
    day: int | None


class Panel(NamedTuple):
    """One station. `level` and `anomaly` are SVG paths."""

    station: str
    top: int
    bottom: int
    level: str
    anomaly: str
    dots: list[Dot]
    ticks: list[LevelTick]


class TideGraphs(NamedTuple):
    """All panels share the time axis, which runs from `left` to `right`."""

    width: int
    height: int
    left: int
    right: int
    first: TideReport
    last: TideReport
    ticks: list[HourTick]
    panels: list[Panel]


class _TimeAxis(NamedTuple):
    start: int
    stop: int
    pixels_per_minute: float

    def x(self, minute: int) -> float:
        return _LEFT_MARGIN + (minute - self.start) * self.pixels_per_minute


def tide_graphs(reports: list[TideReport], width: int) -> TideGraphs:
    # By station and minute, so that a correction replaces what it corrects.
    stations: dict[str, dict[int, Row]] = defaultdict(dict)
    for minute, row in _rows_with_minutes(reports):
        stations[row.station][minute] = row
    minutes: list[int] = []
    days_of_month: dict[int, int] = {}
    for rows in stations.values():
        for minute, row in rows.items():
            minutes.append(minute)
            days_of_month[minute // DAY_MINUTES] = row.day

    start = min(minutes) - _PADDING_MINUTES
    stop = max(minutes) + _PADDING_MINUTES
    axis = _TimeAxis(start, stop, (width - _LEFT_MARGIN - _RIGHT_MARGIN) / (stop - start))
    panels = []
    for index, (station, rows) in enumerate(stations.items()):
        top = _TITLE_HEIGHT + index * _PANEL_HEIGHT + _NAME_HEIGHT
        panels.append(_panel(station, rows, top, axis))
    return TideGraphs(
        width=width,
        height=_TITLE_HEIGHT + _PANEL_HEIGHT * len(panels),
        left=_LEFT_MARGIN,
        right=width - _RIGHT_MARGIN,
        first=reports[0],
        last=reports[-1],
        ticks=_hour_ticks(axis, days_of_month),
        panels=panels,
    )


def _rows_with_minutes(reports: list[TideReport]) -> Iterator[tuple[int, Row]]:
    """Each row with its minute on the time axis, which is counted on from report to report."""
    previous = reports[0]
    minute = previous.hour * 60 + previous.minute
    for report in reports:
        previous_time = tide_time(previous, previous)
        time = tide_time(report, report)
        # Dates give the exact step between two known months. Otherwise the days must do.
        if previous_time and time and previous.month != report.month:
            minute += int((time - previous_time).total_seconds() // 60)
        else:
            minute += _shorter_way(previous, report)
        previous = report
        for row in report.rows:
            yield minute + _shorter_way(report, row), row


def _shorter_way(start: DayTime, end: DayTime) -> int:
    """The minutes from one day and time to another, negative if it is nearer to go back."""
    # Across a month's end there is an answer for each length of month. The first is the shortest.
    forward = minutes_between(start, end)[0]
    back = -minutes_between(end, start)[0]
    return min(forward, back, key=abs)


def _hour_ticks(axis: _TimeAxis, days_of_month: dict[int, int]) -> list[HourTick]:
    hours = (axis.stop - axis.start) / 60
    fitting = [step for step in _HOUR_STEPS if hours / step <= _MOST_HOUR_STEPS]
    step_hours = fitting[0] if fitting else 24 * ceil(hours / 24 / _MOST_HOUR_STEPS)
    step = 60 * step_hours
    ticks = []
    for minute in range(ceil(axis.start / step) * step, axis.stop + 1, step):
        day = days_of_month.get(minute // DAY_MINUTES)
        ticks.append(HourTick(axis.x(minute), minute // 60 % 24, day))
    return ticks


def _level_ticks(rows: dict[int, Row]) -> range:
    """Round centimetres that take in zero, every level and every anomaly."""
    values = [0]
    for row in rows.values():
        values += [row.level_tp_cm, row.anomaly_cm]
    spread = max(values) - min(values)
    step = next(step for step in _CENTIMETRE_STEPS if spread / step <= _MOST_CENTIMETRE_STEPS)
    lowest = floor(min(values) / step) * step
    highest = floor(max(values) / step + 1) * step
    return range(lowest, highest + 1, step)


def _panel(station: str, rows: dict[int, Row], top: int, axis: _TimeAxis) -> Panel:
    levels = _level_ticks(rows)
    lowest, highest = levels[0], levels[-1]

    def y(centimetres: int) -> float:
        return top + _PLOT_HEIGHT * (highest - centimetres) / (highest - lowest)

    dots: list[Dot] = []
    unbroken_runs: list[list[Dot]] = []
    previous_minute = None
    for minute, row in sorted(rows.items()):
        if previous_minute is None or minute - previous_minute > _LONGEST_GAP_MINUTES:
            unbroken_runs.append([])
        dot = Dot(axis.x(minute), y(row.level_tp_cm), y(row.anomaly_cm), row)
        dots.append(dot)
        unbroken_runs[-1].append(dot)
        previous_minute = minute

    level_path = anomaly_path = ""
    for run in unbroken_runs:
        level_path += path((dot.x, dot.level_y) for dot in run)
        anomaly_path += path((dot.x, dot.anomaly_y) for dot in run)
    ticks = [LevelTick(y(centimetres), centimetres) for centimetres in levels]
    return Panel(station, top, top + _PLOT_HEIGHT, level_path, anomaly_path, dots, ticks)
