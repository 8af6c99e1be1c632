"""What a bulletin says of one area beside its kinds: periods, peaks and amounts."""

from cmath import phase
from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import ceil, degrees
from typing import NamedTuple

from denbun.codec import warning
from denbun.codec.core import JST
from denbun.codec.warning import Amount, Forecast, Period, Place, When, Wind

from .outlook import Outlook, Spell
from .weather import Weather

# A period that runs on beyond this is left open: 以後も続く.
_HORIZON_HOURS = 30
_POINTS = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"]
_LAND_SHARE = 0.8
# The heaviest shower in an area is worse than its mean, but no forecaster promises a record.
_SHOWER, _MOST_MM = 1.5, 80
_ADDITIONS = {"thunder": "突風", "snow": "降雪による交通障害"}


# All offices speak of the same few days.
_part_of_day = lru_cache(maxsize=256)(When.at)


class Review(NamedTuple):
    """An office's look ahead, within this hour of the story."""

    weather: Weather
    hour: int

    def place(self, code: str, area: Outlook, spells: Sequence[Spell]) -> Place:
        rain = [spell for spell in spells if spell.hazard.name == "rain"]
        level = "warning" if rain and rain[0].level else "advisory"
        worse = [later for spell in spells if (later := self._upgrade(area, spell))]
        return Place(
            name=code,
            attention=(f"landslide-{level}", f"inundation-{level}") if rain else (),
            outlooks=tuple(
                warning.Outlook(kind=later.kind, by=self._part(later.first)) for later in worse
            ),
            forecasts=tuple(line for spell in spells for line in self._forecasts(area, spell)),
            additions=tuple(
                _ADDITIONS[spell.hazard.name] for spell in spells if spell.hazard.name in _ADDITIONS
            ),
        )

    def _upgrade(self, area: Outlook, spell: Spell) -> Spell | None:
        """The warning that this advisory is to become."""
        last = min(spell.last, self.hour + _HORIZON_HOURS)
        graver = (s for s in area.spells if s.hazard is spell.hazard and s.level > spell.level)
        return next((later for later in graver if self.hour < later.first <= last), None)

    def _part(self, hour: int) -> When:
        return _part_of_day(self.weather.time(hour))

    def _clock(self, hour: int) -> When:
        time = self.weather.time(hour).astimezone(JST)
        return When(day=time.day, hour=time.hour)

    def _forecasts(self, area: Outlook, spell: Spell) -> Iterator[Forecast]:
        name, values = spell.hazard.name, spell.hazard.values
        first, last = max(spell.first, self.hour), min(spell.last, self.hour + _HORIZON_HOURS)
        if later := self._upgrade(area, spell):
            # An advisory speaks of the hours before its warning, which will have its own figures.
            last = max(later.first - 1, first)
        hours = range(first, last + 1)
        peak = max(hours, key=values.__getitem__)
        when = self._clock if name == "storm-surge" else self._part
        period = Period(
            start=when(first) if first > self.hour + 1 else None,
            end=when(last + (name == "storm-surge")),
            continues=last < spell.last,
        )
        amounts = tuple(_amounts(area, spell, hours, values[peak]))
        has_peak = amounts and self.hour < peak < last and name in ("wind", "waves", "storm-surge")
        if name == "rain":
            yield Forecast(element="landslide", period=period)
        yield Forecast(
            element="inundation" if name == "rain" else name,
            period=period,
            winds=(_wind(area, hours),) if name == "wind" else (),
            peak=when(peak) if has_peak else None,
            amounts=amounts,
        )


def _wind(area: Outlook, hours: range) -> Wind:
    first, later = (
        _POINTS[round(degrees(phase(area.series[hour].wind)) / 45) % 8]
        for hour in (hours[0], hours[-1])
    )
    return Wind(direction=first, later=later if later != first else None)


def _amounts(area: Outlook, spell: Spell, hours: range, most: float) -> Iterator[Amount]:
    # In a lull the figure stays at the criterion, for the kind is still in force.
    most = max(most, spell.hazard.criteria[spell.level])
    match spell.hazard.name:
        case "rain":
            shower = _SHOWER * max(area.series[hour].rain_mm for hour in hours)
            if shower > 20:
                value = min(10 * ceil(shower / 10), _MOST_MM)
                yield Amount(quantity="rainfall_mm", hours=1, value=value)
        case "wind":
            on_land = "陸上" if area.site.coast else None
            yield Amount(quantity="wind_speed_m_s", locality=on_land, value=int(most * _LAND_SHARE))
            if area.site.coast:
                yield Amount(quantity="wind_speed_m_s", locality="海上", value=int(most))
        case "waves":
            yield Amount(
                quantity="wave_height_m", value=int(most) if most > 3 else most * 2 // 1 / 2
            )
        case "storm-surge":
            yield Amount(quantity="tide_level_m", value=ceil(most / 10) / 10, datum="tp")
        case "snow":
            yield Amount(quantity="snowfall_cm", hours=12, value=5 * int(most / 5))
        case "dense-fog":
            yield Amount(quantity="visibility_m", locality="陸上", value=100, bound="or-less")
            yield Amount(quantity="visibility_m", locality="海上", value=500, bound="or-less")
        case "dry-air":
            yield Amount(quantity="effective_humidity_percent", value=60)
            yield Amount(quantity="least_humidity_percent", value=30)
