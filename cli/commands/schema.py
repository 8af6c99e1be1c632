"""denbun schema: the JSON Schema of a kind, as pydantic derives it from the kind's model."""

import json

import click

from denbun.codec.reading import model_of

from .. import options
from ..run import running


@click.command()
@click.argument("kind", type=options.KIND, metavar="KIND")
@options.output
def schema(kind: str, output: str | None) -> None:
    """Write the JSON Schema of a kind."""
    document = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    document |= model_of(kind).model_json_schema()
    with running(output=output) as run:
        run.write(json.dumps(document, ensure_ascii=False, indent=2) + "\n")
