"""A feed: one spell of bad weather, as all five kinds of telegram report it.

The work runs in one direction, so that the kinds agree with each other:

1. plots.py makes up the `Weather` (weather.py): pressure systems that follow routes (routes.py),
   and the wind, rain and snow that they bring to each place (air.py).
2. marine.py writes the two marine kinds from the systems, and surge.py the tide reports.
3. hazards.py measures an area's weather against criteria, spells.py finds when each warning is
   due, and land.py writes the offices' bulletins, with their details from details.py.

This module picks the weather, and merges the kinds in time order.
"""

from collections.abc import Collection, Iterable, Iterator
from datetime import datetime, timedelta
from heapq import merge
from itertools import tee

from denbun.codec import Telegram
from denbun.codec.core import Wording
from denbun.codec.reading import KINDS, model_of

from ..dice import Dice
from ..places import HARBOURS, Focus, Names, focus_on, offices_at
from ..stories import checked_start
from . import land, marine, surge
from .plots import PLOTS, Plot
from .spells import timelines_of
from .weather import TimedTelegram, Weather

_SAY = Wording("generate/request")
# A feed opens at 00, 06, 12 or 18 UTC, when both marine kinds are issued.
_START_STEP = timedelta(hours=6)
# The scores for how hard some weather hits an office or the tide stations.
_UNTOUCHED = 0
_GRAZED = 1
_HIT = 2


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
    start = checked_start(start, plot.usual_start)
    if start.month not in plot.months:
        months = list(plot.months)
        raise ValueError(_SAY("season", scenario=scenario, month=start.month, months=months))
    # The usual start is on a step, so this rounds up to the next one.
    start += (plot.usual_start - start) % _START_STEP

    focus = focus_on(office, station, start)
    if kind is not None:
        model_of(kind)  # This refuses a kind that is not known.
    if focus and kind == "tide":
        focus.require_coast()

    dice = Dice(f"{scenario} {seed}")
    if focus:
        weather = _weather_that_hits(focus, plot, dice, start)
    else:
        weather = plot.draw_weather(dice.fork(0), start)
        focus = Focus(offices_at(start), HARBOURS)
    streams = _streams(weather, dice, focus, [kind] if kind else KINDS)
    return (timed.telegram for timed in merge(*streams, key=lambda timed: timed.time))


def _weather_that_hits(focus: Focus, plot: Plot, dice: Dice, start: datetime) -> Weather:
    """The first draw that hits every place that was asked for, or else the one that hits hardest.

    Draw 0 is the weather of the nationwide feed, so a narrowed feed is part of that if it can be.
    """
    candidates: list[Weather] = []
    total_scores: list[int] = []
    for draw in range(plot.most_draws):
        weather = plot.draw_weather(dice.fork(draw), start)
        seas = surge.SeaLevels(weather)
        scores = [_office_score(weather, office, seas) for office in focus.offices]
        if focus.harbours:
            has_report = any(surge.reports(seas, focus.harbours))
            scores.append(_HIT if has_report else _GRAZED)
        if min(scores) == _HIT:
            return weather
        candidates.append(weather)
        total_scores.append(sum(scores))
    return candidates[total_scores.index(max(total_scores))]


def _office_score(weather: Weather, office: str, seas: surge.SeaLevels) -> int:
    """An office is hit if it has to issue a warning, and grazed if it issues only advisories."""
    score = _UNTOUCHED
    for timeline in timelines_of(weather, office, seas).values():
        for spell in timeline.spells:
            score = max(score, _HIT if spell.is_warning else _GRAZED)
    return score


def _streams(
    weather: Weather, dice: Dice, focus: Focus, kinds: Collection[str]
) -> Iterator[Iterable[TimedTelegram]]:
    """A stream in time order for each kind, and on land for each office."""
    seas = surge.SeaLevels(weather)
    # The katakana texts are made from the coded telegrams, which are worked out once for both.
    coded, coded_for_texts = tee(marine.coded_telegrams(weather))
    if "wwjp60" in kinds:
        yield (TimedTelegram(telegram.time, telegram) for telegram in coded)
    if "marine-text" in kinds:
        yield marine.katakana_texts(coded_for_texts)
    if "tide" in kinds:
        yield surge.reports(seas, focus.harbours)
    for office in focus.offices:
        if "warning" in kinds:
            timelines = timelines_of(weather, office, seas)
            yield land.warnings(weather, dice.fork(office), office, timelines)
        if "record-rain" in kinds:
            yield land.record_rains(weather, dice.fork(f"rain {office}"), office)
