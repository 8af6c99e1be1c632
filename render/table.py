"""CSV that a spreadsheet opens safely."""

import csv
import io
from collections.abc import Iterable, Iterator

from .features import Cell
from .forms import Content, Form, Options
from .rows import columns, rows

_STARTS_A_FORMULA = tuple("=+-@＝＋－＠")


def stream(form: Form, telegrams: Iterable[Content], options: Options) -> Iterator[str]:
    for index, telegram in enumerate(telegrams):
        text = io.StringIO()
        writer = csv.DictWriter(text, columns(telegram))
        if index == 0:
            text.write("\ufeff")  # or Excel reads Japanese as the system's code page
            writer.writeheader()
        writer.writerows({key: _cell(row[key]) for key in row} for row in rows(telegram))
        yield text.getvalue()


def _cell(value: Cell) -> Cell:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str) and value.lstrip().startswith(_STARTS_A_FORMULA):
        return "'" + value
    return value
