"""Finds the body's lines among its rows. Nothing marks a wrap, so the grammar has to tell."""

from typing import NamedTuple

from ..tables.places import is_known_name
from .grammar import LONGEST, Line, Role, parse
from .model import COLUMNS
from .terms import ADDITIONS

# JMA's own texts now and then wrap a little early.
_NEARLY_FULL = COLUMNS - 4
# The marks that only the first line of a place has, among its kinds.
_MARKS_OF_KINDS = "［］，」"
_MOST_ROWS = LONGEST // COLUMNS


class Passage(NamedTuple):
    """The rows of one line, from row `start` of the body. `line` is None for a row of text."""

    start: int
    rows: list[str]
    # The rows joined, without their breaks.
    text: str
    line: Line | None

    @property
    def role(self) -> Role | None:
        return self.line.role if self.line else None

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
        if found and found[-1].line is None and _is_rest_of_unread_line(found[-1], passage):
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
        if _takes_in_next_line(best, reading, rows):
            break
        best = reading
    return best


def _takes_in_next_line(shorter: Passage, longer: Passage, rows: list[str]) -> bool:
    """Whether the longer reading is really the shorter one and the start of the next line."""
    next_row = shorter.start + len(shorter.rows)
    is_full = len(shorter.rows[-1]) >= COLUMNS
    if not (shorter.line and longer.line and shorter.line.role in ("additions", "listing")):
        return not is_full and rows[next_row].startswith("　")

    # These two sorts of line end in free words, so the grammar would let them run on into any row.
    if not is_full or _readings(rows, next_row):
        return True
    words = shorter.line.additions
    if not words or words[-1] not in ADDITIONS:
        return False
    # The row ends with a known word, so it runs on only if the next new word is known too.
    for word in longer.line.additions[len(words) - 1 :]:
        if word != words[-1]:
            return word not in ADDITIONS
    return False


def _is_rest_of_unread_line(unread: Passage, passage: Passage) -> bool:
    """Whether what looks like a new place is the second row of a line that was not understood."""
    if passage.line is None or not passage.line.name:
        return False
    is_full = len(unread.rows[-1]) >= COLUMNS
    names_kinds = any(mark in unread.text for mark in _MARKS_OF_KINDS)
    return is_full and names_kinds and not is_known_name(passage.line.name)
