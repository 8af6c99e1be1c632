"""What a legacy bulletin says, as a report."""

import re
from functools import lru_cache

from ..area_warnings import AreaWarnings
from ..areas import contains, district, leaves
from ..details.model import Place
from ..details.reader import read_body
from ..hazards import BY_VALUE, Hazard, alert_level, hazard_named
from ..model import WarningBulletin
from ..places import Gazetteer, Location, prefecture_of
from ..statements import locations
from .report import Expected, KindDetails, KindReport, PlaceReport, WarnedPlace, WarningReport

_NAMES_A_KIND = re.compile("［.{0,6}(警報|注意報)|(警報|注意報)[］」]")


def report_of(bulletin: WarningBulletin, *, with_forecasts: bool = True) -> WarningReport:
    """The fold does not look at forecasts, so a caller that only folds can do without them."""
    gazetteer = Gazetteer(bulletin.office, bulletin.issued)
    reading = read_body(bulletin.body or "", bulletin.office)
    details, served = reading.details, tuple(gazetteer.served)
    titled = [gazetteer.area(area.name, area.code) for area in bulletin.areas]
    located = locations(details, gazetteer)
    # A name that the tables lack is taken to lie where the others do.
    codes = [*map(_area_code, titled + located), *served]
    home = next((district(code) for code in codes if code), bulletin.office)
    has_levels = details.scope is not None

    detailed = []
    for index, (location, place) in enumerate(zip(located, details.places, strict=True)):
        kinds = _detailed_kinds(place, has_levels, with_forecasts)
        path = "body", reading.row(index)
        where = _place(location, home, served)
        detailed.append(PlaceReport(where, kinds, path, reading.has_text(index)))
    titles = []
    for index, (location, area) in enumerate(zip(titled, bulletin.areas, strict=True)):
        where = _place(location, home, served)
        in_parts = _in_force_within(where, detailed)
        kinds = tuple(
            _titled_kind(hazard, area, in_parts.get(hazard, []), has_levels)
            for hazard in _hazards_of(area)
        )
        titles.append(PlaceReport(where, kinds, ("areas", index)))

    heading = bulletin.heading
    return WarningReport(
        office=bulletin.office,
        issued=bulletin.issued,
        series=str((heading and heading.series) or 1),
        is_correction=bool(heading and heading.correction),
        scope=details.scope,
        headline=bulletin.headline,
        areas=tuple(d for d in detailed if d.place.type == "area"),
        municipalities=tuple(d for d in detailed if d.place.type == "municipality"),
        titles=tuple(titles),
        has_unread_lines=not titles and any(map(_NAMES_A_KIND.search, details.unread())),
    )


def _hazards_of(area: AreaWarnings) -> list[Hazard]:
    """An unknown code for which no title is left over is shown by its figures."""
    bare_codes = area.unknown_codes[len(area.unknown_titles) :]
    return [hazard_named(title) for title in (*area.titles, *bare_codes)]


def _detailed_kinds(place: Place, has_levels: bool, with_forecasts: bool) -> tuple[KindReport, ...]:
    kinds = []
    for entry in place.kinds:
        hazard = BY_VALUE[entry.kind]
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
    """A title has no status, but it continues if the details say so of all its parts."""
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
    if location.is_municipality:
        return location.parent.code if location.parent else None
    return location.code


# A month of bulletins names the same few places again and again, so they share these objects.
@lru_cache(maxsize=1 << 13)
def _place(location: Location, home: str, served: tuple[str, ...]) -> WarnedPlace:
    code = _area_code(location)
    own_district = district(code) if code else home
    prefecture = next(filter(None, map(prefecture_of, (own_district, *served))), None)
    place = WarnedPlace(
        location.name, "area", own_district, location.code, location.english, prefecture
    )
    if not location.is_municipality:
        inside = [part for part in served if code and contains(code, part)]
        return place._replace(smallest_areas=tuple(leaves(inside)))
    row = location.parent
    area = _place(Location(row.name, row.code, row.english), home, served) if row else None
    return place._replace(type="municipality", area=area)
