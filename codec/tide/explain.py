"""Each group of a tide report beside its meaning."""

from collections.abc import Iterator

from ..kinds import Gloss
from .model import TideReport
from .stations import STATIONS
from .writer import groups, heading

_ALERTS = {
    "storm-surge": "storm surge: the level is above its threshold",
    "abnormal-tide": "abnormal tide: the anomaly has stayed above its threshold",
}


def explain(report: TideReport) -> Iterator[Gloss]:
    time = f"day {report.day}, {report.hour:02}:{report.minute:02} JST"
    yield Gloss(heading(report), f"tide report of {time}" + ", correction" * report.correction)
    for row in report.rows:
        tide, hours, station = row.high_tide, row.duration_hours, STATIONS.get(row.station)
        meanings = [
            _ALERTS[row.alert],
            f"observed on day {row.day}, {row.hour:02}:{row.minute:02} JST",
            f"level above the station's datum (DL): {row.level_dl_cm} cm",
            f"level above Tokyo Peil (TP): {row.level_tp_cm} cm",
            f"anomaly from the astronomical tide: {row.anomaly_cm:+} cm",
            f"next high tide at {tide.hour:02}:{tide.minute:02}"
            if tide
            else "no high tide in 12 hours",
            f"next high tide above TP: {tide.level_tp_cm} cm" if tide else "no level of high tide",
            "no duration" if hours is None else f"has lasted {hours // 24} days {hours % 24} hours",
            f"station: {station.kanji}" if station else "station",
        ]
        yield from map(Gloss, (group.rstrip() for group in groups(row)), meanings)
