"""The weather of the western North Pacific, every three hours."""

from collections.abc import Callable, Iterator, Sequence
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from denbun.codec import Wwjp60
from denbun.codec.marine import (
    Area,
    Disturbance,
    Forecast,
    Front,
    MarineWarning,
    Place,
    Summary,
    Wind,
    dictionary,
)  # fmt: skip

from .. import spacing, systems
from ..dice import Dice
from ..systems import Identity, Track, at
from . import tracks
from .tracks import STEP

START = datetime(1997, 8, 18, tzinfo=UTC)
_SPIN_UP = timedelta(days=5)
# Roughly the days between typhoons in each month.
_TYPHOON_DAYS = [50, 50, 50, 35, 25, 15, 8, 5, 6, 8, 12, 25]
# How often the life of a cyclone is drawn again before it is given up for lack of room.
_REDRAWS = 12
# A high that had to give way forms again on its path, if there is room, after this long.
_HIGH_ABSENCE = timedelta(hours=12)
_NAMES = list(dictionary.FAMILIES["name"])
_FOGGY_SEAS = ["sea-of-okhotsk", "japan-sea", "yellow-sea", "bering-sea"]
_MONSOONS = {
    "east-china-sea": Wind(direction="north"),
    "south-china-sea": Wind(direction="northeast"),
    "japan-sea": Wind(direction="northwest"),
}


# A system's warning, or else its entry in the summary, and its fronts.
Said = tuple[MarineWarning | Disturbance, tuple[Front, ...]]


class _System(NamedTuple):
    track: Track
    identity: Identity | None = None

    def said(self, time: datetime) -> Said:
        if self.identity:
            return systems.cyclone(self.track, time, self.identity), ()
        return low_or_high(self.track, time, self.fronts(time))

    def fronts(self, time: datetime) -> tuple[Front, ...]:
        now = self.track[time]
        if self.identity or now.type != "low":
            return ()
        return tracks.fronts(now.position, list(self.track).index(time) / len(self.track))


def typhoons_before(month: int) -> int:
    return round(sum(300 // days for days in _TYPHOON_DAYS[: month - 1]) / 10)


def identity(year: int, number: int, name: int) -> Identity:
    return Identity(f"{year % 100:02}{number:02}", _NAMES[name % len(_NAMES)], number * 4 // 3)


def story(dice: Dice, start: datetime) -> Iterator[Wwjp60]:
    # Telegrams for 15 UTC are made only with an extra warning.
    return (code for code in weather(dice, start) if code.time.hour != 15)


def weather(dice: Dice, start: datetime) -> Iterator[Wwjp60]:
    time = start.replace(hour=0, minute=0, second=0, microsecond=0) - _SPIN_UP
    ocean = _Ocean(dice, time)
    while True:
        ocean.advance(time)
        if time >= start:
            yield ocean.analysis(time)
        time += STEP


class _Ocean:
    def __init__(self, dice: Dice, time: datetime) -> None:
        self.dice = dice
        self.systems: list[_System] = []
        # The rest of the path of each high that has given way.
        self.absent_highs: list[Track] = []
        self.due = {name: time + dice.whole(0, 8) * STEP for name in ("low", "high")}
        # In the season, the story opens on a young typhoon.
        wait = dice.between(0, max(_TYPHOON_DAYS[time.month - 1] - 8, 0))
        self.due["typhoon"] = time + timedelta(days=dice.between(2, 3.5) + wait)
        self.year, self.name = time.year, dice.whole(0, len(_NAMES) - 1)
        self.number = typhoons_before(time.month)
        self.spell: list[MarineWarning] = []

    def advance(self, time: datetime) -> None:
        dice = self.dice
        self.systems = [system for system in self.systems if time in system.track]
        if time >= self.due["typhoon"]:
            if track := self._track_with_room(tracks.typhoon, time):
                self.number = self.number + 1 if time.year == self.year else 1
                self.year, self.name = time.year, self.name + 1
                self.systems.append(_System(track, identity(time.year, self.number, self.name)))
            self.due["typhoon"] = time + timedelta(
                days=_TYPHOON_DAYS[time.month - 1] * dice.between(0.7, 1.3)
            )
        if time >= self.due["low"]:
            if track := self._track_with_room(tracks.low, time):
                self.systems.append(_System(track))
            self.due["low"] = time + dice.whole(16, 30) * STEP
        if time >= self.due["high"]:
            self.systems.append(_System(tracks.high(dice, time)))
            self.due["high"] = time + dice.whole(16, 30) * STEP
        self.systems += [_System(track) for track in self.absent_highs if time in track]
        self.absent_highs = [track for track in self.absent_highs if time not in track]
        self._remove_crowded_highs(time)
        if time.hour == 0 and dice.chance(0.6):
            self.spell = _fog(dice) if 4 <= time.month <= 9 else _monsoon(dice)

    def _track_with_room(
        self, draw: Callable[[Dice, datetime], Track], time: datetime
    ) -> Track | None:
        """A new cyclone's life that keeps clear of the others', whose forecasts must come true."""
        cyclones = [other.track for other in self.systems if other.track[time].type != "high"]
        for attempt in range(1 + _REDRAWS):
            dice = self.dice.fork(f"{time:%Y%m%d%H} {attempt}") if attempt else self.dice
            track = draw(dice, time)
            if not any(spacing.ever_too_close(track, other) for other in cyclones):
                return track
        return None

    def _remove_crowded_highs(self, time: datetime) -> None:
        """A high has no forecast, so it can give way to a cyclone, a front or an older high."""
        staying = [system for system in self.systems if system.track[time].type != "high"]
        highs = [system for system in self.systems if system.track[time].type == "high"]
        fronts = [front for system in staying for front in system.fronts(time)]
        for high in highs:
            fix = high.track[time]
            is_crowded = any(spacing.are_too_close(fix, other.track[time]) for other in staying)
            if is_crowded or spacing.is_high_on_a_front(fix, fronts):
                self.systems.remove(high)
                back = time + _HIGH_ABSENCE
                if rest := {then: later for then, later in high.track.items() if then >= back}:
                    self.absent_highs.append(rest)
            else:
                staying.append(high)

    def analysis(self, time: datetime) -> Wwjp60:
        ranked = sorted(self.systems, key=lambda system: not system.identity)
        return telegram(time, [system.said(time) for system in ranked], self.spell)


def telegram(
    time: datetime,
    said: Sequence[Said],
    on_areas: Sequence[MarineWarning],
    other_fronts: Sequence[Front] = (),
) -> Wwjp60:
    """What is under no warning goes into the summary, with its fronts."""
    warnings = [item for item, _ in said if isinstance(item, MarineWarning)]
    calm = [(item, fronts) for item, fronts in said if isinstance(item, Disturbance)]
    summary = Summary(
        disturbances=tuple(sorted((item for item, _ in calm), key=lambda d: d.type == "high")),
        fronts=(*(front for _, fronts in calm for front in fronts), *other_fronts),
    )
    return Wwjp60(time=time, warnings=(*warnings, *on_areas), summary=summary)


def low_or_high(track: Track, time: datetime, fronts: tuple[Front, ...]) -> Said:
    now, later = track[time], track.get(time + timedelta(hours=24))
    if now.wind_kt is None:
        return systems.centre(now), fronts
    is_deepening = later and later.pressure_hpa < now.pressure_hpa
    forecast = later and Forecast(hours=24, position=later.position, circle_radius_nm=120)
    outlook = {
        "development": "developing" if is_deepening else "developed",
        "wind": Wind(max_kt=now.wind_kt),
        "forecasts": [forecast] if forecast else [],
    }
    warning = MarineWarning(
        warning_class=systems.warning_class(now.wind_kt, tropical=False),
        cause="low",
        gale_area=now.gale_area,
        disturbance=systems.centre(now).model_copy(update=outlook),
        fronts=fronts,
    )
    return warning, fronts


def _fog(dice: Dice) -> list[MarineWarning]:
    seas = tuple(Place(name=name) for name in dice.several(_FOGGY_SEAS, dice.whole(1, 2)))
    edge = [(dice.whole(37, 42), along) for along in (180, 167, 154)]
    ring = [(42, 143), (47, 152), (52, 159), (dice.whole(54, 60), 166), (57, 180), *edge, (42, 143)]
    areas = [Area(places=seas), Area(polygon=tuple(at(*point) for point in ring))]
    return [MarineWarning(warning_class="dense-fog", cause="fog", areas=(area,)) for area in areas]


def _monsoon(dice: Dice) -> list[MarineWarning]:
    sea = dice.pick(list(_MONSOONS))
    wind = _MONSOONS[sea].model_copy(update={"max_kt": dice.pick([35, 40])})
    areas = (Area(places=(Place(name=sea),)),)
    warning = MarineWarning(warning_class="gale", cause="prevailing-wind", wind=wind, areas=areas)
    return [warning] if dice.chance(0.7) else []
