"""Forecast areas: the table of them through time, and the folding of areas into their parents.

A code is a district (xx00), a part of one (xxx0), or a part of either.
"""

from collections import defaultdict
from collections.abc import Collection, Mapping
from datetime import datetime
from functools import cache
from typing import NamedTuple, TypeVar

from ..core.dateline import office_place
from ..core.days import JST
from ..core.tables import read_table

T = TypeVar("T")
ALWAYS = datetime(1900, 1, 1, tzinfo=JST)


class AreaRow(NamedTuple):
    """A row holds from `since` until the next row for its code."""

    code: str
    name: str
    english: str
    office: str
    since: datetime
    attested: bool
    xml_code: str
    municipalities: tuple[str, ...]


@cache
def history() -> dict[str, list[AreaRow]]:
    rows = defaultdict(list)
    for code, name, english, office, since, source, xml, towns in read_table(__file__, "areas.tsv"):
        start = datetime.fromisoformat(since).replace(tzinfo=JST) if since else ALWAYS
        attested, places = source == "attested", tuple(towns.split())
        rows[code].append(AreaRow(code, name, english, office, start, attested, xml, places))
    return dict(rows)


def area_at(code: str, time: datetime) -> AreaRow | None:
    """The row that holds for an area at a time; None if the table has none."""
    return next((row for row in reversed(history().get(code, [])) if row.since <= time), None)


def areas_of(office: str, time: datetime) -> dict[str, AreaRow]:
    """The areas that an office serves at a time, by code, in the order of its bulletins."""
    place = office_place(office)
    rows = (area_at(code, time) for code in _ever_served().get(place, ()))
    return {row.code: row for row in rows if row and office_place(row.office) == place}


@cache
def _ever_served() -> dict[str, list[str]]:
    served = defaultdict(list)
    for code, rows in history().items():
        for place in {office_place(row.office) for row in rows}:
            served[place].append(code)
    return served


def district(code: str) -> str:
    return code[:2] + "00"


def outer_areas(code: str) -> tuple[str, str]:
    """The area above a code, and its district. Either may be the code itself."""
    return code[:3] + "0", district(code)


def contains(outer: str, inner: str) -> bool:
    depth = 2 if outer.endswith("00") else 3 if outer.endswith("0") else 4
    return inner[:depth] == outer[:depth]


def leaves(codes: Collection[str]) -> list[str]:
    return [a for a in codes if not any(b != a and contains(a, b) for b in codes)]


def fold(states: Mapping[str, T]) -> dict[str, T]:
    """The fewest areas that say what `states` says of the smallest. Empty states are left out."""
    folded = {}
    for code, state in states.items():
        for outer in (*reversed(outer_areas(code)), code):
            if all(other == state for inner, other in states.items() if contains(outer, inner)):
                folded[outer] = state
                break
    return {code: state for code, state in folded.items() if state}
