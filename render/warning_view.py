"""A warning place by place, for the Japanese and English templates in templates/warning/.

Places of which the same is said are put together, so that the templates say it once.
"""

from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from denbun.codec.warning import AreaWarnings, Place, Statement, WarningBulletin, hazards, places
from denbun.codec.warning.from_report import bulletin_of
from denbun.codec.warning.state import KindReport, WarnedPlace, WarningReport


class BulletinSection(NamedTuple):
    """What is said of an area, or of the municipalities of one area that have the same kinds."""

    places: list[places.Location]
    # The gravest level first, and what is cancelled last. Empty if nothing is in force.
    kinds: list[Statement]
    details: Place


def sections(bulletin: WarningBulletin) -> list[BulletinSection]:
    """The places of the body, in its order."""
    found: dict[object, BulletinSection] = {}
    for (place, details), group in groupby(bulletin.statements(), attrgetter("place", "details")):
        if details is None:
            continue
        kinds = sorted((said for said in group if said.title), key=_gravity)
        # An area is never joined with another, so its key is just its number.
        key = (place.parent, _content(details)) if place.is_municipality else len(found)
        found.setdefault(key, BulletinSection([], kinds, details)).places.append(place)
    return list(found.values())


def _content(details: Place) -> tuple[object, ...]:
    """What is said of a place, apart from which place it is and how its lines are spaced."""
    return tuple(value for field, value in details if field not in ("name", "code", "spacing"))


def _gravity(said: Statement) -> tuple[bool, int]:
    """Sorts what is in force before what is cancelled, and then the gravest first."""
    # Rank 0 is the gravest. What names no hazard comes after every level.
    rank = said.hazard.rank if said.hazard else len(hazards.RANKS)
    return not said.in_force, rank


class ReportSection(NamedTuple):
    """The places of one area of which a report says the same."""

    places: list[WarnedPlace]
    kinds: tuple[KindReport, ...]


def report_sections(report: WarningReport) -> list[ReportSection]:
    """The gravest first, and those with nothing in force last."""
    # A copy's <Notice> may add a kind to a town that has others.
    kinds_by_place: dict[WarnedPlace, list[KindReport]] = {}
    for item in (*report.finest(), *report.noticed, *report.coasts):
        kinds_by_place.setdefault(item.place, []).extend(item.kinds)
    found: dict[object, ReportSection] = {}
    for place, own in kinds_by_place.items():
        kinds = tuple(sorted(own, key=lambda kind: (not kind.in_force, kind.hazard.rank)))
        key = place.type, place.area, kinds
        found.setdefault(key, ReportSection([], kinds)).places.append(place)
    return sorted(found.values(), key=_highest_level)


def _highest_level(section: ReportSection) -> tuple[int, bool]:
    """Sorts by the gravest kind in force, and a section with no kinds after a cancelled one."""
    # Rank 0 is the gravest.
    ranks = (kind.hazard.rank for kind in section.kinds if kind.in_force)
    return min(ranks, default=len(hazards.RANKS)), not section.kinds


def legacy_bulletin(report: WarningReport) -> WarningBulletin | None:
    """For users' templates, which expect a bulletin. None if the report can have none."""
    try:
        return bulletin_of(report)[0]
    except ValueError:
        return None


def location(bulletin: WarningBulletin, name: str, code: str | None = None) -> places.Location:
    return places.Gazetteer(bulletin.office, bulletin.issued).area(name, code)


def english_area(bulletin: WarningBulletin, area: AreaWarnings) -> str | None:
    return location(bulletin, area.name).english
