"""Accounts for a warning report: what the readers did not use repeats the rest, or is reported."""

from xml.etree.ElementTree import Element

from ...core import rules
from ...core.findings import Remark
from ...warning.tables.hazards import BY_CODE
from ..origins import Origin
from ..tree import children
from ..unused import report_unused
from ..xml_report import XmlReport
from .items import ListedPlace, ListReader
from .words import SAY, drop_whole

_NAMING_A_KIND = ("Name", "Code", "Condition")


def report_unread(xml: XmlReport, reader: ListReader, places: list[ListedPlace]) -> None:
    """Report what the readers left unused. Call this when all else is read.

    `places` are the areas and municipalities of the body.
    """
    for list_type, elements in reader.unread_lists.items():
        for element in elements:
            drop_whole(xml, element, list_type)
            if not xml.is_for_legacy:
                xml.note(rules.XML_UNREAD(path="Body/Warning", found=list_type), Origin(element))
    # These are fixed facts on the sea walls and tide gauges, and no part of a warning.
    for element in children([xml.root], "Body", "AdditionalInfo"):
        drop_whole(xml, element, element[0].tag if len(element) else "")
    for (code, _), series in reader.unread_series.items():
        _note_leftover(xml, "no-kind", code=code)
        for timed in series:
            xml.pass_over(timed.element.iter())
    _check_head(xml, places)
    for body in xml.root.findall("Body"):
        _pass_over_repeats(xml, body)
    report_unused(xml)


def _note_leftover(xml: XmlReport, key: str, **values: object) -> None:
    """JMA's sample 15_17_01 (VPWW54) has such leftovers, so they are no fault of a file."""
    if xml.is_for_legacy:
        xml.note(Remark(rules.DROPPED, SAY(key, **values)))
    else:
        xml.note(rules.XML_RESTATED(key, **values))


def _check_head(xml: XmlReport, places: list[ListedPlace]) -> None:
    """The head lists what is in force again. A kind that only the head has would be lost."""
    codes_in_force = {}
    for place in places:
        codes_in_force[place.xml_code] = {kind.hazard.code for kind in place.kinds if kind.in_force}
    items = children([xml.root], "Head", "Headline", "Information", "Item")
    for item in items:
        codes = [xml.bare(kind.find("Code")) for kind in item.findall("Kind")]
        for area in children([item], "Areas", "Area"):
            in_body = codes_in_force.get(xml.bare(area.find("Code")))
            for code in codes:
                if in_body is not None and code not in in_body and code in BY_CODE:
                    name = xml.optional("Name", area)
                    _note_leftover(xml, "head-only", name=name, kind=BY_CODE[code].title)
    _pass_over(xml, children(items, "Kind"), *_NAMING_A_KIND)
    _pass_over(xml, children(items, "Areas", "Area"), "Name", "Code")


def _pass_over_repeats(xml: XmlReport, body: Element) -> None:
    """Count as used what follows from the values that were read."""
    lists = body.findall("Warning")
    items = children(lists, "Item")
    _pass_over(xml, items, "ChangeStatus", "FullStatus", "EditingMark")
    _pass_over(xml, children(items, "Kind", "LastKind"), *_NAMING_A_KIND)
    # These say where a stretch of coast lies.
    _pass_over(xml, children(items, "Area"), "SubCityList", "SubCityCodeList", "Location")
    worded = [kind for kind in body.iter("NextKind") if kind.find("Sentence") is not None]
    _pass_over(xml, worded, *_NAMING_A_KIND, "DateTime")

    _pass_over(xml, list(body.iter("Significancy")), "Name")
    # Outside a time series, a degree of risk is the level of its kind.
    for listed in lists:
        _pass_over(xml, list(listed.iter("Significancy")), "Code")
    for later in body.iter("SubsequentSignificancyPart"):
        xml.pass_over(later.iter("Sentence"))

    _pass_over(xml, list(body.iter("TimeDefine")), "DateTime", "Duration")
    series_items = children(list(body.iter("TimeSeriesInfo")), "Item")
    _pass_over(xml, children(series_items, "Area"), "Name")
    _pass_over(xml, children(series_items, "Kind"), "Condition")
    for office in body.findall("OfficeInfo"):
        xml.pass_over(office.iterfind(".//*"))


def _pass_over(xml: XmlReport, parents: list[Element], *tags: str) -> None:
    """Pass over those children of the parents that have one of these tags."""
    for parent in parents:
        for child in parent:
            if child.tag in tags:
                xml.passed_over.add(child)
