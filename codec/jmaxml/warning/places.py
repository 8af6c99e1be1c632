"""Where each item of a report lies: its four-digit code, its district, and a town's area.

The XML has six-digit codes for areas, and does not say how they nest. But the codes show it: that
of an area's parent ends in 0 in place of the last digit, and that of its district in 00.
"""

from datetime import datetime
from functools import cache
from itertools import chain
from typing import NamedTuple

from ...warning.state import PlaceReport, WarnedPlace
from ...warning.state.report import reaches
from ...warning.tables.areas import area_at, contains, district, outer_areas
from ...warning.tables.hazards import Hazard
from ...warning.tables.places import (
    CITY_DIGITS,
    by_xml_code,
    municipalities,
    municipality,
    prefecture_of,
)
from .items import ListedPlace


class Placed(NamedTuple):
    """The fields of a `WarningReport` that have these names."""

    areas: tuple[PlaceReport, ...]
    municipalities: tuple[PlaceReport, ...]
    wider_areas: tuple[WarnedPlace, ...]


def place_items(
    levels: list[list[ListedPlace]], towns: list[ListedPlace], issued: datetime
) -> Placed:
    """`levels` are the lists of areas, from the widest to the smallest."""
    smallest = levels[-1]
    area_code_by_town = {town.xml_code: _area_of(town, smallest) for town in towns}
    codes = [_legacy_code(item.xml_code) for item in smallest]
    areas = {}
    for item, code in zip(smallest, codes, strict=True):
        inside = tuple(town for town, home in area_code_by_town.items() if home == item.xml_code)
        # A code that was derived for a new area may be that of another.
        place = _area(item, code if codes.count(code) == 1 else None)
        areas[item.xml_code] = place._replace(municipalities=inside)
    first_district = areas[smallest[0].xml_code].district
    placed_towns = []
    for town in towns:
        area = areas.get(area_code_by_town[town.xml_code] or "")
        place = _town(town, area, area.district if area else first_district)
        placed_towns.append(PlaceReport(place, town.kinds, town.path))
    placed_areas = [PlaceReport(areas[item.xml_code], item.kinds, item.path) for item in smallest]
    return Placed(
        areas=tuple(placed_areas),
        municipalities=tuple(placed_towns),
        wider_areas=_wider_areas(levels, list(areas.values()), issued),
    )


def _town(item: ListedPlace, area: WarnedPlace | None, district_code: str) -> WarnedPlace:
    row = municipality(item.xml_code)
    return WarnedPlace(
        name=item.name,
        type="municipality",
        district=district_code,
        code=item.xml_code,
        english=row.english if row else None,
        prefecture=prefecture_of(item.xml_code),
        area=area,
    )


def _parent_code(xml_code: str) -> str:
    return xml_code[:5] + "0"


def _district_code(xml_code: str) -> str:
    return xml_code[:4] + "00"


def _has_all(area: ListedPlace, hazards: list[Hazard]) -> bool:
    return all(reaches(area.kinds, hazard) for hazard in hazards)


def _legacy_code(xml_code: str) -> str | None:
    """The four-digit code. One that the table lacks is derived from that of a wider area."""
    rows = by_xml_code()
    if xml_code in rows:
        return rows[xml_code].code
    if len(xml_code) == 6 and xml_code.isdecimal():
        if parent := rows.get(_parent_code(xml_code)):
            return parent.code[:3] + xml_code[5]
        if parent := rows.get(_district_code(xml_code)):
            return parent.code[:2] + xml_code[4:]
    # A region that spans several districts, such as 石狩・空知・後志地方, has no code.
    return None


def _area(item: ListedPlace, code: str | None) -> WarnedPlace:
    row = by_xml_code().get(item.xml_code)
    own_district = district(code) if code else _district_code(item.xml_code)
    english = row.english if row else None
    return WarnedPlace(item.name, "area", own_district, code, english, prefecture_of(item.xml_code))


def _wider_areas(
    levels: list[list[ListedPlace]], smallest: list[WarnedPlace], issued: datetime
) -> tuple[WarnedPlace, ...]:
    """The areas above the smallest, each with the smallest that lie in it."""
    names = {_legacy_code(item.xml_code): item.name for item in chain(*levels)}
    codes = [area.code for area in smallest if area.code]
    wider = {}
    for area in smallest:
        if area.code is None:
            continue
        for outer in outer_areas(area.code):
            row, name = area_at(outer, issued), names.get(outer)
            # A district is not always the prefecture that the XML has in its place.
            if row and (name is None or outer == district(outer)):
                name = row.name
            if name and outer not in wider:
                parts = tuple(code for code in codes if contains(outer, code))
                english = row.english if row else None
                wider[outer] = WarnedPlace(
                    name, "area", area.district, outer, english, area.prefecture, parts
                )
    return tuple(wider.values())


@cache
def _areas_by_city() -> dict[str, set[str]]:
    """The XML codes of the areas in which each city has a part."""
    areas: dict[str, set[str]] = {}
    for row in municipalities():
        areas.setdefault(row.code[:CITY_DIGITS], set()).add(row.area.xml_code)
    return areas


def _area_of(town: ListedPlace, areas: list[ListedPlace]) -> str | None:
    """The XML code of a municipality's area, which the report does not give.

    A city that was divided or joined after the table was made lies where the rest of it does. A
    town that the table lacks lies in the only area that has its kinds, if there is just one.
    """
    row = municipality(town.xml_code)
    known = {row.area.xml_code} if row else _areas_by_city().get(town.xml_code[:CITY_DIGITS], ())
    found = [area for area in areas if area.xml_code in known]
    if not found:
        above = {*map(_parent_code, known), *map(_district_code, known)}
        found = [area for area in areas if area.xml_code in above]
    if len(found) != 1:
        hazards = [kind.hazard for kind in town.kinds if kind.in_force]
        found = [area for area in found or areas if _has_all(area, hazards)]
    return found[0].xml_code if len(found) == 1 else None
