"""The one way in: bytes → Stream → Frame → Text → Telegram → Record."""

from collections.abc import Iterable, Iterator

from ..core import rules
from ..core.codec import Codec, Outline
from ..core.findings import DecodeError, has_error
from ..core.model import Undated
from ..core.source import Source
from ..wire import JSON, XML, PackingError, Stream, Text, documents, frames, texts, unpack
from .json_places import locator
from .json_text import telegram_from_json
from .kinds import HEADINGS, codec_for
from .months import Calendar
from .record import Record

# The reader of warning XML applies these rules itself, at the value that breaks them.
_JUDGED_IN_THE_XML = {
    f"warning/{name}"
    for name in ("amount", "period", "details", "details-titles", "two-levels", "unknown-kind")
}
# Notice 174 lays these down for the text. JMA's XML has 約１２０ミリ, and mixes the sources.
_ON_THE_RAIN_LAYOUT = {"record-rain/ceiling", "record-rain/time-lines"}


def records(
    chunks: Iterator[bytes],
    encoding: str | None,
    calendar: Calendar,
    *,
    thorough: bool = True,
    series: int | None = None,
    legacy: bool = True,
) -> Iterator[Record]:
    """Unless `thorough`, only the findings that decide whether there is an object are sought.

    Without `legacy`, a warning in XML gives only its report, and nothing is said of losses.
    """
    for text in texts_of(chunks, encoding):
        month = calendar.month
        record = record_of(text, month, thorough, series, legacy)
        if month and isinstance(telegram := record.telegram, Undated) and telegram.month == month:
            findings = calendar.advance(dict(telegram)["day"], record.line)
            if calendar.month != month:
                record = record_of(text, calendar.month, thorough)
            record.findings += findings
        yield record


def texts_of(chunks: Iterator[bytes], encoding: str | None) -> Iterable[Text]:
    try:
        stream = unpack(chunks, encoding)
    except PackingError as error:
        return [Text.refused(error.remark.at())]
    return texts(frames(stream, HEADINGS), HEADINGS) if stream.form is None else documents(stream)


def record_of(
    text: Text,
    month: str | None,
    thorough: bool = True,
    series: int | None = None,
    legacy: bool = True,
) -> Record:
    if text.kind is None:
        return Record(None, text.findings, text.first_line, text.lines)
    if text.kind in (JSON, XML):
        return _from_document(text, month, series, legacy)
    codec, source = codec_for(text.kind), Source(text.lines, text.first_line, month)
    if passed_over := _as_other_kind(text, codec.outline):
        return passed_over
    telegram = codec.read(source)
    if telegram is not None and source.findings and not source.errors:
        telegram = codec.settle(telegram, source)
    if telegram is not None and thorough:
        if not source.errors:
            codec.check_layout(telegram, source)
        for remark in codec.check(telegram):
            source.remark(remark)
    findings = sorted(text.findings + source.findings, key=lambda f: (f.line, f.column))
    sound = None if source.errors else telegram
    return Record(sound, findings, text.first_line, text.lines, source.locate)


def _as_other_kind(text: Text, outline: Outline) -> Record | None:
    title = next((f for f in text.findings if f.rule == rules.TITLE.name), None)
    if not (outline.is_lookalike and outline.is_lookalike(text.whole, bool(title))):
        return None
    name, line = (title.values["found"], title.line) if title else (text.lines[0], text.first_line)
    return Record(None, [rules.OTHER_KIND(found=name).at(line)], line, text.lines)


def _from_document(text: Text, month: str | None, series: int | None, legacy: bool) -> Record:
    record = Record(None, [*text.findings], text.first_line, text.lines)
    try:
        if text.kind == JSON:
            record.telegram = telegram_from_json(text, month)
            record._locate = locator(text, record.telegram._other_path)
        else:
            from ..jmaxml import read_xml  # most runs need no XML parser

            read = read_xml(text, series, legacy=legacy)
            record.telegram, record.report, record._locate = read.telegram, read.report, read.locate
            record.rain_event = read.rain_event
            record.findings += read.findings
    except DecodeError as error:
        record.findings += error.findings
    if (telegram := record.telegram) is None:
        return record
    codec = codec_for(telegram.kind)
    # A bulletin that is made from a report comes with its reader's warnings.
    remarks = [] if record.report else codec.reader_warnings(telegram)
    remarks += codec.check(telegram)
    if record.report:
        remarks = [remark for remark in remarks if remark.rule.name not in _JUDGED_IN_THE_XML]
    if record.rain_event and not legacy:
        remarks = [remark for remark in remarks if remark.rule.name not in _ON_THE_RAIN_LAYOUT]
    record.findings += record.locate(remarks)
    return record


def _deliver(kind: str, text: str) -> list[str]:
    stream = Stream(iter([text.encode(errors="surrogatepass")]), "utf-8")
    first, *others = list(texts(frames(stream, HEADINGS), HEADINGS)) or [Text(None, 1, [], [])]
    if first.kind == kind and first.first_line == 1 and not others:
        return first.lines
    split = rules.SEVERAL("split").at([first, *others][bool(others)].first_line)
    raise DecodeError(first.findings if has_error(first.findings) else [split])


Codec.deliver = _deliver
