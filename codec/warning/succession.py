"""The statuses that a bulletin must have, given what was in force before it."""

from collections.abc import Collection

from .details.model import Entry
from .details.terms import STATUSES
from .hazards import BY_VALUE, RANKS, Hazard


def in_order(entries: list[Entry]) -> tuple[Entry, ...]:
    statuses = list(STATUSES)
    return tuple(sorted(entries, key=lambda e: (statuses.index(e.status or ""), e.hazard.code)))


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
    graver = [old.level for old in gone if old.family == new.family]
    level = min([*graver, new.level], key=RANKS.__getitem__)
    return "issued" if level == new.level else f"{level.split()[0]}-to-{new.level.split()[0]}"
