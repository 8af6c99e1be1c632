"""The commands that show what telegrams say: decode, explain and render."""

from collections.abc import Iterator
from datetime import datetime
from traceback import extract_tb
from typing import Any, get_args

import click

from denbun import codec
from denbun.codec.core import Edition, Gloss, Language, display_width, reason, rules, translate
from denbun.codec.reading import explain as glosses_of
from denbun.render.forms import Content, Extent, Form, Options, refusal, stream

from . import options
from .run import Run, running
from .terminal import harmless

_WIDEST = 40  # columns; a longer piece has its meaning on the next line


@click.command()
@options.reading
@click.option("--pretty", is_flag=True, help="Indent, as on a terminal.")
@click.option("--details", is_flag=True, help="A warning bulletin's body as values.")
def decode(pretty: bool, details: bool, **reading: Any) -> None:
    """Write each telegram as one line of JSON."""
    with running(**reading) as run:
        indent = 2 if pretty or run.out.isatty() else None
        for *_, telegram in run.telegrams():
            if details and isinstance(telegram, codec.WarningBulletin):
                run.write(telegram.to_json(indent=indent, details=True) + "\n")
            else:
                run.write(telegram.to_json(indent=indent) + "\n")


@click.command()
@options.reading
def explain(**reading: Any) -> None:
    """Put each group or line beside its meaning."""
    with running(**reading) as run:
        for index, (*_, telegram) in enumerate(run.telegrams()):
            if index:
                run.write("\n")
            run.write("\n".join(_side_by_side(list(glosses_of(telegram)), run.lang)) + "\n")


def _side_by_side(glosses: list[Gloss], language: Language) -> list[str]:
    """Each piece of a telegram, with its meaning beside its last line."""
    widths: list[int] = []
    for gloss in glosses:
        widths += map(display_width, gloss.text.split("\n"))
    meaning_column = 2 + max((width for width in widths if width <= _WIDEST), default=0)

    lines = []
    for gloss in glosses:
        lines += gloss.text.split("\n")
        if display_width(lines[-1]) > _WIDEST:
            lines.append("")
        padding = " " * (meaning_column - display_width(lines[-1]))
        lines[-1] += padding + translate(gloss.meaning, language)
    return lines


@click.command()
@options.reading
@click.option(
    "--as",
    "form",
    type=click.Choice(get_args(Form)),
    default="ja",
    show_default=True,
    help="The form.",
)
@click.option("--kind", type=options.KIND, help="Pass over the other kinds, as a CSV table needs.")
@click.option("--full-width", is_flag=True, help="Kana in full width, for reading.")
@options.edition
@click.option(
    "--extent",
    type=click.Choice(get_args(Extent)),
    default="full",
    show_default=True,
    help="What a chart covers.",
)
@click.option(
    "--templates",
    metavar="DIR",
    type=click.Path(exists=True, file_okay=False),
    help="Templates that replace denbun's.",
)
@options.at
@options.area
def render(
    form: Form,
    kind: str | None,
    full_width: bool,
    edition: Edition | None,
    extent: Extent,
    templates: str | None,
    at: datetime | None,
    areas: tuple[str, ...],
    **reading: Any,
) -> None:
    """Write telegrams for people, spreadsheets and maps.

    Unless --lang chooses, a chart is in Japanese and the page in English.
    """
    if at and form != "html":
        raise click.UsageError("--at is for --as html")
    if areas and form != "html":
        raise click.UsageError("--area is for --as html; denbun status --area gives text or JSON")
    with running(**reading) as run:
        try:
            chosen = Options(templates, full_width, edition, extent, reading["lang"])
            if form == "html":
                _write_page(run, kind, chosen, at, areas)
            else:
                for piece in stream(form, _telegrams(run, form, kind), chosen):
                    run.write(piece)
        except Exception as error:
            # A user's template may raise anything. Any other error is handled further up.
            if templates is None or isinstance(error, OSError | ImportError | click.UsageError):
                raise
            raise click.UsageError(f"a template failed{_place(error)}: {error}") from None


def _telegrams(run: Run, form: Form, kind: str | None) -> Iterator[Content]:
    """The telegrams that the form can take. Each of the others is reported."""
    first = None
    for name, record in run.records_to_show():
        telegram = record.content
        if telegram is None or kind not in (None, telegram.kind):
            continue
        why = refusal(form, telegram, first or telegram)
        if why:
            run.report(name, [rules.NO_FORM(why=why).at(record.line)])
        else:
            first = first or telegram
            yield telegram


def _write_page(
    run: Run, kind: str | None, chosen: Options, at: datetime | None, areas: tuple[str, ...]
) -> None:
    """The page shows the telegrams with errors too."""
    # Loaded here so that the other commands start sooner.
    from denbun.render.page import AreaError, InputTelegram, TooManyError, page

    def inputs() -> Iterator[InputTelegram]:
        for name, record in run.records_to_show():
            if record.content is None or kind in (None, record.content.kind):
                origin = harmless(f"{name}:{record.line}")
                yield InputTelegram(
                    record.content,
                    record.findings,
                    origin,
                    record.lines,
                    record.line,
                    record.rain_event,
                )

    try:
        for piece in page(inputs(), chosen, at, areas):
            run.write(piece)
    except (AreaError, TooManyError) as error:
        raise click.UsageError(harmless(translate(reason(error), run.lang))) from None


def _place(error: Exception) -> str:
    """The file and line of the template, which jinja2 puts into the traceback."""
    frames = [frame for frame in extract_tb(error.__traceback__) if frame.filename.endswith(".j2")]
    return f" at {frames[-1].filename}:{frames[-1].lineno}" if frames else ""
