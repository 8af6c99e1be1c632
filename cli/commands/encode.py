"""denbun encode: writes each input as a canonical telegram, converted if that is asked for."""

from typing import Any

import click

from denbun import codec
from denbun.codec import DecodeError, Finding
from denbun.codec.core import Edition, rules
from denbun.codec.wire import Framing, SequenceDigits

from .. import options
from ..run import running


@click.command()
@options.reading
@options.writing
@click.option("--as", "kind", type=options.KIND)
@options.edition
@click.option("--strict", is_flag=True)
@click.option("--series", type=click.Choice([1, 11, 13, 21]))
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
            # Making a legacy telegram of JMA XML can drop values already.
            if strict and any(_is_loss(finding) for finding in record.findings):
                run.report(name, _losses_as_errors(record.findings))
                continue
            run.report(name, record.findings)
            telegram = record.telegram
            if telegram is None:
                continue
            try:
                if kind or edition:
                    telegram, findings = codec.convert(
                        telegram, kind or telegram.kind, edition=edition, strict=strict
                    )
                    run.report(name, findings, record.line)
                run.write_telegram(codec.encode(telegram), wire, name, record.line)
            except DecodeError as error:
                run.report(name, error.findings, record.line)


def _is_loss(finding: Finding) -> bool:
    return finding.rule == rules.DROPPED.name


def _losses_as_errors(findings: list[Finding]) -> list[Finding]:
    return [
        finding._replace(severity="error") if _is_loss(finding) else finding for finding in findings
    ]
