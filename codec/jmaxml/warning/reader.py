"""The whole of a warning report: its head, and its lists of areas, municipalities and coasts.

Beside the formats of 2026 (VPWW55 to VPWW61), JMA issues VPWW53 and VPWW54 as *copies*, which
repeat them in less detail. A copy names its levels 4 and 5 in the XML's <Notice> element.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain
from typing import NamedTuple

from ...warning.details.model import Listing
from ...warning.state import PlaceReport, WarnedPlace, WarningReport
from ..tree import children
from ..xml_report import XmlReport
from .accounts import report_unread
from .items import ListedPlace, ListReader
from .notice import read_notice, with_notice
from .places import place_items
from .words import SAY, hazard_of, qualifiers_of, texts_of

# The lists in the body. Those of areas run from the widest to the smallest.
_AREA_LISTS = ["府県予報区等", "一次細分区域等", "市町村等をまとめた地域等"]
_MUNICIPALITY_LIST = "市町村等"
_COAST_LIST = "高潮予報区間"
_LIST_BY_KIND = "Head/Headline/Information[@type='気象警報・注意報（警報注意報種別毎）']/Item"


class _ReportType(NamedTuple):
    name: str
    # The one group of kinds that a format of 2026 speaks of.
    scope: str | None = None


# By Control/Title.
TYPES = {
    "気象警報・注意報": _ReportType("VPWW50"),
    "気象特別警報・警報・注意報": _ReportType("VPWW53"),
    "気象警報・注意報（Ｈ２７）": _ReportType("VPWW54"),
    "気象警報・注意報（Ｒ０６）（大雨）": _ReportType("VPWW55", "rain"),
    "気象警報・注意報（Ｒ０６）（土砂）": _ReportType("VPWW56", "landslide"),
    # An early sample of JMA's spells the title so.
    "気象警報・注意報（Ｒ０６）（土砂災害）": _ReportType("VPWW56", "landslide"),
    "気象警報・注意報（Ｒ０６）（高潮）": _ReportType("VPWW57", "storm-surge"),
    "気象警報・注意報（Ｒ０６）（暴風）": _ReportType("VPWW58", "wind"),
    "気象警報・注意報（Ｒ０６）（波浪）": _ReportType("VPWW59", "waves"),
    "気象警報・注意報（Ｒ０６）（大雪）": _ReportType("VPWW60", "snow"),
    "気象警報・注意報（Ｒ０６）（その他注意報）": _ReportType("VPWW61", "other"),
}


def read(xml: XmlReport) -> WarningReport:
    """The report of an XML whose title is one of `TYPES`."""
    title = xml.text("Control/Title")
    # A remark that has no better place points at the title.
    xml.mark((), title)
    report_type = TYPES[title]
    issued = xml.time("Head/ReportDateTime")
    notice_element = read_notice(xml)
    is_of_2026 = report_type.scope is not None
    # A copy has the same title as an older report. Only the heading in its <Notice> tells it apart.
    is_copy = not is_of_2026 and notice_element.has_heading

    reader = ListReader(xml, issued, has_levels=is_of_2026 or is_copy)
    area_lists = _area_lists(xml, reader)
    towns = reader.places(_MUNICIPALITY_LIST)
    placed = place_items(area_lists, towns, issued)
    coasts = [_coast(item, placed.areas[0].place) for item in reader.places(_COAST_LIST)]
    issuers = xml.issuers()
    comments = texts_of(xml, children([xml.root], "Body", "Comment", "Text"))
    if comments:
        xml.mark(("comments",), comments[0])

    report = WarningReport(
        office=str(issuers.office),
        issued=issued,
        series=report_type.name,
        is_correction=xml.is_correction,
        scope=report_type.scope,
        headline="".join(xml.optional("Head/Headline/Text").splitlines()) or None,
        areas=placed.areas,
        municipalities=placed.municipalities,
        coasts=tuple(coasts),
        wider_areas=placed.wider_areas,
        by_kind=tuple(_listings(xml)),
        comments=tuple(map(str, comments)),
        co_issuers=tuple(map(str, issuers.others)),
        sent=xml.sent,
        is_copy=is_copy,
    )
    report_unread(xml, reader, list(chain(*area_lists, towns)))
    return with_notice(xml, report, notice_element)


def _area_lists(xml: XmlReport, reader: ListReader) -> list[list[ListedPlace]]:
    """Those lists of areas that the report has, from the widest areas to the smallest."""
    lists = [reader.places(name) for name in _AREA_LISTS]
    lists = [areas for areas in lists if areas]
    if not lists:
        xml.refuse(SAY("no-areas"))
    smallest = lists[-1]
    if len({area.xml_code for area in smallest}) < len(smallest):
        xml.refuse(SAY("area-twice"))
    return lists


def _coast(item: ListedPlace, any_area: WarnedPlace) -> PlaceReport:
    """A stretch of coast is taken to lie in the district and the prefecture of the areas."""
    place = WarnedPlace(item.name, "coast", any_area.district, prefecture=any_area.prefecture)
    return PlaceReport(place, item.kinds, item.path)


def _listings(xml: XmlReport) -> Iterator[Listing]:
    """The head's list by kind, which series 21 prints."""
    for item in xml.root.iterfind(_LIST_BY_KIND):
        names = tuple(filter(None, map(xml.bare, children([item], "Areas", "Area", "Name"))))
        for kind in item.findall("Kind"):
            hazard = hazard_of(xml, kind)
            if hazard.is_known:
                # The list repeats the items, so one that is broken costs only itself.
                with suppress(ValueError):
                    qualifiers = qualifiers_of(xml, kind)
                    yield Listing(kind=hazard.value, qualifiers=qualifiers, places=names)
