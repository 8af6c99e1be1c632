"""The one way in: bytes → Stream → Frame → Text → Telegram → Record.

The wire cuts the input into texts. Each text then goes to the reader of its kind, of JSON or of
XML, and the telegram that comes back goes through its kind's checks.
"""

from collections.abc import Iterable, Iterator
from operator import attrgetter
from typing import Any

from ..core import rules
from ..core.codec import Codec, Outline
from ..core.findings import DecodeError, Remark, has_error
from ..core.model import Telegram, Undated
from ..core.source import Source
from ..wire import JSON, XML, PackingError, Stream, Text, documents, frames, texts, unpack
from .json_places import JsonLocator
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
    """A record for each telegram or document in the input.

    Unless `thorough`, only the findings that decide whether there is an object are sought.
    Without `legacy`, a warning in XML gives only its report, and nothing is said of losses.
    """
    for text in texts_of(chunks, encoding):
        month = calendar.month
        record = record_of(text, month, thorough, series, legacy)
        telegram = record.telegram
        # A telegram that took its month from the calendar may show that the month has turned.
        if month and isinstance(telegram, Undated) and telegram.month == month:
            findings = calendar.advance(dict(telegram)["day"], record.line)
            if calendar.month != month:
                record = record_of(text, calendar.month, thorough)
            record.findings += findings
        yield record


def texts_of(chunks: Iterator[bytes], encoding: str | None) -> Iterable[Text]:
    """The input, unpacked and cut into telegrams or into JSON or XML documents."""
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
    """Read and check one text. The options are those of `records`."""
    if text.kind is None:
        return Record(None, text.findings, text.first_line, text.lines)
    if text.kind in (JSON, XML):
        return _from_document(text, month, series, legacy)
    codec = codec_for(text.kind)
    return _as_other_kind(text, codec.outline) or _from_wire_text(text, codec, month, thorough)


def _from_wire_text(text: Text, codec: Codec[Any], month: str | None, thorough: bool) -> Record:
    source = Source(text.lines, text.first_line, month)
    telegram = codec.read(source)
    if telegram is not None and source.findings and not source.errors:
        # It was irregular, so its canonical form might mean something else.
        telegram = codec.settle(telegram, source)
    if telegram is not None and thorough:
        if not source.errors:
            codec.check_layout(telegram, source)
        for remark in codec.check(telegram):
            source.remark(remark)
    findings = sorted(text.findings + source.findings, key=attrgetter("line", "column"))
    sound = None if source.errors else telegram
    return Record(sound, findings, text.first_line, text.lines, source.locate)


def _as_other_kind(text: Text, outline: Outline) -> Record | None:
    """The record that passes the text over, if it is another bulletin that only looks like ours."""
    titles = [finding for finding in text.findings if finding.rule == rules.TITLE.name]
    if not (outline.is_lookalike and outline.is_lookalike(text.whole, bool(titles))):
        return None
    if titles:
        note = rules.OTHER_KIND(found=titles[0].values["found"]).at(titles[0].line)
    else:
        note = rules.OTHER_KIND(found=text.lines[0]).at(text.first_line)
    return Record(None, [note], note.line, text.lines)


def _from_document(text: Text, month: str | None, series: int | None, legacy: bool) -> Record:
    try:
        record = _from_json(text, month) if text.kind == JSON else _from_xml(text, series, legacy)
    except DecodeError as error:
        return Record(None, text.findings + error.findings, text.first_line, text.lines)
    if record.telegram is not None:
        record.findings += record.locate(_remarks_on(record.telegram, record, legacy))
    return record


def _from_json(text: Text, month: str | None) -> Record:
    telegram = telegram_from_json(text, month)
    locate = JsonLocator(text, telegram._other_path)
    return Record(telegram, list(text.findings), text.first_line, text.lines, locate)


def _from_xml(text: Text, series: int | None, legacy: bool) -> Record:
    # Most runs meet no XML, and start sooner without its readers.
    from ..jmaxml import read_xml

    result = read_xml(text, series, legacy=legacy)
    return Record(
        telegram=result.telegram,
        findings=text.findings + result.findings,
        line=text.first_line,
        lines=text.lines,
        _locate=result.locate,
        report=result.report,
        rain_event=result.rain_event,
    )


def _remarks_on(telegram: Telegram, record: Record, legacy: bool) -> list[Remark]:
    """The checks on a telegram from JSON or XML, which no reader of its text has seen."""
    codec = codec_for(telegram.kind)
    if record.report:
        # A bulletin that is made from a report comes with its reader's warnings.
        remarks = list(codec.check(telegram))
        return [remark for remark in remarks if remark.rule.name not in _JUDGED_IN_THE_XML]
    remarks = [*codec.reader_warnings(telegram), *codec.check(telegram)]
    if record.rain_event and not legacy:
        return [remark for remark in remarks if remark.rule.name not in _ON_THE_RAIN_LAYOUT]
    return remarks


def _deliver(kind: str, text: str) -> list[str]:
    """The lines that a reader would get if this text came over the wire.

    Raises DecodeError unless the text arrives whole, as one telegram of its kind.
    """
    stream = Stream(iter([text.encode(errors="surrogatepass")]), "utf-8")
    arrived = list(texts(frames(stream, HEADINGS), HEADINGS))
    if not arrived:
        raise DecodeError([rules.SEVERAL("split").at(1)])
    first = arrived[0]
    if len(arrived) == 1 and first.kind == kind and first.first_line == 1:
        return first.lines
    if has_error(first.findings):
        raise DecodeError(first.findings)
    split_at = arrived[1] if len(arrived) > 1 else first
    raise DecodeError([rules.SEVERAL("split").at(split_at.first_line)])


# A model that is built by hand proves its round trip by reading its own text back. Free text in it
# could look like the heading of any kind, and so be cut in two on the wire. To see that takes the
# table of all kinds, which core/ and the kinds lie below and may not import. So this module, which
# has the table, hands the function down when it is imported.
Codec.deliver = _deliver
