"""Since when each kind has been in force in each place, and so what was issued and lifted.

Successive reports may name a place differently: as a district, as its areas, or by municipality.
Onsets are therefore kept for the smallest parts of a place.
"""

from datetime import datetime
from typing import NamedTuple

from ..tables.areas import outer_areas
from .digest import KindInForce, is_by_municipality


class Onset(NamedTuple):
    """Since when a kind has been in force. `or_earlier` if its first report says 継続."""

    since: datetime
    or_earlier: bool


# By the key of a place and the title of a kind.
Onsets = dict[tuple[str, str], Onset]


def _onset_of(onsets: Onsets, part: str, title: str) -> Onset | None:
    """The onset of a kind in a place. An area that has none has that of an area above it."""
    if (part, title) in onsets:
        return onsets[part, title]
    is_area_code = len(part) == 4 and part.isdigit()
    if is_area_code:
        for code in outer_areas(part):
            if (code, title) in onsets:
                return onsets[code, title]
    return None


def _is_earlier(one: Onset, other: Onset) -> bool:
    if one.since == other.since:
        return one.or_earlier and not other.or_earlier
    return one.since < other.since


def onsets_of(kinds: list[KindInForce], before: Onsets) -> Onsets:
    """The onset of each kind in each place: the one that it had before, or else this report."""
    onsets: Onsets = {}
    for held in kinds:
        place, title = held.place, held.kind.title
        now = Onset(held.source.time, or_earlier=held.kind.continues)
        # A municipality's kind counts for its area too, which has it while any municipality does.
        parts = place.parts + place.area.parts if place.area else place.parts
        for part in parts:
            onset = _onset_of(before, part, title) or now
            if (part, title) not in onsets or _is_earlier(onset, onsets[part, title]):
                onsets[part, title] = onset
        if place.code:
            onsets.setdefault((place.code, title), max(onsets[part, title] for part in place.parts))
    return onsets


def _onsets_in_parts(
    onsets: Onsets, held: KindInForce, by_municipality: bool
) -> list[Onset | None]:
    """The kind's onset in each part of its place, or None for a part that does not have it.

    Where the onsets are by area, a municipality has that of its area.
    """
    place = held.place
    if place.area and not by_municipality:
        place = place.area
    return [_onset_of(onsets, part, held.kind.title) for part in place.parts]


def issued_kinds(
    now: list[KindInForce], before: list[KindInForce], onsets_before: Onsets
) -> list[KindInForce]:
    """The kinds that some part of their place did not have, unless the report says 継続."""
    by_municipality = is_by_municipality(before)
    new = (held for held in now if not held.kind.continues)
    return [held for held in new if not all(_onsets_in_parts(onsets_before, held, by_municipality))]


def lifted_kinds(
    before: list[KindInForce], now: list[KindInForce], onsets: Onsets
) -> list[KindInForce]:
    """The kinds that no part of their place has any more, at any level."""
    by_municipality = is_by_municipality(now)
    gone = (held for held in before if not any(_onsets_in_parts(onsets, held, by_municipality)))
    return [old for old in gone if not any(_takes_over(new, old) for new in now)]


def _takes_over(new: KindInForce, old: KindInForce) -> bool:
    """A kind that gives way to another level is switched (切り替え), not lifted."""
    one, other = new.kind.hazard, old.kind.hazard
    return one.family == other.family and one.level != other.level and new.place.holds(old.place)
