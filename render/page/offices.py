"""For each office: its areas against its hazards, its time line, and what it issued and lifted."""

from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from typing import NamedTuple

from denbun.codec import WarningBulletin
from denbun.codec.warning.state import Held, KindReport, Step, WarningReport, report_of

from ..status import (
    RANKS,
    TONES,
    Line,
    Name,
    Source,
    Status,
    joined,
    kind_of,
    office_name,
    place_name,
    prefecture_name,
)
from .shelf import Shelf
from .summary import grouped
from .timeline import Bar, Scale, State, Timeline, Track, bars, histories
from .words import some, word

_MOST_EVENTS = 8
_LOOK_BACK = timedelta(hours=72)


class Row(NamedTuple):
    """The areas that have the same in force. A cell has a line for each level, as a rule one."""

    areas: list[Name]
    cells: list[list[Line]]


class Change(NamedTuple):
    tone: str
    what: Name
    where: Name


class Event(NamedTuple):
    source: Source
    issued: list[Change]
    lifted: list[Change]


class Office(NamedTuple):
    name: Name
    prefectures: Name
    # The gravest first.
    lines: list[Line]
    last: Source
    headline: str | None
    hazards: list[Name]
    rows: list[Row]
    timeline: Timeline | None
    events: list[Event]
    earlier_events: int
    history: list[State]


class _Period(NamedTuple):
    bar: Bar
    has_begun: bool
    continues: bool


def offices(status: Status, shelf: Shelf, at: datetime) -> list[Office]:
    """The gravest first, and then those with nothing in force."""
    lines = grouped((x for x in status.lines if x.kind == "warning"), lambda x: x.office.ja)
    steps = grouped(status.steps, lambda step: step.office)
    past, sources = histories(status.steps), _sources(status)
    found = []
    for name in dict.fromkeys([*lines, *steps]):
        own, history = lines.get(name, []), past.get(name, [])
        rest_on = sources.get(name) or [x.source for x in own or steps[name]]
        rest_on = sorted(rest_on, key=lambda source: (source.time, source.origin))
        opened = shelf.telegrams(source.number for source in rest_on if own)
        read = (report_of(t) if isinstance(t, WarningBulletin) else t for t in opened)
        bulletins = [report for report in read if isinstance(report, WarningReport)]
        prefectures = (prefecture_name(step.prefecture) for step in steps.get(name, []))
        hazards = list(dict.fromkeys(line.hazard for line in own))
        events = grouped(steps.get(name, []), lambda step: step.source.time)
        found.append(
            Office(
                office_name(name),
                joined(dict.fromkeys(filter(None, prefectures))),
                own,
                rest_on[-1],
                next((b.headline for b in reversed(bulletins) if b.headline), None),
                hazards,
                _rows(own, hazards),
                _timeline(history, own, bulletins, at) if history else None,
                [*map(_event, reversed(list(events.values())[-_MOST_EVENTS:]))],
                max(len(events) - _MOST_EVENTS, 0),
                history,
            )
        )
    return sorted(found, key=_gravity)


def _sources(status: Status) -> dict[str, list[Source]]:
    """For each office the reports, of all series, on which its present state rests."""
    sources: dict[str, set[Source]] = {}
    for district in status.warnings.districts.values():
        own = sources.setdefault(district.latest.report.office, set())
        for choice in district.heard.values():
            own.update(peer.source for peer in choice.peers)
    return {office: sorted(own) for office, own in sources.items()}


def _gravity(office: Office) -> list[int]:
    """Of two offices at one level, that with more kinds at it comes first."""
    return [*sorted({line.warning: line.rank for line in office.lines}.values()), len(RANKS)]


def overview(listed: list[Office], at: datetime) -> Timeline | None:
    """One track for each office, over the whole input."""
    heard = [office for office in listed if office.history]
    if len(heard) < 2 or (start := min(office.history[0].time for office in heard)) == at:
        return None
    scale, names = Scale(start, at), [office.prefectures for office in heard]
    tracks = []
    for office, name in zip(heard, names, strict=True):
        label = name if name.ja and names.count(name) == 1 else office.name
        tracks.append(
            Track(label, scale.paths(bars(office.history, at)), {}, office=office.name.ja)
        )
    return Timeline(scale, tracks)


def _rows(lines: list[Line], hazards: list[Name]) -> list[Row]:
    rows: dict[object, Row] = {}
    for (area, _), own in grouped(lines, lambda line: (line.area, line.code)).items():
        cells = [[line for line in own if line.hazard == hazard] for hazard in hazards]
        said = frozenset((line.warning, line.remark, line.old) for line in own)
        rows.setdefault(said, Row([], cells)).areas.append(area)
    return list(rows.values())


def _event(steps: list[Step]) -> Event:
    issued = _changes(held for step in steps for held in step.issued)
    lifted = _changes(held for step in steps for held in step.lifted)
    return Event(steps[0].source, issued, lifted)


def _changes(changed: Iterable[Held]) -> list[Change]:
    """Kinds of one level in the same places share a change."""
    kinds = grouped(changed, lambda held: kind_of(held.kind))
    places = {kind: tuple(place_name(held.place) for held in own) for kind, own in kinds.items()}
    gravest_first = sorted(kinds, key=lambda kind: RANKS[kind.level])
    alike = grouped(gravest_first, lambda kind: (kind.level, places[kind]))
    return [
        Change(TONES[level], joined(kind.warning for kind in own), some(names, 3))
        for (level, names), own in alike.items()
    ]


def _periods(bulletins: list[WarningReport]) -> Iterator[tuple[Name, _Period]]:
    for report in bulletins:
        for item in (*report.areas, *report.municipalities):
            for kind in item.kinds:
                yield from _periods_of(kind, report.issued)


def _periods_of(said: KindReport, issued: datetime) -> Iterator[tuple[Name, _Period]]:
    """A copy's periods are those of the level that it lists, not of its notice."""
    level = (said.listed or said.hazard).level
    for expected in said.details.expected:
        period = expected.forecast.period
        if period and expected.at_level and (span := period.span(issued)):
            goes_on = period.continues or not period.end
            yield kind_of(said).hazard, _Period(Bar(*span, level), not period.start, goes_on)


def _timeline(
    history: list[State], lines: list[Line], bulletins: list[WarningReport], at: datetime
) -> Timeline | None:
    hazards = dict.fromkeys(line.hazard for line in lines)
    periods: dict[Name, set[_Period]] = {hazard: set() for hazard in hazards}
    for hazard, period in _periods(bulletins):
        periods.get(hazard, set()).add(period)
    now = at if lines else history[-1].time
    start = max(history[0].time, now - _LOOK_BACK)
    end = max([now, *(period.bar.end for own in periods.values() for period in own)])
    if start == end:
        return None
    scale, tracks = Scale(start, end), []
    hazards |= dict.fromkeys(hazard for state in reversed(history) for hazard in state.levels)
    for hazard in hazards:
        own = sorted(periods.get(hazard, ()))
        if held := scale.paths(bars(history, now, hazard)):
            expected = scale.paths(dict.fromkeys(period.bar for period in own))
            tracks.append(Track(hazard, held, expected, _expected(own)))
    return Timeline(scale, tracks)


def _expected(periods: list[_Period]) -> Name:
    """For each level, from the earliest start to the latest end in any area."""
    said = []
    levels = grouped(periods, lambda period: period.bar.level)
    for level in sorted(levels, key=RANKS.__getitem__):
        own = levels[level]
        start, end = own[0].bar.start, max(period.bar.end for period in own)
        key = "expected-until" if any(period.has_begun for period in own) else "expected"
        span = word(key, level=word(level), start=word("hour", t=start), end=word("hour", t=end))
        said.append(word("and-after", period=span) if any(p.continues for p in own) else span)
    return Name("／".join(name.ja for name in said), "; ".join(name.en for name in said))
