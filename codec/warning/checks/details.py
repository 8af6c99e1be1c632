"""Findings on the details: each place by itself, and against the titles and the heading.

JMA's technical notices 45 and 185 leave the body out, so these rules rest on JMA's sample texts,
and none is an error. A path into the body is ("body", row), which may be followed by the path of a
value within that line.
"""

from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from itertools import chain
from typing import NamedTuple

from ...core.findings import Path, Remark
from .. import rules
from ..details.grammar import Line
from ..details.model import Details, Forecast, Place
from ..details.periods import When
from ..details.reader import ParsedBody, read_body
from ..details.terms import ATTENTION, ELEMENTS, QUANTITIES, SCOPES, STATUSES
from ..model import WarningBulletin
from ..statements import TitledArea, locations, titled_areas
from ..tables.areas import contains, overlaps
from ..tables.hazards import BY_VALUE, TITLE_OF, Hazard, two_levels
from ..tables.places import Gazetteer, Location

# An hour that is named is only approximate (頃), so a period may have ended so long ago.
_SLACK = timedelta(hours=1)
# No sample looks further ahead than two days. This wider limit is our own choice.
_HORIZON = timedelta(days=10)


def check_details(bulletin: WarningBulletin) -> Iterator[Remark]:
    """All findings on a bulletin's body."""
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
    bulletin: WarningBulletin, reading: ParsedBody, located: list[Location]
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
            if line is None or not (line.forecast or line.amounts or line.attention):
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
    if not blocks:
        return False
    last = blocks[-1][-1]
    return last.line is None and not last.text.endswith("。")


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
    _, _, new_level = status.partition("-to-")
    if new_level and not hazard.level.startswith(new_level):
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
        # `more` is the kanji of the kinds that the element is for.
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
        # `more` is the kanji of the kinds that the element is for.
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
    """The number that ends the heading's first word tells the layout of the body."""
    heading = bulletin.heading
    # No sample shows the layout by titles under a heading. So series 21, to which it is taken to
    # belong, is held against no layout, and that layout against no series.
    if heading is None or heading.series == 21 or details.layout == "titles":
        return
    if details.layout == "areas":
        due = 1
    elif details.emergency_column:
        due = 13
    else:
        due = 11
    # Notice 45 also names the headings without their 1.
    if (heading.series or 1) != due:
        yield rules.SERIES(found=heading.word, expected=due).on("heading")


def _check_titles(
    bulletin: WarningBulletin, reading: ParsedBody, located: list[Location], gazetteer: Gazetteer
) -> Iterator[Remark]:
    """The title lines and the details name the same areas, with the same kinds."""
    details = reading.details
    if details.layout != "areas" or not bulletin.areas:
        return
    titles = titled_areas(bulletin.areas, located, gazetteer)
    # A name that the table lacks may be any area's part, so then no area is known to be missing.
    are_places_known = all(place.code and not place.is_municipality for place in located)
    are_titles_known = all(title.location.code in gazetteer.served for title in titles)
    is_sure = are_places_known and are_titles_known

    for number, title in enumerate(titles):
        # A line that is kept as text may be the missing area's.
        if is_sure and not title.is_covered and not details.unread():
            yield rules.DETAILS_TITLES("no-details", name=title.area.name).on("areas", number)
        yield from _check_kinds_of_title(title, reading)
    if is_sure:
        yield from _check_untitled_places(titles, reading, located)


def _check_kinds_of_title(title: TitledArea, reading: ParsedBody) -> Iterator[Remark]:
    """Each place in a title's area has its kinds: in force, or all lifted if it is cancelled."""
    area = title.area
    due = set(area.titles)
    for index in title.places:
        place = reading.details.places[index]
        in_force = [entry for entry in place.kinds if entry.in_force]
        is_lifted = not in_force
        found = {TITLE_OF[entry.kind] for entry in (place.kinds if area.cancelled else in_force)}
        if found == due and is_lifted == area.cancelled:
            continue
        if found < due and reading.has_text(index):
            continue  # The other kinds may stand on the line that was not understood.
        shown = [entry.hazard.title for entry in in_force or place.kinds]
        remark = rules.DETAILS_TITLES(
            name=place.name,
            found=_as_in_a_title(shown, is_lifted),
            area=area.name,
            titles=_as_in_a_title(area.titles, area.cancelled),
        )
        yield remark.on("body", reading.row(index))


def _as_in_a_title(titles: list[str], is_cancelled: bool) -> str:
    """Kinds for a message, in the bulletin's own words."""
    if not titles:
        return "なし"
    named = "，".join(titles)
    return f"{named}　解除" if is_cancelled else named


def _check_untitled_places(
    titles: list[TitledArea], reading: ParsedBody, located: list[Location]
) -> Iterator[Remark]:
    """A place with a kind in force lies in a title's area, or has one as its part."""
    under_a_title: set[int] = set()
    for title in titles:
        under_a_title.update(title.places)
    titled_codes = [title.location.code for title in titles if title.location.code]
    for index, place in enumerate(reading.details.places):
        if index in under_a_title or not any(entry.in_force for entry in place.kinds):
            continue
        code = located[index].code
        if code and not any(contains(code, titled) for titled in titled_codes):
            yield rules.DETAILS_TITLES("no-title", name=place.name).on("body", reading.row(index))


class _KindInArea(NamedTuple):
    kind: str
    code: str


class _Mention(NamedTuple):
    """The row of the body that names an area, and the name."""

    row: int
    name: str


def _check_list(
    reading: ParsedBody, located: list[Location], gazetteer: Gazetteer
) -> Iterator[Remark]:
    """The list by kind and the places say the same, as far as every name in them is known."""
    details = reading.details
    if details.by_kind is None or details.unread():
        return

    stated = {}
    for index, (place, location) in enumerate(zip(details.places, located, strict=True)):
        if not location.code:
            return
        for entry in place.kinds:
            if entry.in_force:
                mention = _Mention(reading.row(index), location.name)
                stated[_KindInArea(entry.kind, location.code)] = mention
    listed = {}
    for passage in reading.blocks[-1]:
        listing = passage.line.listing if passage.line else None
        if listing is None:
            continue
        for name in listing.places:
            code = gazetteer.area(name).code
            if not code:
                return
            listed[_KindInArea(listing.kind, code)] = _Mention(passage.start, name)

    yield from _unmatched("only-listed", listed, stated)
    yield from _unmatched("not-listed", stated, listed)


def _unmatched(
    key: str, mentions: dict[_KindInArea, _Mention], others: dict[_KindInArea, _Mention]
) -> Iterator[Remark]:
    """A remark on each mention that the others lack. They may name wider or smaller areas."""
    for own, mention in mentions.items():
        if not any(other.kind == own.kind and overlaps(own.code, other.code) for other in others):
            remark = rules.DETAILS_TITLES(key, name=mention.name, kind=BY_VALUE[own.kind].title)
            yield remark.on("body", mention.row)
