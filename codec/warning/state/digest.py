"""What the fold needs of one report: the kinds that it has in force, district by district."""

from datetime import datetime
from functools import lru_cache
from typing import NamedTuple

from ..details.terms import SCOPES
from ..tables.areas import area_at, areas_of, contains, district, leaves
from ..tables.hazards import Hazard, hazard_named
from ..tables.places import prefecture_of
from .headline import emergencies_in
from .report import KindDetails, KindReport, PlaceReport, WarnedPlace, WarningReport


def _groups_by_kanji() -> dict[str, str]:
    """The group of kinds, as the reports of 2026 have them, to which each hazard belongs."""
    groups: dict[str, str] = {}
    for scope, term in SCOPES.items():
        # `more` is the kanji of the kinds that the scope is for.
        groups |= dict.fromkeys(term.more, scope)
    return groups


_GROUP_BY_KANJI = _groups_by_kanji()


def group_of(hazard: Hazard) -> str | None:
    """The group of kinds to which a hazard belongs. Floods belong to none."""
    return _GROUP_BY_KANJI.get(hazard.kanji)


class TelegramRef(NamedTuple):
    """Points to a telegram: its number in the input, its file and line as text, and its time."""

    number: int
    origin: str
    time: datetime


class KindInForce(NamedTuple):
    """One kind that is in force in one place, and the report that says so."""

    place: WarnedPlace
    kind: KindReport
    office: str
    source: TelegramRef
    # The time of the last report that agreed with it.
    confirmed: datetime
    # The scope of that report, if it has one.
    scope: str | None = None
    # Whether that report is one of the coarser copies of 2026: see copies.py.
    from_copy: bool = False
    # Whether only the headline tells of it: see headline.py.
    from_headline: bool = False

    @property
    def group(self) -> str | None:
        """The group of kinds whose next report replaces it."""
        return self.scope or group_of(self.kind.hazard)


class ReportDigest(NamedTuple):
    """A report with the kinds that it has in force, by the code of their district.

    A district that the report names and leaves without a kind has an empty list, and is clear.
    """

    report: WarningReport
    source: TelegramRef
    districts: dict[str, list[KindInForce]]
    # False if the report names no place that could be read, and so cannot clear any.
    is_read: bool
    # Of XML: every area that it names, the smallest first.
    areas: tuple[WarnedPlace, ...]
    # The families of the kinds that it names, in force or lifted, and that denbun does not know.
    unknown_families: frozenset[str] = frozenset()

    def slim(self) -> "ReportDigest":
        """The digest without the places of its report, so that very many can be kept."""
        empty = self.report._replace(areas=(), municipalities=(), titles=(), coasts=(), by_kind=())
        return self._replace(report=empty)


def is_by_municipality(kinds: list[KindInForce]) -> bool:
    return any(held.place.type == "municipality" for held in kinds)


def digest_of(report: WarningReport, source: TelegramRef) -> ReportDigest:
    """The digest of a report that came from the given telegram."""
    items = _places(report)
    districts: dict[str, list[KindInForce]] = {}
    unknown = set()
    for item in items:
        kinds = districts.setdefault(item.place.district, [])
        for kind in item.kinds:
            if not kind.hazard.is_known:
                unknown.add(kind.hazard.family)
            if kind.in_force:
                kinds.append(_in_force(item.place, _without_details(kind), report, source))
    for emergency in _headline_emergencies(report, source, districts):
        districts.setdefault(emergency.place.district, []).insert(0, emergency)
    smallest = [area.place for area in report.areas] if report.is_xml else []
    areas = (*smallest, *report.wider_areas)
    return ReportDigest(
        report,
        source,
        districts,
        is_read=bool(items),
        areas=areas,
        unknown_families=frozenset(unknown),
    )


def _without_details(kind: KindReport) -> KindReport:
    if any(kind.details):
        kind = kind._replace(details=KindDetails())
    return _shared(kind)


@lru_cache(maxsize=1 << 12)
def _shared(kind: KindReport) -> KindReport:
    """A month of reports says the same few things again and again, so they share one object."""
    return kind


def _in_force(
    place: WarnedPlace, kind: KindReport, report: WarningReport, source: TelegramRef
) -> KindInForce:
    return KindInForce(
        place=place,
        kind=kind,
        office=report.office,
        source=source,
        confirmed=source.time,
        scope=report.scope,
        from_copy=report.is_copy,
    )


def _places(report: WarningReport) -> list[PlaceReport]:
    """The places that tell what is in force. A report says the same in several ways."""
    if report.is_xml:
        return [*report.finest(), *report.noticed]
    detailed = [*report.areas, *report.municipalities]
    if not report.titles:
        return detailed
    # Where the details have a kind that every title line lacks, it is safer to believe them.
    titled: set[Hazard] = set()
    for title in report.titles:
        titled.update(kind.hazard for kind in title.kinds)
    found = list(report.titles)
    for item in detailed:
        kinds = tuple(kind for kind in item.kinds if kind.in_force and kind.hazard not in titled)
        if kinds:
            found.append(item._replace(kinds=kinds))
    return found


def _headline_emergencies(
    report: WarningReport, source: TelegramRef, districts: dict[str, list[KindInForce]]
) -> list[KindInForce]:
    """The emergency warnings that the headline names and that no place lists."""
    names = emergencies_in(report.headline)
    # The XML of 2026 lists every emergency warning by name.
    if not names or report.is_copy or (report.scope and report.is_xml):
        return []
    served = areas_of(report.office, report.issued)
    titles = {}
    for code, kinds in districts.items():
        titles[code] = {held.kind.title for held in kinds}
    if not titles:
        # No place could be read, so the emergency is put in the office's first district.
        titles[next(map(district, served), report.office)] = set()

    found = []
    for name in names:
        hazard = hazard_named(name + "特別警報")
        if any(hazard.title in own for own in titles.values()):
            continue
        # Such an emergency is listed as a warning, so it lies in a district that has that warning.
        with_warning = [code for code, own in titles.items() if name + "警報" in own]
        with_any_kind = [code for code, own in titles.items() if own]
        for code in with_warning or with_any_kind or titles:
            place = _whole_district(code, report, list(served))
            emergency = _in_force(place, KindReport(hazard), report, source)
            found.append(emergency._replace(from_headline=True))
    return found


def _whole_district(code: str, report: WarningReport, served: list[str]) -> WarnedPlace:
    """A district as a place. One that the table lacks goes by the name of its office."""
    row = area_at(code, report.issued)
    if row is None:
        return WarnedPlace(report.office, "area", district=code)
    return WarnedPlace(
        name=row.name,
        type="area",
        district=code,
        code=code,
        english=row.english,
        prefecture=prefecture_of(code),
        smallest_areas=tuple(leaves([part for part in served if contains(code, part)])),
    )
