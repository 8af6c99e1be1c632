"""A record-rain report as a bulletin. Until 2026 its headline is the legacy body, line for line."""

from datetime import datetime

from ...core import rules
from ...core.dateline import call_name
from ...core.source import Source
from ...record_rain.reader import ObservationDraft, ReadingDraft, read_body
from ...warning import places
from ..origins import origin_of
from ..report import WHY, Report
from ..unused import report_unused
from .amounts import Amount, typed_amounts
from .event import VPBS50, VPOA50, region_of
from .headline import PREFECTURE, Headline, is_of_2026, read_headline

# The areas that the bulletin is for, which the headline and the body both list.
_LISTS = [
    f"{items}/{leaf}"
    for items in ("Head/Headline/Information/Item", "Body/Warning/Item")
    for leaf in (
        "Kind/Name",
        "Kind/Code",
        "Kind/Condition",
        "Kind/Status",
        "/Area/Name",
        "/Area/Code",
    )
]


def read(xml: Report) -> dict[str, object]:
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
    office, co_issuers = xml.issuers()
    if xml.is_for_legacy and call_name(office) is None:
        xml.refuse(WHY("office", office=office))
    for body in co_issuers:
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
    for path in _LISTS:
        xml.pass_over(xml.root.iterfind(path))
    report_unused(xml)
    return draft


def _legacy_body(xml: Report, text: str, issued: datetime) -> list[ObservationDraft]:
    source, origin = Source(text.split("\n")), origin_of(text)
    assert origin, "every text of the report has one"
    observations = read_body(source, source.filled_rows(), issued)
    if fault := next((f for f in source.findings if f.severity == "error"), None):
        xml.refuse(fault.message, origin._replace(row=fault.line - 1))
    xml.origins |= {path: origin._replace(row=span.row) for path, span in source.spans.items()}
    return observations


def _amounts(xml: Report, headline: Headline) -> list[Amount]:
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


def _prefecture(xml: Report, region: str) -> str:
    """For a headline that names none. JMA's codes of areas start with that of the prefecture."""
    for code in xml.root.iterfind(".//Area/Code"):
        if prefecture := places.prefecture_of((code.text or "").strip()):
            return prefecture.name
    named = PREFECTURE.match(region)
    return named[0] if named else region


def _observations(amounts: list[Amount], prefecture: str) -> list[ObservationDraft]:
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
        line["readings"].sort(key=lambda r: (r["amount_mm"], r["or_more"]), reverse=True)
    return list(lines.values())
