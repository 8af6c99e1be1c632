"""The `denbun` group, which joins the commands under one name.

Each command is a click function whose docstring is its `--help`. To add one, write its module and
list it at the end of this file. All of these modules are loaded on every start, so they import
what is slow to load, and what only they need, inside the function that uses it.
"""

import click

from .. import showing
from . import compose, conform, encode, generate, listen, rules, schema, send, status, validate


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="denbun", prog_name="denbun")
def denbun() -> None:
    """Decode, encode, check, render and generate JMA's legacy telegrams.

    Commands read files, folders or standard input: telegram text in any common encoding and
    framing, denbun's JSON, or JMA XML. They exit with 1 if some input has errors, and with 2 for
    wrong use or an unreadable file.
    """


for _command in (
    showing.decode,
    encode.encode,
    validate.validate,
    showing.explain,
    showing.render,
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
