"""denbun send: its options, and the telegrams that it takes from the input.

The connection, its acknowledgements and its retries are in harness/sockets/sender.py.
"""

import signal
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from typing import TYPE_CHECKING, BinaryIO

import click

from denbun.codec import encode, frame
from denbun.codec.core import Language, Wording, reason
from denbun.codec.wire import DOCUMENT_BYTES, Protocol, SequenceDigits, canonical_name, text_of

from .. import options
from ..option_types import (
    address_to_call,
    address_to_listen_on,
    positive,
    positive_or_zero,
    socket_encoding,
)
from ..run import EXIT_ERRORS, SAY, USAGE, Run, counted, exit_status_for, running

if TYPE_CHECKING:
    from denbun.harness.sockets import Address, Outgoing, Sender

# Our own default, since JMA's specification of the procedure was not found. The help names it.
_HEALTH_CHECK_SECONDS = 60
_SAY = Wording("sockets")


@click.command(context_settings={"show_default": True})
@options.files
@click.option("--to", type=address_to_call, metavar="HOST:PORT")
@click.option("--wait", type=address_to_listen_on, metavar="[HOST:]PORT")
@options.protocol
@options.sequence_digits
@click.option("--encoding", type=socket_encoding, default="cp932", metavar="NAME")
@click.option("--speed", type=positive, metavar="X")
@click.option("--cut", is_flag=True)
@click.option("--drop", type=click.IntRange(1), metavar="N")
@click.option("--unchecked", is_flag=True)
@click.option("--checkpoint", type=click.IntRange(0, 1000), metavar="N")
@click.option("--health-check", type=positive_or_zero, metavar="SECONDS")
@click.option("--timeout", type=positive, default=10, metavar="SECONDS")
@click.option("--retries", type=click.IntRange(0), default=3, metavar="N")
@click.option("--input-encoding", type=socket_encoding, metavar="NAME")
@options.month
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
    """Send telegrams to a receiver's socket."""
    from denbun.harness import sockets  # Other commands need not load asyncio.

    place = to or wait
    if place is None or (to and wait):
        raise click.UsageError(USAGE("to-or-wait"))
    if speed and unchecked:
        raise click.UsageError(USAGE("speed-unchecked"))
    # A message on a socket holds the GTS form, so the encoding must be one that this can carry.
    options.wire_form(encoding, "gts", sequence_digits)
    if protocol == "jma":
        if canonical_name(encoding) not in ("cp932", "shift_jis"):
            raise click.UsageError(USAGE("jma-encoding"))
        checkpoint = 1 if checkpoint is None else checkpoint
        health_check = _HEALTH_CHECK_SECONDS if health_check is None else health_check
    elif checkpoint or health_check:
        raise click.UsageError(USAGE("jma-only"))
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
    with (
        running(files, input_encoding=input_encoding, month=month, lang=lang) as run,
        ExitStack() as stack,
    ):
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
        encodable = _encodable(run, telegrams, encoding)
        _send_and_report(run, sender, encodable, address, expects_acks=bool(checkpoint))


def _send_and_report(
    run: Run,
    sender: "Sender",
    telegrams: Iterator["Outgoing"],
    address: "Address",
    *,
    expects_acks: bool,
) -> None:
    """Sends the telegrams, and says which did not get through and how many did."""
    from denbun.harness.sockets import GaveUp

    try:
        sender.send(telegrams)
    except GaveUp as error:
        if not sender.was_connected:
            raise OSError(
                USAGE("cannot-connect", address=str(address), why=reason(error))
            ) from None
        gave_up = _SAY("gave-up", address=str(address), why=reason(error))
        run.say(_SAY("news", news=gave_up))
        run.fail(EXIT_ERRORS)
    except KeyboardInterrupt:
        run.fail(exit_status_for(signal.SIGINT))
    finally:
        for name in sender.unacknowledged:
            run.say(SAY("not-acknowledged" if expects_acks else "not-sent", name=name))
    if sender.may_have_lost:
        run.fail(EXIT_ERRORS)
    sent = counted("telegram", sender.sent)
    run.say(SAY("acknowledged" if expects_acks else "sent", telegrams=sent))


def _canonical(run: Run, speed: float | None) -> Iterator["Outgoing"]:
    """The sound telegrams in canonical form. With a `speed`, each has its delay."""
    from denbun.harness.sockets import Outgoing, Pace

    pace = Pace()
    for name, record, telegram in run.telegrams():
        delay = pace.seconds_until(telegram) / speed if speed else 0
        yield Outgoing(
            place=f"{name}:{record.line}",
            text=encode(telegram),
            is_observation=telegram.kind == "tide",
            delay=delay,
        )


def _as_they_are(run: Run) -> Iterator["Outgoing"]:
    """The text of each file as one telegram, unchecked."""
    from denbun.harness.sockets import Outgoing

    def whole(stream: BinaryIO) -> list[bytes]:
        # One byte more than the limit shows that a file is too long.
        return [stream.read(DOCUMENT_BYTES + 1)]

    for name, data in run.read_inputs(whole, if_empty=bytes):
        if len(data) > DOCUMENT_BYTES:
            _leave_out(run, name, _SAY("long-file", most=DOCUMENT_BYTES))
        else:
            yield Outgoing(name, text_of(data, run.input_encoding))


def _encodable(run: Run, telegrams: Iterator["Outgoing"], encoding: str) -> Iterator["Outgoing"]:
    """Leaves out each telegram that the encoding cannot hold, and adds its delay to the next."""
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
    run.fail(EXIT_ERRORS)
