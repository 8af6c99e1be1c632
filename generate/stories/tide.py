"""An endless story of tide reports: surges that pass along a stretch of coast.

The astronomical tide beneath them comes from ../tides.py. The scenarios write their reports with
`StationWatch` too. The figures here are our own choices, and a pair is a range to draw from.
"""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta

from denbun.codec import TideReport
from denbun.codec.core import JST
from denbun.codec.marine import sphere
from denbun.codec.tide import HighTide, Row, Thresholds, alert_due

from ..curves import bell
from ..dice import Dice
from ..places import HARBOURS, Focus, Harbour, datum_cm
from ..systems import at
from ..tides import SURGE_WARNING_MARGIN_CM, AstronomicalTide, highest_tide_cm

START = datetime(1997, 9, 16, tzinfo=JST)
_HOUR = timedelta(hours=1)

# We report an abnormal tide when the sea has stood this far above the tide for this long.
_ABNORMAL_ANOMALY_CM = 20
_ABNORMAL_HOURS = 6
# A row gives the next high tide only if that comes within this time.
_HIGH_TIDE_WITHIN = timedelta(hours=12)

# The stations whose datum is known. The table lists them in their order along the coast.
_COAST = [harbour for harbour in HARBOURS if harbour.station.dl_minus_tp_cm is not None]
# One storm passes so many neighbouring stations, none farther than this from the first.
_FEWEST_STATIONS = 2
_MOST_STATIONS = 4
_REACH_NM = 200

# A storm is followed for this long. Its surge crests at the first station after a day, and at each
# next one a little later. However many they are, it passes them all within `_PASSAGE_HOURS`.
_STORM_HOURS = 60
_FIRST_CREST_HOUR = 24
_HOURS_BETWEEN_CRESTS = 2
_PASSAGE_HOURS = 8
_HOURS_BETWEEN_STORMS = (2 * 24, 9 * 24)
# A storm's fall of pressure, and how many times a harbour's `setup_cm` its wind piles up.
_FALL_HPA = (35, 65)
_SETUP_FACTORS = (2, 4)
# From station to station the surge varies in height, and in the hours that it takes to fade.
_HEIGHT_FACTORS = (0.8, 1.1)
_FADING_HOURS = (8, 13)


class StationWatch:
    """Decides when a station has something to report. Call `row` for every hour in turn."""

    def __init__(self, harbour: Harbour) -> None:
        self.harbour = harbour
        self.thresholds = Thresholds(
            level_tp_cm=highest_tide_cm(harbour) + SURGE_WARNING_MARGIN_CM,
            anomaly_cm=_ABNORMAL_ANOMALY_CM,
            duration_hours=_ABNORMAL_HOURS,
        )
        self.abnormal_readings = 0

    def row(self, time: datetime, anomaly_cm: int) -> Row | None:
        """The row that is due, if any, when the sea stands so far above the tide."""
        if anomaly_cm > self.thresholds.anomaly_cm:
            self.abnormal_readings += 1
        else:
            self.abnormal_readings = 0
        # The duration counts from the first abnormal reading, at which it is 0.
        duration_hours = self.abnormal_readings - 1
        tide = AstronomicalTide(self.harbour, time)
        level_cm = round(tide.level_cm(0)) + anomaly_cm
        alert = alert_due(
            self.thresholds,
            level_tp_cm=level_cm,
            anomaly_cm=anomaly_cm,
            duration_hours=duration_hours,
        )
        if alert is None:
            return None

        high_water = tide.first_high_water()
        high_tide = None
        if high_water.after < _HIGH_TIDE_WITHIN:
            then = time + high_water.after
            high_tide = HighTide(
                hour=then.hour, minute=then.minute, level_tp_cm=high_water.level_cm
            )
        station = self.harbour.station
        return Row(
            alert=alert,
            station=station.kana,
            day=time.day,
            hour=time.hour,
            level_dl_cm=level_cm + datum_cm(station),
            level_tp_cm=level_cm,
            anomaly_cm=anomaly_cm,
            high_tide=high_tide,
            duration_hours=duration_hours if alert == "abnormal-tide" else None,
        )


def report(time: datetime, rows: Sequence[Row]) -> TideReport:
    return TideReport(day=time.day, hour=time.hour, month=f"{time:%Y-%m}", rows=tuple(rows))


class _Surge:
    """One storm's surge at one station. It rises and falls as a bell curve."""

    def __init__(self, dice: Dice, harbour: Harbour, crest_hour: float, height_cm: float) -> None:
        self.crest_hour = crest_hour
        self.height_cm = height_cm * dice.between(*_HEIGHT_FACTORS)
        self.fading_hours = dice.between(*_FADING_HOURS)
        self.watch = StationWatch(harbour)

    def row(self, hour: int, time: datetime) -> Row | None:
        anomaly_cm = self.height_cm * bell(hour - self.crest_hour, self.fading_hours)
        return self.watch.row(time, round(anomaly_cm))


def story(dice: Dice, start: datetime, focus: Focus | None) -> Iterator[TideReport]:
    time = start.replace(minute=0, second=0, microsecond=0)
    if time < start:
        time += _HOUR
    while True:
        harbours = focus.harbours if focus else _stretch_of_coast(dice)
        surges = _surges_of_a_storm(dice, harbours)
        has_begun = False
        for hour in range(_STORM_HOURS):
            due = [surge.row(hour, time) for surge in surges]
            rows = [row for row in due if row]
            if rows:
                has_begun = True
                yield report(time, rows)
            # The clock waits for a storm's first report, so that a story opens at its start.
            if has_begun:
                time += _HOUR
        time += dice.whole(*_HOURS_BETWEEN_STORMS) * _HOUR


def _stretch_of_coast(dice: Dice) -> list[Harbour]:
    first = dice.whole(0, len(_COAST) - _MOST_STATIONS)
    count = dice.whole(_FEWEST_STATIONS, _MOST_STATIONS)
    origin = at(_COAST[first].site.north, _COAST[first].site.east)
    return [
        harbour
        for harbour in _COAST[first : first + count]
        if sphere.distance_nm(origin, at(harbour.site.north, harbour.site.east)) <= _REACH_NM
    ]


def _surges_of_a_storm(dice: Dice, harbours: Sequence[Harbour]) -> list[_Surge]:
    fall_hpa = dice.between(*_FALL_HPA)
    setup_factor = dice.between(*_SETUP_FACTORS)
    hours_apart = min(_HOURS_BETWEEN_CRESTS, _PASSAGE_HOURS / len(harbours))
    surges = []
    for index, harbour in enumerate(harbours):
        # A hectopascal less lifts any sea by a centimetre. The wind piles up most in shallow bays.
        height_cm = fall_hpa + setup_factor * harbour.setup_cm
        surges.append(_Surge(dice, harbour, _FIRST_CREST_HOUR + hours_apart * index, height_cm))
    return surges
