"""The whole of a warning report: its head, and its lists of areas, municipalities and coasts."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from ...warning.details.model import Listing
from ...warning.state import PlaceReport, WarnedPlace, WarningReport
from ..report import Report
from .accounts import account
from .items import COASTS, MUNICIPALITIES, SAY, hazard_of, notes, qualifiers_of
from .kinds import ItemReader
from .notice import read_notice, with_notice
from .places import place_items

AREA_LEVELS = ["府県予報区等", "一次細分区域等", "市町村等をまとめた地域等"]


class _Type(NamedTuple):
    name: str
    scope: str | None = None


_OF_2026 = "気象警報・注意報（Ｒ０６）（{}）".format
# By Control/Title.
TYPES = {
    "気象警報・注意報": _Type("VPWW50"),
    "気象特別警報・警報・注意報": _Type("VPWW53"),
    "気象警報・注意報（Ｈ２７）": _Type("VPWW54"),
    _OF_2026("大雨"): _Type("VPWW55", "rain"),
    _OF_2026("土砂"): _Type("VPWW56", "landslide"),
    # An early sample of JMA's spells the title so.
    _OF_2026("土砂災害"): _Type("VPWW56", "landslide"),
    _OF_2026("高潮"): _Type("VPWW57", "storm-surge"),
    _OF_2026("暴風"): _Type("VPWW58", "wind"),
    _OF_2026("波浪"): _Type("VPWW59", "waves"),
    _OF_2026("大雪"): _Type("VPWW60", "snow"),
    _OF_2026("その他注意報"): _Type("VPWW61", "other"),
}


def read(xml: Report) -> WarningReport:
    title = xml.text("Control/Title")
    xml.mark((), title)
    series, scope = TYPES[title]
    issued, notice = xml.time("Head/ReportDateTime"), read_notice(xml)
    is_copy = scope is None and notice.has_heading
    reader = ItemReader(xml, issued, has_levels=is_copy or scope is not None)
    levels = [items for level in AREA_LEVELS if (items := reader.items(level))]
    if not levels:
        xml.refuse(SAY("no-areas"))
    if len({item.xml_code for item in levels[-1]}) < len(levels[-1]):
        xml.refuse(SAY("area-twice"))
    towns = reader.items(MUNICIPALITIES)
    placed = place_items(levels, towns, issued)
    first = placed.areas[0].place
    coasts = tuple(
        PlaceReport(
            WarnedPlace(item.name, "coast", first.district, prefecture=first.prefecture),
            item.kinds,
            item.path,
        )
        for item in reader.items(COASTS)
    )
    office, co_issuers = xml.issuers()
    comments = notes(xml, "Body/Comment/Text", xml.root)
    xml.mark(("comments",), next(iter(comments), ""))
    report = WarningReport(
        office=str(office),
        issued=issued,
        series=series,
        is_correction=xml.is_correction,
        scope=scope,
        headline="".join(xml.optional("Head/Headline/Text").splitlines()) or None,
        areas=placed.areas,
        municipalities=placed.municipalities,
        coasts=coasts,
        wider_areas=placed.wider_areas,
        by_kind=tuple(_listings(xml)),
        announcements=tuple(notice.other_lines),
        comments=tuple(map(str, comments)),
        co_issuers=tuple(map(str, co_issuers)),
        sent=xml.sent,
        is_copy=is_copy,
    )
    account(xml, reader, [*levels, towns])
    return with_notice(xml, report, notice)


def _listings(xml: Report) -> Iterator[Listing]:
    path = "Head/Headline/Information[@type='気象警報・注意報（警報注意報種別毎）']/Item"
    for item in xml.root.iterfind(path):
        names = tuple(notes(xml, "Areas/Area/Name", item))
        for kind in item.iterfind("Kind"):
            hazard = hazard_of(xml, kind)
            if hazard.is_known:
                # The list repeats the items, so one that is broken costs only itself.
                with suppress(ValueError):
                    qualifiers = qualifiers_of(xml, kind)
                    yield Listing(kind=hazard.value, qualifiers=qualifiers, places=names)
