"""A status as a table for people, and as JSON Lines."""

import json
from collections.abc import Callable, Iterator
from datetime import datetime

from denbun.codec.core import JST, Language, display_width
from denbun.codec.warning import hazards

from .ledger import Status
from .lines import NOTE, NOTHING, Line, Name, both

_COLUMNS = ("area", "warning", "since", "telegram", "remarks")
_WIDEST = 44  # columns; a longer cell pushes the rest of its own row only


def json_lines(status: Status) -> Iterator[str]:
    def stamp(time: datetime) -> str:
        text = time.astimezone(JST).isoformat()
        return text if status.is_dated else "---" + text[len("YYYY-MM-") :]

    for line in _own_first(status.lines):
        row: dict[str, object] = {
            "kind": line.kind,
            "office": line.office.ja,
            "prefecture": line.prefecture and line.prefecture.ja,
            "area": line.area.ja,
            "code": line.code,
            "warning": hazards.without_level(line.warning.ja),
            "alert_level": line.alert_level,
            "level": line.level.replace(" ", "-"),
            "since": stamp(line.since),
            "or_earlier": line.or_earlier,
            "until": line.until and stamp(line.until),
            "issued": stamp(line.source.time),
            "telegram": line.source.origin,
            "old": line.old,
            "from_headline": line.from_headline,
            "remark": "／".join(part.ja for part in (line.remark, _doubt(line)) if part.ja) or None,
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
        yield json.dumps(row | dict(line.figures), ensure_ascii=False)


def table(status: Status, language: Language, harmless: Callable[[str], str]) -> Iterator[str]:
    """The lines, office by office. `harmless` makes a text safe for the terminal."""
    if status.at is None:
        yield both("no-telegram").said(language)
        return
    yield both("heading" if status.lines else "nothing", at=status.clock(status.at)).said(language)
    offices: dict[Name, list[list[str]]] = {}
    for line in _own_first(status.lines):
        cells = [harmless(cell.said(language)) for cell in _cells(line, status)]
        offices.setdefault(line.office, []).append(cells)
    head = [both(f"column-{column}").said(language) for column in _COLUMNS]
    columns = zip(head, *(cells for rows in offices.values() for cells in rows), strict=True)
    widths = [max(w for w in map(display_width, column) if w <= _WIDEST) for column in columns]
    for office, rows in offices.items():
        yield ""
        yield harmless(_with_kanji(office).said(language))
        for cells in (head, *rows):
            padded = (c + " " * (w - display_width(c)) for c, w in zip(cells, widths, strict=True))
            yield "  " + "  ".join(padded).rstrip()


def caveats(status: Status) -> list[Name]:
    return [both("refused", NOTE, count=status.refused)] * bool(status.refused) + status.notes


def since(line: Line, status: Status) -> Name:
    time = status.clock(line.since)
    return both("or-earlier", time=time) if line.or_earlier else time


def _own_first(lines: list[Line]) -> list[Line]:
    """What is known to be in the places that were asked for comes before what only may be."""
    return sorted(lines, key=lambda line: line.may_be_elsewhere)


def _doubt(line: Line) -> Name:
    if not line.may_be_elsewhere:
        return NOTHING
    return both("rain-elsewhere" if line.kind == "record-rain" else "river-elsewhere")


def _cells(line: Line, status: Status) -> list[Name]:
    remarks = [
        line.remark,
        _doubt(line),
        both("old", time=status.clock(line.source.time)) if line.old else NOTHING,
        both("until", time=status.clock(line.until)) if line.until else NOTHING,
    ]
    area = Name(line.where.ja, _with_kanji(line.area).en if line.prefecture else line.area.en)
    origin = Name(line.source.origin, line.source.origin)
    # A remark may be a list of towns, so a comma would not set the next one apart.
    said = [remark for remark in remarks if remark.ja]
    remark = Name("／".join(one.ja for one in said), "; ".join(one.en for one in said))
    return [area, line.warning, since(line, status), origin, remark]


def _with_kanji(name: Name) -> Name:
    return name if name.en == name.ja else name._replace(en=f"{name.en} ({name.ja})")
