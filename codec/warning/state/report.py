"""What one report on warnings says, apart from any layout. Legacy text and XML both give this.

A `WarningReport` has a `PlaceReport` for each place, and that a `KindReport` for each kind there.
fold.py works out from a series of reports what is in force.

A *copy* is a VPWW53 or VPWW54 that repeats the formats of 2026 in less detail. Its *notice* is the
XML's <Notice> element.
"""

from collections.abc import Iterable
from datetime import datetime
from typing import Literal, NamedTuple

from ...core.findings import Path
from ..details.model import Entry, Forecast, Listing, Outlook
from ..tables.hazards import Hazard
from ..tables.places import Prefecture

_FULL_WIDTH_DIGITS = "０１２３４５６７８９"


class WarnedPlace(NamedTuple):
    """An area, a municipality, a river, or a stretch of coast with its own surge forecast."""

    name: str
    type: Literal["area", "municipality", "river", "coast"]
    # The four-digit code of the forecast district, or a stand-in for one that has none.
    district: str
    # Four digits for an area and seven for a municipality. None if it is not known.
    code: str | None = None
    english: str | None = None
    prefecture: Prefecture | None = None
    # Of an area: the codes of the smallest areas in it.
    smallest_areas: tuple[str, ...] = ()
    # Of an area in XML: the codes of the municipalities that the report lists in it.
    municipalities: tuple[str, ...] = ()
    # Of a municipality: the smallest area in which it lies.
    area: "WarnedPlace | None" = None

    @property
    def key(self) -> str:
        return self.code or self.name

    @property
    def parts(self) -> tuple[str, ...]:
        """The keys of the smallest places of its own type that make it up."""
        return self.smallest_areas or (self.key,)

    def holds(self, other: "WarnedPlace") -> bool:
        """Whether the other place is this one, or lies in it."""
        if other.area and self.type == "area":
            other = other.area
        return set(other.parts).issubset(self.parts)


class Expected(NamedTuple):
    """A forecast for a kind, and whether it reaches the level of that kind."""

    forecast: Forecast
    at_level: bool = True
    # Whether the kind's notes give the peak to the minute. The forecast has only its hour.
    has_peak_in_notes: bool = False

    @property
    def for_people(self) -> Forecast:
        """The forecast without a peak that the notes give more exactly."""
        if self.has_peak_in_notes:
            return self.forecast.model_copy(update={"peak": None})
        return self.forecast


class Note(str):
    """A line in Japanese, with the same in English if denbun knows its words."""

    english: str | None = None


class KindDetails(NamedTuple):
    """What is expected under a kind. `criteria` and `notes` are Japanese, and may be `Note`s."""

    expected: tuple[Expected, ...] = ()
    outlooks: tuple[Outlook, ...] = ()
    additions: tuple[str, ...] = ()
    # When a graver level will be reached.
    criteria: tuple[str, ...] = ()
    # What has no typed place, such as the run-up of waves.
    notes: tuple[str, ...] = ()

    @property
    def forecasts(self) -> tuple[Forecast, ...]:
        return tuple(item.forecast for item in self.expected)


class KindReport(NamedTuple):
    """One kind in one place."""

    hazard: Hazard
    status: str | None = None
    qualifiers: tuple[str, ...] = ()
    attention: tuple[str, ...] = ()
    # JMA's 警戒レベル, which the names of some kinds carry since May 2026.
    alert_level: int | None = None
    # A copy lists a level 4 as a warning and names it in its notice. These are the two kinds
    # where the notice names this place, and `hazard` is the graver of them.
    listed: Hazard | None = None
    noticed: Hazard | None = None
    details: KindDetails = KindDetails()

    @property
    def title(self) -> str:
        return self.hazard.title

    @property
    def name(self) -> str:
        """JMA's own name, with the alert level where it has one: レベル４大雨危険警報."""
        if self.alert_level is None:
            return self.title
        return f"レベル{_FULL_WIDTH_DIGITS[self.alert_level]}{self.title}"

    @property
    def english(self) -> str:
        hazard = self.hazard
        name = hazard.english if hazard.level == "unknown" else f"{hazard.english} {hazard.level}"
        return f"level {self.alert_level} {name}" if self.alert_level else name

    @property
    def in_force(self) -> bool:
        return self.status != "cancelled"

    @property
    def continues(self) -> bool:
        """Whether it was in force before. A copy's 継続 says nothing of its notice's level."""
        return self.status == "continued" and self.hazard != self.noticed

    @property
    def as_listed(self) -> Hazard:
        """The kind as the item lists it, whatever a copy's notice raises it to."""
        return self.listed or self.hazard

    @property
    def entry(self) -> Entry:
        """As the source lists it, which is how a legacy text says it. For known kinds only."""
        return Entry(kind=self.as_listed.value, status=self.status, qualifiers=self.qualifiers)


class PlaceReport(NamedTuple):
    """A place with its kinds, of which it may have none."""

    place: WarnedPlace
    kinds: tuple[KindReport, ...] = ()
    # Where the source says this, for a finding.
    path: Path = ()
    # Whether a line about the place could not be read, and so may name a further kind.
    has_unread_lines: bool = False


class WarningReport(NamedTuple):
    """One bulletin or XML report."""

    office: str
    issued: datetime
    # A legacy series ("1", "13") or a type of XML ("VPWW53"). Each is complete in itself.
    series: str
    is_correction: bool = False
    # The one group of kinds that a report of 2026 speaks of. None if it speaks of all.
    scope: str | None = None
    headline: str | None = None
    # The smallest areas, with their statuses.
    areas: tuple[PlaceReport, ...] = ()
    municipalities: tuple[PlaceReport, ...] = ()
    # The title lines of a legacy text, which name the fewest areas that say the same.
    titles: tuple[PlaceReport, ...] = ()
    # The rivers of a copy's notice, and any other name there that no item has.
    noticed: tuple[PlaceReport, ...] = ()
    coasts: tuple[PlaceReport, ...] = ()
    # The areas above the smallest, for naming several of those at once.
    wider_areas: tuple[WarnedPlace, ...] = ()
    by_kind: tuple[Listing, ...] = ()
    # Free text: what the notice says besides levels, and the comments at the end.
    announcements: tuple[str, ...] = ()
    comments: tuple[str, ...] = ()
    # The other bodies that issue it together with the office, such as a prefecture.
    co_issuers: tuple[str, ...] = ()
    # When the XML was made, to the second. It orders two reports of one minute.
    sent: datetime | None = None
    # Whether it is one of the coarser copies that JMA issues beside the reports of 2026.
    is_copy: bool = False
    # Whether its notice was read whole, so that a place which it does not name has no level 4.
    names_every_urgent: bool = False
    has_unread_lines: bool = False

    @property
    def kind(self) -> str:
        """The kind of telegram, so that a report can stand where a telegram does."""
        return "warning"

    @property
    def is_xml(self) -> bool:
        return not self.series.isdigit()

    def finest(self) -> list[PlaceReport]:
        """Of XML: the municipalities, and any kind of an area that none of its own accounts for."""
        if not self.municipalities:
            return list(self.areas)
        kinds_by_area: dict[str | None, list[KindReport]] = {}
        for town in self.municipalities:
            key = town.place.area.key if town.place.area else None
            kinds_by_area.setdefault(key, []).extend(town.kinds)
        found = list(self.municipalities)
        for area in self.areas:
            below = kinds_by_area.get(area.place.key, []) + kinds_by_area.get(None, [])
            in_force = [kind for kind in area.kinds if kind.in_force]
            left = tuple(kind for kind in in_force if not reaches(below, kind.hazard))
            if left or not area.place.municipalities:
                found.append(area._replace(kinds=left))
        return found


def reaches(kinds: Iterable[KindReport], hazard: Hazard) -> bool:
    """Whether these have the hazard in force, or a graver kind in its place."""
    return any(
        # Rank 0 is the gravest.
        kind.in_force and kind.hazard.family == hazard.family and kind.hazard.rank <= hazard.rank
        for kind in kinds
    )
