"""Keeps all telegrams of a page, and chooses those that are shown in full."""

from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import NamedTuple

from denbun.codec import Finding, WarningBulletin
from denbun.codec.core import has_error
from denbun.codec.record_rain import RainEvent
from denbun.codec.warning.state import WarningReport, report_of

from ..forms import Content
from ..status import MOST_UNCOMPRESSED, Status, StatusBuilder, Stored
from .words import PAGE

MOST_TELEGRAMS = 100_000
# The limits on what is shown in full. A line of a telegram takes about 400 bytes of the page.
MOST_SHOWN = 200
MOST_LINES = 6_000
MOST_FAULTY = 50
# Of an input with faults that is longer than this, only the lines around them are shown.
WHOLE_LINES = 80
# XML has thousands of lines but a far shorter wording, so no telegram counts for more than this.
_MOST_COUNTED_LINES = 400


class TooManyError(ValueError):
    """The input is beyond the limit of one page."""


class InputTelegram(NamedTuple):
    """A telegram as it was read: its `lines` start on line `first_line` of its file."""

    telegram: "Content | None"
    findings: Sequence[Finding]
    origin: str
    lines: Sequence[str]
    first_line: int = 1
    rain_event: RainEvent | None = None


class StoredTelegram(NamedTuple):
    """A telegram, and what is known of it without opening it."""

    # Its place in the input, from 0. The status knows it by the same number.
    number: int
    # None if it could not be read.
    kind: str | None
    # "error", or "warning" for a telegram that was read and is in doubt.
    fault: str | None
    line_count: int
    # The forecast districts that a warning names.
    districts: frozenset[str]
    stored_input: Stored[InputTelegram]


class Tally(NamedTuple):
    """How many telegrams of a kind there are, and the times of the first and the last."""

    kind: str | None
    telegrams: int
    first: datetime | None
    last: datetime | None


class TelegramStore:
    """Reads the whole input. Its `status_builder` tells what is in force."""

    def __init__(self, inputs: Iterable[InputTelegram]) -> None:
        self.status_builder = StatusBuilder()
        self.telegrams: list[StoredTelegram] = []
        for given in inputs:
            if given.rain_event and given.rain_event.is_cancellation:
                self.status_builder.cancel(given.rain_event)
            elif given.telegram or has_error(given.findings):
                self._add(given)

    def _add(self, given: InputTelegram) -> None:
        if len(self.telegrams) == MOST_TELEGRAMS:
            raise TooManyError(PAGE("too-many", most=MOST_TELEGRAMS))
        content = given.telegram
        if isinstance(content, WarningBulletin):
            content = report_of(content)
        self.status_builder.add(content, given.origin, given.rain_event)
        # The lines of the input are needed only to mark findings in them.
        kept = given if given.findings else given._replace(lines=())
        # A report in XML may be many times the size of a telegram.
        is_xml = isinstance(given.telegram, WarningReport)
        stored = StoredTelegram(
            number=len(self.telegrams),
            kind=content.kind if content else None,
            fault=_fault(given.findings),
            line_count=min(len(given.lines), _MOST_COUNTED_LINES),
            districts=_districts(content),
            stored_input=Stored(kept, compress=is_xml or len(self.telegrams) >= MOST_UNCOMPRESSED),
        )
        self.telegrams.append(stored)

    def open(self, number: int) -> "Content | None":
        return self.telegrams[number].stored_input.open().telegram


def _fault(findings: Sequence[Finding]) -> str | None:
    if has_error(findings):
        return "error"
    if any(finding.severity == "warning" for finding in findings):
        return "warning"
    return None


def _districts(content: "Content | None") -> frozenset[str]:
    if not isinstance(content, WarningReport):
        return frozenset()
    items = (*content.titles, *content.areas, *content.municipalities)
    return frozenset(item.place.district for item in items)


def newest_first(telegrams: Iterable[StoredTelegram], status: Status) -> list[StoredTelegram]:
    """Those without a time come first, and those after the time of the status last."""

    def age(telegram: StoredTelegram) -> tuple[bool, float]:
        time = status.times.get(telegram.number)
        if time is None or status.at is None:
            return False, -1
        is_later = time > status.at
        return is_later, abs((status.at - time).total_seconds())

    return sorted(telegrams, key=age)


def shown_in_full(telegrams: list[StoredTelegram], status: Status) -> list[StoredTelegram]:
    """Errors, then what the status rests on, then doubts, then the newest, while room lasts."""
    ordered = newest_first(telegrams, status)
    by_number = {telegram.number: telegram for telegram in ordered}
    with_errors = [telegram for telegram in ordered if telegram.fault == "error"]
    in_doubt = [telegram for telegram in ordered if telegram.fault == "warning"]
    in_force = [by_number[line.source.number] for line in status.lines]
    wanted = with_errors[:MOST_FAULTY] + in_force + in_doubt[:MOST_FAULTY] + ordered

    chosen: set[int] = set()
    lines_left = MOST_LINES
    for telegram in dict.fromkeys(wanted):
        if len(chosen) == MOST_SHOWN or lines_left < telegram.line_count:
            break
        chosen.add(telegram.number)
        if telegram.kind is None:
            lines_left -= min(telegram.line_count, WHOLE_LINES)
        else:
            lines_left -= telegram.line_count
    return [telegram for telegram in ordered if telegram.number in chosen]


def tallies(telegrams: list[StoredTelegram], status: Status) -> list[Tally]:
    """The most frequent kind comes first."""
    found = []
    for kind, count in Counter(telegram.kind for telegram in telegrams).most_common():
        numbers = [telegram.number for telegram in telegrams if telegram.kind == kind]
        times = [status.times[number] for number in numbers if number in status.times]
        found.append(Tally(kind, count, min(times, default=None), max(times, default=None)))
    return found
