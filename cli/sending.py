"""denbun send: its options, and the telegrams that it takes from the input."""

from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from typing import TYPE_CHECKING, BinaryIO

import click

from denbun.codec import encode, frame
from denbun.codec.core import Language, Wording, reason
from denbun.codec.wire import DOCUMENT_BYTES, Protocol, SequenceDigits, canonical_name, text_of

from . import options, parameters
from .files import STDIN
from .parameters import host_and_port, line_encoding, own_port, positive, positive_or_zero
from .run import SAY, Run, counted, running

if TYPE_CHECKING:
    from denbun.harness.sockets import Outgoing

_HEALTH_CHECK_SECONDS = 60
_SAY = Wording("sockets")


@click.command(context_settings={"show_default": True})
@click.argument("files", nargs=-1, callback=lambda _, __, files: files or (STDIN,))
@click.option("--to", type=host_and_port, metavar="HOST:PORT", help="Call the receiver here.")
@click.option(
    "--wait",
    type=own_port,
    metavar="[HOST:]PORT",
    help="Let the receiver call. The host is loopback unless named.",
)
@parameters.protocol
@parameters.sequence_digits
@click.option(
    "--encoding", type=line_encoding, default="cp932", metavar="NAME", help="On the line."
)
@click.option(
    "--speed", type=positive, metavar="X", help="Replay at X times the telegrams' own pace."
)
@click.option("--cut", is_flag=True, help="Write each message in pieces, cut at odd places.")
@click.option(
    "--drop",
    type=click.IntRange(1),
    metavar="N",
    help="Hang up in the middle of every Nth message, and reconnect.",
)
@click.option("--unchecked", is_flag=True, help="Send each file's text as it is, faults and all.")
@click.option(
    "--checkpoint",
    type=click.IntRange(0, 1000),
    metavar="N",
    help="jma: ask for an ACK with every Nth message; 0 for never. Default: 1.",
)
@click.option(
    "--health-check",
    type=positive_or_zero,
    metavar="SECONDS",
    help=f"jma: after this long a pause of --speed; 0 for never. Default: {_HEALTH_CHECK_SECONDS}.",
)
@click.option(
    "--timeout",
    type=positive,
    default=10,
    metavar="SECONDS",
    help="For a connection, a write or an ACK. --wait waits for the first call without end.",
)
@click.option(
    "--retries", type=click.IntRange(0), default=3, metavar="N", help="Reconnections in a row."
)
@click.option("--input-encoding", type=line_encoding, metavar="NAME", help="Do not detect it.")
@click.option(
    "--month", type=parameters.month, metavar="YYYY-MM", help="For the kinds that carry only a day."
)
@options.language
def send(
    files: tuple[str, ...],
    to: tuple[str, int] | None,
    wait: tuple[str, int] | None,
    protocol: Protocol,
    sequence_digits: SequenceDigits,
    encoding: str,
    speed: float | None,
    cut: bool,
    drop: int | None,
    unchecked: bool,
    checkpoint: int | None,
    health_check: float | None,
    timeout: float,
    retries: int,
    input_encoding: str | None,
    month: str | None,
    lang: Language | None,
) -> None:
    """Send telegrams to a receiver's socket.

    Only the jma protocol has a mark for test telegrams, and it is always set. Never send to a
    system in service. Exits with 1 if a telegram has errors or may not have arrived, and with 2
    if there never was a connection.
    """
    from denbun.harness import sockets  # Other commands need not load asyncio.

    place = to or wait
    if place is None or (to and wait):
        raise click.UsageError("give one of --to HOST:PORT and --wait PORT")
    if speed and unchecked:
        raise click.UsageError("--unchecked reads no times, so no --speed")
    options.wire_form(encoding, "gts", sequence_digits)
    if protocol == "jma":
        if canonical_name(encoding) not in ("cp932", "shift_jis"):
            raise click.UsageError("--protocol jma is sent in Shift_JIS: cp932 or shift_jis")
        checkpoint = 1 if checkpoint is None else checkpoint
        health_check = _HEALTH_CHECK_SECONDS if health_check is None else health_check
    elif checkpoint or health_check:
        raise click.UsageError("--checkpoint and --health-check are for --protocol jma")
    send_options = sockets.SendOptions(
        protocol=protocol,
        encoding=encoding,
        sequence_digits=sequence_digits,
        checkpoint_every=checkpoint or 0,
        health_check_seconds=health_check or 0,
        timeout_seconds=timeout,
        retries=retries,
        cut=cut,
        drop_every=drop or 0,
    )
    address = sockets.Address(*place)
    with running(files, None, input_encoding, month, lang) as run, ExitStack() as stack:
        if wait:
            server, address = sockets.serve(address)
            connect = sockets.Answerer(stack.enter_context(server), timeout).answer
            run.say(SAY("waiting", address=str(address)))
        else:
            connect = partial(sockets.call, address, timeout)
        sender = sockets.Sender(
            connect, send_options, lambda news: run.say(_SAY("news", news=news))
        )
        telegrams = _as_they_are(run) if unchecked else _canonical(run, speed)
        try:
            sender.send(_writable(run, telegrams, encoding))
        except sockets.GaveUp as error:
            if not sender.was_connected:
                raise OSError(f"cannot connect to {address}: {error}") from None
            run.say(_SAY("news", news=_SAY("gave-up", address=str(address), why=reason(error))))
            run.fail(1)
        except KeyboardInterrupt:
            run.fail(130)
        finally:
            for name in sender.unacknowledged:
                run.say(SAY("not-acknowledged" if checkpoint else "not-sent", name=name))
        run.fail(sender.may_have_lost)
        sent = counted("telegram", sender.sent)
        run.say(SAY("acknowledged" if checkpoint else "sent", telegrams=sent))


def _canonical(run: Run, speed: float | None) -> Iterator["Outgoing"]:
    from denbun.harness.sockets import Outgoing, Pace

    pace = Pace()
    for name, record, telegram in run.telegrams():
        delay = pace.seconds_until(telegram) / speed if speed else 0
        yield Outgoing(f"{name}:{record.line}", encode(telegram), telegram.kind == "tide", delay)


def _as_they_are(run: Run) -> Iterator["Outgoing"]:
    from denbun.harness.sockets import Outgoing

    def whole(stream: BinaryIO) -> list[bytes]:
        return [stream.read(DOCUMENT_BYTES + 1)]

    for name, data in run.each(whole, bytes):
        if len(data) > DOCUMENT_BYTES:
            _leave_out(run, name, _SAY("long-file", most=DOCUMENT_BYTES))
        else:
            yield Outgoing(name, text_of(data, run.input_encoding))


def _writable(run: Run, telegrams: Iterator["Outgoing"], encoding: str) -> Iterator["Outgoing"]:
    """Those that the encoding can say. The delay of one that is left out goes to the next."""
    lost_time = 0.0
    for telegram in telegrams:
        try:
            frame(telegram.text, encoding=encoding)
        except ValueError as error:
            _leave_out(run, telegram.place, reason(error))
            lost_time += telegram.delay
        else:
            yield telegram._replace(delay=telegram.delay + lost_time)
            lost_time = 0


def _leave_out(run: Run, place: str, why: str) -> None:
    run.say(_SAY("news-of", place=place, news=_SAY("not-sent", why=why)))
    run.fail(1)
