"""The weather of one story, of which all five kinds report."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import datetime

from denbun.codec.marine import Front, MarineWarning

from ..dice import Dice
from ..places import SITES, Site
from ..stories.record_rain import region_of
from .air import Air, Cloudburst, Influence, together
from .paths import HOUR, System

_TRIES = 500


@dataclass
class Weather:
    """`influences` act on land. `at_sea` gives an hour's warnings on areas, `fronts` its fronts
    that belong to no low. `sea_level_cm` is how much the season and the current raise the sea.

    The first of `systems` is the story's own. The others give way to it, and are not felt on land.
    """

    start: datetime
    hours: range
    systems: Sequence[System]
    influences: Sequence[Influence]
    at_sea: Callable[[int], Sequence[MarineWarning]]
    fronts: Callable[[int], Sequence[Front]] = lambda hour: ()
    sea_level_cm: float = 0
    cloudbursts: list[Cloudburst] = field(default_factory=list)

    def time(self, hour: int) -> datetime:
        return self.start + hour * HOUR

    def air(self, site: Site, hour: int) -> Air:
        sources: list[Influence] = [*self.influences, *self.cloudbursts]
        return together(source(site, hour) for source in sources)

    def series(self, site: Site) -> list[Air]:
        """The air at one place in each of the story's hours."""
        by_influence = []
        for influence in self.influences:
            by_influence.append([influence(site, hour) for hour in self.hours])
        if len(by_influence) == 1:
            series = by_influence[0]
        else:
            series = [together(parts) for parts in zip(*by_influence, strict=True)]
        # A cloudburst is felt for only a few hours, so only those are worked out with it.
        burst_hours: set[int] = set()
        for burst in self.cloudbursts:
            burst_hours.update(burst.felt_hours)
        for hour in burst_hours:
            series[self.hours.index(hour)] = self.air(site, hour)
        return series

    def add_cloudbursts(self, dice: Dice, count: int) -> None:
        """Where it rains hardest, among places and hours taken by chance. One to a region."""
        sites = list(SITES.values())
        tried = [(dice.pick(sites), dice.pick(self.hours[12:-12])) for _ in range(_TRIES)]
        tried.sort(key=lambda place_and_hour: -self.air(*place_and_hour).rain_mm)
        found: dict[str, Cloudburst] = {}
        for site, hour in tried[: 2 * count]:
            burst = Cloudburst(site, range(hour, hour + dice.whole(1, 2)))
            found.setdefault(region_of(site.office(self.start), self.start).name, burst)
        self.cloudbursts = list(found.values())[:count]
