"""Narrows the state to places that a person names: municipalities, areas or prefectures.

A place may be named in kanji, in English or by any of its codes. The index has every such spelling.
"""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from functools import cache
from itertools import chain
from typing import NamedTuple
from unicodedata import normalize

from ...core.messages import Wording
from ..tables.areas import district, history, overlaps
from ..tables.places import CITY_DIGITS, Prefecture, municipalities, prefecture_of
from .fold import DistrictState
from .report import WarnedPlace

_SAY = Wording("warning/area-filter")
_PREFECTURE_NUMBERS = range(1, 48)
# The last two digits of the code of a whole city. Its parts have others.
_WHOLE_CITY = "00"
# So much of an unknown name is compared with the known ones.
_COMPARED_LENGTH = 40
# A name may be given without one of these. Those of prefectures are among them so that 広島 is
# found to be ambiguous, and is not taken for the city.
_ENDINGS = ("city", "town", "village", *"市区町村都府県")
# The end of the English name of a part of a city, as in "Tokoro, Kitami City".
_WHOLE_CITY_IN_ENGLISH = re.compile(r"\S+ (?:City|Town|Village)")


class _Target(NamedTuple):
    """A place that can be asked for: a prefecture, an area, a municipality or a river."""

    name: str
    prefecture: Prefecture | None
    # The code of the area that it is, or lies in.
    area: str | None = None
    # The `WarnedPlace.key` of any place but a prefecture or an area with a code.
    key: str | None = None
    # None for a prefecture.
    district: str | None = None
    english: str | None = None


class AreaFilter:
    """Tells whether a place concerns any of the given names.

    Raises ValueError for a name that is unknown, or that several prefectures share.
    `seen` are the places of the input, which may be newer than denbun's tables.
    """

    def __init__(self, names: Iterable[str], seen: Iterable[WarnedPlace] = ()) -> None:
        index = dict(_index())
        in_input: list[str] = []
        for place in dict.fromkeys(seen):
            area = (place.area or place).code
            key = None if place.type == "area" and area else place.key
            target = _Target(place.name, place.prefecture, area, key, place.district, place.english)
            for spelling in _spellings(target, place.code):
                index.setdefault(spelling, [target])
            in_input += map(_plain, filter(None, [place.name, place.english]))
        self._targets: list[_Target] = []
        for name in names:
            self._targets += _look_up(name, index, in_input)

    def touches(self, place: WarnedPlace) -> bool:
        """Whether a place lies in one that was named, or holds one."""
        return any(_touches(target, place) for target in self._targets)

    def touches_prefecture(self, name: str) -> bool:
        """Whether a place that was named lies in the prefecture of this name."""
        return any(target.prefecture and target.prefecture.name == name for target in self._targets)

    def touches_district(self, state: DistrictState) -> bool:
        """Whether a place that was named lies in a district, or is its prefecture."""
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
        is_one_city = target.key[:CITY_DIGITS] == place.key[:CITY_DIGITS]
        return is_one_city and (target.key.endswith(_WHOLE_CITY) or place.key.endswith(_WHOLE_CITY))
    code = (place.area or place).code
    if not (code and target.area) or len(code) != len(target.area):
        # Nothing says where in its district a river or an unknown place lies, so it is shown.
        return target.district == place.district and (target.area is not None or not code)
    return overlaps(target.area, code)


def _plain(name: str) -> str:
    """A name without the differences of width, case and blanks, and with ヶ as ケ."""
    return normalize("NFKC", name).casefold().replace(" ", "").replace("ヶ", "ケ")


def _spellings(target: _Target, *others: str | None) -> list[str]:
    """The name in both languages, alone and after its prefecture's, and the others given."""
    names = [target.name, _full_name(target), target.english, _full_english(target), *others]
    return list(dict.fromkeys(map(_plain, filter(None, names))))


def _full_name(target: _Target) -> str:
    """Such as 奈良県北部."""
    prefix = target.prefecture.name if target.prefecture else ""
    return prefix + target.name.removeprefix(prefix)


def _full_english(target: _Target) -> str | None:
    """Such as Hiroshima Fuchu City."""
    if target.english and target.prefecture and target.district:
        return f"{target.prefecture.english} {target.english}"
    return target.english


@cache
def _index() -> dict[str, list[_Target]]:
    """Every place of the tables, under each of its spellings."""
    index: dict[str, list[_Target]] = {}

    def add(target: _Target, *others: str | None) -> None:
        for spelling in _spellings(target, *others):
            index.setdefault(spelling, []).append(target)

    for code, rows in history().items():
        for row in rows:
            area = _Target(row.name, prefecture_of(code), area=code, district=district(code))
            add(area._replace(english=row.english), code, row.xml_code)
    for town in municipalities():
        code = town.area.code
        target = _Target(
            town.name, prefecture_of(town.code), code, town.code, district(code), town.english
        )
        add(target, town.code, town.code[:CITY_DIGITS])
        if not town.code.endswith(_WHOLE_CITY):
            # JMA divides some cities, and the name of the whole stands for all its parts.
            english = _WHOLE_CITY_IN_ENGLISH.search(town.english)
            city = target._replace(
                name=_whole_city(town.name), english=english[0] if english else None
            )
            add(city, town.code[:CITY_DIGITS] + _WHOLE_CITY)
    for number in _PREFECTURE_NUMBERS:
        if prefecture := prefecture_of(f"{number:02}00000"):
            whole = _Target(prefecture.name, prefecture, english=prefecture.english)
            add(whole, f"{number:02}", f"{number:02}0000")
    return index


def _whole_city(part: str) -> str:
    """北見市 for 北見市常呂."""
    for ending in "市町村":
        end = part.find(ending, 1)
        if end > 0:
            return part[: end + 1]
    return part


def _look_up(name: str, index: dict[str, list[_Target]], in_input: list[str]) -> list[_Target]:
    """The places of one prefecture that go by a name. Raises ValueError if there are none such."""
    wanted = _plain(name)
    in_english = wanted.isascii() and not wanted.isdigit()
    if wanted in index:
        spellings = [wanted]
    else:
        spellings = [wanted + ending for ending in _ENDINGS if wanted + ending in index]
    if not spellings:
        firsts = [index[spelling][0] for spelling in _close_spellings(wanted, index, in_input)]
        names = [(in_english and target.english) or target.name for target in firsts]
        nearest = list(dict.fromkeys(names))
        raise ValueError(_SAY("near" if nearest else "unknown", found=name, nearest=nearest))

    targets = [target for spelling in spellings for target in index[spelling]]
    is_shared = len({target.prefecture for target in targets}) > 1
    if is_shared or len(spellings) > 1:
        choices = list(dict.fromkeys(_as_a_choice(target, in_english) for target in targets))
        raise ValueError(_SAY("shared" if is_shared else "ambiguous", found=name, choices=choices))
    return targets


def _close_spellings(wanted: str, known: Iterable[str], in_input: list[str]) -> list[str]:
    """Hundreds of names differ by one character, so those of the input are offered first."""
    wanted = wanted[:_COMPARED_LENGTH]
    if wanted.isascii():
        return _close_in_english(wanted, in_input, 2) + _close_in_english(wanted, known, 5)
    close = get_close_matches(wanted, set(in_input), n=2, cutoff=0.6)
    return close + get_close_matches(wanted, known, n=5, cutoff=0.5)


def _close_in_english(wanted: str, spellings: Iterable[str], most: int) -> list[str]:
    """Names are compared without City, Town or Village, which unrelated ones share."""
    by_stem: dict[str, list[str]] = {}
    for spelling in spellings:
        by_stem.setdefault(_stem(spelling), []).append(spelling)
    stems = get_close_matches(_stem(wanted), by_stem, n=most, cutoff=0.75)
    return list(chain.from_iterable(by_stem[stem] for stem in stems))


def _stem(spelling: str) -> str:
    for ending in _ENDINGS:
        if spelling.endswith(ending):
            return spelling.removesuffix(ending)
    return spelling


def _as_a_choice(target: _Target, in_english: bool) -> str:
    """A place with its prefecture and its code, either of which tells it from its namesakes."""
    name = (in_english and _full_english(target)) or _full_name(target)
    code = target.key or target.area
    return f"{name} ({code})" if code else name
