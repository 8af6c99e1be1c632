"""denbun listen: its options, and the writing of what it receives.

The socket is served by harness/sockets/listener.py, which hands each telegram to `_Recorder`.
"""

import io
import os
import sys
from contextlib import ExitStack
from dataclasses import dataclass
from typing import TYPE_CHECKING, get_args

import click

from denbun.codec import frame, validate
from denbun.codec.core import Language, Wording, reason, rules, translate
from denbun.codec.wire import TELEGRAM_BYTES, Framing, Protocol, SequenceDigits

from .. import options
from ..option_types import HIGHEST_PORT, LOOPBACK, host_name, positive, socket_encoding
from ..run import EXIT_ERRORS, EXIT_WRONG_USE, SAY, Run, counted, running
from ..terminal import harmless, progress

if TYPE_CHECKING:
    from denbun.harness.sockets import Address, Listener

_SAY = Wording("sockets")
# A message gives its length in eight digits.
_LONGEST_MESSAGE = 99_999_999


@click.command(context_settings={"show_default": True})
@click.option("--port", type=click.IntRange(0, HIGHEST_PORT), required=True, metavar="N")
@click.option("--host", type=host_name, default=LOOPBACK, metavar="HOST")
@options.protocol
@click.option("-o", "--output", metavar="FILE")
@click.option("--framing", type=click.Choice(get_args(Framing)), default="plain")
@options.sequence_digits
@click.option("--input-encoding", type=socket_encoding, metavar="NAME")
@click.option("--count", type=click.IntRange(1), metavar="N")
@click.option(
    "--max-length", type=click.IntRange(1, _LONGEST_MESSAGE), default=720_000, metavar="BYTES"
)
@click.option("--idle", type=positive, default=600, metavar="SECONDS")
@click.option("--max-connections", type=click.IntRange(1, 500), default=16, metavar="N")
@options.language
def listen(
    port: int,
    host: str,
    protocol: Protocol,
    output: str | None,
    framing: Framing,
    sequence_digits: SequenceDigits,
    input_encoding: str | None,
    count: int | None,
    max_length: int,
    idle: float,
    max_connections: int,
    lang: Language | None,
) -> None:
    """Receive telegrams on a socket, write them as UTF-8 as they come, and validate them."""
    from denbun.harness import sockets  # Other commands need not load asyncio.

    limits = sockets.Limits(
        message_bytes=max_length, idle_seconds=idle, connections=max_connections, telegrams=count
    )
    with running(lang=lang) as run, ExitStack() as stack:
        server, address = sockets.serve(sockets.Address(host, port))
        stack.enter_context(server)
        path = None if output == "-" else output
        name = path or _SAY("standard-output")
        try:
            file = stack.enter_context(_open_unbuffered(path))
        except OSError as error:
            raise OSError(translate(_cannot_write(name, error), run.lang)) from None
        recorder = _Recorder(run, address, file, name, framing, sequence_digits)
        listener = sockets.Listener(protocol, limits, recorder, input_encoding)
        try:
            listener.run(server)
        except _WriteError as error:
            run.say(_SAY("news", news=reason(error)))
            run.fail(EXIT_WRONG_USE)
        run.say(_closing_line(recorder, listener))


def _open_unbuffered(path: str | None) -> io.FileIO:
    """Opens the file for appending, or else standard output.

    Unlike other commands' output this grows in place, so that what is acknowledged is kept.
    """
    if path:
        return io.FileIO(path, "a")
    return io.FileIO(sys.stdout.fileno(), "w", closefd=False)


def _cannot_write(name: str, error: OSError) -> str:
    return _SAY("cannot-write", path=name, why=error.strerror or str(error))


def _closing_line(recorder: "_Recorder", listener: "Listener") -> str:
    totals = SAY("received", telegrams=counted("telegram", recorder.count), faulty=recorder.faulty)
    if listener.passed_over:
        totals = _SAY("with-passed-over", totals=totals, count=listener.passed_over)
    if listener.missing:
        totals = _SAY("with-missing", totals=totals, count=listener.missing)
    return totals


class _WriteError(Exception):
    """The output takes no more, so the listening must end."""


@dataclass
class _Recorder:
    """The listener's `Recipient`: it writes and validates each telegram, and shows the news."""

    run: Run
    address: "Address"
    file: io.FileIO
    file_name: str
    framing: Framing
    sequence_digits: SequenceDigits
    count: int = 0
    faulty: int = 0

    def ready(self) -> None:
        self.run.say(SAY("listening", address=str(self.address)))

    def deliver(self, text: str) -> None:
        number = self.count + 1
        progress.tick()
        if self.file.isatty():
            data = "\n".join(map(harmless, text.split("\n"))).encode()
        else:
            data = frame(text, self.framing, sequence=number, sequence_digits=self.sequence_digits)
        with progress.hidden(erase=self.file.isatty()):
            self._write_whole(data, number)
        self.count = number
        if len(text) > TELEGRAM_BYTES:
            # A small compressed message could otherwise hold up every connection for minutes.
            findings = [rules.LONG_TELEGRAM("telegram", most=TELEGRAM_BYTES).at()]
        else:
            findings = validate(text)
        if any(finding.severity == "error" for finding in findings):
            self.faulty += 1
        self.run.report(f"<telegram {number}>", findings)

    def tell(self, peer: "Address", news: str, *, is_fault: bool = False) -> None:
        if is_fault:
            self.run.fail(EXIT_ERRORS)
        self.run.say(_SAY("news-of", place=str(peer), news=news))

    def _write_whole(self, data: bytes, number: int) -> None:
        """Writes all of a telegram or none of it.

        A full disk takes a part of a write before it fails. That part is taken back.
        """
        written = 0
        try:
            while written < len(data):
                written += os.write(self.file.fileno(), data[written:])
        except BrokenPipeError:
            raise  # The reader has had enough, which is no fault.
        except OSError as error:
            key = "not-written" if self._take_back(written) else "partly-written"
            cause = _cannot_write(self.file_name, error)
            raise _WriteError(_SAY(key, error=cause, number=number)) from None

    def _take_back(self, size: int) -> bool:
        """Removes the last `size` bytes, and says whether it could. A device does not allow it."""
        try:
            if size:
                self.file.seek(-size, os.SEEK_CUR)
                self.file.truncate()
        except OSError:
            return False
        return True
