"""Decodes a batch and parts the telegram in it from the text around it."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from .. import rules
from ..findings import Finding, quote
from ..kana import narrow
from ..kinds import HEADLESS, KINDS, codec_for
from .charsets import DAMAGE, decode_line, guess
from .framing import events
from .headings import OTHER
from .splitting import Batch, batches

CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufffe\uffff]")
_NIL = re.compile(r"[^\n]*\sNIL\s*=?\s*", re.IGNORECASE)
_SAYS_NIL = re.compile(" *NIL[ =]*").fullmatch
_GROUPS = re.compile(r"[0-9]{5} +[0-9]{5}|｣")
_TITLE_LINES = 20
_PRINTABLE = bytes([10, *range(32, 127)])
_XML_START = re.compile(r"\s*<(?:\?xml|(?:\w+:)?Report)\b").match
# The kind of a piece that is one XML report.
XML = "xml"


class Piece(NamedTuple):
    """A telegram's lines; or, with no kind, text that is passed over or refused."""

    kind: str | None
    first_line: int
    lines: list[str]
    findings: list[Finding]

    @property
    def is_title(self) -> bool:
        return self.kind is None and not self.findings


def pieces_of(chunks: Iterator[bytes], encoding: str | None) -> Iterator[Piece]:
    for batch in batches(events(chunks), encoding):
        yield from _pieces(batch)


def _pieces(batch: Batch) -> Iterator[Piece]:
    if batch.damage:
        yield Piece(None, batch.first_line, [], [batch.damage])
        return
    data = b"".join(batch.lines)
    encoding = batch.encoding or guess(data)
    if encoding == "utf-8" and b"\r" not in data:
        lines = data.decode(errors="replace").split("\n")
    else:
        lines = [decode_line(line.rstrip(b"\r\n"), encoding) for line in batch.lines]
    if batch.kind not in KINDS and (row := _xml_start(lines)) is not None:
        yield _judge(XML, batch.first_line + row, lines[row:], encoding)
        return
    notes = batch.notes[:1]
    if b"\r" in data and not batch.framed:
        notes.append(rules.LINE_END.at("read CR as a line end", batch.first_line))
    for kind, start, stop in _parts(batch.kind, lines):
        while start < stop and not lines[start].strip():
            start += 1
        while start < stop and not lines[stop - 1].strip():
            stop -= 1
        if start < stop:
            piece = _judge(kind, batch.first_line + start, lines[start:stop], encoding)
            if piece.kind:
                piece.findings.extend(notes)
            if piece.kind or [line.strip() for line in piece.lines] not in (["="], ["＝"]):
                yield piece


def _xml_start(lines: list[str]) -> int | None:
    """JMA's feeds send XML under a heading, like any other telegram."""
    return next((row for row, line in enumerate(lines[:4]) if _XML_START(line)), None)


def _parts(kind: str | None, lines: list[str]) -> Iterator[tuple[str | None, int, int]]:
    """Ranges of lines: the telegram, those that follow it without a heading, and stray text."""
    if kind == OTHER:
        yield kind, 0, len(lines)
        return
    starts = [(kind, 0)]
    text = "\n".join(lines)
    # The kinds that are read without a heading all have the word 発表.
    for other in dict.fromkeys([kind, *(HEADLESS if "発表" in text else ())]):
        if other and (restart := codec_for(other).restart):
            rows = _rows(restart, text)
            rows = rows[1:] if other == kind else [row for row in rows if row or not kind]
            starts += [(other if other in HEADLESS else None, row) for row in rows]
    starts.sort(key=lambda start: start[1])
    stops = [row for _, row in starts[1:]] + [len(lines)]
    for (part, start), stop in zip(starts, stops, strict=True):
        end = stop
        if part:
            belongs = codec_for(part).last_line.search
            while end > start + 1 and not (
                belongs(line := narrow(lines[end - 1])) or _SAYS_NIL(line)
            ):
                end -= 1
        yield part, start, end
        yield None, end, stop


def _has_more_than_print(text: str) -> bool:
    if text.isascii():  # as most telegrams are, and bytes are several times as fast
        return bool(text.encode().translate(None, _PRINTABLE))
    return not text.replace("\n", "").isprintable()


def _rows(pattern: re.Pattern[str], text: str) -> list[int]:
    rows, row, offset = [], 0, 0
    for match in pattern.finditer(text):
        row += text.count("\n", offset, match.start())
        offset = match.start()
        rows.append(row)
    return rows


def _judge(kind: str | None, first: int, lines: list[str], encoding: str) -> Piece:
    text = "\n".join(lines)
    label = quote(lines[0].strip())

    def refused(finding: Finding) -> Piece:
        return Piece(None, first, lines, [finding])

    if kind and len(text) < 200 and _NIL.fullmatch(text):
        return refused(rules.NIL.at(f"passed over the NIL bulletin {label}", first))
    if kind is None or kind == OTHER:
        half_width = narrow(text)
        like = next((k for k in KINDS if codec_for(k).signature.search(half_width)), None)
        if like:
            message = f"this reads like {like}, but starts with {label} in place of its heading"
            return refused(rules.NO_TELEGRAM.at(message, first, 1, len(lines[0]), lines[0]))
        if kind == OTHER:
            return refused(rules.OTHER_KIND.at(f"passed over {label}, another kind", first))
        if len(lines) > _TITLE_LINES or _GROUPS.search(text) or CONTROL.search(text):
            message = f"found {label} under no heading that denbun knows"
            return refused(rules.NO_TELEGRAM.at(message, first, 1, len(lines[0]), lines[0]))
    if DAMAGE in text or _has_more_than_print(text):
        for number, line in enumerate(lines, first):
            if DAMAGE in line:
                message = f"the bytes here are not {encoding}; if all are, name the encoding"
                return refused(rules.ENCODING.at(message, number, line.index(DAMAGE) + 1, 1, line))
            if control := CONTROL.search(line):
                message = f"found the control character U+{ord(control[0]):04X}"
                return refused(rules.CONTROL.at(message, number, control.start() + 1, 1, line))
    return Piece(kind, first, lines, [])
