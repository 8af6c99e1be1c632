"""Surges that pass along a stretch of coast, on top of the astronomical tide."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from math import exp

from denbun.codec import TideReport
from denbun.codec.core import JST
from denbun.codec.marine import sphere
from denbun.codec.tide import HighTide, Row, Thresholds, alert_due

from ..dice import Dice
from ..places import HARBOURS, Focus, Harbour, datum_cm
from ..systems import at
from ..tides import Tide, highest_tide_cm

START = datetime(1997, 9, 16, tzinfo=JST)
_HOUR = timedelta(hours=1)
_EVENT_HOURS = 60
# The table lists the stations along the coast.
_COAST = [harbour for harbour in HARBOURS if harbour.station.dl_minus_tp_cm is not None]
# One storm raises the sea no farther than this from the first station that it passes.
_REACH_NM = 200


class Gauge:
    """A station's watch on the sea. Give it every hour in turn."""

    def __init__(self, harbour: Harbour) -> None:
        self.harbour, self.station = harbour, harbour.station
        self.thresholds = Thresholds(
            level_tp_cm=highest_tide_cm(harbour) + 60, anomaly_cm=20, duration_hours=6
        )
        self.duration = -1

    def row(self, time: datetime, anomaly: int) -> Row | None:
        """The row that is due, if any, when the sea stands `anomaly` cm above the tide."""
        tide = Tide(self.harbour, time)
        level = round(tide.level_cm(0)) + anomaly
        self.duration = self.duration + 1 if anomaly > self.thresholds.anomaly_cm else -1
        alert = alert_due(
            self.thresholds, level_tp_cm=level, anomaly_cm=anomaly, duration_hours=self.duration
        )
        if alert is None:
            return None
        minutes_to_high, high_level = tide.next_high_water(0)
        high = time + timedelta(minutes=minutes_to_high)
        high_tide = HighTide(hour=high.hour, minute=high.minute, level_tp_cm=high_level)
        return Row(
            alert=alert,
            station=self.station.kana,
            day=time.day,
            hour=time.hour,
            level_dl_cm=level + datum_cm(self.station),
            level_tp_cm=level,
            anomaly_cm=anomaly,
            high_tide=high_tide if minutes_to_high < 12 * 60 else None,
            duration_hours=self.duration if alert == "abnormal-tide" else None,
        )


def report(time: datetime, rows: tuple[Row, ...]) -> TideReport:
    return TideReport(day=time.day, hour=time.hour, month=f"{time:%Y-%m}", rows=rows)


class _Surge:
    """At one harbour. `fall_hpa` and `wind_force` are the storm's, where 18 m/s is a force of 1."""

    def __init__(
        self, dice: Dice, harbour: Harbour, crest: float, fall_hpa: float, wind_force: float
    ) -> None:
        # A hectopascal less lifts any sea by a centimetre. The wind piles up most in shallow bays.
        self.height = (fall_hpa + wind_force * harbour.setup_cm) * dice.between(0.8, 1.1)
        self.crest, self.width = crest, dice.between(8, 13)
        self.gauge = Gauge(harbour)

    def row(self, hour: int, time: datetime) -> Row | None:
        anomaly = round(self.height * exp(-(((hour - self.crest) / self.width) ** 2)))
        return self.gauge.row(time, anomaly)


def _stretch_of_coast(dice: Dice) -> list[Harbour]:
    first = dice.whole(0, len(_COAST) - 4)
    harbours = _COAST[first : first + dice.whole(2, 4)]
    origin = at(harbours[0].site.north, harbours[0].site.east)
    return [
        harbour
        for harbour in harbours
        if sphere.distance_nm(origin, at(harbour.site.north, harbour.site.east)) <= _REACH_NM
    ]


def story(dice: Dice, start: datetime, focus: Focus | None) -> Iterator[TideReport]:
    time = start.replace(minute=0, second=0, microsecond=0)
    time += _HOUR * (time < start)
    while True:
        harbours = focus.harbours if focus else _stretch_of_coast(dice)
        fall_hpa, wind_force = dice.between(35, 65), dice.between(2, 4)
        # However many they are, the surge must pass them all within the event.
        apart = min(2, 8 / len(harbours))
        surges = [
            _Surge(dice, harbour, 24 + apart * index, fall_hpa, wind_force)
            for index, harbour in enumerate(harbours)
        ]
        began = False
        for hour in range(_EVENT_HOURS):
            if rows := tuple(row for surge in surges if (row := surge.row(hour, time))):
                began = True
                yield report(time, rows)
            time += _HOUR * began  # the first report of an event comes at once
        time += dice.whole(2 * 24, 9 * 24) * _HOUR
