"""`denbun render`: writes telegrams as text, tables, charts or the HTML page."""

from collections.abc import Iterator
from datetime import datetime
from traceback import extract_tb
from typing import Any, get_args

import click

from denbun.codec.core import Edition, reason, rules, translate
from denbun.render.forms import Content, Extent, Form, Options, refusal, stream

from .. import options
from ..run import USAGE, Run, running
from ..terminal import harmless


@click.command()
@options.reading
@click.option(
    "--as",
    "form",
    type=click.Choice(get_args(Form)),
    default="ja",
    show_default=True,
)
@click.option("--kind", type=options.KIND)
@click.option("--full-width", is_flag=True)
@options.edition
@click.option(
    "--extent",
    type=click.Choice(get_args(Extent)),
    default="full",
    show_default=True,
)
@click.option(
    "--templates",
    metavar="DIR",
    type=click.Path(exists=True, file_okay=False),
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
    """Write telegrams for people, spreadsheets and maps."""
    if at and form != "html":
        raise click.UsageError(USAGE("at-misplaced"))
    if areas and form != "html":
        raise click.UsageError(USAGE("area-misplaced"))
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
            raise click.UsageError(_template_failure(error)) from None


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


def _template_failure(error: Exception) -> str:
    """The message, with the template's file and line if jinja2 put them into the traceback."""
    frames = [frame for frame in extract_tb(error.__traceback__) if frame.filename.endswith(".j2")]
    if not frames:
        return USAGE("template-failed", error=error)
    place = f"{frames[-1].filename}:{frames[-1].lineno}"
    return USAGE("template-failed-at", place=place, error=error)
