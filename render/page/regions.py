"""Says where something is in few words: many prefectures are counted by JMA's forecast regions."""

from collections.abc import Iterable
from typing import NamedTuple

from denbun.codec.core import read_table

from ..status import Name, Words, joined
from .words import first_few, word

# The Japanese names of each region's prefectures, from north to south.
_REGIONS = {
    Name(name, english): prefectures.split()
    for name, english, prefectures in read_table(__file__, "regions.tsv")
}
# Up to so many places are all named.
_MOST_NAMED = 6
# Fewer prefectures of one region are named, not counted.
_FEWEST_COUNTED = 3
# Japanese counts prefectures by the titles that they have, in this order: 3府県, 6都県.
_TITLES = "都府県"


def where(places: Iterable[Words]) -> Words:
    """Regions and then prefectures, each from north to south, and then any other places."""
    remaining = {place.ja: place for place in places}
    is_many = len(remaining) > _MOST_NAMED
    regions: list[Words] = []
    prefectures: list[Words] = []
    for region, members in _REGIONS.items():
        affected = [remaining.pop(name) for name in members if name in remaining]
        if not is_many or len(affected) < _FEWEST_COUNTED:
            prefectures += affected
        elif len(affected) == len(members):
            regions.append(word("region", region=region))
        else:
            regions.append(word("in-region", region=region, count=_count(affected)))
    return joined([*regions, *prefectures, first_few(remaining.values(), _MOST_NAMED)])


class _Count(NamedTuple):
    """How many prefectures there are, and the titles that Japanese counts them by."""

    number: int
    titles: str


def _count(prefectures: list[Words]) -> _Count:
    endings = {prefecture.ja[-1] for prefecture in prefectures}
    titles = "".join(title for title in _TITLES if title in endings)
    return _Count(len(prefectures), titles)
