"""Checks on a WWJP60 telegram that has been read: its sense, its layout, its place in a series.

None of these gives an error. The faults that prevent reading are found by reader.py and the
modules that it calls.
"""

from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from ..core.findings import Remark
from ..core.kana import narrow
from ..core.rules import WRAPPING
from ..core.source import Source
from ..marine.checks import check_content
from ..marine.tracks import Tracks
from . import rules
from .model import INDICATORS, Wwjp60
from .writer import ITEMS_A_LINE, write

# Telegrams are made every three hours (notice 17 §1).
_HOURS_APART = 3
# Corrections are followed for eight days of telegrams, so that an archive takes no more memory.
_REMEMBERED_TIMES = 64
# As the last letter of an indicator such as CCA, Y says that the sender has lost count, and Z that
# over 24 hours have passed (WMO-No. 386).
_UNCOUNTED_LETTERS = "YZ"


class _Line(NamedTuple):
    """A line of the user's text that is not empty."""

    row: int
    items: list[str]


def check(telegram: Wwjp60) -> Iterator[Remark]:
    """Check the time of the telegram and the sense of what it says."""
    time = telegram.time
    if time.minute or time.hour % _HOURS_APART:
        yield rules.SCHEDULE(time=time).on("time")
    yield from check_content(telegram)


def check_layout(telegram: Wwjp60, source: Source) -> None:
    """Compare the user's text with the canonical text, and report how it first departs from it."""
    canonical = write(telegram).splitlines()
    if canonical == source.lines:
        return
    lines = []
    for row, text in enumerate(source.lines):
        if items := narrow(text).split():
            lines.append(_Line(row, items))

    long_lines = [line for line in lines if len(line.items) > ITEMS_A_LINE]
    if long_lines:
        first, more = long_lines[0], len(long_lines) - 1
        key = "several" if more else "message"
        remark = rules.LINE_LENGTH(key, count=len(first.items), most=ITEMS_A_LINE, more=more)
        source.report(remark, first.row)

    # Either of these faults moves the line breaks too, which then need no finding of their own.
    if _check_item_order(lines, canonical, source) and not long_lines:
        for line, expected in zip(lines, canonical, strict=False):
            if line.items != expected.split():
                source.report(WRAPPING("items", most=ITEMS_A_LINE), line.row)
                break


def _check_item_order(lines: list[_Line], canonical: list[str], source: Source) -> bool:
    """Report the first item that differs from the canonical text's. True if there is none."""
    expected_items = iter(" ".join(canonical).split())
    for line in lines:
        for found, expected in zip(line.items, expected_items, strict=False):
            if found != expected:
                source.report(rules.ORDER(found=found, expected=expected), line.row)
                return False
    return True


class Wwjp60Series:
    """The rules across telegrams: corrections come in order, and systems do not jump."""

    def __init__(self) -> None:
        # For each time of analysis, the highest letter seen after each prefix: {"CC": "B"}.
        self.letters: dict[datetime, dict[str, str]] = {}
        self.tracks = Tracks()

    def check(self, telegram: Wwjp60) -> Iterator[Remark]:
        yield from self._check_indicator(telegram)
        if len(self.letters) > _REMEMBERED_TIMES:
            first_seen = next(iter(self.letters))
            del self.letters[first_seen]
        yield from self.tracks.follow(telegram, telegram.time)

    def _check_indicator(self, telegram: Wwjp60) -> Iterator[Remark]:
        """The original comes first, then CCA, then CCB. Amendments and delays count likewise."""
        is_first_of_its_time = telegram.time not in self.letters
        letters = self.letters.setdefault(telegram.time, {})

        indicator = telegram.indicator
        if indicator is None:
            # An original that arrives after its correction or amendment would undo it.
            replacing = [prefix + letters[prefix] for prefix in ("CC", "AA") if prefix in letters]
            if replacing:
                yield rules.CORRECTION(found=_original(), last=replacing[0])
            return

        prefix, letter = indicator[:2], indicator[2]
        if letter in _UNCOUNTED_LETTERS:
            return
        last = letters.get(prefix)
        # The same letter again is a copy that was sent twice.
        due = ("A",) if last is None else (last, chr(ord(last) + 1))
        # A file may begin in the middle of a run of corrections.
        if not is_first_of_its_time and letter not in due:
            remark = rules.CORRECTION(found=indicator, last=prefix + last if last else _original())
            yield remark.on(INDICATORS[prefix])
        letters[prefix] = max(letter, last or letter)


def _original() -> str:
    """What a message calls the telegram that has no indicator."""
    return rules.CORRECTION("original").message
