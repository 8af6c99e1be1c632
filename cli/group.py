"""The click group that gives its commands help and usage errors in the user's language.

Help and usage errors come before a command has its options. So the group looks for `--lang` on the
line itself, or else at DENBUN_LANG, and keeps the language in the context for all that follows.
"""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any, NamedTuple

import click

from denbun.codec.core import Language, Wording, reason, translate

from . import help as help_page
from .options import LANGUAGE_VARIABLE, language_of_locale

HELP_OPTIONS = ["-h", "--help"]
_SAY = Wording("command/usage")
_LANGUAGE_OPTION = "--lang"
_LANGUAGE_KEY = "denbun.language"


def language_of(context: click.Context) -> Language:
    """The language that the command line or the environment asks for."""
    language: Language = context.meta.get(_LANGUAGE_KEY, "en")
    return language


class _Context(click.Context):
    """A context whose help comes from the catalogues, by the names of the command and options."""

    def get_help(self) -> str:
        return help_page.page(self, language_of(self))

    def get_usage(self) -> str:
        return help_page.usage(self, language_of(self))


class Group(click.Group):
    """Any plain click command can be added: its help is found by its name."""

    context_class = _Context

    def add_command(self, cmd: click.Command, name: str | None = None) -> None:
        cmd.context_class = _Context
        super().add_command(cmd, name)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        line = _split_off_language(args)
        locale = line.language or os.environ.get(LANGUAGE_VARIABLE, "")
        ctx.meta[_LANGUAGE_KEY] = "ja" if language_of_locale(locale).lower() == "ja" else "en"
        # Any help can be asked for with --lang, even that of a command without the option.
        words = [word for word in line.rest if word not in self.commands]
        if len(words) == 1 and words[0] in HELP_OPTIONS:
            args = line.rest
        with _errors_translated(ctx):
            return super().parse_args(ctx, args)

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        try:
            return super().resolve_command(ctx, args)
        except click.UsageError:
            if language_of(ctx) == "en":
                raise
            raise click.UsageError(_SAY("no-such-command", name=args[0]), ctx) from None

    def invoke(self, ctx: click.Context) -> Any:
        with _errors_translated(ctx):
            return super().invoke(ctx)


class _Line(NamedTuple):
    """The value of --lang on a command line, and the other words."""

    language: str | None
    rest: list[str]


def _split_off_language(args: list[str]) -> _Line:
    language = None
    rest = []
    words = iter(args)
    for word in words:
        if word == "--":  # What follows is not denbun's own.
            rest += [word, *words]
        elif word == _LANGUAGE_OPTION:
            language = next(words, None)
        elif word.startswith(f"{_LANGUAGE_OPTION}="):
            language = word.partition("=")[2]
        else:
            rest.append(word)
    return _Line(language, rest)


@contextmanager
def _errors_translated(context: click.Context) -> Iterator[None]:
    """Says an error of the block in Japanese, if that is the language. English is left to click."""
    language = language_of(context)
    try:
        yield
    except click.UsageError as error:
        # With no arguments, click shows the help by way of an error.
        if language == "en" or isinstance(error, click.exceptions.NoArgsIsHelpError):
            raise
        raise _TranslatedError(_cause(error), error.ctx, language) from None
    except OSError as error:
        translated = translate(reason(error), language)
        if translated == str(error):
            raise
        raise OSError(translated) from None
    except ImportError as error:
        raise ImportError(translate(reason(error), language)) from error


def _cause(error: click.UsageError) -> str:
    """The error as a message of the catalogue. The rarer errors of click's own stay in English."""
    if isinstance(error, click.NoSuchOption):
        key = "no-such-option-but" if error.possibilities else "no-such-option"
        return _SAY(key, name=error.option_name, nearest=sorted(error.possibilities or []))
    if not isinstance(error, click.BadParameter) or error.param is None:
        return error.message

    parameter = error.param
    is_option = isinstance(parameter, click.Option)
    name = max(parameter.opts, key=len) if is_option else parameter.human_readable_name
    why = error.message
    if isinstance(parameter.type, click.Choice):
        why = _SAY("choices", choices=[str(choice) for choice in parameter.type.choices])
    elif isinstance(parameter.type, click.IntRange):
        key = "at-least" if parameter.type.max is None else "range"
        why = _SAY(key, least=parameter.type.min, most=parameter.type.max)
    elif parameter.type is click.INT:
        why = _SAY("integer")
    if isinstance(error, click.MissingParameter):
        return _SAY("missing-with-hint" if why else "missing", name=name, why=why)
    return _SAY("invalid", name=name, why=why)


class _TranslatedError(click.UsageError):
    """A usage error that is laid out as click's are, with the words around it translated too."""

    def __init__(self, message: str, context: click.Context | None, language: Language) -> None:
        super().__init__(translate(message, language), context)
        self._language = language

    def show(self, file: IO[Any] | None = None) -> None:
        text = _SAY("error", message=self.message)
        if self.ctx is not None:
            usage = self.ctx.get_usage()
            text = _SAY("with-usage", usage=usage, command=self.ctx.command_path, error=text)
        click.echo(translate(text, self._language), file=file, err=True)
