"""Stream → Frame: cuts the bytes at envelopes, at headings, and after a closing =."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ..core import rules
from ..core.findings import COMMON, Finding
from ..core.kana import narrow
from .binary import binary
from .charsets import decode_line, guess
from .headings import OTHER, Headings
from .lexer import BinaryMessage, Damage, Lines, Repair, Signal, UnreadMessage, lex
from .limits import DOCUMENT_BYTES, TELEGRAM_BYTES
from .stream import Stream

_SEQUENCE_NUMBER = re.compile(rb"\s*([0-9]{3}|[0-9]{5})\s*").fullmatch
_PADDING = b"\0 \r\n"


@dataclass(slots=True)
class Frame:
    """Undecoded lines. `kind` is None for text under no heading."""

    first_line: int
    kind: str | None = None
    encoding: str | None = None
    in_envelope: bool = False
    lines: list[bytes] = field(default_factory=list)
    notes: list[Finding] = field(default_factory=list)
    damage: Finding | None = None
    ends_input: bool = False
    # Set for a length-prefixed message that is not read. `damage` says why, and may be a note.
    is_unread_message: bool = False


def frames(stream: Stream, headings: Headings) -> Iterator[Frame]:
    """Binary data makes one frame, up to the next text that can be a telegram."""
    remark, skipping = stream.binary, False
    for frame in _cut(stream, headings):
        is_ours = frame.kind not in (None, OTHER)
        if is_ours or frame.is_unread_message or (skipping and _is_text(frame, headings)):
            skipping = False
        elif skipping and frame.kind is None:
            if not frame.ends_input:
                continue
        elif frame.kind == OTHER:
            # Such as BUFR, whose bytes look like the marks of an envelope.
            if skipping := bool(binary(b"".join(frame.lines[1:]))):
                del frame.lines[1:]
                frame.damage = frame.damage if frame.ends_input else None
        elif remark := remark or binary(b"".join(frame.lines)):
            frame.damage, skipping = remark.at(frame.first_line), True
        remark = None
        yield frame


def _is_text(frame: Frame, headings: Headings) -> bool:
    """Whether a frame without a heading is XML, or looks like a telegram that has lost it."""
    if frame.kind:
        return False
    data = b"".join(frame.lines)
    text = narrow(decode_line(data, frame.encoding or guess(data)))
    signatures = (headings.outline(kind).signature for kind in headings.kinds)
    return "jmaxml1/" in text or any(signature.search(text) for signature in signatures)


def _cut(stream: Stream, headings: Headings) -> Iterator[Frame]:
    cutter = _Cutter(stream.encoding, headings)
    for token in lex(stream):
        if isinstance(token, Lines):
            cutter.add_lines(token)
        elif isinstance(token, Damage):
            cutter.spoil(token)
        elif isinstance(token, Repair):
            cutter.note(token.finding)
        elif isinstance(token, UnreadMessage):
            cutter.add_unread(token.finding)
        elif isinstance(token, BinaryMessage):
            cutter.add_unread(_binary_finding(token, stream.encoding, headings))
        elif token is Signal.PAUSE:
            cutter.close_if_complete()
        else:
            cutter.close()
            cutter.in_envelope = cutter.awaits_number = token is Signal.OPEN
        if cutter.skipped > DOCUMENT_BYTES:
            remark = rules.LONG_TELEGRAM("no-start", most=DOCUMENT_BYTES)
            cutter.spoil(Damage(remark, cutter.line, ends_input=True))
            break
        yield from cutter.done
        cutter.done.clear()
    cutter.close()
    yield from cutter.done


def _binary_finding(message: BinaryMessage, encoding: str | None, headings: Headings) -> Finding:
    """Binary data is another kind of bulletin, unless it stands where text should."""
    opening = headings.opening(message.heading, encoding)
    is_other_kind = opening.kind == OTHER if opening else message.is_said_binary
    if not is_other_kind:
        return rules.BINARY().at(message.line)
    heading = decode_line(message.heading, encoding or guess(message.heading))
    return rules.OTHER_KIND(found=heading.strip()).at(message.line)


class _Cutter:
    def __init__(self, encoding: str | None, headings: Headings) -> None:
        self.encoding, self.headings = encoding, headings
        self.frame: Frame | None = None
        self.done: list[Frame] = []
        self.in_envelope = self.awaits_number = False
        self.line = 1
        self.skipped = 0  # bytes since a heading
        self.padding: int | None = None  # the line of NULs that are yet to be noted

    def add_lines(self, token: Lines) -> None:
        self.skipped += sum(map(len, token.lines))
        figures = self.headings.figures
        for number, line in enumerate(token.lines, token.first):
            if (frame := self.frame) and not line.translate(None, figures):
                frame.lines.append(line)
            elif frame or not line.isspace():
                self.line = number
                self._add(line)
        self._limit_size()

    def add_unread(self, finding: Finding) -> None:
        self.done.append(Frame(finding.line, damage=finding, is_unread_message=True))
        self.skipped = 0

    def note(self, finding: Finding) -> None:
        if self.frame:
            self.frame.notes.append(finding)

    def _limit_size(self) -> None:
        if (frame := self.frame) and sum(map(len, frame.lines)) > TELEGRAM_BYTES:
            remark = rules.LONG_TELEGRAM("telegram", most=TELEGRAM_BYTES)
            frame.damage = frame.damage or remark.at(frame.first_line)
            frame.lines.clear()

    def _add(self, line: bytes) -> None:
        marked = line.startswith((codecs.BOM_UTF8, b"\x1a")) or line.rstrip().endswith(b"\x1a")
        if marked:
            line = line.lstrip(b"\x1a").removeprefix(codecs.BOM_UTF8)
            line = line.rstrip().rstrip(b"\x1a") if line.rstrip().endswith(b"\x1a") else line
        if b"\0" in line and not (line := self._without_padding(line)):
            return
        is_number, self.awaits_number = self.awaits_number and _SEQUENCE_NUMBER(line), False
        if is_number:
            return
        if opening := self.headings.opening(line, self.encoding):
            self.close()
            self.frame = Frame(self.line, opening.kind, opening.encoding, self.in_envelope)
            self.skipped = 0
        elif (cut := self.headings.within(line)) and (self._kind() or line[cut - 1] == ord("=")):
            self._append(line[:cut], marked)
            if (kind := self._kind()) and not self.headings.outline(kind).is_complete:
                self.spoil(Damage(rules.UNCLOSED("heading"), self.line, of_envelope=True))
            self.close()
            self._add(line[cut:])
            return
        self._append(line, marked)

    def _without_padding(self, line: bytes) -> bytes:
        """NULs may fill the space between telegrams. Within one they are damage, and stay."""
        bare = line.lstrip(_PADDING)
        if self.frame and not self.headings.opening(bare, self.encoding):
            bare = line
        if (closed := bare.rstrip(_PADDING)).endswith(b"="):
            bare = closed
        self.padding = self.padding or (self.line if bare != line else None)
        return bare

    def _kind(self) -> str | None:
        """That of the open frame, if it is one of ours."""
        return self.frame.kind if self.frame and self.frame.kind != OTHER else None

    def _append(self, line: bytes, marked: bool) -> None:
        frame = self._open()
        frame.lines.append(line)
        if marked:
            frame.notes.append(rules.FILE_MARK().at(self.line))
        if self.padding:
            frame.notes.append(rules.FILE_MARK("padding").at(self.padding))
            self.padding = None
        # Other kinds, such as SYNOP, close each of their reports with an = of its own.
        if frame.kind != OTHER and not frame.in_envelope:
            text = decode_line(line, frame.encoding or "utf-8").rstrip()
            if text.endswith(("=", "＝")):
                self.close()

    def _open(self) -> Frame:
        self.frame = self.frame or Frame(self.line, None, self.encoding, self.in_envelope)
        return self.frame

    def spoil(self, damage: Damage) -> None:
        self.line = damage.line
        frame = self._open()
        frame.ends_input = damage.ends_input
        if frame.damage is None:
            frame.damage = damage.remark.at(frame.first_line if damage.of_envelope else damage.line)
        elif damage.ends_input:
            both = COMMON("both", first=frame.damage.message, second=damage.remark.message)
            frame.damage = frame.damage._replace(message=both)

    def close_if_complete(self) -> None:
        """Asked only when no more input waits, so a miscounted index cannot split a file."""
        if (frame := self.frame) and (kind := self._kind()) and not frame.in_envelope:
            is_complete = self.headings.outline(kind).is_complete
            if is_complete and is_complete(b"".join(frame.lines).decode("latin-1")):
                self.close()

    def close(self) -> None:
        if frame := self.frame:
            while frame.lines and b"\0" in frame.lines[-1] and not frame.lines[-1].strip(_PADDING):
                frame.lines.pop()
                frame.notes.append(rules.FILE_MARK("padding").at(self.line))
            self._limit_size()
            self.done.append(frame)
        self.frame = None
