"""What a status is made of: one line for each thing in force, whatever its kind of telegram."""

from collections.abc import Mapping
from datetime import datetime, timedelta
from types import MappingProxyType
from typing import NamedTuple

from denbun.codec.warning.state import TelegramRef

from .words import NOTHING, Name, Words, phrase

# What is not renewed for a day may have been lifted by a telegram that the input lacks.
OLD_AFTER = timedelta(hours=24)

# The levels of all kinds, the gravest first, each with the colour that it is shown in. How the
# marine classes and the observations rank among the land warnings is denbun's own choice.
TONES = {
    "emergency warning": "emergency",
    "urgent warning": "urgent",
    "warning": "warning",
    "typhoon": "warning",
    "storm-surge": "warning",
    "record-rain": "warning",
    "storm": "warning",
    "unknown": "unknown",
    "advisory": "advisory",
    "gale": "advisory",
    "abnormal-tide": "advisory",
    "near-gale": "advisory",
    "ice-accretion": "advisory",
    "dense-fog": "advisory",
    "swell": "advisory",
}
RANKS = {level: rank for rank, level in enumerate(TONES)}


class LowerLevelWords(NamedTuple):
    """Municipalities of a line's area that have its hazard at a lower level."""

    title: str
    alert_level: int | None
    municipalities: tuple[Name, ...]


class StatusLine(NamedTuple):
    """One thing in force: a land or marine warning, a high tide, or an amount of record rain."""

    # The kind of telegram that tells of it.
    kind: str
    office: Name
    # At sea, this is the system or the waters.
    area: Words
    warning: Words
    # A key of TONES.
    level: str
    since: datetime
    # The last telegram that tells of it.
    source: TelegramRef
    # Whether a newer telegram was due, and is not in the input.
    old: bool
    remark: Words = NOTHING
    hazard: Words = NOTHING
    prefecture: Name | None = None
    code: str | None = None
    # Whether it began with a telegram that the input lacks, and so before `since`.
    or_earlier: bool = False
    # Whether it is an emergency warning of which only the headline tells.
    from_headline: bool = False
    # The end of a marine warning's validity.
    until: datetime | None = None
    # Pressures, amounts and the like, by their keys in JSON.
    figures: Mapping[str, int | float] = MappingProxyType({})
    alert_level: int | None = None
    # Those that have the warning, if not all of the area's do.
    municipalities: tuple[Name, ...] = ()
    lower: tuple[LowerLevelWords, ...] = ()
    # In a status for some places: the telegram does not place it closely enough to rule it out.
    may_be_elsewhere: bool = False

    @property
    def rank(self) -> int:
        """0 for the gravest level."""
        return RANKS[self.level]

    @property
    def tone(self) -> str:
        return TONES[self.level]

    @property
    def where(self) -> Words:
        """The area with its prefecture, unless its name holds that already."""
        if self.prefecture is None or self.area.ja.startswith(self.prefecture.ja):
            return self.area
        return phrase("in-prefecture", area=self.area, prefecture=self.prefecture)
