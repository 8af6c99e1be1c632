"""Writes the rows of `rows.py` as CSV that a spreadsheet opens safely."""

import csv
import io
from collections.abc import Iterable, Iterator

from .features import Cell
from .forms import Content, Form, Options
from .rows import columns, rows

# Without this mark, Excel reads Japanese in the system's code page.
_BYTE_ORDER_MARK = "\ufeff"
# A spreadsheet may run a cell that starts with one of these.
_STARTS_A_FORMULA = tuple("=+-@＝＋－＠")


def stream(form: Form, telegrams: Iterable[Content], options: Options) -> Iterator[str]:
    """One table, in a piece for each telegram. The first piece starts with the header."""
    for index, telegram in enumerate(telegrams):
        text = io.StringIO()
        writer = csv.DictWriter(text, columns(telegram))
        if index == 0:
            text.write(_BYTE_ORDER_MARK)
            writer.writeheader()
        for row in rows(telegram):
            writer.writerow({column: _cell(value) for column, value in row.items()})
        yield text.getvalue()


def _cell(value: Cell) -> Cell:
    """Flags are spelt as in JSON, and an apostrophe keeps a text from being run as a formula."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str) and value.lstrip().startswith(_STARTS_A_FORMULA):
        return "'" + value
    return value
