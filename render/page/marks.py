"""The lines of an input, with each finding marked at its place."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from denbun.codec import Finding

from .store import WHOLE_LINES, InputTelegram

MOST_FINDINGS = 30
_GRAVEST_FIRST = ("error", "warning", "note")
# Of a long input or a long line, so much is shown on each side of a finding.
_LINES_AROUND = 1
_CHARACTERS_AROUND = 120
# A line is always shown up to this length.
_LINE_START = 240


class Piece(NamedTuple):
    """A run of characters, and the gravest severity of the findings that cover it."""

    text: str
    severity: str | None


class MarkedLine(NamedTuple):
    """A line without a `number` stands for lines that are left out."""

    number: int | None
    pieces: Sequence[Piece] = ()
    findings: Sequence[Finding] = ()


_GAP = MarkedLine(number=None)


def marked_lines(given: InputTelegram) -> list[MarkedLine]:
    by_gravity = sorted(given.findings, key=lambda finding: _GRAVEST_FIRST.index(finding.severity))
    findings = by_gravity[:MOST_FINDINGS]
    texts = _lines_to_show(given, findings)

    lines: list[MarkedLine] = []
    for number in sorted(texts):
        if lines and number - 1 not in texts:
            lines.append(_GAP)
        on_line = [finding for finding in findings if finding.line == number]
        left_to_right = sorted(on_line, key=lambda finding: finding.column)
        lines.append(MarkedLine(number, _pieces(texts[number], on_line), left_to_right))
    last_line = given.first_line + len(given.lines) - 1
    if max(texts, default=0) < last_line:
        lines.append(_GAP)
    return lines


def _lines_to_show(given: InputTelegram, findings: list[Finding]) -> dict[int, str]:
    """By their numbers in the file: all lines, or else the first and those near a finding."""
    lines = dict(enumerate(given.lines, given.first_line))
    if len(lines) > WHOLE_LINES:
        wanted = {given.first_line}
        for finding in findings:
            wanted.update(range(finding.line - _LINES_AROUND, finding.line + _LINES_AROUND + 1))
        lines = {number: lines[number] for number in wanted if number in lines}
    # A finding on an envelope stands outside the telegram's own lines, and brings its own.
    shown = dict(lines)
    for finding in findings:
        shown[finding.line] = finding.source_line or lines.get(finding.line, "")
    return shown


def _pieces(text: str, findings: list[Finding]) -> list[Piece]:
    """`findings` has the gravest first. An ellipsis stands for the characters that are left out."""
    shown_indices = set(range(min(len(text), _LINE_START)))
    severity_at: dict[int, str] = {}
    # The gravest is marked last, and so covers the others.
    for finding in reversed(findings):
        # A finding without its line is about the whole, and has no column to mark.
        if not finding.source_line:
            continue
        start = min(finding.column - 1, len(text))
        stop = start + min(max(finding.length, 1), _CHARACTERS_AROUND)
        if start == len(text):
            # What is missing from the end of a line is marked as a blank there.
            text += " "
        for index in range(start, stop):
            severity_at[index] = finding.severity
        context_start = max(start - _CHARACTERS_AROUND, 0)
        context_stop = min(stop + _CHARACTERS_AROUND, len(text))
        shown_indices.update(range(context_start, context_stop))

    pieces = []
    for severity, indices in groupby(sorted(shown_indices), severity_at.get):
        run = ""
        for index in indices:
            run += text[index]
            if index + 1 < len(text) and index + 1 not in shown_indices:
                run += "…"
        pieces.append(Piece(run, severity))
    return pieces
