"""When each warning and advisory is due in an area."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ..places import HARBOURS, Site, sites_of
from .hazards import Hazard, hazards
from .paths import miles
from .surge import Sea
from .weather import Weather

# An office looks at its warnings every six hours, and warns three hours or more ahead.
REVIEW_HOURS, _LEAD_HOURS = 6, 3
# A lull shorter than this, such as the eye or a low tide, lifts nothing.
_LULL_HOURS = 13
_SAME_SEA_NM = 45


class Spell(NamedTuple):
    """The hours in which one kind is due in one area."""

    hazard: Hazard
    level: int
    first: int
    last: int

    @property
    def kind(self) -> str:
        return self.hazard.kinds[self.level]


class Outlook:
    """One area through a story."""

    def __init__(self, weather: Weather, site: Site, seas: Mapping[str, Sea]) -> None:
        self.site, self.series = site, weather.series(site)
        self.sea = _nearest_sea(site, seas)
        self.spells = [
            spell for hazard in hazards(site, self.series, self.sea) for spell in _spells(hazard)
        ]

    def in_force(self, hour: int) -> list[Spell]:
        """From this review to the next. A warning takes the place of its advisory."""
        horizon = hour + REVIEW_HOURS + _LEAD_HOURS
        due = [spell for spell in self.spells if spell.first <= horizon and hour <= spell.last]
        return list({spell.hazard.name: spell for spell in due}.values())


def _nearest_sea(site: Site, seas: Mapping[str, Sea]) -> Sea | None:
    def distance(other: Site) -> float:
        return abs(miles((site.north, site.east), (other.north, other.east)))

    same_coast = [h for h in HARBOURS if h.site.coast == site.coast]
    nearest = min(same_coast, key=lambda harbour: distance(harbour.site), default=None)
    return seas[nearest.station.kana] if nearest and distance(nearest.site) < _SAME_SEA_NM else None


def _spells(hazard: Hazard) -> Iterator[Spell]:
    worst = max(hazard.values)
    for level, criterion in enumerate(hazard.criteria):
        if worst < criterion:
            continue
        hours = [hour for hour, value in enumerate(hazard.values) if value >= criterion]
        first = 0
        for index, hour in enumerate(hours):
            if hour == hours[-1] or hours[index + 1] - hour > _LULL_HOURS:
                yield Spell(hazard, level, hours[first], hour)
                first = index + 1


def outlooks(weather: Weather, office: str, seas: Mapping[str, Sea]) -> dict[str, Outlook]:
    sites = sites_of(office, weather.start)
    return {code: Outlook(weather, site, seas) for code, site in sites.items()}
