"""What a bulletin says of each area or municipality, whatever its layout.

A bulletin names its kinds twice: in title lines for the fewest areas, and in the details for each
smallest one. `titled_areas` matches the two, for checks/details.py and for `statements`, which
joins them into one flat list.
"""

from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from .area_warnings import AreaWarnings
from .details.model import Details, Entry, Forecast, Place
from .tables.areas import contains, leaves
from .tables.hazards import BY_VALUE, Hazard
from .tables.places import Gazetteer, Location


class Statement(NamedTuple):
    """One kind in one place.

    A place that has nothing gives one statement without a `title`. A kind that denbun does not
    know has a `title` and no `hazard`. `title_line` is set where the details have no word of it,
    and `details` is all that they say of the place.
    """

    place: Location
    title: str | None = None
    hazard: Hazard | None = None
    in_force: bool = False
    status: str | None = None
    qualifiers: tuple[str, ...] = ()
    forecasts: tuple[Forecast, ...] = ()
    title_line: AreaWarnings | None = None
    details: Place | None = None


class TitledArea(NamedTuple):
    """A title line, and the indices of the places of the details that lie in its area."""

    area: AreaWarnings
    location: Location
    places: list[int]
    # Whether those places make up the whole of the area.
    is_covered: bool


def locations(details: Details, gazetteer: Gazetteer) -> list[Location]:
    """What the name of each place of the details stands for, in their order."""
    by_municipality = details.layout == "municipalities"
    names = [place.name or "" for place in details.places]
    return [gazetteer.place(name, municipality_first=by_municipality) for name in names]


def titled_areas(
    areas: Sequence[AreaWarnings], located: Sequence[Location], gazetteer: Gazetteer
) -> list[TitledArea]:
    """Each title line with its places. `located` is what `locations` gives."""
    smallest = leaves(gazetteer.served) if located else []
    area_codes = [None if place.is_municipality else place.code for place in located]
    titled = []
    for area in areas:
        location = gazetteer.area(area.name, area.code)
        outer = location.code
        if area.cancelled:
            # A cancelled area has the code of its district, so its name says more.
            by_name = gazetteer.area(area.name)
            outer = by_name.code
            if outer:
                location = by_name

        inside = []
        is_covered = False
        for index, code in enumerate(area_codes):
            if located[index].name == area.name:
                inside.append(index)
                is_covered = True
            elif outer and code and contains(outer, code):
                inside.append(index)
        if outer and not is_covered:
            is_covered = _make_up(outer, [area_codes[index] for index in inside], smallest)
        titled.append(TitledArea(area, location, inside, is_covered))
    return titled


def _make_up(outer: str, codes: list[str | None], smallest: list[str]) -> bool:
    """Whether the areas with these codes leave out none of the smallest areas in the outer one."""
    parts = [part for part in smallest if contains(outer, part)]
    for part in parts:
        if part not in codes and not any(code and contains(code, part) for code in codes):
            return False
    return bool(parts)


def statements(
    areas: Sequence[AreaWarnings], details: Details, office: str, issued: datetime
) -> list[Statement]:
    """The statements of the details, and those of the title lines where the details lack them."""
    gazetteer = Gazetteer(office, issued)
    located = locations(details, gazetteer)
    by_place = []
    for location, place in zip(located, details.places, strict=True):
        by_place.append([_from_details(location, place, entry) for entry in place.kinds])

    only_titled: list[Statement] = []
    for title in titled_areas(areas, located, gazetteer):
        if not title.is_covered:
            only_titled += _from_title(title.location, title.area)
        elif not title.area.cancelled:
            for index in title.places:
                own = by_place[index]
                in_force = {statement.title for statement in own if statement.in_force}
                titled = _from_title(located[index], title.area)
                own += [statement for statement in titled if statement.title not in in_force]

    found = []
    for own, location, place in zip(by_place, located, details.places, strict=True):
        found += [statement._replace(details=place) for statement in own or [Statement(location)]]
    return found + only_titled


def _from_details(location: Location, place: Place, entry: Entry) -> Statement:
    hazard = entry.hazard
    forecasts = [forecast for forecast in place.forecasts if forecast.is_for(hazard)]
    return Statement(
        place=location,
        title=hazard.title,
        hazard=hazard,
        in_force=entry.in_force,
        status=entry.status,
        qualifiers=entry.qualifiers,
        forecasts=tuple(forecasts) if entry.in_force else (),
    )


def _from_title(location: Location, area: AreaWarnings) -> list[Statement]:
    status = "cancelled" if area.cancelled else None
    common = Statement(location, in_force=not area.cancelled, status=status, title_line=area)
    return [common._replace(title=title, hazard=hazard) for title, hazard in _kinds_of(area)]


def _kinds_of(area: AreaWarnings) -> list[tuple[str, Hazard | None]]:
    """The title of each kind, with its hazard if that is known."""
    known = [(BY_VALUE[kind].title, BY_VALUE[kind]) for kind in area.kinds]
    unknown = [(title, None) for title in area.unknown_titles]
    return [*known, *unknown]
