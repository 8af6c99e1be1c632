"""Chooses the report that counts, where several of one minute speak of a district.

An office sends the same warnings in several series, and may correct them within the minute. A
report's *scope* is its group of kinds, or None if it speaks of all kinds, and one report is chosen
for each scope. A *copy* is a VPWW53 or VPWW54 that repeats the reports of 2026 in less detail.
"""

from collections import defaultdict
from typing import NamedTuple

from .digest import KindInForce, ReportDigest, is_by_municipality
from .same_minute import is_made_after


class ChosenReport(NamedTuple):
    """The report that counts among those of one minute and one scope."""

    best: ReportDigest
    # The best of each series, that one first.
    peers: list[ReportDigest]
    # Whether another report of the same standing says something else.
    is_disputed: bool


def choose_reports(digests: list[ReportDigest], code: str) -> dict[str | None, ChosenReport]:
    """Which of one minute's reports counts in a district, for each scope."""
    by_scope: dict[str | None, list[ReportDigest]] = defaultdict(list)
    # The report on all kinds comes first, so the fold takes it as the district's latest.
    for digest in sorted(digests, key=lambda digest: digest.report.scope or ""):
        by_scope[digest.report.scope].append(digest)
    return {scope: _choose(own, code) for scope, own in by_scope.items()}


class _Precedence(NamedTuple):
    """Which of one minute's reports counts: the greatest, field by field."""

    is_correction: bool
    # A report that names the district outranks one that clears it by silence.
    names_district: bool
    # Then come those that say more.
    lists_emergency: bool
    has_notice: bool
    is_by_municipality: bool
    # Of two XML reports, the one that was made later.
    sent: float
    # Of two that still disagree, the graver.
    gravity: list[int]
    # These only make the choice independent of the order of the input.
    content: list[tuple[str, str]]
    has_codes: bool
    series: str


def _precedence(digest: ReportDigest, code: str) -> _Precedence:
    kinds, report = digest.districts.get(code, []), digest.report
    return _Precedence(
        is_correction=report.is_correction,
        names_district=code in digest.districts,
        lists_emergency=_lists_emergency(kinds),
        has_notice=report.is_copy,
        is_by_municipality=is_by_municipality(kinds) or report.is_xml,
        sent=report.sent.timestamp() if report.sent else 0,
        # The gravest level has the lowest rank, so the ranks are negated.
        gravity=sorted((-held.kind.hazard.rank for held in kinds), reverse=True),
        content=sorted(_content(kinds)),
        has_codes=any(held.place.code for held in kinds),
        series=report.series,
    )


def _choose(digests: list[ReportDigest], code: str) -> ChosenReport:
    if len(digests) == 1:
        return ChosenReport(digests[0], peers=digests, is_disputed=False)
    current = [digest for digest in digests if not _is_superseded_copy(digest, digests)]
    best, *others = sorted(current, key=lambda digest: _precedence(digest, code), reverse=True)
    peers = {best.report.series: best}
    for other in others:
        if other.report.is_correction == best.report.is_correction:
            peers.setdefault(other.report.series, other)
    is_disputed = any(_disputes(other, best, code) for other in others)
    return ChosenReport(best, list(peers.values()), is_disputed)


def _is_superseded_copy(digest: ReportDigest, together: list[ReportDigest]) -> bool:
    """All copies can say as much as each other, so a later one replaces even an emergency."""
    report = digest.report
    rivals = [other.report for other in together if other.report.is_copy]
    return report.is_copy and any(
        rival.is_correction == report.is_correction and is_made_after(rival, report)
        for rival in rivals
    )


def _disputes(other: ReportDigest, best: ReportDigest, code: str) -> bool:
    """Whether another report disagrees with the chosen one, and nothing says which is right."""
    one, two = other.report, best.report
    should_agree = one.series == two.series or (one.is_copy and two.is_copy)
    if not should_agree or (one.is_correction, one.sent) != (two.is_correction, two.sent):
        return False
    own, chosen = other.districts.get(code, []), best.districts.get(code, [])
    # JMA sends a series twice, with and without emergency warnings by name. That is no clash.
    if _lists_emergency(chosen) and any(held.from_headline for held in own):
        return False
    return _content(own) != _content(chosen)


def _lists_emergency(kinds: list[KindInForce]) -> bool:
    listed = [held for held in kinds if not held.from_headline]
    return any(held.kind.hazard.level == "emergency warning" for held in listed)


def _content(kinds: list[KindInForce]) -> set[tuple[str, str]]:
    """Each smallest place with each kind that it has, however the places are grouped."""
    content: set[tuple[str, str]] = set()
    for held in kinds:
        content.update((part, held.kind.title) for part in held.place.parts)
    return content
