"""denbun rules: the catalogue of the rules that findings name."""

import json

import click

from denbun.codec.core import Language, translate, translate_clause
from denbun.codec.reading import RuleEntry, catalogue

from .. import options
from ..run import SAY, running


@click.command()
@click.argument("rule", required=False)
@options.output
@options.text_or_json
@options.language
def rules(rule: str | None, output: str | None, form: str, lang: Language | None) -> None:
    """List the rules: all, one, or those with a prefix such as tide."""
    chosen = options.rules_named(rule) if rule else catalogue()
    name_width = max(len(entry.name) for entry in chosen)
    with running(output=output, lang=lang) as run:
        for entry in chosen:
            if form == "json":
                run.write(_json_line(entry, run.lang))
                continue
            summary = translate(entry.summary, run.lang)
            run.write(f"{entry.name:{name_width}}  {entry.severity:7}  {summary}\n")
            if entry.name == rule:
                run.write(_details(entry, run.lang))


def _json_line(entry: RuleEntry, language: Language) -> str:
    fields = {
        "rule": entry.name,
        "kinds": entry.kinds,
        "severity": entry.severity,
        "summary": translate(entry.summary, language),
        "clause": translate_clause(entry.clause, language),
    }
    return json.dumps(fields, ensure_ascii=False) + "\n"


def _details(entry: RuleEntry, language: Language) -> str:
    """The kinds and the clause, which are shown for a rule that is asked for by its full name."""
    lines = [SAY("kinds" if entry.kinds else "no-kind", kinds=list(entry.kinds))]
    clause = translate_clause(entry.clause, language)
    if clause:
        lines.append(SAY("clause", clause=clause))
    return "".join(f"  {translate(line, language)}\n" for line in lines)
