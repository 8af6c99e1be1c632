"""Findings on a WWJP60 telegram that has been read: layout, sense, and its place in a series."""

from collections.abc import Iterator
from typing import Any

from ..findings import Remark
from ..kana import narrow
from ..marine.sense import check_content, follow_typhoons
from ..rules import WRAPPING
from ..source import Source
from . import rules
from .model import Wwjp60
from .writer import ITEMS_A_LINE, write

_REMEMBERED_TIMES = 64


def check(telegram: Wwjp60) -> Iterator[Remark]:
    time = telegram.time
    if time.minute or time.hour % 3:
        message = f"found {time:%H:%M} UTC; telegrams are made every three hours from 00 UTC"
        yield Remark(rules.SCHEDULE, ("time",), message)
    yield from check_content(telegram)


def check_layout(telegram: Wwjp60, source: Source) -> None:
    canonical = write(telegram).splitlines()
    if canonical == source.lines:
        return
    given = [
        (row, words) for row, line in enumerate(source.lines) if (words := narrow(line).split())
    ]
    long_rows = [(row, len(words)) for row, words in given if len(words) > ITEMS_A_LINE]
    for row, count in long_rows[:1]:
        more = f" ({len(long_rows) - 1} more lines do too)" if long_rows[1:] else ""
        message = f"the line holds {count} items; the most is {ITEMS_A_LINE}{more}"
        source.report(rules.LINE_LENGTH, message, row)
    tokens = ((row, word) for row, words in given for word in words)
    for (row, word), expected in zip(tokens, " ".join(canonical).split(), strict=False):
        if word != expected:
            source.report(rules.ORDER, f"found {word}; the canonical form has {expected} here", row)
            return
    for (row, words), line in zip(given, canonical, strict=False):
        if words != line.split() and not long_rows:
            source.report(WRAPPING, f"a full line holds {ITEMS_A_LINE} items of one block", row)
            return


def follow(telegram: Wwjp60, memory: dict[Any, Any]) -> Iterator[Remark]:
    seen: dict[object, int] = memory.setdefault("corrections", {})
    rank = ord(telegram.correction[2]) - ord("@") if telegram.correction else 0
    last = seen.get(telegram.time)
    if last is not None and not last <= rank <= last + 1:
        message = f"found {_name(rank)} after {_name(last)} for the same time"
        yield Remark(rules.CORRECTION, ("correction",), message)
    seen[telegram.time] = max(rank, last or 0)
    if len(seen) > _REMEMBERED_TIMES:
        del seen[next(iter(seen))]
    yield from follow_typhoons(telegram, telegram.time, memory)


def _name(rank: int) -> str:
    return f"CC{chr(ord('@') + rank)}" if rank else "the original"
