"""Writes an object and reads it again, to learn what a receiver would make of it."""

from . import rules
from .findings import DecodeError, Finding, dotted, has_error, quote
from .kinds import codec_for
from .model import Refusal, Telegram, differences
from .source import Source
from .wire.pieces import Piece, pieces_of


def settle(telegram: Telegram, source: Source) -> Telegram:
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
    data = (codec_for(telegram.kind).write(telegram) if text is None else text).encode(
        errors="surrogatepass"
    )
    first, *others = list(pieces_of(iter([data]), "utf-8")) or [Piece(None, 1, [], [])]
    if first.kind != telegram.kind or others:
        line = others[0].first_line if others else 1
        split = rules.SEVERAL.at("the text would be taken for the start or end of a telegram", line)
        raise DecodeError(first.findings if has_error(first.findings) else [split])
    source = Source(first.lines, month=getattr(telegram, "month", None))
    again = codec_for(telegram.kind).read(source)
    if again is None or source.errors:
        raise DecodeError(source.findings)
    return again


def reader_warnings(telegram: Telegram) -> list[Finding]:
    """The warnings that only reading its text gives, such as those on unknown codes."""
    codec = codec_for(telegram.kind)
    source = Source(codec.write(telegram)[:-1].split("\n"), month=getattr(telegram, "month", None))
    codec.read(source)
    return [finding for finding in source.findings if finding.severity == "warning"]


def read_back_refusals(telegram: Telegram) -> list[Refusal]:
    """Why a newly built object would not come back from the wire as it is."""
    text = codec_for(telegram.kind).write(telegram)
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
