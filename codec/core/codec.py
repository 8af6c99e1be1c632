"""What a kind provides, and how it reads its own text back to keep the round trip.

Each kind joins its model, reader, writer and checks in one `Codec`, through which the pipeline in
reading/ calls them. The reader is the one statement of what the wire can say: an object is legal if
the text that is written from it reads back as the same object.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import ClassVar, Generic, NamedTuple, Protocol, TypeVar

from . import rules
from .findings import DecodeError, Finding, Path, Remark, Rule, dotted
from .kana import CALL_NAME, narrow
from .model import REFUSAL, Refusal, Telegram, differences, fields_of
from .source import Source

T = TypeVar("T", bound=Telegram)
T_contra = TypeVar("T_contra", bound=Telegram, contravariant=True)

# A shorter piece of a line would be found in many a field by chance. This is our own choice.
_SHORTEST_TELLING_PIECE = 3


class Gloss(NamedTuple):
    """A piece of the canonical text with its meaning. The pieces of a telegram come in order."""

    text: str
    meaning: str


class Outline(NamedTuple):
    """How a kind's text looks to the wire, which must find its ends without reading it."""

    # Finds what only this kind has, in half-width text. It tells a body whose heading is lost.
    signature: re.Pattern[str]
    # Matches a half-width line that can end this kind. Trailing lines are cut off until one
    # matches. If the closing = is absent, that parts the telegram from the title of the next.
    last_line: re.Pattern[str]
    # Finds where a further telegram starts without a heading.
    restart: re.Pattern[str] | None = None
    # Tells from the text alone that nothing more is due, for kinds without a closing =.
    is_complete: Callable[[str], bool] | None = None
    # Tells another of JMA's bulletins that starts as this kind does without its heading. It is
    # given the text, and whether a title stands above it.
    is_lookalike: Callable[[str, bool], bool] | None = None


class SeriesChecker(Protocol[T_contra]):
    """The rules across telegrams, with what they remember of the earlier ones."""

    def check(self, telegram: T_contra, /) -> Iterable[Remark]: ...


@dataclass(frozen=True)
class Codec(Generic[T]):
    """All that the pipeline knows of a kind. Each kind's folder exports one as `CODEC`."""

    model: type[T]
    # May return the sound part of a broken telegram, so that `check` can still look at it.
    read: Callable[[Source], T | None]
    write: Callable[[T], str]
    # Findings on the sense of an object, wherever it came from. None of them is an error.
    check: Callable[[T], Iterable[Remark]]
    # Findings on layout, which only `validate` pays for.
    check_layout: Callable[[T, Source], None]
    # Makes a checker that has not yet seen a telegram.
    series: Callable[[], SeriesChecker[T]]
    explain: Callable[[T], Iterable[Gloss]]
    rules: Sequence[Rule]
    outline: Outline

    # Sends a kind's text through the wire layer, and returns the lines that arrive or raises
    # DecodeError. Free text can look like the heading of any kind, so reading/pipeline.py, which
    # knows them all, sets this.
    deliver: ClassVar[Callable[[str, str], list[str]]]

    def __post_init__(self) -> None:
        self.model.read_back_with(self.refusals)

    def read_back(self, telegram: T, text: str) -> T:
        """What a receiver would make of the telegram's text. Raises DecodeError if it is bad."""
        source = _rewritten(Codec.deliver(telegram.kind, text), telegram)
        again = self.read(source)
        if again is None or source.errors:
            raise DecodeError(source.findings)
        return again

    def refusals(self, telegram: T) -> list[Refusal]:
        """Why a newly built object would not come back from the wire as it is."""
        text = self.write(telegram)
        try:
            again = self.read_back(telegram, text)
        except DecodeError as error:
            return _unspellable_call_names(telegram) or _unreadable_fields(telegram, text, error)
        if again == telegram:
            return []
        return [change.refusal(telegram.kind) for change in differences(telegram, again)]

    def settle(self, telegram: T, source: Source) -> T:
        """Make sure that an irregular telegram means the same in its canonical form.

        Unplaced groups and sentences may move when the others are put in order, but nothing else.
        """
        try:
            again = self.read_back(telegram, self.write(telegram))
        except DecodeError as error:
            for finding in _errors(error)[:1]:
                source.report(rules.REWRITE(fault=finding.message), 0)
            return telegram
        if again != telegram:
            for change in differences(telegram, again):
                if "extras" not in change.path:
                    source.report(rules.REWRITE(fault=dotted(change.path)), 0)
                    break
        return again

    def reader_warnings(self, telegram: T) -> list[Remark]:
        """The warnings that only reading its text gives, such as those on unknown codes."""
        source = _rewritten(self.write(telegram).removesuffix("\n").split("\n"), telegram)
        self.read(source)
        remarks = []
        for finding in source.findings:
            if finding.severity == "warning":
                rule = Rule(finding.rule, finding.severity, finding.clause)
                remarks.append(Remark(rule, finding.message, _field_behind(finding, telegram)))
        return remarks


def _rewritten(lines: list[str], telegram: Telegram) -> Source:
    """The source for lines that were just written from the telegram."""
    source = Source(lines, month=getattr(telegram, "month", None))
    source.is_rewritten = True
    return source


def _errors(error: DecodeError) -> list[Finding]:
    return [finding for finding in error.findings if finding.severity == "error"]


def _unreadable_fields(telegram: Telegram, text: str, error: DecodeError) -> list[Refusal]:
    """A refusal for each error in the written text, on the field that seems to have caused it."""
    lines = text.split("\n")
    refusals = []
    for finding in _errors(error):
        why = REFUSAL("in-line", message=finding.message, line=lines[finding.line - 1])
        refusals.append(Refusal(_field_behind(finding, telegram), why))
    return refusals


def _unspellable_call_names(telegram: Telegram) -> list[Refusal]:
    """A refusal for each call name that is not in the katakana of the wire.

    With such a name the heading is not recognised, and the findings would speak of other lines.
    """
    return [
        Refusal(path, REFUSAL("call-name", found=value))
        for path, value in fields_of(telegram)
        if path[-1] == "call_name" and not re.fullmatch(CALL_NAME, str(value))
    ]


class _Likelihood(NamedTuple):
    """How likely a field is to have caused a finding. The greatest wins, part by part."""

    is_named_in_message: bool
    is_where_finding_points: bool
    # A long value is less likely to stand in the line by chance.
    length: int


def _field_behind(finding: Finding, telegram: Telegram) -> Path:
    """The field whose value shows in the line of a finding on the written text, if one does."""
    line = narrow(finding.source_line)
    start = finding.column - 1
    marked = narrow(finding.source_line[start : start + finding.length]).strip()
    named = [value for value in finding.values.values() if isinstance(value, int | str)]

    best_path: Path = ()
    best = _Likelihood(False, False, 0)
    for path, value in fields_of(telegram):
        if isinstance(value, str):
            shown = narrow(value)
            holds_marked = len(marked) >= _SHORTEST_TELLING_PIECE and marked in shown
        elif value in named:
            # A number counts only if the message names it, since digits stand everywhere.
            shown, holds_marked = str(value), False
        else:
            continue
        if shown and (shown in line or holds_marked):
            likelihood = _Likelihood(value in named, shown in marked or holds_marked, len(shown))
            if likelihood > best:
                best, best_path = likelihood, path
    return best_path
