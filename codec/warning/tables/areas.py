"""Forecast areas: the table of them through time, and the folding of areas into their parents.

A code has four digits, and tells where its area lies. A forecast district ends in 00, a part of
one ends in 0, and any other code is a part of the area that has a 0 for its last digit or two.
Areas and offices change at stated hours (notices 45 and 185), so each look-up takes a time.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Collection, Mapping
from datetime import datetime
from functools import cache, lru_cache
from typing import NamedTuple, TypeVar

from ...core.dateline import office_place
from ...core.days import JST
from ...core.tables import read_table

T = TypeVar("T")
# Stands for the hour of a row that has always held, as far as is known.
ALWAYS = datetime(1900, 1, 1, tzinfo=JST)


class AreaRow(NamedTuple):
    """A row holds from `since` until the next row for its code."""

    code: str
    name: str
    english: str
    office: str
    since: datetime
    # Whether a notice or a sample gives this code. The others are derived, and cause no error.
    attested: bool
    # The six digits by which JMA XML names the area.
    xml_code: str
    municipalities: tuple[str, ...]


@cache
def history() -> dict[str, list[AreaRow]]:
    """All rows of areas.tsv by their code, the earliest first."""
    rows = defaultdict(list)
    for cells in read_table(__file__, "areas.tsv"):
        code, name, english, office, since, source, xml_code, municipalities = cells
        row = AreaRow(
            code=code,
            name=name,
            english=english,
            office=office,
            since=datetime.fromisoformat(since).replace(tzinfo=JST) if since else ALWAYS,
            attested=source == "attested",
            xml_code=xml_code,
            municipalities=tuple(municipalities.split()),
        )
        rows[code].append(row)
    return dict(rows)


@cache
def _changes() -> list[datetime]:
    times: set[datetime] = set()
    for rows in history().values():
        times.update(row.since for row in rows)
    return sorted(times)


def last_change(time: datetime) -> datetime:
    """When the table last changed, at or before a time. It says the same at both times.

    The table has changed only a few times, so this is the key under which it is indexed.
    """
    passed = bisect_right(_changes(), time)
    return _changes()[passed - 1] if passed else time


def area_at(code: str, time: datetime) -> AreaRow | None:
    """The row that holds for an area at a time; None if the table has none."""
    for row in reversed(history().get(code, ())):
        if row.since <= time:
            return row
    return None


def areas_of(office: str, time: datetime) -> dict[str, AreaRow]:
    """The areas that an office serves at a time, by code, in the order of its bulletins."""
    return dict(_areas_of(office_place(office), last_change(time)))


@lru_cache(maxsize=1024)
def _areas_of(place: str, time: datetime) -> dict[str, AreaRow]:
    rows = (area_at(code, time) for code in _ever_served().get(place, ()))
    return {row.code: row for row in rows if row and office_place(row.office) == place}


@lru_cache(maxsize=32)
def offices_by_area(time: datetime) -> Mapping[str, str]:
    """The place of the office that serves each area, at one of the times of `last_change`."""
    rows = (area_at(code, time) for code in history())
    return {row.code: office_place(row.office) for row in rows if row}


@cache
def _ever_served() -> dict[str, list[str]]:
    """The codes that each office has served at any time, by the office's place."""
    served = defaultdict(list)
    for code, rows in history().items():
        for place in {office_place(row.office) for row in rows}:
            served[place].append(code)
    return served


def district(code: str) -> str:
    """The code of the forecast district in which an area lies."""
    return code[:2] + "00"


def outer_areas(code: str) -> tuple[str, str]:
    """The area above a code, and its district. Either may be the code itself."""
    return code[:3] + "0", district(code)


def contains(outer: str, inner: str) -> bool:
    """Whether an area is the other, or lies in it."""
    if outer[-1:] != "0":
        return inner[:4] == outer[:4]
    if outer[-2:] == "00":
        return inner[:2] == outer[:2]
    return inner[:3] == outer[:3]


def overlaps(one: str, other: str) -> bool:
    """Whether either area lies in the other."""
    return contains(one, other) or contains(other, one)


def leaves(codes: Collection[str]) -> list[str]:
    """Those of the areas in which none of the others lies."""
    return list(_leaves(tuple(codes)))


@lru_cache(maxsize=1024)
def _leaves(codes: tuple[str, ...]) -> list[str]:
    smallest = []
    for code in codes:
        if not any(other != code and contains(code, other) for other in codes):
            smallest.append(code)
    return smallest


def fold(states: Mapping[str, T]) -> dict[str, T]:
    """The fewest areas that say what `states` says of the smallest. Empty states are left out.

    Where all parts of an area have the same, a bulletin names that area in their place.
    """
    folded = {}
    for code, state in states.items():
        parent, own_district = outer_areas(code)
        for outer in (own_district, parent, code):
            if all(other == state for inner, other in states.items() if contains(outer, inner)):
                folded[outer] = state
                break
    return {code: state for code, state in folded.items() if state}
