"""Measures the weather of one area for each hazard, and says from what value a warning is due.

The codes of the kinds are JMA's (codec/warning/tables/hazards.tsv). The criteria are not: JMA sets
its own area by area, and these are our round figures of about that size, for all Japan. The
formulas that lead to each measure are our own too. spells.py turns the measures into times.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from ..places import Site
from ..tides import SURGE_WARNING_MARGIN_CM
from .air import Air
from .surge import SeaLevel


class Criterion(NamedTuple):
    """A kind of advisory or warning, as its code, and the value from which it is due."""

    kind: str
    least: float


class HazardMeasure(NamedTuple):
    """One hazard in one area: its value in each hour, and the criteria for that value."""

    name: str
    values: Sequence[float]
    advisory: Criterion
    warning: Criterion | None = None


# Each of these is the criterion of the advisory, and then that of the warning.
_RAIN_MM = Criterion("10", 25), Criterion("03", 50)
_FLOOD_MM = Criterion("18", 32), Criterion("04", 58)
_WIND_M_S = Criterion("15", 15), Criterion("05", 25)
_SNOWSTORM_M_S = Criterion("13", 15), Criterion("02", 25)
_WAVES_M = Criterion("16", 3), Criterion("07", 6)
_BAY_WAVES_M = Criterion("16", 1.5), Criterion("07", 3)
_SNOW_CM_BY_CLIMATE = {
    "heavy": (Criterion("12", 20), Criterion("06", 40)),
    "light": (Criterion("12", 10), Criterion("06", 25)),
    "rare": (Criterion("12", 5), Criterion("06", 15)),
}
# These hazards have only an advisory. Dry air and fog measure 1 when they are there, or else 0.
_THUNDER_MM = Criterion("14", 9)
_AVALANCHE_CM = Criterion("22", 28)
_DRY_AIR = Criterion("21", 1)
_DENSE_FOG = Criterion("20", 1)
# A storm surge advisory is due this far above the station's highest tide.
_SURGE_ADVISORY_MARGIN_CM = 20

# The ground keeps this share of its water from one hour to the next. So many millimetres in the
# ground are as dangerous as one that is falling.
_WATER_KEPT_HOURLY = 0.88
_SOAKED_MM_PER_FALLING_MM = 6
# Snow showers off the sea are thundery. A centimetre of them counts as so much rain.
_THUNDER_MM_PER_SNOW_CM = 3
# The share of the wind at sea that an inland area feels, on the scale of the criteria at sea.
_INLAND_WIND_SHARE = 0.75
# In the snow country, wind is a snowstorm if any hour of the scenario has more snow than this.
_SNOWSTORM_SNOW_CM = 1
# Wave height grows as a power of the wind: about 3 m at 15 m/s, and 6 m at 25 m/s.
_WAVE_FACTOR = 0.08
_WAVE_EXPONENT = 1.35
_BAY_WAVE_SHARE = 0.45
# Snowfall is summed over this many hours.
SNOWFALL_HOURS = 12
# This share of fresh snow is still loose an hour later.
_LOOSE_SNOW_KEPT_HOURLY = 0.93


def measures(site: Site, hourly: Sequence[Air], sea: SeaLevel | None) -> Iterator[HazardMeasure]:
    """The hazards that can arise at a site. `sea` is the level at a tide station near it."""
    rain_mm = [air.rain_mm for air in hourly]
    snow_cm = [air.snow_cm for air in hourly]
    wind_share = 1 if site.coast else _INLAND_WIND_SHARE
    wind_m_s = [air.wind_m_s * wind_share for air in hourly]

    rain_index = _with_soaked_rain(rain_mm)
    yield HazardMeasure("rain", rain_index, *_RAIN_MM)
    yield HazardMeasure("flood", rain_index, *_FLOOD_MM)

    showers_mm = rain_mm
    if site.coast:
        showers_mm = [air.rain_mm + _THUNDER_MM_PER_SNOW_CM * air.snow_cm for air in hourly]
    yield HazardMeasure("thunder", showers_mm, _THUNDER_MM)

    is_snowstorm = site.snow == "heavy" and max(snow_cm) > _SNOWSTORM_SNOW_CM
    wind_criteria = _SNOWSTORM_M_S if is_snowstorm else _WIND_M_S
    yield HazardMeasure("wind", wind_m_s, *wind_criteria)

    if site.coast:
        wave_criteria = _BAY_WAVES_M if site.coast == "bay" else _WAVES_M
        yield HazardMeasure("waves", _wave_heights_m(site, hourly), *wave_criteria)
    if sea:
        advisory = Criterion("19", sea.highest_tide_cm + _SURGE_ADVISORY_MARGIN_CM)
        warning = Criterion("08", sea.highest_tide_cm + SURGE_WARNING_MARGIN_CM)
        yield HazardMeasure("storm-surge", sea.levels_cm, advisory, warning)
    if site.snow != "none" and any(snow_cm):
        yield HazardMeasure("snow", _recent_snow_cm(snow_cm), *_SNOW_CM_BY_CLIMATE[site.snow])
    if site.snow == "heavy" and any(snow_cm):
        loose_snow_cm = _fading_total(snow_cm, _LOOSE_SNOW_KEPT_HOURLY)
        yield HazardMeasure("avalanche", loose_snow_cm, _AVALANCHE_CM)
    yield HazardMeasure("dry-air", [air.is_dry for air in hourly], _DRY_AIR)
    yield HazardMeasure("dense-fog", [air.is_foggy for air in hourly], _DENSE_FOG)


def _with_soaked_rain(rain_mm: Sequence[float]) -> list[float]:
    """Each hour's rain, and a share of what has soaked into the ground."""
    soaked_mm = _fading_total(rain_mm, _WATER_KEPT_HOURLY)
    return [
        falling + soaked / _SOAKED_MM_PER_FALLING_MM
        for falling, soaked in zip(rain_mm, soaked_mm, strict=True)
    ]


def _wave_heights_m(site: Site, hourly: Sequence[Air]) -> list[float]:
    """The waves that the wind raises, or on the ocean coast the swell if that is higher."""
    factor = _WAVE_FACTOR * _BAY_WAVE_SHARE if site.coast == "bay" else _WAVE_FACTOR
    heights = [factor * air.wind_m_s**_WAVE_EXPONENT for air in hourly]
    if site.coast == "ocean":
        return [max(height, air.swell_m) for height, air in zip(heights, hourly, strict=True)]
    return heights


def _recent_snow_cm(snow_cm: Sequence[float]) -> list[float]:
    """For each hour, the snow of the `SNOWFALL_HOURS` that end with it."""
    ends = range(1, len(snow_cm) + 1)
    return [sum(snow_cm[max(end - SNOWFALL_HOURS, 0) : end]) for end in ends]


def _fading_total(amounts: Sequence[float], kept_hourly: float) -> list[float]:
    """A running total, of which only a share is kept from each hour to the next."""
    return list(accumulate(amounts, lambda total, more: total * kept_hourly + more))
