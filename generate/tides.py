"""The astronomical tide at a harbour, for the tide stories and the scenarios.

It is the sum of two waves, each with two high waters a day, which follow the mean moon and the
sun. So spring tides fall on about the real dates, but this is no prediction. Levels are above
Tokyo Peil (TP), Japan's datum for heights.
"""

from datetime import UTC, datetime, timedelta
from math import cos, tau
from typing import NamedTuple

from .places import Harbour

# A known new moon, and the mean time from one to the next.
_NEW_MOON = datetime(2000, 1, 6, 18, 14, tzinfo=UTC)
_LUNAR_MONTH_HOURS = 29.530589 * 24
# The sun passes Japan's meridian of 135°E at this hour UTC.
_NOON_AT_135_EAST = 3
# These two are our round figures for all harbours: the sun's tide as a share of the moon's, and
# the mean level of the sea.
_SUN_SHARE = 0.45
_MEAN_LEVEL_CM = 10
# We take the sea for a storm surge when it stands this far above the highest tide. JMA has a
# criterion of its own for each place.
SURGE_WARNING_MARGIN_CM = 60


class HighWater(NamedTuple):
    # The time from the start of its `AstronomicalTide`, in whole minutes.
    after: timedelta
    level_cm: int


def highest_tide_cm(harbour: Harbour) -> int:
    """High water at a spring tide, when the moon and the sun pull together."""
    return round(_MEAN_LEVEL_CM + (1 + _SUN_SHARE) * harbour.m2_cm)


class AstronomicalTide:
    """One harbour's tide. Hours count from `start`."""

    def __init__(self, harbour: Harbour, start: datetime) -> None:
        self.harbour = harbour
        self.hours_since_new_moon = (start - _NEW_MOON) / timedelta(hours=1)

    def level_cm(self, hour: float) -> float:
        # The water follows the sky with the harbour's own delay.
        elapsed = self.hours_since_new_moon + hour - self.harbour.lag_hours
        # These count the turns of the sun and the moon round the earth, from 135°E. The moon
        # falls one turn behind in a lunar month.
        sun_turns = (elapsed + _NEW_MOON.hour + _NEW_MOON.minute / 60 - _NOON_AT_135_EAST) / 24
        moon_turns = sun_turns - elapsed / _LUNAR_MONTH_HOURS
        swing = cos(2 * tau * moon_turns) + _SUN_SHARE * cos(2 * tau * sun_turns)
        return _MEAN_LEVEL_CM + self.harbour.m2_cm * swing

    def first_high_water(self) -> HighWater:
        """The first high water after the start."""
        hour = 0
        before, now = self.level_cm(-1), self.level_cm(0)
        while True:
            after = self.level_cm(hour + 1)
            if before < now >= after:
                # High water is the top of the parabola through these three hourly levels.
                top_hour = hour + (before - after) / (before - 2 * now + after) / 2
                minutes = round(60 * top_hour)
                if minutes > 0:
                    return HighWater(timedelta(minutes=minutes), round(self.level_cm(top_hour)))
            hour += 1
            before, now = now, after
