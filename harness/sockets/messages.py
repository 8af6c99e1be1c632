"""The messages of the WMO socket protocol, and those that JMA's procedure adds."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

HEAD_BYTES = 10
_HEAD = re.compile(rb"([0-9]{8})([A-Za-z]{2})").fullmatch
_ECHOED_BYTES = 30

WMO_TYPES = ("AN", "BI", "FX")
_CHECKPOINT_TYPES = ("aN", "bI", "fX")
JMA_TYPES = (*WMO_TYPES, *_CHECKPOINT_TYPES, "EN")


class ProtocolError(Exception):
    """The stream cannot be followed further: nothing marks where the next message starts."""


class Message(NamedTuple):
    type: str
    data: bytes

    def __bytes__(self) -> bytes:
        return b"%08d%s%s" % (len(self.data), self.type.encode(), self.data)

    @property
    def is_control(self) -> bool:
        return self.type == "EN"

    @property
    def answer(self) -> "Message | None":
        """What the other end owes for this message."""
        if self.type in _CHECKPOINT_TYPES:
            return Message("EN", b"ACK" + bytes(self)[:_ECHOED_BYTES])
        return HEALTHY if self == HEALTH_CHECK else None


HEALTH_CHECK = Message("EN", b"chk")
HEALTHY = Message("EN", b"CHK")


class Parser:
    """Bytes in, wherever they were cut; messages out."""

    def __init__(self, types: Collection[str], longest: int) -> None:
        self._types, self._longest = types, longest
        self._held = bytearray()

    @property
    def held_bytes(self) -> int:
        """How much has come of a message that is not yet whole."""
        return len(self._held)

    def feed(self, data: bytes) -> Iterator[Message]:
        """Raises ProtocolError, but only after the sound messages before the fault."""
        self._held += data
        while len(self._held) >= HEAD_BYTES:
            length, type_ = self._read_head(bytes(self._held[:HEAD_BYTES]))
            end = HEAD_BYTES + length
            if len(self._held) < end:
                return
            message = Message(type_, bytes(self._held[HEAD_BYTES:end]))
            del self._held[:end]
            yield message

    def _read_head(self, head: bytes) -> tuple[int, str]:
        if not (match := _HEAD(head)):
            raise ProtocolError(f"found {quoted(head)}; expected eight digits and two letters")
        length, type_ = int(match[1]), match[2].decode()
        if type_ not in self._types:
            hint = ", as the protocol is not jma" if type_ in JMA_TYPES else ""
            raise ProtocolError(f"found the type {type_}; expected {', '.join(self._types)}{hint}")
        if length > self._longest:
            raise ProtocolError(f"a message states {length} bytes; the limit is {self._longest}")
        return length, type_


def quoted(data: bytes) -> str:
    """The start of some bytes, for a person."""
    return repr(data[:48])[1:]
