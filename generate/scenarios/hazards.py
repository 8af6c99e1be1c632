"""From the weather in one area to its hazards.

JMA sets its criteria area by area. These are round figures of about that size, for all Japan.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from ..places import Site
from .air import Air
from .surge import Sea

# The share of the wind at sea that an inland area feels, on the scale of the criteria at sea.
_INLAND = 0.75
_SNOW_CRITERIA_CM = {"heavy": (20, 40), "light": (10, 25), "rare": (5, 15)}


class Hazard(NamedTuple):
    """`values` measure it by the hour. `kinds` are the advisory and any warning, as codes, and
    `criteria` the values from which each is due.
    """

    name: str
    values: Sequence[float]
    kinds: Sequence[str]
    criteria: Sequence[float]


def hazards(site: Site, series: Sequence[Air], sea: Sea | None) -> Iterator[Hazard]:
    rain, snow = [air.rain_mm for air in series], [air.snow_cm for air in series]
    wind = [abs(air.wind) * (1 if site.coast else _INLAND) for air in series]
    # Rain that has soaked in counts as well as rain that is falling.
    soaked = _held(rain, 0.88)
    danger = [now + held / 6 for now, held in zip(rain, soaked, strict=True)]
    yield Hazard("rain", danger, ("10", "03"), (25, 50))
    yield Hazard("flood", danger, ("18", "04"), (32, 58))
    showers = [now + 3 * flakes * bool(site.coast) for now, flakes in zip(rain, snow, strict=True)]
    yield Hazard("thunder", showers, ("14",), (9,))
    is_blizzard = site.snow == "heavy" and max(snow) > 1
    yield Hazard("wind", wind, ("13", "02") if is_blizzard else ("15", "05"), (15, 25))
    if site.coast:
        shelter = 0.45 if site.coast == "bay" else 1
        swell = [air.swell_m * (site.coast == "ocean") for air in series]
        waves = [max(0.08 * shelter * w**1.35, s) for w, s in zip(wind, swell, strict=True)]
        yield Hazard("waves", waves, ("16", "07"), (1.5, 3) if site.coast == "bay" else (3, 6))
    if sea:
        criteria = sea.highest_tide_cm + 20, sea.highest_tide_cm + 60
        yield Hazard("storm-surge", sea.levels, ("19", "08"), criteria)
    if site.snow != "none" and any(snow):
        half_day = [sum(snow[max(hour - 11, 0) : hour + 1]) for hour in range(len(snow))]
        yield Hazard("snow", half_day, ("12", "06"), _SNOW_CRITERIA_CM[site.snow])
    if site.snow == "heavy" and any(snow):
        yield Hazard("avalanche", _held(snow, 0.93), ("22",), (28,))
    yield Hazard("dry-air", [air.is_dry for air in series], ("21",), (1,))
    yield Hazard("dense-fog", [air.is_foggy for air in series], ("20",), (1,))


def _held(amounts: Sequence[float], kept_each_hour: float) -> list[float]:
    return list(accumulate(amounts, lambda held, more: held * kept_each_hour + more))
