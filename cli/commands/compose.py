"""denbun compose: reads requests and earlier bulletins, and writes the bulletins that follow.

What the next bulletin must say is worked out in codec/warning/composing/.
"""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, BinaryIO, NamedTuple

import click

from denbun import codec
from denbun.codec import DecodeError, Record
from denbun.codec.core import rules
from denbun.codec.reading import read_with
from denbun.codec.wire import Framing, SequenceDigits

from .. import options
from ..run import USAGE, Run, empty_record, running

if TYPE_CHECKING:
    from denbun.codec import WarningBulletin
    from denbun.codec.warning import Request


class _PlacedRequest(NamedTuple):
    """A request, with the place in the input at which findings on it are shown."""

    request: "Request"
    file_name: str
    line: int


@click.command()
@options.reading
@options.writing
def compose(
    encoding: str, framing: Framing, sequence_digits: SequenceDigits, **reading: Any
) -> None:
    """Write the next warning bulletin from what is to be in force."""
    from denbun.codec.warning import Composer  # Other commands need not load this kind.

    wire = options.wire_form(encoding, framing, sequence_digits)
    with running(**reading) as run:
        requests, earlier = _requests_and_bulletins(run)
        if run.status:
            # If an earlier bulletin could not be read, a cancellation could be missed.
            return
        if not requests:
            raise click.UsageError(USAGE("no-request"))
        composer = Composer(earlier)
        for placed in requests:
            try:
                for bulletin in composer.answer(placed.request):
                    run.write_telegram(codec.encode(bulletin), wire, placed.file_name, placed.line)
            except DecodeError as error:
                run.report(placed.file_name, error.findings, placed.line)


def _requests_and_bulletins(run: Run) -> tuple[list[_PlacedRequest], list["WarningBulletin"]]:
    """Sorts the input into requests and earlier bulletins, and reports anything else."""
    from denbun.codec.warning import Request

    def read(stream: BinaryIO) -> Iterator[tuple[Request | None, Record]]:
        return read_with(Request, stream, run.input_encoding)

    requests = []
    earlier = []
    for name, (request, record) in run.read_inputs(read, if_empty=lambda: (None, empty_record())):
        run.report(name, record.findings)
        if request:
            requests.append(_PlacedRequest(request, name, record.line))
        elif isinstance(record.telegram, codec.WarningBulletin):
            earlier.append(record.telegram)
        elif record.telegram:
            wrong_kind = rules.UNMET("no-bulletin", kind=record.telegram.kind)
            run.report(name, [wrong_kind.at(record.line)])
    return requests, earlier
