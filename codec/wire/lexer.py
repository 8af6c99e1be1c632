"""Stream → tokens: the lines of a stream, and where its envelopes open and close."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from ..core import rules
from ..core.findings import Finding, Remark
from .binary import binary
from .charsets import is_jis, text_of
from .compression import PackingError, in_chunks
from .contents import Part, RecentMessages, unwrap
from .envelopes import ETX, SOH
from .limits import DOCUMENT_BYTES, LINE_BYTES, TELEGRAM_BYTES
from .messages import PrefixedMessage
from .prefixed import PAUSE, BrokenMessage, DoubtfulLength, split_messages
from .stream import Stream

# A line with its LF, CR LF, CR CR LF or CR, or a last line that has none.
_LINE = re.compile(rb"[^\r\n]*(?:\r{0,2}\n|\r)|[^\r\n]+")
# ZCZC and NNNN are marks only on a line of their own.
_WORD_MARKS = rb"(?<![^\r\n\0])(?i:ZCZC(?: [ -~]{0,20})?|NNNN *)(?=[\r\n\0]|\Z)"
_WORD_MARK = re.compile(b"(%s)" % _WORD_MARKS)
# SOH or ETX.
_CONTROL_MARK = re.compile(rb"([\x01\x03])")
_ANY_MARK = re.compile(rb"(\x01|\x03|%s)" % _WORD_MARKS)
# The text before the first control byte, such as ISMC01 RJTD 210000.
_HEADING_OF_BINARY = re.compile(rb"[^\0-\x1f]{0,80}")


class Signal(Enum):
    OPEN = auto()
    CLOSE = auto()
    PAUSE = auto()


class Lines(NamedTuple):
    """Consecutive lines with their line ends, and the number of the first."""

    first: int
    lines: list[bytes]


class WireFault(NamedTuple):
    """Spoils the telegram that is being read."""

    remark: Remark
    line: int
    # An envelope's fault shows at its end, but is the fault of the telegram that it holds.
    of_envelope: bool = False
    ends_input: bool = False


class WireNote(NamedTuple):
    """A note on the telegram that is being read."""

    finding: Finding


class UnreadMessage(NamedTuple):
    """A whole message that is refused or passed over."""

    finding: Finding


class BinaryMessage(NamedTuple):
    """A whole message that is not text. Only its heading can tell whether it should have been."""

    heading: bytes
    line: int
    is_said_binary: bool


Token = Lines | WireFault | WireNote | UnreadMessage | BinaryMessage | Signal


def lex(stream: Stream) -> Iterator[Token]:
    lexer = _Lexer(stream.encoding)
    try:
        for piece in split_messages(stream.chunks):
            if piece == PAUSE:
                if not lexer.held:
                    yield Signal.PAUSE
            elif isinstance(piece, bytes):
                yield from lexer.feed(piece)
                if lexer.skipped > DOCUMENT_BYTES:
                    yield WireFault(rules.LONG_LINE("no-end"), lexer.line, ends_input=True)
                    return
            else:
                yield from lexer.finish()
                yield from lexer.take_prefixed(piece)
    except PackingError as error:
        yield from lexer.flush()
        yield WireFault(error.remark, lexer.line)
        return
    yield from lexer.finish()


class _Lexer:
    """Outside a trusted message envelopes are found by their marks: one cut spoils one telegram."""

    def __init__(self, encoding: str | None) -> None:
        self.line = 1
        # The start of a line that has not ended, and how much of it was dropped as too long.
        self.held = b""
        self.skipped = 0
        self._encoding = encoding
        self._recent = RecentMessages()
        # The mark that closes the open frame.
        self._awaited = ""
        # Under a doubtful length: that length, the bytes so far, and the NULs at the end of those.
        self._stated: int | None = None
        self._counted = 0
        self._padding = 0

    def feed(self, chunk: bytes, *, in_message: bool = False) -> Iterator[Token]:
        held = self.held + chunk
        # A CR at the very end may be the start of CR CR LF, so it waits.
        end = 1 + max(held.rfind(b"\n"), held.rfind(ETX), held.rfind(b"\r", 0, len(held) - 2))
        if end:
            yield from self._split_at_marks(held[:end], in_message)
            held = held[end:]
            self.skipped = 0
        if len(held) > LINE_BYTES:
            if not self.skipped and held.strip(b"\0"):
                yield _long_line(self.line)
            self.skipped += len(held)
            held = held[-2:]
        self.held = held

    def flush(self) -> Iterator[Token]:
        yield from self._split_at_marks(self.held, in_message=False)
        self.held = b""
        self.skipped = 0

    def finish(self) -> Iterator[Token]:
        """Ends whatever is open, before a prefix or at the end of the input."""
        yield from self.flush()
        yield from self._close_frame()

    def take_prefixed(
        self, piece: PrefixedMessage | DoubtfulLength | BrokenMessage
    ) -> Iterator[Token]:
        first_line = self.line
        if isinstance(piece, DoubtfulLength):
            self._stated = piece.stated or None
            self._counted = 0
            yield Signal.OPEN
        elif isinstance(piece, BrokenMessage):
            yield UnreadMessage(piece.remark.at(first_line))
            self.line += piece.line_ends
        else:
            if piece.data and not piece.is_control:
                yield from self._message(piece)
            # Lines are those of the file, however many the message has unpacked to.
            # Within a message, lines count on from the line on which it starts. A heading that has
            # an STX line below it is therefore reported on that STX line.
            self.line = first_line + piece.data.count(b"\n")

    def _message(self, message: PrefixedMessage) -> Iterator[Token]:
        contents = unwrap(message, None, TELEGRAM_BYTES)
        line = self.line + contents.lines_removed
        if contents.fault:
            yield UnreadMessage(contents.fault.at(line))
            return
        if self._recent.is_repeat(contents):
            yield UnreadMessage(rules.OTHER_KIND("resent").at(line))
            return
        for part in contents.parts:
            self.line = line
            if part.is_binary or binary(part.data):
                heading = _HEADING_OF_BINARY.findall(part.data[:LINE_BYTES])[0]
                yield BinaryMessage(heading, line, part.is_binary)
                continue
            if len(part.data) > TELEGRAM_BYTES:
                yield UnreadMessage(rules.LONG_TELEGRAM("telegram", most=TELEGRAM_BYTES).at(line))
                continue
            yield Signal.OPEN
            yield from self._text_of_message(part)
            if contents.addresses:
                found = text_of(contents.addresses, self._encoding)
                yield WireNote(rules.TITLE("addresses", found=found).at(line))
            yield from self.finish()

    def _text_of_message(self, part: Part) -> Iterator[Token]:
        data = part.data
        if not self._encoding and is_jis(data):
            # A heading in 8-bit kana would pass for Shift_JIS, so the whole message must decide.
            data = text_of(data, None).encode()
        for chunk in in_chunks(data):
            yield from self.feed(chunk, in_message=True)

    def _split_at_marks(self, data: bytes, in_message: bool) -> Iterator[Token]:
        """Within a trusted message SOH and ETX are no marks, but damage."""
        has_controls = not in_message and (SOH in data or ETX in data)
        capitals = data.upper()
        # The search for words is slow, so it is made only where it can succeed.
        if b"ZCZC" in capitals or b"NNNN" in capitals:
            parts = (_ANY_MARK if has_controls else _WORD_MARK).split(data)
        else:
            parts = _CONTROL_MARK.split(data) if has_controls else [data]
        for index, part in enumerate(parts):
            is_mark = index % 2 == 1
            if is_mark:
                yield from self._mark(part.upper())
            elif part:
                yield from self._lines(part)

    def _lines(self, data: bytes) -> Iterator[Token]:
        self._counted += len(data)
        self._padding = len(data) - len(data.rstrip(b"\0"))
        lines = _LINE.findall(data) if b"\r" in data else data.splitlines(keepends=True)
        start = 0
        if len(data) > LINE_BYTES:
            for row, line in enumerate(lines):
                if len(line.lstrip(b"\0")) > LINE_BYTES:
                    yield Lines(self.line + start, lines[start:row])
                    yield _long_line(self.line + row)
                    start = row + 1
        yield Lines(self.line + start, lines[start:])
        is_last_line_ended = data.endswith((b"\n", b"\r"))
        self.line += len(lines) if is_last_line_ended else len(lines) - 1

    def _mark(self, mark: bytes) -> Iterator[Token]:
        self._counted += len(mark)
        self._padding = 0
        if mark == SOH or mark.startswith(b"ZCZC"):
            if self._awaited:
                yield self._unclosed()
            self._awaited = "ETX" if mark == SOH else "NNNN"
            yield Signal.OPEN
        else:
            self._awaited = ""
            yield from self._close_frame()

    def _close_frame(self) -> Iterator[Token]:
        if self._awaited:
            yield self._unclosed()
        elif self._stated is not None and not 0 <= self._counted - self._stated <= self._padding:
            remark = rules.LENGTH(counted=self._counted, stated=self._stated)
            yield WireFault(remark, self.line, of_envelope=True)
        self._awaited = ""
        self._stated = None
        yield Signal.CLOSE

    def _unclosed(self) -> WireFault:
        return WireFault(rules.UNCLOSED(mark=self._awaited), self.line, of_envelope=True)


def _long_line(line: int) -> WireFault:
    return WireFault(rules.LONG_LINE(most=LINE_BYTES), line)
