"""Stream → Frame: cuts the bytes at envelopes, at headings, and after a closing =."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ..core import rules
from ..core.findings import COMMON, Finding
from ..core.kana import narrow
from .binary import binary
from .charsets import EIGHT_BIT, decode_line, guess
from .headings import OTHER, Headings
from .lexer import BinaryMessage, Lines, Signal, Token, UnreadMessage, WireFault, WireNote, lex
from .limits import DOCUMENT_BYTES, TELEGRAM_BYTES
from .stream import Stream

# An envelope's sequence number: 001 or 00001.
_SEQUENCE_NUMBER = re.compile(rb"\s*([0-9]{3}|[0-9]{5})\s*")
_PADDING = b"\0 \r\n"
_CTRL_Z = b"\x1a"
# Bytes are searched for a number several times as fast as for other bytes.
_NUL_CODE, _CTRL_Z_CODE = 0x00, 0x1A
# The last byte of = and of ＝ in each 8-bit encoding. A line without either need not be decoded.
_END_MARK_CODES = {name: (ord("="), "＝".encode(name)[-1]) for name in EIGHT_BIT}
# Every report in JMA's XML names this namespace.
_JMA_XML = "jmaxml1/"


@dataclass(slots=True)
class Frame:
    """Undecoded lines. `kind` is None for text under no heading."""

    first_line: int
    kind: str | None = None
    encoding: str | None = None
    in_envelope: bool = False
    lines: list[bytes] = field(default_factory=list)
    notes: list[Finding] = field(default_factory=list)
    # Why the lines are not to be read.
    damage: Finding | None = None
    ends_input: bool = False
    # Set for a length-prefixed message that is not read. Its `damage` may be a mere note.
    is_unread_message: bool = False

    @property
    def is_ours(self) -> bool:
        """Whether its heading is that of a kind which denbun reads."""
        return self.kind not in (None, OTHER)


def frames(stream: Stream, headings: Headings) -> Iterator[Frame]:
    """The frames of a stream.

    Binary data is full of bytes that look like the marks of an envelope. It gives one frame, and
    the pieces into which the rest of it was cut are dropped.
    """
    binary_start = stream.binary
    in_binary = False
    for frame in _cut(stream, headings):
        if frame.is_ours or frame.is_unread_message:
            in_binary = False
        elif frame.kind == OTHER:
            # A binary bulletin, such as BUFR, is of another kind and not damaged.
            in_binary = binary(b"".join(frame.lines[1:])) is not None
            if in_binary:
                del frame.lines[1:]
                if not frame.ends_input:
                    frame.damage = None
        elif in_binary:
            in_binary = not _looks_like_a_telegram(frame, headings)
            if in_binary and not frame.ends_input:
                continue
        elif remark := binary_start or binary(b"".join(frame.lines)):
            frame.damage = remark.at(frame.first_line)
            in_binary = True
        binary_start = None
        yield frame


def _looks_like_a_telegram(frame: Frame, headings: Headings) -> bool:
    """Whether a frame without a heading is XML, or reads like a telegram that has lost it."""
    data = b"".join(frame.lines)
    text = decode_line(data, frame.encoding or guess(data))
    return _JMA_XML in text or headings.kind_like(narrow(text)) is not None


def _cut(stream: Stream, headings: Headings) -> Iterator[Frame]:
    cutter = _Cutter(stream.encoding, headings)
    for token in lex(stream):
        cutter.take(token)
        if cutter.bytes_since_heading > DOCUMENT_BYTES:
            cutter.give_up()
            break
        yield from cutter.done
        cutter.done.clear()
    cutter.close()
    yield from cutter.done


class _Cutter:
    """Gathers lines in the open frame, and puts each frame that it closes in `done`."""

    def __init__(self, encoding: str | None, headings: Headings) -> None:
        self.done: list[Frame] = []
        self.bytes_since_heading = 0
        self._encoding = encoding
        self._headings = headings
        self._frame: Frame | None = None
        self._line = 1
        self._in_envelope = False
        # The first line in an envelope may be its sequence number.
        self._awaits_number = False
        # The line of NULs that are yet to be noted.
        self._padding_line: int | None = None

    def take(self, token: Token) -> None:
        if isinstance(token, Lines):
            self._add_lines(token)
        elif isinstance(token, WireFault):
            self._spoil(token)
        elif isinstance(token, WireNote):
            if self._frame:
                self._frame.notes.append(token.finding)
        elif isinstance(token, UnreadMessage):
            self._add_unread(token.finding)
        elif isinstance(token, BinaryMessage):
            self._add_unread(self._finding_on_binary(token))
        elif token is Signal.PAUSE:
            self._close_if_complete()
        else:
            self.close()
            self._in_envelope = self._awaits_number = token is Signal.OPEN

    def give_up(self) -> None:
        remark = rules.LONG_TELEGRAM("no-start", most=DOCUMENT_BYTES)
        self._spoil(WireFault(remark, self._line, ends_input=True))

    def close(self) -> None:
        if frame := self._frame:
            while frame.lines and _is_nul_padding(frame.lines[-1]):
                frame.lines.pop()
                frame.notes.append(rules.FILE_MARK("padding").at(self._line))
            _limit_size(frame)
            self.done.append(frame)
        self._frame = None

    def _add_lines(self, token: Lines) -> None:
        self.bytes_since_heading += sum(map(len, token.lines))
        figures = self._headings.figures
        for number, line in enumerate(token.lines, token.first):
            frame = self._frame
            # A line of figures alone can neither open nor close a telegram.
            if frame and not line.translate(None, figures):
                frame.lines.append(line)
            elif frame or not line.isspace():
                self._line = number
                self._add_line(line)
        if self._frame:
            _limit_size(self._frame)

    def _add_line(self, line: bytes) -> None:
        had_mark = False
        if _CTRL_Z_CODE in line or line.startswith(codecs.BOM_UTF8):
            unmarked = _without_file_marks(line)
            had_mark = unmarked != line
            line = unmarked
        if _NUL_CODE in line:
            line = self._without_padding(line)
            if not line:
                return
        if self._awaits_number:
            self._awaits_number = False
            if _SEQUENCE_NUMBER.fullmatch(line):
                return
        if opening := self._headings.opening(line, self._encoding):
            self.close()
            self._frame = Frame(self._line, opening.kind, opening.encoding, self._in_envelope)
            self.bytes_since_heading = 0
        elif start := self._headings.start_within(line):
            before = line[:start]
            if self._open_kind() or before.endswith(b"="):
                self._end_at_heading(before, had_mark)
                self._add_line(line[start:])
                return
        self._append(line, had_mark)

    def _end_at_heading(self, last_line: bytes, had_mark: bool) -> None:
        """Closes the frame, on whose last line the next heading follows without a line end."""
        self._append(last_line, had_mark)
        kind = self._open_kind()
        # A kind that counts its own groups will find the cut itself, if there is one.
        if kind and not self._headings.outline(kind).is_complete:
            self._spoil(WireFault(rules.UNCLOSED("heading"), self._line, of_envelope=True))
        self.close()

    def _without_padding(self, line: bytes) -> bytes:
        """NULs may fill the space between telegrams. Within one they are damage, and stay."""
        bare = line.lstrip(_PADDING)
        if self._frame and not self._headings.opening(bare, self._encoding):
            bare = line
        if bare.rstrip(_PADDING).endswith(b"="):
            bare = bare.rstrip(_PADDING)
        if bare != line and not self._padding_line:
            self._padding_line = self._line
        return bare

    def _append(self, line: bytes, had_mark: bool) -> None:
        frame = self._frame or self._open_without_heading()
        frame.lines.append(line)
        if had_mark:
            frame.notes.append(rules.FILE_MARK().at(self._line))
        if self._padding_line:
            frame.notes.append(rules.FILE_MARK("padding").at(self._padding_line))
            self._padding_line = None
        # Other kinds, such as SYNOP, close each of their reports with an = of its own.
        ends_at_mark = frame.kind != OTHER and not frame.in_envelope
        if ends_at_mark and _has_end_mark(line, frame.encoding or "utf-8"):
            self.close()

    def _open_without_heading(self) -> Frame:
        self._frame = Frame(self._line, None, self._encoding, self._in_envelope)
        return self._frame

    def _open_kind(self) -> str | None:
        """The kind of the open frame, if it is one of ours."""
        return self._frame.kind if self._frame and self._frame.is_ours else None

    def _spoil(self, damage: WireFault) -> None:
        """A frame keeps its first damage. Only the end of the input is told beside that."""
        self._line = damage.line
        frame = self._frame or self._open_without_heading()
        frame.ends_input = damage.ends_input
        if frame.damage is None:
            frame.damage = damage.remark.at(frame.first_line if damage.of_envelope else damage.line)
        elif damage.ends_input:
            both = COMMON("both", first=frame.damage.message, second=damage.remark.message)
            frame.damage = frame.damage._replace(message=both)

    def _close_if_complete(self) -> None:
        """Asked only when no more input waits, so a miscounted index cannot split a file."""
        frame, kind = self._frame, self._open_kind()
        if frame and kind and not frame.in_envelope:
            is_complete = self._headings.outline(kind).is_complete
            if is_complete and is_complete(b"".join(frame.lines).decode("latin-1")):
                self.close()

    def _add_unread(self, finding: Finding) -> None:
        self.done.append(Frame(finding.line, damage=finding, is_unread_message=True))
        self.bytes_since_heading = 0

    def _finding_on_binary(self, message: BinaryMessage) -> Finding:
        """Binary data is another kind of bulletin, unless it stands where text should."""
        opening = self._headings.opening(message.heading, self._encoding)
        is_other_kind = opening.kind == OTHER if opening else message.is_said_binary
        if not is_other_kind:
            return rules.BINARY().at(message.line)
        heading = decode_line(message.heading, self._encoding or guess(message.heading))
        return rules.OTHER_KIND(found=heading.strip()).at(message.line)


def _without_file_marks(line: bytes) -> bytes:
    """Files that were joined leave a byte-order mark or DOS's Ctrl-Z between their telegrams."""
    line = line.lstrip(_CTRL_Z).removeprefix(codecs.BOM_UTF8)
    if line.rstrip().endswith(_CTRL_Z):
        return line.rstrip().rstrip(_CTRL_Z)
    return line


def _has_end_mark(line: bytes, encoding: str) -> bool:
    if encoding in _END_MARK_CODES:
        half_width, full_width = _END_MARK_CODES[encoding]
        if half_width not in line and full_width not in line:
            return False
    return decode_line(line, encoding).rstrip().endswith(("=", "＝"))


def _is_nul_padding(line: bytes) -> bool:
    return b"\0" in line and not line.strip(_PADDING)


def _limit_size(frame: Frame) -> None:
    if sum(map(len, frame.lines)) > TELEGRAM_BYTES:
        remark = rules.LONG_TELEGRAM("telegram", most=TELEGRAM_BYTES)
        frame.damage = frame.damage or remark.at(frame.first_line)
        frame.lines.clear()
