"""Sorts the lines of a <Notice> element into kinds with their places, and other text.

    〈レベル４氾濫危険警報〉高津川＊
    〈レベル４大雨危険警報〉姫路市　たつの市　多可町＊

JMA's rules for these lines are not known, so any usual brackets, separators and line breaks are
read. A line that may tell of a level, and does not read as a list, is set apart as unread.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...warning.tables.hazards import (
    RIVER_FLOOD,
    Hazard,
    alert_level,
    hazard_named,
    stated_level,
    without_level,
)

_NOTHING = "なし"
_OPEN, _CLOSE = r"〈＜<《【［\[〔", r"〉＞>》】］\]〕"
# The label of a list: a title in brackets, or a bare one such as レベル５氾濫特別警報 and a blank.
_LABEL = re.compile(
    rf"[{_OPEN}](?P<bracketed>[^{_OPEN}{_CLOSE}]+)[{_CLOSE}]"
    r"|(?<!\S)(?P<bare>レベル\d\S{1,20}報)(?=[\s：:]|$)"
)
# A kind's title. JMA also calls the level 5 of a river 氾濫発生情報, which may stand behind it.
_TITLE = re.compile(r"(?P<title>\w+?(?:警報|注意報))(?:\W氾濫発生(?:情報)?\W?)?")
# One name up to a separator. It may have a part in parentheses: 西海市（江島・平島）.
_NAME = r"(?:[^\s、，,・･／/；;：:。＊*※（(]|[（(][^（(）)]*[）)]|[（(])+"
# What stands between names and is none: a mark or a footnote in parentheses, or "and".
_ASIDE = re.compile(r"[（(][＊*※][^（(）)]*[）)]|及び|および")
# A line that explains a mark: ＊印は…. The meaning of the mark ＊ is not known.
_FOOTNOTE = re.compile(r"[（(]?[＊*※](?:印|は|の|[：:])")
# No place has these in its name, so they show a sentence or a title.
_PROSE = re.compile(
    rf"です|ます|ました|ません|ださい|河川|レベル|警報|注意報|情報|発表|解除|継続|[{_OPEN}{_CLOSE}]"
)
# What the name of a river or lake has in it, and that of a municipality.
_RIVER = re.compile(".+(?:[川湖沼浦海潟]|水路)")
_TOWN = re.compile(".+[市町村区]")
# The words for the levels that only this element can give.
_HIGH_LEVEL = re.compile(r"レベル\s*[45４５]|危険警報|氾濫特別警報|氾濫発生")


class Mention(NamedTuple):
    """A kind, and the name of one municipality or river that has it."""

    hazard: Hazard
    name: str


@dataclass
class NoticeLines:
    """What the lines say."""

    mentions: list[Mention] = field(default_factory=list)
    # All that is no list, word for word.
    other: list[str] = field(default_factory=list)
    # Those of the other lines that may tell of a level.
    unread: list[str] = field(default_factory=list)


def read_lines(lines: Sequence[str], towns: Sequence[str]) -> NoticeLines:
    """`towns` are the names of the report's municipalities."""
    reader = _LineReader(towns)
    for line in lines:
        reader.read(line)
    reader.end_list()
    return reader.found


class _LineReader:
    """Remembers the kind that was named last, since its names may run on over several lines."""

    def __init__(self, towns: Sequence[str]) -> None:
        self.found = NoticeLines()
        self._towns = towns
        # A separator may be part of a name, as in 美馬市脇・美馬・穴吹.
        whole_names = [re.escape(town) for town in towns if "・" in town]
        self._name = re.compile("|".join([*whole_names, _NAME]))
        self._hazard: Hazard | None = None
        # The label of that kind, for as long as no name has followed it.
        self._label_without_names: str | None = None

    def read(self, line: str) -> None:
        labels = list(_LABEL.finditer(line))
        # The text before the first label ends at the first of these, and each list at the next.
        ends = [*(label.start() for label in labels), len(line)]
        before = line[: ends[0]]
        if before.strip() not in ("", _NOTHING) and not self._continue_list(before):
            self._keep_as_text(line)
            return
        for label, end in zip(labels, ends[1:], strict=True):
            if not self._start_list(label, line[label.end() : end]):
                self._keep_as_text(line[label.start() : end])

    def end_list(self) -> None:
        if self._label_without_names:
            self.found.other.append(self._label_without_names)
            self.found.unread.append(self._label_without_names)
        self._hazard = self._label_without_names = None

    def _start_list(self, label: re.Match[str], text: str) -> bool:
        """Read a kind and the names behind it. False if that is not all that the text says."""
        hazard = _hazard_of(label["bracketed"] or label["bare"])
        if hazard is None:
            return False
        self.end_list()
        self._hazard = hazard
        names = self._names(text)
        if not names:
            self._label_without_names = label[0]
        places = [name for name in names if not _PROSE.search(name)]
        # A town's name is later held against the report's items, but a river's cannot be.
        if hazard.kanji == RIVER_FLOOD:
            places = [name for name in places if name == _NOTHING or _RIVER.match(name)]
        self.found.mentions += [Mention(hazard, name) for name in places if name != _NOTHING]
        return places == names

    def _continue_list(self, text: str) -> bool:
        """Read more names for the last kind. False if the text is anything else."""
        names = self._names(text)
        if self._hazard is None or not names or _FOOTNOTE.match(text):
            return False
        shape = _RIVER if self._hazard.kanji == RIVER_FLOOD else _TOWN
        for name in names:
            if name not in self._towns and (_PROSE.search(name) or not shape.match(name)):
                return False
        self.found.mentions += [Mention(self._hazard, name) for name in names]
        self._label_without_names = None
        return True

    def _names(self, text: str) -> list[str]:
        return self._name.findall(_ASIDE.sub(" ", text))

    def _keep_as_text(self, text: str) -> None:
        self.found.other.append(text)
        if self._may_tell_of_a_level(text):
            self.found.unread.append(text)
        self.end_list()

    def _may_tell_of_a_level(self, text: str) -> bool:
        """Whether text that is no list names a high level, or places that may belong to a list."""
        names_town = any(town in text for town in self._towns)
        if _FOOTNOTE.match(text):
            return names_town
        if _HIGH_LEVEL.search(text):
            return True
        names = self._names(_LABEL.sub(" ", text))
        is_sentence = any(map(_PROSE.search, names))
        names_place = names_town or "川" in text.replace("河川", "")
        if self._hazard:
            return names_place or (bool(names) and not is_sentence)
        # Away from a list, a sentence about a town is an announcement, such as one on its criteria.
        return names_place and not is_sentence


def _hazard_of(label: str) -> Hazard | None:
    """The kind that a label names. None if it names none, or has another kind's alert level."""
    match = _TITLE.fullmatch(without_level(label).strip())
    if match is None:
        return None
    hazard = hazard_named(match["title"])
    stated, own = stated_level(label), alert_level(hazard, has_levels=True)
    if stated:
        return hazard if own in (None, stated) else None
    # The items list the lower levels, so 【大雨警報】 is more likely to head an announcement.
    return hazard if hazard.level in ("urgent warning", "emergency warning") else None
