"""Each kind as tidy rows: one for each thing on the map, station, amount, or area and kind."""

from collections.abc import Iterator
from functools import singledispatch
from typing import get_args

from denbun.codec import MarineText, RecordRain, TideReport, WarningBulletin, Wwjp60
from denbun.codec.tide import STATIONS
from denbun.codec.warning.state import WarningReport

from . import warning_rows
from .features import Cell, Key, features
from .forms import Content
from .times import tide_time

Row = dict[str, Cell]

_MARINE = " ".join(get_args(Key))
_TIDE = """
    kind time day hour minute correction station station_kanji latitude_deg longitude_deg alert
    level_dl_cm level_tp_cm anomaly_cm high_tide_time high_tide_tp_cm duration_hours
"""
_RAIN = "kind issued correction office region number time prefecture place amount_mm source or_more"
_WARNING = " ".join(warning_rows.COLUMNS)


@singledispatch
def rows(telegram: Content) -> Iterator[Row]:
    raise TypeError(f"{telegram.kind} has no table")


@rows.register
def _marine(telegram: Wwjp60 | MarineText) -> Iterator[Row]:
    for feature in features(telegram):
        row: Row = {str(key): value for key, value in feature.properties.items()}
        pairs = (f"({point.latitude_deg:g} {point.longitude_deg:g})" for point in feature.points)
        is_one = feature.shape in ("point", "disc")
        yield row | (feature.points[0].model_dump() if is_one else {"points": " ".join(pairs)})


@rows.register
def _tide(report: TideReport) -> Iterator[Row]:
    for row in report.rows:
        time, tide = tide_time(report, row), row.high_tide
        data: Row = row.model_dump(exclude={"high_tide"})
        data["time"] = time.isoformat() if time else None
        if station := STATIONS.get(row.station):
            data |= {"station_kanji": station.kanji, "latitude_deg": station.latitude_deg}
            data |= {"longitude_deg": station.longitude_deg}
        if tide:
            data |= {"high_tide_time": f"{tide.hour:02}:{tide.minute:02}"}
            data |= {"high_tide_tp_cm": tide.level_tp_cm}
        yield {"kind": report.kind, "correction": report.correction, **data}


@rows.register
def _rain(bulletin: RecordRain) -> Iterator[Row]:
    common = bulletin.model_dump(mode="json", include=set(_RAIN.split()))
    for observation in bulletin.observations:
        where = {"time": observation.time.isoformat(), "prefecture": observation.prefecture}
        yield from (common | where | reading.model_dump() for reading in observation.readings)


rows.register(WarningBulletin, warning_rows.warning_rows)
rows.register(WarningReport, warning_rows.report_rows)


def columns(telegram: Content) -> list[str]:
    by_kind = {"tide": _TIDE, "record-rain": _RAIN, "warning": _WARNING}
    return by_kind.get(telegram.kind, _MARINE).split()
