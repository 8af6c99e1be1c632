"""The arguments and options that several commands share."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from typing import Any, NamedTuple, TypeVar, get_args

import click

from denbun.codec import frame
from denbun.codec.core import JST, MONTH_PATTERN, Edition, Language
from denbun.codec.reading import KINDS, RuleEntry, catalogue
from denbun.codec.wire import Framing, SequenceDigits, canonical_name

from .files import STDIN
from .parameters import sequence_digits

F = TypeVar("F", bound=Callable[..., Any])
KIND = click.Choice(list(KINDS))


def _encoding(context: click.Context, parameter: click.Parameter, name: str | None) -> str | None:
    try:
        if name is not None:
            canonical_name(name)
    except (LookupError, ValueError):
        examples = "utf-8, cp932, shift_jis, euc-jp, iso-2022-jp or utf-16"
        raise click.BadParameter(f"{name!r} is no text encoding; try {examples}") from None
    return name


def _month(context: click.Context, parameter: click.Parameter, month: str | None) -> str | None:
    if month is not None and not re.fullmatch(MONTH_PATTERN, month):
        raise click.BadParameter(f"found {month!r}; expected YYYY-MM")
    return month


def _time(context: click.Context, parameter: click.Parameter, text: str | None) -> datetime | None:
    if text is None:
        return None
    with suppress(ValueError):
        if 1900 <= (time := datetime.fromisoformat(text)).year < 9999:
            return (time if time.tzinfo else time.replace(tzinfo=JST)).astimezone(JST)
    examples = "2005-04-13T12:00 (JST) or 2005-04-13T03:00Z"
    raise click.BadParameter(f"found {text!r}; expected a time such as {examples}")


def _all(*decorators: Callable[[F], F]) -> Callable[[F], F]:
    def apply(command: F) -> F:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return apply


def output(command: F) -> F:
    return click.option(
        "-o", "--output", metavar="FILE", help="Write here, not to standard output."
    )(command)


class _LanguageChoice(click.Choice[str]):
    """Takes the name of a locale too, such as ja_JP.UTF-8."""

    def convert(self, value: str, param: click.Parameter | None, ctx: click.Context | None) -> str:
        return super().convert(re.split("[-_.]", value)[0], param, ctx)


def language(command: F) -> F:
    """Gives None if no language is chosen, since what is rendered has a default of its own."""
    return click.option(
        "--lang",
        type=_LanguageChoice(get_args(Language), case_sensitive=False),
        envvar="DENBUN_LANG",
        show_envvar=True,
        help="The language of findings and reports. Default: en.",
    )(command)


def at(command: F) -> F:
    text = "The time of the status: 2005-04-13T12:00 is JST. Default: that of the last telegram."
    return click.option("--at", metavar="TIME", callback=_time, help=text)(command)


def area(command: F) -> F:
    text = "Only this municipality, area or prefecture, by name or code. Repeatable."
    return click.option("--area", "areas", metavar="NAME", multiple=True, help=text)(command)


def reading(command: F) -> F:
    return _all(
        click.argument("files", nargs=-1, callback=lambda _, __, files: files or (STDIN,)),
        output,
        click.option(
            "--input-encoding", metavar="NAME", callback=_encoding, help="Do not detect it."
        ),
        click.option(
            "--month",
            metavar="YYYY-MM",
            callback=_month,
            help="For the kinds that carry only a day.",
        ),
        language,
    )(command)


def writing(command: F) -> F:
    return _all(
        click.option(
            "--encoding",
            metavar="NAME",
            default="utf-8",
            callback=_encoding,
            show_default=True,
            help="Such as cp932.",
        ),
        click.option(
            "--framing",
            type=click.Choice(get_args(Framing)),
            default="plain",
            show_default=True,
            help="The envelope.",
        ),
        sequence_digits,
    )(command)


def edition(command: F) -> F:
    text = "The katakana text's wording. Default: 1997 from WWJP60, else as it is."
    return click.option("--edition", type=click.Choice(get_args(Edition)), help=text)(command)


def text_or_json(command: F) -> F:
    forms = click.Choice(["text", "json"])
    return click.option("--format", "form", type=forms, default="text", help="json is JSON Lines.")(
        command
    )


class WireForm(NamedTuple):
    """What the options of `writing` choose."""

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
    """Refuses an encoding that the framing cannot carry."""
    wire = WireForm(encoding, framing, digits)
    try:
        wire.frame("")
    except ValueError as error:
        raise click.UsageError(str(error)) from None
    return wire


def rules_named(name: str) -> list[RuleEntry]:
    """One rule, or all that share a prefix such as `input`."""
    found = [
        rule for rule in catalogue() if name.rstrip("/") in (rule.name, rule.name.split("/")[0])
    ]
    if not found:
        from difflib import get_close_matches

        close = get_close_matches(name, [rule.name for rule in catalogue()], n=1, cutoff=0)
        raise click.UsageError(
            f"there is no rule {name!r}; the nearest is {close[0]}. See denbun rules."
        )
    return found
