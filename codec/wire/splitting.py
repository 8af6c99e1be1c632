"""Gathers lines into batches, each of which starts at a heading or a frame and ends at the next."""

import codecs
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from .. import rules
from ..findings import Finding
from ..kinds import KINDS, codec_for
from .charsets import decode_line
from .framing import Damage, Event, Lines, Signal
from .headings import OTHER, embedded_heading, heading_of
from .limits import DOCUMENT_BYTES, TELEGRAM_BYTES

# Most lines of most archives are figures, and can be neither a heading nor an end.
_FIGURES = b"0123456789 \r\nIWDFRS"
_SEQUENCE_NUMBER = re.compile(rb"\s*([0-9]{3}|[0-9]{5})\s*").fullmatch


@dataclass(slots=True)
class Batch:
    """Undecoded lines. `kind` is None for text under no heading."""

    first_line: int
    kind: str | None = None
    encoding: str | None = None
    framed: bool = False
    lines: list[bytes] = field(default_factory=list)
    size: int = 0
    notes: list[Finding] = field(default_factory=list)
    damage: Finding | None = None


def batches(events: Iterable[Event], encoding: str | None) -> Iterator[Batch]:
    splitter = _Splitter(encoding)
    for event in events:
        if isinstance(event, Lines):
            splitter.add_lines(event)
        elif isinstance(event, Damage):
            splitter.spoil(event)
        elif event is Signal.PAUSE:
            splitter.close_if_complete()
        else:
            splitter.close()
            splitter.framed = splitter.awaits_number = event is Signal.OPEN
        hopeless = splitter.skipped > DOCUMENT_BYTES
        if hopeless:
            message = f"gave up on this input: no telegram starts in {DOCUMENT_BYTES} bytes"
            splitter.spoil(Damage(rules.LONG_TELEGRAM, message, splitter.line))
            splitter.close()
        yield from splitter.done
        splitter.done.clear()
        if hopeless:
            return
    splitter.close()
    yield from splitter.done


def _counts_itself(kind: str) -> bool:
    return codec_for(kind).is_complete is not None


class _Splitter:
    def __init__(self, encoding: str | None) -> None:
        self.encoding = encoding
        self.batch: Batch | None = None
        self.done: list[Batch] = []
        self.framed = False
        self.awaits_number = False
        self.line = 1
        self.skipped = 0  # bytes since a heading

    def add_lines(self, event: Lines) -> None:
        self.skipped += sum(map(len, event.lines))
        for number, line in enumerate(event.lines, event.first):
            if self.batch and not line.translate(None, _FIGURES):
                self.batch.lines.append(line)
            elif self.batch or not line.isspace():
                self.line = number
                self._add(line)
        if (batch := self.batch) is not None:
            batch.size = sum(map(len, batch.lines))
            if batch.size > TELEGRAM_BYTES:
                self._refuse_size(batch)

    def _refuse_size(self, batch: Batch) -> None:
        message = f"the telegram is longer than {TELEGRAM_BYTES} bytes"
        batch.damage = batch.damage or rules.LONG_TELEGRAM.at(message, batch.first_line)
        batch.lines.clear()

    def _add(self, line: bytes) -> None:
        marked = line.startswith((codecs.BOM_UTF8, b"\x1a")) or line.rstrip().endswith(b"\x1a")
        if marked:
            line = line.lstrip(b"\x1a").removeprefix(codecs.BOM_UTF8)
            line = line.rstrip().rstrip(b"\x1a") if line.rstrip().endswith(b"\x1a") else line
        if self.awaits_number and _SEQUENCE_NUMBER(line):
            self.awaits_number = False
            return
        self.awaits_number = False
        heading = heading_of(line, self.encoding)
        if heading:
            self.close()
            self.batch = Batch(self.line, heading.kind, heading.encoding, self.framed)
            self.skipped = 0
        elif (cut := embedded_heading(line)) and (self._in_telegram() or line[cut - 1] == ord("=")):
            self._append(line[:cut], marked)
            if (batch := self.batch) and batch.kind in KINDS and not _counts_itself(batch.kind):
                self.spoil(Damage(rules.UNCLOSED, "a heading cuts this line short", self.line))
            self.close()
            self._add(line[cut:])
            return
        self._append(line, marked)

    def _in_telegram(self) -> bool:
        return self.batch is not None and self.batch.kind in KINDS

    def _append(self, line: bytes, marked: bool) -> None:
        batch = self._open()
        batch.lines.append(line)
        if marked:
            message = "passed over a byte-order mark or Ctrl-Z"
            batch.notes.append(rules.FILE_MARK.at(message, self.line))
        # Other kinds, such as SYNOP, close each of their reports with an = of its own.
        if batch.kind != OTHER and not batch.framed:
            text = decode_line(line, batch.encoding or "utf-8").rstrip()
            if text.endswith(("=", "＝")):
                self.close()

    def _open(self) -> Batch:
        self.batch = self.batch or Batch(self.line, None, self.encoding, self.framed)
        return self.batch

    def spoil(self, damage: Damage) -> None:
        self.line = damage.line
        batch = self._open()
        # A frame's fault shows at its end, but is the fault of the telegram that it holds.
        line = batch.first_line if damage.rule.name.startswith("framing/") else damage.line
        message = damage.message
        if batch.damage and message.startswith("gave up"):
            batch.damage = batch.damage._replace(message=f"{batch.damage.message}; {message}")
        batch.damage = batch.damage or damage.rule.at(message, line)

    def close_if_complete(self) -> None:
        """Asked only when no more input waits, so a miscounted index cannot split a file."""
        batch = self.batch
        if batch and batch.kind in KINDS and not batch.framed:
            is_complete = codec_for(batch.kind).is_complete
            if is_complete and is_complete(b"".join(batch.lines).decode("latin-1")):
                self.close()

    def close(self) -> None:
        if (batch := self.batch) is not None:
            if sum(map(len, batch.lines)) > TELEGRAM_BYTES:
                self._refuse_size(batch)
            self.done.append(batch)
        self.batch = None
