"""Reads JMA's XML (防災情報XML): a warning as a report, and the rest as legacy telegrams.

This module tells the type of a report from its title, and calls the reader in marine/, record_rain/
or warning/. Those take their values through xml_report.py.
"""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from pydantic import ValidationError

from ..core import rules
from ..core.findings import DecodeError, Finding, Remark
from ..core.model import Telegram, refused
from ..marine_text import MarineText
from ..record_rain import RainEvent, RecordRain
from ..warning.from_report import UnwritableError, bulletin_of
from ..warning.state import WarningReport
from ..wire import Text
from . import marine, record_rain, warning
from .origins import Origin, origin_of, settle
from .xml_report import WHY, XmlReport

# The Control/Title of VPZU50 to VPZU53.
_MARINE = re.compile("全般海上警報（(?:定時|臨時)）(?:（Ｈ２９）)?")
# The katakana text always has this sentence.
_MARINE_NOTICE = "警報は６時間毎に更新します。"


class XmlResult(NamedTuple):
    """What one report gives. The pipeline makes a `Record` of it."""

    telegram: Telegram | None
    findings: list[Finding]
    # Places later remarks in the XML.
    locate: Callable[[Iterable[Remark]], list[Finding]]
    report: WarningReport | None = None
    rain_event: RainEvent | None = None


def read_xml(text: Text, series: int | None = None, *, legacy: bool = True) -> XmlResult:
    """Read one report. Raises DecodeError if nothing of it can be used.

    Without `legacy`, the file is only judged, and a warning is not made into a bulletin.
    """
    xml = XmlReport(text, is_for_legacy=legacy)
    title = xml.text("Control/Title")
    if title in warning.TYPES:
        _check_live(xml)
        return _read_warning(xml, series or 1)
    if _MARINE.fullmatch(title):
        _check_live(xml)
        return _read_telegram(xml, MarineText, marine.read)
    if not record_rain.is_record_rain(xml):
        if title == record_rain.VPBS50:
            # Its own title names the subject, which is what makes it another type.
            title = xml.optional("Head/Title") or title
        # A feed carries all sorts of reports, so there another type is no error.
        rule = rules.OTHER_KIND if text.in_feed else rules.XML_UNSUPPORTED
        xml.fail(Remark(rule, WHY("type", found=title)))
    return _read_record_rain(xml)


def _check_live(xml: XmlReport) -> None:
    """Refuse a drill, a test and a cancellation, whether of the report or of one item."""
    _require(xml, "Control/Status", "通常")
    _require(xml, "Head/InfoType", "発表", "訂正", "遅延")
    for part, tag in (("Body", "Status"), ("Head", "Condition")):
        for holder in xml.root.findall(part):
            for element in holder.iter(tag):
                if element.text == "取消":
                    xml.fail(rules.XML_NOT_LIVE("item"), Origin(element))


def _require(xml: XmlReport, path: str, *live: str) -> None:
    value = xml.text(path)
    if value not in live:
        key = "cancellation" if value == "取消" else "message"
        xml.fail(rules.XML_NOT_LIVE(key, path=path, found=value))


def _read_telegram(
    xml: XmlReport, model: type[Telegram], read: Callable[[XmlReport], Mapping[str, object]]
) -> XmlResult:
    """Build the telegram from the draft that `read` makes of the report."""
    for element in xml.root.iterfind("Body/Notice"):
        if notice := xml.value(element).replace(_MARINE_NOTICE, "").strip():
            remark = rules.XML_LEFT_OUT("notice", found=notice)
            xml.lose(remark, Origin(element))
    draft = settle(read(xml), xml.origins)
    if xml.refusals:
        raise DecodeError(xml.refusals[:1])
    try:
        telegram = model.model_validate(draft)
    except ValidationError as error:
        raise DecodeError(xml.locate(refused(rules.XML_UNSUPPORTED, error))) from None

    def locate(remarks: Iterable[Remark]) -> list[Finding]:
        # The origins go by the paths of the draft, which may spell a field in its other way.
        return xml.locate(remark.on(*telegram._other_path(remark.path)) for remark in remarks)

    return XmlResult(telegram, xml.findings, locate)


def _read_record_rain(xml: XmlReport) -> XmlResult:
    """A cancellation is a sound report, but there is no telegram that could say it."""
    _require(xml, "Control/Status", "通常")
    event = record_rain.read_event(xml)
    if not event.is_cancellation:
        _check_live(xml)
        return _read_telegram(xml, RecordRain, record_rain.read)._replace(rain_event=event)
    if not event.event_id and not (event.region and event.number):
        xml.refuse(WHY("lacks", path="Head/EventID"), Origin(xml.root))
    name = event.event_id or f"{event.region} 第{event.number}号"
    if xml.is_for_legacy:
        remark = rules.XML_NOT_LIVE("record-rain", name=name)
    else:
        remark = rules.XML_CANCELLATION(name=name)
    xml.note(remark, origin_of(xml.text("Head/InfoType")))
    return XmlResult(None, xml.findings, xml.locate, rain_event=event)


def _read_warning(xml: XmlReport, series: int) -> XmlResult:
    """The report stands even where no bulletin can be written."""
    report = warning.read(xml)
    if not xml.is_for_legacy:
        return XmlResult(None, xml.findings, xml.locate, report)
    if xml.refusals:
        return XmlResult(None, xml.refusals[:1], xml.locate, report)
    try:
        conversion = bulletin_of(report, series)
    except UnwritableError as error:
        return XmlResult(None, xml.locate([error.remark]), xml.locate, report)
    except ValidationError as error:
        return XmlResult(
            None, xml.locate(refused(rules.XML_UNSUPPORTED, error)), xml.locate, report
        )
    findings = xml.findings + xml.locate(conversion.remarks)
    return XmlResult(conversion.bulletin, findings, xml.locate, report)
