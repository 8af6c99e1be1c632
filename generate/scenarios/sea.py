"""The marine warnings of a story, in code and in katakana."""

from collections.abc import Iterable, Iterator
from datetime import datetime

from denbun.codec import MarineText, Wwjp60
from denbun.codec.marine import Area, Former, MarineWarning, Place, Wind

from .. import systems
from ..dice import Dice
from ..stories.marine_text import in_katakana
from ..stories.wwjp60 import Said, low_or_high, telegram
from ..systems import Track, at
from .paths import System, with_room
from .weather import Weather


def codes(weather: Weather) -> Iterator[Wwjp60]:
    main, *others = weather.systems
    tracks = [(system, system.track(weather.start)) for system in with_room(main, others)]
    for hour in weather.hours[::3]:
        time = weather.time(hour)
        # Telegrams for 15 UTC are made only with an extra warning.
        if time.hour != 15:
            said = [_said(system, track, hour, time) for system, track in tracks if time in track]
            said.sort(key=lambda one: _rank(getattr(one[0], "warning_class", None)))
            yield telegram(time, said, weather.at_sea(hour), weather.fronts(hour))


def texts(coded: Iterable[Wwjp60]) -> Iterator[tuple[datetime, MarineText]]:
    """Each with its time, of which it holds only the day and hour."""
    return ((code.time, in_katakana(code)) for code in coded if code.time.hour % 6 == 0)


def _rank(warning_class: str | None) -> int:
    """The gravest warning comes first."""
    return ["typhoon", "storm", "gale", "near-gale", None].index(warning_class)


def _said(system: System, track: Track, hour: int, time: datetime) -> Said:
    if system.identity is None:
        return low_or_high(track, time, system.fronts(hour))
    if track[time].type != "low":
        return systems.cyclone(track, time, system.identity), ()
    warning, fronts = low_or_high(track, time, system.fronts(hour))
    assert isinstance(warning, MarineWarning), "a former typhoon keeps its gales in a story"
    assert warning.disturbance
    former = Former(change="former", number=system.identity.number)
    past = {"former": former, "serial": system.identity.serial}
    low = warning.disturbance.model_copy(update=past)
    return warning.model_copy(update={"disturbance": low}), fronts


def fog(*seas: str) -> MarineWarning:
    return _fog(Area(places=tuple(Place(name=sea) for sea in seas)))


def ocean_fog(dice: Dice, south: int) -> MarineWarning:
    """Over the cold water east of Japan, down to about this latitude."""
    edge = [(south + dice.whole(-1, 2), east) for east in (180, 167, 154)]
    ring = [(42, 143), (47, 152), (52, 159), (dice.whole(55, 60), 166), (58, 180), *edge, (42, 143)]
    return _fog(Area(polygon=tuple(at(*point) for point in ring)))


def _fog(area: Area) -> MarineWarning:
    return MarineWarning(warning_class="dense-fog", cause="fog", areas=(area,))


def prevailing(sea: str, direction: str, knots: int) -> MarineWarning:
    return MarineWarning(
        warning_class=systems.warning_class(knots, tropical=False),
        cause="prevailing-wind",
        wind=Wind.model_validate({"direction": direction, "max_kt": knots}),
        areas=(Area(places=(Place(name=sea),)),),
    )
