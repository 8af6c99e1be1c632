"""One telegram in full: its texts, its chart, the meaning of each group, and its findings."""

from collections.abc import Iterator
from functools import cached_property

from denbun.codec import MarineText, RecordRain, Telegram, WarningBulletin, Wwjp60, encode
from denbun.codec.core import Gloss, translate
from denbun.codec.reading import explain
from denbun.codec.warning.state import WarningReport

from ..chart import Chart, marine_chart
from ..forms import Options
from ..status import Name, office_name
from ..text import text
from ..warning_view import legacy_bulletin
from .marks import MOST_FINDINGS, MarkedLine, marked
from .store import StoredTelegram


class Section:
    """Overrides of page.html.j2 use t, origin, chart, ja, en, pieces and findings."""

    def __init__(self, card: StoredTelegram, options: Options) -> None:
        self._entry, self._options = card.packed.open(), options
        self.number, self.fault = card.number, card.fault
        self.content, self.origin = self._entry.telegram, self._entry.origin
        # A warning in XML is shown whole, so its legacy text is left out.
        self.is_report = isinstance(self.content, WarningReport)
        self.findings = self._entry.findings
        self.unlisted = max(len(self.findings) - MOST_FINDINGS, 0)

    @cached_property
    def t(self) -> Telegram | None:
        """The legacy telegram, which a warning in XML may lack."""
        if isinstance(self.content, WarningReport):
            return legacy_bulletin(self.content)
        return self.content

    @property
    def office(self) -> Name | None:
        if isinstance(self.content, WarningBulletin | WarningReport | RecordRain):
            return office_name(self.content.office)
        return None

    @cached_property
    def chart(self) -> Chart | None:
        if isinstance(self.content, Wwjp60 | MarineText):
            return marine_chart(self.content, self._options, self.number + 1)
        return None

    @property
    def ja(self) -> str:
        return text(self.content, "ja", self._options) if self.content else ""

    @property
    def en(self) -> str:
        return text(self.content, "en", self._options) if self.content else ""

    @property
    def pieces(self) -> Iterator[Gloss]:
        for piece, meaning in _pieces(self.t) if self.t else ():
            yield Gloss(piece, translate(meaning, self._options.lang or "en"))

    @property
    def marked(self) -> list[MarkedLine]:
        return marked(self._entry)


def _pieces(telegram: Telegram) -> Iterator[Gloss]:
    """The canonical text in full. What lies between the glosses has no meaning."""
    wire, start = encode(telegram), 0
    for gloss in explain(telegram):
        first = end = start
        for index, word in enumerate(gloss.text.split()):
            found = wire.index(word, end)
            first, end = first if index else found, found + len(word)
        yield Gloss(wire[start:first], "")
        yield Gloss(wire[first:end], gloss.meaning)
        start = end
    yield Gloss(wire[start:], "")
