"""What a status is made of: one line for each thing in force, named in both languages."""

from collections.abc import Iterable, Mapping
from datetime import datetime, timedelta
from types import MappingProxyType
from typing import NamedTuple

from denbun.codec.core import Language, Wording
from denbun.codec.warning import places
from denbun.codec.warning.state import Source as Source
from denbun.templates import messages

WORD = Wording("status/words")
NOTE = Wording("status/notes")
# What is not renewed for a day may have been lifted by a telegram that the input lacks.
OLD = timedelta(hours=24)

# The levels of all kinds, the gravest first, each with the colour that it is shown in.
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


class Name(NamedTuple):
    """A name without a translation has the Japanese twice."""

    ja: str
    en: str

    def said(self, language: Language) -> str:
        return self.ja if language == "ja" else self.en


NOTHING = Name("", "")


class LowerLevel(NamedTuple):
    """Municipalities of a line's area that have its hazard at a lower level."""

    title: str
    alert_level: int | None
    municipalities: tuple[Name, ...]


class Line(NamedTuple):
    """`or_earlier` says that the run began with a telegram that the input lacks."""

    kind: str
    office: Name
    area: Name
    warning: Name
    level: str
    since: datetime
    source: Source
    old: bool
    remark: Name = NOTHING
    hazard: Name = NOTHING
    prefecture: Name | None = None
    code: str | None = None
    or_earlier: bool = False
    from_headline: bool = False
    until: datetime | None = None
    figures: Mapping[str, int | float] = MappingProxyType({})
    alert_level: int | None = None
    # Those that have the warning, if not all of the area's do.
    municipalities: tuple[Name, ...] = ()
    lower: tuple[LowerLevel, ...] = ()
    # In a status for some places: the telegram does not place it closely enough to rule it out.
    may_be_elsewhere: bool = False

    @property
    def rank(self) -> int:
        return RANKS[self.level]

    @property
    def tone(self) -> str:
        return TONES[self.level]

    @property
    def where(self) -> Name:
        """The area with its prefecture, unless its name holds that already."""
        if self.prefecture is None or self.area.ja.startswith(self.prefecture.ja):
            return self.area
        return both("in-prefecture", area=self.area, prefecture=self.prefecture)


def both(key: str, wording: Wording = WORD, /, **values: object) -> Name:
    """An entry of the catalogue in each language. A `Name` among the values is said likewise."""

    def say(language: Language) -> str:
        said = {k: v.said(language) if isinstance(v, Name) else v for k, v in values.items()}
        return messages(wording.section, language)[key].format_map(said)

    return Name(say("ja"), say("en"))


def joined(names: Iterable[Name]) -> Name:
    listed = [name for name in names if name.ja]
    return Name("、".join(name.ja for name in listed), ", ".join(name.en for name in listed))


def office_name(office: str) -> Name:
    return Name(office, places.office_in_english(office) or office)


JMA = Name("気象庁", "Japan Meteorological Agency")
