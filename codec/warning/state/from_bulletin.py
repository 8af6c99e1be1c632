"""What a legacy bulletin says, as a report. jmaxml/warning/ makes the same of XML.

The names of the title lines and of the details are looked up, so that the fold can tell which place
lies in which.
"""

import re
from functools import lru_cache
from itertools import chain

from ..area_warnings import AreaWarnings
from ..details.model import Place
from ..details.reader import read_body
from ..model import WarningBulletin
from ..statements import locations
from ..tables.areas import contains, district, leaves
from ..tables.hazards import BY_VALUE, Hazard, alert_level, hazard_named
from ..tables.places import Gazetteer, Location, prefecture_of
from .report import Expected, KindDetails, KindReport, PlaceReport, WarnedPlace, WarningReport

# In a line that was not understood, this shows that it may put a kind in force.
_NAMES_A_KIND = re.compile("［.{0,6}(警報|注意報)|(警報|注意報)[］」]")


def report_of(bulletin: WarningBulletin, *, with_forecasts: bool = True) -> WarningReport:
    """The bulletin as a report. A caller that only folds can do without the forecasts."""
    gazetteer = Gazetteer(bulletin.office, bulletin.issued)
    reading = read_body(bulletin.body or "", bulletin.office)
    details = reading.details
    served = tuple(gazetteer.served)
    title_locations = [gazetteer.area(area.name, area.code) for area in bulletin.areas]
    place_locations = locations(details, gazetteer)
    # A name that the tables lack is taken to lie in the district where the others do.
    codes = chain(map(_area_code, title_locations + place_locations), served)
    home = next((district(code) for code in codes if code), bulletin.office)
    # Only a text that was made of a report of 2026 has a scope, and its kinds have alert levels.
    has_levels = details.scope is not None

    detailed = []
    for index, place in enumerate(details.places):
        item = PlaceReport(
            place=_place(place_locations[index], home, served),
            kinds=_detailed_kinds(place, has_levels, with_forecasts),
            path=("body", reading.row(index)),
            has_unread_lines=reading.has_text(index),
        )
        detailed.append(item)
    titles = []
    for index, area in enumerate(bulletin.areas):
        warned = _place(title_locations[index], home, served)
        in_parts = _in_force_within(warned, detailed)
        kinds = tuple(
            _titled_kind(hazard, area, in_parts.get(hazard, []), has_levels)
            for hazard in _hazards_of(area)
        )
        titles.append(PlaceReport(warned, kinds, path=("areas", index)))

    heading = bulletin.heading
    return WarningReport(
        office=bulletin.office,
        issued=bulletin.issued,
        series=str(heading.series) if heading and heading.series else "1",
        is_correction=bool(heading and heading.correction),
        scope=details.scope,
        headline=bulletin.headline,
        areas=tuple(item for item in detailed if item.place.type == "area"),
        municipalities=tuple(item for item in detailed if item.place.type == "municipality"),
        titles=tuple(titles),
        # Title lines tell all that is in force, so with them an unread line hides nothing.
        has_unread_lines=not titles and any(map(_NAMES_A_KIND.search, details.unread())),
    )


def _hazards_of(area: AreaWarnings) -> list[Hazard]:
    """An area's kinds. An unknown code that has no unknown title to match goes by its figures."""
    bare_codes = area.unknown_codes[len(area.unknown_titles) :]
    return [hazard_named(title) for title in (*area.titles, *bare_codes)]


def _detailed_kinds(place: Place, has_levels: bool, with_forecasts: bool) -> tuple[KindReport, ...]:
    kinds = []
    for entry in place.kinds:
        hazard = BY_VALUE[entry.kind]
        # The words of 特記事項 are on landslides and inundation, so they belong to the heavy rain.
        attention = place.attention if hazard.kanji == "大雨" else ()
        kind = _kind(hazard, entry.status, entry.qualifiers, attention, has_levels)
        if with_forecasts and entry.in_force:
            expected = [Expected(item) for item in place.forecasts if item.is_for(hazard)]
            kind = kind._replace(details=KindDetails(tuple(expected)))
        kinds.append(kind)
    return tuple(kinds)


def _in_force_within(
    area: WarnedPlace, detailed: list[PlaceReport]
) -> dict[Hazard, list[KindReport]]:
    """What the details have in force in the parts of an area."""
    found: dict[Hazard, list[KindReport]] = {}
    for part in detailed:
        if part.place.name != area.name and not area.holds(part.place):
            continue
        for kind in part.kinds:
            if kind.in_force:
                found.setdefault(kind.hazard, []).append(kind)
    return found


def _titled_kind(
    hazard: Hazard, area: AreaWarnings, in_parts: list[KindReport], has_levels: bool
) -> KindReport:
    """A kind of a title line, with what the details say of it in the parts of that area.

    A title has no status but 解除. It continues if the details say so of all its parts.
    """
    statuses = set()
    attention: set[str] = set()
    qualifiers: tuple[str, ...] = ()
    for kind in in_parts:
        statuses.add(kind.status)
        attention.update(kind.attention)
        if "flooding" in kind.qualifiers:
            qualifiers = ("flooding",)
    status = None
    if area.cancelled:
        status = "cancelled"
    elif statuses == {"continued"}:
        status = "continued"
    return _kind(hazard, status, qualifiers, tuple(sorted(attention)), has_levels)


# There are only so many kinds and statuses, so all reports share these objects.
@lru_cache(maxsize=1024)
def _kind(
    hazard: Hazard,
    status: str | None,
    qualifiers: tuple[str, ...],
    attention: tuple[str, ...],
    has_levels: bool,
) -> KindReport:
    return KindReport(hazard, status, qualifiers, attention, alert_level(hazard, has_levels))


def _area_code(location: Location) -> str | None:
    """The code of an area, or of the area in which a municipality lies."""
    if location.is_municipality:
        return location.parent.code if location.parent else None
    return location.code


# A month of bulletins names the same few places again and again, so they share these objects.
@lru_cache(maxsize=1 << 13)
def _place(location: Location, home: str, served: tuple[str, ...]) -> WarnedPlace:
    """A location as the fold needs it. `home` is the district for a place that is not known."""
    code = _area_code(location)
    own_district = district(code) if code else home
    prefectures = (prefecture_of(area) for area in (own_district, *served))
    place = WarnedPlace(
        name=location.name,
        type="area",
        district=own_district,
        code=location.code,
        english=location.english,
        prefecture=next((prefecture for prefecture in prefectures if prefecture), None),
    )
    if location.is_municipality:
        row = location.parent
        area = _place(Location(row.name, row.code, row.english), home, served) if row else None
        return place._replace(type="municipality", area=area)
    inside = [part for part in served if code and contains(code, part)]
    return place._replace(smallest_areas=tuple(leaves(inside)))
