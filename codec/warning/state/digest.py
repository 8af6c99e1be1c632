"""What the fold needs of one report: the kinds that it has in force, district by district."""

from collections.abc import Iterator
from datetime import datetime
from functools import lru_cache
from typing import NamedTuple

from ..areas import area_at, areas_of, contains, district, leaves
from ..details.terms import SCOPES
from ..hazards import hazard_named
from ..places import prefecture_of
from .headline import emergencies_in
from .report import KindDetails, KindReport, PlaceReport, WarnedPlace, WarningReport

_GROUP_BY_KANJI = {kanji: scope for scope, term in SCOPES.items() for kanji in term.more}


class Source(NamedTuple):
    """A telegram: its number in the input, its file and line, and its time."""

    number: int
    origin: str
    time: datetime


class Held(NamedTuple):
    """One kind that is in force in one place, and the report that says so."""

    place: WarnedPlace
    kind: KindReport
    office: str
    source: Source
    # The time of the last report that agreed with it.
    confirmed: datetime
    # The scope of that report, if it has one.
    scope: str | None = None
    from_copy: bool = False
    from_headline: bool = False

    @property
    def group(self) -> str | None:
        """The group of kinds whose next report replaces it. Floods belong to none."""
        return self.scope or _GROUP_BY_KANJI.get(self.kind.hazard.kanji)


class Digest(NamedTuple):
    """A district that the report names and leaves without a kind is clear."""

    report: WarningReport
    source: Source
    districts: dict[str, list[Held]]
    # False if the report names no place that could be read, and so cannot clear any.
    is_read: bool
    # Of XML: every area that it names, the smallest first.
    areas: tuple[WarnedPlace, ...]

    def slim(self) -> "Digest":
        """Without the places of its report, for keeping very many."""
        empty = self.report._replace(areas=(), municipalities=(), titles=(), coasts=(), by_kind=())
        return self._replace(report=empty)


def digest_of(report: WarningReport, source: Source) -> Digest:
    said = _places(report)
    districts: dict[str, list[Held]] = {}
    for item in said:
        held = districts.setdefault(item.place.district, [])
        for kind in item.kinds:
            if kind.in_force:
                plain = _without_details(kind)
                held.append(_held(item.place, plain, report, source))
    for emergency in list(_headline_emergencies(report, source, districts)):
        districts.setdefault(emergency.place.district, []).insert(0, emergency)
    smallest = [area.place for area in report.areas] if report.is_xml else []
    return Digest(report, source, districts, bool(said), (*smallest, *report.wider_areas))


def _without_details(kind: KindReport) -> KindReport:
    if any(kind.details):
        kind = kind._replace(details=KindDetails())
    return _shared(kind)


@lru_cache(maxsize=1 << 12)
def _shared(kind: KindReport) -> KindReport:
    """A month of reports says the same few things again and again, so they share one object."""
    return kind


def _held(place: WarnedPlace, kind: KindReport, report: WarningReport, source: Source) -> Held:
    return Held(place, kind, report.office, source, source.time, report.scope, report.is_copy)


def _places(report: WarningReport) -> list[PlaceReport]:
    if report.is_xml:
        return [*report.finest(), *report.noticed]
    detailed = [*report.areas, *report.municipalities]
    if not report.titles:
        return detailed
    # Where the details have a kind that every title line lacks, it is safer to believe them.
    titled = {kind.hazard for title in report.titles for kind in title.kinds}
    found = list(report.titles)
    for item in detailed:
        kinds = tuple(kind for kind in item.kinds if kind.in_force and kind.hazard not in titled)
        if kinds:
            found.append(item._replace(kinds=kinds))
    return found


def _headline_emergencies(
    report: WarningReport, source: Source, districts: dict[str, list[Held]]
) -> Iterator[Held]:
    """Such an emergency is listed as a warning, so it is somewhere in the districts with that."""
    names = emergencies_in(report.headline)
    if not names or report.is_copy or (report.scope and report.is_xml):
        return
    served = areas_of(report.office, report.issued)
    titles = {code: {h.kind.title for h in held} for code, held in districts.items()}
    titles = titles or {next(map(district, served), report.office): set()}
    for name in names:
        hazard = hazard_named(name + "特別警報")
        if any(hazard.title in own for own in titles.values()):
            continue
        likely = [code for code, own in titles.items() if name + "警報" in own]
        for code in likely or [code for code, own in titles.items() if own] or titles:
            place = WarnedPlace(report.office, "area", code)
            if row := area_at(code, report.issued):
                parts = tuple(leaves([part for part in served if contains(code, part)]))
                prefecture = prefecture_of(code)
                place = WarnedPlace(row.name, "area", code, code, row.english, prefecture, parts)
            yield _held(place, KindReport(hazard), report, source)._replace(from_headline=True)
