"""The tide stations that denbun knows, by their name on the wire."""

from typing import NamedTuple

from ..core.tables import read_table


class Station(NamedTuple):
    """A row of stations.tsv. No check uses its datum, since datums are revised over the years."""

    kana: str
    kanji: str
    latitude_deg: float
    longitude_deg: float
    dl_minus_tp_cm: int | None


def _by_wire_name() -> dict[str, Station]:
    stations = {}
    for kana, kanji, north, east, datum, other_kana in read_table(__file__, "stations.tsv"):
        station = Station(kana, kanji, float(north), float(east), int(datum) if datum else None)
        stations[kana] = station
        if other_kana:
            stations[other_kana] = station
    return stations


# A station with two spellings is here under both.
STATIONS = _by_wire_name()


def usual_name(kana: str) -> str:
    """The one name under which a station's rows are compared, however each spells it."""
    return STATIONS[kana].kana if kana in STATIONS else kana
