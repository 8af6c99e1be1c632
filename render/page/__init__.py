"""One HTML page that needs no network and runs no script.

`store` keeps the input, and `situation` says what is in force in the places that were asked for.
The other modules each prepare one part of the page, which templates/page.html.j2 lays out.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime

from denbun.codec import Record, Telegram, TideReport, encode, validate
from denbun.codec.core import UNSAFE, translate_clause
from denbun.templates import environment

from ..chart import Chart, marine_chart, tide_chart
from ..forms import MARINE, Options
from ..status import Name, Status, Worded, Words, joined, phrase, since
from .full_telegram import FullTelegram
from .offices import offices, overview
from .prefecture_map import prefectures
from .situation import AreaError, Situation
from .store import (
    InputTelegram,
    StoredTelegram,
    TelegramStore,
    TooManyError,
    newest_first,
    shown_in_full,
    tallies,
)
from .summary import summary
from .words import level_name, word

__all__ = ["AreaError", "InputTelegram", "TooManyError", "as_inputs", "page"]

# Three days of hourly reports.
_MOST_TIDES = 72
# A page with more charts in its index is slow to open.
_MOST_CHARTS = 6
# How many of the template's small pieces of text are written at once.
_PIECES_AT_ONCE = 1000


def as_inputs(given: Iterable[Telegram | Record]) -> Iterator[InputTelegram]:
    """The input of a page from Python's objects. A telegram is checked in its canonical text."""
    for item in given:
        content = item.content if isinstance(item, Record) else item
        rain_event = item.rain_event if isinstance(item, Record) else None
        if isinstance(content, Telegram):
            text = encode(content)
            yield InputTelegram(
                content, validate(text), origin="", lines=text.splitlines(), rain_event=rain_event
            )
        else:
            yield InputTelegram(content, findings=(), origin="", lines=(), rain_event=rain_event)


def page(
    inputs: Iterable[InputTelegram],
    options: Options,
    at: datetime | None = None,
    areas: Sequence[str] = (),
) -> Iterator[str]:
    """The page in pieces, for the time `at` and the places `areas` if these are given.

    Raises TooManyError or AreaError before the first piece.
    """
    store = TelegramStore(inputs)
    situation = Situation(store.status_builder, at, areas)
    if not store.telegrams:
        return
    template = environment(options.templates).get_template("page.html.j2")
    pieces = template.stream(_values(store, situation, options))
    pieces.enable_buffering(_PIECES_AT_ONCE)
    for piece in pieces:
        # Control characters of the input are spelt out, as in \x1b.
        yield UNSAFE.sub(lambda match: ascii(match[0])[1:-1], piece)


def _values(store: TelegramStore, situation: Situation, options: Options) -> dict[str, object]:
    """All that the templates of the page may use. Users' own templates rely on these names."""
    lang = options.lang or "en"
    page_options = options._replace(lang=lang)
    status = situation.status
    telegrams = situation.relevant(store.telegrams)
    readable = [telegram for telegram in telegrams if telegram.kind]
    shown = shown_in_full(telegrams, status)
    listed_offices = offices(situation, store)
    charts = _current_charts(status, page_options)
    uncharted = [t.number for t in shown if t.kind in MARINE and t.number not in charts]

    def say(what: Words | str, /, **values: object) -> str:
        """Words, or the key of an entry of the page's catalogue, in the page's language."""
        words = what if isinstance(what, Name | Worded) else word(what, **values)
        return words.said(lang)

    return {
        "lang": lang,
        "say": say,
        "status_phrase": phrase,
        "level_name": level_name,
        "clause": lambda clause: translate_clause(clause, lang),
        "since": lambda line: since(line, status),
        "status": status,
        "asked_for": joined(situation.asked_for) if situation.only else None,
        "unreported": joined(situation.unreported) if situation.unreported else None,
        "is_incomplete": bool(situation.incomplete_offices or situation.unreported),
        "summary": summary(situation),
        "prefectures": prefectures(situation),
        "offices": listed_offices,
        "anchors": {office.name.ja: f"o{index}" for index, office in enumerate(listed_offices)},
        "overview": overview(listed_offices, status.at) if status.at else None,
        "marine": [line for line in status.lines if line.kind in MARINE],
        "observed": [line for line in status.lines if line.kind in ("tide", "record-rain")],
        "charts": list(charts.items()),
        "charted": uncharted[:_MOST_CHARTS],
        "tides": _tide_chart(store, telegrams, status, page_options),
        "total": len(telegrams),
        "faults": Counter(telegram.fault for telegram in telegrams),
        "tallies": tallies(telegrams, status),
        "shown": {telegram.number: telegram for telegram in shown},
        "section": lambda telegram: FullTelegram(telegram, page_options),
        # The name of `status_phrase` in release 1.1.0.
        "both": phrase,
        # These two are for overrides that list every sound telegram.
        "count": len(readable),
        "sections": (FullTelegram(telegram, options) for telegram in readable),
    }


def _current_charts(status: Status, options: Options) -> dict[int, Chart]:
    """By the telegram's number: the last bulletin, and the last whole one if that is another."""
    bulletins = list(status.sea.bulletins)
    charts: dict[int, Chart] = {}
    for index, bulletin in reversed(list(enumerate(bulletins))):
        if charts and bulletin.is_partial:
            continue
        number = bulletin.source.number
        earlier = [before.telegram for before in bulletins[:index]]
        charts[number] = marine_chart(bulletin.telegram, options, number + 1, earlier)
        if not bulletin.is_partial:
            break
    return charts


def _tide_chart(
    store: TelegramStore, telegrams: list[StoredTelegram], status: Status, options: Options
) -> Chart | None:
    """The graphs of the last tide reports up to the time of the page."""
    tides = newest_first((telegram for telegram in telegrams if telegram.kind == "tide"), status)
    if status.at:
        tides = [tide for tide in tides if status.times.get(tide.number, status.at) <= status.at]
    # Reports without a time are already in the order of the input.
    if all(tide.number in status.times for tide in tides):
        tides.reverse()
    opened = [store.open(tide.number) for tide in tides[-_MOST_TIDES:]]
    reports = [report for report in opened if isinstance(report, TideReport)]
    return tide_chart(reports, options) if reports else None
