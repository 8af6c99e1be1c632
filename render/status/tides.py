"""The status lines for high tides. Nobody lifts an observation, so each is listed for a day."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import NamedTuple

from denbun.codec import TideReport
from denbun.codec.core import minutes_between
from denbun.codec.tide import Row
from denbun.codec.warning.state import TelegramRef

from ..stations import english_station, station_name
from .lines import OLD_AFTER, StatusLine
from .words import JMA, Name, phrase

# Tide reports come hourly while a station is above its threshold.
_RENEWED_EVERY = timedelta(hours=1)
# After a longer silence, a storm surge is taken for a new one. The figure is our own choice.
_LONGEST_BREAK = timedelta(hours=3)


class DatedTideReport(NamedTuple):
    """A report whose `source` has its whole time, with the month."""

    source: TelegramRef
    report: TideReport


class _Alert(NamedTuple):
    """The last that was heard of one kind of alert at one station."""

    row: Row
    observed: datetime
    since: datetime
    source: TelegramRef


class TideState:
    """Follows each station through the reports."""

    def __init__(self) -> None:
        # By the station and the kind of alert.
        self._alerts: dict[tuple[str, str], _Alert] = {}

    def take(self, together: list[DatedTideReport]) -> None:
        """The reports of one minute, after the earlier ones. A correction replaces its original."""
        corrections = [dated for dated in together if dated.report.correction]
        # Sorting by content makes the result independent of the order of the input.
        for dated in sorted(corrections or together, key=lambda dated: dated.report.to_json()):
            for row in dated.report.rows:
                self._take_row(row, dated)

    def _take_row(self, row: Row, dated: DatedTideReport) -> None:
        observed = _time_observed(row, dated)
        last = self._alerts.get((row.station, row.alert))
        if last and observed < last.observed:
            return
        if row.duration_hours is not None:
            since = observed - timedelta(hours=row.duration_hours)
        elif last and observed - last.observed <= _LONGEST_BREAK:
            since = last.since
        else:
            since = observed
        self._alerts[row.station, row.alert] = _Alert(row, observed, since, dated.source)

    def lines(self, at: datetime) -> Iterator[StatusLine]:
        """A line for each station that was reported in the day before `at`."""
        alerts = list(self._alerts.values())
        oldest_first = sorted(alerts, key=lambda alert: alert.observed)
        last_observed = {alert.row.station: alert.observed for alert in oldest_first}
        for alert in alerts:
            age = at - alert.source.time
            # A station whose kind of alert has changed has the later one only.
            if age > OLD_AFTER or alert.observed != last_observed[alert.row.station]:
                continue
            is_left_out_since = any(alert.source.time < other.source.time for other in alerts)
            yield _line(alert, is_old=is_left_out_since or age > _RENEWED_EVERY)


def _time_observed(row: Row, dated: DatedTideReport) -> datetime:
    """A row gives only a day and a time, which may lie before or after that of its report."""
    minutes_before = minutes_between(row, dated.report)[0]
    minutes_after = minutes_between(dated.report, row)[0]
    minutes_ago = min(minutes_before, -minutes_after, key=abs)
    return dated.source.time - timedelta(minutes=minutes_ago)


def _line(alert: _Alert, *, is_old: bool) -> StatusLine:
    row = alert.row
    figures = {"level_tp_cm": row.level_tp_cm, "anomaly_cm": row.anomaly_cm}
    return StatusLine(
        kind="tide",
        office=JMA,
        area=Name(station_name(row.station), english_station(row.station)),
        warning=phrase(row.alert),
        level=row.alert,
        since=alert.since,
        source=alert.source,
        old=is_old,
        remark=phrase("tide", **figures),
        figures=figures,
    )
