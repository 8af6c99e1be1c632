"""What a bulletin says of each area or municipality, whatever its layout."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import NamedTuple

from .area_warnings import AreaWarnings
from .areas import contains, leaves
from .details.model import Details, Entry, Forecast, Place
from .hazards import BY_VALUE, Hazard
from .places import Gazetteer, Location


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


class Titled(NamedTuple):
    """A title line, and the indices of the places of the details that lie in its area."""

    area: AreaWarnings
    location: Location
    places: list[int]
    # Whether those places make up the whole of the area.
    is_covered: bool


def locations(details: Details, gazetteer: Gazetteer) -> list[Location]:
    first = details.layout == "municipalities"
    return [gazetteer.place(place.name or "", municipality_first=first) for place in details.places]


def titled(
    areas: Sequence[AreaWarnings], located: Sequence[Location], gazetteer: Gazetteer
) -> Iterator[Titled]:
    smallest = leaves(gazetteer.served) if located else []
    codes = [None if place.is_municipality else place.code for place in located]
    for area in areas:
        # A cancelled area has the code of its district, so its name says more.
        named = gazetteer.area(area.name)
        location = named if area.cancelled and named.code else gazetteer.area(area.name, area.code)
        outer = named.code if area.cancelled else location.code
        inside = [
            index
            for index, (place, code) in enumerate(zip(located, codes, strict=True))
            if place.name == area.name or (outer and code and contains(outer, code))
        ]
        is_covered = any(located[index].name == area.name for index in inside)
        if outer and not is_covered:
            is_covered = _make_up(outer, [codes[index] for index in inside], smallest)
        yield Titled(area, location, inside, is_covered)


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
    """The details speak first. No kind of a title line is lost where they lack it."""
    gazetteer = Gazetteer(office, issued)
    located = locations(details, gazetteer)
    said = [
        [_from_details(location, place, entry) for entry in place.kinds]
        for location, place in zip(located, details.places, strict=True)
    ]
    rest: list[Statement] = []
    for area, location, inside, is_covered in titled(areas, located, gazetteer):
        if not is_covered:
            rest += _from_title(location, area)
        for index in inside if is_covered and not area.cancelled else ():
            named = {statement.title for statement in said[index] if statement.in_force}
            said[index] += [s for s in _from_title(located[index], area) if s.title not in named]
    return [
        statement._replace(details=place)
        for own, location, place in zip(said, located, details.places, strict=True)
        for statement in own or [Statement(location)]
    ] + rest


def _from_details(location: Location, place: Place, entry: Entry) -> Statement:
    hazard = entry.hazard
    forecasts = tuple(f for f in place.forecasts if entry.in_force and f.is_for(hazard))
    return Statement(
        location, hazard.title, hazard, entry.in_force, entry.status, entry.qualifiers, forecasts
    )


def _from_title(location: Location, area: AreaWarnings) -> list[Statement]:
    status = "cancelled" if area.cancelled else None
    blank = Statement(location, in_force=not area.cancelled, status=status, title_line=area)
    hazards = map(BY_VALUE.__getitem__, area.kinds)
    return [
        *(blank._replace(title=hazard.title, hazard=hazard) for hazard in hazards),
        *(blank._replace(title=title) for title in area.unknown_titles),
    ]
