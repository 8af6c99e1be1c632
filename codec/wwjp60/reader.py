"""Reads the text of a WWJP60 telegram into a `Wwjp60`.

A telegram starts with a heading and a title, which are read here (notice 17 ①):

    WWJP60 RJTD 210000
    WARNING AND SUMMARY 199609 210000

blocks.py cuts the rest into blocks, assembly.py groups those into warnings and the summary, and
fields.py reads the codes of each. Findings go to the `Source`.
"""

import re
from datetime import UTC, datetime
from functools import partial
from string import ascii_uppercase, digits

from ..core.messages import reason
from ..core.rules import BLANKS, EMPTY_LINE
from ..core.source import Source
from . import rules
from .assembly import Assembly, trace
from .blocks import Body
from .fields import Fields
from .model import FIRST_TIME, INDICATORS, LAST_TIME, Wwjp60

# In both lines the stamp is the day, hour and minute of the analysis in UTC.
_HEADING = re.compile(r"WWJP60 RJTD (?P<stamp>[0-9]{6})(?: (?P<indicator>(?:CC|AA|RR)[A-Z]))?")
# WARNING AND SUMMARY 199609 210000, in which the month has its year before it.
_TITLE = re.compile(r"WARNING AND SUMMARY (?P<month>[0-9]{6}) (?P<stamp>[0-9]{6})")
# A block's letter and the start of its count, as in I 99006.
_BLOCK_START = re.compile(r" *[A-Z] +[0-9]")
_PLAIN_BYTES = f"{ascii_uppercase}{digits} \n".encode()
# A blank at the start of a line, or two together.
_EXTRA_BLANK = re.compile(r"^ |  ")
# Stands in for a time that cannot be read, so that the blocks can still be checked.
_SOME_TIME = datetime(2000, 1, 1, tzinfo=UTC)


def read(source: Source) -> Wwjp60 | None:
    """The telegram. After an error this is only its sound part, for the checks to look at."""
    source.take_end_mark(expected=False)
    lines = source.lines if _is_plain(source.lines) else _repaired_lines(source)
    title_row = _find_title(lines)
    data = _read_head(source, lines, title_row)

    first_row = 1 if title_row is None else title_row + 1
    body = Body(source, lines[first_row:], first_row)
    blocks = body.blocks()
    if blocks:
        assembly = Assembly(body, blocks)
        data |= assembly.read()
        # A method of the assembly would make a reference cycle with the source, which only the
        # garbage collector could free.
        source.trace = partial(trace, assembly.origins, body.locator)
    elif not source.errors:
        source.report(rules.INDEX("cut"), len(lines) - 1)
    return source.build(Wwjp60, data, rules.RANGE)


def _is_plain(lines: list[str]) -> bool:
    """Whether there are only capitals and digits, with single blanks between and no empty line."""
    text = "\n".join(lines)
    if not text.isascii():
        return False
    other_bytes = text.encode().translate(None, delete=_PLAIN_BYTES)
    # With line breaks as blanks, an empty line or a blank at a line's edge shows as two blanks.
    return not other_bytes and "  " not in f" {text} ".replace("\n", " ")


def _repaired_lines(source: Source) -> list[str]:
    """The lines in half-width capitals, with a note for each kind of irregularity."""
    lines = [source.coded(row) for row in range(len(source.lines))]
    for row, line in enumerate(lines):
        if not line:
            source.report(EMPTY_LINE(), row)
        elif blank := _EXTRA_BLANK.search(line):
            source.report(BLANKS("extra"), row, blank.start(), 1)
    return lines


def _find_title(lines: list[str]) -> int | None:
    """The row of the second line that is not empty, unless a block already starts there."""
    filled_rows = [row for row, line in enumerate(lines) if line]
    if len(filled_rows) < 2 or _BLOCK_START.match(lines[filled_rows[1]]):
        return None
    return filled_rows[1]


def _read_head(source: Source, lines: list[str], title_row: int | None) -> Fields:
    """The time from the title, and the heading's mark of a correction, amendment or delay."""
    data: Fields = {"time": _SOME_TIME}
    heading = _HEADING.fullmatch(" ".join(lines[0].split()))
    if not heading:
        source.report(rules.HEADING(found=lines[0]), 0)
    elif indicator := heading["indicator"]:
        data[INDICATORS[indicator[:2]]] = indicator

    # The lack of a title is reported on the line where it was due.
    row = min(1, len(lines) - 1) if title_row is None else title_row
    title = _TITLE.fullmatch(" ".join(lines[row].split()))
    if not title:
        source.report(rules.TITLE(found=lines[row]), row)
        return data
    month, stamp = title["month"], title["stamp"]
    try:
        data["time"] = _time_of(month, stamp)
    except ValueError as error:
        remark = rules.DATE(found=f"{month} {stamp}", why=reason(error))
        source.report(remark, row, lines[row].index(month))
        return data

    if heading and heading["stamp"] != stamp:
        remark = rules.HEADING_TIME(heading=heading["stamp"], title=stamp)
        source.report(remark, 0, lines[0].index(heading["stamp"]), len(stamp))
    return data


def _time_of(month: str, stamp: str) -> datetime:
    """The time for YYYYMM and DDHHMM. Raises ValueError if there is none."""
    day, clock = stamp[:2], stamp[2:]
    time = datetime.fromisoformat(f"{month}{day}T{clock}Z")
    # Later versions of Python read 2400 as midnight of the next day.
    if not FIRST_TIME.year <= time.year <= LAST_TIME.year or time.day != int(day):
        raise ValueError(rules.DATE("range").message)
    return time
