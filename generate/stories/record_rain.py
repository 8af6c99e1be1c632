"""An endless story of record rain: cloudbursts at real places, a few bulletins for each.

The scenarios write theirs with `bulletin` too. The amounts and times are our own plausible choices,
and not the criteria of any office. A pair of figures is a range to draw from.
"""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from denbun.codec import RecordRain
from denbun.codec.core import JST, call_name, read_table
from denbun.codec.record_rain import NEW_LAYOUT, Observation, Reading
from denbun.codec.warning import areas

from ..dice import Dice
from ..places import Focus, sites_of

START = datetime(2005, 7, 9, 15, tzinfo=JST)

# An hour of rain ends on the hour or the half hour.
_HALF_HOUR = timedelta(minutes=30)
_BULLETINS_PER_CLOUDBURST = (1, 5)
_HALF_HOURS_BETWEEN_BULLETINS = (1, 2)
_HALF_HOURS_BETWEEN_CLOUDBURSTS = (4, 200)
_MINUTES_TO_ISSUE = (14, 24)
_COLD_MONTHS = (12, 1, 2, 3)

# Rain is measured by a gauge, or analysed from radar for a municipality, or both.
_GAUGE_CHANCE = 0.4
_ANALYSIS_TOO_CHANCE = 0.6
_MOST_GAUGES = 2
_MOST_ANALYSES = 3
_GAUGE_MM = (85, 125)
# Analysed amounts are round, and the greatest stands for "or more".
_ANALYSED_MM = [90, 100, 110, 120]
# Where the layout lets a gauge have a time of its own, we put it this long after the analysis.
_GAUGE_DELAY = timedelta(minutes=10)


class RainRegion(NamedTuple):
    """A forecast region, with places that its bulletins can name."""

    name: str
    prefecture: str
    office: str
    gauges: Sequence[str]
    towns: Sequence[str]


_REGIONS = [
    RainRegion(name, prefecture, office, gauges.split(), towns.split())
    for name, prefecture, office, gauges, towns in read_table(__file__, "rain_places.tsv")
]


def story(dice: Dice, start: datetime, focus: Focus | None) -> Iterator[RecordRain]:
    last_half_hour = start.replace(minute=start.minute // 30 * 30, second=0, microsecond=0)
    time = last_half_hour + _HALF_HOUR
    if focus:
        regions = [_with_places(region_of(office, start), start) for office in focus.offices]
    else:
        regions = [region for region in _REGIONS if region.towns]
    while True:
        region = dice.pick(regions)
        if _is_too_cold(region, time):
            mild = [other for other in regions if not _is_too_cold(other, time)]
            if mild:
                region = dice.fork(time).pick(mild)
            else:
                time = _next_june(time)
        count = dice.whole(*_BULLETINS_PER_CLOUDBURST)
        for number in range(1, count + 1):
            yield bulletin(dice, region, number, time)
            time += dice.whole(*_HALF_HOURS_BETWEEN_BULLETINS) * _HALF_HOUR
        time += dice.whole(*_HALF_HOURS_BETWEEN_CLOUDBURSTS) * _HALF_HOUR


def region_of(office: str, time: datetime) -> RainRegion:
    """The region of an office. One that has since closed has that of the office that took over."""
    any_area = next(iter(sites_of(office, time)))
    present_office = areas.history()[any_area][-1].office
    return next(region for region in _REGIONS if region.office == present_office)


def _with_places(region: RainRegion, time: datetime) -> RainRegion:
    """The region, with the places of sites.tsv where rain_places.tsv gives it none."""
    gauges: list[str] = []
    towns: list[str] = []
    for site in sites_of(region.office, time).values():
        gauges += site.gauges
        towns += site.towns
    distinct_towns = list(dict.fromkeys(towns))
    return region._replace(gauges=region.gauges or gauges, towns=region.towns or distinct_towns)


def _is_too_cold(region: RainRegion, time: datetime) -> bool:
    """In winter, a region that is mostly snow country is too cold for such rain."""
    if time.month not in _COLD_MONTHS:
        return False
    sites = sites_of(region.office, time).values()
    snowy = [site for site in sites if site.snow == "heavy"]
    return len(snowy) > len(sites) / 2


def _next_june(time: datetime) -> datetime:
    year = time.year + 1 if time.month >= 6 else time.year
    return time.replace(year=year, month=6, day=1)


def bulletin(dice: Dice, region: RainRegion, number: int, time: datetime) -> RecordRain:
    """The bulletin with this number, on the hour of rain that ended at `time`."""
    issued = time + timedelta(minutes=dice.whole(*_MINUTES_TO_ISSUE))
    measured: list[Reading] = []
    analysed: list[Reading] = []
    if dice.chance(_GAUGE_CHANCE) and region.gauges:
        measured = _gauge_readings(dice, region.gauges)
    if not measured or dice.chance(_ANALYSIS_TOO_CHANCE):
        analysed = _analysed_readings(dice, region.towns)

    if issued < NEW_LAYOUT:
        readings_by_time = {time: measured + analysed}
    else:
        readings_by_time = {time + _GAUGE_DELAY: measured, time: analysed}
    observations = tuple(
        Observation(time=then, prefecture=region.prefecture, readings=tuple(readings))
        for then, readings in readings_by_time.items()
        if readings
    )
    return RecordRain(
        call_name=call_name(region.office),
        region=region.name,
        office=region.office,
        number=number,
        issued=issued,
        observations=observations,
    )


def _gauge_readings(dice: Dice, gauges: Sequence[str]) -> list[Reading]:
    count = dice.whole(1, _MOST_GAUGES)
    amounts = sorted((dice.whole(*_GAUGE_MM) for _ in range(count)), reverse=True)
    return [
        Reading(place=place, amount_mm=amount, source="gauge")
        for place, amount in zip(dice.several(gauges, count), amounts, strict=False)
    ]


def _analysed_readings(dice: Dice, towns: Sequence[str]) -> list[Reading]:
    count = dice.whole(1, _MOST_ANALYSES)
    amounts = sorted((dice.pick(_ANALYSED_MM) for _ in range(count)), reverse=True)
    greatest = _ANALYSED_MM[-1]
    return [
        Reading(place=place, amount_mm=amount, source="analysed", or_more=amount == greatest)
        for place, amount in zip(dice.several(towns, count), amounts, strict=False)
    ]
