"""Keeps all telegrams of a page, packed, and chooses those that are shown in full."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from typing import NamedTuple

from denbun.codec import Finding
from denbun.codec.core import has_error

from ..forms import Content
from ..status import Ledger, Packed, Status
from .words import PAGE

MOST_TELEGRAMS = 100_000
# What is shown in full. A line of a telegram takes about 400 bytes of the page.
MOST_SHOWN, MOST_LINES, MOST_FAULTY = 200, 6_000, 50
# Of a longer input with faults, only the lines around them are shown.
WHOLE_LINES = 80


class TooManyError(ValueError):
    """The input is beyond the limit of one page."""


class Entry(NamedTuple):
    """A telegram as it was read: its `lines` start on line `first_line` of its file."""

    telegram: "Content | None"
    findings: Sequence[Finding]
    origin: str
    lines: Sequence[str]
    first_line: int = 1


class Card(NamedTuple):
    """What is known of an entry without opening it. `kind` is None if it has no telegram."""

    number: int
    kind: str | None
    # "error", or "warning" for a telegram that was read and is in doubt.
    fault: str | None
    size: int
    entry: Packed[Entry]


class Shelf:
    def __init__(self, entries: Iterable[Entry]) -> None:
        self.ledger = Ledger()
        self.cards: list[Card] = []
        for entry in entries:
            if entry.telegram or has_error(entry.findings):
                self._add(entry)
        self.faults = Counter(card.fault for card in self.cards)

    def _add(self, entry: Entry) -> None:
        if len(self.cards) == MOST_TELEGRAMS:
            raise TooManyError(PAGE("too-many", most=MOST_TELEGRAMS))
        self.ledger.add(entry.telegram, entry.origin)
        severities = {finding.severity for finding in entry.findings}
        fault = next((name for name in ("error", "warning") if name in severities), None)
        kind, size = entry.telegram.kind if entry.telegram else None, len(entry.lines)
        packed = Packed(entry if entry.findings else entry._replace(lines=()))
        self.cards.append(Card(len(self.cards), kind, fault, min(size, 5 * WHOLE_LINES), packed))

    def newest_first(self, status: Status) -> list[Card]:
        """Those without a time come first, and those after the time of the status last."""

        def age(card: Card) -> tuple[bool, float]:
            time = status.times.get(card.number)
            if time is None or status.at is None:
                return False, -1
            return time > status.at, abs((status.at - time).total_seconds())

        return sorted(self.cards, key=age)

    def shown(self, status: Status) -> list[Card]:
        """Errors, then what the status rests on, then doubts, then the newest, while room lasts."""
        cards = self.newest_first(status)
        wanted = [
            *[card for card in cards if card.fault == "error"][:MOST_FAULTY],
            *(self.cards[line.source.number] for line in status.lines),
            *[card for card in cards if card.fault == "warning"][:MOST_FAULTY],
            *cards,
        ]
        chosen: set[int] = set()
        room = MOST_LINES
        for card in dict.fromkeys(wanted):
            if len(chosen) == MOST_SHOWN or room < card.size:
                break
            chosen.add(card.number)
            room -= min(card.size, WHOLE_LINES) if card.kind is None else card.size
        return [card for card in cards if card.number in chosen]

    def telegrams(self, numbers: Iterable[int]) -> Iterator[Content]:
        return filter(None, (self.cards[number].entry.open().telegram for number in numbers))


class Tally(NamedTuple):
    kind: str | None
    telegrams: int
    first: datetime | None
    last: datetime | None


def tallies(shelf: Shelf, status: Status) -> Iterator[Tally]:
    for kind, count in Counter(card.kind for card in shelf.cards).most_common():
        own = (status.times.get(card.number) for card in shelf.cards if card.kind == kind)
        times = [time for time in own if time]
        yield Tally(kind, count, min(times, default=None), max(times, default=None))
