"""Tells, without writing it, that a place stands exactly as the template would write it.

Writing a block again to compare it costs more than reading it, and a regular block has nothing to
record about its spacing. A "no" from here is always safe, since `blocks.py` then does write the
block and compare. A "yes" must be right, and a property test holds it to the template.
"""

from .grammar import Line
from .lines import Passage
from .model import COLUMNS
from .writer import Style

# The full-width blanks before each sort of line, as templates/warning/details.j2 sets them.
_ITEM_INDENT = 1
_CANCELLED_INDENT = 2
_AMOUNTS_INDENT = 3
_INUNDATION_AMOUNTS_INDENT = 4
_FURTHER_OUTLOOK_INDENT = 6


def is_regular(group: list[Passage], style: Style) -> bool:
    """Whether the passages are one place with every line known, in order and regularly spaced."""
    if style.apart:
        if group[0].text:
            return False
        group = group[1:]

    lines = []
    for passage in group:
        if passage.line is None or not passage.line.is_regular or not _is_well_wrapped(passage):
            return False
        lines.append(passage.line)

    if style.layout == "municipalities" and not _has_due_columns(group[0].text, style):
        return False
    return lines[0].indent == 0 and _are_in_order(lines)


def _is_well_wrapped(passage: Passage) -> bool:
    if len(passage.rows) == 1:
        return len(passage.text) <= COLUMNS
    *full_rows, last_row = passage.rows
    return len(last_row) <= COLUMNS and all(len(row) == COLUMNS for row in full_rows)


def _has_due_columns(first_line: str, style: Style) -> bool:
    if style.emergency_column:
        return "［特別警報］" in first_line
    return "［特別警報］なし" not in first_line


def _are_in_order(lines: list[Line]) -> bool:
    """The order is: kinds, cancelled kinds, 特記事項, each forecast with its amounts, 付加事項."""
    above = lines[0]
    element = None
    for line in lines[1:]:
        if line.forecast:
            element = line.forecast.element
            fits = line.indent == _ITEM_INDENT
        elif line.role == "amounts":
            fits = _amounts_fit(line, above, element)
        elif line.role == "additions":
            fits = line.indent == _ITEM_INDENT
        elif line.role == "remarks":
            fits = element is None and _remarks_fit(line, above)
        elif line.role == "kinds":
            fits = _cancelled_kinds_fit(line, above)
        else:
            fits = False
        if not fits or above.role == "additions":
            return False
        above = line
    return True


def _cancelled_kinds_fit(line: Line, above: Line) -> bool:
    """［解除］ has a line of its own if the area also has kinds in force."""
    if above.role != "areas" or not above.kinds or not above.kinds[0].in_force:
        return False
    return line.indent == _CANCELLED_INDENT and not line.kinds[0].in_force


def _remarks_fit(line: Line, above: Line) -> bool:
    """Only the first line has the label 特記事項. Each further one is an outlook."""
    if above.role != "remarks":
        return line.indent == _ITEM_INDENT
    return line.indent == _FURTHER_OUTLOOK_INDENT and not line.attention and not line.is_labelled


def _amounts_fit(line: Line, above: Line, element: str | None) -> bool:
    """Amounts stand under a forecast, and those of one quantity share a line."""
    if element is None:
        return False
    if above.amounts:
        own, other = line.amounts[0], above.amounts[0]
        if (own.quantity, own.hours) == (other.quantity, other.hours):
            return False
    due_indent = _INUNDATION_AMOUNTS_INDENT if element == "inundation" else _AMOUNTS_INDENT
    return line.indent == due_indent
