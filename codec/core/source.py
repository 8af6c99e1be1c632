"""One telegram's lines as the user gave them, and the findings made on them.

Every reader is handed a `Source`. It asks that for each line in the spelling of the wire, which
notes any repair, and reports its own findings there by row and column. Rows count from the
telegram's first line, and columns in the half-width form of a line. The `Source` turns both into
the line and column of the user's file.
"""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple, TypeVar

from pydantic import ValidationError

from . import rules
from .findings import COMMON, Finding, Path, Remark, Rule
from .kana import CALL_NAME, IRREGULAR_KANA, join_marks, narrow
from .model import FROM_WIRE, Model, refused

M = TypeVar("M", bound=Model)

# So many findings are kept for one telegram, which bounds the cost of garbage. Our own choice.
MAX_FINDINGS = 1000
# A blank at the start of a line, two blanks together, or a tab.
_ODD_BLANKS = re.compile(r"^ |  |\t")
# ﾁﾖｳｲｶﾝｼ ｷｼﾖｳ 051200 ﾃｲｾｲ. The last word, 訂正, marks a correction.
_HEADING = rf"(?P<word>\S+) (?P<office>{CALL_NAME})(?: (?P<time>[0-9]{{6}}))?(?P<correction> ﾃｲｾｲ)?"


class Span(NamedTuple):
    """A place in the half-width form of the lines, counted from 0. No length means the rest."""

    row: int
    column: int = 0
    length: int = 0


class KanaHeading(NamedTuple):
    """The words of a heading. `time` is DDHHMM, or empty for a kind whose heading has none."""

    word: str
    office: str
    time: str
    correction: bool


class Source:
    """The text that a reader works on. `first_line` is its line in the file, counted from 1."""

    def __init__(self, lines: list[str], first_line: int = 1, month: str | None = None) -> None:
        self.lines = lines
        self.first_line = first_line
        # YYYY-MM, if the user has said in which month the telegram was issued.
        self.month = month
        # Whether the text was just written from an object, and has not been in transit.
        self.is_rewritten = False
        self.findings: list[Finding] = []
        # The number of errors, with those that were not kept.
        self.errors = 0
        # Readers say where each part of the object stood, so that remarks can point there.
        self.spans: dict[Path, Span] = {}
        # A reader that can work a place out when it is asked for puts its own function here.
        self.trace: Callable[[Path], Span | None] = self.spans.get
        # The rules that have given a note. Each does so once in a telegram.
        self._noted: set[str] = set()

    def wants(self, rule: Rule) -> bool:
        """Whether a finding under this rule would be kept.

        Past the limit only the first error is, and asking about another counts it.
        """
        is_error = rule.severity == "error"
        if len(self.findings) < MAX_FINDINGS or (is_error and not self.errors):
            return rule.name not in self._noted
        if is_error:
            self.errors += 1
        return False

    def report(self, remark: Remark, row: int, column: int = 0, length: int = 0) -> None:
        """Make a finding at a place. Without a length, it marks the rest of the line."""
        rule = remark.rule
        if not self.wants(rule):
            return
        if rule.severity == "error":
            self.errors += 1
        elif rule.severity == "note":
            self._noted.add(rule.name)
        line = self.lines[row]
        start = _raw_column(line, column)
        end = _raw_column(line, column + length) if length else len(line.rstrip())
        self.findings.append(remark.at(self.first_line + row, start + 1, max(end - start, 1), line))

    def remark(self, remark: Remark) -> None:
        """Report at the smallest part of the remark's path that has a place, or else at the top."""
        for depth in range(len(remark.path), 0, -1):
            if span := self.trace(remark.path[:depth]):
                self.report(remark, span.row, span.column, span.length)
                return
        self.report(remark, 0)

    def locate(self, remarks: Iterable[Remark]) -> list[Finding]:
        """Findings for later remarks, apart from those made so far."""
        self.findings = []
        for remark in remarks:
            self.remark(remark)
        return self.findings

    def build(self, model: type[M], draft: Mapping[str, object], rule: Rule) -> M | None:
        """The object, or findings under `rule` for the values that its model refuses."""
        try:
            return model.model_validate(draft, context=FROM_WIRE)
        except ValidationError as error:
            for remark in refused(rule, error):
                self.remark(remark)
            return None

    def coded(self, row: int) -> str:
        """A line of half-width text, however it was spelt, with a note for each repair."""
        raw = self.lines[row]
        line = narrow(raw)
        if line != raw:
            self._note_repairs(row)
        if line.endswith(" "):
            line = line.rstrip(" ")
            self.report(rules.BLANKS("trailing"), row, len(line))
        return line

    def _note_repairs(self, row: int) -> None:
        raw = self.lines[row]
        for index, char in enumerate(raw):
            read_as = narrow(char)
            if read_as == char:
                continue
            rule = _rule_of_repair(char)
            if self.wants(rule):
                column = len(narrow(raw[:index]))
                self.report(rule(found=char, read=read_as), row, column, 1)

    def words(self, row: int) -> str:
        """Like `coded`, with one blank between words."""
        line = self.coded(row)
        if odd := _ODD_BLANKS.search(line):
            self.report(rules.BLANKS("extra"), row, odd.start(), 1)
        return " ".join(line.split())

    def prose(self, row: int) -> str:
        """A line of kanji text with a fixed form. Names in it keep their width."""
        raw = self.lines[row]
        line = join_marks(raw)
        if line != raw:
            self.report(rules.KANA("joined"), row)
        if line != line.rstrip():
            self.report(rules.BLANKS("trailing"), row)
        return line.strip()

    def filled_rows(self, start: int = 0, stop: int | None = None) -> list[int]:
        """The rows that are not empty, with a note if any is."""
        filled = []
        for row in range(start, len(self.lines) if stop is None else stop):
            if self.lines[row].strip():
                filled.append(row)
            else:
                self.report(rules.EMPTY_LINE(), row)
        return filled

    def take_end_mark(self, *, expected: bool) -> None:
        """Remove the closing = from the lines, with a note unless it is as the kind expects."""
        row = len(self.lines) - 1
        last = self.lines[row].rstrip()
        has_mark = last.endswith(("=", "＝"))
        if has_mark != expected:
            remark = rules.END_MARK("added" if has_mark else "absent")
            self.report(remark, row, len(narrow(last)) - 1)
        if not has_mark:
            return
        lines = [*self.lines[:row], last[:-1].rstrip(" \t")]
        while len(lines) > 1 and not lines[-1].strip():
            lines.pop()
        self.lines = lines

    def kana_heading(self, rule: Rule, *, timed: bool = False) -> KanaHeading | None:
        """The heading of a kana kind: type, office, DDHHMM if `timed`, and correction mark."""
        line = self.words(0)
        match = re.fullmatch(_HEADING, line)
        if match and bool(match["time"]) == timed:
            time, is_correction = match["time"] or "", bool(match["correction"])
            return KanaHeading(match["word"], match["office"], time, is_correction)
        self.report(Remark(rule, COMMON("timed-heading" if timed else "heading", found=line)), 0)
        return None


def _rule_of_repair(char: str) -> Rule:
    """The rule that notes how a character differs from its form on the wire."""
    if char in IRREGULAR_KANA:
        return rules.KANA
    if char == "\t":
        return rules.BLANKS
    return rules.CASE if char.islower() else rules.WIDTH


def _raw_column(line: str, column: int) -> int:
    """The index in `line` of what stands at `column` in its half-width form."""
    # Only a voiced kana, which takes two columns in half width, makes the two differ.
    if len(narrow(line)) == len(line):
        return min(column, len(line))
    for index, char in enumerate(line):
        if column <= 0:
            return index
        column -= len(narrow(char))
    return len(line)
