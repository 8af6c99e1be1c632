"""Reads the XML's <Notice> element, which is what "notice" means in this file.

A *copy* is a VPWW53 or VPWW54 that repeats the formats of 2026 in less detail. Its items cannot
say the new levels 4 and 5, so it names those in its <Notice>:

    ［危険警報・氾濫特別警報の発表状況］
    〈レベル４氾濫危険警報〉高津川＊
    〈レベル４大雨危険警報〉松江市

That is JMA's sample 15_17_01 (VPWW54). On a quiet day the second line is なし. notice_lines.py
reads the lines, and this file puts what they name into the report.
"""

import re
from typing import NamedTuple

from ...core import rules
from ...warning.state import KindReport, PlaceReport, WarnedPlace, WarningReport
from ...warning.state.headline import urgent_warnings_in
from ...warning.tables.hazards import RIVER_FLOOD, Hazard, alert_level
from ..xml_report import XmlReport
from .notice_lines import read_lines
from .words import SAY

# The first line of the sample above, in any brackets: ［危険警報・氾濫特別警報の発表状況］.
_HEADING = re.compile(r"[［\[【〈＜<《〔]危険警報.*?発表状況[］\]】〉＞>》〕]")
_NOTICE_PATH = ("notice",)
_RAIN, _LANDSLIDE = "大雨", "土砂災害"


class Notice(NamedTuple):
    # Only a copy has the heading.
    has_heading: bool
    # The lines without that heading.
    lines: list[str]


def read_notice(xml: XmlReport) -> Notice:
    """The text of the notice."""
    has_heading = False
    lines = []
    for element in xml.root.iterfind("Body/Notice"):
        text = xml.value(element)
        xml.mark(_NOTICE_PATH, text)
        for line in text.splitlines():
            if _HEADING.search(line):
                has_heading = True
            lines.append(_HEADING.sub("", line).strip())
    return Notice(has_heading, lines)


def with_notice(xml: XmlReport, report: WarningReport, notice: Notice) -> WarningReport:
    """The report with its municipalities raised to the levels that the notice gives them."""
    if not notice.lines:
        return report
    towns = list(report.municipalities)
    lines = read_lines(notice.lines, [town.place.name for town in towns])
    doubts = [SAY("notice-line", found=line) for line in lines.unread] if report.is_copy else []
    # What the notice says beyond the kinds that the towns list.
    others = []
    for mention in dict.fromkeys(lines.mentions):
        hazard = mention.hazard
        kind = KindReport(hazard, alert_level=alert_level(hazard, has_levels=True), noticed=hazard)
        is_river = hazard.kanji == RIVER_FLOOD
        indices = [] if is_river else _towns_named(mention.name, hazard, towns)
        for index in indices:
            town = towns[index]
            if _is_rain_below_landslide(hazard, town):
                rain = kind._replace(qualifiers=("inundation",))
                others.append(PlaceReport(town.place, (rain,), _NOTICE_PATH))
            elif raised := _raised(town, kind):
                towns[index] = raised
            else:
                others.append(PlaceReport(town.place, (kind,), _NOTICE_PATH))
        if indices:
            continue
        home = report.areas[0].place
        place = WarnedPlace(mention.name, "river", home.district, prefecture=home.prefecture)
        if not is_river:
            place = place._replace(type="municipality")
            doubts.append(SAY("notice-name", found=mention.name, kind=hazard.title))
        others.append(PlaceReport(place, (kind,), _NOTICE_PATH))
    for why in doubts:
        _doubt(xml, why)

    # A town that is not named can be taken to have no level 4 only if all was understood, and the
    # notice has each level 4 of the headline. It never has a landslide's.
    named = {mention.hazard.kanji for mention in lines.mentions} | {_LANDSLIDE}
    fits_headline = named.issuperset(urgent_warnings_in(report.headline))
    return report._replace(
        municipalities=tuple(towns),
        noticed=tuple(others),
        announcements=tuple(lines.other),
        names_every_urgent=report.is_copy and not doubts and fits_headline,
        has_unread_lines=bool(doubts),
    )


def _is_rain_below_landslide(noticed: Hazard, town: PlaceReport) -> bool:
    """Whether the town lists a graver heavy rain, which must then be for its landslides."""
    return noticed.kanji == _RAIN and any(
        kind.in_force
        and kind.hazard.kanji == _RAIN
        and kind.as_listed.rank < noticed.rank
        and "inundation" not in kind.qualifiers
        for kind in town.kinds
    )


def _doubt(xml: XmlReport, why: str) -> None:
    xml.note(rules.XML_DOUBT(why=why), xml.origins[_NOTICE_PATH])


def _towns_named(name: str, hazard: Hazard, towns: list[PlaceReport]) -> list[int]:
    """The indices of the towns meant, or none if the name is not known.

    A divided city stands for those of its parts that list a warning for the hazard. If none of
    them does, it stands for all its parts.
    """
    prefecture = towns[0].place.prefecture if towns else None
    if prefecture:
        name = name.removeprefix(prefecture.name) or name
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
