"""Writes what a warning bulletin says of one area beside its kinds: periods, peaks and amounts.

land.py calls this for each bulletin, that is, whenever the kinds in force change. A *spell* is the
run of hours in which one kind is due in one area (spells.py). The figures come from the same
measures that made each warning due. The limits and roundings are our own choices, and not JMA's.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import ceil, floor
from typing import NamedTuple

from denbun.codec.core import JST
from denbun.codec.warning import Amount, Forecast, Outlook, Period, Place, When, Wind

from .hazards import SNOWFALL_HOURS
from .spells import AreaTimeline, Spell
from .weather import Weather

# A period that runs on beyond this is left open: 以後も続く.
_HORIZON_HOURS = 30
_COMPASS_POINTS = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"]
_HAZARDS_WITH_A_PEAK = ("wind", "waves", "storm-surge")
# What the line of additional dangers (付加事項) names for a hazard.
_ADDITIONS = {"thunder": "突風", "snow": "降雪による交通障害"}
_ON_LAND = "陸上"
_AT_SEA = "海上"

# The wind on land, as a share of that at sea.
_LAND_WIND_SHARE = 0.8
# The heaviest shower in an area is worse than its mean. A light one is not stated, and no
# forecaster promises a record.
_SHOWER_FACTOR = 1.5
_UNSTATED_SHOWER_MM = 20
_HEAVIEST_SHOWER_MM = 80
# Waves up to this height are stated in half metres, and higher ones in whole metres.
_HALF_METRES_UP_TO_M = 3
# Fog and dry air have no measure of their own, so their figures are always these.
_FOG_AMOUNTS = (
    Amount(quantity="visibility_m", locality=_ON_LAND, value=100, bound="or-less"),
    Amount(quantity="visibility_m", locality=_AT_SEA, value=500, bound="or-less"),
)
_DRY_AIR_AMOUNTS = (
    Amount(quantity="effective_humidity_percent", value=60),
    Amount(quantity="least_humidity_percent", value=30),
)

# All offices speak of the same few days, so each hour is worded once.
_part_of_day_at = lru_cache(maxsize=256)(When.at)


class DetailsWriter(NamedTuple):
    """Writes the details as an office sees them at its review in one hour of the scenario."""

    weather: Weather
    hour: int

    def place(self, code: str, area: AreaTimeline, spells: Sequence[Spell]) -> Place:
        """The details of one area. `spells` has one spell for each kind that is in force there."""
        attention: tuple[str, ...] = ()
        outlooks = []
        forecasts: list[Forecast] = []
        additions = []
        for spell in spells:
            if spell.hazard.name == "rain":
                level = "warning" if spell.is_warning else "advisory"
                attention = (f"landslide-{level}", f"inundation-{level}")
            upgrade = self._upgrade(area, spell)
            if upgrade:
                by = self._part_of_day(upgrade.first_hour)
                outlooks.append(Outlook(kind=upgrade.kind, by=by))
            forecasts += self._forecasts(area, spell, upgrade)
            if spell.hazard.name in _ADDITIONS:
                additions.append(_ADDITIONS[spell.hazard.name])
        return Place(
            # A request may name a place by its code, and composing puts in the area's name.
            name=code,
            attention=attention,
            outlooks=tuple(outlooks),
            forecasts=tuple(forecasts),
            additions=tuple(additions),
        )

    def _upgrade(self, area: AreaTimeline, spell: Spell) -> Spell | None:
        """The warning that an advisory is to become within the horizon, if there is one."""
        if spell.is_warning:
            return None
        last = min(spell.last_hour, self.hour + _HORIZON_HOURS)
        for other in area.spells:
            is_its_warning = other.is_warning and other.hazard is spell.hazard
            if is_its_warning and self.hour < other.first_hour <= last:
                return other
        return None

    def _part_of_day(self, hour: int) -> When:
        return _part_of_day_at(self.weather.time(hour))

    def _clock_hour(self, hour: int) -> When:
        time = self.weather.time(hour).astimezone(JST)
        return When(day=time.day, hour=time.hour)

    def _forecasts(
        self, area: AreaTimeline, spell: Spell, upgrade: Spell | None
    ) -> Iterator[Forecast]:
        """The lines on one spell. Heavy rain has two: for landslides, and for inundation."""
        name = spell.hazard.name
        first = max(spell.first_hour, self.hour)
        last = min(spell.last_hour, self.hour + _HORIZON_HOURS)
        if upgrade:
            # An advisory speaks of the hours before its warning, which will have its own figures.
            last = max(upgrade.first_hour - 1, first)
        hours = range(first, last + 1)

        # A surge is timed by the clock, up to the end of its last hour. The other hazards are
        # timed by parts of the day.
        if name == "storm-surge":
            when, end = self._clock_hour, last + 1
        else:
            when, end = self._part_of_day, last
        starts_at_once = first <= self.hour + 1
        period = Period(
            start=None if starts_at_once else when(first),
            end=when(end),
            continues=last < spell.last_hour,
        )

        values = spell.hazard.values
        peak_hour = max(hours, key=values.__getitem__)
        has_peak = name in _HAZARDS_WITH_A_PEAK and self.hour < peak_hour < last
        # In a lull the figure stays at the criterion, for the kind is still in force.
        greatest = max(values[peak_hour], spell.criterion.least)

        if name == "rain":
            yield Forecast(element="landslide", period=period)
        yield Forecast(
            element="inundation" if name == "rain" else name,
            period=period,
            winds=(_wind_directions(area, hours),) if name == "wind" else (),
            peak=when(peak_hour) if has_peak else None,
            amounts=tuple(_amounts(area, name, hours, greatest)),
        )


def _wind_directions(area: AreaTimeline, hours: range) -> Wind:
    """The direction in the first hour, and that in the last if it is another."""
    first = _compass_point(area.hourly[hours[0]].wind_from_deg)
    last = _compass_point(area.hourly[hours[-1]].wind_from_deg)
    return Wind(direction=first, later=last if last != first else None)


def _compass_point(bearing_deg: float) -> str:
    return _COMPASS_POINTS[round(bearing_deg / 45) % 8]


def _amounts(area: AreaTimeline, hazard: str, hours: range, greatest: float) -> Iterator[Amount]:
    """The figures for a hazard whose measure reaches `greatest` within `hours`."""
    match hazard:
        case "rain":
            shower_mm = _SHOWER_FACTOR * max(area.hourly[hour].rain_mm for hour in hours)
            if shower_mm > _UNSTATED_SHOWER_MM:
                in_tens = min(10 * ceil(shower_mm / 10), _HEAVIEST_SHOWER_MM)
                yield Amount(quantity="rainfall_mm", hours=1, value=in_tens)
        case "wind":
            on_land_m_s = int(greatest * _LAND_WIND_SHARE)
            if area.site.coast:
                yield Amount(quantity="wind_speed_m_s", locality=_ON_LAND, value=on_land_m_s)
                yield Amount(quantity="wind_speed_m_s", locality=_AT_SEA, value=int(greatest))
            else:
                yield Amount(quantity="wind_speed_m_s", value=on_land_m_s)
        case "waves":
            if greatest > _HALF_METRES_UP_TO_M:
                yield Amount(quantity="wave_height_m", value=floor(greatest))
            else:
                yield Amount(quantity="wave_height_m", value=floor(2 * greatest) / 2)
        case "storm-surge":
            # The measure is in centimetres, and is rounded up to a tenth of a metre.
            yield Amount(quantity="tide_level_m", value=ceil(greatest / 10) / 10, datum="tp")
        case "snow":
            in_fives = 5 * floor(greatest / 5)
            yield Amount(quantity="snowfall_cm", hours=SNOWFALL_HOURS, value=in_fives)
        case "dense-fog":
            yield from _FOG_AMOUNTS
        case "dry-air":
            yield from _DRY_AIR_AMOUNTS
