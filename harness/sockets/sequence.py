"""Follows the sequence numbers of the WMO protocol, which are there to reveal loss.

They have three or five digits, and zero marks a restart (WMO-No. 386, Attachment II-15).
"""

from typing import NamedTuple

from denbun.codec.core import Wording

_SAY = Wording("sockets")


class Jump(NamedTuple):
    """A number that is not the next one: what to say of it, and how many messages are missing."""

    news: str
    missing: int = 0


def find_jump(previous: str | None, found: str, *, is_new_connection: bool) -> Jump | None:
    """How `found` departs from the count. Both numbers are digits, with their leading zeros."""
    if previous is None or len(previous) != len(found):
        return None
    before, number = int(previous), int(found)
    highest = 10 ** len(found) - 1
    # Senders differ in whether they start, and wrap around, to zero or to one.
    if number <= 1 and (is_new_connection or before == highest):
        return None
    # A number that is repeated hides no loss.
    if number in (before, before + 1):
        return None
    if number == 0:
        return Jump(_SAY("restart", previous=previous, found=found))
    if number > before:
        missing = number - before - 1
    else:
        # Zero is not counted as missing, since the sender may never use it.
        missing = highest - before + number - 1
        # A short way back is likelier than a long way round.
        if missing > highest // 2:
            return Jump(_SAY("went-back", previous=previous, found=found))
    return Jump(_SAY("gap", previous=previous, found=found, count=missing), missing)
