"""Findings on a warning bulletin that has been read, and on a series of them."""

from collections.abc import Iterator, Sequence

from ..core.dateline import check_call_name
from ..core.findings import Remark
from . import rules
from .areas import areas_of, district
from .details.model import Entry
from .details_checks import check_details
from .hazards import two_levels
from .model import HEADING_WORDS, AreaWarnings, HeadingType, WarningBulletin


def heading_type(areas: Sequence[AreaWarnings], *, had_warning: bool = False) -> HeadingType:
    if any(area.has_warning and not area.cancelled for area in areas):
        return "warning"
    return "warning-lifted" if had_warning or any(a.has_warning for a in areas) else "advisory"


def heading_type_of(entries: Sequence[Entry], *, had_warning: bool = False) -> HeadingType:
    warnings = [entry for entry in entries if entry.hazard.level != "advisory"]
    if any(entry.in_force for entry in warnings):
        return "warning"
    is_lowered = any((entry.status or "").endswith("to-advisory") for entry in entries)
    return "warning-lifted" if had_warning or warnings or is_lowered else "advisory"


def check(bulletin: WarningBulletin) -> Iterator[Remark]:
    for index, area in enumerate(bulletin.areas):
        if remark := two_levels(area.kinds):
            yield remark.on("areas", index)
    yield from check_details(bulletin)
    if (heading := bulletin.heading) is None:
        return
    for remark in check_call_name(heading.call_name, bulletin.office):
        yield remark.on("heading", *remark.path)
    # One bulletin cannot show that a warning has just given way to an advisory.
    had_warning = heading.type == "warning-lifted"
    due = heading_type(bulletin.areas, had_warning=had_warning)
    details = bulletin.details
    is_told_by_details = not bulletin.areas and details.places and not details.unread()
    if is_told_by_details:
        entries = [entry for place in details.places for entry in place.kinds]
        due = heading_type_of(entries, had_warning=had_warning)
    if (bulletin.areas or is_told_by_details) and heading.type != due:
        yield rules.HEADING_TYPE(due, found=heading.word, expected=HEADING_WORDS[due]).on("heading")


def by_district(bulletin: WarningBulletin) -> dict[str, list[tuple[int, AreaWarnings]]]:
    """The areas with their indices. Without code lines, the table tells the district."""
    codes = {row.name: code for code, row in areas_of(bulletin.office, bulletin.issued).items()}
    districts: dict[str, list[tuple[int, AreaWarnings]]] = {}
    for index, area in enumerate(bulletin.areas):
        if code := area.code or codes.get(area.name):
            districts.setdefault(district(code), []).append((index, area))
    return districts
