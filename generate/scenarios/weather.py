"""The weather of one scenario. plots.py makes it up, and all five kinds report on it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import NamedTuple

from denbun.codec import Telegram
from denbun.codec.marine import Front, MarineWarning

from ..dice import Dice
from ..places import SITES, Site
from ..stories.record_rain import region_of
from .air import Air, Cloudburst, Influence, combined
from .routes import RoutedSystem

_HOUR = timedelta(hours=1)
# Cloudbursts fall at the wettest of so many places and hours, taken by chance.
_CLOUDBURST_SAMPLES = 500
# None falls this near either end of a scenario, so that a warning can come before it and be lifted.
_CLOUDBURST_MARGIN_HOURS = 12


class TimedTelegram(NamedTuple):
    """A telegram with its full time, for sorting. Some kinds hold only a day and an hour."""

    time: datetime
    telegram: Telegram


class _SiteHour(NamedTuple):
    site: Site
    hour: int


@dataclass
class Weather:
    """Everything that happens in a scenario. Hours count from `start`, the first being 0."""

    start: datetime
    hours: range
    # The first is the scenario's own. The others give way to it, and are not felt on land.
    systems: Sequence[RoutedSystem]
    # What is felt on land, apart from the cloudbursts.
    influences: Sequence[Influence]
    # These give an hour's marine warnings and fronts that belong to no system.
    area_warnings: Callable[[int], Sequence[MarineWarning]]
    free_fronts: Callable[[int], Sequence[Front]] = lambda hour: ()
    # How much the season and the current raise the sea at all stations.
    raised_sea_cm: float = 0
    cloudbursts: list[Cloudburst] = field(default_factory=list)

    def time(self, hour: int) -> datetime:
        return self.start + hour * _HOUR

    def air(self, site: Site, hour: int) -> Air:
        """The air at one place in one hour."""
        influences: list[Influence] = [*self.influences, *self.cloudbursts]
        return combined(influence(site, hour) for influence in influences)

    def hourly_air(self, site: Site) -> list[Air]:
        """The air at one place in every hour. This is quicker than calling `air` for each."""
        by_influence = []
        for influence in self.influences:
            by_influence.append([influence(site, hour) for hour in self.hours])
        if len(by_influence) == 1:
            hourly = by_influence[0]
        else:
            hourly = [combined(parts) for parts in zip(*by_influence, strict=True)]
        # A cloudburst is felt for only a few hours, so only those are worked out with it.
        burst_hours: set[int] = set()
        for burst in self.cloudbursts:
            burst_hours.update(burst.felt_hours)
        for hour in burst_hours:
            hourly[hour] = self.air(site, hour)
        return hourly

    def add_cloudbursts(self, dice: Dice, count: int) -> None:
        """Adds up to `count` cloudbursts where it already rains hardest, one to a region."""
        sites = list(SITES.values())
        hours = self.hours[_CLOUDBURST_MARGIN_HOURS:-_CLOUDBURST_MARGIN_HOURS]
        samples = [
            _SiteHour(dice.pick(sites), dice.pick(hours)) for _ in range(_CLOUDBURST_SAMPLES)
        ]
        samples.sort(key=lambda sample: self.air(sample.site, sample.hour).rain_mm, reverse=True)
        by_region: dict[str, Cloudburst] = {}
        # Twice as many are tried as are wanted, since the wettest tend to share a region.
        for sample in samples[: 2 * count]:
            length_hours = dice.whole(1, 2)
            burst = Cloudburst(sample.site, range(sample.hour, sample.hour + length_hours))
            region = region_of(sample.site.office(self.start), self.start)
            by_region.setdefault(region.name, burst)
        self.cloudbursts = list(by_region.values())[:count]
