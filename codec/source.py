"""One telegram's lines as the user gave them, and the findings made on them."""

import re
from collections.abc import Callable
from typing import TypeVar

from pydantic import ValidationError

from . import rules
from .findings import Finding, Path, Remark, Rule, dotted, quote
from .kana import IRREGULAR_KANA, LETTER, join_marks, narrow
from .model import FROM_WIRE, Data, Telegram, reasons

T = TypeVar("T", bound=Telegram)
# Row, column and length in the half-width form of the lines, counted from 0.
Span = tuple[int, int, int]

MAX_FINDINGS = 1000
_ODD_BLANKS = re.compile(r"^ |  |\t")
_HEADING = re.compile(rf"(\S+) ({LETTER}{{1,20}})(?: ([0-9]{{6}}))?( ﾃｲｾｲ)?")


class Source:
    def __init__(self, lines: list[str], first_line: int = 1, month: str | None = None) -> None:
        self.lines = lines
        self.first_line = first_line
        self.month = month
        self.findings: list[Finding] = []
        self.errors = 0
        # Readers say where each part of the object stood, so that remarks can point there.
        self.spans: dict[Path, Span] = {}
        self.trace: Callable[[Path], Span | None] = self.spans.get
        self._noted: set[str] = set()

    def wants(self, rule: Rule) -> bool:
        """Whether to locate a finding. Past the limit, errors are counted but not kept."""
        if len(self.findings) < MAX_FINDINGS or (rule.severity == "error" and not self.errors):
            return rule.name not in self._noted
        self.errors += rule.severity == "error"
        return False

    def report(self, rule: Rule, message: str, row: int, column: int = 0, length: int = 0) -> None:
        """Add a finding. Without a length it spans the rest of the line."""
        if not self.wants(rule):
            return
        self.errors += rule.severity == "error"
        if rule.severity == "note":
            self._noted.add(rule.name)
        line = self.lines[row]
        start = _raw_column(line, column)
        end = _raw_column(line, column + length) if length else len(line.rstrip())
        finding = rule.at(message, self.first_line + row, start + 1, max(end - start, 1), line)
        self.findings.append(finding)

    def remark(self, remark: Remark) -> None:
        rule, path, message = remark
        for depth in range(len(path), 0, -1):
            if span := self.trace(path[:depth]):
                return self.report(rule, message, *span)
        return self.report(rule, message, 0)

    def build(self, model: type[T], data: Data, rule: Rule) -> T | None:
        """The object, or findings under `rule` for the values that its model refuses."""
        try:
            return model.model_validate(data, context=FROM_WIRE)
        except ValidationError as error:
            for path, why in reasons(error):
                self.remark(Remark(rule, path, f"{dotted(path)}: {why}"))
            return None

    def coded(self, row: int) -> str:
        """A line of half-width text, however it was spelt, with a note for each repair."""
        raw = self.lines[row]
        line = narrow(raw)
        if line != raw:
            for column, char in enumerate(raw):
                if (read := narrow(char)) != char and self.wants(rule := _repair(char)):
                    offset = len(narrow(raw[:column]))
                    self.report(rule, f"read {quote(char)} as {quote(read)}", row, offset, 1)
        if line.endswith(" "):
            line = line.rstrip(" ")
            self.report(rules.BLANKS, "passed over trailing blanks", row, len(line))
        return line

    def words(self, row: int) -> str:
        """Like `coded`, with one blank between words."""
        line = self.coded(row)
        if odd := _ODD_BLANKS.search(line):
            self.report(rules.BLANKS, "passed over extra blanks", row, odd.start(), 1)
        return " ".join(line.split())

    def prose(self, row: int) -> str:
        """A line of kanji text with a fixed form. Names in it keep their width."""
        raw = self.lines[row]
        line = join_marks(raw)
        if line != raw:
            self.report(rules.KANA, "joined kana to their voicing marks", row)
        if line != line.rstrip():
            self.report(rules.BLANKS, "passed over trailing blanks", row)
        return line.strip()

    def filled_rows(self, start: int = 0, stop: int | None = None) -> list[int]:
        """The rows that are not empty, with a note if any is."""
        filled = []
        for row in range(start, len(self.lines) if stop is None else stop):
            if self.lines[row].strip():
                filled.append(row)
            else:
                self.report(rules.EMPTY_LINE, "passed over an empty line", row)
        return filled

    def take_end_mark(self, *, expected: bool) -> None:
        """Remove the closing = from the lines."""
        row = len(self.lines) - 1
        last = self.lines[row].rstrip()
        if not last.endswith(("=", "＝")):
            if expected:
                self.report(rules.END_MARK, "the closing = is absent", row, len(narrow(last)) - 1)
            return
        if not expected:
            self.report(rules.END_MARK, "passed over a closing =", row, len(narrow(last)) - 1)
        lines = [*self.lines[:row], last[:-1].rstrip(" \t")]
        while len(lines) > 1 and not lines[-1].strip():
            lines.pop()
        self.lines = lines

    def kana_heading(self, rule: Rule, *, timed: bool = False) -> re.Match[str] | None:
        """The heading of a kana kind: type, office, DDHHMM if `timed`, and correction mark."""
        line = self.words(0)
        match = _HEADING.fullmatch(line)
        if match and bool(match[3]) == timed:
            return match
        parts = "the type, the office and DDHHMM" if timed else "the type and the office"
        self.report(rule, f"found {quote(line)}; expected {parts}, then ﾃｲｾｲ or nothing", 0)
        return None


def _repair(char: str) -> Rule:
    if char in IRREGULAR_KANA:
        return rules.KANA
    if char == "\t":
        return rules.BLANKS
    return rules.CASE if char.islower() else rules.WIDTH


def _raw_column(line: str, column: int) -> int:
    """The index in `line` of what stands at `column` in its half-width form."""
    if len(narrow(line)) == len(line):
        return min(column, len(line))
    for index, char in enumerate(line):
        if column <= 0:
            return index
        column -= len(narrow(char))
    return len(line)
