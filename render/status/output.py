"""A status as a table for people, and as JSON Lines."""

import json
from collections.abc import Callable, Iterator
from datetime import datetime
from itertools import chain

from denbun.codec.core import JST, Language, display_width
from denbun.codec.warning import hazards

from .builder import Status
from .lines import StatusLine
from .words import NOTHING, Name, Words, joined_remarks, note, phrase

_COLUMNS = ("area", "warning", "since", "telegram", "remarks")
_MARINE_KINDS = ("wwjp60", "marine-text")
# A wider cell does not widen its column. It pushes the rest of its own row to the right.
_WIDEST_CELL = 44


def json_lines(status: Status) -> Iterator[str]:
    """One JSON object for each line, with its names in Japanese. docs/status.md has the keys."""
    for line in _own_first(status.lines):
        yield json.dumps(_json_object(line, status), ensure_ascii=False)


def _json_object(line: StatusLine, status: Status) -> dict[str, object]:
    row: dict[str, object] = {
        "kind": line.kind,
        "office": line.office.ja,
        "prefecture": line.prefecture.ja if line.prefecture else None,
        "area": line.area.ja,
        "code": line.code,
        "warning": hazards.without_level(line.warning.ja),
        "alert_level": line.alert_level,
        "level": line.level.replace(" ", "-"),
        "since": _iso_time(line.since, status),
        "or_earlier": line.or_earlier,
        "until": _iso_time(line.until, status) if line.until else None,
        "issued": _iso_time(line.source.time, status),
        "telegram": line.source.origin,
        "old": line.old,
        "from_headline": line.from_headline,
        "remark": joined_remarks([line.remark, _why_shown(line)]).ja or None,
    }
    if line.municipalities:
        row["municipalities"] = [name.ja for name in line.municipalities]
    if line.lower:
        row["lower"] = [
            {
                "warning": low.title,
                "alert_level": low.alert_level,
                "municipalities": [name.ja for name in low.municipalities],
            }
            for low in line.lower
        ]
    return row | dict(line.figures)


def _iso_time(time: datetime, status: Status) -> str:
    """In JST. If no telegram has a month, the year and month are left out: ---04T10:00:00+09:00."""
    text = time.astimezone(JST).isoformat()
    return text if status.is_dated else "---" + text[len("YYYY-MM-") :]


def table(status: Status, language: Language, harmless: Callable[[str], str]) -> Iterator[str]:
    """The lines of text, office by office. `harmless` makes a text safe for the terminal."""
    if status.at is None:
        yield phrase("no-telegram").said(language)
        return
    heading = phrase("heading" if status.lines else "nothing", at=status.clock(status.at))
    yield heading.said(language)

    at_sea = {line.office for line in status.lines if line.kind in _MARINE_KINDS}
    rows_by_office: dict[Name, list[list[str]]] = {}
    for line in _own_first(status.lines):
        row = [harmless(cell) for cell in _cells(line, status, language)]
        if line.office not in rows_by_office:
            rows_by_office[line.office] = [_head(line.office in at_sea, language)]
        rows_by_office[line.office].append(row)

    widths = _column_widths(list(chain.from_iterable(rows_by_office.values())))
    for office, rows in rows_by_office.items():
        yield ""
        yield harmless(_with_kanji(office, language))
        for row in rows:
            yield "  " + _aligned(row, widths)


def _head(is_at_sea: bool, language: Language) -> list[str]:
    """A marine warning may be for a low or a typhoon, which is no area."""
    columns = ("subject", *_COLUMNS[1:]) if is_at_sea else _COLUMNS
    return [phrase(f"column-{column}").said(language) for column in columns]


def _column_widths(rows: list[list[str]]) -> list[int]:
    widths = []
    for column in zip(*rows, strict=True):
        widths.append(max(width for width in map(display_width, column) if width <= _WIDEST_CELL))
    return widths


def _aligned(row: list[str], widths: list[int]) -> str:
    """`str.ljust` would not do, as a kanji takes two columns."""
    padded = []
    for cell, width in zip(row, widths, strict=True):
        padded.append(cell + " " * (width - display_width(cell)))
    return "  ".join(padded).rstrip()


def _cells(line: StatusLine, status: Status, language: Language) -> list[str]:
    """One for each of _COLUMNS."""
    remarks = [line.remark, _why_shown(line)]
    if line.old:
        remarks.append(phrase("old", time=status.clock(line.source.time)))
    if line.until:
        remarks.append(phrase("until", time=status.clock(line.until)))
    # In English, a place on land has its kanji beside it, which leaves no room for the prefecture.
    has_kanji_beside = language == "en" and line.prefecture is not None
    return [
        _with_kanji(line.area, language) if has_kanji_beside else line.where.said(language),
        line.warning.said(language),
        since(line, status).said(language),
        line.source.origin,
        joined_remarks(remarks).said(language),
    ]


def _with_kanji(name: Words, language: Language) -> str:
    """A name, followed by the Japanese if that is another: Oki (隠岐)."""
    text = name.said(language)
    return text if text == name.ja else f"{text} ({name.ja})"


def _own_first(lines: list[StatusLine]) -> list[StatusLine]:
    """What is known to be in the places that were asked for comes before what only may be."""
    return sorted(lines, key=lambda line: line.may_be_elsewhere)


def _why_shown(line: StatusLine) -> Words:
    """The remark on a line that may lie outside the places that were asked for."""
    if not line.may_be_elsewhere:
        return NOTHING
    return phrase("rain-elsewhere" if line.kind == "record-rain" else "river-elsewhere")


def since(line: StatusLine, status: Status) -> Words:
    """When a line began, or before when."""
    time = status.clock(line.since)
    return phrase("or-earlier", time=time) if line.or_earlier else time


def caveats(status: Status) -> list[Words]:
    """The notes on a status, starting with how many telegrams could not be read.

    The command prints them under the table or, with JSON, on standard error.
    """
    if status.refused:
        return [note("refused", count=status.refused), *status.notes]
    return status.notes
