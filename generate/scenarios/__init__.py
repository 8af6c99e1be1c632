"""A spell of bad weather, as all five kinds tell it.

A plot makes up the `Weather`. `sea`, `land` and `surge` each report on that, and invent none.
"""

from collections.abc import Collection, Iterable, Iterator
from datetime import datetime
from heapq import merge
from itertools import tee

from denbun.codec import RecordRain, Telegram, WarningBulletin
from denbun.codec.core import Wording
from denbun.codec.reading import KINDS, model_of

from ..dice import Dice
from ..places import HARBOURS, Focus, Names, focus_on, offices_at
from ..stories import beginning
from . import land, outlook, sea, surge
from .paths import HOUR
from .plots import PLOTS, Plot
from .weather import Weather

_SAY = Wording("generate/request")


def feed(
    scenario: str,
    *,
    seed: int = 0,
    start: datetime | None = None,
    office: Names = (),
    station: Names = (),
    kind: str | None = None,
) -> Iterator[Telegram]:
    """The whole of one story in time order: all five kinds, or only `kind`.

    `start` is in UTC unless it has a zone. `office` and `station`, each a name or several, narrow
    the kinds on land; if the seed's weather passes them by, other weather is drawn.
    Raises ValueError for a name that is not known, or a start out of the scenario's season.
    """
    if scenario not in PLOTS:
        raise ValueError(_SAY("scenario", found=scenario, known=list(PLOTS)))
    plot = PLOTS[scenario]
    start = beginning(start, plot.start)
    if start.month not in plot.months:
        raise ValueError(
            _SAY("season", scenario=scenario, month=start.month, months=[*plot.months])
        )
    start += (plot.start - start) % (6 * HOUR)
    focus = focus_on(office, station, start)
    if kind is not None:
        model_of(kind)
    if focus and kind == "tide":
        focus.require_coast()
    dice = Dice(f"{scenario} {seed}")
    weather = _weather_for(focus, plot, dice, start) if focus else plot.weather(dice.fork(0), start)
    everywhere = Focus(offices_at(start), HARBOURS)
    streams = _streams(weather, dice, focus or everywhere, [kind] if kind else KINDS)
    return (telegram for _, telegram in merge(*streams, key=lambda timed: timed[0]))


def _weather_for(focus: Focus, plot: Plot, dice: Dice, start: datetime) -> Weather:
    """The first draw that is bad enough for all that were asked for, or else the worst."""
    drawn = []
    for draw in range(plot.draws):
        weather = plot.weather(dice.fork(draw), start)
        seas = surge.Seas(weather)
        levels = [_level(weather, office, seas) for office in focus.offices]
        if focus.harbours:
            stations = [seas[harbour.station.kana] for harbour in focus.harbours]
            levels.append(1 + any(surge.reports(weather, stations)))
        if min(levels) == 2:
            return weather
        drawn.append((sum(levels), weather))
    return max(drawn, key=lambda scored: scored[0])[1]


def _level(weather: Weather, office: str, seas: surge.Seas) -> int:
    """2 if the office has to issue a warning, 1 for only advisories, else 0."""
    areas = outlook.outlooks(weather, office, seas).values()
    return max((spell.level + 1 for area in areas for spell in area.spells), default=0)


def _streams(
    weather: Weather, dice: Dice, focus: Focus, kinds: Collection[str]
) -> Iterator[Iterable[tuple[datetime, Telegram]]]:
    seas = surge.Seas(weather)
    # The katakana texts are made from the coded telegrams, which are worked out once for both.
    codes, codes_for_texts = tee(sea.codes(weather))
    if "wwjp60" in kinds:
        yield ((code.time, code) for code in codes)
    if "marine-text" in kinds:
        yield sea.texts(codes_for_texts)
    if "tide" in kinds:
        yield surge.reports(weather, [seas[harbour.station.kana] for harbour in focus.harbours])
    for office in focus.offices:
        if "warning" in kinds:
            areas = outlook.outlooks(weather, office, seas)
            yield _timed(land.warnings(weather, dice.fork(office), office, areas))
        if "record-rain" in kinds:
            yield _timed(land.record_rains(weather, dice.fork(f"rain {office}"), office))


def _timed(
    bulletins: Iterable[WarningBulletin | RecordRain],
) -> Iterator[tuple[datetime, Telegram]]:
    return ((bulletin.issued, bulletin) for bulletin in bulletins)
