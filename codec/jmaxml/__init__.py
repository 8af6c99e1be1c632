"""Reads JMA's XML (防災情報XML) as the legacy telegram that says the same."""

import re
from importlib import import_module

from pydantic import ValidationError

from .. import rules
from ..findings import DecodeError, Finding, dotted, quote
from ..kinds import codec_for, folder
from ..model import Telegram, reasons
from ..wire.documents import Document
from .report import Report

# Each kind by the Control/Title of its reports: VPZU50-53, VPOA50, and VPWW50 and VPWW53.
_TITLES = {
    "marine-text": re.compile("全般海上警報（(?:定時|臨時)）(?:（Ｈ２９）)?"),
    "record-rain": re.compile("記録的短時間大雨情報"),
    "warning": re.compile("気象警報・注意報|気象特別警報・警報・注意報"),
}


def telegram_from_xml(document: Document, *, among_others: bool) -> tuple[Telegram, list[Finding]]:
    """`among_others` is for a feed, in which a report of another type is only passed over."""
    report = Report(document)
    title = report.text("Control/Title")
    kind = next((kind for kind, pattern in _TITLES.items() if pattern.fullmatch(title)), None)
    if kind is None:
        message = f"JMA XML of the type {quote(title)} has no legacy form that denbun writes"
        report.refuse(message, rules.OTHER_KIND if among_others else rules.XML_UNSUPPORTED)
    for path, live in (("Control/Status", ["通常"]), ("Head/InfoType", ["発表", "訂正", "遅延"])):
        if (value := report.text(path)) not in live:
            why = "a legacy telegram cannot mark that, so it would pass for a live one"
            report.refuse(f"{path} is {value}; {why}", rules.XML_NOT_LIVE)
    for element in [
        *report.root.iterfind("Body//Status"),
        *report.root.iterfind("Head//Condition"),
    ]:
        if element.text == "取消":
            report.refuse(
                "an item is cancelled (取消), which a legacy telegram cannot mark",
                rules.XML_NOT_LIVE,
            )
    # The katakana text always has this sentence.
    if notice := report.optional("Body/Notice").replace("警報は６時間毎に更新します。", "").strip():
        report.add(rules.XML_LEFT_OUT, f"left out the notice {quote(notice)}")
    try:
        data = import_module(f".{folder(kind)}", __name__).read(report)
        return codec_for(kind).model.model_validate(data), report.findings
    except ValidationError as error:
        messages = [f"{dotted(path)}: {why}" if path else why for path, why in reasons(error)]
        raise DecodeError(rules.XML_UNSUPPORTED.at(m, report.line) for m in messages) from None
