"""Says where something is in few words: many prefectures are counted by region."""

from collections.abc import Iterable

from denbun.codec.core import read_table

from ..status import Name, joined
from .words import first_few, word

_REGIONS = {Name(ja, en): names.split() for ja, en, names in read_table(__file__, "regions.tsv")}
_MOST_NAMED = 6


def where(places: Iterable[Name]) -> Name:
    """Regions and then prefectures, each from north to south, and then any other places."""
    left = {place.ja: place for place in places}
    is_many, regions, singles = len(left) > _MOST_NAMED, [], []
    for region, names in _REGIONS.items():
        own = [left.pop(name) for name in names if name in left]
        if is_many and len(own) > 2:
            unit = "".join(end for end in "都府県" if any(name.ja.endswith(end) for name in own))
            key = "region" if len(own) == len(names) else "in-region"
            regions.append(word(key, region=region, count=Name(f"{len(own)}{unit}", f"{len(own)}")))
        else:
            singles += own
    return joined([*regions, *singles, first_few(left.values(), _MOST_NAMED)])
