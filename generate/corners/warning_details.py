"""The corner cases of a warning bulletin's details: every word they can have, in every layout.

warning.py adds these to its own cases. The codes are those of codec/warning/tables/hazards.tsv.
"""

from collections.abc import Iterator
from itertools import cycle

from denbun.codec import WarningBulletin, compose
from denbun.codec.warning import (
    Amount,
    ByKind,
    Details,
    Entry,
    Forecast,
    Listing,
    Outlook,
    Period,
    Place,
    When,
    Wind,
    hazards,
    terms,
)

from .dates import jst

_OFFICE = "富山地方気象台"
_AREA = "東部南"
# Heavy rain rises and falls through its levels, so that each status comes once or more. The codes
# are 10 for the advisory, 03 for the warning, 43 for the urgent one and 33 for the emergency one.
_RAIN_CODES = ["33", "43", "03", "10", "43", "10", "33", "03", "33", "10", "10"]
_RAIN_ADVISORY = "10"
# The bulletins come an hour apart. One of them has the compact form.
_FIRST_HOUR = 10
_COMPACT_HOUR = 11
# Every quantity, locality and bound, under the element that it belongs to.
_AMOUNTS = {
    "inundation": [Amount(quantity="rainfall_mm", hours=hours, value=999) for hours in (1, 24)],
    "snow": [Amount(quantity="snowfall_cm", hours=6, locality="山地", value=5, bound="or-more")],
    "wind": [
        Amount(quantity="wind_speed_m_s", locality=word, value=12) for word in terms.LOCALITIES
    ],
    "waves": [Amount(quantity="wave_height_m", value=2.5)],
    "storm-surge": [
        Amount(quantity="tide_level_m", value=0, datum="tp"),
        Amount(quantity="highest_tide_m", value=1.25, datum="elevation"),
    ],
    "dense-fog": [Amount(quantity="visibility_m", value=1000, bound="or-less")],
    "dry-air": [
        Amount(quantity="effective_humidity_percent", value=100),
        Amount(quantity="least_humidity_percent", value=9, bound="under"),
    ],
}


def by_area() -> Iterator[WarningBulletin]:
    """A series in the layout by area: every advisory, then heavy rain, and then nothing.

    It falls on the last day of a year, so that the days of its periods belong to the next.
    """
    advisories = [code for code in hazards.BY_CODE if code.startswith(("1", "2"))]
    steps = [(advisories, _place_with_every_line())]
    steps += [([code], _place_with_rain(code)) for code in _RAIN_CODES]
    steps.append(([], Place()))
    previous: list[WarningBulletin] = []
    for hour, (codes, place) in enumerate(steps, _FIRST_HOUR):
        named = place.model_copy(update={"name": _AREA})
        details = Details(places=(named,), compact=hour == _COMPACT_HOUR)
        issued = jst(f"2026-12-31T{hour}:00")
        previous = compose(_OFFICE, issued, {_AREA: codes}, previous, details=details)
        yield from previous


def _place_with_every_line() -> Place:
    """A forecast for every element. They take the forms of periods and peaks in turn."""
    start = When(day=31, hour=24)
    end = When(day=1, hour=9, zero_padded=True)
    periods = cycle(
        [
            Period(end=When(day=2)),
            Period(start=start),
            Period(start=start, end=end),
            Period(start=end, end=end),
            Period(end=end, continues=True),
            Period(start=start, end=end, continues=True),
        ]
    )
    peaks = cycle(When(day=None if part == "high-tide" else 1, part=part) for part in terms.PARTS)
    # Each locality takes the next two directions.
    directions = list(terms.DIRECTIONS)
    winds = tuple(
        Wind(locality=locality, direction=first, later=later)
        for locality, first, later in zip(
            [None, *terms.LOCALITIES], directions[::2], directions[1::2], strict=False
        )
    )
    forecasts = (
        Forecast(
            element=element,
            period=next(periods),
            winds=winds if element == "wind" else (),
            peak=next(peaks),
            peak_of="rain" if element == "inundation" else None,
            amounts=tuple(_AMOUNTS.get(element, ())),
        )
        for element in terms.ELEMENTS
    )
    return Place(
        attention=("landslide-advisory", "inundation-advisory"),
        outlooks=tuple(
            Outlook(kind="03", qualifiers=("inundation",), by=end, likelihood=likelihood)
            for likelihood in terms.LIKELIHOODS
        ),
        forecasts=tuple(forecasts),
        additions=tuple(terms.ADDITIONS),
    )


def _place_with_rain(code: str) -> Place:
    if code == _RAIN_ADVISORY:
        return Place()
    return Place(attention=("landslide-warning", "inundation-warning"))


def other_layouts() -> dict[int, Details]:
    """Details for Nara in each of the other layouts, by the series number of their heading."""
    rain = Entry(kind="03", qualifiers=("landslide", "inundation"))
    towns = (Place(name="奈良市", kinds=(rain, Entry(kind="14"))), Place(name="十津川村"))
    emergency = Place(name="五條市南部", kinds=(Entry(kind="38", qualifiers=("flooding",)),))
    by_kind = ByKind(kinds=(Listing(kind="03", qualifiers=rain.qualifiers, places=("北部",)),))
    return {
        11: Details(layout="municipalities", places=towns),
        13: Details(layout="municipalities", emergency_column=True, places=(*towns, emergency)),
        21: Details(layout="titles", places=(Place(name="北部", kinds=(rain,)),), by_kind=by_kind),
    }
