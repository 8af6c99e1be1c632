"""The heading and title lines of a report's bulletin, and whether it can have one."""

from collections.abc import Iterator
from typing import NoReturn

from ...core import rules
from ...core.dateline import call_name
from ...core.findings import Remark
from ...core.messages import Wording
from ..area_warnings import AreaWarnings
from ..areas import area_at, district, fold
from ..checks import heading_type_of
from ..details.model import Details
from ..hazards import Hazard
from ..model import WarningBulletin
from ..state import PlaceReport, WarningReport
from ..state.headline import emergencies_in
from . import layouts
from .layouts import SAY

_LEFT_OUT = {1: "by-area", 11: "by-municipality", 13: "by-municipality", 21: "by-title"}


class UnwritableError(ValueError):
    """Any legacy text for the report would mislead."""

    def __init__(self, remark: Remark) -> None:
        super().__init__(remark.message)
        self.remark = remark


def bulletin_of(report: WarningReport, series: int = 1) -> tuple[WarningBulletin, list[Remark]]:
    """The bulletin of a series, and what it loses. May raise pydantic's ValidationError too."""
    _check_writable(report, series)
    heading_name = call_name(report.office)
    if heading_name is None:
        _refuse(Wording(rules.XML_UNSUPPORTED.name)("office", office=report.office))
    losses = [Remark(rules.XML_LEFT_OUT, SAY(_LEFT_OUT[series])), *_losses(report)]
    names = {place.key: place.name for place in report.wider_areas}
    names |= {
        area.place.key: area.place.name for area in report.areas if area.place.key not in names
    }
    titles: list[AreaWarnings] = []
    details: Details
    if series == 1:
        details = layouts.by_area(report, losses)
        titles = list(_titles(report, names))
        rows = [area_at(title.code or "", report.issued) for title in titles]
        if not all(row and row.attested for row in rows):
            losses.append(Remark(rules.XML_DERIVED, SAY("derived")))
    elif series == 21:
        details = layouts.by_title(report, names)
    else:
        details = layouts.by_municipality(report, emergency_column=series == 13)
    heading_type = heading_type_of([e for area in report.areas for e in layouts.entries(area)])
    if any(title.has_warning and not title.cancelled for title in titles):
        heading_type = "warning"
    heading = {"type": heading_type, "series": series, "call_name": heading_name}
    bulletin = WarningBulletin.model_validate(
        {
            "heading": heading | {"correction": report.is_correction},
            "issued": report.issued,
            "office": report.office,
            "areas": titles,
            "headline": report.headline,
            "details": details.model_copy(update={"scope": report.scope}),
        }
    )
    return bulletin, list(dict.fromkeys(losses))


def _refuse(message: str, item: PlaceReport | None = None) -> NoReturn:
    raise UnwritableError(Remark(rules.XML_UNSUPPORTED, message, item.path if item else ()))


def _check_writable(report: WarningReport, series: int) -> None:
    if series not in _LEFT_OUT:
        _refuse(SAY("series", found=series, legal=list(_LEFT_OUT)))
    for area in report.areas:
        if area.place.code is None:
            _refuse(SAY("area", found=area.place.name), area)
    if not any(area.kinds for area in report.areas):
        _refuse(SAY("nothing"))
    for item in (*report.areas, *report.municipalities):
        for kind in item.kinds:
            hazard = kind.listed or kind.hazard
            # Only a code line and a title line can carry a kind that denbun does not know.
            has_a_title = series == 1 and hazard.code and hazard.level != "unknown"
            if not (hazard.is_known or has_a_title):
                _refuse(SAY("kind", found=kind.title), item)
    if series in (11, 13) and not report.municipalities:
        _refuse(SAY("no-municipalities", series=series))
    kinds = [kind for town in report.municipalities for kind in town.kinds if kind.in_force]
    if series == 11 and any(kind.hazard.level == "emergency warning" for kind in kinds):
        _refuse(SAY("emergency-in-11"))
    if series == 13 and report.series == "VPWW50" and emergencies_in(report.headline):
        _refuse(SAY("emergency-hidden"))


def _losses(report: WarningReport) -> Iterator[Remark]:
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
    """A district in which nothing remains repeats what is lifted, under its own code."""
    standing, lifted = _folded(report, in_force=True), _folded(report, in_force=False)
    for whole in dict.fromkeys(district(area.place.key) for area in report.areas):
        cancelled = not any(district(code) == whole for code in standing)
        for code, hazards in (lifted if cancelled else standing).items():
            if district(code) != whole:
                continue
            unknown = [hazard for hazard in hazards if not hazard.is_known]
            yield AreaWarnings(
                code=whole if cancelled else code,
                name=names.get(code, ""),
                kinds=tuple(hazard.value for hazard in hazards if hazard.is_known),
                cancelled=cancelled,
                unknown_codes=() if cancelled else tuple(hazard.code for hazard in unknown),
                unknown_titles=tuple(h.title for h in sorted(unknown, key=lambda h: h.rank)),
            )


def _folded(report: WarningReport, *, in_force: bool) -> dict[str, tuple[Hazard, ...]]:
    hazards = {}
    for area in report.areas:
        own = (kind.listed or kind.hazard for kind in area.kinds if kind.in_force == in_force)
        hazards[area.place.key] = tuple(sorted(own))
    return fold(hazards)
