"""denbun listen."""

from contextlib import ExitStack
from typing import TYPE_CHECKING, get_args

import click

from denbun.codec import frame, validate
from denbun.codec.core import Language
from denbun.codec.wire import Framing

from . import options, parameters
from .parameters import LOOPBACK, host_name, line_encoding, positive
from .run import SAY, Run, counted, running
from .terminal import harmless, progress, say

if TYPE_CHECKING:
    from denbun.harness.sockets import Address, Protocol


@click.command(context_settings={"show_default": True})
@click.option(
    "--port", type=click.IntRange(0, 65535), required=True, metavar="N", help="0 takes a free one."
)
@click.option("--host", type=host_name, default=LOOPBACK, metavar="HOST", help="Bind to this.")
@parameters.protocol
@click.option("-o", "--output", metavar="FILE", help="Append here, not to standard output.")
@click.option(
    "--framing", type=click.Choice(get_args(Framing)), default="plain", help="Of the output."
)
@click.option(
    "--input-encoding", type=line_encoding, metavar="NAME", help="Default: Shift_JIS or UTF-8."
)
@click.option("--count", type=click.IntRange(1), metavar="N", help="Stop after N telegrams.")
@click.option(
    "--max-length",
    type=click.IntRange(1, 99_999_999),
    default=720_000,
    metavar="BYTES",
    help="Hang up on a longer message.",
)
@click.option(
    "--idle",
    type=positive,
    default=600,
    metavar="SECONDS",
    help="Hang up after this long without a whole message.",
)
@click.option(
    "--max-connections", type=click.IntRange(1, 500), default=16, metavar="N", help="At once."
)
@options.language
def listen(
    port: int,
    host: str,
    protocol: "Protocol",
    output: str | None,
    framing: Framing,
    input_encoding: str | None,
    count: int | None,
    max_length: int,
    idle: float,
    max_connections: int,
    lang: Language | None,
) -> None:
    """Receive telegrams on a socket, write them as UTF-8 as they come, and validate them.

    Runs until Ctrl-C, SIGTERM or --count. Exits with 1 if anything that came had errors.
    """
    from denbun.harness import sockets

    limits = sockets.Limits(max_length, idle, max_connections, count)
    with running(lang=lang) as run, ExitStack() as stack:
        server, address = sockets.serve(sockets.Address(host, port))
        stack.enter_context(server)
        if output and output != "-":
            # Unlike other commands' output this grows in place: what is acknowledged is kept.
            try:
                run.out = stack.enter_context(open(output, "ab"))
            except OSError as error:
                raise OSError(f"cannot write {output}: {error.strerror}") from None
        office = _Office(run, address, framing)
        sockets.Listener(protocol, limits, office, input_encoding).run(server)
        run.say(SAY("received", telegrams=counted("telegram", office.count), faulty=office.faulty))


class _Office:
    def __init__(self, run: Run, address: "Address", framing: Framing) -> None:
        self.run, self.address, self.framing = run, address, framing
        self.count = self.faulty = 0

    def open(self) -> None:
        self.run.say(SAY("listening", address=str(self.address)))

    def deliver(self, text: str) -> None:
        self.count += 1
        progress.tick()
        data = frame(text, self.framing, sequence=self.count)
        if self.run.out.isatty():
            data = "\n".join(map(harmless, text.split("\n"))).encode()
        self.run.write(data)
        findings = validate(text)
        self.faulty += any(finding.severity == "error" for finding in findings)
        self.run.report(f"<telegram {self.count}>", findings)

    def tell(self, peer: "Address", news: str, *, is_fault: bool = False) -> None:
        self.run.fail(is_fault)
        say(f"denbun: {peer}: {news}")
