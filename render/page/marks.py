"""The lines of an input, with each finding marked at its place."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from denbun.codec import Finding

from .store import WHOLE_LINES, InputTelegram

MOST_FINDINGS = 30
_LINES_AROUND, _CHARACTERS_AROUND = 1, 120


class MarkedLine(NamedTuple):
    """Each piece has the gravest severity that covers it, or None. No `number` stands for a gap."""

    number: int | None
    pieces: list[tuple[str, str | None]]
    findings: list[Finding]


def gravest(findings: Sequence[Finding]) -> list[Finding]:
    order = ("error", "warning", "note")
    return sorted(findings, key=lambda finding: order.index(finding.severity))[:MOST_FINDINGS]


def marked(entry: InputTelegram) -> list[MarkedLine]:
    findings = gravest(entry.findings)
    texts = dict(enumerate(entry.lines, entry.first_line))
    if len(texts) > WHOLE_LINES:
        reach = range(-_LINES_AROUND, _LINES_AROUND + 1)
        near = {entry.first_line} | {f.line + step for f in findings for step in reach}
        texts = {number: texts[number] for number in near & texts.keys()}
    # A finding on an envelope stands outside the telegram's own lines.
    texts |= {f.line: f.source_line or texts.get(f.line, "") for f in findings}
    lines: list[MarkedLine] = []
    for number in sorted(texts):
        if lines and number - 1 not in texts:
            lines.append(MarkedLine(None, [], []))
        own = [finding for finding in findings if finding.line == number]
        in_order = sorted(own, key=lambda finding: finding.column)
        lines.append(MarkedLine(number, _pieces(texts[number], own), in_order))
    if max(texts, default=0) < entry.first_line + len(entry.lines) - 1:
        lines.append(MarkedLine(None, [], []))
    return lines


def _pieces(text: str, findings: list[Finding]) -> list[tuple[str, str | None]]:
    kept = set(range(min(len(text), 2 * _CHARACTERS_AROUND)))
    severities: dict[int, str] = {}
    # A finding without its line is about the whole, and has no column to mark.
    for finding in (finding for finding in reversed(findings) if finding.source_line):
        start = min(finding.column - 1, len(text))
        stop = start + min(max(finding.length, 1), _CHARACTERS_AROUND)
        # What is missing from the end of a line is marked as a blank there.
        text += " " * (start == len(text))
        severities |= dict.fromkeys(range(start, stop), finding.severity)
        kept |= {
            *range(max(start - _CHARACTERS_AROUND, 0), min(stop + _CHARACTERS_AROUND, len(text)))
        }
    pieces: list[tuple[str, str | None]] = []
    for severity, indices in groupby(sorted(kept), severities.get):
        characters = (
            text[index] + "…" * (index + 1 not in kept and index + 1 < len(text))
            for index in indices
        )
        pieces.append(("".join(characters), severity))
    return pieces
