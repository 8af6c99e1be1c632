"""One connection, as the sender sees it: writing, waiting for answers, and hanging up.

What to send, and what to do when a connection fails, is decided in sender.py.
"""

import select
import socket
import time
from contextlib import suppress

from denbun.codec.core import Wording
from denbun.codec.wire import (
    HEALTH_CHECK,
    MessageParser,
    PrefixedMessage,
    Protocol,
    ProtocolError,
    quoted,
)

from .cuts import pieces

_SAY = Wording("sockets")
# Our own limit, in bytes. An ACK, the longest answer that is known, has 33.
_LONGEST_ANSWER = 1024
_CHUNK_BYTES = 4096
# Long enough for a reset to come back, if something that was written found the socket closed.
_SETTLED_SECONDS = 1


class HungUp(ConnectionError):
    """The receiver closed the connection in good order."""


class Link:
    """An open connection. Its methods raise OSError or ProtocolError if it is of no more use."""

    def __init__(self, connection: socket.socket, protocol: Protocol, timeout: float) -> None:
        # Or TCP would join again what `write` has cut, and hold back each checkpoint.
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        connection.settimeout(timeout)
        self._socket = connection
        self._timeout = timeout
        # Only a receiver of JMA's procedure answers, and only with control messages, of type EN.
        self._parser = MessageParser(("EN",), _LONGEST_ANSWER) if protocol == "jma" else None
        self._written_at = time.monotonic()

    @property
    def idle_seconds(self) -> float:
        return time.monotonic() - self._written_at

    def has_read_all(self, error: Exception) -> bool:
        """Whether the way in which the connection ended shows that nothing was lost."""
        return (
            isinstance(error, HungUp)
            and self.idle_seconds > _SETTLED_SECONDS
            and not self._was_reset()
        )

    def write(self, data: bytes, pause: float | None = None) -> None:
        """Writes the data whole or, with a `pause` in seconds, in pieces with that between them."""
        for piece in [data] if pause is None else pieces(data):
            self._socket.sendall(piece)
            if pause:
                time.sleep(pause)
        self._written_at = time.monotonic()

    def await_answer(self, message: PrefixedMessage) -> None:
        """Returns once the receiver has given the answer that it owes, if it owes one."""
        answer = message.answer
        if answer is None:
            return
        name = answer.data[:3].decode()  # ACK or CHK.
        deadline = time.monotonic() + self._timeout
        while not (found := self.receive(deadline - time.monotonic())):
            if time.monotonic() >= deadline:
                raise TimeoutError(_SAY("no-answer", name=name, seconds=self._timeout))
        if found[0] != answer:
            raise ProtocolError(
                _SAY("wrong-answer", found=quoted(bytes(found[0])), expected=quoted(bytes(answer)))
            )

    def receive(self, seconds: float) -> list[PrefixedMessage]:
        """What the receiver says next, within `seconds`. Its health checks are answered here."""
        readable, _, _ = select.select([self._socket], [], [], max(0, seconds))
        if not readable:
            return []
        data = self._socket.recv(_CHUNK_BYTES)
        if not data:
            raise HungUp(_SAY("receiver-closed"))
        if not self._parser:
            return []
        found = []
        for message in self._parser.feed(data):
            if message == HEALTH_CHECK and message.answer:
                self._socket.sendall(bytes(message.answer))
            else:
                found.append(message)
        return found

    def hang_up(self) -> None:
        """Waits for the receiver to close too, the only sign that it has read everything."""
        self._socket.shutdown(socket.SHUT_WR)
        self._parser = None
        deadline = time.monotonic() + self._timeout
        with suppress(HungUp):
            while (left := deadline - time.monotonic()) > 0:
                self.receive(left)
        if self._was_reset():
            raise ConnectionResetError(_SAY("receiver-reset"))

    def close(self) -> None:
        self._socket.close()

    def _was_reset(self) -> bool:
        return bool(self._socket.getsockopt(socket.SOL_SOCKET, socket.SO_ERROR))
