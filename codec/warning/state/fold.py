"""Folds reports, minute by minute, into what is in force in each forecast district.

A report on all kinds replaces the one before (notice 185). A report of 2026 replaces only its own
group of kinds. Where the two meet, `copies.py` and `same_minute.py` decide. `precedence.py` chooses
among the reports of one minute, and `onsets.py` keeps since when each kind has been in force.

A report's *scope* is its group, or None if it speaks of all kinds. A *copy* is a VPWW53 or VPWW54
that repeats the reports of 2026 in less detail, and names its levels 4 in its <Notice> element.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from itertools import chain, groupby
from operator import attrgetter
from typing import NamedTuple

from ...core.dateline import office_place
from ..tables.areas import area_at, last_change, offices_by_area, overlaps
from ..tables.places import Prefecture, prefecture_of
from .copies import reconcile, split_rain
from .digest import KindInForce, ReportDigest, TelegramRef
from .onsets import Onset, Onsets, issued_kinds, lifted_kinds, onsets_of
from .precedence import ChosenReport, choose_reports
from .report import KindReport, PlaceReport, WarnedPlace
from .same_minute import weigh

# Once either of these groups has been heard of, a copy's heavy rain is told apart into the two.
_SPLIT_GROUPS = {"rain", "landslide"}


class DistrictChange(NamedTuple):
    """What one minute's reports did in a district: all that is `held`, and what came and went."""

    district: str
    office: str
    source: TelegramRef
    held: list[KindInForce]
    issued: list[KindInForce]
    lifted: list[KindInForce]

    @property
    def prefecture(self) -> Prefecture | None:
        """That of the district, or for an unknown district that of its first place."""
        named = (held.place.prefecture for held in (*self.held, *self.lifted))
        return prefecture_of(self.district) or next(named, None)


@dataclass
class DistrictState:
    """What is `held` in force in one forecast district, after its `latest` report."""

    code: str
    latest: ReportDigest
    held: list[KindInForce] = field(default_factory=list)
    onsets: Onsets = field(default_factory=dict)
    # The last word on all kinds, under None, and on each group.
    heard: dict[str | None, ChosenReport] = field(default_factory=dict)
    # By group: the graver telegram, where its report and a copy of the same minute disagree.
    disputes: dict[str, TelegramRef] = field(default_factory=dict)
    # The areas as the last XML named them.
    areas: tuple[WarnedPlace, ...] = ()

    def onset(self, place: WarnedPlace, title: str) -> Onset:
        """Since when the whole of a place has had a kind, which is when its last part got it."""
        return max(self.onsets[part, title] for part in place.parts)

    def titles(self) -> list[PlaceReport]:
        """What is in force, by the places that its sources name."""
        kinds: dict[WarnedPlace, list[KindReport]] = defaultdict(list)
        for held in self.held:
            if not held.from_headline:
                kinds[held.place].append(held.kind)
        return [PlaceReport(place, tuple(own)) for place, own in kinds.items()]

    def kinds_in(self, area_code: str) -> set[str]:
        """The known kinds, as their source lists them, in force anywhere in an area."""
        kinds = set()
        for place, own in groupby(self.held, attrgetter("place")):
            area = place.area or place
            if area.type != "area" or not area.code:
                continue
            if not overlaps(area.code, area_code):
                continue
            for held in own:
                hazard = held.kind.listed or held.kind.hazard
                if hazard.is_known and not held.from_headline:
                    kinds.add(hazard.value)
        return kinds


class WarningState:
    """The state of every district that has been heard of."""

    def __init__(self) -> None:
        self.districts: dict[str, DistrictState] = {}
        # By office: its last report, if that names no place that could be read.
        self.unread: dict[str, ReportDigest] = {}

    def take(self, together: Sequence[ReportDigest]) -> list[DistrictChange]:
        """Move on by the reports of one minute, in any order."""
        by_district = self._by_district(together)
        return [self._advance(code, by_district[code]) for code in sorted(by_district)]

    def take_without_onsets(self, together: Sequence[ReportDigest]) -> None:
        """Like `take`, for a state that is only ever asked what is in force, and not since when."""
        by_district = self._by_district(together)
        for code in sorted(by_district):
            self._update(code, choose_reports(by_district[code], code))

    def _by_district(self, together: Sequence[ReportDigest]) -> dict[str, list[ReportDigest]]:
        """The reports that speak of each district, by name or by silence. Notes the unread ones."""
        for digest in together:
            if not digest.is_read:
                self.unread[office_place(digest.report.office)] = digest
        read = [digest for digest in together if digest.is_read]
        reports: dict[str, list[ReportDigest]] = defaultdict(list)
        for digest in read:
            self.unread.pop(office_place(digest.report.office), None)
            for code in digest.districts:
                reports[code].append(digest)
        for digest in read:
            # XML lists every area that it is for, so its silence on a district says nothing.
            if not digest.report.is_xml:
                self._add_where_silent(digest, reports)
        return reports

    def _add_where_silent(
        self, digest: ReportDigest, reports: dict[str, list[ReportDigest]]
    ) -> None:
        """Add a bulletin to the reports on each district that it clears by leaving it out."""
        # A bulletin issued for another office (代行) covers only that office's districts, so it
        # lifts nothing in the issuer's own.
        offices = offices_by_area(last_change(digest.source.time))
        covered = {offices.get(code) for code in digest.districts}
        for code in dict.fromkeys([*self.districts, *reports]):
            if code in digest.districts or offices.get(code) not in covered:
                continue
            if self._clears(digest, code, reports.get(code, [])):
                reports[code].append(digest)

    def _clears(self, digest: ReportDigest, code: str, together: list[ReportDigest]) -> bool:
        """Whether a bulletin's silence on a district means that nothing is in force there.

        `together` are the other reports on that district in the same minute.
        """
        report = digest.report
        rivals = [other for other in together if other.report.scope == report.scope]
        if rivals:
            # Among bulletins of one minute, only a correction withdraws what another says.
            if not report.is_correction:
                return False
            last = rivals[0]
        elif code in self.districts and self.districts[code].held:
            last = self.districts[code].latest
        else:
            return False
        old_office, new_office = office_place(last.report.office), office_place(report.office)
        if old_office == new_office:
            return True
        # Otherwise the district must have been handed over from the one office to the other.
        return (
            _office_of(code, last.source.time) == old_office
            and _office_of(code, digest.source.time) == new_office
        )

    def _update(self, code: str, choices: dict[str | None, ChosenReport]) -> DistrictState:
        """Put in force what the chosen reports say of a district."""
        latest = next(iter(choices.values())).best
        state = self.districts.setdefault(code, DistrictState(code, latest))
        state.held, state.disputes = _held_after(state, choices)
        state.latest = latest
        state.areas = latest.areas or state.areas
        state.heard |= choices
        return state

    def _advance(self, code: str, digests: list[ReportDigest]) -> DistrictChange:
        """Update a district, and work out the onsets and what has come and gone."""
        before = self.districts[code].held if code in self.districts else []
        choices = choose_reports(digests, code)
        state = self._update(code, choices)
        latest, onsets_before = state.latest, state.onsets

        counted = list(state.held)
        if len(state.heard) == 1 and not latest.report.is_copy:
            # The other series of the minute name other places, whose onsets go on too.
            for peer in choices[latest.report.scope].peers[1:]:
                counted += peer.districts.get(code, [])
        state.onsets = onsets_of(counted, onsets_before)

        issued = issued_kinds(state.held, before, onsets_before)
        lifted = lifted_kinds(before, state.held, state.onsets)
        return DistrictChange(code, latest.report.office, latest.source, state.held, issued, lifted)


def fold_reports(digests: Iterable[ReportDigest]) -> tuple[WarningState, list[DistrictChange]]:
    """The state after reports that come in any order, and the changes that led to it."""
    state = WarningState()
    changes = []
    ordered = sorted(digests, key=lambda digest: (digest.source.time, digest.source.origin))
    for _, together in groupby(ordered, lambda digest: digest.source.time):
        changes += state.take(list(together))
    return state, changes


class _Outcome(NamedTuple):
    """The fields of a `DistrictState` that have these names."""

    held: list[KindInForce]
    disputes: dict[str, TelegramRef]


def _held_after(state: DistrictState, choices: dict[str | None, ChosenReport]) -> _Outcome:
    """What is in force after one minute."""
    groups = sorted(scope for scope in choices if scope)
    by_group = {scope: choices[scope].best.districts.get(state.code, []) for scope in groups}
    from_groups = list(chain.from_iterable(by_group.values()))
    was_split = not _SPLIT_GROUPS.isdisjoint(state.heard)
    is_split = was_split or not _SPLIT_GROUPS.isdisjoint(groups)

    if None not in choices:
        others = split_rain(state.held, from_groups) if is_split and not was_split else state.held
        disputes = {scope: ref for scope, ref in state.disputes.items() if scope not in groups}
        return _Outcome(_with_groups(others, from_groups, groups), disputes)

    copy = choices[None].best
    known = [held for held in state.held if held.group not in groups] + from_groups
    others = reconcile(copy.districts.get(state.code, []), known, copy, split=is_split)
    from_groups, disputes = [], {}
    for scope, reported in by_group.items():
        copied = [held for held in others if held.group == scope]
        weighed = weigh(choices[scope].best, copy, reported=reported, copied=copied, known=known)
        from_groups += weighed.kinds
        if weighed.disputed:
            disputes[scope] = weighed.disputed
    return _Outcome(_with_groups(others, from_groups, groups), disputes)


def _with_groups(
    others: list[KindInForce], from_groups: list[KindInForce], groups: list[str]
) -> list[KindInForce]:
    """The kinds of these groups, and those of the others that they do not replace."""
    if not groups:
        return others
    replaced = {(held.place.key, held.kind.hazard.family) for held in from_groups}
    kept = [
        held
        for held in others
        if held.group not in groups and (held.place.key, held.kind.hazard.family) not in replaced
    ]
    return from_groups + kept


def _office_of(code: str, time: datetime) -> str | None:
    row = area_at(code, time)
    return office_place(row.office) if row else None
