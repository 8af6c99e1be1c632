"""The sea level at the tide stations during a scenario, and the tide reports that it causes.

The level is the astronomical tide (../tides.py) plus an anomaly, made by the pressure and wind.
hazards.py reads the same levels for storm surge warnings. The figures are our own choices.
"""

from collections.abc import Iterator, Sequence
from math import cos, radians

from denbun.codec.core import JST

from ..places import Harbour
from ..stories.tide import StationWatch, report
from ..tides import AstronomicalTide, highest_tide_cm
from .air import Air
from .weather import TimedTelegram, Weather

# A wind below this piles up nothing to speak of.
_BREEZE_M_S = 8
# The wind for which harbours.tsv states how far the water is piled up.
_REFERENCE_WIND_M_S = 18
# An offshore wind lowers the sea by this share of what an onshore one would raise it.
_OFFSHORE_SHARE = 0.25
# The sea lags behind the weather. In an hour it goes this share of the way to its new level.
_HOURLY_RESPONSE = 0.6


class SeaLevel:
    """The sea at one station in each hour of a scenario. Levels are above Tokyo Peil."""

    def __init__(self, weather: Weather, harbour: Harbour) -> None:
        self.highest_tide_cm = highest_tide_cm(harbour)
        self.anomalies_cm: list[int] = []
        self.levels_cm: list[int] = []
        tide = AstronomicalTide(harbour, weather.start)
        anomaly_cm = weather.raised_sea_cm
        for hour, air in enumerate(weather.hourly_air(harbour.site)):
            # A hectopascal less lifts the sea by a centimetre.
            settled_cm = weather.raised_sea_cm + air.fall_hpa + _wind_setup_cm(harbour, air)
            anomaly_cm += _HOURLY_RESPONSE * (settled_cm - anomaly_cm)
            self.anomalies_cm.append(round(anomaly_cm))
            self.levels_cm.append(round(tide.level_cm(hour)) + round(anomaly_cm))


def _wind_setup_cm(harbour: Harbour, air: Air) -> float:
    """How far the wind piles the water up. That grows with the square of its speed."""
    if air.wind_m_s <= _BREEZE_M_S:
        return 0
    force = ((air.wind_m_s - _BREEZE_M_S) / (_REFERENCE_WIND_M_S - _BREEZE_M_S)) ** 2
    onshore = cos(radians(air.wind_from_deg - harbour.open_to_deg))
    if onshore < 0:
        onshore *= _OFFSHORE_SHARE
    return harbour.setup_cm * force * onshore


class SeaLevels:
    """The sea at all stations. Each is worked out when it is first needed."""

    def __init__(self, weather: Weather) -> None:
        self.weather = weather
        self._by_station: dict[str, SeaLevel] = {}

    def at(self, harbour: Harbour) -> SeaLevel:
        name = harbour.station.kana
        if name not in self._by_station:
            self._by_station[name] = SeaLevel(self.weather, harbour)
        return self._by_station[name]


def reports(seas: SeaLevels, harbours: Sequence[Harbour]) -> Iterator[TimedTelegram]:
    """A report for each hour in which a row is due at any of these stations."""
    watched = [(StationWatch(harbour), seas.at(harbour)) for harbour in harbours]
    for hour in seas.weather.hours:
        time = seas.weather.time(hour).astimezone(JST)
        rows = []
        for watch, sea in watched:
            row = watch.row(time, sea.anomalies_cm[hour])
            if row:
                rows.append(row)
        if rows:
            yield TimedTelegram(time, report(time, rows))
