"""Findings on how the lines above a bulletin's body are padded, ordered and wrapped.

They come from comparing the text with its canonical form. Writing that form costs more than
reading the text, so a text that is plainly regular is let through first. A "no" from `is_regular`
is always safe. A "yes" must be right, and a property test holds it to the template.
"""

import re

from ...core.dateline import check_padding
from ...core.rules import BLANKS, END_MARK, WRAPPING
from ...core.source import Source
from .. import rules
from ..details.model import COLUMNS
from ..details.spacing import wrap
from ..model import WarningBulletin
from ..titles import title_text
from ..writer import write
from .details import ends_within_a_line

# 平成　９年　７月２６日０５時００分. The date is padded with blanks, and the time with zeros.
_REGULAR_DATE = re.compile(
    "..(?:元|　[２-９]|[１-９][０-９])年[　１][０-９]月[　１-３][０-９]日[０-９]{2}時[０-９]{2}分"
)


def check_layout(bulletin: WarningBulletin, source: Source) -> None:
    """Report a text that was cut short, and where it departs from the canonical one."""
    lacks_end_mark = any(finding.rule == END_MARK.name for finding in source.findings)
    if lacks_end_mark and ends_within_a_line(bulletin):
        source.report(rules.CUT(), len(source.lines) - 1)

    date_row = source.spans[("issued",)].row
    body = source.spans.get(("body",))
    stop = body.row if body else len(source.lines)
    rows = [row for row in range(date_row + 1, stop) if source.lines[row].strip()]
    if not is_regular(bulletin, source.lines[date_row], [source.lines[row] for row in rows]):
        _compare_with_canonical(bulletin, source, date_row, rows)


def is_regular(bulletin: WarningBulletin, dateline: str, lines: list[str]) -> bool:
    """Whether the date line, and the title lines and headline below it, are the template's."""
    # Without a heading, the writer may add a closing mark to the last of these lines.
    if bulletin.heading is None or not _REGULAR_DATE.match(dateline):
        return False
    due = [title_text(area) for area in bulletin.areas]
    if bulletin.headline:
        due.append(f"（（{bulletin.headline}））")
    return "\n".join(lines) == "\n".join(map(wrap, due))


def _compare_with_canonical(
    bulletin: WarningBulletin, source: Source, date_row: int, rows: list[int]
) -> None:
    canonical = write(bulletin).removesuffix("=\n").split("\n")
    date_index = next(index for index, line in enumerate(canonical) if "発表" in line)
    check_padding(source, date_row, canonical[date_index])
    for row, expected in zip(rows, canonical[date_index + 1 :], strict=False):
        line = source.lines[row].rstrip(" \t")
        if line == expected:
            continue
        if line.strip() == expected.strip():
            source.report(BLANKS("extra"), row)
        elif sorted(line) == sorted(expected):
            source.report(rules.ORDER(expected=expected), row)
        elif len(line) != len(expected):
            # The rows below are out of step, so they would only repeat this finding.
            source.report(WRAPPING("characters", most=COLUMNS), row)
            return
