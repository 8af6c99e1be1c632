"""Findings on a warning bulletin that has been read: its kinds, and the word of its heading.

None of these is an error. The body is checked in details.py, the layout in
layout.py, and one bulletin against the last in across_bulletins.py.
"""

from collections.abc import Iterator, Sequence

from ...core.dateline import check_call_name
from ...core.findings import Remark
from .. import rules
from ..details.model import Entry
from ..model import HEADING_WORDS, AreaWarnings, HeadingType, WarningBulletin
from ..tables.hazards import two_levels
from .details import check_details


def heading_type(areas: Sequence[AreaWarnings], *, had_warning: bool = False) -> HeadingType:
    """The heading that these title lines call for.

    That is ｹｲﾎｳ with a warning in force, and ﾁﾕｳｲﾎｳ with only advisories. ｹｲﾎｳﾄｸ, for the lifting
    of the last warning, is inferred from one of JMA's samples.
    """
    if any(area.has_warning and not area.cancelled for area in areas):
        return "warning"
    if had_warning or any(area.has_warning for area in areas):
        return "warning-lifted"
    return "advisory"


def heading_type_of(entries: Sequence[Entry], *, had_warning: bool = False) -> HeadingType:
    """Like `heading_type`, from the kinds of the details, for a bulletin without title lines."""
    warnings = [entry for entry in entries if entry.hazard.level != "advisory"]
    if any(entry.in_force for entry in warnings):
        return "warning"
    is_lowered = any((entry.status or "").endswith("to-advisory") for entry in entries)
    if had_warning or warnings or is_lowered:
        return "warning-lifted"
    return "advisory"


def check(bulletin: WarningBulletin) -> Iterator[Remark]:
    """Check the title lines, the body, and then the heading against both."""
    for index, area in enumerate(bulletin.areas):
        if remark := two_levels(area.kinds):
            yield remark.on("areas", index)
    yield from check_details(bulletin)

    heading = bulletin.heading
    if heading is None:
        return
    for remark in check_call_name(heading.call_name, bulletin.office):
        yield remark.on("heading", *remark.path)
    # One bulletin cannot show that a warning has just given way to an advisory, so a heading that
    # says so is believed.
    due = _due_heading(bulletin, had_warning=heading.type == "warning-lifted")
    if due and due != heading.type:
        yield rules.HEADING_TYPE(due, found=heading.word, expected=HEADING_WORDS[due]).on("heading")


def _due_heading(bulletin: WarningBulletin, *, had_warning: bool) -> HeadingType | None:
    """None if neither the title lines nor the details tell all that is in force."""
    if bulletin.areas:
        return heading_type(bulletin.areas, had_warning=had_warning)
    details = bulletin.details
    if not details.places or details.unread():
        return None
    entries: list[Entry] = []
    for place in details.places:
        entries += place.kinds
    return heading_type_of(entries, had_warning=had_warning)
