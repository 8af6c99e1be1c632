"""Finds the hours in which each warning and advisory is due in an area.

It reads the measures of hazards.py, and land.py issues bulletins from the result. The timings here
are our own choices, and not JMA's practice.
"""

from collections.abc import Iterator
from typing import NamedTuple

from denbun.codec.marine import miles_between

from ..places import HARBOURS, Harbour, Site, sites_of
from .hazards import Criterion, HazardMeasure, measures
from .surge import SeaLevels
from .weather import Weather

# An office reviews its warnings this often, and issues each at least this long before it is due.
REVIEW_HOURS = 6
_LEAD_HOURS = 3
# A lull of up to this long, such as the eye or the time between two high tides, lifts nothing.
_LONGEST_LULL_HOURS = 13
# An area has the sea level of a tide station within this distance, on the same kind of coast.
_SAME_SEA_NM = 45


class Spell(NamedTuple):
    """The hours in which one kind of warning or advisory is due in one area."""

    hazard: HazardMeasure
    criterion: Criterion
    is_warning: bool
    first_hour: int
    last_hour: int

    @property
    def kind(self) -> str:
        return self.criterion.kind


class AreaTimeline:
    """The weather of one area in each hour of a scenario, and all the spells that it causes."""

    def __init__(self, weather: Weather, site: Site, seas: SeaLevels) -> None:
        self.site = site
        self.hourly = weather.hourly_air(site)
        harbour = _harbour_near(site)
        sea = seas.at(harbour) if harbour else None
        self.spells: list[Spell] = []
        for hazard in measures(site, self.hourly, sea):
            self.spells += _spells(hazard, hazard.advisory, is_warning=False)
            if hazard.warning:
                self.spells += _spells(hazard, hazard.warning, is_warning=True)

    def in_force(self, hour: int) -> list[Spell]:
        """What a review at this hour must put in force, to last until the next review."""
        horizon = hour + REVIEW_HOURS + _LEAD_HOURS
        by_hazard = {}
        for spell in self.spells:
            if spell.first_hour <= horizon and hour <= spell.last_hour:
                # A warning comes after its advisory in the list, and so takes its place.
                by_hazard[spell.hazard.name] = spell
        return list(by_hazard.values())


def timelines_of(weather: Weather, office: str, seas: SeaLevels) -> dict[str, AreaTimeline]:
    """The timeline of each of an office's smallest areas, by the area's code."""
    sites = sites_of(office, weather.start)
    return {code: AreaTimeline(weather, site, seas) for code, site in sites.items()}


def _harbour_near(site: Site) -> Harbour | None:
    def distance_nm(harbour: Harbour) -> float:
        return miles_between(site.point, harbour.site.point)

    same_coast = [harbour for harbour in HARBOURS if harbour.site.coast == site.coast]
    nearest = min(same_coast, key=distance_nm, default=None)
    if nearest and distance_nm(nearest) < _SAME_SEA_NM:
        return nearest
    return None


def _spells(hazard: HazardMeasure, criterion: Criterion, *, is_warning: bool) -> Iterator[Spell]:
    """The runs of hours in which a criterion is met, with short lulls bridged."""
    least = criterion.least
    if max(hazard.values) < least:
        return
    hours = [hour for hour, value in enumerate(hazard.values) if value >= least]
    first = last = hours[0]
    for hour in hours:
        if hour - last > _LONGEST_LULL_HOURS:
            yield Spell(hazard, criterion, is_warning, first, last)
            first = hour
        last = hour
    yield Spell(hazard, criterion, is_warning, first, last)
