"""Length-prefixed messages: eight digits of length, two characters of type, and the data.

On a socket the type is AN for text, BI for binary data or FX for a fax (WMO-No. 386, Attachment
II-15). JMA's procedure adds aN, bI and fX, which ask for an acknowledgement, and EN for control.
In a file the type is 00 or 01.
"""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from ..core.messages import Wording

Protocol = Literal["wmo", "jma"]

LENGTH_DIGITS = 8
PREFIX_BYTES = 10
# A message's length and type: 00000123AN.
_PREFIX = re.compile(rb"([0-9]{8})([A-Za-z]{2})")
# An acknowledgement repeats this much of the message, its prefix included.
_ECHOED_BYTES = 30
_QUOTED_BYTES = 48

_WMO_TYPES = ("AN", "BI", "FX")
_CHECKPOINT_TYPES = ("aN", "bI", "fX")
_JMA_TYPES = (*_WMO_TYPES, *_CHECKPOINT_TYPES, "EN")
SOCKET_TYPES: dict[Protocol, tuple[str, ...]] = {"wmo": _WMO_TYPES, "jma": _JMA_TYPES}

_SAY = Wording("sockets")


class ProtocolError(Exception):
    """The stream cannot be followed further: nothing marks where the next message starts."""


class PrefixedMessage(NamedTuple):
    """The type and the data of one message. `bytes()` puts the length before them."""

    type: str
    data: bytes

    def __bytes__(self) -> bytes:
        return b"%08d%s%s" % (len(self.data), self.type.encode(), self.data)

    @property
    def is_control(self) -> bool:
        return self.type == "EN"

    @property
    def has_binary_type(self) -> bool:
        return self.type.upper() in ("BI", "FX")

    @property
    def answer(self) -> "PrefixedMessage | None":
        """What the other end owes for this message."""
        if self.type in _CHECKPOINT_TYPES:
            return PrefixedMessage("EN", b"ACK" + bytes(self)[:_ECHOED_BYTES])
        return _HEALTHY if self == HEALTH_CHECK else None


HEALTH_CHECK = PrefixedMessage("EN", b"chk")
_HEALTHY = PrefixedMessage("EN", b"CHK")


class MessageParser:
    """Takes the bytes of a connection, wherever they were cut, and gives its messages.

    It believes every length, as the ends of a connection must. prefixed.py reads files.
    """

    def __init__(self, types: tuple[str, ...], most_bytes: int) -> None:
        self._types = types
        self._most_bytes = most_bytes
        self._held = bytearray()

    @property
    def held_bytes(self) -> int:
        """How much has come of a message that is not yet whole."""
        return len(self._held)

    def feed(self, data: bytes) -> Iterator[PrefixedMessage]:
        """Raises ProtocolError, but only after the sound messages before the fault."""
        self._held += data
        while len(self._held) >= PREFIX_BYTES:
            length, message_type = self._read_prefix(bytes(self._held[:PREFIX_BYTES]))
            end = PREFIX_BYTES + length
            if len(self._held) < end:
                return
            message = PrefixedMessage(message_type, bytes(self._held[PREFIX_BYTES:end]))
            del self._held[:end]
            yield message

    def _read_prefix(self, prefix: bytes) -> tuple[int, str]:
        match = _PREFIX.fullmatch(prefix)
        if not match:
            raise ProtocolError(_SAY("bad-prefix", found=quoted(prefix)))
        length, message_type = int(match[1]), match[2].decode()
        if message_type not in self._types:
            key = "type-of-jma" if message_type in _JMA_TYPES else "bad-type"
            raise ProtocolError(_SAY(key, found=message_type, types=list(self._types)))
        if length > self._most_bytes:
            raise ProtocolError(_SAY("too-long", stated=length, most=self._most_bytes))
        return length, message_type


def quoted(data: bytes) -> str:
    """The start of some bytes in quotes, with escapes for all but printable ASCII."""
    return repr(data[:_QUOTED_BYTES]).removeprefix("b")
