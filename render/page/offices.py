"""For each office: its places against its hazards, its time line, and what it issued and lifted."""

from collections.abc import Hashable, Iterable
from datetime import datetime
from typing import NamedTuple

from denbun.codec import WarningBulletin
from denbun.codec.warning.state import (
    DistrictChange,
    KindInForce,
    TelegramRef,
    WarnedPlace,
    WarningReport,
    report_of,
)

from ..status import (
    NOTHING,
    RANKS,
    TONES,
    Name,
    StatusLine,
    Words,
    joined,
    names_of_kind,
    office_name,
    place_name,
    prefecture_name,
    scope_names,
)
from .prefecture_map import has_every_town
from .situation import Situation
from .store import TelegramStore
from .timeline import (
    Levels,
    Scale,
    Timeline,
    Track,
    bars,
    expected_periods,
    histories,
    office_timeline,
)
from .words import first_few, grouped, level_name, word

_MOST_EVENTS = 8
_MOST_PLACES_OF_A_CHANGE = 3


class OfficeRow(NamedTuple):
    """A row of an office's table: places that have the same in force."""

    areas: list[Words]
    # For each hazard of the table its lines, the gravest first. As a rule there is one or none.
    cells: list[list[StatusLine]]
    # Set above the places: the area of which they are only some towns, or that they are rivers.
    caption: Words = NOTHING


class Change(NamedTuple):
    """Kinds of one level that were issued or lifted in the same places."""

    tone: str
    kinds: list[Words]
    where: Words

    @property
    def what(self) -> Words:
        return joined(self.kinds)


class Event(NamedTuple):
    """What the bulletins of one minute changed."""

    source: TelegramRef
    issued: list[Change]
    lifted: list[Change]


class Office(NamedTuple):
    name: Name
    prefectures: Words
    # What is in force, the gravest first.
    lines: list[StatusLine]
    # The name of the highest level, or words for there being none.
    level: Words
    # The groups of kinds of which the input has no report.
    unheard: Words
    is_incomplete: bool
    last: TelegramRef
    headline: str | None
    # The columns of the table.
    hazards: list[Words]
    rows: list[OfficeRow]
    timeline: Timeline | None
    # The newest first.
    events: list[Event]
    earlier_events: int
    history: list[Levels]


def offices(situation: Situation, store: TelegramStore) -> list[Office]:
    """The gravest first, and then those with nothing in force."""
    at = situation.status.at
    if at is None:
        return []
    lines_by_office = grouped(situation.warnings, lambda line: line.office.ja)
    steps_by_office = grouped(situation.status.steps, lambda step: step.office)
    history_by_office = histories(situation.status.steps)
    found = []
    for name in dict.fromkeys([*lines_by_office, *steps_by_office]):
        lines = lines_by_office.get(name, [])
        steps = steps_by_office.get(name, [])
        history = history_by_office.get(name, [])
        found.append(_office(name, lines, steps, history, situation, store, at))
    return sorted(found, key=_gravity)


def _office(
    name: str,
    lines: list[StatusLine],
    steps: list[DistrictChange],
    history: list[Levels],
    situation: Situation,
    store: TelegramStore,
    at: datetime,
) -> Office:
    sources = _current_sources(name, situation)
    if not sources:
        # Its districts have passed to another office, or its only bulletin could not be read.
        sources = {line.source for line in lines} or {step.source for step in steps}
    oldest_first = sorted(sources, key=lambda source: (source.time, source.origin))
    reports = _reports(oldest_first, store) if lines else []
    headlines = [report.headline for report in reports if report.headline]

    is_incomplete = name in situation.incomplete_offices
    if lines:
        level = level_name([line for line in lines if line.level == lines[0].level])
    else:
        level = word("none-known" if is_incomplete else "clear")
    prefectures = [prefecture_name(step.prefecture) for step in steps]
    hazards = list(dict.fromkeys(line.hazard for line in lines))
    minutes = list(grouped(steps, lambda step: step.source.time).values())
    return Office(
        name=office_name(name),
        prefectures=joined(dict.fromkeys(filter(None, prefectures))),
        lines=lines,
        level=level,
        unheard=scope_names(situation.unheard.get(name, ())),
        is_incomplete=is_incomplete,
        last=oldest_first[-1],
        headline=headlines[-1] if headlines else None,
        hazards=hazards,
        rows=_rows(lines, hazards, situation),
        timeline=office_timeline(history, hazards, expected_periods(reports, situation.only), at),
        events=[_event(minute) for minute in reversed(minutes[-_MOST_EVENTS:])],
        earlier_events=max(len(minutes) - _MOST_EVENTS, 0),
        history=history,
    )


def _current_sources(office: str, situation: Situation) -> set[TelegramRef]:
    """The reports, of all series, on which an office's present state rests."""
    sources: set[TelegramRef] = set()
    for district in situation.districts.values():
        if district.latest.report.office == office:
            for choice in district.heard.values():
                sources.update(peer.source for peer in choice.peers)
    return sources


def _reports(sources: list[TelegramRef], store: TelegramStore) -> list[WarningReport]:
    reports = []
    for source in sources:
        telegram = store.open(source.number)
        if isinstance(telegram, WarningBulletin):
            reports.append(report_of(telegram))
        elif isinstance(telegram, WarningReport):
            reports.append(telegram)
    return reports


def _gravity(office: Office) -> list[int]:
    """A key for sorting. Of two offices at one level, that with more kinds at it comes first."""
    rank_by_kind = {line.warning: line.rank for line in office.lines}
    return [*sorted(rank_by_kind.values()), len(RANKS)]


def overview(listed: list[Office], at: datetime) -> Timeline | None:
    """One track for each office, over the whole input. None if there is nothing to compare."""
    heard = [office for office in listed if office.history]
    start = min((office.history[0].time for office in heard), default=at)
    if len(heard) < 2 or start == at:
        return None
    scale = Scale(start, at)
    prefectures = [office.prefectures for office in heard]
    tracks = []
    for office in heard:
        is_only_office = (
            office.prefectures != NOTHING and prefectures.count(office.prefectures) == 1
        )
        label = office.prefectures if is_only_office else office.name
        held = scale.paths(bars(office.history, at))
        tracks.append(Track(label, held, expected={}, office=office.name.ja))
    return Timeline(scale, tracks)


class _PlaceLines(NamedTuple):
    """A place with all that it has in force, the gravest first."""

    lines: list[StatusLine]
    is_river: bool
    # For a town, the area in which it lies.
    area: WarnedPlace | None

    def order(self) -> tuple[list[int], str]:
        """Places with warnings come by their gravity. Towns that are level come by their area."""
        # Rank 0 is the gravest, and `len(RANKS)` comes after every level.
        ranks = [line.rank for line in self.lines if line.level != "advisory"]
        return [*sorted(ranks), len(RANKS)], self.area.key if self.area else ""

    def state(self) -> Hashable:
        """The same for two places whose rows would read the same."""
        return self.is_river, frozenset((x.warning, x.remark, x.old) for x in self.lines)


def _rows(lines: list[StatusLine], hazards: list[Words], situation: Situation) -> list[OfficeRow]:
    """The towns of one area that have the same in force share a row, and so do whole areas."""
    places = []
    for own_lines in grouped(lines, lambda line: (line.area, line.code)).values():
        place = situation.place_of(own_lines[0])
        is_river = place is not None and place.type == "river"
        places.append(_PlaceLines(own_lines, is_river, place.area if place else None))
    places.sort(key=_PlaceLines.order)

    rows: dict[Hashable, OfficeRow] = {}
    for alike in grouped(places, lambda place: (place.area, place.state())).values():
        first = alike[0]
        caption, names = _row_heading(alike, situation)
        cells = [[line for line in first.lines if line.hazard == hazard] for hazard in hazards]
        row = rows.setdefault((caption, first.state()), OfficeRow([], cells, caption))
        row.areas.extend(names)
    return list(rows.values())


def _row_heading(alike: list[_PlaceLines], situation: Situation) -> tuple[Words, list[Words]]:
    """The caption and the names for places of one area that have the same in force."""
    names = [place.lines[0].area for place in alike]
    area = alike[0].area
    if alike[0].is_river:
        return word("river"), names
    if area is None:
        return NOTHING, names
    town_codes = {place.lines[0].code or "" for place in alike}
    # A page that was asked for some places always names their towns.
    if has_every_town(area, town_codes) and not situation.only:
        return NOTHING, [place_name(area)]
    return place_name(area), names


def _event(steps: list[DistrictChange]) -> Event:
    issued: list[KindInForce] = []
    lifted: list[KindInForce] = []
    for step in steps:
        issued += step.issued
        lifted += step.lifted
    return Event(steps[0].source, _changes(issued), _changes(lifted))


def _changes(changed: Iterable[KindInForce]) -> list[Change]:
    """The gravest first."""
    by_kind = grouped(changed, lambda held: names_of_kind(held.kind))
    changes: dict[object, Change] = {}
    for kind in sorted(by_kind, key=lambda kind: RANKS[kind.level]):
        places = tuple(place_name(held.place) for held in by_kind[kind])
        key = kind.level, places
        if key not in changes:
            changes[key] = Change(
                TONES[kind.level], [], first_few(places, _MOST_PLACES_OF_A_CHANGE)
            )
        changes[key].kinds.append(kind.warning)
    return list(changes.values())
