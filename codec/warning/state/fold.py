"""Folds reports, minute by minute, into what is in force in each forecast district.

A report on all kinds replaces the one before (notice 185). A report of 2026 replaces only its own
group of kinds. Where the two meet, `copies.py` decides.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from ...core.dateline import office_place
from ..areas import area_at, contains, last_change, offices_by_area, outer_areas
from ..places import Prefecture, prefecture_of
from .copies import reconcile, split_rain
from .digest import Digest, Held, Source
from .report import KindReport, PlaceReport, WarnedPlace

# Once either of these groups has been heard of, a copy's heavy rain is told apart into the two.
_SPLIT_GROUPS = {"rain", "landslide"}


class Run(NamedTuple):
    """How long a kind has been in force. `or_earlier` if its first report says 継続."""

    since: datetime
    or_earlier: bool


# By the key of a place and the title of a kind.
Runs = dict[tuple[str, str], Run]


class Step(NamedTuple):
    """What one minute's reports left in force in a district, and what was new and gone."""

    district: str
    office: str
    source: Source
    held: list[Held]
    issued: list[Held]
    lifted: list[Held]

    @property
    def prefecture(self) -> Prefecture | None:
        named = (held.place.prefecture for held in (*self.held, *self.lifted))
        return prefecture_of(self.district) or next(named, None)


class Choice(NamedTuple):
    """Of one minute's reports with one scope: the one that counts, and one of each series."""

    best: Digest
    peers: list[Digest]
    is_disputed: bool


@dataclass
class DistrictState:
    code: str
    latest: Digest
    held: list[Held] = field(default_factory=list)
    runs: Runs = field(default_factory=dict)
    # The last word on all kinds, under None, and on each group.
    heard: dict[str | None, Choice] = field(default_factory=dict)
    # The areas as the last XML named them.
    areas: tuple[WarnedPlace, ...] = ()

    def run(self, place: WarnedPlace, title: str) -> Run:
        return max(self.runs[part, title] for part in place.parts)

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
            if not (contains(area.code, area_code) or contains(area_code, area.code)):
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
        self.unread: dict[str, Digest] = {}

    def take(self, together: Sequence[Digest]) -> list[Step]:
        """Move on by the reports of one minute, in any order."""
        return [self._advance(code, digests) for code, digests in self._by_district(together)]

    def take_without_runs(self, together: Sequence[Digest]) -> None:
        """Like `take`, for a state that is only ever asked what is in force, and not since when."""
        for code, digests in self._by_district(together):
            self._update(code, _choices(digests, code))

    def _by_district(self, together: Sequence[Digest]) -> list[tuple[str, list[Digest]]]:
        """The reports that speak of each district, by name or by silence. Notes the unread ones."""
        self.unread |= {office_place(d.report.office): d for d in together if not d.is_read}
        read = [digest for digest in together if digest.is_read]
        speakers: dict[str, list[Digest]] = defaultdict(list)
        for digest in read:
            self.unread.pop(office_place(digest.report.office), None)
            for code in digest.districts:
                speakers[code].append(digest)
        for digest in read:
            # XML lists every area that it is for, so its silence on a district says nothing.
            if digest.report.is_xml:
                continue
            # A bulletin issued for another office (代行) covers only that office's districts, so it
            # lifts nothing in the issuer's own.
            office_of = offices_by_area(last_change(digest.source.time)).get
            covered = {office_of(code) for code in digest.districts}
            for code in dict.fromkeys([*self.districts, *speakers]):
                if code in digest.districts or office_of(code) not in covered:
                    continue
                if self._clears(digest, code, speakers):
                    speakers[code].append(digest)
        return sorted(speakers.items())

    def _clears(self, digest: Digest, code: str, speakers: dict[str, list[Digest]]) -> bool:
        """Whether a bulletin's silence on a district means that nothing is in force there."""
        report, now = digest.report, digest.source.time
        rivals = [d for d in speakers.get(code, ()) if d.report.scope == report.scope]
        if rivals:
            # Among bulletins of one minute, only a correction withdraws what another says.
            if not report.is_correction:
                return False
            last = rivals[0]
        elif code in self.districts and self.districts[code].held:
            last = self.districts[code].latest
        else:
            return False
        before, speaker = office_place(last.report.office), office_place(report.office)
        if before == speaker:
            return True
        # Otherwise the district must have been handed over from the one office to the other.
        return _office_of(code, last.source.time) == before and _office_of(code, now) == speaker

    def _update(self, code: str, choices: dict[str | None, Choice]) -> DistrictState:
        latest = next(iter(choices.values())).best
        state = self.districts.setdefault(code, DistrictState(code, latest))
        state.held = _held_after(state, choices)
        state.latest, state.areas = latest, latest.areas or state.areas
        state.heard |= choices
        return state

    def _advance(self, code: str, digests: list[Digest]) -> Step:
        before = self.districts[code].held if code in self.districts else []
        choices = _choices(digests, code)
        state = self._update(code, choices)
        latest, runs_before = state.latest, state.runs

        counted = list(state.held)
        if len(state.heard) == 1 and not latest.report.is_copy:
            # The other series of the minute name other places, whose runs go on too.
            for peer in choices[latest.report.scope].peers[1:]:
                counted += peer.districts.get(code, [])
        state.runs = _runs(counted, runs_before)

        issued = _issued(state.held, before, runs_before)
        lifted = _lifted(before, state.held, state.runs)
        return Step(code, latest.report.office, latest.source, state.held, issued, lifted)


def fold_reports(digests: Iterable[Digest]) -> tuple[WarningState, list[Step]]:
    """The state after reports that come in any order, and the steps that led to it."""
    state, steps = WarningState(), []
    ordered = sorted(digests, key=lambda digest: (digest.source.time, digest.source.origin))
    for _, together in groupby(ordered, lambda digest: digest.source.time):
        steps += state.take(list(together))
    return state, steps


def _choices(digests: list[Digest], code: str) -> dict[str | None, Choice]:
    """Which of one minute's reports counts in a district, for each scope."""
    by_scope: dict[str | None, list[Digest]] = defaultdict(list)
    for digest in sorted(digests, key=lambda digest: digest.report.scope or ""):
        by_scope[digest.report.scope].append(digest)
    return {scope: _choose(own, code) for scope, own in by_scope.items()}


def _held_after(state: DistrictState, choices: dict[str | None, Choice]) -> list[Held]:
    """Within one minute, a report on a group outranks the copy for that group."""
    groups = {scope for scope in choices if scope}
    fresh: list[Held] = []
    for scope in sorted(groups):
        fresh += choices[scope].best.districts.get(state.code, [])
    was_split = not _SPLIT_GROUPS.isdisjoint(state.heard)
    split = was_split or not _SPLIT_GROUPS.isdisjoint(groups)
    rest = state.held
    if None in choices:
        copy = choices[None].best
        known = [held for held in rest if held.group not in groups] + fresh
        rest = reconcile(copy.districts.get(state.code, []), known, copy, split=split)
    elif split and not was_split:
        rest = split_rain(rest, fresh)
    if not groups:
        return rest
    taken = {(held.place.key, held.kind.hazard.family) for held in fresh}
    return fresh + [
        held
        for held in rest
        if held.group not in groups and (held.place.key, held.kind.hazard.family) not in taken
    ]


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


def _precedence(digest: Digest, code: str) -> _Precedence:
    held, report = digest.districts.get(code, []), digest.report
    return _Precedence(
        report.is_correction,
        code in digest.districts,
        _lists_emergency(held),
        report.is_copy,
        _is_by_municipality(held) or report.is_xml,
        report.sent.timestamp() if report.sent else 0,
        sorted((-h.kind.hazard.rank for h in held), reverse=True),
        sorted(_content(held)),
        any(h.place.code for h in held),
        report.series,
    )


def _choose(digests: list[Digest], code: str) -> Choice:
    if len(digests) == 1:
        return Choice(digests[0], digests, False)
    best, *others = sorted(digests, key=lambda digest: _precedence(digest, code), reverse=True)
    peers = {best.report.series: best}
    for other in others:
        if other.report.is_correction == best.report.is_correction:
            peers.setdefault(other.report.series, other)
    is_disputed = any(_disputes(other, best, code) for other in others)
    return Choice(best, list(peers.values()), is_disputed)


def _disputes(other: Digest, best: Digest, code: str) -> bool:
    one, two = other.report, best.report
    if (one.series, one.is_correction, one.sent) != (two.series, two.is_correction, two.sent):
        return False
    own, chosen = other.districts.get(code, []), best.districts.get(code, [])
    # JMA sends a series twice, with and without emergency warnings by name. That is no clash.
    if _lists_emergency(chosen) and any(held.from_headline for held in own):
        return False
    return _content(own) != _content(chosen)


def _lists_emergency(held: list[Held]) -> bool:
    return any(h.kind.hazard.level == "emergency warning" and not h.from_headline for h in held)


def _is_by_municipality(held: list[Held]) -> bool:
    return any(h.place.type == "municipality" for h in held)


def _content(held: list[Held]) -> set[tuple[str, str]]:
    return {(part, h.kind.title) for h in held for part in h.place.parts}


def _run_of(runs: Runs, part: str, title: str) -> Run | None:
    """An area that the table lacks has what the areas above it had."""
    if (part, title) in runs:
        return runs[part, title]
    above = outer_areas(part) if len(part) == 4 and part.isdigit() else ()
    return next((runs[code, title] for code in above if (code, title) in runs), None)


def _runs(counted: list[Held], before: Runs) -> Runs:
    """A municipality's kind counts for its area too, which has it while any municipality does."""
    runs: Runs = {}
    for held in counted:
        place, title = held.place, held.kind.title
        fresh = Run(held.source.time, held.kind.continues)
        for part in (*place.parts, *(place.area.parts if place.area else ())):
            run = _run_of(before, part, title) or fresh
            other = runs.setdefault((part, title), run)
            if (run.since, not run.or_earlier) < (other.since, not other.or_earlier):
                runs[part, title] = run
        if place.code:
            runs.setdefault((place.code, title), max(runs[part, title] for part in place.parts))
    return runs


def _runs_in_parts(runs: Runs, held: Held, by_municipality: bool) -> list[Run | None]:
    """Where the runs are by area, a municipality has that of its area."""
    place = held.place if by_municipality else held.place.area or held.place
    return [_run_of(runs, part, held.kind.title) for part in place.parts]


def _issued(now: list[Held], before: list[Held], runs_before: Runs) -> list[Held]:
    by_municipality = _is_by_municipality(before)
    new = (held for held in now if not held.kind.continues)
    return [held for held in new if not all(_runs_in_parts(runs_before, held, by_municipality))]


def _lifted(before: list[Held], now: list[Held], runs: Runs) -> list[Held]:
    by_municipality = _is_by_municipality(now)
    gone = (held for held in before if not any(_runs_in_parts(runs, held, by_municipality)))
    return [old for old in gone if not any(_takes_over(new, old) for new in now)]


def _takes_over(new: Held, old: Held) -> bool:
    """A kind that gives way to another level is switched (切り替え), not lifted."""
    one, other = new.kind.hazard, old.kind.hazard
    return one.family == other.family and one.level != other.level and new.place.holds(old.place)
