"""Findings on the details: each place by itself, and against the titles and the heading."""

from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from itertools import chain

from ..core.findings import Path, Remark
from . import rules
from .areas import contains
from .details.grammar import Line
from .details.model import Details, Entry, Forecast, Place
from .details.periods import When
from .details.reader import Reading, read_body
from .details.terms import ATTENTION, ELEMENTS, QUANTITIES, SCOPES, STATUSES
from .hazards import BY_VALUE, Hazard, two_levels
from .model import WarningBulletin
from .places import Gazetteer, Location
from .statements import locations, titled

# An hour that is named is only approximate (頃), and no sample looks further ahead than two days.
_SLACK, _HORIZON = timedelta(hours=1), timedelta(days=10)


def check_details(bulletin: WarningBulletin) -> Iterator[Remark]:
    reading = read_body(bulletin.body or "", bulletin.office)
    details = reading.details
    if details.scope:
        yield rules.PARTIAL(scope=SCOPES[details.scope]).on("body")
    # A body of free text is in order, unless nothing else says what is in force.
    if details.blocks() or not bulletin.areas:
        for passage in chain(reading.above, *reading.blocks):
            if passage.line is None and passage.text.strip():
                yield rules.UNREAD(found=passage.rows[0].strip()).on("body", passage.start)
    if not details.places:
        return
    gazetteer = Gazetteer(bulletin.office, bulletin.issued)
    located = locations(details, gazetteer)
    yield from _check_places(bulletin, reading, located)
    yield from _check_series(bulletin, details)
    yield from _check_titles(bulletin, reading, located, gazetteer)
    yield from _check_list(reading, located, gazetteer)


def _check_places(
    bulletin: WarningBulletin, reading: Reading, located: list[Location]
) -> Iterator[Remark]:
    """Each place by itself: its name, its kinds, and then its lines."""
    names: set[str] = set()
    # Neighbouring areas share most of their lines, so each line's values are checked once.
    on_values: dict[str, list[Remark]] = {}
    for index, (place, location) in enumerate(zip(reading.details.places, located, strict=True)):
        at = "body", reading.row(index)
        if location.code is None:
            yield rules.PLACE(name=place.name, office=bulletin.office).on(*at)
        if location.name in names:
            yield rules.DETAILS("place-twice", name=place.name).on(*at)
        names.add(location.name)

        in_force = [entry.kind for entry in place.kinds if entry.in_force]
        if remark := two_levels(in_force):
            yield remark.on(*at)
        for remark in _check_kinds(place):
            yield remark.on(*at, *remark.path)

        kanji_in_force = {BY_VALUE[kind].kanji for kind in in_force}
        for passage in reading.blocks[index]:
            line = passage.line
            if line is None:
                continue
            remarks = on_values.get(passage.text)
            if remarks is None:
                remarks = on_values[passage.text] = _check_values(line, bulletin.issued)
            if line.forecast or line.attention:
                remarks = _check_grounds(line, place, kanji_in_force) + remarks
            for remark in remarks:
                yield remark.on("body", passage.start, *remark.path)


def ends_within_a_line(bulletin: WarningBulletin) -> bool:
    """Whether there are details whose last row is neither a known line nor a sentence."""
    blocks = read_body(bulletin.body or "", bulletin.office).blocks
    return bool(blocks) and blocks[-1][-1].line is None and not blocks[-1][-1].text.endswith("。")


def _check_kinds(place: Place) -> Iterator[Remark]:
    """No kind is named twice, and each status suits its kind's level.

    A path names the kind and not its index, since the model puts the kinds in an order of its own.
    """
    seen = set()
    for entry in place.kinds:
        kind = entry.kind
        if kind in seen:
            remark = rules.DETAILS("kind-twice", name=place.name, kind=entry.hazard.title)
            yield remark.on("kinds", kind)
        seen.add(kind)
        if wrong_level := check_status_level(BY_VALUE[kind], entry.status or ""):
            yield wrong_level.on("kinds", kind)


def check_status_level(hazard: Hazard, status: str) -> Remark | None:
    """A status such as 警報から注意報 names the level that its kind must have."""
    if "-to-" in status and not hazard.level.startswith(status.partition("-to-")[2]):
        return rules.DETAILS("level", status=STATUSES[status].kanji, kind=hazard.title)
    return None


def _check_values(line: Line, issued: datetime) -> list[Remark]:
    """The times and amounts of a line. Each remark has the path of its value within the line."""
    remarks = list(check_period(line.forecast, issued)) if line.forecast else []
    for index, amount in enumerate(line.amounts):
        quantity = QUANTITIES[amount.quantity]
        if amount.value > quantity.most:
            remarks.append(rules.AMOUNT(found=amount.value, quantity=quantity).on(index, "value"))
    return remarks


def _check_grounds(line: Line, place: Place, kanji_in_force: set[str]) -> list[Remark]:
    """A forecast or a word of attention needs a kind in force that calls for it."""
    remarks = []
    if line.forecast:
        element = ELEMENTS[line.forecast.element]
        if kanji_in_force.isdisjoint(element.more):
            remarks.append(rules.DETAILS("no-kind", found=element.kanji).on("element"))
    for word in line.attention:
        if not is_called_for(word, [entry.hazard for entry in place.kinds if entry.in_force]):
            remark = rules.DETAILS("no-kind", found=ATTENTION[word].kanji)
            remarks.append(remark.on("attention", place.attention.index(word)))
    return remarks


def is_called_for(attention: str, in_force: Iterable[Hazard]) -> bool:
    """Whether a word of 特記事項 has its kind in force. 浸水警戒 needs more than an advisory."""
    element, level = attention.split("-")
    for hazard in in_force:
        is_grave_enough = level == "advisory" or hazard.level != "advisory"
        if is_grave_enough and hazard.kanji in ELEMENTS[element].more:
            return True
    return False


def check_period(forecast: Forecast, issued: datetime) -> Iterator[Remark]:
    """A forecast's times lie near the time of issue, and its period neither is over nor runs back.

    The reader of warning XML applies this too.
    """
    period = forecast.period
    times: dict[Path, When | None] = {}
    if period:
        times = {("period", "start"): period.start, ("period", "end"): period.end}
    times[("peak",)] = forecast.peak
    for path, when in times.items():
        if when is None or not when.day:
            continue
        span = when.span(issued)
        if span is None or span.end - issued > _HORIZON:
            yield rules.PERIOD("far", day=when.day, issued=issued).on(*path)
            return

    if period is None or period.end is None:
        return
    span = period.span(issued)
    if span is None:
        return
    # A part of a day lasts some hours, so one that ends as the period starts lies before it.
    is_reversed = span.end < span.start or (span.end == span.start and period.end.part)
    if issued - span.end >= _SLACK:
        yield rules.PERIOD("past", end=span.end, issued=issued).on("period", "end")
    elif period.start and is_reversed:
        yield rules.PERIOD("reversed", start=span.start, end=span.end).on("period", "end")


def _check_series(bulletin: WarningBulletin, details: Details) -> Iterator[Remark]:
    if (heading := bulletin.heading) is None:
        return
    due: tuple[int | None, ...] = (21,)
    if details.layout != "titles":
        due = (
            (1, None) if details.layout == "areas" else (13,) if details.emergency_column else (11,)
        )
    # No sample shows the heading of the layout by titles, so neither is held against the other.
    if heading.series not in due and 21 not in (heading.series, *due):
        yield rules.SERIES(found=heading.word, expected=due[0]).on("heading")


def _check_titles(
    bulletin: WarningBulletin, reading: Reading, located: list[Location], gazetteer: Gazetteer
) -> Iterator[Remark]:
    details = reading.details
    if details.layout != "areas" or not bulletin.areas:
        return
    titles = list(titled(bulletin.areas, located, gazetteer))
    # A name that the table lacks may be any area's part, and a line of text may be any area's.
    is_sure = all(place.code and not place.is_municipality for place in located)
    is_sure &= all(title.location.code in gazetteer.served for title in titles)
    for number, (area, _, inside, is_covered) in enumerate(titles):
        if is_sure and not is_covered and not details.unread():
            yield rules.DETAILS_TITLES("no-details", name=area.name).on("areas", number)
        titled_kinds = set(area.titles)
        for index in inside:
            place = details.places[index]
            found = {e.hazard.title for e in place.kinds if e.in_force or area.cancelled}
            is_lifted = not any(entry.in_force for entry in place.kinds)
            differs = found != titled_kinds or is_lifted != area.cancelled
            if differs and not (reading.has_text(index) and found < titled_kinds):
                yield rules.DETAILS_TITLES(
                    name=place.name,
                    found=_named(
                        (e.hazard.title for e in place.kinds if e.in_force != is_lifted), is_lifted
                    ),
                    area=area.name,
                    titles=_named(area.titles, area.cancelled),
                ).on("body", reading.row(index))
    under_a_title = {index for title in titles for index in title.places}
    for index, (place, location) in enumerate(zip(details.places, located, strict=True)):
        if not is_sure or index in under_a_title:
            continue
        has_a_part = any(contains(location.code or "-", t.location.code or "") for t in titles)
        in_force = any(entry.in_force for entry in place.kinds)
        if in_force and not has_a_part:
            yield rules.DETAILS_TITLES("no-title", name=place.name).on("body", reading.row(index))


def _named(titles: Iterable[str], cancelled: bool) -> str:
    named = "，".join(titles)
    return named + "　解除" * cancelled if named else "なし"


def _check_list(
    reading: Reading, located: list[Location], gazetteer: Gazetteer
) -> Iterator[Remark]:
    """The list by kind may name wider areas than the titles do, or smaller."""
    details = reading.details
    if details.by_kind is None or details.unread() or not all(place.code for place in located):
        return
    lines = [(p.start, p.line.listing) for p in reading.blocks[-1] if p.line and p.line.listing]
    codes = {name: gazetteer.area(name).code or "" for _, line in lines for name in line.places}
    if not all(codes.values()):
        return
    listed = {(line.kind, codes[name]): (row, name) for row, line in lines for name in line.places}
    stated = {
        (entry.kind, location.code or ""): (reading.row(index), location.name)
        for index, (place, location) in enumerate(zip(details.places, located, strict=True))
        for entry in place.kinds
        if entry.in_force
    }
    for key, own, others in (("only-listed", listed, stated), ("not-listed", stated, listed)):
        for (kind, code), (row, name) in own.items():
            if not any(k == kind and (contains(c, code) or contains(code, c)) for k, c in others):
                title = Entry(kind=kind).hazard.title
                yield rules.DETAILS_TITLES(key, name=name, kind=title).on("body", row)
