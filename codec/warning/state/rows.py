"""The state as rows, by area or by municipality, and what its reports cannot tell."""

from collections.abc import Iterator
from datetime import datetime
from typing import Literal, NamedTuple

from ..areas import contains, fold, history
from ..details.terms import SCOPES
from .area_filter import AreaFilter
from .copies import may_hide_urgent_landslide, with_risks
from .digest import Held, Source
from .fold import DistrictState, Run, WarningState
from .headline import names_urgent_warning
from .report import KindReport, WarnedPlace

By = Literal["area", "municipality"]


class Lower(NamedTuple):
    """Municipalities of an area that have the row's hazard at a lower level."""

    kind: KindReport
    municipalities: tuple[WarnedPlace, ...]


class InForce(NamedTuple):
    """One hazard in one place, at the highest level that it has there."""

    office: str
    place: WarnedPlace
    kind: KindReport
    since: datetime
    or_earlier: bool
    source: Source
    # The time of the last report that agreed with it.
    confirmed: datetime
    # Those that have this level, if not all of the area's do.
    municipalities: tuple[WarnedPlace, ...] = ()
    lower: tuple[Lower, ...] = ()
    from_headline: bool = False
    # Only a copy tells of this landslide warning, so it may be at level 4.
    may_be_urgent: bool = False


class Gap(NamedTuple):
    """Something that the reports of an office leave open."""

    reason: Literal[
        "unread", "unread-lines", "disputed", "unheard", "landslide-level", "urgent-headline"
    ]
    office: str
    # The file and line of the report, where the reason lies in one.
    origin: str = ""
    # The groups of kinds of which no report has been seen.
    groups: tuple[str, ...] = ()


def rows_of(state: WarningState, by: By = "area", only: AreaFilter | None = None) -> list[InForce]:
    """In the order of the table of areas."""
    order = {code: index for index, code in enumerate(history())}
    rows: list[InForce] = []
    for code in sorted(state.districts, key=lambda code: (order.get(code, len(order)), code)):
        district = state.districts[code]
        is_asked_for = only is None or only.touches_district(district)
        held = [h for h in district.held if is_asked_for and (not only or only.touches(h.place))]
        if by == "area":
            rows += _by_area(district, held)
        else:
            rows += [_row(h, district.run(h.place, h.kind.title)) for h in held]
    for digest in state.unread.values():
        for held in digest.districts.values():
            wanted = (h for h in held if not only or only.touches(h.place))
            rows += [_row(h, Run(h.source.time, False)) for h in wanted]
    unique = {(r.office, r.place.name, r.place.code, r.kind.title): r for r in rows}
    return list(unique.values())


def _row(held: Held, run: Run) -> InForce:
    return InForce(
        held.office,
        held.place,
        with_risks(held),
        run.since,
        run.or_earlier,
        held.source,
        held.confirmed,
        from_headline=held.from_headline,
        may_be_urgent=may_hide_urgent_landslide(held),
    )


def _by_area(district: DistrictState, held: list[Held]) -> list[InForce]:
    """A legacy text's places stay as it names them. XML's municipalities are joined by area."""
    smallest = {area.key: area for area in district.areas if area.smallest_areas == ()}
    gathered: dict[tuple[str, str], list[Held]] = {}
    as_named = []
    for one in held:
        area = one.place.area if one.place.area and one.place.area.municipalities else one.place
        if area.key in smallest and not one.from_headline:
            gathered.setdefault((area.key, one.kind.hazard.phenomenon), []).append(one)
        else:
            as_named.append(_row(one, district.run(one.place, one.kind.title)))
    rows: dict[str, list[InForce]] = {
        key: [] for key, area in smallest.items() if area.district == district.code
    }
    for (key, _), own in gathered.items():
        rows.setdefault(key, []).append(_area_row(smallest[key], own, district))
    return as_named + _in_fewest_areas(rows, district)


def _area_row(area: WarnedPlace, held: list[Held], district: DistrictState) -> InForce:
    by_title: dict[str, list[Held]] = {}
    for one in sorted(held, key=lambda h: (h.kind.hazard.rank, h.place.key)):
        by_title.setdefault(one.kind.title, []).append(one)
    gravest, *milder = by_title.values()
    run = district.run(area, gravest[0].kind.title)
    row = _joined([_row(one, run) for one in gravest], area)
    is_whole = {h.place.key for h in gravest} >= set(area.municipalities)
    return row._replace(
        municipalities=() if is_whole else _municipalities(gravest),
        lower=tuple(Lower(own[0].kind, _municipalities(own)) for own in milder),
    )


def _municipalities(held: list[Held]) -> tuple[WarnedPlace, ...]:
    return tuple(h.place for h in held if h.place.type == "municipality")


def _joined(rows: list[InForce], place: WarnedPlace) -> InForce:
    """Rows of one kind as one row for a place that holds them all."""
    newest = max(rows, key=lambda row: row.source.time)
    run = max(Run(row.since, row.or_earlier) for row in rows)
    qualifiers = dict.fromkeys(word for row in rows for word in row.kind.qualifiers)
    return newest._replace(
        place=place,
        kind=newest.kind._replace(qualifiers=tuple(qualifiers)),
        since=run.since,
        or_earlier=run.or_earlier,
        may_be_urgent=any(row.may_be_urgent for row in rows),
    )


def _in_fewest_areas(rows: dict[str, list[InForce]], district: DistrictState) -> list[InForce]:
    """Where all parts of an area have the same in force throughout, the area stands for them."""
    areas = {area.key: area for area in reversed(district.areas)}
    if not all(areas[key].code for key in rows):
        return [row for own in rows.values() for row in own]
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
            found += [_joined(own, areas[outer])] if outer in areas else own
    return found


def gaps_of(state: WarningState, only: AreaFilter | None = None) -> list[Gap]:
    gaps = [Gap("unread", d.report.office, d.source.origin) for d in state.unread.values()]
    for _, district in sorted(state.districts.items()):
        if only is None or only.touches_district(district):
            gaps += _gaps_in(district)
    return list(dict.fromkeys(gaps))


def _gaps_in(district: DistrictState) -> Iterator[Gap]:
    office = district.latest.report.office
    for choice in district.heard.values():
        if choice.is_disputed:
            yield Gap("disputed", office, choice.best.source.origin)
        if choice.best.report.has_unread_lines:
            yield Gap("unread-lines", office, choice.best.source.origin)
    if None in district.heard:
        last = district.heard[None].best
        is_placed = last.report.is_copy or any(h.kind.alert_level == 4 for h in district.held)
        is_current = last.source == district.latest.source
        if is_current and not is_placed and names_urgent_warning(last.report.headline):
            yield Gap("urgent-headline", office, last.source.origin)
    unheard = tuple(scope for scope in SCOPES if scope not in district.heard)
    if unheard and None not in district.heard:
        yield Gap("unheard", office, groups=unheard)
    if any(map(may_hide_urgent_landslide, district.held)):
        yield Gap("landslide-level", office)
