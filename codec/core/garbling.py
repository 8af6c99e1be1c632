"""Finds a garbled digit in kanji text, where free words would otherwise hide it.

In a line whose figures are read as values it is an error. In a headline, a sentence or a name it
is a warning, since that text reaches the reader as it is.

An object's free text may itself be such a line of values, and must still come back from the wire.
The writer therefore ends that line with （ママ）, "sic", and the reader takes the mark off. A line
that has the mark already gets one more, so no two objects share a text. This convention is
denbun's own, and no sample of JMA's has such a line.
"""

import re
from typing import NamedTuple

from .findings import RuleSet
from .kana import narrow
from .source import Source

RULES = RuleSet("figure")
GARBLED = RULES.add("garbled", "error")
DOUBTFUL = RULES.add("doubtful", "warning")

SIC = "（ママ）"
# The lines of values in a warning's body. Only a sentence has a full stop.
DETAIL_LINE = re.compile("[^。]*")
# A time line of record rain without minutes. Garbled minutes would pass for part of the prefecture.
HOUR_LINE = re.compile(r"\s*+\d++\s*+時(?!\s*+\d++\s*+分).*で記録的短時間大雨")

# What receivers print for a character that they could not read. JMA's texts use none of them so.
_MARK = "[*?#■□〓]"
_UNIT = "(?:ミリ|メートル|センチ|パーセント|[年月日時分度号])"
_GARBLED = re.compile(
    # Such a mark after a digit, or before a digit or a unit. The line may be wrapped between them.
    rf"(?<=\d){_MARK}|{_MARK}(?=\n?(?:[\d．]|{_UNIT}))|(?<=\d\n){_MARK}"
    # A full-width mark or a Latin letter has honest uses, so it counts only within a figure.
    rf"|(?<=[０-９．])[＊？A-Za-z](?=[０-９．]|{_UNIT})"
)
# Every garbled figure has one of these characters. Most texts have none, and this search is quick.
_SUSPECT = re.compile("[*?#■□〓？A-Za-z＊]")


class Spot(NamedTuple):
    """The place of a character that looks garbled, counted from 0."""

    row: int
    offset: int


def with_sic(text: str, line_of_values: re.Pattern[str]) -> str:
    """The text with a mark on each line that a reader would otherwise refuse as garbled."""
    lines = text.split("\n")
    for spot in _garbled_values(lines, line_of_values):
        lines[spot.row] += SIC
    return "\n".join(lines)


def take_sic(source: Source, line_of_values: re.Pattern[str], start: int = 0) -> list[Spot]:
    """Takes the writer's marks off the lines from `start` on. Returns the spots that had none."""
    lines = list(source.lines)
    unmarked = []
    for spot in _garbled_values(lines[start:], line_of_values):
        row = start + spot.row
        if lines[row].rstrip(" \t").endswith(SIC):
            before, _, blanks = lines[row].rpartition(SIC)
            lines[row] = before + blanks
        else:
            unmarked.append(Spot(row, spot.offset))
    source.lines = lines
    return unmarked


def check_figures(source: Source, unmarked: list[Spot]) -> None:
    """Reports the first spot that `take_sic` found unmarked, or else the first in free text."""
    if source.errors:
        return
    # A writer that has left a line unmarked does not make its object unreadable.
    if unmarked and not source.is_rewritten:
        rule, spots = GARBLED, unmarked
    else:
        rule, spots = DOUBTFUL, _spots(source.lines)
    if spots:
        first = spots[0]
        line = source.lines[first.row]
        column = len(narrow(line[: first.offset]))
        source.report(rule(found=line[first.offset]), first.row, column, 1)


def _garbled_values(lines: list[str], line_of_values: re.Pattern[str]) -> list[Spot]:
    """The spots that lie in lines of values.

    The lines are judged without their marks, so that the writer and the reader agree.
    """
    if not _SUSPECT.search("".join(lines)):
        return []
    bare = [_without_sic(line) for line in lines]
    return [spot for spot in _spots(bare) if line_of_values.fullmatch(bare[spot.row])]


def _without_sic(line: str) -> str:
    end = len(line.rstrip(" \t"))
    while line.endswith(SIC, 0, end):
        end -= len(SIC)
    return line[:end]


def _spots(lines: list[str]) -> list[Spot]:
    """The first spot of each line that has one. A number may be wrapped over two lines."""
    text = "\n".join(lines)
    if not _SUSPECT.search(text):
        return []
    spots = []
    row = offset = 0
    while match := _GARBLED.search(text, offset):
        row += text.count("\n", offset, match.start())
        line_start = text.rfind("\n", 0, match.start()) + 1
        spots.append(Spot(row, match.start() - line_start))
        offset = line_start + len(lines[row])
    return spots
