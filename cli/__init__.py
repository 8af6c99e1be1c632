"""The `denbun` command: arguments, files and exit codes."""

import os
import signal
import sys
from typing import NoReturn

import click

from . import catalogue, checking, generating, making, showing
from .terminal import say

__all__ = ["main"]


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
    making.encode,
    checking.validate,
    showing.explain,
    showing.render,
    making.compose,
    generating.generate,
    catalogue.rules,
    catalogue.schema,
):
    denbun.add_command(_command)


def main() -> NoReturn:
    # An exception, unlike the default action, lets -o remove its unfinished file.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        denbun(prog_name="denbun")
    except (OSError, ImportError) as error:
        say(f"denbun: {error}")
    except MemoryError:
        say("denbun: out of memory")
    except Exception as error:
        if os.environ.get("DENBUN_TRACEBACK"):
            raise
        say(
            f"denbun: internal error ({type(error).__name__}: {error}); DENBUN_TRACEBACK=1 shows where"
        )
    sys.exit(2)
