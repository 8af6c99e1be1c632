"""The corner cases of the two marine kinds.

The WWJP60 set uses every code of the dictionary, and every boundary of its values. The katakana set
is that one converted, and a text with what only katakana can say. Any figure that no comment
explains is just an example that passes the checks.
"""

from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, timedelta
from functools import partial
from typing import Any, Literal

from denbun.codec import MarineText, Wwjp60
from denbun.codec.conversion import as_text
from denbun.codec.marine import (
    STORM_KT,
    Area,
    Disturbance,
    DisturbanceType,
    Extent,
    Forecast,
    Former,
    Front,
    MarineWarning,
    Motion,
    NearFront,
    Outlook,
    Place,
    Summary,
    Wind,
    dictionary,
    gazetteer,
    sphere,
)

from .. import systems
from ..stories.tracks import typhoon_pressure
from ..systems import at

# More than nine warnings make the index wrap.
_WARNINGS_PER_TELEGRAM = 12
# What each grade is called in the western hemisphere. For a depression we take a low.
_WESTERN_TYPES: dict[str, DisturbanceType] = {
    "typhoon": "hurricane",
    "severe-tropical-storm": "severe-tropical-storm-west",
    "tropical-storm": "tropical-storm-west",
    "tropical-depression": "low",
}
# The lowest pressure on record, that of typhoon Tip in 1979.
_LOWEST_HPA = 870
_WIDEST_GALES_NM = 1000


def _in_turn(options: Sequence[Any], index: int) -> Any:
    """The option with this index, starting again from the first when they run out."""
    return options[index % len(options)]


def _extent(side_index: int, radius_nm: int) -> Extent:
    """A wind area on each of the dictionary's sides in turn."""
    side = _in_turn(dictionary.coded("side"), side_index)
    opposite_nm = None if side == "all" else radius_nm
    return Extent(side=side, radius_nm=radius_nm, opposite_radius_nm=opposite_nm)


def _dictionary_storm(index: int) -> MarineWarning:
    """A warning that has the code with this index from every family of the dictionary at once."""

    def term(family: str, *uncoded: None) -> Any:
        """Each None adds a turn in which the family is left out."""
        return _in_turn([*dictionary.coded(family), *uncoded], index)

    place = term("place")
    position = gazetteer.centres()[place]
    radius_nm = _in_turn(dictionary.RADII_NM, index)
    knots = _in_turn(dictionary.WINDS_KT, index)
    # The winds go round several times. The second round has the western types, and the third has
    # winds of so many knots "or more".
    wind_round = 1 + index // len(dictionary.WINDS_KT)
    kind = systems.grade(knots)
    if wind_round == 2:
        kind = _WESTERN_TYPES[kind]

    forecast = Forecast(
        hours=_in_turn([12, 24, 48], index),
        position=at(position.latitude_deg + 2, sphere.east(position) + 2),
        circle_radius_nm=60,
        becoming=term("becoming", None, None),
        storm_warning_area=_extent(index, 30),
    )
    forecasts = [forecast]
    if forecast.hours == 48:
        # No day may be left out.
        forecasts.insert(0, forecast.model_copy(update={"hours": 24, "becoming": None}))
    motion = Motion(
        bearing_deg=int(term("bearing")),
        speed_kt=3,
        recurvature=term("recurvature"),
        acceleration=term("acceleration"),
    )
    wind = Wind(
        max_kt=knots,
        or_more=wind_round == 3,
        cold_surge=kind == "low",
        direction=term("wind-direction"),
        where=term("where"),
    )
    storm = Disturbance(
        type=kind,
        development=term("development"),
        pressure_hpa=max(typhoon_pressure(knots), _LOWEST_HPA),
        position=position,
        accuracy=term("accuracy"),
        place=Place(name=place, qualifier=term("qualifier", None)),
        motion=motion,
        number=f"97{index + 1:02}",
        name=term("name"),
        former=Former(change=term("change"), type=term("former-type"), number="9699"),
        wind=wind,
        serial=index + 1,
        radius_1000hpa_nm=radius_nm,
        forecasts=tuple(forecasts),
    )
    # The codes for speeds go to a second low, which has no forecast to contradict them.
    any_speed = Motion(bearing_deg=90, speed_kt=_in_turn(dictionary.SPEEDS_KT, index))
    low = Disturbance(type="low", pressure_hpa=1000, position=at(40, 170), motion=any_speed)
    return MarineWarning(
        warning_class=systems.warning_class(knots, tropical=kind != "low"),
        cause=kind,
        storm_area=_extent(index, 5) if knots >= STORM_KT else None,
        gale_area=_extent(index, min(radius_nm, _WIDEST_GALES_NM)),
        disturbance=storm,
        other_disturbances=(low,),
    )


def _front(
    kind: Literal["occluded", "warm", "cold", "stationary"], *points: tuple[float, float]
) -> Front:
    """Each point is a latitude and a longitude."""
    return Front(type=kind, points=tuple(at(*point) for point in points))


def _near_front(index: int) -> MarineWarning:
    """A gale near a front, with each side in turn and the widest radii."""
    reach = _extent(index, dictionary.RADII_NM[-1 - index])
    front = _in_turn(dictionary.coded("near-front"), index)
    return MarineWarning(
        warning_class="gale",
        cause="stationary-front",
        near_front=NearFront(front=front, **dict(reach)),
        wind=Wind(max_kt=35),
        fronts=(_front("stationary", (20 + 3 * index, 130), (21 + 3 * index, 150)),),
    )


def _across_180() -> Iterator[MarineWarning]:
    """A low, its forecasts, its fronts and areas of fog on and across 180°, and a wind in seas."""
    forecasts = (
        Forecast(hours=12, position=at(51, 180), circle_radius_nm=120),
        Forecast(hours=24, position=at(52, 180.1), circle_radius_nm=120),
        Forecast(hours=48, position=at(54, 180.3), circle_radius_nm=120),
    )
    low = Disturbance(
        type="low",
        pressure_hpa=944,
        position=at(50, 180),
        wind=Wind(max_kt=70),
        marked_hour_zero=True,
        motion=Motion(bearing_deg=360, speed_kt=5),
        forecasts=forecasts,
    )
    long_curve = [(47 - step, 190 - step * step / 6) for step in range(1, 14)]
    fronts = (
        _front("occluded", (50, 180), (51, 185), (48, 190)),
        _front("warm", (48, 190), (43, 196)),
        _front("cold", (48, 190), *long_curve),
    )
    still = Motion(pace="stationary")
    other = Disturbance(type="low", pressure_hpa=990, position=at(56, 165), motion=still)
    yield MarineWarning(
        warning_class="storm",
        cause="low",
        gale_area=_extent(3, 900),
        fronts=fronts,
        disturbance=low,
        other_disturbances=(other,),
    )
    ring = (at(30, 175), at(36, 175), at(36, 185), at(30, 185), at(30, 175))
    areas = (Area(polygon=ring), Area(corners=(at(20, 178), at(25, 182))))
    yield MarineWarning(warning_class="dense-fog", cause="fog", areas=areas)
    seas = Area(places=(Place(name="japan-sea", qualifier="northern-part"), Place(name="bohai")))
    wind = Wind(max_kt=45, or_more=True)
    yield MarineWarning(warning_class="gale", cause="prevailing-wind", wind=wind, areas=(seas,))


def _widest_summary() -> Summary:
    """The extremes of position and pressure, and serial numbers that look like code groups."""
    slow = partial(Disturbance, motion=Motion(pace="almost-stationary"))
    disturbances = (
        slow(type="tropical-depression", pressure_hpa=1008, position=at(0, 140), serial=10002),
        slow(type="low", pressure_hpa=920, position=at(75, 80), serial=21005),
        slow(type="low-pressure-area", pressure_hpa=1000, position=at(10, 230), serial=99999),
        slow(type="high", pressure_hpa=1085, position=at(50, 100), serial=46024),
        slow(type="high-pressure-area", pressure_hpa=1020, position=at(30, 160), serial=0),
    )
    return Summary(disturbances=disturbances)


def wwjp60() -> Iterator[Wwjp60]:
    utc = partial(datetime, tzinfo=UTC)
    # No family has more codes than the places, so this many storms use them all.
    storms = tuple(_dictionary_storm(index) for index in range(len(dictionary.coded("place"))))
    time = utc(1997, 9, 1)
    for first in range(0, len(storms), _WARNINGS_PER_TELEGRAM):
        warnings = storms[first : first + _WARNINGS_PER_TELEGRAM]
        yield Wwjp60(time=time, warnings=warnings, summary=Summary())
        time += timedelta(hours=12)

    near_fronts = tuple(_near_front(index) for index in range(len(dictionary.coded("side"))))
    yield Wwjp60(time=utc(1997, 9, 30, 18), warnings=near_fronts, summary=_widest_summary())

    # The forecasts of these run into a new century, and over the end of February in a leap year
    # and in a common one.
    leap_year = [utc(2000, 2, 28), utc(2000, 2, 29, 12)]
    for time in (utc(1999, 12, 31, 21), *leap_year, utc(2001, 2, 28, 12)):
        yield Wwjp60(time=time, warnings=tuple(_across_180()), summary=Summary())

    # An extra warning at 15 UTC, a telegram with no blocks, and an empty one with its corrections.
    extra = storms[11].model_copy(update={"extra_warning": dictionary.coded("extra-warning")})
    yield Wwjp60(time=utc(2001, 9, 10, 15), warnings=(extra,))
    yield Wwjp60(time=utc(2001, 9, 11))
    for correction in (None, "CCA", "CCB"):
        yield Wwjp60(time=utc(2001, 9, 11, 6), correction=correction, summary=Summary())


def marine_text() -> Iterator[MarineText]:
    # The two editions of the text take turns.
    for number, coded in enumerate(wwjp60()):
        yield as_text(coded, 2008 if number % 2 else 1997)
    yield _beyond_wwjp60()


def _beyond_wwjp60() -> MarineText:
    """What only the text can say, such as five days of forecasts, expected winds, ice and swell."""
    five_days = tuple(
        Forecast(
            hours=24 * day,
            position=at(20.6 + 3 * day, 140.5),
            circle_radius_nm=85,
            probability_percent=70,
            pressure_hpa=925,
        )
        for day in range(1, 6)
    )
    typhoon = Disturbance(
        type="tropical-cyclone",
        number="0914",
        name="ﾁﾖ-ｲﾜﾝ",
        pressure_hpa=925,
        position=at(20.6, 140.5),
        accuracy="good",
        wind=Wind(max_kt=100, where="near-centre"),
        forecasts=five_days,
    )
    coming = Outlook(within_hours=24, wind=Wind(max_kt=35), gale_area=_extent(4, 600))
    lasting = Outlook(within_hours=18, continuing=True, wind=Wind(max_kt=34, or_more=True))
    at_sea = partial(MarineWarning, areas=(Area(places=(Place(name="sea-of-okhotsk"),)),))
    # A low that has yet to form has a forecast, but no position.
    tomorrow = Forecast(hours=24, position=at(43, 135), circle_radius_nm=85)
    forming = Disturbance(type="low", forecasts=(tomorrow,))
    warnings = (
        MarineWarning(
            warning_class="typhoon",
            disturbance=typhoon,
            storm_area=Extent(radius_nm=120),
            gale_area=Extent(radius_nm=270),
        ),
        MarineWarning(warning_class="gale", disturbance=forming, expected=coming),
        at_sea(warning_class="gale", wind=Wind(max_kt=35, from_kt=25), expected=lasting),
        at_sea(warning_class="ice-accretion"),
        at_sea(warning_class="swell"),
    )
    vague = Disturbance(type="low-pressure-area", position=at(15, 160), accuracy="near")
    summary = Summary(disturbances=(vague,))
    return MarineText(month="2009-09", day=28, hour=18, warnings=warnings, summary=summary)
