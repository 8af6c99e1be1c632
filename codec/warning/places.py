"""Municipalities and prefectures, the English names of offices, and what a name stands for."""

from datetime import datetime
from functools import cache, lru_cache
from typing import NamedTuple

from ..core.dateline import office_place
from ..core.tables import read_table
from .areas import AreaRow, area_at, areas_of, district, history, last_change, outer_areas

# JMA's code of a part of a city starts with the five digits of the whole.
CITY_DIGITS = 5


class Municipality(NamedTuple):
    code: str
    name: str
    english: str
    area: AreaRow


class Prefecture(NamedTuple):
    name: str
    english: str


class Location(NamedTuple):
    """An area or a municipality, and the area above it. Of an unknown one there is the name."""

    name: str
    code: str | None = None
    english: str | None = None
    parent: AreaRow | None = None
    prefecture: Prefecture | None = None
    is_municipality: bool = False

    @property
    def full_name(self) -> str:
        """奈良県北部: many prefectures have a 北部."""
        prefecture = self.prefecture.name if self.prefecture else ""
        return prefecture + self.name.removeprefix(prefecture)


@cache
def by_xml_code() -> dict[str, AreaRow]:
    return {row.xml_code: row for rows in history().values() for row in rows if row.xml_code}


@cache
def municipalities() -> list[Municipality]:
    """In the order of their codes. A name of earlier years follows the present one."""
    table, areas = read_table(__file__, "municipalities.tsv"), by_xml_code()
    return [Municipality(code, name, english, areas[area]) for code, name, english, area in table]


@cache
def _by_code() -> dict[str, Municipality]:
    return {row.code: row for row in reversed(municipalities())}


@cache
def _by_name() -> dict[str, list[Municipality]]:
    rows: dict[str, list[Municipality]] = {}
    for row in municipalities():
        rows.setdefault(row.name, []).append(row)
    return rows


@cache
def _prefectures() -> dict[str, Prefecture]:
    return {code: Prefecture(*names) for code, *names in read_table(__file__, "prefectures.tsv")}


@cache
def _xml_codes_by_district() -> dict[str, str]:
    return {district(row.code): code for code, row in by_xml_code().items()}


@cache
def _office_words() -> dict[str, str]:
    return {row[0]: row[1] for row in read_table(__file__, "office_names.tsv")}


def municipality(code: str) -> Municipality | None:
    """By JMA's seven-digit code."""
    return _by_code().get(code)


def municipality_named(name: str, office: str) -> Municipality | None:
    place = office_place(office)
    return next((m for m in _by_name().get(name, ()) if office_place(m.area.office) == place), None)


def is_known_name(name: str) -> bool:
    return name in _by_name() or any(r.name == name for rows in history().values() for r in rows)


def prefecture_of(code: str) -> Prefecture | None:
    """For the four-digit code of an area, or the seven-digit code of a municipality."""
    if len(code) == 4:
        code = _xml_codes_by_district().get(district(code), "")
    return _prefectures().get(code[:2])


def office_in_english(office: str) -> str | None:
    """Nara Local Meteorological Office for 奈良地方気象台. None for an unknown office."""
    words, place = _office_words(), office_place(office)
    if place not in words:
        return None
    return " ".join(filter(None, [words[place], words.get(office.removeprefix(place))]))


class Gazetteer:
    """What the names in one office's bulletin of one time stand for."""

    def __init__(self, office: str, issued: datetime) -> None:
        self.office, self.issued = office, issued
        self.served = areas_of(office, issued)
        self._codes = {row.name: code for code, row in self.served.items()}
        self._last_change = last_change(issued)

    def area(self, name: str, code: str | None = None) -> Location:
        """Without a code, a name that an area shares with a part of it stands for the part."""
        code_of_name = self._codes.get(name)
        code = code or code_of_name
        if code is None:
            return Location(name)
        english = self.served[code_of_name].english if code_of_name else None
        return _area_location(name, code, english, self._last_change)

    def place(self, name: str, *, municipality_first: bool) -> Location:
        if name in self._codes and not municipality_first:
            return self.area(name)
        if row := municipality_named(name, self.office):
            return Location(name, row.code, row.english, row.area, prefecture_of(row.code), True)
        return Location(name, is_municipality=True) if municipality_first else Location(name)


@lru_cache(maxsize=2048)
def _area_location(name: str, code: str, english: str | None, time: datetime) -> Location:
    above = (area_at(outer, time) for outer in outer_areas(code))
    parent = next((row for row in above if row and row.code != code), None)
    return Location(name, code, english, parent, prefecture_of(code))
