"""The receiving end, for any number of senders up to a limit.

It cuts each connection's bytes into messages, hands their telegrams to a `Recipient`, and answers.
"""

import asyncio
import signal
import socket
import typing
from dataclasses import dataclass
from types import FrameType
from typing import NamedTuple

from denbun.codec.core import Wording, reason, rules
from denbun.codec.wire import (
    DOCUMENT_BYTES,
    SOCKET_TYPES,
    Contents,
    MessageParser,
    PrefixedMessage,
    Protocol,
    ProtocolError,
    RecentMessages,
    quoted,
    text_of,
    unwrap,
)

from .connections import Address
from .sequence import find_jump

_SAY = Wording("sockets")
_CHUNK_BYTES = 64 * 1024
# The last sequence number is kept for this many hosts, so that memory is bounded.
_REMEMBERED_HOSTS = 1000
# After a signal, what is already on its way has this long to arrive.
_GRACE_SECONDS = 0.5


class Limits(NamedTuple):
    """When the listener hangs up on a connection, turns one away, or stops.

    A connection is idle while no message is completed, so a trickle cannot hold it open.
    """

    message_bytes: int
    idle_seconds: float
    connections: int
    telegrams: int | None = None


class Recipient(typing.Protocol):
    """Takes the listener's telegrams and news."""

    def ready(self) -> None:
        """From now on a signal ends the listening in good order."""

    def deliver(self, text: str) -> None:
        """Must have stored the text on return, since its ACK follows."""

    def tell(self, peer: Address, news: str, *, is_fault: bool = False) -> None:
        """Takes news of a connection. A fault is news that should fail the run."""


@dataclass
class _Connection:
    peer: Address
    last_sequence: str | None = None


class Listener:
    """Serves a socket. Each message that it acknowledges is delivered, or is in `passed_over`."""

    def __init__(
        self, protocol: Protocol, limits: Limits, recipient: Recipient, encoding: str | None = None
    ) -> None:
        self._protocol = protocol
        self._limits = limits
        self._recipient = recipient
        self._encoding = encoding
        self._connections: set[asyncio.Task[None]] = set()
        self._recent = RecentMessages()
        self._last_sequences: dict[str, str] = {}
        self.passed_over = 0
        # The messages that never came, by the sequence numbers.
        self.missing = 0
        self._delivered = 0
        self._done = asyncio.Event()
        self._error: Exception | None = None

    @property
    def _is_finished(self) -> bool:
        most = self._limits.telegrams
        return self._error is not None or (most is not None and self._delivered >= most)

    def run(self, server: socket.socket) -> None:
        """Listens until SIGINT, SIGTERM or the last telegram. Raises what the recipient raises."""
        asyncio.run(self._serve(server))
        if self._error:
            raise self._error

    async def _serve(self, server: socket.socket) -> None:
        loop = asyncio.get_running_loop()

        def stop(number: int, _: FrameType | None) -> None:
            # A second signal must get through even if the output is blocked.
            signal.signal(number, signal.SIG_DFL)
            loop.call_soon_threadsafe(self._done.set)

        before = {number: signal.signal(number, stop) for number in (signal.SIGINT, signal.SIGTERM)}
        try:
            listening = await asyncio.start_server(self._admit, sock=server)
            self._recipient.ready()
            await self._done.wait()
            listening.close()
            if self._connections and not self._is_finished:
                await asyncio.wait(self._connections, timeout=_GRACE_SECONDS)
        finally:
            for number, handler in before.items():
                signal.signal(number, handler)

    def _admit(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        """Starts a task for a new connection, or closes it if there are too many."""
        # A peer that has already gone has no name.
        host, port, *_ = writer.get_extra_info("peername") or ("?", 0)
        peer = Address(host, port)
        if len(self._connections) >= self._limits.connections:
            self._recipient.tell(peer, _SAY("too-many", most=self._limits.connections))
            writer.close()
            return
        task = asyncio.create_task(self._receive(peer, reader, writer))
        self._connections.add(task)
        task.add_done_callback(self._connections.discard)

    async def _receive(
        self, peer: Address, reader: asyncio.StreamReader, writer: asyncio.StreamWriter
    ) -> None:
        """Takes and answers the messages of one connection, until it ends."""
        connection = _Connection(peer)
        parser = MessageParser(SOCKET_TYPES[self._protocol], self._limits.message_bytes)
        seconds = self._limits.idle_seconds
        clock = asyncio.get_running_loop().time
        try:
            async with asyncio.timeout(seconds) as idle:
                while data := await reader.read(_CHUNK_BYTES):
                    for message in parser.feed(data):
                        if self._is_finished or not self._take(connection, message):
                            return
                        if message.answer and not writer.is_closing():
                            writer.write(bytes(message.answer))
                        idle.reschedule(clock() + seconds)
                    await writer.drain()
        except ProtocolError as error:
            self._recipient.tell(peer, _SAY("closed", why=reason(error)), is_fault=True)
        except TimeoutError:
            self._recipient.tell(peer, _SAY("idle", seconds=seconds))
        except OSError as error:
            self._recipient.tell(peer, _SAY("lost", why=error.strerror or str(error)))
        else:
            if parser.held_bytes:
                self._recipient.tell(peer, _SAY("hung-up", count=parser.held_bytes))
        finally:
            # Unlike close(), this does not wait for a peer that never reads its answers.
            writer.transport.abort()

    def _take(self, connection: _Connection, message: PrefixedMessage) -> bool:
        """Delivers a message or counts it as passed over, and says whether it may be answered."""
        peer = connection.peer
        if message.is_control:
            if not message.answer:
                self._recipient.tell(peer, _SAY("control", found=quoted(message.data)))
            return True
        contents = unwrap(message, self._protocol, DOCUMENT_BYTES)
        if self._protocol == "wmo" and contents.sequence:
            self._follow_sequence(connection, contents.sequence)
        if contents.fault:
            why = contents.fault.message
            news = why if contents.parts else _SAY("not-unpacked", why=why)
            self._recipient.tell(peer, news, is_fault=True)
        if not contents.parts or self._recent.is_repeat(contents):
            self.passed_over += 1
            return True
        try:
            self._deliver(peer, contents)
        except Exception as error:  # noqa: BLE001 (`run` raises it; here it would end one task)
            self._error = error
        if self._is_finished:
            self._done.set()
        return self._error is None

    def _deliver(self, peer: Address, contents: Contents) -> None:
        if contents.addresses:
            found = text_of(contents.addresses, self._encoding)
            self._recipient.tell(peer, rules.TITLE("addresses", found=found).message)
        # JMA's XML is in UTF-8, whatever the encoding of the telegrams beside it.
        encoding = None if contents.bch and contents.bch.is_xml else self._encoding
        for part in contents.parts:
            if part.is_binary:
                self.passed_over += 1
                news = _SAY("binary", count=len(part.data), found=quoted(part.data))
                self._recipient.tell(peer, news)
            else:
                self._recipient.deliver(text_of(part.data, encoding))
                self._delivered += 1

    def _follow_sequence(self, connection: _Connection, sequence: str) -> None:
        """Tells the recipient if the number is not the next one.

        A new connection goes on from its host's last number, as most loss is at a reconnect.
        """
        host = connection.peer.host
        # Taking the host out and putting it back keeps the dict in the order of last use.
        last_of_host = self._last_sequences.pop(host, None)
        previous = connection.last_sequence or last_of_host
        jump = find_jump(previous, sequence, is_new_connection=connection.last_sequence is None)
        if jump:
            self.missing += jump.missing
            self._recipient.tell(connection.peer, jump.news, is_fault=jump.missing > 0)
        connection.last_sequence = sequence
        self._last_sequences[host] = sequence
        if len(self._last_sequences) > _REMEMBERED_HOSTS:
            longest_silent = next(iter(self._last_sequences))
            del self._last_sequences[longest_silent]
