"""A record-rain report as a bulletin. Until 2026 its headline is the legacy body, line for line."""

from datetime import datetime
from operator import itemgetter

from ...core import rules
from ...core.dateline import call_name
from ...core.source import Source
from ...record_rain.reader import ObservationDraft, ReadingDraft, read_body
from ...warning import places
from ..origins import origin_of
from ..unused import report_unused
from ..xml_report import WHY, XmlReport
from .amounts import HourlyRain, typed_amounts
from .event import VPBS50, VPOA50, region_of
from .headline import PREFECTURE, RainHeadline, is_of_2026, read_headline

# The headline and the body both list the areas that the bulletin is for. The telegram does not.
_LISTS = ["Head/Headline/Information/Item", "Body/Warning/Item"]
_IN_A_LIST = [
    "Kind/Name",
    "Kind/Code",
    "Kind/Condition",
    "Kind/Status",
    ".//Area/Name",
    ".//Area/Code",
]


def read(xml: XmlReport) -> dict[str, object]:
    """The draft of a `RecordRain`."""
    issued, region = xml.time("Head/ReportDateTime"), region_of(xml)
    is_typed = xml.text("Control/Title") == VPBS50
    if region is None:
        ending = "気象防災速報（記録的短時間大雨）" if is_typed else VPOA50
        xml.refuse(WHY("title", found=xml.text("Head/Title"), ending=ending))
    text = xml.optional("Head/Headline/Text") if is_typed else xml.text("Head/Headline/Text")
    if is_typed or is_of_2026(text):
        headline = read_headline(xml, text, issued)
        amounts = _amounts(xml, headline)
        observations = _observations(amounts, headline.prefecture or _prefecture(xml, region))
    else:
        observations = _legacy_body(xml, text, issued)
    xml.leave_out(rules.XML_LEFT_OUT("record-rain"))
    issuers = xml.issuers()
    office = issuers.office
    if xml.is_for_legacy and call_name(office) is None:
        xml.refuse(WHY("office", office=office))
    for body in issuers.others:
        xml.leave_out(rules.XML_LEFT_OUT("co-issuer", found=body))
    draft: dict[str, object] = {
        # A text can mark a correction only in its heading, so an unknown office borrows JMA's.
        "call_name": call_name(office) or call_name("気象庁"),
        "correction": xml.is_correction,
        "region": region,
        "number": xml.number("Head/Serial"),
        "issued": issued,
        "office": office,
        "observations": observations,
    }
    _pass_over_lists(xml)
    report_unused(xml)
    return draft


def _pass_over_lists(xml: XmlReport) -> None:
    for items in _LISTS:
        for path in _IN_A_LIST:
            xml.pass_over(xml.root.iterfind(f"{items}/{path}"))


def _legacy_body(xml: XmlReport, text: str, issued: datetime) -> list[ObservationDraft]:
    """Read a headline with the reader of the legacy text, and place its rows in the XML."""
    source, origin = Source(text.split("\n")), origin_of(text)
    assert origin, "every text of the report has one"
    observations = read_body(source, source.filled_rows(), issued)
    for finding in source.findings:
        if finding.severity == "error":
            xml.refuse(finding.message, origin._replace(row=finding.line - 1))
    xml.origins |= {path: origin._replace(row=span.row) for path, span in source.spans.items()}
    return observations


def _amounts(xml: XmlReport, headline: RainHeadline) -> list[HourlyRain]:
    """The typed amounts count where there are any, and the headline is held against them."""
    typed = list(typed_amounts(xml))
    if typed:
        for sentence in headline.unread:
            xml.lose(rules.DROPPED("text", found=sentence))
        for amount in headline.amounts:
            if amount not in typed:
                why = rules.XML_DOUBT("rain-headline", found=str(amount))
                xml.note(why, origin_of(amount.place))
        return typed
    if not headline.amounts:
        unread = headline.unread
        xml.refuse(WHY("rain-amount", found=unread[0]) if unread else WHY("no-rain"))
    for sentence in headline.unread:
        xml.doubt(WHY("rain-amount", found=sentence))
    return headline.amounts


def _prefecture(xml: XmlReport, region: str) -> str:
    """The prefecture for a headline that names none, from an area's code or else the region."""
    for code in xml.root.iterfind(".//Area/Code"):
        if prefecture := places.prefecture_of((code.text or "").strip()):
            return prefecture.name
    named = PREFECTURE.match(region)
    return named[0] if named else region


def _observations(amounts: list[HourlyRain], prefecture: str) -> list[ObservationDraft]:
    """As notice 174 lays them out: gauges first, under their own time line, in falling order."""
    lines: dict[tuple[str, datetime], ObservationDraft] = {}
    for amount in sorted(dict.fromkeys(amounts), key=lambda amount: amount.source != "gauge"):
        empty = ObservationDraft(time=amount.time, prefecture=prefecture, readings=[])
        reading = ReadingDraft(
            place=amount.place,
            amount_mm=amount.amount_mm,
            source=amount.source,
            or_more=amount.or_more,
        )
        lines.setdefault((amount.source, amount.time), empty)["readings"].append(reading)
    for line in lines.values():
        line["readings"].sort(key=itemgetter("amount_mm", "or_more"), reverse=True)
    return list(lines.values())
