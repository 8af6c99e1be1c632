"""The statuses that a bulletin must have, given what was in force before it.

Composing writes these, and checks/across_bulletins.py holds a bulletin to them.
They follow JMA's sample texts.
"""

from collections.abc import Collection

from .details.model import Entry
from .details.terms import STATUSES
from .tables.hazards import BY_VALUE, RANKS, Hazard


def in_order(entries: list[Entry]) -> tuple[Entry, ...]:
    """The entries by status, in the order of terms.tsv, and within a status by code."""
    statuses = list(STATUSES)

    def position(entry: Entry) -> tuple[int, str]:
        return statuses.index(entry.status or ""), entry.hazard.code

    return tuple(sorted(entries, key=position))


def statuses_after(before: Collection[str], now: Collection[str]) -> dict[str, str]:
    """The status of each kind. One that gives way to another level is not cancelled."""
    gone = [BY_VALUE[kind] for kind in before if kind not in now]
    new = [BY_VALUE[kind] for kind in now if kind not in before]
    statuses = dict.fromkeys(now, "continued")
    for hazard in new:
        statuses[hazard.value] = _arrival(hazard, gone)
    for old in gone:
        if not any(hazard.family == old.family and hazard.level != old.level for hazard in new):
            statuses[old.value] = "cancelled"
    return statuses


def _arrival(new: Hazard, gone: list[Hazard]) -> str:
    """発表, unless the kind takes the place of a graver one, as in 警報から注意報."""
    levels = [old.level for old in gone if old.family == new.family]
    gravest = min([*levels, new.level], key=lambda level: RANKS[level])
    if gravest == new.level:
        return "issued"
    # A status has only the first word of each level: emergency-to-warning.
    return f"{gravest.removesuffix(' warning')}-to-{new.level.removesuffix(' warning')}"
