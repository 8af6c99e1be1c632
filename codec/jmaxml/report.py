"""One XML report: its elements without their namespaces, and the findings made on it."""

import re
from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import NoReturn, TypeVar
from xml.etree.ElementTree import Element, ParseError, TreeBuilder

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from ..core import rules
from ..core.dateline import call_name
from ..core.days import JST
from ..core.findings import DecodeError, Finding, Path, Remark
from ..core.messages import Message, Wording
from ..core.source import MAX_FINDINGS
from ..wire import Text
from .origins import Locator, Origin, derived, origin_of, sourced

T = TypeVar("T")
WHY = Wording(rules.XML_UNSUPPORTED.name)
# The schema's figures are floats, though JMA writes whole ones.
_WHOLE = re.compile(r"\+?(\d{1,5})(?:\.0*)?")


class _Builder(TreeBuilder):
    """Drops the namespaces, and notes at which byte each element starts."""

    def __init__(self) -> None:
        super().__init__()
        self.offsets: dict[Element, int] = {}
        self.reader = DefusedXMLParser(target=self, forbid_dtd=True)

    def start(self, tag: str, attributes: dict[str, str], /) -> Element:
        element = super().start(tag.rpartition("}")[2], attributes)
        self.offsets[element] = self.reader.parser.CurrentByteIndex
        return element

    def end(self, tag: str, /) -> Element:
        return super().end(tag.rpartition("}")[2])


class Report:
    """Each value that is read carries its origin, and counts as `used`."""

    def __init__(self, text: Text, *, is_for_legacy: bool = True) -> None:
        # Whether a legacy text is to be written, so that what it would lose is a finding.
        self.is_for_legacy = is_for_legacy
        # Why no legacy text may be written, although the report could be read.
        self.refusals: list[Finding] = []
        # Words of the kind that is being read, for which the model has no typed place.
        self.kept_as_text: list[str] = []
        self.findings: list[Finding] = []
        # An element with the name of an attribute, or with "" for its text.
        self.used: set[tuple[Element, str]] = set()
        self.origins: dict[Path, Origin] = {}
        self._said: set[tuple[str, Origin | None]] = set()
        self._latest: Origin | None = None
        self._locator, builder = Locator(text), _Builder()
        self._offsets = builder.offsets
        try:
            builder.reader.feed(self._locator.data.decode())
            self.root: Element = builder.reader.close()
        except ParseError as error:
            line, column = error.position
            remark = rules.XML_SYNTAX(why=str(error).partition(": line")[0])
            raise DecodeError([remark.at(text.first_line + line - 1, column + 1)]) from None
        except DefusedXmlException:
            self.fail(rules.XML_SYNTAX("dtd"))
        if self.root.tag != "Report":
            self.refuse(WHY("root", found=self.root.tag), self.origin(self.root))

    def origin(self, element: Element, attribute: str = "") -> Origin:
        return Origin(self._offsets[element], attribute)

    def note(self, remark: Remark, origin: Origin | None = None) -> None:
        """Without `origin`, it is said once, at the first value in its message."""
        if (remark.message, origin) not in self._said and len(self.findings) < MAX_FINDINGS:
            self._said.add((remark.message, origin))
            self.findings.append(self._locator.finding(remark, origin or _named_in(remark)))

    def note_once(self, remark: Remark, origin: Origin | None) -> None:
        """Report a remark only at the first of the places where it applies."""
        if (remark.message, None) not in self._said:
            self.note(remark, origin)
            self._said.add((remark.message, None))

    def lose(self, remark: Remark, origin: Origin | None = None) -> None:
        """Content with no place in the model: a loss to a legacy text, but no fault of the file."""
        if not self.is_for_legacy and isinstance(remark.message, Message):
            # The section of xml/unread has the same keys, in words that speak of no writing.
            remark = rules.XML_UNREAD(remark.message.key, **remark.message.values)
        self.note(remark, origin)

    def leave_out(self, remark: Remark) -> None:
        """What only a legacy text would miss."""
        if self.is_for_legacy:
            self.note(remark)

    def mark(self, path: Path, word: str) -> None:
        """Later remarks with this path point at this value."""
        if origin := origin_of(word):
            self.origins[path] = origin

    def doubt(self, message: str) -> None:
        """A value that people can be shown with a warning, but that no legacy text may guess."""
        if self.is_for_legacy:
            remark = Remark(rules.XML_UNSUPPORTED, message)
            self.refusals.append(self._locator.finding(remark, _named_in(remark)))
        else:
            origin = _named_in(Remark(rules.XML_DOUBT, message)) or self._latest
            self.note(rules.XML_DOUBT(why=message), origin)

    def fail(self, remark: Remark, origin: Origin | None = None) -> NoReturn:
        origin = origin or _named_in(remark) or self._latest
        raise DecodeError([self._locator.finding(remark, origin)])

    def refuse(self, message: str, origin: Origin | None = None) -> NoReturn:
        self.fail(Remark(rules.XML_UNSUPPORTED, message), origin)

    def locate(self, remarks: Iterable[Remark]) -> list[Finding]:
        """Findings for remarks on the telegram, each at the nearest part that has an origin."""
        findings = []
        for remark in remarks:
            nearest = (self.origins.get(remark.path[:n]) for n in range(len(remark.path), -1, -1))
            findings.append(self._locator.finding(remark, next(filter(None, nearest), None)))
        return findings

    def value(self, element: Element | None, attribute: str = "") -> str:
        """The text of an element, or one of its attributes."""
        if element is None:
            return ""
        self.used.add((element, attribute))
        self._latest = self.origin(element, attribute)
        found = element.get(attribute) if attribute else element.text
        return sourced((found or "").strip(), self._latest)

    def accept(self, element: Element | None, attribute: str, *implied: str) -> None:
        """Count a value as used if it is one that the telegram implies."""
        if element is not None and self.value(element, attribute) not in implied:
            self.used.remove((element, attribute))

    def optional(self, path: str, under: Element | None = None) -> str:
        return self.value((self.root if under is None else under).find(path))

    def text(self, path: str, under: Element | None = None) -> str:
        if not (found := self.optional(path, under)):
            owner = self.root if under is None else under
            self.refuse(WHY("lacks", path=path), origin_of(found) or self.origin(owner))
        return found

    def number(self, path: str, under: Element | None = None) -> int:
        text = self.text(path, under)
        name = under.tag if under is not None and path == "." else path
        match = _WHOLE.fullmatch(text) or self.refuse(WHY("number", found=text, path=name))
        return derived(int(match[1]), text)

    def choice(self, word: str, meanings: Mapping[str, T], what: str) -> T:
        if word not in meanings:
            self.refuse(WHY("no-word", what=Wording("xml/what")(what), found=word))
        return derived(meanings[word], word)

    def time(self, path: str, under: Element | None = None) -> datetime:
        """In JST, to the minute."""
        text = self.text(path, under)
        try:
            time = datetime.fromisoformat(text)
        except ValueError:
            self.refuse(WHY("time", found=text, path=path))
        if time.tzinfo is None or not 1900 < time.year < 9000:
            self.refuse(WHY("zone", found=text, path=path))
        return time.astimezone(JST).replace(second=0, microsecond=0)

    @property
    def is_correction(self) -> bool:
        return self.text("Head/InfoType") == "訂正"

    @property
    def sent(self) -> datetime | None:
        """When the report was made, to the second, if it says so."""
        try:
            time = datetime.fromisoformat(self.optional("Control/DateTime"))
        except ValueError:
            return None
        return time if time.tzinfo else None

    def issuers(self) -> tuple[str, tuple[str, ...]]:
        """The meteorological office, and any other bodies: 京都府 京都地方気象台 names two."""
        named = self.text("Control/PublishingOffice")
        bodies = [derived(body, named) for body in named.replace("、", " ").split()] or [named]
        offices = [body for body in bodies if call_name(body)]
        editor = self.optional("Control/EditorialOffice")
        office = editor if editor in offices else (offices or bodies)[-1]
        return office, tuple(body for body in bodies if body != office)


def _named_in(remark: Remark) -> Origin | None:
    values = remark.message.values if isinstance(remark.message, Message) else {}
    return next(filter(None, map(origin_of, values.values())), None)
