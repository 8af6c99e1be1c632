"""Finds lost lines in the katakana text, by the lack of a sentence that JMA always gives.

The text has no counts and no check sum, so nothing else shows such a loss. "Always" means in the
example of notice 17 and in JMA's samples of the 2008 edition. A warning with an unknown sentence is
left alone, since that may be the one that seems to be lacking.
"""

from collections.abc import Iterator
from itertools import zip_longest

from ..core.findings import Path, Remark
from ..core.messages import Wording
from ..core.source import Source, Span
from ..marine.content import (
    TROPICAL,
    TYPHOONS,
    WARNING_HOURS,
    Disturbance,
    Forecast,
    MarineWarning,
    Summary,
    disturbances_of,
)
from ..marine.dictionary import term
from . import rules
from .model import MarineText
from .sentences import Sentence

# Every forecast is for a multiple of this after the analysis.
FORECAST_STEP_HOURS = 12
_DAY_HOURS = 24
_SENTENCE = Wording("marine-text/sentence")
# In the best track of 1996 and 1997, every storm of 50 knots or more has a storm area. The storm
# of 50 knots in the example of notice 17 has none, so this leaves a margin.
_STORM_AREA_KT = 65
# Until 2019, JMA forecast no pressure or wind beyond this.
_INTENSITY_HOURS = 72


def check_omissions(telegram: MarineText) -> Iterator[Remark]:
    """Report the sentences that each warning lacks."""
    for index, warning in enumerate(telegram.warnings):
        if warning.extras:
            continue
        path = ("warnings", index)
        yield from _check_subjects(path, warning)

        system = warning.disturbance
        if not (system and system.position):
            continue
        for key in _lacking_sentences(warning, system):
            remark = rules.LACKING(system=term("type", system.type), sentence=_SENTENCE(key))
            yield remark.on(*path, "disturbance")
        if system.type in TYPHOONS:
            yield from _check_forecasts((*path, "disturbance", "forecasts"), system.forecasts)


def _check_subjects(path: Path, warning: MarineWarning) -> Iterator[Remark]:
    """A system, a list of seas and an outline each have a warning of their own.

    Where two of them share one, the line with the second warning's class was lost.
    """
    before = "system" if warning.disturbance and warning.disturbance.position else None
    for index, area in enumerate(warning.areas):
        subject = "seas" if area.places else "outline"
        if before and before != subject:
            remark = rules.LACKING("class", before=_SENTENCE(before), now=_SENTENCE(subject))
            yield remark.on(*path, "areas", index)
            return
        before = subject


def _lacking_sentences(warning: MarineWarning, system: Disturbance) -> Iterator[str]:
    """The catalogue's keys for the sentences that are due for a system of this type, and absent."""
    if system.type == "low":
        has_winds = system.wind or warning.wind or warning.expected or warning.gale_area
        if not has_winds:
            yield "winds"
    if system.type not in TROPICAL:
        return

    is_typhoon = system.type in TYPHOONS
    if not system.accuracy:
        yield "accuracy"
    # A depression may be under a warning for the sake of its forecast alone.
    has_forecast = system.forecasts or warning.expected
    if not system.wind and (is_typhoon or not has_forecast):
        yield "wind"
    if is_typhoon:
        knots = system.wind.max_kt if system.wind else None
        if knots and knots >= _STORM_AREA_KT and not warning.storm_area:
            yield "storm-area"
        if not warning.gale_area:
            yield "gale-area"


def _check_forecasts(path: Path, forecasts: tuple[Forecast, ...]) -> Iterator[Remark]:
    """A typhoon has a forecast for each day up to its last, and each has an intensity if due."""
    all_hours = [forecast.hours or 0 for forecast in forecasts]
    is_in_order = all_hours == sorted(set(all_hours))
    if not is_in_order or any(hours % FORECAST_STEP_HOURS for hours in all_hours):
        return  # A time is wrong, which is a finding of its own.

    # If one of the later forecasts has a pressure, the others should have one too.
    has_late_intensity = any(forecast.pressure_hpa for forecast in forecasts if _is_late(forecast))
    intensity_hours = _INTENSITY_HOURS if has_late_intensity else WARNING_HOURS

    for index, forecast in enumerate(forecasts):
        hours = all_hours[index]
        day_before = hours - _DAY_HOURS
        if _is_late(forecast) and hours % _DAY_HOURS == 0 and day_before not in all_hours:
            yield rules.LACKING("day", hours=hours, before=day_before).on(*path, index)
        # Only the 2008 edition forecasts intensity, and only it gives a probability.
        is_due = forecast.probability_percent and hours <= intensity_hours
        if is_due and not (forecast.pressure_hpa or forecast.wind or forecast.becoming):
            yield rules.LACKING("intensity", hours=hours).on(*path, index)


def _is_late(forecast: Forecast) -> bool:
    """Whether a forecast lies beyond the 24 hours of the warning."""
    return (forecast.hours or 0) > WARNING_HOURS


def check_outlooks(source: Source, telegram: MarineText, body: list[Sentence]) -> None:
    """ｿﾉｺﾞﾉﾐﾄｵｼ, "the outlook after that", heads the late forecasts. Report either if alone."""
    # Where the sentences stand that come straight after such a heading.
    headed: set[Span] = set()
    for sentence, following in zip_longest(body, body[1:]):
        if not (sentence.meaning and sentence.meaning.role == "outlook"):
            continue
        # An unknown sentence may be a forecast.
        if following and (following.meaning is None or following.meaning.role == "forecast"):
            headed.add(following.span)
        else:
            source.report(rules.LACKING("late-forecast", found=sentence.text), *sentence.span)

    for path, section in telegram.sections():
        if not section.extras:
            for at, system in disturbances_of(path, section):
                _check_late_forecasts_are_headed(source, at, system, headed)


def _check_late_forecasts_are_headed(
    source: Source, path: Path, system: Disturbance, headed: set[Span]
) -> None:
    for index, forecast in enumerate(system.forecasts):
        at = (*path, "forecasts", index)
        if source.spans[at] in headed:
            return
        if _is_late(forecast):
            source.remark(rules.LACKING("outlook", hours=forecast.hours).on(*at))
            return


def check_end(source: Source, telegram: MarineText) -> None:
    """Report a text without its closing = as cut short, unless its summary has begun.

    A regular warning always ends in a summary. An extra warning has none, so it cannot be judged.
    """
    if telegram.extra:
        return
    last_row = len(source.lines) - 1
    if telegram.summary is None:
        source.report(rules.CUT(), last_row)
    elif telegram.summary == Summary():
        source.report(rules.CUT("in-summary"), last_row)
