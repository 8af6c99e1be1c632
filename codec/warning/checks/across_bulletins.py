"""The rules across warning reports: each must follow from what was in force before it.

A cancellation repeats the last title lines, and each kind's status (発表, 継続, 解除) says how it
has changed. The fold in state/ keeps what is in force, and ../succession.py says what is due.
"""

from collections import defaultdict
from collections.abc import Iterator
from datetime import timedelta

from ...core.findings import Remark
from .. import rules
from ..details.terms import STATUSES
from ..model import WarningBulletin
from ..state import (
    DistrictState,
    PlaceReport,
    TelegramRef,
    WarningReport,
    WarningState,
    digest_of,
    report_of,
)
from ..state.headline import emergencies_in
from ..succession import statuses_after
from ..tables.hazards import BY_VALUE

# No sample looks further ahead, so after a longer silence the bulletin before is likely absent.
_LONGEST_GAP = timedelta(days=2)


class SuccessionChecker:
    """Compares each report with the last of its series and scope, to which its statuses refer."""

    def __init__(self) -> None:
        self._states: dict[tuple[str, str | None], WarningState] = defaultdict(WarningState)

    def check(self, given: WarningBulletin | WarningReport) -> list[Remark]:
        if not isinstance(given, WarningBulletin):
            report = given
        elif given.areas:
            report = report_of(given, with_forecasts=False)
        else:
            # Of the legacy texts, only the series with title lines has statuses and cancellations.
            return []
        state = self._states[report.series, report.scope]
        digest = digest_of(report, TelegramRef(number=0, origin="", time=report.issued))
        remarks: list[Remark] = []
        for code in digest.districts:
            if code in state.districts:
                remarks += _check_district(report, state.districts[code])
        state.take_without_onsets([digest])
        return remarks


def _check_district(report: WarningReport, before: DistrictState) -> list[Remark]:
    gap = report.issued - before.latest.source.time
    if gap <= timedelta(0):
        return []  # A copy, a correction or a report out of order does not follow the last.
    if remark := _check_cancellation(report, before):
        return [remark]
    return list(_check_statuses(report, before)) if gap <= _LONGEST_GAP else []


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
    """A title for comparing and for a message. A kind known only by its code has no title."""
    named = (kind.title for kind in title.kinds if kind.hazard.level != "unknown")
    return f"{title.place.name}」{'，'.join(named)}"


def _check_statuses(report: WarningReport, before: DistrictState) -> Iterator[Remark]:
    """Check each of the district's areas that is known, and whose statuses were all read."""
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
    """A remark on the first kind whose status does not follow from the kinds `before`."""
    found: dict[str, str | None] = {}
    now = []
    for reported in area.kinds:
        listed = reported.listed or reported.hazard
        if listed.is_known:
            kind = listed.value
            found[kind] = reported.status
            if reported.in_force:
                now.append(kind)
    due = statuses_after(before, now)
    if found == due:
        return None

    in_doubt = _hidden_emergencies(last, report) | _hidden_emergencies(report, last)
    in_doubt |= _changed_phenomena([*before, *now])
    if _is_rain_issued_anew(area, last):
        in_doubt.add("大雨")
    for kind in sorted(found.keys() | due.keys(), key=lambda kind: BY_VALUE[kind].code):
        hazard, status, expected = BY_VALUE[kind], found.get(kind), due.get(kind)
        if status == expected or hazard.family in in_doubt:
            continue
        if expected is None:
            key = "never"
        elif status is None:
            key = "absent"
        else:
            key = "message"
        remark = rules.STATUS(
            key,
            found=STATUSES[status].kanji if status else None,
            expected=STATUSES[expected].kanji if expected else None,
            name=area.place.name,
            kind=hazard.title,
            before=last.issued,
        )
        return remark.on("kinds", kind)
    return None


def _changed_phenomena(kinds: list[str]) -> set[str]:
    """The families of which these kinds have two phenomena, as 強風 and 風雪 are.

    No sample shows the statuses of a change from the one to the other.
    """
    phenomena = defaultdict(set)
    for kind in kinds:
        phenomena[BY_VALUE[kind].family].add(BY_VALUE[kind].phenomenon)
    return {family for family, own in phenomena.items() if len(own) > 1}


def _hidden_emergencies(shown: WarningReport, other: WarningReport) -> set[str]:
    """The emergencies that one report lists, where the other has some only in its headline."""
    if not emergencies_in(other.headline) or _listed_emergencies(other):
        return set()
    return _listed_emergencies(shown)


def _listed_emergencies(report: WarningReport) -> set[str]:
    """The families that a report lists as emergency warnings, or as lowered from one."""
    families = set()
    for item in (*report.titles, *report.areas):
        for kind in item.kinds:
            if "emergency" in kind.hazard.level or "emergency" in (kind.status or ""):
                families.add(kind.hazard.family)
    return families


def _is_rain_issued_anew(area: PlaceReport, last: WarningReport) -> bool:
    """A heavy rain warning may be issued again (発表) when it is for a further risk."""
    if not any(kind.status == "issued" and kind.hazard.kanji == "大雨" for kind in area.kinds):
        return False
    earlier = [before for before in last.areas if before.place.name == area.place.name]
    return any(_warned_risks(area) - _warned_risks(before) for before in earlier)


def _warned_risks(area: PlaceReport) -> set[str]:
    """What an area's warnings are for, by their qualifiers and their 特記事項."""
    words: set[str] = set()
    for kind in area.kinds:
        words.update(kind.attention, kind.qualifiers)
    return {word for word in words if not word.endswith("advisory")}
