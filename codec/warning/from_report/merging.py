"""An area's forecast lines from those of its municipalities, by the rules that JMA's pairs show."""

from collections.abc import Iterable
from datetime import datetime
from operator import attrgetter

from ..details.model import Amount, Entry, Forecast
from ..details.periods import Period, When
from ..details.terms import ELEMENTS, STATUSES
from ..state.headline import emergencies_in
from ..state.report import Expected

# These advisories have no line of their own beside the kind that brings them.
_IMPLIED_BY = {"雷": ("大雨",), "なだれ": ("大雪",), "着雪": ("大雪",), "着氷": ("風雪", "暴風雪")}
_LAND, _SEA = "陸上", "海上"
_SEVERITY = attrgetter("severity")


def with_lines(entries: list[Entry], headline: str | None) -> list[Entry]:
    """The kinds that get forecast lines: the gravest level first, and in a level the new ones."""
    kanji = {entry.hazard.kanji for entry in entries if entry.in_force}
    statuses, emergencies = list(STATUSES), emergencies_in(headline)

    def rank(entry: Entry) -> tuple[int, int, str]:
        status = entry.status or ""
        # VPWW50 calls an emergency warning a warning, but its text keeps the order of VPWW53.
        if status == "warning-to-advisory" and entry.hazard.kanji in emergencies:
            status = "emergency-to-advisory"
        return entry.hazard.rank, statuses.index(status), entry.hazard.code

    shown = (
        e for e in entries if e.in_force and kanji.isdisjoint(_IMPLIED_BY.get(e.hazard.kanji, ()))
    )
    return sorted(shown, key=rank)


def merged(found: list[Expected], issued: datetime) -> list[Forecast]:
    """The longest period and the worst amounts, with the wind and the peak of the worst place.

    If that place has no peak of rain, one that has the same kind gives it, even where its own
    inundation stays at advisory level. One under a lower kind does not (sample 15_10_01).
    """
    everyone = [item.forecast for item in found]
    forecasts = [item.forecast for item in found if item.at_level] or everyone
    lines = []
    for element in ELEMENTS:
        if own := [forecast for forecast in forecasts if forecast.element == element]:
            amounts = _worst(amount for forecast in own for amount in forecast.amounts)
            worst = max(own, key=lambda forecast: _gravity(forecast, amounts))
            period = _longest([forecast.period for forecast in own if forecast.period], issued)
            line = worst.model_copy(update={"period": period, "amounts": amounts})
            peaks = [other for other in everyone if other.element == element and other.peak]
            if peaks and not line.peak and element == "inundation":
                wettest = max(peaks, key=lambda forecast: _gravity(forecast, amounts))
                line = line.model_copy(update={"peak": wettest.peak, "peak_of": wettest.peak_of})
            if line != Forecast(element=element):
                lines.append(line)
    return lines


def _gravity(forecast: Forecast, shown: tuple[Amount, ...]) -> float:
    measures = {(amount.quantity, amount.hours) for amount in shown[:1]}
    own = (amount for amount in forecast.amounts if (amount.quantity, amount.hours) in measures)
    return max((amount.severity for amount in own), default=float("-inf"))


def _worst(amounts: Iterable[Amount]) -> tuple[Amount, ...]:
    lines: dict[tuple[str, int], dict[str | None, Amount]] = {}
    for amount in amounts:
        line = lines.setdefault((amount.quantity, amount.hours or 0), {})
        line[amount.locality] = max(line.get(amount.locality, amount), amount, key=_SEVERITY)
    # Of rainfall, the text gives only that of the shortest time.
    longer_rain = sorted(key for key in lines if key[0] == "rainfall_mm")[1:]
    kept = (line for key, line in lines.items() if key not in longer_rain)
    return tuple(amount for line in kept for amount in _without_repeats(line))


def _without_repeats(line: dict[str | None, Amount]) -> list[Amount]:
    """An inland town names no locality and a coastal one no sea, where its neighbours do."""
    if None in line and _LAND in line:
        inland = line.pop(None).model_copy(update={"locality": _LAND})
        line[_LAND] = max(line[_LAND], inland, key=_SEVERITY)
    # Waves are at sea, so those without a locality add nothing to higher ones with one.
    is_waves = any(amount.quantity == "wave_height_m" for amount in line.values())
    for vague in (_SEA, None) if is_waves else (_SEA,):
        named = [a.severity for name, a in line.items() if name not in (vague, None, _LAND)]
        if vague in line and named and max(named) >= line[vague].severity:
            del line[vague]
    return sorted(line.values(), key=lambda a: (a.locality is not None, a.locality != _LAND))


def _longest(periods: list[Period], issued: datetime) -> Period | None:
    if len(set(periods)) < 2:
        return next(iter(periods), None)

    def begins(when: When | None) -> datetime:
        span = when.span(issued) if when else None
        return span.start if span else datetime.min.replace(tzinfo=issued.tzinfo)

    def ends(when: When) -> datetime:
        return span.end if (span := when.span(issued)) else issued

    return Period(
        start=min((period.start for period in periods), key=begins),
        end=max((period.end for period in periods if period.end), key=ends, default=None),
        continues=any(period.continues for period in periods),
    )
