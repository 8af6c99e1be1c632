"""The state as rows, by area or by municipality, and what its reports cannot tell.

This is the last step before `in_force` and `denbun status`. The state keeps each kind in the place
that its report names. By area, the municipalities of XML are joined into their areas at the gravest
level that any has, and areas that have the same are joined again.
"""

from collections.abc import Iterator
from datetime import datetime
from itertools import chain
from typing import Literal, NamedTuple

from ..details.terms import SCOPES
from ..tables.areas import contains, fold, history
from ..tables.hazards import Hazard, hazard_named
from .area_filter import AreaFilter
from .copies import may_have_risen, may_hide_urgent_landslide, with_risks
from .digest import KindInForce, TelegramRef, group_of
from .fold import DistrictState, WarningState
from .headline import urgent_warnings_in
from .onsets import Onset
from .report import KindReport, WarnedPlace
from .same_minute import is_made_after

By = Literal["area", "municipality"]


class LowerLevel(NamedTuple):
    """Municipalities of an area that have the row's hazard at a lower level."""

    kind: KindReport
    municipalities: tuple[WarnedPlace, ...]


class InForce(NamedTuple):
    """One hazard in one place, at the highest level that it has there."""

    office: str
    place: WarnedPlace
    kind: KindReport
    since: datetime
    # Whether its first report says 継続, so that it began before the input does.
    or_earlier: bool
    source: TelegramRef
    # The time of the last report that agreed with it.
    confirmed: datetime
    # Those that have this level, if not all of the area's do.
    municipalities: tuple[WarnedPlace, ...] = ()
    lower: tuple[LowerLevel, ...] = ()
    # Whether only a headline tells of it, which does not say where in the district it is.
    from_headline: bool = False
    # The last word on this landslide warning is a copy (see copies.py), so it may be at level 4.
    may_be_urgent: bool = False


class Gap(NamedTuple):
    """Something that the reports of an office leave open."""

    reason: Literal[
        "unread",
        "unread-lines",
        "disputed",
        "unheard",
        "landslide-level",
        "landslide-rise",
        "urgent-headline",
        "urgent-unplaced",
    ]
    office: str
    # The file and line of the report, where the reason lies in one.
    origin: str = ""
    # The groups of kinds of which no report has been seen.
    groups: tuple[str, ...] = ()
    # The level 4 that a headline names and no place has.
    hazard: Hazard | None = None


def rows_of(state: WarningState, by: By = "area", only: AreaFilter | None = None) -> list[InForce]:
    """All that is in force, or what touches the places of `only`, in the order of areas.tsv."""
    order = {code: index for index, code in enumerate(history())}
    rows: list[InForce] = []
    for code in sorted(state.districts, key=lambda code: (order.get(code, len(order)), code)):
        district = state.districts[code]
        if only and not only.touches_district(district):
            continue
        kinds = _touched(district.held, only)
        if by == "area":
            rows += _by_area(district, kinds)
        else:
            rows += [_row(held, district.onset(held.place, held.kind.title)) for held in kinds]
    # A report of which no place could be read may still name an emergency in its headline.
    for digest in state.unread.values():
        for kinds in digest.districts.values():
            for held in _touched(kinds, only):
                rows.append(_row(held, Onset(held.source.time, or_earlier=False)))
    unique = {(row.office, row.place.name, row.place.code, row.kind.title): row for row in rows}
    return list(unique.values())


def _touched(kinds: list[KindInForce], only: AreaFilter | None) -> list[KindInForce]:
    return [held for held in kinds if only is None or only.touches(held.place)]


def _row(held: KindInForce, onset: Onset) -> InForce:
    return InForce(
        office=held.office,
        place=held.place,
        kind=with_risks(held),
        since=onset.since,
        or_earlier=onset.or_earlier,
        source=held.source,
        confirmed=held.confirmed,
        from_headline=held.from_headline,
        may_be_urgent=may_hide_urgent_landslide(held) or may_have_risen(held),
    )


def _by_area(district: DistrictState, kinds: list[KindInForce]) -> list[InForce]:
    """A legacy text's places stay as it names them. XML's municipalities are joined by area."""
    smallest = {area.key: area for area in district.areas if not area.smallest_areas}
    # By the key of a smallest area, and a phenomenon.
    gathered: dict[tuple[str, str], list[KindInForce]] = {}
    as_named = []
    for held in kinds:
        area = held.place
        if area.area and area.area.municipalities:
            area = area.area
        if area.key in smallest and not held.from_headline:
            gathered.setdefault((area.key, held.kind.hazard.phenomenon), []).append(held)
        else:
            as_named.append(_row(held, district.onset(held.place, held.kind.title)))

    # An area without a kind is kept too, since it stops its neighbours from being joined.
    rows: dict[str, list[InForce]] = {
        key: [] for key, area in smallest.items() if area.district == district.code
    }
    for (key, _), own in gathered.items():
        rows.setdefault(key, []).append(_area_row(smallest[key], own, district))
    return as_named + _in_fewest_areas(rows, district)


def _area_row(area: WarnedPlace, kinds: list[KindInForce], district: DistrictState) -> InForce:
    """One phenomenon in an area at its gravest level, with the municipalities at each level."""
    by_title: dict[str, list[KindInForce]] = {}
    # Rank 0 is the gravest, so the gravest kinds come first.
    for held in sorted(kinds, key=lambda held: (held.kind.hazard.rank, held.place.key)):
        by_title.setdefault(held.kind.title, []).append(held)
    gravest, *milder = by_title.values()
    onset = district.onset(area, gravest[0].kind.title)
    row = _joined([_row(held, onset) for held in gravest], area)
    is_whole = {held.place.key for held in gravest}.issuperset(area.municipalities)
    return row._replace(
        municipalities=() if is_whole else _municipalities(gravest),
        lower=tuple(LowerLevel(own[0].kind, _municipalities(own)) for own in milder),
    )


def _municipalities(kinds: list[KindInForce]) -> tuple[WarnedPlace, ...]:
    return tuple(held.place for held in kinds if held.place.type == "municipality")


def _joined(rows: list[InForce], place: WarnedPlace) -> InForce:
    """Rows of one kind as one row for a place that holds them all."""
    newest = max(rows, key=lambda row: row.source.time)
    onset = max(Onset(row.since, row.or_earlier) for row in rows)
    qualifiers = dict.fromkeys(chain.from_iterable(row.kind.qualifiers for row in rows))
    return newest._replace(
        place=place,
        kind=newest.kind._replace(qualifiers=tuple(qualifiers)),
        since=onset.since,
        or_earlier=onset.or_earlier,
        may_be_urgent=any(row.may_be_urgent for row in rows),
    )


def _in_fewest_areas(rows: dict[str, list[InForce]], district: DistrictState) -> list[InForce]:
    """Where all parts of an area have the same in force throughout, the area stands for them."""
    areas = {area.key: area for area in reversed(district.areas)}
    if not all(areas[key].code for key in rows):
        return list(chain.from_iterable(rows.values()))
    states = {
        code: frozenset((row.kind.title, row.municipalities) for row in own)
        for code, own in rows.items()
    }
    found = []
    for outer in fold(states):
        inside = [code for code in rows if contains(outer, code)]
        by_title: dict[str, list[InForce]] = {}
        for code in inside:
            for row in rows[code]:
                by_title.setdefault(row.kind.title, []).append(row)
        for own in sorted(by_title.values(), key=lambda own: own[0].kind.hazard.code):
            if outer in areas:
                found.append(_joined(own, areas[outer]))
            else:
                found += own
    return found


def gaps_of(state: WarningState, only: AreaFilter | None = None) -> list[Gap]:
    """What the reports leave open, each thing once."""
    gaps = []
    for digest in state.unread.values():
        gaps.append(Gap("unread", digest.report.office, digest.source.origin))
    for _, district in sorted(state.districts.items()):
        if only is None or only.touches_district(district):
            gaps += _gaps_in(district)
            gaps += _unplaced_levels(district, state)
    return list(dict.fromkeys(gaps))


def _gaps_in(district: DistrictState) -> Iterator[Gap]:
    office = district.latest.report.office
    for choice in district.heard.values():
        if choice.is_disputed:
            yield Gap("disputed", office, choice.best.source.origin)
        if choice.best.report.has_unread_lines:
            yield Gap("unread-lines", office, choice.best.source.origin)
    for source in district.disputes.values():
        yield Gap("disputed", office, source.origin)
    # Without a report on all kinds, nothing is known of a group until its own report comes.
    unheard = tuple(scope for scope in SCOPES if scope not in district.heard)
    if unheard and None not in district.heard:
        yield Gap("unheard", office, groups=unheard)
    if any(map(may_hide_urgent_landslide, district.held)):
        yield Gap("landslide-level", office)
    elif any(map(may_have_risen, district.held)):
        yield Gap("landslide-rise", office)


def _unplaced_levels(district: DistrictState, state: WarningState) -> Iterator[Gap]:
    """Each level 4 that the last report on all kinds has in its headline, and no place has."""
    if None not in district.heard:
        return
    last = district.heard[None].best
    # A headline is for all the districts of its report.
    placed: set[str] = set()
    for code in last.districts:
        placed.update(held.kind.title for held in state.districts[code].held)
    for name in urgent_warnings_in(last.report.headline):
        hazard = hazard_named(name + "危険警報")
        group = group_of(hazard)
        own = district.heard.get(group) if group else None
        if hazard.title in placed or (own and is_made_after(own.best.report, last.report)):
            continue
        if last.report.is_xml:
            yield Gap("urgent-unplaced", last.report.office, last.source.origin, hazard=hazard)
        else:
            yield Gap("urgent-headline", last.report.office, last.source.origin)
