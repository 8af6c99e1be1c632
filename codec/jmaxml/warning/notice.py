"""The notice of a copy, which names the levels 4 and 5 that its items cannot say.

    ［危険警報・氾濫特別警報の発表状況］
    〈レベル４氾濫危険警報〉高津川＊
    〈レベル４大雨危険警報〉松江市

That is JMA's sample 15_17_01 (VPWW54). On a quiet day the second line is なし. No sample has
several names on a line, so commas, blanks and line breaks are all taken to part them.
"""

import re
from typing import NamedTuple

from ...core import rules
from ...warning.hazards import RIVER_FLOOD, Hazard, alert_level, hazard_named, without_level
from ...warning.state import KindReport, PlaceReport, WarnedPlace, WarningReport
from ..report import Report
from .words import SAY

_HEADING = re.compile(r"[［\[]危険警報.*発表状況[］\]]")
_KIND = re.compile("[〈＜<《]([^〉＞>》]+報)[〉＞>》]")
_NAME = re.compile(r"[^\s、，,＊*]+")
_NOTHING = "なし"


class Notice(NamedTuple):
    has_heading: bool
    # Each kind with the name of a municipality or river.
    named: list[tuple[Hazard, str]]
    other_lines: list[str]


def read_notice(xml: Report) -> Notice:
    has_heading = False
    named: list[tuple[Hazard, str]] = []
    other_lines: list[str] = []
    for element in xml.root.iterfind("Body/Notice"):
        text, hazard = xml.value(element), None
        xml.mark(("notice",), text)
        for whole_line in text.splitlines():
            line = _HEADING.sub("", whole_line).strip()
            has_heading |= bool(_HEADING.search(whole_line))
            before, *pieces = _KIND.split(line)
            if hazard and line and not _is_prose(before):
                named += [(hazard, name) for name in _names(before)]
            elif before.strip() not in ("", _NOTHING):
                other_lines.append(line)
                hazard = None
            for title, names in zip(pieces[::2], pieces[1::2], strict=True):
                hazard = hazard_named(without_level(title))
                named += [(hazard, name) for name in _names(names)]
    return Notice(has_heading, named, other_lines)


def _is_prose(line: str) -> bool:
    return "。" in line or line.startswith(("＊", "*", "※", "［"))


def _names(text: str) -> list[str]:
    """What a closing ＊ means is not known here. It is no part of the name."""
    return [name for name in _NAME.findall(text) if name != _NOTHING]


def with_notice(xml: Report, report: WarningReport, notice: Notice) -> WarningReport:
    """The report with its municipalities raised to the levels that the notice gives them."""
    towns, others = list(report.municipalities), []
    is_whole = report.is_copy
    for line in notice.other_lines:
        if report.is_copy and "危険警報" in line and not _is_prose(line):
            is_whole = False
            xml.note(rules.XML_DOUBT(why=SAY("notice-line", found=line)), xml.origins["notice",])
    home = report.areas[0].place
    for hazard, name in dict.fromkeys(notice.named):
        level = alert_level(hazard, has_levels=True)
        kind = KindReport(hazard, alert_level=level, noticed=hazard)
        is_river = hazard.kanji == RIVER_FLOOD
        meant = [] if is_river else _towns_named(name, hazard, towns)
        for index in meant:
            raised = _raised(towns[index], kind)
            if raised:
                towns[index] = raised
            else:
                others.append(PlaceReport(towns[index].place, (kind,), ("notice",)))
        if meant:
            continue
        place = WarnedPlace(name, "river", home.district, prefecture=home.prefecture)
        if not is_river:
            is_whole, place = False, place._replace(type="municipality")
            why = SAY("notice-name", found=name, kind=hazard.title)
            xml.note(rules.XML_DOUBT(why=why), xml.origins["notice",])
        others.append(PlaceReport(place, (kind,), ("notice",)))
    return report._replace(
        municipalities=tuple(towns), noticed=tuple(others), names_every_urgent=is_whole
    )


def _towns_named(name: str, hazard: Hazard, towns: list[PlaceReport]) -> list[int]:
    """The name of a divided city stands for those of its parts that list a warning."""
    exact = [index for index, town in enumerate(towns) if town.place.name == name]
    if exact:
        return exact
    parts = [index for index, town in enumerate(towns) if town.place.name.startswith(name)]
    return [index for index in parts if _has_warning(towns[index], hazard)] or parts


def _has_warning(town: PlaceReport, hazard: Hazard) -> bool:
    same = (k.hazard for k in town.kinds if k.in_force and k.hazard.family == hazard.family)
    return any(own.level != "advisory" for own in same)


def _raised(town: PlaceReport, noticed: KindReport) -> PlaceReport | None:
    """None if the town lists no kind of that hazard."""
    for index, kind in enumerate(town.kinds):
        if kind.in_force and kind.hazard.family == noticed.hazard.family:
            new = kind._replace(listed=kind.listed or kind.hazard, noticed=noticed.hazard)
            if noticed.hazard.rank < kind.hazard.rank:
                new = new._replace(hazard=noticed.hazard, alert_level=noticed.alert_level)
            return town._replace(kinds=(*town.kinds[:index], new, *town.kinds[index + 1 :]))
    return None
