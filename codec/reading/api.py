"""The functions by which programs read: each runs the pipeline, and gathers what it gives."""

from collections.abc import Iterator
from typing import BinaryIO, Literal, TypeVar

from ..core import rules
from ..core.findings import DecodeError, Finding, has_error
from ..core.model import Model, Telegram
from ..wire import JSON, chunks_of
from .json_text import model_from_json, parse_json
from .months import Calendar
from .pipeline import record_of, records, texts_of
from .record import Archive, Record

M = TypeVar("M", bound=Model)
WarningSeries = Literal[1, 11, 13, 21]
# These notes are given each time, since each is about a telegram of its own, and not a repair.
_ALWAYS_NAMED = (rules.NIL.name, rules.OTHER_KIND.name, rules.NEXT_MONTH.name)


def read(
    stream: BinaryIO,
    *,
    encoding: str | None = None,
    month: str | None = None,
    series: WarningSeries | None = None,
) -> Iterator[Record]:
    """Lazily read telegram text, denbun's JSON or JMA XML, compressed or not.

    A repair is noted the first time only. `encoding` overrides detection. `month` (YYYY-MM) is
    that of the first telegram, for the kinds that carry only a day. `series` picks the
    warning bulletin that XML gives.
    """
    return read_on(stream, encoding, Calendar(month), series)


def read_on(
    stream: BinaryIO,
    encoding: str | None,
    calendar: Calendar,
    series: int | None = None,
    *,
    legacy: bool = True,
) -> Iterator[Record]:
    """`read`, for a stream that may continue another. Without `legacy`, XML is not converted."""
    return _noted_once(records(chunks_of(stream), encoding, calendar, series=series, legacy=legacy))


def read_with(
    model: type[M], stream: BinaryIO, encoding: str | None
) -> Iterator[tuple[M | None, Record]]:
    """`read`, where a JSON object without a `kind` is a `model`, such as a request.

    Each item is that object, or None for any other input, and the record.
    """
    for text in texts_of(chunks_of(stream), encoding):
        try:
            if text.kind == JSON and "kind" not in parse_json(text):
                yield model_from_json(model, text), Record(None, text.findings, text.first_line)
            else:
                yield None, record_of(text, None)
        except DecodeError as error:
            yield None, Record(None, error.findings, text.first_line)


def validate(
    data: str | bytes, *, encoding: str | None = None, month: str | None = None
) -> list[Finding]:
    """All findings on the telegrams in `data`, the rules across telegrams included.

    It judges the input. What a legacy text would lose of XML is among the findings of `read`.
    """
    return _findings(data, encoding, month, legacy=False)


def _findings(
    data: str | bytes, encoding: str | None, month: str | None, *, legacy: bool
) -> list[Finding]:
    archive = Archive()
    findings: list[Finding] = []
    is_empty = True
    for record in _noted_once(_records_in(data, encoding, month, thorough=True, legacy=legacy)):
        findings += record.findings + archive.check(record)
        is_empty = False
    return [nothing_to_read()] if is_empty else findings


def decode(data: str | bytes, *, encoding: str | None = None, month: str | None = None) -> Telegram:
    """The one telegram in `data`. Raises DecodeError if there is an error, or not just one."""
    telegram: Telegram | None = None
    findings: list[Finding] = []
    for record in _records_in(data, encoding, month, thorough=False):
        findings += record.findings
        if record.telegram is not None:
            if telegram is not None:
                raise DecodeError([rules.SEVERAL().at(record.line)])
            telegram = record.telegram
    if findings and has_error(findings):
        # The quick reading sought only errors. Read again, so that the caller gets all findings.
        raise DecodeError(_findings(data, encoding, month, legacy=True))
    if telegram is None:
        raise DecodeError([*findings, nothing_to_read()])
    return telegram


def nothing_to_read() -> Finding:
    return rules.NO_TELEGRAM("empty").at()


def _records_in(
    data: str | bytes,
    encoding: str | None,
    month: str | None,
    *,
    thorough: bool,
    legacy: bool = True,
) -> Iterator[Record]:
    if isinstance(data, str):
        data, encoding = data.encode(errors="surrogatepass"), "utf-8"
    return records(iter([data]), encoding, Calendar(month), thorough=thorough, legacy=legacy)


def _noted_once(found: Iterator[Record]) -> Iterator[Record]:
    """The records, without the notes that an earlier one has already given."""
    noted: set[str] = set()
    for record in found:
        kept = []
        for finding in record.findings:
            if finding.severity == "note" and finding.rule not in _ALWAYS_NAMED:
                # One rule of XML notes many different things, so there the message counts.
                key = finding.message if finding.rule.startswith("xml/") else finding.rule
                if key in noted:
                    continue
                noted.add(key)
            kept.append(finding)
        record.findings = kept
        yield record
