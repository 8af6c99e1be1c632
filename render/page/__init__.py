"""One HTML page that needs no network and runs no script."""

from collections.abc import Iterable, Iterator
from datetime import datetime

from denbun.codec import Telegram, TideReport, encode, validate
from denbun.codec.core import UNSAFE, translate_clause
from denbun.templates import environment

from ..chart import Chart, marine_chart, tide_chart
from ..forms import MARINE, Form, Item, Options
from ..status import Name, Status, both, since
from .offices import offices, overview
from .prefecture_map import prefectures
from .sections import Section
from .shelf import Entry, Shelf, TooManyError, tallies
from .summary import summary
from .words import word

__all__ = ["Entry", "TooManyError", "page", "stream"]

# Three days of hourly reports, and as many charts as a page opens quickly with.
_MOST_TIDES, _MOST_CHARTS = 72, 6


def stream(form: Form, items: Iterable[Item], options: Options) -> Iterator[str]:
    return page(map(_entry, items), options)


def _entry(item: Item) -> Entry:
    if not isinstance(item.telegram, Telegram):
        return Entry(item.telegram, item.findings or (), item.origin, ())
    wire = encode(item.telegram)
    findings = validate(wire) if item.findings is None else item.findings
    return Entry(item.telegram, findings, item.origin, wire.splitlines())


def page(entries: Iterable[Entry], options: Options, at: datetime | None = None) -> Iterator[str]:
    """The page in pieces. Raises TooManyError, before the first, if there are too many entries."""
    shelf = Shelf(entries)
    if shelf.cards:
        template = environment(options.templates).get_template("page.html.j2")
        pieces = template.stream(_values(shelf, shelf.ledger.status(at), options))
        pieces.enable_buffering(1000)
        for piece in pieces:
            yield UNSAFE.sub(lambda match: ascii(match[0])[1:-1], piece)


def _values(shelf: Shelf, status: Status, options: Options) -> dict[str, object]:
    lang = options.lang or "en"
    own = options._replace(lang=lang)
    listed = offices(status, shelf, status.at) if status.at else []
    shown, sound = shelf.shown(status), [card for card in shelf.cards if card.kind]
    charts = list(_charts(status, own))
    uncharted = [c.number for c in shown if c.kind in MARINE and c.number not in dict(charts)]

    def say(what: Name | str, /, **values: object) -> str:
        return (what if isinstance(what, Name) else word(what, **values)).said(lang)

    return {
        "lang": lang,
        "say": say,
        "both": both,
        "clause": lambda clause: translate_clause(clause, lang),
        "since": lambda line: since(line, status),
        "status": status,
        "summary": summary(status),
        "prefectures": prefectures(status),
        "offices": listed,
        "anchors": {office.name.ja: f"o{index}" for index, office in enumerate(listed)},
        "overview": status.at and overview(listed, status.at),
        "marine": [line for line in status.lines if line.kind in MARINE],
        "observed": [line for line in status.lines if line.kind in ("tide", "record-rain")],
        "charts": charts,
        "charted": uncharted[:_MOST_CHARTS],
        "tides": _tides(shelf, status, own),
        "total": len(shelf.cards),
        "faults": shelf.faults,
        "tallies": list(tallies(shelf, status)),
        "shown": {card.number: card for card in shown},
        "section": lambda card: Section(card, own),
        # These two are for overrides that list every sound telegram.
        "count": len(sound),
        "sections": (Section(card, options) for card in sound),
    }


def _charts(status: Status, options: Options) -> Iterator[tuple[int, Chart]]:
    """The last whole bulletin, and an extra warning that came after it."""
    bulletins = list(status.sea.bulletins)
    whole = [index for index, bulletin in enumerate(bulletins) if not bulletin.is_partial]
    for index in sorted({*whole[-1:], len(bulletins) - 1} - {-1}, reverse=True):
        source, telegram = bulletins[index]
        earlier = [bulletin.telegram for bulletin in bulletins[:index]]
        yield source.number, marine_chart(telegram, options, source.number + 1, earlier)


def _tides(shelf: Shelf, status: Status, options: Options) -> Chart | None:
    cards = [card for card in shelf.newest_first(status) if card.kind == "tide"]
    if at := status.at:
        cards = [card for card in cards if status.times.get(card.number, at) <= at]
    if all(card.number in status.times for card in cards):
        cards.reverse()
    telegrams = shelf.telegrams(card.number for card in cards[-_MOST_TIDES:])
    reports = [telegram for telegram in telegrams if isinstance(telegram, TideReport)]
    return tide_chart(reports, options) if reports else None
