"""A warning as rows of CSV: one for each place and kind.

A bulletin and a report from XML fill the same columns. rows.py has the other kinds of telegram.
"""

from collections.abc import Iterator, Sequence
from datetime import datetime

from denbun.codec.warning import Amount, Forecast, Statement, WarningBulletin, terms
from denbun.codec.warning.state import KindReport, WarnedPlace, WarningReport

from .features import Cell

_Row = dict[str, Cell]

COLUMNS = [
    "kind",
    "issued",
    "correction",
    "office",
    "area_code",
    "area",
    "status",
    "hazard",
    "level",
    "title",
    "code",
    "headline",
    "body",
    "change",
    "qualifiers",
    "area_english",
    "parent_area",
    "prefecture",
    "start",
    "end",
    "continues",
    "peak_start",
    "peak_end",
]
for _quantity in terms.QUANTITIES.values():
    COLUMNS.append(_quantity.value)
    if _quantity.timed:
        COLUMNS.append(f"{_quantity.value}_hours")
# Only JMA XML fills these.
COLUMNS += ["alert_level", "scope", "remarks"]


def warning_rows(bulletin: WarningBulletin) -> Iterator[_Row]:
    """A row for each statement of the bulletin, and for each code that denbun does not know."""
    common = bulletin.model_dump(mode="json", include={"kind", "issued", "office", "headline"})
    common |= {"correction": bool(bulletin.heading and bulletin.heading.correction)}
    statements = [said for said in bulletin.statements() if said.title]
    # Without title lines, a line that was not understood may be the only word of a warning.
    if not bulletin.areas and (not bulletin.details.places or bulletin.details.unread()):
        yield common | {"status": "see-body", "body": bulletin.body}
    for said in statements:
        expected = _times(said.forecasts, bulletin.issued) | _amounts(said.forecasts)
        yield common | _place(said) | _kind(said) | expected
    for area in bulletin.areas:
        where = {"area_code": area.code, "area": area.name, "status": _status(not area.cancelled)}
        for code in area.unknown_codes:
            yield common | where | {"code": code}


def report_rows(report: WarningReport) -> Iterator[_Row]:
    """A row for each municipality, river or coast and kind."""
    common: _Row = {
        "kind": report.kind,
        "issued": report.issued.isoformat(),
        "correction": report.is_correction,
        "office": report.office,
        "headline": report.headline,
        "body": "\n".join(report.announcements + report.comments),
        "scope": report.scope,
    }
    for item in (*report.finest(), *report.noticed, *report.coasts):
        for kind in item.kinds:
            forecasts = kind.details.forecasts
            expected = _times(forecasts, report.issued) | _amounts(forecasts)
            yield common | _reported_place(item.place) | _reported_kind(kind) | expected


def _reported_place(place: WarnedPlace) -> _Row:
    return {
        "area_code": place.code,
        "area": place.name,
        "area_english": place.english,
        "parent_area": place.area.name if place.area else None,
        "prefecture": place.prefecture.name if place.prefecture else None,
    }


def _reported_kind(kind: KindReport) -> _Row:
    attention = [terms.ATTENTION[word].kanji for word in kind.attention]
    remarks = [*attention, *kind.details.additions, *kind.details.criteria, *kind.details.notes]
    return {
        "status": _status(kind.in_force),
        "title": kind.title,
        "change": kind.status if kind.hazard != kind.noticed else None,
        "hazard": kind.hazard.english,
        "level": kind.hazard.level,
        "code": kind.hazard.code,
        "qualifiers": " ".join(kind.qualifiers),
        "alert_level": kind.alert_level,
        "remarks": "／".join(remarks),
    }


def _status(in_force: bool) -> str:
    return "in-force" if in_force else "cancelled"


def _place(said: Statement) -> _Row:
    place = said.place
    return {
        "area_code": said.title_line.code if said.title_line and not said.details else place.code,
        "area": place.name,
        "area_english": place.english,
        "parent_area": place.parent.name if place.parent else None,
        "prefecture": place.prefecture.name if place.prefecture else None,
    }


def _kind(said: Statement) -> _Row:
    row: _Row = {"status": _status(said.in_force), "title": said.title, "change": said.status}
    if hazard := said.hazard:
        row |= {"hazard": hazard.english, "level": hazard.level, "code": hazard.code}
    return row | {"qualifiers": " ".join(said.qualifiers)}


def _times(forecasts: Sequence[Forecast], issued: datetime) -> _Row:
    """The span of all periods and of all peaks. Heavy rain has landslides and inundation apart."""
    row: _Row = {}
    periods = [forecast.period for forecast in forecasts if forecast.period]
    spans = list(filter(None, (period.span(issued) for period in periods)))
    # If one period cannot be dated, the span of the others would mislead.
    if spans and len(spans) == len(periods):
        row["start"] = min(span.start for span in spans).isoformat()
        if all(period.end for period in periods):
            row["end"] = max(span.end for span in spans).isoformat()
    if periods:
        row["continues"] = any(period.continues for period in periods)
    peak_times = [forecast.peak for forecast in forecasts if forecast.peak]
    peaks = list(filter(None, (peak.span(issued) for peak in peak_times)))
    if peaks:
        row["peak_start"] = min(span.start for span in peaks).isoformat()
        row["peak_end"] = max(span.end for span in peaks).isoformat()
    return row


def _amounts(forecasts: Sequence[Forecast]) -> _Row:
    """Of each quantity, the worst in any locality over the shortest time that is given."""
    amounts: list[Amount] = []
    for forecast in forecasts:
        amounts += forecast.amounts
    row: _Row = {}
    # The amount that is wanted is sorted last, so that it overwrites the others.
    for amount in sorted(amounts, key=lambda amount: (-(amount.hours or 0), amount.severity)):
        row[amount.quantity] = amount.value
        if amount.hours:
            row[f"{amount.quantity}_hours"] = amount.hours
    return row
