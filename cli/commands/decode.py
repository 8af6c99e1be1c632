"""`denbun decode`: writes each telegram as JSON."""

from typing import Any

import click

from denbun import codec

from .. import options
from ..run import running


@click.command()
@options.reading
@click.option("--pretty", is_flag=True)
@click.option("--details", is_flag=True)
def decode(pretty: bool, details: bool, **reading: Any) -> None:
    """Write each telegram as one line of JSON."""
    with running(**reading) as run:
        indent = 2 if pretty or run.out.isatty() else None
        for _name, _record, telegram in run.telegrams():
            if details and isinstance(telegram, codec.WarningBulletin):
                run.write(telegram.to_json(indent=indent, details=True) + "\n")
            else:
                run.write(telegram.to_json(indent=indent) + "\n")
