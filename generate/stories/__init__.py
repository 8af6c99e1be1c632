"""Stories: endless, realistic series of telegrams of one kind.

Each kind has a module here, with its usual `START` and a function `story`. The kinds know nothing
of each other; scenarios/ has the feeds in which all five report the same weather.
"""

from collections.abc import Iterator
from datetime import datetime
from itertools import islice

from denbun.codec import Telegram
from denbun.codec.core import Wording
from denbun.codec.reading import model_of

from ..dice import Dice
from ..places import Names, focus_on
from . import marine_text, record_rain, tide, warning, wwjp60

_SAY = Wording("generate/request")
_START_YEARS = range(1950, 2100)
# The marine kinds cover the whole ocean. Those on land can be narrowed to offices or stations.
_MARINE_STORIES = {"wwjp60": wwjp60, "marine-text": marine_text}
_LAND_STORIES = {"tide": tide, "record-rain": record_rain, "warning": warning}


def generate(
    kind: str,
    *,
    seed: int = 0,
    count: int | None = 1,
    start: datetime | None = None,
    office: Names = (),
    station: Names = (),
) -> Iterator[Telegram]:
    """Consecutive telegrams of one story, the first at or after `start`.

    It gives `count` telegrams, which is one by default, and is endless only if `count` is None.
    A `start` without a zone is in the kind's own: UTC for the marine kinds, JST for the rest.
    `office` and `station`, each a name or several, say where the kinds on land are to play.
    """
    model_of(kind)  # This refuses a kind that is not known.
    module = (_MARINE_STORIES | _LAND_STORIES)[kind]
    start = checked_start(start, module.START)
    # Seeded random numbers. The kind is part of the seed, so that each kind gets other numbers.
    dice = Dice(f"{kind} {seed}")
    if kind in _MARINE_STORIES:
        if office or station:
            raise ValueError(_SAY("whole-ocean", kind=kind))
        return islice(module.story(dice, start), count)
    focus = focus_on(office, station, start)
    if focus and kind == "tide":
        focus.require_coast()
    return islice(module.story(dice, start, focus), count)


def checked_start(start: datetime | None, usual: datetime) -> datetime:
    """`start` in the time zone of `usual`, or `usual` itself if no start is given."""
    start = start or usual
    if start.year not in _START_YEARS:
        raise ValueError(_SAY("year", first=_START_YEARS[0], last=_START_YEARS[-1]))
    if start.tzinfo is None:
        return start.replace(tzinfo=usual.tzinfo)
    return start.astimezone(usual.tzinfo)
