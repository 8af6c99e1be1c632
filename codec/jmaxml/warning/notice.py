"""Reads the XML's <Notice> element, which is what "notice" means in this file.

A *copy* is a VPWW53 or VPWW54 that repeats the formats of 2026 in less detail. Its items cannot
say the new levels 4 and 5, so it names those in its <Notice>:

    ［危険警報・氾濫特別警報の発表状況］
    〈レベル４氾濫危険警報〉高津川＊
    〈レベル４大雨危険警報〉松江市

That is JMA's sample 15_17_01 (VPWW54). On a quiet day the second line is なし. No sample has
several names on a line, so commas, blanks and line breaks are all taken to part them.
"""

import re
from typing import NamedTuple

from ...core import rules
from ...warning.state import KindReport, PlaceReport, WarnedPlace, WarningReport
from ...warning.tables.hazards import RIVER_FLOOD, Hazard, alert_level, hazard_named, without_level
from ..xml_report import XmlReport
from .words import SAY

# The first line of the sample above: ［危険警報・氾濫特別警報の発表状況］.
_HEADING = re.compile(r"[［\[]危険警報.*発表状況[］\]]")
# A kind in angle brackets: 〈レベル４大雨危険警報〉.
_KIND = re.compile("[〈＜<《]([^〉＞>》]+報)[〉＞>》]")
# One name, such as 松江市, up to a blank, a comma or an asterisk.
_NAME = re.compile(r"[^\s、，,＊*]+")
_NOTHING = "なし"
_NOTICE_PATH = ("notice",)


class _Mention(NamedTuple):
    """A kind, and the name of one municipality or river that has it."""

    hazard: Hazard
    name: str


class Notice(NamedTuple):
    # Only a copy has the heading.
    has_heading: bool
    mentions: list[_Mention]
    other_lines: list[str]


def read_notice(xml: XmlReport) -> Notice:
    """The kinds that the notice names, and its other lines."""
    has_heading = False
    mentions: list[_Mention] = []
    other_lines: list[str] = []
    for element in xml.root.iterfind("Body/Notice"):
        text = xml.value(element)
        xml.mark(_NOTICE_PATH, text)
        # The kind that was named last, whose names may run on over several lines.
        hazard: Hazard | None = None
        for whole_line in text.splitlines():
            if _HEADING.search(whole_line):
                has_heading = True
            line = _HEADING.sub("", whole_line).strip()
            # Splitting gives the text before the first kind, then each title and its names.
            before, *pieces = _KIND.split(line)
            if hazard and line and not _is_prose(before):
                mentions += _mentions(hazard, before)
            elif before.strip() not in ("", _NOTHING):
                other_lines.append(line)
                hazard = None
            for title, names in zip(pieces[::2], pieces[1::2], strict=True):
                hazard = hazard_named(without_level(title))
                mentions += _mentions(hazard, names)
    return Notice(has_heading, mentions, other_lines)


def _is_prose(line: str) -> bool:
    return "。" in line or line.startswith(("＊", "*", "※", "［"))


def _mentions(hazard: Hazard, text: str) -> list[_Mention]:
    """One for each name in the text. A closing ＊, whose meaning is not known, is left off."""
    return [_Mention(hazard, name) for name in _NAME.findall(text) if name != _NOTHING]


def with_notice(xml: XmlReport, report: WarningReport, notice: Notice) -> WarningReport:
    """The report with its municipalities raised to the levels that the notice gives them."""
    towns = list(report.municipalities)
    # What the notice says beyond the kinds that the towns list.
    others = []
    # Whether every level 4 in the notice has found its place. Only then can a town that is not
    # named be taken to have none. A line or a name that is not understood makes this false.
    is_read_whole = report.is_copy
    for line in notice.other_lines:
        if report.is_copy and "危険警報" in line and not _is_prose(line):
            is_read_whole = False
            _doubt(xml, SAY("notice-line", found=line))
    for mention in dict.fromkeys(notice.mentions):
        hazard = mention.hazard
        kind = KindReport(hazard, alert_level=alert_level(hazard, has_levels=True), noticed=hazard)
        is_river = hazard.kanji == RIVER_FLOOD
        indices = [] if is_river else _towns_named(mention.name, hazard, towns)
        for index in indices:
            if raised := _raised(towns[index], kind):
                towns[index] = raised
            else:
                others.append(PlaceReport(towns[index].place, (kind,), _NOTICE_PATH))
        if indices:
            continue
        home = report.areas[0].place
        place = WarnedPlace(mention.name, "river", home.district, prefecture=home.prefecture)
        if not is_river:
            is_read_whole = False
            place = place._replace(type="municipality")
            _doubt(xml, SAY("notice-name", found=mention.name, kind=hazard.title))
        others.append(PlaceReport(place, (kind,), _NOTICE_PATH))
    return report._replace(
        municipalities=tuple(towns), noticed=tuple(others), names_every_urgent=is_read_whole
    )


def _doubt(xml: XmlReport, why: str) -> None:
    xml.note(rules.XML_DOUBT(why=why), xml.origins[_NOTICE_PATH])


def _towns_named(name: str, hazard: Hazard, towns: list[PlaceReport]) -> list[int]:
    """The indices of the towns meant, or none if the name is not known.

    A divided city stands for those of its parts that list a warning for the hazard. If none of
    them does, it stands for all its parts.
    """
    exact = [index for index, town in enumerate(towns) if town.place.name == name]
    if exact:
        return exact
    parts = [index for index, town in enumerate(towns) if town.place.name.startswith(name)]
    return [index for index in parts if _has_warning(towns[index], hazard)] or parts


def _has_warning(town: PlaceReport, hazard: Hazard) -> bool:
    in_force = [kind.hazard for kind in town.kinds if kind.in_force]
    return any(own.family == hazard.family and own.level != "advisory" for own in in_force)


def _raised(town: PlaceReport, noticed: KindReport) -> PlaceReport | None:
    """The town with its kind of that hazard raised. None if it lists no such kind."""
    for index, kind in enumerate(town.kinds):
        if kind.in_force and kind.hazard.family == noticed.hazard.family:
            new = kind._replace(listed=kind.as_listed, noticed=noticed.hazard)
            # Rank 0 is the gravest, so the notice can raise a kind but never lower it.
            if noticed.hazard.rank < kind.hazard.rank:
                new = new._replace(hazard=noticed.hazard, alert_level=noticed.alert_level)
            return town._replace(kinds=(*town.kinds[:index], new, *town.kinds[index + 1 :]))
    return None
