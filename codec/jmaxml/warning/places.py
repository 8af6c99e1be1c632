"""Where each item of a report lies: its four-digit code, its district, and a town's area."""

from datetime import datetime
from functools import cache
from typing import NamedTuple

from ...warning.areas import area_at, contains, district, outer_areas
from ...warning.places import CITY_DIGITS, by_xml_code, municipalities, municipality, prefecture_of
from ...warning.state import PlaceReport, WarnedPlace
from ...warning.state.report import reaches
from .items import ListedPlace


class Placed(NamedTuple):
    areas: tuple[PlaceReport, ...]
    municipalities: tuple[PlaceReport, ...]
    wider_areas: tuple[WarnedPlace, ...]


def place_items(
    levels: list[list[ListedPlace]], towns: list[ListedPlace], issued: datetime
) -> Placed:
    """`levels` are the lists of areas, from the widest to the smallest."""
    smallest = levels[-1]
    homes = {town.xml_code: _area_of(town, smallest) for town in towns}
    codes = [_legacy_code(item.xml_code) for item in smallest]
    areas = {}
    for item, code in zip(smallest, codes, strict=True):
        inside = tuple(town for town, home in homes.items() if home == item.xml_code)
        # A code that was derived for a new area may be that of another.
        place = _area(item, code if codes.count(code) == 1 else None)
        areas[item.xml_code] = place._replace(municipalities=inside)
    first = next(iter(areas.values()))
    placed_towns = []
    for town in towns:
        area, row = areas.get(homes[town.xml_code] or ""), municipality(town.xml_code)
        place = WarnedPlace(
            town.name,
            "municipality",
            (area or first).district,
            town.xml_code,
            row.english if row else None,
            prefecture_of(town.xml_code),
            area=area,
        )
        placed_towns.append(PlaceReport(place, town.kinds, town.path))
    return Placed(
        tuple(PlaceReport(areas[item.xml_code], item.kinds, item.path) for item in smallest),
        tuple(placed_towns),
        _wider_areas(levels, list(areas.values()), issued),
    )


def _legacy_code(xml_code: str) -> str | None:
    """Areas come and go, so one that the table lacks takes its code from its parent."""
    rows = by_xml_code()
    if xml_code in rows:
        return rows[xml_code].code
    if len(xml_code) == 6 and xml_code.isdecimal():
        if parent := rows.get(xml_code[:5] + "0"):
            return parent.code[:3] + xml_code[5]
        if parent := rows.get(xml_code[:4] + "00"):
            return parent.code[:2] + xml_code[4:]
    # A region that spans several districts, such as 石狩・空知・後志地方, has no code.
    return None


def _area(item: ListedPlace, code: str | None) -> WarnedPlace:
    row = by_xml_code().get(item.xml_code)
    own_district = district(code) if code else item.xml_code[:4] + "00"
    english = row.english if row else None
    return WarnedPlace(item.name, "area", own_district, code, english, prefecture_of(item.xml_code))


def _wider_areas(
    levels: list[list[ListedPlace]], smallest: list[WarnedPlace], issued: datetime
) -> tuple[WarnedPlace, ...]:
    names = {_legacy_code(item.xml_code): item.name for level in levels for item in level}
    codes = [area.code for area in smallest if area.code]
    wider = {}
    for area in smallest:
        for outer in outer_areas(area.code) if area.code else ():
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
        above = {outer for code in known for outer in (code[:5] + "0", code[:4] + "00")}
        found = [area for area in areas if area.xml_code in above]
    if len(found) != 1:
        hazards = [kind.hazard for kind in town.kinds if kind.in_force]
        found = [a for a in found or areas if all(reaches(a.kinds, hazard) for hazard in hazards)]
    return found[0].xml_code if len(found) == 1 else None
