"""The words of a Kind in a warning report: its name, its conditions and its remarks.

items.py calls these for each Kind. A word that denbun does not know is kept as text by `drop`.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeVar
from xml.etree.ElementTree import Element

from ...core import rules
from ...core.findings import Remark
from ...core.messages import Wording
from ...warning.details import grammar
from ...warning.details.model import Outlook
from ...warning.details.terms import ATTENTION, QUALIFIERS
from ...warning.tables.hazards import BY_CODE, BY_TITLE, Hazard, hazard_named, without_level
from ..origins import Origin, derived, origin_of
from ..tree import children
from ..xml_report import XmlReport

T = TypeVar("T")
SAY = Wording("warning/xml")
# JMA's dictionary allows 氾濫発生 both as a condition and in 特記事項.
FLOODING = "flooding"
_ATTENTION = ATTENTION.by_kanji | {QUALIFIERS[FLOODING].kanji: FLOODING}


class KindRemarks(NamedTuple):
    """特記事項, which is `attention` and `outlooks`, and 付加事項, which is `additions`."""

    attention: list[str]
    outlooks: list[Outlook]
    additions: list[str]


def drop(xml: XmlReport, what: str, found: str, element: Element, note: str = "") -> None:
    """Keep an element's words for people, as they are or as a note. A bulletin loses them."""
    xml.kept_as_text.append(note or str(found))
    if xml.is_for_legacy:
        remark = Remark(rules.DROPPED, SAY("dropped", what=what, found=found))
        xml.note_once(remark, origin_of(found) or Origin(element))


def drop_whole(xml: XmlReport, element: Element, found: str) -> None:
    """Make one finding for an element and all that is in it."""
    if xml.is_for_legacy:
        message = SAY("dropped", what=element.tag, found=found)
        xml.note(Remark(rules.DROPPED, message), Origin(element))
    xml.pass_over(element.iter())


def hazard_of(xml: XmlReport, kind: Element) -> Hazard:
    """The kind that the Code and the Name give. One that the table lacks goes by JMA's name."""
    code = xml.required(kind, "Code").zfill(2)
    title = without_level(xml.bare(kind.find("Name")))
    known = BY_CODE.get(code)
    if known and title in ("", known.title):
        return known
    name = xml.optional("Name", kind)
    if known:
        xml.refuse(SAY("kind-code", found=name, title=known.title))
    hazard = hazard_named(title or code)
    if title in BY_TITLE:
        xml.doubt(SAY("kind", found=code))
        return hazard
    return hazard._replace(code=code)


def qualifiers_of(xml: XmlReport, kind: Element) -> tuple[str, ...]:
    """What a kind is for, from a Condition such as 土砂災害、浸水害."""
    condition = xml.value(kind.find("Condition"))
    if not condition:
        return ()
    words = [derived(word, condition) for word in condition.split("、") if word]
    return tuple(_looked_up(xml, kind, "Condition", words, QUALIFIERS.by_kanji))


def texts_of(xml: XmlReport, elements: list[Element]) -> list[str]:
    """The texts of these elements, without the empty ones."""
    return [text for text in map(xml.value, elements) if text]


def time_in_words(xml: XmlReport, time: Element) -> str:
    """A Date and a Term together: ２４日夕方."""
    return xml.bare(time.find("Date")) + xml.bare(time.find("Term"))


def remarks_of(xml: XmlReport, kinds: list[Element]) -> KindRemarks:
    """The remarks in a Kind and its time series. They may stand with its degrees of risk."""
    remarks = KindRemarks([], [], [])
    for kind in kinds:
        if words := _notes_under(xml, kind, "Attention"):
            remarks.attention.extend(_looked_up(xml, kind, "Attention", words, _ATTENTION))
        if sentences := _outlook_sentences(xml, kind):
            remarks.outlooks.extend(_parsed(xml, kind, "WarningNotice", sentences, grammar.outlook))
        if words := _notes_under(xml, kind, "Addition"):
            remarks.additions.extend(_parsed(xml, kind, "Addition", words, grammar.word))
    return remarks


def _notes_under(xml: XmlReport, kind: Element, tag: str) -> list[str]:
    notes = []
    for holder in kind.iter(tag):
        notes += texts_of(xml, holder.findall("Note"))
    return notes


def _outlook_sentences(xml: XmlReport, kind: Element) -> list[str]:
    """A NextKind has the whole sentence, and a WarningNotice has its time and its end apart."""
    sentences = []
    for next_kinds in kind.findall("NextKinds"):
        sentences += texts_of(xml, children([next_kinds], "NextKind", "Sentence"))
    for notice in kind.findall("WarningNotice"):
        by = "".join(time_in_words(xml, time) for time in notice.findall("StartTime"))
        note = xml.optional("Note", notice)
        sentences.append(derived(f"{by}までに{note}", note))
    return sentences


def _parsed(
    xml: XmlReport, kind: Element, what: str, texts: list[str], parse: Callable[[str], T]
) -> list[T]:
    """What the legacy text's grammar makes of each text. One that it refuses is dropped."""
    found = []
    for text in texts:
        try:
            found.append(parse(text))
        except ValueError:
            drop(xml, what, text, kind)
    return found


def _looked_up(
    xml: XmlReport, kind: Element, what: str, words: list[str], values: dict[str, str]
) -> list[str]:
    """The value of each word. One that has none is dropped."""
    found = []
    for word in words:
        if word in values:
            found.append(values[word])
        else:
            drop(xml, what, word, kind)
    return found
