"""Finds the body's lines among its rows. Nothing marks a wrap, so the grammar has to tell."""

from typing import NamedTuple

from ..places import is_known_name
from .grammar import LONGEST, Line, parse
from .model import COLUMNS
from .terms import ADDITIONS

# JMA's own texts now and then wrap a little early.
_NEARLY_FULL = COLUMNS - 4
_MOST_ROWS = LONGEST // COLUMNS


class Passage(NamedTuple):
    """The rows of one line, from row `start` of the body. `line` is None for a row of text."""

    start: int
    rows: list[str]
    # The rows joined, without their breaks.
    text: str
    line: Line | None

    def as_text(self) -> "Passage":
        return self._replace(line=None)


def passages(rows: list[str]) -> list[Passage]:
    """The lines of a body, in order. Every row is in exactly one of them."""
    found: list[Passage] = []
    start = 0
    while start < len(rows):
        row = rows[start]
        if len(row) < _NEARLY_FULL:
            passage = Passage(start, [row], row, parse(row))
        else:
            passage = _longest(rows, start)
        if found and found[-1].line is None and _is_torn_off(found[-1], passage):
            passage = passage.as_text()
        found.append(passage)
        start += len(passage.rows)
    return found


def _readings(rows: list[str], start: int) -> list[Passage]:
    """Every line that could start at this row, the shortest first."""
    readings = []
    text = ""
    for stop in range(start + 1, min(start + _MOST_ROWS, len(rows)) + 1):
        last_row = rows[stop - 1]
        text += last_row
        line = parse(text)
        if line:
            readings.append(Passage(start, rows[start:stop], text, line))
        is_above_empty_row = stop < len(rows) and not rows[stop]
        if len(last_row) < _NEARLY_FULL or is_above_empty_row:
            break
    return readings


def _longest(rows: list[str], start: int) -> Passage:
    """The longest line from this row that takes in no other, or else the row as text."""
    readings = _readings(rows, start)
    if not readings:
        return Passage(start, [rows[start]], rows[start], None)
    best = readings[0]
    for reading in readings[1:]:
        if _swallows(best, reading, rows):
            break
        best = reading
    return best


def _swallows(whole: Passage, longer: Passage, rows: list[str]) -> bool:
    """Whether a line that is whole already would take in the next, which free words allow."""
    following = whole.start + len(whole.rows)
    is_full = len(whole.rows[-1]) >= COLUMNS
    if not (whole.line and longer.line and whole.line.role in ("additions", "listing")):
        return not is_full and rows[following].startswith("　")
    if not is_full or _readings(rows, following):
        return True
    words, more = whole.line.additions, longer.line.additions
    if not words or words[-1] not in ADDITIONS:
        return False
    gained = [word for word in more[len(words) - 1 :] if word != words[-1]]
    return bool(gained) and gained[0] not in ADDITIONS


def _is_torn_off(before: Passage, passage: Passage) -> bool:
    """The rest of a place's line that was not understood can look like another place's."""
    if not (passage.line and passage.line.name):
        return False
    broken = len(before.rows[-1]) >= COLUMNS and any(mark in before.text for mark in "［］，」")
    return broken and not is_known_name(passage.line.name)
