"""The commands that turn objects into telegrams: encode and compose."""

from typing import Any

import click

from denbun import codec
from denbun.codec import DecodeError
from denbun.codec.core import Edition, rules
from denbun.codec.reading import read_with
from denbun.codec.wire import Framing, SequenceDigits

from . import options
from .run import empty_record, running


@click.command()
@options.reading
@options.writing
@click.option("--as", "kind", type=options.KIND, help="Convert between the two marine kinds.")
@options.edition
@click.option(
    "--strict", is_flag=True, help="Refuse a telegram if a value would be dropped or rounded."
)
@click.option(
    "--series",
    type=click.Choice([1, 11, 13, 21]),
    help="The warning bulletin to make of XML: 1 by area (default), 11 or 13 by municipality, "
    "21 by title and kind.",
)
def encode(
    encoding: str,
    framing: Framing,
    sequence_digits: SequenceDigits,
    kind: str | None,
    edition: Edition | None,
    strict: bool,
    series: int | None,
    **reading: Any,
) -> None:
    """Write the canonical telegram for JSON, JMA XML or telegram text."""
    wire = options.wire_form(encoding, framing, sequence_digits)
    with running(**reading) as run:
        for name, record in run.records(series):
            findings, telegram = record.findings, record.telegram
            if strict and any(finding.rule == rules.DROPPED.name for finding in findings):
                findings = [
                    f._replace(severity="error") if f.rule == rules.DROPPED.name else f
                    for f in findings
                ]
                telegram = None
            run.report(name, findings)
            if telegram is None:
                continue
            try:
                if kind or edition:
                    telegram, findings = codec.convert(
                        telegram, kind or telegram.kind, edition=edition, strict=strict
                    )
                    run.report(name, findings, record.line)
                run.send(codec.encode(telegram), wire, name, record.line)
            except DecodeError as error:
                run.report(name, error.findings, record.line)


@click.command()
@options.reading
@options.writing
def compose(
    encoding: str, framing: Framing, sequence_digits: SequenceDigits, **reading: Any
) -> None:
    """Write the next warning bulletin from what is to be in force.

    FILES hold requests, in the order of their times, and any previous bulletins. A request is

    \b
      {"office": "松江地方気象台", "issued": "2005-04-13T13:00+09:00",
       "in_force": {"隠岐": ["強風注意報", "high-wave-advisory"]}}

    with "headline" and either "body" or "details" if wanted. Each bulletin is the previous one
    for the next request.
    """
    from denbun.codec.warning import Composer, Request

    wire = options.wire_form(encoding, framing, sequence_digits)
    with running(**reading) as run:
        requests, earlier = [], []
        for name, (request, record) in run.each(
            lambda stream: read_with(Request, stream, run.input_encoding),
            lambda: (None, empty_record()),
        ):
            run.report(name, record.findings)
            if request:
                requests.append((name, record.line, request))
            elif isinstance(record.telegram, codec.WarningBulletin):
                earlier.append(record.telegram)
            elif record.telegram:
                run.report(
                    name, [rules.UNMET("no-bulletin", kind=record.telegram.kind).at(record.line)]
                )
        if run.status:
            return  # without all that came before, a cancellation could be missed
        if not requests:
            raise click.UsageError("the input holds no request; see denbun compose --help")
        composer = Composer(earlier)
        for name, line, request in requests:
            try:
                for bulletin in composer.answer(request):
                    run.send(codec.encode(bulletin), wire, name, line)
            except DecodeError as error:
                run.report(name, error.findings, line)
