"""What a kind provides, and how it reads its own text back to keep the round trip."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from operator import itemgetter
from typing import ClassVar, Generic, NamedTuple, Protocol, TypeVar

from . import rules
from .findings import DecodeError, Finding, Path, Remark, Rule, dotted
from .kana import LETTER, narrow
from .model import REFUSAL, Refusal, Telegram, differences, fields_of
from .source import Source

T = TypeVar("T", bound=Telegram)
T_contra = TypeVar("T_contra", bound=Telegram, contravariant=True)


class Gloss(NamedTuple):
    """A piece of the canonical text with its meaning. The pieces of a telegram come in order."""

    text: str
    meaning: str


class Outline(NamedTuple):
    """How a kind's text looks to the wire, which must find its ends without reading it."""

    # These two see half-width text. `signature` tells the body under a lost heading; `last_line`
    # tells its lines from a title that follows an unclosed telegram.
    signature: re.Pattern[str]
    last_line: re.Pattern[str]
    # Finds where a further telegram starts without a heading.
    restart: re.Pattern[str] | None = None
    # Tells from the text alone that nothing more is due, for kinds without a closing =.
    is_complete: Callable[[str], bool] | None = None
    # Tells another of JMA's bulletins that starts as this kind does without its heading. It is
    # given the text, and whether a title stands above it.
    is_lookalike: Callable[[str, bool], bool] | None = None


class Series(Protocol[T_contra]):
    """The rules across telegrams, with what they remember of the earlier ones."""

    def check(self, telegram: T_contra, /) -> Iterable[Remark]: ...


@dataclass(frozen=True)
class Codec(Generic[T]):
    """A kind's folder exports one of these as `CODEC`."""

    model: type[T]
    # May return the sound part of a broken telegram, so that `check` can still look at it.
    read: Callable[[Source], T | None]
    write: Callable[[T], str]
    check: Callable[[T], Iterable[Remark]]
    # Findings on layout, which only `validate` pays for.
    check_layout: Callable[[T, Source], None]
    series: Callable[[], Series[T]]
    explain: Callable[[T], Iterable[Gloss]]
    rules: Sequence[Rule]
    outline: Outline

    # From a kind and its text to the lines that arrive, or DecodeError. Free text can look like
    # the heading of any kind, so this is handed down by the layer that knows them all.
    deliver: ClassVar[Callable[[str, str], list[str]]]

    def __post_init__(self) -> None:
        self.model.read_back_with(self.refusals)

    def read_back(self, telegram: T, text: str) -> T:
        """What a receiver would make of the telegram's text."""
        lines = Codec.deliver(telegram.kind, text)
        source = Source(lines, month=getattr(telegram, "month", None))
        source.is_rewritten = True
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
            lines = text.split("\n")
            return _unspellable_call_names(telegram) or [
                Refusal(
                    _field_behind(f, telegram),
                    REFUSAL("in-line", message=f.message, line=lines[f.line - 1]),
                )
                for f in error.findings
                if f.severity == "error"
            ]
        refusals = []
        for path, old, new in differences(telegram, again) if again != telegram else ():
            key = "no-place" if new is None else "needed" if old is None else "nearest"
            refusals.append(Refusal(path, REFUSAL(key, kind=telegram.kind, old=old, new=new)))
        return refusals

    def settle(self, telegram: T, source: Source) -> T:
        """Make sure that an irregular telegram means the same in its canonical form.

        Unplaced groups and sentences may move when the others are put in order, but nothing else.
        """
        try:
            again = self.read_back(telegram, self.write(telegram))
            if again == telegram:
                return again
            changed = (change.path for change in differences(telegram, again))
            faults = [dotted(path) for path in changed if "extras" not in path]
        except DecodeError as error:
            again, faults = telegram, [f.message for f in error.findings if f.severity == "error"]
        if faults:
            source.report(rules.REWRITE(fault=faults[0]), 0)
        return again

    def reader_warnings(self, telegram: T) -> list[Remark]:
        """The warnings that only reading its text gives, such as those on unknown codes."""
        lines = self.write(telegram)[:-1].split("\n")
        source = Source(lines, month=getattr(telegram, "month", None))
        source.is_rewritten = True
        self.read(source)
        return [
            Remark(Rule(f.rule, f.severity, f.clause), f.message, _field_behind(f, telegram))
            for f in source.findings
            if f.severity == "warning"
        ]


def _unspellable_call_names(telegram: Telegram) -> list[Refusal]:
    """With such a name the heading is not recognised, and the findings speak of other lines."""
    return [
        Refusal(path, REFUSAL("call-name", found=value))
        for path, value in fields_of(telegram)
        if path[-1] == "call_name" and not re.fullmatch(f"{LETTER}{{1,20}}", str(value))
    ]


def _field_behind(finding: Finding, telegram: Telegram) -> Path:
    """The field whose value shows where a finding on the written text points, if one does."""
    line = narrow(finding.source_line)
    marked = narrow(finding.source_line[finding.column - 1 :][: finding.length]).strip()
    named = [value for value in finding.values.values() if isinstance(value, int | str)]
    best: tuple[tuple[bool, bool, int], Path] = (False, False, 0), ()
    for path, value in fields_of(telegram):
        shown = narrow(value) if isinstance(value, str) else str(value) * (value in named)
        shows = isinstance(value, str) and len(marked) > 2 and marked in shown
        if shown and (shown in line or shows):
            rank = (value in named, shown in marked or shows, len(shown))
            best = max(best, (rank, path), key=itemgetter(0))
    return best[1]
