"""`denbun explain`: prints each group or line of a telegram beside its meaning."""

from typing import Any

import click

from denbun.codec.core import Gloss, Language, display_width, translate
from denbun.codec.reading import explain as glosses_of

from .. import options
from ..run import running

# A piece that is wider than this many columns has its meaning on the next line.
_WIDEST = 40


@click.command()
@options.reading
def explain(**reading: Any) -> None:
    """Put each group or line beside its meaning."""
    with running(**reading) as run:
        separator = ""
        for _name, _record, telegram in run.telegrams():
            lines = _side_by_side(list(glosses_of(telegram)), run.lang)
            run.write(separator + "\n".join(lines) + "\n")
            separator = "\n"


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
