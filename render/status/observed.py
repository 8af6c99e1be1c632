"""High tides and record rain. Nobody lifts an observation, so each is listed for a day."""

from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from functools import cache
from typing import NamedTuple

from denbun.codec import TideReport
from denbun.codec.core import minutes_between
from denbun.codec.record_rain import Rain, RainEvent, Reading, standing
from denbun.codec.tide import Row
from denbun.codec.warning import areas, places
from denbun.codec.warning.state import AreaFilter, WarnedPlace

from ..stations import english_station, station_name
from .land import includes_all_of, prefecture_name
from .lines import JMA, OLD, Line, Name, Source, both, office_name

# Tide reports come hourly while a station is above its threshold.
_TIDE_RENEWED, _TIDE_BROKEN = timedelta(hours=1), timedelta(hours=3)
_RAIN_FRESH = timedelta(hours=3)


class Tide(NamedTuple):
    source: Source
    report: TideReport


class _Station(NamedTuple):
    row: Row
    time: datetime
    since: datetime
    source: Source


class Tides:
    def __init__(self) -> None:
        self._stations: dict[tuple[str, str], _Station] = {}

    def take(self, together: list[Tide]) -> None:
        """The reports of one minute, after the earlier ones. A correction replaces its original."""
        corrections = [tide for tide in together if tide.report.correction]
        for source, report in sorted(corrections or together, key=lambda t: t.report.to_json()):
            for row in report.rows:
                ago = min(
                    minutes_between(row, report)[0], -minutes_between(report, row)[0], key=abs
                )
                time, last = source.time - timedelta(minutes=ago), self._stations.get(_key(row))
                if row.duration_hours is not None:
                    since = time - timedelta(hours=row.duration_hours)
                else:
                    since = last.since if last and time - last.time <= _TIDE_BROKEN else time
                if last is None or last.time <= time:
                    self._stations[_key(row)] = _Station(row, time, since, source)

    def lines(self, at: datetime) -> Iterator[Line]:
        latest = {s.row.station: s.time for s in sorted(self._stations.values(), key=_time)}
        for row, time, since, source in self._stations.values():
            # A station whose alert has changed has the later one only.
            if at - source.time <= OLD and time == latest[row.station]:
                is_dropped = any(source.time < s.source.time for s in self._stations.values())
                figures = {"level_tp_cm": row.level_tp_cm, "anomaly_cm": row.anomaly_cm}
                yield Line(
                    "tide", JMA, _station(row.station), both(row.alert), row.alert, since, source,
                    old=is_dropped or at - source.time > _TIDE_RENEWED,
                    remark=both("tide", **figures), figures=figures,
                )  # fmt: skip


def _time(station: _Station) -> datetime:
    return station.time


def _key(row: Row) -> tuple[str, str]:
    return row.station, row.alert


def _station(kana: str) -> Name:
    return Name(station_name(kana), english_station(kana))


def rain_lines(
    rains: Iterable[Rain[Source]],
    cancellations: Iterable[RainEvent],
    at: datetime,
    only: AreaFilter | None,
) -> Iterator[Line]:
    """A line for each reading that stands, however long ago it was."""
    for rain, observation, reading in standing(rains, cancellations):
        prefecture = observation.prefecture
        may_be_elsewhere = False
        if only:
            towns = _towns_of(reading, prefecture)
            if not only.touches_prefecture(prefecture):
                continue
            if towns and not any(map(only.touches, towns)):
                continue
            may_be_elsewhere = not towns and not includes_all_of(
                only, _prefectures().get(prefecture)
            )
        yield Line(
            kind="record-rain",
            office=office_name(rain.bulletin.office),
            area=_gauge(reading, prefecture),
            warning=both("record-rain"),
            level="record-rain",
            since=observation.time,
            source=rain.source,
            old=at - observation.time > _RAIN_FRESH,
            remark=_amount(reading),
            prefecture=prefecture_name(_prefectures().get(prefecture))
            or Name(prefecture, prefecture),
            figures={"amount_mm": reading.amount_mm},
            may_be_elsewhere=may_be_elsewhere,
        )


@cache
def _towns_by_prefecture() -> dict[places.Prefecture | None, list[places.Municipality]]:
    """The office is no guide to the place, since JMA's headquarters issues for all Japan."""
    towns: dict[places.Prefecture | None, list[places.Municipality]] = {}
    for town in places.municipalities():
        towns.setdefault(places.prefecture_of(town.code), []).append(town)
    return towns


def _prefectures() -> dict[str, places.Prefecture]:
    return {prefecture.name: prefecture for prefecture in _towns_by_prefecture() if prefecture}


def _towns_in(prefecture: str) -> list[places.Municipality]:
    known = _prefectures().get(prefecture)
    return _towns_by_prefecture()[known] if known else []


def _towns_of(reading: Reading, prefecture: str) -> list[WarnedPlace]:
    """The municipality that a reading names, or its parts where JMA divides it (北見市常呂).

    Empty if that is not known. The name of a rain gauge does not tell in which one it stands.
    """
    if reading.source == "gauge" or not reading.place.endswith(tuple("市区町村")):
        return []
    found = []
    for town in _towns_in(prefecture):
        if town.name.startswith(reading.place):
            district = areas.district(town.area.code)
            area = WarnedPlace(town.area.name, "area", district, town.area.code)
            in_prefecture = places.prefecture_of(town.code)
            found.append(
                WarnedPlace(
                    town.name,
                    "municipality",
                    district,
                    town.code,
                    prefecture=in_prefecture,
                    area=area,
                )
            )
    return found


def _gauge(reading: Reading, prefecture: str) -> Name:
    english_names = {town.name: town.english for town in _towns_in(prefecture)}
    name = Name(reading.place, english_names.get(reading.place, reading.place))
    return name if reading.source == "gauge" else both("near", name=name)


def _amount(reading: Reading) -> Name:
    key = "rain-or-more" if reading.or_more else f"rain-{reading.source}"
    return both(key, mm=reading.amount_mm)
