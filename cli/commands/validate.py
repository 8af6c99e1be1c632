"""denbun validate: writes the findings on every input, and then counts them."""

import json
from collections import Counter
from typing import Any

import click

from denbun.codec import Archive, Finding
from denbun.codec.core import Language, has_error
from denbun.codec.reading import nothing_to_read

from .. import options
from ..run import EXIT_ERRORS, SAY, counted, running
from ..terminal import harmless_json, show


@click.command()
@options.reading
@options.text_or_json
@click.option("--strict", is_flag=True)
@click.option("--ignore", metavar="RULE", multiple=True)
def validate(form: str, strict: bool, ignore: tuple[str, ...], **reading: Any) -> None:
    """Check telegrams against JMA's notices, and against each other."""
    ignored: set[str] = set()
    for name in ignore:
        ignored.update(rule.name for rule in options.rules_named(name))
    as_text = _json if form == "json" else show
    archive = Archive()
    counts = Counter[str]()
    with running(**reading) as run:
        # XML is judged as it stands, so what a legacy text would lose gives no finding here.
        for name, record in run.records(legacy=False):
            # An empty input is an error, but not a refused telegram.
            is_refused = has_error(record.findings) and record.findings != [nothing_to_read()]
            if is_refused:
                counts["refused"] += 1
            # A cancellation of record rain has an event but no content.
            if is_refused or record.content or record.rain_event:
                counts["telegram"] += 1
            for finding in record.findings + archive.check(record):
                if finding.rule in ignored:
                    continue
                counts[finding.severity] += 1
                if finding.severity == "error" or (strict and finding.severity == "warning"):
                    run.fail(EXIT_ERRORS)
                run.write(as_text(name, finding, run.lang))
        totals = {
            word: counted(word, counts[word]) for word in ("telegram", "error", "warning", "note")
        }
        key = "totals-refused" if counts["refused"] else "totals"
        run.say(SAY(key, refused=counts["refused"], **totals))


def _json(name: str, finding: Finding, language: Language) -> str:
    finding = finding.translated(language)
    keys = ("line", "column", "severity", "rule", "message", "clause")
    text = json.dumps(
        {"file": name} | {key: getattr(finding, key) for key in keys}, ensure_ascii=False
    )
    return harmless_json(text) + "\n"
