"""Telegrams that break one rule, with the line on which the finding is due.

A fault is planted by editing the text of a sound telegram. plant.py says what such an edit is, and
each kind's module has one for each of its rules. The line comes from the place of the edit, never
from denbun's own checks, so the faults can test those checks too.
"""

from collections.abc import Iterator
from datetime import datetime
from itertools import islice, repeat
from typing import NamedTuple

from denbun.codec import Telegram, encode

from ..stories import generate
from . import marine_text, record_rain, tide, warning, wwjp60
from .plant import Plant

# How many telegrams are searched for one that has a place for a fault. That is enough for any
# season to come round.
_MOST_SEARCHED = 3000

# Any kind: a bell character at the start of the second line.
_ANY_KIND = {"input/control-character": Plant(r"(?<=\n)", "\a")}

# The edit for each kind and rule. The conformance kit lists its faults in this order.
PLANTS = {
    "wwjp60": wwjp60.PLANTS | _ANY_KIND,
    "marine-text": marine_text.PLANTS | _ANY_KIND,
    "tide": tide.PLANTS | _ANY_KIND,
    "record-rain": record_rain.PLANTS | record_rain.DATE_LINE_PLANTS | _ANY_KIND,
    "warning": warning.PLANTS | record_rain.DATE_LINE_PLANTS | _ANY_KIND,
}


class Fault(NamedTuple):
    """`text` has two telegrams if the rule is one across telegrams. `line` counts from 1."""

    text: str
    rule: str
    line: int


def faults(
    kind: str, rule: str, *, seed: int = 0, count: int | None = 1, start: datetime | None = None
) -> Iterator[Fault]:
    """Realistic telegrams, each with one planted fault; endless if `count` is None.

    Raises ValueError if the kind has no fault for this rule.
    """
    story = generate(kind, seed=seed, count=None, start=start)
    plant = PLANTS[kind].get(rule)
    if plant is None:
        raise ValueError(f"{kind} has no fault for {rule!r}; it has {', '.join(PLANTS[kind])}")
    telegrams = repeat(plant.base()) if plant.base else story
    return islice((_next_fault(rule, telegrams) for _ in repeat(None)), count)


def sound_original(kind: str, rule: str, seed: int) -> Telegram:
    """The telegram in which `faults` plants its first fault.

    With this and `faulty_text`, `denbun conform` can shrink the telegram and plant the fault again.
    """
    plant = PLANTS[kind][rule]
    if plant.base:
        return plant.base()
    story = generate(kind, seed=seed, count=_MOST_SEARCHED)
    return next(telegram for telegram in story if _fault_in(telegram, rule))


def faulty_text(rule: str, telegram: Telegram) -> str | None:
    """The telegram's text with the fault planted, or None if it has no place for the fault."""
    fault = _fault_in(telegram, rule)
    return fault.text if fault else None


def _next_fault(rule: str, telegrams: Iterator[Telegram]) -> Fault:
    """Plants the fault in the next of the telegrams that has a place for it."""
    for telegram in islice(telegrams, _MOST_SEARCHED):
        fault = _fault_in(telegram, rule)
        if fault:
            return fault
    raise ValueError(f"no telegram from this start has a place for the fault {rule}")


def _fault_in(telegram: Telegram, rule: str) -> Fault | None:
    edited = PLANTS[telegram.kind][rule].apply(encode(telegram))
    return Fault(edited.text, rule, edited.line) if edited else None
