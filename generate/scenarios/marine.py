"""Writes the marine warnings of a scenario, as WWJP60 and as the katakana text.

The plots give each telegram 4 to 11 warnings, which is the range in JMA's samples.
"""

from collections.abc import Iterable, Iterator
from datetime import datetime

from denbun.codec import Wwjp60
from denbun.codec.marine import Former, MarineWarning

from .. import systems
from ..stories import marine_text
from ..stories.tracks import STEP_HOURS
from ..stories.wwjp60 import is_routine
from ..systems import Description, Track
from .routes import RoutedSystem, without_crowding
from .weather import TimedTelegram, Weather

_GRAVEST_FIRST = ["typhoon", "storm", "gale", "near-gale"]


def coded_telegrams(weather: Weather) -> Iterator[Wwjp60]:
    placed = without_crowding(weather.systems)
    tracks = [system.track(weather.start) for system in placed]
    for hour in weather.hours[::STEP_HOURS]:
        time = weather.time(hour)
        if not is_routine(time):
            continue
        descriptions = [
            _describe(system, track, hour, time)
            for system, track in zip(placed, tracks, strict=True)
            if time in track
        ]
        descriptions.sort(key=_rank)
        yield systems.telegram(
            time, descriptions, weather.area_warnings(hour), weather.free_fronts(hour)
        )


def katakana_texts(coded: Iterable[Wwjp60]) -> Iterator[TimedTelegram]:
    for telegram in coded:
        if marine_text.is_due(telegram.time):
            yield TimedTelegram(telegram.time, marine_text.in_katakana(telegram))


def _rank(description: Description) -> int:
    """The gravest warning comes first, and a system without a warning last."""
    content = description.content
    if isinstance(content, MarineWarning) and content.warning_class:
        return _GRAVEST_FIRST.index(content.warning_class)
    return len(_GRAVEST_FIRST)


def _describe(system: RoutedSystem, track: Track, hour: int, time: datetime) -> Description:
    identity = system.identity
    if identity and track[time].type != "low":
        return systems.describe_cyclone(track, time, identity)
    description = systems.describe_low_or_high(track, time, system.fronts(hour))
    if identity is None:
        return description

    # A typhoon that has turned into a low is warned of as a low, with its former number.
    warning = description.content
    assert isinstance(warning, MarineWarning), "a former typhoon keeps its gales in a scenario"
    assert warning.disturbance
    former = Former(change="former", number=identity.number)
    low = warning.disturbance.model_copy(update={"former": former, "serial": identity.serial})
    return description._replace(content=warning.model_copy(update={"disturbance": low}))
