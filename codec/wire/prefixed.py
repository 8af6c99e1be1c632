"""Finds the length-prefixed messages in a WMO file, a batch file of JMA's or a socket's capture.

A length that leads to the next prefix is trusted, so the bytes of a binary message are never
searched for marks. Any other length costs only its own message: reading goes on at the next thing
that looks like a prefix.

On a pipe, a wrong length may show only once the stated number of bytes has come.
"""

import re
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from typing import NamedTuple

from ..core import rules
from ..core.findings import Remark
from .binary import binary
from .compression import PackingError, in_chunks
from .contents import unwrap
from .envelopes import ETX, SOH
from .limits import DOCUMENT_BYTES, TELEGRAM_BYTES
from .messages import LENGTH_DIGITS, PREFIX_BYTES, PrefixedMessage

# An empty chunk means that the stream has nothing more for the moment.
PAUSE = b""

_SOCKET_TYPE = rb"(?:[Aa]N|[Bb]I|[Ff]X|EN)"
# A BCH starts with its version and a length of five words, then the sequence number's first digit.
_BCH_START = rb"[\x15\x25\x35\x45][\0-\x09]"
# SOH or a BCH follows this prefix, so no text can be mistaken for it.
SURE_PREFIX = re.compile(rb"[0-9]{8}(?:00|%s)(?=\x01|%s)" % (_SOCKET_TYPE, _BCH_START))
# These are prefixes too in an input that is known to have them.
_PREFIX = re.compile(
    SURE_PREFIX.pattern
    + rb"|00[0-9]{6}" + _SOCKET_TYPE  # A control message, or one without an envelope.
    + rb"|[0-9]{8}01(?=[\r\n]|[A-Z]{4}[0-9]{2} )"  # Format 01 has the telegram alone.
    + rb"|0{9}[01](?=[\s\0]|\Z)"  # An empty message ends some files.
)  # fmt: skip
# What is left of a prefix at which the input ends: 00000, or 00000123A.
_CUT_PREFIX = re.compile(rb"0[0-9]{0,7}|0[0-9]{7}.{1,3}")
# This many bytes are enough to tell any prefix.
_LOOKAHEAD = 20
_PADDING_BYTES = b"\0 \t\r\n"
_PADDING = re.compile(rb"[\0 \t\r\n]{0,64}")


class DoubtfulLength(NamedTuple):
    """The prefix of a text whose length is not trusted. The text follows as plain bytes."""

    stated: int


class BrokenMessage(NamedTuple):
    """A message that was skipped, as neither its length nor any mark shows where it ends."""

    remark: Remark
    line_ends: int


Piece = bytes | PrefixedMessage | DoubtfulLength | BrokenMessage


class _Supply(Enum):
    """Whether more bytes are to be expected."""

    FLOWING = auto()
    PAUSED = auto()
    ENDED = auto()


def starts_with_prefix(data: bytes) -> bool:
    return bool(_PREFIX.match(data.lstrip(_PADDING_BYTES)))


def split_messages(chunks: Iterable[bytes]) -> Iterator[Piece]:
    """The messages of a stream. Its other bytes and its pauses are passed on as they are."""
    splitter = _Splitter()
    try:
        for chunk in chunks:
            if chunk == PAUSE:
                yield from splitter.take(_Supply.PAUSED)
                if not splitter.held:
                    yield PAUSE
            for short_chunk in in_chunks(chunk):
                splitter.held += short_chunk
                yield from splitter.take(_Supply.FLOWING)
    except PackingError:
        yield from splitter.take(_Supply.ENDED)
        raise
    yield from splitter.take(_Supply.ENDED)


class _Skipped:
    """What has gone by of a broken message."""

    def __init__(self, stated: int) -> None:
        self.stated = stated
        self.size = 0
        self.line_ends = 0


class _Splitter:
    def __init__(self) -> None:
        self.held = bytearray()
        self._has_prefixes = False
        self._is_at_start = True
        self._follows_message = False
        self._skipped: _Skipped | None = None

    def take(self, supply: _Supply) -> Iterator[Piece]:
        """All of the held bytes that can be judged by now."""
        while (start := self._next_prefix()) is not None:
            self._has_prefixes = True
            yield from self._pass_on(start)
            yield from self._end_skipping()
            stated = int(self.held[:LENGTH_DIGITS])
            is_trusted = self._is_trusted(stated, supply)
            if is_trusted is None:
                return
            self._follows_message = is_trusted
            if is_trusted:
                message = self._message(PREFIX_BYTES + stated)
                del self.held[: PREFIX_BYTES + stated]
                yield message
                continue
            start_of_message = self._message(PREFIX_BYTES + 1)
            del self.held[:PREFIX_BYTES]
            if start_of_message.type == "01" or start_of_message.data == SOH:
                yield DoubtfulLength(stated)
            else:
                self._skipped = _Skipped(stated)

        if supply is not _Supply.ENDED:
            yield from self._pass_on(self._start_of_possible_prefix())
        elif self._follows_message and _CUT_PREFIX.fullmatch(self.held):
            yield BrokenMessage(rules.LENGTH("cut-prefix"), 0)
        else:
            yield from self._pass_on(len(self.held))
            yield from self._end_skipping()

    def _next_prefix(self) -> int | None:
        held = self.held
        if self._has_prefixes or (self._is_at_start and starts_with_prefix(bytes(held))):
            match = _PREFIX.search(held)
        elif SOH in held or b"\0" in held:
            # A capture may begin within a message, or be joined to a plain file.
            match = SURE_PREFIX.search(held)
        else:
            return None
        return match.start() if match else None

    def _start_of_possible_prefix(self) -> int:
        """The last few bytes must wait for more, unless they end a line or a frame."""
        earliest = max(0, len(self.held) - _LOOKAHEAD)
        last_end = max(self.held.rfind(mark, earliest) for mark in (b"\n", b"\r", ETX))
        return max(earliest, last_end + 1)

    def _pass_on(self, size: int) -> Iterator[bytes]:
        """Gives up the first bytes, which belong to no trusted message."""
        if not size:
            return
        data = bytes(self.held[:size])
        del self.held[:size]
        if data.strip(_PADDING_BYTES):
            self._is_at_start = self._follows_message = False
        if not self._skipped:
            yield from in_chunks(data)
            return
        self._skipped.size += size
        self._skipped.line_ends += data.count(b"\n")
        if self._skipped.size > DOCUMENT_BYTES:
            self._skipped = None
            self.held.clear()
            raise PackingError(rules.LONG_TELEGRAM("message", most=DOCUMENT_BYTES))

    def _end_skipping(self) -> Iterator[BrokenMessage]:
        if skipped := self._skipped:
            self._skipped = None
            remark = rules.LENGTH(counted=skipped.size, stated=skipped.stated)
            yield BrokenMessage(remark, skipped.line_ends)

    def _message(self, end: int) -> PrefixedMessage:
        message_type = self.held[LENGTH_DIGITS:PREFIX_BYTES].decode()
        return PrefixedMessage(message_type, bytes(self.held[PREFIX_BYTES:end]))

    def _is_trusted(self, stated: int, supply: _Supply) -> bool | None:
        """Whether the first message has its stated length. None means that more must come."""
        end = PREFIX_BYTES + stated
        if stated > DOCUMENT_BYTES:
            return False
        if len(self.held) < end:
            return False if supply is _Supply.ENDED else None

        inner = self._prefix_within(end)
        if inner is not None:
            # Binary data may happen to look like a prefix, but not like a whole message.
            if self._is_message_at(inner, end) or not _holds_binary_data(self._message(inner)):
                return False
        elif self.held.endswith(ETX, 0, end):
            return True
        elif supply is _Supply.PAUSED and len(self.held) == end:
            return True if _looks_finished(self._message(end)) else None
        return self._leads_to_prefix(end, supply)

    def _prefix_within(self, end: int) -> int | None:
        """Where another message seems to start before the stated end of the first."""
        is_format_01 = self.held.startswith(b"01", LENGTH_DIGITS)
        pattern = _PREFIX if is_format_01 else SURE_PREFIX
        start = PREFIX_BYTES
        if self.held.startswith(b"ENACK", LENGTH_DIGITS):
            start += len(b"ACK") + PREFIX_BYTES  # It repeats the prefix of what it acknowledges.
        match = pattern.search(self.held, start, end + _LOOKAHEAD)
        return match.start() if match and match.start() < end else None

    def _is_message_at(self, start: int, outer_end: int) -> bool:
        end = start + PREFIX_BYTES + int(self.held[start : start + LENGTH_DIGITS])
        return end == outer_end or (end < outer_end and bool(_PREFIX.match(self.held, end)))

    def _leads_to_prefix(self, end: int, supply: _Supply) -> bool | None:
        padding = _PADDING.match(self.held, end)
        start = padding.end() if padding else end
        following = bytes(self.held[start : start + _LOOKAHEAD])
        if _PREFIX.match(following):
            return True
        if len(following) < _LOOKAHEAD and supply is not _Supply.ENDED:
            return None
        return not following.strip(_PADDING_BYTES) or bool(_CUT_PREFIX.fullmatch(following))


def _holds_binary_data(message: PrefixedMessage) -> bool:
    # With a limit of nothing, a compressed body gives no part and costs no time.
    parts = unwrap(message, None, most_bytes=0).parts
    return not parts or parts[0].is_binary or binary(parts[0].data) is not None


def _looks_finished(message: PrefixedMessage) -> bool:
    """Whether a message without ETX can be answered before the next one comes down a pipe."""
    if message.is_control or message.data.endswith(b"\n"):
        return True
    contents = unwrap(message, None, TELEGRAM_BYTES)
    return contents.bch is not None and contents.bch.is_compressed and not contents.fault
