"""Municipalities and prefectures, the English names of offices, and what a name stands for.

A bulletin names its places in kanji, and many names are not unique: most prefectures have a 北部.
A `Gazetteer` therefore looks a name up among the places of one office at one time. Each table is
loaded when it is first needed. Those of the forecast areas are in areas.py.
"""

from datetime import datetime
from functools import cache, lru_cache
from itertools import chain
from typing import NamedTuple

from ...core.dateline import office_place
from ...core.tables import read_table
from .areas import AreaRow, area_at, areas_of, district, history, last_change, outer_areas

# JMA's code of a part of a city starts with the five digits of the whole.
CITY_DIGITS = 5


class Municipality(NamedTuple):
    """A row of municipalities.tsv, with the smallest area in which it lies."""

    code: str
    name: str
    english: str
    area: AreaRow


class Prefecture(NamedTuple):
    name: str
    english: str


class Location(NamedTuple):
    """An area or a municipality, and the area above it. An unknown one has only its name."""

    name: str
    code: str | None = None
    english: str | None = None
    parent: AreaRow | None = None
    prefecture: Prefecture | None = None
    is_municipality: bool = False

    @property
    def full_name(self) -> str:
        """The name with its prefecture, as in 奈良県北部."""
        prefecture = self.prefecture.name if self.prefecture else ""
        return prefecture + self.name.removeprefix(prefecture)


@cache
def by_xml_code() -> dict[str, AreaRow]:
    """The areas by the six digits that JMA XML gives them."""
    areas = {}
    for rows in history().values():
        for row in rows:
            if row.xml_code:
                areas[row.xml_code] = row
    return areas


@cache
def municipalities() -> list[Municipality]:
    """All of them, in the order of their codes. A name of earlier years follows the present one."""
    areas = by_xml_code()
    table = read_table(__file__, "municipalities.tsv")
    return [Municipality(code, name, english, areas[area]) for code, name, english, area in table]


@cache
def _by_code() -> dict[str, Municipality]:
    # Of two rows with one code, the first has the present name.
    return {row.code: row for row in reversed(municipalities())}


@cache
def _by_name() -> dict[str, list[Municipality]]:
    rows: dict[str, list[Municipality]] = {}
    for row in municipalities():
        rows.setdefault(row.name, []).append(row)
    return rows


@cache
def _area_names() -> set[str]:
    return {row.name for row in chain.from_iterable(history().values())}


@cache
def _prefectures() -> dict[str, Prefecture]:
    table = read_table(__file__, "prefectures.tsv")
    return {code: Prefecture(name, english) for code, name, english in table}


@cache
def _xml_codes_by_district() -> dict[str, str]:
    """For each district, the XML code of one of its areas, which starts with the prefecture's."""
    return {district(row.code): code for code, row in by_xml_code().items()}


@cache
def _office_words() -> dict[str, str]:
    return {row[0]: row[1] for row in read_table(__file__, "office_names.tsv")}


def municipality(code: str) -> Municipality | None:
    """The municipality that has this seven-digit code of JMA's."""
    return _by_code().get(code)


def municipality_named(name: str, office: str) -> Municipality | None:
    """The municipality of this name among those that an office serves."""
    for row in _by_name().get(name, ()):
        if office_place(row.area.office) == office_place(office):
            return row
    return None


def is_known_name(name: str) -> bool:
    """Whether any municipality or area has ever had this name."""
    return name in _area_names() or name in _by_name()


def prefecture_of(code: str) -> Prefecture | None:
    """The prefecture of an area's four-digit code, or of a municipality's seven-digit code."""
    if len(code) == 4:
        code = _xml_codes_by_district().get(district(code), "")
    return _prefectures().get(code[:2])


def region_in_english(name: str) -> str | None:
    """Fukui for 福井県. None unless the name is that of a prefecture or of just one area."""
    for prefecture in _prefectures().values():
        if prefecture.name == name:
            return prefecture.english
    rows = chain.from_iterable(history().values())
    names = {row.english for row in rows if row.name == name}
    return names.pop() if len(names) == 1 else None


def office_in_english(office: str) -> str | None:
    """Nara Local Meteorological Office for 奈良地方気象台. None for an unknown office."""
    words = _office_words()
    place = office_place(office)
    if place not in words:
        return None
    rank = words.get(office.removeprefix(place))
    return f"{words[place]} {rank}" if rank else words[place]


class Gazetteer:
    """What the names in one office's bulletin of one time stand for."""

    def __init__(self, office: str, issued: datetime) -> None:
        self.office = office
        self.issued = issued
        self.served = areas_of(office, issued)
        self._codes = {row.name: code for code, row in self.served.items()}
        self._last_change = last_change(issued)

    def area(self, name: str, code: str | None = None) -> Location:
        """The area of a name, or of the code that the bulletin gives with it.

        Without a code, a name that an area shares with a part of it stands for the part.
        """
        code_of_name = self._codes.get(name)
        code = code or code_of_name
        if code is None:
            return Location(name)
        english = self.served[code_of_name].english if code_of_name else None
        return _area_location(name, code, english, self._last_change)

    def place(self, name: str, *, municipality_first: bool) -> Location:
        """The area or municipality of a name. The flag says which is meant if it can be both."""
        if name in self._codes and not municipality_first:
            return self.area(name)
        row = municipality_named(name, self.office)
        if row is None:
            return Location(name, is_municipality=municipality_first)
        prefecture = prefecture_of(row.code)
        return Location(name, row.code, row.english, row.area, prefecture, is_municipality=True)


@lru_cache(maxsize=2048)
def _area_location(name: str, code: str, english: str | None, time: datetime) -> Location:
    above = (area_at(outer, time) for outer in outer_areas(code))
    parent = next((row for row in above if row and row.code != code), None)
    return Location(name, code, english, parent, prefecture_of(code))
