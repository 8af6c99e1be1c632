"""Folds reports, minute by minute, into what is in force in each forecast district.

A report on all kinds replaces the one before (notice 185). A report of 2026 replaces only its own
group of kinds. Where the two meet, `copies.py` and `same_minute.py` decide.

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
from ..tables.areas import area_at, last_change, offices_by_area, outer_areas, overlaps
from ..tables.places import Prefecture, prefecture_of
from .copies import reconcile, split_rain
from .digest import KindInForce, ReportDigest, TelegramRef
from .report import KindReport, PlaceReport, WarnedPlace
from .same_minute import is_made_after, weigh

# Once either of these groups has been heard of, a copy's heavy rain is told apart into the two.
_SPLIT_GROUPS = {"rain", "landslide"}


class Onset(NamedTuple):
    """Since when a kind has been in force. `or_earlier` if its first report says 継続."""

    since: datetime
    or_earlier: bool


# By the key of a place and the title of a kind.
Onsets = dict[tuple[str, str], Onset]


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


class ChosenReport(NamedTuple):
    """The report that counts among those of one minute and one scope."""

    best: ReportDigest
    # The best of each series, that one first.
    peers: list[ReportDigest]
    # Whether another report of the same standing says something else.
    is_disputed: bool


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
            self._update(code, _choices(by_district[code], code))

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
        choices = _choices(digests, code)
        state = self._update(code, choices)
        latest, onsets_before = state.latest, state.onsets

        counted = list(state.held)
        if len(state.heard) == 1 and not latest.report.is_copy:
            # The other series of the minute name other places, whose onsets go on too.
            for peer in choices[latest.report.scope].peers[1:]:
                counted += peer.districts.get(code, [])
        state.onsets = _onsets(counted, onsets_before)

        issued = _issued(state.held, before, onsets_before)
        lifted = _lifted(before, state.held, state.onsets)
        return DistrictChange(code, latest.report.office, latest.source, state.held, issued, lifted)


def fold_reports(digests: Iterable[ReportDigest]) -> tuple[WarningState, list[DistrictChange]]:
    """The state after reports that come in any order, and the changes that led to it."""
    state = WarningState()
    changes = []
    ordered = sorted(digests, key=lambda digest: (digest.source.time, digest.source.origin))
    for _, together in groupby(ordered, lambda digest: digest.source.time):
        changes += state.take(list(together))
    return state, changes


def _choices(digests: list[ReportDigest], code: str) -> dict[str | None, ChosenReport]:
    """Which of one minute's reports counts in a district, for each scope."""
    by_scope: dict[str | None, list[ReportDigest]] = defaultdict(list)
    # The report on all kinds comes first, so `_update` takes it as the district's latest.
    for digest in sorted(digests, key=lambda digest: digest.report.scope or ""):
        by_scope[digest.report.scope].append(digest)
    return {scope: _choose(own, code) for scope, own in by_scope.items()}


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
        is_by_municipality=_is_by_municipality(kinds) or report.is_xml,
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


def _is_by_municipality(kinds: list[KindInForce]) -> bool:
    return any(held.place.type == "municipality" for held in kinds)


def _content(kinds: list[KindInForce]) -> set[tuple[str, str]]:
    """Each smallest place with each kind that it has, however the places are grouped."""
    content: set[tuple[str, str]] = set()
    for held in kinds:
        content.update((part, held.kind.title) for part in held.place.parts)
    return content


def _onset_of(onsets: Onsets, part: str, title: str) -> Onset | None:
    """The onset of a kind in a place. An area that has none has that of an area above it."""
    if (part, title) in onsets:
        return onsets[part, title]
    is_area_code = len(part) == 4 and part.isdigit()
    if is_area_code:
        for code in outer_areas(part):
            if (code, title) in onsets:
                return onsets[code, title]
    return None


def _is_earlier(one: Onset, other: Onset) -> bool:
    if one.since == other.since:
        return one.or_earlier and not other.or_earlier
    return one.since < other.since


def _onsets(kinds: list[KindInForce], before: Onsets) -> Onsets:
    """The onset of each kind in each place: the one that it had before, or else this report."""
    onsets: Onsets = {}
    for held in kinds:
        place, title = held.place, held.kind.title
        now = Onset(held.source.time, or_earlier=held.kind.continues)
        # A municipality's kind counts for its area too, which has it while any municipality does.
        parts = place.parts + place.area.parts if place.area else place.parts
        for part in parts:
            onset = _onset_of(before, part, title) or now
            if (part, title) not in onsets or _is_earlier(onset, onsets[part, title]):
                onsets[part, title] = onset
        if place.code:
            onsets.setdefault((place.code, title), max(onsets[part, title] for part in place.parts))
    return onsets


def _onsets_in_parts(
    onsets: Onsets, held: KindInForce, by_municipality: bool
) -> list[Onset | None]:
    """The kind's onset in each part of its place, or None for a part that does not have it.

    Where the onsets are by area, a municipality has that of its area.
    """
    place = held.place
    if place.area and not by_municipality:
        place = place.area
    return [_onset_of(onsets, part, held.kind.title) for part in place.parts]


def _issued(
    now: list[KindInForce], before: list[KindInForce], onsets_before: Onsets
) -> list[KindInForce]:
    """The kinds that some part of their place did not have, unless the report says 継続."""
    by_municipality = _is_by_municipality(before)
    new = (held for held in now if not held.kind.continues)
    return [held for held in new if not all(_onsets_in_parts(onsets_before, held, by_municipality))]


def _lifted(before: list[KindInForce], now: list[KindInForce], onsets: Onsets) -> list[KindInForce]:
    """The kinds that no part of their place has any more, at any level."""
    by_municipality = _is_by_municipality(now)
    gone = (held for held in before if not any(_onsets_in_parts(onsets, held, by_municipality)))
    return [old for old in gone if not any(_takes_over(new, old) for new in now)]


def _takes_over(new: KindInForce, old: KindInForce) -> bool:
    """A kind that gives way to another level is switched (切り替え), not lifted."""
    one, other = new.kind.hazard, old.kind.hazard
    return one.family == other.family and one.level != other.level and new.place.holds(old.place)
