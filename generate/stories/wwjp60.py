"""An endless story of WWJP60: the weather of the western North Pacific, every three hours.

This module decides when systems are born, and keeps them apart. tracks.py draws their lives, and
../systems.py words them. The figures are our own choices, and a pair is a range to draw from.
"""

from collections.abc import Callable, Iterator
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from denbun.codec import Wwjp60
from denbun.codec.marine import Front, MarineWarning, dictionary

from .. import spacing, systems
from ..dice import Dice
from ..sea_areas import fog_in_seas, ocean_fog, prevailing_wind
from ..systems import Description, Identity, Track
from . import tracks
from .tracks import STEP

START = datetime(1997, 8, 18, tzinfo=UTC)
# The ocean runs this long before the first telegram, so that the story does not open on no weather.
_SPIN_UP = timedelta(days=5)

# Roughly the days between typhoons in each month from January, and the factor by which they vary.
_DAYS_BETWEEN_TYPHOONS = [50, 50, 50, 35, 25, 15, 8, 5, 6, 8, 12, 25]
_INTERVAL_FACTORS = (0.7, 1.3)
# In the season, when typhoons are no more days apart than this, the story opens on a young one.
# It is born so many days into the spin-up.
_SEASON_INTERVAL_DAYS = 8
_FIRST_TYPHOON_DAYS = (2, 3.5)
_TYPHOON_NAMES = list(dictionary.FAMILIES["name"])

# The steps until the first low or high, and between one and the next.
_FIRST_BIRTH_STEPS = (0, 8)
_BIRTH_INTERVAL_STEPS = (16, 30)
# How often the life of a cyclone is drawn again before it is given up for lack of room.
_REDRAWS = 12
# A high that had to give way forms again on its path, if there is room, after this long.
_HIGH_ABSENCE = timedelta(hours=12)

# The warnings on areas may change once a day: to fog from April to September, or else to monsoon.
_AREA_CHANGE_CHANCE = 0.6
_FOG_MONTHS = range(4, 10)
_FOGGY_SEAS = ["sea-of-okhotsk", "japan-sea", "yellow-sea", "bering-sea"]
_MONSOON_CHANCE = 0.7
_MONSOON_DIRECTIONS = {
    "east-china-sea": "north",
    "south-china-sea": "northeast",
    "japan-sea": "northwest",
}


def story(dice: Dice, start: datetime) -> Iterator[Wwjp60]:
    return (telegram for telegram in every_three_hours(dice, start) if is_routine(telegram.time))


def is_routine(time: datetime) -> bool:
    """JMA makes a telegram for 15 UTC only if there is an extra warning."""
    return time.hour != 15


def every_three_hours(dice: Dice, start: datetime) -> Iterator[Wwjp60]:
    time = start.replace(hour=0, minute=0, second=0, microsecond=0) - _SPIN_UP
    ocean = _Ocean(dice, time)
    while True:
        ocean.advance(time)
        if time >= start:
            yield ocean.telegram(time)
        time += STEP


def typhoons_before(month: int) -> int:
    """About how many typhoons a year has had when this month begins."""
    # A month is taken as 30 days, and each month's typhoons are counted in whole tenths.
    tenths = sum(10 * 30 // days for days in _DAYS_BETWEEN_TYPHOONS[: month - 1])
    return round(tenths / 10)


def typhoon_identity(year: int, number: int, name_index: int) -> Identity:
    """The identity of the year's typhoon with this number. The names go round in a cycle."""
    name = _TYPHOON_NAMES[name_index % len(_TYPHOON_NAMES)]
    # The serial counts depressions too. We take it that three in four become typhoons.
    return Identity(f"{year % 100:02}{number:02}", name, serial=number * 4 // 3)


class _TrackedSystem(NamedTuple):
    """A typhoon, a low or a high, with its whole life. Only a typhoon has an identity."""

    track: Track
    identity: Identity | None = None

    def is_high(self, time: datetime) -> bool:
        return self.track[time].type == "high"

    def describe(self, time: datetime) -> Description:
        if self.identity:
            return systems.describe_cyclone(self.track, time, self.identity)
        return systems.describe_low_or_high(self.track, time, self.fronts(time))

    def fronts(self, time: datetime) -> tuple[Front, ...]:
        now = self.track[time]
        if self.identity or now.type != "low":
            return ()
        age = list(self.track).index(time) / len(self.track)
        return tracks.fronts(now.position, age)


class _Ocean:
    """The systems that are alive, and the times at which the next are due."""

    def __init__(self, dice: Dice, time: datetime) -> None:
        self.dice = dice
        self.systems: list[_TrackedSystem] = []
        # The rest of the path of each high that has given way.
        self.absent_highs: list[Track] = []
        self.area_warnings: list[MarineWarning] = []

        self.next_low = time + dice.whole(*_FIRST_BIRTH_STEPS) * STEP
        self.next_high = time + dice.whole(*_FIRST_BIRTH_STEPS) * STEP
        longest_wait_days = max(_DAYS_BETWEEN_TYPHOONS[time.month - 1] - _SEASON_INTERVAL_DAYS, 0)
        wait_days = dice.between(0, longest_wait_days) + dice.between(*_FIRST_TYPHOON_DAYS)
        self.next_typhoon = time + timedelta(days=wait_days)

        # These three are those of the latest typhoon.
        self.typhoon_year = time.year
        self.typhoon_number = typhoons_before(time.month)
        self.name_index = dice.whole(0, len(_TYPHOON_NAMES) - 1)

    def advance(self, time: datetime) -> None:
        """Moves on by one step, to `time`."""
        dice = self.dice
        self.systems = [system for system in self.systems if time in system.track]
        if time >= self.next_typhoon:
            self._add_typhoon(time)
            days = _DAYS_BETWEEN_TYPHOONS[time.month - 1] * dice.between(*_INTERVAL_FACTORS)
            self.next_typhoon = time + timedelta(days=days)
        if time >= self.next_low:
            track = self._track_with_room(tracks.low, time)
            if track:
                self.systems.append(_TrackedSystem(track))
            self.next_low = time + dice.whole(*_BIRTH_INTERVAL_STEPS) * STEP
        if time >= self.next_high:
            self.systems.append(_TrackedSystem(tracks.high(dice, time)))
            self.next_high = time + dice.whole(*_BIRTH_INTERVAL_STEPS) * STEP
        self.systems += [_TrackedSystem(track) for track in self.absent_highs if time in track]
        self.absent_highs = [track for track in self.absent_highs if time not in track]
        self._remove_crowded_highs(time)
        if time.hour == 0 and dice.chance(_AREA_CHANGE_CHANCE):
            self.area_warnings = _fog(dice) if time.month in _FOG_MONTHS else _monsoon(dice)

    def telegram(self, time: datetime) -> Wwjp60:
        typhoons_first = sorted(self.systems, key=lambda system: system.identity is None)
        descriptions = [system.describe(time) for system in typhoons_first]
        return systems.telegram(time, descriptions, self.area_warnings)

    def _add_typhoon(self, time: datetime) -> None:
        track = self._track_with_room(tracks.typhoon, time)
        if not track:
            return
        if time.year != self.typhoon_year:
            self.typhoon_year = time.year
            self.typhoon_number = 0
        self.typhoon_number += 1
        self.name_index += 1
        identity = typhoon_identity(time.year, self.typhoon_number, self.name_index)
        self.systems.append(_TrackedSystem(track, identity))

    def _track_with_room(
        self, draw: Callable[[Dice, datetime], Track], time: datetime
    ) -> Track | None:
        """A new cyclone's life that keeps clear of the others', whose forecasts must come true."""
        cyclones = [other.track for other in self.systems if not other.is_high(time)]
        for attempt in range(1 + _REDRAWS):
            # A redraw has dice of its own, so that it leaves the story's later throws as they are.
            dice = self.dice.fork(f"{time:%Y%m%d%H} {attempt}") if attempt else self.dice
            track = draw(dice, time)
            if not any(spacing.ever_too_close(track, other) for other in cyclones):
                return track
        return None

    def _remove_crowded_highs(self, time: datetime) -> None:
        """A high has no forecast, so it can give way to a cyclone, a front or an older high."""
        staying = [system for system in self.systems if not system.is_high(time)]
        highs = [system for system in self.systems if system.is_high(time)]
        fronts: list[Front] = []
        for system in staying:
            fronts += system.fronts(time)
        for high in highs:
            fix = high.track[time]
            is_crowded = any(spacing.are_too_close(fix, other.track[time]) for other in staying)
            if is_crowded or spacing.is_high_on_a_front(fix, fronts):
                self.systems.remove(high)
                back_at = time + _HIGH_ABSENCE
                rest = {then: later for then, later in high.track.items() if then >= back_at}
                if rest:
                    self.absent_highs.append(rest)
            else:
                staying.append(high)


def _fog(dice: Dice) -> list[MarineWarning]:
    seas = dice.several(_FOGGY_SEAS, dice.whole(1, 2))
    on_ocean = ocean_fog(dice, south_edge=(37, 42), north_west=(54, 60), north_east=57)
    return [fog_in_seas(*seas), on_ocean]


def _monsoon(dice: Dice) -> list[MarineWarning]:
    sea = dice.pick(list(_MONSOON_DIRECTIONS))
    knots = dice.pick([35, 40])
    if dice.chance(_MONSOON_CHANCE):
        return [prevailing_wind(sea, _MONSOON_DIRECTIONS[sea], knots)]
    return []
