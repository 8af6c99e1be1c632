"""The `denbun` group, which joins the commands under one name.

Each command is a click function. To add one, write its module, list it at the end of this file, and
give it a section in templates/help/messages.*.toml, which hold all of `--help`. These modules are
loaded on every start, so they import what is slow to load, and what only they need, inside the
function that uses it.
"""

import click

from ..group import HELP_OPTIONS, Group
from . import (
    compose,
    conform,
    decode,
    encode,
    explain,
    generate,
    listen,
    render,
    rules,
    schema,
    send,
    status,
    validate,
)


@click.group(cls=Group, context_settings={"help_option_names": HELP_OPTIONS})
@click.version_option(package_name="denbun", prog_name="denbun")
def denbun() -> None:
    """Decode, encode, check, render and generate JMA's legacy telegrams."""


for _command in (
    decode.decode,
    encode.encode,
    validate.validate,
    explain.explain,
    render.render,
    status.status,
    compose.compose,
    generate.generate,
    conform.conform,
    send.send,
    listen.listen,
    rules.rules,
    schema.schema,
):
    denbun.add_command(_command)
