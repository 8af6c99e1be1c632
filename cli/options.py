"""The arguments and options that several commands share, as decorators.

`reading` and `writing` each add a set of them. The end of this module turns some of their values
into what the commands work with. The checks on single values are in option_types.py, and the help
of every option is in templates/help/.
"""

import re
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar, get_args

import click

from denbun.codec import frame
from denbun.codec.core import Edition, Language, Wording, reason
from denbun.codec.reading import KINDS, RuleEntry, catalogue
from denbun.codec.wire import Framing, Protocol, SequenceDigits

from . import option_types
from .files import STDIN

_Command = TypeVar("_Command", bound=Callable[..., Any])
LANGUAGE_VARIABLE = "DENBUN_LANG"
_USAGE = Wording("command/usage")
KIND = click.Choice(list(KINDS))


def language_of_locale(name: str) -> str:
    """The ja of ja_JP.UTF-8."""
    return re.split("[-_.]", name)[0]


class _LanguageChoice(click.Choice[str]):
    """A choice of language that takes the name of a locale too, such as ja_JP.UTF-8."""

    def convert(self, value: str, param: click.Parameter | None, ctx: click.Context | None) -> str:
        return super().convert(language_of_locale(value), param, ctx)


def _files_or_stdin(
    context: click.Context, parameter: click.Parameter, paths: tuple[str, ...]
) -> tuple[str, ...]:
    return paths or (STDIN,)


files = click.argument("files", nargs=-1, callback=_files_or_stdin)
output = click.option("-o", "--output", metavar="FILE")
_input_encoding = click.option("--input-encoding", metavar="NAME", type=option_types.text_encoding)
month = click.option("--month", metavar="YYYY-MM", type=option_types.month)
# The value is None if no language is chosen, since what is rendered has a default of its own.
language = click.option(
    "--lang",
    type=_LanguageChoice(get_args(Language), case_sensitive=False),
    envvar=LANGUAGE_VARIABLE,
    show_envvar=True,
)
_encoding = click.option(
    "--encoding",
    metavar="NAME",
    type=option_types.text_encoding,
    default="utf-8",
    show_default=True,
)
_framing = click.option(
    "--framing", type=click.Choice(get_args(Framing)), default="plain", show_default=True
)
sequence_digits = click.option(
    "--sequence-digits", type=click.Choice(get_args(SequenceDigits)), default=3, show_default=True
)
protocol = click.option(
    "--protocol", type=click.Choice(get_args(Protocol)), default="wmo", show_default=True
)
at = click.option("--at", metavar="TIME", type=option_types.time_in_jst)
area = click.option("--area", "areas", metavar="NAME", multiple=True)
edition = click.option("--edition", type=click.Choice(get_args(Edition)))
text_or_json = click.option("--format", "form", type=click.Choice(["text", "json"]), default="text")


def reading(command: _Command) -> _Command:
    """Adds what a command that reads telegrams takes. Pass the values on to `run.running`."""
    return _decorated(command, files, output, _input_encoding, month, language)


def writing(command: _Command) -> _Command:
    """Adds what a command that writes telegrams takes. Pass the values on to `wire_form`."""
    return _decorated(command, _encoding, _framing, sequence_digits)


def _decorated(command: _Command, *decorators: Callable[[_Command], _Command]) -> _Command:
    """Applies the decorators as if they stood above the command in this order."""
    for decorator in reversed(decorators):
        command = decorator(command)
    return command


class WireForm(NamedTuple):
    """How telegrams are turned into bytes, as the options of `writing` choose."""

    encoding: str
    framing: Framing
    sequence_digits: SequenceDigits

    def frame(self, text: str, sequence: int = 1) -> bytes:
        return frame(
            text,
            self.framing,
            encoding=self.encoding,
            sequence=sequence,
            sequence_digits=self.sequence_digits,
        )


def wire_form(encoding: str, framing: Framing, digits: SequenceDigits) -> WireForm:
    """Joins the options of `writing`, and refuses an encoding that the framing cannot carry."""
    wire = WireForm(encoding, framing, digits)
    try:
        wire.frame("")
    except ValueError as error:
        raise click.UsageError(reason(error)) from None
    return wire


def rules_named(name: str) -> list[RuleEntry]:
    """One rule, or all that share a prefix such as `input`."""
    wanted = name.rstrip("/")
    found = []
    for rule in catalogue():
        prefix = rule.name.split("/")[0]
        if wanted in (rule.name, prefix):
            found.append(rule)
    if found:
        return found

    from difflib import get_close_matches  # Only a mistake needs it.

    [nearest] = get_close_matches(name, [rule.name for rule in catalogue()], n=1, cutoff=0)
    raise click.UsageError(_USAGE("no-rule", name=name, nearest=nearest))
