"""One telegram in full: its texts, its chart, the meaning of each group, and its findings."""

from collections.abc import Iterator
from functools import cached_property

from denbun.codec import MarineText, RecordRain, Telegram, WarningBulletin, Wwjp60, encode
from denbun.codec.core import Gloss, translate
from denbun.codec.reading import explain
from denbun.codec.warning.state import WarningReport
from denbun.templates import Language

from ..chart import Chart, marine_chart
from ..forms import Options
from ..status import Name, office_name
from ..text import text
from ..warning_view import legacy_bulletin
from .marks import MOST_FINDINGS, MarkedLine, marked_lines
from .store import StoredTelegram


class FullTelegram:
    """What a template may ask of a telegram. Each part is made only when it is asked for.

    Users' overrides of page.html.j2 rely on t, origin, chart, ja, en, pieces and findings.
    """

    def __init__(self, stored: StoredTelegram, options: Options) -> None:
        self._input = stored.stored_input.open()
        self._options = options
        self.number = stored.number
        self.fault = stored.fault
        # None if the telegram could not be read.
        self.content = self._input.telegram
        self.origin = self._input.origin
        # A warning in XML is shown whole, so its legacy text is left out.
        self.is_report = isinstance(self.content, WarningReport)
        self.findings = self._input.findings
        # How many findings the page has no room for.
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
        """The canonical text in pieces, each with its meaning in the language of the page."""
        if self.t is not None:
            yield from _glossed_text(self.t, self._options.lang or "en")

    @property
    def marked(self) -> list[MarkedLine]:
        return marked_lines(self._input)


def _glossed_text(telegram: Telegram, language: Language) -> Iterator[Gloss]:
    """The whole canonical text. What `explain` passes over, such as blanks, has no meaning."""
    canonical = encode(telegram)
    position = 0
    for gloss in explain(telegram):
        start, end = _find_words(canonical, gloss.text.split(), position)
        yield Gloss(canonical[position:start], "")
        yield Gloss(canonical[start:end], translate(gloss.meaning, language))
        position = end
    yield Gloss(canonical[position:], "")


def _find_words(canonical: str, words: list[str], position: int) -> tuple[int, int]:
    """Where the words next start and end. The text may break its lines between any two of them."""
    start = canonical.index(words[0], position) if words else position
    end = start
    for word in words:
        end = canonical.index(word, end) + len(word)
    return start, end
