"""The sea at the tide stations: the tide of the real moon and sun, and the story's surge."""

from cmath import phase
from collections.abc import Iterator, Sequence
from datetime import datetime
from math import cos

from denbun.codec import TideReport
from denbun.codec.core import JST

from ..places import HARBOURS, Harbour
from ..stories.tide import Gauge, report
from ..tides import Tide, highest_tide_cm
from .air import blowing_from
from .weather import Weather

# A wind below this piles up nothing to speak of.
_BREEZE_MS = 8


class Sea:
    """One station through a story. Levels are above Tokyo Peil, by the hour."""

    def __init__(self, weather: Weather, harbour: Harbour) -> None:
        self.harbour = harbour
        self.highest_tide_cm = highest_tide_cm(harbour)
        self.tide = Tide(harbour, weather.start)
        self.anomalies = []
        onshore, anomaly = blowing_from(harbour.open_to_deg, 1), weather.sea_level_cm
        for air in weather.series(harbour.site):
            # A hectopascal less lifts the sea by a centimetre. An offshore wind lowers it a little.
            share = cos(phase(air.wind / onshore))
            force = (max(abs(air.wind) - _BREEZE_MS, 0) / 10) ** 2
            setup = harbour.setup_cm * force * max(share, share / 4)
            anomaly += 0.6 * (weather.sea_level_cm + air.fall_hpa + setup - anomaly)
            self.anomalies.append(round(anomaly))
        self.levels = [
            round(self.tide.level_cm(hour)) + self.anomalies[hour] for hour in weather.hours
        ]


class Seas(dict[str, Sea]):
    """By the station's name on the wire. Each is worked out when it is first needed."""

    def __init__(self, weather: Weather) -> None:
        self.weather = weather

    def __missing__(self, kana: str) -> Sea:
        harbour = next(harbour for harbour in HARBOURS if harbour.station.kana == kana)
        return self.setdefault(kana, Sea(self.weather, harbour))


def reports(weather: Weather, seas: Sequence[Sea]) -> Iterator[tuple[datetime, TideReport]]:
    """Each with its time, of which it holds only the day and hour."""
    watches = [(sea, Gauge(sea.harbour)) for sea in seas]
    for hour in weather.hours:
        time, rows = weather.time(hour).astimezone(JST), []
        for sea, gauge in watches:
            if row := gauge.row(time, sea.anomalies[hour]):
                rows.append(row)
        if rows:
            yield time, report(time, tuple(rows))
