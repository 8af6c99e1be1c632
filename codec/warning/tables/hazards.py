"""The kinds of warning and advisory, by code and by name, from hazards.tsv.

A kind is a hazard at a level. It has three names: its `code` on a code line (03), its `title` in
kanji (大雨警報), and its `value` in denbun's JSON (heavy-rain-warning).
"""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from functools import lru_cache
from typing import Annotated, NamedTuple

from pydantic import AfterValidator, WithJsonSchema

from ...core.findings import Remark
from ...core.messages import Wording
from ...core.tables import read_table
from ..rules import TWO_LEVELS

_REFUSAL = Wording("warning/refusal")

# In the order of a title line.
LEVELS = {
    "emergency warning": "特別警報",
    "urgent warning": "危険警報",
    "warning": "警報",
    "advisory": "注意報",
}
# The order of levels, the gravest first. A level that is not known may be a warning.
RANKS = {"emergency warning": 0, "urgent warning": 1, "warning": 2, "unknown": 3, "advisory": 4}
RIVER_FLOOD = "氾濫"
# Since May 2026 the names of these hazards start with an alert level (警戒レベル).
_WITH_ALERT_LEVEL = ("大雨", "土砂災害", "高潮", RIVER_FLOOD)
_ALERT_LEVELS = {"emergency warning": 5, "urgent warning": 4, "warning": 3, "advisory": 2}
# Two advisories have another name than their warnings.
_WARNING_FOR = {"強風": "暴風", "風雪": "暴風雪"}
# The レベル４ of レベル４大雨危険警報.
_LEVEL_PREFIX = re.compile(r"\s*レベル([1-5１-５])\s*")
# So much of a wrong name is compared with the right ones, and so alike must one be to be offered.
_COMPARED_LENGTH = 40
_LEAST_LIKENESS = 0.3


class Hazard(NamedTuple):
    """A kind of warning. One that the table lacks has no code, and the level in its name."""

    code: str
    level: str
    kanji: str
    english: str

    @property
    def value(self) -> str:
        return f"{self.english} {self.level}".replace(" ", "-")

    @property
    def title(self) -> str:
        return self.kanji + LEVELS.get(self.level, "")

    @property
    def rank(self) -> int:
        """0 for the gravest level."""
        return RANKS[self.level]

    @property
    def is_known(self) -> bool:
        return self.code in BY_CODE

    @property
    def phenomenon(self) -> str:
        """The same for a warning and the advisory that it replaces."""
        return _WARNING_FOR.get(self.kanji, self.kanji)

    @property
    def family(self) -> str:
        """The same for kinds that take each other's place: a gale with snow and one without."""
        return self.phenomenon.replace("暴風雪", "暴風")


_ALL = [Hazard(*row) for row in read_table(__file__, "hazards.tsv")]
BY_VALUE = {hazard.value: hazard for hazard in _ALL}
BY_CODE = {hazard.code: hazard for hazard in _ALL}
BY_TITLE = {hazard.title: hazard for hazard in _ALL}
TITLE_OF = {hazard.value: hazard.title for hazard in _ALL}


@lru_cache(maxsize=256)
def hazard_named(title: str) -> Hazard:
    """The kind with a title such as 大雨警報, whether or not the table has it."""
    if title in BY_TITLE:
        return BY_TITLE[title]
    level = next((level for level, end in LEVELS.items() if title.endswith(end)), "unknown")
    kanji = title.removesuffix(LEVELS.get(level, ""))
    if kanji == RIVER_FLOOD:
        return Hazard("", level, kanji, "river flood")
    # The table may have the hazard at another level, and so its English.
    english = next((hazard.english for hazard in _ALL if hazard.kanji == kanji), kanji)
    return Hazard("", level, kanji, english)


def without_level(name: str) -> str:
    """大雨警報 for レベル３大雨警報."""
    prefix = _LEVEL_PREFIX.match(name)
    return name[prefix.end() :] if prefix else name


def stated_level(name: str) -> int | None:
    """3 for レベル３大雨警報."""
    prefix = _LEVEL_PREFIX.match(name)
    return int(prefix[1]) if prefix else None


def alert_level(hazard: Hazard, has_levels: bool) -> int | None:
    """The alert level (警戒レベル) in a kind's name, if it has one.

    `has_levels` says that the source is in the format of 2026. The kinds that came with that format
    have their level in any source.
    """
    is_new = hazard.level == "urgent warning" or hazard.kanji == "土砂災害"
    if hazard.kanji in _WITH_ALERT_LEVEL and (has_levels or is_new):
        return _ALERT_LEVELS.get(hazard.level)
    return None


def _value_of(name: str) -> str:
    """The value of a kind that is given by any of its three names."""
    if name in BY_VALUE:
        return name
    if hazard := BY_TITLE.get(name) or BY_CODE.get(name):
        return hazard.value
    names = [*BY_VALUE, *BY_TITLE]
    nearest = get_close_matches(name[:_COMPARED_LENGTH], names, cutoff=_LEAST_LIKENESS)
    raise ValueError(_REFUSAL("kind-near" if nearest else "kind", found=name, nearest=nearest))


def _in_order_of_codes(kinds: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(sorted(set(kinds), key=lambda kind: BY_VALUE[kind].code))


# The types of the models' fields.
Kind = Annotated[
    str, AfterValidator(_value_of), WithJsonSchema({"enum": [*BY_VALUE, *BY_TITLE, *BY_CODE]})
]
Kinds = Annotated[tuple[Kind, ...], AfterValidator(_in_order_of_codes)]


def two_levels(kinds: Iterable[str]) -> Remark | None:
    """A remark if two of the kinds are levels of one hazard, which cannot both be in force."""
    seen: dict[str, Hazard] = {}
    for kind in kinds:
        hazard = BY_VALUE[kind]
        first = seen.setdefault(hazard.phenomenon, hazard)
        if first != hazard:
            return TWO_LEVELS(first=first.title, second=hazard.title)
    return None


def by_level(titles: Iterable[str]) -> dict[str, list[str]]:
    """{"警報": ["大雨", "洪水"]} for 大雨警報 and 洪水警報, the gravest level first."""
    levels: dict[str, list[str]] = {}
    for title in titles:
        hazard = hazard_named(title)
        levels.setdefault(hazard.level, []).append(hazard.kanji)
    return {word: levels[level] for level, word in LEVELS.items() if level in levels}
