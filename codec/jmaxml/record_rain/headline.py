"""The headline in the wording of 2026, which VPOA50 and VPBS50 share.

    １３時１０分、北海道美幌町で記録的短時間大雨。
    美幌町付近で１時間に約１００ミリ。
    美幌で１時間に９３ミリ。

JMA's sample 82_01_02 reads so. That a second hour has a second opening sentence is inferred.
"""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import NamedTuple

from ...core import rules
from ...record_rain.model import OLDEST
from ..origins import derived, origin_of, sourced
from ..xml_report import WHY, XmlReport
from .amounts import FIGURE, HourlyRain, MeasuredBy, amount_of

PREFECTURE = re.compile("北海道|東京都|京都府|大阪府|[^、]{2,3}?県")
_TIME = r"(?:\d{1,2}日)?(?P<hour>\d{1,2})時(?:(?P<minute>\d{1,2})分)?"
# The time and the places: １７時１０分、福井県で記録的短時間大雨.
_OPENING = re.compile(rf"{_TIME}、?(?P<places>\D.*)で記録的短時間大雨")
# One amount, which may have a time before it: 鯖江市付近で１時間に約１００ミリ.
_AMOUNT = re.compile(
    rf"(?:{_TIME}、)?(?P<place>(?:(?!ミリ).)+?)で[1１]時間に"
    rf"(?P<about>約)?(?P<figure>{FIGURE})ミリ(?P<or_more>以上)?"
)
# In a sentence with several amounts, the comma after each.
_AFTER_AMOUNT = re.compile("(?:(?<=ミリ)|(?<=ミリ以上))[、，,]")
# A further amount that leaves １時間に unsaid: 箕輪町付近で約１１０ミリ. Its place names no span.
_FURTHER_AMOUNT = re.compile(
    rf"(?P<place>(?:(?!ミリ|時間|雨量|降り)\D)+で)(?P<amount>約?{FIGURE}ミリ(?:以上)?)"
)
# Every report ends with this, and it says nothing of the event.
_CLOSING = "猛烈な雨が降っており、災害発生の危険度が急激に高まっています"
# No longer sentence is matched, which bounds the time that damage can take. The limit is our own.
_LONGEST_SENTENCE = 500


class RainHeadline(NamedTuple):
    prefecture: str | None
    amounts: list[HourlyRain]
    # The sentences that speak of an amount and could not be read.
    unread: list[str]


def is_of_2026(text: str) -> bool:
    """Whether a headline has the wording of 2026, and not the lines of the legacy body."""
    return "記録的短時間大雨。" in text or "時間に" in text


def read_headline(xml: XmlReport, text: str, issued: datetime) -> RainHeadline:
    """The amounts of a headline. Each is for the time that was named last."""
    prefecture: str | None = None
    time: datetime | None = None
    amounts: list[HourlyRain] = []
    unread = []
    for sentence in _sentences(text):
        if len(sentence) > _LONGEST_SENTENCE:
            unread.append(sentence)
            continue
        opening, match = _OPENING.fullmatch(sentence), _AMOUNT.fullmatch(sentence)
        if opening and "ミリ" not in sentence:
            time = _time(xml, opening, issued)
            if named := PREFECTURE.match(opening["places"]):
                prefecture = named[0]
        elif match and time:
            time = _time(xml, match, issued) if match["hour"] else time
            amounts += _amounts(xml, match, time)
        elif re.search(r"\d", sentence):
            unread.append(sentence)
        elif sentence != _CLOSING:
            xml.lose(rules.DROPPED("text", found=sentence))
    return RainHeadline(prefecture, amounts, unread)


def _sentences(text: str) -> Iterator[str]:
    """The sentences without their white space, each with its own line as its origin."""
    origin = origin_of(text)
    for row, line in enumerate(text.split("\n")):
        for sentence in line.split("。"):
            for clause in _clauses("".join(sentence.split())):
                yield sourced(clause, origin and origin._replace(row=row))


def _clauses(sentence: str) -> Iterator[str]:
    """A sentence with several amounts as a sentence for each."""
    if len(sentence) > _LONGEST_SENTENCE:
        yield sentence
        return
    follows_hourly_amount = False
    for clause in filter(None, _AFTER_AMOUNT.split(sentence)):
        further = _FURTHER_AMOUNT.fullmatch(clause) if follows_hourly_amount else None
        whole = f"{further['place']}１時間に{further['amount']}" if further else clause
        follows_hourly_amount = _AMOUNT.fullmatch(whole) is not None
        yield whole


def _time(xml: XmlReport, match: re.Match[str], issued: datetime) -> datetime:
    """The last such time at or before the issue, which may be on the day before."""
    hour, minute = int(match["hour"]), int(match["minute"] or 0)
    exists = minute < 60 and hour * 60 + minute <= 24 * 60
    time = issued.replace(hour=hour % 24, minute=minute % 60)
    if time > issued:
        time -= timedelta(days=1)
    if not exists or issued - time > OLDEST:
        xml.refuse(WHY("rain-time", found=match.string))
    return time


def _amounts(xml: XmlReport, match: re.Match[str], time: datetime) -> Iterator[HourlyRain]:
    """One for each place that the sentence names. 約, or 付近 with 以上, marks an analysed one."""
    sentence = match.string
    condition = match["or_more"] or match["about"] or ""
    is_analysed = match["about"] or (match["or_more"] and match["place"].endswith("付近"))
    source: MeasuredBy = "analysed" if is_analysed else "gauge"
    for name in match["place"].split("、"):
        place = derived(name.removesuffix("付近") if is_analysed else name, sentence)
        yield amount_of(xml, time, place, derived(match["figure"], sentence), source, condition)
