"""The words of a Kind in a warning report: its name, its conditions and its remarks."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar
from xml.etree.ElementTree import Element

from ...core import rules
from ...core.findings import Remark
from ...core.messages import Wording
from ...warning.details import grammar
from ...warning.details.model import Outlook
from ...warning.details.terms import ATTENTION, QUALIFIERS
from ...warning.hazards import BY_CODE, BY_TITLE, Hazard, hazard_named, without_level
from ..origins import derived, origin_of
from ..report import Report
from ..unused import pass_over

T = TypeVar("T")
SAY = Wording("warning/xml")
MUNICIPALITIES = "市町村等"
COASTS = "高潮予報区間"
# JMA's dictionary allows 氾濫発生 both as a condition and in 特記事項.
FLOODING = "flooding"
_ATTENTION = ATTENTION.by_kanji | {QUALIFIERS[FLOODING].kanji: FLOODING}


class Remarks(NamedTuple):
    """特記事項 and 付加事項."""

    attention: tuple[str, ...]
    outlooks: tuple[Outlook, ...]
    additions: tuple[str, ...]


def list_type(level: str) -> str:
    return f"気象警報・注意報（{level}）"


def drop(report: Report, what: str, found: str, element: Element, note: str = "") -> None:
    """Words of an element that the report keeps, as they are or as a note, and a bulletin loses."""
    report.kept_as_text.append(note or str(found))
    if report.is_for_legacy:
        remark = Remark(rules.DROPPED, SAY("dropped", what=what, found=found))
        report.note_once(remark, origin_of(found) or report.origin(element))


def drop_whole(report: Report, element: Element, found: str) -> None:
    """One finding for an element and all that is in it."""
    if report.is_for_legacy:
        message = SAY("dropped", what=element.tag, found=found)
        report.note(Remark(rules.DROPPED, message), report.origin(element))
    pass_over(report, element.iter())


def hazard_of(report: Report, kind: Element) -> Hazard:
    """A kind that the table lacks goes by JMA's name for it."""
    code, name = report.text("Code", kind).zfill(2), report.optional("Name", kind)
    title = without_level(name)
    if known := BY_CODE.get(code):
        if title not in ("", known.title):
            report.refuse(SAY("kind-code", found=name, title=known.title))
        return known
    hazard = hazard_named(title or code)
    if title in BY_TITLE:
        report.doubt(SAY("kind", found=code))
        return hazard
    return hazard._replace(code=code)


def qualifiers_of(report: Report, kind: Element) -> tuple[str, ...]:
    condition = report.optional("Condition", kind)
    words = [derived(word, condition) for word in condition.split("、") if word]
    return _known(report, kind, "Condition", words, QUALIFIERS.by_kanji)


def notes(report: Report, path: str, under: Element) -> list[str]:
    return [text for note in under.iterfind(path) if (text := report.optional(".", note))]


def moment(report: Report, element: Element) -> str:
    return report.optional("Date", element) + report.optional("Term", element)


def remarks_of(report: Report, kind: Element) -> Remarks:
    """They stand in the Kind itself, or with its degrees of risk."""
    words = notes(report, ".//Attention/Note", kind)
    sentences = notes(report, "NextKinds/NextKind/Sentence", kind)
    for notice in kind.iterfind("WarningNotice"):
        by = "".join(moment(report, time) for time in notice.iterfind("StartTime"))
        note = report.optional("Note", notice)
        sentences.append(derived(f"{by}までに{note}", note))
    return Remarks(
        _known(report, kind, "Attention", words, _ATTENTION),
        _parsed(report, kind, "WarningNotice", sentences, grammar.outlook),
        _parsed(report, kind, "Addition", notes(report, ".//Addition/Note", kind), grammar.word),
    )


def _parsed(
    report: Report, kind: Element, what: str, texts: list[str], parse: Callable[[str], T]
) -> tuple[T, ...]:
    found = []
    for text in texts:
        try:
            found.append(parse(text))
        except ValueError:
            drop(report, what, text, kind)
    return tuple(found)


def _known(
    report: Report, kind: Element, what: str, words: list[str], values: dict[str, str]
) -> tuple[str, ...]:
    for word in words:
        if word not in values:
            drop(report, what, word, kind)
    return tuple(values[word] for word in words if word in values)
