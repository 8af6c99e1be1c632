"""From the text of a record-rain bulletin to its object."""

import re
from datetime import datetime, timedelta
from typing import Literal, TypedDict

from ..core.dateline import DIGIT, note_width, read_dateline
from ..core.garbling import HOUR_LINE, check_figures, take_sic
from ..core.rules import EMPTY_LINE
from ..core.source import Source, Span
from . import rules
from .model import OLDEST, RecordRain

_TITLE = re.compile(
    rf"(?P<region>.+?)記録的短時間大雨情報(?P<figures>\s*第\s*(?P<number>{DIGIT}{{1,3}})\s*)号"
)
_TIME_LINE = re.compile(
    rf"(?P<figures>(?P<hour>{DIGIT}{{1,2}})\s*時(?:\s*(?P<minute>{DIGIT}{{1,2}})\s*分)?)"
    rf"\s*(?P<prefecture>(?!{DIGIT})[^、。]+)で記録的短時間大雨"
)
_AMOUNT = re.compile(
    rf"(?P<place>.+?)(?:付近で(?P<about>約)|付近で(?=.*以上)|で)\s*(?P<figures>{DIGIT}{{1,9}})\s*(?:ミリ|ﾐﾘ)"
    r"(?(about)|(?P<or_more>以上)?)"
)
# In a name, this means that two lines have run together.
_PART_OF_A_LINE = re.compile(rf"{DIGIT}\s*(?:ミリ|ﾐﾘ)|で約?{DIGIT}|記録的短時間").search
_LONGEST = 300


class ReadingDraft(TypedDict):
    place: str
    amount_mm: int
    source: Literal["gauge", "analysed"]
    or_more: bool


class ObservationDraft(TypedDict):
    time: datetime | None
    prefecture: str
    readings: list[ReadingDraft]


def read(source: Source) -> RecordRain | None:
    source.take_end_mark(expected=True)
    garbled = take_sic(source, HOUR_LINE)
    rows, heading = [row for row, line in enumerate(source.lines) if line.strip()], None
    if "記録的短時間大雨情報" in source.lines[0]:
        source.report(rules.NO_HEADING(), 0)
    else:
        rows, heading = rows[1:], source.kana_heading(rules.HEADING)
    if len(rows) < 3:
        source.report(rules.STRUCTURE("short"), len(source.lines) - 1)
        return None
    if rows[2] != rows[1] + 2 or len(source.lines) != len(rows) + 1 + bool(heading):
        source.report(EMPTY_LINE("after-date"), rows[1])
    if not (title := _read_title(source, rows[0])) and source.lines[rows[0]].endswith("発表"):
        rows.insert(0, 0)  # the title is absent, not malformed
    dateline = read_dateline(source, rows[1])
    observations = read_body(source, rows[2:], dateline.issued if dateline else None)
    check_figures(source, garbled)
    if source.errors or not (dateline and title):
        return None
    draft = {"region": title["region"], "number": int(title["number"]), **dateline._asdict()}
    if heading:
        draft |= {"call_name": heading.office, "correction": heading.correction}
    return source.build(RecordRain, draft | {"observations": observations}, rules.LINE)


def _read_title(source: Source, row: int) -> re.Match[str] | None:
    line = source.prose(row)
    if len(line) > _LONGEST or not (match := _TITLE.fullmatch(line)) or not int(match["number"]):
        source.report(rules.TITLE(found=line), row)
        return None
    source.spans["number",] = Span(row)
    note_width(source, row, match["figures"])
    _check_zero(source, row, match["number"])
    return match


def read_body(source: Source, rows: list[int], issued: datetime | None) -> list[ObservationDraft]:
    observations: list[ObservationDraft] = []
    errors = source.errors
    for row in rows:
        line = source.prose(row)
        match = _TIME_LINE.fullmatch(line) if len(line) <= _LONGEST else None
        if match and not _PART_OF_A_LINE(match["prefecture"]):
            source.spans["observations", len(observations)] = Span(row)
            time = _read_time(source, row, match, issued)
            observations.append({"time": time, "prefecture": match["prefecture"], "readings": []})
        elif len(line) > _LONGEST or not (reading := _read_amount(source, row, line)):
            source.report(rules.LINE(found=line), row)
        elif observations:
            readings = observations[-1]["readings"]
            source.spans["observations", len(observations) - 1, "readings", len(readings)] = Span(
                row
            )
            readings.append(reading)
        elif source.errors == errors:
            source.report(rules.STRUCTURE("no-time"), row)
    for index, observation in enumerate(observations if source.errors == errors else ()):
        if not observation["readings"]:
            source.remark(rules.STRUCTURE("no-amount").on("observations", index))
    return observations


def _read_time(
    source: Source, row: int, match: re.Match[str], issued: datetime | None
) -> datetime | None:
    hour, minute = int(match["hour"]), int(match["minute"] or 0)
    note_width(source, row, match["figures"])
    if minute > 59 or hour * 60 + minute > 24 * 60:
        source.report(rules.TIME(found=match["figures"]), row)
        return None
    is_padded = len(match["hour"]) > len(str(hour % 24))
    if is_padded or len(match["minute"] or "") != (2 if minute else 0):
        wanted = f"{hour % 24}時" + (f"{minute:02}分" if minute else "")
        source.report(rules.PADDING(found=match["figures"], wanted=wanted), row)
    if issued is None:
        return None
    time = issued.replace(hour=hour % 24, minute=minute)
    time -= timedelta(days=time > issued)
    if issued - time > OLDEST:
        source.report(rules.TIME("late", hour=hour, minute=minute, issued=issued), row)
    return time


def _read_amount(source: Source, row: int, line: str) -> ReadingDraft | None:
    match = _AMOUNT.fullmatch(line)
    is_analysed = match and line[match.end("place") :].startswith("付近")
    if not match or (match["or_more"] and not is_analysed) or _PART_OF_A_LINE(match["place"]):
        return None
    amount = int(match["figures"])
    note_width(source, row, match["figures"])
    if not 10 <= amount <= 999:
        source.report(rules.AMOUNT(amount=amount), row)
    _check_zero(source, row, match["figures"])
    return {
        "place": match["place"],
        "amount_mm": amount,
        "source": "analysed" if is_analysed else "gauge",
        "or_more": bool(match["or_more"]),
    }


def _check_zero(source: Source, row: int, digits: str) -> None:
    if len(digits) > len(str(int(digits))):
        source.report(rules.PADDING("zero", found=digits), row)
