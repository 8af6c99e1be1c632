"""Reads the title lines: 奈良県」大雨，洪水警報」雷，強風注意報」."""

import re
from dataclasses import dataclass, field

from ..core.rules import WIDTH
from ..core.source import Source
from . import rules
from .area_warnings import AreaWarnings
from .hazards import BY_TITLE, LEVELS, by_level

_KINDS = re.compile(f"(.+?)({'|'.join(LEVELS.values())})", re.DOTALL).fullmatch
_PART_OF_A_TITLE = re.compile("警報|注意報|解除.").search
_TO_WIDE = str.maketrans("｣,､、", "」，，，")


@dataclass
class Title:
    row: int
    name: str
    # Such as 大雨警報, as they came.
    kinds: list[str] = field(default_factory=list)
    cancelled: bool = False

    @property
    def known(self) -> list[str]:
        return [BY_TITLE[kind].value for kind in self.kinds if kind in BY_TITLE]

    @property
    def unknown(self) -> list[str]:
        unknown = [kind for kind in self.kinds if kind not in BY_TITLE]
        if not unknown:
            return []
        levels = by_level(dict.fromkeys(unknown))
        return [hazard + level for level, hazards in levels.items() for hazard in hazards]


def title_text(area: AreaWarnings) -> str:
    """An area's title line before it is wrapped, as templates/warning/telegram.j2 writes it."""
    parts = [area.name]
    for level, hazards in area.by_level().items():
        parts.append("，".join(hazards) + level)
    if area.cancelled:
        parts.append("解除")
    return "」".join(parts) + "」"


def read_titles(source: Source, rows: list[int]) -> list[Title]:
    titles: list[Title] = []
    errors = source.errors
    for row, word in _words(source, rows):
        kinds = _KINDS(word.translate(_TO_WIDE))
        if not kinds and _PART_OF_A_TITLE(word):
            source.report(rules.TITLE_LINE("name-mark", found=word), row)
        elif not kinds and word != "解除":
            titles.append(Title(row, word))
        elif not titles or titles[-1].cancelled:
            source.report(rules.TITLE_LINE("name", found=word), row)
            titles.append(Title(row, ""))
        elif not kinds:
            titles[-1].cancelled = True
        elif _PART_OF_A_TITLE(kinds[1]):
            source.report(rules.TITLE_LINE("level-mark", found=word), row)
        elif all(hazards := [hazard.strip() for hazard in kinds[1].split("，")]):
            titles[-1].kinds += [hazard + kinds[2] for hazard in hazards]
        else:
            source.report(rules.TITLE_LINE("empty", found=word), row)
    for title in titles if source.errors == errors else ():
        if not title.kinds:
            source.report(rules.TITLE_LINE("no-kind", found=title.name), title.row)
            break
        for kind in title.unknown:
            source.report(rules.UNKNOWN_KIND("title", found=kind), title.row)
    return titles


def _words(source: Source, rows: list[int]) -> list[tuple[int, str]]:
    """What stands before each 」, across line breaks, with the row on which it starts."""
    words: list[tuple[int, str]] = []
    parts: list[str] = []
    start = 0
    for row in rows:
        line = source.prose(row)
        if "｣" in line or "," in line:
            source.report(WIDTH("punctuation"), row)
        *whole, rest = line.replace("｣", "」").split("」")
        for part in whole:
            words.append((start if parts else row, "".join([*parts, part]).strip()))
            parts = []
        if rest:
            start = start if parts else row
            parts.append(rest)
    if parts:
        source.report(rules.TITLE_LINE("open", found="".join(parts)), start)
    return words
