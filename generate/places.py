"""Japan as the generators know it: the climate and coast of each area, and who reports on it."""

import unicodedata
from collections.abc import Mapping, Sequence
from datetime import datetime
from difflib import get_close_matches
from functools import cache
from typing import NamedTuple

from denbun.codec.core import Wording, call_name, narrow, office_place, read_table
from denbun.codec.tide import STATIONS, Station
from denbun.codec.warning import area_at, areas, areas_of

Names = str | Sequence[str]
_SAY = Wording("generate/request")
_SNOW_MONTHS = {
    "heavy": (11, 12, 1, 2, 3),
    "light": (11, 12, 1, 2, 3),
    "rare": (12, 1, 2, 3),
    "none": (),
}
# For the few stations whose datum the table lacks.
_USUAL_DATUM_CM = 180


class Site(NamedTuple):
    """One of the smallest forecast areas. `coast` is ocean, bay or japan-sea, or empty inland."""

    code: str
    north: float
    east: float
    coast: str
    snow: str
    gauges: tuple[str, ...]
    towns: tuple[str, ...]

    def has_snow_in(self, month: int) -> bool:
        return month in _SNOW_MONTHS[self.snow]

    def office(self, time: datetime) -> str:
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


SITES = {
    code: Site(code, float(north), float(east), coast, snow, (*gauges.split(),), (*towns.split(),))
    for code, _, north, east, coast, snow, gauges, towns in read_table(__file__, "sites.tsv")
}


def _harbour(name: str, area: str, *figures: str) -> Harbour:
    station = next(station for station in STATIONS.values() if station.kanji == name)
    site = SITES[area]._replace(north=station.latitude_deg, east=station.longitude_deg)
    return Harbour(station, site, *map(float, figures))


HARBOURS = [_harbour(*row) for row in read_table(__file__, "harbours.tsv")]


def datum_cm(station: Station) -> int:
    return _USUAL_DATUM_CM if station.dl_minus_tp_cm is None else station.dl_minus_tp_cm


@cache
def site_of(code: str) -> Site:
    """An area that was divided later has the climate of its first part."""
    return next(site for site in SITES.values() if areas.contains(code, site.code))


def sites_of(office: str, time: datetime) -> dict[str, Site]:
    """By the codes of the office's smallest areas at that time."""
    return {code: site_of(code) for code in areas.leaves(areas_of(office, time))}


def offices_at(time: datetime) -> list[str]:
    return list(dict.fromkeys(site.office(time) for site in SITES.values()))


class Focus(NamedTuple):
    """The offices and tide stations that were asked for. Either stands for the other if alone."""

    offices: list[str]
    harbours: list[Harbour]

    def require_coast(self) -> None:
        if not self.harbours:
            raise ValueError(_SAY("no-station", offices=self.offices))


def focus_on(office: Names, station: Names, time: datetime) -> Focus | None:
    """None if nothing is asked for. Raises ValueError for a name that is not known at that time."""
    if not (office or station):
        return None
    offices = _named("office", office, _office_names(time))
    kanji = {known.kanji: known.kanji for known in STATIONS.values()}
    kanji |= {kana: known.kanji for kana, known in STATIONS.items()}
    stations = _named("station", station, kanji)
    harbours = [
        harbour
        for harbour in HARBOURS
        if harbour.station.kanji in stations
        or (not stations and harbour.site.office(time) in offices)
    ]
    return Focus(offices or list(dict.fromkeys(h.site.office(time) for h in harbours)), harbours)


def _office_names(time: datetime) -> dict[str, str]:
    """An office goes by its name, place and call name, and by the names of its districts."""
    names: dict[str, str] = {}
    for office in offices_at(time):
        for code, row in areas_of(office, time).items():
            if code == areas.district(code):
                name = row.name.partition("（")[0]
                english = row.english.partition(" (")[0].removesuffix(" Prefecture")
                short = name[:-1] if name[-1] in "都府県" else name.removesuffix("地方")
                for spelling in (code, name, short, english, english.removesuffix(" Region")):
                    names.setdefault(spelling, office)
        names |= dict.fromkeys([office, office_place(office), call_name(office) or office], office)
    return names


def _named(what: str, given: Names, known: Mapping[str, str]) -> list[str]:
    by_key = {_key(spelling): name for spelling, name in known.items()}
    found = set()
    for name in [given] if given and isinstance(given, str) else given:
        if _key(name) not in by_key:
            close = get_close_matches(_key(name)[:40], by_key, cutoff=0.4)
            if nearest := list(dict.fromkeys(by_key[key] for key in close)):
                raise ValueError(_SAY(f"{what}-near", found=name, nearest=nearest))
            raise ValueError(_SAY(what, found=name, known=list(dict.fromkeys(known.values()))))
        found.add(by_key[_key(name)])
    return [name for name in dict.fromkeys(known.values()) if name in found]


def _key(name: str) -> str:
    return narrow(unicodedata.normalize("NFKC", name).strip()).upper()
