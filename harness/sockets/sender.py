"""The sending end: what goes next, what awaits its ACK, and what to do when the line drops."""

import socket
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple

from .envelopes import Protocol, wrap_jma, wrap_wmo
from .link import Link
from .messages import HEALTH_CHECK, Message, ProtocolError

_RETRY_SECONDS = 0.5
# A pause lets the receiver see a piece alone. It grows shorter and rarer as the messages go by,
# or a long run would take hours.
_FIRST_PAUSE, _PAUSE_EVERY = 0.02, 50
_NOTABLE_WAIT, _LONGEST_WAIT = 60, 3600


class Outgoing(NamedTuple):
    """`place` names the telegram for the user. `delay` counts seconds from the one before."""

    place: str
    text: str
    is_observation: bool = False
    delay: float = 0


class Manners(NamedTuple):
    """`checkpoint` and `drop` come with every so many telegrams. Zero is never."""

    protocol: Protocol = "wmo"
    encoding: str = "cp932"
    checkpoint: int = 0
    health_check_seconds: float = 0
    timeout_seconds: float = 10
    retries: int = 3
    cut: bool = False
    drop: int = 0


class GaveUp(Exception):
    """The line stayed down."""


@dataclass
class _Pending:
    sequence: int
    telegram: Outgoing
    is_checkpoint: bool
    was_written: bool = False


class Sender:
    """`connect` gives a new connection each time, and `tell` takes news for the user."""

    def __init__(
        self, connect: Callable[[], socket.socket], manners: Manners, tell: Callable[[str], None]
    ) -> None:
        self._connect, self._manners, self._tell = connect, manners, tell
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
                    self._persist(lambda _: None)
                    due = time.monotonic()
                if (delay := pending.telegram.delay) > _NOTABLE_WAIT:
                    self._tell(f"{pending.telegram.place} is due in {delay:,.0f} s")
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
        every, sequence, following = self._manners.checkpoint, 0, None
        while telegram := following or next(telegrams, None):
            sequence, following = sequence + 1, None
            if every and sequence % every:
                following = next(telegrams, None)
            yield _Pending(sequence, telegram, is_checkpoint=bool(every) and not following)

    def _wait(self, due: float) -> None:
        interval = self._manners.health_check_seconds
        while (left := min(due - time.monotonic(), _LONGEST_WAIT)) > 0:
            if not (link := self._link):
                time.sleep(left)
                continue
            with self._guarded():
                if interval and link.idle_seconds >= interval:
                    link.write(bytes(HEALTH_CHECK))
                    link.await_answer(HEALTH_CHECK)
                else:
                    link.attend(min(left, interval - link.idle_seconds) if interval else left)

    def _persist(self, action: Callable[[Link], None]) -> None:
        """Until the action is done and the connection still stands."""
        while True:
            if self._failures > 1 or (self._failures and not self.was_connected):
                time.sleep(_RETRY_SECONDS)
            with self._guarded():
                if not self._link:
                    manners = self._manners
                    self._link = Link(self._connect(), manners.protocol, manners.timeout_seconds)
                    self.was_connected = True
                action(self._link)
            if self._link:
                return

    def _flush(self, link: Link) -> None:
        for pending in self._pending[self._written :]:
            link.attend(0)
            message = self._message(pending)
            data, drop = bytes(message), self._manners.drop
            is_first_try, pending.was_written = not pending.was_written, True
            if drop and is_first_try and pending.sequence % drop == 0:
                link.write(data[: len(data) // 2])
                link.hang_up()
                self._close()
                return
            is_slow = pending.sequence <= _PAUSE_EVERY or not pending.sequence % _PAUSE_EVERY
            pause = is_slow * _FIRST_PAUSE / pending.sequence
            link.write(data, pause if self._manners.cut else None)
            self._written += 1
            link.await_answer(message)
            if not self._manners.checkpoint:
                self._unconfirmed[1:] = [pending.telegram.place]
            if pending.is_checkpoint or not self._manners.checkpoint:
                self.sent += len(self._pending)
                self._pending, self._written, self._failures = [], 0, 0

    def _message(self, pending: _Pending) -> Message:
        telegram, encoding = pending.telegram, self._manners.encoding
        if self._manners.protocol == "wmo":
            return wrap_wmo(telegram.text, encoding, pending.sequence)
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
            reason = str(getattr(error, "strerror", None) or error)
            if self._link:
                self._tell(f"the connection is lost: {reason}")
                if self._unconfirmed and not self._link.has_read_all(error):
                    self.may_have_lost = True
                    span = " to ".join(self._unconfirmed)
                    self._tell(f"{span}: may be lost, as nothing was to be acknowledged")
            self._close()
            self._failures += 1
            if self._failures > self._manners.retries and (self._pending or not self.sent):
                raise GaveUp(reason) from None

    def _close(self) -> None:
        if self._link:
            self._link.close()
        self._link, self._written, self._unconfirmed = None, 0, []
