"""Japan as the generators know it: the climate and coast of each area, and who reports on it.

The first half reads sites.tsv and harbours.tsv. The second turns the names that a user gives for
offices and tide stations into a `Focus`.
"""

import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from difflib import get_close_matches
from functools import cache
from typing import NamedTuple

from denbun.codec.core import Wording, call_name, narrow, office_place, read_table
from denbun.codec.marine import Point
from denbun.codec.tide import STATIONS, Station
from denbun.codec.warning import area_at, areas, areas_of

# One name, or several.
Names = str | Sequence[str]
_SAY = Wording("generate/request")
# The months in which we let it snow, for each snow climate of sites.tsv.
_SNOW_MONTHS = {
    "heavy": (11, 12, 1, 2, 3),
    "light": (11, 12, 1, 2, 3),
    "rare": (12, 1, 2, 3),
    "none": (),
}
# Our stand-in for the few stations whose datum the table of stations lacks.
_USUAL_DATUM_CM = 180
# A name that is not known is answered with known ones that are at least this similar, from 0 to 1.
# Only its start is compared, since comparing long texts is slow.
_LEAST_SIMILARITY = 0.4
_COMPARED_CHARACTERS = 40


class Site(NamedTuple):
    """One of the smallest forecast areas."""

    code: str
    point: Point
    # "ocean", "bay" or "japan-sea", or empty for an area inland.
    coast: str
    # Its snow climate: "heavy", "light", "rare" or "none".
    snow: str
    # The names of some rain gauges and municipalities in it.
    gauges: tuple[str, ...]
    towns: tuple[str, ...]

    @property
    def north(self) -> float:
        return self.point.north

    @property
    def east(self) -> float:
        return self.point.east

    def has_snow_in(self, month: int) -> bool:
        return month in _SNOW_MONTHS[self.snow]

    def office(self, time: datetime) -> str:
        """The office that answers for it. Before the area existed, that is its district's."""
        row = area_at(self.code, time) or area_at(areas.district(self.code), time)
        assert row, "every district is in the table at all times"
        return row.office


class Harbour(NamedTuple):
    """A tide station. harbours.tsv explains the figures, and `site` has the station's position."""

    station: Station
    site: Site
    m2_cm: float
    lag_hours: float
    open_to_deg: float
    setup_cm: float


def _read_sites() -> dict[str, Site]:
    sites = {}
    for code, _name, north, east, coast, snow, gauges, towns in read_table(__file__, "sites.tsv"):
        point = Point(float(east), float(north))
        sites[code] = Site(code, point, coast, snow, tuple(gauges.split()), tuple(towns.split()))
    return sites


def _read_harbours() -> list[Harbour]:
    harbours = []
    for name, area, m2, lag, open_to, setup in read_table(__file__, "harbours.tsv"):
        station = next(station for station in STATIONS.values() if station.kanji == name)
        site = SITES[area]._replace(point=Point(station.longitude_deg, station.latitude_deg))
        harbours.append(Harbour(station, site, float(m2), float(lag), float(open_to), float(setup)))
    return harbours


SITES = _read_sites()
HARBOURS = _read_harbours()


def datum_cm(station: Station) -> int:
    """What to add to a level above Tokyo Peil to have it above the station's own datum."""
    return _USUAL_DATUM_CM if station.dl_minus_tp_cm is None else station.dl_minus_tp_cm


@cache
def site_of(code: str) -> Site:
    """The site of an area. One that was divided later has the climate of its first part."""
    return next(site for site in SITES.values() if areas.contains(code, site.code))


def sites_of(office: str, time: datetime) -> dict[str, Site]:
    """The sites of an office's smallest areas at that time, by the areas' codes."""
    return {code: site_of(code) for code in areas.leaves(areas_of(office, time))}


def offices_at(time: datetime) -> list[str]:
    return _distinct(site.office(time) for site in SITES.values())


class Focus(NamedTuple):
    """The offices and tide stations to which a story or a scenario is narrowed."""

    offices: list[str]
    harbours: list[Harbour]

    def require_coast(self) -> None:
        if not self.harbours:
            raise ValueError(_SAY("no-station", offices=self.offices))


def focus_on(office: Names, station: Names, time: datetime) -> Focus | None:
    """What the user asked for, if anything. Raises ValueError for a name not known at that time.

    Offices alone bring their tide stations with them, and stations alone their offices.
    """
    if not (office or station):
        return None
    offices = _resolve("office", office, _offices_by_spelling(time))
    stations = _resolve("station", station, _stations_by_spelling())
    if stations:
        harbours = [harbour for harbour in HARBOURS if harbour.station.kanji in stations]
    else:
        harbours = [harbour for harbour in HARBOURS if harbour.site.office(time) in offices]
    if not offices:
        offices = _distinct(harbour.site.office(time) for harbour in harbours)
    return Focus(offices, harbours)


def _stations_by_spelling() -> dict[str, str]:
    """A station goes by its name in kanji, or by that on the wire."""
    by_kanji = {station.kanji: station.kanji for station in STATIONS.values()}
    by_kana = {kana: station.kanji for kana, station in STATIONS.items()}
    return by_kanji | by_kana


def _offices_by_spelling(time: datetime) -> dict[str, str]:
    """An office goes by its name, place and call name, and by the names of its districts."""
    offices: dict[str, str] = {}
    for office in offices_at(time):
        for code, row in areas_of(office, time).items():
            if code == areas.district(code):
                for spelling in (code, *_district_spellings(row.name, row.english)):
                    offices.setdefault(spelling, office)
        # An office's own names win over a district that is spelt the same.
        for spelling in (office, office_place(office), call_name(office) or office):
            offices[spelling] = office
    return offices


def _district_spellings(kanji: str, english: str) -> list[str]:
    """A district's names without any remark in brackets, in full and short: 高知県, 高知, Kochi."""
    kanji = kanji.partition("（")[0]
    short_kanji = kanji[:-1] if kanji[-1] in "都府県" else kanji.removesuffix("地方")
    english = english.partition(" (")[0].removesuffix(" Prefecture")
    return [kanji, short_kanji, english, english.removesuffix(" Region")]


def _resolve(what: str, given: Names, by_spelling: Mapping[str, str]) -> list[str]:
    """The proper names for the given spellings, once each and in the order of the table.

    `what` is "office" or "station", and selects the message for a spelling that is not known.
    """
    if isinstance(given, str):
        given = [given] if given else []
    all_names = _distinct(by_spelling.values())
    by_key = {_key(spelling): name for spelling, name in by_spelling.items()}
    found = set()
    for spelling in given:
        key = _key(spelling)
        if key not in by_key:
            similar = get_close_matches(
                key[:_COMPARED_CHARACTERS], by_key, cutoff=_LEAST_SIMILARITY
            )
            if similar:
                nearest = _distinct(by_key[other] for other in similar)
                raise ValueError(_SAY(f"{what}-near", found=spelling, nearest=nearest))
            raise ValueError(_SAY(what, found=spelling, known=all_names))
        found.add(by_key[key])
    return [name for name in all_names if name in found]


def _key(spelling: str) -> str:
    """The form in which spellings are compared, whatever their width or case."""
    return narrow(unicodedata.normalize("NFKC", spelling).strip()).upper()


def _distinct(names: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(names))
