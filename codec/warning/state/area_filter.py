"""Narrows the state to places that a person names: municipalities, areas or prefectures."""

from collections.abc import Iterable
from difflib import get_close_matches
from functools import cache
from typing import NamedTuple
from unicodedata import normalize

from ...core.messages import Wording
from ..areas import contains, district, history
from ..places import CITY_DIGITS, Prefecture, municipalities, prefecture_of
from .fold import DistrictState
from .report import WarnedPlace

_SAY = Wording("warning/area-filter")


class _Target(NamedTuple):
    """A prefecture; with `area` an area in it; with `key` one municipality or other place."""

    name: str
    prefecture: Prefecture | None
    area: str | None = None
    key: str | None = None
    district: str | None = None


class AreaFilter:
    """Raises ValueError for a name that is unknown, or that several prefectures share.

    `seen` are the places of the input, which may be newer than denbun's tables.
    """

    def __init__(self, names: Iterable[str], seen: Iterable[WarnedPlace] = ()) -> None:
        index, in_input = dict(_index()), []
        for place in dict.fromkeys(seen):
            area = (place.area or place).code
            key = None if place.type == "area" and area else place.key
            target = _Target(place.name, place.prefecture, area, key, place.district)
            for spelling in _spellings(target, place.code, place.english):
                index.setdefault(spelling, [target])
            in_input.append(_plain(place.name))
        self._targets = [target for name in names for target in _look_up(name, index, in_input)]

    def touches(self, place: WarnedPlace) -> bool:
        """Whether a place lies in one that was named, or holds one."""
        return any(_touches(target, place) for target in self._targets)

    def touches_prefecture(self, name: str) -> bool:
        return any(t.prefecture and t.prefecture.name == name for t in self._targets)

    def touches_district(self, state: DistrictState) -> bool:
        prefectures = {prefecture_of(state.code), *(area.prefecture for area in state.areas)}
        return any(
            target.district == state.code if target.district else target.prefecture in prefectures
            for target in self._targets
        )


def _touches(target: _Target, place: WarnedPlace) -> bool:
    if target.district is None:
        return place.prefecture == target.prefecture
    if target.key == place.key:
        return True
    if target.key and place.type == "municipality":
        # A city may have been divided or joined since the table was made.
        codes = target.key, place.key
        is_one_city = target.key[:CITY_DIGITS] == place.key[:CITY_DIGITS]
        return is_one_city and any(code.endswith("00") for code in codes)
    code = (place.area or place).code
    if not (code and target.area) or len(code) != len(target.area):
        # Nothing says where in its district a river or an unknown place lies, so it is shown.
        return target.district == place.district and (target.area is not None or not code)
    return contains(target.area, code) or contains(code, target.area)


def _plain(name: str) -> str:
    return normalize("NFKC", name).casefold().replace(" ", "").replace("ヶ", "ケ")


def _spellings(target: _Target, *others: str | None) -> list[str]:
    """北部 is also 奈良県北部, which tells it from the 北部 of other prefectures."""
    prefix = target.prefecture.name if target.prefecture else ""
    names = [target.name, prefix + target.name.removeprefix(prefix), *filter(None, others)]
    return list(dict.fromkeys(map(_plain, names)))


@cache
def _index() -> dict[str, list[_Target]]:
    index: dict[str, list[_Target]] = {}

    def add(target: _Target, *others: str | None) -> None:
        for spelling in _spellings(target, *others):
            index.setdefault(spelling, []).append(target)

    for code, rows in history().items():
        for row in rows:
            area = _Target(row.name, prefecture_of(code), code, None, district(code))
            add(area, code, row.xml_code, row.english)
    for town in municipalities():
        code = town.area.code
        target = _Target(town.name, prefecture_of(town.code), code, town.code, district(code))
        add(target, town.code, town.code[:CITY_DIGITS], town.english)
        if not town.code.endswith("00"):
            add(target._replace(name=_whole_city(town.name)), town.code[:CITY_DIGITS] + "00")
    for number in range(1, 48):
        if prefecture := prefecture_of(f"{number:02}00000"):
            whole = _Target(prefecture.name, prefecture)
            add(whole, f"{number:02}", f"{number:02}0000", prefecture.english)
    return index


def _whole_city(part: str) -> str:
    """北見市 for 北見市常呂."""
    for ending in "市町村":
        end = part.find(ending, 1)
        if end > 0:
            return part[: end + 1]
    return part


def _look_up(name: str, index: dict[str, list[_Target]], in_input: list[str]) -> list[_Target]:
    targets = index.get(_plain(name))
    if not targets:
        # Hundreds of names differ by one character, so those of the input are offered first.
        close = get_close_matches(_plain(name)[:40], set(in_input), n=2, cutoff=0.6)
        close += get_close_matches(_plain(name)[:40], index, n=5, cutoff=0.5)
        nearest = list(dict.fromkeys(index[spelling][0].name for spelling in close))
        raise ValueError(_SAY("near" if nearest else "unknown", found=name, nearest=nearest))
    if len({target.prefecture for target in targets}) > 1:
        choices = dict.fromkeys(
            f"{t.prefecture.name if t.prefecture else ''}{t.name} ({t.key or t.area})"
            for t in targets
        )
        raise ValueError(_SAY("shared", found=name, choices=list(choices)))
    return targets
