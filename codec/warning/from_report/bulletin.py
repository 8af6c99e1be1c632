"""Makes a report into a bulletin: whether it can have one, its heading and titles, and its losses.

The body comes from layouts.py.
"""

from collections.abc import Iterator
from typing import NamedTuple, NoReturn

from ...core import rules
from ...core.dateline import call_name
from ...core.findings import Remark
from ...core.messages import Wording
from ..area_warnings import AreaWarnings
from ..checks.bulletin import heading_type_of
from ..details.model import Details
from ..model import HeadingType, WarningBulletin
from ..state import KindReport, PlaceReport, WarningReport
from ..state.headline import emergencies_in
from ..state.report import reaches
from ..tables.areas import area_at, district, fold
from ..tables.hazards import Hazard
from . import layouts
from .building import build
from .layouts import SAY

# For each series, the key of the note on what its layout always leaves out.
_LEFT_OUT = {1: "by-area", 11: "by-municipality", 13: "by-municipality", 21: "by-title"}


class Conversion(NamedTuple):
    """A bulletin, with remarks on what it loses and on what a reader of its text would doubt."""

    bulletin: WarningBulletin
    remarks: list[Remark]


class UnwritableError(ValueError):
    """Any legacy text for the report would mislead."""

    def __init__(self, remark: Remark) -> None:
        super().__init__(remark.message)
        self.remark = remark


def bulletin_of(report: WarningReport, series: int = 1) -> Conversion:
    """The bulletin of a series. Raises UnwritableError or pydantic's ValidationError."""
    _check_writable(report, series)
    heading_name = call_name(report.office)
    if heading_name is None:
        _refuse(Wording(rules.XML_UNSUPPORTED.name)("office", office=report.office))
    losses = [Remark(rules.XML_LEFT_OUT, SAY(_LEFT_OUT[series])), *_losses(report)]
    report = report._replace(areas=tuple(_with_hidden_kinds(area, report) for area in report.areas))
    names = _area_names(report)
    details = _details(report, series, names, losses)
    # Only series 1 has code lines and title lines above its headline.
    titles = list(_titles(report, names)) if series == 1 else []
    rows = [area_at(title.code or "", report.issued) for title in titles]
    if not all(row and row.attested for row in rows):
        losses.append(Remark(rules.XML_DERIVED, SAY("derived")))
    fields = {
        "heading": {
            "type": _heading_type(report, titles),
            "series": series,
            "call_name": heading_name,
            "correction": report.is_correction,
        },
        "issued": report.issued,
        "office": report.office,
        "areas": titles,
        "headline": report.headline,
    }
    bulletin, warnings = build(fields, details)
    return Conversion(bulletin, [*dict.fromkeys(losses), *warnings])


def _with_hidden_kinds(area: PlaceReport, report: WarningReport) -> PlaceReport:
    """The area with the known kinds that its towns have below one that denbun does not know.

    An area lists only the gravest level of a hazard, and a receiver may not know that one either.
    """
    unknown = {kind.hazard.family for kind in area.kinds if layouts.is_unknown_in_force(kind)}
    if not unknown:
        return area
    below: list[KindReport] = []
    for town in report.municipalities:
        if town.place.area == area.place:
            below += [kind for kind in town.kinds if kind.hazard.family in unknown]
    kinds = list(area.kinds)
    for kind in sorted(below, key=lambda kind: kind.as_listed.rank):
        known = [own for own in kinds if own.hazard.is_known]
        if kind.in_force and kind.as_listed.is_known and not reaches(known, kind.as_listed):
            # The area's own entry may have lifted this kind in favour of the unknown one.
            kinds = [own for own in kinds if own.hazard != kind.as_listed]
            kinds.append(KindReport(kind.as_listed, kind.status))
    return area._replace(kinds=tuple(kinds))


def _area_names(report: WarningReport) -> dict[str, str]:
    """By code. Where an area is a whole district, it goes by the district's name."""
    names = {area.place.key: area.place.name for area in report.areas}
    names.update({place.key: place.name for place in report.wider_areas})
    return names


def _details(
    report: WarningReport, series: int, names: dict[str, str], losses: list[Remark]
) -> Details:
    if series == 1:
        return layouts.by_area(report, losses)
    if series == 21:
        return layouts.by_title(report, names)
    return layouts.by_municipality(report, emergency_column=series == 13)


def _heading_type(report: WarningReport, titles: list[AreaWarnings]) -> HeadingType:
    # A title may have a warning that denbun does not know, and that is in no entry.
    if any(title.has_warning and not title.cancelled for title in titles):
        return "warning"
    entries = []
    for area in report.areas:
        entries += layouts.entries(area)
    return heading_type_of(entries)


def _refuse(message: str, item: PlaceReport | None = None) -> NoReturn:
    raise UnwritableError(Remark(rules.XML_UNSUPPORTED, message, item.path if item else ()))


def _check_writable(report: WarningReport, series: int) -> None:
    """Raise UnwritableError if the series would say something false, or nothing."""
    if series not in _LEFT_OUT:
        _refuse(SAY("series", found=series, legal=list(_LEFT_OUT)))
    for area in report.areas:
        if area.place.code is None:
            _refuse(SAY("area", found=area.place.name), area)
    if not any(area.kinds for area in report.areas):
        _refuse(SAY("nothing"))
    for item in (*report.areas, *report.municipalities):
        for kind in item.kinds:
            hazard = kind.as_listed
            # Only a code line and a title line can carry a kind that denbun does not know.
            has_a_title = series == 1 and hazard.code and hazard.level != "unknown"
            if not (hazard.is_known or has_a_title):
                _refuse(SAY("kind", found=kind.title), item)
    if series in (11, 13) and not report.municipalities:
        _refuse(SAY("no-municipalities", series=series))
    if series == 11 and any(map(_has_emergency, report.municipalities)):
        _refuse(SAY("emergency-in-11"))
    if series == 13 and report.series == "VPWW50" and emergencies_in(report.headline):
        _refuse(SAY("emergency-hidden"))


def _has_emergency(town: PlaceReport) -> bool:
    return any(kind.in_force and kind.hazard.level == "emergency warning" for kind in town.kinds)


def _losses(report: WarningReport) -> Iterator[Remark]:
    """What this report has, and no series can say."""
    for item in (*report.municipalities, *report.noticed):
        for kind in item.kinds:
            if kind.noticed:
                message = SAY("urgent", kind=kind.noticed.title, name=item.place.name)
                yield Remark(rules.DROPPED, message, ("notice",))
    for coast in report.coasts:
        yield Remark(rules.DROPPED, SAY("coast", name=coast.place.name), coast.path)
    for comment in report.comments:
        yield Remark(rules.DROPPED, SAY("dropped", what="Comment", found=comment), ("comments",))
    if report.announcements:
        yield rules.XML_LEFT_OUT("notice", found="\n".join(report.announcements)).on("notice")
    if report.co_issuers:
        yield Remark(rules.XML_LEFT_OUT, SAY("co-issuers", names=list(report.co_issuers)))


def _titles(report: WarningReport, names: dict[str, str]) -> Iterator[AreaWarnings]:
    """The title lines, district by district.

    A district in which nothing remains repeats what is lifted, under its own code (notice 185).
    """
    standing, lifted = _folded(report, in_force=True), _folded(report, in_force=False)
    for whole in dict.fromkeys(district(area.place.key) for area in report.areas):
        cancelled = not any(district(code) == whole for code in standing)
        hazards_by_code = lifted if cancelled else standing
        for code, hazards in hazards_by_code.items():
            if district(code) != whole:
                continue
            unknown = [hazard for hazard in hazards if not hazard.is_known]
            gravest_first = sorted(unknown, key=lambda hazard: hazard.rank)
            yield AreaWarnings(
                code=whole if cancelled else code,
                name=names.get(code, ""),
                kinds=tuple(hazard.value for hazard in hazards if hazard.is_known),
                cancelled=cancelled,
                unknown_codes=() if cancelled else tuple(hazard.code for hazard in unknown),
                unknown_titles=tuple(hazard.title for hazard in gravest_first),
            )


def _folded(report: WarningReport, *, in_force: bool) -> dict[str, tuple[Hazard, ...]]:
    """The kinds in force, or those lifted, with a parent in place of areas that have the same."""
    hazards = {}
    for area in report.areas:
        own = [kind.as_listed for kind in area.kinds if kind.in_force == in_force]
        hazards[area.place.key] = tuple(sorted(own))
    return fold(hazards)
