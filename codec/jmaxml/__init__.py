"""Reads JMA's XML (防災情報XML): a warning as a report, and the rest as legacy telegrams."""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from pydantic import ValidationError

from ..core import rules
from ..core.findings import DecodeError, Finding, Remark
from ..core.model import Telegram, refused
from ..marine_text import MarineText
from ..record_rain import RecordRain
from ..warning.from_report import UnwritableError, bulletin_of
from ..warning.state import WarningReport
from ..wire import Text
from . import record_rain, warning
from .marine import text as marine_text
from .origins import settle
from .report import WHY, Report


class _Type(NamedTuple):
    title: str  # the pattern of Control/Title
    model: type[Telegram]
    read: Callable[[Report], Mapping[str, object]]


# VPZU50 to VPZU53, and VPOA50.
_TYPES = [
    _Type("全般海上警報（(?:定時|臨時)）(?:（Ｈ２９）)?", MarineText, marine_text.read),
    _Type("記録的短時間大雨情報", RecordRain, record_rain.read),
]


class Read(NamedTuple):
    telegram: Telegram | None
    findings: list[Finding]
    # Places later remarks in the XML.
    locate: Callable[[Iterable[Remark]], list[Finding]]
    report: WarningReport | None = None


def read_xml(text: Text, series: int | None = None, *, legacy: bool = True) -> Read:
    """Without `legacy`, a warning is only read: no bulletin is written, and no loss reported.

    In a feed, a report of another type is only passed over.
    """
    xml = Report(text, is_for_legacy=legacy)
    title = xml.text("Control/Title")
    if title in warning.TYPES:
        _check_live(xml)
        return _read_warning(xml, series or 1)
    kind = next((kind for kind in _TYPES if re.fullmatch(kind.title, title)), None)
    if kind is None:
        rule = rules.OTHER_KIND if text.in_feed else rules.XML_UNSUPPORTED
        xml.fail(Remark(rule, WHY("type", found=title)))
    _check_live(xml)
    for element in xml.root.iterfind("Body/Notice"):
        # The katakana text always has this sentence.
        if notice := xml.value(element).replace("警報は６時間毎に更新します。", "").strip():
            xml.note(rules.XML_LEFT_OUT("notice", found=notice), xml.origin(element))
    try:
        telegram = kind.model.model_validate(settle(kind.read(xml), xml.origins))
    except ValidationError as error:
        raise DecodeError(xml.locate(refused(rules.XML_UNSUPPORTED, error))) from None

    def locate(remarks: Iterable[Remark]) -> list[Finding]:
        return xml.locate(r._replace(path=telegram._other_path(r.path)) for r in remarks)

    return Read(telegram, xml.findings, locate)


def _check_live(xml: Report) -> None:
    for path, live in (("Control/Status", ["通常"]), ("Head/InfoType", ["発表", "訂正", "遅延"])):
        if (value := xml.text(path)) not in live:
            xml.fail(rules.XML_NOT_LIVE(path=path, found=value))
    for path in ("Body//Status", "Head//Condition"):
        for element in xml.root.iterfind(path):
            if element.text == "取消":
                xml.fail(rules.XML_NOT_LIVE("item"), xml.origin(element))


def _read_warning(xml: Report, series: int) -> Read:
    """The report stands even where no bulletin can be written."""
    report = warning.read(xml)
    if not xml.is_for_legacy:
        return Read(None, xml.findings, xml.locate, report)
    if xml.refusals:
        return Read(None, xml.refusals[:1], xml.locate, report)
    try:
        bulletin, losses = bulletin_of(report, series)
    except UnwritableError as error:
        return Read(None, xml.locate([error.remark]), xml.locate, report)
    except ValidationError as error:
        return Read(None, xml.locate(refused(rules.XML_UNSUPPORTED, error)), xml.locate, report)
    return Read(bulletin, xml.findings + xml.locate(losses), xml.locate, report)
