"""From the text of a warning bulletin to its object.

The date line is the one part that every bulletin has, so it is found first. Above it stand the
heading, the time and the code lines. Below it stand the title lines, the headline in （（ ））, an
empty line and the body. The body is kept as text, which details/ reads when it is asked for.
"""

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
from .model import CANCELLED, HEADING_WORDS, WarningBulletin
from .pairing import AREA_CODE_LENGTH, AreaDraft, CodeLine, area_fields, pair
from .titles import read_titles
from .writer import CLOSING_SIC, needs_closing_sic

_TYPES = {word: name for name, word in HEADING_WORDS.items()}
# The reverse order tries ｹｲﾎｳﾄｸ before ｹｲﾎｳ, with which it starts.
_HEADING_WORD = re.compile(
    f" *(?P<type>{'|'.join(sorted(_TYPES, reverse=True))})(?P<series>[0-9]*)"
)
# Either end will do to find a date line, so that a damaged one is reported as what it is.
_LIKE_A_DATELINE = re.compile(rf"\s*{START}|.*発表\s*$")
# DDHHMM, in JST.
_STAMP = re.compile("[0-9]{6}")
# An area's code and the codes of its kinds: 0200 15 16.
_CODE_LINE = re.compile("[0-9]{4}(?: [0-9]{2})++")
_FIRST_KIND_COLUMN = AREA_CODE_LENGTH + 1
# A place and its kinds, each closed by a bracket: 北東部」波浪注意報」.
_WHOLE_TITLE = re.compile(r"\s*[^\s」｣]+[」｣]\S*(?:報|解除)[」｣]\s*")
# The brackets of a headline, in either width.
_OPENING = ("（（", "((")
_CLOSING = ("））", "))")


def read(source: Source) -> WarningBulletin | None:
    """The bulletin, or None after an error."""
    source.take_end_mark(expected=True)
    _take_closing_sic(source)
    word = _HEADING_WORD.match(narrow(source.lines[0]))
    heading = _read_heading(source, word) if word else None
    below_heading = 1 if word else 0
    date_row = _find_dateline(source, below_heading)
    if date_row is None:
        return None
    dateline = read_dateline(source, date_row)
    coded_rows = source.filled_rows(below_heading, date_row)
    if word is None:
        source.report(rules.NO_HEADING("message" if coded_rows else "nor-codes"), 0)

    if word and word["series"] not in ("", "1"):
        # In JMA's samples, the series 11, 13 and 21 have neither code lines nor title lines.
        if coded_rows:
            source.report(rules.CODE_LINE("series", word=word[0].strip()), coded_rows[0])
        title_rows: list[int] = []
        areas: list[AreaDraft] = []
    else:
        title_rows = _title_rows(source, date_row + 1)
        areas = _read_areas(source, coded_rows, title_rows, dateline, date_row, bool(word))

    last_row = title_rows[-1] if title_rows else date_row
    headline = _read_headline(source, last_row + 1)
    body = _read_body(source, headline.next_row)
    check_figures(source, body.garbled)
    if source.errors or dateline is None:
        return None
    draft = {
        "heading": heading,
        "issued": dateline.issued,
        "office": dateline.office,
        "areas": areas,
        "headline": headline.text,
        "body": body.text,
    }
    return source.build(WarningBulletin, draft, rules.TITLE_LINE)


def _take_closing_sic(source: Source) -> None:
    """Take off the mark that writer.py adds to a text which looks like a weather summary."""
    last = source.lines[-1]
    if last.endswith(CLOSING_SIC) and needs_closing_sic("\n".join(source.lines)):
        source.lines = [*source.lines[:-1], last.removesuffix(CLOSING_SIC)]


def _read_heading(source: Source, word: re.Match[str]) -> dict[str, object] | None:
    heading = source.kana_heading(rules.HEADING)
    if heading is None:
        return None
    return {
        "type": _TYPES[word["type"]],
        "series": int(word["series"]) if word["series"] else None,
        "call_name": heading.office,
        "correction": heading.correction,
    }


def _find_dateline(source: Source, start: int) -> int | None:
    """The row of the date line, or None after an error."""
    rows = range(start, len(source.lines))
    for row in rows:
        if _LIKE_A_DATELINE.match(source.lines[row]):
            return row
    # It should have been the first line that is not in figures. Reading that gives the error.
    in_words = (row for row in rows if not narrow(source.lines[row]).isascii())
    read_dateline(source, next(in_words, len(source.lines) - 1))
    return None


def _title_rows(source: Source, start: int) -> list[int]:
    """The rows of the titles. The headline ends them, or an empty line unless more follow it."""
    rows: list[int] = []
    is_after_gap = False
    is_within_a_part = False
    for row in range(start, len(source.lines)):
        line = source.lines[row].strip()
        if not line:
            is_after_gap = True
            continue
        if line.startswith(_OPENING):
            break
        if is_after_gap and not is_within_a_part and not _WHOLE_TITLE.fullmatch(line):
            break
        rows.append(row)
        is_after_gap = False
        is_within_a_part = not line.endswith(("」", "｣"))
    return rows


def _read_areas(
    source: Source,
    coded_rows: list[int],
    title_rows: list[int],
    dateline: Dateline | None,
    date_row: int,
    has_heading: bool,
) -> list[AreaDraft]:
    """The areas of the code lines and title lines. A text without a heading may lack the codes."""
    if title_rows:
        source.filled_rows(date_row, title_rows[-1])  # This is called only for its note.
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
    """The code lines on these rows, of which the first should be the time."""
    code_lines = []
    for row in rows:
        line = source.words(row)
        if row == rows[0]:
            _check_stamp(source, row, line, dateline)
            # If the time is lost, the first code line stands in its place.
            if not _CODE_LINE.fullmatch(line):
                continue
        if code_line := _read_code_line(source, row, line):
            code_lines.append(code_line)
    return code_lines


def _check_stamp(source: Source, row: int, line: str, dateline: Dateline | None) -> None:
    """The time above the code lines repeats that of the date line."""
    due = f"{dateline.issued:%d%H%M}" if dateline else None
    if not _STAMP.fullmatch(line) or (due and due != line):
        source.report(rules.STAMP(found=line, expected=due or "DDHHMM"), row)


def _read_code_line(source: Source, row: int, line: str) -> CodeLine | None:
    """An area and its kinds in ascending order, or an area and 00 alone. None after an error."""
    area, *codes = line.split()
    if not _CODE_LINE.fullmatch(line) or (CANCELLED in codes and len(codes) > 1):
        source.report(rules.CODE_LINE(found=line), row)
        return None
    ascending = sorted(set(codes))
    if codes != ascending:
        source.report(rules.ORDER(expected=" ".join(ascending)), row, _FIRST_KIND_COLUMN)
    code_line = CodeLine(row, area, codes)
    for code in code_line.unknown_codes:
        column = line.index(code, _FIRST_KIND_COLUMN)
        source.report(rules.UNKNOWN_KIND("code", found=code), row, column, len(code))
    return code_line


class _Headline(NamedTuple):
    """The text without its brackets and line breaks, and the row from which the body is sought."""

    text: str | None
    next_row: int


def _read_headline(source: Source, start: int) -> _Headline:
    # From here on the text is free, and loses only the half-width blanks at the ends of its lines.
    lines = [line.rstrip(" \t") for line in source.lines]
    for row in range(start, len(lines)):
        if lines[row] != source.lines[row]:
            source.report(BLANKS("trailing"), row)
    first = _first_filled_row(lines, start)
    if first is None or not lines[first].lstrip().startswith(_OPENING):
        return _Headline(None, start)

    pieces = _headline_pieces(lines, first)
    if pieces is None:
        source.report(rules.HEADLINE(), first)
        return _Headline(None, len(lines))
    whole = "".join(pieces)
    if first != start or not all(pieces):
        source.report(EMPTY_LINE(), first)
    if wrap(whole) != "\n".join(pieces):
        source.report(WRAPPING("headline", most=COLUMNS), first)
    source.spans[("headline",)] = Span(first)
    return _Headline(whole[2:-2] or None, first + len(pieces))


def _headline_pieces(lines: list[str], first: int) -> list[str] | None:
    """What the headline has on each row, down to its closing brackets. None if it has none."""
    pieces: list[str] = []
    # The two closing brackets may be wrapped onto different rows.
    last_two = ""
    for row in range(first, len(lines)):
        piece = lines[row].lstrip(" \t") if pieces else lines[row].lstrip()
        pieces.append(piece)
        last_two = (last_two + piece)[-2:]
        # A headline that ends in ） may leave the last of its three on a line of its own.
        has_one_more = lines[row + 1 : row + 2] == ["）"]
        if last_two in _CLOSING and not has_one_more:
            return pieces
    return None


class _Body(NamedTuple):
    """The text line for line, and the garbled figures in its lines of values."""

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
