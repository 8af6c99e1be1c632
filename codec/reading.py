"""The one input path: a stream in, each telegram with its findings out."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, BinaryIO

from . import rules
from .findings import DecodeError, Finding, Remark, dotted, has_error, quote
from .kinds import codec_for
from .model import MONTH_PATTERN, Refusal, Telegram, differences
from .source import Source
from .wire.charsets import canonical_name
from .wire.framing import events
from .wire.pieces import Piece, pieces
from .wire.splitting import batches
from .wire.stream import DamagedGzipError, chunks_of, open_chunks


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
    given to the kinds that carry only a day.
    """
    return _noted_once(records(chunks_of(stream), encoding, month))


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
    return records(iter([data]), encoding, month, thorough=thorough)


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


_ALWAYS_NAMED = (rules.NIL.name, rules.OTHER_KIND.name)


def records(
    chunks: Iterator[bytes], encoding: str | None, month: str | None, *, thorough: bool = True
) -> Iterator[Record]:
    """Unless `thorough`, only the findings that decide whether there is an object are sought."""
    if month is not None and not re.fullmatch(MONTH_PATTERN, month):
        raise ValueError(f"month must be YYYY-MM, not {month!r}")
    try:
        form, chunks, encoding = open_chunks(chunks, encoding and canonical_name(encoding))
    except DamagedGzipError as error:
        yield Record(None, [rules.GZIP.at(str(error))], 1)
        return
    if form == "text":
        yield from _text_records(_pieces(chunks, encoding), month, thorough)
        return
    from .structured import structured_telegrams  # most runs need neither JSON nor XML

    for telegram, findings, line in structured_telegrams(form, chunks, encoding, month):
        record = Record(telegram, findings, line)
        if telegram is not None:
            findings += record._place(list(codec_for(telegram.kind).check(telegram)))
        yield record


def _pieces(chunks: Iterator[bytes], encoding: str | None) -> Iterator[Piece]:
    for batch in batches(events(chunks), encoding):
        yield from pieces(batch)


def _text_records(found: Iterator[Piece], month: str | None, thorough: bool) -> Iterator[Record]:
    title: Piece | None = None
    any_heading = False
    for piece in found:
        if piece.is_title:
            title = title or piece
            continue
        record = _decode_piece(piece, month, thorough)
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


def _decode_piece(piece: Piece, month: str | None, thorough: bool) -> Record:
    if piece.kind is None:
        return Record(None, piece.findings, piece.first_line)
    codec = codec_for(piece.kind)
    source = Source(piece.lines, piece.first_line, month)
    telegram = codec.read(source)
    if telegram is not None and source.findings and not source.errors:
        telegram = _settle(telegram, source)
    if telegram is not None and thorough:
        if codec.check_layout and not source.errors:
            codec.check_layout(telegram, source)
        for remark in codec.check(telegram):
            source.remark(remark)
    findings = piece.findings + source.findings
    findings.sort(key=lambda finding: (finding.line, finding.column))
    return Record(None if source.errors else telegram, findings, piece.first_line, source)


def _settle(telegram: Telegram, source: Source) -> Telegram:
    """Make sure that an irregular telegram means the same in its canonical form.

    Unplaced groups and sentences may move when the others are put in order, but nothing else.
    """
    try:
        again = read_back(telegram)
        changes = differences(telegram._data(), again._data())
        fault = next((dotted(path) for path, _, _ in changes if "extras" not in path), None)
    except DecodeError as error:
        again, fault = telegram, str(error)
    if fault:
        source.report(rules.REWRITE, f"in canonical form this would read otherwise: {fault}", 0)
    return again


def read_back(telegram: Telegram, text: str | None = None) -> Telegram:
    """What a receiver would make of the telegram's text."""
    data = (encode(telegram) if text is None else text).encode(errors="surrogatepass")
    first, *others = list(_pieces(iter([data]), "utf-8")) or [Piece(None, 1, [], [])]
    if first.kind != telegram.kind or others:
        line = others[0].first_line if others else 1
        split = rules.SEVERAL.at("the text would be taken for the start or end of a telegram", line)
        raise DecodeError(first.findings if has_error(first.findings) else [split])
    source = Source(first.lines, month=getattr(telegram, "month", None))
    again = codec_for(telegram.kind).read(source)
    if again is None or source.errors:
        raise DecodeError(source.findings)
    return again


def read_back_refusals(telegram: Telegram) -> list[Refusal]:
    """Why a newly built object would not come back from the wire as it is."""
    text = encode(telegram)
    try:
        again = read_back(telegram, text)
    except DecodeError as error:
        lines = text.split("\n")
        return [
            ((), f"{finding.message} (in the line {quote(lines[finding.line - 1])})")
            for finding in error.findings
            if finding.severity == "error"
        ]
    if again == telegram:
        return []
    return [
        (path, _changed(telegram.kind, old, new))
        for path, old, new in differences(telegram._data(), again._data())
    ]


def _changed(kind: str, old: object, new: object) -> str:
    if new is None:
        return f"{kind} has no place for {quote(old)} here"
    if old is None:
        return f"must be given; {kind} would read {quote(new)} here"
    return f"{kind} cannot say {quote(old)}; the nearest legal value is {quote(new)}"
