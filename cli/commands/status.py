"""denbun status: feeds all the telegrams to render.status, and writes what is in force."""

from datetime import datetime
from typing import Any, Literal

import click

from denbun.codec.core import has_error, reason, translate

from .. import options
from ..run import running
from ..terminal import harmless, harmless_json, say


@click.command()
@options.reading
@options.at
@options.text_or_json
@click.option(
    "--by", type=click.Choice(["area", "municipality"]), default="area", show_default=True
)
@options.area
def status(
    at: datetime | None,
    form: str,
    by: Literal["area", "municipality"],
    areas: tuple[str, ...],
    **reading: Any,
) -> None:
    """Say what is in force, whatever the order of the telegrams."""
    # Loaded here so that the other commands start sooner.
    from denbun.render.status import StatusBuilder, caveats, json_lines, table

    with running(**reading) as run:
        language = run.lang
        builder = StatusBuilder()
        for name, record in run.records_to_show():
            if record.rain_event and record.rain_event.is_cancellation:
                builder.cancel(record.rain_event)
            elif record.content or has_error(record.findings):
                # A telegram with errors is added too, so that the status can say it was left out.
                builder.add(record.content, harmless(f"{name}:{record.line}"), record.rain_event)
        try:
            only = builder.area_filter(areas)
        except ValueError as error:
            raise click.UsageError(harmless(translate(reason(error), language))) from None
        found = builder.status(at, by, only)
        notes = [note.said(language) for note in caveats(found)]
        if form == "json":
            for text in json_lines(found):
                run.write(harmless_json(text) + "\n")
            for note in notes:
                say(f"denbun: {note}")
        else:
            lines = list(table(found, language, harmless))
            if notes:
                lines.append("")
                lines.extend(harmless(note) for note in notes)
            run.write("\n".join(lines) + "\n")
