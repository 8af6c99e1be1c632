"""The receiving end, for any number of senders up to a limit."""

import asyncio
import signal
import socket
import typing
from hashlib import blake2b
from types import FrameType
from typing import NamedTuple

from .calling import Address
from .envelopes import Contents, Protocol, is_binary, text_of, unwrap
from .messages import JMA_TYPES, WMO_TYPES, Message, Parser, ProtocolError, quoted

_CHUNK_BYTES = 64 * 1024
# How many telegrams back a resent one is recognised.
_MEMORY = 10_000
# After a signal, for what is already on its way.
_GRACE_SECONDS = 0.5


class Limits(NamedTuple):
    """A connection is idle while no message is completed, so a trickle cannot hold it open."""

    message_bytes: int
    idle_seconds: float
    connections: int
    telegrams: int | None = None


class Office(typing.Protocol):
    """Where the listener hands in what happens."""

    def open(self) -> None:
        """From now on a signal ends the listening in good order."""

    def deliver(self, text: str) -> None:
        """Must have stored the text on return, since its ACK follows."""

    def tell(self, peer: Address, news: str, *, is_fault: bool = False) -> None: ...


class Listener:
    def __init__(
        self, protocol: Protocol, limits: Limits, office: Office, encoding: str | None = None
    ) -> None:
        self._protocol, self._limits, self._office = protocol, limits, office
        self._encoding = encoding
        self._connections: set[asyncio.Task[None]] = set()
        self._recent: dict[bytes, None] = {}
        self._delivered = 0
        self._done = asyncio.Event()
        self._error: Exception | None = None

    @property
    def _is_full(self) -> bool:
        return self._error is not None or self._delivered == self._limits.telegrams

    def run(self, server: socket.socket) -> None:
        """Until SIGINT, SIGTERM or the last telegram. Raises whatever the office raises."""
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
            self._office.open()
            await self._done.wait()
            listening.close()
            if self._connections and not self._is_full:
                await asyncio.wait(self._connections, timeout=_GRACE_SECONDS)
        finally:
            for number, handler in before.items():
                signal.signal(number, handler)

    def _admit(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        peer = Address(*(writer.get_extra_info("peername") or ("?", 0))[:2])
        if len(self._connections) >= self._limits.connections:
            self._office.tell(peer, f"refused: the limit is {self._limits.connections} connections")
            writer.close()
            return
        task = asyncio.create_task(self._attend(peer, reader, writer))
        self._connections.add(task)
        task.add_done_callback(self._connections.discard)

    async def _attend(
        self, peer: Address, reader: asyncio.StreamReader, writer: asyncio.StreamWriter
    ) -> None:
        types = JMA_TYPES if self._protocol == "jma" else WMO_TYPES
        parser = Parser(types, self._limits.message_bytes)
        seconds, clock = self._limits.idle_seconds, asyncio.get_running_loop().time
        try:
            async with asyncio.timeout(seconds) as idle:
                while data := await reader.read(_CHUNK_BYTES):
                    for message in parser.feed(data):
                        if self._is_full or not self._take(peer, message):
                            return
                        if message.answer and not writer.is_closing():
                            writer.write(bytes(message.answer))
                        idle.reschedule(clock() + seconds)
                    await writer.drain()
        except ProtocolError as error:
            self._office.tell(peer, f"closed: {error}", is_fault=True)
        except TimeoutError:
            self._office.tell(peer, f"closed: no whole message came in {seconds:g} s")
        except OSError as error:
            self._office.tell(peer, f"the connection is lost: {error.strerror or error}")
        else:
            if parser.held_bytes:
                self._office.tell(peer, f"hung up {parser.held_bytes} bytes into a message")
        finally:
            # Unlike close(), this does not wait for a peer that never reads its answers.
            writer.transport.abort()

    def _take(self, peer: Address, message: Message) -> bool:
        """Whether the message is dealt with, and may be answered."""
        if message.is_control:
            if not message.answer:
                self._office.tell(peer, f"passed over the control message {quoted(message.data)}")
            return True
        contents = unwrap(message, self._protocol)
        if is_binary(message, contents):
            news = f"passed over a binary message of {len(message.data)} bytes"
            self._office.tell(peer, f"{news}, {quoted(contents.text)}")
            return True
        if contents.fault:
            self._office.tell(peer, contents.fault, is_fault=True)
        if self._is_repeat(contents):
            return True
        try:
            self._office.deliver(text_of(contents.text, self._encoding))
        except Exception as error:  # noqa: BLE001 (`run` raises it; here it would end one task)
            self._error = error
        self._delivered += 1
        if self._is_full:
            self._done.set()
        return not self._error

    def _is_repeat(self, contents: Contents) -> bool:
        """Whether this is resent and had arrived, so that only its ACK was lost."""
        if not contents.bch:
            return False
        key = blake2b(contents.bch.sequence + contents.text, digest_size=16).digest()
        if contents.bch.is_resent and key in self._recent:
            return True
        self._recent.pop(key, None)
        self._recent[key] = None
        if len(self._recent) > _MEMORY:
            del self._recent[next(iter(self._recent))]
        return False
