"""Reads the katakana text into a `MarineText`.

A text starts with its heading and three sentences, the preamble, which are read here: the title,
the time of the analysis, and the end of validity. sentences.py cuts the text into sentences,
grammar.py says what each means, and assembly.py gives each to its warning or to the summary.
Findings go to the `Source`.
"""

import re
from functools import partial
from typing import NamedTuple

from ..core.messages import Wording
from ..core.source import Source
from . import rules
from .assembly import Assembly
from .dates import Dates
from .model import MarineText, Stamp
from .omissions import check_end, check_outlooks
from .sentences import Sentence, sentences_of, trace

# The phrases that tell the two editions apart: the forecast circle, the heading of the later
# forecasts, and the tropical depression. Notice 17 shows the first and JMA's samples the second.
_PHRASES_1997 = re.compile("ﾉﾖﾎｳｴﾝ|ｼﾝﾛﾐﾄｵｼ|ﾖﾜｲﾈﾂﾃｲ")
_PHRASES_2008 = re.compile("(?<!ﾉ)ﾖﾎｳｴﾝ|ｿﾉｺﾞﾉﾐﾄｵｼ|(?<!ﾖﾜｲ)ﾈﾂﾃｲ")
_WANTED = Wording("marine-text/preamble")


class _Preamble(NamedTuple):
    is_extra_warning: bool
    time: Stamp
    valid_until: Stamp


def read(source: Source) -> MarineText | None:
    """The telegram, or None after an error."""
    has_end_mark = source.lines[-1].rstrip().endswith(("=", "＝"))
    source.take_end_mark(expected=True)
    source.trace = partial(trace, source.spans, source.lines)
    heading = source.kana_heading(rules.HEADING)
    sentences = sentences_of(source)
    preamble = _read_preamble(source, sentences)
    if heading is None or preamble is None:
        return None
    title, time, validity, *body = sentences
    # ｳﾐｹｲﾎｳ1 heads a regular warning, and ｳﾐｹｲﾎｳ2 an extra warning (臨時警報).
    if preamble.is_extra_warning != heading.word.endswith("2"):
        source.report(rules.HEADING(title=title.text, word=heading.word), *title.span)

    data: dict[str, object] = {
        "extra": preamble.is_extra_warning,
        "day": preamble.time.day,
        "hour": preamble.time.hour,
        "minute": preamble.time.minute,
        "month": source.month,
        "office": heading.office,
        "correction": heading.correction,
    }
    dates = Dates(source, preamble.time, time.span)
    dates.add(data, "valid_hours", preamble.valid_until, validity.span)
    source.spans[("valid_hours",)] = validity.span
    placed = Assembly(source, data, dates).read(body)
    data["days_in_month"] = dates.settle()
    data["edition"] = _edition(source, placed)
    if source.errors:
        return None

    telegram = source.build(MarineText, data, rules.RANGE)
    if telegram:
        check_outlooks(source, telegram, body)
        if not has_end_mark:
            check_end(source, telegram)
    return telegram


def _read_preamble(source: Source, sentences: list[Sentence]) -> _Preamble | None:
    """What the first three sentences say, or None with an error at the first that is wrong."""
    meanings = []
    for index, role in enumerate(["title", "time", "validity"]):
        if index == len(sentences):
            if not source.errors:
                source.report(rules.PREAMBLE("ends", wanted=_WANTED(role)), len(source.lines) - 1)
            return None
        sentence = sentences[index]
        if sentence.meaning is None or sentence.meaning.role != role:
            source.report(rules.PREAMBLE(found=sentence.text, wanted=_WANTED(role)), *sentence.span)
            return None
        meanings.append(sentence.meaning)
    time, valid_until = [meaning.time for meaning in meanings if meaning.time]
    return _Preamble(bool(meanings[0].fields["extra"]), time, valid_until)


def _edition(source: Source, sentences: list[Sentence]) -> int:
    """The edition that the phrases show. If they mix the two, the first counts, with a warning."""
    old = _first_with(_PHRASES_1997, sentences)
    new = _first_with(_PHRASES_2008, sentences)
    if old is None:
        return 2008
    if new is None:
        return 1997
    if old.span <= new.span:
        source.report(rules.EDITION(first=1997, second=2008), *new.span)
        return 1997
    source.report(rules.EDITION(first=2008, second=1997), *old.span)
    return 2008


def _first_with(phrases: re.Pattern[str], sentences: list[Sentence]) -> Sentence | None:
    return next((sentence for sentence in sentences if phrases.search(sentence.text)), None)
