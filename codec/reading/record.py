"""`Record`, which the pipeline gives for each telegram, and `Archive`, which checks a series."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from ..core.codec import SeriesChecker
from ..core.findings import Finding, Remark
from ..core.messages import Message
from ..core.model import Telegram
from ..core.rules import XML_UNSUPPORTED
from .kinds import codec_for

if TYPE_CHECKING:  # These kinds are imported only when they are met.
    from ..record_rain import RainEvent
    from ..warning.state import WarningReport


@dataclass(slots=True)
class Record:
    """One telegram of an input, the line on which it starts, and its `lines` as they came.

    `telegram` is None if there is an error, or if the text was passed over. `report` is all
    that a warning in JMA XML says, which stands even where no telegram can be written.
    `rain_event` names the bulletin that record rain in XML gives, corrects or cancels.
    """

    telegram: Telegram | None
    findings: list[Finding]
    line: int
    lines: Sequence[str] = field(default=(), repr=False, compare=False)
    _locate: Callable[[Iterable[Remark]], list[Finding]] | None = field(
        default=None, repr=False, compare=False
    )
    report: "WarningReport | None" = field(default=None, repr=False, compare=False)
    rain_event: "RainEvent | None" = field(default=None, repr=False, compare=False)

    @property
    def content(self) -> "Telegram | WarningReport | None":
        """What was read, in the form that loses least."""
        return self.report or self.telegram

    @property
    def is_other_xml(self) -> bool:
        """Whether it was refused only for being JMA XML of another type, or an Atom feed."""
        for finding in self.findings:
            message = finding.message
            if finding.rule == XML_UNSUPPORTED.name and isinstance(message, Message):
                is_feed = message.key == "root" and message.values["found"] == "feed"
                return is_feed or message.key == "type"
        return False

    def locate(self, remarks: Iterable[Remark]) -> list[Finding]:
        """Findings for remarks on the object, each where its field stands in the input.

        A finding on a warning bulletin that was made from XML points at the report as a whole.
        """
        if self._locate:
            return self._locate(remarks)
        return [remark.named().at(self.line) for remark in remarks]


class Archive:
    """Applies the rules across telegrams. Give it the records in the order of their issue."""

    def __init__(self) -> None:
        self._series: dict[str, SeriesChecker[Any]] = {}

    def check(self, record: Record) -> list[Finding]:
        """The findings on this record in the light of the earlier ones of its kind."""
        content = record.content
        if content is None:
            return []
        if content.kind not in self._series:
            self._series[content.kind] = codec_for(content.kind).series()
        return record.locate(self._series[content.kind].check(content))
