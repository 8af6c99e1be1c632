"""The one input path: a stream in, each telegram with its findings out."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any, BinaryIO

from . import rules
from .findings import DecodeError, Finding, Remark, dotted, has_error, quote
from .kinds import codec_for
from .model import Telegram, Undated
from .months import Calendar
from .readback import reader_warnings, settle
from .source import Source
from .wire.charsets import canonical_name
from .wire.pieces import XML, Piece, pieces_of
from .wire.stream import Form, PackingError, chunks_of, open_chunks


@dataclass(slots=True)
class Record:
    """One telegram of an input, and the line on which it starts.

    `telegram` is None if there is an error, or if the text was passed over.
    """

    telegram: Telegram | None
    findings: list[Finding]
    line: int
    _source: Source | None = field(default=None, repr=False, compare=False)

    def _place(self, remarks: list[Remark]) -> list[Finding]:
        """Findings for remarks on the object: in its text, or by path for JSON and XML."""
        if self._source is None:
            return [
                rule.at(f"{dotted(path)}: {message}" if path else message, self.line)
                for rule, path, message in remarks
            ]
        self._source.findings = []
        for remark in remarks:
            self._source.remark(remark)
        return self._source.findings


class Archive:
    """Applies the rules across telegrams. Give it the records in the order of their issue."""

    def __init__(self) -> None:
        self._memory: dict[str, dict[Any, Any]] = {}

    def check(self, record: Record) -> list[Finding]:
        if (telegram := record.telegram) is None:
            return []
        memory = self._memory.setdefault(telegram.kind, {})
        return record._place(list(codec_for(telegram.kind).follow(telegram, memory)))


def read(
    stream: BinaryIO, *, encoding: str | None = None, month: str | None = None
) -> Iterator[Record]:
    """Lazily read telegram text, denbun's JSON or JMA XML, compressed or not.

    A repair is noted the first time only. `encoding` overrides detection. `month` (YYYY-MM) is
    that of the first telegram, for the kinds that carry only a day.
    """
    return read_on(stream, encoding, Calendar(month))


def read_on(stream: BinaryIO, encoding: str | None, calendar: Calendar) -> Iterator[Record]:
    """`read`, for a stream that may continue another."""
    return _noted_once(records(chunks_of(stream), encoding, calendar))


def validate(
    data: str | bytes, *, encoding: str | None = None, month: str | None = None
) -> list[Finding]:
    """All findings on the telegrams in `data`, the rules across telegrams included."""
    archive, findings, empty = Archive(), [], True
    for record in _noted_once(_records_in(data, encoding, month, thorough=True)):
        findings += record.findings + archive.check(record)
        empty = False
    return [nothing_to_read()] if empty else findings


def decode(data: str | bytes, *, encoding: str | None = None, month: str | None = None) -> Telegram:
    """The one telegram in `data`. Raises DecodeError if there is an error, or not just one."""
    telegram, findings = None, []
    for record in _records_in(data, encoding, month, thorough=False):
        findings += record.findings
        if record.telegram is not None:
            if telegram is not None:
                message = "a second telegram starts here; read() takes several"
                raise DecodeError([rules.SEVERAL.at(message, record.line)])
            telegram = record.telegram
    if findings and has_error(findings):
        raise DecodeError(validate(data, encoding=encoding, month=month))
    if telegram is None:
        raise DecodeError([*findings, nothing_to_read()])
    return telegram


def encode(telegram: Telegram) -> str:
    """The canonical text: LF line ends, with one at the end."""
    return codec_for(telegram.kind).write(telegram)


def nothing_to_read() -> Finding:
    return rules.NO_TELEGRAM.at("the input holds no telegram")


def _records_in(
    data: str | bytes, encoding: str | None, month: str | None, *, thorough: bool
) -> Iterator[Record]:
    if isinstance(data, str):
        data, encoding = data.encode(errors="surrogatepass"), "utf-8"
    return records(iter([data]), encoding, Calendar(month), thorough=thorough)


def _noted_once(found: Iterator[Record]) -> Iterator[Record]:
    noted: set[str] = set()
    for record in found:
        kept = []
        for finding in record.findings:
            if finding.severity == "note" and finding.rule not in _ALWAYS_NAMED:
                key = finding.message if finding.rule.startswith("xml/") else finding.rule
                if key in noted:
                    continue
                noted.add(key)
            kept.append(finding)
        record.findings = kept
        yield record


_ALWAYS_NAMED = (rules.NIL.name, rules.OTHER_KIND.name, rules.NEXT_MONTH.name)


def records(
    chunks: Iterator[bytes], encoding: str | None, calendar: Calendar, *, thorough: bool = True
) -> Iterator[Record]:
    """Unless `thorough`, only the findings that decide whether there is an object are sought."""
    try:
        form, chunks, encoding = open_chunks(chunks, encoding and canonical_name(encoding))
    except PackingError as error:
        yield Record(None, [rules.PACKING.at(str(error))], 1)
        return
    if form == "text":
        yield from _text_records(pieces_of(chunks, encoding), calendar, thorough)
        return
    from .structured import documents  # most runs need neither JSON nor XML

    for document in documents(form, chunks, encoding):
        if isinstance(document, Finding):
            yield Record(None, [document], document.line)
        else:
            yield _dated(partial(_decode_document, form, *document), calendar)


def _dated(decode_in: Callable[[str | None], Record], calendar: Calendar) -> Record:
    """Decode in the calendar's month, and again if that shows the month to have turned."""
    month = calendar.month
    record = decode_in(month)
    if month and isinstance(telegram := record.telegram, Undated) and telegram.month == month:
        findings = calendar.advance(dict(telegram)["day"], record.line)
        record = record if calendar.month == month else decode_in(calendar.month)
        record.findings += findings
    return record


def _decode_document(form: Form, line: int, text: str, month: str | None) -> Record:
    from .structured import telegram_from
    from .wire.documents import Document

    telegram, findings = telegram_from(form, Document(line, text), month)
    record = Record(telegram, findings, line)
    if telegram is not None:
        findings += [
            f._replace(line=line, column=1, source_line="") for f in reader_warnings(telegram)
        ]
        findings += record._place(list(codec_for(telegram.kind).check(telegram)))
    return record


def _text_records(found: Iterator[Piece], calendar: Calendar, thorough: bool) -> Iterator[Record]:
    title: Piece | None = None
    any_heading = False
    for piece in found:
        if piece.is_title:
            title = title or piece
            continue
        record = _dated(partial(_decode_piece, piece, thorough), calendar)
        if title:
            message = f"passed over {quote(title.lines[0].strip())} above the heading"
            record.findings.insert(0, rules.TITLE.at(message, title.first_line))
        title, any_heading = None, True
        yield record
    if title:
        rule = rules.STRAY if any_heading else rules.NO_TELEGRAM
        text = title.lines[0]
        message = f"found {quote(text.strip())} under no heading that denbun knows"
        yield Record(
            None, [rule.at(message, title.first_line, 1, len(text), text)], title.first_line
        )


def _decode_piece(piece: Piece, thorough: bool, month: str | None) -> Record:
    if piece.kind == XML:
        return _decode_document("text", piece.first_line, "\n".join(piece.lines).strip(), month)
    if piece.kind is None:
        return Record(None, piece.findings, piece.first_line)
    codec = codec_for(piece.kind)
    source = Source(piece.lines, piece.first_line, month)
    telegram = codec.read(source)
    if telegram is not None and source.findings and not source.errors:
        telegram = settle(telegram, source)
    if telegram is not None and thorough:
        if codec.check_layout and not source.errors:
            codec.check_layout(telegram, source)
        for remark in codec.check(telegram):
            source.remark(remark)
    findings = piece.findings + source.findings
    findings.sort(key=lambda finding: (finding.line, finding.column))
    return Record(None if source.errors else telegram, findings, piece.first_line, source)
