"""The astronomical tide at a harbour, from the real moon and sun. Levels are above Tokyo Peil."""

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from itertools import count
from math import cos, tau
from typing import NamedTuple

from .places import Harbour

_NEW_MOON = datetime(2000, 1, 6, 18, 14, tzinfo=UTC)
_MONTH_HOURS = 29.530589 * 24
_NOON_AT_135_EAST = 3
# The sun's tide as a share of the moon's.
_SUN_SHARE = 0.45
_MEAN_LEVEL_CM = 10


class HighWater(NamedTuple):
    """`minute` counts from the start of its `Tide`."""

    minute: int
    level_cm: int


def highest_tide_cm(harbour: Harbour) -> int:
    """High water at a spring tide, when the moon and the sun pull together."""
    return round(_MEAN_LEVEL_CM + (1 + _SUN_SHARE) * harbour.m2_cm)


class Tide:
    """One harbour's tide. Hours count from `start`."""

    def __init__(self, harbour: Harbour, start: datetime) -> None:
        self.harbour = harbour
        self.first_hour = (start - _NEW_MOON) / timedelta(hours=1)

    def level_cm(self, hour: float) -> float:
        since = self.first_hour + hour - self.harbour.lag_hours
        sun = (since + _NEW_MOON.hour + _NEW_MOON.minute / 60 - _NOON_AT_135_EAST) / 24
        moon = sun - since / _MONTH_HOURS
        swing = cos(2 * tau * moon) + _SUN_SHARE * cos(2 * tau * sun)
        return _MEAN_LEVEL_CM + self.harbour.m2_cm * swing

    def next_high_water(self, hour: int) -> HighWater:
        return next(high for high in self._high_waters(hour) if high.minute > 60 * hour)

    def _high_waters(self, first_hour: int) -> Iterator[HighWater]:
        """Each is the top of the parabola through the three hourly levels around it."""
        before, now = self.level_cm(first_hour - 1), self.level_cm(first_hour)
        for hour in count(first_hour):
            after = self.level_cm(hour + 1)
            if before < now >= after:
                top = hour + (before - after) / (before - 2 * now + after) / 2
                yield HighWater(round(60 * top), round(self.level_cm(top)))
            before, now = now, after
