"""The date line of the kanji bulletins, which gives the time of issue and the office.

    平成２８年　９月３０日１７時１０分　富山地方気象台発表

Warnings and record rain share it (notices 185 and 174), though each pads its figures in its own
way. This module reads it, and knows the eras and the offices' call names.
"""

import re
from datetime import date, datetime
from functools import cache, lru_cache
from typing import Annotated, NamedTuple

from pydantic import AfterValidator, AwareDatetime, Field

from .days import JST, whole_minute
from .findings import Remark, RuleSet
from .messages import reason
from .model import REFUSAL
from .rules import WIDTH
from .source import Source, Span
from .tables import read_table

RULES = RuleSet("date", "notices 174 and 185")
FORM = RULES.add("form", "error")
UNREAL = RULES.add("unreal", "error")
ERA = RULES.add("era", "warning")
PADDING = RULES.add("padding", "warning")
CALL_NAME = RULES.add("call-name", "warning")

# The first day of each era, the earliest first.
ERAS = {"昭和": date(1926, 12, 25), "平成": date(1989, 1, 8), "令和": date(2019, 5, 1)}
# The times that a date line can give. The year has two digits, so they end with 令和99年.
_FIRST = datetime(1926, 12, 25, tzinfo=JST)
_LAST = datetime(2117, 12, 31, 23, 59, tzinfo=JST)
# No longer line is matched, which bounds the time that damaged text can take. Our own choice.
_LONGEST_LINE = 300


def _name(text: str) -> str:
    """A name may hold single blanks between its words, which is all that a reader keeps."""
    if text != " ".join(text.split()):
        raise ValueError(REFUSAL("blanks", found=text))
    return text


def _issued(time: datetime) -> datetime:
    return whole_minute(time, JST, _FIRST, _LAST)


Issued = Annotated[AwareDatetime, AfterValidator(_issued)]
Name = Annotated[str, Field(min_length=1, max_length=200), AfterValidator(_name)]

DIGIT = "[0-9０-９]"
_ERA = "|".join(ERAS)
_BLANKS = r"[ 　\t]*"
# How a date line starts. The first year of an era is 元年.
START = rf"(?:{_ERA}){_BLANKS}(?:{DIGIT}|元)"


def _number(name: str) -> str:
    return f"{_BLANKS}(?P<{name}>{DIGIT}{{1,2}}){_BLANKS}"


_LINE = (
    f"(?P<era>{_ERA})(?:{_number('year')}|元)年{_number('month')}月{_number('day')}日"
    rf"{_number('hour')}時{_number('minute')}分\s*(?P<office>\S.*?)\s*発表"
)
_TO_WIDE = str.maketrans("0123456789 \t", "０１２３４５６７８９　　")
# What follows the place in an office's name: its rank, or a department of JMA's head office.
_OFFICE_RANK = "(?:管区|地方|海洋)?気象台$|測候所$|(?<=気象庁).*"


class Dateline(NamedTuple):
    """What a date line says."""

    issued: datetime
    office: str


def era_year(time: date) -> tuple[str, int]:
    """The era of a day, and its year in that era: 平成 and 28 for a day in 2016."""
    day = date(time.year, time.month, time.day)
    begun = [name for name, first_day in ERAS.items() if first_day <= day]
    era = begun[-1]
    return era, time.year - ERAS[era].year + 1


def widen_figures(text: str) -> str:
    """The text with its digits and blanks in full width, as the kanji bulletins have them."""
    return text.translate(_TO_WIDE)


def note_width(source: Source, row: int, figures: str) -> None:
    """Give a note if these figures of a row are not all in full width."""
    if figures != widen_figures(figures):
        source.report(WIDTH("figures"), row)


def is_dateline(line: str) -> bool:
    """Whether this is the date line of any of JMA's bulletins. A forecast's has no minutes."""
    if len(line) > _LONGEST_LINE:
        return False
    return re.fullmatch(rf"{START}.*日.*時.*発表", line.strip()) is not None


def read_dateline(source: Source, row: int) -> Dateline | None:
    """What the date line on a row says, or None after an error."""
    line = source.prose(row)
    match = re.fullmatch(_LINE, line) if len(line) <= _LONGEST_LINE else None
    if match is None:
        source.report(FORM(found=line), row)
        return None
    note_width(source, row, line[: match.start("office")])
    try:
        issued = _time_of(match)
    except ValueError as error:
        source.report(UNREAL(found=line[: match.end("minute") + 1], why=reason(error)), row)
        return None

    era = match["era"]
    due_era, _ = era_year(issued)
    if era != due_era:
        source.report(ERA(issued=issued, due=due_era, era=era), row, 0, len(era))
    source.spans[("issued",)] = source.spans[("office",)] = Span(row)
    return Dateline(issued, match["office"])


def _time_of(match: re.Match[str]) -> datetime:
    """Raises ValueError for a time that does not exist, or that lies before its era."""
    era = match["era"]
    year = ERAS[era].year + int(match["year"] or 1) - 1
    month, day, hour, minute = map(int, match.group("month", "day", "hour", "minute"))
    time = datetime(year, month, day, hour, minute, tzinfo=JST)
    if time.date() < ERAS[era]:
        raise ValueError(UNREAL("before-era", era=era, first=ERAS[era]).message)
    return time


def check_padding(source: Source, row: int, canonical: str) -> None:
    """Report a date line whose figures are not padded as those of its canonical form are."""
    found, wanted = _up_to_minutes(source.lines[row]), _up_to_minutes(canonical)
    # A line in the wrong era has a finding already, and its year is bound to differ.
    is_same_era = found[:2] == wanted[:2]
    if is_same_era and found != wanted:
        source.report(PADDING(wanted=wanted), row)


def _up_to_minutes(line: str) -> str:
    """The date and time of a date line, in full width, since width has a rule of its own."""
    time, _, _ = widen_figures(line.strip()).partition("分")
    return time


@lru_cache
def office_place(office: str) -> str:
    """松江 for 松江地方気象台. Offices have changed their rank, but kept their place."""
    return re.sub(_OFFICE_RANK, "", office)


@cache
def _call_names() -> dict[str, str]:
    return {row[0]: row[1] for row in read_table(__file__, "offices.tsv")}


def call_name(office: str) -> str | None:
    """The katakana by which a heading names an office: ﾅﾗ. None if the table lacks the office."""
    return _call_names().get(office_place(office))


def check_call_name(name: str, office: str) -> list[Remark]:
    """Report a heading whose call name is not that of the office in the date line.

    Only a name that is known as another office's counts, since few of the table's are attested.
    """
    own = call_name(office)
    if own and name != own and name in _call_names().values():
        return [CALL_NAME(name=name, office=office, own=own).on("call_name")]
    return []
