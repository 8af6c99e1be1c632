"""The rules across warning reports: each must follow from what the fold has in force."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import timedelta

from ..core.findings import Remark
from . import rules
from .details.terms import STATUSES
from .hazards import BY_VALUE
from .model import WarningBulletin
from .state import (
    DistrictState,
    PlaceReport,
    Source,
    WarningReport,
    WarningState,
    digest_of,
    report_of,
)
from .state.headline import emergencies_in
from .succession import statuses_after

# No sample looks further ahead, so after a longer silence the bulletin before is likely absent.
_LONGEST_GAP = timedelta(days=2)


class Series:
    """Statuses refer to the report before in the same series, so each series has its own state."""

    def __init__(self) -> None:
        self._states: dict[tuple[str, str | None], WarningState] = defaultdict(WarningState)

    def check(self, given: WarningBulletin | WarningReport) -> list[Remark]:
        if isinstance(given, WarningBulletin) and not given.areas:
            return []  # only the series with title lines has statuses and cancellations
        if isinstance(given, WarningBulletin):
            report = report_of(given, with_forecasts=False)
        else:
            report = given
        state = self._states[report.series, report.scope]
        digest = digest_of(report, Source(0, "", report.issued))
        remarks: list[Remark] = []
        for code in digest.districts:
            before = state.districts.get(code)
            if before is None or before.latest.source.time >= report.issued:
                continue
            if remark := _check_cancellation(report, before):
                remarks.append(remark)
            elif report.issued - before.latest.source.time <= _LONGEST_GAP:
                remarks += _check_statuses(report, before)
        state.take_without_runs([digest])
        return remarks


def _check_cancellation(report: WarningReport, before: DistrictState) -> Remark | None:
    """The title lines of a cancellation repeat those that were in force (notice 185)."""
    titles = [title for title in report.titles if title.place.district == before.code]
    if not titles or any(kind.in_force for kind in titles[0].kinds):
        return None
    named = [_title_line(title) for title in titles]
    due = [_title_line(title) for title in before.titles()]
    if sorted(named) == sorted(due):
        return None
    key = "message" if due else "nothing"
    return rules.CANCELLATION(key, named=" ".join(named), before=" ".join(due)).on(*titles[0].path)


def _title_line(title: PlaceReport) -> str:
    named = (kind.title for kind in title.kinds if kind.hazard.level != "unknown")
    return f"{title.place.name}」{'，'.join(named)}"


def _check_statuses(report: WarningReport, before: DistrictState) -> Iterator[Remark]:
    last = before.latest.report
    if not all(area.place.code for area in last.areas):
        return
    for area in report.areas:
        code = area.place.code
        if not code or area.place.district != before.code or area.has_unread_lines:
            continue
        if any(kind.status is None for kind in area.kinds):
            continue
        remark = _misfit(area, before.kinds_in(code), report, last)
        if remark is None:
            continue
        if report.is_xml:
            # JMA's system works out these statuses, so a misfit only shows that the input lacks a
            # report, as JMA's own samples do. That is no fault of the file.
            remark = remark._replace(rule=remark.rule._replace(severity="note"))
        yield remark.on(*area.path, *remark.path)


def _misfit(
    area: PlaceReport, before: set[str], report: WarningReport, last: WarningReport
) -> Remark | None:
    found: dict[str, str | None] = {}
    now = []
    for reported in area.kinds:
        listed = reported.listed or reported.hazard
        if listed.is_known:
            value = listed.value
            found[value] = reported.status
            if reported.in_force:
                now.append(value)
    due = statuses_after(before, now)
    if found == due:
        return None
    unsure = _hidden(last, report) | _hidden(report, last) | _requalified(last, area)
    hazards = [BY_VALUE[kind] for kind in (*before, *now)]
    for kind in sorted(found.keys() | due.keys(), key=lambda kind: BY_VALUE[kind].code):
        hazard, status, expected = BY_VALUE[kind], found.get(kind), due.get(kind)
        # No sample shows the statuses of a change between 強風 and 風雪, or their warnings.
        kin = {other.phenomenon for other in hazards if other.family == hazard.family}
        if status == expected or hazard.family in unsure or len(kin) > 1:
            continue
        words = [STATUSES[word].kanji if word else None for word in (status, expected)]
        key = "message" if status and expected else "absent" if expected else "never"
        values = {"name": area.place.name, "kind": hazard.title, "before": last.issued}
        return rules.STATUS(key, found=words[0], expected=words[1], **values).on("kinds", kind)
    return None


def _hidden(shown: WarningReport, other: WarningReport) -> set[str]:
    """The emergencies that one report lists, where the other has some only in its headline."""
    if not emergencies_in(other.headline) or _emergencies(other):
        return set()
    return _emergencies(shown)


def _emergencies(report: WarningReport) -> set[str]:
    families = set()
    for item in (*report.titles, *report.areas):
        for kind in item.kinds:
            if "emergency" in kind.hazard.level + (kind.status or ""):
                families.add(kind.hazard.family)
    return families


def _requalified(last: WarningReport, area: PlaceReport) -> set[str]:
    """A heavy rain warning may be issued anew when what it is for changes."""
    if not any(kind.status == "issued" and kind.hazard.kanji == "大雨" for kind in area.kinds):
        return set()
    for before in last.areas:
        if before.place.name == area.place.name and not _risks(area) <= _risks(before):
            return {"大雨"}
    return set()


def _risks(area: PlaceReport) -> set[str]:
    words = [word for kind in area.kinds for word in (*kind.attention, *kind.qualifiers)]
    return {word for word in words if not word.endswith("advisory")}
