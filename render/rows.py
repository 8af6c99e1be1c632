"""Each kind as rows, for CSV and GeoJSON. docs/rendering.md says what a row stands for."""

from collections.abc import Iterator, Sequence
from typing import get_args

from denbun.codec import MarineText, RecordRain, TideReport, WarningBulletin, Wwjp60
from denbun.codec.tide import STATIONS
from denbun.codec.warning.state import WarningReport

from . import warning_rows
from .features import Cell, Key, features
from .forms import Content
from .times import tide_time

# The cells by their columns. A column that is missing stays empty.
Cells = dict[str, Cell]

_MARINE_COLUMNS: Sequence[str] = get_args(Key)
_TIDE_COLUMNS = (
    "kind",
    "time",
    "day",
    "hour",
    "minute",
    "correction",
    "station",
    "station_kanji",
    "latitude_deg",
    "longitude_deg",
    "alert",
    "level_dl_cm",
    "level_tp_cm",
    "anomaly_cm",
    "high_tide_time",
    "high_tide_tp_cm",
    "duration_hours",
)
_RAIN_COLUMNS = (
    "kind",
    "issued",
    "correction",
    "office",
    "region",
    "number",
    "time",
    "prefecture",
    "place",
    "amount_mm",
    "source",
    "or_more",
)
_COLUMNS: dict[str, Sequence[str]] = {
    "wwjp60": _MARINE_COLUMNS,
    "marine-text": _MARINE_COLUMNS,
    "tide": _TIDE_COLUMNS,
    "record-rain": _RAIN_COLUMNS,
    "warning": warning_rows.COLUMNS,
}


def columns(telegram: Content) -> Sequence[str]:
    return _COLUMNS[telegram.kind]


def rows(telegram: Content) -> Iterator[Cells]:
    if isinstance(telegram, Wwjp60 | MarineText):
        return _marine_rows(telegram)
    if isinstance(telegram, TideReport):
        return _tide_rows(telegram)
    if isinstance(telegram, RecordRain):
        return _rain_rows(telegram)
    if isinstance(telegram, WarningBulletin):
        return warning_rows.warning_rows(telegram)
    if isinstance(telegram, WarningReport):
        return warning_rows.report_rows(telegram)
    raise TypeError(f"{telegram.kind} has no table")


def _marine_rows(telegram: Wwjp60 | MarineText) -> Iterator[Cells]:
    """A row for each feature. A line or an area has all its points in one cell."""
    for feature in features(telegram):
        cells: Cells = {str(key): value for key, value in feature.properties.items()}
        if feature.shape in ("point", "disc"):
            cells |= feature.points[0].model_dump()
        else:
            pairs = [f"({p.latitude_deg:g} {p.longitude_deg:g})" for p in feature.points]
            cells["points"] = " ".join(pairs)
        yield cells


def _tide_rows(report: TideReport) -> Iterator[Cells]:
    """A row for each station, with its name and position where the table has them."""
    for row in report.rows:
        cells: Cells = {"kind": report.kind, "correction": report.correction}
        cells |= row.model_dump(exclude={"high_tide"})
        time = tide_time(report, row)
        cells["time"] = time.isoformat() if time else None
        station = STATIONS.get(row.station)
        if station:
            cells["station_kanji"] = station.kanji
            cells["latitude_deg"] = station.latitude_deg
            cells["longitude_deg"] = station.longitude_deg
        if row.high_tide:
            cells["high_tide_time"] = f"{row.high_tide.hour:02}:{row.high_tide.minute:02}"
            cells["high_tide_tp_cm"] = row.high_tide.level_tp_cm
        yield cells


def _rain_rows(bulletin: RecordRain) -> Iterator[Cells]:
    """A row for each amount of rain."""
    of_bulletin = bulletin.model_dump(mode="json", include=set(_RAIN_COLUMNS))
    for observation in bulletin.observations:
        of_hour = {"time": observation.time.isoformat(), "prefecture": observation.prefecture}
        for reading in observation.readings:
            yield of_bulletin | of_hour | reading.model_dump()
