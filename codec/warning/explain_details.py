"""Each line of the body beside its meaning, with its times on the clock."""

from collections.abc import Iterator
from datetime import datetime
from itertools import chain

from ..core.codec import Gloss
from ..core.messages import Wording
from .details import terms
from .details.grammar import Line
from .details.model import Amount, Entry, Forecast, Outlook, Qualified, Wind
from .details.periods import Period, When
from .details.reader import read_body
from .model import WarningBulletin
from .tables.places import Gazetteer

_SAY = Wording("warning/explain")


def explain_body(bulletin: WarningBulletin) -> Iterator[Gloss]:
    """A body in which no place is found is free text, and is given whole."""
    reading = read_body(bulletin.body or "", bulletin.office)
    if not reading.blocks:
        if bulletin.body:
            yield Gloss(bulletin.body, _SAY("body"))
        return
    gazetteer = Gazetteer(bulletin.office, bulletin.issued)
    for passage in chain(reading.above, *reading.blocks):
        if passage.text.strip():
            meaning = _line(passage.line, gazetteer) if passage.line else _SAY("unread")
            yield Gloss("\n".join(passage.rows), meaning)


def _line(line: Line, gazetteer: Gazetteer) -> str:
    """What a line means. Which of its fields are filled tells its sort."""
    if line.name:
        place = gazetteer.place(line.name, municipality_first=line.role == "municipalities")
        key = "municipality" if place.is_municipality else "named"
        name = _SAY(key, place=place) if place.code else place.name
        kinds = [_entry(entry) for entry in line.kinds]
        return _SAY("place", place=name, said=kinds or _SAY("nothing"))
    if line.forecast:
        return _forecast(line.forecast, gazetteer.issued)
    if line.listing:
        return _SAY("listing", kind=_kind(line.listing), places=list(line.listing.places))
    if line.scope:
        return _SAY("scope", scope=terms.SCOPES[line.scope])
    if line.additions:
        return _SAY("additions", items=[_term(terms.ADDITIONS, word) for word in line.additions])
    items = [*map(_entry, line.kinds), *map(_amount, line.amounts)]
    items += [_term(terms.ATTENTION, word) for word in line.attention]
    items += [_outlook(outlook, gazetteer.issued) for outlook in line.outlooks]
    # Only the ＊＊＊ above the list by kind has no values.
    return _SAY("items", items=items) if items else _SAY("stars")


def _outlook(outlook: Outlook, issued: datetime) -> str:
    likelihood = terms.LIKELIHOODS[outlook.likelihood]
    time = _when(outlook.by, issued)
    return _SAY("outlook", kind=_kind(outlook), likelihood=likelihood, time=time)


def _term(vocabulary: terms.Vocabulary[terms.Term], word: str) -> str:
    """A word that the vocabulary lacks is given as it stands."""
    return _SAY("term", term=vocabulary[word]) if word in vocabulary else word


def _kind(item: Qualified) -> str:
    kind = _SAY("entry", hazard=item.hazard)
    qualifiers = [_term(terms.QUALIFIERS, word) for word in item.qualifiers]
    return _SAY("qualified", kind=kind, qualifiers=qualifiers) if qualifiers else kind


def _entry(entry: Entry) -> str:
    if entry.status is None:
        return _kind(entry)
    return _SAY("with-status", kind=_kind(entry), status=terms.STATUSES[entry.status])


def _forecast(forecast: Forecast, issued: datetime) -> str:
    meaning = list(_period(forecast.period, issued)) if forecast.period else []
    meaning += map(_wind, forecast.winds)
    if forecast.peak:
        meaning.append(_SAY("peak", time=_when(forecast.peak, issued)))
    element = terms.ELEMENTS[forecast.element]
    return (
        _SAY("forecast", element=element, said=meaning) if meaning else _SAY("term", term=element)
    )


def _period(period: Period, issued: datetime) -> Iterator[str]:
    span = period.span(issued)
    if span is None:
        yield _SAY("undated")
    elif period.start is None:
        yield _SAY("until", start=span.start, end=span.end)
    else:
        yield _SAY("from-until" if period.end else "from", start=span.start, end=span.end)
    if period.continues:
        yield _SAY("continues")


def _when(when: When, issued: datetime) -> str:
    span = when.span(issued)
    if span is None:
        return _term(terms.PARTS, when.part) if when.part else _SAY("undated")
    return _SAY("hour" if span.start == span.end else "hours", start=span.start, end=span.end)


def _wind(wind: Wind) -> str:
    direction = terms.DIRECTIONS[wind.direction]
    later = terms.DIRECTIONS[wind.later] if wind.later else None
    meaning = _SAY("wind-later" if later else "wind", direction=direction, later=later)
    return _with_locality(meaning, wind.locality)


def _amount(amount: Amount) -> str:
    key = "timed-amount" if amount.hours else "amount"
    quantity = terms.QUANTITIES[amount.quantity]
    meaning: str = _SAY(key, quantity=quantity, value=amount.figures, hours=amount.hours)
    if amount.bound:
        meaning = _SAY("bounded", said=meaning, bound=terms.BOUNDS[amount.bound])
    return _with_locality(meaning, amount.locality)


def _with_locality(meaning: str, locality: str | None) -> str:
    if locality is None:
        return meaning
    return _SAY("local", said=meaning, locality=_term(terms.LOCALITIES, locality))
