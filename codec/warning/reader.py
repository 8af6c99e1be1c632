"""From the text of a warning bulletin to its object."""

import re
from functools import partial
from typing import NamedTuple

from ..core.dateline import START, Dateline, read_dateline
from ..core.findings import Path
from ..core.garbling import DETAIL_LINE, Spot, check_figures, take_sic
from ..core.kana import narrow
from ..core.rules import BLANKS, EMPTY_LINE, WRAPPING
from ..core.source import Source, Span
from . import rules
from .details.model import COLUMNS
from .details.spacing import wrap
from .hazards import BY_CODE
from .model import CANCELLED, HEADING_WORDS, WarningBulletin
from .pairing import AreaDraft, CodeLine, area_fields, pair
from .titles import read_titles
from .writer import CLOSING_SIC, needs_closing_sic

_TYPES = {word: name for name, word in HEADING_WORDS.items()}
_HEADING_WORD = re.compile(f" *({'|'.join(sorted(_TYPES, reverse=True))})([0-9]*)").match
_DATELINE = re.compile(rf"\s*{START}|.*発表\s*$").match
_STAMP = re.compile("[0-9]{6}").fullmatch
_CODE_LINE = re.compile("[0-9]{4}(?: [0-9]{2})++").fullmatch
_WHOLE_TITLE = re.compile(r"\s*[^\s」｣]+[」｣]\S*(?:報|解除)[」｣]\s*").fullmatch
_OPENING, _CLOSING = ("（（", "(("), ("））", "))")


def read(source: Source) -> WarningBulletin | None:
    source.take_end_mark(expected=True)
    _take_closing_sic(source)
    heading: dict[str, object] | None = None
    areas: list[AreaDraft] = []
    word = _HEADING_WORD(narrow(source.lines[0]))
    if word and (kana := source.kana_heading(rules.HEADING)):
        heading = {"type": _TYPES[word[1]], "series": int(word[2]) if word[2] else None}
        heading |= {"call_name": kana.office, "correction": kana.correction}
    first = 1 if word else 0
    rows = range(first, len(source.lines))
    date_row = next((row for row in rows if _DATELINE(source.lines[row])), None)
    if date_row is None:
        coded = (row for row in rows if not narrow(source.lines[row]).isascii())
        read_dateline(source, next(coded, len(source.lines) - 1))
        return None
    dateline = read_dateline(source, date_row)
    coded_rows = source.filled_rows(first, date_row)
    title_rows, rest = _title_rows(source, date_row + 1)
    if not word:
        source.report(rules.NO_HEADING("message" if coded_rows else "nor-codes"), 0)
    if word and word[2] not in ("", "1"):
        for row in coded_rows[:1]:
            source.report(rules.CODE_LINE("series", word=word[0].strip()), row)
        rest = date_row + 1
    else:
        areas = _read_areas(source, coded_rows, title_rows, dateline, date_row, bool(word))
    headline, body_row = _read_headline(source, rest)
    body = _read_body(source, body_row)
    check_figures(source, body.garbled)
    if source.errors or dateline is None:
        return None
    draft = {"heading": heading, "areas": areas, **dateline._asdict()}
    draft |= {"headline": headline, "body": body.text}
    return source.build(WarningBulletin, draft, rules.TITLE_LINE)


def _take_closing_sic(source: Source) -> None:
    last = source.lines[-1]
    if last.endswith(CLOSING_SIC) and needs_closing_sic("\n".join(source.lines)):
        source.lines = [*source.lines[:-1], last.removesuffix(CLOSING_SIC)]


def _title_rows(source: Source, start: int) -> tuple[list[int], int]:
    """The rows of the titles, and the row after them. An empty line ends them, unless more come."""
    rows: list[int] = []
    after_gap = False
    for row in range(start, len(source.lines)):
        line = source.lines[row].strip()
        is_open = rows and not source.lines[rows[-1]].rstrip().endswith(("」", "｣"))
        if line.startswith(_OPENING) or (
            after_gap and line and not is_open and not _WHOLE_TITLE(line)
        ):
            break
        if line:
            rows.append(row)
        after_gap = not line
    return rows, rows[-1] + 1 if rows else start


def _read_areas(
    source: Source,
    coded_rows: list[int],
    title_rows: list[int],
    dateline: Dateline | None,
    date_row: int,
    has_heading: bool,
) -> list[AreaDraft]:
    if title_rows:
        source.filled_rows(date_row, title_rows[-1])
    lines = _read_code_lines(source, coded_rows, dateline)
    titles = read_titles(source, title_rows)
    for index, title in enumerate(titles):
        source.spans["areas", index] = Span(title.row)
    if source.errors or dateline is None:
        return []
    if lines:
        return pair(source, lines, titles, dateline)
    if has_heading or coded_rows:
        source.report(rules.CODE_LINE("absent"), date_row)
    return [area_fields(title, None) for title in titles]


def _read_code_lines(source: Source, rows: list[int], dateline: Dateline | None) -> list[CodeLine]:
    lines = []
    for row in rows:
        line = source.words(row)
        if row == rows[0]:
            due = dateline and f"{dateline.issued:%d%H%M}"
            if not _STAMP(line) or (due and due != line):
                source.report(rules.STAMP(found=line, expected=due or "DDHHMM"), row)
            if not _CODE_LINE(line):
                continue
        area, *codes = line.split()
        if not _CODE_LINE(line) or (CANCELLED in codes and len(codes) > 1):
            source.report(rules.CODE_LINE(found=line), row)
            continue
        if codes != sorted(set(codes)):
            source.report(rules.ORDER(expected=" ".join(sorted(set(codes)))), row, 5)
        for code in sorted(set(codes) - BY_CODE.keys() - {CANCELLED}):
            source.report(rules.UNKNOWN_KIND("code", found=code), row, line.index(code, 5), 2)
        lines.append(CodeLine(row, area, codes))
    return lines


def _read_headline(source: Source, start: int) -> tuple[str | None, int]:
    """The headline, and the row after it. Free text loses only half-width blanks at line ends."""
    lines = [line.rstrip(" \t") for line in source.lines]
    for row in range(start, len(lines)):
        if lines[row] != source.lines[row]:
            source.report(BLANKS("trailing"), row)
    first = _first_filled_row(lines, start)
    if first is None or not lines[first].lstrip().startswith(_OPENING):
        return None, start
    parts: list[str] = []
    tail = ""
    for row in range(first, len(lines)):
        parts.append(lines[row].lstrip(" \t") if parts else lines[row].lstrip())
        tail = (tail + parts[-1])[-2:]
        # A headline that ends in ） may leave the last of its three on a line of its own.
        if tail in _CLOSING and lines[row + 1 : row + 2] != ["）"]:
            break
    else:
        source.report(rules.HEADLINE(), first)
        return None, len(lines)
    if first != start or not all(parts):
        source.report(EMPTY_LINE(), first)
    if wrap("".join(parts)) != "\n".join(parts):
        source.report(WRAPPING("headline", most=COLUMNS), first)
    source.spans["headline",] = Span(first)
    return "".join(parts)[2:-2] or None, row + 1


class _Body(NamedTuple):
    text: str | None
    garbled: list[Spot]


def _read_body(source: Source, start: int) -> _Body:
    first = _first_filled_row(source.lines, start)
    if first is None:
        return _Body(None, [])
    if first != start + 1:
        source.report(EMPTY_LINE("before-body"), first)
    source.spans[("body",)] = Span(first)
    source.trace = partial(_trace, source.spans)
    garbled = take_sic(source, DETAIL_LINE, first)
    lines = [line.rstrip(" \t") for line in source.lines[first:]]
    return _Body("\n".join(lines), garbled)


def _first_filled_row(lines: list[str], start: int) -> int | None:
    return next((row for row in range(start, len(lines)) if lines[row].strip()), None)


def _trace(spans: dict[Path, Span], path: Path) -> Span | None:
    """Where a part of the bulletin stands. A path into the body gives the row within it."""
    match path:
        case ("body", int(row)):
            return Span(spans[("body",)].row + row)
    return spans.get(path)
