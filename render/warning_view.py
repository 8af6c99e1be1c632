"""A warning bulletin place by place, for the Japanese and English wording."""

from itertools import groupby
from typing import NamedTuple

from denbun.codec.warning import AreaWarnings, Place, Statement, WarningBulletin, hazards, places
from denbun.codec.warning.from_report import bulletin_of
from denbun.codec.warning.state import KindReport, WarnedPlace, WarningReport


class Section(NamedTuple):
    """What is said of an area, or of the municipalities of one area that have the same kinds."""

    places: list[places.Location]
    # The gravest level first, and what is cancelled last. Empty if nothing is in force.
    kinds: list[Statement]
    details: Place


def sections(bulletin: WarningBulletin) -> list[Section]:
    found: dict[object, Section] = {}
    for (place, details), group in groupby(bulletin.statements(), lambda s: (s.place, s.details)):
        if details is None:
            continue
        kinds = sorted((said for said in group if said.title), key=_gravity)
        unnamed = details.__dict__ | {"name": None, "code": None, "spacing": ()}
        key = (place.parent, *unnamed.values()) if place.is_municipality else len(found)
        found.setdefault(key, Section([], kinds, details)).places.append(place)
    return list(found.values())


def _gravity(said: Statement) -> tuple[bool, int]:
    rank = said.hazard.rank if said.hazard else len(hazards.RANKS)
    return not said.in_force, rank


class ReportSection(NamedTuple):
    """The places of one area of which a report says the same."""

    places: list[WarnedPlace]
    kinds: tuple[KindReport, ...]


def report_sections(report: WarningReport) -> list[ReportSection]:
    """The gravest first, and those with nothing in force last."""
    found: dict[object, ReportSection] = {}
    for item in (*report.finest(), *report.noticed, *report.coasts):
        kinds = tuple(sorted(item.kinds, key=lambda kind: (not kind.in_force, kind.hazard.rank)))
        key = item.place.type, item.place.area, kinds
        found.setdefault(key, ReportSection([], kinds)).places.append(item.place)
    return sorted(found.values(), key=_highest_level)


def _highest_level(section: ReportSection) -> tuple[int, bool]:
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
