"""The sending end: what goes next, what awaits its ACK, and what to do when the line drops.

In JMA's procedure a message can ask for an acknowledgement (ACK), and is then called a checkpoint.
A telegram is pending until the next checkpoint is acknowledged, and is sent again if the connection
fails before that. Without checkpoints a telegram counts as sent once it is written, and a failure
can only be reported as a possible loss.
"""

import socket
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple

from denbun.codec.core import Wording, reason
from denbun.codec.wire import (
    HEALTH_CHECK,
    PrefixedMessage,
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
_FIRST_PAUSE_SECONDS = 0.02
_PAUSE_EVERY = 50
# The user is told of a wait of more seconds than this.
_NOTABLE_WAIT_SECONDS = 60
# A longer wait is made in steps, as the system limits a timeout.
_LONGEST_WAIT_SECONDS = 3600


class Outgoing(NamedTuple):
    """A telegram that is to be sent."""

    # Names the telegram for the user, as file:line.
    place: str
    text: str
    # JMA's header (the BCH) tells observations from warnings.
    is_observation: bool = False
    # The seconds to wait after the telegram before it.
    delay: float = 0


class SendOptions(NamedTuple):
    """The options of `denbun send`. Those named `..._every` count telegrams, and 0 is never."""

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
    """Sends telegrams in order, and connects again as often as the options allow.

    `connect` gives a new connection each time, and `tell` takes news for the user.
    """

    def __init__(
        self,
        connect: Callable[[], socket.socket],
        options: SendOptions,
        tell: Callable[[str], None],
    ) -> None:
        self._connect = connect
        self._options = options
        self._tell = tell
        self._link: Link | None = None
        # The failures since a telegram last got through.
        self._failures = 0
        self._pending: list[_Pending] = []
        # How many of the pending telegrams this connection has been given.
        self._written = 0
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
        """Sends all the telegrams, or raises GaveUp. The encoding must have every character."""
        due = time.monotonic()
        try:
            for pending in self._numbered(iter(telegrams)):
                if pending.sequence == 1:
                    # The clock starts once there is a connection.
                    self._retry(lambda _: None)
                    due = time.monotonic()
                delay = pending.telegram.delay
                if delay > _NOTABLE_WAIT_SECONDS:
                    self._tell(_SAY("due", place=pending.telegram.place, seconds=delay))
                due += delay
                self._wait(due)
                self._pending.append(pending)
                self._retry(self._flush)
            if self._link and self._unconfirmed:
                with self._handling_failure():
                    self._link.hang_up()
        finally:
            self._close()

    def _numbered(self, telegrams: Iterator[Outgoing]) -> Iterator[_Pending]:
        """Numbers the telegrams from 1, and marks the checkpoints.

        The last telegram is a checkpoint too, which takes a look at the next to find out. That is
        done only where it matters, since a live input may not have the next one yet.
        """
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
        """Waits until `due`, and meanwhile makes health checks and answers the receiver's."""
        interval = self._options.health_check_seconds
        while (left := due - time.monotonic()) > 0:
            left = min(left, _LONGEST_WAIT_SECONDS)
            link = self._link
            if not link:
                time.sleep(left)
                continue
            with self._handling_failure():
                if not interval:
                    link.receive(left)
                elif link.idle_seconds >= interval:
                    link.write(bytes(HEALTH_CHECK))
                    link.await_answer(HEALTH_CHECK)
                else:
                    link.receive(min(left, interval - link.idle_seconds))

    def _retry(self, action: Callable[[Link], None]) -> None:
        """Connects if need be and does the action, until the connection still stands after it."""
        while True:
            # A connection that has worked is tried again at once, the first time that it fails.
            if self._failures > 1 or (self._failures and not self.was_connected):
                time.sleep(_RETRY_SECONDS)
            with self._handling_failure():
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
            link.receive(0)  # This notices a receiver that has hung up.
            message = self._message(pending)
            data = bytes(message)
            is_first_try = not pending.was_written
            pending.was_written = True
            drop_every = self._options.drop_every
            if drop_every and is_first_try and pending.sequence % drop_every == 0:
                # This is --drop: hang up in the middle, and let `_retry` connect again.
                link.write(data[: len(data) // 2])
                link.hang_up()
                self._close()
                return
            pause = _pause_at_cuts(pending.sequence) if self._options.cut else None
            link.write(data, pause)
            self._written += 1
            link.await_answer(message)
            if not self._options.checkpoint_every:
                first = self._unconfirmed[:1]
                self._unconfirmed = [*first, pending.telegram.place]
            if pending.is_checkpoint or not self._options.checkpoint_every:
                self.sent += len(self._pending)
                self._pending = []
                self._written = 0
                self._failures = 0

    def _message(self, pending: _Pending) -> PrefixedMessage:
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
    def _handling_failure(self) -> Iterator[None]:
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
            # A connection that drops between two telegrams is no reason to give up yet.
            is_needed = self._pending or not self.sent
            if is_needed and self._failures > self._options.retries:
                raise GaveUp(why) from None

    def _close(self) -> None:
        if self._link:
            self._link.close()
        self._link = None
        self._written = 0
        self._unconfirmed = []


def _pause_at_cuts(sequence: int) -> float:
    """The seconds between the pieces of the message with this number."""
    if sequence <= _PAUSE_EVERY or sequence % _PAUSE_EVERY == 0:
        return _FIRST_PAUSE_SECONDS / sequence
    return 0


def _span(places: list[str]) -> str:
    return places[0] if len(places) == 1 else _SAY("range", first=places[0], last=places[-1])
