"""Checks that the figures of a system agree: pressure, wind, radii, circles and serial numbers.

Like course_checks.py, these look for a digit that was damaged in transit.

Each threshold leaves a margin beyond the worst case in JMA's samples and in the RSMC Tokyo best
track of 1996 and 1997.
"""

from collections.abc import Iterator, Sequence
from operator import itemgetter

from ..core.digits import with_likely_number
from ..core.findings import Path, Remark
from . import rules
from .content import STORM_KT, TROPICAL, Disturbance, Forecast, MarineWarning, State
from .dictionary import term

# Every forecast circle in JMA's samples that states a probability has this one.
_PROBABILITY_PERCENT = 70
# A fit to the best track of 1996 and 1997: the centre of a tropical cyclone lies
# 0.03 × knots^1.73 hPa below 1012 hPa.
_AMBIENT_HPA = 1012
_FALL_FACTOR = 0.03
_FALL_EXPONENT = 1.73
# A pressure may lie above that by 11 hPa plus 22% of the fall, and 1.6 times as far below it.
# The worst real case uses 44% of that band.
_BAND_HPA = 11
_BAND_SHARE = 0.22
_BAND_BELOW_TIMES = 1.6
# The largest radii seen in a tropical cyclone are 300 and 850 miles.
_TROPICAL_RADII_NM = {"storm_area": 400, "gale_area": 1100}
# A system of the summary has no forecast to compare its speed with, so it has a plain limit.
_FASTEST_HIGH_KT = 50
_FASTEST_OTHER_KT = 75
# The systems of one day were numbered within weeks of each other, so their serials lie close.
_SERIALS_APART = 50


def check_strength(path: Path, system: Disturbance) -> Iterator[Remark]:
    """Check a system's pressures against its winds, its forecast circles, and its speed."""
    is_tropical = system.type in TROPICAL
    if is_tropical:
        yield from _check_pressure(path, system)

    previous: Forecast | None = None
    for index, forecast in enumerate(system.forecasts):
        at = (*path, "forecasts", index)
        if is_tropical and not forecast.becoming:
            yield from _check_pressure(at, forecast)
        percent = forecast.probability_percent
        if percent not in (None, _PROBABILITY_PERCENT):
            remark = rules.PROBABILITY(found=percent, usual=_PROBABILITY_PERCENT)
            yield remark.on(*at, "probability_percent")
        circle_remark = _check_circle(forecast, previous)
        if circle_remark:
            yield circle_remark.on(*at, "circle_radius_nm")
        # A doubtful circle is no measure for the next one.
        previous = None if circle_remark else forecast

    if path[0] == "summary":
        yield from _check_speed(path, system)


def _check_pressure(path: Path, state: State) -> Iterator[Remark]:
    """The central pressure of a tropical cyclone follows roughly from its greatest wind."""
    found, wind = state.pressure_hpa, state.wind
    if not (found and wind and wind.max_kt):
        return
    fall = _FALL_FACTOR * wind.max_kt**_FALL_EXPONENT
    usual = _AMBIENT_HPA - fall
    band = _BAND_HPA + _BAND_SHARE * fall
    is_too_high = found > usual + band
    is_too_low = found < usual - _BAND_BELOW_TIMES * band and not wind.or_more
    if is_too_high or is_too_low:
        remark = rules.PRESSURE_WIND(found=found, knots=wind.max_kt, usual=usual)
        remark = with_likely_number(remark, found, lambda hpa: abs(hpa - usual) / band)
        yield remark.on(*path, "pressure_hpa")


def _check_circle(forecast: Forecast, previous: Forecast | None) -> Remark | None:
    """A forecast circle grows with the hours, and is never smaller than the one before."""
    radius, hours = forecast.circle_radius_nm, forecast.hours
    if not (radius and hours):
        return None
    if previous and previous.hours and previous.hours >= hours:
        return None  # The order of the forecasts is wrong, which is a finding of its own.
    # These bounds are wide. The example in notice 17 has 40 miles at 12 hours and 200 at 48.
    # No real circle comes nearer to either bound than a ratio of 0.6.
    least = hours * 2 // 3
    most = 60 + 6 * hours
    if not least <= radius <= most:
        return rules.CIRCLE("size", radius=radius, hours=hours, least=least, most=most)
    if previous and previous.circle_radius_nm and radius < previous.circle_radius_nm:
        return rules.CIRCLE(radius=radius, hours=hours, last=previous)
    return None


def _check_speed(path: Path, system: Disturbance) -> Iterator[Remark]:
    # The centre of a typhoon that turns into a low can leap, so a former typhoon has no limit.
    if system.former or not (system.motion and system.motion.speed_kt):
        return
    is_high = system.type in ("high", "high-pressure-area")
    most = _FASTEST_HIGH_KT if is_high else _FASTEST_OTHER_KT
    if system.motion.speed_kt > most:
        yield rules.MOTION("fast", knots=system.motion.speed_kt, most=most).on(*path, "motion")


def check_warning_figures(path: Path, warning: MarineWarning) -> Iterator[Remark]:
    """Check a warning's cause and wind areas against its class and its system."""
    cause, warning_class, system = warning.cause, warning.warning_class, warning.disturbance
    # Fog as the cause and the dense fog warning only ever go together.
    if cause and warning_class and (cause == "fog") != (warning_class == "dense-fog"):
        remark = rules.CAUSE(cause=term("type", cause), other=term("class", warning_class))
        yield remark.on(*path, "cause")

    # The rest holds for tropical cyclones only.
    if not (system and system.type in TROPICAL):
        return
    if cause and cause not in TROPICAL and cause != "fog":
        remark = rules.CAUSE(cause=term("type", cause), other=term("type", system.type))
        yield remark.on(*path, "cause")
    for field, extent in (("storm_area", warning.storm_area), ("gale_area", warning.gale_area)):
        most = _TROPICAL_RADII_NM[field]
        if extent and max(extent.radii_nm) > most:
            yield rules.RADII(field, radius=max(extent.radii_nm), most=most).on(*path, field)
    wind = system.wind
    if warning.storm_area and wind and wind.max_kt and wind.max_kt < STORM_KT and not wind.or_more:
        yield rules.RADII("wind", knots=wind.max_kt, least=STORM_KT).on(*path, "storm_area")


def check_serials(serials: Sequence[tuple[int, Path]]) -> Iterator[Remark]:
    """Report the highest serial number (10005) if it lies far above two or more that agree."""
    if len(serials) < 3:
        return
    *others, (highest, path) = sorted(serials, key=itemgetter(0))
    numbers = [number for number, _ in others]
    low, high = min(numbers), max(numbers)
    if high - low < _SERIALS_APART and highest - high > _SERIALS_APART:
        remark = rules.SERIAL(found=highest, low=low, high=high)
        remark = with_likely_number(remark, highest, lambda n: abs(n - high) / _SERIALS_APART)
        yield remark.on(*path, "serial")
