"""An area's forecast lines from those of its municipalities.

The XML has periods and amounts by municipality, and the legacy text by area. The rules for merging
them are fitted to JMA's pairs of XML and text, which docs/jma-xml.md lists.
"""

from datetime import datetime
from operator import attrgetter
from typing import NamedTuple

from ..details.model import Amount, Entry, Forecast
from ..details.periods import Period, When
from ..details.terms import ELEMENTS, STATUSES
from ..state.headline import emergencies_in
from ..state.report import Expected

# These advisories have no line of their own beside the kind that brings them.
_IMPLIED_BY = {"雷": ("大雨",), "なだれ": ("大雪",), "着雪": ("大雪",), "着氷": ("風雪", "暴風雪")}
_LAND, _SEA = "陸上", "海上"
_STATUS_ORDER = list(STATUSES)

# The amounts of one line of the text, by their locality.
_ByLocality = dict[str | None, Amount]


class _LineOrder(NamedTuple):
    """The gravest level comes first, within a level the new kinds, and then the lowest code."""

    level: int
    status: int
    code: str


class _Measure(NamedTuple):
    """What the amounts of one line share. `hours` is 0 for a quantity that has no duration."""

    quantity: str
    hours: int


def with_lines(entries: list[Entry], headline: str | None) -> list[Entry]:
    """The kinds that get forecast lines, in the order of those lines."""
    in_force = [entry for entry in entries if entry.in_force]
    names = {entry.hazard.kanji for entry in in_force}
    shown = [
        entry for entry in in_force if names.isdisjoint(_IMPLIED_BY.get(entry.hazard.kanji, ()))
    ]
    return sorted(shown, key=lambda entry: _line_order(entry, headline))


def _line_order(entry: Entry, headline: str | None) -> _LineOrder:
    hazard, status = entry.hazard, entry.status or ""
    # VPWW50 calls an emergency warning a warning, but its text keeps the order of VPWW53.
    if status == "warning-to-advisory" and hazard.kanji in emergencies_in(headline):
        status = "emergency-to-advisory"
    # Rank 0 is the gravest, so the gravest kinds come first.
    return _LineOrder(hazard.rank, _STATUS_ORDER.index(status), hazard.code)


def merged(expected: list[Expected], issued: datetime) -> list[Forecast]:
    """One line for each element, from what is expected under one kind in an area's towns."""
    everywhere = [item.forecast for item in expected]
    at_level = [item.forecast for item in expected if item.at_level] or everywhere
    by_element: dict[str, list[Forecast]] = {}
    for forecast in at_level:
        by_element.setdefault(forecast.element, []).append(forecast)
    lines = [
        _line(by_element[element], everywhere, issued)
        for element in ELEMENTS
        if element in by_element
    ]
    return [line for line in lines if line.period or line.winds or line.peak or line.amounts]


def _line(forecasts: list[Forecast], everywhere: list[Forecast], issued: datetime) -> Forecast:
    """The longest period and the worst amounts, with the wind and the peak of the worst place.

    If that place has no peak of rain, one that has the same kind gives it, even where its own
    inundation stays at advisory level. One under a lower kind does not (sample 15_10_01).
    """
    amounts = _worst_amounts(forecasts)
    worst = _worst_place(forecasts, amounts)
    with_peak = worst
    if worst.element == "inundation" and not worst.peak:
        peaked = [other for other in everywhere if other.element == worst.element and other.peak]
        with_peak = _worst_place(peaked or [worst], amounts)
    return Forecast(
        element=worst.element,
        period=_longest([forecast.period for forecast in forecasts if forecast.period], issued),
        winds=worst.winds,
        peak=with_peak.peak,
        peak_of=with_peak.peak_of,
        amounts=tuple(amounts),
    )


def _worst_place(forecasts: list[Forecast], shown: list[Amount]) -> Forecast:
    """The first forecast with the worst amount of the quantity that the line shows first."""
    if not shown or len(forecasts) == 1:
        return forecasts[0]
    first = shown[0]

    def severity(forecast: Forecast) -> float:
        severities = [
            amount.severity
            for amount in forecast.amounts
            if amount.quantity == first.quantity and amount.hours == first.hours
        ]
        return max(severities, default=float("-inf"))

    return max(forecasts, key=severity)


def _worst_amounts(forecasts: list[Forecast]) -> list[Amount]:
    """The worst of each quantity in each locality."""
    lines: dict[_Measure, _ByLocality] = {}
    for forecast in forecasts:
        for amount in forecast.amounts:
            line = lines.setdefault(_Measure(amount.quantity, amount.hours or 0), {})
            if amount.locality not in line or amount.severity > line[amount.locality].severity:
                line[amount.locality] = amount
    # Of rainfall, the text gives only that of the shortest time.
    longer_rain = sorted(measure for measure in lines if measure.quantity == "rainfall_mm")[1:]
    amounts = []
    for measure, line in lines.items():
        if measure not in longer_rain:
            amounts += _without_repeats(line, measure)
    return amounts


def _without_repeats(line: _ByLocality, measure: _Measure) -> list[Amount]:
    """The amounts of a line, without those that a more exact locality covers.

    Towns name their localities differently: an inland one names none, and one on the coast may say
    just 海上 where its neighbours name their seas.
    """
    if len(line) == 1:
        return list(line.values())
    if None in line and _LAND in line:
        inland = line.pop(None).model_copy(update={"locality": _LAND})
        line[_LAND] = max(line[_LAND], inland, key=attrgetter("severity"))
    # Waves are at sea, so those without a locality add nothing to higher ones with one.
    vague_localities = (_SEA, None) if measure.quantity == "wave_height_m" else (_SEA,)
    for vague in vague_localities:
        seas = [amount for name, amount in line.items() if name not in (vague, None, _LAND)]
        if vague in line and any(sea.severity >= line[vague].severity for sea in seas):
            del line[vague]
    # An amount without a locality comes first, and then the one on land.
    first = [line.pop(name) for name in (None, _LAND) if name in line]
    return first + list(line.values())


def _longest(periods: list[Period], issued: datetime) -> Period | None:
    """From the earliest start to the latest end. A period without a start has begun."""
    if not periods:
        return None
    if all(period == periods[0] for period in periods[1:]):
        return periods[0]

    def begins(when: When | None) -> datetime:
        span = when.span(issued) if when else None
        return span.start if span else datetime.min.replace(tzinfo=issued.tzinfo)

    def ends(when: When) -> datetime:
        span = when.span(issued)
        return span.end if span else issued

    return Period(
        start=min((period.start for period in periods), key=begins),
        end=max((period.end for period in periods if period.end), key=ends, default=None),
        continues=any(period.continues for period in periods),
    )
