"""The sending end: what goes next, what awaits its ACK, and what to do when the line drops."""

import socket
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple

from denbun.codec.core import Wording, reason
from denbun.codec.wire import (
    HEALTH_CHECK,
    Message,
    Protocol,
    ProtocolError,
    SequenceDigits,
    wrap_jma,
    wrap_wmo,
)

from .link import Link

_SAY = Wording("sockets")
_RETRY_SECONDS = 0.5
# A pause lets the receiver see a piece alone. It grows shorter and rarer as the messages go by,
# or a long run would take hours.
_FIRST_PAUSE, _PAUSE_EVERY = 0.02, 50
# The user is told of a wait of more seconds than this.
_NOTABLE_WAIT = 60
# A longer wait is made in steps, as the system limits a timeout.
_LONGEST_WAIT = 3600


class Outgoing(NamedTuple):
    """`place` names the telegram for the user. `delay` counts seconds from the one before."""

    place: str
    text: str
    is_observation: bool = False
    delay: float = 0


class SendOptions(NamedTuple):
    """`checkpoint_every` and `drop_every` count telegrams. Zero is never."""

    protocol: Protocol = "wmo"
    encoding: str = "cp932"
    sequence_digits: SequenceDigits = 3
    checkpoint_every: int = 0
    health_check_seconds: float = 0
    timeout_seconds: float = 10
    retries: int = 3
    cut: bool = False
    drop_every: int = 0


class GaveUp(Exception):
    """The line stayed down."""


@dataclass
class _Pending:
    """A telegram that has its number, and is not yet known to have arrived."""

    sequence: int
    telegram: Outgoing
    is_checkpoint: bool
    was_written: bool = False


class Sender:
    """`connect` gives a new connection each time, and `tell` takes news for the user."""

    def __init__(
        self,
        connect: Callable[[], socket.socket],
        options: SendOptions,
        tell: Callable[[str], None],
    ) -> None:
        self._connect, self._options, self._tell = connect, options, tell
        self._link: Link | None = None
        self._failures = 0  # since the last progress
        self._pending: list[_Pending] = []
        self._written = 0  # of the pending ones, on this connection
        # Without checkpoints: the first and last telegram that this connection has taken.
        self._unconfirmed: list[str] = []
        self.was_connected = False
        self.sent = 0
        self.may_have_lost = False

    @property
    def unacknowledged(self) -> list[str]:
        """The places of the telegrams that were taken up and are not yet through."""
        return [pending.telegram.place for pending in self._pending]

    def send(self, telegrams: Iterable[Outgoing]) -> None:
        """Raises GaveUp. The encoding must have every character."""
        due = time.monotonic()
        try:
            for pending in self._numbered(iter(telegrams)):
                if pending.sequence == 1:
                    # The clock starts once there is a connection.
                    self._persist(lambda _: None)
                    due = time.monotonic()
                delay = pending.telegram.delay
                if delay > _NOTABLE_WAIT:
                    self._tell(_SAY("due", place=pending.telegram.place, seconds=delay))
                due += delay
                self._wait(due)
                self._pending.append(pending)
                self._persist(self._flush)
            if self._link and self._unconfirmed:
                with self._guarded():
                    self._link.hang_up()
        finally:
            self._close()

    def _numbered(self, telegrams: Iterator[Outgoing]) -> Iterator[_Pending]:
        """The last telegram is a checkpoint too. Only then does this read ahead."""
        every = self._options.checkpoint_every
        sequence = 0
        following = None
        while telegram := following or next(telegrams, None):
            sequence += 1
            following = None
            if every and sequence % every:
                following = next(telegrams, None)
            yield _Pending(sequence, telegram, is_checkpoint=bool(every) and not following)

    def _wait(self, due: float) -> None:
        interval = self._options.health_check_seconds
        while (left := min(due - time.monotonic(), _LONGEST_WAIT)) > 0:
            link = self._link
            if not link:
                time.sleep(left)
                continue
            with self._guarded():
                if interval and link.idle_seconds >= interval:
                    link.write(bytes(HEALTH_CHECK))
                    link.await_answer(HEALTH_CHECK)
                else:
                    link.receive(min(left, interval - link.idle_seconds) if interval else left)

    def _persist(self, action: Callable[[Link], None]) -> None:
        """Until the action is done and the connection still stands."""
        while True:
            if self._failures > 1 or (self._failures and not self.was_connected):
                time.sleep(_RETRY_SECONDS)
            with self._guarded():
                if not self._link:
                    options = self._options
                    self._link = Link(self._connect(), options.protocol, options.timeout_seconds)
                    self.was_connected = True
                action(self._link)
            if self._link:
                return

    def _flush(self, link: Link) -> None:
        """Writes the pending telegrams that this connection has not had."""
        for pending in self._pending[self._written :]:
            link.receive(0)
            message = self._message(pending)
            data = bytes(message)
            is_first_try = not pending.was_written
            pending.was_written = True
            drop_every = self._options.drop_every
            if drop_every and is_first_try and pending.sequence % drop_every == 0:
                link.write(data[: len(data) // 2])
                link.hang_up()
                self._close()
                return
            link.write(data, _pause_at_cuts(pending.sequence) if self._options.cut else None)
            self._written += 1
            link.await_answer(message)
            if not self._options.checkpoint_every:
                self._unconfirmed[1:] = [pending.telegram.place]
            if pending.is_checkpoint or not self._options.checkpoint_every:
                self.sent += len(self._pending)
                self._pending, self._written, self._failures = [], 0, 0

    def _message(self, pending: _Pending) -> Message:
        telegram, encoding = pending.telegram, self._options.encoding
        if self._options.protocol == "wmo":
            return wrap_wmo(
                telegram.text, encoding, pending.sequence, self._options.sequence_digits
            )
        return wrap_jma(
            telegram.text,
            encoding,
            pending.sequence,
            is_observation=telegram.is_observation,
            is_checkpoint=pending.is_checkpoint,
            is_resent=pending.was_written,
        )

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        """A failure inside closes the connection, and is final if it is one too many."""
        try:
            yield
        except (OSError, ProtocolError) as error:
            why = getattr(error, "strerror", None) or reason(error)
            if self._link:
                self._tell(_SAY("lost", why=why))
                if self._unconfirmed and not self._link.has_read_all(error):
                    self.may_have_lost = True
                    self._tell(_SAY("may-be-lost", places=_span(self._unconfirmed)))
            self._close()
            self._failures += 1
            if self._failures > self._options.retries and (self._pending or not self.sent):
                raise GaveUp(why) from None

    def _close(self) -> None:
        if self._link:
            self._link.close()
        self._link, self._written, self._unconfirmed = None, 0, []


def _pause_at_cuts(sequence: int) -> float:
    if sequence <= _PAUSE_EVERY or sequence % _PAUSE_EVERY == 0:
        return _FIRST_PAUSE / sequence
    return 0


def _span(places: list[str]) -> str:
    return places[0] if len(places) == 1 else _SAY("range", first=places[0], last=places[-1])
