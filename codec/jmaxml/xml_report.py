"""One XML report as it is being read: its values, and the findings made on it.

Every reader in this package takes its values through `XmlReport`. That way each value knows where
it stood (origins.py), and whatever no reader took can be reported at the end (unused.py).
"""

import re
from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import NamedTuple, NoReturn, TypeVar
from xml.etree.ElementTree import Element

from ..core import rules
from ..core.dateline import call_name
from ..core.days import JST
from ..core.findings import DecodeError, Finding, Path, Remark
from ..core.messages import Message, Wording
from ..core.source import MAX_FINDINGS
from ..wire import Text
from .origins import Origin, SourcedText, derived, origin_of
from .tree import Tree

T = TypeVar("T")
# The reasons for which a report is refused.
WHY = Wording(rules.XML_UNSUPPORTED.name)
# The schema's figures are floats, though JMA writes whole ones.
_WHOLE_NUMBER = re.compile(r"\+?(\d{1,5})(?:\.0*)?")
# Our own limits, which keep arithmetic on dates well inside what `datetime` can hold.
_YEARS = range(1901, 9000)


class Issuers(NamedTuple):
    """The meteorological office, and the other bodies that issue a report with it."""

    office: str
    others: tuple[str, ...]


class XmlReport:
    """A parsed report. Each value that is read from it has its origin, and counts as used."""

    def __init__(self, text: Text, *, is_for_legacy: bool = True) -> None:
        # Whether a legacy text is to be written, so that what it would lose is a finding.
        self.is_for_legacy = is_for_legacy
        self.findings: list[Finding] = []
        # Why no legacy text may be written, although the report could be read.
        self.refusals: list[Finding] = []
        # Words of the kind that is being read, for which the model has no typed place.
        self.kept_as_text: list[str] = []
        # Where the parts of the model came from, by their path in it.
        self.origins: dict[Path, Origin] = {}
        # What is accounted for: the texts of elements, single attributes, and whole elements.
        self.used_texts: set[Element] = set()
        self.used_attributes: set[tuple[Element, str]] = set()
        self.passed_over: set[Element] = set()
        self._said: set[tuple[str, Origin | None]] = set()
        # The value that was read last, at which an error points if it names no other.
        self._latest: Origin | None = None
        self.tree = Tree(text)
        self.root = self.tree.root
        if self.root.tag != "Report":
            self.refuse(WHY("root", found=self.root.tag), Origin(self.root))

    # Reading values.

    def value(self, element: Element | None, attribute: str = "") -> str:
        """The text of an element, or one of its attributes. It is empty if there is none."""
        if element is None:
            return ""
        if attribute:
            self.used_attributes.add((element, attribute))
            found = SourcedText(element.get(attribute, "").strip())
        else:
            found = SourcedText(self.bare(element))
        found.origin = self._latest = Origin(element, attribute)
        return found

    def bare(self, element: Element | None) -> str:
        """The text of an element without its origin, for values that come by the hundred."""
        if element is None:
            return ""
        self.used_texts.add(element)
        return (element.text or "").strip()

    def required(self, parent: Element, tag: str) -> str:
        """Like `bare`, for a child that must be there."""
        return self.bare(parent.find(tag)) or self.text(tag, parent)

    def optional(self, path: str, under: Element | None = None) -> str:
        """The text at a path from `under`, or else from the root. It is empty if there is none."""
        return self.value((self.root if under is None else under).find(path))

    def text(self, path: str, under: Element | None = None) -> str:
        """Like `optional`, but the report is refused if there is no such text."""
        found = self.optional(path, under)
        if not found:
            owner = self.root if under is None else under
            self.refuse(WHY("lacks", path=path), origin_of(found) or Origin(owner))
        return found

    def number(self, path: str, under: Element | None = None) -> int:
        """The whole number at a path. The path "." stands for `under` itself."""
        text = self.text(path, under)
        match = _WHOLE_NUMBER.fullmatch(text)
        if match is None:
            name = under.tag if under is not None and path == "." else path
            self.refuse(WHY("number", found=text, path=name))
        return derived(int(match[1]), text)

    def time(self, path: str, under: Element | None = None) -> datetime:
        """The time at a path, in JST and to the minute."""
        text = self.text(path, under)
        try:
            time = datetime.fromisoformat(text)
        except ValueError:
            self.refuse(WHY("time", found=text, path=path))
        if time.tzinfo is None or time.year not in _YEARS:
            self.refuse(WHY("zone", found=text, path=path))
        return time.astimezone(JST).replace(second=0, microsecond=0)

    def choice(self, word: str, meanings: Mapping[str, T], what: str) -> T:
        """The meaning of a word. `what` names its sort, as a key of the section `xml/what`."""
        if word not in meanings:
            self.refuse(WHY("no-word", what=Wording("xml/what")(what), found=word))
        return derived(meanings[word], word)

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

    def issuers(self) -> Issuers:
        """Several bodies may issue a report: JMA's sample 15_16_02 has 京都府 京都地方気象台."""
        named = self.text("Control/PublishingOffice")
        bodies = [derived(body, named) for body in named.replace("、", " ").split()] or [named]
        offices = [body for body in bodies if call_name(body)]
        editor = self.optional("Control/EditorialOffice")
        office = editor if editor in offices else (offices or bodies)[-1]
        return Issuers(office, tuple(body for body in bodies if body != office))

    # Accounting for what is not read.

    def pass_over(self, elements: Iterable[Element]) -> None:
        """Count elements as used: they repeat what was read, or a finding has named them."""
        self.passed_over.update(elements)

    def is_used(self, element: Element) -> bool:
        return element in self.used_texts or element in self.passed_over

    def accept(self, element: Element | None, attribute: str, *implied: str) -> None:
        """Count a text or an attribute as used if, and only if, the telegram implies its value."""
        if element is None or self.value(element, attribute) in implied:
            return
        if attribute:
            self.used_attributes.remove((element, attribute))
        else:
            self.used_texts.remove(element)

    # Making findings.

    def note(self, remark: Remark, origin: Origin | None = None) -> None:
        """Report a remark. Without `origin`, it is said once, at the first value in its message."""
        if (remark.message, origin) not in self._said and len(self.findings) < MAX_FINDINGS:
            self._said.add((remark.message, origin))
            self.findings.append(self.tree.finding(remark, origin or _named_in(remark.message)))

    def note_once(self, remark: Remark, origin: Origin | None) -> None:
        """Report a remark only at the first of the places where it applies."""
        if (remark.message, None) not in self._said:
            self.note(remark, origin)
            self._said.add((remark.message, None))

    def lose(self, remark: Remark, origin: Origin | None = None) -> None:
        """Report content that the model has no place for: a loss, but no fault of the file."""
        if not self.is_for_legacy and isinstance(remark.message, Message):
            # The section of xml/unread has the same keys, in words that speak of no writing.
            remark = rules.XML_UNREAD(remark.message.key, **remark.message.values)
        self.note(remark, origin)

    def leave_out(self, remark: Remark) -> None:
        """Report what only a legacy text would miss, if one is to be written."""
        if self.is_for_legacy:
            self.note(remark)

    def doubt(self, message: str) -> None:
        """Report a value that people can be shown with a warning, but no legacy text may guess."""
        origin = _named_in(message)
        if self.is_for_legacy:
            self.refusals.append(self.tree.finding(Remark(rules.XML_UNSUPPORTED, message), origin))
        else:
            self.note(rules.XML_DOUBT(why=message), origin or self._latest)

    def fail(self, remark: Remark, origin: Origin | None = None) -> NoReturn:
        """Stop reading, with this error."""
        origin = origin or _named_in(remark.message) or self._latest
        raise DecodeError([self.tree.finding(remark, origin)])

    def refuse(self, message: str, origin: Origin | None = None) -> NoReturn:
        """Stop reading, with the error `xml/unsupported`."""
        self.fail(Remark(rules.XML_UNSUPPORTED, message), origin)

    def mark(self, path: Path, word: str) -> None:
        """Have later remarks with this path point at this value."""
        if origin := origin_of(word):
            self.origins[path] = origin

    def locate(self, remarks: Iterable[Remark]) -> list[Finding]:
        """Findings for remarks on the model, each at the nearest part that has an origin."""
        return [self.tree.finding(remark, self._nearest_origin(remark.path)) for remark in remarks]

    def _nearest_origin(self, path: Path) -> Origin | None:
        while path and path not in self.origins:
            path = path[:-1]
        return self.origins.get(path)


def _named_in(message: str) -> Origin | None:
    """The origin of the first value in a message that has one."""
    if isinstance(message, Message):
        for value in message.values.values():
            if origin := origin_of(value):
                return origin
    return None
