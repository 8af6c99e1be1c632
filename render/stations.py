"""The names of the tide stations, for people. One that denbun does not know stays in katakana."""

from denbun.codec.core import read_table, widen
from denbun.codec.tide import STATIONS

# By the name in kanji.
_LATIN = {row[0]: row[1] for row in read_table(__file__, "stations.tsv")}


def station_name(kana: str) -> str:
    """The name in kanji of the station that a telegram writes as `kana`."""
    return STATIONS[kana].kanji if kana in STATIONS else widen(kana)


def english_station(kana: str) -> str:
    """The name in Latin letters, or else the Japanese one."""
    name = station_name(kana)
    return _LATIN.get(name, name)
