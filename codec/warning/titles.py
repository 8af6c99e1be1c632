"""Reads the title lines: 奈良県」大雨，洪水警報」雷，強風注意報」.

Each part of a title ends in 」: the name of the area, its kinds level by level, and 解除 if they
are cancelled. A title is wrapped in mid-word, so the lines are first cut into parts, and a part
that names no kind starts the next title.
"""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from ..core.findings import Remark
from ..core.rules import WIDTH
from ..core.source import Source
from . import rules
from .area_warnings import AreaWarnings
from .tables.hazards import BY_TITLE, LEVELS, by_level

# 大雨，洪水警報.
_KINDS = re.compile(f"(?P<hazards>.+?)(?P<level>{'|'.join(LEVELS.values())})", re.DOTALL)
# Within a name or a list of hazards, this shows that the 」 between two parts is lost.
_END_OF_A_PART = re.compile("警報|注意報|解除.")
_TO_WIDE = str.maketrans("｣,､、", "」，，，")


@dataclass
class TitleLine:
    """One area's title, and the row on which it starts."""

    row: int
    name: str
    # Such as 大雨警報, in the order in which they came.
    kinds: list[str] = field(default_factory=list)
    cancelled: bool = False

    @property
    def known(self) -> list[str]:
        """The values of the kinds that the table has."""
        return [BY_TITLE[kind].value for kind in self.kinds if kind in BY_TITLE]

    @property
    def unknown(self) -> list[str]:
        """The other kinds in kanji, each once, in the order in which they will be written."""
        unknown = [kind for kind in self.kinds if kind not in BY_TITLE]
        if not unknown:
            return []
        ordered = []
        for level, hazards in by_level(dict.fromkeys(unknown)).items():
            ordered += [hazard + level for hazard in hazards]
        return ordered


class _Part(NamedTuple):
    """What stands before a 」, and the row on which it starts."""

    row: int
    text: str


def title_text(area: AreaWarnings) -> str:
    """An area's title line before it is wrapped, as templates/warning/telegram.j2 writes it."""
    parts = [area.name]
    for level, hazards in area.by_level().items():
        parts.append("，".join(hazards) + level)
    if area.cancelled:
        parts.append("解除")
    return "」".join(parts) + "」"


def read_titles(source: Source, rows: list[int]) -> list[TitleLine]:
    """The titles on these rows. After an error they are not to be relied on."""
    titles: list[TitleLine] = []
    errors_before = source.errors
    for part in _parts(source, rows):
        if remark := _take_part(part, titles):
            source.report(remark, part.row)
    if source.errors > errors_before:
        return titles

    for title in titles:
        if not title.kinds:
            source.report(rules.TITLE_LINE("no-kind", found=title.name), title.row)
            break
        for kind in title.unknown:
            source.report(rules.UNKNOWN_KIND("title", found=kind), title.row)
    return titles


def _take_part(part: _Part, titles: list[TitleLine]) -> Remark | None:
    """Start a title with this part, or add it to the last. Returns what is wrong with it."""
    kinds = _KINDS.fullmatch(part.text.translate(_TO_WIDE))
    if kinds is None and part.text != "解除":
        if _END_OF_A_PART.search(part.text):
            return rules.TITLE_LINE("name-mark", found=part.text)
        titles.append(TitleLine(part.row, part.text))
        return None

    if not titles or titles[-1].cancelled:
        # A nameless title takes the parts that follow, so that they give no further findings.
        titles.append(TitleLine(part.row, ""))
        return rules.TITLE_LINE("name", found=part.text)
    if kinds is None:
        titles[-1].cancelled = True
        return None

    if _END_OF_A_PART.search(kinds["hazards"]):
        return rules.TITLE_LINE("level-mark", found=part.text)
    hazards = [hazard.strip() for hazard in kinds["hazards"].split("，")]
    if not all(hazards):
        return rules.TITLE_LINE("empty", found=part.text)
    titles[-1].kinds += [hazard + kinds["level"] for hazard in hazards]
    return None


def _parts(source: Source, rows: list[int]) -> list[_Part]:
    """Cut the rows at each 」, and join what a line break has parted."""
    parts = []
    # The pieces of the part that has not yet ended, and the row on which it began.
    pieces: list[str] = []
    start = 0
    for row in rows:
        line = source.prose(row)
        if "｣" in line or "," in line:
            source.report(WIDTH("punctuation"), row)
        *closed, rest = line.replace("｣", "」").split("」")
        for piece in closed:
            parts.append(_Part(start if pieces else row, "".join([*pieces, piece]).strip()))
            pieces = []
        if rest:
            if not pieces:
                start = row
            pieces.append(rest)
    if pieces:
        source.report(rules.TITLE_LINE("open", found="".join(pieces)), start)
    return parts
